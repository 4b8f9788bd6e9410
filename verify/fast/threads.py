"""Work that cannot call `tick` runs in other threads, while this one does."""

from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from threading import Event
from typing import TypeVar

from ..watch import tick

T = TypeVar("T")
POLL_SECONDS = 0.05


def in_threads(work: Callable[[Event], T], count: int) -> list[T]:
    """The result of each thread; or the first exception, and then the event tells the others to give up."""
    is_given_up, pool = Event(), ThreadPoolExecutor(count)
    try:
        futures = [pool.submit(work, is_given_up) for _ in range(count)]
        while True:
            tick()
            done, running = wait(futures, POLL_SECONDS, FIRST_EXCEPTION)
            results = [future.result() for future in done]
            if not running:
                return results
    finally:
        is_given_up.set()
        pool.shutdown(wait=False)
