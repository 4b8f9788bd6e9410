"""Where a search keeps its units and its sets until the certificate is written: one file that only grows.

The file is OPENING and then frames, each a tag, a length in bytes, and a piece of a certificate's member. Beside a
checkpoint it outlives the run. The checkpoint says how long it was at the last save, and a resumed run cuts it there.
"""

from __future__ import annotations

import os
import struct
import tempfile
import weakref
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO, Any, NamedTuple

import numpy as np

from ....core.batch import Batch
from ....core.errors import InputError, OutputError
from ....core.files.origin import name_of
from ....core.kernels.arrays import Array
from ..problem import Problem
from .tracing import first_unit

OPENING, FRAME = b"coatom-proof 1\n", struct.Struct("<II")
SETS, UNITS, TWIN, AUTOMORPHISMS = range(4)
"""The tags. Group k has the tag AUTOMORPHISMS + k."""
RESTORED = (1 << 32) - 1
NAMES = {UNITS: "units", TWIN: "twin", RESTORED: "restored"}
IN_MEMORY = CHUNK = 1 << 20


class Pass(NamedTuple):
    """One that has ended, and where its frames are."""

    complete_up_to: int
    start: int
    end: int


def _opened(path: str | None) -> IO[bytes]:
    """Without a buffer, whose rest could reach the file after another run has taken it over."""
    return open(path, "a+b", buffering=0) if path else tempfile.SpooledTemporaryFile(IN_MEMORY)


class ProofLog:
    """Without a path the file is temporary. `has_sets` says that it gets every set of a list.

    After a write has failed, it takes nothing more, so that the search can go on to its answer. Later checkpoints are
    then without a proof, and the `failure` is raised when the log is read.
    """

    def __init__(self, path: str | None = None, has_sets: bool = False) -> None:
        self._path, self.has_sets = path, has_sets
        self.finished: Pass | None = None
        self.failure: OutputError | None = None
        self._pass_start: int | None = None
        self._length = self._crc = 0
        with self._writing():
            self._file = _opened(path)
            weakref.finalize(self, self._file.close)
            self._file.seek(0)
            if not OPENING.startswith(self._file.read(len(OPENING))):
                raise InputError("this is not the proof of a checkpoint; it was left untouched", name_of(path or ""))

    def restore(self, state: Any) -> bool:
        """Go back to what `saved` returned. False if the file no longer begins as it did then."""
        length, crc, finished, start = state["length"], state["crc"], state["finished"], state["pass_start"]
        places = [*(finished or ())[1:], start or 0, length]
        if not all(type(place) is int and 0 <= place <= length for place in places):
            raise ValueError("the proof's places do not fit its length")
        with self._writing():
            if not self._begins_with(length, crc):
                return False
        self._length, self._crc, self._pass_start, self.has_sets = length, crc, start, bool(state["has_sets"])
        self.finished = finished and Pass(*map(int, finished))
        return True

    def _begins_with(self, length: int, crc: int) -> bool:
        found = self._file.seek(0)
        while chunk := self._file.read(min(CHUNK, length - self._file.tell())):
            found = zlib.crc32(chunk, found)
        return (self._file.tell(), found) == (length, crc)

    def saved(self) -> dict[str, Any]:
        """Make the file durable, and say where it ends."""
        with self._writing():
            os.fsync(self._file.fileno())
        places = {"length": self._length, "finished": self.finished, "pass_start": self._pass_start}
        return places | {"crc": self._crc, "has_sets": self.has_sets}

    def begin_pass(self, problem: Problem) -> None:
        self._pass_start, (words, groups) = max(self._length, len(OPENING)), first_unit(problem)
        self.add_units(np.append(len(words), words))
        if problem.restored:
            self._add(RESTORED, np.array([len(problem.restored), *problem.restored]))
        if corner := problem.corner:
            edge = problem.restored_graph.edges[corner.edge]
            self._add(TWIN, np.array([1 + len(edge), corner.element, *edge]))
        for number, generators in enumerate(groups):
            self._add(AUTOMORPHISMS + number, np.concatenate([np.append(len(each), each) for each in generators]))

    def add_units(self, words: Array) -> None:
        """Those of a pass that began without a log are of no use."""
        if self._pass_start is not None and len(words):
            self._add(UNITS, words)

    def add_sets(self, batch: Batch) -> None:
        if self.has_sets and batch.total:
            self._add(SETS, np.insert(batch.members, batch.ends - batch.lengths, batch.lengths))

    def end_pass(self, complete_up_to: int) -> None:
        if self._pass_start is not None:
            self.finished, self._pass_start = Pass(complete_up_to, self._pass_start, self._length), None

    def members(self, with_sets: bool) -> Iterator[tuple[str, Iterator[bytes]]]:
        """The name and the pieces of each member: those of the last pass that ended, and the sets of all."""
        with self._writing():
            if not self._begins_with(self._length, self._crc):
                raise InputError("the proof has changed; do two runs share its checkpoint?", name_of(self._path or ""))
        if with_sets:
            yield "sets", self._pieces(SETS, len(OPENING), self._length)
        if self.finished:
            _, start, end = self.finished
            for tag in sorted({tag for tag, _ in self._frames(start, end)} - {SETS}):
                name = NAMES.get(tag, f"automorphisms.{tag - AUTOMORPHISMS}")
                yield name, self._pieces(tag, start, end)

    def _pieces(self, wanted: int, start: int, end: int) -> Iterator[bytes]:
        return (self._file.read(length) for tag, length in self._frames(start, end) if tag == wanted)

    def _frames(self, place: int, end: int) -> Iterator[Sequence[int]]:
        """The tag and the length of each, with the file standing at its piece."""
        while place < end:
            self._file.seek(place)
            yield (frame := FRAME.unpack(self._file.read(FRAME.size)))
            place += FRAME.size + frame[1]

    def _add(self, tag: int, words: Array) -> None:
        content = OPENING * (not self._length) + FRAME.pack(tag, 4 * len(words)) + words.astype("<u4").tobytes()
        with suppress(OutputError), self._writing():
            if self._file.seek(0, os.SEEK_END) != self._length:
                self._file.truncate(self._length)
                self._file.seek(self._length)
            rest = content
            while rest:
                rest = rest[self._file.write(rest) :]
            self._length, self._crc = self._length + len(content), zlib.crc32(content, self._crc)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        if self.failure:
            raise self.failure.with_traceback(None)
        try:
            yield
        except OSError as error:
            name = name_of(self._path or tempfile.gettempdir())
            self.failure = OutputError(f"the proof cannot be written: {error.strerror or error}", name)
            raise self.failure from None
