"""N and P on every command, --each, --explain, and formulas in `models`, `closure` and `crosscheck`."""

import json
from pathlib import Path

import pytest


@pytest.fixture
def run(shell):
    Path("h.txt").write_text("a b c\nc d e\nb d f\n")
    Path("rules.txt").write_text("a b -> c\nc -> a\nb d -> false\n")

    def answer(line, status=0):
        code, out, err = shell(f"{line} --json")
        assert code == status, err
        return json.loads(out)

    return answer


def test_n_and_p(run, shell):
    sets = "--in-stopping-set a --in-coatom e"
    assert sorted(map(sorted, run(f"enumerate h.txt {sets}")["stopping_sets"])) == [[*"abf"], [*"acdf"]]
    assert run(f"spectrum h.txt --max-size 5 {sets}")["counts"] == {"3": 1, "4": 1}
    result = run(f"minimum h.txt {sets} --certificate c.zip")
    assert (result["size"], result["in_stopping_set"], result["in_coatom"]) == (3, ["a"], ["e"])
    assert run(f"verify h.txt c.zip {sets}")["status"] == run(f"crosscheck h.txt {sets}")["status"] == "yes"
    assert "its P also has" in run("verify h.txt c.zip --in-stopping-set a", 1)["statement"]
    text = shell(f"minimum h.txt {sets}")[1]
    assert ("least size 3" in text, "stopping distance" in text) == (True, False)
    assert "do not apply" in shell(f"spectrum h.txt --max-size 5 {sets} --plot p.svg")[2]


def test_each_tells_minimal_sets_from_all(run, shell):
    Path("g.txt").write_text("x a b\na b y\n")
    assert dict(run("minimum g.txt --each --in-coatom y")["each"]) == {"x": None, "a": 2, "b": 2, "y": None}
    result = run("minimum g.txt --in-stopping-set x --in-coatom y --all")
    assert (result["size"], "coatom" in result) == (3, False)
    assert "in no such set (2 elements): x y" in shell("minimum g.txt --each --in-coatom y")[1]


def test_explain(run, shell):
    line = "extend h.txt --in-stopping-set a,b,f --in-coatom c"
    assert "conflict" not in run(f"{line} --explain")
    line = "extend h.txt --in-stopping-set a,e --in-coatom b,c --explain"
    assert run(line)["conflict"] == {"in_stopping_set": ["a"], "in_coatom": ["b", "c"]}
    assert "N: a\nP: b c\n" in shell(line)[1]


def test_models(run, shell):
    assert run("models rules.txt --true b")["models"] == run("models rules.txt --false d --compiled")["models"]
    assert run("models rules.txt --true b")["models"] == [["a", "b", "c"]]
    assert run("models rules.txt --true b,d --limit 1")["models"] == []
    assert "z is not a variable of the formula" in shell("models rules.txt --true z")[2]


def test_closure_takes_a_formula(run, shell):
    assert run("closure rules.txt --of b,c")["closure"] == ["a", "b", "c"]
    assert [run("closure rules.txt --of b,d")[key] for key in ("status", "closure")] == ["no", None]
    Path("rules.cnf").write_text("p cnf 3 2\n-1 2 0\n3 0\n")
    assert (
        run("closure rules.cnf --of 1")["closure"]
        == run("closure rules.cnf --format cnf --of 1")["closure"]
        == [1, 2, 3]
    )
    assert run("closure h.txt --of a,b")["closure"] == ["a", "b", "c"]
    for option, cause in (("--transpose", "options for matrices"), ("--draw x.svg", "FILE is a formula")):
        assert cause in shell(f"closure rules.txt {option}")[2]


def test_crosscheck_takes_a_formula(run, shell):
    assert "compiled" in [trial["source"] for trial in run("crosscheck rules.txt --proper")["trials"]]
    Path("theirs.txt").write_text("a b c\n")
    assert [fault["stopping_set"] for fault in run("crosscheck rules.txt --against theirs.txt", 1)["faults"]] == [["b"]]
    assert "applies to a formula" in shell("crosscheck h.txt --proper")[2]
