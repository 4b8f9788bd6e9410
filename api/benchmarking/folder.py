"""The benchmark folder, format versions 1 and 2: writing one, and checking one. docs/generate.md specifies it.

A folder is untrusted. Only regular files directly inside it are read, and the manifest counts for nothing until the
certificate proves the same question and answer about the same instance. Exports are made again and compared.
"""

from __future__ import annotations

import hashlib
import json
import operator
import os
import re
import secrets
import shutil
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ..asked import Asked
from ..certifying import asked_of, judged
from ..core.cnf.clauses import Clause
from ..core.errors import InputError
from ..core.files.atomic import write_failure
from ..core.files.origin import FilePath, name_of
from ..core.hypergraph import Hypergraph, Label
from ..core.incidence import Members
from ..core.labels import format_label
from ..core.limits import Limits
from ..core.support.complexity import classify
from ..dimacs_output import DimacsOutput, require_inputs_kept
from ..formats.hypergraphs.plain import write_plain
from ..formats.hypergraphs.reading import read
from ..formats.setlist import read_sets
from ..proved import MOST_HELD, Proved
from ..reductions.families.table import Problem
from ..solver.export import SYNTAXES
from ..solver.export.encoding import is_export
from ..solver.export.question import ExportedQuestion
from ..verdict import Verdict
from ..verify.claim import TASKS
from ..verify.kinds import MINIMAL
from ..verify.rejection import Rejected

FORMAT, VERSION = "coatom-benchmark", 2
INSTANCE, QUESTION, IN_STOPPING_SET, KNOWN = "instance.txt", "question.json", "in_stopping_set.txt", "known.txt"
IN_COATOM, SOURCE = "in_coatom.txt", "source.cnf"
SETS, CERTIFICATE, MANIFEST = "sets.txt", "certificate.zip", "manifest.json"
FILE_OF_TASK = {"extend": IN_STOPPING_SET, "omitted": KNOWN, "enumerate": SETS}
FIRST_EXPORTS = {f"question.{extension}": extension for extension in ("cnf", "opb", "lp", "asp")}
EXPORTS = FIRST_EXPORTS | {"encoding.asp": "asp-encoding", "facts.asp": "asp-facts"}
"""The format of each file that every task but an enumeration has."""
EXPORTS_OF_TASK = {"extend": {"question.qdimacs": "qdimacs"}, "minimum": {"question.wcnf": "wcnf"}}
MOST_JSON_BYTES = 1 << 20


@contextmanager
def new_folder(path: FilePath) -> Iterator[Path]:
    """A folder to fill, which becomes `path` only if the block ends normally. A rename never replaces any files."""
    if os.fsdecode(path) in ("", "-") or "\0" in os.fsdecode(path):
        raise InputError("cannot be written: this is not the name of a folder", name_of(path))
    folder = Path(os.path.realpath(path))
    temporary = folder.parent / f".coatom-{secrets.token_hex(8)}.tmp"
    try:
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir()) or folder == Path.cwd()):
            raise InputError("it exists already; name a new folder", name_of(path))
        temporary.mkdir()
        yield temporary
        temporary.rename(folder)
    except OSError as error:
        raise write_failure(error, path) from None
    finally:
        shutil.rmtree(temporary, ignore_errors=True)


def write_problem(folder: Path, problem: Problem) -> None:
    """The files that a solver under test may see."""
    _write(folder / INSTANCE, write_plain(problem.hypergraph))
    _write(folder / QUESTION, json.dumps(_question(problem)) + "\n")
    if problem.task == "extend":
        write_sets(folder / IN_STOPPING_SET, problem.hypergraph, [problem.in_stopping_set])
        if problem.in_coatom:
            write_sets(folder / IN_COATOM, problem.hypergraph, [problem.in_coatom])
    elif problem.task == "omitted":
        write_sets(folder / KNOWN, problem.hypergraph, problem.known)


def write_source(folder: Path, variables: int, clauses: list[Clause]) -> None:
    opening = "c The source of this benchmark. `coatom verify` does not check that the two have the same answer.\n"
    lines = (" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)
    _write(folder / SOURCE, f"{opening}p cnf {variables} {len(clauses)}\n{''.join(lines)}")


def write_sets(path: Path, h: Hypergraph, sets: Iterable[Members]) -> None:
    _write(path, "".join(" ".join(format_label(h.elements[v]) for v in members) + "\n" for members in sets))


def write_manifest(folder: Path, problem: Problem, answer: str, details: dict[str, Any]) -> dict[str, Any]:
    """The last file to be written, since it holds the digests of the others."""
    manifest = {"format": FORMAT, "version": VERSION, **details, **_facts(problem, answer, problem.count)}
    manifest["sha256"] = {path.name: _digest(path, Limits()) for path in sorted(folder.iterdir())}
    _write(folder / MANIFEST, json.dumps(manifest, indent=2) + "\n")
    return manifest


def exports_of(task: str, version: int = VERSION) -> dict[str, str]:
    """The format of each file."""
    return FIRST_EXPORTS if version == 1 else EXPORTS | EXPORTS_OF_TASK.get(task, {})


def export_question(problem: Problem, format: str = "cnf") -> ExportedQuestion:
    """A MaxSAT solver is asked for the distance itself."""
    at_most = None if format == "wcnf" else problem.at_most
    return ExportedQuestion(
        problem.hypergraph, problem.task, problem.in_stopping_set, problem.in_coatom, at_most, problem.known
    )


def _question(problem: Problem) -> dict[str, Any]:
    return {"task": problem.task, "at_most": problem.at_most} | ({"in_coatom": IN_COATOM} if problem.in_coatom else {})


def _facts(problem: Problem, answer: str, count: int | None) -> dict[str, Any]:
    """The fields of the manifest that can be checked."""
    h = problem.hypergraph
    return {
        "elements": len(h.elements),
        "hyperedges": len(h.incidence.edges),
        "rank": h.rank,
        "frequency": h.frequency,
        "class": classify(h.rank, h.frequency).name,
        "question": _question(problem),
        "answer": answer,
        "count": count,
    }


def _write(path: Path, text: str) -> None:
    with open(path, "x", encoding="utf-8", newline="\n") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())


def _digest(path: Path, limits: Limits) -> str:
    digest = hashlib.sha256()
    with open(path, "rb") as file:
        for chunk in limits.watch(iter(lambda: file.read(1 << 20), b""), 1):
            digest.update(chunk)
    return digest.hexdigest()


def _member(folder: Path, name: str) -> Path:
    if not re.fullmatch(r"\w[\w.-]{0,99}", name, re.ASCII):
        raise InputError(f"{name!r:.60} is not the name of a file in the folder", name_of(folder / MANIFEST))
    if (folder / name).is_symlink() or not (folder / name).is_file():
        raise InputError("it is missing, or is a link, or is no regular file", name_of(folder / name))
    return folder / name


def _json_object(path: Path) -> dict[str, Any]:
    try:
        with open(path, "rb") as file:
            fields = json.loads(file.read(MOST_JSON_BYTES))
    except (OSError, ValueError, RecursionError) as error:
        raise InputError(f"it cannot be read as JSON ({error})", name_of(path)) from None
    if not isinstance(fields, dict):
        raise InputError("it holds no JSON object", name_of(path))
    return fields


def _sets(folder: Path, name: str, h: Hypergraph) -> list[Members]:
    return [h.indices(labels) for _, labels in read_sets(_member(folder, name), h)]


def read_problem(path: FilePath) -> Problem:
    """The folder's instance and question, unchecked against its manifest."""
    folder = Path(path)
    question = _json_object(_member(folder, QUESTION))
    task, at_most = question.get("task"), question.get("at_most")
    if task not in TASKS or not (type(at_most) is int and at_most >= 0 if task == "minimum" else at_most is None):
        raise InputError("its task is unknown, or does not fit its at_most", name_of(folder / QUESTION))
    h = read(_member(folder, INSTANCE), "plain")
    inside = sorted(set().union(*_sets(folder, IN_STOPPING_SET, h))) if task == "extend" else ()
    outside = sorted(set().union(*_sets(folder, IN_COATOM, h))) if task == "extend" and "in_coatom" in question else ()
    known = _sets(folder, KNOWN, h) if task == "omitted" else ()
    return Problem(h, task, tuple(inside), known, at_most, in_coatom=tuple(outside))


def benchmark_folders(path: FilePath) -> list[Path]:
    """The folder itself if it is a benchmark, or else its subfolders, apart from hidden ones."""
    folder = Path(path)
    if any(os.path.lexists(folder / name) for name in (MANIFEST, QUESTION, INSTANCE, CERTIFICATE)):
        return [folder]
    found = sorted(entry for entry in folder.iterdir() if entry.is_dir() and not entry.name.startswith("."))
    if not found:
        raise InputError(f"it has no {MANIFEST} and no subfolders, so it holds no benchmark", name_of(path))
    if link := next(filter(Path.is_symlink, found), None):
        raise InputError("links to folders are not followed; verify it by its own name", name_of(link))
    return found


def verify_benchmark(
    path: FilePath,
    *,
    in_coatom: Iterable[Label] | None = None,
    in_stopping_set: Iterable[Label] | None = None,
    list: Iterable[Iterable[Label]] | None = None,
    coatoms: bool = False,
    at_most: int | None = None,
    write_dimacs: FilePath | None = None,
    time_limit: float | None = None,
) -> Verdict:
    """Check a folder of `generate`: its digests, its certificate, and that it states what the certificate proves.

    The keywords are those of `verify_certificate`.
    """
    name, limits = name_of(path), Limits.start(time_limit)
    if not os.path.isdir(path):
        raise InputError("no such folder", name)

    def ask(h: Hypergraph) -> Asked | None:
        return asked_of(h, in_coatom, in_stopping_set, list, coatoms, at_most, limits)

    dimacs = DimacsOutput(write_dimacs)
    return dimacs.deliver(judged_folder(Path(path), ask, dimacs, limits))


class _Contents(NamedTuple):
    manifest: dict[str, Any]
    problem: Problem
    listed: Sequence[Members]


def _read_contents(folder: Path, limits: Limits) -> _Contents:
    manifest = _json_object(_member(folder, MANIFEST))
    digests = _checked_digests(folder, manifest, limits)
    problem = read_problem(folder)
    for name in (
        INSTANCE,
        QUESTION,
        CERTIFICATE,
        FILE_OF_TASK.get(problem.task, QUESTION),
        IN_COATOM if problem.in_coatom else QUESTION,
    ):
        _require(name in digests, f"the manifest has no digest of {name}")
    listed = _sets(folder, SETS, problem.hypergraph) if problem.task == "enumerate" else problem.known
    return _Contents(manifest, problem, listed)


def judged_folder(
    folder: Path,
    ask: Callable[[Hypergraph], Asked | None],
    dimacs: DimacsOutput,
    limits: Limits,
    in_time: Callable[[Callable[[], _Contents]], _Contents] = operator.call,
    checker: str = "compiled",
) -> Verdict:
    """`ask` gives the user's question about the folder's instance. `in_time` runs the reading, and may abandon it."""
    started = time.perf_counter()

    def failed(reason: object) -> Verdict:
        return Verdict(False, str(reason), (), time.perf_counter() - started)

    try:
        manifest, problem, listed = in_time(partial(_read_contents, folder, limits))
    except (InputError, Rejected, OSError) as failure:
        return failed(failure)
    digests, asked = manifest["sha256"], ask(problem.hypergraph)
    if asked is None and problem.task == "enumerate" and sum(map(len, listed)) + len(listed) > MOST_HELD:
        # Unasked, the checker would not keep so long a list.
        asked = Asked(sets=list(listed))
    require_inputs_kept(dimacs.prefix, [folder / name for name in (*digests, *exports_of(problem.task), MANIFEST)])
    verdict, proved = judged(problem.hypergraph, folder / CERTIFICATE, asked, dimacs, limits, checker)
    if proved is None:
        return replace(verdict, seconds=time.perf_counter() - started)
    try:
        _compare(manifest, problem, listed, proved, limits)
        exports = _checked_exports(folder, manifest, problem, limits)
    except (InputError, Rejected, OSError) as failure:
        return failed(failure)
    unchecked = f"; what {SOURCE} says is NOT checked" if os.path.lexists(folder / SOURCE) else ""
    steps = (
        f"the digests of {len(digests)} files{unchecked}",
        *verdict.steps,
        *([f"the exports of this question, byte for byte: {', '.join(exports)}"] if exports else []),
        f"that the folder's question, class and answer ({proved.claim.status}) are the proved ones",
    )
    return replace(verdict, steps=steps, seconds=time.perf_counter() - started)


def _checked_exports(folder: Path, manifest: dict[str, Any], problem: Problem, limits: Limits) -> list[str]:
    """Those that `generate` writes are checked even if the manifest leaves them out, since a user would run them."""
    checked, written = [], exports_of(problem.task, manifest["version"])
    for name, format in ({f"question.{each}": each for each in SYNTAXES} | EXPORTS).items():
        if name in manifest["sha256"] or (name in written and os.path.lexists(folder / name)):
            _require(
                problem.task != "enumerate"
                and is_export(export_question(problem, format), SYNTAXES[format], _member(folder, name), limits),
                f"{name} is not the export of the folder's question",
            )
            checked.append(name)
    return checked


def _require(condition: bool, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


def _checked_digests(folder: Path, manifest: dict[str, Any], limits: Limits) -> dict[str, str]:
    known_format = manifest.get("format") == FORMAT and manifest.get("version") in range(1, VERSION + 1)
    _require(known_format, f"the manifest is not {FORMAT} version 1 to {VERSION}")
    if not isinstance(digests := manifest.get("sha256"), dict):
        raise Rejected("the manifest has no digests")
    for name, digest in limits.watch(digests.items(), 1):
        _require(_digest(_member(folder, name), limits) == digest, f"{name} does not have the digest in the manifest")
    return digests


def _compare(
    manifest: dict[str, Any], problem: Problem, listed: Iterable[Members], proved: Proved, limits: Limits
) -> None:
    h, claim = problem.hypergraph, proved.claim

    def in_file_order(members: Members) -> Members:
        limits.check()
        return h.indices(proved.labels[v] for v in members)

    _require(
        (claim.task, claim.max_size, in_file_order(claim.in_coatom), in_file_order(claim.in_stopping_set))
        == (problem.task, problem.at_most, problem.in_coatom, problem.in_stopping_set)
        and (claim.kind, claim.punctured, claim.shortened) == (MINIMAL, (), ()),
        "the certificate answers another question than the folder's",
    )
    sets = None if proved.sets is None else sorted(map(in_file_order, proved.sets))
    _require(sets == sorted(listed), "the certificate is about another list")
    _require(claim.offending_index is None, "the list holds a set that is not a minimal stopping set")
    count = len(sets or ()) if claim.task == "enumerate" else None
    for name, value in _facts(problem, claim.status, count).items():
        stated = manifest.get(name)
        _require(stated == value, f"the manifest gives the {name} as {stated!r:.80}, but it is {value!r}")
