"""Codewords that avoid the first elements of an order as far as they can.

Peeling does most of the elimination. Whenever it stalls, the first element that is left becomes a *guess*. Each other
element is the sum of earlier ones, by the hyperedge that peeled it. So setting one guess to 1 and the others to 0 gives
a *word*, which only the hyperedges that peeled nothing can find odd. These are few. Gaussian elimination on them, from
the last guess backwards, adds words up to codewords. It stops after a fixed number, however long the code is.
"""

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import BitMatrix, Int32s, Int64s, UInt32s, UInt64s
from ....core.kernels.bits import bit, lowest, unsigned, without_lowest, words_for
from ....core.kernels.helpers import inline
from ....core.kernels.tables import Tables
from ....core.tuning import TUNING
from ...shrink import ABSENT, PRESENT, Peeling

GUESS = -1
ROWS, ODD_EDGES, WORD_WIDTH = range(3)
"""The fields of `Elimination.at`. They say how much of its matrices is in use, and the rest is zero."""


class Elimination(NamedTuple):
    """Scratch space. An element's *place* counts back from the last one that was peeled."""

    at: Int64s
    element: UInt32s
    peeled_by: Int32s
    """These two are by place. The second holds a hyperedge, or GUESS."""
    place: UInt32s
    guesses: UInt32s
    """Their places, descending."""
    lone_edges: UInt32s
    parity: UInt64s
    """For each hyperedge, in 64 words at once."""
    number: Int32s
    """For each hyperedge that some word has left odd, its bit in `odd_edges`. Otherwise -1."""
    words: BitMatrix
    odd_edges: BitMatrix
    """These two have a row for each guess, the last guess first. `words` has one more, which stays zero."""
    pivots: UInt32s
    pivot_rows: UInt32s
    """The bits of `odd_edges` that have been eliminated, and the rows that did it."""
    is_counted: UInt64s
    """The places whose elements have a weight."""
    codewords: UInt32s
    """The rows that have no odd hyperedge."""


def new_elimination(tables: Tables) -> Elimination:
    n, m = len(tables.weight), len(tables.edge_start) - 1
    rows = min(n, TUNING.most_guesses)
    return Elimination(
        at=np.zeros(3, np.int64),
        element=np.zeros(n, np.uint32),
        peeled_by=np.zeros(n, np.int32),
        place=np.zeros(n, np.uint32),
        guesses=np.zeros(n, np.uint32),
        lone_edges=np.zeros(m + 1, np.uint32),
        parity=np.zeros(m, np.uint64),
        number=np.zeros(m, np.int32),
        words=np.zeros((rows + 1, words_for(n)), np.uint64),
        odd_edges=np.zeros((rows, words_for(m)), np.uint64),
        pivots=np.zeros(rows, np.uint32),
        pivot_rows=np.zeros(rows, np.uint32),
        is_counted=np.zeros(words_for(n), np.uint64),
        codewords=np.zeros(TUNING.codewords_weighed, np.uint32),
    )


@inline
def _peel(tables: Tables, peeling: Peeling, elimination: Elimination, order: UInt32s) -> int:
    """Give these elements their places, and return the number of guesses."""
    left, lone_edges = peeling.left, elimination.lone_edges
    for v in order:
        peeling.status[v] = PRESENT
        for j in range(tables.element_start[v], tables.element_start[v + 1]):
            left[tables.edges[j]] += 1
            peeling.xor[tables.edges[j]] ^= v
    done = queued = guesses = next_guess = 0
    for edge in range(len(left)):
        lone_edges[unsigned(queued)] = edge
        queued += left[edge] == 1
    for place in range(len(order) - 1, -1, -1):
        while done < queued and left[lone_edges[unsigned(done)]] != 1:
            done += 1
        if done < queued:
            v = peeling.xor[lone_edges[unsigned(done)]]
            elimination.peeled_by[place] = lone_edges[unsigned(done)]
        else:
            while peeling.status[order[next_guess]] == ABSENT:
                next_guess += 1
            v = order[next_guess]
            elimination.peeled_by[place] = GUESS
            elimination.guesses[guesses] = place
            guesses += 1
        elimination.element[place], elimination.place[v] = v, place
        peeling.status[v] = ABSENT
        for j in range(tables.element_start[v], tables.element_start[v + 1]):
            touched = tables.edges[j]
            left[touched] -= 1
            peeling.xor[touched] ^= v
            lone_edges[unsigned(queued)] = touched
            queued += left[touched] == 1
    return guesses


@inline
def _write_column(matrix: BitMatrix, first_row: int, column: int, rows: int) -> None:
    """Set a column's bit in the row first_row + i, for each bit i of `rows`."""
    while rows:
        matrix[unsigned(first_row + lowest(rows)), unsigned(column >> 6)] |= bit(column)
        rows = without_lowest(rows)


@inline
def _encode(tables: Tables, elimination: Elimination, guesses: int, first_row: int, end_row: int) -> None:
    """Write the words of up to 64 rows, and the hyperedges that they leave odd."""
    at, parity, row = elimination.at, elimination.parity, end_row
    first_place = int(elimination.guesses[guesses - end_row])
    at[ROWS], at[WORD_WIDTH] = end_row, first_place // 64 + 1
    for place in range(first_place, -1, -1):
        v, value = elimination.element[place], unsigned(0)
        if elimination.peeled_by[place] != GUESS:
            value = parity[unsigned(elimination.peeled_by[place])]
        elif row > first_row:
            row -= 1
            value = bit(row - first_row)
        if value:
            _write_column(elimination.words, first_row, place, value)
            if tables.weight[v]:
                elimination.is_counted[place >> 6] |= bit(place)
            for j in range(tables.element_start[v], tables.element_start[v + 1]):
                parity[tables.edges[j]] ^= value
    for edge in range(len(parity)):
        if parity[edge]:
            if elimination.number[edge] < 0:
                elimination.number[edge] = at[ODD_EDGES]
                at[ODD_EDGES] += 1
            _write_column(elimination.odd_edges, first_row, elimination.number[edge], parity[edge])
            parity[edge] = 0


@inline
def _add_row(matrix: BitMatrix, row: int, other: int, width: int) -> None:
    for i in range(width):
        matrix[unsigned(row), unsigned(i)] ^= matrix[unsigned(other), unsigned(i)]


@inline
def _reduce(elimination: Elimination, row: int, rank: int) -> bool:
    """Clear the pivots of the earlier rows. Returns whether a codeword is left. If not, the row gets a pivot."""
    odd_edges, odd_width = elimination.odd_edges, (elimination.at[ODD_EDGES] + 63) // 64
    for i in range(rank):
        pivot, other = elimination.pivots[i], elimination.pivot_rows[i]
        if odd_edges[unsigned(row), unsigned(pivot >> 6)] & bit(pivot):
            _add_row(odd_edges, row, other, odd_width)
            _add_row(elimination.words, row, other, elimination.at[WORD_WIDTH])
    for i in range(odd_width):
        if odd_edges[row, i]:
            elimination.pivots[rank] = 64 * i + lowest(odd_edges[row, i])
            elimination.pivot_rows[rank] = row
            return False
    return True


@inline
def _clear(elimination: Elimination) -> None:
    at = elimination.at
    for row in range(at[ROWS]):
        for i in range(at[WORD_WIDTH]):
            elimination.words[unsigned(row), unsigned(i)] = 0
        for i in range((at[ODD_EDGES] + 63) // 64):
            elimination.odd_edges[unsigned(row), unsigned(i)] = 0
    for i in range(at[WORD_WIDTH]):
        elimination.is_counted[i] = 0
    for edge in range(len(elimination.number)):
        elimination.number[edge] = -1
    at[ROWS] = at[ODD_EDGES] = at[WORD_WIDTH] = 0


@inline
def eliminate(tables: Tables, peeling: Peeling, elimination: Elimination, order: UInt32s) -> int:
    """Fill `codewords` with zero and then independent ones among these elements, and return their number."""
    _clear(elimination)
    guesses, found, rank = _peel(tables, peeling, elimination, order), 1, 0
    elimination.codewords[0] = len(elimination.words) - 1
    rows = min(guesses, len(elimination.pivots))
    for row in range(rows):
        if row == elimination.at[ROWS]:
            _encode(tables, elimination, guesses, row, min(row + 64, rows))
        if _reduce(elimination, row, rank):
            elimination.codewords[found] = row
            found += 1
            if found == len(elimination.codewords):
                break
        else:
            rank += 1
    return found
