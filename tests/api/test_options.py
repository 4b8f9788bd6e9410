"""An option is honoured or said to have no effect, and a result names what really ran."""

import json
import warnings
from dataclasses import replace

import pytest
from ortools.sat.python import cp_model

import coatom
from coatom.cli import main
from coatom.core.errors import OUT_OF_MEMORY, OUT_OF_THREADS
from coatom.core.limits import Limits, cores
from coatom.core.question import Question
from coatom.reductions.codes import array_code, hamming, regular_ldpc
from coatom.solver import plan
from coatom.solver.backends import cpsat
from coatom.solver.engines.protocol import Listing
from coatom.solver.engines.registry import ENGINES, GENERAL_ENGINES, engine_named
from coatom.solver.engines.search import SearchEngine
from tests.engine_calls import engine_calls, spy

CODE = regular_ldpc(12, 3, 6, 1)
PAIRS = coatom.Hypergraph([[0, 1], [2, 3]])
GRAPH = coatom.Hypergraph([{5 * min(u, v) + max(u, v) for u in range(5) if u != v} for v in range(5)])
INSTANCES = {"components": PAIRS, "cycles": GRAPH, "cycles-linear": GRAPH, "cycles-delay": GRAPH, "frontier": GRAPH}
TASKS = {
    "extend": lambda h, **options: coatom.extend(h, (), h.elements[:2], **options),
    "minimum": coatom.minimum,
    "omitted": lambda h, **options: coatom.omitted(h, [], **options),
    "enumerate": coatom.minimal_stopping_sets,
    "spectrum": lambda h, **options: coatom.spectrum(h, 3, **options),
}
CHANGED = {"seed": 7, "threads": cores() + 1, "presolve": False}


def without_effect(call):
    """The options that the call warns of, when all three are changed."""
    with warnings.catch_warnings(record=True, action="always", category=coatom.InputWarning) as caught:
        call(**CHANGED)
    assert all(each.filename == __file__ and "has no effect" in str(each.message) for each in caught)
    return " ".join(option for each in caught for option in CHANGED if option in str(each.message))


@pytest.mark.parametrize(
    ("engine", "tasks", "unused"),
    [
        ("sat", TASKS, "threads"),
        ("cpsat", TASKS, ""),
        ("sat-oneshot", ["extend"], "threads"),
        ("cpsat-oneshot", ["extend"], ""),
        ("frontier", ["extend"], "threads"),
        ("search", ["minimum"], ""),
        ("search", ["extend", "omitted", "enumerate", "spectrum"], "seed"),
        ("components", TASKS, "seed threads presolve"),
        ("cycles", ["extend"], "seed"),
        ("cycles", ["minimum"], "seed threads presolve"),
        ("cycles", ["omitted", "enumerate", "spectrum"], "seed presolve"),
        ("cycles-linear", ["extend"], "seed threads"),
        ("cycles-delay", ["minimum", "omitted", "enumerate", "spectrum"], "seed threads presolve"),
    ],
)
def test_each_engine_says_which_options_it_does_not_use(engine, tasks, unused):
    h = INSTANCES.get(engine, CODE)
    for task in tasks:
        assert without_effect(lambda **options: TASKS[task](h, engine=engine, **options)) == unused, task  # noqa: B023
        with warnings.catch_warnings(action="error", category=coatom.InputWarning):
            TASKS[task](h, engine=engine)
            TASKS[task](h, engine=engine, threads=1)


@pytest.mark.parametrize(
    ("call", "unused"),
    [
        (lambda **options: coatom.minimum(CODE, **options), ""),
        (lambda **options: coatom.minimum(PAIRS, **options), "seed threads presolve"),
        (lambda **options: coatom.spectrum(CODE, 3, **options), "seed"),
        (lambda **options: coatom.spectrum(CODE, 3, minimal=False, **options), "seed"),
        (lambda **options: coatom.extend(CODE, (), [0], **options), "threads"),
        (lambda **options: coatom.omitted(CODE, [], **options), ""),
        (lambda **options: coatom.minimal_transversals(["ab"], **options), "seed presolve"),
        (lambda **options: coatom.minimal_transversals(["ab"], engine="mmcs", **options), "seed presolve"),
        (lambda **options: coatom.minimal_transversals(["ab"], engine="sat", **options), "threads"),
        (
            lambda **options: coatom.maximal_models(coatom.HornFormula([("ab", "c")]), False, "search", **options),
            "seed",
        ),
    ],
)
def test_auto_and_the_other_lists_say_so_too(call, unused):
    assert without_effect(call) == unused


def test_a_cross_check_gives_its_seed_to_all_without_a_warning():
    with warnings.catch_warnings(action="error", category=coatom.InputWarning):
        assert coatom.crosscheck(PAIRS, seed=3, time_limit=None).status == "yes"
        with pytest.raises(coatom.InputWarning):
            coatom.minimum(PAIRS, seed=3)


@pytest.mark.parametrize(("threads", "workers"), [(1, 1), (2, 2), (4, 8), (12, 12)])
def test_cpsat_takes_no_cores_beyond_its_threads(threads, workers, monkeypatch):
    monkeypatch.setattr(cpsat, "cores", lambda: 4)
    seen = []
    spy(monkeypatch, cp_model.CpSolver, "solve", lambda solver, *_: seen.append(solver.parameters))
    with cpsat.CpSatModel(array_code(11, 3).incidence, replace(Limits(), threads=threads, seed=5)) as model:
        assert model.solve()
    assert [(parameters.num_workers, parameters.random_seed) for parameters in seen] == [(workers, 5)]


@pytest.mark.parametrize("task", TASKS)
@pytest.mark.parametrize("engine", ["auto", "sat", "cpsat", "search"])
def test_the_result_names_what_ran(engine, task, monkeypatch):
    calls = engine_calls(monkeypatch)
    assert TASKS[task](hamming(3), engine=engine).engine == "presolve"
    assert not calls
    result = TASKS[task](hamming(3), engine=engine, presolve=False)
    assert result.engine in ENGINES
    assert engine in ("auto", result.engine)
    if task == "enumerate":
        result.count()
    assert calls[result.engine]


@pytest.mark.parametrize("task", TASKS)
def test_a_limit_during_presolve_names_no_engine(task, monkeypatch):
    spy(monkeypatch, plan, "presolve", lambda graph, limits, *_, **__: limits.check())
    assert TASKS[task](CODE, engine="sat", time_limit=0).engine == "presolve"


def test_the_lists_of_reductions_name_presolve_too():
    assert coatom.minimal_transversals(["a"], engine="sat").engine == "presolve"
    assert coatom.maximal_models(coatom.HornFormula([("a", None)]), engine="sat").engine == "presolve"


@pytest.mark.filterwarnings("ignore:turning presolve off")
@pytest.mark.parametrize("engine", ["auto", "sat", "search", "components", "cycles"])
def test_a_trivial_question_names_no_engine(engine, monkeypatch):
    calls, options = engine_calls(monkeypatch), {"engine": engine, "presolve": False}
    results = [task(coatom.Hypergraph([]), **options) for task in TASKS.values()]
    results += [coatom.minimum(PAIRS, 0, **options), coatom.extend(PAIRS, PAIRS.elements, **options)]
    results += [coatom.omitted(PAIRS, [[0, 1]], time_limit=0, **options)]
    assert {result.engine for result in results} == {"none"}
    assert not calls


def test_the_general_engines_are_those_that_decide_more_than_extension():
    misfits = {name: engine_named(name).misfit(Question(PAIRS.incidence), "minimum", Listing()) for name in ENGINES}
    assert [name for name in ENGINES if not misfits[name]] == GENERAL_ENGINES


@pytest.mark.parametrize(
    ("error", "reason"), [(MemoryError(), OUT_OF_MEMORY), (RuntimeError("can't start new thread"), OUT_OF_THREADS)]
)
def test_a_shortage_keeps_the_bounds(error, reason, monkeypatch, tmp_path, capsys):
    def minimize(_, bounds, limits):
        bounds.offer(smallest)
        bounds.rule_out(1)
        raise error

    smallest = CODE.indices(coatom.minimum(CODE).stopping_set)
    monkeypatch.setattr(SearchEngine, "minimize", minimize)
    result = coatom.minimum(CODE, engine="search", presolve=False)
    assert (result.status, result.reason, result.lower_bound, result.size) == ("unknown", reason, 2, len(smallest))
    coatom.write(CODE, tmp_path / "code.alist")
    assert main.run(["minimum", str(tmp_path / "code.alist"), "--engine", "search", "--no-presolve", "--json"]) == 3
    out, err = capsys.readouterr()
    assert [json.loads(out)[name] for name in ("lower_bound", "upper_bound")] == [2, len(smallest)]
    assert "ulimit" in err


def test_another_failure_is_not_taken_for_a_shortage(monkeypatch):
    monkeypatch.setattr(SearchEngine, "minimize", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        coatom.minimum(CODE, presolve=False)
