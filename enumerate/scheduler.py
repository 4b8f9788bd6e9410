"""The one scheduler: it walks a tree in short tasks, in the calling thread, on other threads or on a cluster.

A *unit* is a part of the tree, described completely enough to start from. A *task* works on a bundle of units for a
short time, and returns its sets and the units that are left. Its bundle stays on the books until that outcome has been
delivered. So between two outcomes the booked units are exactly the work that remains: they are what a checkpoint
holds, and a task that dies with its worker is simply run again.
"""

from __future__ import annotations

import math
import threading
import time
from abc import ABC, abstractmethod
from collections import Counter, deque
from collections.abc import Callable, Generator
from concurrent.futures import Future
from contextlib import ExitStack, closing
from itertools import chain
from queue import Empty, SimpleQueue
from typing import Any, Generic, NamedTuple, Protocol, Self, TypeVar

from ..core.batch import Batch, Batches
from ..core.errors import EngineError, InputError, Undecided
from ..core.kernels.kernel import Kernel
from ..core.limits import POLL_SECONDS, Limits
from ..core.parallel.executors import Executor, Threads
from ..core.tuning import TUNING
from .sharing import Sharing, on_a_cluster, on_threads


class Divisible(Protocol):
    def halves(self) -> tuple[Self, ...]:
        """Two units that together are this one, or none if it cannot be divided without searching it."""


U = TypeVar("U", bound=Divisible)


class Walker(ABC, Generic[U]):
    """One task's position in the tree."""

    is_idle = True

    @abstractmethod
    def begin(self, unit: U) -> None:
        """Take up a unit, without changing it."""

    @abstractmethod
    def advance(self, steps: int) -> Batch:
        """Go on for about this many steps, but by one node at least, and return the sets found."""

    @abstractmethod
    def remaining(self) -> list[U]:
        """What is left of a unit that was advanced and is not finished, the smallest part first."""

    def tally(self) -> Any:
        """Whatever else the owner of the tree wants to know of a task."""
        return None


class Tree(Protocol[U]):
    """All that a task needs besides its units. It is immutable, and can be sent to another machine.

    If it has `constants`, those are its large parts, which a cluster's workers get only once.
    """

    @property
    def kernel(self) -> Kernel[..., Any]: ...

    def new_walker(self, limits: Limits) -> Walker[U]: ...


class Task(NamedTuple, Generic[U]):
    tree: Tree[U]
    units: list[U]
    seconds: float
    steps: float = math.inf
    recall: threading.Event | None = None


class Outcome(NamedTuple, Generic[U]):
    found: list[Batch]
    units: list[U]
    tally: Any
    steps: int
    """Those of the calls that did not finish a unit."""


def work(task: Task[U], limits: Limits) -> Outcome[U]:
    walker, waiting, found = task.tree.new_walker(limits), task.units[::-1], list[Batch]()
    deadline, spent, members, compiled_slice = time.monotonic() + task.seconds, 0, 0, TUNING.shortest_slice
    while waiting or not walker.is_idle:
        limits.check()
        if walker.is_idle:
            walker.begin(waiting.pop())
        steps = compiled_slice if task.tree.kernel.is_compiled else TUNING.interpreted_slice
        steps = int(min(steps, task.steps - spent))
        if (batch := walker.advance(steps)).total:
            found.append(batch)
        spent, members = spent + steps * (not walker.is_idle), members + len(batch.members)
        is_due = time.monotonic() >= deadline or (task.recall is not None and task.recall.is_set())
        if is_due or spent >= task.steps or members >= TUNING.members_a_task:
            break
        if not walker.is_idle:
            compiled_slice = min(2 * compiled_slice, TUNING.longest_slice)
    return Outcome(found, ([] if walker.is_idle else walker.remaining()) + waiting[::-1], walker.tally(), spent)


class Scheduler(Generic[U]):
    """Without a cluster it uses threads, but only once the work has outgrown the interpreter and a first task.

    On one thread, the tree is walked in its own order. `at_rest(is_last)` is called whenever `booked` is exact.
    """

    def __init__(
        self,
        tree: Tree[U],
        units: list[U],
        limits: Limits,
        cluster: Executor | None = None,
        at_rest: Callable[[bool], None] = lambda is_last: None,
    ) -> None:
        self.tree = tree
        """It may be replaced between two outcomes by one that seeks fewer sets."""
        self._limits, self.executor, self._at_rest = limits, cluster, at_rest
        self._waiting, self._running = deque([units] if units else []), dict[Future[Outcome[U]], list[U]]()
        self._finished: SimpleQueue[Future[Outcome[U]]] = SimpleQueue()
        self._failures: Counter[int] = Counter()
        self._started = self._last_pause = time.monotonic()

    def booked(self) -> list[U]:
        return list(chain(*self._waiting, *self._running.values()))

    def allows_pause(self) -> bool:
        """Whether the caller may now do other work before it asks for the next outcome. A yes counts as such a pause.

        A pause may have to wait for a task, and no worker is fed meanwhile. So pauses are rare while tasks are long.
        """
        executor, now = self.executor, time.monotonic()
        if executor is None or executor.recall:
            return True
        seconds = self.sharing(executor).seconds
        if now < self._last_pause + TUNING.tasks_between_pauses * (seconds - TUNING.cluster_task_seconds):
            return False
        self._last_pause = now
        return True

    def outcomes(self) -> Generator[Outcome[U], None, None]:
        is_first = True
        with ExitStack() as stack:
            while self._waiting or self._running:
                self._at_rest(False)
                if not (self.executor or is_first) and self._limits.threads > 1 and self.tree.kernel.is_compiled:
                    self.executor = stack.enter_context(closing(Threads(self._limits)))
                is_first = False
                try:
                    outcome = self._from_executor(self.executor) if self.executor else self._from_this_thread()
                except (Undecided, EngineError, InputError):
                    self._at_rest(True)
                    raise
                if outcome:
                    yield outcome

    def _task(self, units: list[U], seconds: float, recall: threading.Event | None = None) -> Task[U]:
        return Task(self.tree, units, min(seconds, self._limits.deadline - time.monotonic()), recall=recall)

    def sharing(self, executor: Executor) -> Sharing:
        threads, now = executor.capacity() // 2, time.monotonic()
        if executor.recall:
            return on_threads(threads, now - self._started)
        bundles = len(self._waiting) + len(self._running)
        return on_a_cluster(max(1, threads), bundles, now - executor.started, self._limits.deadline - now)

    def run_interruptibly(self, call: Callable[..., Any], *arguments: Any) -> Any:
        """Every task, and every wait for one. The books are exact meanwhile; elsewhere Ctrl-C may come between two
        of their changes.
        """
        try:
            return call(*arguments)
        except KeyboardInterrupt:
            self._at_rest(True)
            raise

    def _from_this_thread(self) -> Outcome[U]:
        task = self._task(self._waiting[0], on_threads(1, time.monotonic() - self._started).seconds)
        outcome: Outcome[U] = self.run_interruptibly(work, task, self._limits)
        self._waiting = deque([outcome.units] if outcome.units else [])
        return outcome

    def _from_executor(self, executor: Executor) -> Outcome[U] | None:
        self._limits.check()
        self._submit_tasks(executor)
        if (future := self.run_interruptibly(self._next_finished)) is None:
            return None
        bundle = self._running.pop(future)
        try:
            outcome: Outcome[U] = future.result()
        except Exception as error:
            self._waiting.append(bundle)
            self._failures[id(bundle[0])] += 1
            if executor.attempts == 1 or isinstance(error, InputError):
                raise
            if self._failures[id(bundle[0])] >= executor.attempts:
                executor.capacity()  # names a lost scheduler
                raise EngineError(f"a task failed {executor.attempts} times: {error!r}") from None
            return None
        self._failures.pop(id(bundle[0]), None)
        if outcome.units:
            self._waiting.append(outcome.units)
        return outcome

    def _submit_tasks(self, executor: Executor) -> None:
        sharing, recall = self.sharing(executor), executor.recall
        constants = getattr(self.tree, "constants", ())
        room = sharing.tasks - len(self._running)
        if len(self._waiting) < room:
            self._waiting = _divided(self._waiting, room, sharing.halvings)
        for _ in range(min(room, len(self._waiting))):
            future = executor.submit(work, self._task(self._waiting[0], sharing.seconds, recall), constants)
            self._running[future] = self._waiting.popleft()
            future.add_done_callback(self._finished.put)
        if recall:  # a thread without a task gets work only once another task comes back to be divided
            (recall.set if 2 * len(self._running) < executor.capacity() else recall.clear)()

    def _next_finished(self) -> Future[Outcome[U]] | None:
        try:
            return self._finished.get(timeout=POLL_SECONDS)
        except Empty:
            return None


def _divided(bundles: deque[list[U]], wanted: int, most_halvings: float) -> deque[list[U]]:
    """Halve the bundles in turn. Units grow towards a bundle's end, so each half takes every other one."""
    pending, final = deque((bundle, 0) for bundle in bundles), deque[list[U]]()
    while pending and len(pending) + len(final) < wanted:
        bundle, halvings = pending.popleft()
        if halvings >= most_halvings:
            final.append(bundle)
        elif len(bundle) > 1:
            pending += (bundle[::2], halvings + 1), (bundle[1::2], halvings + 1)
        elif halves := bundle[0].halves():
            pending += (([half], halvings + 1) for half in halves)
        else:
            final.append(bundle)
    final.extend(bundle for bundle, _ in pending)
    return final


def walk(tree: Tree[U], units: list[U], limits: Limits) -> Batches:
    """All the sets of these units."""
    with closing(Scheduler(tree, units, limits).outcomes()) as outcomes:
        for outcome in outcomes:
            yield from outcome.found
