"""A SIMULATED cluster and search tree, under the real `Scheduler` on a simulated clock. long_runs.py reports on it.

The tree has a measured `Shape`. A unit of it is divided as a `WorkUnit` is: first its range of roots, and then its path
from the top. A branch cannot be divided until a task has walked into it, and may turn out to be empty.

One coordinator pays a measured cost for each task, half to submit it and half to take it back. A task also takes a
measured round trip, and runs on the first thread that is free. No network is modelled, and no worker fails.
"""

import heapq
import math
import random
from bisect import bisect
from concurrent.futures import Future
from itertools import accumulate, count
from types import SimpleNamespace
from typing import NamedTuple
from unittest.mock import patch

from coatom.core.limits import Limits
from coatom.enumerate import scheduler
from coatom.enumerate.scheduler import Outcome, Scheduler
from coatom.enumerate.sharing import Sharing

NODE_SECONDS, FIRST_PASS_SECONDS = 1e-5, 0.01
FINDER_THREADS, FINDER_SHARE = 64, 0.125
"""In a search for a minimum, the finders get turns of a second at most, for which the coordinator waits."""


class Shape(NamedTuple):
    roots: list[float]
    """The work under each root, in any unit."""
    splits: list[float]
    """Samples of the share of a node's work that lies under its first branch, which chooses an element."""
    growth: float
    """The work of a pass, divided by that of the one before."""


class Costs(NamedTuple):
    coordinator: float
    round_trip: float


class Unit(NamedTuple):
    first_root: int
    last_root: int
    branches: tuple[float, ...] = ()
    """The seconds of work in each open branch of its path, from the top."""

    def halves(self):
        roots = self.last_root - self.first_root
        if roots + bool(self.branches) > 1 and roots:
            middle = (self.first_root + self.last_root + (not self.branches)) // 2
            return self._replace(last_root=middle), Unit(middle, self.last_root)
        if len(self.branches) > 1:
            return Unit(0, 0, self.branches[1:]), Unit(0, 0, self.branches[:1])
        return ()


class Tree:
    def __init__(self, shape, seconds, rng):
        scale = seconds / sum(shape.roots)
        self._before = [0.0, *accumulate(scale * work for work in shape.roots)]
        self._splits, self._rng = shape.splits, rng

    def walk(self, units, seconds):
        """The units that are left after so many seconds, and the seconds that were used."""
        units, left = list(units), seconds
        while units and left > 0:
            rest, left = self._walk_one(units.pop(0), left)
            units[:0] = rest
        return units, seconds - left

    def _walk_one(self, unit, left):
        (root, last_root, _), branches, before = unit, list(unit.branches), self._before
        while branches or root < last_root:
            if not branches:
                reached = min(bisect(before, before[root] + left) - 1, last_root)
                left -= before[reached] - before[root]
                branches = [before[reached + 1] - before[reached]] if reached < last_root else []
                root = min(reached + 1, last_root)
            elif branches[-1] <= left:
                left -= branches.pop()
            elif branches[-1] < NODE_SECONDS:
                branches[-1] -= left
                return [Unit(root, last_root, tuple(branches))], 0
            else:
                first = branches[-1] * self._splits[int(self._rng.random() * len(self._splits))]
                branches[-1] -= first
                branches.append(first)
        return [], left


class Cluster:
    """An `Executor`, and the clock."""

    attempts, recall, started = 1, None, 0.0

    def __init__(self, threads, costs):
        self.threads, self._costs = threads, costs
        self.now = self.work = self.longest_task = 0.0
        self.tasks = 0
        self._free_at, self._returning, self._order = [0.0] * threads, [], count()

    def capacity(self):
        return 2 * self.threads

    def submit(self, work, task, constants=()):
        units, seconds = task.tree.walk(task.units, task.seconds)
        self.work, self.tasks, self.longest_task = self.work + seconds, self.tasks + 1, max(self.longest_task, seconds)
        future = Future()
        heapq.heappush(self._returning, (self._run(seconds), next(self._order), future, Outcome([], units, None, 0)))
        return future

    def _run(self, seconds):
        """When the result is back."""
        self.now += self._costs.coordinator / 2
        end = max(self._free_at[0], self.now + self._costs.round_trip / 2) + seconds
        heapq.heapreplace(self._free_at, end)
        return end + self._costs.round_trip / 2

    def finish_next(self):
        back, _, future, outcome = heapq.heappop(self._returning)
        self.now = max(self.now, back) + self._costs.coordinator / 2
        future.set_result(outcome)

    def run_finders(self, seconds):
        """Their time does not count as work."""
        threads = min(self.threads, FINDER_THREADS)
        self.now = max([self._run(seconds) for _ in range(threads)]) + threads * self._costs.coordinator / 2

    @property
    def busy_share(self):
        return self.work / (self.threads * self.now)


class GrowingTasks(Scheduler):
    """The real policy. Only its waiting is replaced."""

    def run_interruptibly(self, call, *arguments):
        self.executor.finish_next()
        return call(*arguments)


class FixedTasks(GrowingTasks):
    """For comparison: two tasks for each thread, of one second, or a twentieth of that while there are too few."""

    def sharing(self, executor):
        is_hungry = len(self._waiting) + len(self._running) < executor.capacity()
        allowed = max(0.002, (executor.now - self._started) / 2)
        return Sharing(executor.capacity(), math.inf, min(allowed, 0.05 if is_hungry else 1))

    def allows_pause(self):
        return True


def pass_seconds(shape, seconds):
    """Of a search that deepens, and takes this long in all."""
    passes = max(1, round(math.log(seconds / FIRST_PASS_SECONDS, shape.growth)))
    works = [shape.growth**number for number in range(passes)]
    return [seconds * work / sum(works) for work in works]


def simulate(shape, costs, passes, threads, policy=GrowingTasks, has_finders=False, seed=1):
    """The cluster, after passes with so many seconds of work."""
    cluster, rng, last_turn = Cluster(threads, costs), random.Random(seed), 0.0
    with patch.object(scheduler, "time", SimpleNamespace(monotonic=lambda: cluster.now)):
        for seconds in passes:
            walking = policy(Tree(shape, seconds, rng), [Unit(0, len(shape.roots))], Limits(), cluster)
            for _ in walking.outcomes():
                if has_finders and walking.allows_pause() and cluster.now > last_turn + 1:
                    cluster.run_finders(min(1, FINDER_SHARE * (cluster.now - last_turn)))
                    last_turn = cluster.now
    return cluster
