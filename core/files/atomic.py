"""Output files that appear whole or not at all: a rename within one directory is atomic."""

from __future__ import annotations

import errno
import os
import re
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, TypeVar

from ..errors import InputError, OutputError
from .origin import FilePath, name_of

T = TypeVar("T")
Identity = tuple[int, int] | str
_FAULTS_OF_A_NAME = errno.ENOENT, errno.ENOTDIR, errno.EISDIR, errno.EACCES, errno.ELOOP, errno.ENAMETOOLONG
_STREAMS = {"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2}


@contextmanager
def atomic_output(path: FilePath, binary: bool = False) -> Iterator[IO[Any]]:
    """A file to write, which replaces `path` only if the block ends normally. Text is UTF-8 with line feeds.

    A link is followed and the old file's permissions are kept. A device or a pipe is written directly, and so is an
    open stream such as /dev/stdout, even if it leads to a file.
    """
    name = name_of(path)
    if "\0" in os.fsdecode(path) or not os.path.basename(path):
        raise InputError("cannot be written: this is not the name of a file", name)
    try:
        if (descriptor := named_descriptor(path)) is not None:
            with _open(os.dup(descriptor), "w", binary) as file:
                yield file
            return
        mode = os.stat(path).st_mode if os.path.exists(path) else None
        if mode is not None and not stat.S_ISREG(mode):
            with _open(path, "w", binary) as file:
                yield file
            return
        if mode is not None and not os.access(path, os.W_OK):
            raise InputError("cannot be written: the file is read-only", name)
        target = os.path.realpath(path)
        temporary = os.path.join(os.path.dirname(target), f".coatom-{secrets.token_hex(8)}.tmp")
        try:
            with _open(temporary, "x", binary) as file:
                if mode is not None:
                    os.chmod(temporary, stat.S_IMODE(mode))
                yield file
                file.flush()
                os.fsync(file.fileno())
            os.replace(temporary, target)
        finally:
            with suppress(OSError):
                os.unlink(temporary)
    except OSError as error:
        raise write_failure(error, path) from None


def write_failure(error: OSError, path: FilePath, advice: str = "") -> InputError:
    """An `OutputError`, unless the fault lies in the name that was given."""
    is_missing = isinstance(error, FileNotFoundError) and not os.path.isdir(os.path.dirname(os.path.realpath(path)))
    cause = "its directory does not exist" if is_missing else error.strerror or str(error)
    error_class = InputError if error.errno in _FAULTS_OF_A_NAME else OutputError
    return error_class(f"cannot be written: {cause}{advice}", name_of(path))


class ExtraOutput:
    """An output that is not the answer itself. Its failure is kept until it can be raised together with the answer."""

    failure: OutputError | None = None

    @contextmanager
    def writing(self) -> Iterator[None]:
        """A block that succeeds makes up for an earlier one that failed."""
        try:
            yield
            self.failure = None
        except InputError as error:
            self.failure = OutputError(error.cause, error.path)

    def deliver(self, answer: T) -> T:
        if self.failure:
            self.failure.result = answer
            raise self.failure
        return answer


def _open(path: FilePath | int, mode: str, binary: bool) -> IO[Any]:
    return open(path, mode + "b") if binary else open(path, mode, encoding="utf-8", newline="\n")


def require_writable(path: FilePath | None) -> None:
    """Fail before the solving rather than after it."""
    if path is not None:
        name, folder = name_of(path), os.path.dirname(os.path.abspath(path))
        if os.path.isdir(path) or not os.access(path if os.path.exists(path) else folder, os.W_OK):
            raise InputError("cannot be written: it is a directory, or its directory is missing or read-only", name)


def named_descriptor(path: FilePath) -> int | None:
    """The descriptor of this process that a path such as /dev/stdout or /dev/fd/3 stands for."""
    name = os.path.normpath(os.fsdecode(path))
    numbered = re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,9})", name)
    return int(numbered[1]) if numbered else _STREAMS.get(name)


def file_identity(place: FilePath | int) -> Identity | None:
    """What all names and descriptors of one file or folder have in common, also before it exists.

    A device, a pipe and an impossible name have none, since writing there replaces nothing.
    """
    with suppress(OSError, ValueError):
        if not isinstance(place, int) and place and not os.path.exists(place):
            place = os.path.realpath(place)  # `missing/../file` is written as `file`
            if not os.path.exists(place):
                return os.path.normcase(place)
        found = os.stat(place)
        if stat.S_ISREG(found.st_mode) or stat.S_ISDIR(found.st_mode):
            return found.st_dev, found.st_ino
    return None


def proof_path(checkpoint: FilePath) -> str:
    """Where a run with this checkpoint keeps the proof for its certificate."""
    return _link_followed(checkpoint) + ".coatom-proof"


def second_side_path(checkpoint: FilePath) -> str:
    """The checkpoint of a quantum code holds its side X, and this one its side Z."""
    return os.fsdecode(checkpoint) + ".coatom-z"


def lock_path(checkpoint: FilePath) -> str:
    """The empty file that a run locks while it uses this checkpoint."""
    return _link_followed(checkpoint) + ".coatom-lock"


def _link_followed(path: FilePath) -> str:
    return os.fsdecode(os.path.realpath(path) if os.path.islink(path) else path)


def require_separate_files(**outputs: FilePath | None) -> None:
    """Refuse two outputs of one call that are the same file. The keywords name them in the error."""
    owners: dict[Identity, str] = {}
    for keyword, path in outputs.items():
        if path is not None:
            name, identity = name_of(path), file_identity(path)
            if identity is not None and (owner := owners.setdefault(identity, keyword)) != keyword:
                raise InputError(f"{owner} and {keyword} need a file each; it was left untouched", name)
