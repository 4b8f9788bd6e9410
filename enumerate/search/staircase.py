"""A staircase of parity bits, as in DVB-S2, is one incidence short of a cyclic symmetry. That symmetry still serves.

The staircase is a chain of columns of weight two that ends in one of weight one, the *corner*. Close it, by adding the
corner to the row at the chain's other end. A set without the corner cannot tell the two matrices apart.

So the search gets one more element, a *twin* of the corner that has both rows. Its first root is the corner itself,
whose subtree holds the sets with the corner. Once that is excluded, what is left is the closed matrix, with all its
symmetry. The sets with the twin are only there to be moved by automorphisms, and are dropped after that.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core.incidence import Incidence
from ...core.kernels.arrays import Array
from .symmetry import Orbit


class Corner(NamedTuple):
    element: int
    edge: int
    """The hyperedge that lacks it."""

    def closed(self, graph: Incidence) -> Incidence:
        edges = list(graph.edges)
        edges[self.edge] = tuple(sorted((*edges[self.edge], self.element)))
        return replace(graph, edges=tuple(edges))

    def with_twin(self, graph: Incidence) -> Incidence:
        edges, weights = list(graph.edges), graph.weights
        for edge in (*graph.edges_of[self.element], self.edge):
            edges[edge] += (graph.n,)
        return Incidence(graph.n + 1, tuple(edges), weights and (*weights, weights[self.element]))

    def orbits_with_twin(self, orbits: list[Orbit], n: int) -> list[Orbit]:
        """The corner alone, and then these orbits of the closed matrix with the twin in the corner's place."""
        swap, moved = np.arange(n + 1, dtype=np.int32), dict[int, Array]()
        swap[[self.element, n]] = n, self.element

        def renamed(orbit: Orbit) -> Orbit:
            for _, each in orbit.steps:
                if id(each) not in moved:
                    moved[id(each)] = swap[np.append(each, n)[swap]]
            steps = [(earlier, moved[id(each)]) for earlier, each in orbit.steps]
            return Orbit(swap[orbit.members].tolist(), steps, list(map(renamed, orbit.below)))

        return [Orbit([self.element], []), *map(renamed, orbits)]


def find_corner(graph: Incidence, shortest: int) -> Corner | None:
    """Only where a single column has weight one, and a chain at least this long leads from it without a fork."""
    edges_of = graph.edges_of
    if len(singles := [v for v, edges in enumerate(edges_of) if len(edges) == 1]) != 1:
        return None
    v, (edge,), length = singles[0], edges_of[singles[0]], 0
    while links := [u for u in graph.edges[edge] if len(edges_of[u]) == 2 and u != v]:
        if len(links) > 1:
            return None
        v, edge, length = links[0], sum(edges_of[links[0]]) - edge, length + 1
    return Corner(singles[0], edge) if length >= shortest else None
