"""The output of the commands that answer with one set: words or JSON, and a picture."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Set
from typing import Any

import click

from ... import draw_set
from ...core.hypergraph import Hypergraph, Label
from ...core.results import Result
from ...core.support.words import counted
from .evidence import evidence_lines
from .exit_status import note
from .render import bound_lines, print_json, result_fields, result_lines, shown_set


def print_result(
    hypergraph: Hypergraph,
    result: Result,
    as_json: bool,
    *,
    yes: str,
    no: str,
    unchecked: str | None = None,
    is_minimal: bool = True,
    **extra: Any,
) -> None:
    """Print the result, with these words for a yes and a no, or as JSON with these extra fields.

    `unchecked` is what the answer claims on the engine's word alone.
    """
    if as_json:
        print_json(result_fields(hypergraph, result, is_minimal) | extra)
        return
    verdict, *details = result_lines(hypergraph, result, yes if result.status == "yes" else no, is_minimal)
    details += _each_lines(hypergraph, result, result.each) if result.each else []
    details += evidence_lines(result, unchecked, is_minimal) + bound_lines(result)
    click.echo("\n".join([click.style(verdict, bold=True), *details]))


def _each_lines(hypergraph: Hypergraph, result: Result, each: Mapping[Label, int | None]) -> list[str]:
    by_size: dict[int | None, set[Label]] = {}
    for label, size in each.items():
        by_size.setdefault(size, set()).add(label)
    lines = []
    for size in sorted(by_size, key=lambda size: math.inf if size is None else size):
        where = "in no such set" if size is None else f"smallest set of size {size}"
        labels = by_size[size]
        lines.append(f"{where} ({counted(len(labels), 'element')}): {shown_set(hypergraph, result, labels)}")
    open_elements = len(hypergraph.elements) - len(each)
    return lines + [f"not settled: {counted(open_elements, 'element')}"] * (open_elements > 0)


def draw_answer(
    hypergraph: Hypergraph, labels: Set[Label] | None, path: str | None, punctured: Set[Label] = frozenset()
) -> None:
    """Serve --draw. Call it after printing, so that a failure here cannot cost the answer."""
    if path is not None and labels:
        draw_set(hypergraph, labels, path, title=file_title(), punctured=punctured)
    elif path is not None:
        note(f"{path} was not written: there is no set to draw")


def file_title() -> str | None:
    file: str = click.get_current_context().params["file"]
    return None if file == "-" else os.path.basename(file)
