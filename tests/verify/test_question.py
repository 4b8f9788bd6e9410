"""A certificate must be about the question that the user gives, and the whole question is reported."""

import json
from pathlib import Path

import pytest

import coatom
from coatom.cli.main import run

H = coatom.Hypergraph(["cba", "dc"])  # not in the certificate's order
FAMILY = ["ab", "acd", "bcd"]
MAKERS = {
    "extend": lambda path: coatom.extend(H, "a", "d", certificate=path),
    "free": lambda path: coatom.extend(H, certificate=path),
    "distance": lambda path: coatom.minimum(H, certificate=path),
    "bound": lambda path: coatom.minimum(H, 0, certificate=path),
    "omitted": lambda path: coatom.omitted(H, FAMILY[:2], certificate=path),
    "nothing": lambda path: coatom.omitted(H, [], certificate=path),
    "all": lambda path: coatom.minimal_stopping_sets(H, certificate=path).count(),
    "spectrum": lambda path: coatom.spectrum(H, 2, certificate=path),
}


@pytest.mark.parametrize(
    ("made", "asked", "difference"),
    [
        ("extend", {"in_coatom": "a", "in_stopping_set": "d"}, None),
        ("extend", {"in_stopping_set": "d"}, "its P also has {a}"),
        ("extend", {"in_coatom": "ab"}, "its P lacks {b}; its N also has {d}"),
        ("extend", {"at_most": 3}, "its task is extend, and yours is minimum or enumerate"),
        ("free", {"in_coatom": ()}, None),
        ("free", {"in_stopping_set": "c"}, "its N lacks {c}"),
        ("distance", {"in_coatom": ()}, "its task is minimum, and yours is extend"),
        ("distance", {"at_most": 2}, "it has no size limit, and yours is 2"),
        ("bound", {"at_most": 0}, None),
        ("bound", {"at_most": 1}, "its size limit is 0, and yours is 1"),
        ("bound", {"at_most": 0, "list": []}, "its task is minimum, and yours is enumerate"),
        ("omitted", {"list": iter(["dca", "ab", "ab"])}, None),
        ("omitted", {"list": ["b", "cd"], "coatoms": True}, None),
        ("omitted", {"list": ["ab", "bcd"]}, "its list also has {a, c, d}; its list lacks {b, c, d}"),
        ("omitted", {"list": []}, "its list also has 2 sets, such as {a, b}"),
        ("nothing", {"list": []}, None),
        ("nothing", {"list": [""]}, "its list lacks {}"),
        ("all", {"list": FAMILY}, None),
        ("all", {"list": FAMILY[1:]}, "its list also has {a, b}"),
        ("spectrum", {"at_most": 2}, None),
        ("spectrum", {"at_most": 2, "list": ["ab"]}, None),
        ("spectrum", {"list": ["ab"]}, "its size limit is 2, and you gave none"),
    ],
)
def test_the_question_must_be_the_given_one(tmp_path, made, asked, difference):
    MAKERS[made](tmp_path / "c")
    verdict, untold = (
        coatom.verify_certificate(H, tmp_path / "c", **asked),
        coatom.verify_certificate(H, tmp_path / "c"),
    )
    assert untold
    assert verdict.question | {"list": None} == untold.question | {"list": None}
    assert set(verdict.question["list"] or ()) == set(untold.question["list"] or ())
    if difference:
        assert (verdict.valid, verdict.answer) == (False, None)
        assert verdict.statement == f"the certificate is about another question: {difference}"
    else:
        assert (verdict.valid, verdict.statement) == (True, untold.statement)
        assert verdict.steps[1:] == untold.steps


@pytest.mark.parametrize(
    ("asked", "complaint"),
    [
        ({"in_coatom": "a", "in_stopping_set": "a"}, "disjoint"),
        ({"in_stopping_set": "z"}, "not an element"),
        ({"list": ["ab", "z"]}, "index 1 of the list"),
        ({"list": "known.txt"}, "a collection of sets"),
        ({"coatoms": True}, "no list is given"),
        ({"at_most": -1}, "whole number"),
    ],
)
def test_a_question_that_makes_no_sense(tmp_path, asked, complaint):
    MAKERS["free"](tmp_path / "c")
    with pytest.raises(coatom.InputError, match=complaint):
        coatom.verify_certificate(H, tmp_path / "c", **asked)


def test_an_offending_set_is_counted_in_the_given_list(tmp_path):
    coatom.omitted(H, ["ab", "c"], certificate=tmp_path / "c")
    verdict = coatom.verify_certificate(H, tmp_path / "c", list=["c", "ab"])
    assert verdict.statement == "set number 1 of the list is not a minimal stopping set: {c}"


def test_a_label_cannot_pass_for_others(tmp_path):
    h = coatom.Hypergraph([[1, 2, "1, 2"]])
    coatom.extend(h, ["1, 2"], certificate=tmp_path / "c")
    assert coatom.verify_certificate(h, tmp_path / "c").statement.endswith('P = {"1, 2"}')


def test_a_verdict_keeps_its_four_positional_fields(tmp_path):
    MAKERS["extend"](tmp_path / "c")
    verdict = coatom.verify_certificate(H, tmp_path / "c")
    assert coatom.Verdict.__match_args__ == ("valid", "statement", "steps", "seconds")
    assert coatom.Verdict(True, "", (), 0.0).question is None
    assert verdict in {verdict}
    assert (verdict.answer, verdict.stopping_set) == ("yes", ("b", "c", "d"))


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("h.txt").write_text(" ".join(map(str, range(1, 101))) + "\n")
    Path("p").write_text("\n".join(map(str, range(1, 81))))
    Path("known").write_text("1 2\n3 4\n")

    def command(line):
        return run(line.split()), capsys.readouterr().out

    return command


def test_a_long_p(command):
    command("extend h.txt --in-coatom @p --in-stopping-set 99,100 --certificate c")
    assert "59, 60, ... (80 elements)}" in (text := command("verify h.txt c")[1])
    assert "not shown in full: P;" in text
    fields = json.loads(command("verify h.txt c --json")[1])
    assert fields["question"] == {
        "task": "extend",
        "kind": "minimal",
        "punctured": None,
        "shortened": None,
        "in_coatom": list(range(1, 81)),
        "in_stopping_set": [99, 100],
        "list": None,
        "at_most": None,
    }
    assert (fields["answer"], fields["stopping_set"]) == ("yes", [99, 100])
    assert command("verify h.txt c --in-coatom @p --in-stopping-set 100,99")[0] == 0
    Path("p").write_text("\n".join(map(str, range(1, 80))))
    assert command("verify h.txt c --in-coatom @p --in-stopping-set 100,99") == (
        1,
        "failed: the certificate is about another question: its P also has {80}\n"
        "  read h.txt as plain: 100 columns, 1 row, column weight 1, row weight 100\n",
    )
    assert command("verify h.txt c --in-coatom=")[0] == 1


def test_a_list(command):
    command("omitted h.txt known --certificate c")
    assert "not shown in full: the list;" in command("verify h.txt c")[1]
    assert json.loads(command("verify h.txt c --json")[1])["question"]["list"] == [[1, 2], [3, 4]]
    Path("coatoms").write_text("".join(f"{pair} {' '.join(map(str, range(5, 101)))}\n" for pair in ("1 2", "3 4")))
    assert [command(f"verify h.txt c --list {rest}")[0] for rest in ("known", "coatoms --coatoms")] == [0, 0]
    assert [command(f"verify h.txt c --list {rest}")[0] for rest in ("coatoms", "known --at-most 2")] == [1, 1]


@pytest.mark.parametrize(
    "arguments", ["x.cnf c", "h.txt x.drat", "h.txt c --list x.cnf", "h.txt c --in-coatom @x.drat"]
)
def test_writing_dimacs_replaces_no_input(command, capsys, arguments):
    command("extend h.txt --in-stopping-set 1,2,3 --certificate c")
    Path("x.cnf").write_text("1 2 3\n")
    Path("x.drat").write_bytes(content := Path("c").read_bytes())
    assert run(f"verify {arguments} --write-dimacs x".split()) == 2
    assert "need a file each" in capsys.readouterr().err
    with pytest.raises(coatom.InputError, match="left untouched"):
        coatom.verify_certificate(coatom.read("h.txt"), "x.drat", write_dimacs="x")
    assert (Path("x.cnf").read_text(), Path("x.drat").read_bytes()) == ("1 2 3\n", content)
