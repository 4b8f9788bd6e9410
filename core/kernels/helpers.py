"""The functions that kernels call. The compiler must know them all, so they are declared."""

from collections.abc import Callable
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])

HELPERS: list[Callable[..., Any]] = []
INSTRUCTIONS: list[tuple[Callable[..., Any], str, Callable[..., Any]]] = []
"""All that the modules imported so far have declared."""


def inline(function: F) -> F:
    """Mark a function that kernels call."""
    HELPERS.append(function)
    return function


def instruction(result: str, emit: Callable[..., Any]) -> Callable[[F], F]:
    """Give a function a compiled form: `emit(builder, *arguments)` in LLVM, of this Numba type or of "lanes".

    An integer arrives as a word of 64 bits, and an array as the address of its data.
    """

    def decorate(function: F) -> F:
        INSTRUCTIONS.append((function, result, emit))
        return function

    return decorate
