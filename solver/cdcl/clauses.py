"""The solver's clauses: adding them, unit propagation, and forgetting learned ones.

A clause is its number of literals, its *glue*, the place at which the last search for a watch ended, and its literals.
The glue of a learned clause is the number of levels in it, and low glue predicts usefulness (G. Audemard and L. Simon,
"Predicting learnt clauses quality in modern SAT solvers", 2009). A clause of glue 0 is never forgotten.

A clause *watches* its first two literals, and is looked at only when one of them becomes false. Each watch comes with
another literal of the clause. While that is true, the clause need not be read.
"""

from ...core.kernels.arrays import Int32s
from ...core.kernels.bits import unsigned
from ...core.kernels.helpers import inline
from .order import backtrack
from .state import (
    ASSIGNED,
    CLAUSES_END,
    IS_REFUTED,
    NONE,
    PROOF_END,
    PROPAGATED,
    PROVED_UNITS,
    STEPS,
    VARIABLES,
    WATCHES_END,
    WORDS_READ,
    Solver,
    assign,
    is_false,
)

LENGTH, GLUE, CURSOR, LITERALS = range(4)
WATCH_WORDS_A_WORD, WATCH_WORDS_A_LITERAL = 8, 4
"""A full list of watches moves to a place twice as large. So all its places together have less than eight words for
each clause that holds its literal, beside the first, which has four."""
ADDITION, DELETION = ord("a"), ord("d")
LASTING_GLUE, MOST_GLUE = 2, 63
HIGHEST = 1 << 30


@inline
def prove(solver: Solver, step: int, literals: Int32s, first: int, end: int) -> None:
    """Write the addition or deletion of the clause literals[first:end] to the proof, if there is one."""
    if len(solver.proof):
        proof, place = solver.proof, solver.at[PROOF_END] + 1
        proof[place - 1] = step
        for i in range(first, end):
            code = literals[i] + 2
            while code >= 128:
                proof[place], place, code = code % 128 + 128, place + 1, code // 128
            proof[place], place = code, place + 1
        proof[place], solver.at[PROOF_END] = 0, place + 1


@inline
def _watch(solver: Solver, literal: int, other: int, clause: int) -> None:
    watches, which = solver.watches, unsigned(literal)
    end = solver.watch_end[which]
    if end == solver.watch_limit[which]:
        old, new = solver.watch_start[which], solver.at[WATCHES_END]
        for i in range(end - old):
            watches[unsigned(new + i)] = watches[unsigned(old + i)]
        solver.at[WATCHES_END] = solver.watch_limit[which] = new + max(WATCH_WORDS_A_LITERAL, 2 * (end - old))
        solver.watch_start[which], end = new, new + end - old
    watches[unsigned(end)], watches[unsigned(end + 1)], solver.watch_end[which] = other, clause, end + 2


@inline
def _watch_first_two(solver: Solver, clause: int) -> None:
    """The watches of a clause of two literals name it by its complement, since it never needs to be read."""
    first, second = solver.clauses[clause + LITERALS], solver.clauses[clause + LITERALS + 1]
    name = ~clause if solver.clauses[clause + LENGTH] == 2 else clause
    _watch(solver, first, second, name)
    _watch(solver, second, first, name)


@inline
def _lateness(solver: Solver, literal: int) -> int:
    return int(solver.level[literal >> 1]) if is_false(solver, literal) else HIGHEST


@inline
def add_clause(solver: Solver, length: int, glue: int) -> None:
    """Add new_clause[:length], whose variables differ. The assignment is undone as far as the clause needs."""
    literals = solver.new_clause
    for front in range(min(2, length)):
        for i in range(front + 1, length):
            if _lateness(solver, literals[i]) > _lateness(solver, literals[front]):
                literals[i], literals[front] = literals[front], literals[i]
    if length == 0:
        solver.at[IS_REFUTED] = True
    elif length == 1:
        backtrack(solver, 0)
        assign(solver, literals[0], NONE)
    else:
        clause = solver.at[CLAUSES_END]
        solver.at[CLAUSES_END] += LITERALS + length
        solver.clauses[clause + LENGTH], solver.clauses[clause + GLUE] = length, glue
        solver.clauses[clause + CURSOR] = 2
        for i in range(length):
            solver.clauses[clause + LITERALS + i] = literals[i]
        _watch_first_two(solver, clause)
        if is_false(solver, literals[1]):
            level = _lateness(solver, literals[1])
            is_unit = _lateness(solver, literals[0]) > level
            backtrack(solver, level if is_unit else level - 1)
            if is_unit and not solver.is_true[literals[0]]:
                assign(solver, literals[0], clause)


@inline
def add_dimacs(solver: Solver, words: Int32s, end: int) -> None:
    """Add the clauses of words[:end], without their repeated literals and without what level 0 settles."""
    length, is_satisfied = 0, False
    for i in range(end):
        if words[i] == 0:
            for j in range(length):
                solver.mark[solver.new_clause[j] >> 1] = 0
            if not is_satisfied:
                add_clause(solver, length, 0)
            length, is_satisfied = 0, False
            continue
        v = abs(words[i]) - 1
        literal = 2 * v + (words[i] < 0)
        if (solver.is_true[literal] or is_false(solver, literal)) and solver.level[v] == 0:
            is_satisfied = is_satisfied or not is_false(solver, literal)
        elif solver.mark[v] == 0:
            solver.mark[v], solver.new_clause[length] = 1 + (literal & 1), literal
            length += 1
        elif solver.mark[v] != 1 + (literal & 1):
            is_satisfied = True
    solver.at[STEPS] += 4 * end
    solver.at[WORDS_READ] += end


@inline
def _other_watch(solver: Solver, clause: int) -> int:
    """The place of a literal after the first two that is not false, or 0. The search goes on where it last ended."""
    clauses, first = solver.clauses, clause + LITERALS
    length, place = clauses[unsigned(clause + LENGTH)], clauses[unsigned(clause + CURSOR)]
    for _ in range(length - 2):
        if not is_false(solver, clauses[unsigned(first + place)]):
            clauses[unsigned(clause + CURSOR)] = place
            return int(place)
        place = place + 1 if place + 1 < length else 2
    return 0


@inline
def _visit_watches(solver: Solver, false: int) -> int:
    """Those of a literal that has become false. Returns a clause that is now false, or NONE."""
    watches, clauses, conflict = solver.watches, solver.clauses, NONE
    kept = int(solver.watch_start[unsigned(false)])
    solver.at[STEPS] += 4 + solver.watch_end[unsigned(false)] - kept
    for i in range(kept, solver.watch_end[unsigned(false)], 2):
        other, name = watches[unsigned(i)], watches[unsigned(i + 1)]
        if conflict == NONE and not solver.is_true[unsigned(other)]:
            if name >= 0:
                first = name + LITERALS
                other = clauses[unsigned(first)] ^ clauses[unsigned(first + 1)] ^ false
                place = 0 if solver.is_true[unsigned(other)] else _other_watch(solver, name)
                if place:
                    watched = clauses[unsigned(first + place)]
                    clauses[unsigned(first)], clauses[unsigned(first + 1)] = other, watched
                    clauses[unsigned(first + place)] = false
                    _watch(solver, watched, other, name)
                    continue
            if is_false(solver, other):
                conflict = max(name, ~name)
            elif not solver.is_true[unsigned(other)]:
                assign(solver, other, max(name, ~name))
        watches[unsigned(kept)], watches[unsigned(kept + 1)] = other, name
        kept += 2
    solver.watch_end[unsigned(false)] = kept
    return conflict


@inline
def propagate(solver: Solver) -> int:
    """Assign all that follows from single clauses. Returns a clause that has become false, or NONE."""
    at, conflict = solver.at, NONE
    while conflict == NONE and at[PROPAGATED] < at[ASSIGNED]:
        at[PROPAGATED] += 1
        conflict = _visit_watches(solver, solver.trail[unsigned(at[PROPAGATED] - 1)] ^ 1)
    return conflict


@inline
def _median_glue(solver: Solver) -> tuple[int, int]:
    """Of the clauses that may be forgotten: half go if all beyond this glue do, and this many of those that have it."""
    clauses, glue, wanted = solver.clauses, MOST_GLUE, 0
    for each in range(MOST_GLUE + 1):
        solver.level_stamp[each] = 0
    clause = 0
    while clause < solver.at[CLAUSES_END]:
        solver.level_stamp[clauses[clause + GLUE]] -= 1  # stamps are positive, so these counts never pass for one
        wanted += clauses[clause + GLUE] > LASTING_GLUE
        clause += LITERALS + clauses[clause + LENGTH]
    wanted //= 2
    while wanted > -solver.level_stamp[glue]:
        wanted, glue = wanted + solver.level_stamp[glue], glue - 1
    return glue, wanted


@inline
def forget(solver: Solver) -> None:
    """Delete the worse half of the learned clauses, and among equals the older ones. Call it at level 0."""
    at, clauses = solver.at, solver.clauses
    for i in range(at[PROVED_UNITS], at[ASSIGNED]):  # their reasons may go
        prove(solver, ADDITION, solver.trail, i, i + 1)
    for literal in range(2 * at[VARIABLES]):
        solver.watch_start[literal] = solver.watch_end[literal] = solver.watch_limit[literal] = 0
    at[PROVED_UNITS], at[WATCHES_END] = at[ASSIGNED], 0
    median, surplus = _median_glue(solver)
    old = new = 0
    while old < at[CLAUSES_END]:
        words, glue = LITERALS + clauses[old + LENGTH], clauses[old + GLUE]
        if glue > median or (glue == median and surplus > 0):
            surplus -= glue == median
            prove(solver, DELETION, clauses, old + LITERALS, old + words)
        else:
            for i in range(words):
                clauses[new + i] = clauses[old + i]
            _watch_first_two(solver, new)
            new += words
        old += words
    at[CLAUSES_END], at[STEPS] = new, at[STEPS] + 2 * old
