"""The one driver of the search. It deepens a problem pass by pass, and every task is a way of reading the passes.

A journal's file, its proof and a cluster each change where the passes' work goes, never what is searched.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from contextlib import closing
from functools import cached_property, partial
from typing import TYPE_CHECKING

from ...core.batch import Batch, Batches
from ...core.bounds import Bounds
from ...core.errors import Undecided
from ...core.limits import Limits
from ...core.parallel.executors import Executor
from ...core.tuning import TUNING
from ..scheduler import Outcome, Scheduler, Task, work
from .events import Event, Events, FindersPaused, Found, PassBegan, PassEnded
from .kernels.registry import choose_kernel
from .kernels.state import NO_LIMIT, Goal
from .problem import Problem
from .resumable.journal import Journal
from .strides import Pace, Strides
from .symmetry_uptake import SymmetryUptake
from .units import WorkUnit
from .walker import SearchTree

if TYPE_CHECKING:
    from .upper_bounds.portfolio import Portfolio

LONG_PREPARATION = 100_000
"""With more incidences, deriving a kernel's tables could overrun a limit noticeably."""


class Search:
    """It answers the question of the journal's problem. The `observer` is shown every event."""

    def __init__(
        self,
        journal: Journal,
        limits: Limits,
        cluster: Executor | None = None,
        observer: Callable[[Event], None] = lambda event: None,
    ) -> None:
        self.journal, self._limits, self._cluster, self._observer = journal, limits, cluster, observer
        self._symmetry = SymmetryUptake(journal, limits)
        self._nodes = self._steps = 0

    @property
    def problem(self) -> Problem:
        """It changes when symmetry is taken up."""
        return self.journal.problem

    def sets(self, pace: Pace = "at once") -> Batches:
        """The sets that earlier runs have not delivered. After each pass comes an empty batch, and by then the
        journal's `complete_up_to` has grown.
        """
        journal, max_size = self.journal, self.problem.question.max_size
        last_size = NO_LIMIT - 1 if max_size is None else min(max_size, NO_LIMIT - 1)
        with closing(self.passes(pace, lambda: last_size)) as events:
            for event in events:
                if isinstance(event, PassEnded):
                    yield Batch.of([])
                elif isinstance(event, Found):
                    for images in self.problem.with_images(event.sets):
                        new = journal.undelivered.among(images) if journal.undelivered else images
                        if new.total:
                            journal.count(new)
                            yield new
        journal.is_finished = True
        journal.save()

    def minimize(self, bounds: Bounds, pace: Pace = "growing") -> None:
        """Settle the bounds. Within a pass, each set that is found, here or by a finder, lowers the size limit."""
        journal = self.journal
        journal.bounds = bounds
        bounds.rule_out(journal.complete_up_to)
        with closing(self.passes(pace, lambda: -1 if bounds.settled else bounds.wanted)) as events:
            for event in events:
                if isinstance(event, Found):
                    problem = self.problem
                    for sets in problem.with_images(event.sets) if problem.has_extra_elements else [event.sets]:
                        bounds.offer(sets.smallest(problem.tables.weight))
                elif isinstance(event, PassEnded):
                    bounds.rule_out(event.complete_up_to)
                    journal.complete_up_to = int(bounds.lower) - 1  # a rival may be ahead
                if bounds.settled:
                    break
        journal.save()

    def passes(self, pace: Pace, last_size: Callable[[], int]) -> Events:
        """The deepening loop. The last size may fall meanwhile."""
        # Without a size limit, the trees of small parity-check matrices have 2^(0.6 n - 3) nodes or more.
        journal, nodes_in_all = self.journal, 2 ** min(0.6 * self.problem.graph.n - 3, 99)
        is_resumed, least_weight = journal.size < NO_LIMIT, self.problem.graph.least_positive_weight
        strides = Strides(pace, self.problem.largest_size, nodes_in_all, is_resumed, least_weight)
        step = self.problem.kind.size_step(self.problem.graph)

        def goal() -> Goal:
            least = journal.complete_up_to + 1
            distance = self.problem.size_without_containment(min([least, *journal.counts]))
            return Goal(min(journal.size, last_size()) // step * step, least, distance, self.problem.kind.rules)

        while journal.complete_up_to < last_size():
            self._nodes, is_whole = 0, journal.units is None
            if is_whole:
                journal.size, journal.next_size = strides.next_size(journal.complete_up_to, last_size()), NO_LIMIT
                yield self._observed(PassBegan(journal.size, lambda: self._nodes))
            yield from self._pass(goal)
            if is_whole:
                strides.record(journal.size, self._nodes)
            reached = max(goal().max_size, journal.next_size - 1)
            last_before_a_multiple = reached + (-reached - 1) % step
            journal.end_pass(min(last_before_a_multiple, last_size()))
            yield self._observed(PassEnded(journal.complete_up_to))

    def _observed(self, event: Event) -> Event:
        self._observer(event)
        return event

    def _pass(self, goal: Callable[[], Goal]) -> Events:
        journal, symmetry = self.journal, self._symmetry
        try:
            if not symmetry.has_sought:
                if journal.units is None and (outcome := self._try_without_symmetry(goal())):
                    if journal.proof:
                        journal.proof.begin_pass(self.problem)
                    yield from self._taken_in(outcome)
                    return
                symmetry.seek()
        except Undecided:
            journal.save()
            raise
        symmetry.adopt_if_due()
        if journal.units is None:
            journal.begin_pass()
        yield from self._walk(goal)

    def _try_without_symmetry(self, goal: Goal) -> Outcome[WorkUnit] | None:
        """The whole pass, if it ends sooner than looking for automorphisms would."""
        if self._cluster or (steps := self._symmetry.steps_to_wait()) <= 0:
            return None
        outcome = work(Task(self._tree(goal), self.problem.units(), math.inf, steps), self._limits)
        self._symmetry.steps_without += outcome.steps
        return None if outcome.units else outcome

    def _walk(self, goal: Callable[[], Goal]) -> Events:
        """What is left of the journal's pass."""
        journal = self.journal

        def save(is_last: bool) -> None:
            if is_last or (journal.is_due and time.monotonic() < self._limits.deadline):
                journal.units = scheduler.booked()
                journal.save(is_last)

        scheduler = Scheduler(self._tree(goal()), journal.units or [], self._limits, self._cluster, save)
        with closing(scheduler.outcomes()) as outcomes:
            for outcome in outcomes:
                may_pause = journal.bounds is not None and scheduler.allows_pause()
                if may_pause or (journal.bounds and outcome.found):  # a minimum may be settled, and saved, at any event
                    journal.units = scheduler.booked()
                yield from self._taken_in(outcome)
                if may_pause and self._steps >= TUNING.steps_before_finding and not self.problem.question.inside:
                    try:
                        self._portfolio.take_turn_if_due(self.problem, scheduler.executor, self._steps)
                    except (Undecided, KeyboardInterrupt):
                        save(is_last=True)
                        raise
                    yield self._observed(FindersPaused())
                scheduler.tree = self._tree(goal())

    def _tree(self, goal: Goal) -> SearchTree:
        problem, is_traced = self.problem, self.journal.proof is not None
        is_long = not problem.prepared and len(problem.tables.members) > LONG_PREPARATION
        name = self._limits.abandonable(partial(choose_kernel, problem, goal, self._steps), is_long)
        return SearchTree.of(problem, goal, name, is_traced)

    @cached_property
    def _portfolio(self) -> Portfolio:
        from .upper_bounds.portfolio import Portfolio

        assert self.journal.bounds
        return Portfolio(self.journal.bounds, self.journal, self._limits)

    def _taken_in(self, outcome: Outcome[WorkUnit]) -> Events:
        self._nodes, self._steps = self._nodes + outcome.tally.nodes, self._steps + outcome.steps
        self.journal.next_size = min(self.journal.next_size, outcome.tally.next_size)
        if self.journal.proof:
            self.journal.proof.add_units(outcome.tally.traced)
        for sets in map(self.problem.counted, outcome.found):
            if sets.total:
                yield self._observed(Found(sets))
