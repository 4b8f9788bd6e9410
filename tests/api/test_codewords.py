"""Codewords and all stopping sets against brute force, in every engine that has them."""

import math
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.kinds import CODEWORDS
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.patterns import mark_minimal_sent_parts
from tests import oracle
from tests.api.test_puncturing import HAMMING, codes, frequency_two
from tests.engine_calls import checked_at_the_end, engine_calls
from tests.enumerate.search.test_resuming import EVERY_NODE_SAVED, killed_after
from tests.tunings import running, tunings

SMALL_CODES = codes(oracle.hypergraphs(6) | oracle.symmetric_hypergraphs(6))


def sizes_of(family, sent):
    return {s: len(s - sent["punctured"]) for s in family if s and not s & sent["shortened"]}


def check_minimum(result, sizes, at_most=None):
    distance = min(sizes.values(), default=math.inf)
    assert bool(result) == (distance < math.inf if at_most is None else distance <= at_most)
    assert (result.codewords, result.decoding_starts) == (True, None)
    if result:
        assert result.lower_bound <= distance <= sizes[result.stopping_set] == result.size
        assert result.size <= (distance if at_most is None else at_most)


@pytest.fixture
def calls(monkeypatch, engine):
    yield from checked_at_the_end(engine_calls(monkeypatch), engine)


@pytest.mark.parametrize("engine", ["auto", "search", "sat", "cpsat"])
@settings(max_examples=40)
@given(SMALL_CODES, st.integers(0, 5), st.booleans(), st.booleans(), tunings())
def test_every_engine(calls, engine, code, most, is_even, by_size, tuning):
    h, sent = code
    sizes = sizes_of(oracle.codewords(h) if is_even else oracle.stopping_sets(h), sent)
    options = sent | {"engine": engine} | ({"codewords": True} if is_even else {"minimal": False})
    with tuned(**tuning):
        for at_most in (None, most):
            found = list(coatom.minimal_stopping_sets(h, at_most, by_size=by_size, **options))
            assert oracle.same_family(found, {s for s in sizes if at_most is None or sizes[s] <= at_most})
            assert not by_size or found == sorted(found, key=sizes.get)
            if is_even:
                check_minimum(coatom.minimum(h, at_most, **options), sizes, at_most)
        result = coatom.spectrum(h, most, **options)
    assert result.counts == Counter(size for size in sizes.values() if size <= most)
    assert result.upper_bound == min(result.counts, default=None)


@pytest.mark.parametrize("engine", ["components", "cycles"])
@given(st.data())
def test_the_polynomial_engines_give_the_minimum_distance(calls, engine, data):
    h, sent = data.draw(codes(frequency_two() if engine == "cycles" else oracle.hypergraphs(max_rank=2)))
    check_minimum(coatom.minimum(h, engine=engine, codewords=True, **sent), sizes_of(oracle.codewords(h), sent))


@given(codes())
def test_even_sizes(code):
    h, sent = code
    sizes = sizes_of(oracle.codewords(h), sent).values()
    assert (CODEWORDS.size_step(Question.of(h, **sent).graph) == 2) == all(size % 2 == 0 for size in sizes)


@settings(max_examples=25)
@given(SMALL_CODES, st.integers(0, 5), st.integers(1, 9), EVERY_NODE_SAVED)
def test_checkpoints_resume(monkeypatch, tmp_path_factory, code, most, saves, tuning):
    (h, sent), folder, listed = code, tmp_path_factory.mktemp("run"), []
    sizes, options = sizes_of(oracle.codewords(h), sent), sent | {"codewords": True}
    monkeypatch.setattr("os.fsync", lambda _: None)
    tasks = (
        lambda: [listed.append(s) for s in coatom.minimal_stopping_sets(h, most, checkpoint=folder / "a", **options)],
        lambda: coatom.spectrum(h, most, checkpoint=folder / "b", **options),
        lambda: coatom.minimum(h, checkpoint=folder / "c", **options),
    )
    with tuned(**tuning):
        _, spectrum, minimum = [(killed_after(saves, monkeypatch, task), task())[1] for task in tasks]
    assert oracle.same_family(listed, {s for s in sizes if sizes[s] <= most})
    assert spectrum.counts == Counter(size for size in sizes.values() if size <= most)
    check_minimum(minimum, sizes)


def test_a_checkpoint_knows_its_kind_of_set(tmp_path):
    kinds = [{}, {"minimal": False}, {"codewords": True}]
    for number, saved in enumerate(kinds):
        coatom.minimal_stopping_sets(HAMMING, checkpoint=tmp_path / str(number), **saved).count()
        for other in (each for each in kinds if each != saved):
            with pytest.raises(coatom.InputError, match="belongs to"):
                coatom.minimal_stopping_sets(HAMMING, checkpoint=tmp_path / str(number), **other)


def test_known_weights():
    assert coatom.spectrum(coatom.code("golay"), 11, codewords=True).counts == {7: 253, 8: 506, 11: 1288}
    assert coatom.minimum(coatom.code("tanner"), codewords=True).size == 20


@settings(max_examples=40)
@given(SMALL_CODES, st.integers(0, 6))
def test_the_error_floor_sums_over_the_minimal_sent_parts(kernel_mode, code, most):
    h, sent = code
    parts = {s - sent["punctured"] for s in sizes_of(oracle.codewords(h), sent)}
    patterns = Counter(len(part) for part in oracle.minimal_members(parts) if len(part) <= most)
    result = coatom.spectrum(h, most, codewords=True, **sent)
    assert result.patterns == (patterns if sent["punctured"] else None)
    if patterns and sent["punctured"]:
        assert coatom.error_floor(result, 0.125) == min(1, sum(n * 0.125**size for size, n in patterns.items()))


def test_patterns_of_codewords_in_columns_of_several_words(kernel_mode):
    """Each copy of the code has its rows in other words, and no union of two codewords is a minimal pattern."""
    one = coatom.spectrum(HAMMING, 6, codewords=True, punctured=HAMMING.elements[:1]).patterns
    h = coatom.Hypergraph([(copy, v) for v in edge] for edge in HAMMING.edges for copy in range(25))
    punctured = [(copy, HAMMING.elements[0]) for copy in range(25)]
    with running(mark_minimal_sent_parts):
        result = coatom.spectrum(h, 4, codewords=True, punctured=punctured)
    assert result.patterns == {size: 25 * count for size, count in one.items()} != result.counts
