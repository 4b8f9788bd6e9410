"""What a cross-check returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..core.results import Status
from ..core.support.words import counted
from .judging import Fault

if TYPE_CHECKING:
    from .hunt import Counterexample
    from .program import Timing


@dataclass(frozen=True)
class Trial:
    """One engine on one question."""

    question: str
    source: str
    answer: str | None
    """None if a limit came first."""
    seconds: float

    def __repr__(self) -> str:
        return f"<Trial: {self.question}: {self.answer or 'undecided'} ({self.source})>"


@dataclass(frozen=True)
class CrossCheck:
    status: Status
    """"no" with any fault; otherwise "yes" if every question was answered twice or more, or else "unknown"."""
    trials: tuple[Trial, ...]
    faults: tuple[Fault, ...]
    counterexample: Counterexample | None = None
    """For a program with a fault: the smallest instance that was found to fail, on the elements 1 to n."""
    timings: tuple[Timing, ...] = ()
    """For a program: that of its run. After a hunt, the worst times for up to 8 elements, up to 16, and so on."""

    def __repr__(self) -> str:
        verdict = {"yes": "passed", "no": "failed", "unknown": "unknown"}[self.status]
        return f"<CrossCheck: {verdict}, {counted(len(self.trials), 'trial')}, {counted(len(self.faults), 'fault')}>"
