"""One matrix, one list and one base matrix, in the forms in which programs print and store them."""

import io
import sys
import warnings

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse

from coatom import Hypergraph, InputError, InputWarning, read
from tests.formats.reading import read_file

H = np.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
Q = H * np.array([1, 2, 3, 1, 2, 3, 1])
B = np.array([[0, -1, 3, 1, 0, -1], [4, 0, -1, 2, 0, 0], [-1, 3, 2, 1, -1, 0]])
EDGES = [[1, 2, 4, 5], [1, 3, 4, 6], [2, 3, 4, 7]]
HAMMING = Hypergraph(EDGES)
PAIRS = np.argwhere(H)

pytestmark = pytest.mark.filterwarnings("error::coatom.core.errors.InputWarning")


def rows(matrix, cells=" ", lines="\n", row="{}", **spelled):
    """`spelled` has the text of a value, as in `v0="."`."""
    return lines.join(row.format(cells.join(spelled.get(f"v{v}", str(v)) for v in each)) for each in matrix)


def made(save, *arguments, **options):
    stream = io.BytesIO()
    save(stream, *arguments, **options)
    return stream.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        for row in cells:
            sheet.append(row)
    return made(book.save)


def octave(name, matrix):
    return f"# name: {name}\n# type: matrix\n# rows: {len(matrix)}\n# columns: {len(matrix[0])}\n{rows(matrix)}\n\n"


def containers(m):
    """The forms that hold any matrix of integers."""
    height, width = m.shape
    c_rows = rows(m, ", ", ",\n", "  {{{}}}")
    return {
        "text": rows(m),
        "csv": rows(m, ","),
        "decimal commas": rows(m, ";", **{f"v{v}": f"{v},0" for v in range(-1, 5)}),
        "decimal commas and tabs": rows(m, "\t", **{f"v{v}": f"{v},0" for v in range(-1, 5)}),
        "python": str(m.tolist()),
        "tuples": str(tuple(map(tuple, m.tolist()))),
        "numpy": str(m),
        "numpy floats": repr(m.astype(np.float32)),
        "numpy scalars": str([list(row) for row in m]),
        "script": f"import numpy as np\n\nZ = 5\nH = np.array(\n{m.tolist()},  # checks\n dtype=np.int8)\nprint(H)",
        "session": f">>> H\n{m!r}",
        "sage": rows(m, row="[{}]"),
        "sage source": f"sage: H = matrix(ZZ, {height}, {width}, {m.ravel().tolist()})",
        "gap": f"H := [ {rows(m, ', ', ', ', '[ {} ]')} ];;",
        "matlab": f"H = [ ...\n{rows(m, lines='; ...' + chr(10))}\n]; % checks",
        "matlab lines": f"clear;\nH = [{rows(m)}];",
        "matlab display": f">> H\n\nH =\n\n{rows(m, '    ')}\n",
        "folded": f"H =\n Columns 1 through 4\n{rows(m[:, :4])}\n\n Columns 5 through {width}:\n{rows(m[:, 4:])}",
        "r": "     " + " ".join(f"[,{j + 1}]" for j in range(width)) + "\n" + rows(m, row="[1,] {}"),
        "c": f"#include <stdint.h>\n/* checks */\nstatic const int8_t H[{height}][{width}] = {{\n{c_rows},\n}};",
        "c flat": f"int H[{height}][{width}] = {{{rows(m, ',', ',')}}};",
        "c product": f"int H[{height} * {width}] = {{{rows(m, ',', ',')}}};",
        "c product, columns first": f"int H[{width}*{height}] = {{\n{rows(m, ', ', row='{},')}\n}};",
        "c typed": f"long H[{height}][{width}] = {{{c_rows}}};".replace("1,", "1L,"),
        "matlab function": f"function H = code()\n%{{\nH = [1 0; 0 1];\n%}}\nH = ...\n[{rows(m)}];\nend",
        "matlab remarks": f"H = [{rows(m, lines='; ... a check' + chr(10))}];",
        "matlab without brackets": rows(m, lines="; ...\n"),
        "sage session": f"sage: C = codes.Some(GF(2), 3)\nsage: C.checks()\n{rows(m, row='[{}]')}",
        "numpy cast": f"H = np.array({m.tolist()}).astype(int)",
        "sympy": rows(m, row="\u23a2{}\u23a5"),
        "bars": rows(m, row="| {} |"),
        "c rows": c_rows,
        "java": f"int[][] H = {{{c_rows}}};",
        "mathematica": f"{{{c_rows}}}",
        "latex": "\\begin{pmatrix}\n" + rows(m, " & ", " \\\\\n") + "\n\\end{pmatrix}",
        "markdown": rows(m, " | ", row="| {} |"),
        "octave": octave("H", m),
        "octave integers": f"# name: H\n# type: int8 matrix\n# ndims: 2\n {height} {width}\n" + rows(m.T, "\n"),
        "octave struct": "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n" + octave("A", m),
        "npy": made(np.save, m),
        "npz": made(np.savez, m),
        "mat": made(scipy.io.savemat, {"s": {"inner": {"A": m.astype(float)}, "note": "text"}}),
        "xlsx": workbook(One=m.tolist()),
        "xlsx with a margin": workbook(One=[[], *([None, *row] for row in m.tolist())]),
    }


FORMS = list(containers(H))


@pytest.mark.parametrize("form", FORMS)
def test_bits_field_elements_and_shifts_in_every_container(saved, form):
    assert read(saved(containers(H)[form]), first_column=1) == HAMMING
    with pytest.warns(InputWarning, match="neither 0 nor 1"):
        assert read(saved(containers(Q)[form]), first_column=1) == HAMMING
    path = saved(containers(B)[form])
    with pytest.raises(InputError, match="--lift Z"):
        read(path)
    assert read(path, lift=5) == Hypergraph.from_base_matrix(B, 5)


SPARSE_OCTAVE = "# name: H\n# type: sparse matrix\n# nnz: 12\n# rows: 3\n# columns: 7\n"
OTHER_FORMS = {
    "galois": f"GF({H.tolist()}, order=2)",
    "galois source": f"H = galois.GF(2)({H.tolist()})",
    "sage over a field": f"Matrix(GF(2), {H.tolist()})",
    "sage subdivided": "[1 1 0 1|1 0 0]\n[-------+-----]\n[1 0 1 1|0 1 0]\n[0 1 1 1|0 0 1]",
    "gap elements": "[ " + rows(H, ", ", ",\n", "[ {} ]", v0="0*Z(2)", v1="Z(2)^0") + " ]",
    "gap product": f"{H.tolist()} * Z(2);",
    "gap product on the left": f"H := One(GF(2)) * {H.tolist()};;",
    "gap display": rows(H, v0="."),
    "dots": rows(H, "", v0="."),
    "dashes": rows(H, v0="-"),
    "blanks": rows(H, v0=" "),
    "empty cells": rows(H, "\t", v0=""),
    "short rows": "1;1;;1;1\n1;;1;1;;1\n;1;1;1;;;1",
    "crosses": rows(H, ",", v0="", v1="x"),
    "booleans": str(H.astype(bool)),
    "bit strings": str(rows(H, "", row="{}").split("\n")).replace(", ", "], [").join("[]"),
    "wrapped": np.array2string(H, max_line_width=10),
    "quoted decimal commas": rows(H, ",", v0='"0,0"', v1='"1,0"'),
    "julia": "3\u00d77 Matrix{Int64}:\n" + rows(H),
    "sets": str([set(edge) for edge in EDGES]),
    "frozensets": "\n".join(str(frozenset(edge)) for edge in EDGES),
    "sets on a line": rows(EDGES, ",", ", ", "{{{}}}"),
    "tuples with commas": rows(EDGES, ", ", ",\n", "({})"),
    "dictionary": str({f"e{i}": edge for i, edge in enumerate(EDGES)}),
    "named rows": "H =\n" + rows(H, row="[{}]"),
    "numbered sets": "\n".join(f"e{i} = {set(edge)}" for i, edge in enumerate(EDGES)),
    "arrays of elements": str(list(np.array(EDGES))),
    "name and colon": f"H: {H}",
    "augmented": "1 1 0 1 | 1 0 0\n1 0 1 1 | 0 1 0\n0 1 1 1 | 0 0 1",
    "keys without colons": "rows 3\ncolumns 7\n" + rows(PAIRS),
    "named list": f"edges = {EDGES}",
    "sheet of lists": workbook(One=EDGES),
    "sheet with blanks": workbook(One=[[v or None for v in row] for row in H.tolist()]),
    "titled pairs": "row,col\n" + rows(PAIRS, ","),
    "pairs as floats": "row col\n" + made(np.savetxt, PAIRS).decode(),
    "nodes first": "node,edge\n" + rows(PAIRS[:, ::-1], ","),
    "octave display": "H =\nCompressed Column Sparse (rows = 3, cols = 7)\n" + rows(PAIRS + 1, ", ", row="  ({}) -> 1"),
    "columns first": "col row\n" + rows(PAIRS[:, ::-1] + 1),
    "triplets": rows(PAIRS, row="{} 1.0"),
    "triplets with sizes": "3 7 12\n" + rows(PAIRS + 1, row="{} 1"),
    "pairs with sizes": "7 3 12\n" + rows(PAIRS),
    "spconvert": rows(PAIRS + 1, row="{} 1") + "\n3 1 0",
    "scipy print": str(scipy.sparse.csr_array(H)),
    "matlab sparse": "H =\n\n" + rows(PAIRS + 1, ",", row="   ({})        1"),
    "octave sparse": SPARSE_OCTAVE + rows(PAIRS + 1, row="{} 1"),
}


@pytest.mark.parametrize("form", OTHER_FORMS)
def test_other_forms_of_the_hamming_code(saved, form):
    assert read(saved(OTHER_FORMS[form]), first_column=1) == HAMMING


@pytest.mark.parametrize(
    "content",
    [
        rows(Q, row="[{}]", v2="a", v3="a + 1"),
        "[" + rows(Q, ", ", ", ", "[{}]", v0="0*Z(2)", v1="Z(2)^0", v2="Z(2^2)", v3="Z(2^2)^2") + "]",
        "3 7\n" + rows(Q),
        "check,a,b,c,d,e,f,g\n" + rows(Q, ",", row="c,{}"),
        ",a,b,c,d,e,f,g\n" + rows(H, ",", row="c,{}", v0=""),
        workbook(One=[["My code"], [None, *"abcdefg"], *(["check one", *row] for row in H.tolist())]),
    ],
    ids=range(6),
)
def test_forms_that_are_read_with_a_warning(saved, content):
    with pytest.warns(InputWarning, match="neither 0 nor 1|skipped"):
        assert read(saved(content), first_column=1) == HAMMING


def test_labels_in_lists(saved):
    edges = [["a b", "it's", 1], ["1", "]", "#"], []]
    assert read_file(saved(str(edges))).hyperedges.raw().edges == edges
    assert read(saved("[1 2 4; 2 3 5]"), "lists") == Hypergraph([[1, 2, 4], [2, 3, 5]])
    assert read(saved(str(list(map(tuple, PAIRS.tolist())))), "pairs", first_column=1) == HAMMING
    with pytest.warns(InputWarning, match="--lift Z"):
        read(saved("[[1, 2, 4, 8, 16], [5, 10, 20, 9, 18], [25, 19, 7, 14, 28]]"))


SEVERAL = {
    "octave": lambda **named: "".join(octave(*each) for each in named.items()),
    "script": lambda **named: "\n".join(f"{name} = {m.tolist()}" for name, m in named.items()),
    "sage": lambda **named: "\n".join(f"{name} =\n{rows(m, row='[{}]')}" for name, m in named.items()),
    "captions": lambda **named: "\n".join(f"Parity-check matrix {name}:\n{m}" for name, m in named.items()),
    "display": lambda **named: "\n".join(f"{name} =\n\n{rows(m)}\n" for name, m in named.items()),
    "npz": lambda **named: made(np.savez, **named),
    "mat": lambda **named: made(scipy.io.savemat, named),
    "xlsx": lambda **named: workbook(**{name: m.tolist() for name, m in named.items()}),
}


@pytest.mark.parametrize("form", SEVERAL)
def test_choosing_among_matrices(saved, form):
    with pytest.warns(InputWarning, match="'H' is read"):
        assert read(saved(SEVERAL[form](G=1 - H, H=H)), first_column=1) == HAMMING
    path = saved(SEVERAL[form](hx=H, base=B))
    assert read(path, array="hx", first_column=1) == HAMMING
    assert read(path, array="base", lift=5) == Hypergraph.from_base_matrix(B, 5)
    with pytest.raises(InputError, match=r"several.*'hx', 'base'.*--array"):
        read(path)
    with pytest.raises(InputError, match=r"no \w+ 'hz'.*'hx', 'base'"):
        read(path, array="hz")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("H = [1 1 0; 0 1 1]';", "runs no code"),
        ("np.array([[1, 1, 0], [0, 1, 1]]).T", "runs no code"),
        ("H = transpose([1 1 0; 0 1 1])", "runs no code"),
        ("H = [eye(2) [1; 1]]", "runs no code"),
        ("H = [[1 0; 0 1] [1; 1]]", "blocks"),
        ("H = [1 1 0; 0 1 1];\nH(1, 1) = 0;", "line 2: H is changed"),
        ("[[1, 1, 0],\n [0, 1, 1]", "line 1: .*never closed"),
        ("[[1, 1, 0],\n [0, 1]]", "line 2: this row has 2"),
        ("[[1 1 0]\n [0 1 1]]\n[[1 0 0]\n [0 1 1]]", "line 3: a second matrix"),
        ("[[1 1 0]\n ...\n [0 1 1]]", "shortened"),
        ("[[1. nan 0. 1.]\n [0. 1. 1. 0.]]", "column 2, not 'nan'"),
        ("int H[3][3] = {{1, 1, 0}, {0, 1, 1}};", "declared sizes"),
        ("[1 2 4; 5 10 20]", "--lift Z.*--format dense.*--format lists"),
        ("[(0, 0), (0, 1), (1, 2)]", "--format pairs"),
        ("{'rows': [0, 1], 'cols': [1, 2]}", "dictionary"),
        ("[[[1, 2], [3]], [[4]]]", "as an element"),
        ("[" * 100, "too deeply"),
        (octave("H", H)[:-9], "line 7: this line has"),
        (octave("H", H).replace("matrix", "complex matrix"), "complex"),
        (workbook(One=[[1, 0, "=1+0"]]), "line 1: column 3 has a formula"),
        (workbook(One=[[1, 0, 1], [1, "#REF!", 0]]), "line 2: .*#REF!"),
        (workbook(One=H.tolist())[:-40], "damaged"),
        ("H = [[1 1 0] [1 0 0]; [1 0 1] [0 1 0]]", "blocks"),
        ("    [1 1 0]\nH = [1 0 1]\n    [0 1 1]", "line 2: H stands among the rows"),
        (f">> disp(G)\n{rows(1 - H)}\n>> disp(H)\n{rows(H)}", "line 5: a second matrix"),
        ("int H[6] = {1, 1, 0, 0, 1, 1};", "flattened"),
        ("int H[3*2] = {1, 1, 0, 0, 1, 1};", "either factor"),
        ("uint8_t H[3] = {0x6C, 0x5A, 0x39};", "pack several bits"),
        (f"H <- matrix(c({rows(H, ',', ',')}), nrow=3)", "line 1: this looks like code"),
        ("3 x 70 dense matrix over Finite Field of size 2", "summary"),
        (",row,col\n0,0,0\n1,0,1\n2,1,1\n3,1,2", "line 1: .*numbers the lines"),
        ("row,col,shift\n0,0,0\n0,1,3\n1,1,2\n1,2,0", "line 1: .*block row"),
        ("row,col\nNaN,0\n0,1\n1,1\n1,2", "line 2: expected an integer, not 'NaN'"),
    ],
    ids=range(33),
)
def test_refusals(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read(saved(content))


@pytest.mark.parametrize(
    ("content", "option"),
    [
        *((rows(EDGES), option) for option in ("array", "length")),
        *((rows(H), option) for option in ("array", "length")),
        ("# elements: 1 2\n1 2", "lift"),
        ("4 2\n2 3\n1 2 1 1\n2 3\n1 0\n1 2\n2 0\n2 0\n1 2 0\n2 3 4", "lift"),
        (made(scipy.io.mmwrite, H), "block_rows"),
        (str(H), "array"),
        (made(np.save, H), "array"),
        (made(np.save, H), "length"),
        (made(scipy.sparse.save_npz, scipy.sparse.csr_array(H)), "array"),
        (made(scipy.sparse.save_npz, scipy.sparse.csr_array(H)), "lift"),
        (workbook(One=H.tolist()), "length"),
    ],
    ids=range(13),
)
def test_an_option_that_does_not_apply_is_an_error(saved, content, option):
    with pytest.raises(InputError, match="--" + option.replace("_", "-")):
        read(saved(content), **{option: "H" if option == "array" else 5})


@pytest.mark.parametrize(
    "text",
    [
        "0,7 2,3 1,4\n1,6 5,0 0,1",
        "3 2 8\n0,7\t2,3\t1,4\n1,6\t0,5\t0,1",
        "(0,7) (2,3) (1,4)\n(1,6) (0,5) (0,1)",
        "B = {[0 7], [2 3], [1 4]; [1 6], [0 5], [0 1]};",
        "B = {[0 7] [2 3] [1 4]\n[1 6] [0 5] [0 1]};",
    ],
)
def test_sums_of_shifts_stay_in_their_cells(saved, text):
    sums = [[(0, 7), (2, 3), (1, 4)], [(1, 6), (0, 5), (0, 1)]]
    assert read(saved(text), lift=8) == Hypergraph.from_base_matrix(sums, 8)


@pytest.mark.parametrize(
    ("text", "base", "options"),
    [
        ("0,2 - 2\n- 1,2 -", [[(0, 2), -1, 2], [-1, (1, 2), -1]], {"lift": 3}),
        ("{1, 2, 0},\n{2, 1, 1},", [[1, 2, 0], [2, 1, 1]], {"lift": 3}),
        ("4 2 3\n0,2 2,1\n1,0 2,1", [[0, 2, 2, 1], [1, 0, 2, 1]], {}),
        ("3 2 3\n0,2 1 -1\n1 0 1,2", [[(0, 2), 1, -1], [1, 0, (1, 2)]], {}),
    ],
)
def test_what_a_comma_means_among_shifts(saved, text, base, options):
    assert read(saved(text), **options) == Hypergraph.from_base_matrix(base, 3)


@pytest.mark.parametrize("name", ["code.qc", "code.txt"])
def test_three_block_columns_under_a_title_are_not_triplets(saved, name):
    with pytest.warns(InputWarning, match="title|12 checks"):
        assert len(read(saved("My code 3\n3 4 3\n1 0 1\n0 1 1\n0 0 1\n1 1 0", name)).elements) == 9


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("7,0 2 -1\n6 5,0 0", "line 1: .*decimal comma"),
        (str(np.array([B, B])), "expected a shift"),
        (rows([(i, j, B[i, j]) for i, j in np.argwhere(B >= 0)]), "a block column and a shift"),
    ],
    ids=range(3),
)
def test_what_is_not_lifted(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read(saved(text), lift=5)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f"{rows(B)}\n\n{rows(B)}", "line 5: a second matrix"),
        (f"{rows(B, row='[{}]')}\n\n{rows(B, row='[{}]')}", "line 5: a second matrix"),
        (f"int H[M * N] = {{\n{rows(B, ',', row='{},')}}};", "each line of this flat array"),
        ("0,1,2,3\n1,2,4,3\n2,4,3,1", "line 1: this line counts up"),
    ],
    ids=range(4),
)
def test_doubts_about_the_rows_of_a_base_matrix(saved, text, doubt):
    with pytest.warns(InputWarning, match=doubt):
        read(saved(text), lift=5)


def test_a_base_matrix_as_pandas_prints_it(saved):
    text = "   0 1 2 3 4 5\n" + rows(np.c_[range(3), B])
    with pytest.warns(InputWarning, match="numbers of columns and rows"):
        assert read(saved(text), lift=5) == Hypergraph.from_base_matrix(B, 5)


@pytest.mark.parametrize("text", ["1E+00,2,4\n2E+00,3,4", "caf\u00e9 tea\ntea cafe\u0301"], ids=["exponent", "accent"])
def test_one_label_written_in_two_ways(saved, text):
    with pytest.warns(InputWarning, match="line 2: .*two elements"):
        read(saved(text))


def test_dvb_tables(saved):
    table = [[0, 5, 700], [1, 8, 333]]
    expected = read(saved(rows(table)), "dvb", length=1440)
    assert (len(expected.elements), len(expected.edges)) == (1440, 720)
    for content in (str(table), workbook(One=table)):
        assert read(saved(content), "dvb", length=1440) == expected
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError, match="--length"):
        read(saved(rows(table)), "dvb")


def test_a_workbook_without_openpyxl(saved, monkeypatch):
    path = saved(workbook(One=H.tolist()))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match=r"coatom\[xlsx\]"):
        read(path)
