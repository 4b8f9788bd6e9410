"""An output file that grows across the runs of one checkpoint, and holds every set exactly once.

Sets go to OUT.partial. Before each checkpoint they are synced, and the checkpoint records their length and checksum. A
resumed run cuts off whatever came after that, since it will find those sets again. The finished file is renamed to OUT.

Length and checksum say nothing about the part that is cut off. So an unfinished file always ends in a *mark*, with a
random name that its checkpoint holds too, and the length that was last saved. A file with another name is refused. If
the mark is missing (the first release wrote none), or shows a later save than the checkpoint, a copy is kept first.
"""

from __future__ import annotations

import os
import re
import secrets
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from typing import IO, TYPE_CHECKING, Any, NamedTuple, cast

from ...core.errors import InputError
from ...core.files.atomic import atomic_output, write_failure
from ...core.files.locks import try_to_lock
from ...core.files.origin import name_of
from ..files import partial_path
from .exit_status import note

if TYPE_CHECKING:
    from ...enumerate.search.resumable.journal import Journal

_MARK = re.compile(rb'list ([0-9a-f]{16}), saved up to byte ([0-9]{20})("})?\n\Z')
_MARK_WITHIN = 100
_CLOSING = re.compile(rb'(# incomplete: |(\n|\{"\w+": \[)\], "status": ).*\n')
"""The last line of a list that was cut short. It holds no set."""
_LONGEST_CLOSING = 1000


class _Saved(NamedTuple):
    """What a checkpoint records of its list."""

    length: int = 0
    checksum: int = 0
    name: str | None = None


class _MarkedFile:
    """Appends to the saved part of a list, and keeps the mark at the end."""

    def __init__(self, file: IO[bytes], saved: _Saved) -> None:
        self._file, self._name = file, saved.name or secrets.token_hex(8)
        self.length, self._checksum, self._saved_length = saved.length, saved.checksum, saved.length
        self.flush, self.fileno, self.isatty = file.flush, file.fileno, file.isatty

    def describe(self) -> dict[str, Any]:
        os.fsync(self.fileno())
        self._saved_length = self.length
        return _Saved(self.length, self._checksum, self._name)._asdict()

    def write(self, data: memoryview) -> int:
        """The mark moves first, so that a kill at any moment leaves it at the end."""
        try:
            self._put(self.length + len(data), self._mark())
            self._put(self.length, data)
        except OSError:  # a full disk may have taken half a mark
            with suppress(OSError):
                self._file.truncate(self.length)
                self._put(self.length, self._mark())
            raise
        self.length, self._checksum = self.length + len(data), zlib.crc32(data, self._checksum)
        return len(data)

    def end_with_mark(self, in_json: bool = False) -> None:
        """In a JSON object that was closed, the mark is the last field."""
        start = self.length - len(b"}\n") * in_json
        mark = self._mark(', "unfinished": "{}"}}\n') if in_json else self._mark()
        self._put(start, mark)
        self._file.truncate(start + len(mark))

    def _mark(self, form: str = "# unfinished {}\n") -> bytes:
        return form.format(f"list {self._name}, saved up to byte {self._saved_length:020}").encode()

    def _put(self, position: int, data: bytes | memoryview) -> None:
        self._file.seek(position)
        while data:
            data = data[self._file.write(data) :]


@contextmanager
def resumable_output(path: str, journal: Journal, style: str, as_json: bool) -> Iterator[IO[Any]]:
    """`style` is whatever decides how a set is written."""
    partial, saved = partial_path(path), _saved_in(journal, style)
    if os.path.lexists(partial) and not os.path.isfile(partial):
        raise _refusal("a partial list must be a regular file", partial)
    try:
        if saved.length and not os.path.exists(partial):
            _copy_finished_list(path, partial, saved)
        with open(partial, "r+b", buffering=0, opener=_creating) as file:
            if not try_to_lock(file):
                raise InputError("another run is writing it", name_of(partial))
            _make_safe_to_cut(file, partial, saved, is_unnamed=journal.output is not None and saved.name is None)
            stream = _MarkedFile(file, saved)
            journal.describe_output = lambda: {"style": style} | stream.describe()
            if saved.name is None:  # the checkpoint must know the name before the file shows it
                file.truncate(saved.length)
                journal.save()
                journal.saving.deliver(None)
            stream.end_with_mark()
            yield cast(IO[Any], stream)
            os.fsync(file.fileno())
            if journal.is_finished:
                file.truncate(stream.length)
            else:
                stream.end_with_mark(as_json)
            os.fsync(file.fileno())
        if journal.is_finished:
            os.replace(partial, os.path.realpath(path))
    except OSError as error:
        raise write_failure(error, partial, "; the same command goes on from the last checkpoint") from None


def _saved_in(journal: Journal, style: str) -> _Saved:
    assert journal.file is not None
    if (output := journal.output) is None:
        if journal.counts:
            raise journal.file.refusal(
                "the checkpoint's earlier sets were not written to a file, so -o would lack them"
            )
        return _Saved()
    if output.get("style") != style:
        raise journal.file.refusal("the checkpoint's earlier sets were written with other labels or options")
    length, checksum, name = map(output.get, _Saved._fields)
    is_name = name is None or (isinstance(name, str) and re.fullmatch("[0-9a-f]{16}", name))
    if not (isinstance(length, int) and length >= 0 and isinstance(checksum, int) and is_name):
        raise journal.file.refusal("the checkpoint's state is malformed")
    return _Saved(length, checksum, name)


def _refusal(cause: str, path: str) -> InputError:
    return InputError(f"{cause}; it was left untouched", name_of(path))


def _creating(path: str, flags: int) -> int:
    return os.open(path, flags | os.O_CREAT, 0o666)


def _copy_finished_list(path: str, partial: str, saved: _Saved) -> None:
    if not os.path.exists(path):
        raise InputError("it holds the checkpoint's earlier sets, but does not exist", name_of(partial))
    with open(path, "rb") as file:
        _require_saved_part(file, path, saved)
        _copy(file, saved.length, partial)


def _make_safe_to_cut(file: IO[bytes], path: str, saved: _Saved, is_unnamed: bool) -> None:
    """Refuse a file that is not this checkpoint's, and keep a copy of one whose end may be needed elsewhere.

    `is_unnamed` means a checkpoint of the first release, whose own file has no mark.
    """
    size = file.seek(0, os.SEEK_END)
    file.seek(max(0, size - _MARK_WITHIN))
    mark = _MARK.search(file.read())
    advice = "give the --checkpoint that it belongs to or another -o, or else move or delete it"
    if mark and mark[1].decode() != saved.name:
        raise _refusal(f"it is the unfinished list of another checkpoint; {advice}", path)
    file.seek(saved.length)
    is_only_closed = 0 < size - saved.length <= _LONGEST_CLOSING and _CLOSING.fullmatch(file.read())
    if size and not (mark or saved.length or is_unnamed or is_only_closed):
        raise _refusal(f"it exists, and this checkpoint's run did not write it; {advice}", path)
    _require_saved_part(file, path, saved)
    if size > saved.length and not is_only_closed and (mark is None or int(mark[2]) > saved.length):
        kept = next(name for number in count(1) if not os.path.lexists(name := f"{path}.{number}"))
        _copy(file, size, kept)
        note(f"{path} holds more than this checkpoint records, so a copy is in {kept}; this run does not need it")


def _require_saved_part(file: IO[bytes], path: str, saved: _Saved) -> None:
    length = checksum = 0
    for chunk in _chunks(file, saved.length):
        length, checksum = length + len(chunk), zlib.crc32(chunk, checksum)
    if (length, checksum) != (saved.length, saved.checksum):
        raise _refusal("it is not what the checkpoint's run wrote", path)


def _copy(file: IO[bytes], length: int, path: str) -> None:
    with atomic_output(path, binary=True) as copy:
        copy.writelines(_chunks(file, length))


def _chunks(file: IO[bytes], length: int) -> Iterator[bytes]:
    file.seek(0)
    while chunk := file.read(min(1 << 20, length - file.tell())):
        yield chunk
