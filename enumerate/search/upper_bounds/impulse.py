"""Error impulses: force an element into the set, and let a decoder say which others belong to a small set around it.

The idea is that of X.-Y. Hu, M. Fossorier and E. Eleftheriou, "On the computation of the minimum distance of
low-density parity-check codes", ICC 2004. Each *round* makes `WIDTH` attempts, each with a root and noise of its own.
It decodes a few times, and in between forces one more of the elements that came out cheapest. The last decoding only
orders the elements. Whatever that order is, elimination leaves codewords, and shrinking leaves a stopping set.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ....core.kernels.arrays import Array, UInt32s
from ....core.kernels.bits import unsigned
from ....core.kernels.helpers import inline
from ....core.kernels.kernel import Kernel
from ....core.kernels.lanes import LARGEST, WIDTH
from ....core.kernels.tables import Tables
from ....core.limits import Limits
from ....core.tuning import TUNING
from ...shrink import Peeling, new_peeling, shrink_in_order
from .elimination import Elimination, eliminate, new_elimination
from .finder import Finder, FinderInput
from .light_sums import Lightest, Pairing, new_pairing, weigh_sums
from .min_sum import FORCED, Decoder, Schedule, decode, new_decoder

LONGEST_MATRIX = 1 << 21
"""The incidences and elements up to which it runs, which bounds the memory."""
ONE, HEAVIEST = 32, 16
"""The cost of an element of weight one. A larger weight counts as HEAVIEST."""
STEPS_TO_SHRINK = 32
"""For each element, roughly."""


class Sorting(NamedTuple):
    order: UInt32s
    key: UInt32s
    by_low_byte: UInt32s
    start: UInt32s
    """For each value of a key's low byte, and then of its high byte, where its next element goes."""


class Scratch(NamedTuple):
    decoder: Decoder
    sorting: Sorting
    peeling: Peeling
    elimination: Elimination
    pairing: Pairing
    lightest: Lightest


def new_scratch(tables: Tables, signature: Array | None) -> Scratch:
    order, key, by_low_byte, members = np.zeros((4, len(tables.weight)), np.uint32)
    sorting = Sorting(order, key, by_low_byte, np.zeros(512, np.uint32))
    signature = np.zeros(0, np.uint64) if signature is None else signature
    lightest = Lightest(members, np.zeros(1, np.int64), np.zeros(1, np.int64), signature)
    return Scratch(new_decoder(tables), sorting, new_peeling(tables), new_elimination(tables), new_pairing(), lightest)


@inline
def _sort(decoder: Decoder, lane: int, sorting: Sorting) -> None:
    """Write the elements to `order`, by descending average cost. It is a radix sort."""
    key, start, n = sorting.key, sorting.start, len(sorting.key)
    for i in range(512):
        start[i] = 0
    for v in range(n):
        key[v] = LARGEST - decoder.average[unsigned(v * WIDTH + lane)]
        start[unsigned(key[v] & 255)] += 1
        start[unsigned(256 + (key[v] >> 8))] += 1
    total = 0
    for i in range(512):
        length = start[i]
        start[i] = total
        total = 0 if i == 255 else total + length
    for v in range(n):
        byte = unsigned(key[v] & 255)
        sorting.by_low_byte[start[byte]] = v
        start[byte] += 1
    for element in sorting.by_low_byte:
        byte = unsigned(256 + (key[element] >> 8))
        sorting.order[start[byte]] = element
        start[byte] += 1


@inline
def _weigh_stopping_set(tables: Tables, peeling: Peeling, order: UInt32s, lightest: Lightest) -> None:
    length, size = shrink_in_order(tables, peeling, order, len(order), order[:0]), 0
    for i in range(length):
        size += tables.weight[order[i]]
    if length and size < lightest.size[0]:
        for i in range(length):
            lightest.members[i] = order[i]
        lightest.length[0], lightest.size[0] = length, size


@Kernel
def follow_impulses(tables: Tables, scratch: Scratch, schedule: Schedule, first: int, end: int) -> None:
    """Seek sets in the order of each of these lanes. Before the first lane, decode them all."""
    order = scratch.sorting.order
    if first == 0:
        decode(tables, scratch.decoder, schedule)
    for lane in range(first, end):
        _sort(scratch.decoder, lane, scratch.sorting)
        if schedule.is_even:
            found = eliminate(tables, scratch.peeling, scratch.elimination, order)
            weigh_sums(tables, scratch.elimination, found, order, scratch.pairing, scratch.lightest)
        else:
            _weigh_stopping_set(tables, scratch.peeling, order, scratch.lightest)


class ImpulseFinder(Finder):
    credit = 6

    def __init__(self, given: FinderInput, random: np.random.Generator) -> None:
        super().__init__(given, random)
        self._scratch: Scratch | None = None
        self._start_costs = np.zeros((0, WIDTH), np.int16)
        self._schedule = Schedule(0, False, 0, 0)
        self._decodings_left, self._next_lane = 0, WIDTH

    def __getstate__(self) -> dict[str, Any]:
        """The round is given up, since its arrays are large."""
        return vars(ImpulseFinder(self.given, self.random))

    @property
    def is_between_rounds(self) -> bool:
        return self._next_lane == WIDTH

    @staticmethod
    def applies(given: FinderInput) -> bool:
        return len(given.tables.weight) > 0 and len(given.tables.members) + len(given.tables.weight) <= LONGEST_MATRIX

    def advance(self, wanted: int, limits: Limits) -> Array | None:
        tables = self.given.tables
        scratch = self._scratch = self._scratch or new_scratch(tables, self.given.signature)
        if self.is_between_rounds:
            self._start_round()
        first = self._next_lane
        if first == 0:
            scratch.decoder.cost[:] = self._start_costs.ravel()
            self._decodings_left -= 1
        steps_a_lane = len(tables.weight) * (TUNING.codewords_weighed if self._schedule.is_even else STEPS_TO_SHRINK)
        lanes = 0 if self._decodings_left else max(1, TUNING.longest_slice // steps_a_lane)
        self._next_lane = min(first + lanes, WIDTH)
        steps = 10 * self._schedule.sweeps * len(tables.members) + (self._next_lane - first) * steps_a_lane
        scratch.lightest.size[0], scratch.lightest.length[0] = wanted + 1, 0
        follow_impulses.run(limits, steps, tables, scratch, self._schedule, first, self._next_lane)
        if self._decodings_left:
            self._force_a_cheap_element(scratch.decoder)
        length = scratch.lightest.length[0]
        return scratch.lightest.members[:length].copy() if length else None

    def _start_round(self) -> None:
        """No setting suits all codes, so each round draws its own."""
        (tables, roots, _, kind, _), random = self.given, self.random
        is_even = kind.rules.is_even or random.random() < TUNING.codeword_share
        sweeps = int(random.integers(TUNING.most_impulse_sweeps // 4, TUNING.most_impulse_sweeps + 1))
        self._schedule = Schedule(
            sweeps, is_even, damping=int(random.integers(2, 5)), memory=int(random.integers(2, 4))
        )
        most_forced = TUNING.most_forced * (1 if is_even else 2)
        self._decodings_left, self._next_lane = int(random.integers(most_forced)) + 1, 0
        noise = int(random.integers(ONE // 16, ONE // 2))
        self._start_costs = random.integers(-noise, noise + 1, (len(tables.weight), WIDTH), np.int16)
        self._start_costs += (ONE * np.minimum(tables.weight, HEAVIEST)).astype(np.int16)[:, None]
        positions = random.choice(roots.start[:-1], WIDTH)
        if random.random() < TUNING.excluding_share:
            for lane, position in enumerate(positions):
                self._start_costs[roots.order[:position], lane] = -FORCED
        self._start_costs[roots.order[positions], np.arange(WIDTH)] = FORCED

    def _force_a_cheap_element(self, decoder: Decoder) -> None:
        costs = np.where(self._start_costs == FORCED, LARGEST, decoder.average.reshape(-1, WIDTH))
        choices, lanes = min(TUNING.forcing_choices, len(costs)), np.arange(WIDTH)
        cheapest = np.argpartition(costs, choices - 1, axis=0)
        self._start_costs[cheapest[self.random.integers(choices, size=WIDTH), lanes], lanes] = FORCED
