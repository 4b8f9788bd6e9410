"""--time-limit for a whole command: reading happens under it, and the solver gets what is left.

`main` starts the clock. A command reads through `in_time`, passes on `seconds_left()` or `with_time_left(settings)`,
and says with `if_unanswered` how its "unknown" looks when there is nothing to report.

A reader may be blocked in the system or busy in a library, so it is not asked to stop. It runs in a thread, which is
abandoned at the limit and ends with the process. So what runs through `in_time` must write no file.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import copy_context
from dataclasses import replace
from functools import partial, wraps
from typing import Any, ParamSpec, TypeVar

import click

from ..core.errors import Undecided
from ..core.limits import Limits, in_thread
from .output.exit_status import INTERRUPTED, end_undecided, undecided_by

P = ParamSpec("P")
T = TypeVar("T")

LEAST_READING_SECONDS = 0.5
"""Under any limit a small file is read, so that a mistake in it is reported and the answer has its bounds."""


class Unanswered(Undecided):
    """The limit, Ctrl-C or a lack of memory ended a command before it had even a part of an answer."""


@contextmanager
def unanswered_if_stopped() -> Iterator[None]:
    """Let each of those three leave the block as `Unanswered`."""
    try:
        yield
    except KeyboardInterrupt:
        raise Unanswered(INTERRUPTED) from None
    except Exception as error:
        if (reason := undecided_by(error)) is not None:
            raise Unanswered(reason) from error
        raise


class Clock:
    def __init__(self, time_limit: float | None) -> None:
        self.started, self._is_limited = time.monotonic(), time_limit is not None
        self._limits = Limits.start(time_limit)
        self.deadline = self._limits.deadline

    def seconds_used(self) -> float:
        return round(time.monotonic() - self.started, 6)

    def seconds_left(self) -> float | None:
        return self._limits.seconds_left() if self._is_limited else None

    def in_time(self, work: Callable[[], T]) -> T:
        with unanswered_if_stopped():
            if not self._is_limited:
                return work()
            limits = replace(self._limits, deadline=max(self._limits.deadline, self.started + LEAST_READING_SECONDS))
            return limits.wait(in_thread(partial(copy_context().run, work)))


def start_clock(context: click.Context) -> None:
    context.meta[__name__] = Clock(context.params.get("time_limit"))


def command_clock() -> Clock:
    clock: Clock = click.get_current_context().meta[__name__]
    return clock


def in_time(reader: Callable[P, T], *arguments: P.args, **keywords: P.kwargs) -> T:
    """What the reader returns, or `Unanswered` at the command's time limit."""
    return command_clock().in_time(partial(reader, *arguments, **keywords))


def seconds_left() -> float | None:
    """What is left of the command's time limit, or None if it has none."""
    return command_clock().seconds_left()


def with_time_left(settings: Mapping[str, Any]) -> dict[str, Any]:
    """The library's keywords, with what is left as the time limit."""
    return {**settings, "time_limit": seconds_left()}


def if_unanswered(
    report: Callable[[str, Mapping[str, Any]], object],
) -> Callable[[Callable[..., int]], Callable[..., int]]:
    """Decorate a command with what prints its "unknown", from the reason and the parameters."""

    def decorate(command: Callable[..., int]) -> Callable[..., int]:
        @wraps(command)
        def reporting(**given: Any) -> int:
            try:
                return command(**given)
            except Unanswered as stop:
                report(str(stop), given)
                return end_undecided(str(stop))

        return reporting

    return decorate
