"""From an engine's outcome to a `Result`. Every set is checked by the trusted base before it is returned."""

from __future__ import annotations

import time
import traceback
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from .core.as_sent import AsSent
from .core.errors import InputWarning, OutputError, Undecided, shortage_behind
from .core.files.atomic import ExtraOutput, require_writable
from .core.hypergraph import Hypergraph
from .core.incidence import Members
from .core.kinds import MINIMAL
from .core.limits import Limits
from .core.objects.arguments import require_hypergraph
from .core.results import Interrupted, Result, Status
from .solver.checking import verified
from .solver.run import Run
from .verify.explain import explain
from .verify.minimality import Flaw

T = TypeVar("T")

GRACE_SECONDS, GRACE_SHARE = 1.0, 0.1
"""After a limit, the best set is checked for this long, or for this share of the time so far if that is longer."""
LONG_CHECK = 500_000
"""Below this incidence length, every check ends within that time."""


class Answering:
    """Turns what an engine found, or the limit that it met, into a `Result`."""

    def __init__(self, hypergraph: Hypergraph, run: Run | str) -> None:
        """For a task that needs no engine, `run` is the name of what answers it."""
        require_hypergraph(hypergraph)
        self.hypergraph, self._run, self._started = hypergraph, run, time.perf_counter()
        self._certificate, self._checked = ExtraOutput(), set[Members]()
        if isinstance(run, Run):
            require_writable(run.options.certificate)

    @property
    def certifies_by_search(self) -> bool:
        """Whether a certificate is of format 2. That is known once the run has chosen its engine."""
        return isinstance(self._run, Run) and (self._run.options.needs_format_2 or self._run.journal is not None)

    def certify(
        self,
        task: str,
        status: Status,
        sets: Sequence[Members] = (),
        with_sets: bool = False,
        is_partial: bool = False,
        **fields: Any,
    ) -> bool:
        """Write the certificate of the `Claim` with these fields, if the options ask for one. False if none is written.

        Format 1 is given the `sets` of a list. Format 2 is given their `counts`, and holds the list if `with_sets`.
        """
        if not isinstance(run := self._run, Run) or (path := run.options.certificate) is None:
            return False
        from .verify.certificate import Claim

        claim = Claim(task, status=status, kind=run.options.kind, **fields)
        as_sent = run.options.as_sent or AsSent(self.hypergraph.incidence)
        for members in filter(None, (claim.stopping_set, claim.larger_set)):
            self._verified(members)
        try:
            with self._certificate.writing():
                if self.certifies_by_search:
                    from .solver.search_proof import write_search_certificate

                    log = run.journal.proof if run.journal else None
                    arguments = self.hypergraph, as_sent, claim, log, with_sets, run.limits, is_partial
                    return write_search_certificate(path, *arguments)
                from .certifying import certify

                certify(path, self.hypergraph, claim, sets, run.engine, run.limits)
        except Undecided as limit:
            raise Undecided(f"{limit} while certifying the answer {status}") from None
        return self._certificate.failure is None

    def deliver(self, answer: T) -> T:
        """The answer; or, if the certificate or the last checkpoint was not written, an `OutputError` that holds it."""
        self._certificate.deliver(answer)
        return self._run.journal.saving.deliver(answer) if isinstance(self._run, Run) and self._run.journal else answer

    @property
    def proved_size(self) -> int | None:
        """If a certificate is wanted: the size up to which the search has left a proof so far."""
        run = self._run
        if isinstance(run, Run) and run.options.certificate is not None and run.journal and run.journal.proof:
            return run.journal.proof.finished and run.journal.proof.finished.complete_up_to
        return None

    def result(self, status: Status, members: Members | None = None, **details: Any) -> Result:
        """The members are those of the graph that the run was given."""
        hypergraph, kind = self.hypergraph, self._run.options.kind if isinstance(self._run, Run) else MINIMAL
        if isinstance(self._run, Run) and (as_sent := self._run.options.as_sent):
            details |= {name: hypergraph.labels(each) for name, each in as_sent.sets.items()}
            details["decoding_starts"] = None if kind.is_even else as_sent.decoding_starts
        return Result(
            status=status,
            stopping_set=None if members is None else hypergraph.labels(self._verified(members)),
            codewords=kind.is_even or None,
            engine=self._run if isinstance(self._run, str) else self._run.engine,
            seconds=time.perf_counter() - self._started,
            elements=hypergraph.elements,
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
            if isinstance(self._run, Run):
                self._run.close()

    def _decided_or_unknown(self, decide: Callable[[], Result], progress: Callable[[], dict[str, Any]]) -> Result:
        try:
            return decide()
        except Undecided as limit:
            return self.result("unknown", reason=str(limit), **progress())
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
        reserve = self._run.options.reserve_seconds if isinstance(self._run, Run) else 0
        grace = Limits().within(max(GRACE_SECONDS, GRACE_SHARE * (time.perf_counter() - self._started), reserve))
        if members is not None:
            with suppress(Undecided):
                grace.abandonable(partial(self._verified, members), self.hypergraph.incidence_length > LONG_CHECK)
                return members
        return None

    def _verified(self, members: Members) -> Members:
        """A set of the run's graph, as one of the whole hypergraph. Each is checked once."""
        options = self._run.options if isinstance(self._run, Run) else None
        lifted = options.as_sent.lift_one(members) if options and options.as_sent else members
        if lifted not in self._checked:
            self._checked.add(verified(self.hypergraph.incidence, lifted, options.kind if options else MINIMAL))
        return lifted
