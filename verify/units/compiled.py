"""The compiled checker of leaves: the memory of compiled_search.py, and the threads that feed it."""

from __future__ import annotations

import threading
from array import array
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, wait
from functools import cached_property, partial
from itertools import accumulate, chain, count

import numpy as np

from ...core.batch import Batch
from ...core.kernels.arrays import Array
from ...core.kernels.lanes import WIDTH, new_lanes
from ...core.limits import POLL_SECONDS, Limits, in_thread
from .bound import ONE_ELEMENT, largest_payment
from .compiled_bound import Ledger, Matrix
from .compiled_search import FILLED, IDLE, READ, SETS, Exchange, Lanes, Rules, Scratch, check_sets, search_leaves
from .cover import Leaf, Share
from .plain import Report, Sought

STEPS_A_CALL, WORDS_A_CALL, MOST_FOUND = 4_000_000, 1 << 16, 1 << 16
INTERPRETED_VECTOR_STEPS = 20
"""What the interpreter takes for one entry of a sweep."""


def _flat(lists: Sequence[Sequence[int]]) -> tuple[Array, Array]:
    return np.array([0, *accumulate(map(len, lists))], np.uint32), np.fromiter(chain.from_iterable(lists), np.uint32)


class CompiledChecker:
    def __init__(self, sought: Sought, limits: Limits) -> None:
        graph, kind, max_size = sought
        self._graph, self._limits, self._sweeps = graph, limits, sought.sweeps
        weight = np.array(graph.weights or [1] * graph.n, np.uint32)
        self._matrix = Matrix(*_flat(graph.edges), *_flat(graph.edges_of), weight)
        self._rules = Rules(max_size, kind.rules.is_minimal, kind.rules.is_even)
        self._alone = array("I", [edge[0] for edge in graph.edges if len(edge) == 1])
        """They lie in no set, and peeling starts from them."""

    def new_memory(self) -> tuple[Matrix, Rules, Lanes, Scratch]:
        matrix, n, m = self._matrix, self._graph.n, len(self._graph.edges)
        need, price, cost, payment, total = map(new_lanes, (m, n, n, len(matrix.members), 2))
        price[:] = np.repeat(ONE_ELEMENT * matrix.weight, WIDTH)
        ledger = Ledger(need, price, cost, payment, total, largest_payment(self._graph), self._sweeps)
        status, trail, chosen = np.zeros((3, WIDTH, n), np.uint32)
        hits, free = np.zeros((WIDTH, m), np.uint32), np.tile(np.diff(matrix.edge_start), (WIDTH, 1))
        tag, (length, given, depth, size) = np.full(WIDTH, IDLE, np.int64), np.zeros((4, WIDTH), np.int64)
        lanes = Lanes(ledger, tag, status, hits, free, trail, length, given, chosen, depth, size)
        return matrix, self._rules, lanes, Scratch(*(np.zeros(each, np.int64) for each in (m, m, 2 * m)))

    @cached_property
    def _memory(self) -> tuple[Matrix, Rules, Lanes, Scratch]:
        return self.new_memory()

    def are_of_the_kind(self, sets: Batch) -> bool:
        steps = 10 * int((sets.lengths ** (1 + self._rules.is_minimal)).sum())
        return bool(check_sets.run(self._limits, steps, *self._memory, sets.members, sets.ends))

    def search(self, leaves: Iterator[Leaf], report: Report) -> None:
        """Only one thread at a time reads a leaf or reports. The first failure stops them all."""
        stop, lock = threading.Event(), threading.Lock()
        work = partial(self._work, leaves, report, lock, self._limits.cancellable(stop))
        workers = []
        try:
            for _ in range(self._limits.threads):
                workers.append(in_thread(work))
            while True:
                done, running = wait(workers, POLL_SECONDS, FIRST_EXCEPTION)
                for worker in done:
                    worker.result()
                if not running:
                    return
        finally:
            stop.set()
            wait(workers)

    def _work(self, leaves: Iterator[Leaf], report: Report, lock: threading.Lock, limits: Limits) -> None:
        def next_words() -> Array:
            words = array("I")
            with lock:
                for _, (chosen, excluded, share) in zip(range(WIDTH), leaves):
                    shares[tag := next(tags)] = share
                    words.extend((tag, len(chosen), len(excluded) + len(self._alone), *chosen))
                    words += excluded + self._alone
                    if len(words) > WORDS_A_CALL:
                        break
            return np.array(words, np.uint32)

        shares, tags = dict[int, Share](), (tag % (1 << 32) for tag in count())
        if not len(words := next_words()):
            return
        memory, at = self.new_memory(), np.zeros(3, np.int64)
        ends, found_tags = np.zeros((2, MOST_FOUND), np.int64)
        exchange = Exchange(at, np.empty(MOST_FOUND + WIDTH * self._graph.n, np.int32), ends, found_tags)
        steps = (self._sweeps + 2) * self._graph.length + 100 * WIDTH
        while True:
            limits.check()
            rounds = 1 + STEPS_A_CALL // steps * search_leaves.is_compiled
            work = steps * (rounds if search_leaves.is_compiled else INTERPRETED_VECTOR_STEPS)
            is_through = search_leaves.run(limits, work, *memory, exchange, words, rounds)
            found, found_in = Batch(exchange.members[: at[FILLED]], ends[: at[SETS]]), found_tags[: at[SETS]]
            with lock:
                for tag in np.unique(found_in).tolist() if found.total else ():
                    report(shares[tag], found.where(found_in == tag))
            if is_through and not len(words):
                return
            if is_through:
                shares = {tag: shares[tag] for tag in memory[2].tag.tolist() if tag != IDLE}
                words, at[READ] = next_words(), 0
