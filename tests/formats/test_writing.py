"""Every writer round-trips through its reader, and damage to its output gives an input error at worst."""

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.formula import CNF, CNFPlus

import coatom
from coatom import Graph, HornFormula, Hypergraph, InputError, read, read_graph, read_horn, write
from coatom.formats.formulas.reading import HORN_FORMATS
from coatom.formats.graphs.reading import GRAPH_FORMATS
from coatom.formats.hypergraphs.reading import FORMATS
from coatom.reductions import codes
from tests import oracle

pytestmark = pytest.mark.filterwarnings("ignore::coatom.core.errors.InputWarning")

ODD = st.sampled_from(["false", "or", "->", "source", "target", "7", "%", "=1+1", "{}", "a b", "∅", "p", "é"])
LABELS = st.lists(st.integers(0, 99) | st.text(max_size=3) | ODD, min_size=9, max_size=9, unique=True)
PAIRS = st.lists(st.tuples(st.integers(0, 7), st.integers(0, 7)), max_size=8)
CLAUSES = st.lists(st.tuples(st.lists(st.integers(0, 7), max_size=3), st.none() | st.integers(0, 7)), max_size=6)


def renamed(h, names):
    return Hypergraph([[names[v] for v in edge] for edge in h.edges], names[: len(h.elements)])


@pytest.mark.parametrize("format", [name for name in FORMATS if name != "qc"])
@given(h=oracle.hypergraphs(), labels=LABELS)
def test_hypergraphs(saved, format, h, labels):
    h = renamed(h, labels if format in ("plain", "hif") else range(1, 10))
    path = saved("", f"h.{format}")
    if format in ("dense", "csv") and (len(h.elements) < 3 or not h.edges):
        with pytest.raises(InputError, match="three columns"):
            write(h, path, first_column=1)
        return
    write(h, path, first_column=1)
    again = read(path, first_column=1)
    assert (again.elements, again.edges) == (h.elements, h.edges)


@given(st.lists(st.lists(st.integers(-1, 4), min_size=4, max_size=4), min_size=1, max_size=3))
def test_base_matrices(saved, shifts):
    h = Hypergraph.from_base_matrix([[block % 5, *row] for block, row in enumerate(shifts)], 5)
    write(h, path := saved("", "h.qc"))
    assert read(path).edges == h.edges


@pytest.mark.parametrize("format", GRAPH_FORMATS)
@given(pairs=PAIRS, labels=LABELS)
def test_graphs(saved, format, pairs, labels):
    names = {"edges": labels, "graph6": range(9)}.get(format, range(1, 10))
    if format == "graph6":
        pairs = {(min(pair), max(pair)) for pair in pairs if len(set(pair)) == 2}
    graph = Graph([(names[u], names[v]) for u, v in pairs], names)
    write(graph, path := saved(""), format)
    again = read_graph(path)
    assert again.vertices == graph.vertices
    assert sorted(map(sorted, again.ends)) == sorted(map(sorted, graph.ends))


@pytest.mark.parametrize("n", [0, 1, 62, 63, 100])
def test_networkx_reads_graph6(saved, n):
    write(graph := nx.gnp_random_graph(n, 0.3, n), path := saved("", "g.g6"))
    assert nx.utils.graphs_equal(nx.read_graph6(path), graph)


@pytest.mark.parametrize("format", HORN_FORMATS)
@given(clauses=CLAUSES, labels=LABELS)
def test_formulas(saved, format, clauses, labels):
    names = range(1, 10) if format == "cnf" else labels
    formula = HornFormula([([names[v] for v in b], None if h is None else names[h]) for b, h in clauses], names)
    write(formula, path := saved(""), format)
    again = read_horn(path)
    assert (again.variables, again.clauses) == (formula.variables, formula.clauses)


@pytest.mark.parametrize(
    ("instance", "name", "cause"),
    [
        (Hypergraph([["a", "b"]]), "h.alist", "label a would be lost"),
        (Hypergraph([[0, 1, 5]]), "h.npz", "label 5 would be lost"),
        (Hypergraph([[(1, 2)]]), "h.json", "only integers and strings"),
        (Hypergraph([[0, 1], [1, 2]], range(4)), "h.qc", "identity blocks"),
        (Hypergraph([[0]]), "h.cnf", "a hypergraph cannot be written as cnf"),
        (Hypergraph([[0]]), "h.what", "does not tell"),
        (Graph([(0, 1), (1, 0)]), "g.g6", "parallel"),
        (HornFormula([([-1], 2)]), "f.implications", "negation"),
        ([[1, 2]], "h.txt", "not list"),
    ],
)
def test_nothing_is_lost_in_silence(tmp_path, instance, name, cause):
    with pytest.raises(InputError, match=cause):
        write(instance, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_renumbering_follows_the_order(tmp_path):
    write(Hypergraph([["b", (1,)]], ["alone", "b", (1,)]), tmp_path / "h.alist.xz", renumber=True)
    assert read(tmp_path / "h.alist.xz") == Hypergraph([[1, 2]], range(3))


SAMPLES = [
    (FORMATS, read, codes.array_code(3, 2)),
    (GRAPH_FORMATS, read_graph, Graph(nx.petersen_graph())),
    (HORN_FORMATS, read_horn, HornFormula([("ab", "c"), ("c", None), ("", "a")])),
]
BYTES = st.binary(max_size=2) | st.sampled_from([b"0", b"9", b"-", b" ", b"\n", b'"', b"[", b"\xff", b"9" * 5000])
EDITS = st.lists(st.tuples(st.integers(0, 10**4), st.integers(0, 2) | st.just(10**6), BYTES), min_size=1, max_size=3)


@pytest.mark.parametrize(
    ("format", "packing", "reader", "sample"),
    [(name, "", *rest) for names, *rest in SAMPLES for name in names]
    + [("alist", packing, *SAMPLES[0][1:]) for packing in (".gz", ".bz2", ".xz")],
)
@given(edits=EDITS, forced=st.booleans())
def test_damage_gives_only_input_errors(saved, format, packing, reader, sample, edits, forced):
    write(sample, path := saved("", "damaged" + packing), format, renumber=True)
    data = bytearray(path.read_bytes())
    for place, length, new in edits:
        start = place % (len(data) + 1)
        data[start : start + length] = new
    path.write_bytes(data)
    try:
        outcome = reader(path, format if forced else None)
    except InputError as error:
        outcome = error.path
    assert isinstance(outcome, type(sample)) or outcome == str(path)


def test_networkx_graphs_are_taken():
    grid = nx.MultiGraph(nx.grid_2d_graph(2, 2))  # its vertices are pairs, like edges
    grid.add_edge((0, 0), (0, 1))
    grid.add_node("alone")
    assert (len(Graph(grid).vertices), len(Graph(grid).edges), len(list(coatom.cycles(grid)))) == (5, 5, 3)
    assert len(coatom.triangle_expansion(nx.petersen_graph()).target.elements) == 45
    for taker, graph in ((Graph, nx.DiGraph([(1, 2)])), (Hypergraph, grid)):
        with pytest.raises(InputError, match="graph"):
            taker(graph)


def test_pysat_formulas_are_taken(tmp_path):
    cnf = CNF(from_clauses=[[-1, -2, 3], [-3], [1, 2, -2]])
    assert set(coatom.maximal_models(cnf)) == {frozenset({1}), frozenset({2})}
    assert coatom.compile_horn(cnf).target == coatom.compile_horn(HornFormula([([1, 2], 3), ([3], None)])).target
    write(cnf, tmp_path / "f.cnf")
    assert CNF(from_file=str(tmp_path / "f.cnf")).clauses == [[-1, -2, 3], [-3]]
    bounded = CNFPlus()
    bounded.append([[1, 2], 1], is_atmost=True)
    for formula, cause in ((CNF(from_clauses=[[-1], [1, 2]]), "clause 2: not a Horn"), (bounded, "cardinality")):
        with pytest.raises(InputError, match=cause):
            coatom.maximal_models(formula)
