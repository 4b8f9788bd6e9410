"""Every command says how it read FILE, and the options for reading reach all of them."""

import json
import shlex
import sys
from pathlib import Path

import pytest

import coatom
from coatom.cli.main import run

FILES = {"base.txt": "0 -1 1 2\n1 2 -1 0\n", "k4.g6": "C~\n", "rules.txt": "a b -> c\n", "triples.txt": "a b c\n"}
LIFTED = {"format": "qc", "columns": 12, "rows": 6, "column_weights": [1, 2], "row_weights": [3, 3]}
ON_A_MATRIX = [
    "info",
    "minimum",
    "extend",
    "enumerate",
    "enumerate --count",
    "spectrum --max-size 2",
    "transversals",
    "reduce split -o out",
    "reduce transversal -o out",
]


@pytest.fixture(autouse=True)
def files(shell):
    for name, text in FILES.items():
        Path(name).write_text(text)


@pytest.mark.parametrize("command", ON_A_MATRIX)
def test_json_says_how_the_matrix_was_read(shell, command):
    status, out, notes = shell(f"{command} base.txt --lift 3 --json")
    assert (status, json.loads(out)["input"], notes) == (0, LIFTED, "")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("minimum base.txt --lift 3", "base.txt as qc: 12 columns, 6 rows, column weight 1 to 2, row weight 3"),
        ("convert base.txt out.alist --lift 3", "base.txt as qc: 12 columns, 6 rows"),
        ("export minimum base.txt --lift 3 --at-most 2 -o out.cnf", "base.txt as qc: 12 columns"),
        ("cycles k4.g6", "k4.g6 as graph6: 4 vertices, 6 edges"),
        ("models rules.txt", "rules.txt as implications: 3 variables, 1 clause\n"),
        ("reduce kss triples.txt -o out", "triples.txt as triples: 3 variables, 1 clause\n"),
    ],
)
def test_only_a_terminal_is_told(shell, monkeypatch, line, words):
    status, _, notes = shell(line.replace(" out", " first"))
    assert (status, notes) == (0, "")
    monkeypatch.setenv("TERM", "dumb")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert f"read {words}" in shell(line)[2]


def test_a_file_without_rows_has_no_row_weights(shell):
    Path("empty.txt").write_text("# elements: a\n")
    as_read = json.loads(shell("info empty.txt --json")[1])["input"]
    assert (as_read["rows"], as_read["column_weights"], as_read["row_weights"]) == (0, [0, 0], None)


def test_the_printed_verify_command_reads_the_file_alike(shell):
    out = shell("minimum base.txt --lift 3 --lift-from 4 --certificate proof.zip")[1]
    words = shlex.split(out.partition("check it with: coatom ")[2])
    assert words == ["verify", "base.txt", "proof.zip", "--lift", "3", "--lift-from", "4"]
    assert run(words) == 0


def test_an_option_for_matrices_is_never_ignored(shell):
    Path("folder").mkdir()
    assert "--lift describes a file, not a benchmark folder" in shell("verify folder --lift 3")[2]
    assert "--array applies to matrices, not to edges" in shell("convert k4.g6 - --to edges --array H")[2]


@pytest.mark.parametrize("command", ["info pairs.txt", "convert pairs.txt out.alist", "reduce split pairs.txt -o out"])
def test_a_format_that_is_only_read_can_be_named(shell, command):
    Path("pairs.txt").write_text("1 1\n1 2\n2 2\n2 3\n")
    assert shell(f"{command} --format pairs")[0] == 0


def test_crosscheck_takes_no_row_of_bits_for_labels():
    h = coatom.Hypergraph([[0, 1, 2, 3, 4]])
    with pytest.raises(coatom.InputError, match="the set at index 0 of the list"):
        coatom.crosscheck(h, against=[[0, 0, 0, 1, 1]])


def test_a_verdict_says_how_the_instance_was_read(shell):
    shell("minimum base.txt --lift 3 --certificate proof.zip")
    for options, word, sizes in (("--lift 3", "proved", "12 columns, 6 rows"), ("--lift 4", "failed", "16 columns")):
        first, second, *_ = shell(f"verify base.txt proof.zip {options}")[1].splitlines()
        assert first.startswith(word)
        assert second.startswith(f"  read base.txt as qc: {sizes}")


def test_a_pattern_that_is_used_draws_no_warning(shell):
    Path("sent.qc").write_text("4 2 3\n0 -1 1 2\n1 0 -1 0\n1 1 0 1\n")
    assert "punctures 3 columns" in shell("minimum sent.qc")[2]
    assert shell("minimum sent.qc --punctured file")[::2] == (0, "")
