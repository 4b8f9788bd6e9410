"""A hypergraph as flat arrays, for kernels."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..incidence import Incidence
from .arrays import Array, Int64s, UInt32s


class Tables(NamedTuple):
    """Hyperedge e is members[edge_start[e]:edge_start[e + 1]], and `edges` lists each element's hyperedges likewise.

    Indices are unsigned, which spares compiled code the test for negative ones.
    """

    edge_start: UInt32s
    members: UInt32s
    element_start: UInt32s
    edges: UInt32s
    weight: Int64s


def tables_of(graph: Incidence) -> Tables:
    """They are kept with the graph, so nothing may change them."""
    if (tables := vars(graph).get("tables")) is None:
        weight = np.ones(graph.n, np.int64) if graph.weights is None else np.array(graph.weights, np.int64)
        tables = vars(graph)["tables"] = tables_from(*flatten(graph.edges), weight)
    return tables


def tables_from(edge_start: UInt32s, members: UInt32s, weight: Int64s) -> Tables:
    edges = np.sort(members.astype(np.int64) << 32 | owners(edge_start)).astype(np.uint32)
    return Tables(edge_start, members, offsets(np.bincount(members, minlength=len(weight))), edges, weight)


def flatten(lists: Sequence[Sequence[int]]) -> tuple[Array, Array]:
    """The offsets of the lists, and their concatenation."""
    start = offsets(np.fromiter(map(len, lists), np.int64, len(lists)))
    return start, np.fromiter(chain.from_iterable(lists), np.uint32, int(start[-1]))


def offsets(lengths: Array) -> Array:
    """Where lists of these lengths start, with the total at the end."""
    start = np.zeros(len(lengths) + 1, np.uint32)
    start[1:] = np.cumsum(lengths)
    return start


def owners(start: Array) -> Array:
    """For each entry of a concatenation, the number of its list."""
    return np.repeat(np.arange(len(start) - 1), np.diff(start))


def has_double_members(tables: Tables) -> bool:
    return bool(((np.diff(owners(tables.element_start)) == 0) & (np.diff(tables.edges) == 0)).any())
