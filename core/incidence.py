"""The unlabelled form of a hypergraph, on which every algorithm works."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from .support.bulk import collector_paused
from .support.rows import Rows

if TYPE_CHECKING:
    from .kernels.arrays import Array

Members = tuple[int, ...]
"""A set of elements, as ascending indices."""


@dataclass(frozen=True)
class Incidence:
    """Hyperedges over the elements 0 to n - 1, each an ascending tuple.

    A `Hypergraph` lists each member once and has no weights. Merging elements that are always chosen together gives
    the general form: a hyperedge may list a member twice, and then meets a set that holds this member in two
    elements; and `weights[v]` is the number of elements that v stands for. A *punctured* element is not counted, so a
    weight may be zero. The *size* of a set is its total weight.
    """

    n: int
    edges: tuple[Members, ...]
    weights: tuple[int, ...] | None = None

    @staticmethod
    @collector_paused()
    def normalized(n: int, rows: Rows) -> Incidence:
        """The distinct nonempty rows, each ascending and without repeats."""
        return Incidence.of_rows(n, rows.sorted_sets(n))

    @staticmethod
    @collector_paused()
    def of_rows(n: int, rows: Rows) -> Incidence:
        """The distinct nonempty ones among these ascending rows."""
        distinct = dict.fromkeys(rows.tuples())
        distinct.pop((), None)
        graph = Incidence(n, tuple(distinct))
        if len(distinct) == np.count_nonzero(rows.sizes):  # no row is a duplicate, so the arrays give this at once
            vars(graph)["frequency"] = _most_uses(rows)
        return graph

    @cached_property
    @collector_paused()
    def edges_of(self) -> list[list[int]]:
        """For each element, the indices of its hyperedges, once for each time that they list it."""
        return list(self._rows().transposed(self.n))

    @cached_property
    def rank(self) -> int:
        return max(map(len, self.edges), default=0)

    @cached_property
    def frequency(self) -> int:
        return _most_uses(self._rows())

    @cached_property
    def length(self) -> int:
        return self.n + len(self.edges) + sum(map(len, self.edges))

    @cached_property
    def digest(self) -> str:
        """SHA-256 of n and the sorted hyperedges, each after its length, in 32-bit little-endian words."""
        rows = Rows.of([(self.n,), *sorted(self.edges)])
        words = np.insert(rows.values, np.cumsum(rows.sizes) - rows.sizes, rows.sizes)
        return hashlib.sha256(words.astype("<u4").tobytes()).hexdigest()

    def _rows(self) -> Rows:
        sizes = np.fromiter(map(len, self.edges), np.int64, len(self.edges))
        return Rows.of_sizes(np.fromiter(chain.from_iterable(self.edges), np.int64, sizes.sum()), sizes)

    @cached_property
    def weight_array(self) -> Array | None:
        return None if self.weights is None else np.array(self.weights, np.int64)

    @cached_property
    def least_weight(self) -> int:
        """0 if an element is punctured, and otherwise 1."""
        return 0 if 0 in (self.weights or ()) else 1

    @cached_property
    def least_positive_weight(self) -> int:
        return min(filter(None, self.weights or ()), default=1)

    @cached_property
    def punctured_stopping_set(self) -> Members:
        """The largest stopping set of size zero."""
        if self.least_weight:
            return ()
        return self.largest_stopping_set(v for v, weight in enumerate(self.weights or ()) if weight)

    @property
    def least_size(self) -> int:
        """No nonempty stopping set is smaller: 0 if one has that size, and otherwise 1."""
        return 0 if self.punctured_stopping_set else 1

    def size_of(self, members: Iterable[int]) -> int:
        """The number of original elements that these members stand for, without the punctured ones."""
        return sum(1 for _ in members) if self.weights is None else sum(self.weights[v] for v in members)

    def only(self, elements: Array) -> Incidence:
        """Of a graph without weights: the one on these elements, in this order. It has the sets that lie in them."""
        rows, number = self._rows(), np.full(self.n, -1)
        number[elements] = np.arange(len(elements))
        values, edge = number[rows.values], np.repeat(np.arange(len(self.edges)), rows.sizes)
        stays = values >= 0
        ascending = np.sort(edge[stays] << 32 | values[stays]) & 0xFFFFFFFF  # a double member stays one
        return Incidence.of_rows(len(elements), Rows.of_sizes(ascending, np.bincount(edge[stays])))

    def largest_stopping_set(self, without: Iterable[int] = ()) -> Members:
        """The union of all stopping sets that avoid `without`, in linear time. Its complement is the closure.

        This is the peeling decoder: an element that is alone in a hyperedge lies in no stopping set of what is left.
        """
        left = [len(edge) for edge in self.edges]
        present = [True] * self.n
        queue = [*without, *(edge[0] for edge in self.edges if len(edge) == 1)]
        edges_of = self.edges_of
        while queue:
            v = queue.pop()
            if present[v]:
                present[v] = False
                for index in edges_of[v]:
                    left[index] -= 1
                    if left[index] == 1:
                        queue.extend(u for u in self.edges[index] if present[u])
        return tuple(v for v in range(self.n) if present[v])


def _most_uses(rows: Rows) -> int:
    return int(np.bincount(rows.values).max(initial=0))
