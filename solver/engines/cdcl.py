"""The engine `cdcl`: the solver of solver/cdcl/."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import chain

from ...core.batch import Batch, Batches
from ...core.bounds import Bounds
from ...core.errors import GaveWay
from ...core.kinds import MINIMAL
from ...core.limits import Limits
from ...core.question import Question
from ...core.tuning import TUNING
from ..cdcl.solver import Cdcl, Patience
from ..lemmas.evidence import Evidence
from ..methods.set_solver import SetSolver, find_first
from ..options import Option
from .incremental import IncrementalEngine
from .protocol import Listing, Task
from .registry import engine_named


@dataclass(frozen=True)
class CdclEngine(IncrementalEngine):
    gives_way: bool = False
    """Whether it leaves a question to the engine sat once its conflicts no longer lead to models."""
    is_presolved: bool = True

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        return None if question.kind == MINIMAL else "finds only minimal stopping sets; choose the engine search"

    def gains_by_presolve(self, question: Question, task: Task) -> bool:
        return self.is_presolved

    def options_used(self, task: Task) -> set[Option]:
        return {"seed"}

    def open(
        self, question: Question, limits: Limits, takes_more: bool = False, evidence: Evidence | None = None
    ) -> SetSolver:
        graph, patience = question.graph, Patience()
        if self.is_preliminary:
            if graph.length > (TUNING.longest_brief_graph if graph.frequency <= 2 else TUNING.longest_brief_instance):
                raise GaveWay("the instance is too large for a brief attempt")
            patience = Patience(TUNING.brief_steps, TUNING.brief_conflicts)
        elif self.gives_way:
            patience = Patience(conflicts_without_a_model=TUNING.conflicts_before_giving_way)
        graph = replace(graph, edges=tuple(sorted(graph.edges))) if evidence else graph
        return Cdcl(graph, question.inside, limits, patience, takes_more, evidence)

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        """As a preliminary, it only seeks a first set. If N lies in none, a search would take long to see that."""
        if not self.is_preliminary:
            return super().minimize(bounds, limits)
        with self.open(bounds.question, limits) as solver:
            find_first(solver, bounds)
        if not bounds.settled:
            raise GaveWay("a first set was found")

    def enumerate(self, question: Question, listing: Listing, limits: Limits) -> Batches:
        delivered: list[Batch] = []
        try:
            for batch in super().enumerate(question, listing, limits):
                delivered += [batch] * self.gives_way
                yield batch
            return
        except GaveWay:
            successor = engine_named("sat")
        assert isinstance(successor, IncrementalEngine)
        with successor.open(question, limits) as solver:
            for members in limits.watch(chain.from_iterable(batch.sets() for batch in delivered), every=1):
                solver.block(members)
            yield from solver.sets(question.max_size)
