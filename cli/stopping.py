"""Ctrl-C, SIGTERM and SIGHUP all end a command in one way: as a KeyboardInterrupt in its main thread.

This module is loaded before any other, so it imports next to nothing.
"""

from __future__ import annotations

import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
ECHO_SECONDS = 2.0
"""Shells and `timeout` send SIGHUP and SIGTERM twice. Within this time, the second does not disturb the ending."""


class _Stop:
    requested_at: float | None = None
    is_held = is_pending = False


def is_stop_requested() -> bool:
    return _Stop.requested_at is not None


def _on_signal(number: int, _frame: object) -> None:
    if _Stop.requested_at is None:
        _Stop.requested_at, _Stop.is_pending = time.monotonic(), True
        _raise_if_due()
    elif number == signal.SIGINT or time.monotonic() > _Stop.requested_at + ECHO_SECONDS:
        _Stop.is_pending = False
        raise KeyboardInterrupt


def _raise_if_due() -> None:
    if _Stop.is_pending and not _Stop.is_held:
        _Stop.is_pending = False
        raise KeyboardInterrupt


@contextmanager
def stops_handled() -> Iterator[None]:
    """A signal that is ignored, as under `nohup`, or that has a handler already, stays as it is."""
    replaced = {}
    with suppress(ValueError):  # only the main thread may set handlers
        for number in SIGNALS:
            if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):
                replaced[number] = signal.signal(number, _on_signal)
    try:
        yield
    finally:
        for number, handler in replaced.items():
            signal.signal(number, handler)
        if replaced:
            _Stop.requested_at, _Stop.is_pending = None, False


@contextmanager
def stops_held(is_held: bool = True) -> Iterator[None]:
    """Hold a stop back until the block ends; or, with False, let it in within a block that holds it.

    A second Ctrl-C always gets in.
    """
    was_held, _Stop.is_held = _Stop.is_held, is_held
    try:
        _raise_if_due()
        yield
    finally:
        _Stop.is_held = was_held
    _raise_if_due()
