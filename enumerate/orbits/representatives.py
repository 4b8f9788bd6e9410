"""A step over a stream of sets, which keeps the first set of each orbit and gives it the orbit's length.

The stream has every set of a family once, and the group keeps that family. When a set of a new orbit comes, the
generators are applied until they give nothing new, which is the whole orbit. Its other sets are then *awaited*: each is
dropped and forgotten when it comes. So an orbit is exact as soon as it is reported, even if the stream is cut short,
and the work is that of one image for each set and generator, however large the group is.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from itertools import count, filterfalse

import numpy as np

from ...core.batch import Batch, Batches
from ...core.errors import EngineError, Undecided
from ...core.kernels.arrays import Array
from ...core.limits import Limits
from ...core.question import Question
from .group import generators_of, least_in_orbit

MOST_BYTES = 1 << 32
BYTES_A_SET = 150
"""What Python needs to keep a set, besides its members."""
SETS_A_STEP = 1 << 16
"""So many are mapped between two looks at the limits."""


class Representatives(Batch):
    """Sets of different orbits."""

    orbit_lengths: Array

    @classmethod
    def with_lengths(cls, sets: Batch, orbit_lengths: Array) -> Representatives:
        representatives = cls(*sets)
        representatives.orbit_lengths = orbit_lengths
        return representatives

    def head(self, count: int) -> Representatives:
        return self.with_lengths(super().head(count), self.orbit_lengths[:count])


def one_of_each_orbit(batches: Batches, question: Question, limits: Limits) -> Batches:
    """`Representatives` of the question's sets, in their order. The group is sought only once there is a set."""
    orbits: _Orbits | None = None
    with closing(batches):
        for batch in batches:
            if batch.total:
                orbits = orbits or _Orbits(generators_of(question, limits), limits)
                lengths = orbits.lengths_of_new(batch)
                yield Representatives.with_lengths(batch.where(lengths > 0), lengths[lengths > 0])
    if orbits and orbits.awaited:
        raise EngineError("the list lacks the image of one of its sets under a symmetry; please report this")


class _Orbits:
    """Sets of equally many members are the rows of a matrix, and the bytes of a row are its key."""

    def __init__(self, generators: Sequence[Array], limits: Limits) -> None:
        self._generators, self._limits = generators, limits
        self.awaited: set[bytes] = set()

    def lengths_of_new(self, batch: Batch) -> Array:
        """For each set, the length of its orbit if it is the first of that, and otherwise 0."""
        if not self._generators:
            return np.ones(batch.total, np.int64)
        orbit_lengths, widths = np.zeros(batch.total, np.int64), batch.lengths
        for width in np.unique(widths).tolist():
            places = np.flatnonzero(widths == width)
            keys = _keys(batch.where(widths == width).members.reshape(-1, width))
            is_new = ~np.fromiter(map(self.awaited.__contains__, keys), bool, len(keys))
            if is_new.any():
                new = list(filterfalse(self.awaited.__contains__, keys))
                orbit_lengths[places[is_new]] = self._await_orbits(new, width)
            self.awaited.difference_update(keys)
        return orbit_lengths

    def _await_orbits(self, new: list[bytes], width: int) -> Array:
        """Number all the sets of their orbits, these first. Each generator then permutes those numbers."""
        keys, numbers, done = list(new), dict(zip(new, count())), 0
        permutations: list[list[Array]] = [[] for _ in self._generators]
        while done < len(keys):
            rows = np.frombuffer(b"".join(keys[done : done + SETS_A_STEP]), np.int32).reshape(-1, width)
            done += len(rows)
            for generator, parts in zip(self._generators, permutations):
                self._check(len(keys), width)
                images = _keys(np.sort(generator[rows], axis=1))
                unseen = list(filterfalse(numbers.__contains__, images))
                numbers.update(zip(unseen, count(len(keys))))
                keys += unseen
                parts.append(np.fromiter(map(numbers.__getitem__, images), np.int32, len(images)))
        self.awaited.update(keys)
        firsts = least_in_orbit(len(keys), [np.concatenate(parts) for parts in permutations], self._limits)
        return np.bincount(firsts, minlength=len(new))

    def _check(self, numbered: int, width: int) -> None:
        self._limits.check()
        held = numbered + len(self.awaited)
        if held * (BYTES_A_SET + 4 * width) + 8 * numbered * len(self._generators) > MOST_BYTES:
            raise Undecided(f"the orbits are too long to hold in memory, with over {held:,} sets")


def _keys(rows: Array) -> list[bytes]:
    keys: list[bytes] = np.ascontiguousarray(rows, np.int32).view(f"V{4 * rows.shape[1]}").ravel().tolist()
    return keys
