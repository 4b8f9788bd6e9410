"""The hunt of `crosscheck --program`, with its default settings, on enumerators in C that each have one planted bug.

    python -m benchmarks.planted_bugs [--seeds 3] [NAME ...]

It needs a C compiler. benchmarks/enumerators/enumerator.c describes the bugs. NONE is the right enumerator.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.common import print_row

SOURCE = Path(__file__).with_name("enumerators") / "enumerator.c"
LEAST_ELEMENTS = {
    "FOUR_ROUNDS": 5,
    "MASK_32": 33,
    "MASK_64": 65,
    "EDGES_64": 7,
    "NO_ISOLATED": 1,
    "NO_SINGLETONS": 1,
    "ROW_OF_16": 17,
    "FREQUENCY_8": 5,
    "DROPS_TWINS": 3,
    "LAST_UNTESTED": 3,
    "ONLY_TWO": 3,
    "BUFFER_256": 11,
    "REPEATS": 3,
    "SMALL_STACK": 24,
    "LOOPS_ON_CYCLE": 3,
    "COUNTS_FROM_ZERO": 1,
    "NONE": None,
}
"""No witness has fewer elements, by counting alone. The smallest witness may have more."""


def compiled(bug, folder):
    subprocess.run(["cc", "-O2", f"-DBUG={bug}", "-o", program := Path(folder, bug.lower()), SOURCE], check=True)
    return program


def hunt(program, seed):
    """The JSON report, and the seconds of the whole process."""
    command = [
        sys.executable,
        "-m",
        "coatom",
        "crosscheck",
        "--program",
        f"{program} {{}}",
        "--seed",
        str(seed),
        "--json",
    ]
    started = time.perf_counter()
    report = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)
    return report, time.perf_counter() - started


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("bugs", nargs="*", default=list(LEAST_ELEMENTS), metavar="NAME")
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    print_row("bug", "convicted", "as", "seconds", "elements of the witness", "no witness has fewer than", header=True)
    with tempfile.TemporaryDirectory() as folder:
        for bug in options.bugs:
            program = compiled(bug, folder)
            runs = [hunt(program, seed) for seed in range(options.seeds)]
            failures = [report["counterexample"] for report, _ in runs if report["counterexample"]]
            kinds = ", ".join(dict.fromkeys(failure["faults"][0]["kind"].replace("_", " ") for failure in failures))
            seconds, sizes = (f"{each:.1f}" for _, each in runs), (str(failure["elements"]) for failure in failures)
            outcome = kinds or runs[0][0]["trials"][0]["answer"]
            print_row(
                bug,
                f"{len(failures)} of {len(runs)}",
                outcome,
                ", ".join(seconds),
                ", ".join(sizes),
                LEAST_ELEMENTS[bug] or "",
            )


if __name__ == "__main__":
    main()
