"""Punctured and shortened elements against brute force, in every engine and kernel."""

import math
from collections import Counter

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.patterns import mark_representatives
from coatom.enumerate.search.kernels.registry import SEARCH_KERNELS
from coatom.enumerate.search.problem import Problem
from coatom.solver.engines.registry import GENERAL_ENGINES
from tests import oracle
from tests.engine_calls import checked_at_the_end, engine_calls
from tests.enumerate.search.test_resuming import EVERY_NODE_SAVED, killed_after
from tests.tunings import running, tunings

HAMMING = coatom.Hypergraph([[0, 2, 4, 6], [1, 2, 5, 6], [3, 4, 5, 6]], range(7))
HYPERGRAPHS = oracle.hypergraphs(8) | oracle.symmetric_hypergraphs(8)


@st.composite
def frequency_two(draw):
    columns = draw(st.lists(st.sets(st.integers(0, 4), min_size=1, max_size=2), max_size=9))
    return coatom.Hypergraph(
        [[v for v, at in enumerate(columns) if row in at] for row in range(5)], range(len(columns))
    )


@st.composite
def codes(draw, hypergraphs=HYPERGRAPHS):
    """A hypergraph and the two keywords. All elements may be punctured, or all shortened, or none."""
    h, roles = draw(hypergraphs), draw(st.sampled_from(["--p", "---p", "-p", "----pps", "--ps", "---s", "p", "s", "-"]))
    role = {v: draw(st.sampled_from(roles)) for v in h.elements}
    return h, {name: frozenset(v for v in role if role[v] == name[0]) for name in ("punctured", "shortened")}


def sets_of(h, sent, minimal=True):
    """Each set with its size."""
    family = oracle.minimal_stopping_sets(h) if minimal else oracle.stopping_sets(h) - {frozenset()}
    return {s: len(s - sent["punctured"]) for s in family if not s & sent["shortened"]}


def check_spectrum(result, h, sent, most, minimal=True):
    sizes = sets_of(h, sent, minimal)
    assert result.counts == Counter(size for size in sizes.values() if size <= most)
    patterns = oracle.minimal_members({s - sent["punctured"] for s in sizes})
    assert result.patterns == (Counter(len(s) for s in patterns if len(s) <= most) if sent["punctured"] else None)
    assert result.decoding_starts == (0 not in sizes.values() if sent["punctured"] else None)


def check_minimum(result, h, sent, at_most=None):
    sizes = sets_of(h, sent)
    distance = min(sizes.values(), default=math.inf)
    assert bool(result) == (distance < math.inf if at_most is None else distance <= at_most)
    if result:
        assert sizes[result.stopping_set] == result.size == result.upper_bound
        assert result.lower_bound <= distance <= result.size <= (distance if at_most is None else at_most)


def check_tasks(h, sent, most, by_size, **options):
    sizes, options = sets_of(h, sent), options | sent
    for at_most in (None, most):
        check_minimum(coatom.minimum(h, at_most, **options), h, sent, at_most)
        found = list(coatom.minimal_stopping_sets(h, at_most, by_size=by_size, **options))
        assert oracle.same_family(found, {s for s in sizes if at_most is None or sizes[s] <= at_most})
        assert not by_size or found == sorted(found, key=sizes.get)
    check_spectrum(coatom.spectrum(h, most, time_limit=600 if by_size else None, **options), h, sent, most)


@pytest.fixture
def calls(monkeypatch, engine):
    yield from checked_at_the_end(engine_calls(monkeypatch), engine)


@pytest.mark.filterwarnings("ignore::coatom.InputWarning")
@pytest.mark.parametrize("engine", ["auto", *GENERAL_ENGINES])
@settings(max_examples=50)
@given(st.data(), st.integers(0, 5), st.booleans(), st.booleans(), st.integers(0, 4), tunings(largest_piece=0))
def test_every_engine(calls, engine, data, most, by_size, presolve, probe_depth, tuning):
    special = {"components": codes(oracle.hypergraphs(max_rank=2)), "cycles": codes(frequency_two())}
    h, sent = data.draw(special.get(engine.partition("-")[0], codes()))
    with tuned(**tuning, probe_depth=probe_depth):
        check_tasks(h, sent, most, by_size and not engine.startswith("cycles"), engine=engine, presolve=presolve)


@pytest.mark.parametrize("name", SEARCH_KERNELS)
@settings(max_examples=20)
@given(codes(), st.integers(1, 5), st.booleans(), tunings())
def test_every_kernel(name, kernel_mode, code, most, by_size, tuning):
    (h, sent), kernel = code, SEARCH_KERNELS[name]
    assume(len(sent["shortened"]) < len(h.elements) and kernel.applies(Problem.of(Question.of(h, **sent))))
    with tuned(**tuning | {"search_kernel": name}), running(kernel.kernel):
        check_tasks(h, sent, most, by_size, engine="search", presolve=False)


@given(codes(), st.integers(0, 5), st.booleans(), tunings())
@example((HAMMING, {"punctured": frozenset(range(7)), "shortened": frozenset()}), 0, True, {})
@example((HAMMING, {"punctured": frozenset(), "shortened": frozenset(range(7))}), 7, True, {})
def test_all_stopping_sets(code, most, presolve, tuning):
    h, sent = code
    with tuned(**tuning):
        check_spectrum(coatom.spectrum(h, most, minimal=False, presolve=presolve, **sent), h, sent, most, False)


@settings(max_examples=25)
@given(codes(oracle.hypergraphs(7)), st.integers(0, 4), st.integers(1, 9), EVERY_NODE_SAVED)
def test_checkpoints_resume(monkeypatch, tmp_path_factory, code, most, saves, tuning):
    (h, sent), folder, listed = code, tmp_path_factory.mktemp("run"), []
    monkeypatch.setattr("os.fsync", lambda _: None)

    def listing():
        for found in coatom.minimal_stopping_sets(h, most, checkpoint=folder / "a", **sent):
            listed.append(found)

    def spectrum():
        check_spectrum(coatom.spectrum(h, most, checkpoint=folder / "b", **sent), h, sent, most)

    def minimum():
        check_minimum(coatom.minimum(h, checkpoint=folder / "c", **sent), h, sent)

    with tuned(**tuning):
        for task in (listing, spectrum, minimum):
            killed_after(saves, monkeypatch, task)
            task()
    assert oracle.same_family(listed, {s for s, size in sets_of(h, sent).items() if size <= most})


def test_the_error_floor_counts_a_shared_sent_part_once(kernel_mode):
    h = coatom.Hypergraph(["xya", "xyb", "xab"])
    with running(mark_representatives):
        result = coatom.spectrum(h, 4, punctured="ab", shortened="")
    check_spectrum(result, h, {"punctured": set("ab"), "shortened": set()}, 4)
    assert coatom.error_floor(result, 0.25) == sum(n * 0.25**size for size, n in result.patterns.items())
    assert sum(result.patterns.values()) < sum(result.counts.values())


def test_the_error_floor_is_one_if_decoding_cannot_start():
    for time_limit in (None, 0):
        result = coatom.spectrum(HAMMING, 2, time_limit=time_limit, punctured=[0, 1, 2])
        assert (coatom.error_floor(result, 0), result.lower_bound, result.upper_bound) == (1, 0, 0)
