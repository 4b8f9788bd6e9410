import json
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def hamming(shell):
    Path("h.txt").write_text("1 3 5 7\n2 3 6 7\n4 5 6 7\n")


def test_minimum(shell):
    status, out, _ = shell("minimum h.txt --punctured 1..2 --shortened 7 --draw set.svg")
    assert (status, out.split(":")[0]) == (0, "stopping distance 1")
    assert "stopping set (3 elements, 2 of them punctured): 1 2 3" in out
    assert "--certificate OUT proves it" in out
    assert "punctured element" in Path("set.svg").read_text()
    answer = json.loads(shell("minimum h.txt --punctured 1..2 --shortened 7 --json")[1])
    assert [answer[name] for name in ("size", "punctured", "shortened", "decoding_starts")] == [1, [1, 2], [7], True]
    assert "punctured" not in shell("minimum h.txt --json")[1]


@pytest.mark.parametrize("command", ["minimum", "enumerate", "spectrum --max-size 2 --plot floor.svg"])
def test_decoding_cannot_start(shell, command):
    status, out, notes = shell(f"{command} h.txt --punctured 1..3")
    assert (status, "decoding cannot start" in out + notes) == (0, True)
    assert json.loads(shell(f"{command} h.txt --punctured 1..3 --json")[1])["decoding_starts"] is False


def test_lists_and_counts(shell):
    _, out, notes = shell("enumerate h.txt --punctured 1,2 --shortened 7 --max-size 1")
    assert (out, "no size counts" in notes) == ("1 2 3\n", True)
    out = shell("spectrum h.txt --punctured 1,2 --shortened 7 --max-size 1 --plot floor.svg")[1]
    assert [line.split() for line in out.splitlines()[1:3]] == [["size", "count", "patterns"], ["1", "1", "1"]]
    assert "sum of patterns" in Path("floor.svg").read_text()


def test_the_files_own_pattern(shell):
    Path("code.qc").write_text("3 2 2\n0 1 -1\n1 0 0\n0 1 1\n")
    assert json.loads(shell("minimum code.qc --punctured file --json")[1])["punctured"] == [1, 2]


@pytest.mark.parametrize("command", ["minimum", "enumerate", "spectrum --max-size 3"])
def test_refusals(shell, command):
    assert shell(f"{command} h.txt --punctured 1 --checkpoint saved")[0] == 0
    for options, cause in {
        "--punctured 1,2 --shortened 2": "both punctured and shortened",
        "--punctured 8": "--punctured: 8 is not an element",
        "--punctured file": "punctures no column",
        "--punctured 2 --checkpoint saved": "with other punctured columns",
        "--checkpoint saved": "with some punctured columns",
        "--punctured 1 --shortened 2 --checkpoint saved": "with no shortened columns",
    }.items():
        status, out, notes = shell(f"{command} h.txt {options}")
        assert (status, out, cause in notes) == (2, "", True), notes


def test_a_certificate_states_both_sets(shell):
    assert shell("minimum h.txt --punctured 1..2 --shortened 7 --certificate c.zip")[0] == 0
    status, out, _ = shell("verify h.txt c.zip --punctured 1,2 --shortened 7 --checker plain")
    assert (status, out.startswith("proved: the stopping distance is 1"), "punctured {1, 2}" in out) == (0, True, True)
    assert shell("verify h.txt c.zip --punctured 1..2")[0] == shell("verify h.txt c.zip --codewords")[0] == 1
