"""Sparse matrices without a banner that have an entry a line, perhaps under sizes, titles or keys.

Indices count from 0 if a 0 occurs among them, and otherwise from 1.
"""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from ....core.files.sizes import check_size
from ....core.support.rows import Matrix
from ...choice import STRICT, Fit
from ...tokens import NUMBER, Faults, Tokens, has_word, integers, matrix_pieces, tokenize
from ..file import InputFile, repeats
from ..grids.grid import PROMPT
from .entries import Entries, entries_of, matrix_of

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


class _Header(NamedTuple):
    sizes: dict[str, int]
    swapped: bool
    """Does the column come first?"""
    lists: dict[str, tuple[int, list[int]]]
    """The line and the columns of `puncture` and of `shorten`."""
    unknown: list[int]
    """The lines that say none of this."""
    length: int


def pairs_fit(file: InputFile) -> Fit | None:
    return STRICT if not file.has_brackets and file.suffix != ".qc" and _shows_entries(file) else None


def _shows_entries(file: InputFile) -> bool:
    """Pairs alone are the edges of a graph. A header, parentheses or a constant value shows them to be entries."""
    sample = file.words
    if len(_PRINTED_PLACE.findall(file.start.text, 0, 2000)) > (len(sample) > 1):
        return True
    header = _header(_tokens("\n".join(" ".join(row[:50]) for row in sample[: _MOST_HEADER_LINES + 1])))
    body = sample[header.length :]
    widths = [len(row) for row in body[1:]]
    if len(body) < 3 or widths[0] not in (2, 3) or widths.count(widths[0]) < 0.9 * len(widths):
        return False
    if not all(_INDEX_VALUE.fullmatch(cell) for row in body[1:3] for cell in row[:2]):
        return False
    has_repeats = any(map(repeats, body[1:]))
    like_a_graph = all(
        len(word) < 2 for row in sample[: header.length] for word in re.findall("[a-zA-Z]+", " ".join(row))
    )
    if header.length > len(header.unknown) and (has_repeats or not like_a_graph):  # a graph may have `n: 5` or `i j`
        return True
    constant = {cell for row in body[1:-1] for cell in row[2:]}
    if (
        has_repeats
        and len(body) > 3
        and len(constant) == 1
        and NUMBER.fullmatch(one := min(constant))
        and float(one) == 1
    ):
        return len(set(map(tuple, body))) > 0.9 * len(body) and body[0][:2] != ["3", str(len(body) - 1)]
    if len(body[0]) != 3 or (widths[0] == 3 and not has_repeats) or len(body) < 7 or not "".join(body[0]).isdecimal():
        return False
    whole = _tokens(file.source.text).part(header.length)
    return whole.lines.values.min() >= 0 and _counts_entries(whole, exactly=True)


def read_pairs(file: InputFile) -> Matrix:
    """Each line is `row column`, or `row column value`. In brackets, each row is."""
    tokens = file.tokens() if file.has_brackets or file.options.array else _tokens(file.source.text)
    header = _header(tokens)
    for line in header.unknown:
        file.warn("skipped as a title", line)
    sizes, body = dict(header.sizes), tokens.part(header.length)
    if not body:
        raise file.error("there is no pair of a row and a column here")
    _check_titles(file, tokens.part(0, header.length), body)
    if len(body) > 1 and (_counts_entries(body) or body.lines.sizes[0] != body.lines.sizes[1]):
        declared, body = integers(file, body.part(0, 1)).head(), body.part(1)
        if len(declared) not in (2, 3):
            raise file.error("expected 'row column', or the sizes 'rows columns entries'", tokens.number(0))
        if (declared[0] < declared[1]) != (body.lines.row(0) and _largest(body, 0) < _largest(body, 1)):
            declared[:2] = declared[1::-1]
        sizes |= zip(("columns", "rows", "entries") if header.swapped else ("rows", "columns", "entries"), declared)
    if ":" in body.words and (gap := next((i for i in range(len(body)) if body.line(i) == [":", ":"]), None)):
        cause = "SciPy shortened this print, so entries are missing; use scipy.sparse.save_npz"
        raise file.error(cause, body.number(gap))
    if sizes.get("entries", len(body)) != len(body):
        raise file.error(f"the header declares {sizes['entries']} entries, but {len(body)} lines follow")
    faults = Faults(file, body.numbers)
    rows, columns, values = entries_of(body, body.lines.sizes[0] > 2, faults)
    faults.refuse()
    rows, columns = (columns, rows) if header.swapped else (rows, columns)
    first = int(min(rows.min(), columns.min()) > 0)
    m, n = sizes.get("rows", int(rows.max()) + 1 - first), sizes.get("columns", int(columns.max()) + 1 - first)
    check_size(file, None, "rows", m)
    check_size(file, None, "columns", n)
    matrix = matrix_of(file, Entries(rows, columns, values), (m, n), first, faults)
    return matrix._replace(punctured=_punctured(file, header, first, n))


def _tokens(text: str) -> Tokens:
    text = PROMPT.sub("#", text) if ">" in text else text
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


def _check_titles(file: InputFile, header: Tokens, body: Tokens) -> None:
    """Refuse a table whose titles show that its columns are not just a row, a column and a value."""
    titles, line = header.line(len(header) - 1) if header else [], header.number(len(header) - 1) if header else None
    if len(titles) == 3 and re.search("shift|offset|circulant", titles[2], re.IGNORECASE):
        cause = "each line seems to be a block row, a block column and a shift; write the base matrix as a table"
        raise file.error(f"{cause}, with -1 for the zero block, and give --lift Z", line)
    lines = body.lines
    if len(titles) == 2 < len(body) and (lines.sizes == 3).all() and (np.diff(lines.values[::3]) == 1).all():
        raise file.error("the first column has no title and only numbers the lines; remove it", line)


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


def _punctured(file: InputFile, header: _Header, first: int, n: int) -> tuple[int, ...]:
    for what, (line, columns) in header.lists.items():
        if outside := [column for column in columns if not first <= column < first + n]:
            raise file.error(f"column {outside[0]}, but the columns are {first} to {first + n - 1}", line)
        if what == "puncture":
            file.warn_of_puncturing(len(columns), line)
        elif columns:
            file.warn(
                f"this line shortens {len(columns)} columns; they are ordinary elements without --shortened", line
            )
    return tuple(sorted({column - first for column in header.lists.get("puncture", (0, []))[1]}))
