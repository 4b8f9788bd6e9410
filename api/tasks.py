"""The questions that have one answer. Every set is checked by the trusted base before it is returned."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from .answering import Answering
from .core.bounds import Bounds
from .core.errors import InputError, Undecided
from .core.files.origin import FilePath
from .core.hypergraph import Hypergraph, Label
from .core.incidence import Members
from .core.kinds import ALL, MINIMAL, kind_of
from .core.limits import Limits
from .core.question import Question
from .core.results import Interrupted, Result, Status
from .core.tuning import TUNING
from .each_element import minimum_for_each
from .enumerate.shrink import Shrinker
from .solver.advice import advice_on
from .solver.checking import flaw_in, require_fit
from .solver.options import Options
from .solver.plan import simplified
from .solver.run import Run

NO_COATOM = "there is no nonempty stopping set, so no coatom"
NO_EXTENSION = "no minimal stopping set contains N and avoids P"


def check(
    hypergraph: Hypergraph, stopping_set: Iterable[Label] | None = None, *, coatom: Iterable[Label] | None = None
) -> Result:
    """Is this a minimal stopping set, or this a coatom? A "no" has a `reason`, a `defect` and a `witness`."""
    answering = _without_an_engine(hypergraph, "verify")
    if stopping_set is not None and coatom is None:
        members = hypergraph.indices(stopping_set, "the stopping set")
    elif coatom is not None and stopping_set is None:
        members = tuple(sorted(set(range(hypergraph.incidence.n)).difference(hypergraph.indices(coatom, "the coatom"))))
    else:
        raise InputError("give either a stopping set or a coatom")
    flaw = flaw_in(hypergraph.incidence, members)
    return answering.flawed(members, flaw) if flaw else answering.result("yes", members)


def find(hypergraph: Hypergraph, *, seed: int = 0) -> Result:
    """Some coatom, in polynomial time, or "no" if there is none."""
    answering = _without_an_engine(hypergraph, "peeling")
    found = Shrinker(hypergraph.incidence, Limits.start(seed=seed)).shrink(range(hypergraph.incidence.n))
    return answering.result("yes", found) if found else answering.result("no", reason=NO_COATOM)


def extend(
    hypergraph: Hypergraph,
    in_coatom: Iterable[Label] = (),
    in_stopping_set: Iterable[Label] = (),
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    threads: int | None = None,
    seed: int = 0,
    sat_solver: str | None = None,
    presolve: bool = True,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    client: Any = None,
    explain: bool = False,
) -> Result:
    """Is there a coatom that contains `in_coatom` (P) and whose complement contains `in_stopping_set` (N)?

    With `explain`, a no has a `conflict`, unless the time limit comes first. An "unknown" has `advice`.
    """
    limits = Limits.start(time_limit, threads, seed)
    options = Options(engine, limits, sat_solver, presolve, certificate, checkpoint, client)
    question = Question.of(hypergraph, in_coatom=in_coatom, in_stopping_set=in_stopping_set)
    answering = Answering(hypergraph, run := Run(question, "extend", options))
    is_decided = False

    def decide() -> Result:
        nonlocal is_decided
        found, is_decided = run.extend(), True
        answering.certify(_status(found), stopping_set=found)
        if found is not None:
            return answering.result("yes", found)
        return _explained(answering, question, options) if explain else answering.result("no", reason=NO_EXTENSION)

    return answering.attempt(decide, lambda: {} if is_decided else {"advice": advice_on(run)})


def _explained(answering: Answering, question: Question, options: Options) -> Result:
    from .solver.extending import least_conflict

    try:
        outside, inside = map(answering.hypergraph.labels, least_conflict(question, options))
    except Undecided as limit:
        return answering.result("no", reason=f"{NO_EXTENSION}; {limit} before that was explained")
    except KeyboardInterrupt:
        raise Interrupted(answering.result("no", reason=f"{NO_EXTENSION}; the explanation was interrupted")) from None
    return answering.result("no", reason=NO_EXTENSION, conflict={"in_stopping_set": inside, "in_coatom": outside})


def minimum(
    hypergraph: Hypergraph,
    at_most: int | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    threads: int | None = None,
    seed: int = 0,
    sat_solver: str | None = None,
    presolve: bool = True,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    client: Any = None,
    punctured: Iterable[Label] = (),
    shortened: Iterable[Label] = (),
    codewords: bool = False,
    in_coatom: Iterable[Label] = (),
    in_stopping_set: Iterable[Label] = (),
    minimal: bool = True,
    each: bool = False,
) -> Result:
    """A smallest nonempty stopping set, whose size is the stopping distance; or, with `at_most`, any that small.

    No set holds a `shortened` element. A set may hold `punctured` ones, but no size counts them. If they alone hold a
    stopping set, the distance is 0, and the result's `decoding_starts` is false.

    With `codewords` it is a lightest nonzero codeword instead, whose size is the minimum distance.
    An "unknown" of the search still writes the `certificate`, of its bounds, if it has `certified_up_to`.

    Only sets that hold `in_stopping_set` (N) and avoid `in_coatom` (P) count. With `each`, the result's `each` has that
    minimum for every element in turn. A set that must hold an element must also be minimal, unless `minimal` is false.
    """
    limits = Limits.start(time_limit, threads, seed)
    sets = {"in_coatom": in_coatom, "in_stopping_set": in_stopping_set, "punctured": punctured, "shortened": shortened}
    question = Question.of(hypergraph, kind_of(minimal, codewords), at_most, **sets)
    if question.kind == ALL and not (question.in_stopping_set or each):  # a smallest set is then minimal by itself
        question = replace(question, kind=MINIMAL)
    if each and (certificate is not None or checkpoint is not None):
        raise InputError("--each asks many questions, and a certificate or a checkpoint holds only one")
    options = Options(engine, limits, sat_solver, presolve, certificate, checkpoint, client)
    if each:
        return minimum_for_each(hypergraph, Run(question, "minimum", options))
    return minimum_of(hypergraph, simplified(question, "minimum", options), options)


def minimum_of(hypergraph: Hypergraph, question: Question, options: Options) -> Result:
    """For any kind of set."""
    run, at_most = Run(question, "minimum", options), question.max_size
    answering, bounds = Answering(hypergraph, run), Bounds(question)
    sought = question.kind.least_noun(bool(question.in_stopping_set))
    sought += " that contains N and avoids P" * question.is_restricted

    def progress() -> dict[str, Any]:
        upper = None if bounds.upper == math.inf else int(bounds.upper)
        return {"members": bounds.best, "lower_bound": int(bounds.lower), "upper_bound": upper}

    def decide() -> Result:
        run.minimize(bounds)
        require_fit(bounds.settled)
        found = bounds.best if at_most is None or bounds.upper <= at_most else None
        answering.certify(_status(found), stopping_set=found)
        if bounds.best is None and bounds.lower > bounds.graph.size_of(range(bounds.graph.n)):
            none = f"there is no {sought}" if question.kind.rules.is_even or question.is_restricted else NO_COATOM
            return answering.result(
                "no", reason=f"no {sought} avoids the shortened elements" if question.shortened else none
            )
        if at_most is not None and bounds.upper > at_most:
            reason = f"every {sought} has more than {at_most} elements"
            reason += " that are not punctured" if question.punctured else ""
            reason += ", or holds a shortened one" if question.shortened else ""
            return answering.result("no", reason=reason, **{**progress(), "members": None})
        return answering.result("yes", **progress())

    def certified_progress() -> dict[str, Any]:
        details = progress()
        if bounds.best is not None and answering.confirmed_in_time(bounds.best) is None:
            details |= {"members": None, "upper_bound": None}
        if (size := answering.proved_size) is None or (size := min(size, bounds.wanted)) < 0:
            return details
        is_written = answering.certify("no", is_partial=True, max_size=size, larger_set=details["members"])
        return details | {"certified_up_to": size if is_written else None}

    return answering.attempt(decide, certified_progress)


def omitted(
    hypergraph: Hypergraph,
    known_stopping_sets: Iterable[Iterable[Label]],
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    threads: int | None = None,
    seed: int = 0,
    sat_solver: str | None = None,
    presolve: bool = True,
    certificate: FilePath | None = None,
) -> Result:
    """Are all these sets minimal stopping sets, and is there another? A repeated set counts once.

    A "no" with an `offending_index` means that this set of the list is not one; without, that the list is complete.
    """
    options = Options(engine, Limits.start(time_limit, threads, seed), sat_solver, presolve, certificate)
    answering = Answering(hypergraph, run := Run(Question.of(hypergraph), "omitted", options))
    if not isinstance(known_stopping_sets, Iterable):
        raise InputError(f"the list must be a collection of sets, not {type(known_stopping_sets).__name__}")
    known: list[Members] = []
    for labels in known_stopping_sets:
        known.append(hypergraph.indices(labels, f"the set at index {len(known)} of the list"))

    def decide() -> Result:
        is_long = sum(map(len, known)) > TUNING.members_checked_in_python
        for index in run.limits.watch(run.unconfirmed(known) if is_long else range(len(known)), 1):
            if flaw := flaw_in(hypergraph.incidence, known[index]):
                run.engine = "verify"
                answering.certify("no", known, offending_index=index)
                return answering.flawed(known[index], flaw, offending_index=index)
        found = run.omitted(known)
        require_fit(found not in known)
        if found is None:
            answering.certify("no", known, counts=tuple(sorted(Counter(map(len, set(known))).items())))
            return answering.result("no", reason="the list is complete")
        answering.certify("yes", known, stopping_set=found)
        return answering.result("yes", found)

    return answering.attempt(decide)


def _without_an_engine(hypergraph: Hypergraph, method: str) -> Answering:
    run = Run(Question.of(hypergraph), "extend", Options("auto", Limits()))
    run.engine = method
    return Answering(hypergraph, run)


def _status(found: Members | None) -> Status:
    return "no" if found is None else "yes"
