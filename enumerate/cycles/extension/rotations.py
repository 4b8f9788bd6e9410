"""A local search for a cycle through the required edges and vertices, by Pósa's rotations. It never answers no.

A path grows from a required vertex. When its end has no new neighbour, the end is joined to a vertex of the path, whose
next edge is dropped; that gives a path on the same vertices with another end. A required edge is taken as soon as the
path reaches it and is never dropped, so a path that has every required vertex has every required edge.

The rotation is from L. Pósa, "Hamiltonian circuits in random graphs", Discrete Mathematics 14, 1976.
"""

from __future__ import annotations

import random

import numpy as np

from ....core.limits import Limits
from ....core.tuning import TUNING
from .required_edges import CycleQuestion


class Rotations:
    def __init__(self, question: CycleQuestion, limits: Limits) -> None:
        self._around, self._limits, self._random = question.around, limits, random.Random(limits.seed)
        self._names = list(question.around)
        index = {v: i for i, v in enumerate(self._names)}
        self._neighbours = [[index[u] for u in at] for at in limits.watch(question.around.values())]
        self._required = {index[v] for v in question.required_vertices}
        # Simplification leaves at most one required edge at a vertex.
        self._partner = {
            index[v]: index[u]
            for v in limits.watch(question.required_vertices)
            for u, edge in question.around[v].items()
            if edge in question.required_edges
        }
        self._counting = np.arange(len(index))
        self._path, self._place = self._counting.copy(), self._counting.copy()
        self._restart()

    def go_on(self, moves: int) -> list[int] | None:
        """The edges of a cycle, if these further moves find one."""
        path, place = self._path.data, self._place.data
        for _ in self._limits.watch(range(moves), every=128):
            end = path[self._length - 1]
            neighbours = self._neighbours[end]
            if not self._missing and self._length > 2 and path[0] in neighbours:
                tour = [self._names[v] for v in path[: self._length]]
                return [self._around[tour[i - 1]][v] for i, v in enumerate(tour)]
            if new := [v for v in neighbours if place[v] < 0]:
                self._append(self._random.choice(new))
                continue
            pivots = [
                v for v in neighbours if place[v] < self._length - 2 and self._partner.get(v) != path[place[v] + 1]
            ]
            self._idle += 1
            if self._idle > TUNING.idle_rotations_a_vertex * len(path):
                self._restart()
            elif pivots and self._idle % TUNING.rotations_a_reversal:
                self._reverse_from(place[self._random.choice(pivots)] + 1)
            else:
                self._reverse_from(0)
        return None

    def _restart(self) -> None:
        self._place[:] = -1
        self._length, self._missing = 0, len(self._required)
        self._append(self._random.choice(sorted(self._required)))

    def _append(self, v: int) -> None:
        self._idle = 0
        for u in (v, self._partner[v]) if v in self._partner else (v,):
            self._path[self._length], self._place[u] = u, self._length
            self._length += 1
            self._missing -= u in self._required

    def _reverse_from(self, first: int) -> None:
        tail = self._path[first : self._length]
        tail[:] = tail[::-1]
        self._place[tail] = self._counting[first : self._length]


def first_moves(question: CycleQuestion) -> int:
    """How many are made before a slower method starts."""
    return min(TUNING.first_rotations_a_vertex * len(question.around), TUNING.most_first_rotations)
