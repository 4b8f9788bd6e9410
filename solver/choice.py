"""Which engine runs: the one that the options name, or else what `auto` prefers on the instance."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import cast

from ..core.errors import InputError
from ..core.incidence import Incidence
from ..core.kinds import MINIMAL
from ..core.question import Question
from ..core.tuning import TUNING
from .engines.cycles import CyclesEngine
from .engines.protocol import Engine, Listing, Task
from .engines.registry import CYCLE_LISTERS, SAT_SOLVERS, engine_named
from .options import Options


def requested(options: Options) -> Engine | None:
    """The engine that the options name or imply, or None if they leave the choice to `preferred`."""
    name, solver = options.engine, options.sat_solver
    if options.is_long_run:
        if name not in ("auto", "search") or solver is not None:
            raise InputError("only the engine search has checkpoints and runs on a cluster")
        return engine_named("search")
    engine = None if name == "auto" else engine_named(name)
    if solver is None:
        return engine
    if solver not in SAT_SOLVERS:
        raise InputError(f"there is no SAT solver {solver!r}; choose one of {', '.join(SAT_SOLVERS)}")
    if name not in ("auto", "sat", "sat-oneshot"):
        raise InputError(f"the engine {name} uses no SAT solver; choose the engine sat")
    return engine_named("sat" if name == "auto" else name, sat_solver=solver)


def preferred(question: Question, task: Task, listing: Listing) -> list[Engine]:
    """One engine where one dominates, or else several to run side by side, best first. A listing takes the first."""
    graph = question.graph
    for engine in map(engine_named, ("components", "cycles")):
        if engine.is_polynomial(task) and not engine.misfit(question, task, listing):
            return [engine]
    if task == "extend" and graph.frequency <= 2:
        return [engine_named("frontier", only_if_promising=True), engine_named("sat"), engine_named("cpsat")]
    if task == "omitted" and graph.n <= TUNING.searchable_size:
        names = ["search", "sat"]
    elif task in ("extend", "omitted"):
        names = ["sat"]
    elif question.kind != MINIMAL or graph.n <= TUNING.searchable_size or not has_gates(graph):
        names = ["search"]
    elif task == "minimum":
        names = ["cpsat", "search"]
    else:
        names = ["search" if question.max_size is not None and question.max_size <= TUNING.searchable_size else "sat"]
    return list(map(engine_named, names))


def has_gates(graph: Incidence) -> bool:
    """A *gate* is a hyperedge that lists a member twice, as contracted gadgets do.

    Where there are many, learning clauses beats the search's counting bound.
    """
    if graph.weights is None:
        return False
    gates = sum(any(u == v for u, v in pairwise(edge)) for edge in graph.edges)
    return gates > 0 and gates * TUNING.hyperedges_a_gate >= len(graph.edges)


def counts_by_size(options: Options, question: Question, listing: Listing) -> bool:
    """Whether to count size by size. That costs about half as much again, but finishes the most within a time limit."""
    if options.limits.deadline == math.inf:
        return False
    return (requested(options) or preferred(question, "enumerate", listing)[0]).lists_by_size


def uses_mmcs(options: Options, fits_bit_sets: bool) -> bool:
    """Whether transversals are listed directly, and not as the stopping sets of an embedding."""
    applies = options.sat_solver is None and fits_bit_sets
    if options.engine == "mmcs" and not applies:
        raise InputError("the engine mmcs uses no SAT solver, and takes at most 2^31 elements times hyperedges")
    return applies and options.engine in ("auto", "mmcs")


def cycle_lister(options: Options) -> CyclesEngine:
    """The engine for the cycles of a graph."""
    name = "cycles" if options.engine == "auto" else options.engine
    if name not in CYCLE_LISTERS:
        raise InputError(f"the engines that list cycles are auto, {', '.join(CYCLE_LISTERS)}; not {name!r}")
    return cast(CyclesEngine, engine_named(name))
