"""PACE hypergraphs over the vertices 1 to n: `p hs N M`, then one hyperedge a line. Comments begin with `c`.

Under `p htd N M`, the header of the hypertree width track, each line begins with the number of its hyperedge.
"""

from __future__ import annotations

import re

import numpy as np

from ...core.errors import InputError
from ...core.files.sizes import check_size
from ...core.support.rows import Matrix
from ..choice import MARKED, Fit
from ..text import text_of
from ..tokens import Faults, Tokens, integers, matrix_pieces, tokenize, without_title
from .file import InputFile
from .plain import Hyperedges

_HEADER = re.compile(r"^[^\S\n]*p[ \t,;]+(hs|htd)[ \t,;]+[0-9]+[ \t,;]+[0-9]", re.IGNORECASE | re.MULTILINE)


def hgr_fit(file: InputFile) -> Fit | None:
    return MARKED if any(file.start.matches(_HEADER, "pP")) else file.fit_by_name(".hgr")


def read_hgr(file: InputFile) -> Hyperedges:
    tokens = tokenize(matrix_pieces(file.source.text))
    first_codes = tokens.lines.values[tokens.lines.starts[:-1]]
    tokens = tokens.without(tokens.of_words(first_codes, lambda word: word[0] in "cC", np.zeros(len(tokens), bool)))
    if tokens.line(0)[:1] not in (["p"], ["P"]):
        tokens = without_title(file, tokens)
    header, number, body = tokens.line(0), tokens.number(0), tokens.part(1)
    if len(header) != 4 or not _HEADER.match(" ".join(header)):
        cause = "a PACE file begins with 'p hs VERTICES HYPEREDGES'; the .hgr files of hMETIS are another format"
        raise file.error(cause, number)
    sizes = tokens.lines.part(0, 1).keeping(np.arange(4) >= 2)
    n, m = integers(file, Tokens(sizes, tokens.numbers[:1], tokens.words)).head()
    check_size(file, number, "vertices", n)
    if len(body) != m:
        raise file.error(f"the header declares {m:,} hyperedges, but {len(body):,} follow", number)
    edges = integers(file, body).lines
    if header[1].lower() == "htd":
        is_vertex = np.ones(len(edges.values), bool)
        is_vertex[edges.starts[:-1]] = False
        if not np.array_equal(np.sort(edges.values[~is_vertex]), np.arange(1, m + 1)):
            raise file.error(f"under 'p htd' the lines begin with the numbers 1 to {m}, each once")
        edges = edges.keeping(is_vertex)
    faults, v = Faults(file, body.numbers), edges.values
    faults.check((v < 1) | (v > n), lambda i: f"vertex {v[i]}, but the header declares the vertices 1 to {n}", edges)
    faults.refuse()
    return Hyperedges(edges.with_values(v.astype(np.int64) - 1), range(1, n + 1))


def hgr_text(matrix: Matrix) -> str:
    if not matrix.rows.sizes.all():
        raise InputError("hgr cannot hold an empty hyperedge; try plain or alist")
    return f"p hs {matrix.columns} {len(matrix.rows)}\n" + text_of([v + 1 for v in row] for row in matrix.rows)
