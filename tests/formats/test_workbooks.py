"""Cells of a workbook that show nothing."""

import re
import zipfile

import openpyxl
import pytest

import coatom
from coatom.formats.content import read_content
from coatom.formats.hypergraphs.stored.sheets import sheet_text

MATRIX = [[1, 1, 0], [0, 1, 1]]


def workbook(path, cell, value):
    book = openpyxl.Workbook()
    for row in MATRIX:
        book.active.append(row)
    book.active[cell], book.active[cell].font = value, openpyxl.styles.Font(bold=True)
    book.save(path)
    return path


@pytest.mark.parametrize("value", [None, " "])
def test_an_empty_cell_far_away_adds_nothing(tmp_path, value):
    assert sheet_text(read_content(workbook(tmp_path / "a.xlsx", "XFD1048576", value)), None) == "1,1,0\n0,1,1\n"


def test_a_formula_whose_saved_value_is_the_empty_text(tmp_path):
    unsaved = workbook(tmp_path / "unsaved.xlsx", "D1", '=IF(A1,"","x")')
    with pytest.raises(coatom.InputError, match="formula without a value"):
        coatom.read(unsaved)
    with zipfile.ZipFile(unsaved) as old, zipfile.ZipFile(tmp_path / "saved.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(b'<c r="D1"', b'<c r="D1" t="str"', old.read(name)))
    assert coatom.read(tmp_path / "saved.xlsx") == coatom.Hypergraph.from_matrix(MATRIX)
