"""The time, threads and seed that a task may use."""

from __future__ import annotations

import math
import os
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from typing import TypeVar

from .errors import InputError, Undecided
from .progress import CURRENT, Progress

T = TypeVar("T")

POLL_SECONDS = 0.02
MAX_THREADS = 1024


def cores() -> int:
    """The number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def whole_number(name: str, value: object, least: int = 0, most: float = math.inf) -> int:
    """An argument as an int, or an error that names it."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        span = f"of at least {least}" if most == math.inf else f"from {least} to {most}"
        raise InputError(f"{name} must be a whole number {span}, not {value!r}")
    return int(value)


@dataclass(frozen=True)
class Limits:
    """Engines call `check` often, and never block without it. That is how time limits and cancellation reach them.

    Ctrl-C needs no signal handler: the calling thread only ever waits in Python, so KeyboardInterrupt reaches it, and
    each engine stops its threads and processes as the exception passes.
    """

    deadline: float = math.inf
    threads: int = field(default_factory=cores)
    seed: int = 0
    cancelled: tuple[threading.Event, ...] = ()
    progress: Progress | None = None
    """Where to report, if someone is watching."""

    @classmethod
    def start(cls, time_limit: float | None = None, threads: int | None = None, seed: int = 0) -> Limits:
        """Check a user's arguments and start the clock."""
        if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
            raise InputError(f"the time limit must be a number of seconds, at least 0, not {time_limit!r}")
        return cls(
            deadline=math.inf if time_limit is None else time.monotonic() + time_limit,
            threads=cores() if threads is None else whole_number("the number of threads", threads, 1, MAX_THREADS),
            seed=whole_number("the seed", seed, 0, 2**31 - 1),
            progress=CURRENT.get(),
        )

    def cancellable(self, event: threading.Event, threads: int | None = None) -> Limits:
        """These limits, also ended when the event is set."""
        return replace(self, threads=threads or self.threads, cancelled=(*self.cancelled, event))

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def within(self, seconds: float) -> Limits:
        """These limits, also ended after this long."""
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))

    def check(self) -> None:
        """Raise `Undecided` if the work must stop."""
        if time.monotonic() >= self.deadline:
            raise Undecided("the time limit was reached")
        for event in self.cancelled:
            if event.is_set():
                raise Undecided("the work was cancelled")

    def watch(self, items: Iterable[T], every: int = 1024) -> Iterator[T]:
        """The items, with a `check` now and then."""
        for count, item in enumerate(items):
            if count % every == 0:
                self.check()
            yield item

    def abandonable(self, work: Callable[[], T], is_long: bool = True) -> T:
        """The result of work that cannot call `check`. If it is long, it runs in a thread, which a limit abandons."""
        return self.wait(in_thread(work, daemon=True)) if is_long else work()

    def wait(self, future: Future[T]) -> T:
        """The future's result, unless the work must stop first."""
        while True:
            try:
                return future.result(POLL_SECONDS)
            except TimeoutError:
                self.check()


def in_thread(work: Callable[[], T], daemon: bool = False) -> Future[T]:
    """Start the work in a thread of its own. A daemon does not keep the process from ending."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, name="coatom", daemon=daemon).start()
    return future
