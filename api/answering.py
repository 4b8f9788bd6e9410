"""From an engine's outcome to a `Result`. Every set is checked by the trusted base before it is returned."""

from __future__ import annotations

import time
import traceback
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from .core.errors import InputWarning, OutputError, Undecided, shortage_behind
from .core.files.atomic import ExtraOutput
from .core.hypergraph import Hypergraph
from .core.incidence import Members
from .core.kinds import CODEWORDS
from .core.limits import Limits
from .core.results import Interrupted, Result, Status
from .explain import explain
from .solver.checking import require_fit, verified
from .solver.run import Run
from .verify.minimality import Flaw

T = TypeVar("T")

GRACE_SECONDS, GRACE_SHARE = 1.0, 0.1
"""After a limit, the best set is checked for this long, or for this share of the time so far if that is longer."""
LONG_CHECK = 500_000
"""Below this incidence length, every check ends within that time."""


class Answering:
    """Turns what a run found, or the limit that it met, into a `Result`. Sets are those of the question's `graph`."""

    def __init__(self, hypergraph: Hypergraph, run: Run) -> None:
        self.hypergraph, self._run, self._question, self._started = hypergraph, run, run.question, time.perf_counter()
        self._certificate, self._checked = ExtraOutput(), set[Members]()

    def certify(self, status: Status, sets: Sequence[Members] = (), is_partial: bool = False, **answer: Any) -> bool:
        """Write the certificate of the `Claim` with these fields, if the options ask for one. False if none is written.

        A proof by stages needs the `sets` of a list, and one by units their `counts`.
        """
        run = self._run
        if (path := run.options.certificate) is None:
            return False
        from .solver.claims import claim_about

        for name in ("stopping_set", "larger_set"):
            answer[name] = answer.get(name) and self.verified(answer[name])
        claim = claim_about(self._question, run.task, status, **answer)
        rests_on_its_sets = run.task == "omitted" and claim.counts is None
        try:
            with self._certificate.writing():
                if not rests_on_its_sets and run.proof_kind == "units":
                    from .solver.search_proof import write_search_certificate

                    log, with_sets = run.journal.proof if run.journal else None, run.lists_sets
                    arguments = self.hypergraph, self._question, claim, log, with_sets, run.limits, is_partial
                    return write_search_certificate(path, *arguments)
                from .solver.prover import write_certificate

                whole_sets, plan = list(map(self._question.lift_one, sets)), None if rests_on_its_sets else run.plan
                write_certificate(path, self.hypergraph, self._question, claim, whole_sets, run.limits, plan)
        except Undecided as limit:
            raise Undecided(f"{limit} while certifying the answer {status}") from None
        return self._certificate.failure is None

    def deliver(self, answer: T) -> T:
        """The answer; or, if the certificate or the last checkpoint was not written, an `OutputError` that holds it."""
        self._certificate.deliver(answer)
        return self._run.journal.saving.deliver(answer) if self._run.journal else answer

    @property
    def proved_size(self) -> int | None:
        """If a certificate is wanted: the size up to which the search has left a proof so far."""
        journal = self._run.journal
        if self._run.options.certificate is not None and journal and journal.proof and journal.proof.finished:
            return journal.proof.finished.complete_up_to
        return None

    def result(self, status: Status, members: Members | None = None, **details: Any) -> Result:
        hypergraph, question = self.hypergraph, self._question
        if self._run.task != "extend":
            sets = {"in_coatom": question.in_coatom, "in_stopping_set": question.in_stopping_set}
            details |= {name: hypergraph.labels(each) for name, each in sets.items() if each}
        return Result(
            status=status,
            stopping_set=None if members is None else hypergraph.labels(self.verified(members)),
            codewords=question.kind == CODEWORDS or None,
            decoding_starts=question.decoding_starts,
            engine=self._run.engine,
            seconds=time.perf_counter() - self._started,
            elements=hypergraph.elements,
            punctured=hypergraph.labels(question.punctured) or None,
            shortened=hypergraph.labels(question.shortened) or None,
            **details,
        )

    def flawed(self, members: Members, flaw: Flaw, **details: Any) -> Result:
        witness = self.hypergraph.labels(flaw.witness) if flaw.witness else None
        reason = explain(self.hypergraph, members, flaw)
        return self.result("no", reason=reason, defect=flaw.defect, witness=witness, **details)

    def attempt(self, decide: Callable[[], Result], progress: Callable[[], dict[str, Any]] = dict) -> Result:
        """The decision; or, if time, memory or threads run out, "unknown" with the details that `progress` gives."""
        try:
            return self.deliver(self._decided_or_unknown(decide, progress))
        finally:
            self._run.close()

    def _decided_or_unknown(self, decide: Callable[[], Result], progress: Callable[[], dict[str, Any]]) -> Result:
        try:
            return decide()
        except Undecided as limit:
            return self.result("unknown", reason=str(limit), **progress())
        except Interrupted:
            raise
        except KeyboardInterrupt:
            result = self.result("unknown", reason="interrupted", **progress())
            try:
                self.deliver(result)
            except OutputError as failure:
                warnings.warn(str(failure), InputWarning, stacklevel=2)
            raise Interrupted(result) from None
        except Exception as error:
            if (shortage := shortage_behind(error)) is None:
                raise
            traceback.clear_frames(error.__traceback__)  # they hold the memory that the result needs
        return self.result("unknown", reason=shortage, **progress())

    def confirmed_in_time(self, members: Members | None) -> Members | None:
        """The best set of an "unknown". No set is shown unchecked, so one whose check would take long is left out."""
        reserve = self._run.reserve_seconds
        grace = Limits().within(max(GRACE_SECONDS, GRACE_SHARE * (time.perf_counter() - self._started), reserve))
        if members is not None:
            with suppress(Undecided):
                grace.abandonable(partial(self.verified, members), self.hypergraph.incidence_length > LONG_CHECK)
                return members
        return None

    def verified(self, members: Members) -> Members:
        """A set of the run's graph, as one of the whole hypergraph. Each is checked once."""
        lifted = self._question.lift_one(members)
        if lifted not in self._checked:
            require_fit(set(lifted).issuperset(self._question.in_stopping_set))
            self._checked.add(verified(self._question.whole, lifted, self._question.kind))
        return lifted
