"""How to check. No option lets a false claim pass."""

from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from typing import NamedTuple

from .stages.cnf import Cnf

CHECKERS = ("compiled", "plain")


class Options(NamedTuple):
    checker: str = "plain"
    threads: int = 1
    is_timed: bool = False
    """Then a call that cannot be interrupted is made in a process of its own."""
    show_progress: Callable[[int, int], object] = lambda done, total: None
    """Of the leaves."""
    show_refutation: Callable[[Cnf, Iterator[bytes]], object] = lambda cnf, drat: None

    def may_use(self, module: str) -> bool:
        """Whether the part of fast/ that needs this module may run."""
        return self.checker != "plain" and _can_import(module)


@cache
def _can_import(module: str) -> bool:
    try:
        import_module(module)
    except (ImportError, OSError):
        return False
    return True
