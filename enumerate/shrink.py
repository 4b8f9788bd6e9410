"""Shrink a set to a minimal stopping set inside it.

Each element is tried once: remove it and peel. If something is left, the removal stands. If not, the element is
*essential*, it lies in every nonempty stopping set of what remains, and the trial is undone. A later trial that peels
an essential element must fail too, and stops there. In random order, the trial after j others meets one within about
1/j of the set, so all of them together take near-linear time.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.incidence import Incidence, Members
from ..core.kernels.arrays import Array, Int32s, UInt8s, UInt32s
from ..core.kernels.helpers import inline
from ..core.kernels.kernel import Kernel
from ..core.kernels.tables import Tables, tables_of
from ..core.limits import Limits

ABSENT, PRESENT, ESSENTIAL = 0, 1, 2


class Peeling(NamedTuple):
    """Scratch space; `status`, `left` and `xor` are all zero between uses."""

    status: UInt8s
    left: Int32s
    """For each hyperedge, how many of its members are present."""
    xor: UInt32s
    """Their exclusive or, which names the last one."""
    queue: UInt32s


def new_peeling(tables: Tables) -> Peeling:
    n, m = len(tables.weight), len(tables.edge_start) - 1
    return Peeling(np.zeros(n, np.uint8), np.zeros(m, np.int32), np.zeros(m, np.uint32), np.zeros(n, np.uint32))


@inline
def _count(tables: Tables, peeling: Peeling, v: int, end: int, step: int) -> None:
    for i in range(tables.element_start[v], end):
        peeling.left[tables.edges[i]] += step
        peeling.xor[tables.edges[i]] ^= v


@inline
def try_removing(tables: Tables, peeling: Peeling, first: int, present: int) -> int:
    """Remove an element and peel. Return how many went; or undo it and return 0, if an essential one or all would."""
    status, queue = peeling.status, peeling.queue
    status[first], queue[0] = ABSENT, first
    done, queued = 0, 1
    while done < queued:
        v = queue[done]
        for i in range(tables.element_start[v], tables.element_start[v + 1]):
            edge = tables.edges[i]
            peeling.left[edge] -= 1
            peeling.xor[edge] ^= v
            if peeling.left[edge] == 1:
                last = peeling.xor[edge]
                if status[last] == ESSENTIAL:
                    _count(tables, peeling, v, i + 1, 1)
                    restore(tables, peeling, done, queued)
                    return 0
                if status[last] == PRESENT:
                    status[last], queue[queued] = ABSENT, last
                    queued += 1
        done += 1
    if queued == present:
        restore(tables, peeling, done, queued)
        return 0
    return queued


@inline
def restore(tables: Tables, peeling: Peeling, done: int, queued: int) -> None:
    for i in range(queued):
        v = peeling.queue[i]
        peeling.status[v] = PRESENT
        if i < done:
            _count(tables, peeling, v, tables.element_start[v + 1], 1)


@inline
def load(tables: Tables, peeling: Peeling, members: UInt32s, count: int) -> int:
    """Make the largest stopping set within members[:count] present, and return its size."""
    for i in range(count):
        v = members[i]
        peeling.status[v] = PRESENT
        _count(tables, peeling, v, tables.element_start[v + 1], 1)
    present = count
    for i in range(count):
        v = members[i]
        for j in range(tables.element_start[v], tables.element_start[v + 1]):
            if peeling.left[tables.edges[j]] == 1 and peeling.status[v] == PRESENT:
                present -= try_removing(tables, peeling, v, -1)
    return present


@inline
def unload(tables: Tables, peeling: Peeling, members: UInt32s, count: int) -> None:
    for i in range(count):
        v = members[i]
        if peeling.status[v] != ABSENT:
            peeling.status[v] = ABSENT
            _count(tables, peeling, v, tables.element_start[v + 1], -1)


@inline
def shrink_in_order(tables: Tables, peeling: Peeling, order: UInt32s, count: int, keep: UInt32s) -> int:
    """Try order[:count] in turn, never losing one of `keep`. The survivors move to the front; return how many."""
    present = load(tables, peeling, order, count)
    for v in keep:
        if peeling.status[v] == ABSENT:
            unload(tables, peeling, order, count)
            return 0
        peeling.status[v] = ESSENTIAL
    survivors = 0
    for i in range(count):
        v = order[i]
        if peeling.status[v] == PRESENT:
            removed = try_removing(tables, peeling, v, present)
            present -= removed
            if removed == 0:
                peeling.status[v] = ESSENTIAL
        if peeling.status[v] == ESSENTIAL:
            order[survivors] = v
            survivors += 1
    unload(tables, peeling, order, survivors)
    return survivors


@Kernel
def shrink(tables: Tables, peeling: Peeling, order: UInt32s, keep: UInt32s) -> int:
    return shrink_in_order(tables, peeling, order, len(order), keep)


class Shrinker:
    """Seeded, randomized shrinking on one hypergraph, for one thread."""

    def __init__(self, graph: Incidence, limits: Limits) -> None:
        self.tables, self.limits = tables_of(graph), limits
        self.peeling = new_peeling(self.tables)
        self.random = np.random.default_rng(limits.seed)
        self.steps_an_element = 8 * graph.length // max(graph.n, 1)

    def shrink(self, members: Sequence[int] | Array, keep: Sequence[int] = ()) -> Members:
        """A stopping set among the members that is minimal among the nonempty ones that contain `keep`, or ()."""
        order = np.array(members, np.uint32)
        self.random.shuffle(order)
        steps = len(order) * self.steps_an_element
        survivors = shrink.run(self.limits, steps, self.tables, self.peeling, order, np.array(keep, np.uint32))
        return tuple(np.sort(order[:survivors]).tolist())
