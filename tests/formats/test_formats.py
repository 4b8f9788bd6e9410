import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from coatom.core.errors import InputError, InputWarning
from coatom.core.hypergraph import Hypergraph
from coatom.core.labels import format_label
from coatom.formats.hypergraphs.plain import labelled_lines, read_plain, write_plain
from coatom.formats.hypergraphs.reading import FORMATS, read
from coatom.formats.hypergraphs.sparse.alist import write_alist
from coatom.formats.setlist import parse_set, read_sets
from coatom.formats.text import Source
from coatom.reductions import codes
from tests import oracle

ALIST = "4 2\n2 3\n1 2 1 1\n2 3\n1 0\n1 2\n2 0\n2 0\n1 2 0\n2 3 4\n"
MATRIX = Hypergraph([[0, 1], [1, 2, 3]])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\n\n"])
def test_encodings_and_line_ends(saved, encoding, newline):
    assert read(saved("a\té\n1, 2,".replace("\n", newline).encode(encoding))) == Hypergraph([["a", "é"], [1, 2]])
    assert read(saved(ALIST.replace("\n", newline).encode(encoding))) == MATRIX


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(ALIST.encode())))
    assert read("-", first_column=1) == Hypergraph([[1, 2], [2, 3, 4]])


def test_bad_paths_and_arguments(tmp_path, saved):
    for path, cause in [(tmp_path, "directory"), (tmp_path / "x", "no such file"), (3, "int"), ("a\0", "null")]:
        with pytest.raises(InputError, match=cause):
            read(path)
    with pytest.raises(InputError, match="unknown format"):
        read(saved(ALIST), "docx")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"a b\n\xe9 c", "line 2: byte 0xe9"),
        (b"\0\0\1\2", "binary"),
        (b"PK\x03\x04", "npz file is damaged"),
        ("a\x1b[0m", "control character"),
        ("", "no hyperedge"),
        ('a\n"b c', "line 2: cannot read"),
        ("a {1,2} {3}", "one set a line"),
        ("# elements: a\na b", "line 2: b is missing"),
        ("c x\np cnf 2 1\n1 -2 0", "DIMACS CNF.*coatom models"),
        ("1 -2 0\n-3 2 0", "without its 'p cnf' line"),
        ("a b -> c", "implications.*coatom models"),
        ("p edge 2 1\ne 1 2", "DIMACS graph.*coatom cycles"),
        ("p 2 1\ne 1 2", "DIMACS graph.*coatom cycles"),
        ("IheA@GUAo", "graph6.*coatom cycles"),
        ("DIMENSION : 2\nEDGE_DATA_SECTION\n1 2\n-1", "TSPLIB.*coatom cycles"),
        ("My sets\n1 2\n2 3", "line 1: .*title"),
        ('{"edges": []}', "JSON"),
        (ALIST.replace("2 3 4", "1 3 4"), "halves disagree"),
        (ALIST.replace("2 3 4", "2 3 5"), "line 10: column 5"),
        (ALIST.replace("2 3 4", "2 3 3"), "twice"),
        (ALIST.replace("2 3 4", "2 3 x"), "line 10: expected an integer"),
        (ALIST + "1 2", "more lines"),
        ("99999999999 2\n2 3\n1 1 1 1 1 1 1 1", "5,000,000"),
        ("4 1 999999999999\n0 0 0 0", "5,000,000"),
        ("4 2 5\n0 -1 2 3", "2 block rows, but 1"),
        ("5 3 31\n1 2 4 8 16\n5 10 20 9\n25 19 7 14 28", "line 3: 4 shifts"),
        ("5 3 31 7\n1 2 4 8 16\n5 10 20 9 18\n25 19 7 14 28", "5 shifts, but line 1 has 4"),
        ("0 -1 -1 3\n-1 2 -1 0", "--lift Z"),
        ("3 2 5\n1 2 3\n2 3 4", "valid as qc and as hyperedges"),
    ],
)
def test_refusals_name_the_cause(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read(saved(content))


@pytest.mark.filterwarnings("error")  # detection reads the first text too, but with a warning
def test_plain_can_be_forced(saved):
    assert read(saved("1 1 0\n0 2 1"), "plain") == Hypergraph([[0, 1], [0, 1, 2]])
    assert len(read(saved(ALIST, "x.alist"), "plain").elements) == 5


def test_plain_syntax():
    text = '# elements: z 1 01 "1" "a b" -2\n1,01 1 # note\n{}\n{"1"; "a b", -2}\n,,\n'
    assert read_plain(Source("x", text)).raw() == ([[1, "01", 1], [], ["1", "a b", -2]], ["z", 1, "01", "1", "a b", -2])


@given(oracle.hypergraphs(), st.lists(st.integers() | st.text(), min_size=9, max_size=9, unique=True))
def test_plain_round_trip(saved, h, names):
    h = Hypergraph([[names[v] for v in edge] for edge in h.edges], names[: len(h.elements)])
    again = read(saved(write_plain(h)))
    assert (again, again.elements) == (h, h.elements)


@pytest.mark.filterwarnings("ignore::coatom.core.errors.InputWarning")
@given(st.lists(st.lists(st.integers(1, 12), min_size=1, max_size=6, unique=True), min_size=1, max_size=9))
def test_honest_lists_are_plain(saved, edges):
    assert read(saved("\n".join(" ".join(map(str, edge)) for edge in edges), "x.dat")) == Hypergraph(edges)


@pytest.mark.filterwarnings("ignore::coatom.core.errors.InputWarning")
@given(oracle.hypergraphs(), st.booleans())
def test_alist_round_trip(saved, h, padded):
    lines = write_alist(h).split("\n")
    text = "\n".join(lines[:4] + [line if padded else re.sub(r"\b0\b", "", line) for line in lines[4:]])
    assert read(saved(text), "alist") == h
    if padded and len(h.elements) > 2 and h.edges:
        assert read(saved(text)) == h


def test_non_binary_alist(saved):
    text = "4 2 8\n2 3\n1 2 1 1\n2 3\n1 5 0 0\n1 7 2 1\n2 3 0 0\n2 4 0 0\n1 5 2 7 0 0\n2 1 3 3 4 4"
    assert read(saved(text)) == MATRIX
    with pytest.raises(InputError, match="another value"):
        read(saved(text[:-1] + "5"))


@pytest.mark.parametrize("reduced", [False, True])
def test_an_alist_that_lost_lines_is_refused(saved, reduced):
    lines = write_alist(codes.array_code(5, 3)).splitlines()
    lines = lines[:2] + lines[4:29] if reduced else lines
    assert read(saved("\n".join(lines))) == codes.array_code(5, 3)
    for lost in range(3 if reduced else 0, len(lines)):
        for kept in (lines[:lost] + lines[lost + 1 :], lines[: max(lost, 3)]):
            with pytest.raises(InputError):
                read(saved("\n".join(kept)))


@pytest.mark.filterwarnings("ignore::coatom.core.errors.InputWarning")
@given(st.text('0123 \n\n-#"{},', max_size=40), st.sampled_from([None, *FORMATS]))
def test_any_text_is_read_or_refused(saved, text, format):
    try:
        outcome = read(saved(text), format)
    except InputError as error:
        outcome = error.path
    assert isinstance(outcome, Hypergraph) or outcome.endswith("input.txt")


@pytest.mark.parametrize("text", [ALIST, "5 3 31\n1 2 4 8 16\n5 10 20 9 18\n25 19 7 14 28", "p hs 3 1\n1 2"])
def test_a_title_is_skipped_aloud(saved, text):
    expected = read(saved(text))
    with pytest.warns(InputWarning, match="line 1: skipped as a title"):
        assert read(saved("Matrix 1, rate 1/2\n" + text)) == expected


@pytest.mark.parametrize("lost", [0, 1])
def test_a_reduced_alist_without_a_header_line_is_not_read_in_silence(saved, lost):
    lines = write_alist(codes.array_code(5, 3)).splitlines()
    del lines[29:], lines[2:4], lines[lost]
    with pytest.warns(InputWarning, match="alist"):
        read(saved("\n".join(lines)))


@pytest.mark.parametrize("text", ["8 -1 2 3 9\n4 5 -1 6 7", "0 0 0 7\n0 1 2 3"])
def test_a_base_matrix_without_its_header_is_not_read_in_silence(saved, text):
    with pytest.warns(InputWarning, match="matrix without its"):
        read(saved(text))


@pytest.mark.parametrize(("text", "doubt"), [("Our teams\na b\nb c", "title"), ("Anna Lee,Bo\nBo,Cy", "double quotes")])
def test_a_table_of_words_is_not_misread_in_silence(saved, text, doubt):
    with pytest.warns(InputWarning, match=doubt):
        read(saved(text))


PLAIN_PARTS = [*'0012 ,;\t\n\n-é\xa0{}"', " #", '"2"', '"é"', '"a, b"', '"{}"', r'"\u0032"', "\\", "9" * 9, "9" * 18]


@given(st.lists(st.sampled_from(PLAIN_PARTS), max_size=14).map("".join))
def test_plain_files_and_set_lists_have_one_syntax(text):
    """The first are read by the tokenizer, and the second line by line."""

    def outcome(read_edges):
        try:
            return read_edges(Source("x", text + "\n1"))
        except InputError as error:
            return str(error)

    expected = outcome(lambda source: [labels for _, labels in labelled_lines(source)])
    assert outcome(lambda source: read_plain(source).raw().edges) == expected


def test_public_dialects(data):
    assert read(data / "codes/tanner155.qc") == read(data / "codes/tanner155_reduced.txt") == codes.tanner_155()
    with pytest.warns(InputWarning, match="--transpose"):
        read(data / "codes/PEGReg504x1008_transposed.alist")
    with pytest.warns(InputWarning, match="punctures 2048"):
        read(data / "codes/ar4ja_8192.qc")
    with pytest.raises(InputError, match="636 of its 648 row lists"):
        read(data / "codes/wifi_648_transposed.alist")


@pytest.mark.filterwarnings("error")
def test_public_hyperedge_lists_are_plain(data, saved):
    paths = list(data.glob("transversals/*.dat"))
    assert paths
    for path in paths:
        text = path.read_text()
        assert read(saved(text)) == Hypergraph(map(int, line.split()) for line in text.splitlines())


def test_set_lists(saved):
    assert read_sets(saved('# sets\n0 1\n\n{}\n"2",3'), MATRIX) == [(2, {0, 1}), (4, set()), (5, {2, 3})]
    assert read_sets(saved(""), MATRIX) == []
    assert parse_set("", MATRIX, "--of") == set()
    with pytest.raises(InputError, match=r"line 2: 4 is not an element.*0 to 3"):
        read_sets(saved("0\n4"), MATRIX)
    with pytest.raises(InputError, match="--of: x is not"):
        parse_set("1,x", MATRIX, "--of")


@given(st.text() | st.integers() | st.tuples(st.integers(), st.text()))
def test_labels_are_printable_and_round_trip(label):
    assert format_label(label).isprintable()
    assert parse_set(format_label(label), Hypergraph([[label]]), "set") == {label}


@pytest.mark.parametrize("first_line", ["BZh91AY&SY", "BZh91AY&SY b", "RDX3", "Octave-1-L b"])
def test_a_label_may_look_like_magic_bytes(tmp_path, first_line):
    (tmp_path / "edges").write_text(f"{first_line}\nb c\n")
    assert read(tmp_path / "edges").elements[0] == first_line.split()[0]
