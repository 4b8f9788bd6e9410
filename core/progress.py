"""How far a task has come, for a watcher in another thread. No answer depends on it.

A task that starts inside `watched` finds the `Progress` in its `Limits`. Otherwise that field is None, and nothing is
recorded.

The search's tree grows by a steady factor for each size, so the nodes of the last sizes forecast those of the next.
Nodes are counted rather than seconds, since they do not depend on compiling, threads or load.

But the factor drifts, and the nodes fall a hundredfold when the search takes up symmetry or another kernel. So the rule
is tried on the past. It forecasts only as many sizes ahead as it would have been right about the last pass.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import NamedTuple, Protocol

BASIS = 3
"""The passes from which the growth is taken. That is two steps, since odd and even sizes can differ."""
NODE_TOLERANCE = 1.5
"""The rule was right about a pass if it was within this factor of its nodes."""
PACE_TOLERANCE = 3.0
"""If the time for a node changes by more than this factor, then nodes are not what takes the time."""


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

    @property
    def pace(self) -> float:
        return self.seconds / self.nodes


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
        """Until this level, and the further ones up to `last_size`, have ended. None if that cannot be foreseen."""
        if (level := self.level) is None or last_size < level.size:
            return None
        earlier = [each for each in self.finished if each.size < level.size]
        if not earlier or last_size > earlier[-1].size + _horizon(earlier):
            return None
        last, done, seconds = earlier[-1], level.nodes(), time.monotonic() - level.started
        pace = (last.seconds + seconds) / (last.nodes + done)
        if max(pace, last.pace) > PACE_TOLERANCE * min(last.pace, earlier[-2].pace):
            return None
        sizes = [*range(level.size, last_size, last.size - earlier[-2].size), last_size]
        expected = [_expected_nodes(earlier, size) for size in sizes]
        return (sum(expected) - done) * pace if done < expected[0] else None


def _expected_nodes(passes: Sequence[_Finished], size: int) -> float:
    """The rule."""
    first, last = passes[-BASIS], passes[-1]
    growth = max(0.0, math.log(last.nodes / first.nodes) / max(1, last.size - first.size))
    return last.nodes * math.exp(min(100, growth * (size - last.size)))


def _horizon(passes: Sequence[_Finished]) -> int:
    """For how many sizes the rule has been right about the last pass. 0 unless it was right about the last two."""

    def was_right(known: int, later: _Finished) -> bool:
        error = _expected_nodes(passes[:known], later.size) / later.nodes
        return 1 / NODE_TOLERANCE <= error <= NODE_TOLERANCE

    if len(passes) < BASIS + 2 or not was_right(len(passes) - 2, passes[-2]):
        return 0
    known = len(passes)
    while known > BASIS and was_right(known - 1, passes[-1]):
        known -= 1
    return passes[-1].size - passes[known - 1].size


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
