"""What needs no search: peeling, and elimination over GF(2)."""

from collections.abc import Iterable

from ...core.incidence import Incidence
from ...core.limits import Limits
from .plain import Sought

MOST_CELLS = 1 << 30
"""Rows times columns. Beyond this nothing is eliminated, and so nothing is shown."""


def _rank(graph: Incidence, rows: Iterable[Iterable[int]], limits: Limits) -> int | None:
    if graph.n * len(graph.edges) > MOST_CELLS:
        return None
    pivots: dict[int, int] = {}
    for members in limits.watch(rows, 1):
        row = sum(1 << v for v in members)
        while row.bit_length() in pivots:
            row ^= pivots[row.bit_length()]
        if row:
            pivots[row.bit_length()] = row
    return len(pivots)


def is_plainly_empty(sought: Sought, limits: Limits) -> bool:
    """True only if there is no such set: peeling leaves no element that fits, or leaves independent columns."""
    graph, kind, max_size = sought
    left = set(graph.largest_stopping_set(v for v in range(graph.n) if graph.size_of([v]) > max_size))
    if kind.rules.is_even and 0 < len(left) <= len(graph.edges):
        return _rank(graph, map(left.intersection, graph.edges), limits) == len(left)
    return not left


def all_sizes_are_even(graph: Incidence, limits: Limits) -> bool:
    """Of the codewords. True only if some hyperedges add up to the elements that count."""
    counted = [v for v in range(graph.n) if graph.size_of([v])]
    if counted == [v for v, edges in enumerate(graph.edges_of) if len(edges) % 2]:
        return True
    rank = _rank(graph, graph.edges, limits)
    return rank is not None and rank == _rank(graph, [*graph.edges, counted], limits)
