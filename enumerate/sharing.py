"""How the work of a pass is shared out: how many tasks there are, and how long they last. No answer depends on it.

Threads can be recalled from a task, so theirs are simply short. A cluster's workers cannot, and each task costs the one
coordinator some milliseconds. So the more tasks run at once, the longer each must be, or the coordinator falls behind.
But an idle worker gets work only when a task comes back and is divided, so the fewer run, the shorter each must be.
One rule serves both: a task's length is in proportion to the number of tasks. It rises at the start of a pass, and
falls at its end.

While all workers are busy, tasks also grow with the age of the job. The end of a pass then takes longer, but that is
still a small share of the time so far. A resumed job is young again, and has only the first rule at first.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ..core.tuning import TUNING


class Sharing(NamedTuple):
    tasks: int
    """How many to keep submitted."""
    halvings: float
    """How often in a row a bundle may be halved, before a task must show that its parts are worth dividing."""
    seconds: float
    """The length of the next task."""


def on_threads(threads: int, pass_age: float) -> Sharing:
    """Two tasks for each thread, so that none waits for its next."""
    return Sharing(2 * threads, math.inf, min(_allowed_at(pass_age), TUNING.thread_task_seconds))


def on_a_cluster(threads: int, bundles: int, job_age: float, seconds_left: float) -> Sharing:
    """`bundles` counts those that run or wait. `seconds_left` is the time until the time limit."""
    tasks = threads + min(threads, TUNING.most_queued_tasks)
    if bundles < threads:
        seconds = max(TUNING.hungry_share * TUNING.cluster_task_seconds, TUNING.hungry_seconds_a_task * bundles)
    else:
        seconds = _busy_task_seconds(threads, job_age)
    before_the_limit = max(TUNING.cluster_task_seconds, seconds_left / 3)  # a task that the limit overtakes is lost
    seconds = min(seconds, _allowed_at(job_age), before_the_limit, TUNING.longest_cluster_task_seconds)
    return Sharing(tasks, TUNING.cluster_halvings, seconds)


def _busy_task_seconds(threads: int, job_age: float) -> float:
    """The length of a task while every thread of a cluster has work."""
    least, most = TUNING.least_seconds_a_thread * threads, TUNING.most_seconds_a_thread * threads
    grown = min(max(least, TUNING.job_share * job_age), most, TUNING.longest_cluster_task_seconds)
    return max(TUNING.cluster_task_seconds, grown)


def _allowed_at(age: float) -> float:
    return max(TUNING.first_task_seconds, TUNING.task_share * age)
