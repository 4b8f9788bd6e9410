"""The memory of the solver, and its assignment.

Variable x of DIMACS has the number x - 1 here, so an element is its own variable. The *literal* 2v says that v is
true, and 2v + 1 that it is false. A *level* begins with a decision, and holds what follows from it.
"""

from __future__ import annotations

from typing import NamedTuple

from ...core.kernels.arrays import Int32s, Int64s, UInt8s
from ...core.kernels.bits import unsigned
from ...core.kernels.helpers import inline

# The fields of Solver.at.
VARIABLES, ASSIGNED, PROPAGATED, LEVEL, IS_REFUTED, STEPS = range(6)
CLAUSES_END, WATCHES_END, HEAP_SIZE, BUMP, PROOF_END, PROVED_UNITS = range(6, 12)
CONFLICTS, NEXT_RESTART, LAST_REDUCTION, REDUCTIONS, RECENT_GLUE, USUAL_GLUE = range(12, 18)
MODELS, WORDS_READ, PARTS_READ, SETS, FILLED = range(18, 23)
FIELDS = 23

NONE = -1
"""For a clause, or a place in the heap."""


class Solver(NamedTuple):
    at: Int64s
    # For each literal:
    is_true: UInt8s
    watch_start: Int32s
    watch_end: Int32s
    watch_limit: Int32s
    """watches[start:end] are pairs of a literal and a clause that watches this literal. There is room up to limit."""
    # For each variable:
    level: Int32s
    reason: Int32s
    """The clause that gave it its value, or NONE."""
    last_literal: Int32s
    """The literal that was true when it last had a value."""
    activity: Int64s
    heap: Int32s
    heap_place: Int32s
    is_decided: UInt8s
    """Whether it returns to the heap when it loses its value. The others get a value only by propagation, if at all."""
    mark: UInt8s
    trail: Int32s
    """The true literals, in the order of their assignment."""
    level_start: Int32s
    """Where in the trail each level begins, from level 1 on."""
    level_stamp: Int64s
    new_clause: Int32s
    marked: Int32s
    # The rest:
    clauses: Int32s
    watches: Int32s
    proof: UInt8s
    """Binary DRAT; empty if none is wanted."""
    checks_models: bool
    """See search.py. If not, only elements are decided."""


FOR_EACH_LITERAL = Solver._fields[Solver._fields.index("is_true") : Solver._fields.index("level")]
FOR_EACH_VARIABLE = Solver._fields[Solver._fields.index("level") : Solver._fields.index("clauses")]


@inline
def is_false(solver: Solver, literal: int) -> bool:
    return bool(solver.is_true[unsigned(literal ^ 1)])


@inline
def assign(solver: Solver, literal: int, reason: int) -> None:
    v = unsigned(literal >> 1)
    solver.is_true[unsigned(literal)], solver.level[v], solver.reason[v] = True, solver.at[LEVEL], reason
    solver.trail[unsigned(solver.at[ASSIGNED])] = literal
    solver.at[ASSIGNED] += 1


@inline
def open_level(solver: Solver) -> None:
    solver.level_start[solver.at[LEVEL]] = solver.at[ASSIGNED]
    solver.at[LEVEL] += 1
