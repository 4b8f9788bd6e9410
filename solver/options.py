"""How a question is to be answered, as one object below the public signatures.

An option that the engine does not use is accepted, with a warning that it has no effect.
"""

from __future__ import annotations

import sys
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Literal

from ..core.errors import InputWarning
from ..core.files.origin import FilePath
from ..core.limits import Limits, cores

Option = Literal["seed", "threads", "presolve"]

_IS_QUIET = ContextVar("is_quiet", default=False)


@dataclass(frozen=True)
class Options:
    """The fields are the public keywords of the same names. `limits` holds the time limit, the threads and the seed."""

    engine: str
    limits: Limits
    sat_solver: str | None = None
    presolve: bool = True
    certificate: FilePath | None = None
    checkpoint: FilePath | None = None
    client: Any = None

    @property
    def is_long_run(self) -> bool:
        return self.checkpoint is not None or self.client is not None

    def changed(self) -> dict[Option, str]:
        """Those that differ from their defaults, each with the warning for an engine `{}` that does not use it.

        Every engine can keep to one thread, so that value is never without effect.
        """
        seed, threads = self.limits.seed, self.limits.threads
        changed: dict[Option, str] = {}
        if seed != 0:
            changed["seed"] = f"the seed {seed} has no effect: {{}} makes no random choice in this task"
        if threads not in (1, cores()):
            changed["threads"] = f"asking for {threads} threads has no effect: {{}} does not use them in this task"
        if not self.presolve:
            changed["presolve"] = "turning presolve off has no effect: {} never presolves in this task"
        return changed

    def warn_of_unused(self, subject: str, used: Collection[Option]) -> None:
        """Warn of each changed option that is not among those `used`. The `subject` reads like "the engine mmcs"."""
        for option, message in self.changed().items():
            if option not in used and not _IS_QUIET.get():
                warnings.warn(message.format(subject), InputWarning, stacklevel=_level_of_caller())


@contextmanager
def no_option_warnings() -> Iterator[None]:
    """For jobs that pass one set of options to many tasks. Unlike a warning filter, this holds for one thread only."""
    token = _IS_QUIET.set(True)
    try:
        yield
    finally:
        _IS_QUIET.reset(token)


def _level_of_caller() -> int:
    """The `stacklevel` of the first frame outside coatom and its cached properties, which is the user's own line."""
    frame, level = sys._getframe(1), 1
    while frame.f_back is not None and frame.f_globals.get("__name__", "").partition(".")[0] in ("coatom", "functools"):
        frame, level = frame.f_back, level + 1
    return level
