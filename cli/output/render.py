"""Answers as text or JSON on standard output."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping, Set
from itertools import filterfalse
from typing import Any

import click

from ...core.hypergraph import Hypergraph, Label
from ...core.kinds import kind_of
from ...core.labels import format_label
from ...core.results import Interrupted, Result
from ...core.support.words import counted
from ..clock import command_clock, unanswered_if_stopped, with_time_left
from .as_read import json_text
from .exit_status import Exit, despite_failed_writes, end_undecided
from .status import progress_line

LONGEST_BEST_SET_SHOWN = 200
LONGEST_COATOM_SHOWN = 40
CONFLICT_SETS = {"in_stopping_set": "N", "in_coatom": "P"}
NO_ENGINE = "none"
CANNOT_START = "decoding cannot start: the punctured elements alone hold a stopping set, so the stopping distance is 0"


def in_order(hypergraph: Hypergraph, labels: Set[Label]) -> list[Label]:
    """The set in the order of the file's elements."""
    return list(filter(labels.__contains__, hypergraph.elements))


def set_text(hypergraph: Hypergraph, labels: Set[Label]) -> str:
    """The set as a LIST or an option would give it."""
    return " ".join(map(format_label, in_order(hypergraph, labels))) or "{}"


def shown_set(hypergraph: Hypergraph, result: Result, labels: Set[Label]) -> str:
    """A set of a result. An undecided run spares a terminal its long ones."""
    is_hidden = result.status == "unknown" and len(labels) > LONGEST_BEST_SET_SHOWN and sys.stdout.isatty()
    return "not shown; --json has it" if is_hidden else set_text(hypergraph, labels)


def print_json(fields: Mapping[str, Any]) -> None:
    click.echo(json_text(fields))


def result_fields(hypergraph: Hypergraph, result: Result, is_minimal: bool = True) -> dict[str, Any]:
    """The JSON object of a result. Beyond the first four, only the fields that apply."""
    fields: dict[str, Any] = {
        "status": result.status,
        "stopping_set": None,
        "engine": result.engine,
        "seconds": round(result.seconds, 6),
    }
    if result.stopping_set is not None:
        fields["stopping_set"] = in_order(hypergraph, result.stopping_set)
    if result.stopping_set is not None and is_minimal:
        fields["coatom"] = list(filterfalse(result.stopping_set.__contains__, hypergraph.elements))
    for name in ("witness", "in_coatom", "in_stopping_set"):
        if (labels := getattr(result, name)) is not None:
            fields[name] = in_order(hypergraph, labels)
    if result.conflict is not None:
        fields["conflict"] = {name: in_order(hypergraph, labels) for name, labels in result.conflict.items()}
    if result.each is not None:
        fields["each"] = list(result.each.items())
    for name in (
        "size",
        "lower_bound",
        "upper_bound",
        "reason",
        "advice",
        "defect",
        "complete_up_to",
        "certified_up_to",
    ):
        if (value := getattr(result, name)) is not None:
            fields[name] = value
    if result.counts is not None:
        fields["counts"] = dict(sorted(result.counts.items()))
    if result.patterns is not None:
        fields["patterns"] = dict(sorted(result.patterns.items()))
    return fields | puncturing_fields(hypergraph, result.punctured, result.shortened, result.decoding_starts)


def puncturing_fields(
    hypergraph: Hypergraph, punctured: Set[Label] | None, shortened: Set[Label] | None, decoding_starts: bool | None
) -> dict[str, Any]:
    """The JSON fields of --punctured and --shortened; none without them."""
    fields: dict[str, Any] = {"punctured": in_order(hypergraph, punctured)} if punctured else {}
    fields |= {} if decoding_starts is None else {"decoding_starts": decoding_starts}
    return fields | ({"shortened": in_order(hypergraph, shortened)} if shortened else {})


def puncturing_lines(
    punctured: Set[Label] | None, shortened: Set[Label] | None, decoding_starts: bool | None
) -> list[str]:
    """The same in words."""
    lines = [] if decoding_starts is not False else [CANNOT_START]
    if punctured:
        lines.append(f"punctured: {counted(len(punctured), 'element')}, which a set may hold but no size counts")
    if shortened:
        lines.append(f"shortened: {counted(len(shortened), 'element')}, which no set holds")
    return lines


def question_lines(result: Result) -> list[str]:
    """What sets a result is about, where those are not all."""
    lines = puncturing_lines(result.punctured, result.shortened, result.decoding_starts)
    if result.in_stopping_set:
        lines.append(f"N: {counted(len(result.in_stopping_set), 'element')}, which every set holds")
    if result.in_coatom:
        lines.append(f"P: {counted(len(result.in_coatom), 'element')}, which no set holds")
    return lines


def result_lines(hypergraph: Hypergraph, result: Result, verdict: str, is_minimal: bool = True) -> list[str]:
    """The text of a result. `verdict` words a yes or a no, and `is_minimal` says whether its set has to be."""
    name = kind_of(codewords=bool(result.codewords)).short_noun
    lines = [f"unknown: {result.reason}" if result.status == "unknown" else verdict]
    lines += question_lines(result) + ([result.advice] if result.advice else [])
    if result.conflict is not None:
        lines.append("these parts of N and P are already a no, and none of their elements can be left out:")
        lines += [f"{name}: {set_text(hypergraph, result.conflict[key])}" for key, name in CONFLICT_SETS.items()]
    if result.witness:
        lines.append(f"witness: {set_text(hypergraph, result.witness)}")
    if result.stopping_set is not None:
        role = f"best {name} so far" if result.status == "unknown" else name
        unsent = f", {len(result.stopping_set & result.punctured)} of them punctured" if result.punctured else ""
        lines.append(f"{role} ({counted(len(result.stopping_set), 'element')}{unsent}): ")
        lines[-1] += shown_set(hypergraph, result, result.stopping_set)
    if result.stopping_set is not None and is_minimal and not result.codewords:
        size, shown = len(hypergraph.elements) - len(result.stopping_set), "all the other elements"
        if size <= LONGEST_COATOM_SHOWN:
            shown = set_text(hypergraph, hypergraph.complement(result.stopping_set))
        lines.append(f"coatom ({counted(size, 'element')}): {shown}")
    return lines


def bound_lines(result: Result) -> list[str]:
    """Of an undecided run. They come last, where a long set cannot push them off the screen."""
    is_restricted = result.in_coatom or result.in_stopping_set
    distance = "least size" if is_restricted else kind_of(codewords=bool(result.codewords)).distance_name
    bounds = {"lower": result.lower_bound, "upper": result.upper_bound} if result.status == "unknown" else {}
    return [f"{side} bound on the {distance}: {bound}" for side, bound in bounds.items() if bound is not None]


def decide(task: Callable[..., Result], *arguments: Any, **settings: Any) -> tuple[Result, Exit]:
    """Run the task in the time that is left, with its progress. Ctrl-C gives a result too: "unknown", with bounds."""
    with unanswered_if_stopped():
        try:
            with progress_line():
                result = despite_failed_writes(lambda: task(*arguments, **with_time_left(settings)))
        except Interrupted as interruption:
            result = interruption.result
    return result, end_undecided(result.reason) if result.status == "unknown" else Exit.ANSWERED


def unanswered_fields(reason: str) -> dict[str, Any]:
    """The JSON object of a command that has no part of an answer."""
    seconds = command_clock().seconds_used()
    return {"status": "unknown", "stopping_set": None, "engine": NO_ENGINE, "seconds": seconds, "reason": reason}


def unknown_with(**fields: Any) -> Callable[[str, Mapping[str, Any]], None]:
    """For `if_unanswered`: the reason in words, or as JSON with these further fields."""

    def report(reason: str, given: Mapping[str, Any]) -> None:
        click.echo(json_text(unanswered_fields(reason) | fields) if given["as_json"] else f"unknown: {reason}")

    return report
