"""N and P on every task, against brute force in every engine."""

import itertools
import json
import random
import zipfile
from collections import Counter
from functools import partial
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coatom
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.search.problem import Problem
from coatom.enumerate.search.walker import SearchWalker
from coatom.reductions.codes import regular_ldpc, tanner_155
from coatom.solver.cdcl.solver import Cdcl
from coatom.solver.engines.registry import GENERAL_ENGINES
from coatom.solver.methods import first_set
from tests import oracle
from tests.cycle_questions import multigraph_questions
from tests.engine_calls import checked_at_the_end, engine_calls, spy
from tests.tunings import ONE_NODE_TASKS, only_shallow_probes, tunings

pytestmark = pytest.mark.filterwarnings("ignore:.*has no effect")
CASES = Path(__file__).with_name("extension_cases")
KINDS = {
    "minimal": ({}, oracle.minimal_stopping_sets),
    "all": ({"minimal": False}, lambda h: oracle.stopping_sets(h) - {frozenset()}),
    "codewords": ({"codewords": True}, oracle.codewords),
}


@pytest.fixture
def engine_runs(engine, monkeypatch):
    only_shallow_probes(monkeypatch, 0)
    yield from checked_at_the_end(engine_calls(monkeypatch), engine)


def hypergraphs_for(engine):
    if engine == "components":
        return oracle.hypergraphs(max_rank=2)
    if engine.startswith(("cycles", "frontier")):
        graphs = multigraph_questions().map(lambda question: question[0]).filter(lambda graph: graph.n <= 9)
        return graphs.map(lambda graph: coatom.Hypergraph(graph.edges, range(graph.n)))
    return oracle.hypergraphs(max_elements=8) | oracle.symmetric_hypergraphs(8)


def restriction(data, h):
    inside = data.draw(oracle.subsets_of(h.elements, 3))
    return {"in_stopping_set": inside, "in_coatom": data.draw(oracle.subsets_of(h.elements, 2)) - inside}


def answers(family, in_stopping_set, in_coatom):
    return {s for s in family if in_stopping_set <= s and in_coatom.isdisjoint(s)}


def check_every_task(h, kind, sets, most, size=len, **settings):
    keywords, brute_force = KINDS[kind]
    family, settings = answers(brute_force(h), **sets), settings | sets | keywords
    small = {s for s in family if size(s) <= most}
    assert oracle.same_family(coatom.minimal_stopping_sets(h, **settings), family)
    assert oracle.same_family(coatom.minimal_stopping_sets(h, most, **settings), small)
    assert coatom.spectrum(h, most, **settings).counts == Counter(map(size, small))
    result = coatom.minimum(h, **settings)
    assert result.size == min(map(size, family), default=None)
    assert result.stopping_set in (family or {None})
    assert coatom.minimum(h, most, **settings).stopping_set in (small or {None})


@pytest.mark.usefixtures("engine_runs")
@pytest.mark.parametrize("engine", ["auto", *GENERAL_ENGINES])
@given(st.data(), st.integers(0, 6), st.booleans(), tunings())
def test_minimal_sets_in_every_engine(engine, data, most, presolve, tuning):
    h = data.draw(hypergraphs_for(engine))
    with tuned(**tuning | {"probe_depth": 0, "largest_piece": 0}):
        check_every_task(h, "minimal", restriction(data, h), most, engine=engine, presolve=presolve)


@pytest.mark.usefixtures("engine_runs")
@pytest.mark.parametrize("engine", ["search", "sat", "cpsat"])
@pytest.mark.parametrize("kind", KINDS)
@given(oracle.hypergraphs(max_elements=5, max_edges=4), st.data(), st.integers(0, 4), tunings())
def test_every_kind_with_punctured_elements(engine, kind, h, data, most, tuning):
    punctured = data.draw(oracle.subsets_of(h.elements, 2))
    with tuned(**tuning):
        check_every_task(
            h, kind, restriction(data, h), most, lambda s: len(s - punctured), engine=engine, punctured=punctured
        )


@pytest.mark.parametrize("kernel", ["dual", "word", "general"])
@pytest.mark.parametrize("kind", KINDS)
@given(oracle.hypergraphs(max_elements=8), st.data(), st.integers(0, 6), tunings())
def test_every_kernel_of_the_search_starts_from_n(kernel, kind, h, data, most, tuning):
    with tuned(**tuning | {"search_kernel": kernel, "kernel_mode": "compiled"}):
        check_every_task(h, kind, restriction(data, h), most, engine="search", presolve=False)


def test_the_search_does_not_filter():
    assert [unit.chosen for unit in Problem.of(Question.of(tanner_155(), in_stopping_set=[7, 3])).units()] == [(3, 7)]
    counts = coatom.spectrum(tanner_155(), 19, in_stopping_set=[0]).counts
    assert counts == {18: 465 * 18 // 155, 19: 2015 * 19 // 155}


@pytest.mark.parametrize("checker", ["plain", "compiled"])
@pytest.mark.parametrize(
    ("engine", "kind"), [*itertools.product(["search"], KINDS), *((e, "minimal") for e in ("auto", "cdcl"))]
)
@given(oracle.hypergraphs(max_elements=7), st.data(), st.none() | st.integers(0, 5), tunings())
def test_certificates(checker, engine, kind, tmp_path_factory, h, data, most, tuning):
    path, sets = tmp_path_factory.mktemp("restricted") / "certificate.zip", restriction(data, h)
    keywords, brute_force = KINDS[kind]
    family = {s for s in answers(brute_force(h), **sets) if most is None or len(s) <= most}
    task = data.draw(
        st.sampled_from(["minimum", "enumerate", "extend"][: 3 if kind == "minimal" and most is None else 2])
    )
    h = coatom.Hypergraph(h.edges, data.draw(st.permutations(h.elements)))
    with tuned(**tuning):
        if task == "enumerate":
            assert coatom.minimal_stopping_sets(h, most, engine, certificate=path, **sets, **keywords).count() == len(
                family
            )
        elif task == "minimum":
            coatom.minimum(h, most, engine, certificate=path, **sets, **keywords)
        else:
            coatom.extend(h, engine=engine, certificate=path, **sets)
    asked = (sets if any(sets.values()) else {}) | keywords
    verdict = coatom.verify_certificate(h, path, at_most=most, checker=checker, **asked)
    assert (verdict.valid, verdict.answer) == (True, "yes" if family else "no"), verdict.statement
    if task == "minimum" and most is None and family:
        assert verdict.lower_bound == verdict.upper_bound == min(map(len, family))


def with_claim(path, **changes):
    from coatom.verify.claim import Claim, question_digest

    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    claim = json.loads(members["claim.json"]) | changes
    if "question_digest" in claim:
        asked = Claim(claim["task"], claim["in_coatom"], claim["in_stopping_set"], claim["max_size"])
        claim["question_digest"] = question_digest(claim["instance_digest"], asked, ())
    with zipfile.ZipFile(changed := path.with_name("changed.zip"), "w") as archive:
        for name, content in (members | {"claim.json": json.dumps(claim)}).items():
            archive.writestr(name, content)
    return changed


@pytest.mark.parametrize("engine", ["search", "cdcl", "sat"])
@pytest.mark.parametrize("task", ["minimum", "enumerate", "extend"])
def test_a_proof_does_not_pass_for_a_wider_question(engine, task, tmp_path):
    h, path = regular_ldpc(16, 3, 6, 2), tmp_path / "certificate.zip"
    family = oracle.minimal_stopping_sets(h)

    def least(inside, outside):
        return min(map(len, answers(family, set(inside), set(outside))), default=99)

    pairs = ((rest, [d]) for *rest, d in itertools.combinations(range(16), 5))
    is_sharp = (lambda n, p: least(n, p) == 99) if task == "extend" else (lambda n, p: least(n, p) < 99)
    inside, outside = next(
        (n, p) for n, p in pairs if is_sharp(n, p) and least(n, p) > max(least(n[:2], p), least(n, []))
    )
    ask = {"minimum": coatom.minimum, "extend": coatom.extend}.get(
        task, lambda *a, **k: [*coatom.minimal_stopping_sets(*a, **k)]
    )
    ask(h, engine=engine, in_stopping_set=inside, in_coatom=outside, certificate=path)
    verdict = coatom.verify_certificate(h, with_claim(path), in_stopping_set=inside, in_coatom=outside)
    assert verdict
    assert f"N = {{{', '.join(map(str, inside))}}}" in verdict.statement
    assert (
        "its N also has" in coatom.verify_certificate(h, path, in_stopping_set=inside[:2], in_coatom=outside).statement
    )
    assert not coatom.verify_certificate(h, with_claim(path, in_stopping_set=inside[:2]))
    assert not coatom.verify_certificate(h, with_claim(path, in_coatom=[]))


@pytest.mark.parametrize(
    ("task", "answer"), [("extend", "yes"), ("extend", "no"), ("minimum", "yes"), ("spectrum", "yes")]
)
def test_checkpoints(task, answer, tmp_path, monkeypatch):
    h, nodes, stops = regular_ldpc(30, 3, 6, 1), [], 0
    ask = partial(coatom.spectrum, max_size=13) if task == "spectrum" else getattr(coatom, task)
    files = {"checkpoint": tmp_path / "saved", "certificate": tmp_path / "proof.zip"}
    spy(monkeypatch, SearchWalker, "advance", lambda *_: nodes.append(1))

    def after_some_nodes(_):
        if len(nodes) >= 3 and stops < 3:
            raise coatom.Undecided("the time limit was reached")

    with tuned(**ONE_NODE_TASKS, kernel_mode="compiled"):
        for seed in itertools.count():  # until the search has work to do
            nodes.clear()
            sets = {"in_stopping_set": random.Random(seed).sample(range(29), 9), "in_coatom": [29]}
            if ask(h, engine="search", presolve=False, threads=1, **sets).status == answer and len(nodes) > 20:
                break
        expected = ask(h, engine="sat", **sets)
        nodes.clear()
        spy(monkeypatch, Limits, "check", after_some_nodes)
        while (result := ask(h, threads=1, **sets, **files)).status == "unknown":
            stops += 1
            nodes.clear()
    assert stops == 3
    for each in (result, ask(h, **sets, **files)):  # a finished checkpoint keeps its answer
        assert (each.status, each.counts, each.lower_bound) == (expected.status, expected.counts, expected.lower_bound)
    assert coatom.verify_certificate(h, files["certificate"]).question["in_coatom"] == (29,)
    with pytest.raises(coatom.InputError, match="other elements in N"):
        ask(h, **sets | {"in_stopping_set": [0]}, **files)


def test_n_and_p_are_checked_and_reported():
    h = coatom.Hypergraph(["abc", "bcd"])
    with pytest.raises(coatom.InputError, match="must be disjoint"):
        coatom.minimum(h, in_coatom="a", in_stopping_set="a")
    with pytest.raises(coatom.InputError, match="both in N and shortened"):
        coatom.spectrum(h, 3, shortened="a", in_stopping_set="a")
    with pytest.raises(coatom.InputError, match="holds only one"):
        coatom.minimum(h, each=True, certificate="each.zip")
    result = coatom.spectrum(h, 3, in_stopping_set="a", punctured="b")
    assert (result.in_stopping_set, result.in_coatom, result.patterns) == ({"a"}, None, None)
    with pytest.raises(coatom.InputError, match="no error floor"):
        coatom.error_floor(result, 0.1)


def case(name):
    h = coatom.read(CASES / f"{name}.txt")
    h, names = oracle.shuffled(h, 1)
    return h, [names[int(v)] for v in (CASES / f"{name}.N").read_text().split()]


@pytest.mark.parametrize("engine", ["auto", "sat", "cpsat"])
@pytest.mark.parametrize(
    ("name", "answer"), [("torus81", "no"), ("random200", "no"), ("random300", "yes"), ("hub231", "no")]
)
def test_natural_instances(name, answer, engine, tmp_path):
    h, inside = case(name)
    assert coatom.extend(h, (), inside, engine, certificate=tmp_path / "proof.zip").status == answer
    assert coatom.verify_certificate(h, tmp_path / "proof.zip", in_stopping_set=inside).answer == answer


def test_a_certificate_takes_the_proof_that_gave_the_answer(tmp_path, monkeypatch):
    from coatom.solver import prover

    monkeypatch.delattr(prover, "presolve")
    monkeypatch.delattr(prover, "SatSolver")
    h, inside = case("random200")
    assert coatom.extend(h, (), inside, threads=1, certificate=tmp_path / "proof.zip").engine == "cdcl"
    assert coatom.verify_certificate(h, tmp_path / "proof.zip").answer == "no"


def test_an_undecided_extension_gives_advice(monkeypatch):
    def at_the_limit(*_):
        raise coatom.Undecided("the time limit was reached")

    h, inside = case("random200")
    assert coatom.extend(h, (), inside, time_limit=0).advice.startswith("No engine had started")
    monkeypatch.setattr(Cdcl, "first_set", at_the_limit)
    result = coatom.extend(h, (), inside, "cdcl")
    assert result.reason == "the time limit was reached"
    assert result.advice.startswith("Tried cdcl on the 200 elements that presolve left. Next, try a longer time limit")
    assert "--engine sat or cpsat" in result.advice


def test_crosscheck_compares_only_the_sets_that_were_asked_for():
    h, sets = regular_ldpc(12, 3, 6, 1), {"in_stopping_set": frozenset([0]), "in_coatom": frozenset([1])}
    family = sorted(answers(oracle.minimal_stopping_sets(h), **sets), key=sorted)
    report = coatom.crosscheck(h, **sets)
    assert report.status == "yes"
    assert {trial.answer for trial in report.trials if trial.question == "family"} == {f"{len(family)} sets"}
    assert coatom.crosscheck(h, family, **sets).status == "yes"
    other = next(s for s in oracle.minimal_stopping_sets(h) if 1 in s)
    faults = coatom.crosscheck(h, [other, *family[1:]], **sets).faults
    assert [(fault.kind, fault.stopping_set) for fault in faults] == [("foreign", other), ("missing", family[0])]


@pytest.mark.parametrize("engine", ["cdcl", "sat"])
def test_a_band_matrix_needs_the_solver_without_cuts(engine, monkeypatch):
    band, found = coatom.Hypergraph([[v + step for step in (0, 1, 3, 5)] for v in range(0, 1000, 2)]), []
    go_on = first_set._WithoutCuts.go_on
    monkeypatch.setattr(first_set._WithoutCuts, "go_on", lambda *call: found.append(go_on(*call)) or found[-1])
    with tuned(kernel_mode="compiled"):
        result = coatom.extend(band, (), [394, 776, 864, 911], engine, threads=1)
    assert result.stopping_set == band.labels(found[-1])


def test_a_smallest_of_all_sets_is_a_smallest_minimal_one(tmp_path):
    h, path = coatom.code("hamming", 3), tmp_path / "proof.zip"
    coatom.minimum(h, minimal=False, certificate=path)
    assert coatom.verify_certificate(h, path, minimal=False)
    coatom.minimum(h, minimal=False, in_stopping_set=[0], certificate=path)
    assert not coatom.verify_certificate(h, path, in_stopping_set=[0])
