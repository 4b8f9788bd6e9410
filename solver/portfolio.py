"""Run several engines side by side, and take the first answer."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from functools import partial
from typing import TypeVar

from ..core.errors import Undecided
from ..core.limits import POLL_SECONDS, Limits, in_thread
from ..core.tuning import TUNING

T = TypeVar("T")


def race(contestants: Mapping[str, Callable[[Limits], T]], limits: Limits) -> tuple[str, T]:
    """The winner's name and answer. No more run at once than there are threads; one that gives up makes room."""
    if limits.threads == 1:
        return _in_turn(contestants, limits)
    waiting, over = list(contestants), threading.Event()
    share = limits.cancellable(over, max(1, limits.threads // len(contestants)))
    running: dict[Future[T], str] = {}
    last_start = 0.0
    try:
        while True:
            has_room = len(running) < limits.threads and time.monotonic() > last_start + TUNING.head_start_seconds
            if waiting and (has_room or not running):
                name, last_start = waiting.pop(0), time.monotonic()
                running[in_thread(partial(contestants[name], share))] = name
            for future in wait(running, POLL_SECONDS, FIRST_COMPLETED).done:
                name = running.pop(future)
                if not isinstance(future.exception(), Undecided) or not (running or waiting):
                    return name, future.result()
            limits.check()
    finally:
        over.set()
        wait(running, 1)  # so that their processes are gone when the caller resumes


def _in_turn(contestants: Mapping[str, Callable[[Limits], T]], limits: Limits) -> tuple[str, T]:
    *others, last = contestants
    for name in others:
        with suppress(Undecided):
            return name, contestants[name](limits)
        limits.check()
    return last, contestants[last](limits)
