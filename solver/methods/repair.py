"""Local search for a minimal stopping set that contains N.

Shrink a stopping set as far as keeping N allows. Then removing any other element peels part of N, so the set is minimal
as soon as removing any element of N peels everything. The elements of N for which it does not are *loose*. A move picks
a loose one, adds some random elements, and shrinks again, trying a neighbour of the loose one first, the new elements
next and the old ones last. It stands unless it makes more elements loose.
"""

from typing import NamedTuple

import numpy as np

from ...core.incidence import Members
from ...core.kernels.arrays import Int64s, UInt8s, UInt32s
from ...core.kernels.helpers import inline
from ...core.kernels.kernel import Kernel
from ...core.kernels.tables import Tables
from ...core.tuning import TUNING
from ...enumerate.shrink import ESSENTIAL, Peeling, Shrinker, load, restore, shrink_in_order, try_removing, unload

SIZE, LOOSE, TARGET, RANDOM = range(4)
UNKNOWN = 1 << 30
# These are compiled into the kernel, and so are not in the tuning table.
MOST_PARTS_ADDED, PARTS = 8, 24
"""A move adds a random share of the other elements: from one to MOST_PARTS_ADDED in PARTS."""
MOST_NEIGHBOURS_FIRST = 8
UPHILL_ODDS = 32
"""One move in this many may make one more element loose, which leads out of a local minimum."""


class Walk(NamedTuple):
    at: Int64s
    current: UInt32s
    trial: UInt32s
    is_current: UInt8s


@inline
def _below(walk: Walk, bound: int) -> int:
    """A random number, from Lehmer's generator."""
    walk.at[RANDOM] = walk.at[RANDOM] * 48271 % 2147483647
    return int(walk.at[RANDOM] * bound >> 31)


@inline
def _shuffle(walk: Walk, first: int, end: int) -> None:
    for i in range(first, end - 1):
        j = i + _below(walk, end - i)
        walk.trial[i], walk.trial[j] = walk.trial[j], walk.trial[i]


@inline
def _propose(tables: Tables, walk: Walk) -> int:
    """Fill `trial` with the elements to shrink, in order, and return how many."""
    size, target, n = walk.at[SIZE], walk.at[TARGET], len(walk.current)
    count, share = 0, 1 + _below(walk, MOST_PARTS_ADDED)
    for v in range(n):
        if not walk.is_current[v] and _below(walk, PARTS) < share:
            walk.trial[count] = v
            count += 1
    for i in range(size):
        walk.trial[count + i] = walk.current[i]
    _shuffle(walk, 0, count)
    _shuffle(walk, count, count + size)
    first, end = tables.element_start[target], tables.element_start[target + 1]
    if walk.at[LOOSE] < UNKNOWN and end > first:
        edge, front = tables.edges[first + _below(walk, end - first)], 0
        for j in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
            for i in range(front, count + size):
                if walk.trial[i] == tables.members[j]:
                    walk.trial[i], walk.trial[front] = walk.trial[front], walk.trial[i]
                    front += 1
                    break
            if front == MOST_NEIGHBOURS_FIRST:
                break
        _shuffle(walk, 0, front)  # or the same neighbour would go first in every move
    return int(count + size)


@inline
def _count_loose(tables: Tables, peeling: Peeling, walk: Walk, size: int, inside: UInt32s) -> tuple[int, int]:
    """How many elements of N are loose in the trial, and a random one of them."""
    load(tables, peeling, walk.trial, size)
    loose = target = 0
    for v in inside:
        peeled = try_removing(tables, peeling, v, size)
        restore(tables, peeling, peeled, peeled)
        if peeled == 0:
            peeling.status[v] = ESSENTIAL
        else:
            loose += 1
            target = int(v) if _below(walk, loose) == 0 else target
    unload(tables, peeling, walk.trial, size)
    return loose, target


@Kernel
def repair(tables: Tables, peeling: Peeling, walk: Walk, inside: UInt32s, moves: int) -> None:
    for _ in range(moves):
        size = shrink_in_order(tables, peeling, walk.trial, _propose(tables, walk), inside)
        loose, target = _count_loose(tables, peeling, walk, size, inside)
        if loose <= walk.at[LOOSE] + (_below(walk, UPHILL_ODDS) == 0):
            for i in range(walk.at[SIZE]):
                walk.is_current[walk.current[i]] = False
            for i in range(size):
                walk.current[i], walk.is_current[walk.trial[i]] = walk.trial[i], True
            walk.at[SIZE], walk.at[LOOSE], walk.at[TARGET] = size, loose, target
            if loose == 0:
                return


class Repair:
    """A walk that starts from a stopping set that contains `inside`, which is not empty."""

    def __init__(self, shrinker: Shrinker, start: Members, inside: Members) -> None:
        n = len(shrinker.tables.weight)
        self._shrinker, self._inside = shrinker, np.array(inside, np.uint32)
        self._steps_a_move = n * (shrinker.steps_an_element + 8)
        at = np.array([len(start), UNKNOWN, 0, shrinker.random.integers(1, 2**31 - 1)])
        self._walk = Walk(at, np.resize(np.array(start, np.uint32), n), np.zeros(n, np.uint32), np.zeros(n, np.uint8))
        self._walk.is_current[list(start)] = True

    def go_on(self, steps: int) -> Members | None:
        """Make moves for about this many steps, but one at least. The answer, if they reach one."""
        shrinker, walk = self._shrinker, self._walk
        while steps > 0 and walk.at[LOOSE] > 0:
            shrinker.limits.check()
            moves = max(1, min(steps, TUNING.repair_slice) // self._steps_a_move) if repair.is_compiled else 1
            steps -= moves * self._steps_a_move
            repair.run(
                shrinker.limits, self._steps_a_move, shrinker.tables, shrinker.peeling, walk, self._inside, moves
            )
        return None if walk.at[LOOSE] else tuple(sorted(walk.current[: walk.at[SIZE]].tolist()))
