"""The modules of the package, by their installed names."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = "api", "cli", "core", "enumerate", "formats", "reductions", "solver", "verify"


def _name(path):
    parts = [part for part in path.relative_to(ROOT).with_suffix("").parts if part != "__init__"]
    return ".".join(["coatom", *parts[parts[0] == "api" :]])


MODULES = {_name(path): path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*.py"))}
