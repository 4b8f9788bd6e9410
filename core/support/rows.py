"""Many short lists of integers in two arrays, so that they are built and checked with no Python step for each entry."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_BATCH = 1 << 14  # rows that become Python objects in one go, during which no other thread runs


@dataclass(frozen=True, eq=False)
class Rows:
    """Row i is `values[starts[i] : starts[i + 1]]`, and the rows cover `values`. Iteration gives each row as a list.

    An *entry* is a position in `values`. A `width` is a number above every value, where none is negative.
    """

    values: Array
    starts: Array

    @staticmethod
    def of(rows: Iterable[Iterable[int]]) -> Rows:
        values, starts = array("q"), array("q", [0])
        for row in rows:
            values.extend(row)
            starts.append(len(values))
        return Rows(np.frombuffer(values, np.int64), np.frombuffer(starts, np.int64))

    @staticmethod
    def of_sizes(values: Array, sizes: Array) -> Rows:
        return Rows(values, np.concatenate(([0], np.cumsum(sizes, dtype=np.int64))))

    @staticmethod
    def grouped(values: Array, owners: Array, count: int) -> Rows:
        """`count` rows, where `values[k]` goes to row `owners[k]`. Within a row the values keep their order."""
        order = np.sort(paired(owners, np.arange(len(values)), len(values))) % max(len(values), 1)
        return Rows.of_sizes(values[order], np.bincount(owners, minlength=count))

    @staticmethod
    def of_places(places: Array, count: int, width: int) -> Rows:
        """`count` ascending rows without repeats, from the numbers `paired(row, value, width)` in any order."""
        places = np.sort(places)
        owners, values = np.divmod(places[np.diff(places, prepend=-1) > 0], max(width, 1))
        return Rows.of_sizes(values, np.bincount(owners, minlength=count))

    @cached_property
    def sizes(self) -> Array:
        return np.diff(self.starts)

    def owners(self) -> Array:
        """The row of each entry."""
        return np.repeat(np.arange(len(self)), self.sizes)

    def owner(self, entry: int) -> int:
        return int(self.starts.searchsorted(entry, "right")) - 1

    def row(self, index: int) -> list[Any]:
        row: list[Any] = self.values[self.starts[index] : self.starts[index + 1]].tolist()
        return row

    def part(self, first: int, end: int | None = None) -> Rows:
        """The rows from `first` up to `end`, which share their memory with these."""
        starts = self.starts[min(first, len(self)) : None if end is None else end + 1]
        return Rows(self.values[starts[0] : starts[-1]], starts - starts[0])

    def with_values(self, values: Array) -> Rows:
        return Rows(values, self.starts)

    def keeping(self, kept: Array) -> Rows:
        """The same rows with only the entries that the mask marks."""
        entries = np.flatnonzero(kept)
        return Rows(self.values[entries], entries.searchsorted(self.starts))

    def prefixes(self, sizes: Array) -> Rows:
        """The first `sizes[i]` entries of each row i."""
        starts = np.append(0, np.cumsum(sizes))
        return Rows(self.values[np.arange(starts[-1]) + np.repeat(self.starts[:-1] - starts[:-1], sizes)], starts)

    def sorted_sets(self, width: int) -> Rows:
        """Each row ascending and without repeats."""
        return Rows.of_places(paired(self.owners(), self.values, width), len(self), width)

    def transposed(self, width: int) -> Rows:
        """For each value below `width`, the rows that hold it, ascending, and once for each time that they do."""
        order = np.sort(paired(self.values, self.owners(), len(self)))
        return Rows.of_sizes(order % max(len(self), 1), np.bincount(self.values, minlength=width))

    def tuples(self) -> Iterator[tuple[Any, ...]]:
        return chain.from_iterable(self._batches(tuple))

    def __iter__(self) -> Iterator[list[Any]]:
        return chain.from_iterable(self._batches(list))

    def __len__(self) -> int:
        return len(self.starts) - 1

    def _batches(self, kind: type[list[Any] | tuple[Any, ...]]) -> Iterator[list[Any]]:
        for first in range(0, len(self), _BATCH):
            part = self.part(first, first + _BATCH)
            values = kind(part.values.tolist())
            yield [values[start:end] for start, end in pairwise(part.starts.tolist())]


def paired(major: Array, minor: Array, width: int) -> Array:
    """One number for each pair, which sorts as the pairs do. Every minor is from 0 to `width` - 1."""
    pairs: Array = major.astype(np.int64) * width
    pairs += minor.astype(np.int64, copy=False)
    return pairs


def repeated(values: Array) -> Array:
    """A mask of the values that have occurred before."""
    ascending = np.sort(values)
    mask = np.zeros(len(values), bool)
    if (ascending[1:] == ascending[:-1]).any():
        mask[:] = True
        mask[np.unique(values, return_index=True)[1]] = False
    return mask


def first_marked(mask: Array) -> int | None:
    """The first position that the mask marks, if there is one."""
    return int(mask.argmax()) if mask.any() else None


class Matrix(NamedTuple):
    """A sparse matrix: for each row, the columns of its nonzero entries, from 0."""

    columns: int
    rows: Rows
    punctured: tuple[int, ...] = ()
    """The columns that the file itself says are not sent."""

    def transposed(self) -> Matrix:
        return Matrix(len(self.rows), self.rows.transposed(self.columns))
