"""The output of the commands that answer with one set: words or JSON, and a picture."""

from __future__ import annotations

import os
from collections.abc import Set
from typing import Any

import click

from ... import draw_set
from ...core.hypergraph import Hypergraph, Label
from ...core.results import Result
from .evidence import evidence_lines
from .exit_status import note
from .render import print_json, result_fields, result_lines


def print_result(
    hypergraph: Hypergraph,
    result: Result,
    as_json: bool,
    *,
    yes: str,
    no: str,
    unchecked: str | None = None,
    **extra: Any,
) -> None:
    """Print the result, with these words for a yes and a no, or as JSON with these extra fields.

    `unchecked` is what the answer claims on the engine's word alone.
    """
    if as_json:
        print_json(result_fields(hypergraph, result) | extra)
        return
    verdict, *details = result_lines(hypergraph, result, yes if result.status == "yes" else no)
    click.echo("\n".join([click.style(verdict, bold=True), *details, *evidence_lines(result, unchecked)]))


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
