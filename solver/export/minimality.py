"""The ways in which an export of `extend` says that its stopping set S is minimal. docs/export.md proves them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple, Protocol

from ...core.cnf.clauses import PAIRWISE, Clause, at_most_one
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ..methods import one_shot
from ..methods.one_shot import ClauseSink, absent_or_root_literals
from .syntax import Syntax


class QuantifiedSink(ClauseSink, Protocol):
    def new_universal_variables(self, count: int) -> range:
        """Earlier variables are chosen before these, and later ones after them."""


class Minimality(NamedTuple):
    add: Callable[[QuantifiedSink, Incidence, Members, Limits], None]
    """It is given N, whose unit clauses are there already."""
    estimated_clauses: Callable[[Incidence], int]


def minimality_for(graph: Incidence, syntax: Syntax) -> Minimality:
    return NO_SMALLER_SET if syntax.is_quantified else ONE_CYCLE if graph.frequency <= 2 else ONE_SHOT


def _add_no_smaller_set(sink: QuantifiedSink, graph: Incidence, _inside: Members, _limits: Limits) -> None:
    """Every set T is empty, or holds all of S, or has an element outside S, or meets some hyperedge exactly once.

    A reason only implies its condition. With definitions in both directions, each cube that a solver learns would name
    all of T.
    """
    in_other = sink.new_universal_variables(graph.n)
    reasons = [is_empty := sink.new_variable(), holds_all := sink.new_variable()]
    for in_set, other in enumerate(in_other, 1):
        reasons.append(is_outside := sink.new_variable())
        for clause in [-is_empty, -other], [-holds_all, -in_set, other], [-is_outside, other], [-is_outside, -in_set]:
            sink.add_clause(clause)
    for edge in graph.edges:
        reasons.append(is_met_once := sink.new_variable())
        members = [in_other[v] for v in edge]
        for clause in members, *at_most_one(members, sink.new_variable, PAIRWISE):
            sink.add_clause([-is_met_once, *clause])
    sink.add_clause(reasons)


def _at_most_one_clauses(literals: int) -> int:
    return literals * (literals - 1) // 2 if literals <= PAIRWISE else 3 * literals - 6


def _no_smaller_set_clauses(graph: Incidence) -> int:
    return 4 * graph.n + sum(1 + _at_most_one_clauses(len(edge)) for edge in graph.edges)


def _add_one_cycle(sink: QuantifiedSink, graph: Incidence, inside: Members, _limits: Limits) -> None:
    """The hyperedges are vertices, and one more vertex takes the ends that elements lack. S is one directed cycle."""
    vertices, width = range(len(graph.edges) + 1), _counter_width(graph)
    place = [[sink.new_variable() for _ in range(width)] for _ in vertices]
    next_place = [_successor(sink, bits) for bits in place]
    leaving, entering = [list[int]() for _ in vertices], [list[int]() for _ in vertices]
    for v, absent_or_root in enumerate(absent_or_root_literals(sink, graph.n, inside)):
        first, second, *_ = *graph.edges_of[v], vertices[-1], vertices[-1]
        there, back = sink.new_variable(), sink.new_variable()
        for clause in [-(v + 1), there, back], [-there, v + 1], [-back, v + 1], [-there, -back]:
            sink.add_clause(clause)
        for arc, tail, head in (there, first, second), (back, second, first):
            leaving[tail].append(arc)
            entering[head].append(arc)
            if inside[:1] != (v,):
                unless = [-arc] if inside else [-arc, absent_or_root]
                for clause in _equal(next_place[tail], place[head]):
                    sink.add_clause([*unless, *clause])
        if inside[:1] == (v,):  # of the cycle's directions and numberings, only one is left
            for literal in there, *(-bit for bit in place[second]):
                sink.add_clause([literal])
    for vertex in vertices:
        is_visited = sink.new_variable()
        for arcs in leaving[vertex], entering[vertex]:
            sink.add_clause([-is_visited, *arcs])
            for clause in *([-arc, is_visited] for arc in arcs), *at_most_one(arcs, sink.new_variable, PAIRWISE):
                sink.add_clause(clause)


def _counter_width(graph: Incidence) -> int:
    """The counter takes more steps to come round than any cycle has."""
    return (len(graph.edges) + 1).bit_length()


def _successor(sink: ClauseSink, bits: list[int]) -> list[int]:
    """Literals for the number plus one, with the lowest bit first. The last carry is dropped."""
    result, carry = [-bits[0]], bits[0]
    for bit in bits[1:]:
        total, next_carry = sink.new_variable(), sink.new_variable()
        for clause in [-total, bit, carry], [-total, -bit, -carry], [total, -bit, carry], [total, bit, -carry]:
            sink.add_clause(clause)
        for clause in [-next_carry, bit], [-next_carry, carry], [next_carry, -bit, -carry]:
            sink.add_clause(clause)
        result.append(total)
        carry = next_carry
    return result


def _equal(first: list[int], second: list[int]) -> Iterator[Clause]:
    for a, b in zip(first, second):
        yield from ([-a, b], [a, -b])


def _one_cycle_clauses(graph: Incidence) -> int:
    width = _counter_width(graph)
    at_vertices = sum(7 * width - 5 + 2 * _at_most_one_clauses(len(edge)) for edge in graph.edges)
    return graph.n * (4 * width + 8) + at_vertices + 6 * (2 * graph.n - graph.length)


ONE_SHOT = Minimality(one_shot.add_minimality, one_shot.estimated_clauses)
ONE_CYCLE = Minimality(_add_one_cycle, _one_cycle_clauses)
NO_SMALLER_SET = Minimality(_add_no_smaller_set, _no_smaller_set_clauses)
