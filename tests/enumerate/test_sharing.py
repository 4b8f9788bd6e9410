"""The lengths of tasks, and the scheduler on a simulated cluster."""

import math
import random
from itertools import islice
from types import SimpleNamespace

import pytest

from benchmarks.simulated_cluster import Cluster, Costs, GrowingTasks, Shape, Tree, Unit, pass_seconds, simulate
from coatom.core.limits import Limits
from coatom.enumerate import scheduler
from coatom.enumerate.sharing import on_a_cluster

SHAPE = Shape([0.985**root for root in range(500)], [0.2, 0.25, 0.3, 0.3, 0.35, 0.4, 0.5, 0.7, 1.0], growth=2)
COSTS = Costs(coordinator=0.0025, round_trip=0.02)
DAY = 86_400


def seconds(threads, job_age, bundles=None, seconds_left=math.inf):
    return on_a_cluster(threads, 2 * threads if bundles is None else bundles, job_age, seconds_left).seconds


@pytest.mark.parametrize(
    ("threads", "at_first", "at_most"), [(2, 1, 1), (20, 1, 1), (64, 1, 3.2), (1024, 8.2, 51.2), (10**5, 15, 60)]
)
def test_tasks_grow_with_the_cluster_and_the_job(threads, at_first, at_most):
    assert (seconds(threads, 30), seconds(threads, DAY)) == pytest.approx((at_first, at_most), rel=0.01)


def test_tasks_are_short_while_workers_are_idle_and_before_the_limit():
    assert [seconds(1024, DAY, bundles) for bundles in (1, 100, 1000)] == pytest.approx([0.05, 0.4, 4])
    assert [seconds(1024, DAY, seconds_left=left) for left in (30, 2)] == [10, 1]


def test_a_days_work_keeps_1024_threads_busy():
    cluster = simulate(SHAPE, COSTS, [DAY], 1024)
    assert cluster.work == pytest.approx(DAY)
    assert cluster.busy_share > 0.7


def test_a_small_cluster_keeps_short_tasks_and_loses_no_work():
    cluster = simulate(SHAPE, COSTS, pass_seconds(SHAPE, 2000), 8)
    assert (cluster.work, cluster.longest_task) == pytest.approx((2000, 1))
    assert cluster.busy_share > 0.9


@pytest.mark.parametrize(("threads", "share_allowed"), [(8, 1), (1024, 0)])
def test_pauses_are_rationed_only_while_tasks_are_long(threads, share_allowed, monkeypatch):
    cluster = Cluster(threads, COSTS)
    monkeypatch.setattr(scheduler, "time", SimpleNamespace(monotonic=lambda: cluster.now))
    walking = GrowingTasks(Tree(SHAPE, 100 * DAY, random.Random(1)), [Unit(0, 500)], Limits(), cluster)
    allowed = [walking.allows_pause() for _ in islice(walking.outcomes(), 8000)]
    assert all(allowed[:100])
    assert any(allowed[3000:])
    assert sum(allowed[3000:]) / 5000 == pytest.approx(share_allowed, abs=0.01)
