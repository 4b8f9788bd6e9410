"""Each rejection of a tree or an automorphism, on a certificate that differs from a valid one in that step alone."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coatom
from coatom.verify.archive import as_records
from coatom.verify.claim import Claim
from tests import oracle
from tests.verify.archives import forge, words

TRIPLE = coatom.Hypergraph([[0, 1, 2]])
NO_SINGLETON = Claim("minimum", max_size=1, status="no")
pytestmark = pytest.mark.usefixtures("eager_checker")
PAIRS = [(0, 1), (0, 2), (1, 2)]


def verdict(path, h, claim, tokens, maps=None, sets=()):
    proof = {"tree.0": words(*tokens)} | ({} if maps is None else {"automorphisms.0": as_records(maps)})
    forged = forge(h, path / "c", claim, sets, proof)
    compiled, plain = (coatom.verify_certificate(h, forged, checker=checker) for checker in ("compiled", "plain"))
    assert compiled.statement == plain.statement
    return plain


@pytest.mark.parametrize(
    ("tokens", "complaint"),
    [
        ([4, 0], "after leaf 0, the tree chooses an element that is not free"),
        ([1, 1, 0, 0], "after leaf 0, the tree chooses an element that is not free"),
        ([1, 0, 1, 0], "after leaf 1, the tree chooses an element that is not free"),
        ([1, 0, 2, 0, 3, 0], "after leaf 2, the tree chooses an element that is not free"),
        ([0], "leaf 1 of the tree is not refuted"),
        ([1, 0, 2, 0, 0], "leaf 3 of the tree is not refuted"),
        ([1, 0, 2], "the tree ends inside a branch"),
        ([1, 0], "the proof ends with 1 elements left to refute"),
    ],
)
def test_a_malformed_tree(tmp_path, tokens, complaint):
    assert verdict(tmp_path, TRIPLE, NO_SINGLETON, [1, 0, 2, 0])
    assert verdict(tmp_path, TRIPLE, NO_SINGLETON, tokens).statement == complaint


@pytest.mark.parametrize(("tokens", "leaf"), [([1, 0, 2, 0], 1), ([1, 2, 0, 3, 0, 0, 2, 3, 0, 0], 1)])
def test_a_leaf_that_is_or_could_become_an_answer(tmp_path, tokens, leaf):
    assert verdict(tmp_path, TRIPLE, NO_SINGLETON, tokens)
    failed = verdict(tmp_path, TRIPLE, Claim("minimum", max_size=2, status="no"), tokens)
    assert failed.statement == f"leaf {leaf} of the tree is not refuted"


def test_a_leaf_that_stops_must_be_listed(tmp_path):
    tokens = [1, 2, 0, 3, 0, 0, 2, 3, 0, 0]
    assert verdict(tmp_path, TRIPLE, Claim("enumerate"), tokens, sets=PAIRS)
    assert verdict(tmp_path, TRIPLE, Claim("enumerate"), tokens, sets=PAIRS[:2]).statement.startswith("leaf 4 ")


@pytest.mark.parametrize(
    ("edges", "claim", "sets", "image", "complaint"),
    [
        ([[0, 1, 2]], NO_SINGLETON, [], [0, 0, 1], "is no permutation"),
        ([[0, 1, 2]], NO_SINGLETON, [], [1, 0], "is no permutation"),
        ([[0, 1, 2]], NO_SINGLETON, [], [1, 0, 3], "is no permutation"),
        ([[0, 1]], NO_SINGLETON, [], [1, 0], "does not preserve the weights"),
        ([[0, 1, 2], [3]], NO_SINGLETON, [], [3, 1, 2, 0], "does not preserve the hyperedges"),
        ([[0, 1, 2]], Claim("enumerate"), PAIRS[:2], [1, 0, 2], "does not preserve the listed sets"),
        ([[0, 1, 2]], Claim("extend", (), (2,), status="no"), [], [2, 1, 0], "does not preserve the set N"),
    ],
)
def test_a_false_automorphism(tmp_path, edges, claim, sets, image, complaint):
    h = coatom.Hypergraph(edges, range(max(3, len(image))))
    assert verdict(tmp_path, h, claim, [1, 0], [image], sets).statement == f"automorphism 1 {complaint}"


def test_a_root_takes_its_orbit_along_and_no_other_choice_does(tmp_path):
    turn = [[1, 2, 0]]
    assert verdict(tmp_path, TRIPLE, NO_SINGLETON, [1, 0], turn)
    assert verdict(tmp_path, TRIPLE, Claim("enumerate"), [1, 2, 0, 3, 0, 0], turn, PAIRS)
    assert verdict(tmp_path, TRIPLE, Claim("enumerate"), [1, 2, 0, 0], turn, PAIRS).statement.startswith("leaf 2 ")


@given(oracle.hypergraphs(max_elements=7), st.integers(0, 10**6))
def test_a_leaf_is_refuted_if_it_holds_a_stopping_set_and_only_if_no_answer_holds_it(tmp_path, h, seed):
    h = coatom.Hypergraph([edge for edge in h.edges if len(edge) > 2], h.elements)  # nothing is merged or peeled
    family, rng = oracle.minimal_stopping_sets(h), random.Random(seed)
    for size in range(1, len(h.elements) + 1):
        chosen = rng.sample(h.elements, size)
        statement = verdict(tmp_path, h, Claim("omitted", status="no"), [*(v + 1 for v in chosen), 0]).statement
        if any(s >= set(chosen) for s in family):
            assert statement == "leaf 1 of the tree is not refuted"
        elif any(s < set(chosen) for s in family):
            assert statement == "the tree ends inside a branch"
