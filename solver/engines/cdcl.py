"""The engine `cdcl`: the solver of solver/cdcl/."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from ...core.batch import Batches
from ...core.bounds import Bounds
from ...core.errors import GaveWay
from ...core.kinds import MINIMAL
from ...core.limits import Limits
from ...core.question import Question
from ...core.tuning import TUNING
from ..cdcl.solver import Cdcl, Patience
from ..lemmas.evidence import Evidence
from ..methods.first_set import find_first
from ..methods.set_solver import SetSolver
from ..options import Option
from .incremental import IncrementalEngine
from .long_lists import with_successors
from .protocol import Listing, Task


@dataclass(frozen=True)
class CdclEngine(IncrementalEngine):
    gives_way: bool = False
    """Whether it leaves a question to other engines where they promise more."""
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
        elif self.gives_way:  # a question that requires further elements gets no second method until it is asked afresh
            patience = Patience(TUNING.brief_steps if takes_more else math.inf, TUNING.conflicts_before_giving_way)
        graph = replace(graph, edges=tuple(sorted(graph.edges))) if evidence else graph
        return Cdcl(graph, question.inside, limits, patience, takes_more, evidence)

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        """As a preliminary, it only seeks a first set. If N lies in none, a search would take long to see that."""
        if not self.is_preliminary:
            return super().minimize(bounds, limits)
        with self.open(bounds.question, limits) as solver:
            find_first(solver, bounds, limits)
        if not bounds.settled:
            raise GaveWay("a first set was found")

    def enumerate(self, question: Question, listing: Listing, limits: Limits) -> Batches:
        batches = super().enumerate(question, listing, limits)
        return with_successors(batches, question, limits) if self.gives_way else batches
