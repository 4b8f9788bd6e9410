"""Deleting punctured columns of weight one changes no answer, list, checkpoint or certificate."""

import json
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.kinds import ALL, CODEWORDS, MINIMAL
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.core.unsent_parity import add_parity
from coatom.verify.archive import as_records
from tests import oracle
from tests.enumerate.search.test_resuming import EVERY_NODE_SAVED, killed_after
from tests.tunings import running
from tests.verify.archives import failure, members_of

CHAIN = coatom.Hypergraph([[0, 1, 2], [0, 1, 3], [2, 3, 4], [1, 4, 5]], range(6))
"""With 4 and 5 punctured, first 5 goes and then 4."""
KINDS = {MINIMAL: oracle.minimal_stopping_sets, ALL: oracle.stopping_sets, CODEWORDS: oracle.codewords}


@st.composite
def codes(draw):
    """Each new row has a punctured element of its own, and may hold earlier ones."""
    core = draw(oracle.hypergraphs(5))
    n, rows = len(core.elements), [list(edge) for edge in core.incidence.edges]
    parity = range(n, n + draw(st.integers(1, 3)))
    rows += [[v, *draw(oracle.subsets_of(range(v), 3))] for v in parity]
    h, names = oracle.shuffled(coatom.Hypergraph(rows, range(parity.stop)), draw(st.integers(0, 9)))
    punctured = frozenset(names[v] for v in (*parity, *draw(oracle.subsets_of(range(n), 1))))
    return h, {"punctured": punctured, "shortened": draw(oracle.subsets_of(h.elements, 1)) - punctured}


def sizes_of(h, kind, sent, inside=frozenset(), outside=frozenset()):
    family = (s for s in KINDS[kind](h) if s and s >= inside and s.isdisjoint(sent["shortened"] | outside))
    return {s: len(s - sent["punctured"]) for s in family}


@settings(max_examples=100)
@given(codes(), st.sampled_from(list(KINDS)), st.data())
def test_the_minimum_and_its_certificate(tmp_path_factory, code, kind, data):
    (h, sent), path = code, tmp_path_factory.mktemp("run") / "c"
    inside = data.draw(oracle.subsets_of(h.elements, 1)) - sent["shortened"]
    outside = data.draw(oracle.subsets_of(h.elements, 1)) - inside
    asked = sent | {"in_stopping_set": inside, "in_coatom": outside, "minimal": kind == MINIMAL}
    sizes = sizes_of(h, kind, sent, inside, outside)
    for certificate in (None, path):
        result = coatom.minimum(h, codewords=kind == CODEWORDS, certificate=certificate, **asked)
        assert result.size == min(sizes.values(), default=None) == sizes.get(result.stopping_set)
    assert coatom.verify_certificate(h, path, checker="plain").upper_bound == result.size


@given(codes(), st.integers(0, 5))
def test_codewords_get_their_parity_back(kernel_mode, tmp_path_factory, code, most):
    (h, sent), path = code, tmp_path_factory.mktemp("run") / "c"
    sizes = {s: size for s, size in sizes_of(h, CODEWORDS, sent).items() if size <= most}
    with running(*[add_parity] * bool(sizes)):
        assert oracle.same_family(
            coatom.minimal_stopping_sets(h, most, codewords=True, certificate=path, **sent), sizes
        )
    assert oracle.same_family(map(frozenset, coatom.verify_certificate(h, path).question["list"]), sizes)
    result = coatom.spectrum(h, most, codewords=True, certificate=path, **sent)
    assert result.counts == Counter(sizes.values())
    assert result.patterns == Counter(map(len, oracle.minimal_members({s - sent["punctured"] for s in sizes})))
    assert "unsent_parity" in members_of(path)
    assert coatom.verify_certificate(h, path, list=sizes, at_most=most, codewords=True, **sent)


@given(codes(), st.booleans())
def test_stopping_sets_are_counted_with_their_parity(code, minimal):
    h, sent = code
    sizes = sizes_of(h, MINIMAL if minimal else ALL, sent)
    assert coatom.spectrum(h, 9, minimal=minimal, **sent).counts == Counter(sizes.values())


@settings(max_examples=25)
@given(codes(), st.integers(1, 5), st.booleans(), EVERY_NODE_SAVED)
def test_checkpoints_resume_as_they_began(monkeypatch, tmp_path_factory, code, saves, began_with_parity, tuning):
    (h, sent), path, listed = code, tmp_path_factory.mktemp("run") / "a", []
    monkeypatch.setattr("os.fsync", lambda _: None)

    def listing(seed):
        listed.extend(
            coatom.minimal_stopping_sets(oracle.same_digest(h, seed), codewords=True, checkpoint=path, **sent)
        )

    with tuned(**tuning):
        with monkeypatch.context() as patch:
            if began_with_parity:
                patch.setattr(Question, "without_unsent_parity", lambda question, is_minimum: question)
            killed_after(saves, monkeypatch, lambda: listing(0))
        listing(1)
    assert oracle.same_family(listed, sizes_of(h, CODEWORDS, sent))
    assert ("unsent_parity" in json.loads(path.read_text())["question"]) != began_with_parity


def test_the_checker_deletes_only_what_is_sound(tmp_path):
    path = tmp_path / "c"

    def with_parity(*elements):
        numbering = [v for v in CHAIN.elements if v not in elements]
        return failure(CHAIN, path, {"unsent_parity": as_records([elements]), "numbering": as_records([numbering])})

    coatom.minimum(CHAIN, punctured=[4, 5], certificate=path)
    assert members_of(path)["unsent_parity"] == as_records([[5, 4]])
    assert with_parity(4, 5) == "the unsent parity 4 lies in 2 hyperedges"
    assert with_parity(5, 5) == "the unsent parity 5 lies in 0 hyperedges"
    assert with_parity(5, 4, 3) == "an element of the unsent parity is not punctured"
    coatom.minimum(CHAIN, punctured=[4, 5], in_stopping_set=[5], codewords=True, certificate=path)
    assert with_parity(5) == "an element of the unsent parity is in N"
    coatom.minimum(CHAIN, punctured=[4, 5], in_stopping_set=[0], certificate=path)
    assert with_parity(5) == "deleting unsent parity would change this answer"
    coatom.spectrum(CHAIN, 4, punctured=[4, 5], certificate=path)
    assert with_parity(5) == "deleting unsent parity would change this answer"


def test_a_list_with_the_wrong_parity_is_rejected(tmp_path):
    asked = {"punctured": [4, 5], "codewords": True}
    coatom.spectrum(CHAIN, 4, certificate=tmp_path / "c", **asked)
    first, *others = coatom.minimal_stopping_sets(CHAIN, 4, **asked)
    verdict = coatom.verify_certificate(CHAIN, tmp_path / "c", list=[first ^ {5}, *others], at_most=4, **asked)
    assert verdict.statement == "a set has the wrong unsent parity"


def test_a_picture_leaves_it_out(tmp_path):
    coatom.draw_set(CHAIN, [0, 1, 5], tmp_path / "a.svg", punctured=[4, 5])
    assert "not drawn: 1 hyperedge of unsent parity" in (tmp_path / "a.svg").read_text()
    coatom.draw_set(CHAIN, [0, 1], tmp_path / "a.svg", punctured=[4, 5])
    assert "not drawn" not in (tmp_path / "a.svg").read_text()


@pytest.mark.filterwarnings("ignore::coatom.InputWarning")
def test_5g_with_500_bits_in_1000(data, tmp_path):
    h = coatom.read(data / "standards/nr/5G_bg2.csv", lift=64, first_column=1)
    sent = {"shortened": range(501, 641), "punctured": [*range(1, 129), *range(1269, 3329)]}
    assert coatom.minimum(h, certificate=tmp_path / "c", **sent).size == 18
    assert coatom.verify_certificate(h, tmp_path / "c", **sent).lower_bound == 18
