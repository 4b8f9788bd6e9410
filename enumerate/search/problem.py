"""What is searched: a question, its hypergraph as tables, and the roots with their symmetry."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...core.batch import Batch
from ...core.incidence import Incidence, Members
from ...core.kernels.arrays import Array
from ...core.kernels.tables import Tables, flatten, tables_of
from ...core.kinds import Kind
from ...core.logical import flips_of, logical_ones
from ...core.question import Question
from .kernels.quotas import Quotas, new_quotas
from .kernels.state import Roots
from .staircase import Corner
from .symmetry import Orbit, all_sets
from .units import WorkUnit


@dataclass(frozen=True, eq=False)
class Problem:
    question: Question
    tables: Tables
    """With each element's cost, as its weight."""
    roots: Roots
    orbits: tuple[Orbit, ...] = ()
    """One for each root; empty where no symmetry is used."""
    prepared: dict[str, Any] = field(default_factory=dict)
    """What each kernel has derived from the tables and the roots."""
    corner: Corner | None = None
    """If its staircase is closed. The tables, roots and orbits then have the corner's twin as one more element."""
    restored: Members = ()
    """Elements of the question's `whole` that are put back for their symmetry: after the others, and before a twin.
    Those and the twin are the *extra* elements. No set with one of them is delivered."""

    @classmethod
    def of(cls, question: Question) -> Problem:
        """Elements in many hyperedges go first: their trees are small, and without them all later trees shrink.

        With N, only one root is searched, which is the first element of N.
        """
        tables = tables_of(graph := question.graph)
        frequency = np.diff(tables.element_start).astype(np.int64)
        frequency[list(question.inside[:1])] = len(tables.members) + 1
        order = np.argsort(-frequency, kind="stable")
        return cls(question, tables, Roots(order.astype(np.uint32), np.arange(graph.n + 1, dtype=np.uint32)))

    def with_order(self, order: Array) -> Problem:
        """Each element is a root, in this order."""
        return replace(self, roots=self.roots._replace(order=order), prepared={})

    def with_orbits(self, orbits: list[Orbit], corner: Corner | None = None, restored: Members = ()) -> Problem:
        start, order = flatten([orbit.members for orbit in orbits])
        graph = self.question.graph_with(restored) if restored else self.graph
        tables = tables_of(corner.with_twin(graph) if corner else graph)
        is_symmetric = len(orbits) < len(order) or len(order) > self.graph.n
        return Problem(self.question, tables, Roots(order, start), tuple(orbits) * is_symmetric, {}, corner, restored)

    @property
    def has_extra_elements(self) -> bool:
        return len(self.tables.weight) > self.graph.n

    @cached_property
    def restored_graph(self) -> Incidence:
        return self.question.graph_with(self.restored) if self.restored else self.graph

    def automorphisms(self) -> list[Array]:
        """They generate the orbits of the roots."""
        return list({id(each): each for orbit in self.orbits for _, each in orbit.steps}.values())

    @property
    def graph(self) -> Incidence:
        return self.question.graph

    @property
    def kind(self) -> Kind:
        return self.question.kind

    @property
    def root_count(self) -> int:
        return len(self.roots.start) - 1

    @cached_property
    def quotas(self) -> Quotas:
        return new_quotas(self.kind.quotas_of_search(), self.graph.n)

    @cached_property
    def flips(self) -> Array | None:
        """Which observables each element flips, if the kind has any."""
        return None if self.kind.observables is None else flips_of(self.graph.n, self.kind.observables)

    def counted(self, reported: Batch) -> Batch:
        """Those of a kernel's sets that are of the kind."""
        return reported if self.flips is None else logical_ones(reported, self.flips)

    @cached_property
    def punctured_count(self) -> int:
        return int(np.count_nonzero(self.tables.weight == 0))

    def size_without_containment(self, lower_bound: int) -> int:
        """`Goal.distance`, if none of the question's sets is smaller than this.

        With N, other sets may be. A punctured element added to a set leaves its size.
        """
        return (self.graph.least_size if self.question.inside else lower_bound) - 1 + self.graph.least_weight

    @cached_property
    def largest_size(self) -> int:
        """No set is larger."""
        return int(np.sort(self.tables.weight)[::-1][: self.kind.most_elements(self.graph)].sum())

    def without_twin(self) -> tuple[Tables, Roots, list[Array]]:
        """The tables, roots and automorphisms on the graph's own elements. The last two may be the closed matrix's."""
        if self.restored:
            own = ([v for v in orbit.members if v < self.graph.n] for orbit in self.orbits)
            start, order = flatten([members for members in own if members])
            return tables_of(self.graph), Roots(order, start), []
        automorphisms = self.automorphisms()
        if not self.corner:
            return self.tables, self.roots, automorphisms
        name = np.append(np.arange(self.graph.n), self.corner.element)
        roots = Roots(name[self.roots.order[1:]].astype(np.uint32), self.roots.start[1:] - 1)
        twin = np.where(name[:-1] == self.corner.element, self.graph.n, name[:-1])
        return tables_of(self.graph), roots, [name[each[twin]] for each in automorphisms]

    def units(self) -> list[WorkUnit]:
        """The whole tree. A root whose stabilizer is known has a unit for each orbit below it."""
        if inside := self.question.inside:
            return [] if self._lacks_minimal_sets_above(inside[:-1]) else [WorkUnit.below(0, inside)]

        def under(orbit: Orbit, root: int, chosen: Members, excluded: Members) -> Iterator[WorkUnit]:
            chosen += (orbit.members[0],)
            if not orbit.below:
                yield WorkUnit.below(root, chosen, excluded)
            for below in orbit.below:
                if below.members[0] not in excluded:
                    yield from under(below, root, chosen, excluded)
                    excluded += tuple(below.members)

        refined = max((root + 1 for root, orbit in enumerate(self.orbits) if orbit.below), default=0)
        units = [unit for root in range(refined) for unit in under(self.orbits[root], root, (), ())]
        return [*units, WorkUnit(refined, self.root_count)]

    def _lacks_minimal_sets_above(self, chosen: Members) -> bool:
        """The kernels take for granted that a path holds no stopping set without its last element."""
        is_sought = self.kind.rules.is_minimal and len(chosen) > 0
        return is_sought and bool(self.graph.largest_stopping_set(set(range(self.graph.n)).difference(chosen)))

    def with_images(self, batch: Batch) -> Iterator[Batch]:
        """The sets that those found stand for."""
        if not self.orbits:
            return iter([batch])
        parts = all_sets(batch, self.orbits, len(self.tables.weight))
        if self.has_extra_elements:
            is_extra = np.arange(len(self.tables.weight)) >= self.graph.n
            parts = (part.where(part.sizes(is_extra) == 0) for part in parts)
        return (part.ascending() for part in parts if part.total)
