"""`generate_from`: the user's own instance and question as a certified folder."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ..core.errors import InputError, Undecided
from ..core.files.origin import FilePath
from ..core.hypergraph import Hypergraph, Label
from ..core.limits import Limits, whole_number
from ..core.objects.arguments import require_hypergraph
from ..exporting import checked_question
from ..reductions.families.problem import Problem
from ..solver.options import no_option_warnings
from ..tasks import minimum
from . import finishing
from . import folder as files
from .finishing import EXPORT_LIMIT, Hardness
from .own_work import own_effort


def generate_from(
    hypergraph: Hypergraph,
    path: FilePath,
    *,
    in_coatom: Iterable[Label] | None = None,
    in_stopping_set: Iterable[Label] | None = None,
    known_stopping_sets: Iterable[Iterable[Label]] | None = None,
    at_most: int | None = None,
    export_limit: int = EXPORT_LIMIT,
    hardness_budget: int | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
) -> dict[str, Any]:
    """Solve your own question, write it to a new folder as `generate` would, and return the manifest.

    N or P make it an extension, a list an omission, and `at_most` a minimum. With none of them, `at_most` is the
    stopping distance. The elements keep their labels and their order.
    """
    problem = _problem(hypergraph, in_coatom, in_stopping_set, known_stopping_sets, at_most)
    export_limit, budget = whole_number("the export limit", export_limit), finishing.checked_budget(hardness_budget)
    limits = Limits.start(time_limit, threads)
    try:
        with files.new_folder(path) as folder, no_option_warnings():
            if problem.task == "minimum" and at_most is None:
                smallest = finishing.decided(minimum(hypergraph, **finishing.settings_of(limits))).stopping_set
                problem = replace(problem, at_most=len(smallest or hypergraph.elements))
            files.write_problem(folder, problem)
            problem = _as_read(problem, files.read_problem(folder))
            answer = finishing.solve_and_certify(problem, folder, limits)
            if problem.task == "extend":
                hardness = Hardness(finishing.OWN_CLAUSES, own_effort(problem, budget, limits), budget)
            else:
                hardness = Hardness(finishing.CNF_EXPORT, finishing.export_effort(problem, budget, limits), budget)
            origin: dict[str, Any] = {"family": None, "seed": None, "parameters": {}}
            return finishing.finish(folder, problem, answer, origin, hardness, export_limit, limits)
    except Undecided as limit:
        raise Undecided(f"the instance was not certified, and nothing was written: {limit}") from None


def _problem(
    hypergraph: Hypergraph,
    in_coatom: Iterable[Label] | None,
    in_stopping_set: Iterable[Label] | None,
    known: Iterable[Iterable[Label]] | None,
    at_most: int | None,
) -> Problem:
    require_hypergraph(hypergraph)
    given = {"extend": (in_coatom, in_stopping_set), "omitted": (known,), "minimum": (at_most,)}
    tasks = [task for task, arguments in given.items() if any(each is not None for each in arguments)] or ["minimum"]
    if len(tasks) > 1:
        raise InputError("a benchmark asks one question: give N and P, or a list, or a size limit")
    asked = checked_question(hypergraph, tasks[0], in_coatom, in_stopping_set, at_most, known)
    listed = list(dict.fromkeys(asked.known))
    return Problem(hypergraph, asked.task, asked.inside, listed, asked.at_most, in_coatom=asked.outside)


def _as_read(written: Problem, read: Problem) -> Problem:
    """Files hold only numbers and words, so the labels may have changed. Nothing else may."""

    def content(problem: Problem) -> tuple[object, ...]:
        graph = problem.hypergraph.incidence
        return graph.n, graph.edges, problem.in_stopping_set, problem.in_coatom, list(problem.known)

    if content(written) != content(read):
        raise InputError("the labels do not read back from a text file; relabel them with integers or plain words")
    return read
