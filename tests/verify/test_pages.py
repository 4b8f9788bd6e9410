"""The manual's account of the checker is that of its source."""

import re

from tests.modules import ROOT

SOURCES = {path.relative_to(ROOT / "verify").as_posix(): path.read_text() for path in (ROOT / "verify").rglob("*.py")}


def test_what_you_trust_has_every_file_with_its_lines():
    section = (ROOT / "docs" / "certificates.md").read_text().partition("## What you trust")[2].partition("\n## ")[0]
    listed = {}
    for total, files in re.findall(r"^\|[^|]*\| ([\d,]+) \|(.*)\|$", section, re.MULTILINE):
        lines = {name: int(count) for name, count in re.findall(r"([\w/]+\.py) (\d+)", files)}
        assert int(total.replace(",", "")) == sum(lines.values())
        listed |= lines
    assert listed == {name: text.count("\n") for name, text in SOURCES.items()}


def test_each_rule_of_the_format_is_a_function_of_that_name():
    named = set(re.findall(r"\[`(\w+)`\](?!\()", (ROOT / "docs" / "certificate-format.md").read_text()))
    assert len(named) > 40
    assert named - set(re.findall(r"(?:def|class) (\w+)", "".join(SOURCES.values()))) == set()
