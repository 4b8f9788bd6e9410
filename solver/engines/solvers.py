"""The engines that put the question to a SAT solver or to CP-SAT, by the methods of methods/."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from ...core.batch import Batches
from ...core.bounds import Bounds
from ...core.incidence import Incidence, Members
from ...core.kinds import MINIMAL, Kind
from ...core.limits import Limits
from ...core.question import Question
from ...enumerate.shrink import Shrinker
from ..backends.model import Model
from ..backends.sat import DEFAULT_SOLVER, SatModel
from ..methods import blocking, refinement
from ..options import Option
from .protocol import Engine, Listing, Task


@dataclass(frozen=True)
class SolverEngine(Engine):
    """`sat` and `cpsat`."""

    sat_solver: str = DEFAULT_SOLVER
    is_plain: bool = False

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        return None

    def options_used(self, task: Task) -> set[Option]:
        return {"seed", "threads"} if self.name.startswith("cpsat") else {"seed"}

    def plain(self) -> Engine:
        return replace(self, is_plain=True)

    def open_model(self, graph: Incidence, limits: Limits, kind: Kind = MINIMAL) -> Model:
        if self.name.startswith("cpsat"):
            from ..backends.cpsat import CpSatModel

            model: Model = CpSatModel(graph, limits)
        else:
            model = SatModel(graph, limits, self.sat_solver)
        for edge in limits.watch(graph.edges if kind.rules.is_even else ()):
            model.require_even(edge)
        return model

    def enumerate(self, question: Question, listing: Listing, limits: Limits) -> Batches:
        if question.kind == MINIMAL and not self.is_plain and not listing.by_size and question.max_size is None:
            return refinement.enumeration(question.graph, self.open_model, limits)
        open_model, by_size = partial(self.open_model, kind=question.kind), listing.by_size or listing.only_counts
        return blocking.blocking_enumeration(question, open_model, limits, by_size, listing.completed)

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        kind, shrinker = bounds.question.kind, Shrinker(bounds.graph, limits)
        bounds.start_from(shrinker.shrink(range(bounds.graph.n)))
        with self.open_model(bounds.graph, limits, kind) as model:
            if not (kind.has_every_minimal_set or bounds.settled) and bounds.at_most is None:  # is there a set at all?
                if (first := model.solve()) is None:
                    return bounds.settle(None)
                bounds.offer(first)
            model.minimize(bounds, shrinker.shrink if kind.has_every_minimal_set else tuple)

    def extend(self, question: Question, limits: Limits) -> Members | None:
        graph, inside = question.graph, question.in_stopping_set
        if self.is_plain or not inside:
            return blocking.plain_extension(graph, inside, self.open_model, limits)
        if graph.frequency <= 2:
            from ..methods.cycle_extension import cycle_extension

            return cycle_extension(graph, inside, self.open_model, limits)
        return refinement.Extension(graph, inside, limits).decide(self.open_model)

    def omitted(self, question: Question, known: Sequence[Members], limits: Limits) -> Members | None:
        omission = blocking.plain_omission if self.is_plain else refinement.omission
        return omission(question.graph, known, self.open_model, limits)


class OneShotEngine(SolverEngine):
    """Extension in one call, as a second opinion."""

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        return None if task == "extend" else "decides only extension"

    def extend(self, question: Question, limits: Limits) -> Members | None:
        from ..methods.one_shot import one_shot_extension

        return one_shot_extension(question.graph, question.in_stopping_set, (), self.open_model, limits)
