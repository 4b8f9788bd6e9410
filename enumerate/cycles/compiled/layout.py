"""The default cycle lister: lays the compacted blocks out as arrays, and runs a kernel over them on all threads."""

from __future__ import annotations

import numpy as np

from ....core.batch import Batches
from ....core.kernels.arrays import Array
from ....core.limits import Limits
from ...scheduler import walk
from ..apex import Multigraph
from ..blocks import Link, adjacency_of, breadth_first_ranks, cyclic_blocks, darts_of
from .state import UNBOUNDED, WORD, Tables
from .walker import CycleTree, WorkUnit

MOST_SORTING_WORDS = 8
"""Beyond this many words of items, sorting a cycle is quicker than scanning a mask for it."""


def compiled_cycles(
    graph: Multigraph, item_of: Array, ascending: bool, max_weight: int | None, limits: Limits
) -> Batches:
    """Each cycle but the loops, as the items of its darts: ascending, or else in cyclic order."""
    bound = UNBOUNDED if max_weight is None or max_weight >= graph.heaviest_cycle_bound() else max_weight
    small, large = _Layout(shared_vertices=True), _Layout(shared_vertices=False)
    for block in cyclic_blocks(graph, limits):
        rank = breadth_first_ranks(adjacency_of(block, limits), block[0][0], limits)
        (small if len(rank) <= WORD and bound == UNBOUNDED else large).add(block, rank, limits)
    words = int(item_of.max(initial=0)) // WORD + 1
    words = words if ascending and words <= MOST_SORTING_WORDS else 0
    for layout in (small, large):
        if layout.roots:
            tree = CycleTree(layout.tables(graph, item_of, words, bound), layout is small, ascending and not words)
            yield from walk(tree, [WorkUnit(0, len(layout.roots))], limits)


class _Layout:
    """Blocks side by side. With `shared_vertices`, each numbers its vertices from 0."""

    def __init__(self, shared_vertices: bool) -> None:
        self._shared_vertices, self._vertices = shared_vertices, 0
        self._head: list[int] = []
        self._darts: list[int] = []
        self._dart_start = [0]
        self.roots: list[tuple[int, int]] = []

    def add(self, block: list[Link], rank: dict[int, int], limits: Limits) -> None:
        """Edges go by their later end in breadth-first order. The first at a vertex joins it; the others are roots."""
        offset, first_arc, joined = 0 if self._shared_vertices else self._vertices, len(self._head), 0
        self._vertices = max(self._vertices, offset + len(rank))
        for u, v, there, back in limits.watch(sorted(block, key=lambda link: max(rank[link[0]], rank[link[1]]))):
            if rank[u] < rank[v]:
                u, v, there, back = v, u, back, there
            if rank[u] == joined:
                self.roots.append((len(self._head), first_arc))
            joined = rank[u]
            for end, rope in ((v, there), (u, back)):
                self._head.append(offset + rank[end])
                self._darts += darts_of([rope])
                self._dart_start.append(len(self._darts))

    def tables(self, graph: Multigraph, item_of: Array, sorting_words: int, max_weight: int) -> Tables:
        head, darts, starts = (np.array(part, np.int64) for part in (self._head, self._darts, self._dart_start))
        tail = head[np.arange(len(head)) ^ 1]
        roots, block_start = np.array(self.roots, np.int64).T.copy()
        weight = np.add.reduceat(np.array(graph.weights, np.int64)[darts >> 1], starts[:-1])
        return Tables(
            roots=roots,
            block_start=block_start,
            head=head,
            weight=weight,
            out_start=np.searchsorted(np.sort(tail), np.arange(self._vertices + 1)),
            out=np.argsort(tail, kind="stable"),
            item_start=starts,
            items=item_of[darts].astype(np.int32),
            sorting_words=sorting_words,
            max_weight=max_weight,
            least_weight=int(weight.min(initial=1)),
        )
