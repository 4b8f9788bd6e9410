from pathlib import Path

import networkx as nx
import pytest

from coatom import InputError, InputWarning
from coatom.formats.graphs.reading import read_graph, read_graphs

HCP = "NAME : t\nTYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : {}_LIST\nEDGE_DATA_SECTION\n"


@pytest.fixture
def read(saved):
    """The path must not hold the test's name, as `tmp_path` does, or an expected cause could be found in the path."""
    return lambda text: read_graph(saved(text, "graph"))


@pytest.mark.parametrize(
    "text",
    [
        "c a triangle\np edge 3 3\ne 1 2\ne 1 3\ne 2 3\n",
        "p 3 3\nc late\ne 1 2\ne 1 3\ne 2 3",
        "# a triangle\n1,2\n1\t3\n2 3 {}\n",
        HCP.format("EDGE") + "1 2\n1 3\n2 3\n-1\nEOF\n",
        HCP.format("ADJ") + "1 2 3 -1\n2 3 -1\n-1\n",
    ],
)
def test_triangle(read, text):
    graph = read(text)
    assert (graph.vertices, graph.edges) == ((1, 2, 3), ((1, 2), (1, 3), (2, 3)))


@pytest.mark.parametrize("declared", [2, 4])
def test_both_directions_are_one_edge(read, declared):
    with pytest.warns(InputWarning, match="both directions"):
        assert read(f"p edge 3 {declared}\ne 1 2\ne 2 1\ne 3 2\ne 2 3\n").edges == ((1, 2), (3, 2))


def test_other_repeats_are_parallel(read):
    with pytest.warns(InputWarning, match="parallel"):
        assert len(read("a b\nb a\nb c\nc c\n").edges) == 4


@pytest.mark.parametrize("n", [0, 1, 2, 9, 62, 63, 100])
def test_graph6_agrees_with_networkx(read, n):
    expected = nx.gnp_random_graph(n, 0.3, n)
    graph = read(nx.to_graph6_bytes(expected, header=n % 2).decode())
    assert (len(graph.vertices), sorted(graph.edges)) == (n, sorted(expected.edges))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no edge"),
        ("1 2\n2 3 7\n", "line 2.*no weights"),
        ("p edge 2 1\ne 0 1\n", "line 2.*vertex 0"),
        ("p edge 3 2\ne 1 2\n", "declares 2 edges"),
        ("p cnf 2 1\n1 2 0\n", "p edge"),
        ("C~~\n", "2 characters"),
        ("C~\nBw\n", "2 graphs"),
        (":Fa@x^\n", "sparse6"),
        (HCP.format("EDGE") + "1 2\n", "cut short"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_public_graphs_are_cubic(data):
    graphs = [graph for path in (data / "graphs").iterdir() for graph in read_graphs(path)]
    assert {degree for graph in graphs for _, degree in nx.MultiGraph(graph.edges).degree} == {3}


TRIANGLE = "EDGE_DATA_SECTION\n1 2\n1 3\n2 3\n-1\n"


def tsplib(before="", after=""):
    return f"TYPE : HCP\nDIMENSION : 3\n{before}{TRIANGLE}{after}EOF\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (tsplib("FIXED_EDGES_SECTION\n1 2\n-1\n"), "line 3: FIXED_EDGES_SECTION admits only"),
        (tsplib("fixed_edges_section: 1 2 -1\n"), "line 3: FIXED_EDGES_SECTION admits only"),
        (tsplib(after="FIXED_EDGES_SECTION\n1 2\n-1\n"), "line 8: FIXED_EDGES_SECTION admits only"),
        (tsplib(after="FIXED_EDGES :\n1 2\n-1\n"), "line 8: FIXED_EDGES admits only"),
        (tsplib("DEPOT_SECTION\n1\n-1\n"), "line 3: DEPOT_SECTION may change"),
        (tsplib("BANNED_EDGES_SECTION\n1 2\n"), "line 3: BANNED_EDGES_SECTION may change"),
        (tsplib("1 2\n"), "line 3: '1 2' stands in no section"),
        (tsplib("DIMENSION : 4\n"), "line 3: DIMENSION is '4' here, but was '3'"),
        (tsplib("TYPE ATSP\n"), "line 3: the TSPLIB type is 'ATSP'"),
        (tsplib(after="EDGE_DATA_FORMAT : ADJ_LIST\n"), "line 8: EDGE_DATA_FORMAT is"),
        (tsplib(after=TRIANGLE), "line 8: EDGE_DATA_SECTION must stand alone and once"),
        (tsplib().replace("1 3", "l 3"), "line 5: expected a whole number"),
    ],
)
def test_tsplib_that_asks_another_question_is_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("part", ["EDGE_WEIGHT_SECTION\n4 5 6\n", "CAPACITY : 2\n", "DIRECTED : YES\n", "3-CYCLES\n"])
def test_what_tsplib_passes_over_is_said(read, part):
    with pytest.warns(InputWarning, match=f"line 3: .*{part[:8]}.* passed over"):
        assert len(read(tsplib(part)).edges) == 3


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("part", ["COMMENT : a\n", "DISPLAY_DATA_SECTION\n1 0.5 2\n", "FIXED_EDGES_SECTION\n-1\n"])
def test_tsplib_without_bearing_is_read_in_silence(read, part):
    assert read(tsplib(part)).edges == read(tsplib(after=part)).edges == ((1, 2), (1, 3), (2, 3))


def test_a_tsplib_keyword_needs_no_colon(read):
    text = "DIMENSION: 4\nEDGE_DATA_FORMAT ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 4 -1\nEOF"
    assert read(text).edges == ((1, 2), (1, 3), (1, 4))


@pytest.mark.filterwarnings("ignore:.*'H' is read")
def test_two_matrices_of_a_file_are_not_stacked_into_one_adjacency_matrix():
    with pytest.raises(InputError, match="3 rows and 7 columns"):
        read_graph(Path(__file__).parent / "cases/octave_two_variables.txt")
