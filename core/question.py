"""A question as one value: which sets of which hypergraph are sought. Every layer takes it as it is.

A *punctured* element is always erased, and a *shortened* one is known. Both become properties of the `graph` that the
algorithms get. A shortened element is deleted, which leaves exactly the stopping sets that avoid it, and keeps their
minimality. So is an element of P. A punctured element gets the weight zero, or is deleted as unsent parity.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .batch import Batch, Batches
from .errors import InputError
from .hypergraph import Hypergraph, Label
from .incidence import Incidence, Members
from .kernels.arrays import Array
from .kinds import MINIMAL, Kind
from .objects.arguments import extension_sets, optional_size, require_hypergraph
from .results import describe
from .unsent_parity import ParityAdder, UnsentParity, find_unsent_parity

NO_PARITY = UnsentParity()


@dataclass(frozen=True, eq=False)
class Question:
    """Its four sets hold elements of `whole`."""

    whole: Incidence
    kind: Kind = MINIMAL
    max_size: int | None = None
    in_stopping_set: Members = ()
    """N, which a set must hold."""
    in_coatom: Members = ()
    """P, which it must avoid."""
    punctured: Members = ()
    shortened: Members = ()
    unsent_parity: UnsentParity = NO_PARITY
    """The punctured elements that `graph` lacks, with their hyperedges."""
    with_slack: Incidence | None = None
    """For trapping sets: the `graph`, whose slack columns come after the elements of `whole`."""

    @classmethod
    def of(
        cls,
        hypergraph: Hypergraph,
        kind: Kind = MINIMAL,
        max_size: int | None = None,
        *,
        in_stopping_set: Iterable[Label] = (),
        in_coatom: Iterable[Label] = (),
        punctured: Iterable[Label] = (),
        shortened: Iterable[Label] = (),
    ) -> Question:
        """From a caller's arguments."""
        require_hypergraph(hypergraph)
        outside, inside = extension_sets(hypergraph, in_coatom, in_stopping_set)
        erased = hypergraph.indices(punctured, "the punctured set")
        known = hypergraph.indices(shortened, "the shortened set")
        for name, others in (("punctured", erased), ("in N", inside)):
            if both := sorted(set(others).intersection(known)):
                shared = describe(hypergraph.elements[v] for v in both)
                raise InputError(f"an element cannot be both {name} and shortened, but both sets hold {shared}")
        return cls(hypergraph.incidence, kind, optional_size(max_size), inside, outside, erased, known)

    def about(self, graph: Incidence, in_stopping_set: Members = ()) -> Question:
        """The same question about a graph in which P and the punctured and shortened elements are taken care of."""
        return Question(graph, self.kind, self.max_size, in_stopping_set)

    def without_unsent_parity(self, is_minimum: bool) -> Question:
        """The question with a smaller `graph`, if that changes neither the least size nor the sets that are counted."""
        keeps_least_size = is_minimum and not (self.kind.rules.is_minimal and self.in_stopping_set)
        if not self.punctured or not (self.kind.rules.is_even or keeps_least_size):
            return self
        free = set(self.punctured).difference(self.in_stopping_set, self.in_coatom)
        return replace(self, unsent_parity=find_unsent_parity(self.whole, free))

    @cached_property
    def graph(self) -> Incidence:
        """What the algorithms get. It has the elements that are `kept`."""
        return self.with_slack or self.graph_with(())

    def graph_with(self, restored: Members) -> Incidence:
        """With these of the `avoided` elements put back, after the others."""
        graph, elements = self.whole, np.append(self.kept, restored).astype(np.int64)
        if dropped := set(self.unsent_parity.edges):
            graph = Incidence(graph.n, tuple(edge for number, edge in enumerate(graph.edges) if number not in dropped))
        if self._deleted:
            graph = graph.only(elements)
        if not self.punctured:
            return graph
        weight = np.ones(self.whole.n, np.int64)
        weight[list(self.punctured)] = 0
        return replace(graph, weights=tuple(weight[elements].tolist()))

    @cached_property
    def inside(self) -> Members:
        """N, as elements of `graph`."""
        return self.in_graph(self.in_stopping_set)

    def in_graph(self, members: Members) -> Members:
        """A set of `whole` without a deleted element, as one of `graph`."""
        return tuple(np.searchsorted(self.kept, members).tolist()) if self._deleted else members

    @property
    def is_restricted(self) -> bool:
        """Whether it has N or P."""
        return bool(self.in_stopping_set or self.in_coatom)

    @property
    def avoided(self) -> Members:
        """No set may hold these."""
        return tuple(sorted({*self.shortened, *self.in_coatom}))

    @property
    def _deleted(self) -> Members:
        return self.shortened + self.in_coatom + self.unsent_parity.elements

    @cached_property
    def kept(self) -> Array:
        """The elements of `whole` that `graph` has, ascending."""
        return np.delete(np.arange(self.whole.n, dtype=np.int32), list(self._deleted))

    @property
    def unsent(self) -> dict[str, Members]:
        """The punctured and the shortened elements by those names, as far as there are any."""
        return {name: each for name, each in (("punctured", self.punctured), ("shortened", self.shortened)) if each}

    @property
    def decoding_starts(self) -> bool | None:
        """Whether peeling recovers the punctured elements when nothing else is erased; None where that is no issue."""
        is_an_issue = self.punctured and self.kind.has_every_minimal_set and not self.is_restricted
        return self.graph.least_size > 0 if is_an_issue else None

    @cached_property
    def _parity_adder(self) -> ParityAdder:
        return ParityAdder(self.whole, self.unsent_parity, self.kind.rules.is_even)

    def _lift(self, batch: Batch) -> Batch:
        if self.with_slack:
            is_column = batch.members < self.whole.n
            return Batch(batch.members[is_column], np.append(0, np.cumsum(is_column))[batch.ends])
        renamed = Batch(self.kept[batch.members], batch.ends)
        return self._parity_adder.completed(renamed) if self.unsent_parity.elements else renamed

    def lift_one(self, members: Members) -> Members:
        """A set of `graph` as one of `whole`."""
        return next(self._lift(Batch.of([members])).sets()) if self._deleted or self.with_slack else members

    def lifted(self, batches: Batches) -> Batches:
        def renamed() -> Batches:
            with closing(batches):
                yield from map(self._lift, batches)

        return renamed() if self._deleted or self.with_slack else batches
