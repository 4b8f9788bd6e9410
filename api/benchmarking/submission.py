"""Twenty DIMACS files for the SAT Competition, each with the certified folder that it comes from."""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import Any, NamedTuple

from ..core.files.atomic import atomic_output
from ..core.files.origin import FilePath
from ..core.limits import whole_number
from ..reductions.families.table import FAMILIES
from .folder import new_folder
from .generating import generate


class Entry(NamedTuple):
    family: str
    size: int
    answer: str
    seed: int = 0


RECIPE = (
    Entry("dense-extension", 40, "no"),
    Entry("dense-extension", 46, "yes"),
    Entry("dense-extension", 48, "yes"),
    Entry("dense-extension", 48, "yes", seed=1),
    Entry("dense-extension", 51, "yes", seed=2),
    Entry("dense-extension", 52, "yes", seed=1),
    Entry("dense-extension", 53, "yes"),
    Entry("dense-extension", 54, "yes", seed=1),
    Entry("flower", 13, "no"),
    Entry("flower", 15, "no"),
    Entry("ldpc", 400, "no"),
    Entry("petersen", 35, "no"),
    Entry("petersen", 41, "no"),
    Entry("regular-extension", 48, "no"),
    Entry("regular-extension", 50, "no"),
    Entry("regular-extension", 53, "no"),
    Entry("regular-extension", 55, "no"),
    Entry("regular-extension", 76, "yes"),
    Entry("regular-extension", 78, "yes"),
    Entry("regular-extension", 82, "yes"),
)
"""Half are satisfiable. docs/generate.md says how the sizes and seeds were chosen."""
CNF, CERTIFIED, DESCRIPTION = "cnf", "certified", "description.md"
OPENING = """\
# Minimal stopping sets

A stopping set of a hypergraph is a set of elements that no hyperedge meets exactly once. Whether a given set N extends
to a minimal nonempty one is NP-complete, and so is whether there is one of at most K elements. Each formula of `cnf/`
is satisfiable exactly if the answer to such a question is yes. Its comments name the variables of the elements.

`certified/` has each formula's instance, and a proof of its answer. `coatom verify certified` checks them all.

| file | answer | family | size | seed | question |
|---|---|---|---|---|---|
"""


def generate_submission(
    path: FilePath, seed: int = 0, *, time_limit: float | None = None, threads: int | None = None
) -> list[dict[str, Any]]:
    """Write twenty formulas to a new folder, and return their manifests, each with its `file` and `folder` in there.

    `seed` is added to the seed of each. The time limit is for each, and at that limit nothing is written.
    """
    seed, manifests = whole_number("the seed", seed), []
    with new_folder(path) as folder:
        for part in (CNF, CERTIFIED):
            (folder / part).mkdir()
        for number, entry in enumerate(RECIPE, 1):
            name = f"coatom-{number:02}-{entry.family}-{entry.size}"
            places = {"file": f"{CNF}/{name}.cnf", "folder": f"{CERTIFIED}/{name}"}
            settings: dict[str, Any] = {"answer": entry.answer, "time_limit": time_limit, "threads": threads}
            manifest = generate(entry.family, folder / places["folder"], entry.seed + seed, size=entry.size, **settings)
            shutil.copyfile(Path(folder, places["folder"], "question.cnf"), folder / places["file"])
            manifests.append(places | manifest)
        with atomic_output(folder / DESCRIPTION) as file:
            file.writelines([OPENING, *map(_row, manifests)])
    return manifests


def _row(manifest: dict[str, Any]) -> str:
    family, parameters = manifest["family"], manifest["parameters"]
    answer = "satisfiable" if manifest["answer"] == "yes" else "unsatisfiable"
    size = f"{parameters['size']} {parameters['size_counts']}"
    return f"| {manifest['file']} | {answer} | {family} | {size} | {manifest['seed']} | {FAMILIES[family].asks} |\n"
