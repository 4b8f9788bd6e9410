"""MatrixMarket: a banner, a size line, then entries `row column [value]` from 1, or all values column by column.

An explicit zero is no incidence. An entry that is given twice is refused, since its sum depends on the field.
"""

from __future__ import annotations

import re

import numpy as np

from ....core.files.sizes import MAX_INCIDENCES, check_size
from ....core.support.rows import Matrix, Rows, paired, repeated
from ...choice import MARKED, Fit
from ...text import Source, text_of
from ...tokens import Faults, Tokens, integers, matrix_tokens
from ..file import InputFile
from .entries import Entries, entries_of, matrix_of, values_of

_BANNER = re.compile(r"^[^\S\n]*%%?[^\S\n]*matrixmarket\b(.*)", re.IGNORECASE | re.MULTILINE)
_FIELD = re.compile(r"^%+[^\S\n]*Field:[^\S\n]*(GF\((?!2\))[\d^]+\))", re.IGNORECASE | re.MULTILINE)
"""The comment in which QDistRnd names a field other than GF(2)."""


def matrix_market_fit(file: InputFile) -> Fit | None:
    return MARKED if any(file.start.matches(_BANNER, "%")) else file.fit_by_name(".mtx")


def read_matrix_market(file: InputFile) -> Matrix:
    source = file.source
    layout, field, symmetry = _banner(source)
    if file.options.is_quantum:
        for line, comment in file.start.matches(_FIELD, "%"):
            raise file.error(f"this code is over {comment[1]}, but only codes on qubits are read", line)
    tokens = matrix_tokens(source)
    header, body = tokens.number(0), tokens.part(1)
    expected = "rows columns entries" if layout == "coordinate" else "rows columns"
    if len(tokens.line(0)) != len(expected.split()):
        raise source.error(f"expected the size line '{expected}'", header)
    m, n, *declared = integers(source, tokens.part(0, 1)).head()
    check_size(source, header, "rows", m)
    check_size(source, header, "columns", n)
    if symmetry != "general" and m != n:
        raise source.error(f"a {symmetry} matrix is square, but this one is {m} by {n}", header)
    skew = symmetry == "skew-symmetric"
    count = declared[0] if declared else m * n if symmetry == "general" else n * (n + 1) // 2 - skew * n
    check_size(source, header, "entries", count, MAX_INCIDENCES)
    if len(body) != count:
        raise source.error(f"the header declares {count} entries, but {len(body)} lines follow", header)
    faults = Faults(source, body.numbers)
    entries = entries_of(body, field != "pattern", faults) if declared else _array(body, m, n, symmetry, faults)
    if symmetry == "general":
        return matrix_of(file, entries, (m, n), 1, faults)
    rows, columns, _ = entries
    places = paired(np.maximum(rows, columns), np.minimum(rows, columns), n + 1)
    faults.check(repeated(places), lambda i: f"row {rows[i]}, column {columns[i]} is given twice")
    half = matrix_of(file, entries, (m, n), 1, faults).rows
    mirrored = np.append(paired(half.owners(), half.values, n), paired(half.values, half.owners(), n))
    return Matrix(n, Rows.of_places(mirrored, m, n))


def _banner(source: Source) -> tuple[str, str, str]:
    number, banner = next(source.matches(_BANNER, "%"), (None, None))
    match re.findall("[^\\s,;]+", banner[1].lower()) if banner else None:
        case [
            "matrix",
            "coordinate" | "array" as layout,
            "integer" | "unsigned-integer" | "real" | "double" | "pattern" as field,
            "general" | "symmetric" | "skew-symmetric" as symmetry,
        ]:
            return layout, field, symmetry
        case ["matrix", _, "complex", _]:
            raise source.error("the entries of the matrix must be real numbers, but they are complex", number)
    raise source.error(
        "expected a banner such as '%%MatrixMarket matrix coordinate integer general', "
        "for an integer, real or pattern matrix",
        number,
    )


def _array(body: Tokens, m: int, n: int, symmetry: str, faults: Faults) -> Entries:
    """Values that come column by column; in a symmetric matrix from the diagonal, or from below it."""
    sizes = body.lines.sizes
    faults.check(sizes != 1, lambda line: f"an array has one value a line, but here are {sizes[line]}")
    if symmetry == "general":
        columns, rows = np.divmod(np.arange(len(body)), max(m, 1))
    else:
        columns, rows = np.triu_indices(n, int(symmetry == "skew-symmetric"))
    return Entries(rows + 1, columns + 1, values_of(body, body.lines.values[body.lines.starts[:-1]], faults))


def matrix_market_text(matrix: Matrix) -> str:
    entries = [(index, column + 1, 1) for index, row in enumerate(matrix.rows, 1) for column in row]
    sizes = len(matrix.rows), matrix.columns, len(entries)
    return "%%MatrixMarket matrix coordinate integer general\n" + text_of([sizes, *entries])
