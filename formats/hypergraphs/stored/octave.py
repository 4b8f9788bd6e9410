"""The text files that Octave's `save` writes: for each variable its name, type and sizes, then its entries."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import prod
from typing import NamedTuple

import numpy as np

from ....core.support.rows import Matrix, first_marked
from ....core.support.words import excerpt
from ...choice import MARKED, Fit
from ...text import Source
from ...tokens import matrix_pieces, tokenize
from ..file import SAMPLE_CHARACTERS, InputFile
from ..grids.grid import chosen_name
from .arrays import checked_shape, full_matrix, sparse_matrix

_VARIABLE = re.compile(r"^[#%] name: (\S+)[ \t]*\n\s*[#%] type: (?:global )?(.*\S)", re.MULTILINE)
_SIZE = re.compile(r"^[#%] (rows|columns|nnz|length): (\d{1,18})[ \t]*$", re.MULTILINE)
_DIMENSIONS = re.compile(r"^[#%] ndims: \d+\s*\n((?:[ \t]*\d{1,18}\b)+)", re.MULTILINE)
_READ_TYPE = re.compile(r"(?:sparse )?(?:bool |float |u?int\d+ )?matrix")


class _Variable(NamedTuple):
    type: str
    shape: list[int]
    sizes: dict[str, int]
    text: str
    line: int


def octave_fit(file: InputFile) -> Fit | None:
    return MARKED if _VARIABLE.search(file.source.text, 0, SAMPLE_CHARACTERS) else None


def read_octave(file: InputFile) -> Matrix:
    """A field is named as in `code.H`."""
    variables = dict(_matrices(file.source))
    name = chosen_name(file, {name: variable.shape for name, variable in variables.items()}, file.options.array)
    kind, dimensions, sizes, text, line = variables[name]
    if not _READ_TYPE.fullmatch(kind):
        raise file.error(f"{name} is a {kind}; save it as a full or sparse matrix of real numbers", line)
    m, n = shape = checked_shape(file, dimensions)
    tokens = tokenize(matrix_pieces(text))
    by_columns, is_sparse = bool(_DIMENSIONS.search(text)), kind.startswith("sparse")
    tokens = tokens.part(by_columns)
    height, width = (sizes.get("nnz", 0), 3) if is_sparse else (m * n, 1) if by_columns else (m, n)
    codes, numbers = tokens.lines.values, tokens.numbers + line - 1
    if (bad := first_marked(tokens.lines.sizes != width)) is not None:
        raise file.error(f"this line has {tokens.lines.sizes[bad]} numbers, not {width}", int(numbers[bad]))
    if len(tokens) != height:
        raise file.error(f"{name} should have {height} lines of entries, but {len(tokens)} follow", line)
    values = tokens.as_numbers(codes)
    wrong = np.isnan(values) | (is_sparse & (codes < 0) & (np.arange(len(codes)) % 3 < 2))
    if (bad := first_marked(wrong)) is not None:
        cause = f"expected an entry of {name}, not {excerpt(tokens.token(codes[bad]))}"
        raise file.error(cause, int(numbers[bad // width]))
    if is_sparse:
        return sparse_matrix(file, shape, codes[0::3] - 1, codes[1::3] - 1, values[2::3])
    return full_matrix(file, values.reshape(shape, order="F" if by_columns else "C"))


def _matrices(source: Source) -> Iterator[tuple[str, _Variable]]:
    heads = list(_VARIABLE.finditer(source.text))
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
