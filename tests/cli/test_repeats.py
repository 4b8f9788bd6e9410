"""An option that is given twice: SET options add up, and any other draws a warning."""

import json
from pathlib import Path

import click
import pytest

from coatom.cli.files import SET, SET_OR_FILE
from coatom.cli.options import SIZE
from tests.launcher import ROOT

HAMMING = ROOT / "instances/hamming7.alist"


def answer(shell, line):
    status, out, err = shell(f"{line} --json")
    assert "warning" not in err
    return status, {key: value for key, value in json.loads(out).items() if key != "seconds"}


@pytest.mark.parametrize(
    "line",
    [
        "minimum {} --punctured",
        "spectrum {} --max-size 4 --shortened",
        "enumerate {} --count --shortened",
        "extend {} --in-coatom",
        "extend {} --in-stopping-set",
        "closure {} --of",
        "check {} --stopping-set",
        "check {} --coatom",
        "reduce split {} -o out --in-coatom",
    ],
)
def test_sets_add_up(shell, line):
    line, option = line.format(HAMMING), line.split()[-1]
    assert answer(shell, f"{line} 1 {option} 2 {option}=5") == answer(shell, f"{line} 1,2,5")
    assert answer(shell, f"{line} 5") != answer(shell, f"{line} 1,2,5")


def test_files_and_the_files_own_pattern_add_up(shell):
    Path("code.qc").write_text("3 1 2\n0 1 0\n0 1 1\n")
    Path("more").write_text("4\n")
    out = shell("minimum code.qc --punctured file --punctured @more --punctured 6 --json")[1]
    assert json.loads(out)["punctured"] == [1, 2, 4, 6]
    assert shell("minimum code.qc --shortened @more --shortened 1 --certificate more")[0] == 2


def test_verify_compares_the_whole_set(shell):
    assert shell(f"minimum {HAMMING} --punctured 1,2 --certificate c")[0] == 0
    assert shell(f"verify {HAMMING} c --punctured 1 --punctured 2")[0] == 0
    assert shell(f"verify {HAMMING} c --punctured 3 --punctured 1,2")[0] == 1


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ("--max-size 3 --max-size 4", "--max-size is given different values; only the last, 4, counts"),
        ("-o a --output b", "--output is given different values; only the last, b, counts"),
        ("--no-presolve --presolve", "only --presolve counts"),
        ("--threads x --threads 1", "--threads is given different values"),
        ("--time-limit 50 --time-limit 50.0 --count --count", None),
    ],
)
def test_other_options_warn(shell, options, warning):
    status, _, err = shell(f"enumerate {HAMMING} {options}")
    assert status == 0
    assert warning in err if warning else not err


def test_every_option_that_names_elements_adds_up(any_command):
    options = [each for each in any_command[1].params if isinstance(each, click.Option) and each.type is not SIZE]
    names_elements = [each.metavar in ("SET", "P", "A", "B") or each.name == "in_stopping_set" for each in options]
    assert [each.type in (SET, SET_OR_FILE) for each in options] == names_elements
