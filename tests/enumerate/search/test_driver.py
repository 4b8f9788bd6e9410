import math
import re
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.batch import sets_of
from coatom.core.bounds import Bounds
from coatom.core.kinds import ALL, CODEWORDS
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.core.tuning import Tuning, tuned
from coatom.enumerate.search.driver import Search
from coatom.enumerate.search.events import FindersPaused, Found, PassBegan, PassEnded
from coatom.enumerate.search.kernels.registry import SEARCH_KERNELS
from coatom.reductions.codes import regular_ldpc, tanner_155
from tests import oracle
from tests.enumerate.search.searches import search_of
from tests.tunings import VALUES, running, tunings

PACES = st.sampled_from(["at once", "each size", "growing", "growing, then at once"])
GENERAL, WORD = (SEARCH_KERNELS[name].kernel for name in ("general", "word"))


def test_every_tuning_constant_is_varied():
    assert set(VALUES) == set(Tuning.__annotations__)


@pytest.mark.parametrize("name", SEARCH_KERNELS)
@given(oracle.hypergraphs(max_elements=10), st.integers(1, 10), PACES, tunings())
def test_each_kernel_against_brute_force(name, kernel_mode, h, max_size, pace, tuning):
    family = oracle.minimal_stopping_sets(h)
    with tuned(**tuning | {"search_kernel": name}), running(SEARCH_KERNELS[name].kernel):
        found = list(map(frozenset, sets_of(search_of(h.incidence, max_size=max_size).sets(pace))))
        search_of(h.incidence).minimize(bounds := Bounds(Question(h.incidence)))
    assert oracle.same_family(found, {s for s in family if len(s) <= max_size})
    assert pace != "each size" or found == sorted(found, key=len)
    assert bounds.settled
    assert bounds.upper == min(map(len, family), default=math.inf)


@given(oracle.merged_graphs(), st.none() | st.integers(1, 12), PACES, tunings(search_kernel="general"))
def test_weights_and_double_members(kernel_mode, graph, max_size, pace, tuning):
    family = oracle.minimal_sets_of_merged(graph)
    small = {s for s in family if max_size is None or graph.size_of(s) <= max_size}
    with tuned(**tuning), running(GENERAL):
        assert oracle.same_family(sets_of(search_of(graph, max_size=max_size).sets(pace)), small)
        search_of(graph).minimize(bounds := Bounds(Question(graph)))
    assert bounds.upper == min(map(graph.size_of, family), default=math.inf)


@pytest.mark.parametrize("name", ["general", "dual"])
@settings(max_examples=40)
@given(oracle.hypergraphs(6) | oracle.symmetric_hypergraphs(6), st.integers(1, 7), st.booleans(), PACES, tunings())
def test_all_stopping_sets_and_codewords_come_once(name, kernel_mode, h, max_size, is_even, pace, tuning):
    kind, family = (CODEWORDS, oracle.codewords(h)) if is_even else (ALL, oracle.stopping_sets(h))
    with tuned(**tuning | {"search_kernel": name}), running(*[SEARCH_KERNELS[name].kernel] * bool(h.elements)):
        found = sets_of(search_of(h.incidence, kind, max_size).sets(pace))
        assert oracle.same_family(map(frozenset, found), {s for s in family if 0 < len(s) <= max_size})


@given(oracle.hypergraphs(), tunings(), st.data())
def test_extensions(kernel_mode, h, tuning, data):
    inside = data.draw(oracle.subsets_of(h.elements, 2))
    with tuned(**tuning):
        found = list(map(frozenset, sets_of(search_of(h.incidence, inside=h.indices(inside)).sets())))
    assert oracle.same_family(found, {s for s in oracle.minimal_stopping_sets(h) if inside <= s})


def test_a_count_without_a_time_limit_finishes_sizes_on_the_way_and_skips_the_dear_ones():
    search = search_of(tanner_155().incidence, max_size=18)
    with tuned(kernel_mode="compiled", steps_without_symmetry=0):
        sizes = [search.journal.complete_up_to for each in search.sets("growing, then at once") if not each.total]
    assert sizes[-1] == 18
    assert 10 <= sizes[-2] <= 15


def test_a_resumed_search_goes_on_one_size_at_a_time():
    first = search_of(tanner_155().incidence, max_size=18)
    passes = first.sets("growing")
    while first.journal.complete_up_to < 12:
        next(passes)
    passes.close()
    reached, resumed = first.journal.complete_up_to, Search(first.journal, Limits())
    next(resumed.sets("growing"))
    assert resumed.journal.size == reached + 1


def test_threads_agree_with_the_blocking_oracle():
    h = regular_ldpc(20, 3, 6, seed=1)
    expected = set(coatom.minimal_stopping_sets(h, engine="sat"))
    for threads in (1, 4):
        assert oracle.same_family(coatom.minimal_stopping_sets(h, engine="search", threads=threads), expected)


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("mackay_96.33.964.txt", {6: 2, 7: 3, 8: 10, 9: 35, 10: 149}),
        ("ccsds_128.alist", {11: 48, 12: 16}),
        ("golay23_reduced.txt", {4: 130}),
        ("debug_6_3.alist", {2: 1, 3: 3, 4: 2}),
    ],
)
def test_published_spectra(data, name, counts):
    h, _ = oracle.shuffled(coatom.read(data / "codes" / name), seed=1)
    assert coatom.spectrum(h, max(counts)).counts == counts
    assert coatom.minimum(h).size == min(counts)


def test_full_words():
    h = coatom.Hypergraph([*[[(v + step) % 64 for step in (0, 1, 2)] for v in range(64)][:63], range(64)], range(64))
    with tuned(kernel_mode="checked"), running(WORD):
        first = list(islice(coatom.minimal_stopping_sets(h, engine="search", presolve=False), 300))
    assert len(set(first)) == 300
    assert all(coatom.check(h, found) for found in first)
    assert any(63 in found for found in first)


def test_the_events_of_a_pass_come_in_order():
    events = []
    with tuned(kernel_mode="compiled", steps_before_finding=0, steps_without_symmetry=0):
        search_of(graph := tanner_155().incidence, observer=events.append).minimize(Bounds(Question(graph)))
    letters = "".join({PassBegan: "(", Found: "f", FindersPaused: "p", PassEnded: ")"}[type(each)] for each in events)
    assert re.fullmatch(r"(\([fp]*\))+(\([fp]*)?", letters)
    assert "p" in letters
