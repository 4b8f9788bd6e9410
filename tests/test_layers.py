"""The import arrows between the folders."""

import ast
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.modules import MODULES, ROOT

MAY_IMPORT = {
    "core": set(),
    "formats": {"core"},
    "verify": set(),
    "reductions": {"core"},
    "enumerate": {"core"},
    "solver": {"core", "verify", "reductions", "enumerate"},
    "api": {"core", "formats", "verify", "reductions", "enumerate", "solver"},
    "cli": {"core", "formats", "verify", "reductions", "enumerate", "solver", "api"},
}
BANNED = {
    "core": {"numba", "pysat", "ortools"},
    "enumerate": {"pysat", "ortools"},
}


def imported(source, package):
    """The folders and the outside packages that the source imports, at any depth."""
    names = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            names += [f"{module}.{alias.name}" for alias in node.names]
    folders, outside = set(), set()
    for top, second, *_ in (f"{name}.".split(".") for name in names):
        if top == "coatom":
            folders.add(second if second in MAY_IMPORT else "api")
        else:
            outside.add(top)
    return folders, outside


def test_every_form_of_import_is_seen():
    source = "import numba.core\nfrom .. import solver, read\ndef f():\n    from ..enumerate.batch import Batch"
    assert imported(source, "coatom.verify") == ({"solver", "api", "enumerate"}, {"numba"})


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_imports_follow_the_arrows(folder):
    paths = sorted((ROOT / folder).rglob("*.py"))
    assert paths
    for path in paths:
        parts = path.relative_to(ROOT).parent.parts
        package = ".".join(("coatom", *(parts[1:] if folder == "api" else parts)))
        folders, outside = imported(path.read_text(encoding="utf-8"), package)
        entry_point = {"cli"} if path == ROOT / "api" / "__main__.py" else set()
        assert folders <= MAY_IMPORT[folder] | {folder} | entry_point, path
        outside -= {"numba"} if path.parent == ROOT / "core" / "kernels" else set()  # the compiler
        assert not outside & BANNED.get(folder, set()), path


def test_only_the_optional_layer_of_the_checker_imports_a_package():
    found = {}
    for path in (ROOT / "verify").rglob("*.py"):
        package = ".".join(("coatom", *path.relative_to(ROOT).parent.parts))
        if outside := imported(path.read_text(encoding="utf-8"), package)[1] - sys.stdlib_module_names:
            found[path.relative_to(ROOT / "verify").as_posix()] = outside
    assert found == {
        "fast/compiler.py": {"numba", "numpy"},
        "fast/lanes.py": {"numpy"},
        "fast/rust.py": {"cdclkit_native"},
        "guides/payments_in_lanes.py": {"llvmlite", "numba", "numpy"},
    }


def test_no_modules_import_each_other_in_a_circle():
    """An import within a function, or for a type checker alone, counts too."""
    needs = {name: set() for name in MODULES}
    for name, path in MODULES.items():
        package = name if path.stem == "__init__" else name.rpartition(".")[0]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                module = resolve_name("." * node.level + (node.module or ""), package)
                needs[name] |= {
                    each if (each := f"{module}.{alias.name}") in MODULES else module for alias in node.names
                }
    assert "coatom.solver.plan" in needs["coatom.solver.run"]
    TopologicalSorter(needs).prepare()
