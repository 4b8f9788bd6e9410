"""Extension, omission and enumeration on a solver, with everything that makes them scale.

The loops are those of blocking.py. They start from sets that are found without the solver, block with short clauses,
and learn several lemmas from each model.
"""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator

import numpy as np

from ...core.batch import Batch, Batches
from ...core.cnf.clauses import Cut, cut_clauses
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ...core.tuning import TUNING
from ..backends.model import OpenModel
from ..checking import verified
from .blockers import Blockers
from .repair import Repair

Lemma = Members | Cut
"""A nonempty stopping set that does not contain N, or a cut."""


class Extension:
    """The search for a minimal stopping set that contains `inside`, which some stopping set does."""

    def __init__(self, graph: Incidence, inside: Members, limits: Limits) -> None:
        self._graph, self._inside, self._limits = graph, inside, limits
        self._blockers = Blockers(graph, inside, limits)
        stopping_part = graph.largest_stopping_set(set(range(graph.n)).difference(inside))
        self._held = stopping_part and self._blockers.shrink(stopping_part)
        """A minimal stopping set within N, if there is one. No larger set is minimal, so that settles the question."""
        self.lemmas: list[Lemma] = []
        """After a no: these make the base clauses and N unsatisfiable."""

    def decide(self, open_model: OpenModel) -> Members | None:
        graph, inside, blockers = self._graph, self._inside, self._blockers
        if self._held:
            self.lemmas.append(self._held)
            return inside if self._held == inside else None
        repair = Repair(blockers, graph.largest_stopping_set(), inside)
        steps_a_move = min(graph.n * blockers.steps_an_element, TUNING.first_repair_move_steps)
        if answer := repair.go_on(TUNING.first_repair_moves * steps_a_move):
            return answer
        with open_model(graph, self._limits) as model:

            def learn(lemma: Lemma, generators: Members | None = None) -> None:
                self.lemmas.append(lemma)
                if isinstance(lemma, Cut):
                    model.add_clauses(cut_clauses(graph, lemma, model.new_variable))
                else:
                    model.block(blockers.generators(lemma) if generators is None else generators)

            model.add_clauses([v + 1] for v in inside)
            for first in self.first_lemmas():
                learn(*first)
            started = time.perf_counter()
            while (chosen := model.solve()) is not None:
                tight = blockers.shrink(chosen, keep=inside)
                if (minimal := blockers.shrink(tight)) == tight:
                    return minimal
                lemmas: list[Lemma] = [minimal, *self._cuts(tight), *self._other_sets(chosen, minimal)]
                for lemma in lemmas:
                    learn(lemma)
                if answer := repair.go_on(self._repair_steps(time.perf_counter() - started)):
                    return answer
                started = time.perf_counter()
        return None

    def _repair_steps(self, seconds: float) -> int:
        """The turn of local search, after the solver's has taken this long."""
        return int(TUNING.repair_steps_a_second * min(seconds, TUNING.longest_repair_turn))

    def first_lemmas(self) -> Iterator[tuple[Lemma, Members | None]]:
        """Those that need no solver, the sets among them with their generators."""
        if self._held:
            yield self._held, None
            return
        for v, other in self._limits.watch(zip(self._inside, self._inside[1:] + self._inside[:1])):
            if v != other and _neighbours(self._graph, v) <= TUNING.largest_cut:
                yield Cut((v,), v, other), None
        yield from self._blockers.cover()

    def _other_sets(self, chosen: Members, found: Members) -> Iterator[Members]:
        """More sets in the same model. Each avoids an element of N, and a generator of each earlier one."""
        blockers = self._blockers
        rest = np.setdiff1d(chosen, blockers.random.choice(np.setdiff1d(self._inside, found)))
        for _ in range(TUNING.sets_a_model - 1):
            rest = np.setdiff1d(rest, blockers.generators(found)[:1] or found[:1])
            if not (found := blockers.shrink(rest)):
                return
            yield found

    def _cuts(self, tight: Members) -> Iterator[Cut]:
        """The small groups that an element of N peels within the set, leaving a stopping set behind."""
        graph, needed, chosen = self._graph, set(self._inside), set(tight)
        hits: dict[int, int] = {}
        for v in tight:
            for edge in graph.edges_of[v]:
                hits[edge] = hits.get(edge, 0) + 1
        sides: set[Members] = set()
        for v in self._limits.watch(self._blockers.random.permutation(self._inside).tolist(), every=64):
            side = _peeled_by(graph, chosen, hits, v)
            if side and len(side) < len(chosen) and side not in sides:
                sides.add(side)
                yield Cut(side, v, min(needed.difference(side) or chosen.difference(side)))
                if len(sides) == TUNING.cuts_a_model:
                    return


def _neighbours(graph: Incidence, v: int) -> int:
    return sum(len(graph.edges[edge]) for edge in graph.edges_of[v])


def _peeled_by(graph: Incidence, chosen: set[int], hits: dict[int, int], first: int) -> Members | None:
    """What removing an element peels from the chosen set, or None if that is too much for a cut."""
    group, lost, incidences = [first], dict[int, int](), 0
    for v in group:
        incidences += _neighbours(graph, v)
        if incidences > TUNING.largest_cut:
            return None
        for edge in graph.edges_of[v]:
            lost[edge] = lost.get(edge, 0) + 1
            if hits[edge] - lost[edge] == 1:
                group += [u for u in graph.edges[edge] if u in chosen and u not in group]
    return tuple(sorted(group))


def omission(graph: Incidence, known: Iterable[Members], open_model: OpenModel, limits: Limits) -> Members | None:
    """A minimal stopping set other than these, which must all be minimal."""
    blockers = Blockers(graph, (), limits)
    with open_model(graph, limits) as model:
        for members in limits.watch(known, every=1):
            model.block(blockers.generators(members))
        chosen = model.solve()
    return None if chosen is None else blockers.shrink(chosen)


def enumeration(graph: Incidence, open_model: OpenModel, limits: Limits) -> Batches:
    blockers, clauses = Blockers(graph, (), limits), []
    for found, generators in blockers.cover():
        clauses.append(generators)
        yield Batch.of([verified(graph, found)])
    with open_model(graph, limits) as model:
        for generators in clauses:
            model.block(generators)
        while (chosen := model.solve()) is not None:
            found = verified(graph, blockers.shrink(chosen))
            yield Batch.of([found])
            model.block(blockers.generators(found))
