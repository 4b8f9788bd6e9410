"""Run every engine that applies, also through the reductions, and compare.

No engine is trusted. Every set that any of them shows is verified, and only a verified set can convict another engine:
of missing it, of a "no" that it refutes, or of a lower bound above its size.
"""

from __future__ import annotations

import random
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import islice
from typing import Any

from ..core.errors import EngineError, Undecided, shortage_behind
from ..core.horn import HornFormula
from ..core.hypergraph import Hypergraph, Label
from ..core.limits import Limits
from ..core.question import Question
from ..core.results import Result, Status, describe
from ..enumeration import Enumeration
from ..listing import minimal_stopping_sets
from ..reductions.horn import compile_horn
from ..reductions.protocol import Labels, Reduction
from ..reductions.regular import linear_regular
from ..reductions.split import split
from ..reductions.uniform import three_uniform
from ..solver.engines.protocol import Listing, Task
from ..solver.engines.registry import ENGINES, engine_named
from ..solver.options import no_option_warnings
from ..tasks import extend, minimum, omitted
from .judging import Fault, Judge, extends
from .report import CrossCheck, Trial

Lister = Callable[[float], Iterable[Labels]]
"""The sets of a family, within so many seconds."""

MOST_SETS = 200_000
"""Families are held in memory, so a longer one is compared only this far."""
MOST_HORN_LITERALS = 100_000
RANDOM_QUESTIONS = 4
ALSO_PLAIN = ("sat", "cpsat", "search")
"""These engines always run without presolve as well. The others do so where presolve would leave them nothing."""
NO_ENGINE = ("presolve", "none")
"""What a result names if no engine ran. Each is one opinion, however many engines it answered for."""


class Comparison:
    """Collects the trials and faults of one cross-check. Its family is the sets that avoid P and hold N."""

    def __init__(
        self,
        hypergraph: Hypergraph,
        max_size: int | None,
        limits: Limits,
        in_coatom: Labels = frozenset(),
        in_stopping_set: Labels = frozenset(),
    ) -> None:
        self._hypergraph, self._max_size, self._limits = hypergraph, max_size, limits
        self._restriction: dict[str, Any] = {"in_coatom": in_coatom, "in_stopping_set": in_stopping_set}
        self._is_in_family = partial(extends, in_coatom, in_stopping_set)
        self._judge = Judge(hypergraph)
        self._trials: list[Trial] = []
        self._faults: list[Fault] = []
        self._complete: dict[str, set[Labels]] = {}
        self._refusals: list[tuple[str, Callable[[Labels], bool]]] = []
        """Who claimed that no minimal stopping set has which property."""
        self._answered_instead: dict[tuple[str, str], str] = {}
        """For a question and a source whose engine never ran: which of NO_ENGINE answered."""

    def judge_list(self, listed: Iterable[Iterable[Label]], reference: Lister | None = None) -> CrossCheck:
        seen = self._complete["the list"] = set()
        self._faults += self._judge.faults_in("the list", listed, seen, self._is_in_family)
        self._run("family", "auto", partial(self._family, reference or self._sets("auto"), len(seen) + MOST_SETS), 1)
        return self._verdict(answers_needed=1)

    def compare_families(self, listers: Mapping[str, Lister]) -> CrossCheck:
        self._list(listers, 1)
        return self._verdict(answers_needed=2)

    def _list(self, listers: Mapping[str, Lister], parts_of_the_time: int) -> None:
        for done, (source, lister) in enumerate(listers.items()):
            shares = parts_of_the_time * (len(listers) - done)
            self._run("family", source, partial(self._family, lister, MOST_SETS), shares)

    def compare_engines(self) -> CrossCheck:
        listers = {source: self._sets(**settings) for source, settings in self._engines("enumerate").items()}
        if self._max_size is None and not any(self._restriction.values()):  # the reductions change sizes
            listers |= dict(self._reduced_listers())
        self._list(listers, 2)
        questions = list(self._questions(**self._restriction))
        trials = [
            (question, source, partial(self._decide, question, partial(ask, **settings), fits))
            for task, question, ask, fits in questions
            for source, settings in self._engines(task).items()
        ]
        for done, trial in enumerate(trials):
            self._run(*trial, len(trials) - done)
        return self._verdict(answers_needed=2)

    def ask(self, task: Task, question: str, ask: Callable[..., Result], fits: Callable[[Labels], bool]) -> CrossCheck:
        """Put one question to every engine. `fits` tells the sets that answer the question."""
        engines = self._engines(task)
        for done, (source, settings) in enumerate(engines.items()):
            decide = partial(self._decide, question, partial(ask, **settings), fits)
            self._run(question, source, decide, len(engines) - done)
        return self._verdict(answers_needed=2)

    def _engines(self, task: Task) -> dict[str, dict[str, Any]]:
        graph = self._hypergraph.incidence
        fitting = [name for name in ENGINES if not engine_named(name).misfit(Question(graph), task, Listing())]
        engines: dict[str, dict[str, Any]] = {name: {"engine": name} for name in ("auto", *fitting)}
        return engines | {f"plain {name}": {"engine": name, "presolve": False} for name in ALSO_PLAIN}

    def _sets(self, engine: str, presolve: bool = True) -> Lister:
        h, seed = self._hypergraph, self._limits.seed
        return partial(
            minimal_stopping_sets, h, self._max_size, engine, seed=seed, presolve=presolve, **self._restriction
        )

    def _reduced_listers(self) -> Iterator[tuple[str, Lister]]:
        h, through = self._hypergraph, partial(_through, self._limits.seed)
        yield "via split", partial(through, partial(split, h), frozenset)
        if all(len(edge) in (2, 3) for edge in h.edges):
            yield "via split and uniform", partial(through, lambda: split(h).then(three_uniform), frozenset)
            yield "via regular", partial(through, partial(linear_regular, h), frozenset)
        if sum(len(edge) ** 2 for edge in h.edges) <= MOST_HORN_LITERALS:
            formula = HornFormula(
                (({*edge} - {v}, v) for edge in h.incidence.edges for v in edge), range(h.incidence.n)
            )
            closed = partial(compile_horn, formula.without_all_true())
            yield "via horn", partial(through, closed, lambda model: h.complement(h.labels(model)))

    def _questions(
        self, in_coatom: Labels, in_stopping_set: Labels
    ) -> Iterator[tuple[Task, str, Callable[..., Result], Callable[[Labels], bool]]]:
        """Each with the property of the sets that answer it."""
        h, rng = self._hypergraph, random.Random(self._limits.seed)
        known = sorted(self._judge.verified, key=h.indices)
        yield "minimum", "minimum", partial(minimum, h, **self._restriction), self._is_in_family
        for listed in [known, known[1:]] if known else [known]:
            yield "omitted", f"omitted, {len(listed)} listed", partial(omitted, h, listed), not_among(set(listed))
        pairs = {(in_coatom, in_stopping_set): None}
        for turn in range(RANDOM_QUESTIONS if known else 0):
            # Part of one minimal set has an answer. Parts of two lie in a stopping set, and often have none.
            pool = h.indices(rng.choice(known).union(*rng.choices(known, k=turn % 2)))
            inside = h.labels(rng.sample(pool, min(len(pool), 2 + turn)))
            pairs[h.labels(rng.sample(range(len(h.elements)), min(turn // 2, 1))) - inside, inside] = None
        for outside, inside in pairs:
            p, n = (describe(h.elements[v] for v in h.indices(labels)) for labels in (outside, inside))
            yield (
                "extend",
                f"extend, P = {p}, N = {n}",
                partial(extend, h, outside, inside),
                partial(extends, outside, inside),
            )

    def _run(self, question: str, source: str, work: Callable[[str, float], str | None], shares: int) -> None:
        started = time.monotonic()
        # Most trials end early, so each may take three shares of what is left.
        seconds = max(0, self._limits.deadline - started) * (1 if shares == 1 else min(0.5, 3 / shares))
        try:
            with no_option_warnings():  # every engine gets the seed, whether it uses one or not
                answer = work(source, seconds)
        except Undecided:
            answer = None
        except EngineError as error:
            answer = None if shortage_behind(error) else "crashed"
            if answer:
                self._faults.append(Fault(source, "crashed", detail=f"on {question}: {error}"))
        self._trials.append(Trial(question, source, answer, time.monotonic() - started))

    def _family(self, lister: Lister, most: int, source: str, seconds: float) -> str | None:
        seen: set[Labels] = set()
        listed = lister(seconds)
        if isinstance(listed, Enumeration) and listed.engine in NO_ENGINE:
            self._answered_instead["family", source] = listed.engine
        sets = Limits.start(seconds).watch(islice(listed, most), every=16)
        for fault in self._judge.faults_in(source, sets, seen, self._is_in_family):
            self._faults.append(fault)
        if len(seen) == most:
            return None
        self._complete[source] = seen
        return f"{len(seen)} sets"

    def _decide(
        self, question: str, task: Callable[..., Result], fits: Callable[[Labels], bool], source: str, seconds: float
    ) -> str | None:
        result = task(time_limit=seconds, seed=self._limits.seed)
        if result.engine == "presolve" and source in ENGINES and source not in ALSO_PLAIN:
            result = task(time_limit=max(0, seconds - result.seconds), seed=self._limits.seed, presolve=False)
        if result.engine in NO_ENGINE:
            self._answered_instead[question, source] = result.engine
        if result.stopping_set is not None:
            self._faults += self._judge.faults_in(source, [result.stopping_set], set())
        if (bound := result.lower_bound) is not None:
            self._refusals.append((f"{source} on {question}", lambda found: fits(found) and len(found) < bound))
        if result.status == "no":
            self._refusals.append((f"{source} on {question}", fits))
        return None if result.status == "unknown" else str(result.upper_bound or result.status)

    def _verdict(self, answers_needed: int) -> CrossCheck:
        faults = self._faults
        for source, seen in self._complete.items():
            missing = self._judge.missing_from(source, seen, self._max_size)
            faults += (fault for fault in missing if self._is_in_family(fault.stopping_set or frozenset()))
        for source, refuted_by in self._refusals:
            if (found := next(filter(refuted_by, self._judge.verified), None)) is not None:
                faults.append(Fault(source, "wrong_answer", found, detail="refutes it"))
        answered_by = {trial.question: set[str]() for trial in self._trials}
        for trial in self._trials:
            if trial.answer is not None:
                answered_by[trial.question].add(
                    self._answered_instead.get((trial.question, trial.source), trial.source)
                )
        is_confirmed = min(map(len, answered_by.values())) >= answers_needed
        status: Status = "no" if faults else "yes" if is_confirmed else "unknown"
        return CrossCheck(status, tuple(self._trials), tuple(faults))


def _through(
    seed: int, reduce: Callable[[], Reduction], finish: Callable[[Any], Labels], seconds: float
) -> Iterator[Labels]:
    reduction = reduce()
    extras = set(reduction.extras)
    for found in minimal_stopping_sets(reduction.target, time_limit=seconds, seed=seed):
        if found not in extras:
            yield finish(reduction.inverse(found))


def not_among(listed: set[Labels]) -> Callable[[Labels], bool]:
    return lambda found: found not in listed
