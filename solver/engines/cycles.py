"""The engines for frequency at most two, where the minimal stopping sets are the cycles of a multigraph.

`auto` asks every instance whether they apply, so their algorithms are imported only when they run.
"""

from __future__ import annotations

from dataclasses import dataclass

from ...core.batch import Batches
from ...core.bounds import Bounds
from ...core.errors import Undecided
from ...core.incidence import Members
from ...core.limits import Limits
from ...core.question import Question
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

    def is_polynomial(self, task: Task) -> bool:
        return task != "extend"

    def options_used(self, task: Task) -> set[Option]:
        return {"threads"} if self.algorithm == "compiled" and task != "minimum" else set()

    def enumerate(self, question: Question, listing: Listing, limits: Limits) -> Batches:
        from ...enumerate.cycles.listing import cycles_by_passes, edge_cycles

        if listing.only_counts and question.max_size is not None and self.algorithm == "compiled":
            return cycles_by_passes(question.graph, limits, question.max_size, listing.completed)
        return edge_cycles(question.graph, limits, question.max_size, self.algorithm)

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        from ...enumerate.cycles.listing import shortest_cycle

        bounds.settle(shortest_cycle(bounds.graph, limits))


@dataclass(frozen=True)
class FrontierEngine(CyclesEngine):
    """Extension at frequency two and small width."""

    only_if_promising: bool = False

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        return super().misfit(question, task, listing) if task == "extend" else "decides only extension"

    def options_used(self, task: Task) -> set[Option]:
        return {"seed"}

    def extend(self, question: Question, limits: Limits) -> Members | None:
        from ...enumerate.cycles.extension.frontier import frontier_extension, plan_frontier

        if not question.in_stopping_set:
            return super().extend(question, limits)
        plan = plan_frontier(question.graph, question.in_stopping_set, limits)
        if self.only_if_promising and not plan.is_promising:
            raise Undecided(f"the width is {plan.width}")
        return frontier_extension(plan, limits)
