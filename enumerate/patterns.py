"""Count the minimal erasure patterns of a punctured code, from its stopping sets, without remembering any.

An *erasure pattern* is a set of sent elements on which peeling fails: with the punctured elements it holds a nonempty
stopping set. Each minimal pattern is the sent part of a minimal stopping set. But several sets may share their sent
part, and one set's sent part may properly contain another's, so there can be fewer minimal patterns than sets.

Take a set's sent part T with all punctured elements, and shrink that: first try to remove each element of T, and then
each punctured one in ascending order. If T is not a minimal pattern, an element of T goes. If it is, what remains is a
minimal stopping set with the sent part T, which depends on T alone. So each minimal pattern has exactly one set that
comes out of this as itself, and that set *stands for* it.

For codewords, a pattern is a set on which maximum-likelihood decoding fails. Unless a codeword is all punctured, no two
share their sent part. That part T is minimal if, up to sums of punctured columns, its columns have the rank |T| - 1.
"""

from collections import ChainMap
from typing import NamedTuple

import numpy as np

from ..core.batch import Batch
from ..core.incidence import Incidence, Members
from ..core.kernels.arrays import Int32s, Int64s, UInt8s, UInt32s
from ..core.kernels.kernel import Kernel
from ..core.kernels.tables import Tables, tables_of
from ..core.kinds import CODEWORDS, add_to_basis
from ..core.limits import Limits
from ..core.question import Question
from .shrink import Peeling, new_peeling, shrink_in_order


class Scratch(NamedTuple):
    peeling: Peeling
    punctured: UInt32s
    order: UInt32s
    is_member: UInt8s
    nothing: UInt32s


@Kernel
def mark_representatives(tables: Tables, scratch: Scratch, members: Int32s, ends: Int64s, stands: UInt8s) -> None:
    start, order = 0, scratch.order
    for index in range(len(ends)):
        count = 0
        for i in range(start, ends[index]):
            scratch.is_member[members[i]] = 1
            if tables.weight[members[i]] > 0:
                order[count] = members[i]
                count += 1
        for v in scratch.punctured:
            order[count] = v
            count += 1
        left, shared = shrink_in_order(tables, scratch.peeling, order, count, scratch.nothing), 0
        for i in range(left):
            shared += int(scratch.is_member[order[i]])
        stands[index] = left == shared == ends[index] - start
        for i in range(start, ends[index]):
            scratch.is_member[members[i]] = 0
        start = ends[index]


class PatternCounter:
    def __init__(self, graph: Incidence, limits: Limits) -> None:
        self._tables, self._limits = tables_of(graph), limits
        punctured = np.flatnonzero(self._tables.weight == 0).astype(np.uint32)
        order, is_member = np.zeros(graph.n, np.uint32), np.zeros(graph.n, np.uint8)
        self._scratch = Scratch(new_peeling(self._tables), punctured, order, is_member, np.zeros(0, np.uint32))
        self._steps_an_element = 8 * (1 + graph.frequency)

    def counts_by_size(self, batch: Batch) -> dict[int, int]:
        """The number of minimal patterns that these stopping sets stand for."""
        punctured, marks = len(self._scratch.punctured), [np.zeros(0, np.uint8)]
        for piece in batch.pieces(1 + punctured * batch.total // max(1, len(batch.members))):
            self._limits.check()
            marks.append(np.zeros(piece.total, np.uint8))
            steps = (len(piece.members) + punctured * piece.total) * self._steps_an_element
            mark_representatives.run(self._limits, steps, self._tables, self._scratch, *piece, marks[-1])
        return batch.where(np.concatenate(marks) > 0).counts_by_size(self._tables.weight)


class CodewordPatternCounter:
    """A pattern that is not minimal is the sum of two others. So only sizes from twice the distance on need a test."""

    def __init__(self, graph: Incidence, max_size: int, limits: Limits) -> None:
        from .search.driver import Search
        from .search.problem import Problem
        from .search.resumable.journal import Journal

        self._graph, self._limits = graph, limits
        self._punctured_basis: dict[int, int] = {}
        punctured = [v for v in range(graph.n) if not graph.size_of([v])]
        can_start = all(add_to_basis(self._punctured_basis, self._column(v)) for v in limits.watch(punctured, 16))
        small = Search(Journal(Problem.of(Question(graph, CODEWORDS, max_size // 2))), limits).sets()
        sizes = (size for batch in small for size in batch.counts_by_size(graph.weight_array)) if can_start else ()
        self._least_tested = 2 * min(sizes, default=max_size + 1)

    def _column(self, v: int) -> int:
        return sum(1 << edge for edge in self._graph.edges_of[v])

    def _is_minimal(self, members: Members) -> bool:
        basis, sent = ChainMap({}, self._punctured_basis), [v for v in members if self._graph.size_of([v])]
        return all(add_to_basis(basis, self._column(v)) for v in sent[1:])

    def counts_by_size(self, batch: Batch) -> dict[int, int]:
        is_minimal = (is_tested := batch.sizes(self._graph.weight_array) >= self._least_tested) == 0
        is_minimal[is_tested] = list(map(self._is_minimal, self._limits.watch(batch.where(is_tested).sets(), 16)))
        return batch.where(is_minimal).counts_by_size(self._graph.weight_array)
