"""The detectors that matter for the observables, and the faults that flip no others.

A circuit's faults flip detectors of both bases, though an observable is of one. Take some detectors, and call what a
fault flips of those and of the observables its *shadow*. Suppose that each shadow is nothing, or is all that some fault
flips. Then replacing each fault of a logical error by that one leaves a logical error that is no heavier. So the other
detectors can go, with all faults that flip them.
"""

from __future__ import annotations

from collections.abc import Sequence

from .incidence import Incidence, Members
from .limits import Limits


def relevant_faults(graph: Incidence, observables: Sequence[Members], limits: Limits) -> Members:
    """The detectors grow from none. Among the faults of a shadow, the one with the fewest others adds those."""
    flipped = [frozenset(edges) for edges in graph.edges_of]
    observed = list(map(tuple, Incidence(graph.n, tuple(observables)).edges_of))
    by_weight, relevant = sorted(range(graph.n), key=lambda v: len(flipped[v])), set[int]()
    while True:
        lightest: dict[tuple[frozenset[int], Members], int] = {}
        for v in limits.watch(by_weight, 4096):
            shadow = flipped[v] & relevant, observed[v]
            if any(shadow):
                lightest.setdefault(shadow, v)
        missing = set[int]().union(*(flipped[v] for v in lightest.values())) - relevant
        if not missing:
            return tuple(v for v in range(graph.n) if flipped[v] <= relevant)
        relevant |= missing
