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

from typing import NamedTuple

import numpy as np

from ..core.batch import Batch
from ..core.incidence import Incidence
from ..core.kernels.arrays import BitMatrix, Int32s, Int64s, UInt8s, UInt32s
from ..core.kernels.bits import bit, lowest
from ..core.kernels.kernel import Kernel
from ..core.kernels.tables import Tables, tables_of
from ..core.kinds import add_to_basis
from ..core.limits import Limits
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


@Kernel
def mark_minimal_sent_parts(columns: BitMatrix, basis: BitMatrix, members: Int32s, ends: Int64s, marks: UInt8s) -> None:
    """Each set is the sent part of a codeword, so its columns add up to zero. Are all but its first independent?"""
    start, words = 0, columns.shape[1]
    for index in range(len(ends)):
        count, marks[index] = ends[index] - start - 1, True
        for row in range(count):
            for w in range(words):
                basis[row, w] = columns[members[start + 1 + row], w]
        for row in range(count):
            first = 0
            while first < words and not basis[row, first]:
                first += 1
            if first == words:
                marks[index] = False
                break
            pivot = bit(lowest(basis[row, first]))
            for later in range(row + 1, count):
                if basis[later, first] & pivot:
                    for w in range(first, words):
                        basis[later, w] ^= basis[row, w]
        start = ends[index]


class CodewordPatternCounter:
    def __init__(self, graph: Incidence, limits: Limits) -> None:
        self._graph, self._limits, self._words = graph, limits, 1 + len(graph.edges) // 64
        self._weight, self._punctured_basis = np.array(graph.weights, np.int64), dict[int, int]()
        for v in limits.watch(np.flatnonzero(self._weight == 0).tolist(), 16):
            add_to_basis(self._punctured_basis, sum(1 << edge for edge in graph.edges_of[v]))
        self._pivots = sum(1 << (length - 1) for length in self._punctured_basis)

    def _reduced_column(self, v: int) -> bytes:
        """Punctured columns are added to it until it has none of their pivots. So equal up to them means equal."""
        column = sum(1 << edge for edge in self._graph.edges_of[v])
        while pivots := column & self._pivots:
            column ^= self._punctured_basis[pivots.bit_length()]
        return column.to_bytes(8 * self._words, "little")

    def counts_by_size(self, batch: Batch) -> dict[int, int]:
        """The number of minimal patterns among the sent parts of these codewords."""
        sizes = batch.sizes(self._weight)
        elements, members = np.unique(batch.members[self._weight[batch.members] > 0], return_inverse=True)
        packed = bytearray().join(map(self._reduced_column, elements.tolist()))
        columns = np.frombuffer(packed, "<u8").reshape(-1, self._words)
        basis, marks = np.zeros((sizes.max(initial=0), self._words), np.uint64), np.zeros(batch.total, np.uint8)
        arguments = columns, basis, members.astype(np.int32), np.cumsum(sizes, dtype=np.int64), marks
        if len(members):
            mark_minimal_sent_parts.run(self._limits, int((sizes**2).sum()) * self._words, *arguments)
        return batch.where(marks > 0).counts_by_size(self._weight)
