"""The codeword that a run starts from."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coatom
from coatom.core.errors import Undecided
from coatom.core.kinds import CODEWORDS
from coatom.core.limits import Limits
from coatom.enumerate import first_codeword as module
from coatom.enumerate.first_codeword import first_codeword
from coatom.enumerate.search.driver import Search
from coatom.solver.checking import flaw_in
from tests import oracle


@given(oracle.hypergraphs(8), st.sets(st.integers(0, 7), max_size=2), st.sampled_from([0, 1, 4096]))
def test_against_brute_force(h, wanted, most):
    inside = tuple(sorted(wanted.intersection(h.elements)))
    family = {tuple(sorted(each)) for each in oracle.codewords(h) if set(inside) <= set(each)}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "MOST_GUESSES", most)
        found = first_codeword(h.incidence, inside, Limits())
    assert found in (family or {()}) or (found is None and most < len(h.elements))


def test_a_run_that_ends_before_its_search_has_an_upper_bound(monkeypatch):
    def out_of_time(*_):
        raise Undecided("the time limit was reached")

    monkeypatch.setattr(Search, "minimize", out_of_time)
    h = coatom.code("margulis")
    result = coatom.minimum(h, codewords=True)
    assert result.upper_bound == len(result.stopping_set) >= 40
    assert not flaw_in(h.incidence, sorted(map(h.elements.index, result.stopping_set)), CODEWORDS)


def test_it_obeys_the_time_limit():
    with pytest.raises(Undecided):
        first_codeword(coatom.code("tanner").incidence, (), Limits.start(0))


def test_a_matrix_of_full_rank_has_no_codeword():
    """Its tree is far too large to walk, so the elimination must end the run."""
    n = 301
    h = coatom.Hypergraph([(v + step) % n for step in (0, 1, 5, 37, 120)] for v in range(n))
    assert coatom.minimum(h, codewords=True).reason == "there is no nonzero codeword"
