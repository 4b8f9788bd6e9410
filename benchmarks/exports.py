"""Outside solvers on the exports of the suite: do they agree with the certified answers?

    python -m benchmarks.exports [--limit 5] [--folder instances/suite]

It needs the commands cadical and depqbf. Exports that the suite leaves out are written afresh, up to 10 MB. Two solvers
run at a time. A disagreement ends the run.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.common import print_row
from coatom.benchmarking.finishing import EXPORT_LIMIT
from coatom.benchmarking.folder import export_question, read_problem
from coatom.solver.export import SYNTAXES
from coatom.solver.export.encoding import estimated_bytes, write

SUITE = Path(__file__).resolve().parents[1] / "instances" / "suite"
CLINGO = [sys.executable, "-m", "clingo", "-q"]
SOLVERS = {
    "CaDiCaL": (["cadical", "-q", "-n"], ["cnf"]),
    "DepQBF": (["depqbf"], ["qdimacs"]),
    "clingo": (CLINGO, ["asp"]),
    "clingo, in two parts": (CLINGO, ["asp-encoding", "asp-facts"]),
}
ANSWERS = {"SAT": "yes", "SATISFIABLE": "yes", "UNSAT": "no", "UNSATISFIABLE": "no"}


def outcome(folder, solver, limit):
    """None if the folder has no such export."""
    problem, (command, formats) = read_problem(folder), SOLVERS[solver]
    question = export_question(problem)
    if problem.task == "enumerate" or (solver == "DepQBF" and problem.task != "extend"):
        return None
    if any(estimated_bytes(question, SYNTAXES[each]) > EXPORT_LIMIT for each in formats):
        return None
    with tempfile.TemporaryDirectory() as scratch:
        for each in formats:
            write(question, SYNTAXES[each], Path(scratch, each))
        try:
            done = subprocess.run([*command, *formats], cwd=scratch, capture_output=True, text=True, timeout=limit)
        except subprocess.TimeoutExpired:
            return "open"
    answers = {ANSWERS[word] for word in done.stdout.split() if word in ANSWERS}
    if answers != {json.loads((folder / "manifest.json").read_text())["answer"]}:
        raise SystemExit(f"{solver} disagrees on {folder.name}:\n{done.stdout}{done.stderr}")
    return answers.pop()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--limit", type=float, default=5)
    parser.add_argument("--folder", type=Path, default=SUITE)
    options = parser.parse_args()
    folders = sorted(options.folder.iterdir())
    print_row("solver", "exports", "agrees on a yes", "agrees on a no", "open", header=True)
    with ThreadPoolExecutor(2) as pool:
        for solver in SOLVERS:
            runs = [pool.submit(outcome, folder, solver, options.limit) for folder in folders]
            counts = Counter(filter(None, (run.result() for run in runs)))
            print_row(solver, counts.total(), counts["yes"], counts["no"], counts["open"])


if __name__ == "__main__":
    main()
