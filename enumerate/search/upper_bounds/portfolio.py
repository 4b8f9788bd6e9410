"""The finders take turns with the proof, on the same threads or workers, and each gets time according to what pays.

Together they get as much time as the proof while they keep finding smaller sets, and less and less after that. While
the best set is several times as large as the lower bound, they get more, and their first turn is a long one. The
finders of codewords keep their share for longer, unless the proof comes near the best set.
"""

from __future__ import annotations

import threading
import time
from concurrent.futures import Future, wait
from typing import NamedTuple

import numpy as np

from ....core.bounds import Bounds
from ....core.kernels.arrays import Array
from ....core.limits import POLL_SECONDS, Limits
from ....core.parallel.executors import Executor
from ....core.tuning import TUNING
from ...shrink import new_peeling, shrink
from ..problem import Problem
from ..resumable.journal import Journal
from .finder import Finder, FinderInput
from .impulse import ImpulseFinder, follow_impulses
from .symmetric import SymmetricFinder

FINDERS: tuple[type[Finder], ...] = ImpulseFinder, SymmetricFinder
MOST_THREADS = 64


class Turn(NamedTuple):
    kinds: list[type[Finder]]
    wanted: int
    seconds: float = 0
    enough: float = 0
    """A set of this size ends the turn."""
    recall: threading.Event | None = None


class ThreadFinders:
    """One finder of each kind, for one thread."""

    def __init__(self, given: FinderInput, random: np.random.Generator) -> None:
        self._given = given
        self._finders = {kind: kind(given, random) for kind in FINDERS}
        self._credit = {kind: kind.credit for kind in FINDERS}
        self._seconds = {kind: 0 if kind is ImpulseFinder else TUNING.impulse_head_start for kind in FINDERS}
        """What each has had, divided by its credit."""
        self.best: Array | None = None

    def work(self, turn: Turn, limits: Limits) -> None:
        """One slice at least."""
        given, wanted, deadline, self.best = self._given, turn.wanted, time.monotonic() + turn.seconds, None
        while True:
            limits.check()
            kind, started = min(turn.kinds, key=self._seconds.__getitem__), time.monotonic()
            found = self._finders[kind].advance(wanted, limits)
            if found is not None and given.kind.has_every_minimal_set:
                found = self._shrunk(found, limits)
            self._seconds[kind] += (time.monotonic() - started) / self._credit[kind]
            if found is not None and given.tables.weight[found].sum() <= wanted:
                self.best, wanted = found, int(given.tables.weight[found].sum()) - 1
                self._credit = {each: each.credit * (TUNING.finder_reward if each is kind else 1) for each in FINDERS}
            is_enough = self.best is not None and wanted < turn.enough
            if is_enough or time.monotonic() >= deadline or (turn.recall and turn.recall.is_set()):
                return

    def _shrunk(self, found: Array, limits: Limits) -> Array:
        tables, order = self._given.tables, found.astype(np.uint32)
        steps = 8 * len(order) * (1 + len(tables.members) // len(tables.weight))
        return order[: shrink.run(limits, steps, tables, new_peeling(tables), order, order[:0])]


def take_turn(job: tuple[ThreadFinders, Turn], limits: Limits) -> ThreadFinders:
    """The first thread to end its turn recalls the others, where it can reach them."""
    finders, turn = job
    finders.work(turn, limits)
    if turn.recall:
        turn.recall.set()
    return finders


class Portfolio:
    def __init__(self, bounds: Bounds, journal: Journal, limits: Limits) -> None:
        self._bounds, self._limits = bounds, limits
        journal.effort = (journal.effort + 1) % 16
        self._random = np.random.default_rng([limits.seed, journal.effort])
        self._problem: Problem | None = None
        self._finders_by_thread: dict[int, ThreadFinders] = {}
        self._last_turn: float | None = None
        self._seconds_due = self._seconds = self._seconds_to_last_find = 0.0

    def take_turn_if_due(self, problem: Problem, executor: Executor | None, steps_so_far: int) -> None:
        """Called often while the proof runs. Without an executor, the finders work in this thread."""
        if self._bounds.settled:
            return
        if problem is not self._problem:  # it has gained its symmetry
            self._problem, self._finders_by_thread = problem, {}
            signature = None if problem.flips is None else np.bitwise_xor.reduce(problem.flips, axis=1)
            self._given = FinderInput(*problem.without_twin(), problem.kind, signature)
        may_compile = steps_so_far >= TUNING.steps_before_compiling
        kinds = [each for each in FINDERS if each.applies(self._given) and follow_impulses.is_ready(may_compile)]
        bounds, now = self._bounds, time.monotonic()
        large_size = TUNING.large_set_factor * bounds.lower
        is_best_large = bounds.upper > large_size
        if self._last_turn is None:
            self._seconds_due = TUNING.finder_turn_seconds if is_best_large else 0
        else:
            self._seconds_due += self._share(is_best_large) * (now - self._last_turn)
        shortest_turn = min(self._seconds, TUNING.finder_turn_seconds / 4)
        if kinds and self._seconds_due >= shortest_turn:
            seconds_left = self._limits.deadline - now
            seconds = min(self._seconds_due, 2 * TUNING.finder_turn_seconds, seconds_left / 2)
            enough = max(large_size if is_best_large else bounds.lower, bounds.at_most or 0)
            self._take_turn(Turn(kinds, bounds.wanted, seconds, enough), executor)
            self._seconds_due -= seconds
            self._seconds += min(seconds, time.monotonic() - now)
        self._last_turn = time.monotonic() if kinds else None

    def _share(self, is_best_large: bool) -> float:
        """The finders' seconds for each second of the proof."""
        seconds_to_a_find = max(self._seconds_to_last_find, TUNING.finder_turn_seconds if is_best_large else 0)
        patience = TUNING.finder_patience * seconds_to_a_find
        share = patience / self._seconds if self._seconds else 1
        largest_share = TUNING.large_set_factor if is_best_large else 1
        is_proof_far = self._bounds.upper > TUNING.far_proof_factor * self._bounds.lower
        if is_proof_far and self._given.kind.rules.is_even:
            share = max(share, min(1, TUNING.far_proof_seconds / max(self._seconds, 1)))
        return max(TUNING.least_finder_share, min(share, largest_share))

    def _take_turn(self, turn: Turn, executor: Executor | None) -> None:
        bounds, limits = self._bounds, self._limits
        threads = min(max(1, executor.capacity() // 2 if executor else limits.threads), MOST_THREADS)
        turn = turn._replace(recall=threading.Event() if executor and executor.recall else None)
        jobs = []
        for number in range(threads if executor else 1):
            random = np.random.default_rng(self._random.integers(1 << 62))
            finders = self._finders_by_thread.get(number) or ThreadFinders(self._given, random)
            jobs.append((finders, turn))
        finders_by_thread = self._on(executor, jobs) if executor else {0: take_turn(jobs[0], limits)}
        self._finders_by_thread |= finders_by_thread
        for finders in finders_by_thread.values():
            if finders.best is not None:
                bounds.offer(tuple(np.sort(finders.best).tolist()))
                self._seconds_to_last_find = self._seconds + turn.seconds

    def _on(self, executor: Executor, jobs: list[tuple[ThreadFinders, Turn]]) -> dict[int, ThreadFinders]:
        """A turn that a cluster loses is not missed."""
        futures: list[Future[ThreadFinders]] = [executor.submit(take_turn, job) for job in jobs]
        while wait(futures, POLL_SECONDS).not_done:
            self._limits.check()
        return {i: each.result() for i, each in enumerate(futures) if executor.attempts == 1 or not each.exception()}
