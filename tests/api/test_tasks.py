"""Every engine against brute force, on every task."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coatom
from coatom.core.tuning import tuned
from coatom.reductions.codes import array_code
from coatom.solver.engines.registry import ENGINES
from tests import oracle
from tests.engine_calls import checked_at_the_end, engine_calls, solver_calls
from tests.tunings import only_shallow_probes, tunings

pytestmark = pytest.mark.filterwarnings("ignore:turning presolve off")
every_engine = pytest.mark.parametrize("engine", ["auto", "sat", "cpsat", "search"])


@pytest.fixture(params=["plain", "contraction only", "probing"])
def presolve(request, monkeypatch):
    """Full probing solves most tiny instances by itself, and would leave the engines nothing to do."""
    only_shallow_probes(monkeypatch, {"plain": 0, "contraction only": 0, "probing": 1}[request.param])
    return request.param != "plain"


@pytest.fixture
def engine_runs(request, monkeypatch):
    """The test fails unless its engine ran, and the solver too if the engine is one."""
    engine = request.node.callspec.params.get("engine", "auto")
    solver, solved = engine.removesuffix("-oneshot"), solver_calls(monkeypatch)
    yield from checked_at_the_end(engine_calls(monkeypatch), engine, least=2)
    assert solver not in ("sat", "cpsat") or solved[solver]


@given(oracle.hypergraphs(), st.integers(0, 5))
def test_find(h, seed):
    family = oracle.minimal_stopping_sets(h)
    result = coatom.find(h, seed=seed)
    assert result.stopping_set in (family or {None})
    assert bool(result) == bool(family)


@pytest.mark.parametrize("engine", ["auto", "cdcl", "sat", "cpsat", "search", "sat-oneshot", "cpsat-oneshot"])
@pytest.mark.usefixtures("engine_runs")
@given(oracle.hypergraphs(), st.data(), tunings(first_shrinks=0) | tunings())
def test_extend(engine, presolve, h, data, tuning):
    with tuned(**tuning):
        inside = data.draw(oracle.subsets_of(h.elements, 4))
        outside = data.draw(oracle.subsets_of(h.elements, 2)) - inside
        answers = {s for s in oracle.minimal_stopping_sets(h) if inside <= s and not outside & s}
        result = coatom.extend(h, outside, inside, engine, presolve=presolve)
        assert result.status == ("yes" if answers else "no")
        assert result.stopping_set in (answers or {None})


@every_engine
@pytest.mark.usefixtures("engine_runs")
@given(oracle.hypergraphs(), st.none() | st.integers(0, 6), tunings())
def test_minimum(engine, presolve, h, at_most, tuning):
    with tuned(**tuning):
        family = oracle.minimal_stopping_sets(h)
        distance = min(map(len, family), default=None)
        answers = {s for s in family if len(s) <= (distance if at_most is None else at_most)}
        result = coatom.minimum(h, at_most, engine, presolve=presolve)
        assert result.status == ("yes" if answers else "no")
        assert result.stopping_set in (answers or {None})
        if family:
            assert result.lower_bound <= distance <= (result.upper_bound or distance)
        if family and at_most is None:
            assert result.lower_bound == result.upper_bound
            assert result.coatom == set(h.elements) - result.stopping_set


@every_engine
@pytest.mark.usefixtures("engine_runs")
@given(oracle.hypergraphs(), st.data(), tunings())
def test_omitted(engine, presolve, h, data, tuning):
    with tuned(**tuning):
        family = sorted(oracle.minimal_stopping_sets(h), key=sorted)
        missing = data.draw(oracle.subsets_of(family, 2))
        result = coatom.omitted(h, [s for s in family if s not in missing], engine, presolve=presolve)
        assert result.status == ("yes" if missing else "no")
        assert result.stopping_set in (missing or {None})
        assert result.offending_index is None


@given(oracle.hypergraphs(), st.sampled_from([0, 10**6]), st.data())
def test_a_list_with_a_non_coatom_is_a_no(presolve, h, checked_in_python, data):
    family = oracle.minimal_stopping_sets(h)
    wrong = data.draw(st.sampled_from([s for s in oracle.subsets(h.elements) if s not in family]))
    good = sorted(family, key=sorted)[:2]
    with tuned(members_checked_in_python=checked_in_python - 1):
        result = coatom.omitted(h, [*good, wrong], presolve=presolve)
    assert (result.status, result.offending_index) == ("no", len(good))
    assert result.reason == coatom.check(h, wrong).reason


@every_engine
@pytest.mark.usefixtures("engine_runs")
@given(oracle.hypergraphs(max_elements=7), st.none() | st.integers(0, 6), st.booleans(), tunings())
def test_enumeration(engine, presolve, h, max_size, by_size, tuning):
    with tuned(**tuning):
        expected = {s for s in oracle.minimal_stopping_sets(h) if max_size is None or len(s) <= max_size}
        found = list(coatom.minimal_stopping_sets(h, max_size, engine, by_size=by_size, presolve=presolve))
        assert oracle.same_family(found, expected)
        assert not by_size or found == sorted(found, key=len)


@pytest.mark.usefixtures("engine_runs")
@given(oracle.hypergraphs(), st.integers(0, 10), st.booleans(), st.sampled_from([None, 600]), tunings())
def test_spectrum(presolve, h, max_size, minimal, time_limit, tuning):
    with tuned(**tuning):
        family = oracle.minimal_stopping_sets(h) if minimal else oracle.stopping_sets(h)
        result = coatom.spectrum(h, max_size, time_limit=time_limit, minimal=minimal, presolve=presolve)
        assert result.counts == Counter(len(s) for s in family if 0 < len(s) <= max_size)
        assert (result.status, result.complete_up_to) == ("yes", max_size)


@pytest.mark.parametrize("engine", [name for name in ENGINES if name != "components"])
@pytest.mark.parametrize("presolve", [False, True])
def test_a_stopping_set_around_n_is_not_enough(engine, presolve, monkeypatch):
    only_shallow_probes(monkeypatch, 0)
    h, calls = coatom.Hypergraph(["abc"]), engine_calls(monkeypatch)
    no, yes = (coatom.extend(h, (), inside, engine, presolve=presolve) for inside in ("abc", "ab"))
    assert (no.status, yes.coatom) == ("no", {"c"})
    assert no.engine == yes.engine == engine
    assert calls[engine] >= 2


@pytest.mark.parametrize("task", [coatom.minimum, coatom.spectrum])
def test_a_size_limit_of_zero_is_certified(task, tmp_path):
    h = array_code(5, 3)
    task(h, 0, certificate=tmp_path / "proof")
    assert coatom.verify_certificate(h, tmp_path / "proof")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda h: coatom.extend(h, [1], [1, 2]), r"disjoint, but both hold \{1\}"),
        (lambda h: coatom.extend(h, [9]), "P .* names 9"),
        (lambda h: coatom.extend(h, [], [9]), "N .* names 9"),
        (lambda h: coatom.omitted(h, [[1, 2], [9]]), "index 1 .* names 9"),
        (lambda h: coatom.minimum(h, -1), "size limit"),
        (lambda h: coatom.minimum(h, engine="magic"), "no engine 'magic'"),
        (lambda h: coatom.minimum(h, sat_solver="magic"), "no SAT solver"),
        (lambda h: coatom.minimum(h, engine="search", sat_solver="glucose4"), "uses no SAT solver"),
        (lambda h: coatom.minimum(h, time_limit=float("nan")), "time limit"),
        (lambda h: coatom.minimum(h.edges), "expected a Hypergraph"),
        (lambda h: coatom.omitted(h, None), "collection of sets"),
        (lambda h: coatom.crosscheck(h.edges), "expected a Hypergraph"),
        (lambda h: coatom.verify_benchmark(None), "string or a path"),
        (lambda h: coatom.check(h), "either"),
        (lambda h: coatom.spectrum(h, 3, "cycles", minimal=False), "only minimal"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(coatom.InputError, match=message):
        call(coatom.Hypergraph([[1, 2, 3]]))
