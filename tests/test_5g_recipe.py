"""The tutorial's recipe for 5G, on the standard's tables."""

import doctest
import json
import re
from pathlib import Path

import pytest

from coatom.cli.main import run

PAGE = (Path(__file__).resolve().parents[1] / "docs" / "tutorial-codes.md").read_text(encoding="utf-8")


@pytest.fixture
def options_5g():
    block = next(block for block in re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL) if "def options_5g" in block)
    names = {}
    exec("".join(each.source for each in doctest.DocTestParser().get_examples(block) if not each.want), names)
    return names["options_5g"]


@pytest.fixture
def answer(data, monkeypatch, capfd):
    def call(line):
        assert run([*line.split(), "--json"]) == 0
        return json.loads(capfd.readouterr().out)

    monkeypatch.chdir(data / "standards" / "nr")
    return call


@pytest.mark.parametrize(
    ("k", "e", "graph", "z"),
    [
        (40, 120, 2, 7),
        (192, 220, 2, 32),
        (193, 400, 2, 26),
        (300, 400, 1, 14),
        (500, 1000, 2, 64),
        (600, 1200, 2, 72),
        (720, 3600, 2, 72),
        (1056, 1120, 1, 48),
        (3840, 7680, 1, 176),
    ],
)
def test_the_code_has_k_bits_and_sends_e(k, e, graph, z, options_5g, answer):
    assert options_5g(k, e).startswith(f"5G_bg{graph}.csv --lift {z} ")
    figures = answer(f"info {options_5g(k, e)}")
    assert (figures["dimension"], figures["sent"], figures["rate"]) == (k, e, round(k / e, 4))


def test_the_distance_that_the_page_gives(options_5g, answer):
    assert f"coatom minimum {options_5g(500, 1000)}\n" in PAGE
    assert answer(f"minimum {options_5g(500, 1000)} --threads 1")["size"] == 18


@pytest.mark.parametrize("kind", ["", "--codewords"])
def test_the_unsent_block_rows_change_no_distance(kind, options_5g, answer):
    assert options_5g(12, 24) == "5G_bg2.csv --lift 2 --block-rows 8 --shortened 13..20 --punctured 1..4"
    whole = "5G_bg2.csv --lift 2 --shortened 13..20 --punctured 1..4,37..104"
    sizes = [answer(f"minimum {options} {kind} --threads 1")["size"] for options in (options_5g(12, 24), whole)]
    assert sizes[0] == sizes[1] > 0
