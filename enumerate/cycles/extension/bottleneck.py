"""A count that refutes a cycle through the required edges, and that no SAT solver finds: it is a pigeonhole argument.

Removing k vertices cuts a cycle into at most k paths, or leaves it whole. So they are a *bottleneck* if the required
edges then lie in more than max(k, 1) components. Finding one is NP-hard. This tries the vertices of highest degree, for
every k at once: it puts them back one by one, and keeps count of the components.
"""

from __future__ import annotations

from ....core.incidence import Incidence, Members
from ....core.limits import Limits


def find_bottleneck(graph: Incidence, inside: Members, limits: Limits) -> Members | None:
    """The frequency is at most two. A vertex is the number of a hyperedge, or the next number for the apex."""
    stars = [*graph.edges, tuple(v for v, edges in enumerate(graph.edges_of) if len(edges) < 2)]
    required = set(inside)
    by_degree = sorted(range(len(stars)), key=lambda vertex: len(stars[vertex]))
    for order in (by_degree, sorted(by_degree, key=lambda vertex: required.isdisjoint(stars[vertex]))):
        if (kept := _most_put_back([stars[vertex] for vertex in order], graph.n, required, limits)) is not None:
            return tuple(sorted(order[kept:]))
    return None


def _most_put_back(stars: list[Members], n: int, required: set[int], limits: Limits) -> int | None:
    """The largest number of first vertices such that the others are a bottleneck, if there is one."""
    parent, holding, best = list(range(n)), set(required), None

    def root(v: int) -> int:
        while parent[v] != v:
            parent[v] = v = parent[parent[v]]
        return v

    for kept, star in limits.watch(enumerate(stars, 1)):
        roots = set(map(root, star))
        joined = min(roots, default=0)
        for each in roots:
            parent[each] = joined
        if not holding.isdisjoint(roots):
            holding -= roots
            holding.add(joined)
        if len(holding) > max(len(stars) - kept, 1):
            best = kept
    return best
