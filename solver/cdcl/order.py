"""The order of decisions: a heap of the variables by their *activity*, which grows with each conflict that they take
part in. Later conflicts count for more. This is VSIDS as in N. Eén and N. Sörensson, "An extensible SAT-solver", 2003.
"""

from ...core.kernels.bits import unsigned
from ...core.kernels.helpers import inline
from .state import ASSIGNED, BUMP, HEAP_SIZE, LEVEL, NONE, PROPAGATED, VARIABLES, Solver

FIRST_BUMP, LARGEST_BUMP = 1 << 20, 1 << 56
BUMP_GROWTH = 20
"""With each conflict, the bump grows by one part in this."""


@inline
def _put(solver: Solver, v: int, place: int) -> None:
    solver.heap[unsigned(place)], solver.heap_place[unsigned(v)] = v, place


@inline
def _raise(solver: Solver, v: int, place: int) -> None:
    while place and solver.activity[unsigned(solver.heap[(place - 1) >> 1])] < solver.activity[unsigned(v)]:
        _put(solver, solver.heap[(place - 1) >> 1], place)
        place = (place - 1) >> 1
    _put(solver, v, place)


@inline
def offer(solver: Solver, v: int) -> None:
    if solver.is_decided[unsigned(v)] and solver.heap_place[unsigned(v)] == NONE:
        solver.at[HEAP_SIZE] += 1
        _raise(solver, v, solver.at[HEAP_SIZE] - 1)


@inline
def _pop(solver: Solver) -> int:
    heap, activity = solver.heap, solver.activity
    size = solver.at[HEAP_SIZE] = solver.at[HEAP_SIZE] - 1
    top, last, place = heap[0], heap[size], 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        child += child + 1 < size and activity[unsigned(heap[child + 1])] > activity[unsigned(heap[child])]
        if activity[unsigned(heap[child])] <= activity[unsigned(last)]:
            break
        _put(solver, heap[child], place)
        place = child
    _put(solver, last, place)
    solver.heap_place[top] = NONE
    return int(top)


@inline
def most_active(solver: Solver) -> int:
    """Of the variables without a value; or NONE."""
    while solver.at[HEAP_SIZE] and solver.at[ASSIGNED] < solver.at[VARIABLES]:
        v = _pop(solver)
        if not (solver.is_true[2 * v] or solver.is_true[2 * v + 1]):
            return v
    return NONE


@inline
def bump(solver: Solver, v: int) -> None:
    solver.activity[v] += solver.at[BUMP]
    solver.is_decided[v] |= solver.checks_models
    if solver.heap_place[v] != NONE:
        _raise(solver, v, solver.heap_place[v])


@inline
def age(solver: Solver) -> None:
    """After a conflict."""
    solver.at[BUMP] += solver.at[BUMP] // BUMP_GROWTH
    if solver.at[BUMP] > LARGEST_BUMP:
        solver.at[BUMP] //= LARGEST_BUMP // FIRST_BUMP
        for v in range(solver.at[VARIABLES]):
            solver.activity[v] //= LARGEST_BUMP // FIRST_BUMP


@inline
def backtrack(solver: Solver, level: int) -> None:
    """Undo the levels after this one."""
    at = solver.at
    if level < at[LEVEL]:
        for i in range(solver.level_start[level], at[ASSIGNED]):
            literal = solver.trail[unsigned(i)]
            solver.is_true[unsigned(literal)], solver.last_literal[unsigned(literal >> 1)] = False, literal
            offer(solver, literal >> 1)
        at[LEVEL], at[ASSIGNED], at[PROPAGATED] = level, solver.level_start[level], solver.level_start[level]
