"""Constraints that every cycle through the required edges and vertices satisfies, in one of its two directions.

The model's elements are the edges of the simplified graph. `arc[u][v]` is true when the cycle goes from u to v.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import TYPE_CHECKING

from ...core.cnf.clauses import Clause, at_most_one
from ...core.incidence import Incidence
from ...core.limits import Limits
from ...core.tuning import TUNING
from ...enumerate.cycles.extension.required_edges import CycleQuestion
from ..backends.model import Model

if TYPE_CHECKING:
    from ..backends.cpsat import CpSatModel


class CycleEncoding:
    def __init__(self, question: CycleQuestion, limits: Limits) -> None:
        self._question, self._around, self._limits = question, question.around, limits
        self.edges = list(dict.fromkeys(edge for at in limits.watch(self._around.values()) for edge in at.values()))
        """The edge that each element of the model stands for."""
        self._variable = {edge: i + 1 for i, edge in enumerate(self.edges)}
        stars = (sorted(self._variable[e] - 1 for e in at.values()) for at in limits.watch(self._around.values()))
        self.incidence = Incidence(len(self.edges), tuple(map(tuple, stars)))
        self._arc: dict[int, dict[int, int]] = {v: {} for v in self._around}
        self._visited: dict[int, int] = {}
        self._root = min(question.required_vertices)

    def add_orientation(self, model: Model) -> None:
        """A visited vertex has one arc in and one arc out, and any other has none. Models are disjoint cycles."""
        arc, question = self._arc, self._question
        for u, at in self._limits.watch(self._around.items()):
            for v, edge in at.items():
                if u < v:
                    there, back = arc[u][v], arc[v][u] = model.new_variable(), model.new_variable()
                    taken = self._variable[edge]
                    model.add_clauses([[-taken, there, back], [-there, taken], [-back, taken], [-there, -back]])
        for u, at in self._limits.watch(self._around.items(), every=64):
            visited = self._visited[u] = model.new_variable()
            taken_here = [self._variable[edge] for edge in at.values()]
            model.add_clauses([-taken, visited] for taken in taken_here)
            for arcs in ([arc[u][v] for v in at], [arc[v][u] for v in at]):
                model.add_clause([-visited, *arcs])
                model.add_clauses(_at_most_one(arcs, model))
            if len(at) <= TUNING.pairwise_literals:
                model.add_clauses([-a, -b, -c] for a, b, c in combinations(taken_here, 3))
                model.add_clauses([-visited, *others] for others in combinations(taken_here, len(at) - 1))
        model.add_clauses([self._visited[v]] for v in question.required_vertices)
        model.add_clauses([self._variable[edge]] for edge in question.required_edges)
        # Of the two directions, take the one that leaves the root for the lesser neighbour.
        if len(at := self._around[self._root]) <= TUNING.pairwise_literals:
            model.add_clauses([-arc[v][self._root], -arc[self._root][w]] for v, w in combinations(sorted(at), 2))

    def add_parity(self, model: Model) -> None:
        """Count the required vertices along the cycle, modulo two. The root counts if that makes the total even."""
        required = self._question.required_vertices
        counted = required - {self._root} if len(required) % 2 else required
        is_odd = {v: model.new_variable() for v in self._limits.watch(self._around)}
        model.add_clause([is_odd[self._root]])
        for u, at in self._limits.watch(self._around.items()):
            for v, edge in at.items():
                is_symmetric = (u in counted) == (v in counted)
                if u < v or not is_symmetric:
                    used = self._variable[edge] if is_symmetric else self._arc[u][v]
                    after = -is_odd[v] if v in counted else is_odd[v]
                    model.add_clauses([[-used, -is_odd[u], after], [-used, is_odd[u], -after]])

    def add_count_modulo_three(self, model: Model) -> None:
        """The same count modulo three, with a variable for each residue. The root takes the total back to zero."""
        required = self._question.required_vertices
        residue = {v: [model.new_variable() for _ in range(3)] for v in self._limits.watch(self._around)}
        model.add_clause([residue[self._root][0]])
        for u, at in self._limits.watch(self._arc.items(), every=64):
            model.add_clauses([residue[u], *_at_most_one(residue[u], model)])
            for v, arc in at.items():
                step = 1 - len(required) if v == self._root else int(v in required)
                for i, before in enumerate(residue[u]):
                    after = residue[v][(i + step) % 3]
                    model.add_clauses([[-arc, -before, after], [-arc, before, -after]])

    def add_circuit(self, model: CpSatModel) -> None:
        """CP-SAT's own constraint. A loop skips a vertex, and a required vertex has none, so the circuit exists."""
        from ..backends.cpsat import reference

        node = {v: i for i, v in enumerate(self._around)}
        circuit = model.model.proto.constraints.add().circuit
        for u, at in self._limits.watch(self._arc.items()):
            for v, literal in (at if u in self._question.required_vertices else {**at, u: -self._visited[u]}).items():
                circuit.tails.append(node[u])
                circuit.heads.append(node[v])
                circuit.literals.append(reference(literal))

    def cut(self, side: set[int]) -> list[Clause]:
        """The cycle leaves and enters a set that has some required vertices but not all."""
        across = [(u, v) for u in side for v in self._around[u] if v not in side]
        return [[self._arc[u][v] for u, v in across], [self._arc[v][u] for u, v in across]]


def _at_most_one(literals: list[int], model: Model) -> Iterator[Clause]:
    return at_most_one(literals, model.new_variable, TUNING.pairwise_literals)
