"""Kernels: plain Python functions over arrays, which run as machine code once they have real work to do.

A kernel allocates nothing, raises nothing, and keeps all its state in the arrays that it is handed. So a computation
can change from the interpreter to machine code between two calls, and the machine code needs no part of Numba. It
releases the GIL.

A kernel starts interpreted, so that tiny instances load nothing. Then its code is taken from the cache. If it is not
there, a child process compiles it, and the interpreter goes on for a moment in case that suffices. If that fails, Numba
compiles it in this process, and if that fails too, it stays interpreted.
"""

from __future__ import annotations

import logging
import os
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from ..errors import shortage_behind
from ..limits import Limits
from ..tuning import TUNING
from .arrays import as_python

P = ParamSpec("P")
R = TypeVar("R")

LONG_CALL = 30_000_000
"""A call of more steps could overrun a limit noticeably."""

KERNELS: list[Kernel[..., Any]] = []
"""All that the modules imported so far have declared."""

_logger = logging.getLogger("coatom")


class Kernel(Generic[P, R]):
    """A decorator, for a function that returns an int or nothing, and whose annotations are those of arrays.py."""

    def __init__(self, function: Callable[P, R]) -> None:
        self.function: Any = function
        self.calls: Counter[str] = Counter()
        """How often it ran "interpreted", "compiled" and "checked"."""
        self._code: dict[bool, Future[Callable[..., R] | None]] = {}
        """With and without bounds checks. The result is None if there is no way to compile."""
        self._interpreted_seconds, self._is_uncached = 0.0, False
        KERNELS.append(self)

    @property
    def is_compiled(self) -> bool:
        """Whether the next call is sure to run machine code."""
        if TUNING.kernel_mode != "auto":
            return TUNING.kernel_mode != "interpreted"
        return (code := self._code.get(False)) is not None and code.done() and code.result() is not None

    def is_ready(self, may_compile: bool) -> bool:
        """Whether it can run at full speed now. For a kernel that is optional, and so is never waited for."""
        if TUNING.kernel_mode != "auto":
            return True
        if may_compile:
            self.compiled()
        elif not self._is_uncached:
            self._is_uncached = not self._load(is_checked=False)
        return self.is_compiled

    @property
    def run(self) -> Callable[Concatenate[Limits, int, P], R]:
        """Call as `run(limits, steps, *arguments)`, where `steps` estimates the work of the call."""
        return self._run

    def _run(self, limits: Limits, steps: int, /, *arguments: Any, **_: Any) -> R:
        mode, code = TUNING.kernel_mode, None
        if mode == "auto" and not self.is_compiled:
            self._prepare_for(steps * TUNING.interpreted_step_seconds, limits)
        if self.is_compiled:
            code = limits.wait(self.compiled(is_checked=mode == "checked"))
        if code is None:
            self.calls["interpreted"] += 1
            started = time.perf_counter()
            result: R = self.function(*map(as_python, arguments))
            self._interpreted_seconds += time.perf_counter() - started
            return result
        self.calls["checked" if mode == "checked" else "compiled"] += 1
        return limits.abandonable(partial(code, *arguments), is_long=steps > LONG_CALL)

    def _prepare_for(self, seconds: float, limits: Limits) -> None:
        """Before a call that would take this long in the interpreter."""
        in_all = self._interpreted_seconds + seconds
        if in_all > TUNING.seconds_before_compiling:
            code = self.compiled()
            if in_all > TUNING.seconds_before_waiting and not code.done():
                others = [each for each in KERNELS if each._interpreted_seconds and each is not self]
                for other in sorted(others, key=lambda each: -each._interpreted_seconds)[: limits.threads - 1]:
                    other.compiled()  # on the cores that would be idle
                limits.wait(code)
        elif (in_all > TUNING.seconds_before_loading or "llvmlite.binding" in sys.modules) and not self._is_uncached:
            self._is_uncached = not self._load(is_checked=False)

    def _load(self, is_checked: bool) -> bool:
        from . import cache

        if is_checked not in self._code and (function := cache.load(self.function, is_checked)):
            loaded: Future[Callable[..., R] | None] = Future()
            loaded.set_result(function)
            self._code.setdefault(is_checked, loaded)
        return is_checked in self._code

    def compiled(self, is_checked: bool = False) -> Future[Callable[..., R] | None]:
        """The machine code: from the cache at once, or else from a compiler that this starts."""
        if is_checked not in self._code and not self._load(is_checked):
            future: Future[Callable[..., R] | None] = Future()
            if self._code.setdefault(is_checked, future) is future:
                try:
                    from .compiler import start_compiling

                    _require_room_for_machine_code()
                    _logger.info("compiling the kernel %s (first run only)", self.function.__name__)
                    finish = start_compiling(self.function, is_checked)
                    # A daemon, since the child fills the cache even if this process ends first.
                    threading.Thread(target=lambda: future.set_result(finish()), name="coatom", daemon=True).start()
                except BaseException:
                    del self._code[is_checked]
                    raise
        return self._code[is_checked]


def _require_room_for_machine_code() -> None:
    """A lack of memory is reported as such. It is no reason to compile, nor to interpret a long search."""
    try:
        import llvmlite.binding  # noqa: F401
    except (ImportError, OSError) as error:
        if shortage_behind(error):
            raise


def _forget_compilations() -> None:
    """The threads that wait for them do not survive a fork."""
    for kernel in KERNELS:
        kernel._code = {is_checked: code for is_checked, code in kernel._code.items() if code.done()}


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_compilations)
