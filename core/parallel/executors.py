"""The one interface to wherever tasks run, and its form for threads. cluster.py has the form for Dask."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Protocol, TypeVar

from ..limits import Limits

T = TypeVar("T")
R = TypeVar("R")


class Executor(Protocol):
    @property
    def started(self) -> float:
        """When it began to serve this job, by `time.monotonic`."""

    @property
    def attempts(self) -> int:
        """How often a task that fails is worth starting."""

    @property
    def recall(self) -> threading.Event | None:
        """If running tasks can be reached: while it is set, they return early."""

    def capacity(self) -> int:
        """The most tasks to keep submitted: two for each thread. It never blocks."""

    def submit(self, work: Callable[[T, Limits], R], task: T, constants: tuple[object, ...] = ()) -> Future[R]:
        """Start `work(task, limits)`. It never blocks. `constants` are objects in the task that never change."""


class Threads:
    """They start with the first task, and `close` stops the tasks that are still running."""

    attempts = 1

    def __init__(self, limits: Limits) -> None:
        self._over, self.recall = threading.Event(), threading.Event()
        self._limits = limits.cancellable(self._over)
        self._pool = ThreadPoolExecutor(limits.threads, "coatom-search")
        self.started = time.monotonic()

    def capacity(self) -> int:
        return 2 * self._limits.threads

    def submit(self, work: Callable[[T, Limits], R], task: T, constants: tuple[object, ...] = ()) -> Future[R]:
        return self._pool.submit(work, task, self._limits)

    def close(self) -> None:
        self._over.set()
        self._pool.shutdown(wait=False, cancel_futures=True)
