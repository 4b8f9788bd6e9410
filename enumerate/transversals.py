"""Minimal transversals, by the algorithm MMCS of Murakami and Uno, on bit sets.

This is the stopping-set search on the paper's embedding, with one more rule. A transversal is minimal exactly if each
member has a *critical* hyperedge, which no other member meets. Choosing more elements only takes critical hyperedges
away, so an element that would leave a chosen one without any is never tried. The search takes an unmet hyperedge
with few candidates, and tries each in turn, excluding the earlier ones.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..core.batch import Batch, Batches
from ..core.incidence import Incidence
from ..core.kernels.arrays import Array, BitMatrix, Int32s, Int64s, UInt32s, UInt64s
from ..core.kernels.bits import bit, bit_rows, first_bits, lowest, popcount, without_lowest, words_for, write_positions
from ..core.kernels.helpers import inline
from ..core.kernels.kernel import Kernel
from ..core.kernels.tables import flatten, owners
from ..core.limits import Limits
from .scheduler import Walker, walk

MOST_BITS = 1 << 31
"""The tables take elements times hyperedges bits, several times over."""
DEPTH, BASE, SETS, FILLED, FINISHED = range(5)


class Matrix(NamedTuple):
    members: BitMatrix
    """For each hyperedge, smallest first, its elements."""
    edges: BitMatrix
    """For each element, its hyperedges."""


class State(NamedTuple):
    """Row d of each matrix belongs to the node with d chosen elements."""

    at: Int64s
    chosen: UInt32s
    chosen_bits: UInt64s
    watch: UInt32s
    """For each chosen element, the word in which a critical hyperedge was last seen."""
    unmet: BitMatrix
    once: BitMatrix
    candidates: BitMatrix
    to_try: BitMatrix
    found: Int32s
    found_ends: Int64s


class WorkUnit(NamedTuple):
    chosen: tuple[int, ...]
    candidates: Array

    def halves(self) -> tuple[WorkUnit, ...]:
        return ()


@inline
def _keeps_critical_edges(matrix: Matrix, state: State, depth: int, v: int) -> bool:
    for i in range(depth - 1, -1, -1):
        u, w = state.chosen[i], state.watch[i]
        if not state.once[depth, w] & matrix.edges[u, w] & ~matrix.edges[v, w]:
            w = 0
            while not state.once[depth, w] & matrix.edges[u, w] & ~matrix.edges[v, w]:
                w += 1
                if w == matrix.edges.shape[1]:
                    return False
            state.watch[i] = w
    return True


@inline
def _choose(matrix: Matrix, state: State, depth: int, v: int) -> None:
    state.chosen[depth] = v
    for w in range(matrix.edges.shape[1]):
        met = matrix.edges[v, w]
        state.once[depth + 1, w] = (state.once[depth, w] & ~met) | (state.unmet[depth, w] & met)
        state.unmet[depth + 1, w] = state.unmet[depth, w] & ~met
    for w in range(matrix.members.shape[1]):
        state.candidates[depth + 1, w] = state.candidates[depth, w]
    state.chosen_bits[v >> 6] |= bit(v)


@inline
def _plan(matrix: Matrix, state: State, depth: int) -> bool:
    """Fill `to_try` from an unmet hyperedge with the fewest candidates. False if all are met.

    Looking at only some of them is cheaper for a node, but can make the tree thousands of times larger.
    """
    best, fewest = -1, 1 << 30
    for w in range(matrix.edges.shape[1]):
        unmet = state.unmet[depth, w]
        while unmet and fewest > 1:
            edge, count = 64 * w + lowest(unmet), 0
            unmet = without_lowest(unmet)
            for x in range(matrix.members.shape[1]):
                count += popcount(matrix.members[edge, x] & state.candidates[depth, x])
            if count < fewest:
                best, fewest = edge, count
    for x in range(matrix.members.shape[1]):
        state.to_try[depth, x] = 0
        if best >= 0:
            state.to_try[depth, x] = matrix.members[best, x] & state.candidates[depth, x]
    return best >= 0


@inline
def _take_candidate(state: State, depth: int) -> int:
    for w in range(state.to_try.shape[1]):
        if state.to_try[depth, w]:
            v = 64 * w + lowest(state.to_try[depth, w])
            state.to_try[depth, w] ^= bit(v)
            state.candidates[depth, w] ^= bit(v)
            return v
    return -1


@inline
def _report(state: State) -> None:
    filled = state.at[FILLED]
    for w in range(len(state.chosen_bits)):
        filled = write_positions(state.chosen_bits[w], 64 * w, state.found, filled)
    state.at[FILLED] = state.found_ends[state.at[SETS]] = filled
    state.at[SETS] += 1


@Kernel
def transversal_search(matrix: Matrix, state: State, resume: bool, max_size: int, steps: int) -> None:
    """Go on for about this many steps. To begin a unit, put its elements in `chosen` and its candidates in row 0."""
    at = state.at
    at[SETS] = at[FILLED] = at[FINISHED] = 0
    depth = at[DEPTH]
    if not resume:
        for level in range(depth):
            _choose(matrix, state, level, state.chosen[level])
        if not _plan(matrix, state, depth):
            _report(state)
    while steps > 0 and at[FILLED] + len(state.chosen) < len(state.found):
        steps -= 8 + depth + matrix.edges.shape[1] + matrix.members.shape[1]
        v = _take_candidate(state, depth) if depth < max_size else -1
        if v < 0:
            if depth <= at[BASE]:
                at[FINISHED] = 1
                break
            depth -= 1
            state.chosen_bits[state.chosen[depth] >> 6] ^= bit(state.chosen[depth])
        elif _keeps_critical_edges(matrix, state, depth, v):
            _choose(matrix, state, depth, v)
            if _plan(matrix, state, depth + 1):
                steps -= len(matrix.members) >> 3
                depth += 1
            else:
                _report(state)
                state.chosen_bits[v >> 6] ^= bit(v)
    at[DEPTH] = depth


class _Tree(NamedTuple):
    matrix: Matrix
    max_size: int

    @property
    def kernel(self) -> Kernel[..., Any]:
        return transversal_search

    def new_walker(self, limits: Limits) -> _Walker:
        return _Walker(self.matrix, self.max_size, limits)


class _Walker(Walker[WorkUnit]):
    def __init__(self, matrix: Matrix, max_size: int, limits: Limits) -> None:
        self._matrix, self._max_size, self._limits = matrix, max_size, limits
        (n, edge_words), (m, element_words) = matrix.edges.shape, matrix.members.shape
        levels = min(n, m) + 1
        self._state = State(
            np.zeros(FINISHED + 1, np.int64),
            np.zeros(levels, np.uint32),
            np.zeros(element_words, np.uint64),
            np.zeros(levels, np.uint32),
            np.zeros((levels, edge_words), np.uint64),
            np.zeros((levels, edge_words), np.uint64),
            np.zeros((levels, element_words), np.uint64),
            np.zeros((levels, element_words), np.uint64),
            np.empty(levels + (1 << 18), np.int32),
            np.empty(levels + (1 << 18), np.int64),
        )
        self._state.unmet[0] = first_bits(m)

    def begin(self, unit: WorkUnit) -> None:
        state, depth = self._state, len(unit.chosen)
        state.at[[DEPTH, BASE]], state.chosen[:depth], state.candidates[0] = depth, unit.chosen, unit.candidates
        state.chosen_bits[:] = 0
        self.is_idle = self._resume = False

    def advance(self, steps: int) -> Batch:
        state = self._state
        transversal_search.run(self._limits, steps, self._matrix, state, self._resume, self._max_size, steps)
        self._resume, self.is_idle = True, bool(state.at[FINISHED])
        return Batch(state.found[: state.at[FILLED]].copy(), state.found_ends[: state.at[SETS]].copy())

    def remaining(self) -> list[WorkUnit]:
        state = self._state
        chosen, levels = state.chosen.tolist(), range(state.at[DEPTH], state.at[BASE] - 1, -1)
        return [WorkUnit(tuple(chosen[:d]), state.candidates[d].copy()) for d in levels if state.to_try[d].any()]


def fits_bit_sets(graph: Incidence) -> bool:
    return 64 * words_for(graph.n) * len(graph.edges) <= MOST_BITS


def minimal_transversals(graph: Incidence, limits: Limits, max_size: int | None = None) -> Batches:
    """The minimal sets that meet every hyperedge. Here a hyperedge may be empty, and then there are none."""
    n, m = graph.n, len(graph.edges)
    start, members = flatten(graph.edges)
    # By size, and then by their most frequent member, which keeps an element's critical hyperedges in few words.
    key = np.zeros(m, np.int64)
    np.maximum.at(key, edge := owners(start), (np.bincount(members, minlength=n) * n + np.arange(n))[members])
    edge = np.argsort(np.lexsort((key, np.diff(start))))[edge]
    matrix = Matrix(bit_rows(edge, members, m, n), bit_rows(members, edge, n, m))
    return walk(_Tree(matrix, n if max_size is None else min(n, max_size)), [WorkUnit((), first_bits(n))], limits)
