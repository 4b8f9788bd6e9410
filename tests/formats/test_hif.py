"""HIF files and the objects of XGI and HyperNetX. The samples are what XGI 0.10.2 and HyperNetX 2.4.3 wrote."""

import json
from types import SimpleNamespace

import pytest

import coatom
from coatom import Hypergraph, InputError

EDGES = {"e1": [1, 2, 3], "e2": [3, 4]}
OF_XGI = """{"metadata": {}, "network-type": "undirected", "nodes": [{"node": 9}, {"attrs": {"c": null}, "node": 3}],
"edges": [{"edge": "none"}], "incidences": [{"edge": "e1", "node": 1}, {"edge": "e1", "node": 2},
{"edge": "e1", "node": 3}, {"edge": "e2", "node": 3}, {"edge": "e2", "node": 4}]}"""
OF_HYPERNETX = """{"edges": [{"edge": 0, "weight": 1, "attrs": {}}, {"edge": 1, "weight": 1, "attrs": {}}],
"nodes": [{"node": 1, "weight": 1, "attrs": {}}, {"node": 2, "weight": 1, "attrs": {}}],
"incidences": [{"edge": 0, "node": 1, "weight": 0.5, "attrs": {}}, {"edge": 0, "node": 2, "weight": 1.0, "attrs": {}},
{"edge": 1, "node": 2, "weight": 0.0, "attrs": {}}], "network-type": "undirected", "metadata": {"default_attrs":
{"nodes": {"weight": 1, "attrs": {}}, "edges": {"weight": 1, "attrs": {}},
"incidences": {"weight": 1, "attrs": {}}}}}"""
SAMPLES = [Hypergraph(EDGES), Hypergraph([["é", "b c"], ["b c", 1, "1"]]), Hypergraph.from_matrix([[1, 1], [0, 1]])]


def test_what_the_libraries_write(saved):
    assert coatom.read(saved(OF_XGI)) == Hypergraph(EDGES, [1, 2, 3, 4, 9])
    assert coatom.read(saved(OF_HYPERNETX)) == Hypergraph([[1, 2], [2]])


def test_a_whole_float_is_an_integer(saved):
    h = coatom.read(saved('{"incidences": [{"edge": 0, "node": 1.0}, {"edge": 0.0, "node": 2}]}'))
    assert (repr(h.elements), h.edges) == ("(1, 2)", ({1, 2},))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"incidences": [{"edge": 0, "node": [0, 1]}]}', r"record 1 .* not '\[0, 1\]'"),
        ('{"incidences": [{"edge": 0, "node": NaN}]}', "not 'NaN'"),
        ('{"incidences": [{"edge": 0, "node": 1.5}]}', "not '1.5'"),
        ('{"type": "hypergraph", "edge-dict": {"0": ["1"]}}', "write_hif"),
    ],
)
def test_refusals(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        coatom.read(saved(text), "hif")


def test_xgi(tmp_path):
    xgi, path = pytest.importorskip("xgi"), tmp_path / "h.json"
    for h in (*SAMPLES, Hypergraph(EDGES, [9, 1, 2, 3, 4]), Hypergraph([], [1])):
        coatom.write(h, path)
        theirs = xgi.read_hif(path)
        assert (set(theirs.nodes), set(map(frozenset, theirs.edges.members()))) == (set(h.elements), set(h.edges))
        xgi.write_hif(theirs, path)
        assert coatom.read(path) == Hypergraph(theirs) == h
    theirs = xgi.Hypergraph(EDGES)
    assert Hypergraph(theirs.edges) == Hypergraph(EDGES)
    assert coatom.minimal_transversals(theirs).count() == 3
    with pytest.raises(InputError, match=r"of coatom, not xgi\.Hypergraph; coatom\.Hypergraph"):
        coatom.minimum(theirs)
    with pytest.raises(InputError, match="directed"):
        Hypergraph(xgi.DiHypergraph([([1], [2])]))


def test_hypernetx(tmp_path, monkeypatch):
    hnx, path = pytest.importorskip("hypernetx"), tmp_path / "h.json"
    schema = SimpleNamespace(text=json.dumps({"required": ["incidences"]}))  # HyperNetX would download the real one
    monkeypatch.setattr("hypernetx.hif.requests", SimpleNamespace(get=lambda _url: schema))
    for h in SAMPLES:
        coatom.write(h, path)
        theirs = hnx.from_hif(filename=path)
        assert set(map(frozenset, theirs.incidence_dict.values())) == set(h.edges)
        path.write_text(json.dumps(hnx.to_hif(theirs)))
        assert coatom.read(path) == Hypergraph(theirs) == h
    theirs = hnx.Hypergraph(EDGES)
    assert repr(Hypergraph(theirs).elements) == "(1, 2, 3, 4)"
    assert Hypergraph(theirs.edges) == Hypergraph(EDGES)
    with pytest.raises(InputError, match=r"not hypernetx\.Hypergraph"):
        coatom.minimum(theirs)
