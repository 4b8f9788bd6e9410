"""Check that the units cover the search, and find the leaves. docs/certificate-format.md specifies the tokens.

A *node* stands for the sets that hold its chosen elements and none of its excluded ones. The first node has all sets.
Only sets that hold N count, so its elements are chosen at every node.
Branching on v gives those with v to a new node below, and excludes v from the old one. Closing a node makes what it
still has a *leaf*. So once every node is closed, each set lies in exactly one leaf, in whatever order the units came.

Under a symmetry, branching on v excludes its whole orbit O. The sets that meet O are then counted through those that
hold v: since the symmetry maps the node's sets onto themselves, each such set S stands for |O| / |S & O| of them.
"""

from __future__ import annotations

from array import array
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ..archive import Archive, Rejected
from ..orbits import orbits_under

CLOSE, LEAVE, SYMMETRY, BRANCH = range(4)
"""The tokens. BRANCH + v branches on v."""
ENTRIES_A_NODE, ENTRIES_AN_ELEMENT = 8, 64
"""For the limit on memory. The unfinished nodes may hold the archive's allowance, and this much for each element."""


@dataclass(frozen=True, eq=False)
class Share:
    """How many sets a set S of a leaf stands for: the product of |O| / |S & O| over the orbits, times the part of its
    images that avoid the twin. That part is 1 - |S & T| / |T|, where T is the twin's orbit.
    """

    orbits: tuple[Members, ...]
    twins: Members


class Leaf(NamedTuple):
    chosen: list[int]
    excluded: array[int]
    share: Share


@dataclass(slots=True, eq=False)
class _Node:
    share: Share
    above: _Node | None = None
    element: int = 0
    inherited: int = 0
    """It has the chosen elements of the node above and `element`, and this many of the `excluded` there."""
    excluded: array[int] = field(default_factory=lambda: array("I"))
    below: dict[int, _Node | None] = field(default_factory=dict)
    """None once that node is finished: closed, with all below it."""
    orbits: list[Members] | None = None
    is_open: bool = True
    unfinished: int = 1
    """The nodes directly below that are not finished, and itself while it is open."""
    entries: int = ENTRIES_A_NODE

    def chosen(self) -> list[int]:
        node, chosen = self, []
        while node.above:
            chosen.append(node.element)
            node = node.above
        return chosen

    def as_leaf(self, inside: Members) -> Leaf:
        """With the elements of N as chosen ones."""
        node, excluded = self, self.excluded[:]
        while node.above:
            excluded += node.above.excluded[: node.inherited]
            node = node.above
        return Leaf(list(dict.fromkeys([*self.chosen(), *inside])), excluded, self.share)


class Cover:
    """It reads the units once. `twins` holds the twin, if the graph has one."""

    def __init__(self, graph: Incidence, twins: Members, inside: Members, archive: Archive, limits: Limits) -> None:
        self._graph, self._inside, self._archive, self._limits = graph, inside, archive, limits
        self._top, self._room = _Node(Share((), twins)), archive.most_literals + ENTRIES_AN_ELEMENT * graph.n
        self.units = self.symmetries = 0

    def closed_nodes(self) -> Iterator[_Node]:
        """It ends in `Rejected` unless they cover all sets."""
        for unit in self._archive.records("units", ENTRIES_AN_ELEMENT * (self._graph.n + 1), held_in_memory=False):
            self.units += 1
            if not unit or unit[0] >= len(unit) - 1:
                raise Rejected(f"unit {self.units} has no tokens")
            node: _Node | None = self._top
            for v in unit[1 : 1 + unit[0]]:
                node = node and node.below.get(v)
            for token in self._limits.watch(unit[1 + unit[0] :], 16):
                if node is None or not node.is_open:
                    raise Rejected(f"unit {self.units} is at no open node: it overlaps another, or one is missing")
                if token >= BRANCH:
                    node = self._branch(node, token - BRANCH)
                elif token == SYMMETRY:
                    self._adopt_symmetry(node)
                else:
                    if token == CLOSE:
                        yield node
                        self._close(node)
                    node = node.above
        if self._top.unfinished:
            raise Rejected("the units do not cover the search: a node is still open after the last")

    def _branch(self, node: _Node, v: int) -> _Node:
        if v >= self._graph.n:
            raise Rejected(f"unit {self.units} branches on {v}, which is no element")
        if v in node.below:
            raise Rejected(f"unit {self.units} repeats a branch: it overlaps another")
        orbit, share = node.orbits[v] if node.orbits else (v,), node.share
        if len(orbit) > 1:
            share = Share((*share.orbits, orbit), share.twins)
        new = node.below[v] = _Node(share, node, v, len(node.excluded), entries=0)
        node.excluded.extend(orbit)
        node.unfinished += 1
        self._hold(node, len(orbit))
        self._hold(new, ENTRIES_A_NODE + len(share.orbits))
        return new

    def _close(self, closed: _Node) -> None:
        closed.is_open = False
        node: _Node | None = closed
        while node:
            node.unfinished -= 1
            if node.unfinished:
                return
            self._room += node.entries
            if node.above:
                node.above.below[node.element] = None
            node = node.above

    def _hold(self, node: _Node, entries: int) -> None:
        node.entries, self._room = node.entries + entries, self._room - entries
        if self._room < 0:
            raise Rejected(f"at unit {self.units}, too many nodes are unfinished for an archive of this size")

    def _adopt_symmetry(self, node: _Node) -> None:
        """The maps must preserve the node's sets, their sizes, and how many sets each one stands for."""
        graph, name = self._graph, f"automorphisms.{self.symmetries}"
        chosen, excluded, share = node.as_leaf(self._inside)
        gone = set(excluded)
        traces = {tuple(v for v in edge if v not in gone) for edge in self._limits.watch(graph.edges)}
        kept: dict[str, Collection[Members]] = {"hyperedges": traces, "chosen elements": [tuple(sorted(set(chosen)))]}
        kept["excluded elements"] = [tuple(sorted(gone))]
        for number, orbit in enumerate((*share.orbits, share.twins) if len(share.twins) > 1 else share.orbits, 1):
            kept[f"orbit {number} above it"] = [orbit]
        if name not in self._archive:
            raise Rejected(f"the member {name} is missing")
        self._hold(node, 2 * graph.n)
        try:
            node.orbits = orbits_under(self._archive.records(name, graph.n), graph, kept, self._limits)
        except Rejected as failure:
            raise Rejected(f"in {name}, {failure}") from None
        node.share = Share(share.orbits, node.orbits[share.twins[0]] if len(share.twins) == 1 else share.twins)
        self.symmetries += 1
