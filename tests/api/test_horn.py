"""Horn formulas on their own clauses: maximal models, closures and cross-checks."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coatom
from coatom.core.errors import GaveWay
from coatom.core.tuning import tuned
from coatom.crosschecking import formulas
from coatom.solver.cdcl.solver import Cdcl
from coatom.solver.engines import long_lists
from coatom.solver.methods.refinement import RefiningSolver
from tests import oracle
from tests.engine_calls import checked_at_the_end, engine_calls, spy
from tests.tunings import only_shallow_probes, tunings

pytestmark = pytest.mark.filterwarnings("ignore:.*has no effect")
PUBLIC = {"biomd175": 3044, "ResAllocation-PT-R003C050": 2649, "fca-seasoning": 38, "fd-mushroom": 15}
PUBLIC |= {"bn-EMT-TGFbeta": 170, "biomd205": 32, "biomd239": 64, "Vasy2003-PT-none": 1}


@st.composite
def horn_formulas(draw):
    variables = list("abcdefg"[: draw(st.integers(0, 7))])
    clause = st.tuples(oracle.subsets_of(variables, 4), st.sampled_from([None, *variables]))
    return coatom.HornFormula(draw(st.lists(clause, max_size=9)), variables)


def models_of(formula):
    def holds(true):
        return all(conclusion in true or not true.issuperset(premise) for premise, conclusion in formula.clauses)

    return set(filter(holds, oracle.subsets(formula.variables)))


def maximal(models):
    return {model for model in models if not any(model < other for other in models)}


@pytest.fixture
def engine_runs(engine, monkeypatch):
    only_shallow_probes(monkeypatch, 0)
    yield from checked_at_the_end(engine_calls(monkeypatch), engine)


@pytest.mark.usefixtures("engine_runs")
@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("engine", ["auto", "cdcl", "sat", "cpsat", "search"])
@given(horn_formulas(), st.booleans(), st.booleans(), st.data(), tunings())
def test_maximal_models(engine, compiled, formula, proper, presolve, data, tuning):
    true = data.draw(oracle.subsets_of(formula.variables, 2))
    false = data.draw(oracle.subsets_of(formula.variables, 2)) - true
    expected = maximal(models_of(formula) - {frozenset(formula.variables)} if proper else models_of(formula))
    with tuned(**tuning):
        found = list(
            coatom.maximal_models(formula, proper, engine, presolve=presolve, true=true, false=false, compiled=compiled)
        )
    assert oracle.same_family(found, {model for model in expected if true <= model and false.isdisjoint(model)})


@given(horn_formulas(), st.data())
def test_closure(formula, data):
    start = data.draw(oracle.subsets_of(formula.variables))
    assert formula.closure(start) == min(
        (model for model in models_of(formula) if start <= model), key=len, default=None
    )


def test_a_list_goes_on_with_another_solver(monkeypatch):
    """A maximal model leaves out one hole for each pigeon."""
    pigeons, holes = range(4), range(4)
    clauses = [([(p, h), (q, h)], ("seen", p, h)) for h in holes for p in pigeons for q in pigeons if p < q]
    clauses += [([(p, h) for h in holes], None) for p in pigeons]
    formula = coatom.HornFormula(clauses, [*{v for premise, head in clauses for v in (*premise, head) if v}])
    expected, blocked, listed = set(coatom.maximal_models(formula)), [], Cdcl.sets

    def giving_way(solver, at_most):
        yield next(listed(solver, at_most)).head(100)
        raise GaveWay

    monkeypatch.setattr(Cdcl, "sets", giving_way)
    spy(monkeypatch, RefiningSolver, "block", lambda *_: blocked.append(1))
    assert oracle.same_family(coatom.maximal_models(formula), expected)
    assert len(blocked) == len(expected) == 4**4


@pytest.mark.parametrize(("seconds", "members", "is_won"), [(0, 1 << 23, False), (1e3, 1, True), (1e3, 1 << 23, True)])
def test_the_search_takes_a_list_over_if_it_wins_its_trial(seconds, members, is_won, monkeypatch):
    formula, taken_over = coatom.HornFormula([((2 * i, 2 * i + 1), None) for i in range(8)]), []
    spy(monkeypatch, long_lists, "_without", lambda _, delivered, n: taken_over.append(delivered.total))
    trial = {"seconds_before_a_trial": 0, "trial_share": 0, "least_trial_seconds": seconds}
    with tuned(**trial, members_that_win_a_trial=members, cdcl_slice=2000):
        found = list(coatom.maximal_models(formula))
    assert len(found) == len(set(found)) == 2**8
    assert [0 < count < 2**8 for count in taken_over] == [True] * is_won


def test_bad_variables():
    formula = coatom.HornFormula([("ab", "c")])
    with pytest.raises(coatom.InputError, match="'x', which is not a variable of the formula"):
        coatom.maximal_models(formula, true="x")
    with pytest.raises(coatom.InputError, match=r"both true and false: \{a\}"):
        coatom.maximal_models(formula, true="a", false="ab")


@pytest.mark.parametrize(("name", "count"), PUBLIC.items())
def test_public_formulas(data, name, count):
    models = coatom.maximal_models(coatom.read_horn(data / "horn" / f"{name}.cnf"))
    assert (models.engine, len(set(models))) == ("cdcl", count)


FORMULA = coatom.HornFormula([("ab", "c"), ("c", "a"), ("bd", None)])


def test_crosscheck_compares_the_clauses_with_the_compiler(monkeypatch):
    report = coatom.crosscheck(FORMULA)
    assert (report.status, {trial.answer for trial in report.trials}) == ("yes", {"2 sets"})
    assert {"auto", "compiled"} <= {trial.source for trial in report.trials}

    def losing(formula, compiled=False, **settings):
        return [model for model in coatom.maximal_models(formula, **settings) if not (compiled and "b" in model)]

    monkeypatch.setattr(formulas, "maximal_models", losing)
    assert list(map(str, coatom.crosscheck(FORMULA).faults)) == ["compiled: missing {d}"]


def test_crosscheck_judges_a_list_of_models():
    assert coatom.crosscheck(FORMULA, ["abc", "acd"]).status == "yes"
    assert coatom.crosscheck(FORMULA, ["acd"], in_stopping_set="b").status == "yes"
    faults = coatom.crosscheck(FORMULA, ["abc", "ab", "ac", "abcx"]).faults
    assert [fault.kind for fault in faults] == ["not_stopping", "not_minimal", "foreign", "missing"]
    with pytest.raises(coatom.InputError, match="size limit"):
        coatom.crosscheck(FORMULA, max_size=2)
