"""What needs no search: peeling, and elimination over GF(2)."""

from ..instance import Instance
from ..kinds import Kind
from ..minimality import peel
from ..span import Span

MOST_CELLS = 1 << 30
"""Rows times columns. Beyond this nothing is eliminated, and so nothing is shown."""


def _may_eliminate(instance: Instance) -> bool:
    return instance.n * len(instance.edges) <= MOST_CELLS


def is_plainly_empty(instance: Instance, kind: Kind, max_size: int) -> bool:
    """True only if there is no such set: peeling leaves no element that fits, or leaves independent columns."""
    if instance.second and instance.second.has_no_logical_operator(instance.edges):
        return True
    left = peel(instance, [v for v in range(instance.n) if instance.weights[v] <= max_size])
    if kind.is_even and 0 < len(left) <= len(instance.edges) and _may_eliminate(instance):
        return Span(left.intersection(edge) for edge in instance.edges).rank == len(left)
    return not left


def all_sizes_are_even(instance: Instance) -> bool:
    """Of the codewords. True only if some hyperedges add up to the elements of odd weight."""
    counted = [v for v in range(instance.n) if instance.weights[v] % 2 == 1]
    sum_of_all_edges = [v for v in range(instance.n) if len(instance.edges_of[v]) % 2 == 1]
    if counted == sum_of_all_edges:
        return True
    return _may_eliminate(instance) and Span(instance.edges).holds(counted)
