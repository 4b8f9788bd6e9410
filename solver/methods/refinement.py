"""Minimal stopping sets from PySAT or CP-SAT, with everything that makes that scale.

The loop is that of blocking.py. It starts from sets that are found without the solver, blocks with short clauses, and
learns the cuts of solver/lemmas/ from each model.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property

from ...core.batch import Batch, Batches
from ...core.cnf.clauses import BLOCKED_SET
from ...core.incidence import Members
from ...core.tuning import TUNING
from ..backends.model import Model, assumptions_for
from ..checking import verified
from ..lemmas.source import LemmaSource
from .blockers import Blockers
from .set_solver import SetSolver


class RefiningSolver(SetSolver):
    """For the minimal stopping sets that hold `inside`. `lemmas`, if it is given, gets those of a certificate."""

    def __init__(
        self, model: Model, inside: Members, lemmas: list[Members] | None = None, takes_more: bool = False
    ) -> None:
        self._model, self._inside, self._lemmas = model, inside, lemmas
        self._blockers, self._has_blocked = Blockers(model.graph, inside, model.limits), False
        model.add_clauses([v + 1] for v in inside)
        if inside or takes_more:
            others = range(0 if model.is_incremental or model.graph.rank > TUNING.narrow_hyperedge else model.graph.n)
            self._source.write_first_lemmas(inside, tuple(dict.fromkeys([*inside, *others])))
            self._add_lemmas()
        if inside:
            for found, generators in self._cover():
                model.block(generators)
                if lemmas is not None:
                    lemmas.append((BLOCKED_SET, *found))

    @cached_property
    def _source(self) -> LemmaSource:
        source = LemmaSource(self._model.graph, self._model.limits, self._lemmas)
        source.variables = self._model.variables
        return source

    def _cover(self) -> Iterator[tuple[Members, Members]]:
        return self._blockers.cover()

    def _add_lemmas(self) -> None:
        while self._model.variables < self._source.variables:
            self._model.new_variable()
        self._model.add_clauses(self._source.take_clauses())

    def find(self, inside: Members = (), outside: Members = (), at_most: int | None = None) -> Members | None:
        return next(filter(None, self._rounds(inside, outside, at_most)), None)

    def first_set(self, second_method: Callable[[int], Members | None]) -> Members | None:
        steps = TUNING.second_steps_a_call + TUNING.second_steps_an_incidence * self._model.graph.length
        return next(filter(None, (found or second_method(steps) for found in self._rounds((), (), None))), None)

    def _rounds(self, inside: Members, outside: Members, at_most: int | None) -> Iterator[Members | None]:
        """For each model, the answer that it leads to, if any."""
        model, needed = self._model, tuple(dict.fromkeys(self._inside + inside))
        while (chosen := model.solve(assumptions_for(inside, outside), at_most)) is not None:
            if not needed:
                yield self._blockers.shrink(chosen)
                return
            self._source.variables = model.variables
            found = self._source.learn(chosen, needed)
            self._add_lemmas()
            yield found

    def block(self, members: Members) -> None:
        self._has_blocked = True
        self._model.block(self._blockers.generators(members))

    def sets(self, at_most: int | None = None) -> Batches:
        graph = self._model.graph
        if not (self._inside or self._has_blocked) and at_most is None:
            for found, generators in self._cover():
                yield Batch.of([verified(graph, found)])
                self._model.block(generators)
            self._has_blocked = True
        while (last := self.find(at_most=at_most)) is not None:
            yield Batch.of([verified(graph, last)])
            self.block(last)

    def close(self) -> None:
        self._model.close()
