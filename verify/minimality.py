"""Is one set of a kind? If not, a witness says why. Near-linear time, and only the set's hyperedges are looked at.

Say that u *peels* v, within a stopping set S, if v is lost when u is removed and lone elements are then removed until
none is left. S is minimal exactly if every element peels every other. The paper's test runs one closure for each
element. This one walks a path of groups, in each of which all elements peel each other. A hyperedge that has all its
members of S but one in the last group leads to that one. If it is new, it starts a new group; otherwise the path has
closed a cycle, whose groups merge. When no hyperedge leads out of the last group, removing that group peels nothing
else. So either the group is all of S, which is then minimal, or the rest of S is a smaller stopping set.
"""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple, Protocol

from .instance import Members, as_members
from .kinds import Kind

Traces = dict[int, list[int]]
"""For each hyperedge that meets a set, its members in the set."""


class Incidences(Protocol):
    """What is needed of an `Instance`."""

    @property
    def edges(self) -> Sequence[Members]: ...

    @property
    def edges_of(self) -> Sequence[Sequence[int]]: ...


class Flaw(NamedTuple):
    defect: Literal["empty", "not_stopping", "not_even", "not_minimal", "not_logical"]
    witness: Members
    """Nothing, the hyperedge that meets the set once or oddly, or a smaller nonempty stopping set."""


class _Group(NamedTuple):
    start: int
    """The group is the elements visited from this position on, up to the start of the next group."""
    hits: dict[int, int]
    """For each hyperedge, its members in the group."""
    exits: list[int]
    """The hyperedges that have led out of the group. Some may lie wholly in it by now."""


def flaw_as(kind: Kind, graph: Incidences, members: Collection[int]) -> Flaw | None:
    """Why these distinct elements are not a set of this kind, or None if they are one."""
    if not members:
        return Flaw("empty", ())
    traces = _traces(graph, members)
    odd = [edge for edge, trace in traces.items() if len(trace) % 2 == 1]
    if kind.is_even and odd:
        return Flaw("not_even", graph.edges[odd[0]])
    lone = [edge for edge in odd if len(traces[edge]) == 1]
    if lone:
        return Flaw("not_stopping", graph.edges[min(lone)])
    if kind.is_minimal:
        rest = set(members).difference(_closed_group(graph, traces, next(iter(members))))
        if rest:
            return Flaw("not_minimal", as_members(rest))
    return None


def peel(graph: Incidences, members: Collection[int]) -> set[int]:
    """The largest stopping set among these distinct elements: remove any that is alone in a hyperedge, and repeat."""
    traces, rest = _traces(graph, members), set(members)
    hits = {edge: len(trace) for edge, trace in traces.items()}
    lone = [edge for edge in traces if hits[edge] == 1]
    while lone:
        for v in rest.intersection(traces[lone.pop()]):
            rest.remove(v)
            for edge in graph.edges_of[v]:
                hits[edge] -= 1
                if hits[edge] == 1:
                    lone.append(edge)
    return rest


def _traces(graph: Incidences, members: Collection[int]) -> Traces:
    traces: Traces = {}
    edges_of = graph.edges_of
    for v in members:
        for edge in edges_of[v]:
            traces.setdefault(edge, []).append(v)
    return traces


def _closed_group(graph: Incidences, traces: Traces, v: int) -> list[int]:
    """Walk from v to a group of elements that peel each other and nothing else."""
    position: dict[int, int] = {}
    path: list[_Group] = []
    while True:
        if v not in position:
            position[v] = len(position)
            path.append(_Group(position[v], {}, []))
            for edge in graph.edges_of[v]:
                _add_hits(path[-1], traces, edge, 1)
        while path[-1].start > position[v]:
            later, earlier = path.pop(), path.pop()
            path.append(_merged(earlier, later, traces))
        start, hits, exits = path[-1]
        while exits and hits[exits[-1]] == len(traces[exits[-1]]):
            exits.pop()
        if not exits:
            return list(position)[start:]
        v = next(u for u in traces[exits[-1]] if u not in position or position[u] < start)


def _add_hits(group: _Group, traces: Traces, edge: int, hits: int) -> None:
    group.hits[edge] = group.hits.get(edge, 0) + hits
    if group.hits[edge] == len(traces[edge]) - 1:
        group.exits.append(edge)


def _merged(earlier: _Group, later: _Group, traces: Traces) -> _Group:
    """The smaller is added to the larger, which keeps the time near-linear."""
    small, large = (later, earlier) if len(later.hits) < len(earlier.hits) else (earlier, later)
    for edge, hits in small.hits.items():
        _add_hits(large, traces, edge, hits)
    return _Group(earlier.start, large.hits, large.exits)
