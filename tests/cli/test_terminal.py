"""What a terminal shows, and a pipe does not."""

import os
import pty
import re
import subprocess
import sys
from contextlib import suppress

import pytest

import coatom
from coatom.cli.output.answers import print_result
from coatom.cli.output.status import ERASE, status_text
from coatom.core.bounds import Bounds
from coatom.core.incidence import Incidence
from coatom.core.progress import Progress
from coatom.core.question import Question

EAGER = """
import time
from coatom import Enumeration
from coatom.cli import main
from coatom.cli.output import status
status.FIRST_AFTER, status.REDRAW_EVERY = 0, 0.001
batches = Enumeration.batches
Enumeration.batches = lambda self: (time.sleep(0.03) or batch for batch in batches(self))
main.main()
"""
"""The program, with progress from the start and a pause before each batch of sets."""


def on_terminal(arguments, edges, stdout=None, **environment):
    """All that reaches the terminal, and the lines that stay on it."""
    ours, theirs = pty.openpty()
    command = [sys.executable, "-c", EAGER, *arguments.split()]
    env = os.environ | {"TERM": "xterm", "PYTHONIOENCODING": "utf-8"} | environment
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=stdout or theirs, stderr=theirs, env=env) as process:
        os.close(theirs)
        process.stdin.write(edges.encode())
        process.stdin.close()
        data = b""
        with suppress(OSError):  # how Linux reports the end
            while chunk := os.read(ours, 4096):
                data += chunk
    os.close(ours)
    raw = data.decode()
    assert process.returncode == 0, raw
    return raw, [re.sub("\x1b\\[[0-9;]*m", "", line.rpartition(ERASE)[2]) for line in raw.split("\r\n")]


def test_progress_leaves_the_sets_whole():
    raw, lines = on_terminal("enumerate - --engine sat --no-presolve", "a b c d")
    assert re.search(r"\| sat \| [1-5] found, ", raw)
    assert lines[0].startswith("coatom: read standard input as plain")
    assert sorted(lines[1:7]) == ["a b", "a c", "a d", "b c", "b d", "c d"]
    assert lines[7].startswith("coatom: 6 sets from the engine sat")


@pytest.mark.parametrize(("option", "stdout"), [("", subprocess.PIPE), ("--json", None)])
def test_no_progress_where_sets_could_land_on_it(option, stdout):
    raw, _ = on_terminal(f"enumerate - {option}", "a b c d", stdout)
    assert ERASE not in raw
    assert "from the engine cycles" in raw


def test_a_table():
    _, lines = on_terminal("spectrum - --max-size 2", "a b c d e")
    assert ["│", "2", "│", "10", "│", "3", "│"] in [line.split() for line in lines]


@pytest.mark.parametrize("command", ["find", "enumerate"])
def test_encodings(command):
    assert "\\u03b1 \\u03b2" in on_terminal(f"{command} -", "\u03b1 \u03b2", PYTHONIOENCODING="latin-1")[0]
    arguments, env = [sys.executable, "-c", EAGER, command, "-"], os.environ | {"PYTHONIOENCODING": "latin-1"}
    done = subprocess.run(arguments, input="\u03b1 \u03b2".encode(), capture_output=True, env=env, check=True)
    assert ("\u03b1 \u03b2".encode() in done.stdout, done.stderr) == (True, b"")


def test_the_line_has_the_bounds():
    bounds = Bounds(Question(Incidence(9, ())))
    bounds.rule_out(2)
    assert status_text(Progress("sat", bounds), 61, None) == "1:01 | sat | distance at least 3"
    bounds.offer((0, 1, 2, 3, 4))
    assert status_text(Progress("sat", bounds), 61, None) == "1:01 | sat | distance 3 to 5"


@pytest.mark.parametrize("is_terminal", [False, True])
def test_an_undecided_run_ends_in_its_bounds_and_spares_a_terminal_its_long_set(is_terminal, monkeypatch, capsys):
    h, best = coatom.Hypergraph([range(300)]), frozenset(range(250))
    result = coatom.Result(
        status="unknown", engine="search", seconds=1, reason="time", stopping_set=best, lower_bound=2, upper_bound=250
    )
    monkeypatch.setattr(sys.stdout, "isatty", lambda: is_terminal)
    print_result(h, result, False, yes="", no="")
    out = capsys.readouterr().out
    assert out.endswith("lower bound on the stopping distance: 2\nupper bound on the stopping distance: 250\n")
    assert ("248 249" in out, "not shown" in out) == (not is_terminal, is_terminal)


def test_an_undecided_run_spares_a_terminal_its_long_groups_of_elements(monkeypatch, capsys):
    result = coatom.Result(status="unknown", engine="search", seconds=1, each=dict.fromkeys(range(250), 2))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    print_result(coatom.Hypergraph([range(300)]), result, False, yes="", no="")
    assert "smallest set of size 2 (250 elements): not shown" in capsys.readouterr().out
