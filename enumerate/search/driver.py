"""The one driver of the search. It deepens a problem pass by pass, and every task is a way of reading the passes.

A journal, its proof and a cluster each change where the passes' work goes, never what is searched.
"""

from __future__ import annotations

import math
import time
from collections import deque
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from ...core.batch import Batch, Batches
from ...core.bounds import Bounds
from ...core.errors import Undecided, optional_work
from ...core.incidence import Members
from ...core.kernels.arrays import Array
from ...core.limits import Limits
from ...core.parallel.executors import Executor
from ...core.tuning import TUNING
from ..scheduler import Outcome, Scheduler, Task, work
from .kernels.registry import choose_kernel
from .kernels.state import NO_LIMIT, Goal, Log
from .problem import Problem
from .resumable.journal import Journal
from .staircase import Corner, find_corner
from .strides import Pace, Strides
from .symmetry import Symmetry, find_symmetry, steps_worth_symmetry
from .units import Undelivered, WorkUnit
from .walker import SearchTree

if TYPE_CHECKING:
    from .upper_bounds.portfolio import Portfolio

END_OF_PASS, END_OF_TURN = Batch.of([]), Batch.of([])
LONG_PREPARATION = 100_000
"""With more incidences, deriving a kernel's tables could overrun a limit noticeably."""


class Search:
    """It answers one question. With a `log` it runs on one thread, and writes there a tree of format 1."""

    def __init__(
        self,
        problem: Problem,
        limits: Limits,
        *,
        journal: Journal | None = None,
        cluster: Executor | None = None,
        log: Log | None = None,
    ) -> None:
        self.journal = journal or Journal(problem)
        self.problem = self.journal.problem
        self.generators: list[Array] = []
        """Of the automorphisms that this search has found and uses."""
        self._limits, self._cluster, self._log = replace(limits, threads=1) if log else limits, cluster, log
        self._forecast = limits.progress.new_forecast(is_proof=log is not None) if limits.progress else None
        self._has_sought_symmetry = self.journal.knows_symmetry
        self._unused_symmetry: Symmetry | None = None
        self._corner: Corner | None = None
        self._bounds: Bounds | None = None
        self._nodes = self._steps = self._steps_without_symmetry = 0

    def sets(self, max_size: int | None, pace: Pace = "at once") -> Batches:
        """The sets that earlier runs have not delivered. After each pass comes an empty batch, and by then the
        journal's `complete_up_to` has grown.
        """
        journal, last_size = self.journal, NO_LIMIT - 1 if max_size is None else min(max_size, NO_LIMIT - 1)
        if pace == "at once" and self._forecast and not self._log:
            self._sample_smaller_sizes(last_size)
        with closing(self._passes(pace, lambda: last_size)) as batches:
            for batch in batches:
                for images in self.problem.with_images(batch) if batch.total else [batch]:
                    if journal.undelivered and images.total and not (images := journal.undelivered.among(images)).total:
                        continue
                    journal.count(images, self.problem)
                    yield images
        journal.is_finished = True
        journal.save()

    def minimize(self, bounds: Bounds) -> None:
        """Settle the bounds. Within a pass, each set that is found, here or by a finder, lowers the size limit."""
        journal = self.journal
        journal.bounds, self._bounds = bounds, bounds
        bounds.rule_out(journal.complete_up_to)
        with closing(self._passes("growing", lambda: -1 if bounds.settled else bounds.wanted)) as batches:
            for batch in batches:
                if batch.total:
                    for sets in self.problem.with_images(batch) if self.problem.corner else [batch]:
                        bounds.offer(sets.smallest(self.problem.tables.weight))
                elif batch is END_OF_PASS:
                    bounds.rule_out(journal.complete_up_to)
                    journal.complete_up_to = int(bounds.lower) - 1  # a rival may be ahead
                if bounds.settled:
                    break
        journal.save()

    def extensions(self, inside: Members) -> Batches:
        """The minimal stopping sets that contain `inside`."""
        graph = self.problem.graph
        # The kernels take for granted that the chosen set holds no stopping set without its last element.
        if not graph.largest_stopping_set(set(range(graph.n)).difference(inside[:-1])):
            units = [WorkUnit.below(0, inside) if inside else WorkUnit(0, graph.n)]
            distance = self.problem.size_without_containment(graph.least_size)
            yield from self._walk(lambda: Goal(NO_LIMIT, 0, distance, True), units, self._limits)

    def _passes(self, pace: Pace, last_size: Callable[[], int]) -> Batches:
        """The deepening loop. It yields one set of each orbit, and END_OF_PASS. The last size may fall meanwhile."""
        # Without a size limit, the trees of small parity-check matrices have 2^(0.6 n - 3) nodes or more.
        journal, nodes_in_all = self.journal, 2 ** min(0.6 * self.problem.graph.n - 3, 99)
        strides = Strides(pace, self.problem.largest_size, nodes_in_all, is_resumed=journal.size < NO_LIMIT)
        kind, step = self.problem.kind, self.problem.size_step

        def goal() -> Goal:
            least = journal.complete_up_to + 1
            distance = self.problem.size_without_containment(min([least, *journal.counts]))
            return Goal(min(journal.size, last_size()) // step * step, least, distance, kind.is_minimal, kind.is_even)

        while journal.complete_up_to < last_size():
            if is_whole := journal.units is None:
                journal.size, journal.next_size = strides.next_size(journal.complete_up_to, last_size()), NO_LIMIT
            self._nodes, forecast = 0, self._forecast if is_whole and journal.size < NO_LIMIT - 1 else None
            if forecast:
                forecast.begin(journal.size, lambda: self._nodes)
            yield from self._pass(goal)
            if forecast:
                forecast.finish()
            if is_whole:
                strides.record(journal.size, self._nodes)
            reached = max(goal().max_size, journal.next_size - 1)
            journal.end_pass(min(reached + (-reached - 1) % step, last_size()))
            yield END_OF_PASS

    def _pass(self, goal: Callable[[], Goal]) -> Batches:
        journal = self.journal
        try:
            if not self._has_sought_symmetry:
                if journal.units is None and (outcome := self._try_without_symmetry(goal())):
                    if journal.proof:
                        journal.proof.begin_pass(self.problem)
                    yield from self._taken_in(outcome)
                    return
                self._seek_symmetry()
        except Undecided:
            journal.save()
            raise
        self._adopt_symmetry()
        if journal.units is None:
            journal.begin_pass(self.problem)
        yield from self._walk(goal, journal.units or [], self._limits, is_pass=True)

    def _tree(self, goal: Goal) -> SearchTree:
        problem, is_logged = self.problem, self._log is not None
        is_long = not problem.prepared and len(problem.tables.members) > LONG_PREPARATION
        name = self._limits.abandonable(partial(choose_kernel, problem, goal, is_logged, self._steps), is_long)
        is_traced = self.journal.proof is not None
        return SearchTree(problem.tables, problem.roots, goal, name, problem.prepared[name], is_logged, is_traced)

    def _walk(self, goal: Callable[[], Goal], units: list[WorkUnit], limits: Limits, is_pass: bool = False) -> Batches:
        """The sets of these units. Only the work of a pass goes into the journal."""

        def save(is_last: bool) -> None:
            if is_last or (self.journal.is_due and time.monotonic() < limits.deadline):
                if is_pass:
                    self.journal.units = scheduler.booked()
                self.journal.save(is_last)

        scheduler = Scheduler(self._tree(goal()), units, limits, self._cluster, save)
        with closing(scheduler.outcomes()) as outcomes:
            for outcome in outcomes:
                yield from self._taken_in(outcome) if is_pass else outcome.found
                if self._bounds and self._steps >= TUNING.steps_before_finding and not self._log:
                    try:
                        self._portfolio.take_turn_if_due(self.problem, scheduler.executor, self._steps)
                    except (Undecided, KeyboardInterrupt):
                        save(is_last=True)
                        raise
                    yield END_OF_TURN
                scheduler.tree = self._tree(goal())

    @cached_property
    def _portfolio(self) -> Portfolio:
        from .upper_bounds.portfolio import Portfolio

        assert self._bounds
        return Portfolio(self._bounds, self.journal, self._limits)

    def _taken_in(self, outcome: Outcome[WorkUnit]) -> list[Batch]:
        self._nodes, self._steps = self._nodes + outcome.tally.nodes, self._steps + outcome.steps
        self.journal.next_size = min(self.journal.next_size, outcome.tally.next_size)
        if self.journal.proof:
            self.journal.proof.add_units(outcome.tally.traced)
        if self._log:
            for tokens in outcome.tally.log:
                self._log(tokens)
        return outcome.found

    def _try_without_symmetry(self, goal: Goal) -> Outcome[WorkUnit] | None:
        """The whole pass, if it ends sooner than looking for automorphisms would."""
        steps = steps_worth_symmetry(self.problem.graph) - 3 * self._steps_without_symmetry  # each pass is larger
        if self._cluster or steps <= 0:
            return None
        outcome = work(Task(self._tree(goal), self.problem.units(), math.inf, steps), self._limits)
        self._steps_without_symmetry += outcome.steps
        return None if outcome.units else outcome

    def _seek_symmetry(self) -> None:
        """If that takes too long or too much memory, this run goes on without, and a resumed one tries again."""
        self._has_sought_symmetry, graph = True, self.problem.graph
        with optional_work():
            if self._log is None and (corner := find_corner(graph, TUNING.shortest_staircase)):
                closed = Problem.of(corner.closed(graph))
                if symmetry := find_symmetry(closed.graph, closed.roots.order.tolist(), self._limits, True):
                    self._unused_symmetry = Symmetry([], corner.orbits_with_twin(symmetry.orbits, graph.n))
                    self._corner = corner
            if not self._unused_symmetry:
                order = self.problem.roots.order.tolist()
                self._unused_symmetry = find_symmetry(graph, order, self._limits, self._log is None)
            self.journal.knows_symmetry = self._unused_symmetry is None
        self._limits.check()

    def _adopt_symmetry(self) -> None:
        """A pass that began without symmetry starts afresh with it, unless little of the pass is left."""
        journal, symmetry = self.journal, self._unused_symmetry
        if symmetry is None:
            return
        if journal.units is not None:
            if sum(len(unit.whole_roots) for unit in journal.units) <= len(symmetry.orbits):
                return
            journal.undelivered = Undelivered(tuple(self.problem.roots.order.tolist()), journal.units)
        self.problem, self.generators = self.problem.with_orbits(symmetry.orbits, self._corner), symmetry.generators
        self._unused_symmetry, journal.units, journal.knows_symmetry = None, None, True

    def _sample_smaller_sizes(self, last_size: int) -> None:
        """Search a few smaller sizes, only so that a watcher gets a forecast for a single pass."""
        kernel_at = partial(choose_kernel, self.problem, is_logged=False)
        goal = Goal(last_size, 0, 1, self.problem.kind.is_minimal, self.problem.kind.is_even)
        if last_size < self.problem.graph.n and kernel_at(goal) == kernel_at(goal._replace(max_size=1)):
            sample = Search(self.problem, replace(self._limits.within(TUNING.forecast_seconds), progress=None))
            sample._forecast = self._forecast
            with suppress(Undecided):
                deque(sample._passes("each size", lambda: last_size - 3), maxlen=0)
