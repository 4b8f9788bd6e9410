"""--time-limit covers the reading, in every command that has it."""

import io
import json
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from coatom.core.limits import Limits
from tests.launcher import ROOT

TEXTS = {"models": "a b -> c\n", "cycles": "a b\nb c\nc a\n", "quantum": "XXXX\nZZZZ\n"}
REST = {"omitted": "list", "spectrum": "--max-size 3", "simulate": "--erasure 0.5 --frames 9", "verify": "proof"}
REST["trapping"] = "--max-size 3 --max-odd 1"


class SlowInput(io.BytesIO):
    def __init__(self, text, seconds):
        super().__init__(text.encode())
        self.buffer, self.seconds, self.released = self, seconds, threading.Event()

    def read(self, size):
        self.first_read = getattr(self, "first_read", time.monotonic())
        self.released.wait(self.seconds)
        self.released.set()
        return super().read(size)


@pytest.fixture
def slow_input(shell, monkeypatch):
    """Makes standard input wait, in a folder with the files that the commands need."""
    Path("e").write_text("a b c\n")
    Path("list").write_text("a b\n")
    assert shell("minimum e --certificate proof")[0] == shell("reduce split e -o out")[0] == 0
    streams = []

    def delay(seconds, text="a b c\n"):
        streams.append(SlowInput(text, seconds))
        monkeypatch.setattr(sys, "stdin", streams[-1])
        return streams[-1]

    yield delay
    for stream in streams:
        stream.released.set()


@pytest.fixture
def no_grace(monkeypatch):
    monkeypatch.setattr("coatom.cli.clock.LEAST_READING_SECONDS", 0)


def line_of(words, monkeypatch):
    """The command on standard input. One that reads a folder is made to wait for standard input first."""
    if words != "reduce ask":
        return f"{words} - {REST.get(words, '')}"
    module = sys.modules["coatom.cli.commands.reduced"]
    read_folder = module.read_folder
    monkeypatch.setattr(module, "read_folder", lambda path: (sys.stdin.read(1), read_folder(path))[1])
    return "reduce ask out"


def test_stalled_input_gives_the_usual_unknown(shell, slow_input, no_grace, timed_command, monkeypatch):
    words = timed_command[0]
    line = line_of(words, monkeypatch)
    slow_input(0, TEXTS.get(words, "a b c\n"))
    usual = json.loads(shell(f"{line} --json")[1]).keys() - {"coatom", "size", "upper_bound", "input"}
    stream = slow_input(5)
    status, out, _ = shell(f"{line} --time-limit 0.01 --json")
    assert not stream.released.is_set()
    assert (status, json.loads(out)["status"]) == (3, "unknown")
    assert json.loads(out).keys() >= usual
    status, out, err = shell(f"{line} --time-limit 0.01")
    assert (status, "the time limit was reached" in out + err) == (3, True)


def test_the_solver_gets_what_is_left(shell, slow_input, timed_command, monkeypatch):
    """A clock that started anew after the reading would end at least its length later."""
    words, deadlines, start = timed_command[0], [], Limits.start
    stream = slow_input(0.2, TEXTS.get(words, "a b c\n"))

    def recording(*arguments, **keywords):
        deadlines.append((limits := start(*arguments, **keywords)).deadline)
        return limits

    monkeypatch.setattr(Limits, "start", recording)
    assert shell(f"{line_of(words, monkeypatch)} --time-limit 1000")[0] == 0
    assert max(deadlines[:2]) < stream.first_read + 1000 + 0.2


@pytest.mark.parametrize("line", ["omitted e -", "extend e --in-coatom @-", "crosscheck e --against -"])
def test_every_input_is_under_the_limit(shell, slow_input, no_grace, line):
    stream = slow_input(5)
    assert shell(f"{line} --time-limit 0.1")[:2] == (3, "unknown: the time limit was reached\n")
    assert not stream.released.is_set()


def test_an_unread_list_in_a_file(shell, slow_input, no_grace):
    slow_input(5)
    assert shell("enumerate - --time-limit 0.01 -o sets")[:2] == (3, "")
    assert Path("sets").read_text() == "# incomplete: the time limit was reached\n"
    assert shell("enumerate - --time-limit 0.01 -o list --checkpoint saved")[:2] == (3, "")
    assert Path("list").read_text() == "a b\n"


def test_a_batch_goes_on_after_a_folder_that_took_too_long(shell, slow_input, no_grace, monkeypatch):
    for name in ("a", "b"):
        shutil.copytree(ROOT / "instances/suite/easy-petersen-no", Path("batch", name))
    module, stream = sys.modules["coatom.cli.commands.crosscheck"], slow_input(5)
    read = module.read_problem
    monkeypatch.setattr(module, "read_problem", lambda path: (path.name == "a" and stream.read(1), read(path))[1])
    status, out, _ = shell("crosscheck batch --time-limit 0.5 --json")
    first, second = json.loads(out)["benchmarks"]
    assert (status, first["status"], first["trials"], bool(second["trials"])) == (3, "unknown", [], True)


def test_a_mistake_in_a_small_file_is_reported_under_any_limit(shell):
    assert shell("minimum missing --time-limit 0")[0] == 2


def test_the_process_ends_though_its_input_never_does():
    command = [sys.executable, "-m", "coatom", "minimum", "-", "--time-limit", "0.1", "--json"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.wait(30) == 3
        assert (json.loads(process.stdout.read())["lower_bound"], process.stderr.read()) == (1, b"")
