"""One line of progress on standard error, if that is a terminal.

A thread redraws the line in place. Whatever else writes to the terminal does so inside `line_cleared`, and ends its
text with a line feed, so the two never share a line.
"""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress

from ...core.progress import Forecast, Progress, watched

FIRST_AFTER, REDRAW_EVERY = 1.0, 0.25
ERASE = "\r\x1b[K"
YEAR = 365 * 86400
WORST_CASE_FACTOR = 30
"""A worst case beyond this many times the time so far is not shown. It would collapse with the next smaller set."""

_terminal = threading.RLock()
_is_drawn = False


@contextmanager
def line_cleared() -> Iterator[None]:
    """Take the line away, and keep it away until the block ends."""
    global _is_drawn
    with _terminal:
        if _is_drawn:
            _is_drawn = False
            with suppress(OSError):
                print(ERASE, end="", file=sys.stderr, flush=True)
        yield


@contextmanager
def progress_line(activity: str | None = None, sets: Callable[[], int] | None = None) -> Iterator[None]:
    """Show the progress of the task that starts in this block. `sets` counts what a listing has found.

    Work that consists of many tasks names its `activity`, and gets only that and a clock.
    """
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield
        return
    progress, started, over = Progress(engine=activity), time.monotonic(), threading.Event()

    def redraw() -> None:
        pause = FIRST_AFTER
        with suppress(OSError):
            while not over.wait(pause):
                pause = REDRAW_EVERY
                text = status_text(progress, time.monotonic() - started, sets() if sets else progress.sets)
                with _terminal:
                    if not over.is_set() and _is_in_foreground():
                        _draw(text)

    with suppress(RuntimeError):  # without a thread to spare, the work goes on unwatched
        threading.Thread(target=redraw, name="coatom-progress", daemon=True).start()
    try:
        with nullcontext() if activity else watched(progress):
            yield
    finally:
        over.set()
        with line_cleared():
            pass


def _draw(text: str) -> None:
    global _is_drawn
    width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
    _is_drawn = True
    print(ERASE + text[: max(0, width - 3)], end="", file=sys.stderr, flush=True)  # an echoed ^C must not wrap it


def _is_in_foreground() -> bool:
    try:
        return os.tcgetpgrp(sys.stderr.fileno()) == os.getpgrp()
    except (AttributeError, OSError):  # no job control
        return True


def status_text(progress: Progress, seconds: float, sets: int | None) -> str:
    """The line, with what matters most first, since a narrow terminal cuts it short."""
    forecast, bounds, last_size = progress.forecast, progress.bounds, progress.max_size
    parts = [f"{int(seconds) // 60}:{int(seconds) % 60:02}", progress.engine or "working"]
    if bounds is not None:
        lower, upper, last_size = int(bounds.lower), bounds.upper, bounds.wanted
        if lower == upper:
            parts.append(f"distance {lower}")
        else:
            parts.append(f"distance {lower} to {upper}" if upper < float("inf") else f"distance at least {lower}")
    if sets is not None:
        rate = sets / seconds
        parts.append(f"{sets:,} found" + (f", {rate:,.{0 if rate >= 10 else 2}f}/s" if sets else ""))
    if progress.leaves is not None:
        done, total = progress.leaves
        parts.append(f"leaf {done:,} of {total:,}")
        parts += [f"{duration(seconds * (total - done) / done)} left"] if 20 * done > total else []
    if forecast is not None:
        parts += _estimates(forecast, seconds, last_size, may_end_sooner=bounds is not None)
    return " | ".join(parts)


def _estimates(forecast: Forecast, seconds: float, last_size: int | None, may_end_sooner: bool) -> Iterator[str]:
    if (level := forecast.level) is None:
        return
    is_cut_short = last_size is not None and last_size < level.size  # by a set that was found meanwhile
    left = None if is_cut_short else forecast.seconds_left(level.size)
    yield f"size {level.size}" + ("" if left is None else f": {duration(left)} left")
    if last_size is not None and last_size > level.size and (in_all := forecast.seconds_left(last_size)) is not None:
        if not may_end_sooner:
            yield f"to {last_size}: {duration(in_all)}"
        elif in_all < WORST_CASE_FACTOR * seconds:
            yield f"at worst {duration(in_all)}"


def duration(seconds: float) -> str:
    """A rough length of time.

    >>> [duration(seconds) for seconds in (0.2, 200, 1e6, 1e9)]
    ['~1 s', '~3 min', '~12 days', 'years']
    """
    for name, length, most in (("s", 1, 100), ("min", 60, 6000), ("h", 3600, 2 * 86400), ("days", 86400, 2 * YEAR)):
        if seconds < most:
            return f"~{max(1, round(seconds / length))} {name}"
    return "years"
