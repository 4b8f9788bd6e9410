"""Count or list the connected trapping sets of a parity-check matrix."""

from __future__ import annotations

from collections import Counter
from contextlib import closing
from typing import Any, Literal, overload

from .answering import Answering
from .core.files.origin import FilePath
from .core.hypergraph import Hypergraph, Label
from .core.incidence import Members
from .core.limits import Limits, whole_number
from .core.objects.arguments import require_hypergraph
from .core.question import Question
from .core.results import Result
from .core.trapping import trapping_question
from .enumeration import Enumeration
from .listing import certify_counts, enumeration_of, listed
from .solver import choice
from .solver.engines.protocol import Listing
from .solver.options import Options
from .solver.run import Run
from .verify.trapping import Budgets


@overload
def trapping_sets(
    hypergraph: Hypergraph, max_size: int, max_odd: int, kind: str = ..., *, list: Literal[False] = ..., **options: Any
) -> Result: ...


@overload
def trapping_sets(
    hypergraph: Hypergraph, max_size: int, max_odd: int, kind: str = ..., *, list: Literal[True], **options: Any
) -> Enumeration[frozenset[Label]]: ...


def trapping_sets(  # type: ignore[misc]  # the overloads leave the keywords unnamed
    hypergraph: Hypergraph,
    max_size: int,
    max_odd: int,
    kind: str = "leafless",
    *,
    list: bool = False,
    engine: str = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    sat_solver: str | None = None,
    presolve: bool = True,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    client: Any = None,
) -> Result | Enumeration[frozenset[Label]]:
    """The (a,b) trapping sets of a kind: connected sets of a <= `max_size` columns, with b <= `max_odd` odd rows.

    The kinds are "connected", "elementary", "leafless", "absorbing" and "fully-absorbing". The result's `counts` are by
    the pair (a, b), and are complete up to the a of `complete_up_to`. Its `witness` is a set with the least a + b. With
    `list`, it returns the sets instead, as an iterator.

    >>> trapping_sets(Hypergraph(["ab", "bc", "ca", "a"]), 3, 1).counts
    {(3, 1): 1}
    """
    limits = Limits.start(time_limit, threads, seed)
    require_hypergraph(hypergraph)
    max_size, max_odd = whole_number("the size limit", max_size), whole_number("the limit on odd rows", max_odd)
    question = trapping_question(hypergraph.incidence, kind, max_size, max_odd)
    options = Options(engine, limits, sat_solver, presolve, certificate, checkpoint, client)
    return enumeration_of(hypergraph, question, options) if list else _counted(hypergraph, question, options, max_size)


def _counted(hypergraph: Hypergraph, question: Question, options: Options, asked_size: int) -> Result:
    assert question.kind.budgets
    budgets, last_size, weight = Budgets(*question.kind.budgets), question.max_size or 0, question.graph.weight_array
    listing = Listing(only_counts=True)
    listing.by_size = choice.counts_by_size(options, question, listing)
    answering = Answering(hypergraph, run := Run(question, "enumerate", options, listing))
    counts: Counter[int] = Counter()
    examples: dict[int, Members] = {}

    def details(complete_size: int) -> dict[str, Any]:
        most = asked_size if complete_size >= last_size else max(0, budgets.complete_columns(complete_size))
        cells = sorted((budgets.cell_of(size), size) for size in counts)
        shown = min(examples, key=lambda size: (sum(cell := budgets.cell_of(size)), cell[1]), default=None)
        return {
            "counts": {cell: counts[size] for cell, size in cells if cell[0] <= most},
            "complete_up_to": most,
            "witness": None if shown is None else hypergraph.labels(question.lift_one(examples[shown])),
        }

    def decide() -> Result:
        with closing(listed(answering, run)) as batches:
            counts.update(run.journal.resumed_counts if run.journal else ())
            for batch in batches:
                by_size = batch.counts_by_size(weight)
                counts.update(by_size)
                for size in by_size.keys() - examples.keys():
                    examples[size] = next(batch.where(batch.sizes(weight) == size).head(1).sets())
        return answering.result("yes", **details(last_size))

    def certified_details() -> dict[str, Any]:
        found = details(listing.complete_up_to)
        if (size := answering.proved_size) is not None:
            size = min(size, listing.complete_up_to, last_size)
            proved = {each: count for each, count in counts.items() if each <= size}
            if certify_counts(answering, proved, max_size=size, is_partial=True):
                found["certified_up_to"] = max(0, budgets.complete_columns(size))
        return found

    return answering.attempt(decide, certified_details)
