"""Certified benchmarks: draw a problem, shuffle it, write its certificate, and check the folder as a user would.

A planted solution is the certificate of its yes. An instance depends only on the family, size, answer and seed. Solvers
are asked only for facts that they cannot choose: whether a source has a solution, and a stopping distance.
"""

from __future__ import annotations

import random
import tempfile
import warnings
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, cast

from ..core.errors import EngineError, InputError, InputWarning, Undecided
from ..core.files.origin import FilePath
from ..core.limits import Limits, whole_number
from ..core.results import Result
from ..listing import minimal_stopping_sets
from ..reductions.families.sources import one_in_three_cnf
from ..reductions.families.table import FAMILIES, Drawn, Family, Problem
from ..solver.claims import claim_about
from ..solver.engines.protocol import Task
from ..solver.export import SYNTAXES
from ..solver.export.encoding import estimated_bytes, write
from ..solver.methods.one_shot import estimated_clauses
from ..solver.options import Options, no_option_warnings
from ..solver.prover import write_certificate
from ..solver.run import Run
from ..solver.search_proof import log_of_roots, write_search_certificate
from ..tasks import extend, minimum
from . import folder as files
from .folder import seconds_left
from .hardness import SOLVER, Effort, completeness_cnf, effort, tour_effort, tuned_size
from .own_work import own_effort, own_work

EXPORT_LIMIT = 10_000_000
MEASURED_CONFLICTS = 5_000
"""Unless a number of conflicts is requested, the reference solver stops here."""
REFERENCE_FORMULA = {
    "one-in-three": "the direct CNF of the one-in-three source",
    "cubic graph": "the degree clauses of the cubic graph, with subtour cuts added as they are violated",
    "code": "the question's CNF export",
    "matrix": "the clauses of the engine sat; a call of the solver counts as a conflict",
    "enumeration": "the stopping clauses, with every minimal stopping set blocked",
}


def generate(
    family: str,
    path: FilePath,
    seed: int = 0,
    *,
    size: int | None = None,
    conflicts: int | None = None,
    answer: str = "yes",
    export_limit: int = EXPORT_LIMIT,
    time_limit: float | None = None,
    threads: int | None = None,
) -> dict[str, Any]:
    """Write a certified benchmark to a new folder, and return its manifest. Give either `size` or `conflicts`.

    Exports of more than about `export_limit` bytes are left out; the ASP program, which is linear, only if that limit
    is below the default. At the time limit it raises `Undecided`, and writes nothing.
    """
    sizes = _sizes(family, answer, size, conflicts)
    export_limit = whole_number("the export limit", export_limit)
    request = _Request(family, answer, whole_number("the seed", seed), Limits.start(time_limit, threads))
    budget = MEASURED_CONFLICTS if conflicts is None else 4 * conflicts + 100
    try:
        with files.new_folder(path) as folder, no_option_warnings():
            if size is None:
                size = tuned_size(sizes, conflicts or 0, lambda n: request.effort(request.drawn(n), budget).conflicts)
            drawn = request.drawn(size)
            problem = request.problem(drawn)
            files.write_problem(folder, problem)
            if request.family.kind == "one-in-three":
                files.write_source(folder, size, one_in_three_cnf(drawn[0]))
            request.certify(problem, folder)
            measured, work = request.effort(drawn, budget, problem), own_work(problem, request.limits)
            if {measured.satisfiable, work.satisfiable} - {None, answer == "yes" and problem.task != "enumerate"}:
                raise EngineError("a solver contradicts the certified answer; please report this")
            details = {
                "family": family,
                "seed": int(seed),
                "parameters": {"size": int(size), "size_counts": request.family.unit, **request.family.constants},
                "hardness": {
                    "solver": SOLVER,
                    "formula": REFERENCE_FORMULA[request.family.kind],
                    "conflicts": measured.conflicts,
                    "finished": measured.satisfiable is not None,
                    "requested": conflicts and int(conflicts),
                    "coatom": {"steps": work.steps, "finished": work.satisfiable is not None},
                },
                "left_out": _export(problem, folder, export_limit, request.limits),
                "unchecked": [files.SOURCE] if request.family.kind == "one-in-three" else [],
            }
            manifest = files.write_manifest(folder, problem, answer, details)
            if not (verdict := files.verify_benchmark(folder, time_limit=seconds_left(request.limits))):
                raise EngineError(f"the new benchmark fails its check ({verdict.statement}); please report this")
    except Undecided as limit:
        raise Undecided(f"{family} with seed {seed} was not certified, and nothing was written: {limit}") from None
    if conflicts is not None and not conflicts / 2 <= measured.conflicts <= 2 * conflicts:
        closest = f"the closest, {size}, needs {'' if measured.satisfiable is not None else 'at least '}"
        message = f"no size that was tried needs about {conflicts} conflicts; {closest}{measured.conflicts}"
        warnings.warn(message, InputWarning, stacklevel=2)
    return manifest


def _sizes(family: str, answer: str, size: int | None, conflicts: int | None) -> range:
    """The sizes at which the family has this answer, once the request is known to make sense."""
    if not isinstance(family, str) or family not in FAMILIES:
        raise InputError(f"there is no family {family!r}; choose one of {', '.join(FAMILIES)}")
    if answer not in ("yes", "no"):
        raise InputError(f'the answer must be "yes" or "no", not {answer!r}')
    if (sizes := FAMILIES[family].sizes.get(answer)) is None:
        others = ", ".join(name for name, other in FAMILIES.items() if answer in other.sizes)
        raise InputError(f"every instance of {family} has the answer yes; for a no, choose one of {others}")
    if (size is None) == (conflicts is None):
        raise InputError("give either a size or a number of conflicts")
    if size is None:
        whole_number("the number of conflicts", conflicts, 1, 10**8)
    elif whole_number("the size", size) not in sizes.as_range():
        raise InputError(f"{family} has the answer {answer} with {sizes} {FAMILIES[family].unit}, but not with {size}")
    return sizes.as_range()


@dataclass(frozen=True)
class _Request:
    name: str
    answer: str
    seed: int
    limits: Limits

    @property
    def family(self) -> Family:
        return FAMILIES[self.name]

    def _random(self, purpose: str) -> random.Random:
        """A text seed goes through SHA-512, so it does not depend on PYTHONHASHSEED."""
        return random.Random(f"{self.family.kind} {self.answer} {self.seed} {purpose}")

    def _settings(self) -> dict[str, Any]:
        return {"time_limit": seconds_left(self.limits), "threads": self.limits.threads}

    def drawn(self, size: int) -> Drawn:
        """A random source that is not planted is drawn again until it has no solution."""
        rng, yes = self._random(f"size {size}"), self.answer == "yes"
        while True:
            self.limits.check()
            if (drawn := self.family.draw(size, yes, rng)) is None:
                continue
            if yes or not self._is_solvable(drawn):
                return drawn

    def _is_solvable(self, drawn: Drawn) -> bool:
        """The other kinds of source are built to be a no."""
        if self.family.kind == "matrix":
            h, inside = (problem := self.family.problem(*drawn)).hypergraph, problem.in_stopping_set
            return _decided(extend(h, (), h.labels(inside), **self._settings())).status == "yes"
        return self.family.kind == "one-in-three" and bool(self.effort(drawn, 0).satisfiable)

    def problem(self, drawn: Drawn) -> Problem:
        problem = self.family.problem(*drawn).shuffled(self._random("names"))
        if problem.task != "minimum":
            return problem
        smallest = _decided(minimum(problem.hypergraph, **self._settings())).stopping_set or ()
        return replace(problem, at_most=len(smallest) - (self.answer == "no"))

    def effort(self, drawn: Drawn, budget: int, problem: Problem | None = None) -> Effort:
        """The reference solver's. `problem` saves building the source's problem again."""
        source, _ = drawn
        if self.family.kind == "one-in-three":
            return effort(one_in_three_cnf(source), budget, self.limits)
        if self.family.kind == "cubic graph":
            return tour_effort(source, budget, self.limits)
        problem = problem or self.problem(drawn)
        if self.family.kind == "matrix":
            return own_effort(problem, budget, self.limits)
        h = problem.hypergraph
        if self.family.kind == "enumeration":
            sets = sorted(map(h.indices, minimal_stopping_sets(h, **self._settings())))
            return effort(completeness_cnf(h.incidence, sets), budget, self.limits)
        with tempfile.TemporaryDirectory() as folder:
            write(files.export_question(problem), SYNTAXES["cnf"], Path(folder, "cnf"), self.limits)
            lines = Path(folder, "cnf").read_text(encoding="utf-8").splitlines()
        clauses = [[*map(int, line.split()[:-1])] for line in lines if not line.startswith(("c", "p"))]
        return effort(clauses, budget, self.limits)

    def certify(self, problem: Problem, folder: Path) -> None:
        """A proof's bytes do not depend on the clock."""
        h, question, limits = problem.hypergraph, problem.question, self.limits
        sets, found = problem.known, problem.solution
        if problem.task == "minimum":
            found = h.indices(_decided(minimum(h, problem.at_most, **self._settings())).stopping_set or ()) or None
        elif problem.task == "enumerate":
            sets, found = sorted(map(h.indices, minimal_stopping_sets(h, **self._settings()))), None
            files.write_sets(folder / files.SETS, h, sets)
        status = self.answer if problem.task != "minimum" else "yes" if found else "no"
        claim, path = claim_about(question, problem.task, status, stopping_set=found), folder / files.CERTIFICATE
        run = Run(question, cast(Task, problem.task), Options("auto", limits, certificate=path))
        if found or problem.task == "omitted" or run.proof_kind == "stages":
            write_certificate(path, h, question, claim, sets, limits, argument=problem.argument)
        else:
            is_list = problem.task == "enumerate"
            claim = replace(claim, counts=tuple(sorted(Counter(map(len, sets)).items())) if is_list else None)
            write_search_certificate(path, h, question, claim, log_of_roots(question, sets), is_list, limits)


def _decided(result: Result) -> Result:
    if result.status == "unknown":
        raise Undecided(result.reason or "undecided")
    return result


def _export(problem: Problem, folder: Path, most_bytes: int, limits: Limits) -> dict[str, str]:
    """Write the exports that fit, and return the reason for each of the others."""
    left_out = {}
    question = files.export_question(problem)
    clauses = estimated_clauses(problem.hypergraph.incidence) if problem.task == "extend" else 0
    for name, syntax in limits.watch(files.EXPORTS.items(), 1):
        if problem.task == "enumerate":
            left_out[name] = "an enumeration is not a single solver call"
        elif syntax is SYNTAXES["asp"] and most_bytes >= EXPORT_LIMIT:
            write(question, syntax, folder / name, limits)
        elif syntax is not SYNTAXES["asp"] and clauses > most_bytes:  # which spares the estimate's walk over them
            left_out[name] = f"about {clauses} clauses, above the export limit of {most_bytes} bytes"
        elif (size := estimated_bytes(question, syntax, limits)) > most_bytes:
            left_out[name] = f"about {size} bytes, above the export limit of {most_bytes}"
        else:
            write(question, syntax, folder / name, limits)
    return left_out
