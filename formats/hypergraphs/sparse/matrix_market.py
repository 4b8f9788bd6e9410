"""MatrixMarket: a banner, a size line, then entries `row column [value]` from 1, or all values column by column.

An explicit zero is no incidence. An entry that is given twice is refused, since its sum depends on the field.
"""

from __future__ import annotations

import re

import numpy as np

from ....core.files.sizes import MAX_INCIDENCES, check_size
from ....core.objects.matrix import NOT_BINARY
from ....core.support.rows import Array, Matrix, Rows, paired, repeated
from ....core.support.words import excerpt
from ...text import Source, text_of
from ..table import NUMBER, Faults, checked_integers, integers, matrix_tokens
from ..tokens import Tokens

BANNER = re.compile(r"^[^\S\n]*%%?[^\S\n]*matrixmarket\b(.*)", re.IGNORECASE | re.MULTILINE)


def read_matrix_market(source: Source) -> Matrix:
    layout, field, symmetry = _banner(source)
    tokens = matrix_tokens(source)
    header, body = tokens.number(0), tokens.part(1)
    expected = "rows columns entries" if layout == "coordinate" else "rows columns"
    if len(tokens.line(0)) != len(expected.split()):
        raise source.error(f"expected the size line '{expected}'", header)
    m, n, *declared = integers(source, tokens.part(0, 1)).row(0)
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
    rows, columns, codes = _coordinates(body, m, n, field, faults) if declared else _array(body, m, n, symmetry, faults)
    values = body.of_words(codes, _number, codes.astype(float))
    faults.check(np.isnan(values), lambda line: f"expected a number, not {excerpt(body.token(codes[line]))}")
    place = (rows, columns) if symmetry == "general" else (np.maximum(rows, columns), np.minimum(rows, columns))
    faults.check(repeated(paired(*place, n)), lambda i: f"row {rows[i] + 1}, column {columns[i] + 1} is given twice")
    faults.refuse()
    if ((values != 0) & (values != 1)).any():
        source.warn(NOT_BINARY)
    rows, columns = rows[values != 0], columns[values != 0]
    if symmetry != "general":  # each entry off the diagonal is followed by its mirror image
        pairs = np.column_stack((rows, columns))
        kept = np.column_stack((np.ones(len(rows), bool), rows != columns))
        rows, columns = pairs[kept], pairs[:, ::-1][kept]
    return Matrix(n, Rows.grouped(columns, rows, m))


def _number(word: str) -> float:
    return float(word) if NUMBER.fullmatch(word) else np.nan


def _banner(source: Source) -> tuple[str, str, str]:
    number, banner = next(source.matches(BANNER, "%"), (None, None))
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


def _coordinates(body: Tokens, m: int, n: int, field: str, faults: Faults) -> tuple[Array, Array, Array]:
    """The row and column of each line's entry, from 0, and the code of its value."""
    width, expected = (2, "row column") if field == "pattern" else (3, "row column value")
    faults.check(body.lines.sizes != width, lambda i: f"expected '{expected}', not {excerpt(' '.join(body.line(i)))}")
    table = body.lines.part(0, faults.sound_lines).values.reshape(-1, width)
    places = Rows(table[:, :2].ravel(), 2 * np.arange(len(table) + 1))
    row, column = checked_integers(body, places, faults).values.reshape(-1, 2).T
    outside = (row < 1) | (row > m) | (column < 1) | (column > n)
    faults.check(
        outside, lambda i: f"row {row[i]}, column {column[i]}, but the rows are 1 to {m} and the columns 1 to {n}"
    )
    rows, columns = (np.where(outside, 1, each).astype(np.int64) - 1 for each in (row, column))
    return rows, columns, table[:, 2] if width == 3 else np.ones(len(table), np.int8)


def _array(body: Tokens, m: int, n: int, symmetry: str, faults: Faults) -> tuple[Array, Array, Array]:
    """The same for values that come column by column; in a symmetric matrix from the diagonal, or from below it."""
    sizes = body.lines.sizes
    faults.check(sizes != 1, lambda line: f"an array has one value a line, but here are {sizes[line]}")
    if symmetry == "general":
        columns, rows = np.divmod(np.arange(len(body)), max(m, 1))
    else:
        columns, rows = np.triu_indices(n, int(symmetry == "skew-symmetric"))
    return rows, columns, body.lines.values[body.lines.starts[:-1]]


def matrix_market_text(matrix: Matrix) -> str:
    entries = [(index, column + 1, 1) for index, row in enumerate(matrix.rows, 1) for column in row]
    sizes = len(matrix.rows), matrix.columns, len(entries)
    return "%%MatrixMarket matrix coordinate integer general\n" + text_of([sizes, *entries])
