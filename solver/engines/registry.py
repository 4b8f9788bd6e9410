"""The engines by name. A family of engines is imported when one of them is first asked for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ...core.errors import InputError

if TYPE_CHECKING:
    from .protocol import Engine


def _from_family(module: str, engine_class: str, **fields: Any) -> Callable[[str], Engine]:
    return lambda name: getattr(import_module(f".{module}", __package__), engine_class)(name, **fields)


ENGINES: dict[str, Callable[[str], Engine]] = {
    "sat": _from_family("solvers", "SolverEngine"),
    "cpsat": _from_family("solvers", "SolverEngine"),
    "sat-oneshot": _from_family("solvers", "OneShotEngine"),
    "cpsat-oneshot": _from_family("solvers", "OneShotEngine"),
    "cdcl": _from_family("cdcl", "CdclEngine"),
    "search": _from_family("search", "SearchEngine"),
    "components": _from_family("components", "ComponentsEngine"),
    "cycles": _from_family("cycles", "CyclesEngine"),
    "cycles-linear": _from_family("cycles", "CyclesEngine", algorithm="linear"),
    "cycles-delay": _from_family("cycles", "CyclesEngine", algorithm="delay"),
    "frontier": _from_family("cycles", "FrontierEngine"),
}
"""For each name, what makes the engine from that name."""

GENERAL_ENGINES = [name for name in ENGINES if name not in ("sat-oneshot", "cpsat-oneshot", "frontier")]
"""The others decide only extension."""
CYCLE_LISTERS = ("cycles", "cycles-linear", "cycles-delay")
SAT_SOLVERS = (
    "cadical195",
    "cadical300",
    "cadical153",
    "glucose4",
    "glucose42",
    "maplechrono",
    "minisat22",
    "kissat404",
)


def engine_named(name: str, **fields: Any) -> Engine:
    """The engine, with other values for these of its fields."""
    if not isinstance(name, str) or name not in ENGINES:
        raise InputError(f"there is no engine {name!r}; choose one of auto, {', '.join(ENGINES)}")
    return replace(ENGINES[name](name), **fields)
