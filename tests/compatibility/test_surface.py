"""Programs written against a release keep working: its names, signatures, flags, exit statuses and JSON fields."""

import dataclasses

import click
import pytest

from tests.compatibility import surface
from tests.compatibility.record import RELEASES, entries, facts_of_run, read_table

WIDER_DEFAULTS = {
    ("find_counterexample", "no longer: trials is 300"),
    ("find_counterexample", "no longer: max_elements is 10"),
}
"""With those, None was a wrong result for enumerators with common bugs. At least as many trials are still made."""


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_names_signatures_and_flags(release):
    now, then = surface.of_installed(), read_table(release / "surface.json")
    assert {"minimum", "Result", "Hypergraph.__init__", "coatom reduce back", "exit statuses"} <= set(then)
    assert {(name, each) for name in then for each in surface.breaks(then[name], now.get(name, []))} == WIDER_DEFAULTS


@pytest.mark.parametrize(("release", "line", "facts"), **entries("runs.json"))
def test_exit_status_and_json_fields(release, line, facts):
    assert surface.breaks(facts, facts_of_run(line, release)) == []


@pytest.mark.parametrize(
    ("changed", "is_break"),
    [
        (lambda a, b=1, *, c=2, d=3: None, False),
        (lambda a=0, b=1, c=2: None, False),
        (lambda a, b=1: None, True),
        (lambda a, b=2, *, c=2: None, True),
        (lambda a, *, b=1, c=2: None, True),
        (lambda a, /, b=1, *, c=2: None, True),
        (lambda x, b=1, *, c=2: None, True),
        (lambda a, d=3, b=1, *, c=2: None, True),
        (lambda a, b=1, *, c=2, d: None, True),
    ],
)
def test_what_breaks_a_function(changed, is_break):
    old = surface.of_function(lambda a, b=1, *, c=2: None)
    assert bool(surface.breaks(old, surface.of_function(changed))) == is_break


def test_what_breaks_a_class():
    def facts(*fields, bases=(ValueError,)):
        return surface.of_class("C", dataclasses.make_dataclass("C", fields, bases=bases))["C"]

    assert not surface.breaks(facts("a"), facts("a", "b"))
    assert surface.breaks(facts("a"), facts("b"))
    assert surface.breaks(facts("a"), facts("a", bases=(Exception,)))


def test_what_breaks_a_command():
    def facts(*more, flags=("-t", "--to"), choices="ab", default="a"):
        option = click.Option(flags, type=click.Choice(choices), default=default)
        return surface.of_command(click.Command("c", params=[option, *more]))["coatom"]

    assert not surface.breaks(facts(), facts(click.Option(["--new"]), choices="abc"))
    required = click.Option(["--new"], required=True)
    for changed in (facts(flags=["--to"]), facts(choices="a"), facts(default="b"), facts(required)):
        assert surface.breaks(facts(), changed)


def test_what_breaks_json():
    def breaks(new):
        return surface.breaks(list(surface.of_json({"status": "no", "rows": [{"n": 1}]})), list(surface.of_json(new)))

    assert not breaks({"status": "no", "rows": [{"n": 2, "m": 0}], "more": None})
    assert breaks({"status": "yes", "rows": [{"n": 1}]})
    assert breaks({"status": "no", "rows": [{"m": 1}]})
    assert breaks({"status": "no", "rows": [{"n": "1"}]})
