"""What every engine offers. Everything here works on indices; labels stay at the surface."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from ...core.batch import Batches, sets_of
from ...core.bounds import Bounds
from ...core.incidence import Members
from ...core.kinds import MINIMAL
from ...core.limits import Limits
from ...core.question import Question
from ..lemmas.evidence import Evidence
from ..options import Option

Task = Literal["extend", "minimum", "omitted", "enumerate"]


@dataclass
class Listing:
    """In which order to list, and how far the listing has come."""

    by_size: bool = False
    only_counts: bool = False
    """Whether the order is the engine's to choose, since the sets are only counted."""
    complete_up_to: int = 0
    """If `by_size` or `only_counts`: every set up to this size has been delivered."""

    def completed(self, size: int) -> None:
        self.complete_up_to = size


@dataclass(frozen=True)
class Engine(ABC):
    """An engine that can list the minimal stopping sets can answer every task; most know a better way."""

    name: str
    is_preliminary: bool = False
    """Whether it only makes a brief attempt before the other engines start, and then raises `GaveWay`."""
    evidence: list[Evidence] | None = None
    """Where it may leave some."""
    lists_by_size: ClassVar[bool] = True
    is_incremental: ClassVar[bool] = False

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        """Why this engine does not apply, if it does not."""
        # Where a special engine applies, at rank or frequency two, every minimal stopping set is a codeword.
        is_least = task == "minimum" and not question.inside and question.kind.depends_on_hyperedges_alone
        fits = question.kind == MINIMAL or is_least
        return None if fits else "lists only minimal sets; choose the engine search"

    def is_polynomial(self, question: Question, task: Task) -> bool:
        """Whether it takes polynomial time for this task."""
        return False

    def gains_by_presolve(self, question: Question, task: Task) -> bool:
        return not self.is_polynomial(question, task)

    def options_used(self, task: Task) -> set[Option]:
        """Whether the seed and the number of threads have an effect on it."""
        return set()

    def plain(self) -> Engine:
        """The form to run without presolve."""
        return self

    @abstractmethod
    def enumerate(self, question: Question, listing: Listing, limits: Limits) -> Batches:
        """The sets that hold N. Here and below, the elements of P are gone."""

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        """Settle the bounds."""
        for found in limits.watch(sets_of(self.enumerate(bounds.question, Listing(), limits))):
            bounds.offer(found)
            if bounds.settled:
                return
        bounds.rule_out(bounds.wanted)

    def extend(self, question: Question, limits: Limits) -> Members | None:
        """A minimal stopping set that contains N."""
        return next(sets_of(self.enumerate(question, Listing(), limits)), None)

    def omitted(self, question: Question, known: Sequence[Members], limits: Limits) -> Members | None:
        """A minimal stopping set other than these, which are all minimal."""
        listed = set(known)
        return next(
            (found for found in sets_of(self.enumerate(question, Listing(), limits)) if found not in listed), None
        )
