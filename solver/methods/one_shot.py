"""Extension in one solver call: clauses whose models' S are exactly the minimal stopping sets.

A stopping set S is minimal exactly if each element *peels* all others (see verify/minimality.py). Rather than one
acyclic derivation for each element, all share one strict order and one derivation. Fix a root in S, and require:

Forward. Every other v in S chooses a hyperedge that lists v once and whose other members in S come before v. So the
root peels all of S. Call v *below* j if v is j, or if all those other members are below j. Then j peels v.

Back. Every other j in S has a *target* in S that comes before j, and a hyperedge that lists the target once and whose
other members in S are below j. So j peels an earlier element, by induction the root, and so all of S.

Conversely, if S is minimal, order it as the walk of verify/minimality.py does from the root. The hyperedge that led to
v is its forward one; as long as j starts a group, all later elements are below j; and the hyperedge that ends this, by
closing a cycle, is j's back one.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import combinations
from typing import Protocol

from ...core.cnf.clauses import Clause
from ...core.errors import Undecided
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ..backends.model import OpenModel, assumptions_for

MOST_CLAUSES = 5_000_000
"""What a solver is given at most. The clauses are held in memory, at a few hundred bytes each."""

MOST_PAIRWISE = 80
"""Up to this many elements, the order has a variable a pair: about as small as binary ranks, and mostly faster.

This is no tuning constant, since exported files depend on it.
"""

Before = Callable[[int, int], int]
"""A literal that implies that the first element comes before the second, in one strict partial order."""


class ClauseSink(Protocol):
    def new_variable(self) -> int: ...

    def add_clause(self, clause: Clause) -> None: ...


def one_shot_extension(
    graph: Incidence, inside: Members, outside: Members, open_model: OpenModel, limits: Limits
) -> Members | None:
    """A minimal stopping set that contains `inside` and avoids `outside`. Raises `Undecided` if too large."""
    if refusal := too_large(graph, MOST_CLAUSES):
        raise Undecided(refusal)
    with open_model(graph, limits) as model:
        add_extension(model, graph, inside, outside, limits)
        return model.solve()


def estimated_clauses(graph: Incidence) -> int:
    """An upper bound on what `add_extension` adds, close on all but tiny inputs. Takes linear time."""
    n, incidences = graph.n, sum(map(len, graph.edges))
    order = n**3 // 3 if n <= MOST_PAIRWISE else n * n * (3 * (n - 1).bit_length() - 1)
    return order + n * (6 * n + 3 * incidences + len(graph.edges) + 6) + sum(len(edge) ** 2 for edge in graph.edges)


def too_large(graph: Incidence, most_clauses: int) -> str | None:
    """Why the encoding passes this limit, if it does."""
    clauses = estimated_clauses(graph)
    if clauses <= most_clauses:
        return None
    return (
        f"the one-shot encoding of {graph.n:,} elements takes about {clauses:,} clauses; the limit is {most_clauses:,}"
    )


def add_extension(sink: ClauseSink, graph: Incidence, inside: Members, outside: Members, limits: Limits) -> None:
    """Add to the clauses of a nonempty stopping set that it is minimal, contains `inside` and avoids `outside`."""
    add_units(sink, inside, outside)
    add_minimality(sink, graph, inside, limits)


def add_units(sink: ClauseSink, inside: Members, outside: Members) -> None:
    for literal in assumptions_for(inside, outside):
        sink.add_clause([literal])


def add_minimality(sink: ClauseSink, graph: Incidence, inside: Members, limits: Limits) -> None:
    before = (_pairwise_order if graph.n <= MOST_PAIRWISE else _binary_order)(sink, graph.n, limits)
    encoder = _Minimality(sink, graph, limits, before, absent_or_root_literals(sink, graph.n, inside))
    for j in range(graph.n):
        encoder.add_back(j, encoder.add_below(j))


def absent_or_root_literals(sink: ClauseSink, n: int, inside: Members) -> list[int]:
    """For each element, a literal that implies that it is outside S or the root: the first of `inside`, or of S."""
    if inside:
        return [v + 1 if v == inside[0] else -(v + 1) for v in range(n)]
    absent_or_root = [sink.new_variable() for _ in range(n)]
    none_before = [sink.new_variable() for _ in range(n)]
    for v in range(n):
        sink.add_clause([-absent_or_root[v], -(v + 1), none_before[v]])
        if v:
            sink.add_clause([-none_before[v], none_before[v - 1]])
            sink.add_clause([-none_before[v], -v])
    return absent_or_root


class _Minimality:
    """Adds the forward clauses at once, and the others for one element at a time."""

    def __init__(
        self, sink: ClauseSink, graph: Incidence, limits: Limits, before: Before, absent_or_root: list[int]
    ) -> None:
        self._new, self._add, self._limits = sink.new_variable, sink.add_clause, limits
        self._n, self._before, self._absent_or_root = graph.n, before, absent_or_root
        self._edges: list[tuple[list[int], dict[int, int]]] = []
        """Each hyperedge's distinct members; and for those listed once, "this is my forward hyperedge"."""
        choices: list[Clause] = [[] for _ in range(graph.n)]
        for edge in limits.watch(graph.edges):
            times = Counter(edge)
            forward = {v: self._new() for v in times if times[v] == 1}
            for v, chosen in forward.items():
                limits.check()
                choices[v].append(chosen)
                self._add([-chosen, v + 1])
                for u in times:
                    if u != v:
                        self._add([-chosen, -(u + 1), before(u, v)])
            if forward:
                self._edges.append((list(times), forward))
        for v in range(graph.n):
            self._add([absent_or_root[v], *choices[v]])

    def add_below(self, j: int) -> list[int]:
        """For each element, a variable that implies that it is outside S or below j."""
        below = [self._new() for _ in range(self._n)]
        for v in range(self._n):
            self._add([below[v]] if v == j else [-below[v], -(v + 1), -self._absent_or_root[v]])
        for members, forward in self._limits.watch(self._edges):
            used = self._new()
            for v, chosen in forward.items():
                if v != j:
                    self._add([-below[v], -chosen, used])
            for u in members:  # the order lets at most one member choose this hyperedge
                self._add([-used, below[u], forward[u]] if u in forward else [-used, below[u]])
        return below

    def add_back(self, j: int, below: list[int]) -> None:
        target = {u: self._new() for u in range(self._n) if u != j}
        taken = 0  # true if an earlier candidate is the target, of which there is at most one
        for u, is_target in self._limits.watch(target.items()):
            self._add([-is_target, u + 1])
            self._add([-is_target, self._before(u, j)])
            earlier, taken = taken, self._new()
            self._add([-is_target, taken])
            if earlier:
                self._add([-earlier, taken])
                self._add([-earlier, -is_target])
        choices = []
        for members, once in self._limits.watch(self._edges):
            choices.append(back := self._new())
            self._add([-back, *(target[u] for u in once if u != j)])
            for u in members:
                if u != j:
                    self._add([-back, below[u], target[u]] if u in once else [-back, below[u]])
        self._add([self._absent_or_root[j], *choices])


def _pairwise_order(sink: ClauseSink, n: int, limits: Limits) -> Before:
    """A tournament without a directed triangle is a linear order."""
    first = {pair: sink.new_variable() for pair in combinations(range(n), 2)}
    for u, v, w in limits.watch(combinations(range(n), 3)):
        sink.add_clause([-first[u, v], -first[v, w], first[u, w]])
        sink.add_clause([first[u, v], first[v, w], -first[u, w]])
    return lambda u, v: first[u, v] if u < v else -first[v, u]


def _binary_order(sink: ClauseSink, n: int, limits: Limits) -> Before:
    """Each element has a rank, lowest bit first. A comparison is a chain of "the bits up to this one are less"."""
    ranks = [[sink.new_variable() for _ in range((n - 1).bit_length())] for _ in limits.watch(range(n))]

    @cache
    def before(u: int, v: int) -> int:
        less = 0
        for mine, theirs in zip(ranks[u], ranks[v]):
            lower, less = [less] if less else [], sink.new_variable()
            sink.add_clause([-less, -mine, *lower])
            sink.add_clause([-less, theirs, *lower])
            if lower:
                sink.add_clause([-less, -mine, theirs])
        return less

    return before
