"""The deciding function, and kinds of file that fit no format, or two."""

import json
import re
import warnings
from pathlib import Path

import numpy as np
import pytest

import coatom
from coatom import Hypergraph, InputError, InputWarning, read, read_graph, read_horn
from coatom.cli.main import run
from coatom.core.files.origin import Origin
from coatom.formats.choice import DOUBTFUL, MARKED, STRICT, Fit, Format, Strength, read_best

KINDS = Path(__file__).parent / "cases" / "kinds"
ROWS = [[3, 4, 7], [1, 2, 5], [1, 3, 8], [6, 8, 9], [2, 7, 9, 10], [4, 5, 6, 10]]
PADDED = [[*row, 0][:4] for row in ROWS]
BASE = [[1, 0, -1, 2], [-1, 2, 0, 1]]
SHIFTS = "{{1, 0, -1, 2}, {-1, 2, 0, 1}}"

pytestmark = pytest.mark.filterwarnings("error::coatom.core.errors.InputWarning")


def text(rows, row="{}", cells=" "):
    return "".join(row.format(cells.join(map(str, each))) + "\n" for each in rows)


def decided(declared=None, **fits):
    formats = [Format(name, lambda _, fit=fit: fit, lambda _, name=name: name) for name, fit in fits.items()]
    with warnings.catch_warnings(record=True, action="always") as said:
        found, _ = read_best(formats, Origin("file"), declared)
    return found, " ".join(str(each.message) for each in said)


def test_a_declared_format_a_mark_and_a_single_fit_are_read_in_silence():
    assert decided("b", a=MARKED, b=None) == ("b", "")
    assert decided(a=STRICT, b=MARKED) == ("b", "")
    assert decided(a=DOUBTFUL, b=STRICT) == ("b", "")
    assert decided(a=None, b=DOUBTFUL) == ("b", "")


@pytest.mark.parametrize(("a", "b"), [(STRICT, STRICT), (DOUBTFUL, DOUBTFUL), (DOUBTFUL, Fit(Strength.POSSIBLE))])
def test_of_two_fits_one_is_read_and_the_other_is_named(a, b):
    found, said = decided(a=a, b=b)
    assert found == "a"
    assert "read as a, but it also fits --format b" in said


def test_a_fit_that_must_be_alone():
    with pytest.raises(InputError, match="valid as a and as b; use --format a or --format b"):
        decided(a=DOUBTFUL._replace(must_be_alone=True), b=DOUBTFUL)


@pytest.mark.parametrize(
    ("name", "command", "count", "said"),
    [
        ("first-edge-as-sizes.txt", "enumerate --max-size 2", 8, "read as rows, but .*--format plain"),
        ("first-edge-as-sizes.txt", "enumerate --max-size 2 --format plain", 6, "^$"),
        ("sizes-on-three-lines.txt", "enumerate", 1, "line 1: .*header.*--format rows"),
        ("sizes-on-three-lines.txt", "enumerate --format rows", 7, "only 6 and 3 of the header"),
        ("count-first.txt", "transversals", 27, "first number of each line"),
        ("address-table-uniform.txt", "enumerate", None, "--format dvb --length 16200"),
        ("error-model.dem", "enumerate", None, "line 1: .*error model of Stim"),
        ("gf4-codewords.alist", "enumerate --codewords --max-size 3", None, r"line 1: .*GF\(4\)"),
        ("gf4-codewords.alist", "enumerate", 7, "^$"),
        ("hif-two-encodings.json", "enumerate", 6, "encoded in two ways"),
        ("column-lists.txt", "enumerate --transpose", 77, "^$"),
        ("zero-padded-rows.c", "enumerate --format lists", 43, "line 2: .*padding.*--format rows"),
        ("zero-padded-rows.c", "enumerate", None, "--format rows"),
        ("zero-padded-rows.c", "enumerate --format rows", 24, "^$"),
        ("nan-zero-blocks.m", "enumerate --lift 3", 9, "^$"),
        ("nan-zero-blocks.m", "enumerate", None, "--lift Z"),
        ("cpp-scope.cc", "enumerate --lift 3", 9, "^$"),
        ("macro-zero-blocks.c", "enumerate --lift 3", 9, "'NO_EDGE' is read as the zero block"),
        ("macro-zero-blocks.c", "enumerate", None, "--lift Z"),
        ("script-with-more-lines.m", "enumerate --lift 3 --array P", 9, "^$"),
        ("script-with-more-lines.m", "enumerate --lift 3", 9, "^$"),
        ("five-number-header.txt", "enumerate", 24, "only 10 and 6 of the header"),
        ("fortran-data.f90", "enumerate", None, "line 1: .*Fortran.*--format rows"),
        ("neal.pchk", "enumerate", None, "Radford Neal"),
        ("nonbinary-row-pairs.txt", "enumerate", 7, "^$"),
        ("semicolon-comments.matrix", "transversals", 7, "'-' that ends each row"),
        ("nodes-edges.json", "transversals", None, 'if "edges" holds the hyperedges'),
        ("edges-python-list.txt", "cycles", 6, "^$"),
        ("edges-with-dashes.txt", "cycles", 6, "^$"),
        ("adjacency-matrix.txt", "cycles", 6, "^$"),
        ("edges-with-header.txt", "cycles", 1, "line 1: skipped as the numbers of vertices and edges"),
        ("implications-one-line.txt", "models --proper", 3, "^$"),
        ("implications-with-header.txt", "models --proper", None, "line 1: .*'# variables:'"),
    ],
)
@pytest.mark.filterwarnings("always::coatom.core.errors.InputWarning")
def test_kinds_of_file(capfd, name, command, count, said):
    status = run([*command.split(), str(KINDS / name), "--count", "--json"])
    out, notes = capfd.readouterr()
    assert re.search(said, notes)
    assert (json.loads(out)["count"] if status == 0 else None) == count


def test_an_address_table_in_two_parts_is_named():
    with pytest.warns(InputWarning, match="address table.*ATSC"):
        read(KINDS / "address-table-two-part.txt")


def test_random_lists_that_fit_nothing_else_pass_in_silence(saved):
    random = np.random.default_rng(2)
    for elements, count in [(12, 8), (30, 60), (100, 35), (1000, 40), (80, 174)] * 10:
        edges = [sorted(random.choice(elements, 3, replace=False).tolist()) for _ in range(count)]
        assert read(saved(text(edges))) == Hypergraph(edges)


def test_the_given_length_is_not_advised():
    with pytest.warns(InputWarning, match=r"are lines missing\?$"):
        read(KINDS / "dvb-lines-missing.txt", "dvb", length=64800)


@pytest.mark.parametrize("row", ["{}", "{{{}}},", "[{}]"])
def test_an_address_table_with_equally_long_lines(saved, row):
    """It has the shape of that of DVB-S2 for short frames at rate 4/5."""
    addresses = np.random.default_rng(1).choice(range(10, 3600), (35, 2), replace=False).tolist()
    path = saved(text([[(5 + i) % 10, *pair] for i, pair in enumerate(addresses)], row, ", "))
    with pytest.raises(InputError, match="--format dvb --length 16200"):
        read(path)
    assert len(read(path, "dvb", length=16200).edges) == 3600


@pytest.mark.parametrize(("around", "row"), [("{}", "{}"), ("{}", "{{{}}},"), ("int Mn[N][3] = {{{}}};", "{{{}}},")])
def test_the_columns_of_a_code_are_not_taken_for_its_rows_in_silence(saved, around, row):
    matrix = coatom.code("regular", 174, 3, 6, seed=1).to_matrix()
    path = saved(around.format(text([np.flatnonzero(column) + 1 for column in matrix.T], row, ", ")))
    with pytest.warns(InputWarning, match="--transpose"):
        read(path)
    assert read(path, transpose=True) == Hypergraph.from_matrix(matrix)


@pytest.mark.parametrize("content", ["a b\nb c\nc", "p hs 3 3\n1 2\n2 3\n3", "[['a', 'b'], ['b', 'c'], ['c']]"])
def test_transposed_hyperedges_are_numbered(saved, content):
    assert read(saved(content), transpose=True, first_column=1) == Hypergraph([[1], [1, 2], [2, 3]])


@pytest.mark.parametrize(
    "header", ["10 6\n", "6 10\n", "10\n6\n", "6\n10\n4\n", "10 6 4 2\n", "10\n4\n6\n", "10 6\n4\n"]
)
@pytest.mark.parametrize("rows", [ROWS, PADDED, [[len(row), *row] for row in ROWS], [[*row, -1] for row in ROWS]])
def test_tables_of_indices_are_flagged_and_then_read(saved, header, rows):
    path = saved(header + text(rows))
    with warnings.catch_warnings(record=True, action="always") as said:
        read(path)
        assert "--format rows" in str(said[-1].message)
        assert read(path, "rows", first_column=1) == Hypergraph(ROWS)


@pytest.mark.parametrize(
    "script",
    [
        f"const int8_t ns::Code<3>::P[2][4] PROGMEM = {SHIFTS};",
        f"static const std::array<std::array<int, 4>, 2> P = {{{SHIFTS}}};",
        f"namespace code {{\nstd::vector<std::vector<int>> P{SHIFTS};\n}}",
        f"static final int[][] P = new int[][] {SHIFTS};",
        "rng(1);\nP = np.array([[1, 0, np.nan, 2], [np.nan, 2, 0, 1]])\n[m, n] = size(P);",
        f"pub const P: [[i8; 4]; 2] = {BASE};",
        f"P = {BASE}\nm, n = 2, 4\nH = expand(P, [3])\nplt.show(1)",
        "P = [1 0 NaN 2; NaN 2 0 1];\nH = [P eye(2)];\nk = size(H, 2) - rank(H);",
    ],
)
def test_a_named_matrix_among_other_code(saved, script):
    assert read(saved(script), lift=3, array="P") == Hypergraph.from_base_matrix(BASE, 3)


@pytest.mark.parametrize("more", ["P(1, 1) = 2;", "P += 1", "shuffle(P)", "n = f(1), P(1, 1) = 2", "[n, P] = f(1);"])
def test_code_that_may_change_the_named_matrix_is_refused(saved, more):
    with pytest.raises(InputError, match="line 2"):
        read(saved(f"P = {BASE}\n{more}"), lift=3, array="P")


@pytest.mark.parametrize(
    "content",
    [
        "1-2\n1-3\n2-3",
        "1 -- 2;\n1 -- 3;\n2 -- 3;",
        "(1, 2)\n(1, 3)\n(2, 3)",
        "edges = [\n[1, 2],\n[1, 3],\n[2, 3]]",
        "[\n[1, 2],\n[1, 3],\n[2, 3]]",
        "{{1, 2}, {1, 3}, {2, 3}}",
        "011\n101\n110",
        "0,1,1\n0,0,1\n0,0,0",
        "[[0 1 1]\n [1 0 1]\n [1 1 0]]",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n2 1\n3 1\n3 2",
    ],
)
def test_forms_of_a_triangle(saved, content):
    assert read_graph(saved(content)).edges == ((1, 2), (1, 3), (2, 3))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("0 1 0\n0 0 1\n1 0 0", "undirected"),
        ("0 1 0 1\n1 0 1 1", "square"),
        ("1 -> 2", "line 1: .*direction"),
        ("{0: [1, 3], 1: [0, 2], 2: [1, 3], 3: [0, 2]}", "dictionary"),
        ("(0, 0) (0, 1)\n(0, 0) (1, 0)\n", "found 4"),
        ("[(1, 2, 5), (2, 3, 7)]", "no weights"),
    ],
)
def test_what_is_no_list_of_undirected_edges(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_graph(saved(content))


@pytest.mark.parametrize("content", ["a, b -> c; c -> a", "a b -> c, c -> a", "{a b -> c, c -> a}"])
def test_several_implications_on_a_line(saved, content):
    assert read_horn(saved(content)).clauses == ((("a", "b"), "c"), (("c",), "a"))


@pytest.mark.parametrize("content", ["a -> b -> c", "a -> b, c, d -> e"])
def test_a_line_whose_rules_cannot_be_told_apart_is_refused(saved, content):
    with pytest.raises(InputError, match="one arrow"):
        read_horn(saved(content))


@pytest.mark.parametrize("mark", [";", ";;;", "!", "c"])
def test_a_dense_matrix_under_several_comments(saved, mark):
    with warnings.catch_warnings(action="ignore"):
        h = read(saved(f"{mark} made for tests\n" * 4 + "1 0 1 1\n0 1 1 0\n"))
    assert h == Hypergraph([[0, 2, 3], [1, 2]])


def test_prose_above_numbers_is_named(saved):
    with pytest.warns(InputWarning, match="only the first lines have words"):
        read(saved("This file gives a sparse matrix.\nEach line is one of its rows.\n" + text(ROWS * 2)))
