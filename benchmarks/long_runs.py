"""The cost of checkpoints and of Dask on one spectrum, and a SIMULATION of larger clusters.

python -m benchmarks.long_runs [--data DIR] [--size K]

The simulation records the tree of tasks of the search to size K - 1, with a short quantum and split as for the largest
cluster, and replays it by list scheduling. A task is ready once the task that left its units is back. One coordinator
spends its measured cost on each task, in turn, and each task also waits for one measured round trip. The scaled rows
multiply the tasks' times by the real quantum over the short one and keep both overheads: they stand for a search that
many times as long, with a tree of the same shape. No network is modelled.
"""

import argparse
import heapq
import statistics
import tempfile
import time
from concurrent.futures import Future, wait
from functools import partial
from pathlib import Path
from unittest.mock import patch

from distributed import LocalCluster

import coatom
from benchmarks.common import print_row, shuffled, timed
from coatom.core.kernels.kernel import Kernel
from coatom.core.limits import Limits
from coatom.core.parallel.cluster import open_cluster
from coatom.core.question import Question
from coatom.core.tuning import TUNING
from coatom.enumerate.scheduler import work
from coatom.enumerate.search.driver import Search
from coatom.enumerate.search.problem import Problem
from coatom.enumerate.search.resumable.journal import Journal
from coatom.reductions.codes import regular_ldpc

QUANTUM, CLUSTERS, PROBES = 0.02, (64, 1024), 100


class Recorder:
    """An executor that runs each task at once, and notes its time and the task that it came from."""

    task_seconds, attempts, recall = QUANTUM, 1, None

    def __init__(self):
        self.seconds, self.children, self._source, self.last_task = [], {None: []}, {}, None
        self.seconds_in_submit = 0

    def capacity(self):
        return 2 * max(CLUSTERS)

    def submit(self, work, task):
        started, future = time.perf_counter(), Future()
        outcome, seconds, _ = timed(work, task._replace(seconds=QUANTUM), Limits())
        index, self.last_task = len(self.seconds), task
        self.seconds.append(seconds)
        self.children[self._source.get(task.units[0])].append(index)
        self.children[index] = []
        units = list(outcome.units)
        for unit in units:  # the scheduler may halve a unit any number of times before it is submitted
            self._source[unit] = index
            units += unit.halves()
        future.set_result(outcome)
        self.seconds_in_submit += time.perf_counter() - started
        return future


def record(code, size):
    """The recorder, the coordinator's own seconds a task, and the number of sets."""
    recorder = Recorder()
    search = Search(Journal(Problem.of(Question(code.incidence, max_size=size))), Limits(), cluster=recorder)
    total, seconds, _ = timed(lambda: sum(batch.total for batch in search.sets()))
    return recorder, (seconds - recorder.seconds_in_submit) / len(recorder.seconds), total


def dask_costs(client, task):
    """For a task without units: its round trip, and the processor time of the client and the scheduler together."""
    with open_cluster(client, Limits()) as cluster:
        submit = partial(cluster.submit, work, task._replace(units=[]))
        round_trip = statistics.median(timed(lambda: submit().result()).seconds for _ in range(PROBES))
        started = time.process_time()
        wait([submit() for _ in range(PROBES)])
        return round_trip, (time.process_time() - started) / PROBES


def makespan(seconds, children, workers, round_trip, cost):
    ready, free, coordinator, end = [(0.0, task) for task in children[None]], [0.0] * workers, 0.0, 0.0
    while ready:
        since, task = heapq.heappop(ready)
        coordinator = max(coordinator, since) + cost
        finished = max(heapq.heappop(free), coordinator + round_trip / 2) + seconds[task]
        heapq.heappush(free, finished)
        end = max(end, back := finished + round_trip / 2)
        for child in children[task]:
            heapq.heappush(ready, (back, child))
    return end


def simulate(recorder, round_trip, cost):
    tasks = len(recorder.seconds)
    print(f"\nSIMULATION: {tasks} tasks, round trip {round_trip * 1e3:.1f} ms, {cost * 1e3:.2f} ms a task\n")
    print_row("task times", "work, s", "workers", "simulated time, s", "simulated efficiency", header=True)
    scale = TUNING.cluster_task_seconds / QUANTUM
    for name, factor in ((f"measured, quantum {QUANTUM} s", 1), (f"scaled by {scale:.0f}", scale)):
        seconds = [factor * each for each in recorder.seconds]
        for workers in CLUSTERS:
            span = makespan(seconds, recorder.children, workers, round_trip, cost)
            print_row(name, f"{sum(seconds):.0f}", workers, f"{span:.2f}", f"{sum(seconds) / workers / span:.1%}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path, help="the folder of public files")
    parser.add_argument("--size", type=int, default=24, help="the largest size to count (default: 24)")
    options = parser.parse_args()
    code = coatom.read(options.data / "codes/mackay_504_1008.alist") if options.data else regular_ldpc(1008, 3, 6, 1)
    code = shuffled(code)[0]
    spectrum, warm_size = partial(coatom.spectrum, code, threads=2), min(options.size, 16)
    spectrum(warm_size)
    in_kernel, run_kernel = [], Kernel._run

    def timed_kernel(*arguments):
        result, seconds, _ = timed(run_kernel, *arguments)
        in_kernel.append(seconds)
        return result

    def row(name, plain=None, **settings):
        """Unlike the ratio of two runs, the kernel's share does not depend on how fast the machine happens to be."""
        in_kernel.clear()
        result = spectrum(options.size, **settings)
        plain = result if plain is None else plain
        assert (result.status, result.counts) == ("yes", plain.counts)
        share = f"{sum(in_kernel) / 2 / result.seconds:.1%}" if in_kernel else ""
        print_row(name, f"{result.seconds:.1f}", f"{result.seconds / plain.seconds:.3f}", share)
        return result

    print_row(f"spectrum to size {options.size}", "seconds", "ratio", "threads' time in the kernel", header=True)
    with patch.object(Kernel, "_run", timed_kernel), tempfile.TemporaryDirectory() as folder:
        plain = row("two threads")
        row("with a checkpoint", plain, checkpoint=Path(folder, "checkpoint"))
    recorder, own_cost, total = record(code, options.size - 1)
    assert total == sum(count for size, count in plain.counts.items() if size < options.size)
    no_dashboard = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    settings = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": no_dashboard}
    with LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster, cluster.get_client() as client:
        spectrum(warm_size, client=client)
        row("two Dask workers", plain, client=client)
        round_trip, dask_cost = dask_costs(client, recorder.last_task)
    simulate(recorder, round_trip, own_cost + dask_cost)


if __name__ == "__main__":
    main()
