"""All engines on a benchmark's own question. Its whole family of sets is usually far too long to compare."""

from __future__ import annotations

from functools import partial

from ..core.limits import Limits
from ..reductions.families.table import Problem
from ..tasks import extend, minimum, omitted
from .comparison import Comparison, not_among
from .entry import crosscheck
from .judging import extends
from .report import CrossCheck


def crosscheck_problem(problem: Problem, time_limit: float | None, seed: int) -> CrossCheck:
    h = problem.hypergraph
    if problem.task == "enumerate":
        return crosscheck(h, time_limit=time_limit, seed=seed)
    comparison = Comparison(h, None, Limits.start(time_limit, seed=seed))
    if problem.task == "extend":
        inside, question = h.labels(problem.in_stopping_set), f"extend, {len(problem.in_stopping_set)} in N"
        outside = h.labels(problem.in_coatom)
        question += f", {len(outside)} in P" if outside else ""
        return comparison.ask(
            "extend", question, partial(extend, h, outside, inside), partial(extends, outside, inside)
        )
    if problem.task == "omitted":
        known = list(map(h.labels, problem.known))
        question = f"omitted, {len(known)} listed"
        return comparison.ask("omitted", question, partial(omitted, h, known), not_among(set(known)))
    size = problem.at_most or 0
    return comparison.ask("minimum", f"minimum, at most {size}", partial(minimum, h, size), lambda s: len(s) <= size)
