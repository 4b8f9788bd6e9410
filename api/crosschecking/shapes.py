"""Instances of many shapes for the hunt. Most have few minimal stopping sets, however many elements they have.

A shape takes a size, and gives the hyperedges of an instance of about that many elements, which count from 0.
"""

from __future__ import annotations

import random
from collections.abc import Callable
from itertools import combinations, pairwise
from typing import NamedTuple

from ..reductions.families.regular import SMALLEST_LINEAR_REGULAR, random_linear_regular

Edges = list[list[int]]
Shape = Callable[[random.Random, int], Edges]


class InstanceClass(NamedTuple):
    least_rank: int = 1
    most_rank: float = float("inf")
    most_frequency: float = float("inf")
    sizes: range = range(141)
    """Those of a hunt by default. They pass 32, 64 and 128, where masks and small arrays overflow."""
    is_regular: bool = False
    """If so, no deletion stays within the class, and nothing is shrunk."""

    def fitted(self, n: int, edges: Edges) -> Edges:
        """Without the incidences and hyperedges that lead out of the class."""
        uses, kept = [0] * n, []
        for edge in edges:
            members = [v for v in dict.fromkeys(edge) if uses[v] < self.most_frequency]
            members = members[: int(min(self.most_rank, len(members)))]
            if len(members) >= self.least_rank:
                kept.append(members)
                for v in members:
                    uses[v] += 1
        return kept


CLASSES = {
    "any": InstanceClass(),
    "rank-2": InstanceClass(most_rank=2),
    "rank-3": InstanceClass(most_rank=3),
    "frequency-2": InstanceClass(most_frequency=2),
    "frequency-3": InstanceClass(most_frequency=3),
    "three-uniform": InstanceClass(least_rank=3, most_rank=3),
    "linear-regular": InstanceClass(3, 3, 3, range(SMALLEST_LINEAR_REGULAR, 25), is_regular=True),
}


def _some(rng: random.Random, n: int, least: int, most: int) -> list[int]:
    return rng.sample(range(n), min(n, rng.randint(least, most)))


def _sparse(rng: random.Random, n: int) -> Edges:
    """Singletons and pairs soon leave nothing to list, so most instances go without."""
    least = rng.choice((1, 2, 3, 3))
    return [_some(rng, n, least, rng.choice((3, 4, 6))) for _ in range(rng.randint(max(0, n - 12), n + 1))]


def _dense(rng: random.Random, n: int) -> Edges:
    """Many hyperedges, none of which meets a few planted sets just once."""
    planted = [set(_some(rng, n, 2, max(2, n))) for _ in range(rng.randint(1, 4))]
    drawn = (_some(rng, n, 3, 4) for _ in range(rng.choice((4, 8)) * n))
    return [edge for edge in drawn if all(len(each.intersection(edge)) != 1 for each in planted)]


def _chain(rng: random.Random, n: int) -> Edges:
    """Peeling takes a round for each link."""
    width = rng.choice((2, 2, 3))
    links = [list(range(v, v + width)) for v in range(n - width + 1)]
    return [edge for edge in links if rng.random() > 1 / max(n, 8)] + [
        _some(rng, n, 1, 4) for _ in range(rng.randint(0, 3))
    ]


def _graph(rng: random.Random, n: int) -> Edges:
    """Frequency two: the stars of a tree with a few more edges, some of which have only one end."""
    vertices = max(1, n + 1 - rng.randint(1, 7))
    ends = [[v, rng.randrange(max(0, v - rng.choice((1, 3, v))), v)] for v in range(1, vertices)]
    ends += [_some(rng, vertices, 1, 2) for _ in range(n - len(ends))]
    return [[e for e, pair in enumerate(ends[:n]) if v in pair] for v in range(vertices)]


def _wide(rng: random.Random, n: int) -> Edges:
    """A few wide hyperedges, over elements that pairs tie into some classes, or that are left alone."""
    classes = rng.choice((3, 6, 12, n))
    members = [[v for v in range(n) if v % max(1, classes) == each] for each in range(classes)]
    ties = [list(pair) for each in members for pair in pairwise(each)]
    return ties + [_some(rng, n, n // 2, n) for _ in range(rng.randint(1, 3))]


def _hub(rng: random.Random, n: int) -> Edges:
    """One element lies in very many hyperedges."""
    return [[0, *pair] for pair in pairwise(range(1, n))] + [_some(rng, n, 1, 3) for _ in range(rng.randint(0, 2))]


def _complete(rng: random.Random, n: int) -> Edges:
    """Few elements in many hyperedges, and the others forced."""
    core = min(n, rng.randint(4, 9))
    triples = [list(each) for each in combinations(range(core), rng.choice((3, 4))) if rng.random() < 0.8]
    return triples + [[v] for v in range(core, n)]


def _grown(rng: random.Random, n: int) -> Edges:
    """A small instance, to which gadgets add elements but hardly any sets."""
    size = min(n, rng.randint(2, 9))
    edges, steps = _sparse(rng, size), rng.sample(_GROWTH, rng.randint(1, 3))
    for new in range(size, n):
        rng.choice(steps)(rng, edges, new, rng.choice((rng.randrange(new), new - 1)))
    return edges


def _add_isolated(rng: random.Random, edges: Edges, new: int, old: int) -> None:
    """It is a minimal stopping set by itself."""


def _add_equal(rng: random.Random, edges: Edges, new: int, old: int) -> None:
    """It is tied to the old element, and takes some of its places."""
    for edge in edges:
        if old in edge and rng.random() < 0.5:
            edge[edge.index(old)] = new
    edges.append([old, new])


def _add_twin(rng: random.Random, edges: Edges, new: int, old: int) -> None:
    """Each twin doubles the sets through its element, so few are added."""
    for edge in edges if rng.random() < 4 / (1 + new) else ():
        if old in edge:
            edge.append(new)


def _add_forced(rng: random.Random, edges: Edges, new: int, old: int) -> None:
    """It lies in no stopping set, but widens some hyperedges."""
    for edge in rng.sample(edges, min(len(edges), rng.randint(0, 2))):
        edge.append(new)
    edges.append([new])


def _add_implication(rng: random.Random, edges: Edges, new: int, old: int) -> None:
    """The paper's gadget: the new element equals the old one, and any third element that is chosen needs them."""
    edges += [[old, new], [rng.randrange(new), old, new]]


_GROWTH = [_add_isolated, _add_equal, _add_equal, _add_twin, _add_forced, _add_implication]
SHAPES: list[Shape] = [
    _sparse,
    _grown,
    _chain,
    _graph,
    _wide,
    _grown,
    _dense,
    _hub,
    _complete,
]
"""In turn."""


def draw(rng: random.Random, n: int, shape: Shape, instance_class: InstanceClass) -> Edges:
    """The order of the elements and of the hyperedges is kept, reversed or shuffled, since bugs depend on it."""
    if instance_class.is_regular:
        return random_linear_regular(rng, n)
    edges = instance_class.fitted(n, shape(rng, n)) if n else []
    name = rng.choice([range(n), range(n)[::-1], rng.sample(range(n), n), rng.sample(range(n), n)])
    edges = rng.choice([edges, edges[::-1], rng.sample(edges, len(edges))])
    return [[name[v] for v in edge] for edge in edges]
