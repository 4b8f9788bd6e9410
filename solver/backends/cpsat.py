"""The engine `cpsat`: a CP-SAT model. Importing this module loads OR-Tools."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import wait
from typing import Any

from ortools.sat.python import cp_model

from ...core.bounds import Bounds
from ...core.cnf.clauses import WIDE, Clause
from ...core.errors import EngineError
from ...core.incidence import Incidence, Members
from ...core.limits import POLL_SECONDS, Limits, cores, in_thread
from ...core.tuning import TUNING
from .model import Model


class CpSatModel(Model):
    """Narrow hyperedges are clauses. A wide one has a variable "is met": members imply it, and it implies two members.

    Constraints are written straight into the model's protocol buffer, which is several times faster than its classes.
    """

    is_incremental = False

    def __init__(self, graph: Incidence, limits: Limits) -> None:
        self.model = cp_model.CpModel()
        self.is_clausal = False
        """Set this where the linear relaxation is of no help: one worker then learns clauses without it."""
        super().__init__(graph, limits)
        self._weights = graph.weights or (1,) * graph.n

    def new_variable(self) -> int:
        self.model.proto.variables.add().domain.extend((0, 1))
        return super().new_variable()

    def add_clause(self, clause: Clause) -> None:
        self.model.proto.constraints.add().bool_or.literals.extend(map(reference, clause))

    def _add_hyperedge(self, edge: Members) -> None:
        if len(edge) <= WIDE:
            return super()._add_hyperedge(edge)
        is_met = self.new_variable()
        self.add_clauses([-(v + 1), is_met] for v in edge)
        _add_linear(self.model, [*edge, reference(is_met)], [1] * len(edge) + [-2], 0, len(edge))

    def require_even(self, edge: Members) -> None:
        self.add_clause([true := self.new_variable()])
        self.model.proto.constraints.add().bool_xor.literals.extend([*edge, reference(true)])  # an odd number are true

    def require_at_most(self, members: Members, limit: int) -> None:
        times = Counter(members)
        _add_linear(self.model, list(times), list(times.values()), 0, limit)

    def solve(self, assumptions: Sequence[int] = (), at_most: int | None = None) -> Members | None:
        model = self._restricted(assumptions, at_most)
        solver = cp_model.CpSolver()
        return self._members(solver.response_proto) if self._run(solver, model) else None

    def minimize(self, bounds: Bounds, shrink: Callable[[Members], Members]) -> None:
        if bounds.settled:
            return
        wanted = bounds.wanted
        model, solver = self._restricted((), wanted), cp_model.CpSolver()
        model.proto.objective.vars.extend(range(self.graph.n))
        model.proto.objective.coeffs.extend(self._weights)
        solutions: list[Members] = []

        def settled() -> bool:
            while solutions:
                bounds.offer(shrink(solutions.pop()))
            return bounds.settled

        class Collector(cp_model.CpSolverSolutionCallback):
            def on_solution_callback(_) -> None:
                solutions.append(self._members(_.response_proto))

        # The solver's bound speaks only of the sets that the model admits.
        solver.best_bound_callback = lambda bound: bounds.rule_out(min(math.ceil(bound - 1e-6) - 1, wanted))
        status = self._run(solver, model, Collector(), settled)
        if status:
            bounds.offer(shrink(self._members(solver.response_proto)))
        if status is not None:
            bounds.rule_out(wanted)

    def _restricted(self, assumptions: Sequence[int], at_most: int | None) -> cp_model.CpModel:
        if not assumptions and at_most is None:
            return self.model
        model = self.model.clone()
        model.proto.constraints.add().bool_and.literals.extend(map(reference, assumptions))
        if at_most is not None:
            _add_linear(model, range(self.graph.n), self._weights, 0, min(at_most, sum(self._weights)))
        return model

    def _members(self, response: Any) -> Members:
        return tuple(v for v, value in zip(range(self.graph.n), response.solution) if value)

    def _workers(self) -> int:
        """With fewer threads than cores, the full portfolio would take cores that the caller did not give."""
        threads = self.limits.threads
        if self.is_clausal or threads == 1 or self.graph.length <= TUNING.cpsat_small_length:
            return 1
        return threads if threads < cores() else max(TUNING.cpsat_workers, threads)

    def _run(
        self, solver: Any, model: cp_model.CpModel, callback: Any = None, enough: Callable[[], bool] = lambda: False
    ) -> bool | None:
        """Whether the model has a solution, which is then optimal; None if stopped because `enough` was reached."""
        self.limits.check()
        solver.parameters.catch_sigint_signal = False  # it would replace the handler for good
        solver.parameters.random_seed = self.limits.seed
        solver.parameters.num_workers = self._workers()
        if self.is_clausal:
            solver.parameters.linearization_level = 0
        solving = in_thread(lambda: solver.solve(model, callback))
        try:
            while not wait([solving], POLL_SECONDS).done:
                if enough():
                    return None
                self.limits.check()
        finally:
            in_thread(lambda: _stop(solver, solving))
            wait([solving], 0.5)
        status = solving.result()
        if status not in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
            raise EngineError(f"CP-SAT ended with status {solver.status_name(status)}")
        return bool(status == cp_model.OPTIMAL)

    def close(self) -> None:
        """Nothing outlives a call."""


def reference(literal: int) -> int:
    """CP-SAT counts variables from 0, and writes the negation of r as -r - 1."""
    return literal - 1 if literal > 0 else literal


def _add_linear(model: Any, variables: Sequence[int], coefficients: Sequence[int], low: int, high: int) -> None:
    linear = model.proto.constraints.add().linear
    linear.vars.extend(variables)
    linear.coeffs.extend(coefficients)
    linear.domain.extend((low, high))


def _stop(solver: Any, solving: Any) -> None:
    """A request to stop is lost if it comes before the solver has started, so repeat it."""
    while not solving.done():
        solver.stop_search()
        wait([solving], POLL_SECONDS)
