"""A real scheduler and worker processes, on loopback, give the answers of one thread."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from itertools import repeat
from types import SimpleNamespace

import psutil
import pytest
from distributed import Client, Future

import coatom
from coatom.cli.main import run
from coatom.core.limits import Limits
from coatom.core.parallel import cluster as dask_cluster
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.scheduler import Task, work
from coatom.enumerate.search.kernels.state import Goal
from coatom.enumerate.search.problem import Problem
from coatom.enumerate.search.walker import SearchTree
from tests.launcher import ROOT, at_round, launch

CODE = ROOT / "instances/array_11_3.alist"
LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"


@contextmanager
def started_cluster(folder, workers, environment=None):
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK, "--scheduler-file", "scheduler.json"]
            process = stack.enter_context(
                subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL)
            )
            stack.callback(process.kill)
            return process

        scheduler = start("scheduler", "--port", "0")
        processes = [start("worker", "--no-nanny", "--nthreads", "1", "--local-directory", ".") for _ in range(workers)]
        with Client(scheduler_file=str(folder / "scheduler.json"), set_as_default=False) as client:
            client.wait_for_workers(workers, timeout=20)
            address = client.scheduler.address
        assert address.startswith("tcp://127.0.0.1:")
        yield SimpleNamespace(address=address, scheduler=scheduler, workers=processes)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with started_cluster(tmp_path_factory.mktemp("cluster"), 3) as started:
        yield started


@pytest.fixture
def client(cluster):
    with Client(cluster.address, set_as_default=False) as connected:
        yield connected


@pytest.fixture(scope="module")
def code():
    return coatom.read(CODE, first_column=1)


@pytest.fixture(scope="module")
def family(code):
    return sorted(map(sorted, coatom.minimal_stopping_sets(code, 8, threads=1)))


def sets_in(path):
    return sorted(sorted(map(int, line.split())) for line in path.read_text().splitlines())


def test_client_gives_the_answers_of_one_thread(client, code, family):
    assert sorted(map(sorted, coatom.minimal_stopping_sets(code, 8, client=client))) == family
    for h in (code, coatom.Hypergraph([], []), coatom.Hypergraph([[1]]), coatom.Hypergraph([[1, 2, 3], [3, 4]])):
        assert coatom.minimum(h, client=client).size == coatom.minimum(h, threads=1).size
    for minimal in (True, False):
        for h in (code, coatom.read(ROOT / "instances/hamming15.alist")):
            expected = coatom.spectrum(h, 7, minimal=minimal, threads=1).counts
            assert coatom.spectrum(h, 7, minimal=minimal, client=client).counts == expected


def test_finders_and_the_dual_kernel_work_on_a_cluster(client):
    """No pass comes near the sets of size 40."""
    with tuned(steps_before_finding=0):
        assert coatom.minimum(coatom.code("margulis"), at_most=60, client=client).size <= 60
    assert coatom.spectrum(coatom.code("tanner"), 20, codewords=True, client=client).counts == {20: 1023}


def test_commands_and_their_certificates(cluster, tmp_path, capfd):
    small, proof = str(ROOT / "instances/array_5_3.alist"), str(tmp_path / "proof")

    def answer(*arguments):
        assert run([*arguments, "--json"]) == 0
        out, err = capfd.readouterr()
        assert all("certificate written" in line for line in err.splitlines())
        fields = json.loads(out)
        return fields.get("size"), fields.get("counts"), sorted(fields.get("stopping_sets", []))

    for name, *options in (["minimum"], ["spectrum", "--max-size", "8"], ["enumerate", "--max-size", "8"]):
        spread = answer(name, small, *options, "--scheduler", cluster.address, "--certificate", proof)
        assert spread == answer(name, small, *options, "--threads", "1")
        assert run(["verify", small, proof]) == 0
        capfd.readouterr()


def test_batches(cluster, tmp_path, capfd):
    request = ["generate", "ldpc", "--size", "24", "--answer", "no", "--count", "2", "--threads", "1", "-o"]
    here, there, spread = tmp_path / "here", tmp_path / "there", ["--scheduler", cluster.address]
    assert run([*request, str(here)]) == run([*request, str(there), *spread]) == run(["verify", str(there)]) == 0
    for name in ("seed-0/instance.txt", "seed-1/instance.txt", "seed-1/question.cnf"):
        assert (here / name).read_bytes() == (there / name).read_bytes()
    assert run([*request, str(tmp_path / "late"), *spread, "--time-limit", "0"]) == 3
    assert sorted(tmp_path.iterdir()) == [here, there]
    capfd.readouterr()
    assert run(["crosscheck", str(there), "--json", *spread]) == 0
    benchmarks = json.loads(capfd.readouterr().out)["benchmarks"]
    assert [(b["folder"], b["status"]) for b in benchmarks] == [(str(there / f"seed-{s}"), "yes") for s in (0, 1)]
    assert run(["crosscheck", str(there), "--time-limit", "0"]) == 3
    assert capfd.readouterr().out.endswith("0 passed, 0 failed, 2 unknown\n")
    assert run(["crosscheck", str(CODE), *spread]) == 2


def test_ctrl_c_leaves_the_cluster_quietly(cluster, tmp_path):
    options = "--max-size", 8, "--checkpoint", tmp_path / "checkpoint", "--scheduler", cluster.address
    ended = launch("spectrum", CODE, *options, send=signal.SIGINT, at=3)
    assert (ended.returncode, ended.stderr) == (130, "")
    assert json.loads((tmp_path / "checkpoint").read_text())["state"]["units"]


def test_a_worker_that_has_lost_the_tables_gets_them_again(client, code, family, monkeypatch):
    replies, reply = [], dask_cluster.Cluster._reply

    async def noting(self, pickled, constants, sends_constants):
        constants.holders.update("abc")
        replies.append((sends_constants, await reply(self, pickled, constants, sends_constants and bool(replies))))
        return replies[-1][1]

    client.run(lambda: __import__("coatom.core.parallel.constants").core.parallel.constants._kept.clear())
    monkeypatch.setattr(dask_cluster.Cluster, "_reply", noting)
    at_round(0, None, monkeypatch.setattr)
    assert sorted(map(sorted, coatom.minimal_stopping_sets(code, 8, client=client))) == family
    assert replies[0][1] is None
    assert any(result and not has_sent for has_sent, result in replies)


def test_workers_drop_the_tasks_of_a_run_that_has_ended(client):
    def executing():
        return sum(client.run(lambda dask_worker: len(dask_worker.state.executing)).values())

    def until(count):
        """The time limit of the tests fails it otherwise."""
        while executing() != count:
            time.sleep(0.02)

    problem = Problem.of(Question(coatom.code("tanner").incidence))
    tree = SearchTree(problem.tables, problem.roots, Goal(60, 60, 1, problem.kind.rules), "general", ())
    until(0)
    with dask_cluster.open_cluster(client, Limits()) as opened:
        endless = opened.submit(work, Task(tree, problem.units(), seconds=3600))
        until(1)
    until(0)
    assert endless.cancelled()


def test_killed_worker(cluster, client, code, family, monkeypatch):
    victim = cluster.workers.pop()

    def stall_then_kill():
        victim.send_signal(signal.SIGSTOP)
        time.sleep(0.2)
        victim.kill()

    rounds = at_round(3, stall_then_kill, monkeypatch.setattr)
    assert sorted(map(sorted, coatom.minimal_stopping_sets(code, 8, client=client))) == family
    assert len(rounds) > 3
    assert victim.wait(5) == -signal.SIGKILL


def test_lost_and_unreachable_scheduler(tmp_path, family, monkeypatch, capfd):
    saved, out = tmp_path / "checkpoint", tmp_path / "sets"
    arguments = ["enumerate", str(CODE), "--max-size", "8", "-o", str(out), "--checkpoint", str(saved)]
    with started_cluster(tmp_path, 1) as own:
        ended = launch(*arguments, "--scheduler", own.address, pid=own.scheduler.pid, send=signal.SIGKILL, at=8)
    assert (ended.returncode, ended.stderr) == (1, f"coatom: error: {dask_cluster.LOST}\n")
    before = saved.read_bytes()
    assert json.loads(before)["state"]["units"]
    monkeypatch.setattr(dask_cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        assert run([*arguments, "--scheduler", f"tcp://127.0.0.1:{closed.getsockname()[1]}"]) == 2
    (line,) = (line for line in capfd.readouterr().err.splitlines() if "resuming" not in line)
    assert "no Dask scheduler answers" in line
    assert saved.read_bytes() == before
    assert run(arguments) == 0
    assert sets_in(out) == family


def test_an_error_while_fetching_a_result_is_not_waited_for(client, code, family, monkeypatch):
    fetch, failures = Future.__await__, iter([True, True])

    def failing(future):
        if next(failures, False):
            raise OSError("the worker's connection broke")
        return fetch(future)

    monkeypatch.setattr(Future, "__await__", failing)
    assert sorted(map(sorted, coatom.minimal_stopping_sets(code, 8, time_limit=60, client=client))) == family
    assert next(failures, None) is None
    failures = repeat(True)
    with tuned(steps_without_symmetry=0), pytest.raises(coatom.EngineError, match=r"failed 3 times.*connection broke"):
        coatom.spectrum(code, 8, time_limit=60, client=client)


def test_a_stalled_scheduler_blocks_neither_the_limit_nor_the_checkpoint(tmp_path):
    saved, tanner = tmp_path / "checkpoint", ROOT / "instances/tanner155.alist"
    arguments = "spectrum", tanner, "--max-size", 40, "--checkpoint", saved, "--json", "--time-limit"
    with started_cluster(tmp_path, 1) as own:
        ended = launch(*arguments, 9, "--scheduler", own.address, pid=own.scheduler.pid, send=signal.SIGSTOP, at=3)
        assert psutil.Process(own.scheduler.pid).status() == psutil.STATUS_STOPPED
        assert (ended.returncode, ended.stderr, json.loads(ended.stdout)["status"]) == (3, "", "unknown")
        assert json.loads(saved.read_text())["state"]["units"]
        ended = launch(*arguments, 1, "--scheduler", own.address)
        assert (ended.returncode, ended.stderr) == (3, "")


def test_a_worker_with_another_coatom_is_refused(client, code, tmp_path, monkeypatch):
    with monkeypatch.context() as patch, tuned(steps_without_symmetry=0):
        patch.setattr(dask_cluster, "source_digest", lambda: "that of another build")
        with pytest.raises(coatom.InputError, match=r"worker tcp://127.0.0.1:\d+ has another version of coatom"):
            coatom.spectrum(code, 8, client=client)
    (tmp_path / "coatom.py").write_text("")  # it hides the real one, and has none of its modules
    with started_cluster(tmp_path, 1, os.environ | {"PYTHONPATH": str(tmp_path)}) as own:
        ended = launch("minimum", CODE, "--scheduler", own.address)
    assert (ended.returncode, "has another version of coatom" in ended.stderr) == (2, True)
