"""The plain loops, among them the reference oracle. They are kept simple, since all else is tested against them.

Ask for a nonempty stopping set, shrink it to a minimal one, forbid that set and its supersets, and repeat. No other
minimal set is a superset, so each is found exactly once. Where sets need not be minimal, only the set itself is
forbidden.
"""

from collections.abc import Callable, Iterable

from ...core.batch import Batch, Batches
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ...core.question import Question
from ...enumerate.shrink import Shrinker
from ..backends.model import OpenModel
from ..checking import verified


def blocking_enumeration(
    question: Question, open_model: OpenModel, limits: Limits, by_size: bool, completed: Callable[[int], None]
) -> Batches:
    graph, kind, max_size = question.graph, question.kind, question.max_size
    shrinker = Shrinker(graph, limits)
    with open_model(graph, limits) as model:
        size = graph.least_size if by_size else max_size
        while max_size is None or size is None or size <= max_size:
            found = model.solve(at_most=size)
            if found is not None and not kind.rules.is_minimal:
                yield Batch.of([verified(graph, found, kind)])
                model.add_clause([-(v + 1) if v in found else v + 1 for v in range(graph.n)])
            elif found is not None:
                minimal = verified(graph, shrinker.shrink(found))
                yield Batch.of([minimal])
                model.block(minimal)
            elif by_size and size is not None and model.solve() is not None:
                completed(size)
                yield Batch.of([])  # marks the end of a size
                size += 1
            else:
                return


def plain_extension(graph: Incidence, inside: Members, open_model: OpenModel, limits: Limits) -> Members | None:
    """A minimal stopping set that contains `inside`.

    This is not one call. A stopping set that contains N need not contain a minimal one that does: the single hyperedge
    {a, b, c} with N = {a, b, c} has no answer. So the model is shrunk to a minimal set D, keeping N as long as
    possible. If D contains N, it is the answer. Otherwise no answer contains D, which is blocked.
    """
    shrinker = Shrinker(graph, limits)
    with open_model(graph, limits) as model:
        model.add_clauses([v + 1] for v in inside)
        while (found := model.solve()) is not None:
            minimal = shrinker.shrink(shrinker.shrink(found, keep=inside))
            if set(inside).issubset(minimal):
                return minimal
            model.block(minimal)
    return None


def plain_omission(graph: Incidence, known: Iterable[Members], open_model: OpenModel, limits: Limits) -> Members | None:
    """A minimal stopping set other than these. A model that contains none of them shrinks to one."""
    with open_model(graph, limits) as model:
        for members in limits.watch(known):
            model.block(members)
        found = model.solve()
    return None if found is None else Shrinker(graph, limits).shrink(found)
