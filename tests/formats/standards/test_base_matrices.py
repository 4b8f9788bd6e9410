"""Lifting against the definition, and the ways in which a table of shifts is written."""

from contextlib import nullcontext

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom import Hypergraph, InputError, InputWarning
from coatom.core.files.origin import Origin
from coatom.core.lifting.base_matrices import Lifting, lifted
from coatom.formats.hypergraphs.file import InputFile
from coatom.formats.hypergraphs.standards.qc import has_marks_of_shifts
from tests.formats.reading import read_file

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*checks but only")

BASE = [[0, -1, 3, 1, 0, -1], [4, 0, -1, 2, 0, 0], [-1, 3, 2, 1, -1, 0]]
TEXT = "0 -1 3 1 0 -1\n4 0 -1 2 0 0\n-1 3 2 1 -1 0\n"
TABLE = "Row index;Column index;Set index ;;\n;;0;1;2\n0;0;3;14;0\n;1;11;7;5\n;2;20;6;0\n1;0;16;2;13\n;3;8;30;12\n"
SETS = [[[3, 11, 20, -1], [16, -1, -1, 8]], [[14, 7, 6, -1], [2, -1, -1, 30]], [[0, 5, 0, -1], [13, -1, -1, 12]]]


def by_definition(base, z, z0=None):
    """The dense matrix, as sums of powers of the cyclic shift."""

    def block(cell):
        shifts = [s if z0 is None else s * z // z0 for s in np.atleast_1d(cell).astype(int) if s >= 0]
        return sum((np.roll(np.eye(z, dtype=int), s, axis=1) for s in shifts), np.zeros((z, z), int)) % 2

    return np.block([[block(cell) for cell in row] for row in base])


def expected(base, z, z0=None):
    return Hypergraph.from_matrix(by_definition(base, z, z0))


def dense(matrix):
    result = np.zeros((len(matrix.rows), matrix.columns), int)
    np.add.at(result, (matrix.rows.owners(), matrix.rows.values), 1)
    return result


def looks_like_base_matrix(cells):
    return has_marks_of_shifts(InputFile("base", b""), cells, False)


def cells_of(text):
    return [line.split() for line in text.splitlines()]


@st.composite
def bases(draw):
    row = st.lists(
        st.lists(st.integers(0, 11), max_size=3), min_size=(width := draw(st.integers(1, 4))), max_size=width
    )
    return draw(st.lists(row, min_size=1, max_size=4))


@settings(max_examples=150, derandomize=True, deadline=None)
@given(bases(), st.integers(1, 7), st.sampled_from([None, 12, 30]), st.integers(1, 4))
def test_lifting_follows_the_definition(base, z, z0, count):
    assert np.array_equal(dense(lifted(base, Lifting(z, z0), Origin("base"))), by_definition(base, z, z0))
    count = min(count, len(base))
    used = [[any(row[j] for row in rows) for j in range(len(base[0]))] for rows in (base, base[:count])]
    kept = np.repeat([now or not before for before, now in zip(*used)], z)
    renumbers = any(kept[list(kept).index(False) :]) if not all(kept) else False
    with pytest.warns(InputWarning, match="drops block column") if renumbers else nullcontext():
        found = dense(lifted(base, Lifting(z, z0, count), Origin("base")))
    assert np.array_equal(found, by_definition(base, z, z0)[: count * z, kept])


@pytest.mark.parametrize(
    "zero", ["-1", "-11", "-1.0", "-", "--", "\u2013", "\u2014", "\u2212", "\u22121", "\u20131", "Inf"]
)
@pytest.mark.parametrize("header", ["", "6 3 5\n", "3 6 5\n", "3 6\n", "6 3\n", "5\n"])
def test_zero_blocks_and_headers(saved, zero, header):
    assert coatom.read(saved(header + TEXT.replace("-1", zero)), lift=5) == expected(BASE, 5)


@pytest.mark.parametrize(
    "cell", ["1&3", "1+3", "1|3", "1 + 3", "1 & 3", "1\u22953", "(1,3)", "[1, 3]", "{1 3}", "6&0&3&5"]
)
def test_sums(saved, cell):
    assert coatom.read(saved(f"0 {cell} -1 2\n4 0 1 -1\n"), lift=5) == expected([[0, [1, 3], -1, 2], [4, 0, 1, -1]], 5)


@pytest.mark.parametrize("base", [np.array(BASE), np.array(BASE, float), np.array(BASE, np.int8), np.array(BASE, str)])
def test_arrays(base):
    assert np.array_equal(dense(lifted(base, Lifting(5), Origin("base"))), by_definition(BASE, 5))


def test_an_array_has_no_header():
    base = [[3, 2, 5], [1, 2, 3], [2, 3, 4]]
    assert np.array_equal(dense(lifted(base, Lifting(5), Origin("base"))), by_definition(base, 5))


@pytest.mark.parametrize(
    ("text", "lift", "columns"),
    [
        ("0 - - 1 0 -\n4 0 - - 0 0\n- 3 2 1 - 0\n", 5, 30),
        (TEXT, 5, 30),
        ("B = [2 1 0 -1; 2 -1 3 0];\n", 5, 20),
        ("4 2 5\n2 1 0 -\n2 - 3 0\n", None, 20),
    ],
)
def test_small_codes_of_distance_three(saved, text, lift, columns):
    h = coatom.read(saved(text), lift=lift)
    assert (len(h.elements), coatom.minimum(h).size) == (columns, 3)


def test_shifts_above_the_declared_size(saved):
    with pytest.warns(InputWarning, match="line 3: shift 250 .* mod 4"):
        h = coatom.read(saved("4 2 4\n\n250 69 0 -1\n2 -1 239 0\n", "above.qc"))
    assert h == expected([[2, 1, 0, -1], [2, -1, 3, 0]], 4)
    assert coatom.minimum(h).size == 3


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        "0 - - 1 0 -\n4 0 - - 0 0\n- 3 2 1 - 0\n",
        "B = [2 1 0 -1; 2 -1 3 0];\n",
        TABLE,
        "# " + TABLE,
        "3 6\n" + TEXT,
    ],
)
def test_without_lift_the_message_gives_the_command(saved, text):
    with pytest.raises(InputError, match=r"`coatom minimum \S*input.txt'? --lift Z`"):
        coatom.read(saved(text))


def test_a_header_and_the_options(saved):
    path = saved("6 3 5\n" + TEXT)
    assert coatom.read(path) == coatom.read(path, lift=5) == expected(BASE, 5)
    assert coatom.read(path, lift=3, lift_from=5) == expected(BASE, 3, 5)
    for options in ({"lift": 7}, {"lift": 5, "lift_from": 96}):
        with pytest.raises(InputError, match="line 1: the header declares block size 5, against --lift"):
            coatom.read(path, **options)


def test_the_puncturing_pattern_follows_the_dropped_rows(saved):
    path = saved("4 2 3\n0 -1 1 2\n1 0 -1 0\n1 1 0 1\n")
    with pytest.warns(InputWarning, match="line 4: this line punctures 3 columns.*--punctured file"):
        assert read_file(path).punctured == (6, 7, 8)
    with pytest.warns(InputWarning, match="punctures|drops block column 2"):
        assert read_file(path, block_rows=1).punctured == (3, 4, 5)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Table 1: rate 1/2\n" + TEXT, "title"),
        (TEXT.replace(" ", ",").replace("\n", ",\n"), "empty column"),
        ("Base graph for set index 2\n" + TEXT, "title"),
        (TEXT.replace("-1", "").replace(" ", ","), "empty cells"),
        (",0,1,2,3,4,5\n" + "".join(f"{i},{','.join(map(str, row))}\n" for i, row in enumerate(BASE)), "numbers of"),
        ("".join(f"r{i} {line}\n" for i, line in enumerate(TEXT.splitlines())), "row names"),
    ],
)
def test_what_is_left_out_is_named(saved, text, warning):
    with pytest.warns(InputWarning, match=warning):
        assert coatom.read(saved(text), lift=5) == expected(BASE, 5)


def test_bits_are_doubted(saved):
    with pytest.warns(InputWarning, match="0 is read as the identity block"):
        coatom.read(saved("1 1 0 1\n0 1 1 1\n"), lift=5)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (TEXT.replace("4 0", "4"), {}, "line 2: 5 shifts, but line 1 has 6"),
        (TEXT.replace("3 1", "x 1"), {}, "line 1: expected a shift in column 3, not 'x'"),
        (TEXT.replace("4", "4.5"), {}, "line 2: .*'4.5'"),
        (TEXT.replace(" ", ",").replace("4,0", "4,"), {}, "line 2: .*column 2, not an empty cell"),
        ("6 4 5\n" + TEXT, {}, "declares 4 block rows, but 3 follow"),
        ("7 3\n" + TEXT, {}, "line 1: this is neither a row nor the sizes"),
        ("0 1 2 3 4 5\n" + TEXT, {}, "counts up.*`6 4 5`"),
        ("int H[8] = {2, 1, 0, -1, 2, -1, 3, 0};", {}, "flattened"),
        ("1&2&4\n5&10&20\n", {}, "separate the block columns"),
        ("3 2 7\n1 2 3\n2 3 4\n", {}, "put the header `3 3 5`"),
        (TEXT, {"block_rows": 4}, "only 3 block rows"),
        (TEXT, {"lift": 0}, "whole number"),
        (TEXT, {"lift": 2_000_000}, "12,000,000 columns"),
        (TEXT, {"lift": None, "lift_from": 96}, "needs --lift"),
        (TABLE, {"lift": 17}, "no 5G shift set serves --lift 17.*try 16 or 20"),
        (TABLE, {"lift": 512}, "try 384"),
        (TABLE, {"lift": 7}, "needs shift set 3"),
        (TABLE, {"lift_from": 96}, "does not apply to a 5G table"),
        (TABLE.replace(";11;", ";;"), {}, "line 4: 3 numbers"),
        (TABLE.replace("1;0;16", "1;0;"), {}, "line 6: 4 numbers"),
        (TABLE.replace("1;0;16", ";0;16"), {}, "line 6: block column 0 follows 2"),
        (TABLE.replace("1;0;16", "0;0;16"), {}, "line 6: .*twice"),
        (TABLE.replace("1;0;16", "2;0;16"), {}, "no entry in block row 1"),
        (TABLE.replace("30", "3O"), {}, "line 7: .*'3O'"),
    ],
)
def test_refusals_name_the_cause(saved, text, options, cause):
    with pytest.raises(InputError, match=cause):
        coatom.read(saved(text), **{"lift": 5} | options)


@pytest.mark.parametrize("cell", [float("nan"), 1.5, True, "3,0", "(1)", [[1, 2], 3], object()])
def test_cells_that_are_no_shifts(cell):
    with pytest.raises(InputError, match="row 2: expected a shift in column 1"):
        lifted([[0, 1], [cell, 2]], Lifting(5), Origin("base"))


@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        "# " + TABLE,
        TABLE.replace(";", ","),
        TABLE.replace("\n;", "\nNaN;"),
        TABLE.replace(";", "\t"),
        TABLE.replace(";", " "),
        TABLE.replace("\n;1", "\n0;1").replace("\n;2", "\n0;2").replace("\n;3", "\n1;3"),
    ],
)
@pytest.mark.parametrize(("z", "chosen"), [(2, 0), (8, 0), (3, 1), (12, 1), (5, 2), (20, 2)])
def test_the_block_size_chooses_the_shift_set(saved, text, z, chosen):
    assert coatom.read(path := saved(text), lift=z) == expected(SETS[chosen], z)
    assert coatom.read(path, lift=z, block_rows=1) == expected([SETS[chosen][0][:3]], z)
    assert read_file(path, lift=z).punctured == tuple(range(2 * z))


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (TEXT, True),
        ("title\n6 3 5\n" + TEXT, True),
        ("2 1 0 -1\n2 -1 3 0", True),
        ("0&7 2 14 6\n6 0&15 0 1", True),
        ("0 1 2\n0 0 3 14 0\n1 11 7 5\n2 20 6 0", True),
        ("1 2 3\n3 4 5", False),
        ("1 -2 3\n-1 -3 4\n2 -4 -5", False),
        ("-1 -2 0\n1 2 0", False),
        ("-1 0 1 2\n-1 0 2 3", False),
        ("1 - - 1\n- 1 1 -", False),
        ("1 0 0 -1 0\n0 0 -1 1 0", False),
        ("a - b\nb - c", False),
        ("title", False),
        ("", False),
    ],
)
def test_recognition(text, verdict):
    assert looks_like_base_matrix(cells_of(text)) is verdict


def test_sums_are_written_only_where_single_shifts_will_not_do(saved):
    coatom.write(expected([[[0, 2], 1, -1], [3, -1, [1, 4]]], 5), path := saved("", "sums.qc"))
    assert path.read_text() == "3 2 5\n0&2 1 -1\n3 -1 1&4\n"
    coatom.write(expected([[[0, 2]]], 4), path)
    assert path.read_text() == "2 1 2\n0 0\n"


def test_empty_cells_mark_a_base_matrix_only_beside_zeros():
    assert looks_like_base_matrix([["0", "", "3", "0"], ["4", "0", "", "0"]])
    assert not looks_like_base_matrix([["0", "", "3", "1"], ["4", "0", "", "2"]])


@pytest.mark.parametrize(
    ("line", "row"),
    [
        ("0,7 2 -1", [[0, 7], 2, -1]),
        ("0, 7\t1, 3\t-1", [[0, 7], [1, 3], -1]),
        ("0, 7, 2 # 1 2", [0, 7, 2]),
        ("3,0 -1,0 4,0", [3, -1, 4]),
    ],
)
def test_a_comma_between_blanks_is_a_sum(saved, line, row):
    assert coatom.read(saved(f"{line}\n{line}\n"), lift=8) == expected([row, row], 8)
