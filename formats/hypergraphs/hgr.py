"""PACE hypergraphs over the vertices 1 to n: `p hs N M`, then one hyperedge a line. Comments begin with `c`.

Under `p htd N M`, the header of the hypertree width track, each line begins with the number of its hyperedge.
"""

from __future__ import annotations

import re

import numpy as np

from ...core.errors import InputError
from ...core.files.sizes import check_size
from ...core.support.rows import Matrix
from ..text import Source, text_of
from .plain import Hyperedges
from .table import Faults, integers, matrix_pieces, without_title
from .tokens import Tokens, tokenize

HEADER = re.compile(r"^[^\S\n]*p[ \t,;]+(hs|htd)[ \t,;]+[0-9]+[ \t,;]+[0-9]", re.IGNORECASE | re.MULTILINE)


def read_hgr(source: Source) -> Hyperedges:
    tokens = tokenize(matrix_pieces(source.text))
    first_codes = tokens.lines.values[tokens.lines.starts[:-1]]
    tokens = tokens.without(tokens.of_words(first_codes, lambda word: word[0] in "cC", np.zeros(len(tokens), bool)))
    if tokens.line(0)[:1] not in (["p"], ["P"]):
        tokens = without_title(source, tokens)
    header, number, body = tokens.line(0), tokens.number(0), tokens.part(1)
    if len(header) != 4 or not HEADER.match(" ".join(header)):
        cause = "a PACE file begins with 'p hs VERTICES HYPEREDGES'; the .hgr files of hMETIS are another format"
        raise source.error(cause, number)
    sizes = tokens.lines.part(0, 1).keeping(np.arange(4) >= 2)
    n, m = integers(source, Tokens(sizes, tokens.numbers[:1], tokens.words)).row(0)
    check_size(source, number, "vertices", n)
    if len(body) != m:
        raise source.error(f"the header declares {m:,} hyperedges, but {len(body):,} follow", number)
    edges = integers(source, body)
    if header[1].lower() == "htd":
        is_vertex = np.ones(len(edges.values), bool)
        is_vertex[edges.starts[:-1]] = False
        if not np.array_equal(np.sort(edges.values[~is_vertex]), np.arange(1, m + 1)):
            raise source.error(f"under 'p htd' the lines begin with the numbers 1 to {m}, each once")
        edges = edges.keeping(is_vertex)
    faults, v = Faults(source, body.numbers), edges.values
    faults.check((v < 1) | (v > n), lambda i: f"vertex {v[i]}, but the header declares the vertices 1 to {n}", edges)
    faults.refuse()
    return Hyperedges(edges.with_values(v.astype(np.int64) - 1), range(1, n + 1))


def hgr_text(matrix: Matrix) -> str:
    if not matrix.rows.sizes.all():
        raise InputError("hgr cannot hold an empty hyperedge; try plain or alist")
    return f"p hs {matrix.columns} {len(matrix.rows)}\n" + text_of([v + 1 for v in row] for row in matrix.rows)
