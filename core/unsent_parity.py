"""*Unsent parity*: a punctured element that lies in only one hyperedge. It is deleted together with that hyperedge.

It costs nothing and can always mend its hyperedge, which therefore demands nothing. So a set of what is left becomes
one of the whole, of the same size, by taking the element if that hyperedge is lone. A deletion may leave another
punctured element with only one hyperedge, as along a staircase, so the elements are put back in the reverse order.

For codewords this is a bijection. For stopping sets it keeps the least size and minimality, but not the counts: a set
that meets the hyperedge twice may be minimal only because of it, and may hold the element or not.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .batch import Batch
from .incidence import Incidence, Members
from .kernels.arrays import Int32s, Int64s, UInt8s, UInt32s
from .kernels.kernel import Kernel
from .kernels.tables import flatten
from .limits import Limits


class UnsentParity(NamedTuple):
    elements: Members = ()
    edges: Members = ()
    """Both in the order of their deletion."""


def find_unsent_parity(graph: Incidence, punctured: Iterable[int]) -> UnsentParity:
    """The smallest element goes first, so the elements do not depend on the order of the hyperedges."""
    edges_left = {v: len(graph.edges_of[v]) for v in punctured}
    ready = sorted(v for v, count in edges_left.items() if count == 1)
    element_of: dict[int, int] = {}
    while ready:
        if edges_left[v := heapq.heappop(ready)] == 1:
            edge = next(edge for edge in graph.edges_of[v] if edge not in element_of)
            element_of[edge] = v
            for u in graph.edges[edge]:
                if u in edges_left:
                    edges_left[u] -= 1
                    if edges_left[u] == 1:
                        heapq.heappush(ready, u)
    return UnsentParity(tuple(element_of.values()), tuple(element_of))


class Rows(NamedTuple):
    """The deleted hyperedges, the last one first."""

    start: UInt32s
    members: UInt32s
    element: UInt32s
    hits_mask: int
    is_member: UInt8s
    """Scratch space."""


@Kernel
def add_parity(rows: Rows, members: Int32s, ends: Int64s, new_members: Int32s, new_ends: Int64s) -> None:
    start = filled = 0
    for index in range(len(ends)):
        first = filled
        for i in range(start, ends[index]):
            new_members[filled] = members[i]
            rows.is_member[members[i]] = 1
            filled += 1
        for row in range(len(rows.element)):
            hits = 0
            for j in range(rows.start[row], rows.start[row + 1]):
                hits += int(rows.is_member[rows.members[j]])
            if hits & rows.hits_mask == 1:
                new_members[filled] = rows.element[row]
                rows.is_member[rows.element[row]] = 1
                filled += 1
        for i in range(first, filled):
            rows.is_member[new_members[i]] = 0
        start, new_ends[index] = ends[index], filled


class ParityAdder:
    def __init__(self, graph: Incidence, parity: UnsentParity, is_even: bool) -> None:
        start, members = flatten([graph.edges[edge] for edge in reversed(parity.edges)])
        elements = np.array(parity.elements[::-1], np.uint32)
        self._rows = Rows(start, members, elements, 1 if is_even else -1, np.zeros(graph.n, np.uint8))

    def completed(self, batch: Batch) -> Batch:
        """These sets of the graph's elements, each with the unsent parity that it needs."""
        rows, pieces = self._rows, []
        for piece in batch.pieces(1 + len(rows.members) * batch.total // max(1, len(batch.members))):
            members = np.empty(len(piece.members) + piece.total * len(rows.element), np.int32)
            ends = np.empty(piece.total, np.int64)
            add_parity.run(Limits(), piece.total * len(rows.members), rows, *piece, members, ends)
            pieces.append(Batch(members[: ends[-1]], ends).ascending())
        return Batch.joined(pieces)
