"""The solver's loop. It decides variables until all elements have a value, and then has a stopping set S.

If no element is required, every decision leaves one out. Each element of S then follows from the elements that are left
out, so S is minimal. Otherwise the solver *checks its models*: it decides other variables too, each as it last was,
and S leads to an answer or to lemmas.
"""

from typing import NamedTuple

from ...core.kernels.arrays import Int32s, Int64s, UInt32s
from ...core.kernels.helpers import inline
from ...core.kernels.kernel import Kernel
from ...core.kernels.tables import Tables
from ..lemmas import writer as written
from ..lemmas.cuts import LENGTH, MEMBERS, NO_OUTER, VARIABLE
from ..lemmas.learning import Learner, learn, write_blocking_clause
from .analysis import learn_from_conflict
from .clauses import LITERALS, add_dimacs, forget, propagate
from .order import backtrack, most_active, offer
from .state import (
    BUMP,
    CLAUSES_END,
    CONFLICTS,
    FILLED,
    IS_REFUTED,
    LAST_REDUCTION,
    LEVEL,
    MODELS,
    NEXT_RESTART,
    NONE,
    PARTS_READ,
    PROOF_END,
    RECENT_GLUE,
    REDUCTIONS,
    SETS,
    STEPS,
    USUAL_GLUE,
    VARIABLES,
    Solver,
    assign,
    is_false,
    open_level,
)

PAUSED, EXHAUSTED, FOUND = range(3)
"""What a call returns. After a pause, the buffers may have to be emptied or enlarged."""
GLUE_UNIT = 1 << 16
PROOF_BYTES_A_WORD = 5


class Request(NamedTuple):
    assumptions: Int32s
    """Literals."""
    inside: UInt32s
    """N, whose elements are assumed or are units."""
    lists_all: bool
    """Whether it blocks each answer and goes on. Otherwise it returns FOUND at the first."""
    is_new: bool
    found: Int32s
    found_ends: Int64s
    words_a_set: int
    restart_conflicts: int
    restart_conflicts_after_a_set: int
    first_reduction: int
    reduction_growth: int
    reduction_delay_a_set: int


@inline
def _lacks_room(solver: Solver, learner: Learner, request: Request) -> bool:
    """Whether a buffer might overflow in the next step."""
    at, writer = solver.at, learner.writer
    variables, words = writer.at[written.VARIABLES], writer.at[written.WRITTEN]
    proof_bytes = PROOF_BYTES_A_WORD * (at[CLAUSES_END] + 2 * variables + 1)
    return bool(
        variables >= len(solver.level)
        or at[CLAUSES_END] + 2 * words + variables + LITERALS > len(solver.clauses)
        or 0 < len(solver.proof) < at[PROOF_END] + proof_bytes
        or writer.at[written.RECORDED] + request.words_a_set > len(writer.records)
        or writer.at[written.STORED] + request.words_a_set > len(writer.parts)
        or at[FILLED] + len(learner.chosen) > len(request.found)
    )


@inline
def _take_in_lemmas(solver: Solver, learner: Learner) -> None:
    at, writer = solver.at, learner.writer
    for v in range(at[VARIABLES], writer.at[written.VARIABLES]):
        solver.last_literal[v], solver.heap_place[v], solver.is_decided[v] = 2 * v + 1, NONE, v < len(learner.chosen)
        offer(solver, v)
    at[VARIABLES], entry = writer.at[written.VARIABLES], max(at[PARTS_READ], 1)
    while entry < writer.at[written.STORED]:  # the newest crossings are decided first, which spares most models
        v = writer.parts[entry + VARIABLE] - 1
        solver.activity[v], solver.is_decided[v] = at[BUMP], True
        offer(solver, v)
        entry += MEMBERS + writer.parts[entry + LENGTH]
    at[PARTS_READ] = entry
    add_dimacs(solver, writer.clauses, writer.at[written.WRITTEN])
    writer.at[written.WRITTEN] = 0


@inline
def _restart_if_due(solver: Solver, request: Request, glue: int) -> None:
    """After a conflict. It is due while the recent clauses are worse than the usual ones."""
    at = solver.at
    at[RECENT_GLUE] += (glue * GLUE_UNIT - at[RECENT_GLUE]) // min(at[CONFLICTS], 32)
    at[USUAL_GLUE] += (glue * GLUE_UNIT - at[USUAL_GLUE]) // min(at[CONFLICTS], 4096)
    if at[CONFLICTS] >= at[NEXT_RESTART] and 10 * at[RECENT_GLUE] > 11 * at[USUAL_GLUE]:
        at[NEXT_RESTART] = at[CONFLICTS] + request.restart_conflicts
        backtrack(solver, 0)


@inline
def _reduce(solver: Solver) -> None:
    at = solver.at
    at[REDUCTIONS] += 1
    at[LAST_REDUCTION] = at[CONFLICTS]
    backtrack(solver, 0)
    forget(solver)


@inline
def _take_model(tables: Tables, solver: Solver, learner: Learner, request: Request) -> bool:
    """Whether it has led to an answer."""
    at, size = solver.at, 0
    for v in range(len(learner.chosen)):
        learner.chosen[size] = v
        size += solver.is_true[2 * v]
    at[MODELS], at[STEPS] = at[MODELS] + 1, at[STEPS] + len(learner.chosen)
    if solver.checks_models:
        at[STEPS] += 32 * size * (1 + len(tables.members) // len(learner.chosen))
        size = learn(tables, learner, size, request.inside)
    if size:
        for i in range(size):
            request.found[at[FILLED] + i] = learner.chosen[i]
        at[FILLED] = request.found_ends[at[SETS]] = at[FILLED] + size
        at[SETS] += 1
        if request.lists_all:
            write_blocking_clause(learner, size, NO_OUTER)
            at[NEXT_RESTART] = at[CONFLICTS] + request.restart_conflicts_after_a_set
            at[LAST_REDUCTION] += request.reduction_delay_a_set
    return size > 0


@Kernel
def cdcl_search(tables: Tables, solver: Solver, learner: Learner, request: Request, until: int) -> int:
    """Go on until the steps reach `until`."""
    at = solver.at
    if request.is_new:
        backtrack(solver, 0)
    while not at[IS_REFUTED]:
        if at[STEPS] >= until or _lacks_room(solver, learner, request):
            return PAUSED
        if learner.writer.at[written.WRITTEN]:
            _take_in_lemmas(solver, learner)
            continue
        conflict = propagate(solver)
        if conflict != NONE:
            at[IS_REFUTED] = at[LEVEL] == 0
            if at[LEVEL]:
                _restart_if_due(solver, request, learn_from_conflict(solver, conflict))
        elif at[CONFLICTS] >= at[LAST_REDUCTION] + request.first_reduction + request.reduction_growth * at[REDUCTIONS]:
            _reduce(solver)
        elif at[LEVEL] < len(request.assumptions):
            literal = request.assumptions[at[LEVEL]]
            if is_false(solver, literal):
                break
            open_level(solver)
            if not solver.is_true[literal]:
                assign(solver, literal, NONE)
        else:
            v = most_active(solver)
            if v != NONE:
                open_level(solver)
                assign(solver, solver.last_literal[v] if solver.checks_models else 2 * v + 1, NONE)
            elif _take_model(tables, solver, learner, request) and not request.lists_all:
                return FOUND
    return EXHAUSTED
