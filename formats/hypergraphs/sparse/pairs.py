"""Sparse matrices without a banner: an entry a line (`pairs`), or a line of sizes and then a row a line (`rows`).

Indices count from 0 if a 0 occurs among them, and otherwise from 1.
"""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from ....core.errors import InputError
from ....core.files.sizes import check_size
from ....core.lifting.layout import LISTED_SHIFTS
from ....core.objects.matrix import NOT_BINARY
from ....core.support.rows import Array, Matrix, Rows, paired, repeated
from ....core.support.words import excerpt
from ...text import Source
from ..grids.grid import PROMPT, Grid
from ..table import NUMBER, Faults, has_word, integers, matrix_pieces, matrix_tokens
from ..tokens import Tokens, tokenize

_ROW = "rows?|r|i|checks?|cn|(?:hyper)?edges?"
_COLUMN = "col(?:umn)?s?|c|j|bits?|var(?:iable)?s?|vn|nodes?|vertex|elements?"
_INDEX = r"(?:_?(?:index|idx|ind|id))?"
_TITLES = re.compile(rf"(?:(?:{_ROW}){_INDEX} (?:{_COLUMN})|((?:{_COLUMN}){_INDEX} (?:{_ROW}))){_INDEX}(?: \w+)?", re.I)
_KEYS = {
    "rows": re.compile(r"\b(?:mc|m|n?_?rows|num_rows|checks) ?[:= ] ?(\d{1,18})\b", re.IGNORECASE),
    "columns": re.compile(r"\b(?:nc|n|n?_?col(?:umn)?s|num_col(?:umn)?s|bits) ?[:= ] ?(\d{1,18})\b", re.IGNORECASE),
    "entries": re.compile(r"\b(?:nnz|entries|nonzeros) ?[:= ] ?(\d{1,18})\b|\b(\d{1,18}) stored elements", re.I),
}
_SHAPE = re.compile(r"\bshape (\d{1,18}) (\d{1,18})\b")
_COLUMN_LIST = re.compile(r"(puncture|shorten)\w* ?(?:\[\d+\])? ?: ?([\d ]*)")
_PRINTED_PLACE = re.compile(r"^[ \t]*\(\d+, ?\d+\)[ \t]+(?:->[ \t]+)?(?:[-+.\de]+|True)[ \t]*$", re.MULTILINE)
_INDEX_VALUE = re.compile(r'"?\d+(?:\.0*|(?:\.\d+)?[eE]\+\d+)?"?')  # savetxt writes 12 as 1.2e+01
_PUNCTUATION = str.maketrans('()"', "   ")
_MOST_HEADER_LINES = 20
_SMALL = 12  # a header with no larger number may well be a hyperedge


class _Header(NamedTuple):
    sizes: dict[str, int]
    swapped: bool
    """Does the column come first?"""
    lists: dict[str, tuple[int, list[int]]]
    """The line and the columns of `puncture` and of `shorten`."""
    unknown: list[int]
    """The lines that say none of this."""
    length: int


def looks_like_pairs(start: Source, sample: list[list[str]], source: Source) -> bool:
    """Pairs alone are the edges of a graph. A header, parentheses or a constant value shows them to be entries."""
    if len(_PRINTED_PLACE.findall(start.text, 0, 2000)) > (len(sample) > 1):
        return True
    tokens = _tokens(Source(start.name, "\n".join(map(" ".join, (row[:50] for row in sample)))))
    header = _header(tokens)
    body = sample[header.length :]
    widths = [len(row) for row in body[1:]]
    if len(body) < 3 or widths[0] not in (2, 3) or widths.count(widths[0]) < 0.9 * len(widths):
        return False
    if not all(_INDEX_VALUE.fullmatch(cell) for row in body[1:3] for cell in row[:2]):
        return False
    repeats = any(len(set(row)) < len(row) for row in body[1:])
    like_a_graph = all(
        len(word) < 2 for row in sample[: header.length] for word in re.findall("[a-zA-Z]+", " ".join(row))
    )
    if header.length > len(header.unknown) and (repeats or not like_a_graph):  # a graph may have `n: 5` or `i j`
        return True
    constant = {cell for row in body[1:-1] for cell in row[2:]}
    if repeats and len(body) > 3 and len(constant) == 1 and NUMBER.fullmatch(one := min(constant)) and float(one) == 1:
        return len({tuple(row) for row in body}) > 0.9 * len(body)
    if len(body[0]) != 3 or (widths[0] == 3 and not repeats) or len(body) < 7 or not "".join(body[0]).isdecimal():
        return False
    whole = _tokens(source).part(header.length)
    return whole.lines.values.min() >= 0 and _counts_entries(whole, exactly=True)


def read_pairs(source: Source, grid: Grid | None = None) -> Matrix:
    """Each line is `row column`, or `row column value`. With a grid, each of its rows is."""
    tokens = _tokens(source if grid is None else Source(source.name, "\n".join(map(" ".join, grid.rows))))
    if grid is not None:
        tokens = Tokens(tokens.lines, np.array(grid.lines, np.int64)[tokens.numbers - 1], tokens.words)
    header = _header(tokens)
    for line in header.unknown:
        source.warn("skipped as a title", line)
    sizes, body = dict(header.sizes), tokens.part(header.length)
    if not body:
        raise source.error("there is no pair of a row and a column here")
    _check_titles(source, tokens.part(0, header.length), body)
    if len(body) > 1 and (_counts_entries(body) or body.lines.sizes[0] != body.lines.sizes[1]):
        declared, body = integers(source, body.part(0, 1)).row(0), body.part(1)
        if len(declared) not in (2, 3):
            raise source.error("expected 'row column', or the sizes 'rows columns entries'", tokens.number(0))
        if (declared[0] < declared[1]) != (body.lines.row(0) and _largest(body, 0) < _largest(body, 1)):
            declared[:2] = declared[1::-1]
        sizes |= zip(("columns", "rows", "entries") if header.swapped else ("rows", "columns", "entries"), declared)
    if sizes.get("entries", len(body)) != len(body) and ":" not in body.words:
        raise source.error(f"the header declares {sizes['entries']} entries, but {len(body)} lines follow")
    rows, columns, values = _entries(source, body)
    rows, columns = (columns, rows) if header.swapped else (rows, columns)
    first = int(min(rows.min(), columns.min()) > 0)
    m, n = sizes.get("rows", int(rows.max()) + 1 - first), sizes.get("columns", int(columns.max()) + 1 - first)
    check_size(source, None, "rows", m)
    check_size(source, None, "columns", n)
    faults, declared_range = Faults(source, body.numbers), f"{m} rows and {n} columns, counted from {first}"
    outside = (rows - first >= m) | (columns - first >= n)
    faults.check(outside, lambda i: f"row {rows[i]}, column {columns[i]}, but the header declares {declared_range}")
    faults.check(repeated(paired(rows, columns, n + 1)), lambda i: f"row {rows[i]}, column {columns[i]} is given twice")
    faults.refuse()
    if ((values != 0) & (values != 1)).any():
        source.warn(NOT_BINARY)
    supports = Rows.grouped(columns[values != 0] - first, rows[values != 0] - first, m)
    return Matrix(n, supports, _punctured(source, header, first, n))


def looks_like_rows(source: Source, sample: list[list[int]]) -> bool:
    """Is the first line the sizes of a matrix with more columns than rows, too large to fit by chance?"""
    if len(sample) < 4 or len(sample[0]) != 2 or max(sample[0]) <= _SMALL or min(map(len, sample[1:])) < 3:
        return False
    if source.text.count("\n") < min(sample[0]) or max(map(max, sample[1:])) > max(sample[0]):
        return False
    tokens = tokenize(matrix_pieces(source.text))
    used = np.unique(tokens.part(1).lines.values)
    fills = len(used) >= 0.9 * max(sample[0]) and used[0] >= 0 and max(sample[0]) - 1 <= used[-1] <= max(sample[0])
    return len(tokens) - 1 == min(sample[0]) and bool(fills)


def read_rows(source: Source) -> Matrix:
    """The two sizes, in either order, and then the columns of each row. Zeros that end lines are padding."""
    tokens = matrix_tokens(source)
    lines, number = integers(source, tokens), tokens.number(0)
    sizes, body = lines.row(0) if lines else [], lines.part(min(1, len(lines)))
    if len(sizes) != 2 or len(body) not in sizes:
        raise source.error(f"expected the numbers of columns and of rows, of which {len(body)} follow", number)
    n = sizes[0] if sizes[1] == len(body) else sizes[1]
    check_size(source, number, "columns", n)
    if (body.values == n).any() and all(0 not in row[: len(row) - row.count(0)] for row in body):
        body = body.keeping(body.values != 0)
    first, faults, v = int(not (body.values == 0).any()), Faults(source, tokens.numbers[1:]), body.values
    outside = (v < first) | (v >= first + n)
    faults.check(outside, lambda i: f"column {v[i]}, but the columns are {first} to {first + n - 1}", body)
    faults.refuse()
    v = v.astype(np.int64)
    faults.check(repeated(paired(body.owners(), v, n + 1)), lambda i: f"column {v[i]} is listed twice", body)
    faults.refuse()
    return Matrix(n, body.with_values(v - first))


def _tokens(source: Source) -> Tokens:
    text = PROMPT.sub("#", source.text) if ">" in source.text else source.text
    return tokenize(piece.translate(_PUNCTUATION).replace("->", " ") for piece in matrix_pieces(text))


def _header(tokens: Tokens) -> _Header:
    """What the lines with words at the start say."""
    sizes: dict[str, int] = {}
    lists: dict[str, tuple[int, list[int]]] = {}
    unknown: list[int] = []
    is_titled, swapped, length = False, False, 0
    while length < _MOST_HEADER_LINES and has_word((words := tokens.line(length))[:2]):
        line, number, length = " ".join(words), int(tokens.numbers[length]), length + 1
        said = {what: int(match[1] or match[2]) for what, key in _KEYS.items() if (match := key.search(line))}
        if shape := _SHAPE.search(line):
            said |= {"rows": int(shape[1]), "columns": int(shape[2])}
        sizes |= said
        if titles := _TITLES.fullmatch(line):
            is_titled, swapped = True, bool(titles[1])
        elif listed := _COLUMN_LIST.fullmatch(line):
            lists[listed[1]] = number, [int(column[:18]) for column in listed[2].split()]
        elif not said and is_titled and len(words) < 4 and any(map(NUMBER.fullmatch, words)):
            return _Header(sizes, swapped, lists, unknown, length - 1)  # a damaged entry, which is no title
        elif not said and not re.match(r"[nm]ct:|<.*[sS]parse|Coords Values|\w+ =$", line):
            unknown.append(number)
    return _Header(sizes, swapped, lists, unknown, length)


def _check_titles(source: Source, header: Tokens, body: Tokens) -> None:
    """Refuse a table whose titles show that its columns are not just a row, a column and a value."""
    titles, line = header.line(len(header) - 1) if header else [], header.number(len(header) - 1) if header else None
    if len(titles) == 3 and re.search("shift|offset|circulant", titles[2], re.IGNORECASE):
        raise source.error(LISTED_SHIFTS, line)
    lines = body.lines
    if len(titles) == 2 < len(body) and (lines.sizes == 3).all() and (np.diff(lines.values[::3]) == 1).all():
        raise source.error("the first column has no title and only numbers the lines; remove it", line)


def _largest(body: Tokens, place: int) -> int:
    lines = body.lines
    return int(lines.values[lines.starts[:-1][lines.sizes > place] + place].max(initial=0))


def _counts_entries(tokens: Tokens, exactly: bool = False) -> bool:
    """Is the first line `rows columns entries` for the others, whose indices reach these sizes if `exactly`?"""
    head = tokens.lines.row(0)
    if len(head) != 3 or head[2] != len(tokens) - 1:
        return False
    spare = [size - used for size, used in zip(sorted(head[:2]), sorted(_largest(tokens.part(1), j) for j in (0, 1)))]
    return spare in ([0, 0], [1, 1]) if exactly else min(spare) >= 0


def _entries(source: Source, body: Tokens) -> tuple[Array, Array, Array]:
    def shown(index: int) -> str:
        return excerpt(" ".join(body.line(index)))

    if ":" in body.words and (gap := next((i for i in range(len(body)) if body.line(i) == [":", ":"]), None)):
        raise _shortened(source, body.number(gap))
    width = 3 if body.lines.sizes[0] > 2 else 2
    expected, faults = "row column value" if width == 3 else "row column", Faults(source, body.numbers)
    faults.check(body.lines.sizes != width, lambda i: f"expected '{expected}', not {shown(i)}")
    codes = body.lines.part(0, faults.sound_lines).values
    table = body.of_words(codes, _number, codes.astype(float)).reshape(-1, width)
    places = table[:, :2]
    wrong = np.isnan(table).any(axis=1) | ((places < 0) | (places > 1e15) | (places != np.floor(places))).any(axis=1)
    faults.check(wrong, lambda i: f"expected '{expected}' with whole indices from 0 or 1, not {shown(i)}")
    faults.refuse()
    rows, columns = places.astype(np.int64).T
    return rows, columns, table[:, 2] if width == 3 else np.ones(len(table))


def _number(word: str) -> float:
    return float(word) if NUMBER.fullmatch(word) else {"true": 1.0, "false": 0.0}.get(word.lower(), np.nan)


def _shortened(source: Source, line: int | None) -> InputError:
    return source.error("SciPy shortened this print, so entries are missing; use scipy.sparse.save_npz", line)


def _punctured(source: Source, header: _Header, first: int, n: int) -> tuple[int, ...]:
    for what, (line, columns) in header.lists.items():
        if outside := [column for column in columns if not first <= column < first + n]:
            raise source.error(f"column {outside[0]}, but the columns are {first} to {first + n - 1}", line)
        if columns:
            option = "--punctured file" if what == "puncture" else "--shortened"
            source.warn(f"this line {what}s {len(columns)} columns; they are ordinary elements without {option}", line)
    return tuple(sorted({column - first for column in header.lists.get("puncture", (0, []))[1]}))
