"""The solver as Python sees it: this provides the kernel's memory, and calls it in slices."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple, cast

import numpy as np

from ...core.batch import Batch, Batches
from ...core.cnf.clauses import Clause
from ...core.cnf.size_limit import SizeLimit
from ...core.errors import GaveWay, Undecided
from ...core.incidence import Incidence, Members
from ...core.kernels.arrays import ArrayType, enlarged, signature_of
from ...core.limits import Limits
from ...core.tuning import TUNING
from ..lemmas.evidence import Evidence
from ..lemmas.source import LemmaSource
from ..lemmas.writer import WRITTEN
from ..methods.set_solver import SetSolver
from .clauses import ADDITION, LITERALS, MOST_GLUE, WATCH_WORDS_A_LITERAL, WATCH_WORDS_A_WORD
from .order import FIRST_BUMP
from .search import PAUSED, PROOF_BYTES_A_WORD, Request, cdcl_search
from .state import (
    BUMP,
    CLAUSES_END,
    CONFLICTS,
    FIELDS,
    FILLED,
    FOR_EACH_LITERAL,
    FOR_EACH_VARIABLE,
    IS_REFUTED,
    MODELS,
    PROOF_END,
    SETS,
    STEPS,
    WATCHES_END,
    WORDS_READ,
    Solver,
)

SPARE_WORDS = 1 << 14
MOST_WATCH_WORDS = 2**31 - 1
_NO_ARRAYS: dict[str, Any] = {
    name: np.zeros(0, cast(ArrayType, kind).dtype) for name, kind in signature_of(Solver).fields.items() if kind
}


class Patience(NamedTuple):
    """How long one call goes on before it leaves the question to another engine."""

    steps: float = math.inf
    conflicts_without_a_model: float = math.inf


class Cdcl(SetSolver):
    """For the minimal stopping sets that hold `inside`. `find` may require further elements only if `takes_more`.

    The `evidence` gets a whole proof. That is valid if the hyperedges are in lexicographic order, and no
    call has blocked a set or limited the size.
    """

    def __init__(
        self,
        graph: Incidence,
        inside: Members,
        limits: Limits,
        patience: Patience,
        takes_more: bool = False,
        evidence: Evidence | None = None,
        learns_cuts: bool = True,
    ) -> None:
        self.graph, self.limits, self._inside, self.patience = graph, limits, inside, patience
        self._evidence, self._proof = evidence, evidence.new_drat() if evidence else None
        lemmas = evidence.lemmas if evidence else None
        self._source, self._size = LemmaSource(graph, limits, lemmas, learns_cuts), SizeLimit(self)
        self._unwritten = [word for v in inside for word in (v + 1, 0)]
        self._write_clauses()  # first, so that the clauses which they satisfy are never stored
        self._source.write_base()
        if inside or takes_more:
            self._source.write_first_lemmas(inside, inside)
        at = np.zeros(FIELDS, np.int64)
        at[BUMP] = FIRST_BUMP
        self._solver = Solver(**_NO_ARRAYS | {"at": at}, checks_models=bool(inside) or takes_more)
        self._make_room()
        if limits.seed:
            self._solver.activity[: graph.n] = np.random.default_rng(limits.seed).permutation(graph.n)
        self._found = np.empty(graph.n + 4 * SPARE_WORDS, np.int32), np.empty(graph.n + 4 * SPARE_WORDS, np.int64)

    def new_variable(self) -> int:
        self._source.variables += 1
        return self._source.variables

    def add_clause(self, clause: Clause) -> None:
        self._unwritten += *clause, 0

    def block(self, members: Members) -> None:
        self.add_clause([-(v + 1) for v in members])

    def find(self, inside: Members = (), outside: Members = (), at_most: int | None = None) -> Members | None:
        literals = [2 * v for v in inside] + [2 * v + 1 for v in outside]
        needed = tuple(dict.fromkeys(self._inside + inside))
        for batch in self._search(literals + self._size_limit(at_most), needed, lists_all=False):
            return tuple(sorted(batch.members.tolist()))
        return None

    def first_set(self, second_method: Callable[[int], Members | None]) -> Members | None:
        for batch in self._search([], self._inside, False, second_method):
            return tuple(sorted(batch.members.tolist()))
        return None

    def sets(self, at_most: int | None = None) -> Batches:
        for batch in self._search(self._size_limit(at_most), self._inside, lists_all=True):
            members = batch.ascending().members if self._solver.checks_models else batch.members  # a check shuffles
            yield Batch(members.copy(), batch.ends.copy())

    def _size_limit(self, at_most: int | None) -> list[int]:
        return [2 * (abs(x) - 1) + (x < 0) for x in ([] if at_most is None else self._size.at_most(at_most))]

    def _search(
        self,
        assumptions: list[int],
        inside: Members,
        lists_all: bool,
        second_method: Callable[[int], Members | None] = lambda steps: None,
    ) -> Batches:
        """Each batch is valid until the next is asked for. The second method has a turn after a slice with a model."""
        source, at, patience = self._source, self._solver.at, self.patience
        restarts = TUNING.restart_conflicts, TUNING.restart_conflicts_after_a_set
        pace = *restarts, TUNING.first_reduction, TUNING.reduction_growth, TUNING.reduction_delay_a_set
        question = np.array(assumptions, np.int32), np.array(inside, np.uint32), lists_all
        request = Request(*question, True, *self._found, source.words_a_set, *pace)
        last_step, models, conflicts_before = at[STEPS] + patience.steps, at[MODELS], at[CONFLICTS]
        if self._unwritten:
            self._write_clauses()
        while True:
            self.limits.check()
            at[SETS] = at[FILLED] = 0
            steps = TUNING.cdcl_slice if cdcl_search.is_compiled else TUNING.interpreted_slice
            steps_before, until = at[STEPS], int(min(at[STEPS] + steps, last_step))
            steps += 4 * int(source.learner.writer.at[WRITTEN]) + source.steps_a_set
            outcome = cdcl_search.run(self.limits, steps, source.tables, self._solver, source.learner, request, until)
            if at[SETS]:
                yield Batch(request.found[: at[FILLED]], request.found_ends[: at[SETS]])
            if outcome == PAUSED or self._proof:
                self._make_room()
            if outcome != PAUSED:
                if self._evidence and self._proof and at[IS_REFUTED]:
                    self._evidence.lemma_literals = int(at[WORDS_READ])
                    self._proof.write(bytes([ADDITION, 0]))
                return
            if at[MODELS] > models:
                models, conflicts_before = at[MODELS], at[CONFLICTS]
                if found := second_method(int(TUNING.second_share * (at[STEPS] - steps_before))):
                    yield Batch.of([found])
                    return
            if at[STEPS] >= last_step or at[CONFLICTS] - conflicts_before > patience.conflicts_without_a_model:
                raise GaveWay("the engine cdcl has left the question to another")
            request = request._replace(is_new=False)

    def _write_clauses(self) -> None:
        self._source.write(self._unwritten)
        self._unwritten = []

    def _make_room(self) -> None:
        """Pass on the lemmas and the proof, and enlarge what is nearly full."""
        self._source.make_room()
        solver, variables = self._solver, self._source.variables
        clauses_end, watches_end, proof_end = solver.at[[CLAUSES_END, WATCHES_END, PROOF_END]].tolist()
        if self._proof:
            self._proof.write(solver.proof[:proof_end].tobytes())
            solver.at[PROOF_END] = 0
        arrays: dict[str, Any] = {}
        words = clauses_end + 2 * int(self._source.learner.writer.at[WRITTEN]) + variables + LITERALS
        if variables >= len(solver.level):
            room = 2 * variables + MOST_GLUE + SPARE_WORDS // 16
            arrays |= {name: enlarged(getattr(solver, name), room) for name in FOR_EACH_VARIABLE}
            arrays |= {name: enlarged(getattr(solver, name), 2 * room) for name in FOR_EACH_LITERAL}
        if words > len(solver.clauses):
            arrays["clauses"] = enlarged(solver.clauses, words + SPARE_WORDS, clauses_end)
        if arrays:
            solver = solver._replace(**arrays)
            watch_words = WATCH_WORDS_A_WORD * len(solver.clauses) + WATCH_WORDS_A_LITERAL * len(solver.is_true)
            if watch_words > MOST_WATCH_WORDS:
                raise Undecided("the clauses are too many for the engine cdcl; choose the engine sat")
            proof_bytes = 2 * PROOF_BYTES_A_WORD * (len(solver.clauses) + len(solver.is_true)) if self._proof else 0
            watches, proof = enlarged(solver.watches, watch_words, watches_end), enlarged(solver.proof, proof_bytes, 0)
            self._solver = solver._replace(watches=watches, proof=proof)
