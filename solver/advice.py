"""What an undecided extension has tried, and what to try next."""

from ..core.limits import cores
from ..core.support.words import counted
from .run import Run


def advice_on(run: Run) -> str:
    options, question, tried = run.options, run.question, list(run.tried)
    if not tried:
        return "No engine had started yet. Next, try a longer time limit."
    graph = run.plan.parts[0].question.graph
    place = f"the {counted(graph.n, 'element')} that presolve left" if run.plan.rest.is_presolved else "all elements"
    steps = ["a longer time limit"]
    if options.checkpoint is not None:
        steps = ["the same checkpoint again, from which the search goes on"]
    if options.engine != "auto" and not options.is_long_run:
        steps.append("--engine auto")
    if not options.presolve:
        steps.append("presolve")
    if options.limits.threads == 1 < cores():
        steps.append("more threads")
    if untried := [name for name in ("cdcl", "sat", "cpsat") if name not in tried]:
        steps.append("--engine " + " or ".join(untried))
    if tried != ["search"]:
        steps.append("another --seed, since a yes is partly luck")
    if not options.is_long_run:
        steps.append("--checkpoint or --scheduler, with which the search can run for long or on a cluster")
    if len(question.in_stopping_set) > 1:
        steps.append("a part of N, since a no for it is a no for all of N")
    return f"Tried {' and '.join(tried)} on {place}. Next, try {'; '.join(steps)}."
