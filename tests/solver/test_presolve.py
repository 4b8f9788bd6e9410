"""Presolve and the refinement's lemmas, against brute force and on the paper's instances."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Solver

import coatom
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.reductions.codes import regular_ldpc, tanner_155
from coatom.reductions.families.sources import one_in_three_cnf, random_one_in_three
from coatom.solver.backends.sat import SatModel
from coatom.solver.methods.blockers import Blockers
from coatom.solver.presolve.reduced import presolve
from coatom.verify.stages.lemmas import CUT
from tests import oracle
from tests.engine_calls import checked_at_the_end, solver_calls
from tests.tunings import only_shallow_probes
from tests.verify.archives import formula_for


@given(oracle.hypergraphs(max_elements=10), st.integers(0, 4), st.data())
def test_the_rest_and_the_probed_sets_make_up_the_family(monkeypatch, h, deepest, data):
    only_shallow_probes(monkeypatch, deepest)
    outside = data.draw(oracle.subsets_of(h.elements, 1))
    rest, probed = presolve(question := Question.of(h, in_coatom=outside), Limits())
    found = [*probed.sets(), *map(rest.lift_one, oracle.minimal_sets_of_merged(rest.graph))]
    found = [frozenset(question.lift_one(members)) for members in found]
    assert oracle.same_family(found, {s for s in oracle.minimal_stopping_sets(h) if not s & outside})
    assert all(len(edge) > 2 for edge in rest.graph.edges)


@pytest.mark.parametrize("seed", range(3))
def test_split_and_uniform_are_undone_in_any_order(seed):
    code = regular_ldpc(60, 4, 6, seed)
    h, _ = oracle.shuffled(coatom.split(code).target, seed)
    assert presolve(Question(h.incidence), Limits())[0].n == 60
    compiled, uniform = (coatom.kss_chain(random_one_in_three(12, 8, seed), form) for form in ("compiled", "uniform"))
    rest, probed = presolve(Question(oracle.shuffled(uniform.target, seed)[0].incidence), Limits())
    assert rest.n == presolve(Question(compiled.target.incidence), Limits())[0].n
    assert probed.total == len(uniform.extras) - len(compiled.extras)


@given(oracle.merged_graphs(), st.data())
def test_no_cut_removes_a_minimal_set_and_each_removes_its_kind(graph, data):
    side = data.draw(oracle.subsets_of(range(graph.n)))
    if not 0 < len(side) < graph.n:
        return
    inner, outer = min(side), min(set(range(graph.n)) - side)
    family, cnf = oracle.minimal_sets_of_merged(graph), formula_for(graph, (), [(CUT, inner, outer, *sorted(side))])
    with Solver(bootstrap_with=cnf.clauses) as solver:
        for members in family:
            assert solver.solve([v + 1 if v in members else -v - 1 for v in range(graph.n)])
        for beyond in (s for s in family if outer in s and side.isdisjoint(s)):
            assert not solver.solve([inner + 1] + [v + 1 if v in beyond else -v - 1 for v in {*range(graph.n)} - side])


@given(oracle.merged_graphs(), st.data())
def test_generators_imply_their_set(graph, data):
    inside = tuple(data.draw(oracle.subsets_of(range(graph.n), 1)))
    blockers = Blockers(graph, inside, Limits())
    with SatModel(graph, Limits()) as model:
        for members in oracle.minimal_sets_of_merged(graph):
            generators = blockers.generators(members)
            assert set(generators) <= set(members)
            for v in members:
                assert model.solve([*(u + 1 for u in generators + inside), -v - 1]) is None


@pytest.fixture
def solver_runs(engine, monkeypatch):
    yield from checked_at_the_end(solver_calls(monkeypatch), engine, least=2)


@pytest.mark.usefixtures("solver_runs")
@pytest.mark.parametrize("engine", ["auto", "cpsat"])
@pytest.mark.parametrize("form", ["compiled", "split", "uniform"])
@pytest.mark.parametrize(("clauses", "planted"), [(12, True), (22, False)])
@tuned(members_checked_in_python=0)
def test_kss(engine, form, clauses, planted):
    triples = random_one_in_three(18, clauses, 1, planted)
    with Solver(bootstrap_with=one_in_three_cnf(triples)) as solver:
        solutions = sum(1 for _ in solver.enum_models()) >> (max(map(max, triples)) - len(set().union(*triples)))
    assert bool(solutions) == planted
    reduction = coatom.kss_chain(triples, form)
    h, names = oracle.shuffled(reduction.target, 1)
    known = [[names[v] for v in members] for members in reduction.known]
    assert bool(coatom.extend(h, (), [names[v] for v in reduction.in_stopping_set], engine)) == planted
    assert bool(coatom.omitted(h, known, engine)) == planted
    assert coatom.omitted(h, [*known, known[0] + known[1]], engine).offending_index == len(known)
    assert coatom.minimal_stopping_sets(h, engine=engine).count() == len(known) + solutions


@pytest.mark.parametrize("size", [6, 9, 12])
def test_ldpc_extension_with_presolve_on_and_off(size):
    h = regular_ldpc(24, 3, 6, size)
    for seed in range(6):
        columns = random.Random(seed).sample(h.elements, size + 2)
        runs = [("sat", True), ("sat", False), ("search", True)]
        results = [coatom.extend(h, columns[:2], columns[2:], engine, presolve=flag) for engine, flag in runs]
        assert len({result.status for result in results}) == 1
        assert [result.engine for result in results] == ["sat", "sat", "search"]


def test_a_large_n_on_the_tanner_code():
    result = coatom.extend(tanner_155(), in_stopping_set=random.Random(1).sample(range(155), 25))
    assert (result.status, result.engine) == ("yes", "cdcl")
