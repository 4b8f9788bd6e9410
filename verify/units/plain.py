"""The reference for the leaves of the units: their search in plain Python. It is meant to be read, and is slow."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...core.batch import Batch
from ...core.incidence import Incidence, Members
from ...core.kinds import Kind
from ...core.limits import Limits
from ..minimality import flaw_as
from .bound import LONE, MET, ONE_ELEMENT, TAKEN, lower_bound, payments_for, sweeps_for
from .cover import Leaf, Share

Report = Callable[[Share, Batch], None]
"""Receives sets that were found in leaves of this share, with their members in any order."""


class Sought(NamedTuple):
    """The sets of this kind and at most this size. Every weight is 0 or 1, and no hyperedge lists a member twice."""

    graph: Incidence
    kind: Kind
    max_size: int

    @property
    def sweeps(self) -> int:
        """Where every set is small enough, no bound can help."""
        return sweeps_for(self.graph) if self.max_size < self.graph.size_of(range(self.graph.n)) else 0


class PlainChecker:
    def __init__(self, sought: Sought, limits: Limits) -> None:
        self._sought, self._limits, self._sweeps = sought, limits, sought.sweeps

    def are_of_the_kind(self, sets: Batch) -> bool:
        graph, kind, _ = self._sought
        return not any(flaw_as(kind, graph, members) for members in self._limits.watch(sets.sets(), 1))

    def search(self, leaves: Iterator[Leaf], report: Report) -> None:
        for leaf in leaves:
            for members in self._sets_in(frozenset(leaf.chosen), frozenset(leaf.excluded)):
                report(leaf.share, Batch.of([members]))

    def _sets_in(self, chosen: frozenset[int], excluded: frozenset[int]) -> Iterator[Members]:
        (graph, kind, max_size), pending = self._sought, [(chosen, excluded)]
        while pending:
            self._limits.check()
            chosen, excluded = pending.pop()
            possible, room = set(graph.largest_stopping_set(excluded)), max_size - graph.size_of(chosen)
            if room < 0 or not chosen <= possible:
                continue
            hits = Counter(edge for v in chosen for edge in graph.edges_of[v])
            needs = [hits[edge] % 2 if kind.rules.is_even else min(hits[edge], MET) for edge in range(len(graph.edges))]
            if kind.rules.is_minimal and graph.largest_stopping_set(
                set(range(graph.n)) - chosen
            ):  # no larger set is minimal
                yield from [] if flaw_as(kind, graph, chosen) else [tuple(chosen)]
                continue
            free = possible - chosen
            prices = [ONE_ELEMENT * graph.size_of([v]) if v in free else TAKEN for v in range(graph.n)]
            bound, costs = lower_bound(graph, needs, prices, payments_for(graph, needs, prices, self._sweeps))
            if (slack := ONE_ELEMENT * room - bound) < 0:
                continue
            fitting = {v for v in free if costs[v] <= slack}
            lone = [fitting.intersection(edge) for edge, need in zip(graph.edges, needs) if need == LONE]
            if options := min(lone, key=len, default=fitting):
                v, excluded = min(options, key=costs.__getitem__), excluded | (free - fitting)
                pending += (chosen, excluded | {v}), (chosen | {v}, excluded)
            elif chosen and not lone:
                yield tuple(chosen)
