import json
from pathlib import Path

import pytest

import coatom
from tests.api.test_quantum import shor


@pytest.fixture
def files(shell):
    coatom.write(coatom.code("tanner"), "tanner.alist")
    coatom.write(shor(3, 5).hx, "hx.mtx")
    coatom.write(shor(3, 5).hz, "hz.alist")
    Path("model.dem").write_text("error(0.1) D0 L0\nerror(0.1) D0 D1\nerror(0.1) D1\n")


def test_the_table_the_list_and_the_picture(shell, files):
    command = "trapping tanner.alist --max-size 5 --max-odd 4"
    status, output, _ = shell(f"{command} --json --certificate c --draw a.svg")
    assert (status, json.loads(output)["counts"]) == (0, [[4, 4, 465], [5, 3, 155]])
    assert json.loads(shell("verify tanner.alist c --json")[1])["counts"] == [[4, 4, 465], [5, 3, 155]]
    assert "(5,3) trapping set" in Path("a.svg").read_text()
    assert [line.split() for line in shell(command)[1].splitlines()[2:]] == [["4", "-", "465"], ["5", "155", "-"]]
    assert sorted(len(line.split()) for line in shell(f"{command} --list")[1].splitlines()) == [4] * 465 + [5] * 155
    assert (
        "no absorbing trapping set has" in shell("trapping tanner.alist --max-size 3 --max-odd 3 --kind absorbing")[1]
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("tanner.alist --punctured 1", "whole matrix"),
        ("tanner.alist --limit 1", "only to --list"),
        ("tanner.alist --list --draw a.svg", "goes with the table"),
        ("tanner.alist --list --limit 1 --certificate c", "complete list"),
        ("twice.txt", "1 row of the matrix repeats"),
    ],
)
def test_trapping_refuses(shell, files, words, message):
    Path("twice.txt").write_text("a b\nb c\nb a\n")
    status, output, notes = shell(f"trapping {words} --max-size 3 --max-odd 3")
    assert (status, output) == (2, "")
    assert message in notes


def test_a_code_in_two_files(shell, files):
    status, output, _ = shell("quantum hx.mtx hz.alist --json --certificate c --checkpoint k")
    fields = json.loads(output)
    assert (status, fields["n"], fields["k"], fields["size"], fields["side"]) == (0, 15, 1, 3, "Z")
    assert {name: side["size"] for name, side in fields["sides"].items()} == {"X": 5, "Z": 3}
    assert json.loads(shell("verify hx.mtx hz.alist c --json")[1])["sides"]["X"] == {"lower_bound": 5, "upper_bound": 5}
    assert shell("verify hz.alist hx.mtx c")[0] == 1
    assert shell("verify hx.mtx hz.alist c --codewords")[0] == 2
    assert shell("quantum hx.mtx hz.alist --checkpoint k")[1].startswith("distance 3: a [[15,1,3]] code\n")
    assert "need a file each" in shell("quantum hx.mtx hz.alist --checkpoint k --certificate k.coatom-z")[2]


def test_at_most(shell, files):
    assert shell("quantum hx.mtx hz.alist --at-most 2 --certificate c")[1].startswith("no: every logical operator has")
    assert shell("verify hx.mtx hz.alist c --at-most 2")[0] == 0
    assert "does not settle" in shell("verify hx.mtx hz.alist c --at-most 3")[1]
    assert shell("quantum hx.mtx hz.alist --at-most 3")[1].startswith("yes: a logical operator has weight at most 3")


def test_an_error_model(shell, files):
    pytest.importorskip("stim")
    status, output, _ = shell("quantum model.dem --certificate c")
    assert (status, output.splitlines()[0]) == (0, "distance 3")
    assert "  fault 1: D0 L0\n" in output
    assert shell("verify model.dem c")[1].startswith("proved: the distance of the error model is 3")
