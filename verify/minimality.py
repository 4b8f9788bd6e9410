"""Is a set a minimal stopping set? If not, a witness says why. Near-linear time.

Say that u *peels* v, within a stopping set S, if v is lost when u is removed and lone elements are then removed until
none is left. S is minimal exactly if every element peels every other. The paper's test runs one closure for each
element. This one walks a path of groups, in each of which all elements peel each other. A hyperedge that has all its
members of S but one in the last group leads to that one. If it is new, it starts a new group; otherwise the path has
closed a cycle, whose groups merge. When no hyperedge leads out of the last group, removing that group peels nothing
else. So either the group is all of S, which is then minimal, or the rest of S is a smaller stopping set.
"""

from collections.abc import Collection
from typing import NamedTuple

from ..core.incidence import Incidence, Members
from ..core.kinds import Kind
from ..core.results import Defect
from ..core.support.bulk import collector_paused


class Flaw(NamedTuple):
    defect: Defect
    witness: Members
    """Nothing, the hyperedge that meets the set once or oddly, or a smaller nonempty stopping set."""


class _Group(NamedTuple):
    start: int
    """The group is the elements visited from this position on, up to the start of the next group."""
    hits: dict[int, int]
    exits: list[int]


def stopping_flaw(graph: Incidence, members: Collection[int]) -> Flaw | None:
    """Why these distinct elements are not a nonempty stopping set, or None if they are one."""
    return _stopping_flaw(graph, _traces(graph, members)) if members else Flaw("empty", ())


@collector_paused()
def minimality_flaw(graph: Incidence, members: Collection[int]) -> Flaw | None:
    """Why these distinct elements are not a minimal stopping set, or None if they are one."""
    if not members:
        return Flaw("empty", ())
    traces = _traces(graph, members)
    if flaw := _stopping_flaw(graph, traces):
        return flaw
    removable = _closed_group(graph, traces, next(iter(members)))
    if len(removable) == len(members):
        return None
    return Flaw("not_minimal", tuple(sorted(set(members).difference(removable))))


def flaw_as(kind: Kind, graph: Incidence, members: Collection[int]) -> Flaw | None:
    """Why these distinct elements are not a set of this kind, or None if they are one."""
    if kind.rules.is_even and (odd := [edge for edge, trace in _traces(graph, members).items() if len(trace) % 2]):
        return Flaw("not_even", graph.edges[odd[0]])
    return (minimality_flaw if kind.rules.is_minimal else stopping_flaw)(graph, members)


def holds_a_stopping_set(graph: Incidence, members: Collection[int]) -> bool:
    """Whether peeling leaves any of these distinct elements. It looks only at their hyperedges."""
    traces, rest = _traces(graph, members), set(members)
    hits = {edge: len(trace) for edge, trace in traces.items()}
    lone = [edge for edge in traces if hits[edge] == 1]
    for edge in lone:
        if hits[edge] == 1:
            rest.remove(v := next(u for u in traces[edge] if u in rest))
            for each in graph.edges_of[v]:
                hits[each] -= 1
                if hits[each] == 1:
                    lone.append(each)
    return bool(rest)


def _traces(graph: Incidence, members: Collection[int]) -> dict[int, list[int]]:
    """For each hyperedge that meets the set, its members in the set."""
    traces: dict[int, list[int]] = {}
    edges_of = graph.edges_of
    for v in members:
        for edge in edges_of[v]:
            traces.setdefault(edge, []).append(v)
    return traces


def _stopping_flaw(graph: Incidence, traces: dict[int, list[int]]) -> Flaw | None:
    lone = [edge for edge, trace in traces.items() if len(trace) == 1]
    return Flaw("not_stopping", graph.edges[min(lone)]) if lone else None


def _closed_group(graph: Incidence, traces: dict[int, list[int]], v: int) -> list[int]:
    """Walk from v to a group of elements that peel each other and nothing else."""
    position: dict[int, int] = {}
    path: list[_Group] = []

    def count(group: _Group, edge: int, hits: int) -> None:
        group.hits[edge] = group.hits.get(edge, 0) + hits
        if group.hits[edge] == len(traces[edge]) - 1:
            group.exits.append(edge)

    while True:
        if v not in position:
            position[v] = len(position)
            path.append(_Group(position[v], {}, []))
            for edge in graph.edges_of[v]:
                count(path[-1], edge, 1)
        while path[-1].start > position[v]:
            later, earlier = path.pop(), path.pop()
            small, large = (later, earlier) if len(later.hits) < len(earlier.hits) else (earlier, later)
            for edge, hits in small.hits.items():
                count(large, edge, hits)
            path.append(_Group(earlier.start, large.hits, large.exits))
        start, hits_of, exits = path[-1]
        while exits and hits_of[exits[-1]] == len(traces[exits[-1]]):
            exits.pop()
        if not exits:
            return list(position)[start:]
        v = next(u for u in traces[exits[-1]] if position.get(u, -1) < start)
