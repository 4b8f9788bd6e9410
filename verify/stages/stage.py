"""What a proof has yet to refute: that some minimal stopping set holds N, is small enough, and is not listed.

Call such a set an *answer*. A proof shows that elements lie in no answer, and may then go on with a smaller
hypergraph, whose minimal stopping sets are exactly the old ones without those elements.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import pairwise

from ...core.cnf.clauses import (
    BLOCKED_SET,
    BOTTLENECK,
    CUT,
    ONE_CYCLE,
    SHARED_CUT,
    Clause,
    Cut,
    cut_clauses,
    one_cycle_clauses,
    shared_cut_clauses,
    stopping_clauses,
)
from ...core.cnf.size_limit import SizeLimit
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ...core.support.bulk import collector_paused
from ..archive import Rejected
from ..certificate import members_in
from ..minimality import holds_a_stopping_set, minimality_flaw, stopping_flaw
from ..orbits import smallest_connected


@dataclass(frozen=True)
class Stage:
    graph: Incidence
    inside: Members
    max_size: int | None
    listed: Collection[Members]
    """Minimal stopping sets of `graph`."""

    def is_answer(self, members: Members) -> bool:
        """Leaving the size aside."""
        if members in self.listed or not set(members).issuperset(self.inside):
            return False
        return minimality_flaw(self.graph, members) is None

    def is_bottleneck(self, vertices: Members, limits: Limits) -> bool:
        """At frequency two, an answer is a cycle through the hyperedges and an apex, which is the last vertex.

        Without k vertices, it falls into at most max(k, 1) paths. So N cannot lie in more components than that.
        """
        graph, removed = self.graph, set(vertices)
        stars = [*graph.edges, tuple(v for v, edges in enumerate(graph.edges_of) if len(edges) < 2)]
        kept = (star for vertex, star in limits.watch(enumerate(stars)) if vertex not in removed)
        first = smallest_connected(graph.n, (pair for star in kept for pair in pairwise(star)))
        return graph.frequency <= 2 and len({first[v] for v in self.inside}) > max(len(removed), 1)

    def component_of_n(self, limits: Limits) -> Stage | None:
        """A minimal stopping set is connected, so an answer lies in the component of the first element of N."""
        graph = self.graph
        first = smallest_connected(graph.n, (pair for edge in limits.watch(graph.edges) for pair in pairwise(edge)))
        return self.without({v for v in range(graph.n) if first[v] != first[self.inside[0]]}, limits)

    @collector_paused()
    def without(self, removed: Collection[int], limits: Limits) -> Stage | None:
        """Delete these elements, and merge those that a hyperedge of two then ties. None if no answer can be left."""
        graph = self.graph
        if len(removed) == graph.n or any(v in removed for v in self.inside):
            return None
        edges = [[v for v in edge if v not in removed] for edge in limits.watch(graph.edges)]
        first = smallest_connected(graph.n, (edge for edge in edges if len(edge) == 2))
        name: dict[int, int] = {}
        weights: list[int] = []
        for v in range(graph.n):
            if v not in removed:
                if first[v] == v:
                    weights.append(0)
                name[v] = len(weights) - 1 if first[v] == v else name[first[v]]
                weights[name[v]] += graph.weights[v] if graph.weights else 1
        merged = set()
        for edge in limits.watch(edges):
            times = Counter(map(name.__getitem__, edge))
            if 1 in times.values():  # otherwise no set meets it exactly once
                merged.add(tuple(sorted([*times, *(v for v in times if times[v] > 1)])))

        def renamed(members: Members) -> Members:
            return tuple(sorted(set(map(name.__getitem__, members))))

        listed = dict.fromkeys(renamed(s) for s in limits.watch(self.listed, 64) if all(map(name.__contains__, s)))
        return Stage(
            Incidence(len(weights), tuple(sorted(merged)), tuple(weights)), renamed(self.inside), self.max_size, listed
        )


class Formula:
    """A CNF that every answer satisfies. Each lemma is checked before it is added.

    A cut of a few bytes can stand for thousands of clauses, so the lemmas may add only `most_literals`.
    """

    def __init__(
        self, stage: Stage, lemmas: Iterable[Members], limits: Limits, most_literals: float = math.inf
    ) -> None:
        self.graph, self.limits = stage.graph, limits
        self.variables, self.clauses = stage.graph.n, list[Clause]()
        self.lemma_literals, self._most_literals = 0, most_literals
        self._negated = [-(v + 1) for v in range(stage.graph.n)]  # shared, since an integer takes four words
        self._crossings: dict[tuple[int, Members], int] = {}
        for edge in limits.watch(sorted(self.graph.edges)):
            self.clauses += stopping_clauses(edge, self.new_variable)
        self.add_clause(list(range(1, self.graph.n + 1)))
        self.clauses += ([v + 1] for v in stage.inside)
        self.clauses += map(self._blocking, limits.watch(stage.listed, 64))
        if stage.max_size is not None:
            self.clauses += [[literal] for literal in SizeLimit(self).at_most(stage.max_size)]
        for number, lemma in limits.watch(enumerate(lemmas, 1), 1):
            self._add_lemma(stage, lemma, f"lemma {number}")

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables

    def add_clause(self, clause: Clause) -> None:
        self.clauses.append(clause)

    def _blocking(self, members: Members) -> Clause:
        return list(map(self._negated.__getitem__, members))

    def _charge(self, literals: int, what: str) -> None:
        self.lemma_literals += literals
        if self.lemma_literals > self._most_literals:
            raise Rejected(
                f"at {what}, the lemmas come to more than {self._most_literals} literals, "
                "which is too many for an archive of this size"
            )

    def _add_lemma(self, stage: Stage, lemma: Members, what: str) -> None:
        if lemma[:1] == (BLOCKED_SET,):
            members = members_in(lemma[1:], self.graph.n, what)
            if stopping_flaw(self.graph, members) or set(members).issuperset(stage.inside):
                raise Rejected(f"{what} is false: its set must be a nonempty stopping set that does not contain N")
            self._charge(2, what)  # its other literals are spelled out, and so bounded, in the archive
            self.add_clause(self._blocking(members))
        elif lemma[:1] == (CUT,) and len(lemma) > 3:
            cut = Cut(members_in(lemma[3:], self.graph.n, what), lemma[1], lemma[2])
            if cut.inner not in cut.side or cut.outer in cut.side or cut.outer >= self.graph.n:
                raise Rejected(f"{what} is false: its two elements must lie on the two sides of the cut")
            self._add_charged(cut_clauses(self.graph, cut, self.new_variable), what)
        elif lemma[:1] == (SHARED_CUT,) and len(lemma) > 2:
            outer, side = lemma[1] - 1 if lemma[1] else None, lemma[2:]
            members_in(sorted(side if outer is None else (*side, outer)), self.graph.n, what)
            if outer is None and holds_a_stopping_set(self.graph, side):
                raise Rejected(f"{what} is false: its side holds a stopping set, so it needs an outer element")
            self._add_charged(shared_cut_clauses(self.graph, side, outer, self._crossings, self.new_variable), what)
        elif lemma == (ONE_CYCLE,):
            if self.graph.frequency > 2:
                raise Rejected(f"{what} is false: it needs frequency two")
            self._add_charged(one_cycle_clauses(self.graph, stage.inside, self.new_variable), what)
        elif lemma[:1] == (BOTTLENECK,):
            if not stage.is_bottleneck(members_in(lemma[1:], len(self.graph.edges) + 1, what), self.limits):
                raise Rejected(f"{what} is false: its vertices are no bottleneck")
            self._add_charged([self._blocking(stage.inside)], what)
        else:
            raise Rejected(f"{what} is of no known kind")

    def _add_charged(self, clauses: Iterable[Clause], what: str) -> None:
        for clause in self.limits.watch(clauses):
            self._charge(len(clause) + 1, what)
            self.add_clause(clause)
