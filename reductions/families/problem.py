"""A benchmark's instance and question, with what its construction knows of the answer. None of that is trusted."""

from __future__ import annotations

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...core.cnf.clauses import Clause
from ...core.hypergraph import Hypergraph
from ...core.incidence import Members
from ...core.question import Question


class Argument(NamedTuple):
    """Why the answer is no if a small formula has no model. The literal v + 1 says that the answer holds element v.

    Once presolve has undone any gadgets, each clause of `steps` and then of `source` follows by unit propagation from
    the stopping clauses, the question, the blocked sets and the clauses before it.
    """

    blocked: Sequence[Members]
    """Stopping sets that do not contain N."""
    steps: list[Clause]
    source: list[Clause]

    def renamed(self, name: Callable[[int], int]) -> Argument:
        """Several elements may get one name."""

        def clauses(old: list[Clause]) -> list[Clause]:
            return [[name(x - 1) + 1 if x > 0 else -name(-x - 1) - 1 for x in clause] for clause in old]

        blocked = [tuple(sorted(set(map(name, members)))) for members in self.blocked]
        return Argument(blocked, clauses(self.steps), clauses(self.source))


@dataclass(frozen=True)
class Problem:
    """Sets are positions in the hypergraph's elements."""

    hypergraph: Hypergraph
    task: str
    in_stopping_set: Members = ()
    known: Sequence[Members] = ()
    at_most: int | None = None
    count: int | None = None
    """The number of minimal stopping sets, for an enumeration."""
    solution: Members | None = None
    """The planted answer to an extension or omission."""
    argument: Argument | None = None
    in_coatom: Members = ()
    """Only a user's own question has a P."""

    @property
    def question(self) -> Question:
        graph = self.hypergraph.incidence
        return Question(graph, max_size=self.at_most, in_stopping_set=self.in_stopping_set, in_coatom=self.in_coatom)

    def shuffled(self, rng: random.Random) -> Problem:
        """With the elements renamed 1 to n at random. Everything is then sorted, so no trace of the old order stays."""
        graph = self.hypergraph.incidence
        position = rng.sample(range(graph.n), graph.n)

        def moved(members: Members) -> Members:
            return tuple(sorted(map(position.__getitem__, members)))

        edges = ([v + 1 for v in edge] for edge in sorted(map(moved, graph.edges)))
        return replace(
            self,
            hypergraph=Hypergraph(edges, range(1, graph.n + 1)),
            in_stopping_set=moved(self.in_stopping_set),
            in_coatom=moved(self.in_coatom),
            known=sorted(map(moved, self.known)),
            solution=self.solution and moved(self.solution),
            argument=self.argument and self.argument.renamed(position.__getitem__),
        )
