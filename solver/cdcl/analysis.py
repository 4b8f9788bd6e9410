"""Learn a clause from a conflict.

The false clause is resolved with the reasons of its literals, latest first, until one literal of the last level is
left. A literal is then dropped if the others imply it through reasons. Unit propagation refutes the negation of the
result, so it is a step of a DRAT proof.
"""

from ...core.kernels.helpers import inline
from .clauses import ADDITION, LENGTH, LITERALS, MOST_GLUE, add_clause, prove
from .order import age, backtrack, bump
from .state import ASSIGNED, CONFLICTS, LEVEL, NONE, STEPS, Solver

IMPLIED = 1
"""The mark of a variable that is in the clause, or that follows from those that are."""


@inline
def _resolve(solver: Solver, clause: int) -> int:
    """Fill `new_clause`, with the literal of the last level first, and mark its other variables. Returns its length."""
    length, unresolved, place, pivot = 1, 0, solver.at[ASSIGNED], NONE
    while True:
        solver.at[STEPS] += 8 * solver.clauses[clause + LENGTH]
        for i in range(clause + LITERALS, clause + LITERALS + solver.clauses[clause + LENGTH]):
            v = solver.clauses[i] >> 1
            if v != pivot and not solver.mark[v] and solver.level[v] > 0:
                solver.mark[v] = IMPLIED
                bump(solver, v)
                if solver.level[v] == solver.at[LEVEL]:
                    unresolved += 1
                else:
                    solver.new_clause[length] = solver.clauses[i]
                    length += 1
        place -= 1
        while not solver.mark[solver.trail[place] >> 1]:
            place -= 1
        pivot, unresolved = solver.trail[place] >> 1, unresolved - 1
        solver.mark[pivot], clause = 0, solver.reason[pivot]
        if unresolved == 0:
            solver.new_clause[0] = solver.trail[place] ^ 1
            return length


@inline
def _mark_causes(solver: Solver, v: int, marked: int) -> int:
    """If the marked variables imply v, mark those between, and return the new length of `marked`. Otherwise NONE."""
    done = end = marked
    while True:
        clause = solver.reason[v]
        for i in range(clause + LITERALS, clause + LITERALS + solver.clauses[clause + LENGTH]):
            cause = solver.clauses[i] >> 1
            if not solver.mark[cause] and solver.level[cause] > 0:
                if solver.reason[cause] == NONE or solver.level_stamp[solver.level[cause]] != solver.at[CONFLICTS]:
                    for j in range(marked, end):
                        solver.mark[solver.marked[j]] = 0
                    return NONE
                solver.mark[cause], solver.marked[end] = IMPLIED, cause
                end += 1
        if done == end:
            return end
        v, done = solver.marked[done], done + 1


@inline
def learn_from_conflict(solver: Solver, conflict: int) -> int:
    """Add the learned clause, which undoes the last level at least. Returns its glue."""
    solver.at[CONFLICTS] += 1
    literals, length, glue = solver.new_clause, _resolve(solver, conflict), 1
    for i in range(1, length):
        v = solver.marked[i - 1] = literals[i] >> 1
        glue += solver.level_stamp[solver.level[v]] != solver.at[CONFLICTS]
        solver.level_stamp[solver.level[v]] = solver.at[CONFLICTS]
    kept, marked = 1, length - 1
    for i in range(1, length):
        v = literals[i] >> 1
        more = NONE if solver.reason[v] == NONE else _mark_causes(solver, v, marked)
        if more == NONE:
            literals[kept], kept = literals[i], kept + 1
        marked = max(marked, more)
    for i in range(marked):
        solver.mark[solver.marked[i]] = 0
    prove(solver, ADDITION, literals, 0, kept)
    backtrack(solver, solver.at[LEVEL] - 1)
    add_clause(solver, kept, min(glue, MOST_GLUE))
    age(solver)
    return glue
