"""The work of the engine `sat` as a count of *steps*, which depends on no clock, thread or cache.

Four things are counted, each weighted by roughly the time that it takes: setting up, for each incidence of the
instance; a *pass* over the presolved instance, which is a shrink or a call of the solver; a conflict; and at frequency
two, a move of the local search.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ...core.cnf.size_limit import SizeLimit
from ...core.errors import Undecided
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ...core.parallel.child import Child
from ...enumerate.cycles.extension.required_edges import CycleQuestion
from ...enumerate.cycles.extension.rotations import Rotations
from ..backends.model import Model
from ..backends.sat import SatModel, SatSolver
from ..backends.sat_worker import Worker
from .refinement import RefiningSolver

# These define the count, and so are not in the tuning table.
SETUP_STEPS_AN_INCIDENCE, STEPS_A_CONFLICT = 50, 1_000
STEPS_A_ROTATION, VERTICES_A_STEP = 100, 30
"""A rotation also reverses part of a path."""


class BudgetSpent(Undecided):
    """The count has reached its budget."""


@dataclass
class Meter:
    budget: int
    steps: int = 0
    conflicts: int = 0
    """A call of the solver counts as one too."""

    def charge(self, steps: int = 0, conflicts: int = 0) -> None:
        self.steps += steps + STEPS_A_CONFLICT * conflicts
        self.conflicts += conflicts

    def conflicts_left(self) -> int:
        """At least one; or else `BudgetSpent`."""
        if self.steps >= self.budget:
            raise BudgetSpent(f"the budget of {self.budget} steps is spent")
        return -((self.steps - self.budget) // STEPS_A_CONFLICT)


class _CountedSolver(SatSolver):
    def __init__(self, graph: Incidence, limits: Limits, meter: Meter) -> None:
        super().__init__(limits, graph.n)
        self._meter, self._length = meter, graph.length

    def _ask(self, worker: Worker | Child, assumptions: Sequence[int], budget: int) -> Any:
        left, before = self._meter.conflicts_left(), self.conflicts if self._sent else 0  # a new worker starts at 0
        reply = super()._ask(worker, assumptions, min(budget or left, left))
        self._meter.charge(self._length, self.conflicts - before + 1)
        if reply is None and not 0 < budget < left:
            raise BudgetSpent(f"the budget of {self._meter.budget} steps is spent")
        return reply


class CountedModel(SatModel):
    def __init__(self, graph: Incidence, limits: Limits, meter: Meter) -> None:
        self.solver = _CountedSolver(graph, limits, meter)
        Model.__init__(self, graph, limits)
        self._size = SizeLimit(self)


class CountedRotations(Rotations):
    def __init__(self, question: CycleQuestion, limits: Limits, meter: Meter) -> None:
        super().__init__(question, limits)
        self._meter, self._steps_a_move = meter, STEPS_A_ROTATION + len(question.around) // VERTICES_A_STEP

    def go_on(self, moves: int) -> list[int] | None:
        for _ in range(moves):
            self._meter.conflicts_left()
            self._meter.charge(self._steps_a_move)
            if cycle := super().go_on(1):
                return cycle
        return None


class CountedRefinement(RefiningSolver):
    def __init__(self, model: Model, inside: Members, meter: Meter) -> None:
        self._meter = meter
        super().__init__(model, inside)

    def first_set(self, second_method: Callable[[int], Members | None]) -> Members | None:
        """The work of the second method would not be counted, so it gets no turn."""
        return self.find()

    def _cover(self) -> Iterator[tuple[Members, Members]]:
        for each in super()._cover():
            self._meter.conflicts_left()
            self._meter.charge(2 * self._model.graph.length)
            yield each
