"""`find_counterexample`, on enumerators that are Python functions."""

import random
from itertools import combinations

import pytest

import coatom
from coatom.crosschecking import hunt
from coatom.crosschecking.shapes import CLASSES, SHAPES, draw
from tests import oracle
from tests.api.test_crosscheck import BROKEN, dropping
from tests.engine_calls import engine_calls
from tests.tunings import only_shallow_probes


@BROKEN
def test_the_hunt_finds_a_smallest_failure(enumerator, kind, smallest):
    failure = coatom.find_counterexample(enumerator)
    assert {fault.kind for fault in failure.faults} == {kind}
    assert len(failure.hypergraph.elements) == smallest


@pytest.mark.parametrize(
    ("instance_class", "engine"), [("any", "search"), ("rank-2", "components"), ("frequency-2", "cycles-linear")]
)
def test_the_hunt_passes_an_engine_on_its_class(instance_class, engine, monkeypatch):
    only_shallow_probes(monkeypatch, 0)
    calls = engine_calls(monkeypatch)

    def enumerator(h):
        return coatom.minimal_stopping_sets(h, engine=engine)

    assert coatom.find_counterexample(enumerator, instance_class, trials=60, max_elements=10) is None
    assert min(calls[engine], calls["sat"]) > 30


def test_the_hunt_reports_an_exception():
    failure = coatom.find_counterexample(lambda h: coatom.minimal_stopping_sets(h, engine="components"), "rank-3")
    assert (failure.hypergraph.incidence.edges, failure.faults[0].kind) == (((0, 1, 2),), "crashed")


def test_the_hunt_stays_within_the_linear_regular_class():
    tried = []

    def enumerator(h):
        tried.append(h)
        return oracle.minimal_stopping_sets(h) if len(h.elements) < 10 else dropping(h)

    failure = coatom.find_counterexample(enumerator, "linear-regular", trials=12, max_elements=10)
    assert (failure.hypergraph, failure.faults[0].kind) == (tried[-1], "missing")
    assert [len(h.elements) for h in tried] == [7, 7, 7, 8, 8, 8, 9, 9, 9, 10]
    for h in tried:
        assert {*map(len, h.edges), *map(len, h.incidence.edges_of)} == {3}
        assert all(len(e & f) <= 1 for e, f in combinations(h.edges, 2))
    with pytest.raises(coatom.InputError, match="at least 7"):
        coatom.find_counterexample(enumerator, "linear-regular", max_elements=6)


def test_the_hunt_passes_32_elements_by_default():
    def with_a_mask(h):
        return [[v for v in each if v < 32] for each in coatom.minimal_stopping_sets(h, engine="cdcl")]

    failure = coatom.find_counterexample(with_a_mask)
    assert (len(failure.hypergraph.elements), failure.hypergraph.edges) == (33, ())


def test_the_hunt_takes_coatoms():
    def coatoms(h):
        return map(h.complement, oracle.minimal_stopping_sets(h))

    assert coatom.find_counterexample(coatoms, trials=30, max_elements=6, coatoms=True) is None
    assert coatom.find_counterexample(coatoms, trials=30, max_elements=6) is not None


def test_only_a_given_time_limit_leaves_the_hunt_undecided(monkeypatch):
    tried = []

    def enumerator(h):
        tried.append(h)
        return oracle.minimal_stopping_sets(h)

    with pytest.raises(coatom.Undecided, match="after 0 instances"):
        coatom.find_counterexample(enumerator, time_limit=0)
    monkeypatch.setattr(hunt, "LATER_SWEEPS_SECONDS", 0)
    assert coatom.find_counterexample(enumerator, max_elements=4) is None
    assert len(tried) == 300


@pytest.mark.parametrize("name", CLASSES)
def test_every_shape_stays_within_its_class(name):
    within, rng = CLASSES[name], random.Random(0)
    for shape in SHAPES:
        for n in (*within.sizes[:5], within.sizes[-1]):
            edges = draw(rng, n, shape, within)
            assert all(within.least_rank <= len(edge) == len(set(edge)) <= within.most_rank for edge in edges)
            assert coatom.Hypergraph(edges, range(n)).frequency <= within.most_frequency


def test_a_wrong_reference_convicts_nobody(monkeypatch):
    monkeypatch.setattr(hunt.Subject, "reference", lambda _, h, *__: [frozenset(h.elements)])
    with pytest.raises(coatom.EngineError, match="not minimal"):
        coatom.find_counterexample(oracle.minimal_stopping_sets, trials=20, max_elements=4)
