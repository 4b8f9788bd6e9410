import re
import runpy
from collections import Counter
from itertools import combinations, product
from pathlib import Path

import igraph
import numpy as np
import pytest

import coatom
from coatom.core.errors import InputError
from coatom.formats.hypergraphs.reading import read
from coatom.reductions import codes

FOLDER = Path(__file__).resolve().parents[2] / "instances"
TABLE = re.findall(r"^\| `(\S+)` \|.*\| (\d+) \| (\d+) \| (\d+) \| (\d+) \|$", (FOLDER / "README.md").read_text(), re.M)


def test_the_files_equal_their_definitions_and_all_have_a_row():
    files = runpy.run_path(str(FOLDER / "build.py"))["files"]()
    assert files == {path.name: path.read_text() for path in FOLDER.iterdir() if path.suffix in (".alist", ".txt")}
    assert {row[0] for row in TABLE} == set(files)


@pytest.mark.parametrize("row", TABLE, ids=lambda row: row[0])
def test_the_table_is_true(row):
    h = read(FOLDER / row[0])
    elements, edges, distance, count = map(int, row[1:])
    assert (len(h.elements), len(h.edges)) == (elements, edges)
    assert coatom.minimum(h).size == distance
    assert coatom.spectrum(h, distance).counts == {distance: count}


def test_golay_checks_span_the_dual_code():
    words = {frozenset()}
    for edge in codes.golay_23().edges:
        words |= {word ^ edge for word in words}
    assert Counter(map(len, words)) == {0: 1, 8: 506, 12: 1288, 16: 253}


@pytest.mark.parametrize(("n", "column", "row", "overlap"), [(96, 3, 6, 1), (200, 4, 8, 1), (8, 3, 6, 5), (4, 3, 2, 1)])
@pytest.mark.parametrize("seed", range(3))
def test_regular_codes(n, column, row, overlap, seed):
    h = codes.regular_ldpc(n, column, row, seed)
    assert {len(edge) for edge in h.edges} == {row}
    assert Counter(v for edge in h.edges for v in edge) == dict.fromkeys(range(n), column)
    assert max(len(a & b) for a, b in combinations(h.edges, 2)) <= overlap


def test_the_seed_decides():
    assert codes.regular_ldpc(48, 3, 6, 1) == codes.regular_ldpc(48, 3, 6, 1) != codes.regular_ldpc(48, 3, 6, 2)


@pytest.mark.parametrize(
    ("build", "arguments"),
    [
        (codes.array_code, (9, 3)),
        (codes.array_code, (5, 6)),
        (codes.hamming, (99,)),
        (codes.regular_ldpc, (10, 3, 4, 0)),
        (codes.regular_ldpc, (4, 2, 4, 0)),
    ],
)
def test_impossible_parameters(build, arguments):
    with pytest.raises(InputError):
        build(*arguments)


def tanner_graph(h):
    n = len(h.elements)
    graph = igraph.Graph([(v, n + i) for i, edge in enumerate(h.incidence.edges) for v in edge])
    return graph, [0] * n + [1] * len(h.edges)


def dimension(h):
    pivots = {}
    for row in (sum(1 << v for v in edge) for edge in h.edges):
        while row and (pivot := pivots.get(row.bit_length())):
            row ^= pivot
        if row:
            pivots[row.bit_length()] = row
    return len(h.elements) - len(pivots)


@pytest.mark.parametrize(
    ("arguments", "length", "k", "girth"),
    [
        (("tanner",), 155, 64, 8),
        (("tanner", 61), 305, 124, 10),
        (("tanner", 7, 2, 3), 21, 8, 12),
        (("array", 11, 4), 121, 80, 6),
        (("hamming", 4), 15, 11, 4),
        (("golay",), 23, 12, 4),
        (("margulis",), 2640, 1320, 8),
    ],
)
def test_known_parameters(arguments, length, k, girth):
    h = coatom.code(*arguments)
    assert (len(h.elements), dimension(h), tanner_graph(h)[0].girth()) == (length, k, girth)


@pytest.mark.parametrize("p", [3, 5, 7])
def test_margulis_follows_its_definition(p):
    group = [g for g in product(range(p), repeat=4) if (g[0] * g[3] - g[1] * g[2]) % p == 1]
    a, b, a_inverse, b_inverse = np.array([[[1, 2], [0, 1]], [[1, 0], [2, 1]], [[1, -2], [0, 1]], [[1, 0], [-2, 1]]])
    sides = [a @ a, a @ b @ a_inverse, b], [a_inverse @ a_inverse, a @ b_inverse @ a_inverse, b_inverse]
    rows = {g: set() for g in group}
    for column, (side, g) in enumerate(product(sides, group)):
        for factor in side:
            rows[tuple((np.reshape(g, (2, 2)) @ factor % p).flat)].add(column)
    assert list(coatom.code("margulis", p).edges) == list(rows.values())
    assert {len(row) for row in rows.values()} == {6}


@pytest.mark.parametrize(
    ("arguments", "name"),
    [(("margulis",), "margulis2640.alist"), (("tanner",), "tanner155.qc"), (("array", 11, 4), "array_121_80.alist")],
)
def test_public_files_are_isomorphic(data, arguments, name):
    (ours, colors), (theirs, other_colors) = map(tanner_graph, (coatom.code(*arguments), read(data / "codes" / name)))
    assert ours.isomorphic_bliss(theirs, color1=colors, color2=other_colors)


@pytest.mark.parametrize(
    ("arguments", "seed", "cause"),
    [
        (("turbo",), None, "the codes are tanner, array"),
        ((["golay"],), None, "unknown code"),
        (("array", 7), None, "takes Q ROWS, but got 1"),
        (("golay", 24), None, "takes no parameters"),
        (("tanner", 31, 3), None, "but got 2"),
        (("tanner", 37), None, "must divide p - 1 = 36"),
        (("margulis", 9), None, "odd prime"),
        (("margulis", 137), None, "from 3 to 131"),
        (("hamming", 2.5), None, "whole number"),
        (("hamming", 3), 1, "takes no seed"),
    ],
)
def test_codes_by_name_are_refused_with_the_cause(arguments, seed, cause):
    with pytest.raises(InputError, match=cause):
        coatom.code(*arguments, seed=seed)
