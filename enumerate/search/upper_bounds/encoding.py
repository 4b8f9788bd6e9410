"""Light codewords, by encoding one or two information bits under ever new information sets. They are stopping sets.

A *tableau* writes each element that is not in a basis of the columns as a sum of basis elements, and that sum with the
element is a codeword. It starts from the unit vectors, and takes the lightest columns into the basis first, which gives
the standards' own encoders. Then it exchanges random elements, as in A. Canteaut and F. Chabaud, "A new algorithm for
finding minimum-weight words in a linear code", IEEE Trans. Inf. Theory 44(1), 1998. Two sums are added only if they
agree in a random window, since a light codeword likely has no element there.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ....core.kernels.arrays import Array, BitMatrix, Int64s, UInt64s
from ....core.kernels.bits import bit, lowest, popcount, unsigned, words_for, write_positions
from ....core.kernels.helpers import inline
from ....core.kernels.kernel import Kernel
from ....core.kernels.tables import Tables, owners
from ....core.kinds import CODEWORDS
from ....core.limits import Limits
from ....core.tuning import TUNING
from .finder import Finder, FinderInput, ThreadSettings

LARGEST_TABLEAU, LARGEST_SENT = 1 << 24, 1 << 19
"""In words. One that is too large to send to another machine is made again there."""
TRIED, LEFT, LIGHTEST, FOUND = range(4)
"""The fields of `Tableau.at`. The last two are the weight and the length of the codeword in `found`."""
PARTNERS = 4
"""The most sums of its bucket that a sum is added to."""


class Tableau(NamedTuple):
    at: Int64s
    sums: BitMatrix
    element: Int64s
    """Row r < at[LEFT] of `sums` is this element's. The rows before at[TRIED] need no unit vector."""
    basis: Int64s
    is_unit_vector: UInt64s
    is_counted: UInt64s
    """These two have a bit for each place of the basis."""
    bucket: Int64s
    next_in_bucket: Int64s
    found: Int64s


def new_tableau(tables: Tables, random: np.random.Generator) -> Tableau:
    n, m = len(tables.weight), len(tables.edge_start) - 1
    element = np.lexsort((random.random(n), np.diff(tables.element_start)))
    sums, bits = np.zeros((n, words_for(m)), np.uint64), np.uint64(1) << (tables.edges & 63).astype(np.uint64)
    np.bitwise_xor.at(sums, (np.argsort(element)[owners(tables.element_start)], tables.edges >> 6), bits)
    counted, buckets = np.zeros(words_for(m), np.uint64), 1 << max(n - m, n // 8, 1).bit_length()
    basis, bucket, following, found = (np.zeros(length, np.int64) for length in (m, buckets, n, m + 2))
    return Tableau(np.array([0, n, 0, 0]), sums, element, basis, ~counted, counted, bucket, following, found)


@inline
def _exchange(tables: Tables, tableau: Tableau, row: int, place: int) -> int:
    """Take a row's element into the basis, at a place that its sum holds. Returns the steps that this took."""
    sums, word, steps = tableau.sums, place >> 6, tableau.at[LEFT]
    sums[row, word] ^= bit(place)
    for other in range(tableau.at[LEFT]):
        if sums[other, word] & bit(place):
            steps += sums.shape[1] // 4
            for i in range(sums.shape[1]):
                sums[unsigned(other), unsigned(i)] ^= sums[unsigned(row), unsigned(i)]
    sums[row, word] ^= bit(place)
    tableau.element[row], tableau.basis[place] = tableau.basis[place], tableau.element[row]
    tableau.is_counted[word] |= bit(place)
    if tables.weight[tableau.basis[place]] == 0:
        tableau.is_counted[word] ^= bit(place)
    return int(steps)


@inline
def _eliminate(tables: Tables, tableau: Tableau) -> int:
    """The next row replaces a unit vector of the basis, if its sum holds one. It is then zero, and holds no element."""
    sums, row = tableau.sums, tableau.at[TRIED]
    tableau.at[TRIED] += 1
    for word in range(sums.shape[1]):
        if sums[row, word] & tableau.is_unit_vector[word]:
            place = 64 * word + lowest(sums[row, word] & tableau.is_unit_vector[word])
            steps = _exchange(tables, tableau, row, place)
            tableau.is_unit_vector[word] ^= bit(place)
            tableau.element[row] = -1
            return steps
    return int(sums.shape[1])


@inline
def _drop_the_basis(tableau: Tableau) -> None:
    left = 0
    for row in range(tableau.at[LEFT]):
        if tableau.element[row] >= 0:
            tableau.element[left] = tableau.element[row]
            for i in range(tableau.sums.shape[1]):
                tableau.sums[left, i] = tableau.sums[row, i]
            left += 1
    tableau.at[LEFT] = tableau.at[TRIED] = left


@inline
def _weigh(tables: Tables, tableau: Tableau, row: int, other: int) -> None:
    """Keep the codeword of a row, or of two different ones, if it is the lightest so far."""
    sums, at, both = tableau.sums, tableau.at, unsigned(-int(row != other))
    weight = tables.weight[tableau.element[row]] + (tables.weight[tableau.element[other]] if both else 0)
    for i in range(sums.shape[1]):
        weight += popcount((sums[row, i] ^ (sums[other, i] & both)) & tableau.is_counted[i])
        if weight >= at[LIGHTEST]:
            return
    count = 0
    for i in range(sums.shape[1]):
        count = write_positions(sums[row, i] ^ (sums[other, i] & both), 64 * i, tableau.found, count)
    for i in range(count):
        tableau.found[i] = tableau.basis[tableau.found[i]]
    tableau.found[count], tableau.found[count + 1] = tableau.element[row], tableau.element[other]
    at[LIGHTEST], at[FOUND] = weight, count + 1 + (row != other)


@inline
def _weigh_all(tables: Tables, tableau: Tableau, window: int) -> None:
    for i in range(len(tableau.bucket)):
        tableau.bucket[i] = -1
    word, shift = window % tableau.sums.shape[1], unsigned(window % 47 if len(tableau.basis) >= 64 else 0)
    for row in range(tableau.at[LEFT]):
        _weigh(tables, tableau, row, row)
        key = tableau.sums[row, word] >> shift & unsigned(len(tableau.bucket) - 1)
        other = tableau.next_in_bucket[row] = tableau.bucket[key]
        tableau.bucket[key] = row
        for _ in range(PARTNERS):
            if other >= 0:
                _weigh(tables, tableau, row, other)
                other = tableau.next_in_bucket[other]


@Kernel
def encode(tables: Tables, tableau: Tableau, draws: Int64s, steps: int) -> None:
    """Go on with the elimination. Once that is done, weigh and exchange, for each of these random numbers."""
    at, places = tableau.at, len(tableau.basis)
    while at[TRIED] < at[LEFT] and steps > 0:
        steps -= _eliminate(tables, tableau)
        if at[TRIED] == at[LEFT]:
            _drop_the_basis(tableau)
    for draw in draws:
        if steps <= 0 or at[LEFT] == 0:
            return
        _weigh_all(tables, tableau, draw >> 40)
        steps -= 16 * at[LEFT]
        row = (draw & 0xFFFFF) % at[LEFT]
        for i in range(places):
            place = ((draw >> 20 & 0xFFFFF) + i) % places
            if tableau.sums[row, place >> 6] & bit(place):
                steps -= _exchange(tables, tableau, row, place)
                break


class EncodingFinder(Finder):
    kernel, credit = encode, 1

    def __init__(self, given: FinderInput, thread: ThreadSettings) -> None:
        super().__init__(given, thread)
        self._tableau: Tableau | None = None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | ({"_tableau": None} if self._tableau and self._tableau.sums.size > LARGEST_SENT else {})

    @staticmethod
    def applies(given: FinderInput) -> bool:
        return len(given.tables.weight) * words_for(len(given.tables.edge_start)) <= LARGEST_TABLEAU

    def advance(self, wanted: int, limits: Limits) -> Array | None:
        tables = self.given.tables
        tableau = self._tableau = self._tableau or new_tableau(tables, self.random)
        tableau.at[LIGHTEST], tableau.at[FOUND] = wanted + 1, 0
        draws = self.random.integers(0, 1 << 62, min(4 * len(tables.weight), 1024))
        encode.run(limits, 16 * len(draws) * len(tables.weight), tables, tableau, draws, TUNING.longest_slice)
        self.has_no_set = self.given.kind == CODEWORDS and tableau.at[LEFT] == 0
        return tableau.found[: tableau.at[FOUND]].copy() if tableau.at[FOUND] else None
