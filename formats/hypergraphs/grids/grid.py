"""A *grid* is rows of cells as they are written. Here a text without brackets becomes one: a table, or a display.

A *display* is what MATLAB, Octave and R show at their prompts. It may name the matrix, and folds a wide one.
"""

from __future__ import annotations

import csv
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import gcd
from typing import NamedTuple

from ....core.files.origin import Origin
from ....core.support.words import excerpt
from ...text import Source
from ...tokens import has_word, matrix_pieces

DISPLAYED_NAME = re.compile(r"^[ \t]*([A-Za-z_][\w.]*)[ \t]*=(?:[ \t]*$|[ \t]+\S+[ \t]*$(?=(?s:.*?)=[ \t]*$))", re.M)
PROMPT = re.compile(r"^[ \t]*(?:>>>?(?= |$)|(?:sage:|gap>|julia>|octave:\d+>|In \[\d+\]:|Out\[\d+\]:))", re.MULTILINE)

_BIT = re.compile(r"(1|-?0)(?:\.0*)?(?:e[-+]?0+)?|(true)|false", re.IGNORECASE)
_ELLIPSES = frozenset(("...", "\u2026", "\u22ef", "\u22ee", "\u22f1"))
_DECIMAL_COMMA = re.compile(r'(?<![^\s;"])(-?\d+),(0+(?:[eE][-+]?\d+)?)(?![^\s;"])')
_COMMA_IN_A_NUMBER = re.compile(r"\d,\d")
_FOLD = re.compile(r"\s*(?:Columns? (\d+)(?: (?:through|to|and) \d+)?:?|\[,(\d+)\](?:\s+\[,\d+\])*)\s*")
_FRAME = re.compile(  # a rule of Markdown, LaTeX around the rows, or the class of a displayed matrix
    r"\s*(?:\|?(?:\s*:?-{3,}:?\s*\|)+(?:\s*:?-+:?)?|[^&]*\\(?:begin|end)\{[^&]*|\\hline|-{4,}[-+]*|\$\$?|\\[\[\]]"
    r"|\d+[x\u00d7]\d+ (?:\w+ (?:array|matrix)|\w*Matrix\S*:))\s*"
)
_CONTINUED_ROW = re.compile(r"^([^;\n]*);[ \t]*\.\.\.[ \t]*$", re.MULTILINE)  # from the inside of a MATLAB literal
_TALL_BRACKETS = "".join(map(chr, range(0x239B, 0x23A7)))  # as SymPy draws them
_ROW_NUMBER_OF_R = re.compile(r"^\s*\[\d+,\]")


class Grid(NamedTuple):
    rows: list[list[str]]
    lines: list[int]
    """The line on which each row begins."""
    style: str = "table"
    """How it was written: as a `table`, in the brackets of a `list` or of a `matrix`, or as a matrix over a `field`."""


@lru_cache(maxsize=256)
def bit_of(cell: str) -> bool | None:
    """The value of a cell, or None if it is not a way to write 0 or 1."""
    match = _BIT.fullmatch(cell)
    return match and (match[1] == "1" or bool(match[2]))


def table_grids(source: Source) -> dict[str, Grid]:
    """The matrices of a display by their names, or else the one table under the empty name."""
    text = "".join(matrix_pieces(source.text))
    if "..." in text:
        text = _CONTINUED_ROW.sub(r"\1", text)
    if ">" in text:
        _refuse_two_outputs(source, text)
        text = "\n".join("" if PROMPT.match(line) else line for line in text.split("\n"))
    if "," in text and not _COMMA_IN_A_NUMBER.search(pointed := _DECIMAL_COMMA.sub(r"\1.\2", text)):
        text = pointed if any(len(_DECIMAL_COMMA.findall(line)) > 1 for line in text.split("\n", 9)[:9]) else text
    names = list(DISPLAYED_NAME.finditer(text)) if "=" in text else []
    if not names or text[: names[0].start()].strip():
        return {"": _table(source, text, 1)}
    grids: dict[str, Grid] = {}
    for name, end in zip(names, [*(each.start() for each in names[1:]), len(text)]):
        line = text.count("\n", 0, name.end()) + 1
        if name[1] in grids:
            raise source.error(f"{name[1]} is shown a second time; keep one", line)
        grids[name[1]] = _table(source, text[name.end() : end], line)
    return grids


def chosen_grid(origin: Origin, grids: dict[str, Grid], array: str | None) -> Grid:
    shapes = {name: (len(grid.rows), max(map(len, grid.rows), default=0)) for name, grid in grids.items()}
    return grids[chosen_name(origin, shapes, array)]


def chosen_name(origin: Origin, shapes: Mapping[str, Sequence[int]], array: str | None, kind: str = "array") -> str:
    """Which of a file's arrays is the matrix: `array`, or the only one, not counting scalars and vectors, or else H."""
    names = [name for name, shape in shapes.items() if len(shape) == 2 and min(shape) > 1] or list(shapes)
    listed = ", ".join(excerpt(name) if name else "one without a name" for name in names[:20])
    if not names:
        raise origin.error("there is no numeric matrix here")
    if array is not None:
        if not any(shapes):
            raise origin.error("--array chooses among named matrices, but this file has one matrix without a name")
        fields = [name for name in shapes if name.endswith(f".{array}") and kind == "array"]
        if array not in shapes and len(fields) != 1:
            raise origin.error(f"there is no {kind} {excerpt(array)} with a matrix here; the file has {listed}")
        return array if array in shapes else fields[0]
    chosen = names[0] if len(names) == 1 else "H"
    if chosen not in names:
        cause = f"there are several {kind}s here ({listed}); choose one with --array NAME"
        if {"hx", "hz"}.issubset(map(css_side_of, shapes)):
            cause += "; `coatom quantum` takes both matrices of a CSS code from one .npz or .mat file"
        raise origin.error(cause)
    if len(shapes) > 1:
        origin.warn(f"of the {len(shapes)} {kind}s here, {excerpt(chosen)} is read; --array NAME chooses")
    return chosen


def css_side_of(name: str) -> str | None:
    """Which matrix of a CSS code an array's name means, as `H_X` and `code.Hx` mean "hx"."""
    side = name.rpartition(".")[2].lower().replace("_", "")
    return side if side in ("hx", "hz") else None


def refuse_shortened(origin: Origin, cells: list[str], line: int) -> None:
    if not _ELLIPSES.isdisjoint(cells):
        cause = "this print was shortened with '...', as NumPy and pandas do with a large array, so entries are missing"
        raise origin.error(f"{cause}; save the matrix itself, as with numpy.save or numpy.savetxt", line)


def warn_of_a_gap(origin: Origin, first_lines: Sequence[int], last_lines: Sequence[int]) -> None:
    """Where no brackets or sizes hold the rows together, a break among adjacent ones may part two matrices."""
    after_a_gap = [line for line, previous in zip(first_lines[1:], last_lines) if line > previous + 1]
    if 0 < 2 * len(after_a_gap) < len(first_lines) - 1:
        origin.warn(
            "a second matrix may begin here, but all rows are read as one; if so, keep only one", after_a_gap[0]
        )


def _refuse_two_outputs(source: Source, text: str) -> None:
    """What a second command printed does not continue the rows above, so it needs a name of its own."""
    has_output, command = False, 0
    for number, line in enumerate(text.split("\n"), 1):
        if PROMPT.match(line):
            command = number
        elif line.strip():
            if has_output and command and not DISPLAYED_NAME.match(line) and "=" not in line:
                raise source.error("a second matrix begins here; keep only one", command)
            has_output, command = True, 0


def _table(source: Source, text: str, first_line: int) -> Grid:
    blocks, folds = [Grid([], [])], []
    lines = text.split("\n")
    for number, line in enumerate(_with_gaps_filled(text, lines), first_line):
        if fold := _FOLD.fullmatch(line):
            blocks.append(Grid([], []))
            folds.append((number, int(fold[1] or fold[2])))
        elif not _FRAME.fullmatch(line) and any(cells := _cells(line, "-" in text)):
            blocks[-1].rows.append(cells)
            blocks[-1].lines.append(number)
    if not folds:
        return blocks[0]
    for number in blocks[0].lines:
        source.warn("skipped as a title", number)
    whole = Grid([[] for _ in blocks[1].rows], blocks[1].lines)
    for (number, column), block in zip(folds, blocks[1:]):
        if len(block.rows) != len(whole.rows) or any(len(row) != column - 1 for row in whole.rows):
            raise source.error(f"the columns from {column} on do not continue the rows above", number)
        for row, more in zip(whole.rows, block.rows):
            row += more
    return whole


def _with_gaps_filled(text: str, lines: list[str]) -> list[str]:
    """A table of nothing but ones and blanks, in which the place of a 1 tells its column, gets separators."""
    if text.strip("1 \n") or "11" in text:
        return lines
    places = [[match.start() for match in re.finditer("1", line)] for line in lines]
    first = min((row[0] for row in places if row), default=0)
    step = gcd(*(place - first for row in places for place in row))
    return [",".join(line[first::step]) for line in lines] if step > 1 else lines


def _cells(line: str, has_dashes: bool) -> list[str]:
    """Empty cells are kept. But where dashes or negative numbers fill the gaps, several tabs only align."""
    line = _ROW_NUMBER_OF_R.sub("", line)
    bare = line.strip()
    if bare.strip(_TALL_BRACKETS) != bare or (bare.count("|") == 2 and bare[0] == bare[-1] == "|"):
        return bare[1:-1].split()
    if bare.startswith("|") and bare.endswith("|"):
        return [cell.strip() for cell in bare[1:-1].split("|")]
    if bare.endswith("\\\\") or (" & " in bare and all(len(cell.split()) == 1 for cell in bare.split("&"))):
        return [cell.strip() for cell in bare.removesuffix("\\\\").split("&")]
    unquoted = re.sub('"[^"]*"', "", line) if '"' in line else line
    separator = next((mark for mark in ";,\t" if mark in unquoted), None)
    if separator is None:
        cells = line.replace('"', "").split()
        return [cell for cell in cells if cell != "|"] if set(cells) == {"0", "1", "|"} else cells
    if separator == ";" and ";" not in bare.rstrip("; \t") and (bare.count(";") == 1 or "," in bare):
        return _cells(bare.rstrip("; \t"), has_dashes)  # a row that only ends in a semicolon
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:  # a cell of enormous length
        cells = line.split(separator)
    cells = [cell.strip() for cell in cells]
    if separator != ";" and not has_word(set(cells)):
        cells = [part for cell in cells for part in cell.split() or [""]]
    return [cell for cell in cells if cell] if separator == "\t" and has_dashes and not has_word(set(cells)) else cells
