"""Exit statuses, notes on standard error, and the advice that goes with a lack of memory or threads."""

from __future__ import annotations

import mmap
import traceback
from collections.abc import Callable
from contextlib import suppress
from enum import IntEnum
from typing import TypeVar, cast

import click

from ...core.errors import OUT_OF_MEMORY, OUT_OF_THREADS, CoatomError, OutputError, Undecided, shortage_behind
from .status import line_cleared

T = TypeVar("T")

INTERRUPTED = "interrupted"
SPARE_BYTES = 16 << 20
ADVICE = {
    OUT_OF_MEMORY: "allow more memory (ulimit -v, or the job's limit), use fewer --threads, or ask a smaller question",
    OUT_OF_THREADS: "use fewer --threads, or allow more processes (ulimit -u) and more memory (ulimit -v)",
}


class Exit(IntEnum):
    ANSWERED = 0
    FAILED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERRUPTED = 130
    READER_LEFT = 141  # what a shell reports for any tool that `| head` cuts short


def note(message: str) -> None:
    """Tell the user something that is no part of the result. So it may fail, as on a terminal that has hung up."""
    with line_cleared(), suppress(OSError):
        click.echo(f"coatom: {message}", err=True)


def failed_writes() -> list[OutputError]:
    """The extra outputs that this command could not write. `main` reports them after the answer, and exits with 1."""
    failures: list[OutputError] = click.get_current_context().meta.setdefault(__name__, [])
    return failures


def despite_failed_writes(answer: Callable[[], T]) -> T:
    try:
        return answer()
    except OutputError as failure:
        if failure.result is None:
            raise
        failed_writes().append(failure)
        return cast(T, failure.result)


def undecided_by(error: Exception) -> str | None:
    """The reason for an "unknown", if the error means that a limit was met: of time, of memory or of threads."""
    reason = shortage_behind(error)
    if reason is None and not isinstance(error, CoatomError | click.ClickException | OSError):
        try:  # when an allocation fails, libraries and even Python's compiler raise all kinds of errors
            mmap.mmap(-1, SPARE_BYTES).close()
        except (OSError, MemoryError):
            reason = OUT_OF_MEMORY
    if reason == OUT_OF_MEMORY:
        traceback.clear_frames(error.__traceback__)  # they hold the memory that the message needs
    return reason or (str(error) if isinstance(error, Undecided) else None)


def end_undecided(reason: str | None) -> Exit:
    """The exit status of an "unknown" with this reason. If the machine was too small, it also says what to do."""
    if reason in ADVICE:
        note(f"{reason}; {ADVICE[reason]}")
    return Exit.INTERRUPTED if reason == INTERRUPTED else Exit.UNDECIDED
