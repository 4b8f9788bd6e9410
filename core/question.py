"""A question as one value: which sets of which hypergraph are sought. Every layer takes it as it is.

A *punctured* element is always erased, and a *shortened* one is known. Both become properties of the `graph` that the
algorithms get. A shortened element is deleted, which leaves exactly the stopping sets that avoid it, and keeps their
minimality. So is an element of P. A punctured element gets the weight zero.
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

    @cached_property
    def graph(self) -> Incidence:
        """What the algorithms get. Its elements are those that are neither shortened nor in P, in their order."""
        graph = self.whole.only(self._is_kept) if self._deleted else self.whole
        if not self.punctured:
            return graph
        weight = np.ones(self.whole.n, np.int64)
        weight[list(self.punctured)] = 0
        return replace(graph, weights=tuple(weight[self._is_kept].tolist()))

    @cached_property
    def inside(self) -> Members:
        """N, as elements of `graph`."""
        return self.in_graph(self.in_stopping_set)

    def in_graph(self, members: Members) -> Members:
        """A set of `whole` without a deleted element, as one of `graph`."""
        return tuple(self._place[list(members)].tolist()) if self._deleted else members

    @property
    def is_restricted(self) -> bool:
        """Whether it has N or P."""
        return bool(self.in_stopping_set or self.in_coatom)

    @property
    def _deleted(self) -> Members:
        return self.shortened + self.in_coatom

    @cached_property
    def _place(self) -> Array:
        place: Array = np.cumsum(self._is_kept) - 1
        return place

    @cached_property
    def _is_kept(self) -> Array:
        is_kept = np.ones(self.whole.n, bool)
        is_kept[list(self._deleted)] = False
        return is_kept

    @property
    def unsent(self) -> dict[str, Members]:
        """The punctured and the shortened elements by those names, as far as there are any."""
        return {name: each for name, each in (("punctured", self.punctured), ("shortened", self.shortened)) if each}

    @property
    def decoding_starts(self) -> bool | None:
        """Whether peeling recovers the punctured elements when nothing else is erased; None where that is no issue."""
        is_an_issue = self.punctured and self.kind.has_every_minimal_set and not self.is_restricted
        return self.graph.least_size > 0 if is_an_issue else None

    def lift_one(self, members: Members) -> Members:
        """A set of `graph` as one of `whole`."""
        return tuple(np.flatnonzero(self._is_kept)[list(members)].tolist()) if self._deleted else members

    def lifted(self, batches: Batches) -> Batches:
        def renamed() -> Batches:
            original = np.flatnonzero(self._is_kept).astype(np.int32)
            with closing(batches):
                for batch in batches:
                    yield Batch(original[batch.members], batch.ends)

        return renamed() if self._deleted else batches
