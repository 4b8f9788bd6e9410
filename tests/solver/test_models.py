"""The encodings, by their models."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.bounds import Bounds
from coatom.core.cnf import clauses, size_limit
from coatom.core.limits import Limits
from coatom.core.parallel.child import Child
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.shrink import Shrinker
from coatom.reductions.codes import array_code, hamming
from coatom.solver.backends import cpsat, sat
from coatom.solver.backends.sat_worker import Worker
from coatom.solver.engines.registry import SAT_SOLVERS
from tests import oracle
from tests.engine_calls import spy
from tests.tunings import tunings

both_solvers = pytest.mark.parametrize("open_model", [sat.SatModel, cpsat.CpSatModel])


def renumbering(graph, _):
    return sat.SatModel(graph, Limits(seed=1), "minisat22")


@pytest.mark.parametrize("open_model", [sat.SatModel, cpsat.CpSatModel, renumbering])
@pytest.mark.parametrize("compact", [False, True])
@settings(max_examples=40)
@given(oracle.merged_graphs(max_elements=5), st.lists(st.none() | st.integers(0, 14), min_size=1, max_size=2))
def test_the_models_are_the_small_nonempty_stopping_sets(open_model, compact, monkeypatch, graph, sizes):
    if compact:
        monkeypatch.setattr(clauses, "WIDE", 0)
        monkeypatch.setattr(cpsat, "WIDE", 0)
        monkeypatch.setattr(size_limit, "MOST_UNARY_CLAUSES", -1)
    with open_model(graph, Limits()) as solver:
        for size in sizes:
            for chosen in oracle.subsets(range(graph.n)):
                stops = chosen and all(sum(v in chosen for v in edge) != 1 for edge in graph.edges)
                fits = size is None or graph.size_of(chosen) <= size
                found = solver.solve([v + 1 if v in chosen else -v - 1 for v in range(graph.n)], size)
                assert found == (tuple(sorted(chosen)) if stops and fits else None)


@both_solvers
@given(oracle.merged_graphs(), tunings())
def test_weighted_minimum(open_model, graph, tuning):
    bounds = Bounds(Question(graph))
    with tuned(**tuning), open_model(graph, Limits()) as solver:
        solver.minimize(bounds, Shrinker(graph, Limits()).shrink)
    assert bounds.upper == min(map(graph.size_of, oracle.minimal_sets_of_merged(graph)), default=math.inf)


@pytest.fixture
def asked(monkeypatch):
    """For each call of a SAT solver in this process, its name; for each call of one in a child, "child"."""
    places = []
    spy(monkeypatch, Worker, "answer", lambda worker, *_: places.append(worker._name))
    spy(monkeypatch, Child, "answer", lambda *_: places.append("child"))
    return places


@pytest.mark.parametrize(("local_literals", "seed"), [(0, 0), (10**6, 3)])
@pytest.mark.parametrize("name", SAT_SOLVERS)
def test_each_back_end_here_and_in_a_child(name, local_literals, seed, asked, monkeypatch):
    started = []
    spy(monkeypatch, Child, "__init__", lambda _, worker, name, *rest: started.append(name))
    h = hamming(3)
    family = oracle.minimal_stopping_sets(h)
    found = coatom.minimal_stopping_sets(h, by_size=True, sat_solver=name, presolve=False, seed=seed)
    with tuned(local_literals=local_literals):
        assert oracle.same_family(found, family)
    in_child = local_literals == 0 or name in ("maplechrono", "kissat404")
    assert (set(asked), started) == (({"child"}, [name]) if in_child else ({name}, []))
    assert len(asked) > len(family)


@tuned(local_literals=70)
def test_a_formula_moves_to_a_child_with_all_its_clauses(asked):
    h = hamming(3)
    found = coatom.minimal_stopping_sets(h, engine="sat", presolve=False)
    assert oracle.same_family(found, oracle.minimal_stopping_sets(h))
    assert (asked[0], asked[-1]) == (sat.DEFAULT_SOLVER, "child")


@tuned(local_conflicts=1)
def test_a_call_that_outlasts_its_budget_moves_to_a_child(asked):
    with sat.SatModel(array_code(5, 3).incidence, Limits()) as model:
        assert model.solve(at_most=5) is None
        assert len(model.solve(at_most=6)) == 6
    assert asked == [sat.DEFAULT_SOLVER, "child", "child"]


@pytest.mark.parametrize("name", [name for name in SAT_SOLVERS if not name.startswith("cadical")])
def test_the_seed_reaches_the_back_ends_without_such_an_option(name):
    graph = array_code(5, 3).incidence

    def first_model(seed):
        with sat.SatModel(graph, Limits(seed=seed), name) as model:
            found = model.solve([1, -2], at_most=8)
        assert (found[0], 1 in found, len(found) <= 8) == (0, False, True)
        assert all(len(set(edge).intersection(found)) != 1 for edge in graph.edges)
        return found

    models = [first_model(seed) for seed in (1, 1, 2, 3)]
    assert models[0] == models[1]
    assert len(set(models)) > 1
