"""A sheet of an .xlsx workbook becomes the text of a CSV file, with a line for each row, and is then read as that."""

from __future__ import annotations

import io
import json
import re
import warnings
import zipfile
from collections import defaultdict
from typing import Any

from ....core.errors import InputError
from ....core.files.sizes import MAX_INCIDENCES, check_size, check_unpacked
from ....core.support.words import excerpt
from ...content import Content
from ..grids.grid import chosen_name

Cells = dict[tuple[int, int], Any]
"""By row and column, from 1."""


def is_workbook(content: Content) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(content.data)) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except (zipfile.BadZipFile, OSError, OverflowError, RuntimeError, ValueError):
        return b"[Content_Types].xml" in content.data or b"xl/" in content.data[:4096]


def sheet_text(content: Content, array: str | None) -> str:
    sheets = {name: cells for name, cells in _sheets(content, False).items() if cells}
    if not sheets:
        raise content.error("every sheet of this workbook is empty")
    name = chosen_name(content, dict.fromkeys(sheets, ()), array, "sheet")
    written = sheets[name]
    has_formulas = any(not isinstance(cell, int | float) and _is_formula(cell) for cell in written.values())
    values, lines = _sheets(content, True)[name] if has_formulas else written, defaultdict[int, dict[int, str]](dict)
    for line, column in written:
        if (value := values.get((line, column))) is None:
            cause = f"column {column} has a formula without a value; open the workbook in a spreadsheet and save it"
            raise content.error(cause, line)
        if not isinstance(value, str | int | float):
            raise content.error(f"column {column} holds a date or a time, {value}", line)
        if text := _cell_text(value):
            lines[line][column] = text
    used = {column for cells in lines.values() for column in cells}
    columns, height = range(min(used, default=1), max(used, default=1) + 1), max(lines, default=0)
    check_size(content, None, "cells", height * len(columns), MAX_INCIDENCES)
    texts = ["," * (len(columns) - 1) + "\n"] * height
    for line, cells in lines.items():
        texts[line - 1] = ",".join(cells.get(column, "") for column in columns) + "\n"
    return "".join(texts)


def _is_formula(cell: object) -> bool:
    return not isinstance(cell, str) or cell.startswith("=")


def _sheets(content: Content, computed: bool) -> dict[str, Cells]:
    """The cells of each sheet. A formula is given as it is written, or else as it was last `computed`."""
    try:
        import openpyxl
    except ImportError:
        cause = "reading an .xlsx workbook needs openpyxl: pip install 'coatom[xlsx]', or save the sheet as CSV"
        raise content.error(cause) from None
    try:
        with zipfile.ZipFile(io.BytesIO(content.data)) as archive:
            check_unpacked(content, sum(each.file_size for each in archive.infolist()), len(content.data))
        with warnings.catch_warnings(action="ignore"):  # they are about styles
            book = openpyxl.load_workbook(io.BytesIO(content.data), read_only=True, data_only=computed)
            return {sheet.title: _filled_cells(content, sheet) for sheet in book.worksheets}
    except (InputError, MemoryError):
        raise
    except Exception as error:  # zip, XML and openpyxl each fail in many ways
        raise content.error(f"this is no .xlsx workbook, or a damaged one ({excerpt(str(error))})") from None


def _filled_cells(content: Content, sheet: Any) -> Cells:
    """A cell that is only formatted is left out, since it may lie a million rows away."""
    sheet.reset_dimensions()  # some programs declare them wrongly
    cells, passed = {}, 0
    for row in filter(None, sheet.iter_rows()):
        check_size(content, None, "cells", passed := passed + len(row), MAX_INCIDENCES)
        for cell in row:
            if cell.value is not None:
                cells[cell.row, cell.column] = cell.value
            elif cell.data_type == "str":  # a formula whose saved value is the empty text
                cells[cell.row, cell.column] = ""
    return cells


def _cell_text(value: str | float) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    text = " ".join(str(value).split())
    needs_quotes = re.search(r'[\s,;"#{}]', text) and not text.startswith("#")  # a comment or an error stays one
    return json.dumps(text, ensure_ascii=False) if needs_quotes else text
