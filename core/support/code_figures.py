"""The dimension and the girth of a parity-check matrix, where they take about a second at most."""

from __future__ import annotations

from ..incidence import Incidence
from ..kinds import MOST_ELIMINATED, add_to_basis

MOST_VISITS = 3_000_000
NO_CYCLE = 0


def dimension_of(graph: Incidence) -> int | None:
    """Of the code over GF(2). A row that has a column of its own is independent, so a staircase costs nothing."""
    weights, rest = [len(edges) for edges in graph.edges_of], set(range(len(graph.edges)))
    private = [v for v in range(graph.n) if weights[v] == 1]
    while private:
        for edge in rest.intersection(graph.edges_of[private.pop()]):
            rest.remove(edge)
            for v in graph.edges[edge]:
                weights[v] -= 1
                if weights[v] == 1:
                    private.append(v)
    if len(rest) * max((graph.edges[edge][-1] for edge in rest), default=0) > MOST_ELIMINATED:
        return None
    basis: dict[int, int] = {}
    for edge in sorted(rest):
        add_to_basis(basis, sum(1 << v for v in graph.edges[edge]))
    return graph.n - (len(graph.edges) - len(rest)) - len(basis)


def girth_of(graph: Incidence, is_linear: bool | None) -> int | None:
    """The length of a shortest cycle of the Tanner graph, or NO_CYCLE. Each row is searched from, and then deleted."""
    if is_linear is False:
        return 4
    neighbours = [*([graph.n + edge for edge in edges] for edges in graph.edges_of), *graph.edges]
    degrees, deleted = [len(each) for each in neighbours], set[int]()

    def delete(vertices: list[int]) -> None:
        """Also those that are then left on no cycle, since they have one neighbour at most."""
        while vertices:
            if (vertex := vertices.pop()) not in deleted:
                deleted.add(vertex)
                for other in neighbours[vertex]:
                    degrees[other] -= 1
                    if degrees[other] == 1:
                        vertices.append(other)

    delete([vertex for vertex, degree in enumerate(degrees) if degree < 2])
    girth, visits = NO_CYCLE, 0
    for root in range(graph.n, len(neighbours)):
        if girth == (6 if is_linear else 4):
            break
        seen, level, depth = {root}, [] if root in deleted else [root], 1
        while level and (girth == NO_CYCLE or 2 * depth < girth):
            level = [u for vertex in level for u in neighbours[vertex] if u not in seen and u not in deleted]
            if len(set(level)) < len(level):  # two paths of this length meet
                girth = 2 * depth
            seen.update(level)
            depth, visits = depth + 1, visits + len(level)
        if visits > MOST_VISITS:
            return None
        delete([root])
    return girth
