"""A program or a command loads only what it runs. Importing takes most of the time of a short job."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import coatom
from tests.launcher import ROOT

REPORT = """
import atexit, pathlib, sys
report = pathlib.Path(sys.argv.pop(1))
atexit.register(lambda: report.write_text(" ".join(sys.modules)))
"""
COMMAND = """
from coatom.cli.main import run
from coatom.core.tuning import tuned
with tuned(kernel_mode="compiled"):  # so that even a short job loads its kernels
    sys.exit(run(sys.argv[1:]))
"""

NEVER = "numba igraph matplotlib ortools scipy networkx distributed rich numpy.ma"
SOLVERS = "pysat .solver.backends .solver.methods .solver.engines.solvers .core.parallel.child"
PROOFS = ".certifying .solver.prover .verify.checker .verify.certificate"
LONG_RUNS = ".solver.long_run .core.parallel.cluster .enumerate.search.resumable.checkpoint"
CYCLES = ".enumerate.cycles"
SEARCH = ".enumerate.search.driver .enumerate.search.kernels .enumerate.search.resumable"
QUESTIONS = ".tasks .listing .solver.run .solver.presolve"
TANNER, GOLAY = "instances/tanner155.alist", "instances/golay23.alist"
BESIDE_THE_SEARCH = f"{SOLVERS} {PROOFS} {LONG_RUNS} {CYCLES}"
JOBS = {
    f"spectrum {TANNER} --max-size 18": (SEARCH, f"{BESIDE_THE_SEARCH} .tasks numpy.random"),
    f"enumerate {GOLAY} --count": (SEARCH, f"{BESIDE_THE_SEARCH} .tasks numpy.random"),
    f"minimum {TANNER}": (SEARCH, BESIDE_THE_SEARCH),
    f"extend {TANNER} --in-stopping-set 1,2": (".solver.methods", f"{PROOFS} {LONG_RUNS} {CYCLES}"),
    f"transversals {GOLAY} --count": (".enumerate.transversals", f"{BESIDE_THE_SEARCH} {SEARCH} {QUESTIONS}"),
    "cycles - --count": (CYCLES, f"{SOLVERS} {PROOFS} {LONG_RUNS} {SEARCH} {QUESTIONS}"),
    f"info {TANNER}": (".formats", f"{BESIDE_THE_SEARCH} {SEARCH} {QUESTIONS} llvmlite"),
}
"""For each, the packages that it must load and those that it must not. A leading dot stands for coatom."""
COMPLETE_GRAPH = "".join(f"{u} {v}\n" for u in range(9) for v in range(u))


def modules_after(script, folder, *arguments):
    command = [sys.executable, "-c", REPORT + script, folder / "modules", *arguments]
    subprocess.run(command, cwd=ROOT, input=COMPLETE_GRAPH, text=True, capture_output=True, check=True, timeout=120)
    return (folder / "modules").read_text().split()


def among(modules, packages):
    """Those of the packages that have a module here."""
    loaded = [module.removeprefix("coatom") + "." for module in modules]
    return [package for package in packages.split() if any(module.startswith(package + ".") for module in loaded)]


def test_importing_coatom_loads_nothing_else(tmp_path):
    modules = modules_after("import coatom", tmp_path)
    assert [module for module in modules if module.startswith("coatom")] == ["coatom"]
    assert among(modules, f"{NEVER} numpy llvmlite click pysat") == []


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job.split()[0])
def test_a_command_loads_only_what_it_runs(job, tmp_path):
    """Kernels compile in a child, so even with an empty cache this process loads what it would with a full one."""
    needed, needless = JOBS[job]
    modules = modules_after(COMMAND, tmp_path, *job.split())
    assert among(modules, needed) == needed.split()
    assert among(modules, f"{NEVER} {needless}") == []


def test_the_three_lists_of_public_names_agree():
    tree = ast.parse(Path(coatom.__file__).read_text(encoding="utf-8"))
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and node.level]
    for_type_checkers = sorted((alias.name, f".{node.module}") for node in imports for alias in node.names)
    lazy = sorted((name, module) for module, names in coatom._NAMES_OF_MODULE.items() for name in names.split())
    assert for_type_checkers == lazy
    assert [name for name, _ in lazy] == sorted(coatom.__all__)
    assert [getattr(coatom, name).__name__ for name in coatom.__all__] == coatom.__all__
