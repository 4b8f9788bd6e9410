"""Replay a branching tree, which shows that its roots lie in no answer.

The token v + 1 chooses the free element v. The token 0 says that no answer holds the chosen elements and avoids the
excluded ones; once that is checked, the last choice is taken back, with all that was excluded under it, and its
element is excluded. A hyperedge with exactly one chosen member is *lone*.
"""

from collections.abc import Iterable
from operator import itemgetter

from ...core.incidence import Members
from ...core.limits import Limits
from ..archive import Rejected
from ..minimality import holds_a_stopping_set
from .stage import Stage

ONE_ELEMENT = 720720
TAKEN = 1 << 30
STEPS_A_CHECK = 1 << 20
"""A token costs about the stage's incidence length at most. The time limit is checked after this many such steps."""


class Replay:
    def __init__(self, stage: Stage) -> None:
        graph = stage.graph
        self._stage, self._edges, self._edges_of = stage, graph.edges, graph.edges_of
        self._weights = graph.weights or (1,) * graph.n
        self._room = sum(self._weights) if stage.max_size is None else stage.max_size
        self._gain = [0] * graph.n
        """For each element, how often the hyperedges of `_in_gain` list it, minus TAKEN unless it is free."""
        self._in_gain: set[int] = set()
        """The lone hyperedges when a leaf last needed the gains. A wide one often stays for many leaves."""
        self._gains_in = [itemgetter(*edge) for edge in graph.edges]
        self._hits, self._left = [0] * len(graph.edges), [len(edge) for edge in graph.edges]
        """For each hyperedge, its chosen members, and those that are not excluded."""
        self._lone: set[int] = set()
        self._chosen: list[int] = []
        self.excluded: list[int] = []
        self.leaves = 0
        for edge in graph.edges:
            if len(edge) == 1:
                self._exclude(edge[0])

    def run(self, tokens: Iterable[int], orbits: list[Members] | None, limits: Limits) -> None:
        chosen, gain, marks = self._chosen, self._gain, []
        for token in limits.watch(tokens, 1 + STEPS_A_CHECK // self._stage.graph.length):
            if token:
                if token > len(gain) or gain[token - 1] < 0:
                    raise Rejected(f"after leaf {self.leaves}, the tree chooses an element that is not free")
                chosen.append(token - 1)
                marks.append(len(self.excluded))
                self._count(token - 1, 1)
                continue
            self.leaves += 1
            if not chosen or not self._is_hopeless():
                raise Rejected(f"leaf {self.leaves} of the tree is not refuted")
            for v in self.excluded[marks[-1] :]:
                gain[v] += TAKEN
                for edge in self._edges_of[v]:
                    self._left[edge] += 1
            del self.excluded[marks.pop() :]
            self._count(v := chosen.pop(), -1)
            self._exclude(v)
            if orbits and not chosen:
                for u in orbits[v]:
                    self._exclude(u)
        if chosen:
            raise Rejected("the tree ends inside a branch")

    def _count(self, v: int, step: int) -> None:
        hits = self._hits
        self._gain[v] -= step * TAKEN
        self._room -= step * self._weights[v]
        for edge in self._edges_of[v]:
            hits[edge] = now = hits[edge] + step
            if now == 1:
                self._lone.add(edge)
            elif now == 1 + step:
                self._lone.remove(edge)

    def _update_gains(self) -> None:
        gain = self._gain
        for edge in self._lone ^ self._in_gain:
            step = 1 if edge in self._lone else -1
            for u in self._edges[edge]:
                gain[u] += step
        self._in_gain = self._lone.copy()

    def _exclude(self, first: int) -> None:
        """Also the last member of a hyperedge without chosen members, and so on."""
        gain, left, pending = self._gain, self._left, [first]
        for v in pending:
            if gain[v] >= 0:
                gain[v] -= TAKEN
                self.excluded.append(v)
                for edge in self._edges_of[v]:
                    left[edge] -= 1
                    if left[edge] == 1 and not self._hits[edge]:
                        pending += self._edges[edge]

    def _is_hopeless(self) -> bool:
        if self._room < 0:
            return True
        if not self._lone:  # the chosen set stops, so no larger set is minimal
            return not self._stage.is_answer(tuple(sorted(self._chosen)))
        # Each lone hyperedge needs a free member. One that lies in g of them pays for 1/g of each.
        if self._room == 0:
            return True
        self._update_gains()
        room, gain, gains_in = self._room * ONE_ELEMENT, self._gain, self._gains_in
        for edge in self._lone:
            most = max(gains_in[edge](gain))
            if most <= 0 or (room := room - ONE_ELEMENT // most) < 0:
                return True
        return holds_a_stopping_set(self._stage.graph, self._chosen)
