"""For every element, the size of a smallest set that holds it. Symmetric elements share one search."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace

from ..core.bounds import Bounds
from ..core.errors import optional_work
from ..core.incidence import Members
from ..core.question import Question
from ..enumerate.search.symmetry import find_orbits
from .options import Options, no_option_warnings
from .run import Run


def smallest_sets(question: Question, run: Run) -> Iterator[tuple[Members, Members | None]]:
    """Each orbit, and a smallest set that holds its first element; or None if there is none within the size limit.

    All are elements of the question's `graph`. A set that was found bounds the search for each of its elements.
    """
    graph, options = question.graph, run.options
    best_through: dict[int, Members] = {}
    for number, orbit in enumerate(_orbits(question, options)):
        first = min(orbit, key=lambda v: graph.size_of(best_through[v]) if v in best_through else math.inf)
        asked = replace(question.about(graph, tuple(sorted({*question.inside, first}))), max_size=None)
        bounds, own_run = Bounds(asked, question.max_size), Run(asked, "minimum", options)
        if first in best_through:
            bounds.offer(best_through[first])
        try:
            with no_option_warnings() if number else nullcontext():
                own_run.minimize(bounds)
        finally:
            run.engine = own_run.engine
        found = bounds.best if bounds.upper <= bounds.largest else None
        for v in found or ():
            if v not in best_through or bounds.upper < graph.size_of(best_through[v]):
                best_through[v] = found or ()
        yield (first, *(v for v in orbit if v != first)), found


def _orbits(question: Question, options: Options) -> list[list[int]]:
    elements, orbits = list(range(question.graph.n)), None
    with optional_work():
        orbits = find_orbits(question.graph, question.kind, elements, options.limits, question.inside)
    return [orbit.members for orbit in orbits] if orbits else [[v] for v in elements]
