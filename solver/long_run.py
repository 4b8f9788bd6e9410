"""A run with a checkpoint, a cluster or a certificate: the search on the original elements, with a journal.

So saved work outlives presolve, and the search can write its own proof. A run that only wants a certificate goes the
usual way where another engine fits, or where presolve does most of the work.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from ..core.as_sent import AsSent
from ..core.batch import Batches
from ..core.bounds import Bounds
from ..core.errors import Undecided
from ..core.files.atomic import require_writable
from ..core.incidence import Incidence
from ..enumerate.search.driver import Search
from ..enumerate.search.problem import Problem
from ..enumerate.search.resumable.checkpoint import CheckpointFile
from ..enumerate.search.resumable.journal import Journal
from ..enumerate.shrink import Shrinker
from ..verify.minimality import flaw_as
from . import choice
from .engines.protocol import Listing, Task
from .engines.registry import engine_named
from .engines.search import searched
from .options import Options
from .run import Run

LARGE = 1_000_000
"""From this incidence length on, a walk through the instance in Python takes seconds."""


class LongRun(Run):
    def __init__(self, options: Options) -> None:
        super().__init__(options)
        require_writable(options.checkpoint)
        self._file: CheckpointFile | None = None

    def close(self) -> None:
        if self._file:
            self._file.close()

    def _searches(self, graph: Incidence, task: Task, listing: Listing) -> bool:
        """Whether the search runs on the original elements."""
        if self.options.is_long_run:
            used = engine_named("search").options_used(task) - (set() if self.options.client is None else {"threads"})
            self.options.warn_of_unused("the search with a checkpoint or a cluster", used)
            return True
        try:
            rest = self._prepare(graph, task, listing)[0]
        except Undecided:
            return False
        if not rest.n or (2 * rest.n <= graph.n and not self.options.needs_format_2):
            return False
        if is_search := (self._requested or choice.preferred(rest.graph, task, listing)[0]).name == "search":
            self._warn_for_auto([rest], task, listing)
        return is_search

    def _open_journal(self, graph: Incidence, has_sets: bool, **question: Any) -> Journal:
        self.engine, path = "search", self.options.checkpoint
        question |= {"codewords": True} if self.options.kind.is_even else {}
        if path is not None:
            as_sent = self.options.as_sent or AsSent(graph)
            digest = self.limits.abandonable(lambda: as_sent.whole.digest, as_sent.whole.length > LARGE)
            question |= {name: list(each) for name, each in as_sent.sets.items()}
            self._file = CheckpointFile(path, digest, question)
        self.journal = Journal(Problem.of(graph, self.options.kind), self._file)
        if self.options.certificate is not None:
            self.journal.keep_proof(has_sets)
        return self.journal

    @contextmanager
    def _search(self, journal: Journal) -> Iterator[Search]:
        with ExitStack() as stack:
            cluster = None
            if self.options.client is not None:
                from ..core.parallel.cluster import open_cluster

                cluster = stack.enter_context(open_cluster(self.options.client, self.limits))
            yield Search(journal.problem, self.limits, journal=journal, cluster=cluster)

    def minimize(self, bounds: Bounds) -> None:
        graph = bounds.graph
        if not self._searches(graph, "minimum", Listing(kind=bounds.kind)):
            return super().minimize(bounds)
        journal = self._open_journal(graph, False, task="minimum", at_most=bounds.at_most)
        if journal.best is not None:
            # A large set is checked only once, before it is shown.
            if journal.file and graph.length <= LARGE and flaw_as(bounds.kind, graph, journal.best):
                raise journal.file.refusal(f"the checkpoint's best set is not a {bounds.kind.name.removesuffix('s')}")
            bounds.offer(journal.best)
        bounds.rule_out(journal.complete_up_to)
        self._settle_if_punctured_stop(bounds)
        if self.limits.progress:
            self.limits.progress.engine, self.limits.progress.bounds = self.engine, bounds
        with self._search(journal) as search:
            if bounds.best is None:
                bounds.start_from(Shrinker(graph, self.limits).shrink(range(graph.n)))
            search.minimize(bounds)

    def enumerate(self, graph: Incidence, listing: Listing) -> Batches:
        if not self._searches(graph, "enumerate", listing):
            return super().enumerate(graph, listing)
        question: dict[str, Any] = {"task": "spectrum", "minimal": listing.kind.is_minimal}
        if not listing.only_counts:
            question = {"task": "enumerate", "by_size": listing.by_size}
            question |= {} if listing.kind.is_minimal else {"minimal": False}
        journal = self._open_journal(graph, not listing.only_counts, **question, max_size=listing.max_size)
        listing.completed(journal.complete_up_to)

        def batches() -> Batches:
            if journal.file and journal.output and not journal.describe_output:
                raise journal.file.refusal("the checkpoint's sets are in an output file; give the same -o to go on")
            with self._search(journal) as search:
                yield from searched(search, listing)

        return self._reported(batches(), listing)
