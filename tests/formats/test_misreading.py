"""A file is read rightly, refused for its real cause, or read with a warning: never misread in silence."""

import re
import warnings
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coatom import Hypergraph, InputError, InputWarning, minimum, read, write
from coatom.reductions import codes
from tests.formats.reading import read_file

CASES = Path(__file__).parent / "cases"
EDGES = [[1, 2, 4, 5], [1, 3, 4, 6], [2, 3, 4, 7]]
HAMMING = Hypergraph(EDGES)

pytestmark = pytest.mark.filterwarnings("error::coatom.core.errors.InputWarning")


def with_warnings(path, *arguments, **options):
    with warnings.catch_warnings(record=True, action="always") as said:
        h = read(path, *arguments, first_column=1, **options)
    return h, "\n".join(str(each.message) for each in said)


@pytest.mark.parametrize(
    ("name", "options", "warning"),
    [
        ("octave_two_variables.txt", {}, "'H' is read"),
        ("octave_two_variables.txt", {"array": "H"}, "^$"),
        ("struct_field.mat", {"array": "Problem.A"}, "^$"),
        ("struct_field.mat", {}, ""),
        ("keyed_header_pairs.txt", {}, "^$"),
        ("triplets.txt", {}, "^$"),
        ("size_line_rows.txt", {"format": "rows"}, "^$"),
        ("tuples.txt", {}, "^$"),
        ("python_lists.txt", {}, "^$"),
        ("python_list_of_lists.txt", {}, "^$"),
        ("bracket_rows.txt", {}, "^$"),
        ("blank_for_zero.csv", {}, "^$"),
        ("decimal_comma.csv", {}, "^$"),
        ("gf4_dense.txt", {}, "neither 0 nor 1"),
    ],
)
def test_cases_that_are_the_hamming_code(name, options, warning):
    h, said = with_warnings(CASES / name, **options)
    assert h == HAMMING
    assert re.search(warning, said)


@pytest.mark.parametrize(
    ("name", "options", "columns", "warning"),
    [
        ("base_dashes.txt", {"lift": 5}, 30, "^$"),
        ("base_no_header.txt", {"lift": 5}, 30, "^$"),
        ("base_matlab.txt", {"lift": 5}, 20, "^$"),
        ("shift_above_z.qc", {}, 16, "mod 4"),
        ("dash_with_header.qc", {}, 20, "^$"),
        ("hxhz.npz", {"array": "hx"}, 7, "^$"),
    ],
)
def test_cases_of_distance_three(name, options, columns, warning):
    h, said = with_warnings(CASES / name, **options)
    assert (len(h.elements), minimum(h).size) == (columns, 3)
    assert re.search(warning, said)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("base_dashes.txt", "--lift Z"),
        ("base_no_header.txt", "--lift Z"),
        ("base_matlab.txt", "--lift Z"),
        ("base_graph_table.csv", "5G.*--lift Z"),
        ("base_graph_table_commented.csv", "5G.*--lift Z"),
        ("hxhz.npz", "'hx', 'hz'.*--array"),
        ("pauli.txt", "Pauli"),
        ("context.cxt", "formal context"),
        ("protograph_keyword.txt", "protograph"),
        ("net.pnml", "Petri net"),
        ("complex.mtx", "line 1: .*complex"),
        ("archive.tar.gz", "tar archive"),
        ("named_bad_cell.csv", "line 2: .*column 2, not 'NaN'"),
        ("numpy_truncated.txt", "line 1: .*shortened.*NumPy"),
    ],
)
def test_cases_that_are_refused(name, cause):
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError, match=cause) as refusal:
        read(CASES / name)
    assert "plain" not in refusal.value.cause


@pytest.mark.parametrize(
    ("name", "doubt"),
    [
        ("pandas_ragged.csv", r"line \d: .*'\d.0' and \d are two"),
        ("size_line_rows.txt", "line 1: .*header.*--format rows"),
        ("zero_padded_rows.txt", "line 2: .*padding"),
    ],
)
def test_cases_that_draw_a_warning(name, doubt):
    h, said = with_warnings(CASES / name)
    assert re.search(doubt, said)
    assert read(CASES / name, "plain") == h


def test_two_matrices_under_comments_are_not_stacked_in_silence(saved):
    with pytest.warns(InputWarning, match="line 4: a second matrix"):
        read(saved("# G\n1 0 0 0 1 1 0\n\n# H\n1 1 0 1 1 0 0\n1 0 1 1 0 1 0"))


def test_foreign_files(data):
    with pytest.warns(InputWarning, match="line 6: .*punctures 128"):
        hyperedges, format, punctured = read_file(data / "foreign/libldpc_h.txt")
    assert (format, len(hyperedges.elements), len(hyperedges.rows)) == ("pairs", 1152, 1024)
    assert (len(hyperedges.rows.values), len(punctured), punctured[0]) == (3456, 128, 256)
    tanner = read(data / "foreign/tanner.graph")
    assert (tanner.elements, len(tanner.edges)) == (codes.tanner_155().elements, 93)
    assert set(np.bincount(np.ravel([list(edge) for edge in tanner.edges]))) == {3}
    for name, kind in (("Booth.cxt", "formal context"), ("ar4ja_n_0_rate_1_2", "protograph")):
        with pytest.raises(InputError, match=kind):
            read(data / "foreign" / name)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("c1: 1 2 4 5\nc2: 1 3 4 6\nc3: 2 3 4 7", "line 1: .*colon"),
        ("1. a b\n2. b c", "full stop"),
        ("# sets\n\na b\nb c.", "line 4: .*full stop"),
        ("1) a b\n2) b c", "bracket"),
        ("c1 [1, 2]\nc2 [2, 3]", "bracket"),
        ("c1: [1, 2]\nc2: [2, 3]", "colon"),
        ("a b\n-----\nb c", "line 2: .*punctuation"),
        ("1 2 3\n...\n7 8 9", "line 2: .*punctuation"),
        ("- a b\n- b c", "punctuation"),
        ("0 | 1 2\n1 | 2 3", "punctuation"),
        ("'a', 'b'\n'b', 'c'", "single quotes"),
        ("1:1 2:1 4:1\n1:1 3:1", "index with a value"),
        ("1,2,3\n3,4,NaN", "line 2: .*empty cell"),
        ("1 2 3.00\n3 4", "two elements"),
        ("0.5 0 0 0.25\n0 0.5 0.5 0", "repeat"),
        ("name,a,b,c\nr1,yes,no,yes\nr2,no,no,yes\nr3,yes,yes,no", "title|repeat"),
        ("1203100\n2011030\n0132001", "matrix without separators"),
        ("XXX.X.\nX.XX.X", "full stop|symbols"),
        ("3 7\n1 2 4 5\n1 3 4 6\n2 3 4 7", "header"),
        ("7 3\n0 1 3 4\n0 2 3 5\n1 2 3 6", "header"),
        ("7 3 12\n1 2 4 5\n1 3 4 6\n2 3 4 7", "header"),
        ("7\n3\n1 2 4 5\n1 3 4 6\n2 3 4 7", "header"),
        ("3\n1 2 4 5\n1 3 4 6\n2 3 4 7", "header"),
        ("5 3\n1 2 3\n3 4\n1 4 5", "header"),
        ("4 2\n1 2 3\n2 3 4", "header"),
        ("4 5\n1 2\n2 3\n3 4\n1 4\n1 3", "header"),
        ("4 3\na b c\nb c d\na d", "header|title"),
        ("1 2 4 5 0\n1 3 6 0\n2 3 7 0", "padding"),
        ("1 2 4 5\n1 3 0 0\n2 3 7 6", "padding"),
        ("1 2 4 5\n1 3 4 6\n2 3 7 0", "padding"),
        ("1 2 3\n2 4 0\n1 4 0", "padding"),
        ("5 2 4 1\n6 1 3 0\n2 7 3 0\n4 1 7 0", "padding"),
        ("3 1 2 4\n2 1 3\n4 2 3 5 7", "count of its other"),
        ("N 7\nM 3\n1 2 4 5\n1 3 4 6\n2 3 4 7", "header"),
        ("8 3\n1 2 4 5\n1 3 4 6\n2 3 4 7", "header"),
        ("7 3\n5 2 4 1\n6 3 4 1\n2 7 4 3", "header"),
        ("0,1,2,3\n1,2,4,5\n1,3,4,6\n2,3,4,7", "pandas"),
        ("r1:1 2 4\nr2:1 3 4", "colon"),
        ("<1,2>\n<2,3>", "bracket"),
        ("0+2 1 3 4\n2 0+1 4 3", "sum of shifts"),
        ("1101 100\n1011 010\n0111 001", "groups of bits"),
        ("0 0\n0 1\n1 0\n1 2", "--format pairs"),
        ("1 1 2\n1 2 3\n2 2 1\n2 3 2", "--format pairs"),
        ("0 0 0 0 0\n0 1 2 3 4\n0 2 4 1 3", "--lift Z"),
    ],
)
def test_signs_of_another_kind_of_file(saved, text, doubt):
    h, said = with_warnings(saved(text))
    assert re.search(doubt, said)
    assert read(saved(text), "plain") == h


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("+XZZXI\n-IXZZX\n+XIXZZ", "Pauli"),
        ("X Z Z X I\nI X Z Z X", "Pauli"),
        ("['XXXX', 'ZZZZ']", "Pauli"),
        ("B\nanimals\n1\n2\n\nfrog\nwater\nland\nX.", "formal context"),
        ("2 3\nsparse\n0 0 1\n1 2 2", "protograph"),
        ("1 1 1 1 1 1\n1 2 3 4 5 6\n1 4 2 2 4 1", "--format dense"),
        ("<net>\n<place/>\n</net>", "XML"),
        ("e1(a,b,c),\ne2(c,d).", "HyperBench"),
        ("graph G {\n a -- b\n}", "DOT"),
        ("*Vertices 2\n*Edges\n1 2", "Pajek"),
        ("   0  1  ...  8  9\n0  1  0  ...  1  0\n1  0  1  ...  0  1", "shortened"),
        ("  (0, 0)\t1\n  (0, 3)\t1\n  :\t:\n  (9, 9)\t1", "line 3: SciPy shortened"),
        ("10 1 1 0 1\n20 0 1 1 0\n30 1 0 0 1", "first column"),
        ("5,9,12,20\n1,1,0,1\n0,1,1,0\n1,0,0,1", "first row"),
        ("1 1 0 1 3\n0 1 1 0 2\n1 0 0 1 2", "last column"),
        ("nc: 3\nmc: 2\nnnz: 5\n0 0\n0 1\n1 1\n1 2", "declares 5 entries, but 4"),
        ("nc: 3\nmc: 2\n0 0\n0 1\n1 1\n1 3", "line 6: row 1, column 3"),
        ("nc: 3\nmc: 2\n0 0\n0 1\n1 1\n0 1", "line 6: .*twice"),
    ],
)
def test_refusals_do_not_advise_plain(saved, text, cause):
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError, match=cause) as refusal:
        read(saved(text))
    assert "plain" not in refusal.value.cause


@pytest.mark.parametrize(
    "text",
    [
        "x[1] x[2]\nx[2] f(a)",
        "(a) (b)\n(b) (c)",
        "chr1:100 a.b\na.b x' ~y -z a+",
        "1.5 2.5\n2.5 3",
        "1 -2 3\n-1 2\n2 -3 -4",
        '"a:" "(b" "..."\n"a:" "3.0" 3',
        "{1, 2}\n{2, 3}",
        "0 1 2\n1 2 3\n2 3 0\n3 0 1",
        "1 2\n2 3\n3 4\n4 5\n5 1",
        "I II\nII III",
    ],
)
def test_ordinary_lists_pass_in_silence(saved, text):
    assert read(saved(text)) == read(saved(text), "plain")


@given(st.lists(st.lists(st.text("[](){}:.-=01a', ", max_size=4), min_size=1, max_size=4), min_size=1, max_size=4))
def test_written_files_pass_in_silence(saved, edges):
    write(Hypergraph(edges), path := saved(""))
    assert read(path) == Hypergraph(edges)


PARTS = [*"[[]](){},;\n\n =:-.|&'\"", "0", "1", "1 ", "0 ", "12", "H", "...", "array(", "GF(2)", "nc: 3\n", "\t"]


@given(
    st.lists(st.sampled_from(PARTS), max_size=25).map("".join),
    st.sampled_from([None, None, "dense", "qc", "lists", "pairs", "rows", "dvb", "octave", "xlsx"]),
)
def test_any_text_in_brackets_is_read_or_refused(saved, text, format):
    try:
        outcome, _ = with_warnings(saved(text), format)
    except InputError as error:
        outcome = error.path
    assert isinstance(outcome, Hypergraph) or outcome.endswith("input.txt")
