"""What asks many extensions: `minimum(each=True)`, `explain` and `Extender`, against brute force in every engine."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coatom
from coatom.core.tuning import tuned
from coatom.reductions.codes import regular_ldpc, tanner_155
from coatom.solver import extending, run
from coatom.solver.cdcl.solver import Cdcl
from coatom.solver.engines.registry import ENGINES, GENERAL_ENGINES
from tests import oracle
from tests.api.test_restricted import KINDS, answers, engine_runs, hypergraphs_for, restriction  # noqa: F401
from tests.engine_calls import spy
from tests.tunings import tunings

pytestmark = pytest.mark.filterwarnings("ignore:.*has no effect")


@pytest.mark.usefixtures("engine_runs")
@pytest.mark.parametrize("engine", ["auto", *GENERAL_ENGINES])
@given(st.data(), st.none() | st.integers(0, 5), tunings())
def test_each(engine, data, most, tuning):
    h = data.draw(hypergraphs_for(engine))
    kind = data.draw(st.sampled_from(list(KINDS) if engine in ("auto", "search", "sat") else ["minimal"]))
    sets = (
        restriction(data, h) if data.draw(st.booleans()) else {"in_stopping_set": frozenset(), "in_coatom": frozenset()}
    )
    (keywords, brute_force), punctured = KINDS[kind], data.draw(oracle.subsets_of(h.elements, 1))
    family = [s for s in answers(brute_force(h), **sets) if most is None or len(s - punctured) <= most]
    with tuned(**tuning | {"probe_depth": 0, "largest_piece": 0}):
        result = coatom.minimum(h, most, engine, each=True, punctured=punctured, **sets, **keywords)
    assert result.each == {v: min((len(s - punctured) for s in family if v in s), default=None) for v in h.elements}
    assert (bool(result), result.size) == (bool(family), min((len(s - punctured) for s in family), default=None))


def test_each_searches_once_for_an_orbit(monkeypatch):
    searches = []
    spy(monkeypatch, run.Run, "minimize", lambda *_: searches.append(1))
    h, _ = oracle.shuffled(tanner_155(), 1)
    assert (set(coatom.minimum(h, each=True).each.values()), len(searches)) == ({18}, 1)


def test_each_at_a_limit_has_only_what_is_settled():
    result = coatom.minimum(tanner_155(), each=True, time_limit=0, shortened=[4])
    assert (result.status, result.each, result.lower_bound) == ("unknown", {4: None}, None)


@pytest.mark.usefixtures("engine_runs")
@pytest.mark.parametrize("engine", ["auto", *ENGINES])
@given(st.data(), st.booleans(), tunings())
def test_explain(engine, data, presolve, tuning):
    h = data.draw(hypergraphs_for(engine))
    family, inside = oracle.minimal_stopping_sets(h), data.draw(oracle.subsets_of(h.elements, 5))
    outside = data.draw(oracle.subsets_of(h.elements, 3)) - inside
    with tuned(**tuning | {"probe_depth": 0, "largest_piece": 0}):
        result = coatom.extend(h, outside, inside, engine, presolve=presolve, explain=True)
    assert (result.conflict is None) == bool(result) == bool(answers(family, inside, outside))
    if not result:
        n, p = result.conflict["in_stopping_set"], result.conflict["in_coatom"]
        assert (n <= inside, p <= outside, answers(family, n, p)) == (True, True, set())
        assert all(answers(family, n - {v}, p - {v}) for v in n | p)


@pytest.mark.parametrize("stop", [coatom.Undecided("the time limit was reached"), KeyboardInterrupt()])
def test_a_no_outlasts_its_explanation(stop, monkeypatch):
    def stopped(*_):
        raise stop

    monkeypatch.setattr(extending, "least_conflict", stopped)
    try:
        result = coatom.extend(coatom.Hypergraph(["abc"]), (), "abc", explain=True)
    except coatom.Interrupted as interruption:
        result = interruption.result
    assert (result.status, result.conflict, "expla" in result.reason) == ("no", None, True)


@pytest.mark.parametrize("engine", ["auto", *ENGINES])
@given(st.data(), st.booleans(), tunings())
def test_extender(engine, data, presolve, tuning):
    h = data.draw(hypergraphs_for(engine))
    family, engines = oracle.minimal_stopping_sets(h), set()
    with (
        tuned(**tuning, probe_depth=data.draw(st.sampled_from([0, 4]))),
        coatom.Extender(h, engine, presolve=presolve) as extender,
    ):
        for _ in range(4):
            sets = restriction(data, h)
            result = extender.extend(**sets)
            assert result.stopping_set in (answers(family, **sets) or {None})
            engines.add(result.engine)
    assert engine == "auto" or engines <= {engine, "presolve", "none"}


def flashlight(extender, elements, outside=(), inside=()):
    if not extender.extend(outside, inside):
        return []
    if not elements:
        return [frozenset(inside)]
    first, *rest = elements
    return flashlight(extender, rest, (*outside, first), inside) + flashlight(extender, rest, outside, (*inside, first))


def test_a_flashlight_enumerator_opens_one_solver(monkeypatch):
    h, opened = regular_ldpc(14, 3, 6, 1), Counter()
    spy(monkeypatch, Cdcl, "__init__", lambda *_: opened.update(["solver"]))
    spy(monkeypatch, extending, "presolve", lambda *_: opened.update(["presolve"]))
    assert oracle.same_family(flashlight(coatom.Extender(h), h.elements), oracle.minimal_stopping_sets(h))
    assert opened == {"solver": 1, "presolve": 1}


@pytest.mark.parametrize("engine", ["auto", "sat", "cpsat"])
def test_an_extender_outlasts_a_limit_and_bad_input(engine):
    h = regular_ldpc(24, 3, 6, 1)
    with coatom.Extender(h, engine) as extender:
        assert extender.extend((), [0]).engine == ("cdcl" if engine == "auto" else engine)
        assert extender.extend((), range(9), time_limit=0).status == "unknown"
        with pytest.raises(coatom.InputError, match="not an element"):
            extender.extend((), ["x"])
        assert extender.extend((), [1, 2]).stopping_set >= {1, 2}
    assert not extender.extend((), range(20))
