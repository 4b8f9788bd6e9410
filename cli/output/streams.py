"""Streaming output, which ends when its reader does."""

from __future__ import annotations

import _thread
import os
import select
import stat
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

from ...core.files.atomic import atomic_output, named_descriptor
from ..clock import in_time
from .outlet import outlet_for
from .status import line_cleared


@contextmanager
def open_output(path: str) -> Iterator[IO[Any]]:
    """A binary stream: standard output for "-", else a file that appears only once it is written."""
    if path == "-":
        yield sys.stdout.buffer
    elif is_pipe(path) and named_descriptor(path) is None:
        with in_time(open, path, "wb") as pipe:  # this waits for a reader
            yield outlet_for(pipe) or pipe
    else:
        with atomic_output(path, binary=True) as stream:
            yield outlet_for(stream) or stream


def write_all(stream: IO[Any], data: bytes) -> None:
    """Write and flush UTF-8 text. A terminal gets its own encoding, and no progress line in between."""
    if stream.isatty():
        with line_cleared():
            _write(stream, data.decode().encode(sys.stdout.encoding, "backslashreplace"))
    else:
        _write(stream, data)


def _write(stream: IO[Any], data: bytes) -> None:
    """An unbuffered stream may take only a part at a time."""
    rest = memoryview(data)
    while rest:
        rest = rest[stream.write(rest) :]
    stream.flush()


def is_pipe(path: str) -> bool:
    try:
        return stat.S_ISFIFO(os.stat(sys.stdout.fileno() if path == "-" else path).st_mode)
    except (OSError, ValueError):  # no such file, or no descriptor behind the stream
        return False


def is_terminal(path: str) -> bool:
    descriptor = named_descriptor(path)
    return (
        sys.stdout.isatty() if path == "-" else path == "/dev/tty" or (descriptor is not None and os.isatty(descriptor))
    )


@contextmanager
def ending_with_reader(stream: IO[Any]) -> Iterator[None]:
    """Raise BrokenPipeError as soon as the stream's reader leaves. The next write might be hours away."""
    try:
        poller = select.poll()
        poller.register(stream.fileno(), 0)  # errors and hang-ups are always reported
    except (AttributeError, OSError):  # no poll on this platform, or no descriptor behind the stream
        yield
        return
    done, left = threading.Event(), threading.Event()

    def watch() -> None:
        while not done.wait(0.05):
            if any(events & (select.POLLERR | select.POLLHUP) for _, events in poller.poll(0)):
                left.set()
                _thread.interrupt_main()
                return

    watcher = threading.Thread(target=watch, daemon=True)
    try:
        with suppress(RuntimeError):  # without a thread to spare, the next write finds out
            watcher.start()
        try:
            yield
        finally:
            done.set()
            if watcher.is_alive():
                watcher.join()
    except KeyboardInterrupt:
        if left.is_set():
            raise BrokenPipeError from None
        raise
