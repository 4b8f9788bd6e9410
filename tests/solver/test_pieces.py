"""Presolve removes gadgets whatever their shape and order, and certificates cover that."""

import pytest

import coatom
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.reductions.codes import regular_ldpc
from coatom.reductions.families.sources import random_one_in_three
from coatom.reductions.pairs import Gadget
from coatom.reductions.regular import ONE_TERMINAL_GADGET, REGULAR_GADGET, with_gadget
from coatom.solver.presolve import removal
from coatom.solver.presolve.pieces import probe_pieces
from coatom.solver.presolve.reduced import presolve
from tests import oracle
from tests.tunings import running


def gadget_of(text):
    return Gadget([tuple(map(int, edge.split())) for edge in text.split(",")], terminals=[0])


GADGETS = {
    "regular": REGULAR_GADGET,
    "one terminal": ONE_TERMINAL_GADGET,
    "20 elements, 97 sets": gadget_of(
        "5 8 19, 1 4 11, 1 13 16, 4 8 14, 12 17 19, 5 6 9, 3 6 17, 8 14 16, 0 11 13, 5 7 10, 3 9 15, 2 7 19, 11 15 18,"
        "9 10 12, 0 4 16, 2 14 17, 2 10 18, 6 7 12, 13 15 18"
    ),
    "20 elements, 22 sets": gadget_of(
        "1 17 18, 5 15 18, 2 14 19, 0 6 8, 12 13 16, 2 6 13, 5 7 14, 4 10 18, 3 5 17, 12 14 19, 4 10 17, 7 9 15, 3 7 9,"
        "8 10 13, 4 9 19, 6 11 16, 0 2 12, 3 11 15, 0 1 11, 1 8 16"
    ),
}


@pytest.mark.parametrize("name", GADGETS)
def test_any_gadget_is_undone_in_any_order(name):
    compiled = coatom.kss_chain(random_one_in_three(9, 6, 1), "compiled").target
    reduction = with_gadget(GADGETS[name], compiled)
    h, names = oracle.shuffled(reduction.target, 2)
    with running(probe_pieces):
        rest, probed = presolve(Question(h.incidence), Limits())
    own_rest, own_probed = presolve(Question(compiled.incidence), Limits())
    assert (rest.n, probed.total) == (own_rest.n, own_probed.total + len(reduction.extras))
    assert {frozenset(names[v] for v in extra) for extra in reduction.extras} <= set(map(frozenset, probed.sets()))


@pytest.mark.parametrize("name", GADGETS)
def test_a_certificate_covers_the_removal(name, tmp_path):
    """A triangle has one minimal stopping set of its own."""
    reduction = with_gadget(GADGETS[name], coatom.Hypergraph(["ab", "bc", "ac"]))
    h, path = oracle.shuffled(reduction.target, 3)[0], tmp_path / "proof"
    assert presolve(Question(h.incidence), Limits())[0].n == 0
    family = list(coatom.minimal_stopping_sets(h))
    assert len(family) == 1 + len(reduction.extras)
    with running(probe_pieces):
        assert coatom.omitted(h, family, certificate=path).status == "no"
    assert coatom.verify_certificate(h, path).answer == "no"


def test_a_matrix_without_pieces_pays_for_a_sample(monkeypatch):
    made, new_pieces = [], removal.new_pieces
    monkeypatch.setattr(removal, "new_pieces", lambda *given: made.append(new_pieces(*given)) or made[0])
    assert presolve(Question(regular_ldpc(4000, 3, 4, 1).incidence), Limits())[0].n == 4000
    assert 0 < made[0].at[removal.NEXT_CENTRE] < 200
    made.clear()
    assert presolve(Question(regular_ldpc(4000, 3, 6, 1).incidence), Limits())[0].n == 4000
    assert not made
