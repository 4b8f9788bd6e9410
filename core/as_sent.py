"""A code as it is sent: its *punctured* elements are always erased, and its *shortened* ones are known.

Both become properties of the `Incidence` that the algorithms get. A shortened element is deleted, which leaves exactly
the stopping sets that avoid it, and keeps their minimality. A punctured element gets the weight zero.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace

import numpy as np

from .batch import Batch, Batches
from .errors import InputError
from .hypergraph import Hypergraph, Label
from .incidence import Incidence, Members
from .objects.arguments import require_hypergraph
from .results import describe


class AsSent:
    def __init__(self, whole: Incidence, punctured: Members = (), shortened: Members = ()) -> None:
        self.whole, self.punctured, self.shortened = whole, punctured, shortened
        self.sets = {name: each for name, each in (("punctured", punctured), ("shortened", shortened)) if each}
        """Those of the two that are not empty."""
        self.graph = whole
        """What the algorithms get. Its elements are those that are not shortened, in their order."""
        if self.sets:
            is_kept, weight = np.ones(whole.n, bool), np.ones(whole.n, np.int64)
            is_kept[list(shortened)], weight[list(punctured)] = False, 0
            self._original = np.flatnonzero(is_kept).astype(np.int32)
            kept = whole.only(is_kept) if shortened else whole
            self.graph = replace(kept, weights=tuple(weight[is_kept].tolist())) if punctured else kept

    @classmethod
    def of(cls, hypergraph: Hypergraph, punctured: Iterable[Label], shortened: Iterable[Label]) -> AsSent:
        """From a caller's arguments."""
        require_hypergraph(hypergraph)
        erased = hypergraph.indices(punctured, "the punctured set")
        known = hypergraph.indices(shortened, "the shortened set")
        if both := sorted(set(erased).intersection(known)):
            shared = describe(hypergraph.elements[v] for v in both)
            raise InputError(f"an element cannot be both punctured and shortened, but both sets hold {shared}")
        return cls(hypergraph.incidence, erased, known)

    @property
    def decoding_starts(self) -> bool | None:
        """Whether peeling recovers the punctured elements when nothing else is erased; None if there are none."""
        return self.graph.least_size > 0 if self.punctured else None

    def lift_one(self, members: Members) -> Members:
        """A set of `graph` as one of `whole`."""
        return tuple(self._original[list(members)].tolist()) if self.shortened else members

    def lifted(self, batches: Batches) -> Batches:
        def renamed() -> Batches:
            with closing(batches):
                for batch in batches:
                    yield Batch(self._original[batch.members], batch.ends)

        return renamed() if self.shortened else batches
