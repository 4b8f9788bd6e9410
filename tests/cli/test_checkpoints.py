"""Runs that are killed, interrupted or out of space resume to the exact answer, and wrong checkpoints are refused."""

import errno
import fcntl
import hashlib
import json
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

import coatom
from coatom.cli.main import run
from coatom.core.errors import Undecided
from coatom.core.limits import Limits
from tests.launcher import ROOT, at_round, launch

CODE, TANNER = ROOT / "instances/array_11_3.alist", ROOT / "instances/tanner155.alist"
LIST, SPECTRUM = ("enumerate", CODE, "--max-size", 8), ("spectrum", CODE, "--max-size", 8, "--json")


@pytest.fixture(scope="module")
def family():
    return sorted(map(sorted, coatom.minimal_stopping_sets(coatom.read(CODE, first_column=1), 8, threads=1)))


@pytest.fixture
def saved(tmp_path):
    return tmp_path / "checkpoint"


@pytest.fixture
def command(capfd, saved):
    def call(*arguments, status=0, checkpoint=saved):
        found, output = run([*map(str, arguments), "--checkpoint", str(checkpoint)]), capfd.readouterr()
        assert found == status, output.err
        return output

    return call


@pytest.fixture
def stopped(command, monkeypatch):
    """Runs a command whose time limit falls in the middle of its search."""

    def call(*arguments, at=12):
        def expired(_):
            raise Undecided("the time limit was reached")

        with monkeypatch.context() as patch:
            at_round(at, lambda: patch.setattr(Limits, "check", expired), patch.setattr)
            return command(*arguments, "--threads", 1, status=3)

    return call


def state(path):
    return json.loads(path.read_text())["state"]


def sets_in(path):
    text = path.read_text()
    rows = json.loads(text)["stopping_sets"] if text[0] == "{" else map(str.split, text.splitlines())
    return sorted(sorted(map(int, row)) for row in rows)


def counts_of(family):
    return {str(size): count for size, count in Counter(map(len, family)).items()}


def assert_spectrum_goes_on(command, saved, family):
    """A run that started afresh would give the right counts too, so one more set is planted in the checkpoint."""
    content = json.loads(saved.read_text())
    planted = Counter(dict(content["state"]["counts"])) + Counter([8])
    content["state"]["counts"] = sorted(planted.items())
    rewrite(saved, content)
    assert json.loads(command(*SPECTRUM).out)["counts"] == counts_of([*family, range(8)])


def rewrite(saved, content):
    del content["checksum"]
    saved.write_text(json.dumps(content | {"checksum": hashlib.sha256(json.dumps(content).encode()).hexdigest()}))


def kill_twice(saved, seed, *arguments):
    rng, states = random.Random(seed), []
    for threads in (1, 3):
        options = "--checkpoint", saved, "--threads", threads
        ended = launch(*arguments, *options, send=signal.SIGKILL, at=rng.randrange(6, 16))
        assert ended.returncode == -signal.SIGKILL, ended.stderr
        states.append(state(saved))
    assert states[0] != states[1]
    assert states[1]["units"]


@pytest.mark.parametrize("style", [(), ("--json",)])
def test_killed_list_holds_every_set_once(command, saved, tmp_path, family, style):
    out = tmp_path / "sets"
    kill_twice(saved, len(style), *LIST, *style, "-o", out)
    assert not out.exists()
    assert 0 < state(saved)["output"]["length"] <= Path(f"{out}.partial").stat().st_size
    for _ in range(2):
        command(*LIST, *style, "-o", out, "--threads", 2)
        assert sets_in(out) == family
        assert not Path(f"{out}.partial").exists()


def test_killed_count(command, saved, family):
    kill_twice(saved, 2, *LIST, "--count")
    assert state(saved)["counts"]
    resumed = command(*LIST, "--count")
    assert (int(resumed.out), "resuming after" in resumed.err) == (len(family), True)


def test_killed_spectrum(command, saved, family):
    kill_twice(saved, 3, *SPECTRUM)
    assert_spectrum_goes_on(command, saved, family)


def test_killed_minimum(command, saved):
    ended = launch("minimum", TANNER, "--checkpoint", saved, "--threads", 1, send=signal.SIGKILL, at=120)
    assert ended.returncode == -signal.SIGKILL
    assert 0 < state(saved)["complete_up_to"] < 17
    finished = state(saved)["complete_up_to"]
    assert json.loads(command("minimum", TANNER, "--json", "--time-limit", 0, status=3).out)["lower_bound"] > finished
    assert json.loads(command("minimum", TANNER, "--json").out)["size"] == 18


@pytest.mark.parametrize(
    ("question", "progress"),
    [(("minimum", TANNER, "--at-most", 12), "complete_up_to"), (("enumerate", CODE, "--max-size", 6), "counts")],
)
def test_certificate_of_a_resumed_run(command, stopped, saved, tmp_path, question, progress):
    for _ in range(40):
        stopped(*question, at=2)
        if state(saved)[progress]:
            break
    assert state(saved)[progress]
    command(*question, "--certificate", tmp_path / "proof")
    assert run(["verify", str(question[1]), str(tmp_path / "proof")]) == 0


def test_a_stopped_run_certifies_its_bounds_and_goes_on(command, stopped, tmp_path, capfd):
    question, verify = (
        ("minimum", TANNER, "--certificate", tmp_path / "c"),
        ["verify", str(TANNER), str(tmp_path / "c")],
    )
    assert "certificate written, up to size" in stopped(*question, at=30).out
    assert run(verify) == 0
    assert "proved: the stopping distance is from" in capfd.readouterr().out
    command(*question)
    assert run(verify) == 0
    assert "proved: the stopping distance is 18" in capfd.readouterr().out


def test_ctrl_c(command, saved, tmp_path, family):
    out = tmp_path / "sets"
    ended = launch(*LIST, "-o", out, "--checkpoint", saved, send=signal.SIGINT, at=12)
    assert ended.returncode == 130
    assert "Traceback" not in ended.stderr
    assert state(saved)["units"]
    command(*LIST, "-o", out)
    assert sets_in(out) == family


@pytest.mark.parametrize("style", [(), ("--json",)])
def test_time_limit_names_the_file_that_it_left(command, stopped, tmp_path, family, style):
    out = tmp_path / "sets"
    for said in (command(*LIST, *style, "-o", out, "--time-limit", 0, status=3), stopped(*LIST, *style, "-o", out)):
        assert f"{out} was not written; the sets so far are in {out}.partial" in said.err
    assert (out.exists(), Path(f"{out}.partial").exists()) == (False, True)
    assert "not written" not in command(*LIST, *style, "-o", out).err
    assert sets_in(out) == family


@pytest.mark.parametrize("first", [(), ("--time-limit", 99)])
@pytest.mark.parametrize("later", [(), ("--time-limit", 99)])
def test_spectrum_with_and_without_a_time_limit(command, stopped, family, first, later):
    for limit in (first, later):
        cut = json.loads(stopped(*SPECTRUM, *limit).out)
        assert cut.get("counts", {}) == counts_of(s for s in family if len(s) <= cut["complete_up_to"])
        assert cut["lower_bound"] <= min(map(len, family))
    assert json.loads(command(*SPECTRUM, *later).out)["counts"] == counts_of(family)


def test_a_list_without_the_earlier_sets_says_so(command):
    command(*LIST, "--count")
    again = json.loads(command(*LIST, "--json").out)
    assert (again["status"], again["complete"], again["stopping_sets"]) == ("yes", False, [])


def test_full_disk_under_the_output(command, saved, tmp_path, family):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (600_000, 600_000))

    ended = launch(*LIST, "-o", tmp_path / "sets", "--checkpoint", saved, preexec_fn=small_files)
    assert ended.returncode == 1
    assert ended.stderr.count("\n") == 1
    assert "sets.partial: cannot be written" in ended.stderr
    assert state(saved)["counts"]
    command(*LIST, "-o", tmp_path / "sets")
    assert sets_in(tmp_path / "sets") == family


def test_full_disk_under_the_checkpoint(command, stopped, saved, tmp_path, family, monkeypatch):
    def full(source, target, replace=os.replace):
        if Path(target) == saved:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        replace(source, target)

    stopped(*LIST, "-o", tmp_path / "sets")
    before = saved.read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", full)
        assert f"{saved}: cannot be written: No space" in command(*LIST, "-o", tmp_path / "sets", status=1).err
    assert saved.read_bytes() == before
    assert sets_in(tmp_path / "sets") == family
    assert sorted(path.name for path in tmp_path.iterdir()) == ["checkpoint", "sets"]
    command(*LIST, "-o", tmp_path / "sets")
    assert sets_in(tmp_path / "sets") == family


def test_wrong_checkpoints_are_refused_untouched(command, stopped, saved):
    stopped(*SPECTRUM)
    good = saved.read_bytes()
    for content, arguments, cause in [
        (good.replace(b'"effort": 0', b'"effort": 4'), SPECTRUM, "checksum"),
        (good[: len(good) // 2], SPECTRUM, "cut short"),
        (good.replace(b'"version": 2', b'"version": 4'), SPECTRUM, "version is 4"),
        (b"", SPECTRUM, "not a coatom checkpoint"),
        (b"a b c\n", ("minimum", saved), "a file each"),
        (good, ("spectrum", TANNER, "--max-size", 8), "another instance"),
        (good, ("spectrum", CODE, "--max-size", 7), "question"),
        (good, (*SPECTRUM, "--all"), "question"),
        (good, ("minimum", CODE), "question"),
        (good, LIST, "question"),
    ]:
        saved.write_bytes(content)
        assert cause in command(*arguments, status=2).err
        assert saved.read_bytes() == content


@pytest.mark.parametrize("mode", [(), ("--count",)])
def test_checkpoint_is_not_the_output(command, stopped, saved, tmp_path, mode):
    assert "a file each" in command(*LIST, *mode, "-o", saved, status=2).err
    assert "a file each" in command(*LIST, *mode, "-o", saved, status=2, checkpoint=f"{saved}.partial").err
    assert not list(tmp_path.iterdir())
    stopped(*LIST, "--count")
    before = saved.read_bytes()
    assert "a file each" in command(*LIST, *mode, "-o", saved, status=2).err
    assert saved.read_bytes() == before


def as_first_release(saved, partial):
    """Take the list's name out of a checkpoint, and its mark out of the file."""
    content = json.loads(saved.read_text())
    content["state"]["output"].pop("name", None)
    rewrite(saved, content)
    partial.write_bytes(partial.read_bytes().partition(b"# unfinished")[0])
    partial.write_bytes(re.sub(rb', "unfinished": ".*"', b"", partial.read_bytes()))


@pytest.mark.parametrize("style", [(), ("--json",)])
@pytest.mark.parametrize("other", ["mistyped", "no sets yet", "fewer sets", "first release"])
def test_another_checkpoint_leaves_the_partial_list(command, stopped, saved, tmp_path, family, other, style):
    out, partial, second = tmp_path / "sets", tmp_path / "sets.partial", tmp_path / "second"
    arguments = (*LIST, *style, "-o", out)
    if other != "mistyped":
        command(*arguments, "--time-limit", 0, status=3) if other == "no sets yet" else stopped(*arguments, at=8)
        if other == "first release":
            as_first_release(saved, partial)
        saved.rename(second)
        partial.unlink()
    stopped(*arguments, at=16)
    assert state(saved)["counts"]
    assert not style or json.loads(partial.read_text())["complete"] is False
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert "another checkpoint" in command(*arguments, checkpoint=second, status=2).err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    command(*arguments)
    assert sets_in(out) == family
    assert not list(tmp_path.glob("sets.*"))


@pytest.mark.parametrize("has_run", [False, True])
def test_a_file_of_the_user_is_no_partial_list(command, tmp_path, has_run):
    if has_run:
        command(*LIST, "-o", tmp_path / "sets", "--time-limit", 0, status=3)
    (tmp_path / "sets.partial").write_text("my notes\n")
    assert "move or delete it" in command(*LIST, "-o", tmp_path / "sets", status=2).err
    assert (tmp_path / "sets.partial").read_text() == "my notes\n"


def test_a_kill_before_any_set_was_saved(command, saved, tmp_path, family):
    program = (
        "import os; from coatom.cli import main; from coatom.cli.output import listing; "
        "from coatom.enumerate.search.resumable import journal; "
        "journal.Journal.is_due = False; write = listing.write_all; "
        "listing.write_all = lambda *given: (write(*given), os.kill(os.getpid(), 9)); main.main()"
    )
    arguments = (*LIST, "-o", tmp_path / "sets")
    ended = subprocess.run([sys.executable, "-c", program, *map(str, arguments), "--checkpoint", saved], timeout=60)
    assert ended.returncode == -signal.SIGKILL
    assert state(saved)["output"]["length"] == 0
    assert (tmp_path / "sets.partial").read_text()[0].isdigit()
    command(*arguments, checkpoint=tmp_path / "mistyped", status=2)
    command(*arguments)
    assert sets_in(tmp_path / "sets") == family
    assert not list(tmp_path.glob("sets.*"))


@pytest.mark.parametrize("has_sets", [False, True])
def test_a_partial_list_of_the_first_release_resumes(command, stopped, saved, tmp_path, family, has_sets):
    arguments, partial = (*LIST, "-o", tmp_path / "sets"), tmp_path / "sets.partial"
    stopped(*arguments) if has_sets else command(*arguments, "--time-limit", 0, status=3)
    assert bool(state(saved)["output"]["length"]) == has_sets
    as_first_release(saved, partial)
    partial.write_bytes(before := partial.read_bytes() + b"1 2")
    command(*arguments)
    assert sets_in(tmp_path / "sets") == family
    assert (tmp_path / "sets.partial.1").read_bytes() == before


@pytest.mark.parametrize("style", [(), ("--json",)])
def test_an_orderly_end_of_the_first_release_needs_no_copy(command, stopped, saved, tmp_path, family, style):
    stopped(*LIST, *style, "-o", tmp_path / "sets")
    as_first_release(saved, tmp_path / "sets.partial")
    command(*LIST, *style, "-o", tmp_path / "sets")
    assert sets_in(tmp_path / "sets") == family
    assert not list(tmp_path.glob("sets.*"))


def test_an_older_copy_of_the_checkpoint_keeps_the_later_sets(command, stopped, saved, tmp_path, family):
    arguments = (*LIST, "-o", tmp_path / "sets")
    stopped(*arguments, at=6)
    shutil.copy(saved, tmp_path / "older")
    stopped(*arguments)
    assert "a copy is in" in command(*arguments, checkpoint=tmp_path / "older").err
    assert sets_in(tmp_path / "sets") == family
    (tmp_path / "sets.partial.1").rename(tmp_path / "sets.partial")
    command(*arguments)
    assert sets_in(tmp_path / "sets") == family


def test_a_list_that_another_run_writes_is_refused(command, tmp_path):
    with open(tmp_path / "sets.partial", "w") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert "another run is writing it" in command(*LIST, "-o", tmp_path / "sets", status=2).err


def test_a_partial_list_that_holds_only_its_closing_line_needs_no_checkpoint(command, tmp_path, family):
    """The first release left this when it was stopped before its first save."""
    (tmp_path / "sets.partial").write_text("# incomplete: the time limit was reached\n")
    command(*LIST, "-o", tmp_path / "sets")
    assert sets_in(tmp_path / "sets") == family
