"""Which engine runs: the one that the options name, or else what `auto` prefers on the instance."""

from __future__ import annotations

import math
from itertools import islice, pairwise
from typing import cast

from ..core.errors import InputError
from ..core.incidence import Incidence
from ..core.kinds import MINIMAL
from ..core.limits import Limits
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


def polynomial(question: Question, task: Task, listing: Listing) -> Engine | None:
    """An engine that takes polynomial time, if one applies."""
    for engine in map(engine_named, ("components", "cycles")):
        if engine.is_polynomial(question, task) and not engine.misfit(question, task, listing):
            return engine
    return None


def preferred(question: Question, task: Task, listing: Listing, limits: Limits) -> list[Engine]:
    """One engine where one dominates, or else several to run side by side, best first. A listing takes the first."""
    graph = question.graph
    if engine := polynomial(question, task, listing):
        return [engine]
    if task == "extend":
        return _for_extension(question, limits)
    is_small = graph.n <= TUNING.searchable_size
    if task == "omitted":
        return list(map(engine_named, ["search", "sat"] if is_small else ["sat"]))
    if question.kind != MINIMAL or is_small:
        return [engine_named("search")]
    if task == "minimum":
        first = [engine_named("cdcl", is_preliminary=True)] if question.inside else []
        return first + list(map(engine_named, ["cpsat", "search"] if has_gates(graph) else ["search"]))
    if question.max_size is None and not listing.by_size and (question.inside or has_gates(graph)):
        return [engine_named("cdcl", gives_way=True)]
    has_small_sets = question.max_size is not None and question.max_size <= TUNING.searchable_size
    return [engine_named("sat" if has_gates(graph) and not has_small_sets else "search")]


def _for_extension(question: Question, limits: Limits) -> list[Engine]:
    if question.graph.frequency <= 2:
        return [engine_named("frontier", only_if_promising=True), engine_named("sat"), engine_named("cpsat")]
    if question.inside and has_gates(question.graph) and _hides_a_formula(question, limits):
        return [engine_named("sat"), engine_named("cdcl")]
    return [engine_named("cdcl", gives_way=limits.threads == 1), engine_named("sat")]


def _hides_a_formula(question: Question, limits: Limits) -> bool:
    """Whether random sets have short blocking clauses. Those are then the hard part, and CaDiCaL is best at it."""
    from .methods.blockers import Blockers

    sample = islice(Blockers(question.graph, question.inside, limits).cover(), TUNING.sampled_sets)
    return 2 * sum(len(generators) <= TUNING.short_clause for _, generators in sample) >= TUNING.sampled_sets


def for_many_extensions(graph: Incidence) -> Engine:
    """At frequency two, other engines may be far better, so it makes only a brief attempt."""
    return engine_named("cdcl", gives_way=True, is_preliminary=graph.frequency <= 2)


def for_horn_clauses(options: Options) -> Engine | None:
    """What `auto` takes. Clauses have no gadgets that presolve could undo."""
    return None if requested(options) else engine_named("cdcl", gives_way=True, is_presolved=False)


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
    return (requested(options) or preferred(question, "enumerate", listing, options.limits)[0]).lists_by_size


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
