"""Extension at frequency two on a solver: a cycle of the apex multigraph through the required edges.

A model is a set of disjoint cycles that covers the requirements. If one of them has every required vertex, it has every
required edge too, and is the answer. Otherwise each cycle with a required vertex gives a cut that no answer violates.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, cast

from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ...core.tuning import TUNING
from ...enumerate.cycles.extension.bottleneck import find_bottleneck
from ...enumerate.cycles.extension.required_edges import CycleQuestion, simplified
from ...enumerate.cycles.extension.rotations import Rotations, first_moves
from ..backends.model import OpenModel
from ..backends.sat import SatModel
from .cycle_encoding import CycleEncoding

if TYPE_CHECKING:
    from ..backends.cpsat import CpSatModel


def cycle_extension(
    graph: Incidence,
    inside: Members,
    open_model: OpenModel,
    limits: Limits,
    local_search: Callable[[CycleQuestion, Limits], Rotations] = Rotations,
) -> Members | None:
    """A minimal stopping set that contains `inside`, which is not empty. The frequency is at most two."""
    question = simplified(graph, inside, limits)
    if not question.around:
        return question.answer
    if find_bottleneck(graph, inside, limits) is not None:
        return None
    rotations = local_search(question, limits)
    if cycle := rotations.go_on(first_moves(question)):
        return question.lift(cycle)
    encoding = CycleEncoding(question, limits)
    with open_model(encoding.incidence, limits) as model:
        cpsat = None if isinstance(model, SatModel) else cast("CpSatModel", model)
        if cpsat:
            cpsat.is_clausal = True
        encoding.add_orientation(model)
        encoding.add_parity(model)
        rounds = 0
        while True:
            if rounds == TUNING.rounds_before_counting:
                encoding.add_count_modulo_three(model)
            if rounds == TUNING.rounds_before_circuit and cpsat:
                encoding.add_circuit(cpsat)
            if (chosen := model.solve()) is None:
                return None
            for vertices, edges in _tours(question, {encoding.edges[i] for i in chosen}):
                if question.required_vertices <= vertices:
                    return question.lift(edges)
                model.add_clauses(encoding.cut(vertices))
            if cycle := rotations.go_on(len(question.around)):
                return question.lift(cycle)
            rounds += 1


def _tours(question: CycleQuestion, chosen: set[int]) -> Iterator[tuple[set[int], list[int]]]:
    """The vertices and edges of those among the disjoint cycles that have a required vertex. This empties `chosen`."""
    for v in question.required_vertices:
        vertices, edges = set(), []
        while step := next(((u, edge) for u, edge in question.around[v].items() if edge in chosen), None):
            v, edge = step
            chosen.remove(edge)
            vertices.add(v)
            edges.append(edge)
        if edges:
            yield vertices, edges
