"""Long loops call `tick`, so that whoever runs the checker can stop it by raising an exception."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")

_WATCHER: ContextVar[Callable[[], object]] = ContextVar("watcher", default=lambda: None)


@contextmanager
def watching(watcher: Callable[[], object]) -> Iterator[None]:
    token = _WATCHER.set(watcher)
    try:
        yield
    finally:
        _WATCHER.reset(token)


def tick() -> None:
    _WATCHER.get()()


def watched(items: Iterable[T], every: int = 1024) -> Iterator[T]:
    for number, item in enumerate(items):
        if number % every == 0:
            tick()
        yield item
