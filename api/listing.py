"""The questions whose answer is a family of sets."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import closing
from typing import Any, Literal, TypedDict, Unpack, overload

from .answering import Answering
from .core.batch import Batches
from .core.errors import InputError, InputWarning, Undecided
from .core.files.origin import FilePath
from .core.hypergraph import Hypergraph, Label
from .core.incidence import Members
from .core.kinds import kind_of
from .core.limits import Limits, whole_number
from .core.question import Question
from .core.results import Result
from .enumerate.patterns import CodewordPatternCounter, PatternCounter
from .enumeration import Enumeration, OrbitEnumeration
from .solver import choice
from .solver.engines.protocol import Listing
from .solver.options import Options
from .solver.plan import simplified
from .solver.run import Run


class _ListKeywords(TypedDict, total=False):
    """For a type checker: the keywords of `minimal_stopping_sets` that leave the type of its items alone."""

    by_size: bool
    threads: int | None
    seed: int
    sat_solver: str | None
    presolve: bool
    certificate: FilePath | None
    checkpoint: FilePath | None
    client: Any
    punctured: Iterable[Label]
    shortened: Iterable[Label]
    minimal: bool
    codewords: bool
    in_coatom: Iterable[Label]
    in_stopping_set: Iterable[Label]


@overload
def minimal_stopping_sets(
    hypergraph: Hypergraph,
    max_size: int | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    orbits: Literal[False] = False,
    **keywords: Unpack[_ListKeywords],
) -> Enumeration[frozenset[Label]]: ...


@overload
def minimal_stopping_sets(
    hypergraph: Hypergraph,
    max_size: int | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    orbits: Literal[True],
    **keywords: Unpack[_ListKeywords],
) -> Enumeration[tuple[frozenset[Label], int]]: ...


@overload
def minimal_stopping_sets(
    hypergraph: Hypergraph,
    max_size: int | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    orbits: bool,
    **keywords: Unpack[_ListKeywords],
) -> Enumeration[Any]: ...


def minimal_stopping_sets(
    hypergraph: Hypergraph,
    max_size: int | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    by_size: bool = False,
    threads: int | None = None,
    seed: int = 0,
    sat_solver: str | None = None,
    presolve: bool = True,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    client: Any = None,
    punctured: Iterable[Label] = (),
    shortened: Iterable[Label] = (),
    minimal: bool = True,
    codewords: bool = False,
    in_coatom: Iterable[Label] = (),
    in_stopping_set: Iterable[Label] = (),
    orbits: bool = False,
) -> Enumeration[Any]:
    """Each minimal stopping set once, up to `max_size`; smallest first if `by_size`, otherwise in no fixed order.

    It yields all nonempty stopping sets if not `minimal`, and all nonzero codewords with `codewords`.
    No set holds a `shortened` element. A set comes with its `punctured` elements, but its size does not count them.
    Only sets that hold `in_stopping_set` (N) and avoid `in_coatom` (P) are listed.
    The certificate is written when the iterator is exhausted.

    With `orbits` it yields pairs: one set of each orbit, and the number of sets in that orbit. The group is that of all
    the automorphisms that keep the punctured and the shortened elements, N and P.

    >>> [length for _, length in minimal_stopping_sets(Hypergraph(["abcd"]), orbits=True)]
    [6]
    """
    if orbits and checkpoint is not None:
        raise InputError("a checkpoint does not record which orbits were listed; list the orbits without one")
    if orbits and certificate is not None:
        raise InputError("a certificate is about the whole list and not its orbits; certify the list without orbits")
    limits = Limits.start(time_limit, threads, seed)
    sets = {"in_coatom": in_coatom, "in_stopping_set": in_stopping_set, "punctured": punctured, "shortened": shortened}
    question = Question.of(hypergraph, kind_of(minimal, codewords), max_size, **sets)
    options = Options(engine, limits, sat_solver, presolve, certificate, checkpoint, client)
    return enumeration_of(hypergraph, simplified(question, "enumerate", options), options, by_size, orbits)


def enumeration_of(
    hypergraph: Hypergraph, question: Question, options: Options, by_size: bool = False, orbits: bool = False
) -> Enumeration[Any]:
    """For any kind of set."""
    run = Run(question, "enumerate", options, Listing(by_size, complete_up_to=question.graph.least_size - 1))
    answering = Answering(hypergraph, run)
    try:
        batches = question.lifted(listed(answering, run))
        if run.journal:
            run.journal.pin_labels(hypergraph.elements)
    except BaseException:
        run.close()
        raise

    def then_report_failed_writes() -> Batches:
        try:
            yield from batches
        except Undecided:
            if run.journal and (failure := run.journal.saving.failure):
                warnings.warn(str(failure), InputWarning, stacklevel=2)
            raise
        answering.deliver(None)

    if orbits:
        from .enumerate.orbits.representatives import one_of_each_orbit

        representatives = one_of_each_orbit(then_report_failed_writes(), question, options.limits)
        return OrbitEnumeration(hypergraph.elements, representatives, run.engine)
    return Enumeration(hypergraph.elements, then_report_failed_writes(), run.engine, journal=run.journal)


def spectrum(
    hypergraph: Hypergraph,
    max_size: int,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    minimal: bool = True,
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
) -> Result:
    """The number of minimal stopping sets of each size up to `max_size`; of all nonempty ones if not `minimal`.

    With `codewords` it counts those, and so gives the low end of the weight distribution.
    An "unknown" has the counts up to `complete_up_to`. No set holds a `shortened` element, and no size counts a
    `punctured` one. With those, the result also has the `patterns` that `error_floor` needs.
    Only sets that hold `in_stopping_set` (N) and avoid `in_coatom` (P) are counted.
    """
    limits, max_size = Limits.start(time_limit, threads, seed), whole_number("the size limit", max_size)
    sets = {"in_coatom": in_coatom, "in_stopping_set": in_stopping_set, "punctured": punctured, "shortened": shortened}
    question = Question.of(hypergraph, kind_of(minimal, codewords), max_size, **sets)
    options = Options(engine, limits, sat_solver, presolve, certificate, checkpoint, client)
    question = simplified(question, "enumerate", options)
    graph = question.graph
    listing = Listing(only_counts=True, complete_up_to=graph.least_size - 1)
    listing.by_size = choice.counts_by_size(options, question, listing)
    answering = Answering(hypergraph, run := Run(question, "enumerate", options, listing))
    counts: Counter[int] = Counter()
    patterns: Counter[int] | None = Counter() if question.punctured and not question.is_restricted else None

    def details(complete_up_to: int) -> dict[str, Any]:
        complete_up_to = min(complete_up_to, max_size)
        complete = {size: count for size, count in sorted(counts.items()) if size <= complete_up_to}
        finished = patterns and {size: count for size, count in sorted(patterns.items()) if size <= complete_up_to}
        always_fails = 0 in counts if codewords else question.decoding_starts is False
        return {
            "counts": complete,
            "patterns": {0: 1}
            if always_fails and not question.is_restricted
            else None
            if finished is None
            else dict(finished),
            "complete_up_to": complete_up_to,
            "lower_bound": min(complete, default=complete_up_to + 1),
            "upper_bound": min(counts, default=None) if graph.least_size or codewords or question.inside else 0,
        }

    def decide() -> Result:
        nonlocal patterns
        with closing(listed(answering, run)) as batches:
            if run.journal:
                counts.update(run.journal.resumed_counts)
                # An earlier release saved no patterns of codewords, and those of its sets cannot be made up for.
                has_lost_patterns = codewords and counts and not run.journal.patterns
                patterns = None if patterns is None or has_lost_patterns else run.journal.patterns
            counter: PatternCounter | CodewordPatternCounter | None = None
            if patterns is not None and codewords:
                counter = CodewordPatternCounter(graph, limits)
            elif patterns is not None and question.decoding_starts:
                counter = PatternCounter(graph, limits)
            for batch in batches:
                counts.update(batch.counts_by_size(graph.weight_array))
                if counter and patterns is not None:
                    patterns.update(counter.counts_by_size(batch))
        return answering.result("yes", **details(max_size))

    def certified_details() -> dict[str, Any]:
        if (size := answering.proved_size) is None:
            return details(listing.complete_up_to)
        size = min(size, listing.complete_up_to, max_size)
        is_written = certify_counts(answering, details(size)["counts"], max_size=size, is_partial=True)
        return details(listing.complete_up_to) | {"certified_up_to": size if is_written else None}

    return answering.attempt(decide, certified_details)


def certify_counts(answering: Answering, counts: Mapping[int, int], **how: Any) -> bool:
    return answering.certify("yes" if counts else "no", counts=tuple(sorted(counts.items())), **how)


def listed(answering: Answering, run: Run) -> Batches:
    batches = run.enumerate()

    def then_certify() -> Batches:
        sets: list[Members] = []
        counts = Counter(run.journal.resumed_counts if run.journal else ())
        with closing(batches):
            for batch in batches:
                counts.update(batch.counts_by_size(run.question.graph.weight_array))
                sets += batch.sets() if run.proof_kind == "stages" else ()
                yield batch
        if run.proof_kind == "stages":
            answering.certify("yes" if sets else "no", sorted(sets))
        else:
            certify_counts(answering, counts)

    return batches if run.options.certificate is None else then_certify()
