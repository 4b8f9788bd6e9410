"""The plain loop, which is the reference oracle. It is kept simple, since all else is tested against it.

Ask for a nonempty stopping set, shrink it to a minimal one, forbid that set and its supersets, and repeat. No other
minimal set is a superset, so each is found exactly once. Where sets need not be minimal, only the set itself is
forbidden.

A stopping set that contains N need not contain a minimal one that does: the single hyperedge {a, b, c} with
N = {a, b, c} has no answer. So a model is shrunk keeping N as long as possible. If the minimal set at the end has lost
an element of N, no answer holds both that set and that element.
"""

from ...core.incidence import Incidence, Members
from ...core.kinds import BY_A_NEIGHBOUR
from ...core.question import Question
from ...enumerate.shrink import Shrinker
from ..backends.model import Model, assumptions_for
from ..checking import verified
from .set_solver import SetSolver


class PlainSolver(SetSolver):
    def __init__(self, question: Question, model: Model) -> None:
        self._question, self._model, self._shrinker = question, model, Shrinker(model.graph, model.limits)
        model.add_clauses([v + 1] for v in question.inside)

    def find(self, inside: Members = (), outside: Members = (), at_most: int | None = None) -> Members | None:
        model, kind, needed = self._model, self._question.kind, self._question.inside + inside
        while (found := model.solve(assumptions_for(inside, outside), at_most)) is not None:
            if kind.rules.is_minimal:
                found = self._shrinker.shrink(self._shrinker.shrink(found, keep=needed) if needed else found)
            if kind.rules.growth == BY_A_NEIGHBOUR and not _is_connected(model.graph, found):
                self.block(found)
                continue
            if not (lost := set(needed).difference(found)):
                return verified(model.graph, found, kind)
            model.block([*found, min(lost)])
        return None

    def block(self, members: Members) -> None:
        if self._question.kind.rules.is_minimal:
            self._model.block(members)
        else:
            self._model.add_clause([-(v + 1) if v in members else v + 1 for v in range(self._model.graph.n)])

    def close(self) -> None:
        self._model.close()


def _is_connected(graph: Incidence, members: Members) -> bool:
    reached, others = [members[0]], set(members[1:])
    for v in reached:
        for edge in graph.edges_of[v]:
            reached += others.intersection(graph.edges[edge])
            others.difference_update(graph.edges[edge])
    return not others
