"""The one interface to both solvers. Variables and literals are as in core/cnf/clauses.py."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import Self

from ...core.bounds import Bounds
from ...core.cnf.clauses import Clause, stopping_clauses
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ..methods.set_solver import settle_upwards


class Model(ABC):
    """A solver that holds the nonempty stopping sets of one hypergraph, and takes further clauses between calls."""

    is_incremental = True
    """Whether a call goes on from the last one. If not, calls are dear, and more lemmas come before the first."""

    def __init__(self, graph: Incidence, limits: Limits) -> None:
        self.graph, self.limits = graph, limits
        self.variables = 0
        for _ in limits.watch(range(graph.n)):
            self.new_variable()
        for edge in limits.watch(graph.edges):
            self._add_hyperedge(edge)
        self.add_clause(list(range(1, graph.n + 1)))

    def _add_hyperedge(self, edge: Members) -> None:
        self.add_clauses(stopping_clauses(edge, self.new_variable))

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables

    def add_clauses(self, clauses: Iterable[Clause]) -> None:
        for count, clause in enumerate(clauses, 1):
            self.add_clause(clause)
            if count % 4096 == 0:
                self.limits.check()

    def parity_of(self, members: Members) -> int:
        """A variable that says that an odd number of these are chosen. Each new one is the parity up to a member."""
        parity = members[0] + 1
        for v in members[1:]:
            before, member, parity = parity, v + 1, self.new_variable()
            self.add_clauses([a * before, b * member, -a * b * parity] for a in (1, -1) for b in (1, -1))
        return parity

    def require_even(self, edge: Members) -> None:
        self.add_clause([-self.parity_of(edge)])

    def require_at_most(self, members: Members, limit: int) -> None:
        """A sequential counter: `more_than[i]` follows once more than i of the members so far are chosen."""
        more_than: list[int] = []
        for v in members if limit < len(members) else ():
            before, more_than = more_than, [self.new_variable() for _ in range(min(len(more_than), limit) + 1)]
            self.add_clause([-(v + 1), more_than[0]])
            self.add_clauses([-earlier, now] for earlier, now in zip(before, more_than))
            self.add_clauses([-(v + 1), -earlier, now] for earlier, now in zip(before, more_than[1:]))
        self.add_clauses([-too_many] for too_many in more_than[limit:])

    def block(self, members: Iterable[int]) -> None:
        """Forbid this set and its supersets."""
        self.add_clause([-(v + 1) for v in members])

    @abstractmethod
    def add_clause(self, clause: Clause) -> None: ...

    @abstractmethod
    def solve(self, assumptions: Sequence[int] = (), at_most: int | None = None) -> Members | None:
        """The set S of a model, of this size at most; None if there is none. Raises `Undecided` at a limit."""

    def minimize(self, bounds: Bounds, shrink: Callable[[Members], Members]) -> None:
        """Settle the bounds, for the sets of all models. `shrink` makes one of them smaller, or leaves it."""
        settle_upwards(bounds, lambda size: (found := self.solve(at_most=size)) and shrink(found))

    @abstractmethod
    def close(self) -> None: ...

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


OpenModel = Callable[[Incidence, Limits], Model]


def assumptions_for(inside: Members, outside: Members) -> list[int]:
    return [v + 1 for v in inside] + [-(v + 1) for v in outside]
