"""`crosscheck --program`, on enumerators that run as commands."""

import json
import os
import shlex
import shutil
import sys
import time
from pathlib import Path

import pytest
from hypothesis import given, settings

import coatom
from benchmarks.planted_bugs import compiled
from coatom.cli.main import run
from coatom.crosschecking import hunt, program, programs
from coatom.reductions.codes import hamming
from tests import oracle

TRIPLE = coatom.Hypergraph([[1, 2, 3]])
ITS_SETS = r"printf '1 2\n1 3\n2 3\n'"
BRUTE_FORCE = """
import sys
header, *rows = [line.split() for line in sys.stdin]
n, edges, found = int(header[2]), [sum(1 << int(v) - 1 for v in row) for row in rows], []
for mask in range(1, 1 << n):
    if all((mask & edge).bit_count() != 1 for edge in edges) and all(each & ~mask for each in found):
        found.append(mask)
        print(*(v + 1 for v in range(n) if mask >> v & 1))
"""


def script(text):
    return ["sh", "-c", text]


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    if not shutil.which("cc") and not os.environ.get("COATOM_REQUIRE_SOLVERS"):
        pytest.skip("there is no C compiler")
    folder = tmp_path_factory.mktemp("enumerators")
    return lambda bug: f"{compiled(bug, folder)} {{}}"


@pytest.fixture
def impatient(monkeypatch):
    for module in (hunt, programs):
        monkeypatch.setattr(module, "RUN_SECONDS", 0.2)


@settings(max_examples=15)
@given(oracle.hypergraphs(max_elements=7))
def test_brute_force_passes_on_any_labels(h):
    report = coatom.crosscheck(h, program=[sys.executable, "-S", "-c", BRUTE_FORCE])
    assert (report.status, report.faults, report.counterexample) == ("yes", (), None)
    assert {trial.answer.split()[0] for trial in report.trials} == {str(len(oracle.minimal_stopping_sets(h)))}


@pytest.mark.parametrize(
    ("text", "kind", "line", "detail"),
    [
        (f"{ITS_SETS}; echo 'no memory' >&2; exit 4", "crashed", None, "with exit status 4: 'no memory'"),
        (f"{ITS_SETS}; kill -SEGV $$", "crashed", None, "by signal 11"),
        ("yes 1 2", "endless", None, "for 3 sets"),
        (r"printf '1 2\nfound 1 set\n'", "unreadable", 2, "found"),
        (r"printf '1 2\n\377\376\n'", "unreadable", 2, ""),
        (f"{ITS_SETS}; echo 2 1", "repeated", 4, ""),
        (f"echo 1; {ITS_SETS}", "not_stopping", 1, ""),
        (f"{ITS_SETS}; echo 1 2 3", "not_minimal", 4, ""),
        ("true", "missing", None, ""),
    ],
)
def test_each_fault_is_reported_as_what_it_is(text, kind, line, detail):
    report = coatom.crosscheck(TRIPLE, program=script(text))
    assert (report.status, report.faults[0].kind, report.faults[0].line) == ("no", kind, line)
    assert detail in report.faults[0].detail


@pytest.mark.parametrize("end", [r"\r\n", r"\r"])
def test_any_line_ending_is_read(end):
    assert coatom.crosscheck(TRIPLE, program=ITS_SETS.replace(r"\n", end)).status == "yes"


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.skipif(not os.path.isdir("/proc/self"), reason="processes are looked up in /proc")
@pytest.mark.parametrize(("last", "kinds"), [("wait", ["hung"]), ("exit", [])])
def test_children_are_stopped_too(last, kinds, tmp_path, impatient):
    child = tmp_path / "child"
    report = coatom.crosscheck(
        TRIPLE, program=script(f"sleep 600 & echo $! >{child}; {ITS_SETS}; {last}"), time_limit=2
    )
    assert [fault.kind for fault in report.faults] == kinds
    while is_running(child.read_text().strip()):  # the test's own limit ends this
        time.sleep(0.01)


def test_a_slow_program_on_a_larger_instance_is_unknown():
    report = coatom.crosscheck(hamming(4), program="sleep 600", time_limit=1)
    assert (report.status, report.faults, report.trials[-1].answer) == ("unknown", (), None)


def test_no_shell_sees_the_command(tmp_path):
    report = coatom.crosscheck(TRIPLE, program=f"echo $(touch {tmp_path}/made) `touch {tmp_path}/made`")
    assert (report.faults[0].kind, os.listdir(tmp_path)) == ("unreadable", [])


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("./absent {}", "there is no program './absent'"),
        ("cat {} | sort", "no shell runs the program"),
        ("cat 'open", "No closing quotation"),
        ("", "is empty"),
        (7, "must be a command"),
    ],
)
def test_a_bad_command_is_no_counterexample(command, cause):
    with pytest.raises(coatom.InputError, match=cause):
        coatom.find_counterexample(command)


def test_lines_are_timed_as_they_come():
    """The program never flushes, and ends without doing so. Through a pipe, no line would arrive."""
    text = "import os, time; print(1, 2); print(1, 3); time.sleep(0.3); print(2, 3); os._exit(0)"
    report = coatom.crosscheck(TRIPLE, program=[sys.executable, "-S", "-E", "-c", text])
    (timing,) = report.timings
    assert report.status == "yes"
    assert 0 < timing.first_set <= timing.longest_delay < timing.total
    assert coatom.crosscheck(coatom.Hypergraph([[1]]), program="true").timings[0].first_set is None


def test_comments_are_no_sets_and_a_last_line_needs_no_end():
    (timing,) = coatom.crosscheck(coatom.Hypergraph([[1]]), program=r"printf '# none\n\n'").timings
    assert timing.first_set is None
    assert coatom.crosscheck(coatom.Hypergraph([], [1]), program="printf 1").timings[0].first_set > 0
    assert program._times_of_sets(b"# a\n1 2\r# b\n3", [(4, 0.1), (5, 0.2), (9, 0.3), (12, 0.4), (13, 0.5)]) == [
        0.3,
        0.5,
    ]


def test_a_long_log_is_no_endless_output():
    assert coatom.crosscheck(TRIPLE, program=script(f"head -c 40000000 /dev/zero >&2; {ITS_SETS}")).status == "yes"


def test_a_short_time_limit_convicts_nobody():
    assert coatom.crosscheck(TRIPLE, program="sleep 600", time_limit=1).status == "unknown"


def test_an_empty_coatom_may_be_a_blank_line():
    pair = coatom.Hypergraph([[1, 2]])
    assert coatom.crosscheck(pair, program="echo", coatoms=True).status == "yes"
    assert coatom.crosscheck(pair, program="true", coatoms=True).faults[0].kind == "missing"


def test_a_format_that_cannot_hold_the_smallest_instances():
    failure = coatom.find_counterexample("true", program_format="dense")
    assert (failure.faults[0].kind, len(failure.hypergraph.elements)) == ("missing", 3)


def test_shrinking_keeps_to_the_class():
    h = coatom.Hypergraph([[1, 2, 3], [3, 4, 5]])
    assert coatom.crosscheck(h, program="true", instance_class="three-uniform").counterexample.hypergraph.rank in (0, 3)


def test_a_stop_that_is_no_proved_hang_is_reported(impatient, monkeypatch):
    """No regular instance is one step smaller than another, so there is no cliff to see."""
    monkeypatch.setattr(hunt, "SWEEPS", (1,))
    monkeypatch.setattr(hunt, "TINY", 3)
    with pytest.warns(coatom.InputWarning, match="stopped on 1 instance"):
        assert coatom.find_counterexample("sleep 600", "linear-regular") is None
    report = coatom.crosscheck(program="sleep 600", instance_class="linear-regular")
    assert "stopped on 1 instance" in report.trials[0].answer
    assert len(report.timings) == 1


def test_coatoms_sizes_and_n_and_p():
    assert coatom.crosscheck(TRIPLE, program="seq 3", coatoms=True).status == "yes"
    assert coatom.crosscheck(TRIPLE, program="true", max_size=1).status == "yes"
    assert coatom.crosscheck(TRIPLE, program="echo 1 2", in_stopping_set=[1], in_coatom=[3]).status == "yes"
    faults = coatom.crosscheck(TRIPLE, program=ITS_SETS, in_stopping_set=[1]).faults
    assert [(fault.kind, fault.line) for fault in faults] == [("foreign", 3)]


def test_the_program_gets_its_format(tmp_path):
    coatom.crosscheck(TRIPLE, program=[*script(f'cp "$0" {tmp_path}; {ITS_SETS}'), "{}"], program_format="alist")
    assert coatom.read(tmp_path / "instance.alist").incidence.edges == TRIPLE.incidence.edges


@pytest.mark.parametrize(("bug", "most"), [("FOUR_ROUNDS", 8), ("MASK_32", 33)])
def test_the_hunt_convicts_a_planted_bug(bug, most, planted):
    command = planted(bug)
    failure = coatom.find_counterexample(command)
    assert len(failure.hypergraph.elements) <= most
    assert coatom.crosscheck(failure.hypergraph, program=command).status == "no"


def test_the_hunt_tells_a_hang(planted, impatient):
    failure = coatom.find_counterexample(planted("LOOPS_ON_CYCLE"), threads=1)
    assert (failure.faults[0].kind, len(failure.hypergraph.elements)) == ("hung", 3)


def test_the_hunt_passes_a_right_program_and_times_each_size(planted, monkeypatch):
    monkeypatch.setattr(hunt, "SWEEPS", (60,))
    report = coatom.crosscheck(program=planted("NONE"), time_limit=None)
    assert (report.status, report.faults) == ("yes", ())
    assert [(max(8, timing.elements) - 1).bit_length() for timing in report.timings[:5]] == [3, 4, 5, 6, 7]
    assert coatom.crosscheck(program=planted("NONE"), time_limit=0).status == "unknown"


def test_threads_do_not_change_the_counterexample(planted):
    command = planted("LAST_UNTESTED")
    assert len({str(coatom.find_counterexample(command, threads=threads)) for threads in (1, 3)}) == 1


def test_the_users_instance_is_shrunk_and_saved_with_its_command(planted, tmp_path, capfd):
    mine, saved = tmp_path / "mine.txt", tmp_path / "small.hgr"
    mine.write_text("a b c\nc d e\ne f a\nf\nb d g\n")
    words = ["crosscheck", str(mine), "--program", planted("NO_SINGLETONS"), "-o", str(saved), "--json"]
    assert run(words) == 1
    report = json.loads(capfd.readouterr().out)
    assert "f" in report["faults"][0]["stopping_set"]
    assert (report["counterexample"]["elements"], report["counterexample"]["hyperedges"]) == (1, [[1]])
    assert saved.read_text().splitlines()[-1] == "c " + report["counterexample"]["command"]
    assert run(shlex.split(report["counterexample"]["command"])[1:]) == 1
    assert "line 1: not stopping: 1" in capfd.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "give FILE"),
        ("h.txt -o out.hgr", "go with --program"),
        ("h.txt --program true --against h.txt", "do not apply"),
        ("h.txt --instance-class rank-2", "go with --program"),
        ("--program true -o out.csv", "cannot hold every instance"),
        ("--program true --in-coatom 1", "none is given"),
        ("--program true --transpose", "none is given"),
    ],
)
def test_options_that_do_not_go_together(words, cause, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    Path("h.txt").write_text("1 2 3\n")
    assert run(["crosscheck", *words.split()]) == 2
    assert cause in capfd.readouterr().err
