"""The engines for frequency at most two, where the minimal stopping sets are the cycles of a multigraph.

`auto` asks every instance whether they apply, so their algorithms are imported only when they run.
"""

from __future__ import annotations

from contextlib import closing
from dataclasses import dataclass

from ...core.batch import Batches
from ...core.bounds import Bounds
from ...core.errors import GaveWay
from ...core.incidence import Members
from ...core.limits import Limits
from ...core.question import Question
from ...core.tuning import TUNING
from ..options import Option
from .protocol import Engine, Listing, Task


@dataclass(frozen=True)
class CyclesEngine(Engine):
    algorithm: str = "compiled"
    lists_by_size = False

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        if question.graph.frequency > 2:
            return f"needs frequency at most 2, but the frequency is {question.graph.frequency}"
        if listing.by_size:
            return "cannot list in order of size; choose the engine search"
        return super().misfit(question, task, listing)

    def is_polynomial(self, question: Question, task: Task) -> bool:
        return task != "extend" and not question.inside

    def options_used(self, task: Task) -> set[Option]:
        return {"threads"} if self.algorithm == "compiled" and task != "minimum" else set()

    def enumerate(self, question: Question, listing: Listing, limits: Limits) -> Batches:
        from ...enumerate.cycles.listing import cycles_by_passes, edge_cycles

        if listing.only_counts and question.max_size is not None and self.algorithm == "compiled":
            batches = cycles_by_passes(question.graph, limits, question.max_size, listing.completed)
        else:
            batches = edge_cycles(question.graph, limits, question.max_size, self.algorithm)
        return _holding(batches, question.inside) if question.inside else batches

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        from ...enumerate.cycles.listing import shortest_cycle

        if bounds.question.inside:
            super().minimize(bounds, limits)
        else:
            bounds.settle(shortest_cycle(bounds.graph, limits))


def _holding(batches: Batches, inside: Members) -> Batches:
    """No way is known to list only the cycles through given edges with polynomial delay, so all are listed."""
    with closing(batches):
        for batch in batches:
            if (kept := batch.holding(inside)).total or not batch.total:
                yield kept


@dataclass(frozen=True)
class FrontierEngine(CyclesEngine):
    """Extension at frequency two and small width."""

    only_if_promising: bool = False

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        return super().misfit(question, task, listing) if task == "extend" else "decides only extension"

    def options_used(self, task: Task) -> set[Option]:
        return {"seed"}

    def extend(self, question: Question, limits: Limits) -> Members | None:
        from ...enumerate.cycles.extension.bottleneck import find_bottleneck
        from ...enumerate.cycles.extension.frontier import frontier_extension, plan_frontier
        from ...enumerate.cycles.extension.rotations import Rotations, first_moves

        if not question.inside:
            return super().extend(question, limits)
        if self.only_if_promising and find_bottleneck(question.graph, question.inside, limits) is not None:
            return None
        plan = plan_frontier(question.graph, question.inside, limits)
        if self.only_if_promising and not plan.is_promising:
            raise GaveWay(f"the width is {max(plan.sizes)}")
        is_long = self.only_if_promising and plan.expected_states > TUNING.states_before_rotations
        if is_long and (cycle := Rotations(plan.question, limits).go_on(first_moves(plan.question))):
            return plan.question.lift(cycle)
        return frontier_extension(plan, limits)
