"""Says how FILE was read, so that a misreading shows: on a terminal's standard error, and in the JSON object."""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import click

from ...core.files.origin import input_name
from .exit_status import note

_SINGULAR = {"vertices": "vertex"}


def report_as_read(path: str, format: str, figures: Mapping[str, Any], words: Sequence[str] = ()) -> None:
    """Without `words`, each figure is a count, and its name is a plural."""
    click.get_current_context().meta[__name__] = {"format": format, **figures}
    if sys.stderr.isatty():
        words = words or [f"{n} {name if n != 1 else _SINGULAR.get(name, name[:-1])}" for name, n in figures.items()]
        note(f"read {input_name(path)} as {format}: {', '.join(words)}")


def json_text(fields: Mapping[str, Any]) -> str:
    """A command's JSON object. It gains the field `input` once FILE has been read."""
    as_read = click.get_current_context().meta.get(__name__)
    return json.dumps({**fields, "input": as_read} if as_read else fields)
