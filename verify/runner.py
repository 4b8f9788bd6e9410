"""Run a function of nodes as it is, or compiled. Numba takes half a second to load, so small work does without."""

from collections.abc import Callable
from typing import Any

from .options import Options

MOST_PLAIN_STEPS = 100_000
"""A step is about the work of choosing one element."""


class Runner:
    def __init__(self, options: Options) -> None:
        self._options, self._steps = options, 0

    def should_compile(self, further_steps: int) -> bool:
        self._steps += further_steps
        return self._steps > MOST_PLAIN_STEPS and self._options.may_use(f"{__package__}.fast.compiler")

    def run(self, steps: int, function: Callable[..., int], *arguments: Any) -> int:
        if not self.should_compile(steps):
            return function(*arguments)
        from .fast.compiler import run_compiled

        return int(run_compiled(function, *arguments))
