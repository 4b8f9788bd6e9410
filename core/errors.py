"""The exceptions that coatom raises on purpose, and how to tell those that mean a lack of memory or threads."""

from __future__ import annotations

import errno
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class CoatomError(Exception):
    """Base class of coatom's errors."""


class InputError(CoatomError, ValueError):
    """A file or an argument is wrong. The message names the file, the line and the cause, as far as they apply."""

    def __init__(self, cause: str, path: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, path, line)
        self.cause, self.path, self.line = cause, path, line

    def __str__(self) -> str:
        place = [part for part in (self.path, self.line and f"line {self.line}") if part]
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


class OutputError(InputError):
    """A write failed, as on a full disk. If that was only an extra output, such as a certificate, `result` has the
    answer that the call would have returned.
    """

    result: Any = None


class InputWarning(UserWarning):
    """An input was accepted, but it may not mean what its author intended."""


class Undecided(CoatomError):
    """A limit ended the work, or an "unknown" was used as a condition. Any sets delivered so far are right."""


class GaveWay(Undecided):
    """An engine leaves the question to the next one."""


class EngineError(CoatomError):
    """An engine died, or its answer failed verification. No answer is given."""


OUT_OF_MEMORY, OUT_OF_THREADS = "out of memory", "no further thread or process can be started"
_NO_MEMORY = re.compile(
    "failed to map segment|cannot map zero-fill|cannot allocate memory|unable to allocate|out of memory"
    "|bad_alloc|MemoryError|can't allocate",
    re.IGNORECASE,
)
_NO_THREAD = re.compile("can't start new thread|Resource temporarily unavailable")


def shortage_behind(error: BaseException | None) -> str | None:
    """`OUT_OF_MEMORY` or `OUT_OF_THREADS` if that caused the error, or an error that it replaced.

    Only Python's own allocations raise MemoryError. The loader, C++ and `threading` say it in words.
    """
    seen: set[int] = set()
    while error is not None and id(error) not in seen:
        if isinstance(error, MemoryError) or (isinstance(error, OSError) and error.errno == errno.ENOMEM):
            return OUT_OF_MEMORY
        if isinstance(error, OSError) and error.errno is not None:
            if not seen and error.strerror == os.strerror(errno.EAGAIN):  # from fork; that of a lock gets replaced
                return OUT_OF_THREADS
        elif isinstance(error, ImportError | RuntimeError | EngineError | OSError):  # others may quote a user's text
            if _NO_MEMORY.search(str(error)):
                return OUT_OF_MEMORY
            if _NO_THREAD.search(str(error)):
                return OUT_OF_THREADS
        seen.add(id(error))
        error = error.__cause__ or error.__context__
    return None


@contextmanager
def optional_work() -> Iterator[None]:
    """The block is left quietly at its own limit, for lack of memory or threads, and if its child process dies."""
    try:
        yield
    except Exception as error:
        if not (isinstance(error, Undecided | EngineError) or shortage_behind(error)):
            raise
