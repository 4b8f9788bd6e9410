"""What needs no search: peeling, and elimination over GF(2)."""

from collections.abc import Iterable

from ..instance import Instance
from ..kinds import Kind
from ..minimality import peel
from ..watch import watched

MOST_CELLS = 1 << 30
"""Rows times columns. Beyond this nothing is eliminated, and so nothing is shown."""


def _rank(rows: Iterable[Iterable[int]]) -> int:
    """A row is held as the bits of an integer, and a pivot by its highest bit."""
    pivots: dict[int, int] = {}
    for members in watched(rows, 1):
        row = sum(1 << v for v in members)
        while row.bit_length() in pivots:
            row ^= pivots[row.bit_length()]
        if row:
            pivots[row.bit_length()] = row
    return len(pivots)


def _may_eliminate(instance: Instance) -> bool:
    return instance.n * len(instance.edges) <= MOST_CELLS


def is_plainly_empty(instance: Instance, kind: Kind, max_size: int) -> bool:
    """True only if there is no such set: peeling leaves no element that fits, or leaves independent columns."""
    left = peel(instance, [v for v in range(instance.n) if instance.weights[v] <= max_size])
    if kind.is_even and 0 < len(left) <= len(instance.edges) and _may_eliminate(instance):
        return _rank(left.intersection(edge) for edge in instance.edges) == len(left)
    return not left


def all_sizes_are_even(instance: Instance) -> bool:
    """Of the codewords. True only if some hyperedges add up to the elements that count."""
    counted = [v for v in range(instance.n) if instance.weights[v]]
    sum_of_all_edges = [v for v in range(instance.n) if len(instance.edges_of[v]) % 2 == 1]
    if counted == sum_of_all_edges:
        return True
    return _may_eliminate(instance) and _rank(instance.edges) == _rank([*instance.edges, counted])
