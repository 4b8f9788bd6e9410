"""How far a task has come, for a watcher in another thread. No answer depends on it.

A task that starts inside `watched` finds the `Progress` in its `Limits`. Otherwise that field is None, and nothing is
recorded.

The search's tree grows by a steady factor for each size, so the nodes of the last sizes forecast those of the next.
Nodes are counted rather than seconds, since they do not depend on compiling, threads or load.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import NamedTuple, Protocol

FARTHEST = 100
"""The most sizes that a forecast adds up. By then it is beyond any calendar."""


class Bounds(Protocol):
    """What a watcher reads of the `Bounds` of bounds.py."""

    lower: float
    upper: float

    @property
    def wanted(self) -> int: ...


class Level(NamedTuple):
    """The search up to one size, while it runs."""

    size: int
    started: float
    nodes: Callable[[], int]


class _Finished(NamedTuple):
    size: int
    nodes: int
    seconds: float


class Forecast:
    """The levels of one search."""

    def __init__(self) -> None:
        self.level: Level | None = None
        self.finished: list[_Finished] = []

    def begin(self, size: int, nodes: Callable[[], int]) -> None:
        self.level = Level(size, time.monotonic(), nodes)

    def finish(self) -> None:
        level, self.level = self.level, None
        if level and level.nodes():
            self.finished.append(_Finished(level.size, level.nodes(), time.monotonic() - level.started))

    def seconds_left(self, last_size: int) -> float | None:
        """Until this level, and one for each further size up to `last_size`, have ended. None without a basis."""
        level = self.level
        earlier = [each for each in self.finished if level and each.size < level.size]
        # Two steps, since odd and even sizes can differ.
        if level is None or len(earlier) < 3 or earlier[-3].size >= earlier[-1].size:
            return None
        first, last, done = earlier[-3], earlier[-1], level.nodes()
        growth = max(0.0, math.log(last.nodes / first.nodes) / (last.size - first.size))
        sizes = range(level.size, max(level.size, min(last_size, level.size + FARTHEST)) + 1)
        expected = [last.nodes * math.exp(min(100, growth * (size - last.size))) for size in sizes]
        if done >= expected[0]:
            return None
        seconds_per_node = (last.seconds + time.monotonic() - level.started) / (last.nodes + done)
        return (sum(expected) - done) * seconds_per_node


@dataclass
class Progress:
    engine: str | None = None
    """What is at work now."""
    bounds: Bounds | None = None
    sets: int | None = None
    """How many a listing has found."""
    max_size: int | None = None
    """The size at which a listing ends."""
    forecast: Forecast | None = None
    leaves: tuple[int, int] | None = None
    """How many of a certificate's leaves the checker has taken up, and of how many."""


CURRENT: ContextVar[Progress | None] = ContextVar("progress", default=None)


@contextmanager
def watched(progress: Progress) -> Iterator[None]:
    """Let the tasks that start in this block report to `progress`."""
    token = CURRENT.set(progress)
    try:
        yield
    finally:
        CURRENT.reset(token)
