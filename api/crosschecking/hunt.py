"""Try someone's enumerator on seeded instances, and shrink one that it gets wrong."""

from __future__ import annotations

import math
import os
import random
import threading
import warnings
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import Future, wait
from contextlib import closing, suppress
from dataclasses import dataclass, field
from functools import partial

from ..core.errors import InputError, InputWarning, Undecided
from ..core.hypergraph import Hypergraph
from ..core.limits import Limits, in_thread, whole_number
from ..core.support.words import counted
from .judging import Fault
from .program import Program, Timing
from .shapes import CLASSES, SHAPES, InstanceClass, draw
from .shrinking import Instance, shrunk
from .subject import TINY, Enumerator, Subject

SWEEPS = (300, 900, 1800)
"""The instances of each sweep through the sizes, from the smallest. The first is short, so all sizes come soon."""
LATER_SWEEPS_SECONDS = 60
"""For the sweeps after the first, where the caller has set no time limit."""
MOST_SETS = 2_000
"""An instance with more is passed over."""
RUN_SECONDS = 2.0
"""A program is stopped after this long, or after START_UPS times its quickest run."""
START_UPS = 10
SLOW_SHARE = 1 / 16
"""Once a run takes this share of that, beyond the quickest, the sweep draws no larger instance of its shape. The
enumerator may be right, and take exponential time."""
CLIFF = 50
"""A program hangs if it is stopped on an instance, and this many times quicker on all that are one step smaller."""
SMALLER_TRIALS = 150
"""After a failure is shrunk, so many instances with fewer elements are tried, since shrinking may miss the smallest."""


@dataclass(frozen=True)
class Counterexample:
    hypergraph: Hypergraph
    faults: tuple[Fault, ...]

    def __str__(self) -> str:
        h = self.hypergraph
        edges, first = [[h.elements[v] for v in edge] for edge in h.incidence.edges], int(h.elements[:1] == (1,))
        elements = f"range({len(h.elements)})" if not first else f"range(1, {len(h.elements) + 1})"
        return "\n".join([f"Hypergraph({edges}, {elements})", *map(str, self.faults)])

    def __repr__(self) -> str:
        return f"<Counterexample: {counted(len(self.faults), 'fault')} on {self.hypergraph!r}>"


def find_counterexample(
    enumerator: Enumerator | str | Sequence[str | os.PathLike[str]],
    instance_class: str = "any",
    *,
    trials: int | None = None,
    max_elements: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    threads: int | None = None,
    program_format: str = "hgr",
    coatoms: bool = False,
) -> Counterexample | None:
    """An instance of the class on which the enumerator does not give each minimal stopping set (or coatom) once.

    The enumerator is a function of a hypergraph, or a command as for `crosscheck(program=...)`. Only a command runs on
    several threads, and can be stopped in the middle of an instance. An exception counts as a failure.

    By default, 300 `trials` go through the sizes up to 140 elements, and up to 2,700 more follow within a minute. Sizes
    stop growing where the enumerator gets slow. The instance returned stops failing if any element, hyperedge or
    incidence is deleted within the class, unless the time ran out while it was shrunk. None means that no trial had
    a fault, and a warning tells of runs that were stopped. `Undecided` is raised if a `time_limit` came before all
    sizes were tried.
    """
    subject = Subject(enumerator if callable(enumerator) else Program(enumerator, program_format), coatoms)
    hunt = Hunt(subject, instance_class, Limits.start(time_limit, threads, whole_number("the seed", seed) % 2**31))
    hunt.run(trials, max_elements, LATER_SWEEPS_SECONDS if time_limit is None else math.inf)
    if hunt.counterexample is None and not hunt.has_swept:
        raise Undecided(f"the time limit was reached after {counted(len(hunt.timings), 'instance')}")
    if hunt.counterexample is None and hunt.stopped:
        warnings.warn(f"the program was {hunt.stops_in_words}", InputWarning, stacklevel=2)
    return hunt.counterexample


@dataclass
class Hunt:
    subject: Subject
    class_name: str
    limits: Limits
    counterexample: Counterexample | None = None
    timings: list[Timing] = field(default_factory=list)
    """Of the trials that passed."""
    stopped: list[Timing] = field(default_factory=list)
    """Of those in which the program was stopped."""
    has_swept: bool = False
    _most_elements: dict[int, int] = field(default_factory=dict)
    """For the shapes on which the enumerator has got slow in this sweep."""
    _quickest: float = math.inf

    def __post_init__(self) -> None:
        if not isinstance(self.class_name, str) or self.class_name not in CLASSES:
            raise InputError(f"there is no class {self.class_name!r}; choose one of {', '.join(CLASSES)}")
        self._class: InstanceClass = CLASSES[self.class_name]

    def run(self, trials: int | None = None, max_elements: int | None = None, later_seconds: float = math.inf) -> None:
        """Until a counterexample is shrunk, the trials are over, or the time limit comes."""
        sweeps, sizes = SWEEPS if trials is None else (whole_number("trials", trials, 1),), self._class.sizes
        if max_elements is not None:
            if whole_number("max_elements", max_elements) < sizes.start:
                raise InputError(f"this class needs max_elements of at least {sizes.start}, not {max_elements}")
            sizes = range(sizes.start, max_elements + 1)
        with suppress(Undecided):
            for number, count in enumerate(sweeps):
                self._sweep(f"sweep {number}", sizes, count)
                self.has_swept = True
                if self.counterexample:
                    break
                self.limits = self.limits.within(later_seconds)
            while self.counterexample and not self._class.is_regular and (n := self._witness_size()):
                self._sweep(f"below {n}", range(n // 2, n), min(SMALLER_TRIALS, 6 ** (n - 1)))
                if self._witness_size() == n:
                    break
        if self.has_swept and not (self.counterexample or self.timings or self.stopped):
            raise InputError("the program's format holds none of the hunt's instances; choose another")

    @property
    def stops_in_words(self) -> str:
        smallest = counted(min(timing.elements for timing in self.stopped), "element")
        return f"stopped on {counted(len(self.stopped), 'instance')}, from {smallest} on: it may hang, or only be slow"

    def _witness_size(self) -> int:
        return len(self.counterexample.hypergraph.elements) if self.counterexample else 0

    @property
    def _run_seconds(self) -> float:
        return max(RUN_SECONDS, START_UPS * self._quickest) if self._quickest < math.inf else 5 * RUN_SECONDS

    def _sweep(self, name: str, sizes: range, count: int) -> None:
        self._most_elements.clear()
        with closing(self._failures(name, sizes, count)) as failures:
            first = next(failures, None)
        if first:
            self.shrink(first)

    def _failures(self, name: str, sizes: range, count: int) -> Generator[Counterexample, None, None]:
        """In the order of the trials, however many run at once."""
        over, running = threading.Event(), deque[Future[Counterexample | None]]()
        limits = self.limits.cancellable(over)
        try:
            for turn in range(count):
                work = partial(
                    self._trial, f"{self.limits.seed} {name} {turn}", _size_at(turn / count, sizes), turn, limits
                )
                if not isinstance(self.subject.enumerator, Program):
                    yield from filter(None, [work()])
                    continue
                running.append(in_thread(work))
                while len(running) >= self.limits.threads or (running and turn == count - 1):
                    yield from filter(None, [self.limits.wait(running[0])])
                    running.popleft()
        finally:
            over.set()
            wait(running)

    def _trial(self, seed: str, n: int, turn: int, limits: Limits) -> Counterexample | None:
        limits.check()
        rng, shape = random.Random(seed), turn % len(SHAPES)
        if n > (most := self._most_elements.get(shape, n)):
            n = rng.randint(max(self._class.sizes.start, most // 2), most)
        h = self.subject.instance(n, draw(rng, n, SHAPES[shape], self._class))
        if (expected := self.subject.sets_to_try(h, MOST_SETS, limits)) is None:
            return None
        trial = self.subject.trial(h, expected, self._run_seconds, limits)
        if trial.faults:
            return Counterexample(h, trial.faults)
        limits.check()
        if trial.was_stopped:
            self.stopped.append(trial.timing)
            if hang := self._hang_in(h, limits):
                return hang
        else:
            self.timings.append(trial.timing)
            self._quickest = min(self._quickest, trial.timing.total)
        if trial.was_stopped or trial.timing.total - self._quickest > SLOW_SHARE * self._run_seconds:
            self._most_elements[shape] = max(TINY, min(most, n - 1))
        return None

    def _hang_in(self, h: Hypergraph, limits: Limits) -> Counterexample | None:
        """The program was stopped on this instance. It hangs if that is so on a tiny part, or at a cliff."""
        fast_enough, slowest = self._quickest + self._run_seconds / CLIFF, 0.0

        def stops(instance: Instance) -> Hypergraph | None:
            nonlocal slowest
            part = self.subject.instance(*instance)
            if (expected := self.subject.sets_to_try(part, MOST_SETS, limits)) is None:
                return None
            trial = self.subject.trial(part, expected, min(self._run_seconds, 5 * fast_enough), limits)
            limits.check()
            slowest = 0.0 if trial.was_stopped else max(slowest, trial.timing.total)
            return part if trial.was_stopped else None

        *_, smallest = h, *shrunk(h.incidence, self._class, stops)
        if len(smallest.elements) > TINY and (slowest > fast_enough or self._class.is_regular):
            return None  # a regular instance has none that is one step smaller
        seconds = 2 * self._run_seconds
        trial = self.subject.trial(smallest, None, seconds, limits)
        limits.check()
        return Counterexample(smallest, (hung(self.subject, seconds, trial.sets),)) if trial.was_stopped else None

    def shrink(self, failure: Counterexample, most_sets: int = MOST_SETS, seconds: float | None = None) -> None:
        """Each smaller failure becomes the counterexample at once, so a time limit leaves the best so far."""

        def failure_on(instance: Instance) -> Counterexample | None:
            h = self.subject.instance(*instance)
            if (expected := self.subject.sets_to_try(h, most_sets, self.limits)) is None:
                return None
            faults = self.subject.trial(h, expected, seconds or self._run_seconds, self.limits).faults
            self.limits.check()
            return Counterexample(h, faults) if faults else None

        self.counterexample = failure
        if failure.faults[0].kind != "hung":  # which is shrunk already
            for self.counterexample in shrunk(failure.hypergraph.incidence, self._class, failure_on):  # noqa: B020
                pass


def hung(subject: Subject, seconds: float, sets: int) -> Fault:
    return Fault(subject.name, "hung", detail=f"it was stopped after {seconds:.1f} s and {counted(sets, 'set')}")


def _size_at(progress: float, sizes: range) -> int:
    """Through up to 17 sizes evenly. Through more, half of the way goes to those, and then sizes grow by a factor."""
    small = min(len(sizes), 17)
    if len(sizes) == small or progress < 0.5:
        return sizes[int(progress * small * (1 if len(sizes) == small else 2) + 1e-9)]
    return sizes[min(len(sizes) - 1, int(small * ((len(sizes) + 2) / small) ** (2 * progress - 1)))]
