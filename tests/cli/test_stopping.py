"""Signals end a command as Ctrl-C does, and neither they nor the time limit wait for a reader that stalls."""

import json
import os
import signal
import socket
import subprocess
import sys

import pytest

import coatom
from tests.launcher import ROOT, launch

TANNER, CODE = ROOT / "instances/tanner155.alist", ROOT / "instances/array_11_3.alist"
COMMAND = [sys.executable, "-m", "coatom"]
ENDLESS = [*COMMAND, "enumerate", CODE]
AT_AN_IMPORT = """
import os, runpy, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
name = sys.argv.pop(1)
sys.addaudithook(lambda event, what: event == "import" and what[0] == name and os.kill(os.getpid(), signal.SIGINT))
runpy.run_module("coatom", run_name="__main__")
"""


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGHUP])
def test_a_list_ends_in_order(tmp_path, stop):
    ended = launch("enumerate", CODE, "-o", tmp_path / "sets", send=stop, at=12)
    assert (ended.returncode, os.listdir(tmp_path)) == (130, ["sets"])
    assert (tmp_path / "sets").read_text().endswith("\n# incomplete: interrupted\n")


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGHUP])
def test_bounds_are_printed_and_saved(tmp_path, stop):
    ended = launch("minimum", TANNER, "--json", "--checkpoint", tmp_path / "saved", "--threads", 1, send=stop, at=60)
    assert (ended.returncode, os.listdir(tmp_path)) == (130, ["saved"])
    saved = json.loads((tmp_path / "saved").read_text())["state"]
    assert json.loads(ended.stdout)["lower_bound"] == saved["complete_up_to"] + 1 > 4


def test_an_ignored_signal_stays_ignored():
    def nohup():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)

    assert launch("minimum", TANNER, send=signal.SIGHUP, at=5, preexec_fn=nohup).returncode == 0


def test_the_library_installs_no_handler():
    def handlers():
        return [signal.getsignal(each) for each in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)]

    before = handlers()
    with coatom.minimal_stopping_sets(coatom.read(CODE)) as sets:
        next(sets)
        assert handlers() == before


@pytest.mark.parametrize("module", ["click", "logging", "numpy"])
def test_ctrl_c_during_start_up(module):
    command = [sys.executable, "-c", AT_AN_IMPORT, module, "minimum", TANNER]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (ended.returncode, ended.stderr) == (130, "coatom: interrupted\n")


@pytest.mark.parametrize("options", [(), ("--json",), ("-o", "/dev/stdout")])
@pytest.mark.parametrize("stop", ["limit", "signal"])
def test_a_stalled_reader_still_gets_a_well_formed_list(options, stop):
    limit = ("--time-limit", "1.5") if stop == "limit" else ()
    with subprocess.Popen([*ENDLESS, *options, *limit], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            if stop == "signal":
                process.stdout.peek(1)
                process.terminate()
            assert process.wait(60) == (3 if limit else 130)
        finally:
            process.kill()
        text, notes = process.stdout.read().decode(), process.stderr.read().decode()
    lines = json.loads(text)["stopping_sets"] if "--json" in options else text.partition("#")[0].splitlines()
    assert text.endswith("\n") or not lines
    assert f"after {len(lines)} set" in notes.replace(",", "")


def test_a_socket_is_cut_at_the_end_of_a_line():
    ours, theirs = socket.socketpair()
    with ours, theirs:
        theirs.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1 << 15)
        assert subprocess.run([*ENDLESS, "--time-limit", "2"], stdout=theirs, stderr=theirs, timeout=60).returncode == 3
        assert ours.recv(1 << 24).endswith(b"\n")


def test_a_long_answer_does_not_wait_for_its_reader(tmp_path):
    (tmp_path / "wide.hgr").write_text("p hs 300000 1\n1 2\n")
    line = [*COMMAND, "minimum", tmp_path / "wide.hgr", "--json", "--time-limit", "2"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            assert process.wait(60) == 3
        finally:
            process.kill()


def test_a_named_pipe_without_a_reader(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    ended = subprocess.run([*ENDLESS, "-o", tmp_path / "pipe", "--time-limit", "1"], capture_output=True, timeout=60)
    assert ended.returncode == 3
