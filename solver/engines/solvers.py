"""The engines that put the question to a SAT solver or to CP-SAT, by the methods of methods/."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass, replace

from ...core.bounds import Bounds
from ...core.incidence import Incidence, Members
from ...core.kinds import MINIMAL, Kind
from ...core.limits import Limits
from ...core.question import Question
from ...enumerate.first_codeword import first_even_set
from ...enumerate.shrink import Shrinker
from ..backends.model import Model
from ..backends.sat import DEFAULT_SOLVER, SatModel
from ..lemmas.evidence import Evidence
from ..methods.blocking import PlainSolver
from ..methods.refinement import RefiningSolver
from ..methods.set_solver import SetSolver
from ..options import Option
from .incremental import IncrementalEngine
from .protocol import Listing, Task


@dataclass(frozen=True)
class SolverEngine(IncrementalEngine):
    """`sat` and `cpsat`."""

    sat_solver: str = DEFAULT_SOLVER

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        return None

    def options_used(self, task: Task) -> set[Option]:
        return {"seed", "threads"} if self.name.startswith("cpsat") else {"seed"}

    def plain(self) -> SolverEngine:
        return replace(self, is_plain=True)

    def open_model(self, graph: Incidence, limits: Limits, kind: Kind = MINIMAL) -> Model:
        if self.name.startswith("cpsat"):
            from ..backends.cpsat import CpSatModel

            model: Model = CpSatModel(graph, limits)
        else:
            model = SatModel(graph, limits, self.sat_solver)
        for edge in limits.watch(graph.edges if kind.rules.is_even else ()):
            model.require_even(edge)
        for quota in limits.watch(kind.quotas):
            model.require_at_most(*quota)
        if kind.observables is not None:
            model.add_clause([model.parity_of(row) for row in kind.observables if row])
        return model

    def refining(self, model: Model, inside: Members, lemmas: list[Members] | None, takes_more: bool) -> SetSolver:
        return RefiningSolver(model, inside, lemmas, takes_more)

    def open(
        self, question: Question, limits: Limits, takes_more: bool = False, evidence: Evidence | None = None
    ) -> SetSolver:
        with ExitStack() as unless_opened:
            model = unless_opened.enter_context(self.open_model(question.graph, limits, question.kind))
            if self.is_plain or question.kind != MINIMAL:
                solver: SetSolver = PlainSolver(question, model)
            else:
                solver = self.refining(model, question.inside, evidence.lemmas if evidence else None, takes_more)
            unless_opened.pop_all()
            return solver

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        """Without N, a smallest stopping set is minimal by itself, so the model alone can find it."""
        question, kind = bounds.question, bounds.question.kind
        if question.inside and kind.rules.is_minimal:
            return super().minimize(bounds, limits)
        if kind.rules.is_even and (codeword := first_even_set(question, limits)):
            bounds.offer(codeword)
        shrinker = Shrinker(bounds.graph, limits)
        bounds.start_from(shrinker.shrink(range(bounds.graph.n), question.inside))
        with self.open_model(bounds.graph, limits, kind) as model:
            model.add_clauses([v + 1] for v in question.inside)
            may_have_no_set = bounds.best is None and not (kind.has_every_minimal_set or bounds.settled)
            if may_have_no_set and bounds.at_most is None:
                if (first := model.solve()) is None:
                    return bounds.settle(None)
                bounds.offer(first)
            may_shrink = kind.has_every_minimal_set
            model.minimize(bounds, lambda found: shrinker.shrink(found, question.inside) if may_shrink else found)

    def extend(self, question: Question, limits: Limits) -> Members | None:
        if question.inside and question.graph.frequency <= 2 and not self.is_plain:
            from ..methods.cycle_extension import cycle_extension

            return cycle_extension(question.graph, question.inside, self.open_model, limits)
        return super().extend(question, limits)


class OneShotEngine(SolverEngine):
    """Extension in one call, as a second opinion."""

    is_incremental = False

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        return None if task == "extend" else "decides only extension"

    def extend(self, question: Question, limits: Limits) -> Members | None:
        from ..methods.one_shot import one_shot_extension

        return one_shot_extension(question.graph, question.inside, (), self.open_model, limits)
