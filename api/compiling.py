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
from .verify.found import new_buffer
from .verify.instance import Instance
from .verify.kinds import MINIMAL
from .verify.node import free_node, new_problem, new_scratch, zeros
from .verify.stages.tree import follow_tokens
from .verify.units.cover import Leaf, Share
from .verify.units.lists import first_misfit

MODULES_WITH_KERNELS = (
    ".core.unsent_parity",
    ".enumerate.search.kernels.registry",
    ".enumerate.search.upper_bounds.portfolio",
    ".enumerate.cycles.compiled.walker",
    ".enumerate.erasures",
    ".enumerate.patterns",
    ".enumerate.transversals",
    ".solver.presolve.reduced",
    ".solver.methods.refinement",
    ".solver.cdcl.solver",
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


def compile_checker() -> None:
    """The checker has a compiler and a cache of its own. This runs each of its compiled functions on one element."""
    from .verify.fast.compiler import run_compiled
    from .verify.fast.lanes import search_in_lanes

    instance, none = Instance.of(1, []), zeros(0)
    problem, node, scratch = new_problem(instance, MINIMAL, 1), free_node(instance), new_scratch(instance)
    leaf = Leaf(none, none, Share((), frozenset([()])))
    search_in_lanes(instance, problem, iter([leaf]), lambda *_: None, 1)
    run_compiled(first_misfit, problem, node, scratch, none, none)
    run_compiled(follow_tokens, problem, node, scratch, none, zeros(0, "I"), new_buffer(1))
