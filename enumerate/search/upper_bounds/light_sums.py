"""The lightest sum of up to four of the codewords that an elimination has left. Any such sum is a nonzero codeword.

A codeword's *sample* is its bits at up to 64 elements that the decoder finds unlikely. A light sum has few members
there, and probably none in a *window* of a dozen. So two pairs are added only if they agree in a window, as in
J. Stern, "A method for finding codewords of small weight", Coding Theory and Applications, 1989. Their sum is weighed
only if its sample is light.
"""

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Int64s, UInt16s, UInt32s, UInt64s
from ....core.kernels.bits import bit, lowest, popcount, unsigned, without_lowest, write_positions
from ....core.kernels.helpers import inline
from ....core.kernels.tables import Tables
from ....core.tuning import TUNING
from .elimination import GUESS, WORD_WIDTH, Elimination

LIGHT_SAMPLE = 11
"""The most bits in the sample of a sum that is weighed. One random sum in thousands has so few."""


class Lightest(NamedTuple):
    """The best set so far is members[:length[0]]. Only one of a size below size[0] replaces it."""

    members: UInt32s
    length: Int64s
    size: Int64s
    signature: UInt64s
    """Unless it is empty, the words of a set's members must not add up to zero."""


class Pairing(NamedTuple):
    """Scratch space. A *pair* is two indices into `Elimination.codewords`, in 8 bits each."""

    sample: UInt64s
    """For each codeword."""
    last_pair: UInt16s
    """For each content of the window, the last pair whose sum had it."""
    windows: int


def new_pairing() -> Pairing:
    count = TUNING.codewords_weighed
    return Pairing(np.zeros(count, np.uint64), np.zeros(count * count, np.uint16), TUNING.windows)


@inline
def _sum_at(elimination: Elimination, pair: int, other_pair: int, i: int) -> int:
    """Of two pairs, at the places from 64 i on."""
    words, row = elimination.words, elimination.codewords
    of_pair = words[row[unsigned(pair >> 8)], unsigned(i)] ^ words[row[unsigned(pair & 255)], unsigned(i)]
    of_other = words[row[unsigned(other_pair >> 8)], unsigned(i)] ^ words[row[unsigned(other_pair & 255)], unsigned(i)]
    return unsigned(of_pair ^ of_other)


@inline
def _weigh(tables: Tables, elimination: Elimination, pair: int, other_pair: int, lightest: Lightest) -> None:
    width = elimination.at[WORD_WIDTH]
    counted = size = length = 0
    signature = unsigned(int(len(lightest.signature) == 0))
    for i in range(width):
        counted += popcount(_sum_at(elimination, pair, other_pair, i) & elimination.is_counted[i])
        if counted >= lightest.size[0]:
            return
    for i in range(width):
        places = _sum_at(elimination, pair, other_pair, i)
        while places:
            v = elimination.element[64 * i + lowest(places)]
            size += tables.weight[v]
            if len(lightest.signature) > 0:
                signature ^= lightest.signature[v]
            places = without_lowest(places)
        if size >= lightest.size[0]:
            return
    if not signature:
        return
    for i in range(width):
        length = write_positions(_sum_at(elimination, pair, other_pair, i), 64 * i, lightest.members, length)
    for i in range(length):
        lightest.members[i] = elimination.element[lightest.members[i]]
    lightest.length[0], lightest.size[0] = length, size


@inline
def _take_samples(elimination: Elimination, count: int, order: UInt32s, sample: UInt64s) -> None:
    """At the first elements that a quarter of the codewords hold."""
    words, codewords, length = elimination.words, elimination.codewords, 0
    for i in range(count):
        sample[i] = 0
    for v in order:
        place, holders = int(elimination.place[v]), 0
        if place >= 64 * elimination.at[WORD_WIDTH] or elimination.peeled_by[place] == GUESS:
            continue
        for i in range(count):
            is_held = words[codewords[i], unsigned(place >> 6)] >> unsigned(place & 63) & unsigned(1)
            sample[i] = sample[i] & ~bit(length) | is_held << unsigned(length)
            holders += int(is_held != 0)
        length += 4 * holders >= count
        if length == 64:
            return


@inline
def _weigh_pairs_of_pairs(
    tables: Tables, elimination: Elimination, count: int, pairing: Pairing, window: int, lightest: Lightest
) -> None:
    """Each pair meets the last one before it that agrees in this window."""
    sample, last_pair, bits = pairing.sample, pairing.last_pair, 0
    while 8 << bits <= count * count:
        bits += 1
    for i in range(1 << bits):
        last_pair[i] = 0
    shift, mask = unsigned(window * bits % 64), unsigned((1 << bits) - 1)
    for i in range(1, count):
        for j in range(i):
            of_pair = sample[unsigned(i)] ^ sample[unsigned(j)]
            content = of_pair >> shift & mask
            other = last_pair[content]
            last_pair[content] = i << 8 | j
            of_other = sample[unsigned(other >> 8)] ^ sample[unsigned(other & 255)]
            if popcount(of_pair ^ of_other) <= LIGHT_SAMPLE:
                _weigh(tables, elimination, i << 8 | j, int(other), lightest)


@inline
def weigh_sums(
    tables: Tables, elimination: Elimination, count: int, order: UInt32s, pairing: Pairing, lightest: Lightest
) -> None:
    """Of the first `count` codewords. The first of all is zero, and fills up the sums of fewer than four."""
    for i in range(1, count):
        _weigh(tables, elimination, i << 8, 0, lightest)
    if count > 2:
        _take_samples(elimination, count, order, pairing.sample)
        for window in range(pairing.windows):
            _weigh_pairs_of_pairs(tables, elimination, count, pairing, window, lightest)
