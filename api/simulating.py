"""The error rates of the peeling decoder on the erasure channel, by simulation."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterable
from concurrent.futures import wait
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from numbers import Real
from typing import Any

import numpy as np

from .core.errors import InputError, Undecided
from .core.hypergraph import Hypergraph, Label
from .core.incidence import Incidence
from .core.limits import Limits, in_thread, whole_number
from .core.question import Question
from .enumerate.erasures import Errors, frames_a_block, simulate_block

FRAMES = 100_000
DEVIATIONS = 1.96
"""Of an interval with 95% confidence."""


@dataclass(frozen=True)
class ErrorRates:
    """At one erasure probability. Without a frame, the rates are not a number."""

    erasure: float
    frames: int
    frame_errors: int
    """The frames in which peeling leaves any column erased."""
    bit_errors: int
    """The sent columns that it leaves erased, in all frames."""
    bits: int
    """The sent columns of a frame."""

    @property
    def frame_error_rate(self) -> float:
        return self.frame_errors / self.frames if self.frames else math.nan

    @property
    def bit_error_rate(self) -> float:
        return self.bit_errors / (self.frames * max(1, self.bits)) if self.frames else math.nan

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's, of 95% confidence, for the frame error rate."""
        frames, errors, square = self.frames, self.frame_errors, DEVIATIONS**2
        middle = errors + square / 2
        spread = DEVIATIONS * math.sqrt(errors * (frames - errors) / max(1, frames) + square / 4)
        low, high = (middle - spread) / (frames + square), (middle + spread) / (frames + square)
        return low if errors else 0.0, high if errors < frames else 1.0


def simulate(
    hypergraph: Hypergraph,
    erasure: float | Iterable[float],
    frames: int = FRAMES,
    *,
    punctured: Iterable[Label] = (),
    shortened: Iterable[Label] = (),
    seed: int = 0,
    threads: int | None = None,
    time_limit: float | None = None,
) -> list[ErrorRates]:
    """Decode so many random frames at each erasure probability. The counts do not depend on the threads.

    The time limit is shared out among the probabilities, and each then says how many frames it got.

    >>> [point.frame_error_rate for point in simulate(Hypergraph(["abc"]), [0, 1], 10)]
    [0.0, 1.0]
    """
    limits, frames = Limits.start(time_limit, threads, seed), whole_number("the number of frames", frames, 1, 1 << 62)
    graph, erasures = Question.of(hypergraph, punctured=punctured, shortened=shortened).graph, probabilities(erasure)
    shares = (limits.within(limits.seconds_left() / left) for left in range(len(erasures), 0, -1))
    return [rates_at(graph, each, frames, share) for each, share in zip(erasures, shares)]


def probabilities(erasure: object) -> list[float]:
    """A caller's one number, or several."""
    if isinstance(erasure, np.ndarray):
        erasure = erasure.tolist()
    values: list[Any] = list(erasure) if isinstance(erasure, Iterable) and not isinstance(erasure, str) else [erasure]
    for value in values:
        if not (isinstance(value, Real) and 0 <= float(value) <= 1):
            raise InputError(f"the erasure probability must be a number from 0 to 1, not {value!r}")
    return [float(value) for value in values]


def rates_at(graph: Incidence, erasure: float, frames: int, limits: Limits) -> ErrorRates:
    """Of the blocks of frames that are done within the limits. Each block has a seed of its own."""
    length, is_over = frames_a_block(graph), threading.Event()
    starts, threads = range(0, frames, length), min(limits.threads, -(-frames // length))

    def work(thread: int) -> Errors:
        total, stoppable = Errors(0, 0, 0), limits.cancellable(is_over)
        with suppress(Undecided):
            for start in starts[thread::threads]:
                block = simulate_block(graph, erasure, min(length, frames - start), (limits.seed, start), stoppable)
                total = Errors(*map(sum, zip(total, block)))
        return total

    workers = [in_thread(partial(work, thread)) for thread in range(threads)]
    try:
        totals = [Limits().wait(worker) for worker in workers]
    finally:
        is_over.set()
        wait(workers)
    done, frame_errors, bit_errors = map(sum, zip(*totals))
    return ErrorRates(erasure, done, frame_errors, bit_errors, graph.size_of(range(graph.n)))
