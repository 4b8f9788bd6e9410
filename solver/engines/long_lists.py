"""How `auto` goes on with a list that the engine `cdcl` has begun.

That engine keeps a clause for each set, so it slows down as the list grows. The search keeps none, but does not learn
from dead ends, and nothing but a trial shows whether it meets them. So it gets trials, for a small share of the time.
"""

from __future__ import annotations

import math
import threading
import time
from contextlib import closing
from itertools import chain

import numpy as np

from ...core.batch import Batch, Batches
from ...core.errors import GaveWay, Undecided
from ...core.kernels.arrays import Array
from ...core.limits import Limits
from ...core.question import Question
from ...core.tuning import TUNING
from .incremental import IncrementalEngine
from .protocol import Listing
from .registry import engine_named


def with_successors(batches: Batches, question: Question, limits: Limits) -> Batches:
    """The list of `cdcl`. The search takes over if it wins a trial, and `sat` if `cdcl` gives way."""
    delivered, seconds, next_trial = list[Batch](), 0.0, TUNING.seconds_before_a_trial
    with closing(batches):
        while True:
            started = time.monotonic()
            try:
                if (batch := next(batches, None)) is None:
                    return
            except GaveWay:
                successor = _by_sat(question, delivered, limits)
                break
            seconds += time.monotonic() - started
            delivered.append(batch)
            yield batch
            if seconds >= next_trial:
                next_trial = TUNING.trial_growth * seconds
                if won := _trial_of_the_search(question, seconds, sum(each.total for each in delivered), limits):
                    successor = _without(won, Batch.joined(delivered), question.graph.n)
                    break
    yield from successor


def _by_sat(question: Question, delivered: list[Batch], limits: Limits) -> Batches:
    engine = engine_named("sat")
    assert isinstance(engine, IncrementalEngine)
    with engine.open(question, limits) as solver:
        for members in limits.watch(chain.from_iterable(batch.sets() for batch in delivered), every=1):
            solver.block(members)
        yield from solver.sets(question.max_size)


class _Deadline(threading.Event):
    """It cancels the work at a moment that can be moved."""

    moment = math.inf

    def is_set(self) -> bool:
        return time.monotonic() > self.moment


def _trial_of_the_search(question: Question, seconds: float, sets: int, limits: Limits) -> Batches | None:
    """Its whole list, if that ends or grows long at twice the rate of so many sets in so many seconds."""
    deadline, held, members = _Deadline(), list[Batch](), 0
    deadline.moment = time.monotonic() + max(TUNING.least_trial_seconds, TUNING.trial_share * seconds)
    rest = engine_named("search").enumerate(question, Listing(), limits.cancellable(deadline))
    try:
        while members < TUNING.members_that_win_a_trial and (batch := next(rest, None)) is not None:
            held.append(batch)
            members += len(batch.members)
            deadline.moment += batch.total * seconds / (2 * max(sets, 1))
    except Undecided:
        limits.check()
        return None
    deadline.moment = math.inf

    def whole_list() -> Batches:
        with closing(rest):
            yield from chain(held, rest)

    return whole_list()


def _without(batches: Batches, delivered: Batch, n: int) -> Batches:
    """A sum of random keys picks out the few sets that may have been delivered, and those are compared in full."""
    keys = np.random.default_rng(0).integers(0, 1 << 64, n, np.uint64)

    def sums(batch: Batch) -> Array:
        running = np.concatenate((np.zeros(1, np.uint64), np.cumsum(keys[batch.members])))
        return np.diff(running[np.concatenate(([0], batch.ends))])

    known_sums, known = np.sort(sums(delivered)), set(delivered.sets())
    with closing(batches):
        for batch in batches:
            found = sums(batch)
            is_known = np.searchsorted(known_sums, found, "right") > np.searchsorted(known_sums, found)
            is_known[is_known] = [members in known for members in batch.where(is_known).sets()]
            if (new := batch.where(~is_known)).total:
                yield new
