"""Seek one set that holds N, by two methods in turns.

Cuts refute a set locally. That misleads where an instance has very many small minimal sets and an answer must join far
parts of N, as in a band matrix: the solver then escapes each cut by a small addition. So while models keep coming, a
second solver gets turns. It learns no cuts from its models, and first blocks small sets all over the instance.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property

from ...core.bounds import Bounds
from ...core.errors import GaveWay
from ...core.incidence import Members
from ...core.limits import Limits
from ...core.question import Question
from ...core.tuning import TUNING
from ..cdcl.solver import Cdcl, Patience
from .blockers import Blockers
from .set_solver import SetSolver


class _WithoutCuts:
    """Nothing is built before its first turn. It only finds sets: a no is left to the solver that can prove it."""

    def __init__(self, question: Question, limits: Limits) -> None:
        self._graph, self._inside, self._limits, self._steps_left = question.graph, question.inside, limits, 0

    @cached_property
    def _solver(self) -> Cdcl:
        self._cover = Blockers(self._graph, self._inside, self._limits).cover()
        return Cdcl(self._graph, self._inside, self._limits, Patience(), learns_cuts=False)

    def go_on(self, steps: int) -> Members | None:
        self._steps_left += steps
        while self._steps_left > 0:
            solver = self._solver
            if (small_set := next(self._cover, None)) is None:
                solver.patience, self._steps_left = Patience(self._steps_left), 0
                with suppress(GaveWay):
                    return solver.find()
            else:
                solver.block(small_set[1])
                self._steps_left -= TUNING.steps_of_a_small_set * self._graph.length
        return None


def find_any(solver: SetSolver, question: Question, limits: Limits) -> Members | None:
    return solver.first_set(_WithoutCuts(question, limits).go_on) if question.inside else solver.find()


def find_first(solver: SetSolver, bounds: Bounds, limits: Limits) -> None:
    """Is there a set at all?"""
    if bounds.best is None and not bounds.settled:
        if (first := find_any(solver, bounds.question, limits)) is None:
            bounds.settle(None)
        else:
            bounds.offer(first)
