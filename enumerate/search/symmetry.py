"""Search one element of each orbit, and recover the other sets exactly.

Take the orbits in turn. The sets that meet an orbit O and avoid the earlier ones are a family that the group keeps.
The search lists those that hold O's first element r. An automorphism that takes r to u turns them into those that hold
u, and each is kept only for the first of its elements in O. So every set appears once, whatever its own symmetry.

The same holds one level down. A set with r needs another member of one of r's hyperedges, so the search branches on
the orbits of those members under the automorphisms that fix r; and so on while any are left.
"""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from ...core.batch import Batch
from ...core.incidence import Incidence, Members
from ...core.kernels.arrays import Array
from ...core.kinds import Kind
from ...core.limits import Limits, in_thread
from ...core.logical import symmetry_test
from ...core.tuning import TUNING
from .automorphisms import Automorphisms, is_loaded

LARGEST_TABLE = 1 << 16


@dataclass
class Orbit:
    members: list[int]
    steps: list[tuple[int, Array]]
    """Member i + 1 is the image of the earlier member steps[i][0] under the automorphism steps[i][1]."""
    below: list[Orbit] = field(default_factory=list)
    table: Array | None = None
    """The images of all elements, once they were needed, if that table is small."""

    def _moved(self, elements: Array) -> Array:
        """Row i has their images under the automorphism that takes the first member to member i."""
        images = np.empty((len(self.members), len(elements)), np.int32)
        images[0] = elements
        for row, (earlier, automorphism) in enumerate(self.steps, 1):
            automorphism.take(images[earlier], out=images[row])
        return images

    def automorphism_to(self, member: int, n: int) -> Array:
        """One that takes the first member to this one."""
        index, product = self.members.index(member), np.arange(n)
        while index:
            index, automorphism = self.steps[index - 1]
            product = product[automorphism]
        return product

    def images(self, batch: Batch, n: int) -> Iterator[Batch]:
        size = len(self.members)
        position = np.full(n, size, np.int32)
        position[self.members] = np.arange(size)
        if self.table is None and size > 8 and size * n <= LARGEST_TABLE:
            self.table = self._moved(np.arange(n))
        for piece in batch.pieces(size):
            images = self._moved(piece.members) if self.table is None else self.table.take(piece.members, axis=1)
            first = np.minimum.reduceat(position[images], piece.ends - piece.lengths, axis=1)
            every = Batch(images.ravel(), np.cumsum(np.tile(piece.lengths, size)))
            yield every.where((first == np.arange(size)[:, None]).ravel())


def _orbits(seeds: Iterable[int], generators: list[Array]) -> list[Orbit]:
    orbits, seen = [], set()
    tables = [(generator.tolist(), generator) for generator in generators]
    for seed in seeds:
        if seed not in seen:
            seen.add(seed)
            orbits.append(orbit := Orbit([seed], []))
            for index, v in enumerate(orbit.members):
                for image, generator in tables:
                    if image[v] not in seen:
                        seen.add(image[v])
                        orbit.members.append(image[v])
                        orbit.steps.append((index, generator))
    return orbits


def all_sets(batch: Batch, orbits: Sequence[Orbit], n: int) -> Iterator[Batch]:
    """The sets that those found under these orbits stand for, with their members in any order."""
    rank = np.full(n, len(orbits))
    for index, orbit in enumerate(orbits):
        rank[orbit.members] = index
    first = np.minimum.reduceat(rank[batch.members], batch.ends - batch.lengths)
    for index in np.flatnonzero(np.bincount(first)).tolist():
        orbit, found = orbits[index], batch.where(first == index)
        for part in all_sets(found, orbit.below, n) if orbit.below else [found]:
            yield from orbit.images(part, n)


def steps_worth_symmetry(graph: Incidence) -> int:
    """A pass that ends within this many steps is quicker than `find_orbits`."""
    is_ready = is_loaded() and graph.length <= TUNING.symmetry_in_process
    return TUNING.steps_without_symmetry * (1 if is_ready else TUNING.symmetry_start_up)


def find_orbits(
    graph: Incidence, kind: Kind, order: list[int], limits: Limits, kept: Members = (), with_stabilizers: bool = True
) -> list[Orbit] | None:
    """The orbits of the automorphisms that keep the set `kept`, in the order of their first elements; None if there is
    no automorphism worth seeking.

    It raises `Undecided` once it has used up its share of the time.
    """
    if graph.length > TUNING.symmetry_largest:
        return None
    if (twins := max(Counter(map(tuple, graph.edges_of)).values(), default=0)) > TUNING.most_twins:
        return None
    child, arguments = None, _coloured_graph(graph, kind, set(kept))
    if max(graph.length, 4 * graph.n * twins) <= TUNING.symmetry_in_process:
        answer: Callable[[Members], Any] = Automorphisms(*arguments).answer
    else:
        from ...core.parallel.child import Child

        limits = limits.within(min(TUNING.symmetry_seconds, (limits.deadline - time.monotonic()) / 4))
        child = Child(Automorphisms, *arguments)
        answer = child.answer

    def group(fixed: Members) -> list[list[int]]:  # always in a thread, since igraph mangles a KeyboardInterrupt
        generators: list[list[int]] = limits.wait(in_thread(partial(answer, fixed)))
        if generators and kind.observables is not None and kind.stabilizers is None:
            return list(filter(symmetry_test(graph, kind.observables, limits), generators))
        return generators

    try:  # the stabilizers of a group that was filtered are unknown
        with_stabilizers &= kind.observables is None or kind.stabilizers is not None
        return _refined_orbits(graph, order, group, with_stabilizers)
    finally:
        if child:
            child.kill()


def _coloured_graph(graph: Incidence, kind: Kind, kept: set[int]) -> tuple[int, list[tuple[int, int]], list[int]]:
    """Colours tell apart the kind's own, the kept set, hyperedges, stabilizers, and the links of a double member."""
    palette: dict[Hashable, int] = {}
    colours = [
        palette.setdefault((colour, v in kept), 3 + len(palette)) for v, colour in enumerate(kind.colours(graph))
    ]
    colours += [0] * len(graph.edges)
    links = []
    for vertex, edge in enumerate(graph.edges, graph.n):
        for i, v in enumerate(edge):
            if i and v == edge[i - 1]:
                links += [(v, len(colours)), (len(colours), vertex)]
                colours.append(1)
            else:
                links.append((v, vertex))
    for row in kind.stabilizers or ():
        links += [(v, len(colours)) for v in row]
        colours.append(2)
    return graph.n, links, colours


def _refined_orbits(
    graph: Incidence, order: list[int], group: Callable[[Members], list[list[int]]], with_stabilizers: bool
) -> list[Orbit] | None:
    def generators_fixing(fixed: Members) -> list[Array]:
        return [np.array(permutation, np.int32) for permutation in group(fixed)]

    if not (generators := generators_fixing(())):
        return None
    with_stabilizers &= len(generators) <= TUNING.most_generators
    del generators[TUNING.most_generators :]
    orbits = _orbits(order, generators)
    pending: list[tuple[Members, Orbit]]
    pending = [((orbit.members[0],), orbit) for orbit in orbits[: 2 * with_stabilizers]]
    for _ in range(TUNING.most_stabilizers):
        if not pending:
            break
        fixed, orbit = pending.pop(0)
        hits = Counter(edge for v in fixed for edge in graph.edges_of[v])
        lone = [graph.edges[edge] for edge, count in hits.items() if count == 1]
        holds_a_set = len(fixed) > 1 and graph.largest_stopping_set(set(range(graph.n)).difference(fixed))
        if lone and not holds_a_set and (stabilizer := generators_fixing(fixed)):
            orbit.below = _orbits((v for v in min(lone, key=len) if v not in fixed), stabilizer)
            pending += [((*fixed, below.members[0]), below) for below in orbit.below[:2]]
    return orbits
