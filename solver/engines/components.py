"""The engine for rank at most two, where each minimal stopping set is a connected component."""

from __future__ import annotations

from itertools import islice

from ...core.batch import Batch, Batches
from ...core.bounds import Bounds
from ...core.incidence import Members
from ...core.limits import Limits
from ...core.question import Question
from ...core.tuning import TUNING
from ...enumerate.components import Components
from .protocol import Engine, Listing, Task


class ComponentsEngine(Engine):
    def misfit(self, question: Question, task: Task, listing: Listing) -> str | None:
        if question.graph.rank > 2:
            return f"needs rank at most 2, but the rank is {question.graph.rank}"
        return super().misfit(question, task, listing)

    def is_polynomial(self, question: Question, task: Task) -> bool:
        return True

    def enumerate(self, question: Question, listing: Listing, limits: Limits) -> Batches:
        graph, most, components = question.graph, question.max_size, Components(question.graph)
        candidates = filter(None, [components.extension(question.inside)]) if question.inside else components.by_size
        sets = (found for found in candidates if most is None or graph.size_of(found) <= most)
        while some := list(islice(limits.watch(sets), TUNING.components_a_batch)):
            yield Batch.of(some)

    def minimize(self, bounds: Bounds, limits: Limits) -> None:
        components, inside = Components(bounds.graph), bounds.question.inside
        bounds.settle(components.extension(inside) if inside else next(iter(components.by_size), None))

    def extend(self, question: Question, limits: Limits) -> Members | None:
        return Components(question.graph).extension(question.inside)
