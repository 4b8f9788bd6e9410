"""Large files are read by array operations, in pieces, and a fault is still found on its own line."""

import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coatom import Hypergraph, InputError, read, write
from coatom.reductions import codes
from tests.formats.reading import read_hyperedges

SUFFIXES = ["alist", "dat", "hgr", "mtx", "npz", "mat"]
MTX = "%%MatrixMarket matrix coordinate real general\n"
LONG = 10**30


def python_steps(function, *arguments):
    """The result, and how many lines of Python ran. Unlike a time, this count is the same on any machine."""
    steps, before = 0, sys.gettrace()

    def trace(frame, event, argument):
        nonlocal steps
        steps += 1
        return trace

    sys.settrace(trace)
    try:
        return function(*arguments), steps
    finally:
        sys.settrace(before)


def banded(rows, weight=40):
    return Hypergraph([range(row * 7, row * 7 + weight) for row in range(rows)], range(rows * 7 + weight))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_no_python_step_for_an_incidence(tmp_path, suffix):
    """Detection looks at the start of a file, so the steps are those that a longer file adds."""
    steps = []
    for rows in (1500, 1500, 3000):  # the first reading imports
        write(h := banded(rows), path := tmp_path / f"h.{suffix}", renumber=suffix == "hgr")
        found, count = python_steps(read, path)
        assert found.incidence == h.incidence
        steps.append(count)
    assert steps[2] - steps[1] < 1500 * 3


def test_no_python_step_for_an_incidence_of_an_element():
    graph = banded(1000).incidence
    edges_of, steps = python_steps(lambda: graph.edges_of)
    assert edges_of[40] == [1, 2, 3, 4, 5]
    assert steps < 2 * graph.n


@pytest.mark.parametrize("suffix", SUFFIXES[:4])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r\r\n", "\r"])
def test_pieces_change_neither_a_file_nor_a_line_number(saved, monkeypatch, suffix, newline):
    write(h := codes.array_code(5, 3), path := saved("", f"h.{suffix}"), renumber=True)
    lines = path.read_text().splitlines()
    monkeypatch.setattr("coatom.formats.text._PIECE", 7)
    monkeypatch.setattr("coatom.core.support.rows._BATCH", 4)
    assert read(saved(newline.join(lines), path.name)).incidence == h.incidence
    for number in range(3, len(lines) + 1):
        for damage in ('"', "\x01", "#REF!"):
            damaged = [*lines[: number - 1], f"{lines[number - 1]} {damage}", *lines[number:]]
            with pytest.raises(InputError) as refusal:
                read(saved(newline.join(damaged), path.name))
            assert refusal.value.line == number


@given(st.lists(st.sampled_from([*"0019 ,;\t\n\x0c\xa0\u2003-+xé", "9" * 8, "1" * 17]), max_size=25).map("".join))
def test_tokens_are_those_of_splitting(text):
    from coatom.formats.tokens import tokenize

    lines = enumerate(text.replace(",", " ").replace(";", " ").split("\n"), 1)
    tokens = tokenize([text])
    found = [(tokens.number(index), tokens.line(index)) for index in range(len(tokens))]
    assert found == [(number, line.split()) for number, line in lines if line.split()]


@pytest.mark.parametrize(
    ("format", "text", "message"),
    [
        ("alist", "2 2\n1 1\n1 1\n1 1\n1 2\n3\n1\n2", "line 5: column 1 lists 2 rows, but its weight is 1"),
        ("alist", "2 2\n1 1\n1 1\n1 1\n1\n0 2\n1\n2", "line 6: row 0, but the rows are 1 to 2"),
        ("alist", "2 2\n1 1\n1 1\n1 1\n1\n0\n2\n1\n2", "line 6: column 2 lists 0 rows"),
        ("alist", "2 2\n1 1\n1 1\n1 1\n1\n2\n2\n1", "line 5: .*column 1 lists row 1, but row 1 does not list column 1"),
        ("alist", "2 1\n1 2\n1 0\n2\n1\n0\n1 2", "line 7: .*row 1 lists column 2, but column 2 does not list row 1"),
        ("alist", "2 1 4\n1 2\n1 1\n2\n1 3\n1\n1 3 2 1", "line 6: .*cut short"),
        ("alist", "2 1 4\n1 2\n1 1\n2\n1 4\n1\n1 3 2 1", "line 5: column 1 has an entry outside the field"),
        ("alist", f"2 1\n1 2\n1\n{LONG}", f"line 4: row {LONG}, but"),
        ("hgr", f"p hs 3 2\nc\n1\n{2**64 + 1}", f"line 4: vertex {2**64 + 1}, but"),
        ("hgr", f"p hs 3 1\n{2**32 + 1}", f"line 2: vertex {2**32 + 1}, but"),
        ("mtx", MTX + "2 2 3\n1 1 x\n3 1 1\n1 1", "line 3: expected a number, not 'x'"),
        ("mtx", MTX + "2 2 3\n1 1 1\n1 y 1\n1 1 1", "line 4: expected an integer, not 'y'"),
        ("mtx", MTX + "2 2 3\n1 1 1\n1 1\n3 1 1", "line 4: expected 'row column value', not '1 1'"),
        ("mtx", MTX + "2 2 1\n1 1 nan", "line 3: expected a number"),
        ("mtx", MTX.replace("general", "symmetric") + "2 2 2\n2 1 1\n1 2 0", "line 4: row 1, column 2 is given twice"),
    ],
)
def test_the_first_fault_is_named_exactly(saved, format, text, message):
    with pytest.raises(InputError, match=message):
        read(saved(text), format)


def test_spellings_of_numbers_and_the_order_of_entries(saved):
    assert read_hyperedges(saved("p hs 9 1\n+3 007 1")).edges == [[3, 7, 1]]
    assert read_hyperedges(saved(MTX + "2 3 4\n1 3 1.0\n2 1 1e0\n1 2 -0.0\n1 1 01")).edges == [[2, 0], [0]]
    assert read(saved(f"{LONG} 5\n-{LONG} {2**40} -2"), "plain").elements == (-LONG, -2, 5, 2**40, LONG)
    assert read(saved('b "a" 2\na "2" "\\u0062"'), "plain").elements == ("b", "a", 2, "2")


def test_places_beyond_32_bits(saved):
    size = 70_000
    h = read(saved(MTX + f"{size} {size} 2\n{size} {size} 1\n{size} 1 1"))
    assert h.incidence.edges == ((0, size - 1),)
    assert {type(v) for v in (*h.incidence.edges[0], *h.elements, h.frequency)} == {int}


@given(st.lists(st.lists(st.integers(0, 5), max_size=5), max_size=8))
def test_normalization_and_counts_follow_their_definitions(edges):
    expected = tuple(dict.fromkeys(tuple(sorted(set(edge))) for edge in edges if edge))
    matrix = np.array([[v in edge for v in range(6)] for edge in edges]).reshape(-1, 6)
    for graph in (Hypergraph(edges, range(6)).incidence, Hypergraph.from_matrix(matrix).incidence):
        assert graph.edges == expected
        assert graph.edges_of == [[index for index, edge in enumerate(expected) if v in edge] for v in range(6)]
        assert graph.frequency == max(map(len, graph.edges_of))
