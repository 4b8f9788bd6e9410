"""The whole group of a question: the automorphisms that keep its punctured and shortened elements, N and P.

The search may use any subgroup, but the orbits of a subgroup are too many. So nothing is dropped here: the group is
found, or the work ends undecided.

*Twins* are elements with the same hyperedges and the same role. BLISS is slow on them, so it gets one element for each
class of twins, coloured by the size of the class. Every automorphism is one of that smaller graph, followed by
permutations within the classes. It suffices to add those for one class of each orbit, since the others are conjugate.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from contextlib import ExitStack

import numpy as np

from ...core.errors import Undecided
from ...core.kernels.arrays import Array
from ...core.limits import Limits
from ...core.question import Question
from ...core.tuning import TUNING
from ..search.automorphisms import AllAutomorphisms

MOST_ENTRIES = 1 << 28
"""Of all generators together."""


def generators_of(question: Question, limits: Limits) -> list[Array]:
    """As permutations of the elements of `question.whole`. The trivial group has none."""
    classes, links, colours = _graph_of_classes(question, limits)
    moves = _automorphisms(len(classes), links, colours, limits)
    n = question.whole.n
    _require_room(len(moves), n)
    of_classes = [_permutation(len(classes), each[: len(each) // 2], each[len(each) // 2 :]) for each in moves]
    firsts = np.unique(least_in_orbit(len(classes), of_classes, limits)).tolist()
    twins = [classes[first] for first in firsts if len(classes[first]) > 1]
    cycles = [members[:length] for members in twins for length in {2, len(members)}]
    _require_room(len(moves) + len(cycles), n)
    generators = [_permutation(n, cycle, cycle[1:] + cycle[:1]) for cycle in cycles]
    for each in limits.watch(moves, every=1):
        elements = [v for number in each for v in classes[number]]
        generators.append(_permutation(n, elements[: len(elements) // 2], elements[len(elements) // 2 :]))
    return generators


def least_in_orbit(n: int, permutations: Sequence[Array], limits: Limits) -> Array:
    """For each of n points, the least one to which the permutations lead from it.

    The points form trees. Each round hangs every root under the least root next to its tree, and flattens the trees.
    """
    least = np.arange(n)
    while True:
        before = least.copy()
        for permutation in limits.watch(permutations, every=1):
            neighbour = before[permutation]
            np.minimum.at(least, np.maximum(before, neighbour), np.minimum(before, neighbour))
        if np.array_equal(least, before):
            return least
        while not np.array_equal(above := least[least], least):
            least = above


def _graph_of_classes(question: Question, limits: Limits) -> tuple[list[list[int]], list[tuple[int, int]], list[int]]:
    """The classes of twins, and the links and colours of a graph whose vertices are those and then the hyperedges."""
    graph = question.whole
    kept = [
        set(each) for each in (question.punctured, question.shortened, question.in_stopping_set, question.in_coatom)
    ]
    twins: dict[tuple[Hashable, tuple[int, ...]], list[int]] = {}
    for v, colour in limits.watch(enumerate(question.kind.colours(graph))):
        role = colour, *(v in each for each in kept)
        twins.setdefault((role, tuple(graph.edges_of[v])), []).append(v)
    palette: dict[Hashable, int] = {}
    colours = [palette.setdefault((role, len(members)), 1 + len(palette)) for (role, _), members in twins.items()]
    links = [(number, len(twins) + edge) for number, (_, edges) in enumerate(twins) for edge in edges]
    return list(twins.values()), links, colours + [0] * len(graph.edges)


def _automorphisms(n: int, links: list[tuple[int, int]], colours: list[int], limits: Limits) -> list[list[int]]:
    """BLISS cannot be interrupted, so a large graph goes to a child process. igraph mangles a KeyboardInterrupt."""
    if len(links) + len(colours) <= TUNING.symmetry_in_process:
        return limits.abandonable(lambda: AllAutomorphisms(n, links, colours).answer())
    from ...core.parallel.child import Child

    with ExitStack() as stack:
        child = Child(AllAutomorphisms, n, links, colours)
        stack.callback(child.kill)
        moves: list[list[int]] = limits.abandonable(child.answer)
    return moves


def _permutation(n: int, points: Sequence[int], images: Sequence[int]) -> Array:
    permutation = np.arange(n, dtype=np.int32)
    permutation[points] = images
    return permutation


def _require_room(generators: int, n: int) -> None:
    if generators * n > MOST_ENTRIES:
        raise Undecided(f"the full symmetry group was not found, since its {generators:,} generators are too many")
