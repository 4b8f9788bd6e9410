"""`generate --submission`, with its own families at their smallest sizes."""

import json
from collections import Counter

import pytest
from pysat.formula import CNF
from pysat.solvers import Solver

import coatom
from coatom.benchmarking import submission
from coatom.benchmarking.submission import RECIPE, Entry
from coatom.cli.main import run
from coatom.reductions.families.table import FAMILIES

SMALL = Entry("flower", 3, "no"), Entry("ldpc", 12, "yes", 2), Entry("ldpc", 12, "no", 2)


def test_the_recipe_follows_the_rule():
    assert Counter(entry.answer for entry in set(RECIPE)) == {"yes": 10, "no": 10}
    assert all(entry.size in FAMILIES[entry.family].sizes[entry.answer].as_range() for entry in RECIPE)


def test_each_formula_has_its_certified_answer(tmp_path, monkeypatch, capfd):
    monkeypatch.setattr(submission, "RECIPE", SMALL)
    assert run(["generate", "--submission", "--seed", "5", "-o", str(tmp_path / "s"), "--json"]) == 0
    written = json.loads(capfd.readouterr().out)["benchmarks"]
    assert [(each["answer"], each["seed"]) for each in written] == [("no", 5), ("yes", 7), ("no", 7)]
    for each in written:
        with Solver(bootstrap_with=CNF(from_file=each["file"])) as solver:
            assert solver.solve() == (each["answer"] == "yes")
        assert coatom.verify_benchmark(each["folder"])
    assert (tmp_path / "s" / "description.md").read_text().count("| unsatisfiable |") == 2


def test_nothing_is_written_at_the_time_limit(tmp_path):
    with pytest.raises(coatom.Undecided):
        coatom.generate_submission(tmp_path / "s", time_limit=0)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("words", [["flower"], ["--size", "5"], ["--count", "2"], ["--transpose"]])
def test_options_that_do_not_apply(words, tmp_path, capfd):
    assert run(["generate", "--submission", "-o", str(tmp_path / "s"), *words]) == 2
    assert "does not apply" in capfd.readouterr().err
