"""The hardness of an instance for coatom itself: presolve and the engine `sat`, in the steps of methods/counting.py."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple, cast

from ..core.bounds import Bounds
from ..core.incidence import Incidence, Members
from ..core.kinds import MINIMAL, Kind
from ..core.limits import Limits
from ..core.question import Question
from ..reductions.families.problem import Problem
from ..solver.backends.model import Model
from ..solver.engines.protocol import Task
from ..solver.engines.solvers import SolverEngine
from ..solver.methods.counting import (
    SETUP_STEPS_AN_INCIDENCE,
    STEPS_A_CONFLICT,
    BudgetSpent,
    CountedModel,
    CountedRefinement,
    CountedRotations,
    Meter,
)
from ..solver.methods.cycle_extension import cycle_extension
from ..solver.methods.refinement import RefiningSolver
from ..solver.methods.set_solver import SetSolver
from ..solver.options import Options
from ..solver.run import Run
from .hardness import Effort


class Work(NamedTuple):
    satisfiable: bool | None
    """None if the budget ran out. A finished enumeration ends with a refutation, so has False."""
    steps: int
    conflicts: int


@dataclass(frozen=True)
class _CountedEngine(SolverEngine):
    meter: Meter = field(kw_only=True)

    def open_model(self, graph: Incidence, limits: Limits, kind: Kind = MINIMAL) -> Model:
        return CountedModel(graph, limits, self.meter)

    def refining(self, model: Model, inside: Members, lemmas: list[Members] | None, takes_more: bool) -> SetSolver:
        return CountedRefinement(model, inside, self.meter) if inside else RefiningSolver(model, inside)

    def extend(self, question: Question, limits: Limits) -> Members | None:
        graph, inside = question.graph, question.inside
        if graph.frequency <= 2:
            return cycle_extension(graph, inside, self.open_model, limits, partial(CountedRotations, meter=self.meter))
        return super().extend(question, limits)


def own_work(problem: Problem, limits: Limits, budget: int) -> Work:
    """Nothing of the planted answer is used."""
    meter = Meter(budget)
    meter.charge(SETUP_STEPS_AN_INCIDENCE * _length(problem))
    try:
        meter.conflicts_left()
        satisfiable = _decide(problem, limits, meter)
    except BudgetSpent:
        return Work(None, budget, meter.conflicts)
    return Work(satisfiable, meter.steps, meter.conflicts)


def own_effort(problem: Problem, conflicts: int, limits: Limits) -> Effort:
    """For a family without a source: the conflicts among those steps, within about this many."""
    work = own_work(problem, limits, 2 * STEPS_A_CONFLICT * conflicts + SETUP_STEPS_AN_INCIDENCE * _length(problem))
    return Effort(work.satisfiable, work.conflicts)


def _length(problem: Problem) -> int:
    return problem.hypergraph.incidence.length + sum(map(len, problem.known))


def _decide(problem: Problem, limits: Limits, meter: Meter) -> bool:
    options = Options("sat", replace(limits, threads=1, seed=0, progress=None))
    run = Run(problem.question, cast(Task, problem.task), options, own_engine=_CountedEngine("sat", meter=meter))
    if problem.task == "extend":
        return run.extend() is not None
    if problem.task == "omitted":
        return run.omitted(problem.known) is not None
    if problem.task == "minimum":
        run.minimize(bounds := Bounds(run.question))
        return bounds.upper <= (problem.at_most or 0)
    deque(run.enumerate(), maxlen=0)
    return False
