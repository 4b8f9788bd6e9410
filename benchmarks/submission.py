"""MiniSat and CaDiCaL on a submission: how many of its formulas are interesting by the SAT Competition's rule?

    python -m benchmarks.submission DIR [--limit 120] [--cadical cadical]

DIR is a folder of `coatom generate --submission`, and is written first if it is not there. Two solvers run at a time,
and each is limited in CPU seconds. A disagreement with the certified answer ends the run.
"""

import argparse
import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import coatom
from benchmarks.common import print_row

ANSWERS = {10: "yes", 20: "no"}
TOO_EASY_SECONDS = 60


def cpu_seconds(command, formula, answer, limit):
    """None at the limit."""
    limited = ["sh", "-c", f'ulimit -t {limit} && exec "$@"', "sh", *command, formula]
    with subprocess.Popen(limited, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    seconds = usage.ru_utime + usage.ru_stime
    if process.returncode not in ANSWERS and seconds > 0.9 * limit:
        return None
    if ANSWERS.get(process.returncode) != answer:
        raise SystemExit(f"{command[0]} ends with {process.returncode} on {formula}, whose answer is {answer}")
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument("--limit", type=int, default=120)
    parser.add_argument("--cadical", default="cadical")
    options = parser.parse_args()
    if not options.folder.exists():
        coatom.generate_submission(options.folder)
    solvers, rows, interesting = (["minisat", "-verb=0"], [options.cadical, "-q", "-n"]), [], 0
    print_row("formula", "answer", "MiniSat", "CaDiCaL", "interesting", header=True)
    with ThreadPoolExecutor(2) as pool:
        for formula in sorted((options.folder / "cnf").iterdir()):
            answer = json.loads((options.folder / "certified" / formula.stem / "manifest.json").read_text())["answer"]
            runs = [pool.submit(cpu_seconds, solver, formula, answer, options.limit) for solver in solvers]
            rows.append((formula.stem, answer, runs))
        for name, answer, runs in rows:
            minisat, cadical = (run.result() for run in runs)
            is_interesting = cadical is not None and (minisat or options.limit) > TOO_EASY_SECONDS
            interesting += is_interesting
            times = ("open" if seconds is None else f"{seconds:.0f}" for seconds in (minisat, cadical))
            print_row(name.removeprefix("coatom-"), answer, *times, "yes" if is_interesting else "")
    print(f"\n{interesting} of {len(rows)} are interesting")


if __name__ == "__main__":
    main()
