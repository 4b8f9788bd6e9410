"""A certificate's zip archive, and the limits on what it may cost. docs/certificates.md states them.

A certificate is untrusted. Nothing in it is unpacked to disk or executed. What is held in memory is bounded by the
sizes of the instance and of the archive, so a small file cannot claim much of it.
"""

from __future__ import annotations

import io
import os
import sys
import zipfile
import zlib
from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice

from .instance import Members
from .rejection import Rejected, require
from .watch import tick

CHUNK = 1 << 16
MOST_DIRECTORY_BYTES = 1 << 18
"""Enough for 3,000 trees. Presolve writes one a round, and needs fewer rounds than that on 2**32 elements."""
FREE_BYTES, MOST_EXPANSION = 32 << 20, 100
"""A member that is held in memory may unpack to this many bytes, plus this many times its stored size."""
FREE_LITERALS, LITERALS_A_BYTE = 1 << 20, 16
"""The *allowance* is the first, plus the second for each byte of the archive."""


class _GuardedFile(io.BufferedReader):
    """`zipfile` reads the directory at once, and makes an object of every entry. Members are read in chunks."""

    def read(self, size: int | None = -1, /) -> bytes:
        if size is not None and size > MOST_DIRECTORY_BYTES:
            raise Rejected(f"the archive's directory has {size} bytes, and the limit is {MOST_DIRECTORY_BYTES}")
        return super().read(size)


@contextmanager
def damage_rejected() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError) as error:
        raise Rejected(f"the certificate is damaged, or is not one: {error}") from None


@contextmanager
def opened(path: str) -> Iterator[Archive]:
    with damage_rejected():
        file = _GuardedFile(io.FileIO(path))
    with file:
        with damage_rejected():
            members = zipfile.ZipFile(file)
        yield Archive(members, os.fstat(file.fileno()).st_size)


class Archive:
    def __init__(self, members: zipfile.ZipFile, size: int, folder: str = "") -> None:
        self._members, self._size, self._folder = members, size, folder
        self._names = set(members.namelist())
        self.allowance = FREE_LITERALS + LITERALS_A_BYTE * size

    def __contains__(self, name: str) -> bool:
        return self._folder + name in self._names

    def within(self, folder: str) -> Archive:
        """The members whose names begin with this, by the rest of their names."""
        return Archive(self._members, self._size, folder)

    def length_of(self, name: str) -> int:
        """In bytes. No more is ever read of that member."""
        require(name in self, f"the member {name} is missing")
        return self._members.getinfo(self._folder + name).file_size

    def chunks(self, name: str, is_held: bool = True) -> Iterator[bytes]:
        """It is read with a size: without one, `zipfile` unpacks all there is before it looks at the stated size."""
        length, member = self.length_of(name), self._members.getinfo(self._folder + name)
        is_plain = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        require(is_plain, f"the member {name} is neither stored nor deflated")
        stored = min(member.compress_size, self._size)
        if is_held and length > FREE_BYTES + MOST_EXPANSION * stored:
            raise Rejected(f"the member {name} unpacks from {stored} to {length} bytes, which is too many")
        with damage_rejected():
            stream = self._members.open(member)
        while True:
            tick()
            with damage_rejected():
                chunk = stream.read(CHUNK)
            if not chunk:
                return
            yield chunk

    def words(self, name: str, is_held: bool = True) -> Iterator[array[int]]:
        """In chunks."""
        for chunk in self.chunks(name, is_held):
            require(len(chunk) % 4 == 0, f"the member {name} ends within a word")
            yield _little_endian(array("I", chunk))

    def records(self, name: str, longest: int, is_held: bool = True) -> Iterator[Members]:
        """A member that is absent has none."""
        if name not in self:
            return
        words = chain.from_iterable(self.words(name, is_held))
        for length in words:
            record = tuple(islice(words, min(length, longest)))
            if len(record) < length:
                raise Rejected(f"a record of {name} is too long or cut short")
            yield record

    def only_record(self, name: str, longest: int) -> Members:
        """Empty if the member is absent."""
        return next(self.records(name, longest), ())


def as_records(records: Iterable[Sequence[int]]) -> bytes:
    """Each record as its length and its entries."""
    words = array("I")
    for record in records:
        words.append(len(record))
        words.extend(record)
    return _little_endian(words).tobytes()


def _little_endian(words: array[int]) -> array[int]:
    if sys.byteorder == "big":
        words.byteswap()
    return words
