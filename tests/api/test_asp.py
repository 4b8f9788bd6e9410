"""clingo lists the answer sets of the ASP export, and brute force says what they must be."""

import hashlib
import json
import re
from collections import Counter
from itertools import pairwise
from pathlib import Path

import clingo
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import coatom
from coatom.benchmarking.folder import export_question, read_problem
from coatom.cli.main import run
from coatom.core.limits import Limits
from coatom.solver.export import SYNTAXES, asp
from coatom.solver.export.encoding import estimated_bytes, is_export, write
from coatom.solver.export.question import ExportedQuestion
from tests import oracle

ASP = SYNTAXES["asp"]
SUITE = Path(__file__).resolve().parents[2] / "instances" / "suite"
few = settings(max_examples=40)


@pytest.fixture(params=["direct", "chains"])
def both_rules(request, monkeypatch):
    if request.param == "chains":
        monkeypatch.setattr(asp, "MOST_DIRECT_MEMBERS", 0)


def grounded(path, *options):
    messages = []
    control = clingo.Control(options, logger=lambda _, message: messages.append(message))
    control.load(str(path))
    control.ground([("base", [])])
    assert not messages
    return control


def answer_sets(path, most=0):
    """The optimal ones, in the labels that the file's own map gives."""
    labels = {atom: json.loads(text) for atom, text in re.findall(r"^% element (\S+) (.*)$", path.read_text(), re.M)}
    control = grounded(path, str(most), "--opt-mode=optN")  # a solve handle does not keep it alive
    with control.solve(yield_=True) as models:
        return [
            frozenset(labels[str(atom)] for atom in model.symbols(shown=True))
            for model in models
            if model.optimality_proven or not model.cost
        ]


def exported(h, task, folder, **arguments):
    coatom.export(h, task, folder / "a.asp", **arguments)
    coatom.export(h, task, folder / "facts", to="asp-facts", **arguments)
    coatom.export(coatom.Hypergraph([]), "minimum", folder / "encoding", to="asp-encoding")
    (folder / "both.asp").write_text((folder / "encoding").read_text() + (folder / "facts").read_text())
    whole = answer_sets(folder / "a.asp")
    assert Counter(answer_sets(folder / "both.asp")) == Counter(whole)
    return whole


@few
@given(oracle.hypergraphs())
@example(coatom.Hypergraph([]))
@example(coatom.Hypergraph([[]]))
@example(coatom.Hypergraph([], [0]))
@example(coatom.Hypergraph([[0]]))
@example(coatom.Hypergraph([[], [0], [0, 1, 2], [0, 1, 2]], range(4)))
def test_the_answer_sets_are_the_minimal_stopping_sets(tmp_path, both_rules, h):
    assert oracle.same_family(exported(h, "extend", tmp_path), oracle.minimal_stopping_sets(h))


@few
@given(oracle.hypergraphs(), st.data())
def test_extend(tmp_path, both_rules, h, data):
    inside = data.draw(oracle.subsets_of(h.elements, 3))
    outside = data.draw(oracle.subsets_of(h.elements, 2)) - inside
    answers = {s for s in oracle.minimal_stopping_sets(h) if inside <= s and not outside & s}
    assert oracle.same_family(exported(h, "extend", tmp_path, in_coatom=outside, in_stopping_set=inside), answers)


@few
@given(oracle.hypergraphs(), st.sampled_from([0, 1, 2, 3, 4, 5, 2**32]))
def test_minimum(tmp_path, both_rules, h, k):
    sets = oracle.minimal_stopping_sets(h)
    least = min(map(len, sets), default=0)
    assert oracle.same_family(exported(h, "minimum", tmp_path, at_most=k), {s for s in sets if len(s) <= k})
    assert oracle.same_family(exported(h, "minimum", tmp_path), {s for s in sets if len(s) == least})


@few
@given(oracle.hypergraphs(), st.integers(0, 3))
def test_omitted(tmp_path, both_rules, h, missing):
    sets = sorted(oracle.minimal_stopping_sets(h), key=sorted)
    assert oracle.same_family(exported(h, "omitted", tmp_path, known_stopping_sets=sets[missing:]), sets[:missing])


@pytest.mark.parametrize("width", [8, 9, 12])
def test_wide_and_narrow_hyperedges_together(tmp_path, width):
    h = coatom.Hypergraph([range(width), range(3, 13), [0, 1, 12], [2, 5]])
    assert oracle.same_family(exported(h, "extend", tmp_path), oracle.minimal_stopping_sets(h))


def test_the_ground_program_of_a_wide_hyperedge_has_linear_size(tmp_path):
    class Literals:
        count = 0

        def rule(self, choice, head, body):
            self.count += len(head) + len(body)

    coatom.export(coatom.Hypergraph([range(500)]), "extend", tmp_path / "a.asp")
    control, literals = clingo.Control(), Literals()
    control.register_observer(literals)
    control.load(str(tmp_path / "a.asp"))
    control.ground([("base", [])])
    assert 500 < literals.count < 40 * 500


def test_labels_are_inert_and_can_be_read_back(tmp_path):
    labels = ["a\n#false.", "%* open", "*%", '"\\', "\r\u2028é\0\ud800", "#script (python)", 7, "7", -1, "", (1, "b")]
    assert exported(coatom.Hypergraph(pairwise(labels)), "extend", tmp_path) == [{*labels[:-1], "(1, 'b')"}]
    assert (tmp_path / "a.asp").read_bytes().isascii()


def test_the_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("h.txt").write_text("a b c\nc d\n")
    Path("known").write_text("a b\n")
    for command, out, expected in [
        ("extend h.txt --in-coatom a --in-stopping-set d", "a.asp", ["bcd"]),
        ("minimum h.txt --to asp", "a.lp", ["ab"]),
        ("omitted h.txt known", "a.ASP", ["acd", "bcd"]),
    ]:
        assert run(["export", *command.split(), "-o", out]) == 0
        assert oracle.same_family(answer_sets(Path(out)), set(map(frozenset, expected)))


@pytest.mark.parametrize(
    ("fields", "digest"),
    [
        ({"task": "extend", "inside": (1, 4), "outside": (5,)}, "a89fe07dbbe11263"),
        ({"task": "omitted", "known": [(12,), (4, 5)]}, "6446246b89bbe481"),
        ({"task": "minimum", "at_most": 3}, "fece68c59b5dcbaf"),
        ({"task": "minimum"}, "ad2ef024756f5d51"),
    ],
)
def test_the_text_is_fixed_and_only_that_text_is_recognized(tmp_path, fields, digest):
    """A change to the text would make the stored benchmark folders fail."""
    question = ExportedQuestion(coatom.Hypergraph([[0, 1], [1, 2, 3], range(3, 12), range(4, 12)], range(13)), **fields)
    write(question, ASP, path := tmp_path / "a.asp")
    text = path.read_bytes()
    assert hashlib.sha256(text).hexdigest()[:16] == digest
    assert estimated_bytes(question, ASP) == len(text)
    assert is_export(question, ASP, path, Limits())
    for other in (text[:-1], text + b"#false.\n", text.replace(b"edge(1,2)", b"edge(1,3)"), b""):
        path.write_bytes(other)
        assert not is_export(question, ASP, path, Limits())


def quick_easy_folders():
    """clingo needs over two seconds for the other decision problems; `python -m benchmarks.hard easy` has them all."""
    kss = [f"kss-{form}-{task}" for form in ("compiled", "split") for task in ("extension", "omission")]
    both = [f"easy-{family}-{answer}" for family in (*kss, "ldpc", "petersen") for answer in ("yes", "no")]
    return [*both, "easy-cubic-yes", "easy-flower-yes"]


@pytest.mark.parametrize("name", quick_easy_folders())
def test_clingo_agrees_on_the_easy_grade(tmp_path, name):
    problem = read_problem(SUITE / name)
    write(export_question(problem), ASP, tmp_path / "a.asp")
    found, h = answer_sets(tmp_path / "a.asp", most=1), problem.hypergraph
    assert ("yes" if found else "no") == json.loads((SUITE / name / "manifest.json").read_text())["answer"]
    for labels in found:
        assert coatom.check(h, labels).status == "yes"
        assert labels >= h.labels(problem.in_stopping_set)
        assert h.indices(labels) not in problem.known
        assert problem.at_most is None or len(labels) <= problem.at_most


@pytest.mark.parametrize("name", ["easy-complete-graph-yes", "easy-matching-yes"])
def test_clingo_lists_the_sets_of_the_easy_grade(tmp_path, name):
    h = read_problem(SUITE / name).hypergraph
    assert oracle.same_family(exported(h, "extend", tmp_path), set(coatom.minimal_stopping_sets(h)))
