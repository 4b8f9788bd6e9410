"""What the engines share that answer every task by calling one `SetSolver` again and again."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.batch import Batches
from ...core.bounds import Bounds
from ...core.incidence import Members
from ...core.limits import Limits
from ...core.question import Question
from ...core.tuning import TUNING
from ...enumerate.shrink import Shrinker
from ..lemmas.evidence import Evidence
from ..methods.first_set import find_any, find_first
from ..methods.set_solver import SetSolver, sets_by_size, settle_upwards
from .protocol import Engine, Listing


@dataclass(frozen=True)
class IncrementalEngine(Engine):
    is_plain: bool = False
    """Whether it leaves out all that the plain loop of blocking.py does not need."""
    is_incremental = True

    @abstractmethod
    def open(
        self, question: Question, limits: Limits, takes_more: bool = False, evidence: Evidence | None = None
    ) -> SetSolver:
        """`takes_more` says that its calls may require further elements."""

    def enumerate(self, question: Question, listing: Listing, limits: Limits) -> Batches:
        with self.open(question, limits) as solver:
            if listing.by_size or listing.only_counts:
                yield from sets_by_size(solver, question, listing.completed)
            else:
                yield from solver.sets(question.max_size)

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        with self.open(bounds.question, limits) as solver:
            find_first(solver, bounds, limits)
            settle_upwards(bounds, lambda size: solver.find(at_most=size))

    def extend(self, question: Question, limits: Limits) -> Members | None:
        if not self.is_plain and (found := _by_shrinking(question, limits)):
            return found
        evidence = None if self.evidence is None else Evidence()
        with self.open(question, limits, evidence=evidence) as solver:
            found = find_any(solver, question, limits)
        if found is None and self.evidence is not None and evidence and (evidence.lemmas or evidence.drat):
            self.evidence.append(evidence)
        return found

    def omitted(self, question: Question, known: Sequence[Members], limits: Limits) -> Members | None:
        with self.open(question, limits) as solver:
            for members in limits.watch(known, every=1):
                solver.block(members)
            return solver.find()


def _by_shrinking(question: Question, limits: Limits) -> Members | None:
    """Shrinking everything around a small N often gives an answer, in less time than a large solver takes to open."""
    graph, inside = question.graph, question.inside
    if graph.length < TUNING.length_worth_shrinking:
        return None
    shrinker, everything = Shrinker(graph, limits), np.arange(graph.n)
    for _ in range(TUNING.first_shrinks):
        limits.check()
        tight = shrinker.shrink(everything, inside)
        minimal = shrinker.shrink(tight)
        if minimal == tight or 2 * len(minimal) < len(tight):  # then it is far from an answer
            return minimal if minimal == tight else None
    return None
