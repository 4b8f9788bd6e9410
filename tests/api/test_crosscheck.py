import pytest
from hypothesis import given, settings

import coatom
from coatom.core.batch import Batch, sets_of
from coatom.core.question import Question
from coatom.reductions.codes import hamming
from coatom.solver.engines.protocol import Listing
from coatom.solver.engines.registry import ENGINES, engine_named
from coatom.solver.engines.search import SearchEngine
from tests import oracle
from tests.engine_calls import engine_calls
from tests.tunings import only_shallow_probes


def break_engine(monkeypatch, method, replacement):
    only_shallow_probes(monkeypatch, 0)
    monkeypatch.setitem(ENGINES, "broken", type("Broken", (SearchEngine,), {method: replacement}))


def dropping(h):
    return sorted(coatom.minimal_stopping_sets(h), key=sorted)[:-1]


def repeating(h):
    sets = list(coatom.minimal_stopping_sets(h))
    return sets + [s for s in sets if len(s) > 1][:1]


def with_a_union(h):
    sets = list(coatom.minimal_stopping_sets(h))
    return sets + ([sets[0] | sets[1]] if len(sets) > 1 else [])


BROKEN = pytest.mark.parametrize(
    ("enumerator", "kind", "smallest"),
    [(dropping, "missing", 1), (repeating, "repeated", 2), (with_a_union, "not_minimal", 2)],
)


@settings(max_examples=15)
@given(oracle.hypergraphs(max_elements=6))
def test_the_real_engines_agree(h):
    report = coatom.crosscheck(h, time_limit=None)
    assert (report.status, report.faults) == ("yes", ())
    families = {trial.source: trial.answer for trial in report.trials if trial.question == "family"}
    assert set(families.values()) == {f"{len(oracle.minimal_stopping_sets(h))} sets"}
    assert {"plain sat", "cpsat", "search", "via split", "via horn"} <= families.keys()
    assert ("cycles-linear" in families) == (h.frequency <= 2)
    assert ("via regular" in families) == all(len(edge) in (2, 3) for edge in h.edges)


def test_every_engine_runs_though_presolve_could_answer(monkeypatch):
    h, calls = coatom.Hypergraph(["ab", "bc"]), engine_calls(monkeypatch)
    assert coatom.extend(h, (), "a", "sat").engine == "presolve"
    assert coatom.crosscheck(h, time_limit=None).status == "yes"
    assert calls.keys() == ENGINES.keys()


@pytest.mark.parametrize(
    ("error", "status"),
    [
        (coatom.Undecided("the time limit was reached"), "unknown"),
        (coatom.EngineError("a solver's process ran out of memory"), "unknown"),
        (coatom.EngineError("a solver's process ended with status 1"), "no"),
    ],
)
def test_presolve_alone_is_one_opinion_and_a_lack_of_memory_no_fault(error, status, monkeypatch):
    def minimize(*_):
        raise error

    for engine in ("sat", "cdcl", "search"):
        monkeypatch.setattr(type(engine_named(engine)), "minimize", minimize)
    report = coatom.crosscheck(hamming(3), time_limit=None)
    assert [trial.answer for trial in report.trials if trial.question == "minimum"].count("3") == 4
    assert report.status == status


@BROKEN
def test_a_broken_engine_is_named(enumerator, kind, smallest, monkeypatch):
    h = hamming(3)
    wrong = [h.indices(s) for s in enumerator(h)]
    break_engine(monkeypatch, "enumerate", lambda *_: (batch for batch in [Batch.of(wrong)]))
    report = coatom.crosscheck(h, time_limit=None)
    assert report.status == "no"
    assert [(fault.source, fault.kind) for fault in report.faults if fault.kind != "crashed"] == [("broken", kind)]


@pytest.mark.parametrize("task", ["extend", "omitted", "minimize"])
def test_a_wrong_answer_is_refuted_by_a_set(task, monkeypatch):
    def largest(_, bounds, limits):
        bounds.best, bounds.upper = None, float("inf")
        bounds.settle(
            max(sets_of(engine_named("search").enumerate(Question(bounds.graph), Listing(), limits)), key=len)
        )

    break_engine(monkeypatch, task, largest if task == "minimize" else lambda *_: None)
    report = coatom.crosscheck(
        coatom.Hypergraph([[1, 2, 3, 4], [3, 4, 5, 6], [1, 2, 5, 7], [1, 3, 6, 7], [2, 4, 6, 7]])
    )
    assert {(fault.source.split()[0], fault.kind) for fault in report.faults} == {("broken", "wrong_answer")}


@BROKEN
def test_a_broken_list_is_judged(enumerator, kind, smallest):
    h = hamming(3)
    assert [fault.kind for fault in coatom.crosscheck(h, enumerator(h)).faults] == [kind]


def test_lists_that_are_right_foreign_or_not_stopping():
    h = coatom.Hypergraph(["abc"])
    assert coatom.crosscheck(h, ["ab", "bc", "ca"]).status == "yes"
    faults = coatom.crosscheck(h, ["ab", "a", "bc", "az", "ca"]).faults
    assert [(fault.kind, fault.index) for fault in faults] == [("not_stopping", 1), ("foreign", 3)]


def test_no_time_is_no_pass():
    assert coatom.crosscheck(hamming(4), time_limit=0).status == "unknown"
