"""A task from start to end: presolve, the choice of engine, and the way back to the original elements."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from ..core.batch import Batch, Batches
from ..core.bounds import Bounds
from ..core.errors import InputError, Undecided
from ..core.files.atomic import lock_path, proof_path, require_separate_files
from ..core.incidence import Incidence, Members
from ..core.kernels.arrays import Array
from ..core.limits import Limits
from ..core.progress import Progress
from ..core.tuning import TUNING
from ..enumerate.shrink import Shrinker
from . import choice
from .engines.protocol import Engine, Listing, Task
from .options import Option, Options
from .portfolio import race
from .presolve.reduced import Reduced, presolve, unreduced

if TYPE_CHECKING:
    from ..enumerate.search.resumable.journal import Journal

T = TypeVar("T")

NOTHING = Batch.of([])


def start_run(options: Options) -> Run:
    beside = {"its proof": proof_path(path), "its lock": lock_path(path)} if (path := options.checkpoint) else {}
    require_separate_files(checkpoint=options.checkpoint, certificate=options.certificate, **beside)
    if options.certificate is not None and options.as_sent:  # an "unknown" writes the certificate of its bounds
        left = options.limits.deadline - time.monotonic()
        reserve = min(left / 3, TUNING.certifying_seconds_an_incidence * options.as_sent.whole.length)
        options = replace(options, limits=options.limits.within(left - reserve), reserve_seconds=max(0, reserve))
    if options.is_long_run or options.certificate is not None:
        from .long_run import LongRun

        return LongRun(options)
    return Run(options)


class Run:
    """Each task sets `engine` to the name of what ran last.

    That is "presolve" if it left nothing to decide, and "none" if the question was settled before anything ran.
    """

    def __init__(self, options: Options) -> None:
        self.options, self.limits, self.engine = options, options.limits, "none"
        self._requested = choice.requested(options)
        self.journal: Journal | None = None
        """Only where the search runs on the original elements."""
        self._prepared: tuple[Reduced, Batch] | None = None
        self._may_presolve = False

    def close(self) -> None:
        """Let other runs have the checkpoint."""

    def _prepare(self, graph: Incidence, task: Task, listing: Listing, outside: Members = ()) -> tuple[Reduced, Batch]:
        """What is left for an engine, and the sets that presolve found."""
        if self._prepared is None:
            self._require_fit(graph, task, listing)
            first = self._requested or choice.preferred(graph, task, listing)[0]
            self._may_presolve = bool(listing.kind.presolve_rules) and not first.is_polynomial(task)
            if self._requested:
                self._warn_of_unused([self._requested], task)
            if self.options.presolve and self._may_presolve:
                self.engine = "presolve"
                if self.limits.progress:
                    self.limits.progress.engine = self.engine
                self._prepared = presolve(graph, self.limits, outside, kind=listing.kind)
            else:
                self._prepared = unreduced(graph, self.limits, outside), NOTHING
        return self._prepared

    def _require_fit(self, graph: Incidence, task: Task, listing: Listing) -> None:
        if self._requested and (misfit := self._requested.misfit(graph, task, listing)):
            raise InputError(f"the engine {self._requested.name} {misfit}")

    def _warn_of_unused(self, engines: Sequence[Engine], task: Task) -> None:
        used: set[Option] = {"presolve"} if self._may_presolve else set()
        used.update(*(engine.options_used(task) for engine in engines))
        names = " or ".join(dict.fromkeys(engine.name for engine in engines))
        self.options.warn_of_unused(f"the engine {names}", used)

    def _warn_for_auto(self, parts: Sequence[Reduced], task: Task, listing: Listing) -> None:
        """Which options `auto` uses is known only once presolve has left these parts."""
        if parts and not self._requested and self.options.changed():
            self._warn_of_unused([e for part in parts for e in choice.preferred(part.graph, task, listing)], task)

    def _engines(self, graph: Incidence, task: Task, listing: Listing) -> list[Engine]:
        engines = [self._requested] if self._requested else choice.preferred(graph, task, listing)
        self.engine = engines[0].name
        if self.limits.progress:
            self.limits.progress.engine = self.engine if task == "enumerate" else ", ".join(e.name for e in engines)
        return engines if self.options.presolve else [engine.plain() for engine in engines]

    def _solve(self, graph: Incidence, task: Task, work: Callable[[Engine, Limits], T]) -> T:
        engines = self._engines(graph, task, Listing(kind=self.options.kind))
        if len(engines) == 1:
            return work(engines[0], self.limits)
        self.engine, answer = race({engine.name: partial(work, engine) for engine in engines}, self.limits)
        return answer

    def _parts(self, rest: Reduced) -> list[Reduced]:
        """The components of frequency two, then the others, if `auto` may give each part its own engine."""
        if self._requested or not rest.is_presolved or not len(rest.tables.members):
            return [rest] if rest.n else []
        tables = rest.tables
        is_frequent = np.diff(tables.element_start) > 2
        if np.logical_or.reduceat(is_frequent[tables.members], tables.edge_start[:-1].astype(np.intp)).all():
            return [rest]
        component = rest.components()
        is_hard = np.bincount(component[is_frequent], minlength=rest.n)[component] > 0
        return [rest.only(part) for part in (~is_hard, is_hard) if part.any()]

    def extend(self, graph: Incidence, inside: Members, outside: Members) -> Members | None:
        rest, probed = self._prepare(graph, "extend", Listing(), outside)
        is_inside = np.bincount(np.array(inside, np.intp), minlength=graph.n)
        if answer := next(probed.where(probed.sizes(is_inside) == len(inside)).sets(), None):
            return answer
        classes = rest.classes_of(inside)
        if classes is None or rest.n == 0:
            return None
        if classes and rest.is_presolved:
            component = rest.components()
            rest = rest.only(component == component[classes[0]])
            if (classes := rest.classes_of(inside)) is None:
                return None
        self._warn_for_auto([rest], "extend", Listing())
        found = self._solve(rest.graph, "extend", lambda engine, limits: engine.extend(rest.graph, classes, limits))
        return None if found is None else rest.lift_one(found)

    def unconfirmed(self, graph: Incidence, sets: Sequence[Members]) -> Iterator[int]:
        """The positions of the sets that compiled code on the presolved instance cannot confirm to be minimal."""
        rest, probed = self._prepare(graph, "omitted", Listing())
        tiny, shrinker = set(probed.sets()), Shrinker(rest.graph, self.limits)
        for index, members in enumerate(sets):
            if members not in tiny:
                self.limits.check()
                classes = rest.classes_of(members)
                if not classes or rest.graph.size_of(classes) != len(members) or shrinker.shrink(classes) != classes:
                    yield index

    def omitted(self, graph: Incidence, known: Sequence[Members]) -> Members | None:
        rest, probed = self._prepare(graph, "omitted", Listing())
        listed, tiny = dict.fromkeys(known), dict.fromkeys(probed.sets())
        if answer := next((members for members in tiny if members not in listed), None):
            return answer
        parts = self._parts(rest)
        self._warn_for_auto(parts, "omitted", Listing())
        for part in parts:
            own = [classes for s in self.limits.watch(listed, 16) if s not in tiny and (classes := part.classes_of(s))]
            if found := self._solve(part.graph, "omitted", partial(_omitted, part.graph, own)):
                return part.lift_one(found)
        return None

    def _settle_if_punctured_stop(self, bounds: Bounds) -> bool:
        """If the punctured elements alone hold a stopping set, the distance is 0 and no engine is needed."""
        if stuck := () if bounds.kind.is_even else bounds.graph.punctured_stopping_set:
            self.engine = "peeling"
            bounds.settle(Shrinker(bounds.graph, self.limits).shrink(stuck))
        return bool(stuck)

    def minimize(self, bounds: Bounds) -> None:
        self._require_fit(bounds.graph, "minimum", listing := Listing(kind=bounds.kind))
        if self._settle_if_punctured_stop(bounds):
            return
        rest, probed = self._prepare(bounds.graph, "minimum", listing)
        if probed.total:
            bounds.offer(probed.smallest(bounds.graph.weight_array))
        parts = self._parts(rest)
        self._warn_for_auto(parts, "minimum", listing)
        for part in parts:
            inner = Bounds(part.graph, bounds.at_most, bounds.kind)
            inner.upper = bounds.upper
            if self.limits.progress and part is parts[-1]:  # before that, the lower bound holds only for the part
                self.limits.progress.bounds = inner
            try:
                if not inner.settled:
                    self._solve(part.graph, "minimum", partial(_minimize, inner))
            finally:
                if inner.best is not None:
                    bounds.offer(part.lift_one(inner.best))
                if part is parts[-1]:
                    bounds.rule_out(inner.lower - 1)
            if inner.at_most is not None and inner.upper <= inner.at_most:
                return
        bounds.rule_out(bounds.wanted)

    def enumerate(self, graph: Incidence, listing: Listing) -> Batches:
        """Presolve runs now, so that `engine` is known before the first set."""
        try:
            rest, probed = self._prepare(graph, "enumerate", listing)
            parts = [rest] if (listing.by_size or not listing.kind.is_minimal) and rest.n else self._parts(rest)
        except Undecided as limit:
            return _raising(limit)
        self._warn_for_auto(parts, "enumerate", listing)
        engines = [self._engines(part.graph, "enumerate", listing)[0] for part in parts]
        if listing.max_size is not None:
            probed = probed.where(probed.sizes(graph.weight_array) <= listing.max_size)
        inner = replace(listing)
        listings = [*(Listing(listing.max_size) for _ in parts[1:]), inner]  # only the last part can finish a size
        streams = [_lifted(p, e.enumerate(p.graph, own, self.limits)) for p, e, own in zip(parts, engines, listings)]
        return self._reported(_merged(probed, streams, inner, listing, graph.weight_array), listing)

    def _reported(self, batches: Batches, listing: Listing) -> Batches:
        progress = self.limits.progress or Progress()
        progress.sets, progress.max_size = self.journal.resumed_counts.total() if self.journal else 0, listing.max_size
        with closing(batches):
            for batch in batches:
                progress.sets += batch.total
                yield batch


def _omitted(graph: Incidence, known: Sequence[Members], engine: Engine, limits: Limits) -> Members | None:
    return engine.omitted(graph, known, limits)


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
