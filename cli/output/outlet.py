"""Writing to a pipe or a socket, whose reader may stall, without overrunning the time limit or a stop."""

from __future__ import annotations

import io
import math
import os
import select
import stat
import time
from contextlib import suppress
from typing import IO, Any, cast

from ...core.errors import Undecided
from ..stopping import is_stop_requested
from .exit_status import INTERRUPTED

POLL_MILLISECONDS = 50
LONGEST_SILENCE, LONGEST_OVERTIME = 1.0, 2.0
"""Past the limit, a reader has stalled if it has taken nothing for the first many seconds, or has kept us waiting for
the second many in all."""
LARGEST_PIPE = 1 << 20
"""What Linux allows any user. It is more than a chunk of a list and its closing."""


class Outlet(io.BufferedIOBase):
    """An unbuffered stream on a descriptor that it does not own.

    Once the reader `has_stalled`, the pipe is enlarged, so that the output can still be ended properly. What does not
    fit even then is dropped, and `Undecided` says so. Such a cut falls at the end of a line, unless that line is longer
    than a pipe takes at once.
    """

    deadline = math.inf
    """That of the command, for all outlets."""

    def __init__(self, descriptor: int, may_drop_silently: bool = False) -> None:
        self._descriptor, self._may_drop_silently = descriptor, may_drop_silently
        self._poller = select.poll()
        self._poller.register(descriptor, select.POLLOUT)
        self.has_stalled = self._is_cut = False
        self._overtime = 0.0

    def fileno(self) -> int:
        return self._descriptor

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        content, start = bytes(data), 0
        while start < len(content) and not self._is_cut:
            if self._wait_for_room():
                start += os.write(self._descriptor, memoryview(content)[start : self._end_of_piece(content, start)])
            else:
                self._is_cut = True
                if not self._may_drop_silently:
                    raise stalled()
        return len(content)

    def _end_of_piece(self, content: bytes, start: int) -> int:
        """A write of up to PIPE_BUF bytes does not block where there is room. A longer one ends at any signal."""
        end = start + select.PIPE_BUF
        if end >= len(content) or (self.deadline == math.inf and not is_stop_requested()):
            return len(content)
        return content.rfind(b"\n", start, end) + 1 or end

    def _wait_for_room(self) -> bool:
        began = last = time.monotonic()
        while True:
            has_room = bool(self._poller.poll(0 if self.has_stalled else POLL_MILLISECONDS))
            if self.has_stalled:
                return has_room
            now = time.monotonic()
            if now >= self.deadline or is_stop_requested():
                self._overtime += now - last
                if now - began > LONGEST_SILENCE or self._overtime > LONGEST_OVERTIME:
                    self.has_stalled = True
                    self._enlarge_pipe()
            if has_room:
                return True
            last = now

    def _enlarge_pipe(self) -> None:
        with suppress(AttributeError, OSError):  # not Linux, or no pipe
            import fcntl

            fcntl.fcntl(self._descriptor, fcntl.F_SETPIPE_SZ, LARGEST_PIPE)


def stalled() -> Undecided:
    return Undecided(INTERRUPTED if is_stop_requested() else "the time limit was reached while the reader stalled")


def outlet_for(stream: IO[Any], may_drop_silently: bool = False) -> IO[bytes] | None:
    """None for a file or a terminal, which are waited for."""
    with suppress(AttributeError, OSError, ValueError):  # no poll on this platform, or no descriptor behind the stream
        mode = os.fstat(stream.fileno()).st_mode
        if stat.S_ISFIFO(mode) or stat.S_ISSOCK(mode):
            return cast(IO[bytes], Outlet(stream.fileno(), may_drop_silently))
    return None
