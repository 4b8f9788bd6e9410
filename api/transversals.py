"""Minimal transversals, in the user's own labels."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing

import numpy as np

from .core.batch import Batch, Batches
from .core.hypergraph import Hyperedges, Hypergraph, Label
from .core.incidence import Incidence
from .core.limits import Limits
from .core.objects.arguments import optional_size
from .core.objects.families import family_of
from .core.question import Question
from .enumerate import transversals as mmcs
from .enumeration import Enumeration
from .solver import choice
from .solver.options import Options


def minimal_transversals(
    edges: Hypergraph | Hyperedges,
    elements: Iterable[Label] | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    threads: int | None = None,
    seed: int = 0,
    sat_solver: str | None = None,
    presolve: bool = True,
    max_size: int | None = None,
) -> Enumeration[frozenset[Label]]:
    """Each minimal set that meets every hyperedge, once, up to `max_size`. An empty hyperedge counts, and leaves none.

    The engine "mmcs" is the default, and uses neither the seed nor presolve. Any other one lists the minimal stopping
    sets of the paper's embedding.
    """
    options = Options(engine, Limits.start(time_limit, threads, seed), sat_solver, presolve)
    max_size = optional_size(max_size)
    source, has_empty = _normalized(edges, elements)
    graph = Incidence(source.incidence.n, source.incidence.edges + ((),) * has_empty)
    if choice.uses_mmcs(options, mmcs.fits_bit_sets(graph)):
        options.warn_of_unused("the engine mmcs", {"threads"})
        return Enumeration(source.elements, mmcs.minimal_transversals(graph, options.limits, max_size), "mmcs")
    from .reductions.transversal import embed_transversals
    from .solver.run import Run

    run = Run(Question(embed_transversals(graph.edges, range(graph.n)).target.incidence), "enumerate", options)
    batches = run.enumerate()
    return Enumeration(source.elements, _first_elements(batches, graph.n, max_size), run.engine)


def _normalized(edges: Hypergraph | Hyperedges, elements: Iterable[Label] | None) -> tuple[Hypergraph, bool]:
    """The hypergraph, and whether it lost an empty hyperedge."""
    if isinstance(edges, Hypergraph):
        return edges if elements is None else Hypergraph(edges.edges, elements), False
    rows, labels = family_of(edges, elements)
    return Hypergraph.from_positions(rows, labels), not rows.sizes.all()


def _first_elements(batches: Batches, n: int, max_size: int | None) -> Batches:
    with closing(batches):
        for batch in batches:
            kept = batch.members < n
            found = Batch(batch.members[kept], np.cumsum(kept)[batch.ends - 1])
            yield found if max_size is None else found.where(found.lengths <= max_size)
