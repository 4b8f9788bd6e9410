"""The text files that Octave's `save` writes: for each variable its name, type and sizes, then its entries."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import prod
from typing import NamedTuple

import numpy as np

from ....core.support.rows import Array, Matrix, first_marked
from ....core.support.words import excerpt
from ...text import Source
from ..table import NUMBER, matrix_pieces
from ..tokens import tokenize
from .arrays import checked_shape, chosen_name, sparse_matrix

VARIABLE = re.compile(r"^[#%] name: (\S+)[ \t]*\n\s*[#%] type: (?:global )?(.*\S)", re.MULTILINE)

_SIZE = re.compile(r"^[#%] (rows|columns|nnz|length): (\d{1,18})[ \t]*$", re.MULTILINE)
_DIMENSIONS = re.compile(r"^[#%] ndims: \d+\s*\n((?:[ \t]*\d{1,18}\b)+)", re.MULTILINE)
_READ_TYPE = re.compile(r"(?:sparse )?(?:bool |float |u?int\d+ )?matrix")


class _Variable(NamedTuple):
    type: str
    shape: list[int]
    sizes: dict[str, int]
    text: str
    line: int


def read_octave(source: Source, array: str | None) -> Matrix | Array:
    """A sparse matrix, or a full array, which may hold shifts. A field is named as in `code.H`."""
    variables = dict(_matrices(source))
    name = chosen_name(source, {name: variable.shape for name, variable in variables.items()}, array)
    kind, dimensions, sizes, text, line = variables[name]
    if not _READ_TYPE.fullmatch(kind):
        raise source.error(f"{name} is a {kind}; save it as a full or sparse matrix of real numbers", line)
    m, n = shape = checked_shape(source, dimensions)
    tokens = tokenize(matrix_pieces(text))
    by_columns, is_sparse = bool(_DIMENSIONS.search(text)), kind.startswith("sparse")
    tokens = tokens.part(by_columns)
    height, width = (sizes.get("nnz", 0), 3) if is_sparse else (m * n, 1) if by_columns else (m, n)
    codes, numbers = tokens.lines.values, tokens.numbers + line - 1
    if (bad := first_marked(tokens.lines.sizes != width)) is not None:
        raise source.error(f"this line has {tokens.lines.sizes[bad]} numbers, not {width}", int(numbers[bad]))
    if len(tokens) != height:
        raise source.error(f"{name} should have {height} lines of entries, but {len(tokens)} follow", line)
    values = tokens.of_words(codes, lambda w: float(w) if NUMBER.fullmatch(w) else np.nan, codes.astype(float))
    wrong = np.isnan(values) | (is_sparse & (codes < 0) & (np.arange(len(codes)) % 3 < 2))
    if (bad := first_marked(wrong)) is not None:
        cause = f"expected an entry of {name}, not {excerpt(tokens.token(codes[bad]))}"
        raise source.error(cause, int(numbers[bad // width]))
    if is_sparse:
        return sparse_matrix(source, shape, codes[0::3] - 1, codes[1::3] - 1, values[2::3])
    return values.reshape(shape, order="F" if by_columns else "C")


def _matrices(source: Source) -> Iterator[tuple[str, _Variable]]:
    heads = list(VARIABLE.finditer(source.text))
    owners: list[str] = []  # for each value that a struct or a cell array still expects, what precedes its name
    line, counted = 1, 0
    for head, end in zip(heads, [*(each.start() for each in heads[1:]), len(source.text)]):
        line, counted = line + source.text.count("\n", counted, head.start()), head.start()
        name, text = (owners.pop() if owners else "") + head[1], source.text[head.start() : end]
        sizes = {key: int(size) for key, size in _SIZE.findall(text)}
        listed = _DIMENSIONS.search(text)
        shape = [*map(int, listed[1].split())] if listed else [sizes.get("rows", 0), sizes.get("columns", 0)]
        if head[2].endswith(("struct", "cell")):
            count = min(prod(shape) if head[2] == "cell" else sizes.get("length", 0), len(heads))
            owners += [f"{name}({i})" if head[2] == "cell" else f"{name}." for i in range(count, 0, -1)]
        elif head[2].endswith("matrix"):
            yield name.replace("<cell-element>", ""), _Variable(head[2], shape, sizes, text, line)
