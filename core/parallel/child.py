"""A process that can be killed, for libraries that cannot be interrupted or would harm the calling program."""

from __future__ import annotations

import inspect
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from ..errors import OUT_OF_MEMORY, EngineError

LAST_BYTES = 2000
"""This much of the end of a dead child's output is searched for the cause."""
_NO_MEMORY = re.compile("MemoryError|bad_alloc|out.?of.?memory|cannot allocate memory|failed to map segment", re.I)
"""The words of Python, C++, the solvers and the loader."""


class Child:
    """Holds `worker(*arguments)` and forwards calls of its method `answer`. The worker's file is run as a script.

    This is no `multiprocessing`, so the calling program needs no main guard. If that program ends without calling
    `kill`, a second process does it (child_watcher.py).
    """

    def __init__(self, worker: type, *arguments: Any) -> None:
        self._output = _scratch_file()
        self._processes: list[subprocess.Popen[bytes]] = []
        self.kill = weakref.finalize(self, _kill, self._processes, self._output)
        self._process = self._start("-P", _script("child_main.py"), stdout=subprocess.PIPE, stderr=self._output)
        # Should the parent end between these two steps, the child has no work yet, and ends with its input.
        self._start("-P", "-S", _script("child_watcher.py"), str(self._process.pid))
        self._greeting = pickle.dumps((sys.path, inspect.getfile(worker), worker.__name__, arguments))

    def _start(
        self, *arguments: str, stdout: int = subprocess.DEVNULL, stderr: int | IO[bytes] = subprocess.DEVNULL
    ) -> subprocess.Popen[bytes]:
        """In a session of its own, so that Ctrl-C at the terminal reaches only the parent, which then kills it.

        A batch system signals every process of a job, so it also inherits that SIGTERM and SIGHUP are blocked.
        """
        command, pipe = [sys.executable, *arguments], subprocess.PIPE
        with _blocked("SIGTERM", "SIGHUP"):
            process = subprocess.Popen(command, stdin=pipe, stdout=stdout, stderr=stderr, start_new_session=True)
        self._processes.append(process)
        return process

    def answer(self, *request: Any) -> Any:
        """Blocks, so call it in a thread and wait with `Limits.wait`."""
        assert self._process.stdin is not None
        assert self._process.stdout is not None
        try:
            with _without_sigpipe():
                self._process.stdin.write(self._greeting + pickle.dumps(request))
                self._process.stdin.flush()
            self._greeting = b""
            return pickle.load(self._process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            raise EngineError(f"a solver's process {self._cause_of_death()}") from None

    def _cause_of_death(self) -> str:
        if not self.kill.alive:
            return "was stopped"
        self._processes[-1].kill()  # the watcher must not outlive the child's process id, which `wait` sets free
        status, words = self._process.wait(), ""
        with suppress(OSError, ValueError):  # another thread may call `kill` meanwhile
            self._output.seek(max(0, self._output.seek(0, os.SEEK_END) - LAST_BYTES))
            words = self._output.read().decode(errors="replace").strip()
        self.kill()
        if _NO_MEMORY.search(words):
            return f"ran {OUT_OF_MEMORY}"
        if status == -9:
            return "was killed (signal 9), most likely by the system for lack of memory"
        ending = f"ended with status {status}" if status >= 0 else f"ended with signal {-status}"
        return f"{ending}: {words.splitlines()[-1].strip()}" if words else ending


def _script(name: str) -> str:
    return str(Path(__file__).with_name(name))


def _scratch_file() -> IO[bytes]:
    """A pipe that nobody reads would fill up, and block the child."""
    try:
        return tempfile.TemporaryFile()
    except OSError:
        return open(os.devnull, "w+b")


@contextmanager
def _blocked(*names: str) -> Iterator[set[int]]:
    """In this thread, these signals wait until the block ends. It yields those that were not blocked before."""
    if not hasattr(signal, "pthread_sigmask"):
        yield set()
        return
    signals: set[int] = {getattr(signal, name) for name in names}
    before = signal.pthread_sigmask(signal.SIG_BLOCK, signals)
    try:
        yield signals - before
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def _without_sigpipe() -> Iterator[None]:
    """Writing to a dead child raises SIGPIPE, which ends a program that has restored the signal's default action."""
    with _blocked("SIGPIPE") as newly_blocked:
        try:
            yield
        finally:
            if newly_blocked and signal.SIGPIPE in signal.sigpending():
                signal.sigwait({signal.SIGPIPE})


def _kill(processes: list[subprocess.Popen[bytes]], output: IO[bytes]) -> None:
    for process in processes:
        process.kill()
    for process in reversed(processes):  # the watcher first, while the child's process id is still taken
        process.wait()
        for stream in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError), _without_sigpipe():
                stream.close()
    output.close()
