"""Maximal models of a Horn formula. Their false variables are minimal stopping sets, directly or once compiled."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import closing

import numpy as np

from .core.batch import Batch, Batches
from .core.errors import InputError
from .core.horn import HornFormula, PySatCnf, as_horn_formula
from .core.hypergraph import Label
from .core.limits import Limits
from .core.question import Question
from .core.results import describe
from .enumeration import Enumeration
from .solver import choice
from .solver.options import Options
from .solver.run import Run

_CELLS = 1 << 22  # of the sets-by-variables table that one step may fill


def maximal_models(
    formula: HornFormula | PySatCnf,
    proper: bool = False,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    threads: int | None = None,
    seed: int = 0,
    sat_solver: str | None = None,
    presolve: bool = True,
    true: Iterable[Label] = (),
    false: Iterable[Label] = (),
    compiled: bool = False,
) -> Enumeration[frozenset[Label]]:
    """Each maximal model once, as its set of true variables; or only those with these `true` and `false` variables.

    With `proper` the all-true model is left out first, which gives the antikeys of an implication basis. With
    `compiled`, the engines get the hypergraph of `compile_horn` in place of the clauses.

    >>> sorted(map(sorted, maximal_models(HornFormula([("ab", "c"), ("c", "a")]), proper=True)))
    [['a', 'c'], ['b']]
    """
    options = Options(engine, Limits.start(time_limit, threads, seed), sat_solver, presolve)
    formula = as_horn_formula(formula)
    outside = formula.ground.indices(true, "the true variables")
    inside = formula.ground.indices(false, "the false variables")
    if both := sorted(set(outside).intersection(inside)):
        raise InputError(f"a variable cannot be both true and false: {describe(formula.variables[v] for v in both)}")
    formula = formula.without_all_true() if proper else formula
    if compiled:
        from .reductions.horn import compile_horn

        graph, own_engine = compile_horn(formula).target.incidence, None
    else:
        graph, own_engine = formula.incidence, choice.for_horn_clauses(options)
    question = Question(graph, in_stopping_set=inside, in_coatom=outside)  # the variables are the first elements
    run = Run(question, "enumerate", options, own_engine=own_engine)
    sets = question.lifted(run.enumerate())

    def models() -> Batches:
        with closing(sets):
            for batch in sets:
                yield from _absent(batch, len(formula.variables))

    return Enumeration(formula.variables, models(), run.engine)


def _absent(batch: Batch, n: int) -> Iterator[Batch]:
    """For each set, those of the first n elements that it does not hold."""
    keep = batch.members < n
    rows, columns = np.repeat(np.arange(batch.total), batch.lengths)[keep], batch.members[keep]
    step = max(1, _CELLS // max(1, n))
    for first in range(0, batch.total, step):
        table = np.ones((min(step, batch.total - first), n), dtype=bool)
        start, end = np.searchsorted(rows, [first, first + step])
        table[rows[start:end] - first, columns[start:end]] = False
        variables = np.broadcast_to(np.arange(n, dtype=np.int32), table.shape)
        yield Batch(variables[table], np.cumsum(np.count_nonzero(table, axis=1), dtype=np.int64))
