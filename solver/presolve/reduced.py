"""Presolve: a smaller hypergraph with the same minimal stopping sets, except for some tiny ones that probing lists.

It looks only at structure, and repeats three steps until none changes anything.
- Contraction: the two elements of a two-element hyperedge are always chosen together, so they merge into a class. A
  class counts twice in a hyperedge that holds two or more of its elements, and weighs as much as they all do.
- Peeling: an element that is alone in a hyperedge is removed.
- Probing, shallow in probing.py and deep in pieces.py.
A minimal stopping set is connected, so what remains can also be taken apart into its components.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...core.batch import Batch
from ...core.incidence import Incidence, Members
from ...core.kernels.arrays import Array, UInt32s
from ...core.kernels.helpers import inline
from ...core.kernels.kernel import Kernel
from ...core.kernels.tables import Tables, offsets, owners, tables_from, tables_of
from ...core.limits import Limits
from ...core.question import Question
from ...core.tuning import TUNING
from ...enumerate.search.kernels.state import Log
from .removal import peel_and_probe


@inline
def _find(parent: UInt32s, v: int) -> int:
    while parent[v] != v:
        parent[v] = parent[parent[v]]
        v = parent[v]
    return v


@Kernel
def connect(tables: Tables, widest: int, parent: UInt32s) -> None:
    """Make parent[v] the smallest element that hyperedges of this size or less connect with v."""
    for edge in range(len(tables.edge_start) - 1):
        first, end = tables.edge_start[edge], tables.edge_start[edge + 1]
        if end <= first + widest:
            for j in range(first + 1, end):
                u, v = _find(parent, tables.members[first]), _find(parent, tables.members[j])
                parent[max(u, v)] = min(u, v)
    for v in range(len(parent)):
        parent[v] = parent[parent[v]]


class Reduced:
    """A hypergraph whose elements are disjoint classes of an original's elements, in order of their smallest."""

    def __init__(self, tables: Tables, class_of: Array, limits: Limits, is_presolved: bool = True) -> None:
        self.tables, self._limits, self.is_presolved = tables, limits, is_presolved
        self.class_of = class_of
        """For each original element its class, or -1 if it was removed."""
        self.n = len(tables.weight)

    @cached_property
    def graph(self) -> Incidence:
        members = self.tables.members.tolist()
        edges = dict.fromkeys(tuple(members[a:b]) for a, b in pairwise(self.tables.edge_start.tolist()))
        weights = tuple(self.tables.weight.tolist()) if (self.tables.weight != 1).any() else None
        return Incidence(self.n, tuple(edges), weights)

    @cached_property
    def class_lengths(self) -> Array:
        """How many elements each class has. Its weight leaves out the punctured ones."""
        return np.bincount(self.class_of[self.class_of >= 0], minlength=self.n)

    @cached_property
    def _classes(self) -> tuple[Array, Array]:
        return offsets(self.class_lengths), np.argsort(self.class_of, kind="stable")[(self.class_of < 0).sum() :]

    def lift(self, batch: Batch) -> Batch:
        """Sets of classes as sets of the original elements."""
        if self.n == len(self.class_of):
            return batch
        start, elements = self._classes
        sizes = self.class_lengths[batch.members]
        ends = np.cumsum(sizes)
        positions = np.arange(sizes.sum()) + np.repeat(start[batch.members] - (ends - sizes), sizes)
        return Batch(elements[positions], ends[batch.ends - 1]).ascending()

    def lift_one(self, members: Members) -> Members:
        return members if self.n == len(self.class_of) else next(self.lift(Batch.of([members])).sets())

    def classes_of(self, members: Sequence[int]) -> Members | None:
        """The classes that these original elements lie in, or None if one of them was removed."""
        classes = set(self.class_of[np.array(members, np.intp)].tolist())
        return None if -1 in classes else tuple(sorted(classes))

    def components(self, widest: int = 1 << 31) -> Array:
        parent = np.arange(self.n, dtype=np.uint32)
        connect.run(self._limits, 2 * len(self.tables.members) + self.n, self.tables, widest, parent)
        return parent

    def only(self, kept: Array) -> Reduced:
        return self if kept.all() else self._renamed(np.where(kept, np.cumsum(kept) - 1, -1))

    def component_of(self, v: int) -> Reduced:
        """Contracted once more, as a stage of a certificate is."""
        component = self.components()
        return self.only(component == component[v]).contracted()

    def contracted(self) -> Reduced:
        if not (np.diff(self.tables.edge_start) == 2).any():
            return self
        parent = self.components(widest=2)
        return self._renamed((np.cumsum(parent == np.arange(self.n)) - 1)[parent])

    def _renamed(self, name: Array) -> Reduced:
        """Element v becomes name[v], or goes if that is -1. A hyperedge goes if it lists no member just once."""
        tables, kept = self.tables, name >= 0
        members = name[tables.members]
        keys, times = np.unique((owners(tables.edge_start) << 32 | members)[members >= 0], return_counts=True)
        binds = np.zeros(len(tables.edge_start), bool)
        binds[keys[times == 1] >> 32] = True
        keys = np.repeat(keys, np.minimum(times, 2) * binds[keys >> 32])
        lengths = np.bincount(keys >> 32, minlength=len(binds))[binds]
        weight = np.bincount(name[kept], tables.weight[kept]).astype(np.int64)
        renamed = tables_from(offsets(lengths), keys.astype(np.uint32), weight)
        return Reduced(renamed, np.append(name, -1)[self.class_of], self._limits, self.is_presolved)


def unreduced(question: Question, limits: Limits) -> Reduced:
    whole = Reduced(tables_of(question.graph), np.arange(question.graph.n), limits, is_presolved=False)
    whole.graph = question.graph
    return whole


def presolve(question: Question, limits: Limits, trees: list[bytearray] | None = None) -> tuple[Reduced, Batch]:
    """The rest, and the sets that probing listed. Together they have each set of the question's kind once.

    `trees` gets those of each round's probes, as a certificate stores them.
    """
    rest, probed, kind = unreduced(question, limits), list[Batch](), question.kind
    rest.is_presolved = True
    contracted = Reduced.contracted if "contraction" in kind.presolve_rules else lambda reduced: reduced
    rest, may_probe = contracted(rest), "probing" in kind.presolve_rules
    while True:
        kept, tiny = peel_and_probe(rest.tables, limits, None if trees is None else _new_tree(trees), may_probe)
        probed.append(rest.lift(tiny))
        removed, rest = rest.n - kept.sum(), contracted(rest.only(kept))
        is_slow = len(probed) > TUNING.presolve_rounds and removed < TUNING.presolve_least_share * rest.n
        if removed == 0 or is_slow:
            return rest, Batch.joined(probed)


def _new_tree(trees: list[bytearray]) -> Log:
    trees.append(tree := bytearray())
    return lambda tokens: tree.extend(tokens.astype("<u4").tobytes())
