"""Certified benchmarks: draw a problem, shuffle it, write its certificate, and check the folder as a user would.

A planted solution is the certificate of its yes. An instance depends only on the family, size, answer and seed. Solvers
are asked only for facts that they cannot choose: whether a source has a solution, and a stopping distance.
"""

from __future__ import annotations

import random
import warnings
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..core.errors import InputError, InputWarning, Undecided
from ..core.files.origin import FilePath
from ..core.limits import Limits, whole_number
from ..listing import minimal_stopping_sets
from ..reductions.families.sources import one_in_three_cnf
from ..reductions.families.table import FAMILIES, Drawn, Family, Problem
from ..solver.claims import claim_about
from ..solver.options import no_option_warnings
from ..solver.prover import write_certificate
from ..tasks import extend, minimum
from . import folder as files
from .finishing import (
    CNF_EXPORT,
    EXPORT_LIMIT,
    OWN_CLAUSES,
    Hardness,
    checked_budget,
    decided,
    export_effort,
    finish,
    settings_of,
    solve_and_certify,
)
from .hardness import Effort, completeness_cnf, effort, tour_effort, tuned_size
from .own_work import own_effort

REFERENCE_FORMULA = {
    "one-in-three": "the direct CNF of the one-in-three source",
    "cubic graph": "the degree clauses of the cubic graph, with subtour cuts added as they are violated",
    "code": CNF_EXPORT,
    "matrix": OWN_CLAUSES,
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
    hardness_budget: int | None = None,
) -> dict[str, Any]:
    """Write a certified benchmark to a new folder, and return its manifest. Give either `size` or `conflicts`.

    Exports of more than about `export_limit` bytes are left out; the ASP program, which is linear, only if that limit
    is below the default. At the time limit it raises `Undecided`, and writes nothing. The count of hardness stops at
    `hardness_budget` conflicts, by default 5,000.
    """
    sizes = _sizes(family, answer, size, conflicts)
    export_limit = whole_number("the export limit", export_limit)
    request = _Request(family, answer, whole_number("the seed", seed), Limits.start(time_limit, threads))
    budget = checked_budget(hardness_budget)
    most_conflicts = budget if conflicts is None else 4 * conflicts + 100
    try:
        with files.new_folder(path) as folder, no_option_warnings():
            if size is None:
                size = tuned_size(
                    sizes, conflicts or 0, lambda n: request.effort(request.drawn(n), most_conflicts).conflicts
                )
            drawn = request.drawn(size)
            problem = request.problem(drawn)
            files.write_problem(folder, problem)
            if request.family.kind == "one-in-three":
                files.write_source(folder, size, one_in_three_cnf(drawn[0]))
            request.certify(problem, folder)
            measured = request.effort(drawn, most_conflicts, problem)
            hardness = Hardness(REFERENCE_FORMULA[request.family.kind], measured, budget, conflicts and int(conflicts))
            parameters = {"size": int(size), "size_counts": request.family.unit, **request.family.constants}
            origin = {"family": family, "seed": int(seed), "parameters": parameters}
            manifest = finish(folder, problem, answer, origin, hardness, export_limit, request.limits)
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

    def drawn(self, size: int) -> Drawn:
        """A random source that is not planted is drawn again until it has the answer."""
        rng, yes = self._random(f"size {size}"), self.answer == "yes"
        while True:
            self.limits.check()
            if (drawn := self.family.draw(size, yes, rng)) is None:
                continue
            is_random = drawn[1] is None and self.family.kind in ("matrix", "one-in-three")
            if not is_random or self._is_solvable(drawn) == yes:
                return drawn

    def _is_solvable(self, drawn: Drawn) -> bool:
        if self.family.kind == "matrix":
            h, inside = (problem := self.family.problem(*drawn)).hypergraph, problem.in_stopping_set
            return decided(extend(h, (), h.labels(inside), **settings_of(self.limits))).status == "yes"
        return bool(self.effort(drawn, 0).satisfiable)

    def problem(self, drawn: Drawn) -> Problem:
        problem = self.family.problem(*drawn).shuffled(self._random("names"))
        if problem.task != "minimum":
            return problem
        smallest = decided(minimum(problem.hypergraph, **settings_of(self.limits))).stopping_set or ()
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
            sets = sorted(map(h.indices, minimal_stopping_sets(h, **settings_of(self.limits))))
            return effort(completeness_cnf(h.incidence, sets), budget, self.limits)
        return export_effort(problem, budget, self.limits)

    def certify(self, problem: Problem, folder: Path) -> None:
        """What the construction knows spares the solving."""
        if problem.solution or problem.argument:
            claim = claim_about(problem.question, problem.task, self.answer, stopping_set=problem.solution)
            h, path = problem.hypergraph, folder / files.CERTIFICATE
            write_certificate(path, h, problem.question, claim, problem.known, self.limits, argument=problem.argument)
        else:
            solve_and_certify(problem, folder, self.limits)
