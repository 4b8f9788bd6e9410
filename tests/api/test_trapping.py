"""Trapping sets of every kind against brute force: engines, kernels, checkpoints, certificates and the command."""

import json
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.trapping import TRAPPING_KINDS
from coatom.core.tuning import tuned
from coatom.enumerate.search.kernels.registry import SEARCH_KERNELS
from tests import oracle
from tests.enumerate.search.matrices import SHAPES, seeded
from tests.enumerate.search.test_resuming import EVERY_NODE_SAVED, killed_after
from tests.tunings import running, tunings
from tests.verify.archives import failure, members_of

MATRICES = st.builds(
    lambda h, seed: oracle.shuffled(h, seed)[0],
    oracle.hypergraphs(7) | oracle.symmetric_hypergraphs(7),
    st.integers(0, 9),
)
QUESTIONS = st.tuples(MATRICES, st.integers(0, 8), st.integers(0, 6), st.sampled_from(TRAPPING_KINDS))
TANNER = {(4, 4): 465, (5, 3): 155, (6, 4): 930, (7, 3): 930, (8, 2): 465, (8, 4): 5115}


def expected(h, max_size, max_odd, kind):
    sets = {s: odd for s, odd in oracle.trapping_sets(h, kind).items() if len(s) <= max_size and odd <= max_odd}
    return sets, Counter((len(s), odd) for s, odd in sets.items())


def check(question, **options):
    sets, counts = expected(*question)
    assert oracle.same_family(coatom.trapping_sets(*question, list=True, **options), sets)
    result = coatom.trapping_sets(*question, **options)
    assert (result.status, result.counts, result.complete_up_to) == ("yes", counts, question[1])
    assert result.witness is None if not sets else len(result.witness) + sets[result.witness] == min(map(sum, counts))


@pytest.mark.parametrize("name", ["general", "dual"])
@settings(max_examples=40)
@given(QUESTIONS, st.sampled_from([None, 600]), tunings())
def test_every_kernel(name, kernel_mode, question, time_limit, tuning):
    kernels = [SEARCH_KERNELS[name].kernel] if expected(*question)[0] else []
    with tuned(**tuning | {"search_kernel": name}), running(*kernels):
        check(question, time_limit=time_limit)


@pytest.mark.parametrize("engine", ["sat", "cpsat"])
@given(QUESTIONS)
def test_the_solvers(engine, question):
    check(question, engine=engine)
    assert coatom.trapping_sets(*question, engine=engine).engine in (engine, "none")


@pytest.mark.parametrize("kind", TRAPPING_KINDS)
@pytest.mark.parametrize("shape", SHAPES)
def test_the_kernels_and_the_checker_agree_where_the_bound_cuts(tmp_path, shape, kind):
    h, found, most = seeded(shape, 1), [], 4 if kind == "connected" else 5
    for name in ("general", "dual"):
        with tuned(search_kernel=name, kernel_mode="checked"), running(SEARCH_KERNELS[name].kernel):
            found.append(coatom.trapping_sets(h, most, 3, kind, certificate=tmp_path / "c").counts)
    assert found[0] == found[1] == coatom.verify_certificate(h, tmp_path / "c").counts


@pytest.mark.parametrize("checker", ["plain", "compiled"])
@settings(max_examples=50)
@given(QUESTIONS, st.integers(1, 9), EVERY_NODE_SAVED)
def test_checkpoints_and_certificates(eager_checker, monkeypatch, tmp_path_factory, checker, question, saves, tuning):
    monkeypatch.setattr("os.fsync", lambda _: None)
    (h, *limits), (sets, counts), folder, listed = question, expected(*question), tmp_path_factory.mktemp("run"), []

    def run(name, seed):
        files = {"checkpoint": folder / name, "certificate": folder / f"{name}.zip"}
        result = coatom.trapping_sets(oracle.same_digest(h, seed), *limits, list=name == "list", **files)
        return listed.extend(result) if name == "list" else result.counts

    with tuned(**tuning):
        for name in ("list", "table"):
            killed_after(saves, monkeypatch, lambda name=name: run(name, 0))
            last = run(name, 1)
    assert last == counts == coatom.verify_certificate(h, folder / "table.zip", checker=checker).counts
    assert oracle.same_family(listed, sets)
    verdict = coatom.verify_certificate(h, folder / "list.zip", checker=checker)
    assert oracle.same_family(map(frozenset, verdict.question["list"]), sets)


def test_false_claims_are_rejected(tmp_path):
    h, path = coatom.code("tanner"), tmp_path / "c"
    assert coatom.trapping_sets(h, 8, 4, certificate=path).counts == TANNER
    assert coatom.verify_certificate(h, path).statement.endswith("(8,2): 465, (8,4): 5115")
    claim = json.loads(members_of(path)["claim.json"])
    (size, count), *others = claim["counts"]
    most, odd, column, slack = claim["budgets"]

    def with_claim(**changes):
        return failure(h, path, {"claim.json": json.dumps(claim | changes)})

    assert "the leaves hold" in with_claim(counts=[[size, count + 1], *others])
    assert "the leaves hold more" in with_claim(counts=others)
    assert "the leaves hold more" in with_claim(kind="elementary")
    assert "the leaves hold more" in with_claim(
        budgets=[most + 1, odd, column, slack], max_size=claim["max_size"] + column
    )
    assert with_claim(budgets=[most, odd, column, column]) == "a size does not tell a and b"
    assert with_claim(budgets=[most, column, column, slack]) == "a size does not tell a and b"
    assert with_claim(budgets=None) == "format 5 has no such claim"
    assert with_claim(kind="codewords") == "format 5 has no such claim"


def test_an_undecided_run_has_the_rows_that_it_finished(tmp_path):
    h = coatom.code("tanner")
    result = coatom.trapping_sets(h, 40, 4, time_limit=1.5, certificate=tmp_path / "c")
    assert result.status == "unknown"
    shared = min(result.complete_up_to, 8)
    assert {cell: n for cell, n in result.counts.items() if cell[0] <= 8} == {
        c: n for c, n in TANNER.items() if c[0] <= shared
    }
    if result.certified_up_to is not None:
        assert (
            f"with at most {result.certified_up_to} columns" in coatom.verify_certificate(h, tmp_path / "c").statement
        )


def test_the_published_counts_of_the_tanner_code():
    more = {(9, 3): 1860, (10, 2): 1395, (10, 4): 29295, (11, 3): 6200, (12, 2): 930, (12, 4): 180885}
    assert coatom.trapping_sets(oracle.shuffled(coatom.code("tanner"), 1)[0], 12, 4).counts == TANNER | more


def test_bad_arguments():
    h = coatom.code("hamming", 3)
    with pytest.raises(coatom.InputError, match="no kind of trapping set 'small'"):
        coatom.trapping_sets(h, 3, 3, "small")
    with pytest.raises(coatom.InputError, match="odd rows"):
        coatom.trapping_sets(h, 3, -1)
    with pytest.raises(coatom.InputError, match="the engine cdcl"):
        coatom.trapping_sets(h, 3, 3, engine="cdcl")
