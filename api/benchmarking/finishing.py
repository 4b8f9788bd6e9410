"""What every new benchmark folder gets, drawn or brought: a certificate, its hardness, its exports and a check."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from ..core.errors import EngineError, Undecided
from ..core.limits import Limits, whole_number
from ..core.results import Result
from ..listing import minimal_stopping_sets
from ..reductions.families.problem import Problem
from ..solver.export import SYNTAXES
from ..solver.export.encoding import estimated_bytes, estimated_clauses, write
from ..tasks import extend, minimum, omitted
from . import folder as files
from .hardness import SOLVER, Effort, effort
from .own_work import own_work

EXPORT_LIMIT = 10_000_000
BUDGET = 5_000
"""By default, the reference solver stops at so many conflicts."""
STEPS_A_CONFLICT_OF_BUDGET = 4_000
"""With the default budget, counting coatom's steps takes a few seconds at most."""
CNF_EXPORT = "the question's CNF export"
OWN_CLAUSES = "the clauses of the engine sat; a call of the solver counts as a conflict"


class Hardness(NamedTuple):
    formula: str
    """What the reference solver was given."""
    measured: Effort
    budget: int
    requested: int | None = None


def checked_budget(budget: int | None) -> int:
    return BUDGET if budget is None else whole_number("the hardness budget", budget, 1, 10**9)


def settings_of(limits: Limits) -> dict[str, Any]:
    return {"time_limit": limits.seconds_left(), "threads": limits.threads}


def decided(result: Result) -> Result:
    if result.status == "unknown":
        raise Undecided(result.reason or "undecided")
    return result


def solve_and_certify(problem: Problem, folder: Path, limits: Limits) -> str:
    """The answer. Its certificate is that of an ordinary run."""
    h, settings = problem.hypergraph, settings_of(limits)
    settings["certificate"] = folder / files.CERTIFICATE
    if problem.task == "extend":
        return decided(extend(h, h.labels(problem.in_coatom), h.labels(problem.in_stopping_set), **settings)).status
    if problem.task == "omitted":
        return decided(omitted(h, map(h.labels, problem.known), **settings)).status
    if problem.task == "minimum":
        return decided(minimum(h, problem.at_most, **settings)).status
    files.write_sets(folder / files.SETS, h, sorted(map(h.indices, minimal_stopping_sets(h, **settings))))
    return "yes"


def export_effort(problem: Problem, budget: int, limits: Limits) -> Effort:
    """The reference solver's, on the CNF export."""
    with tempfile.TemporaryDirectory() as folder:
        write(files.export_question(problem), SYNTAXES["cnf"], Path(folder, "cnf"), limits)
        lines = Path(folder, "cnf").read_text(encoding="utf-8").splitlines()
    clauses = [[*map(int, line.split()[:-1])] for line in lines if not line.startswith(("c", "p"))]
    return effort(clauses, budget, limits)


def finish(
    folder: Path,
    problem: Problem,
    answer: str,
    origin: dict[str, Any],
    hardness: Hardness,
    most_bytes: int,
    limits: Limits,
) -> dict[str, Any]:
    """The folder has the problem and its certificate. `origin` opens the manifest, which is returned."""
    measured, work = hardness.measured, own_work(problem, limits, STEPS_A_CONFLICT_OF_BUDGET * hardness.budget)
    if {measured.satisfiable, work.satisfiable} - {None, answer == "yes" and problem.task != "enumerate"}:
        raise EngineError("a solver contradicts the certified answer; please report this")
    details = origin | {
        "hardness": {
            "solver": SOLVER,
            "formula": hardness.formula,
            "conflicts": measured.conflicts,
            "finished": measured.satisfiable is not None,
            "requested": hardness.requested,
            "budget": hardness.budget,
            "coatom": {"steps": work.steps, "finished": work.satisfiable is not None},
        },
        "left_out": _export(problem, folder, most_bytes, limits),
        "unchecked": [files.SOURCE] if (folder / files.SOURCE).exists() else [],
    }
    manifest = files.write_manifest(folder, problem, answer, details)
    if not (verdict := files.verify_benchmark(folder, time_limit=limits.seconds_left())):
        raise EngineError(f"the new benchmark fails its check ({verdict.statement}); please report this")
    return manifest


def _export(problem: Problem, folder: Path, most_bytes: int, limits: Limits) -> dict[str, str]:
    """Write the exports that fit, and return the reason for each of the others."""
    left_out = {}
    for name, format in limits.watch(files.exports_of(problem.task).items(), 1):
        question, syntax = files.export_question(problem, format), SYNTAXES[format]
        if problem.task == "enumerate":
            left_out[name] = "an enumeration is not a single solver call"
        elif format == "asp" and most_bytes >= EXPORT_LIMIT:
            write(question, syntax, folder / name, limits)
        elif (clauses := estimated_clauses(question, syntax)) > most_bytes:  # which spares the estimate's walk
            left_out[name] = f"about {clauses} clauses, above the export limit of {most_bytes} bytes"
        elif (size := estimated_bytes(question, syntax, limits)) > most_bytes:
            left_out[name] = f"about {size} bytes, above the export limit of {most_bytes}"
        else:
            write(question, syntax, folder / name, limits)
    return left_out
