"""The cost of checkpoints and of Dask on one spectrum, and a SIMULATION of larger clusters.

python -m benchmarks.long_runs [--data DIR] [--size K] [--only-simulation] [--hours H]

The simulation is that of simulated_cluster.py. This measures what it needs: the shape of the code's search tree, and
what a task costs on a Dask cluster of one worker on this machine.
"""

import argparse
import random
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import wait
from contextlib import ExitStack, contextmanager
from functools import partial
from math import inf
from pathlib import Path
from unittest.mock import patch

from distributed import Client

import coatom
from benchmarks.common import print_row, shuffled, timed
from benchmarks.simulated_cluster import Costs, FixedTasks, GrowingTasks, Shape, pass_seconds, simulate
from coatom.core.kernels.kernel import Kernel
from coatom.core.limits import Limits
from coatom.core.parallel.cluster import open_cluster
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.scheduler import Task, work
from coatom.enumerate.search.kernels.registry import choose_kernel
from coatom.enumerate.search.kernels.state import Goal
from coatom.enumerate.search.problem import Problem
from coatom.enumerate.search.units import WorkUnit
from coatom.enumerate.search.walker import SearchTree
from coatom.reductions.codes import regular_ldpc

CLUSTERS, PROBES, DESCENTS, FEWEST_NODES, DAY = (64, 1024), 400, 12, 300, 86_400


def tree_of(problem, size):
    goal = Goal(size, 1, 1, problem.kind.rules)
    name = choose_kernel(problem, goal, inf)
    return SearchTree.of(problem, goal, name)


def nodes_of(tree, unit):
    nodes, units = 0, [unit]
    while units:
        outcome = work(Task(tree, units, inf), Limits())
        nodes, units = nodes + outcome.tally.nodes, outcome.units
    return nodes


def two_branches(tree, unit):
    """Of the first node of a unit that has them: the one that chooses an element, and the one that excludes it."""
    rest = [unit]
    while rest and not rest[0].halves():
        rest = work(Task(tree, rest, 0, steps=1), Limits()).units
    if not rest:
        return ()
    path = WorkUnit(*rest[0])
    depth = max(path.base, 1)
    return WorkUnit.below(path.root, path.chosen[: depth + 1], path.excluded[: path.ends[depth - 1]]), path.halves()[1]


def measured_shape(problem, size):
    """The splits are those along random descents, which take each branch in proportion to its nodes."""
    tree, rng, splits = tree_of(problem, size - 3), random.Random(1), []
    roots = [nodes_of(tree, WorkUnit(root, root + 1)) for root in range(problem.root_count)]
    growth = (sum(roots) / nodes_of(tree_of(problem, size - 5), WorkUnit(0, problem.root_count))) ** 0.5
    tree = tree_of(problem, size + 1)
    for root in rng.choices(range(len(roots)), roots, k=DESCENTS):
        unit, nodes = WorkUnit(root, root + 1), inf
        while nodes > FEWEST_NODES and (branches := two_branches(tree, unit)):
            counts = [max(1, nodes_of(tree, branch)) for branch in branches]
            splits.append(counts[0] / sum(counts))
            ((unit, nodes),) = rng.choices(list(zip(branches, counts)), counts)
    return Shape(roots, splits, growth)


def measured_costs(client, problem, size):
    """Of a task with one path and no time: its round trip, and the processor time in coatom and in Dask's scheduler."""
    tree = tree_of(problem, size)
    path = work(Task(tree, [WorkUnit(0, 1)], 0, steps=1), Limits()).units
    with open_cluster(client, Limits()) as cluster:
        cluster.capacity()
        submit = partial(cluster.submit, work, Task(tree, path, 0, steps=1), (problem.tables, problem.roots))
        round_trip = statistics.median(timed(lambda: submit().result()).seconds for _ in range(PROBES // 4))
        ours, theirs = time.process_time(), client.run_on_scheduler(lambda: time.process_time())
        wait([submit() for _ in range(PROBES)])
        ours, theirs = time.process_time() - ours, client.run_on_scheduler(lambda: time.process_time()) - theirs
    print(f"\nA task costs coatom {ours / PROBES * 1e3:.1f} ms, and Dask's scheduler {theirs / PROBES * 1e3:.1f} ms.")
    return Costs(max(ours, theirs) / PROBES, round_trip)


@contextmanager
def local_client(workers):
    """The scheduler is a process of its own, as in a real cluster."""
    loopback = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        worker = "worker", "--no-nanny", "--nthreads", "1", "--local-directory", "."
        for arguments in [("scheduler", "--port", "0"), *[worker] * workers]:
            command = [sys.executable, "-m", "dask", *arguments, *loopback, "--scheduler-file", "scheduler.json"]
            stack.callback(stack.enter_context(subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)).kill)
        with Client(scheduler_file=str(Path(folder, "scheduler.json")), set_as_default=False) as client:
            client.wait_for_workers(workers, timeout=60)
            yield client


def print_simulation(shape, costs, hours):
    print(f"\nSIMULATION: {len(shape.roots)} roots, {len(shape.splits)} splits, growth {shape.growth:.2f}, ", end="")
    print(f"{costs.coordinator * 1e3:.1f} ms a task, round trip {costs.round_trip * 1e3:.1f} ms\n")
    print_row("search", "threads", "one-second tasks", "growing tasks", "their longest, s", header=True)

    def row(name, tree_shape, passes, threads, has_finders=False, policies=(FixedTasks, GrowingTasks)):
        runs = [simulate(tree_shape, costs, passes, threads, policy, has_finders) for policy in policies]
        cells = [f"{run.now:,.0f} s, {run.busy_share:.0%} busy" for run in runs]
        print_row(name, f"{threads:,}", *[""] * (2 - len(runs)), *cells, f"{runs[-1].longest_task:.0f}")

    for threads in CLUSTERS:
        row("a thread's day, in one pass", shape, [DAY], threads)
        row("the same under one root", shape._replace(roots=[1]), [DAY], threads)
        row("a thread's day, size by size", shape, pass_seconds(shape, DAY), threads)
        row("the same with the finders' turns", shape, pass_seconds(shape, DAY), threads, has_finders=True)
    row("a thread's week, with the finders' turns", shape, pass_seconds(shape, 7 * DAY), 1024, True, [GrowingTasks])
    for threads in CLUSTERS:
        passes = pass_seconds(shape, hours * 3600 * threads)
        row(f"the cluster's {hours:g} h, with the finders' turns", shape, passes, threads, True, [GrowingTasks])


def print_overheads(code, size):
    spectrum, warm_size = partial(coatom.spectrum, code, threads=2), min(size, 16)
    spectrum(warm_size)
    in_kernel, run_kernel = [], Kernel._run

    def timed_kernel(*arguments):
        result, seconds, _ = timed(run_kernel, *arguments)
        in_kernel.append(seconds)
        return result

    def row(name, plain=None, **settings):
        """Unlike the ratio of two runs, the kernel's share does not depend on how fast the machine happens to be."""
        in_kernel.clear()
        result = spectrum(size, **settings)
        plain = result if plain is None else plain
        assert (result.status, result.counts) == ("yes", plain.counts)
        share = f"{sum(in_kernel) / 2 / result.seconds:.1%}" if in_kernel else ""
        print_row(name, f"{result.seconds:.1f}", f"{result.seconds / plain.seconds:.3f}", share)
        return result

    print_row(f"spectrum to size {size}", "seconds", "ratio", "threads' time in the kernel", header=True)
    with patch.object(Kernel, "_run", timed_kernel), tempfile.TemporaryDirectory() as folder:
        plain = row("two threads")
        row("with a checkpoint", plain, checkpoint=Path(folder, "checkpoint"))
    with local_client(2) as client:
        spectrum(warm_size, client=client)
        row("two Dask workers", plain, client=client)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path, help="the folder of public files")
    parser.add_argument("--size", type=int, default=24, help="the largest size to count (default: 24)")
    parser.add_argument("--only-simulation", action="store_true", help="leave out the spectra")
    parser.add_argument("--hours", type=float, default=1, help="the length of the long simulated search (default: 1)")
    options = parser.parse_args()
    code = coatom.read(options.data / "codes/mackay_504_1008.alist") if options.data else regular_ldpc(1008, 3, 6, 1)
    code = shuffled(code)[0]
    if not options.only_simulation:
        print_overheads(code, options.size)
    problem = Problem.of(Question(code.incidence))
    with tuned(kernel_mode="compiled"):
        shape = measured_shape(problem, options.size)
        with local_client(1) as client:
            costs = measured_costs(client, problem, options.size)
    print_simulation(shape, costs, options.hours)


if __name__ == "__main__":
    main()
