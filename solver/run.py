"""A task from start to end. It follows the plan, and lifts the engines' sets back to the original elements."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from ..core.batch import Batch, Batches
from ..core.bounds import Bounds
from ..core.errors import GaveWay, Undecided
from ..core.files.atomic import lock_path, proof_path, require_separate_files, require_writable
from ..core.incidence import Members
from ..core.kernels.arrays import Array
from ..core.limits import Limits
from ..core.progress import Progress
from ..core.question import Question
from ..core.tuning import TUNING
from ..enumerate.shrink import Shrinker
from . import choice
from .engines.protocol import Engine, Listing, Task
from .engines.registry import engine_named
from .options import Options
from .plan import Part, Plan, ProofKind, needs_units, plan_for
from .portfolio import race
from .presolve.reduced import Reduced

if TYPE_CHECKING:
    from ..enumerate.search.resumable.checkpoint import CheckpointFile
    from ..enumerate.search.resumable.journal import Journal

T = TypeVar("T")


class Run:
    """Call the method of its task. The sets are those of the question's `graph`.

    `engine` names what ran last. That is "presolve" if it left nothing to decide, and "none" if the question was
    settled before anything ran. `own_engine` takes the place of the one that the options name.
    """

    def __init__(
        self,
        question: Question,
        task: Task,
        options: Options,
        listing: Listing | None = None,
        own_engine: Engine | None = None,
    ) -> None:
        _require_usable_outputs(options)
        self.question, self.task, self.listing, self.engine = question, task, listing or Listing(), "none"
        self.tried: dict[str, None] = {}
        """The engines that have had more than a brief attempt."""
        self.reserve_seconds = 0.0
        """The part of the time limit that is kept for the certificate of an "unknown"."""
        seconds_left = options.limits.seconds_left()
        if options.certificate is not None and task in ("minimum", "enumerate"):
            self.reserve_seconds = min(seconds_left / 3, TUNING.certifying_seconds_an_incidence * question.whole.length)
        self.limits = options.limits.within(seconds_left - self.reserve_seconds)
        self.options = replace(options, limits=self.limits)
        self._requested = own_engine or choice.requested(options)
        self._checkpoint: CheckpointFile | None = None
        self.journal: Journal | None = None

    def close(self) -> None:
        """Let other runs have the checkpoint."""
        if self._checkpoint:
            self._checkpoint.close()

    @cached_property
    def plan(self) -> Plan:
        """Made when it is first needed, which also opens its journal."""
        on_presolve = partial(self._announce, ["presolve"])
        plan = plan_for(self.question, self.task, self.listing, self.options, self._requested, on_presolve)
        if not plan.has_journal:
            return plan
        from .journaling import open_checkpoint, open_journal

        self._announce(["search"])
        self._checkpoint = open_checkpoint(self.question, self.task, self.listing, self.options)
        self.journal = open_journal(self.question, self._checkpoint)
        if self.options.certificate is not None:
            self.journal.keep_proof(has_sets=self.lists_sets)
        search = engine_named("search", journal=self.journal, client=self.options.client)
        return replace(plan, parts=[plan.parts[0]._replace(engines=[*plan.parts[0].engines[:-1], search])])

    @property
    def lists_sets(self) -> bool:
        return self.task in ("enumerate", "omitted") and not self.listing.only_counts

    @property
    def proof_kind(self) -> ProofKind | None:
        if needs_units(self.question):
            return "units"
        return "stages" if self.engine == "cdcl" else self.plan.proof_kind  # as a preliminary, it may have answered

    def _announce(self, names: list[str]) -> None:
        self.engine = names[0]
        if self.limits.progress:
            self.limits.progress.engine = ", ".join(names)

    def _solve(self, part: Part, work: Callable[[Engine, Limits], T]) -> T:
        def attempt(engine: Engine, limits: Limits) -> T:
            self.tried[engine.name] = None
            return work(engine, limits)

        for engine in part.engines:
            if engine.is_preliminary:
                self._announce([engine.name])
                with suppress(GaveWay):
                    return work(engine, self.limits)
        engines = [engine for engine in part.engines if not engine.is_preliminary]
        self._announce([engine.name for engine in engines])
        if len(engines) == 1:
            return attempt(engines[0], self.limits)
        self.engine, answer = race({engine.name: partial(attempt, engine) for engine in engines}, self.limits)
        return answer

    def extend(self) -> Members | None:
        if answer := next(self._probed().sets(), None):
            return answer
        for part in self.plan.parts:
            if found := self._solve(part, partial(_extend, part.question)):
                return part.reduced.lift_one(found)
        return None

    def _probed(self) -> Batch:
        return self.plan.probed.holding(self.question.inside)

    def unconfirmed(self, sets: Sequence[Members]) -> Iterator[int]:
        """The positions of the sets that compiled code on the presolved instance cannot confirm to be minimal."""
        rest = self.plan.rest
        tiny, shrinker = set(self.plan.probed.sets()), Shrinker(rest.graph, self.limits)
        for index, members in enumerate(sets):
            if members not in tiny:
                self.limits.check()
                classes = rest.classes_of(members)
                if not classes or rest.graph.size_of(classes) != len(members) or shrinker.shrink(classes) != classes:
                    yield index

    def omitted(self, known: Sequence[Members]) -> Members | None:
        listed, tiny = dict.fromkeys(known), dict.fromkeys(self.plan.probed.sets())
        if answer := next((members for members in tiny if members not in listed), None):
            return answer
        for part in self.plan.parts:
            in_classes = (part.reduced.classes_of(each) for each in self.limits.watch(listed, 16) if each not in tiny)
            if found := self._solve(part, partial(_omitted, part.question, list(filter(None, in_classes)))):
                return part.reduced.lift_one(found)
        return None

    def minimize(self, bounds: Bounds) -> None:
        graph = self.question.graph
        if graph.least_size == 0 and self.question.kind.has_every_minimal_set and not self.question.inside:
            if self._requested:  # the distance is 0, and no engine is needed
                with suppress(Undecided):
                    _ = self.plan  # which refuses an engine or a checkpoint that does not fit
            self.engine = "peeling"
            bounds.settle(Shrinker(graph, self.limits).shrink(graph.punctured_stopping_set))
            return
        if (probed := self._probed()).total:
            bounds.offer(probed.smallest(graph.weight_array))
        for part in self.plan.parts:
            inner, is_last = Bounds(part.question, bounds.largest), part is self.plan.parts[-1]
            inner.upper = bounds.upper
            if self.limits.progress and is_last:  # before that, the lower bound holds only for the part
                self.limits.progress.bounds = inner
            try:
                if self.journal or not inner.settled:
                    self._solve(part, partial(_minimize, inner))
            finally:
                if inner.best is not None:
                    bounds.offer(part.reduced.lift_one(inner.best))
                if is_last:
                    bounds.rule_out(inner.lower - 1)
            if inner.at_most is not None and inner.upper <= inner.at_most:
                return
        bounds.rule_out(bounds.wanted)

    def enumerate(self) -> Batches:
        """The plan is made now, so that `engine` is known before the first set."""
        try:
            parts, probed = self.plan.parts, self._probed()
        except Undecided as limit:
            return _raising(limit)
        weight, max_size = self.question.graph.weight_array, self.question.max_size
        if max_size is not None:
            probed = probed.where(probed.sizes(weight) <= max_size)
        inner, streams = replace(self.listing), []
        for part in parts:
            self._announce([part.engines[0].name])
            listing = inner if part is parts[-1] else Listing()  # only the last part can finish a size
            streams.append(_lifted(part.reduced, part.engines[0].enumerate(part.question, listing, self.limits)))
        return self._reported(_merged(probed, streams, inner, self.listing, weight))

    def _reported(self, batches: Batches) -> Batches:
        progress = self.limits.progress or Progress()
        progress.sets = self.journal.resumed_counts.total() if self.journal else 0
        progress.max_size = self.question.max_size
        with closing(batches):
            for batch in batches:
                progress.sets += batch.total
                yield batch


def _require_usable_outputs(options: Options) -> None:
    beside = {"its proof": proof_path(path), "its lock": lock_path(path)} if (path := options.checkpoint) else {}
    require_separate_files(checkpoint=options.checkpoint, certificate=options.certificate, **beside)
    require_writable(options.checkpoint)
    require_writable(options.certificate)


def _extend(question: Question, engine: Engine, limits: Limits) -> Members | None:
    return engine.extend(question, limits)


def _omitted(question: Question, known: Sequence[Members], engine: Engine, limits: Limits) -> Members | None:
    return engine.omitted(question, known, limits)


def _minimize(bounds: Bounds, engine: Engine, limits: Limits) -> None:
    engine.minimize(bounds, limits)


def _raising(error: Exception) -> Batches:
    yield from ()
    raise error


def _lifted(part: Reduced, batches: Batches) -> Batches:
    with closing(batches):
        for batch in batches:
            yield from map(part.lift, batch.pieces(int(part.class_lengths.max()))) if batch.total else [batch]


def _merged(probed: Batch, streams: list[Batches], inner: Listing, listing: Listing, weight: Array | None) -> Batches:
    """Probing's sets and the engines' sets. If these come by size, each batch has one size, or ascends."""

    def probed_up_to(size: float) -> Iterator[Batch]:
        nonlocal probed
        for each in [each for each in probed.counts_by_size(weight) if each <= size]:
            has_size = probed.sizes(weight) == each
            yield probed.where(has_size)
            probed = probed.where(~has_size)

    try:
        if not listing.by_size:
            yield from probed_up_to(np.inf)
        for stream in streams:
            with closing(stream):
                for batch in stream:
                    if probed.total:
                        yield from probed_up_to(batch.sizes(weight)[0] if batch.total else inner.complete_up_to + 1)
                    if batch.total:
                        yield batch
        yield from probed_up_to(np.inf)
    finally:
        listing.completed(int(probed.sizes(weight).min(initial=inner.complete_up_to + 1)) - 1)
