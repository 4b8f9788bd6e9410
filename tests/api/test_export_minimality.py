"""The exports of `extend` that are not quadratic: QDIMACS, solved by DepQBF, and the cycle at frequency two."""

import os
import random
import shutil
import subprocess
from itertools import combinations

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pysat.formula import CNF
from pysat.solvers import Solver

import coatom
from coatom.core.limits import Limits
from coatom.reductions.codes import regular_ldpc
from coatom.solver.export import SYNTAXES, encoding, minimality
from coatom.solver.export.question import ExportedQuestion
from tests import oracle

TRUE, FALSE = 10, 20


@pytest.fixture(scope="module")
def depqbf():
    if not shutil.which("depqbf") and not os.environ.get("COATOM_REQUIRE_SOLVERS"):
        pytest.skip("DepQBF is not installed")

    def solve(path):
        """The true variables of the outermost block, from 0. Those that it leaves open are taken as false."""
        done = subprocess.run(["depqbf", "--qdo", path], capture_output=True, text=True, check=False)
        assert done.returncode in (TRUE, FALSE), done.stderr
        values = [int(line.split()[1]) for line in done.stdout.splitlines() if line.startswith("V")]
        return [x - 1 for x in values if x > 0] if done.returncode == TRUE else None

    return solve


@st.composite
def questions(draw, hypergraphs):
    h = draw(hypergraphs)
    inside = draw(oracle.subsets_of(h.elements, 3))
    return h, inside, draw(oracle.subsets_of(h.elements, 2)) - inside


@st.composite
def of_frequency_two(draw):
    """With loose ends, parallel and isolated elements, and hyperedges that are too wide for pairwise clauses."""
    ends = draw(st.lists(st.sets(st.integers(0, draw(st.integers(0, 6))), max_size=2), max_size=10))
    return coatom.Hypergraph([[v for v, at in enumerate(ends) if e in at] for e in range(7)], range(len(ends)))


def answers(h, inside, outside):
    return {s for s in oracle.minimal_stopping_sets(h) if inside <= s and not outside & s}


@settings(max_examples=150)
@given(questions(oracle.hypergraphs(8)))
@example((coatom.Hypergraph([]), set(), set()))
@example((coatom.Hypergraph([range(11)]), {0, 5, 10}, set()))
@example((coatom.Hypergraph([range(11), [0, 1], [9, 10], [1, 5]]), {0, 5}, set()))
def test_depqbf_decides_extension(tmp_path, depqbf, question):
    h, inside, outside = question
    coatom.export(h, "extend", tmp_path / "a.qdimacs", in_stopping_set=inside, in_coatom=outside)
    true = depqbf(tmp_path / "a.qdimacs")
    assert (None if true is None else h.labels(v for v in true if v < len(h.elements))) in (
        answers(*question) or {None}
    )


@settings(max_examples=20)
@given(oracle.hypergraphs(7), st.integers(0, 4))
def test_the_other_tasks_need_no_universal_variable(tmp_path, depqbf, h, at_most):
    coatom.export(h, "minimum", path := tmp_path / "a.qdimacs", at_most=at_most)
    assert "\na " not in path.read_text()
    assert (depqbf(path) is not None) == any(len(s) <= at_most for s in oracle.minimal_stopping_sets(h))


@settings(max_examples=200)
@given(questions(of_frequency_two()))
@example((coatom.Hypergraph([[v, (v + 1) % 4] for v in range(4)] + [[4, 5], [5, 6], [4, 6]]), {0, 4}, set()))
def test_the_models_at_frequency_two_are_the_answers(tmp_path, question):
    h, inside, outside = question
    assert minimality.minimality_for(h.incidence, SYNTAXES["cnf"]) is minimality.ONE_CYCLE
    coatom.export(h, "extend", tmp_path / "a.cnf", in_stopping_set=inside, in_coatom=outside)
    found = set()
    with Solver("glucose4", bootstrap_with=CNF(from_file=str(tmp_path / "a.cnf"))) as solver:
        while solver.solve():
            literals = solver.get_model()[: len(h.elements)]
            found.add(h.labels(x - 1 for x in literals if x > 0))
            solver.add_clause([-x for x in literals])
    assert found == answers(*question)


@pytest.mark.parametrize("length", [2, 4, 8, 16])
def test_a_second_cycle_cannot_wind_the_counter_round(tmp_path, length):
    h = coatom.Hypergraph([[v, (v + 1) % length] for v in range(length)], range(length + 1))
    coatom.export(h, "extend", tmp_path / "a.cnf", in_stopping_set=[length])
    with Solver("glucose4", bootstrap_with=CNF(from_file=str(tmp_path / "a.cnf"))) as solver:
        assert (solver.solve([length + 1]), solver.solve([1])) == (True, False)


def stars(vertices):
    edges = random.Random(0).sample(list(combinations(range(vertices), 2)), 2 * vertices)
    return coatom.Hypergraph([edge for edge in edges if v in edge] for v in range(vertices))


@pytest.mark.parametrize(
    ("to", "make", "growth"), [("qdimacs", lambda n: regular_ldpc(n, 3, 6, 0), 8.1), ("cnf", stars, 12)]
)
def test_the_size_is_nearly_linear_and_estimated(tmp_path, to, make, growth):
    lines = []
    for h in make(50), make(400):
        coatom.export(h, "extend", path := tmp_path / f"a.{to}", in_stopping_set=h.elements[:1])
        estimate = encoding.estimated_bytes(ExportedQuestion(h, "extend", (0,)), SYNTAXES[to])
        assert 0.7 < estimate / path.stat().st_size < 1.4
        lines.append(path.read_text().count("\n"))
    assert lines[1] <= growth * lines[0]


def test_both_encodings_of_frequency_two_are_recognized(tmp_path, monkeypatch):
    question, cnf = ExportedQuestion(stars(6), "extend", (0, 1)), SYNTAXES["cnf"]
    encoding.write(question, cnf, tmp_path / "new")
    with monkeypatch.context() as patch:
        patch.setattr(minimality, "ONE_CYCLE", minimality.ONE_SHOT)
        encoding.write(question, cnf, tmp_path / "old")
    assert (tmp_path / "old").read_bytes() != (tmp_path / "new").read_bytes()
    for path in tmp_path.iterdir():
        assert encoding.is_export(question, cnf, path, Limits())
        assert not encoding.is_export(ExportedQuestion(stars(6), "extend", (0, 2)), cnf, path, Limits())
