"""The iterator that every listing returns."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, cast

from .core.batch import Batch, Batches
from .core.hypergraph import Label
from .core.incidence import Members
from .core.limits import whole_number
from .core.support.words import counted

if TYPE_CHECKING:
    from .enumerate.orbits.representatives import Representatives
    from .enumerate.search.resumable.journal import Journal

T = TypeVar("T")


class Enumeration(Iterator[T], Generic[T]):
    """A lazy iterator of sets. At the time limit it raises `Undecided`, so a short list never passes for a full one.

    Closing it, leaving its `with` block or dropping it stops its threads and processes, and frees its checkpoint.
    Only coatom's functions make one: the constructor is internal.
    """

    def __init__(
        self,
        elements: Sequence[Label],
        batches: Batches,
        engine: str,
        wrap: Callable[[Iterable[Label]], Any] = frozenset,
        journal: Journal | None = None,
    ) -> None:
        self.journal = journal
        """The state of a checkpoint. Internal: it may change between releases."""
        self.resumed = journal.resumed_counts.total() if journal else 0
        """How many sets earlier runs with the same checkpoint delivered."""
        self._elements, self._batches = elements, batches
        self._wrap: Callable[[Iterable[Label]], T] = wrap
        self._unread: Iterator[Members] = iter(())
        self._failure: BaseException | None = None
        self.engine = engine
        self._release_checkpoint = weakref.finalize(self, journal.file.close if journal and journal.file else tuple)

    def __next__(self) -> T:
        while (members := next(self._unread, None)) is None:
            if (batch := self._next_batch()) is None:
                raise StopIteration
            self._unread = batch.sets()
        return self._wrap(map(self._elements.__getitem__, members))

    def _next_batch(self) -> Batch | None:
        if self._failure is not None:
            raise self._failure
        try:
            batch = next(self._batches, None)
        except BaseException as failure:
            self._failure = failure
            self.close()
            raise
        if batch is None:
            self.close()
        return batch

    def batches(self) -> Iterator[Batch]:
        """The remaining sets as arrays of indices. Internal: it may change between releases."""
        if unread := list(self._unread):
            yield Batch.of(unread)
        while (batch := self._next_batch()) is not None:
            yield batch

    def count(self, limit: int | None = None) -> int:
        """The number of remaining sets plus `resumed`, or `limit` if that is less. This uses up the iterator."""
        total = self.resumed
        with self:
            if limit is None or whole_number("the limit", limit) > 0:
                for batch in self.batches():
                    total += batch.total
                    if limit is not None and total >= limit:
                        break
        return total if limit is None else min(total, limit)

    def close(self) -> None:
        self._unread = iter(())
        self._batches.close()
        self._release_checkpoint()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Enumeration by {self.engine} over {counted(len(self._elements), 'element')}>"


class OrbitEnumeration(Enumeration[Any]):
    """Pairs of a set and the length of its orbit, from batches of `Representatives`."""

    sets_in_orbits = 0
    """The lengths of all the orbits that were found so far, added up."""
    _lengths: Iterator[int]

    def __next__(self) -> tuple[frozenset[Label], int]:
        members = super().__next__()
        return members, next(self._lengths)

    def _next_batch(self) -> Batch | None:
        if (batch := super()._next_batch()) is not None:
            lengths = cast("Representatives", batch).orbit_lengths.tolist()
            self._lengths = iter(lengths)
            self.sets_in_orbits += sum(lengths)
        return batch
