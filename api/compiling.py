"""Compile every kernel ahead of its use, for images and cluster workers."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from importlib import import_module
from typing import Any

from .core.errors import EngineError
from .core.kernels import cache
from .core.kernels.kernel import KERNELS, Kernel
from .core.limits import POLL_SECONDS, Limits

MODULES_WITH_KERNELS = (
    ".enumerate.search.kernels.registry",
    ".enumerate.search.upper_bounds.portfolio",
    ".enumerate.cycles.compiled.walker",
    ".enumerate.patterns",
    ".enumerate.transversals",
    ".solver.presolve.reduced",
    ".solver.methods.refinement",
    ".solver.cdcl.solver",
    ".verify.units.compiled",
)
"""Importing these declares every kernel."""


def all_kernels() -> list[Kernel[..., Any]]:
    for name in MODULES_WITH_KERNELS:
        import_module(name, __package__)
    return [kernel for kernel in KERNELS if kernel.function.__module__.startswith(f"{__package__}.")]


def compile_kernels(limits: Limits, is_checked: bool = False) -> Iterator[str]:
    """Each kernel's name, once its code is in the cache. As many compilers run as there are threads."""
    waiting, running = all_kernels()[::-1], dict[Future[Any], Kernel[..., Any]]()
    while waiting or running:
        while waiting and len(running) < limits.threads:
            running[waiting[-1].compiled(is_checked)] = waiting[-1]
            waiting.pop()
        for future in wait(running, POLL_SECONDS, FIRST_COMPLETED).done:
            name = (kernel := running.pop(future)).function.__name__
            if cache.read(cache.file_name(kernel.function, is_checked)) is None:
                raise EngineError(f"the kernel {name} could not be compiled into {cache.folders()[-1]}")
            yield name
