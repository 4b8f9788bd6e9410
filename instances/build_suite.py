"""Write instances/suite again. The old suite is replaced only once the whole new one is certified."""

import shutil
import tempfile
from pathlib import Path

import coatom
from coatom.reductions.families.table import FAMILIES

SUITE = Path(__file__).resolve().parent / "suite"
SEED, BUDGET = 1, 100_000
CONFLICTS = {"easy": range(1_000), "medium": range(1_000, 30_000), "top": range(30_000, 2 * BUDGET)}
"""Those of the reference solver in each grade. The open grade uses up the budget."""
SMALL = 20_000
"""The usual export limit. The others are just large enough for the CNF."""
EASY_SIZES = {
    **{name: 9 for name in FAMILIES if name.startswith("kss")},
    "petersen": 5,
    "flower": 5,
    "cubic": 12,
    "ldpc-extension": 48,
    "regular-extension": 20,
    "dense-extension": 40,
    "ldpc": 48,
    "complete-graph": 5,
    "matching": 4,
}
HARDER = [
    ("medium", "kss-compiled-extension", 400, "no", SMALL),
    ("medium", "kss-compiled-extension", 450, "yes", SMALL),
    ("medium", "petersen", 23, "no", 330_000),
    ("medium", "flower", 9, "no", 250_000),
    ("medium", "regular-extension", 1000, "yes", SMALL),
    ("medium", "dense-extension", 300, "yes", SMALL),
    ("medium", "dense-extension", 300, "no", SMALL),
    ("medium", "ldpc", 72, "yes", 40_000),
    ("medium", "ldpc", 72, "no", 40_000),
    ("top", "kss-compiled-extension", 550, "yes", SMALL),
    ("top", "petersen", 101, "no", SMALL),
    ("top", "flower", 15, "no", 450_000),
    ("top", "dense-extension", 500, "yes", SMALL),
    ("top", "ldpc", 204, "no", 100_000),
    ("open", "kss-compiled-extension", 1400, "yes", SMALL),
    ("open", "kss-compiled-extension", 1500, "yes", SMALL),
]
"""The grade, family, size, answer and export limit. A no that nobody can refute has no certificate, so none is open."""


def benchmarks():
    """Each one's folder name, family, size, answer and export limit."""
    easy = [("easy", name, size, answer, SMALL) for name, size in EASY_SIZES.items() for answer in FAMILIES[name].sizes]
    for grade, family, size, answer, limit in easy + HARDER:
        name = f"open-{family}-{size}-{answer}" if grade == "open" else f"{grade}-{family}-{answer}"
        yield name, family, size, answer, limit


def write(folder, name, family, size, answer, limit):
    settings = {"export_limit": limit, "hardness_budget": BUDGET, "threads": 1}
    coatom.generate(family, folder / name, SEED, size=size, answer=answer, **settings)


def main():
    with tempfile.TemporaryDirectory(dir=SUITE.parent) as scratch:
        new = Path(scratch, "suite")
        new.mkdir()
        for name, *entry in benchmarks():
            write(new, name, *entry)
            print(name, flush=True)
        if SUITE.exists():
            shutil.rmtree(SUITE)
        new.rename(SUITE)


if __name__ == "__main__":
    main()
