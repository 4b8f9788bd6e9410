"""A certificate's zip archive, and the limits on what it may cost. docs/certificates.md states them.

A certificate is untrusted. Nothing in it is unpacked to disk or executed, and every read checks the time limit. What is
held in memory is bounded by the sizes of the instance and of the archive, so a small file cannot claim much of it.
"""

from __future__ import annotations

import io
import os
import sys
import zipfile
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO

from ..core.files.origin import FilePath
from ..core.incidence import Members
from ..core.limits import Limits

CHUNK = 1 << 16
MOST_DIRECTORY_BYTES = 1 << 18
"""Enough for 3,000 trees. Presolve writes one a round, and needs fewer rounds than that on 2**32 elements."""
FREE_BYTES, MOST_EXPANSION = 32 << 20, 100
"""A member that is held in memory may unpack to this many bytes, plus this many times its stored size."""
FREE_LITERALS, LITERALS_A_BYTE = 1 << 20, 16
"""Lemmas may add this many literals to a formula, plus this many for each byte of the archive; so may a DRAT proof.

The end of a clause counts as a literal. Real proofs come to about one literal a byte.
"""


class Rejected(Exception):
    """The certificate does not prove its claim. The message names the step that fails."""


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


class _GuardedFile(io.BufferedReader):
    """`zipfile` reads the directory at once, and makes an object of every entry. Members are read in chunks."""

    def __init__(self, path: FilePath, limits: Limits) -> None:
        super().__init__(io.FileIO(path))
        self._limits = limits

    def read(self, size: int | None = -1, /) -> bytes:
        self._limits.check()
        if size is not None and size > MOST_DIRECTORY_BYTES:
            raise Rejected(f"the archive's directory has {size} bytes, and the limit is {MOST_DIRECTORY_BYTES}")
        return super().read(size)


@contextmanager
def opened(path: FilePath, limits: Limits) -> Iterator[Archive]:
    with _GuardedFile(path, limits) as file, zipfile.ZipFile(file) as members:
        yield Archive(members, os.fstat(file.fileno()).st_size, limits)


class Archive:
    def __init__(self, members: zipfile.ZipFile, size: int, limits: Limits) -> None:
        self._members, self._size, self._limits = members, size, limits
        self._names = set(members.namelist())
        self.most_literals = FREE_LITERALS + LITERALS_A_BYTE * size

    def __contains__(self, name: str) -> bool:
        return name in self._names

    def length_of(self, name: str) -> int:
        """No more is ever read of that member."""
        return self._members.getinfo(name).file_size

    def open(self, name: str, held_in_memory: bool = True) -> IO[bytes]:
        """Read it with a size: without one, `zipfile` unpacks all there is before it looks at the stated size."""
        if name not in self:
            raise Rejected(f"the member {name} is missing")
        member = self._members.getinfo(name)
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or member.flag_bits & 1:
            raise Rejected(f"the member {name} is neither stored nor deflated")
        stored = min(member.compress_size, self._size)
        if held_in_memory and member.file_size > FREE_BYTES + MOST_EXPANSION * stored:
            raise Rejected(f"the member {name} unpacks from {stored} to {member.file_size} bytes, which is too many")
        return self._members.open(member)

    def content(self, name: str, most_bytes: int) -> bytearray | None:
        """The whole member, or None if it is longer than this."""
        content = bytearray()
        for chunk in self._chunks(name, held_in_memory=True):
            content += chunk
            if len(content) > most_bytes:
                return None
        return content

    def words(self, name: str, held_in_memory: bool = True) -> Iterator[int]:
        for chunk in self._chunks(name, held_in_memory):
            if len(chunk) % 4:
                raise Rejected(f"the member {name} ends within a word")
            words = array("I", chunk)
            if sys.byteorder == "big":
                words.byteswap()
            yield from words

    def records(self, name: str, longest: int, held_in_memory: bool = True) -> Iterator[Members]:
        """A member that is absent has none."""
        words = self.words(name, held_in_memory) if name in self else iter(())
        for length in words:
            if length > longest or len(record := tuple(islice(words, length))) < length:
                raise Rejected(f"a record of {name} is too long or cut short")
            yield record

    def _chunks(self, name: str, held_in_memory: bool) -> Iterator[bytes]:
        with self.open(name, held_in_memory) as stream:
            yield from self._limits.watch(iter(lambda: stream.read(CHUNK), b""), 1)
