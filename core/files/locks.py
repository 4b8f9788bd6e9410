"""Advisory locks, which keep two runs from writing one file. The system releases them when a process dies."""

from __future__ import annotations

import os
import weakref
from contextlib import suppress
from typing import IO


def try_to_lock(file: IO[bytes]) -> bool:
    """False if someone else has the lock. Where the platform or the file system has no locks, nobody has it."""
    try:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    except (ImportError, OSError):
        pass
    return True


class LockFile:
    """An empty file that exists while it is locked. It guards a file that cannot hold a lock, since it gets replaced.

    It raises BlockingIOError if the lock is taken.
    """

    def __init__(self, path: str) -> None:
        while True:
            file = open(path, "ab")  # noqa: SIM115
            if not try_to_lock(file):
                file.close()
                raise BlockingIOError
            if _is_at(file, path):
                break
            file.close()  # its last holder removed it between our two steps
        self.release = weakref.finalize(self, _release, file, os.path.abspath(path), os.getpid())


def _is_at(file: IO[bytes], path: str) -> bool:
    try:
        return os.path.samestat(os.fstat(file.fileno()), os.stat(path))
    except FileNotFoundError:
        return False


def _release(file: IO[bytes], path: str, owner: int) -> None:
    """A forked copy of the owner must leave the lock alone."""
    with file, suppress(OSError):
        if os.getpid() == owner and _is_at(file, path) and not os.path.getsize(path):
            os.unlink(path)
