"""The engine `search`: the branch and bound of enumerate/search/.

It branches on elements and peels after each choice, as do E. Rosnes and Ø. Ytrehus, "An efficient algorithm to find all
small-size stopping sets of low-density parity-check matrices", IEEE Trans. Inf. Theory 55(9), 2009. Where they bound a
node by a linear program, it counts hyperedges, or takes a feasible solution of that program's dual.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from typing import Any

from ...core.batch import Batches
from ...core.bounds import Bounds
from ...core.incidence import Members
from ...core.limits import Limits
from ...core.question import Question
from ...enumerate.first_codeword import first_even_set
from ...enumerate.search.driver import Search
from ...enumerate.search.forecasting import watched_search
from ...enumerate.search.problem import Problem
from ...enumerate.search.resumable.journal import Journal
from ...enumerate.search.strides import Pace
from ...enumerate.shrink import Shrinker
from ..options import Option
from .protocol import Engine, Listing, Task


@dataclass(frozen=True)
class SearchEngine(Engine):
    journal: Journal | None = None
    """That of the question which it will be asked, if the search is to be saved or traced."""
    client: Any = None
    """The public keyword."""

    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        return None

    def options_used(self, task: Task) -> set[Option]:
        used: set[Option] = {"seed"} if task == "minimum" else set()  # only upper bounds are sought at random
        return used | {"threads"} if self.client is None else used

    @contextmanager
    def _search(self, question: Question, limits: Limits, is_one_pass: bool = False) -> Iterator[Search]:
        with ExitStack() as stack:
            cluster = None
            if self.client is not None:
                from ...core.parallel.cluster import open_cluster

                cluster = stack.enter_context(open_cluster(self.client, limits))
            yield watched_search(self.journal or Journal(Problem.of(question)), limits, cluster, is_one_pass)

    def enumerate(self, question: Question, listing: Listing, limits: Limits) -> Batches:
        if (journal := self.journal) is not None:
            listing.completed(journal.complete_up_to)
            if journal.file and journal.output and not journal.describe_output:
                raise journal.file.refusal("the checkpoint's sets are in an output file; give the same -o to go on")
        pace: Pace = "each size" if listing.by_size else "growing, then at once" if listing.only_counts else "at once"
        with self._search(question, limits, pace == "at once") as search, closing(search.sets(pace)) as batches:
            for batch in batches:
                listing.completed(search.journal.complete_up_to)
                yield batch

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        self._settle(bounds, limits, "growing")

    def _settle(self, bounds: Bounds, limits: Limits, pace: Pace) -> None:
        if self.journal is not None:
            if self.journal.best is not None:
                bounds.offer(self.journal.best)
            bounds.rule_out(self.journal.complete_up_to)
        if bounds.best is None:
            _find_first_set(bounds, limits)
        with self._search(bounds.question, limits) as search:
            search.minimize(bounds, pace)

    def extend(self, question: Question, limits: Limits) -> Members | None:
        """Is there a set of at most the size of all elements? So a checkpoint keeps a yes, as it does for a minimum."""
        bounds = Bounds(replace(question, max_size=question.graph.size_of(range(question.graph.n))))
        self._settle(bounds, limits, "at once")
        return bounds.best


def _find_first_set(bounds: Bounds, limits: Limits) -> None:
    """So even a short run has an upper bound. This may also show that there is no set."""
    inside, rules = bounds.question.inside, bounds.question.kind.rules
    if not rules.is_even:
        shrinker = Shrinker(bounds.graph, limits)
        first = shrinker.shrink(range(bounds.graph.n), inside)
        bounds.start_from(shrinker.shrink(first) if inside and rules.is_minimal else first)
    elif codeword := first_even_set(bounds.question, limits):
        bounds.offer(codeword)
    elif codeword is not None:
        bounds.settle(None)
