"""The lemmas of one hypergraph, for one solver: the kernels' memory, and which cuts come before the first model."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count, pairwise

import numpy as np

from ...core.cnf.clauses import BLOCKED_SET, BOTTLENECK, ONE_CYCLE, Clause, one_cycle_clauses
from ...core.incidence import Incidence, Members
from ...core.kernels.arrays import Array, enlarged
from ...core.kernels.tables import tables_of
from ...core.limits import Limits
from ...core.tuning import TUNING
from ...enumerate.shrink import Shrinker, new_peeling
from .cuts import WORDS_A_NEIGHBOUR, CutSpace
from .learning import Learner, learn_from_set, write_first_clauses
from .writer import BASE_WORDS_A_MEMBER, RECORDED, VARIABLES, WRITTEN, Writer


class LemmaSource:
    """`records`, if it is given, gets each lemma as a certificate stores it."""

    def __init__(
        self, graph: Incidence, limits: Limits, records: list[Members] | None = None, learns_cuts: bool = True
    ) -> None:
        self._graph, self._limits, self._records = graph, limits, records
        self.tables = tables = tables_of(graph)
        n, m = len(tables.weight), len(tables.edge_start) - 1
        self.words_a_set = WORDS_A_NEIGHBOUR * TUNING.cut_neighbours_a_model + n + 2
        """What learning from one set, and blocking it, may write into each buffer."""
        self.steps_a_set = 8 * (n + len(tables.members))
        at = np.array([n, 0, 0, 1, 1 + limits.seed % (2**31 - 2)], np.int64)
        clauses, recorded, parts = (np.empty(2 * self.words_a_set, np.int32) for _ in range(3))
        chosen, groups, side = np.empty((3, n), np.uint32)
        self.learner = Learner(
            Writer(at, clauses, recorded, parts, np.zeros(m, np.int32)),
            CutSpace(np.zeros(n, np.uint8), np.zeros(m, np.uint8), np.empty(m, np.int32), np.empty(n, np.int32)),
            new_peeling(tables),
            chosen,
            groups,
            np.zeros(n + 1, np.int32),
            side,
            TUNING.cuts_a_model if learns_cuts else 0,
            TUNING.cut_neighbours_a_model,
        )

    @property
    def variables(self) -> int:
        """How many there are. A solver that makes variables of its own sets it."""
        return int(self.learner.writer.at[VARIABLES])

    @variables.setter
    def variables(self, number: int) -> None:
        self.learner.writer.at[VARIABLES] = number

    def make_room(self, clause_words: int = 0, cut_words: int = 0) -> None:
        """For so many words of other clauses and of cuts, and then for one set. It also passes on the records."""
        writer, room = self.learner.writer, cut_words + self.words_a_set
        _, written, recorded, stored, _ = writer.at.tolist()
        if self._records is not None:
            words, place = writer.records[:recorded].tolist(), 0
            while place < recorded:
                kind, *rest = words[place + 1 : place + 1 + words[place]]
                self._records.append((kind, *(sorted(rest) if kind == BLOCKED_SET else rest)))
                place += 1 + words[place]
        writer.at[RECORDED] = 0
        clauses = enlarged(writer.clauses, written + clause_words + room, written)
        records, parts = enlarged(writer.records, room, 0), enlarged(writer.parts, stored + room, stored)
        if clauses is not writer.clauses or records is not writer.records or parts is not writer.parts:
            self.learner = self.learner._replace(writer=writer._replace(clauses=clauses, records=records, parts=parts))

    def write_base(self) -> None:
        words = BASE_WORDS_A_MEMBER * len(self.tables.members) + self._graph.n + 1
        self.make_room(words)
        write_first_clauses.run(self._limits, words // 4, self.tables, self.learner, True, np.zeros(0, np.uint32))

    def write_first_lemmas(self, inside: Members, elements: Members) -> None:
        """For the sets that hold `inside`. The cuts of these single elements come in turn, while the budget lasts."""
        held = Shrinker(self._graph, self._limits).shrink(inside)
        if 0 < len(held) < len(inside):  # then no set that holds N is minimal
            return self._write_lemma((BLOCKED_SET, *held), [[-(v + 1) for v in held]])
        if self._graph.frequency <= 2:
            return self._write_cycle_lemmas(inside)
        tables, chosen, sizes = self.tables, np.array(elements, np.uint32), np.diff(self.tables.edge_start)
        cost = np.cumsum(np.bincount(tables.members, np.repeat(sizes, sizes), self._graph.n)[chosen] + 1)
        chosen = chosen[cost <= TUNING.first_cut_neighbours]
        words = WORDS_A_NEIGHBOUR * int(cost[: len(chosen)].max(initial=0))
        self.make_room(cut_words=words)
        write_first_clauses.run(self._limits, words // 4, tables, self.learner, False, chosen)

    def _write_cycle_lemmas(self, inside: Members) -> None:
        """Cuts alone would take exponentially many models to learn that a cycle has no vertex of degree three."""
        from ...enumerate.cycles.extension.bottleneck import find_bottleneck

        if (bottleneck := find_bottleneck(self._graph, inside, self._limits)) is not None:
            return self._write_lemma((BOTTLENECK, *bottleneck), [[-(v + 1) for v in inside]])
        numbers = count(self.variables + 1)
        self._write_lemma((ONE_CYCLE,), one_cycle_clauses(self._graph, inside, numbers.__next__))
        self.variables = next(numbers) - 1

    def _write_lemma(self, record: Members, clauses: Iterable[Clause]) -> None:
        self.write([word for clause in self._limits.watch(clauses) for word in (*clause, 0)])
        if self._records is not None:
            self._records.append(record)

    def write(self, words: list[int] | Array) -> None:
        """Clauses in the form of the buffer."""
        self.make_room(len(words))
        writer = self.learner.writer
        writer.clauses[writer.at[WRITTEN] : writer.at[WRITTEN] + len(words)] = words
        writer.at[WRITTEN] += len(words)

    def learn(self, chosen: Members, inside: Members) -> Members | None:
        """A minimal stopping set between `inside` and this stopping set; or None, and then lemmas refute the latter."""
        self.make_room()
        learner = self.learner
        learner.chosen[: len(chosen)], needed = chosen, np.array(inside, np.uint32)
        size = learn_from_set.run(self._limits, self.steps_a_set, self.tables, learner, len(chosen), needed)
        return tuple(sorted(learner.chosen[:size].tolist())) or None

    def take_clauses(self) -> list[Clause]:
        """Those that were written since the last call."""
        self.make_room()
        writer = self.learner.writer
        written, writer.at[WRITTEN] = writer.clauses[: writer.at[WRITTEN]], 0
        words, ends = written.tolist(), np.flatnonzero(written == 0).tolist()
        return [words[before + 1 : end] for before, end in pairwise([-1, *ends])]
