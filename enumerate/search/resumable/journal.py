"""All that a search must remember, and its saving in a checkpoint. docs/long-runs.md specifies the fields.

The keys are written out here, so that no change of a name in the code can change the file.
"""

from __future__ import annotations

import hashlib
import os
import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from ....core.batch import Batch
from ....core.bounds import Bounds
from ....core.errors import InputError, InputWarning
from ....core.files.atomic import ExtraOutput
from ....core.files.origin import name_of
from ....core.incidence import Members
from ....core.support.bulk import collector_paused
from ....core.tuning import TUNING
from ..kernels.state import NO_LIMIT
from ..problem import Problem
from ..units import Undelivered, WorkUnit
from .stored import NO_ROOTS, Reader, json_fields, migrated, stored_roots, stored_units, with_stored_roots

if TYPE_CHECKING:
    from ..proofs.log import ProofLog
    from .checkpoint import CheckpointFile


class Journal:
    """Without a file, it only keeps the state. With one, it goes on from what that holds."""

    def __init__(self, problem: Problem, file: CheckpointFile | None = None) -> None:
        self.problem = problem
        """With the roots that the units refer to."""
        self.file, self._saved, self._save_seconds = file, time.monotonic(), 0.0
        self.saving = ExtraOutput()
        """A save that fails leaves the last checkpoint standing, and does not end the search."""
        self._has_begun = False
        self._stored_roots: dict[str, str] | None = None
        self.is_finished = self.knows_symmetry = False
        self.complete_up_to = problem.graph.least_size - 1
        """Every set up to this size has been delivered."""
        self.size = self.next_size = NO_LIMIT
        """The limit of the current pass, and the least size at which that pass has cut a branch so far."""
        self.units: list[WorkUnit] | None = None
        """What is left of the current pass, or None between passes. Its other sets have been delivered."""
        self.undelivered: Undelivered | None = None
        self.effort = 0
        """The runs in which the finders have worked, modulo 16. It seeds them, so that no run repeats the last."""
        self.best: Members | None = None
        self.bounds: Bounds | None = None
        """Those of a minimum, whose best set is saved."""
        self.counts: Counter[int] = Counter()
        self.patterns: Counter[int] = Counter()
        """Of a spectrum with punctured elements. Its reader adds those of each batch before it asks for the next."""
        self._labels: list[str] | None = None
        self.output: dict[str, Any] | None = None
        self.describe_output: Callable[[], dict[str, Any]] | None = None
        """Makes the delivered sets durable, and says where they end."""
        self.proof: ProofLog | None = None
        if file:
            self._restore(file)
        self.resumed_counts = self.counts.copy()

    def keep_proof(self, has_sets: bool = False) -> ProofLog:
        """Trace the search from now on, unless an earlier run has begun that."""
        from ..proofs.log import ProofLog

        self.proof = self.proof or ProofLog(self.file.proof_path if self.file else None, has_sets and not self.counts)
        return self.proof

    def pin_labels(self, labels: Sequence[object]) -> None:
        """For a list. Its earlier sets were delivered by label, so those labels must not have changed places since."""
        if self.file:
            texts = list(map(repr, labels))
            in_order, in_any_order = _digest(texts), _digest(sorted(texts))
            if self.counts and self._labels and self._labels[0] != in_order and self._labels[1] == in_any_order:
                raise self.file.refusal("the checkpoint's earlier sets were listed with the elements in another order")
            self._labels = [in_order, in_any_order]

    def take_up(self, symmetric_problem: Problem) -> None:
        """The units that are left refer to the old roots, so the pass must begin again."""
        self.problem, self._stored_roots, self.units, self.knows_symmetry = symmetric_problem, None, None, True

    def begin_pass(self) -> None:
        self.units, self.next_size, self._has_begun = self.problem.units(), NO_LIMIT, True
        if self.proof:
            self.proof.begin_pass(self.problem)

    def end_pass(self, complete_up_to: int) -> None:
        self.units, self.undelivered, self.complete_up_to = None, None, complete_up_to
        if self.proof:
            self.proof.end_pass(complete_up_to)

    def count(self, batch: Batch) -> None:
        self.counts.update(batch.counts_by_size(self.problem.graph.weight_array))
        if self.proof:
            self.proof.add_sets(batch)

    @property
    def is_due(self) -> bool:
        pause = TUNING.save_seconds + TUNING.search_seconds_a_save_second * self._save_seconds
        return self.file is not None and time.monotonic() > self._saved + pause

    def save(self, is_last: bool = True) -> None:
        if self.file is None:
            return
        started, has_failed = time.monotonic(), self.saving.failure is not None
        if self.describe_output:
            self.output = self.describe_output()
        with self.saving.writing():
            self.file.write(self._state())
        if self.saving.failure and not (is_last or has_failed):
            cause = f"{self.saving.failure}; the search goes on, and the last checkpoint stands"
            warnings.warn(cause, InputWarning, stacklevel=2)
        self._saved = time.monotonic()
        self._save_seconds = self._saved - started

    def _state(self) -> dict[str, str]:
        if self._has_begun and self._stored_roots is None:
            self._stored_roots = stored_roots(self.problem)
        undelivered = self.undelivered
        state = {
            "size": self.size,
            "next_size": self.next_size,
            "complete_up_to": self.complete_up_to,
            "is_finished": self.is_finished,
            "units": None if self.units is None else stored_units(self.units),
            "undelivered": undelivered and {"roots": undelivered.order, "units": stored_units(undelivered.units)},
            "best": self.bounds.best if self.bounds else self.best,
            "effort": self.effort,
            "counts": sorted(self.counts.items()),
            "patterns": sorted(self.patterns.items()),
            "labels": self._labels,
            "output": self.output,
            "knows_symmetry": self.knows_symmetry,
            "proof": self.proof.saved() if self.proof and not self.proof.failure else None,
        }
        return json_fields(state) | (self._stored_roots or NO_ROOTS)

    @collector_paused()
    def _restore(self, file: CheckpointFile) -> None:
        if (stored := file.read()) is None:
            return
        with _refusing_malformed(file):
            state, read = migrated(*stored, file.task), Reader(self.problem.graph.n)
            self.size, self.next_size = read.number(state["size"]), read.number(state["next_size"])
            self.complete_up_to = read.number(state["complete_up_to"], least=self.complete_up_to)
            self.effort = read.number(state["effort"], 16)
            self.is_finished, self.knows_symmetry = bool(state["is_finished"]), bool(state["knows_symmetry"])
            self.best = None if state["best"] is None else read.elements(state["best"])
            self.counts, self.patterns = read.counts(state["counts"]), read.counts(state.get("patterns", ()))
            self._labels = state.get("labels") and [str(state["labels"][0]), str(state["labels"][1])]
            self.output = None if state["output"] is None else dict(state["output"])
            if (rest := state["undelivered"]) is not None:
                units = [read.unit(unit, read.n) for unit in rest["units"]]
                self.undelivered = Undelivered(read.permutation(rest["roots"]), units)
            if state["orbits"] is not None:
                self.problem, self._has_begun = with_stored_roots(self.problem, state), True
            if state["units"] is not None:
                read = Reader(len(self.problem.roots.order))
                self.units = [read.unit(unit, len(state["orbits"])) for unit in state["units"]]
            if state["proof"] is not None:
                self._restore_proof(state["proof"], file.proof_path)

    def _restore_proof(self, state: Any, path: str) -> None:
        if not (os.path.exists(path) and self.keep_proof().restore(state)):
            self.proof, cause = None, "is missing or has changed, so a certificate may need a search of its own"
            warnings.warn(f"{name_of(path)}, the checkpoint's proof, {cause}", InputWarning, stacklevel=2)


def _digest(texts: list[str]) -> str:
    return hashlib.sha256(repr(texts).encode()).hexdigest()


@contextmanager
def _refusing_malformed(file: CheckpointFile) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, IndexError, OverflowError, RecursionError) as error:
        raise file.refusal(f"the checkpoint's state is malformed ({error})") from None
