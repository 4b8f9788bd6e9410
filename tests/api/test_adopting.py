"""`generate --from`, and the budget of the hardness count."""

import json
import os
import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.cli.main import run
from tests import oracle
from tests.api.test_generating import edit_manifest

few = settings(max_examples=12)


def answer_in_a_folder(h, **question):
    with tempfile.TemporaryDirectory() as scratch:
        manifest = coatom.generate_from(h, Path(scratch, "mine"), threads=1, **question)
        assert coatom.verify_benchmark(Path(scratch, "mine"))
        return manifest["answer"] == "yes", manifest["question"]["at_most"]


@few
@given(oracle.hypergraphs(7), st.data())
def test_an_extension(h, data):
    inside = data.draw(oracle.subsets_of(h.elements, 3))
    outside = data.draw(oracle.subsets_of(h.elements, 2)) - inside
    expected = any(inside <= s and not outside & s for s in oracle.minimal_stopping_sets(h))
    assert answer_in_a_folder(h, in_coatom=outside, in_stopping_set=inside) == (expected, None)


@few
@given(oracle.hypergraphs(7), st.none() | st.integers(0, 4))
def test_a_minimum(h, at_most):
    distance = min(map(len, oracle.minimal_stopping_sets(h)), default=None)
    size = at_most if at_most is not None else distance or len(h.elements)
    assert answer_in_a_folder(h, at_most=at_most) == (distance is not None and distance <= size, size)


@few
@given(oracle.hypergraphs(7), st.booleans())
def test_an_omission(h, omits):
    sets = list(oracle.minimal_stopping_sets(h))
    assert answer_in_a_folder(h, known_stopping_sets=2 * sets[omits:]) == (omits and bool(sets), None)


@pytest.fixture
def shell(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("h.txt").write_text("a b c\nc d\n")
    Path("known.txt").write_text("a b\na\n")
    return lambda line: (run(line.split()), "".join(capsys.readouterr()))


def test_p_is_part_of_the_checked_question(shell):
    assert "extend: no, certified" in shell("generate --from h.txt --in-stopping-set d --in-coatom a,b -o mine")[1]
    assert shell("verify mine --in-stopping-set d --in-coatom a,b")[0] == 0
    assert {trial["answer"] for trial in json.loads(shell("crosscheck mine --json")[1])["trials"]} == {"no"}
    Path("mine/in_coatom.txt").write_text("a\n")
    edit_manifest(Path("mine"))
    assert "another question" in shell("verify mine")[1]
    Path("mine/question.json").write_text('{"task": "extend"}')
    edit_manifest(Path("mine"))
    assert "another question" in shell("verify mine")[1]


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("", 2, "either a FAMILY or --from"),
        ("ldpc --from h.txt", 2, "either a FAMILY or --from"),
        ("--from h.txt --answer no", 2, "--answer goes with a FAMILY"),
        ("ldpc --size 12 --at-most 3", 2, "--at-most goes with --from"),
        ("ldpc --size 12 --transpose", 2, "not a family"),
        ("ldpc --size 12 --hardness-budget 0", 2, "from 1"),
        ("--from h.txt --at-most 2 --in-coatom a", 2, "one question"),
        ("--from h.txt --list known.txt", 2, "known.txt, line 2"),
        ("--from h.txt --coatoms", 2, "--list"),
        ("--from h.txt --in-coatom z", 2, "z"),
        ("--from h.txt --time-limit 0", 3, "time limit"),
    ],
)
def test_a_refusal_writes_nothing(line, status, cause, shell):
    outcome = shell(f"generate {line} -o out")
    assert (outcome[0], cause in outcome[1]) == (status, True), outcome
    assert sorted(os.listdir()) == ["h.txt", "known.txt"]


def test_labels_that_need_quoting_or_look_like_numbers(tmp_path):
    h = coatom.Hypergraph([["7", "x", 3], ["x", -1]])
    assert coatom.generate_from(h, tmp_path / "a", in_stopping_set=["7", -1])["answer"] == "yes"
    with pytest.raises(coatom.InputError, match="relabel"):
        coatom.generate_from(coatom.Hypergraph([[(1, 2), "(1, 2)"]]), tmp_path / "b")


def test_the_budget_ends_both_counts(tmp_path):
    low, high = (
        coatom.generate("flower", tmp_path / str(each), size=11, answer="no", hardness_budget=each)["hardness"]
        for each in (2, 100_000)
    )
    assert (low["budget"], low["finished"], low["coatom"]) == (2, False, {"steps": 8000, "finished": False})
    assert (high["finished"], high["coatom"]["finished"]) == (True, True)
    assert low["conflicts"] < high["conflicts"]


def test_the_help_says_what_each_family_asks(shell):
    assert "flower (claws)\n      Does N extend? Only if a flower graph is Hamiltonian." in shell("generate --help")[1]
