"""Sets with the lengths of their orbits, as bytes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

from ...core.batch import Batch
from .batch_text import BatchText

if TYPE_CHECKING:
    from ...enumerate.orbits.representatives import Representatives


class OrbitText:
    """A line is `orbit of LENGTH: SET`, which no reader takes for a line of a LIST. In JSON it is an object."""

    def __init__(self, sets: BatchText, as_json: bool, key: str) -> None:
        self._sets, self._as_json = sets, as_json
        self._pattern = b',\n{"length": %%d, "%s": %%s}' % key.encode() if as_json else b"orbit of %d: %s\n"

    def chunks(self, batch: Batch) -> Iterator[tuple[int, bytes]]:
        lengths = iter(cast("Representatives", batch).orbit_lengths.tolist())
        for number, text in self._sets.chunks(batch):
            sets = text.split(b",\n")[1:] if self._as_json else text.split(b"\n")[:-1]
            yield number, b"".join(self._pattern % (length, members) for members, length in zip(sets, lengths))
