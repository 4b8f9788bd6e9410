"""Many extension questions about one graph, which share presolve and a solver; and the explanation of a no."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ..core.batch import Batch
from ..core.errors import GaveWay
from ..core.incidence import Members
from ..core.limits import Limits
from ..core.question import Question
from . import choice
from .engines.incremental import IncrementalEngine
from .engines.protocol import Listing
from .methods.set_solver import SetSolver
from .options import Options, no_option_warnings
from .plan import warn_of_unused
from .presolve.reduced import presolve, unreduced
from .run import Run


@dataclass(frozen=True)
class _LastingLimits(Limits):
    """Those of what outlives a question. They pass each check on to the limits of the current one."""

    current: list[Limits] = field(default_factory=list)

    def check(self) -> None:
        self.current[0].check()


class Extensions:
    """An engine that keeps no solver answers each question afresh. So do the others of `auto`, if its first gives way.

    `run.engine` says what answered last.
    """

    def __init__(self, question: Question, options: Options) -> None:
        self._question, self._options, self._requested = question, options, choice.requested(options)
        self.run = Run(question, "extend", options)
        self._limits = _LastingLimits(threads=options.limits.threads, seed=options.limits.seed, current=[Limits()])
        self._is_prepared = False
        self._solver: SetSolver | None = None
        if self._requested:
            warn_of_unused(options, [self._requested], "extend", self._requested.gains_by_presolve(question, "extend"))

    def find(self, outside: Members, inside: Members, deadline: float = math.inf) -> Members | None:
        """A minimal stopping set that avoids the first set and holds the second."""
        limits = self._limits.current[0] = replace(self._options.limits, deadline=deadline)
        try:
            with suppress(GaveWay):
                return self._from_solver(outside, inside)
        except BaseException:
            self.close()  # it may have been stopped anywhere
            raise
        question = replace(self._question, in_coatom=outside, in_stopping_set=inside)
        run = Run(question, "extend", replace(self._options, limits=limits))
        try:
            with no_option_warnings():
                found = run.extend()
        finally:
            self.run.engine = run.engine
        return found and question.lift_one(found)

    def _from_solver(self, outside: Members, inside: Members) -> Members | None:
        if not self._is_prepared:
            self._prepare()
        if self._solver is None and self._rest.n:
            raise GaveWay("this engine keeps no solver")
        self.run.engine, probed = "presolve" if self._rest.is_presolved else "none", self._probed
        if probed.total and (answer := next(probed.holding(inside).avoiding(outside).sets(), None)):
            return answer
        class_of = self._class_of
        needed, barred = {class_of[v] for v in inside}, {class_of[v] for v in outside} - {-1}
        if self._solver is None or -1 in needed:
            return None
        self.run.engine = self._engine_name
        found = self._solver.find(tuple(sorted(needed)), tuple(sorted(barred)))
        return found and self._rest.lift_one(found)

    def _prepare(self) -> None:
        question, options = self._question, self._options
        self.run.engine, engine = "presolve", self._requested or choice.polynomial(question, "extend", Listing())
        if options.presolve and (engine is None or engine.is_incremental):
            self._rest, self._probed = presolve(question, self._limits)
        else:
            self._rest, self._probed = unreduced(question, self._limits), Batch.of([])
        self._class_of, asked = self._rest.class_of.tolist(), question.about(self._rest.graph)
        engine = engine or choice.for_many_extensions(asked.graph)
        engine = engine if options.presolve else engine.plain()
        if self._rest.n and isinstance(engine, IncrementalEngine) and engine.is_incremental:
            with suppress(GaveWay):
                self._solver = engine.open(asked, self._limits, takes_more=True)
        self._engine_name, self._is_prepared = engine.name, True

    def close(self) -> None:
        solver, self._solver, self._is_prepared = self._solver, None, False
        if solver:
            solver.close()


def least_conflict(question: Question, options: Options) -> tuple[Members, Members]:
    """Parts of the P and the N of a no that are still a no, and from which no element can go.

    Fewer requirements admit more sets, so an element that is needed once stays needed. It first tries to drop many at a
    time, since a conflict is often a small part of the question.
    """
    options = Options(options.engine, options.limits, options.sat_solver, options.presolve)
    with no_option_warnings():
        extensions = Extensions(Question(question.whole), options)
    barred, kept = set(question.in_coatom), [*question.in_coatom, *question.in_stopping_set]

    def split(elements: list[int]) -> tuple[Members, Members]:
        return tuple(v for v in elements if v in barred), tuple(v for v in elements if v not in barred)

    try:
        length = len(kept)
        while length:
            first = 0
            while first < len(kept):
                rest = kept[:first] + kept[first + length :]
                if extensions.find(*split(rest), options.limits.deadline) is None:
                    kept = rest
                else:
                    first += length
            length //= 2
    finally:
        extensions.close()
    return split(kept)
