"""The kernels that find and write lemmas, and the solver `cdcl`, against brute force and against the checker."""

import random
from contextlib import suppress
from itertools import combinations

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from coatom.core.batch import sets_of
from coatom.core.cnf.clauses import BLOCKED_SET, BOTTLENECK, SHARED_CUT
from coatom.core.errors import GaveWay
from coatom.core.incidence import Incidence
from coatom.core.limits import Limits
from coatom.core.tuning import tuned
from coatom.enumerate.cycles.extension.bottleneck import find_bottleneck
from coatom.reductions.codes import regular_ldpc
from coatom.solver.backends.cpsat import CpSatModel
from coatom.solver.backends.sat import SatModel, SatSolver
from coatom.solver.cdcl import solver as cdcl
from coatom.solver.cdcl import state
from coatom.solver.cdcl.search import cdcl_search
from coatom.solver.cdcl.solver import Cdcl, Patience
from coatom.solver.lemmas.evidence import Evidence
from coatom.solver.lemmas.learning import learn_from_set, write_first_clauses
from coatom.solver.lemmas.source import LemmaSource
from coatom.solver.methods.refinement import RefiningSolver
from coatom.verify.options import Options
from coatom.verify.rejection import Rejected
from coatom.verify.stages.drat import check_drat
from tests import oracle
from tests.cycle_questions import multigraph_questions
from tests.engine_calls import solver_calls
from tests.tunings import running, tunings
from tests.verify.archives import formula_for


def in_order(graph):
    return Incidence(graph.n, tuple(sorted(set(graph.edges))), graph.weights)


@st.composite
def wide_graphs(draw):
    """With hyperedges that need chains of auxiliary variables, and with members that are listed twice."""
    edge = st.tuples(st.sets(st.integers(0, 9), min_size=7), st.sets(st.integers(0, 9), max_size=2))
    edges = draw(st.lists(edge, min_size=1, max_size=3)) + draw(st.lists(st.just(({0, 1, 2}, set())), max_size=1))
    return Incidence(10, tuple(tuple(sorted([*once, *once & twice])) for once, twice in edges))


plain_graphs = oracle.hypergraphs().map(lambda h: h.incidence)
graphs = (oracle.merged_graphs() | plain_graphs | wide_graphs() | multigraph_questions().map(lambda q: q[0])).filter(
    lambda graph: graph.n <= 11
)


def stopping_sets(graph):
    subsets = oracle.subsets(range(graph.n))[1:]
    return [tuple(sorted(s)) for s in subsets if all(sum(v in s for v in edge) != 1 for edge in graph.edges)]


def is_satisfiable(clauses, graph, members):
    solver = SatSolver(Limits(), 0)
    for clause in clauses:
        solver.add_clause(clause)
    return solver.solve([v + 1 if v in members else -v - 1 for v in range(graph.n)]) is not None


@given(graphs.map(in_order), tunings(), st.data())
def test_lemmas_refute_their_set_keep_every_answer_and_are_the_checkers(kernel_mode, graph, tuning, data):
    assume(family := stopping_sets(graph))
    chosen = data.draw(st.lists(st.sampled_from(family), min_size=1, max_size=3))
    inside = tuple(sorted(data.draw(oracle.subsets_of(set.intersection(*map(set, chosen)), 3))))
    answers, records = {s for s in oracle.minimal_sets_of_merged(graph) if set(inside) <= set(s)}, []
    with tuned(**tuning), running(learn_from_set, write_first_clauses):
        source = LemmaSource(graph, Limits(), records)
        source.write_base()
        source.write_first_lemmas(inside, tuple(range(graph.n)))
        outcomes = [source.learn(members, inside) for members in chosen]
    written = [*source.take_clauses(), *([v + 1] for v in inside)]
    for members, found in zip(chosen, outcomes):
        assert (
            (found in answers and set(found) <= set(members)) if found else not is_satisfiable(written, graph, members)
        )
    assert all(is_satisfiable(written, graph, members) for members in list(answers)[:8])
    formula, required = formula_for(graph, inside, records), {-v - 1 for v in inside}
    assert formula.variables == source.variables
    assert {frozenset(c) - required for c in formula.clauses} == {frozenset(c) - required for c in written}


def test_the_cuts_are_those_of_the_least_groups(kernel_mode):
    """Removing 4 peels 0, and so 1. Only the groups {0, 1} and {2, 3} hold no other."""
    graph, records = Incidence(5, ((0, 1), (0, 4, 4), (2, 3), (0, 1, 2, 3, 4))), []
    for seed in range(8):
        with running(learn_from_set):
            source = LemmaSource(graph, Limits(seed=seed), records)
            source.learn((0, 1, 2, 3, 4), (0, 2))
        source.take_clauses()
    assert {frozenset(lemma[2:]) for lemma in records if lemma[0] == SHARED_CUT} == {
        frozenset({0, 1}),
        frozenset({2, 3}),
    }


@given(graphs, tunings(), st.integers(0, 3), st.data())
def test_cdcl_lists_the_sets_that_hold_n(kernel_mode, graph, tuning, seed, data):
    inside = tuple(sorted(data.draw(oracle.subsets_of(range(graph.n), 3))))
    most = data.draw(st.none() | st.integers(0, 9))
    family = {s for s in oracle.minimal_sets_of_merged(graph) if set(inside) <= set(s)}
    with tuned(**tuning), running(cdcl_search):
        found = list(sets_of(Cdcl(graph, inside, Limits(seed=seed), Patience()).sets(most)))
    assert oracle.same_family(found, {s for s in family if most is None or graph.size_of(s) <= most})


def open_solver(name, graph):
    if name == "cdcl":
        return Cdcl(graph, (), Limits(), Patience(), takes_more=True)
    return RefiningSolver({"sat": SatModel, "cpsat": CpSatModel}[name](graph, Limits()), (), takes_more=True)


@pytest.mark.parametrize("name", ["cdcl", "sat", "cpsat"])
@given(graphs, tunings(), st.data())
def test_what_one_question_taught_holds_for_the_next(name, graph, tuning, data):
    family, some = oracle.minimal_sets_of_merged(graph), oracle.subsets_of(range(graph.n), 3).map(sorted).map(tuple)
    with tuned(**tuning), open_solver(name, graph) as solver:
        for inside, outside in data.draw(st.lists(st.tuples(some, some), min_size=3, max_size=5)):
            answers = {s for s in family if set(inside) <= set(s) and set(outside).isdisjoint(s)}
            assert solver.find(inside, outside) in (answers or {None})


@pytest.mark.parametrize("name", ["sat", "cpsat"])
def test_the_solvers_learn_from_their_models(name, monkeypatch):
    """On the tiny instances above, the first model is mostly the last."""
    calls, lemmas = solver_calls(monkeypatch), []
    graph, rng = regular_ldpc(14, 3, 6, 1).incidence, random.Random(1)
    family, model = oracle.minimal_sets_of_merged(graph), {"sat": SatModel, "cpsat": CpSatModel}[name]
    for size in [3, 4, 5] * 12:
        inside = tuple(sorted(rng.sample(range(14), size)))
        with tuned(first_cut_neighbours=0), RefiningSolver(model(graph, Limits()), inside, lemmas) as solver:
            assert solver.find() in ({s for s in family if set(inside) <= set(s)} or {None})
    assert calls[name] > 36
    assert sum(lemma[0] == SHARED_CUT for lemma in lemmas) >= 5


def check_evidence(graph, inside, evidence):
    formula = formula_for(graph, inside, evidence.lemmas, evidence.lemma_literals)
    evidence.drat.seek(0)
    return check_drat(formula.variables, formula.clauses, [evidence.drat.read()], Options("compiled"))


@given(graphs.map(in_order), tunings(), st.data())
def test_the_proof_of_a_no_is_accepted(kernel_mode, graph, tuning, data):
    assume(inside := tuple(sorted(data.draw(oracle.subsets_of(range(graph.n), 5)))))
    answers, evidence = {s for s in oracle.minimal_sets_of_merged(graph) if set(inside) <= set(s)}, Evidence()
    with tuned(**tuning), running(cdcl_search):
        assert Cdcl(graph, inside, Limits(), Patience(), evidence=evidence).find() in (answers or {None})
    assert answers or check_evidence(graph, inside, evidence) >= 1


def triangles_of(vertices):
    """The edges of a complete graph. A minimal set is the cut of a set of vertices."""
    number = {pair: v for v, pair in enumerate(combinations(range(vertices), 2))}
    edges = (tuple(map(number.get, combinations(each, 2))) for each in combinations(range(vertices), 3))
    return Incidence(len(number), tuple(edges)), number


def odd_cycle(number):
    """No cut holds it."""
    return tuple(sorted(number[tuple(sorted((v, (v + 1) % 5)))] for v in range(5)))


@pytest.mark.parametrize("mode", ["compiled", "checked"])
def test_a_long_proof_with_restarts_forgetting_and_growing_arrays(mode, monkeypatch):
    monkeypatch.setattr(cdcl, "SPARE_WORDS", 16)
    graph, number = triangles_of(9)
    inside, evidence = odd_cycle(number), Evidence()
    with tuned(kernel_mode=mode, first_reduction=5, reduction_growth=1, restart_conflicts=1), running(cdcl_search):
        solver = Cdcl(graph, inside, Limits(), Patience(), evidence=evidence)
        assert solver.find() is None
    assert solver._solver.at[state.REDUCTIONS] >= 5
    assert check_evidence(graph, inside, evidence) > 50


@pytest.mark.parametrize("mode", ["compiled", "checked"])
def test_a_long_list_fills_the_buffers(mode, monkeypatch):
    monkeypatch.setattr(cdcl, "SPARE_WORDS", 16)
    with tuned(kernel_mode=mode, first_reduction=20), running(cdcl_search):
        found = list(sets_of(Cdcl(triangles_of(10)[0], (), Limits(), Patience()).sets()))
    assert len(found) == len(set(found)) == 2**9 - 1


def test_it_gives_way_and_can_go_on():
    graph, number = triangles_of(9)
    solver, turns = Cdcl(graph, odd_cycle(number), Limits(), Patience(steps=20_000)), 0
    while True:
        try:
            assert solver.find() is None
            break
        except GaveWay:
            turns += 1
    assert turns > 1


@given(multigraph_questions())
def test_a_bottleneck_refutes_and_the_checker_accepts_only_those_that_do(question):
    graph, inside = in_order(question[0]), question[1]
    assume(graph.n <= 10 and len(graph.edges) <= 7)
    found, accepted = find_bottleneck(graph, inside, Limits()), set()
    for vertices in map(sorted, oracle.subsets(range(len(graph.edges) + 1))):
        with suppress(Rejected):
            formula_for(graph, inside, [(BOTTLENECK, *vertices)])
            accepted.add(tuple(vertices))
    assert found is None or found in accepted
    assert not accepted or not any(set(inside) <= set(s) for s in oracle.minimal_sets_of_merged(graph))


PATH = Incidence(4, ((0, 1), (1, 2, 3)))
STAR = Incidence(4, ((0, 1, 2), (0, 1, 3), (0, 2, 3)))


@pytest.mark.parametrize(
    ("graph", "lemma", "cause"),
    [
        (PATH, (SHARED_CUT, 0, 2, 3), "its side holds a stopping set"),
        (PATH, (SHARED_CUT, 3, 2, 3), "is in its side"),
        (PATH, (SHARED_CUT, 0, 2, 2), "repeats an element"),
        (PATH, (SHARED_CUT, 9, 2), "not a set of elements"),
        (PATH, (SHARED_CUT, 1), "no known kind"),
        (PATH, (BOTTLENECK, 1), "no bottleneck"),
        (PATH, (BOTTLENECK, 3), "not a set of elements"),
        (PATH, (BLOCKED_SET, 2, 3), "does not contain N"),
        (STAR, (3,), "needs frequency two"),
        (Incidence(4, ((0, 1), (0, 2), (0, 3))), (BOTTLENECK, 1), "needs frequency two"),
    ],
)
def test_false_lemmas_are_rejected(graph, lemma, cause):
    with pytest.raises(Rejected, match=cause):
        formula_for(graph, (2, 3), [lemma])
