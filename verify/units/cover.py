"""Check that the units cover the search, and find the leaves.

A *node* stands for the sets that hold its chosen elements and none of its excluded ones. The first node has all sets.
Only sets that hold N count, so its elements are chosen at every node.
Branching on v gives those with v to a new node below, and excludes v from the old one. Closing a node makes what it
still has a *leaf*. So once every node is closed, each set lies in exactly one leaf, in whatever order the units came.

Under a symmetry, branching on v excludes its whole orbit O. The sets that meet O are then counted through those that
hold v: since the symmetry maps the node's sets onto themselves, each such set S stands for |O| / |S & O| of them.

Only sets without an *extra* element count: a restored one, or the twin. A symmetry may move those elements. As many of
the node's sets avoid any one image of them as avoid themselves, so a set counts by the part of the images it avoids.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..archive import Archive
from ..instance import Instance, Members, as_members
from ..orbits import orbits_under
from ..rejection import Rejected, require
from ..watch import watched

CLOSE, LEAVE, SYMMETRY, BRANCH = range(4)
"""The tokens. BRANCH + v branches on v."""
ENTRIES_A_NODE, ENTRIES_AN_ELEMENT = 8, 64
"""For the limit on memory. The unfinished nodes may hold the archive's allowance, and this much for each element."""


@dataclass(frozen=True, eq=False)
class Share:
    """What decides how many sets a set of a leaf stands for."""

    orbits: tuple[frozenset[int], ...]
    """Those that were branched on, on the way to the leaf."""
    extra_images: frozenset[Members]
    """The set of the extra elements, which may be empty, and its images under a group on that way."""


Report = Callable[[Share, Sequence[int]], None]
"""Receives a set that was found in a leaf of this share, with its members in any order."""


class Leaf(NamedTuple):
    chosen: array[int]
    excluded: array[int]
    share: Share


@dataclass(slots=True, eq=False)
class TopNode:
    """A node of the part of the tree that the units describe."""

    share: Share
    above: TopNode | None = None
    element: int = 0
    inherited: int = 0
    """It has the chosen elements of the node above and `element`, and this many of the `excluded` there."""
    excluded: array[int] = field(default_factory=lambda: array("i"))
    below: dict[int, TopNode | None] = field(default_factory=dict)
    """None once that node is finished: closed, with all below it."""
    orbits: list[Members] | None = None
    is_open: bool = True
    unfinished: int = 1
    """The nodes directly below that are not finished, and itself while it is open."""
    entries: int = 0
    """Its part of the limit on memory."""

    def name(self) -> list[int]:
        node, chosen = self, []
        while node.above:
            chosen.append(node.element)
            node = node.above
        return chosen[::-1]

    def as_leaf(self, inside: Members) -> Leaf:
        """With the elements of N as chosen ones."""
        node, excluded = self, self.excluded[:]
        while node.above:
            excluded += node.above.excluded[: node.inherited]
            node = node.above
        return Leaf(array("i", [*inside, *self.name()]), excluded, self.share)


class Cover:
    """It reads the units once."""

    def __init__(self, instance: Instance, extra: Members, inside: Members, archive: Archive) -> None:
        self._instance, self._inside, self._archive = instance, inside, archive
        self._top = TopNode(Share((), frozenset([extra])))
        self._room = archive.allowance + ENTRIES_AN_ELEMENT * instance.n
        self.units = self.symmetries = 0

    def closed_nodes(self) -> Iterator[TopNode]:
        """It ends in `Rejected` unless they cover all sets."""
        for unit in self._archive.records("units", ENTRIES_AN_ELEMENT * (self._instance.n + 1), is_held=False):
            self.units += 1
            require(unit and unit[0] < len(unit) - 1, f"unit {self.units} has no tokens")
            yield from self.follow_unit(name=unit[1 : 1 + unit[0]], tokens=unit[1 + unit[0] :])
        require(not self._top.unfinished, "the units do not cover the search: a node is still open after the last")

    def follow_unit(self, name: Members, tokens: Members) -> Iterator[TopNode]:
        node: TopNode | None = self._top
        for v in name:
            node = node.below.get(v) if node else None
        for token in watched(tokens, 16):
            if node is None or not node.is_open:
                raise Rejected(f"unit {self.units} is at no open node: it overlaps another, or one is missing")
            if token == CLOSE:
                yield node
                self.close(node)
                node = node.above
            elif token == LEAVE:
                node = node.above
            elif token == SYMMETRY:
                self.give_group(node)
            else:
                node = self.branch(node, token - BRANCH)

    def branch(self, node: TopNode, v: int) -> TopNode:
        require(v < self._instance.n, f"unit {self.units} branches on {v}, which is no element")
        require(v not in node.below, f"unit {self.units} repeats a branch: it overlaps another")
        orbit, share = (node.orbits[v] if node.orbits else (v,)), node.share
        if len(orbit) > 1:
            share = Share((*share.orbits, frozenset(orbit)), share.extra_images)
        new = TopNode(share, above=node, element=v, inherited=len(node.excluded))
        node.below[v] = new
        node.excluded.extend(orbit)
        node.unfinished += 1
        self._hold(node, len(orbit))
        self._hold(new, ENTRIES_A_NODE + len(share.orbits))
        return new

    def close(self, node: TopNode) -> None:
        node.is_open = False
        node.unfinished -= 1
        while node.unfinished == 0 and node.above:
            self._room += node.entries
            node.above.below[node.element] = None
            node = node.above
            node.unfinished -= 1

    def give_group(self, node: TopNode) -> None:
        """The maps must preserve the node's sets, their sizes, and how many sets each one stands for."""
        instance, name = self._instance, f"automorphisms.{self.symmetries}"
        require(name in self._archive, f"the member {name} is missing")
        chosen, excluded, share = node.as_leaf(self._inside)
        gone = set(excluded)
        kept: dict[str, Collection[Members]] = {
            "hyperedges": {tuple(v for v in edge if v not in gone) for edge in watched(instance.edges)},
            "chosen elements": [as_members(chosen)],
            "excluded elements": [as_members(gone)],
        }
        for number, orbit in enumerate(share.orbits, 1):
            kept[f"orbit {number} above it"] = [as_members(orbit)]
        if len(share.extra_images) > 1:
            kept["images of the extra elements"] = share.extra_images
        self._hold(node, 2 * instance.n)
        try:
            node.orbits = orbits_under(self._archive.records(name, instance.n), instance, kept)
        except Rejected as failure:
            raise Rejected(f"in {name}, {failure}") from None
        if len(share.extra_images) == 1 and any(share.extra_images):
            node.share = Share(share.orbits, self.images_of(min(share.extra_images), name, node))
        self.symmetries += 1

    def images_of(self, members: Members, group: str, node: TopNode) -> frozenset[Members]:
        """Under all products of the automorphisms in this member of the archive."""
        generators = [array("I", image) for image in self._archive.records(group, self._instance.n)]
        images, waiting = {members}, [members]
        for each in watched(waiting, 16):
            for generator in generators:
                if (moved := as_members(generator[v] for v in each)) not in images:
                    self._hold(node, len(moved))
                    images.add(moved)
                    waiting.append(moved)
        return frozenset(images)

    def _hold(self, node: TopNode, entries: int) -> None:
        node.entries += entries
        self._room -= entries
        require(self._room >= 0, f"at unit {self.units}, too many nodes are unfinished for an archive of this size")
