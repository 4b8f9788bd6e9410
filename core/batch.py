"""Many sets at once, so that no Python code has to run for each."""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from .incidence import Members
from .kernels.arrays import Array


class Batch(NamedTuple):
    members: Array
    """The sets one after the other, each ascending (int32)."""
    ends: Array
    """Where each set ends in `members` (int64)."""

    @classmethod
    def of(cls, sets: Sequence[Sequence[int]]) -> Batch:
        ends = np.cumsum([len(members) for members in sets], dtype=np.int64)
        return cls(np.fromiter(chain.from_iterable(sets), np.int32), ends)

    @classmethod
    def joined(cls, batches: Sequence[Batch]) -> Batch:
        parts = [cls.of([]), *batches]
        return cls(np.concatenate([b.members for b in parts]), np.cumsum(np.concatenate([b.lengths for b in parts])))

    @property
    def total(self) -> int:
        return len(self.ends)

    @property
    def lengths(self) -> Array:
        lengths = self.ends.copy()
        lengths[1:] -= self.ends[:-1]
        return lengths

    def sizes(self, weight: Array | None) -> Array:
        """The total weight of each set; without weights, its length."""
        if weight is None:
            return self.lengths
        running = np.concatenate(([0], np.cumsum(weight[self.members])))
        return np.diff(running[self.ends], prepend=0)

    def counts_by_size(self, weight: Array | None = None) -> dict[int, int]:
        counts = np.bincount(self.sizes(weight))
        return dict(zip(np.flatnonzero(counts).tolist(), counts[counts > 0].tolist()))

    def sets(self) -> Iterator[Members]:
        members = self.members.tolist()
        return (tuple(members[start:end]) for start, end in pairwise([0, *self.ends.tolist()]))

    def smallest(self, weight: Array | None = None) -> Members:
        return next(self.where(np.arange(self.total) == self.sizes(weight).argmin()).sets())

    def pieces(self, growth: int) -> Iterator[Batch]:
        """Parts that stay a few megabytes if each member grows into this many."""
        step = max(1, (1 << 20) * self.total // max(1, growth * len(self.members)))
        for first in range(0, self.total, step):
            ends, start = self.ends[first : first + step], self.ends[first - 1] if first else 0
            yield Batch(self.members[start : ends[-1]], ends - start)

    def head(self, count: int) -> Batch:
        ends = self.ends[:count]
        return Batch(self.members[: ends[-1] if len(ends) else 0], ends)

    def ascending(self) -> Batch:
        """A copy with each set sorted, for the enumerators that find members in another order."""
        keys = np.repeat(np.arange(self.total) << 32, self.lengths) | self.members
        keys.sort()
        return Batch(keys.astype(np.int32), self.ends)

    def holding(self, members: Members) -> Batch:
        """The sets that hold all these distinct elements."""
        return self.where(self._shared_with(members) == len(members)) if members and self.total else self

    def avoiding(self, members: Members) -> Batch:
        return self.where(self._shared_with(members) == 0) if members and self.total else self

    def _shared_with(self, members: Members) -> Array:
        running = np.concatenate(([0], np.cumsum(np.isin(self.members, members))))
        return np.diff(running[self.ends], prepend=0)

    def where(self, keep: Array) -> Batch:
        """The sets for which `keep` is true."""
        lengths = self.lengths
        return Batch(self.members[np.repeat(keep, lengths)], np.cumsum(lengths[keep]))


Batches = Generator[Batch, None, None]
"""What every enumerator returns. Closing it stops the enumerator's threads and processes."""


def sets_of(batches: Batches) -> Iterator[Members]:
    with closing(batches):
        for batch in batches:
            yield from batch.sets()
