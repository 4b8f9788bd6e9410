"""Machine code is made once, is loaded without Numba, and its cache can never end a run."""

import os
import platform
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

from coatom.compiling import all_kernels
from coatom.core.kernels.tables import tables_of
from coatom.core.limits import Limits
from coatom.core.tuning import tuned
from coatom.enumerate.shrink import new_peeling, shrink
from coatom.reductions.codes import hamming

HELPER = "from coatom.core.kernels.helpers import inline\n@inline\ndef step(x):\n    return x + {}\n"
KERNEL = """
from coatom.core.kernels.kernel import Kernel
from helper import step

@Kernel
def twice(x: int) -> int:
    return step(step(x))
"""
PROGRAM = """
import logging, os, sys
from coatom import Undecided
from coatom.core.limits import Limits
from kernel import twice
logging.basicConfig(level=logging.INFO, format="%(message)s")
def report():
    print(twice.run(Limits(), 10**9, 0), *twice.calls, "numba" in sys.modules, flush=True)
"""


@pytest.fixture
def program(tmp_path):
    """Runs a script beside a kernel of its own, and returns the words that it printed and its standard error."""
    (tmp_path / "kernel.py").write_text(KERNEL)
    (tmp_path / "helper.py").write_text(HELPER.format(1))

    def run(script="report()", **variables):
        environment = os.environ | {"COATOM_CACHE_DIR": str(tmp_path / "cache"), "PYTHONDONTWRITEBYTECODE": "1"}
        command = [sys.executable, "-c", PROGRAM + script]
        done = subprocess.run(command, cwd=tmp_path, env=environment | variables, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.split(), done.stderr

    return run


def test_the_cache_follows_the_source_and_mends_itself(program, tmp_path):
    compiling = "compiling the kernel twice (first run only)\n"
    assert program(NUMBA_DISABLE_JIT="1") == (["2", "compiled", "False"], compiling)
    assert program() == (["2", "compiled", "False"], "")
    (stored,) = (tmp_path / "cache").iterdir()
    stored.write_bytes(b"")
    assert program() == (["2", "compiled", "False"], compiling)
    assert stored.stat().st_size > 0
    (tmp_path / "helper.py").write_text(HELPER.format(2))
    assert program() == (["4", "compiled", "False"], compiling)


def test_a_time_limit_does_not_waste_the_compilation(program, tmp_path):
    script = "try: twice.run(Limits.start(0), 10**9, 0)\nexcept Undecided: print('unknown')"
    variables = {"COATOM_CACHE_DIR": "", "NUMBA_CACHE_DIR": str(tmp_path / "numba")}
    assert program(script, **variables)[0] == ["unknown"]
    while not list((tmp_path / "numba").glob("coatom/*.kernel")):
        time.sleep(0.1)
    assert program(**variables) == (["2", "compiled", "False"], "")


def test_an_unwritable_cache_and_a_fork_during_the_compilation(program, tmp_path):
    (tmp_path / "cache").write_text("a file, so that nobody can write a folder here")
    printed, notes = program("twice.compiled()\nif child := os.fork(): os.waitpid(child, 0)\nreport()")
    assert printed == ["2", "compiled", "False"] * 2
    assert "set COATOM_CACHE_DIR" in notes


def test_without_a_child_numba_compiles_here_and_without_numba_it_is_interpreted(program):
    script = "sys.executable = 'no such program'\nreport()"
    assert program(script)[0] == ["2", "compiled", "True"]
    printed, notes = program(script, NUMBA_DISABLE_JIT="1")
    assert (printed[:2], "cannot be compiled" in notes) == (["2", "interpreted"], True)


def test_bounds_checks_and_argument_types_are_real():
    tables, nothing = tables_of(hamming(3).incidence), np.zeros(0, np.uint32)
    with tuned(kernel_mode="checked"):
        with pytest.raises(IndexError):
            shrink.run(Limits(), 0, tables, new_peeling(tables), np.array([7], np.uint32), nothing)
        with pytest.raises(TypeError, match="order must be a contiguous array of uint32"):
            shrink.run(Limits(), 0, tables, new_peeling(tables), np.array([0], np.int64), nothing)


def test_no_kernel_is_missing_from_those_that_are_compiled_ahead():
    root = Path(__file__).resolve().parents[3]
    sources = [path for name in ("core", "enumerate", "solver", "verify") for path in (root / name).rglob("*.py")]
    script = "from coatom.compiling import all_kernels; print(len(all_kernels()))"
    declared = sum(path.read_text(encoding="utf-8").count("\n@Kernel\n") for path in sources)
    assert int(subprocess.check_output([sys.executable, "-c", script])) == declared == len(all_kernels())


NAME = "from coatom.core.kernels import cache\nprint(cache.file_name(twice.function, False))"


def test_code_for_another_machine_has_another_name(program):
    other_triple = "import llvmlite.binding as llvm\nllvm.get_process_triple = lambda: 'sparc-unknown-linux-gnu'\n"
    names = [
        program(NAME),
        program(NAME, NUMBA_CPU_NAME="generic"),
        program(other_triple + NAME, NUMBA_CPU_NAME="generic"),
        program(NAME, NUMBA_CPU_FEATURES=""),
    ]
    assert len({words[0] for words, _ in names}) == len(names)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="AVX belongs to x86")
def test_avx_can_be_turned_off(program):
    script = """
import llvmlite.binding as llvm
from coatom.core.kernels.cache import target_machine
module = "define <8 x i32> @f(<8 x i32> %a) {%b = add <8 x i32> %a, %a ret <8 x i32> %b}"
print("vpadd" in target_machine().emit_assembly(llvm.parse_assembly(module)))
"""
    assert program(script, NUMBA_CPU_NAME="haswell")[0] == ["True"]
    assert program(script, NUMBA_CPU_NAME="haswell", NUMBA_ENABLE_AVX="0")[0] == ["False"]
    assert program(script + "report()", NUMBA_ENABLE_AVX="0")[0] == ["False", "2", "compiled", "False"]


def test_a_numba_without_the_private_names_compiles_in_the_ordinary_way(program, tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site/sitecustomize.py").write_text(
        "import sys\nif '.compiler' in sys.orig_argv[2]:\n"
        "    from numba.core import codegen\n    del codegen.JITCodeLibrary\n"
    )
    assert program(PYTHONPATH=str(tmp_path / "site"))[0] == ["2", "compiled", "False"]
    assert len(list((tmp_path / "cache").glob("*.kernel"))) == 1
