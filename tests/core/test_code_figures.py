import json
import math

import networkx as nx
from hypothesis import given, settings

import coatom
from coatom.cli.main import run
from coatom.core.support import code_figures
from coatom.core.support.code_figures import NO_CYCLE, dimension_of, girth_of
from coatom.core.support.structure import structure_of
from coatom.reductions.codes import regular_ldpc, tanner_155
from tests import oracle


def assert_girth(graph):
    girth = nx.girth(nx.Graph((v, ("row", edge)) for edge in graph.edges for v in edge))
    for is_linear in (None, structure_of(graph).linear):
        assert girth_of(graph, is_linear) == (NO_CYCLE if girth == math.inf else girth)


@settings(max_examples=200)
@given(oracle.hypergraphs(max_elements=8))
def test_against_brute_force(h):
    assert 2 ** dimension_of(h.incidence) == len({*oracle.codewords(h), frozenset()})
    assert_girth(h.incidence)


def test_longer_cycles():
    for seed in range(30):
        assert_girth(coatom.Hypergraph(nx.gnm_random_graph(30, 25 + seed // 3, seed).edges).incidence)


def test_too_much_work_is_unknown(monkeypatch):
    monkeypatch.setattr(code_figures, "MOST_VISITS", 10)
    monkeypatch.setattr(code_figures, "MOST_ELIMINATED", 10)
    assert dimension_of(regular_ldpc(24, 3, 6, 1).incidence) is girth_of(tanner_155().incidence, True) is None


def test_the_tanner_code(tmp_path, capfd):
    coatom.write(tanner_155(), tmp_path / "h.alist")
    assert run(["info", str(tmp_path / "h.alist"), "--json"]) == 0
    figures = json.loads(capfd.readouterr().out)
    assert (figures["dimension"], figures["rate"], figures["girth"]) == (64, 0.4129, 8)


def test_the_rate_of_the_code_as_it_is_sent(tmp_path, capfd):
    coatom.write(coatom.code("hamming", 3), tmp_path / "h.alist")
    assert run(["info", str(tmp_path / "h.alist"), "--shortened", "7", "--punctured", "1", "--json"]) == 0
    figures = json.loads(capfd.readouterr().out)
    assert (figures["elements"], figures["dimension"], figures["sent"], figures["rate"]) == (7, 3, 5, 0.6)
