"""Says how FILE was read, so that a misreading shows: on a terminal, in a verdict, and in the JSON object."""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import click

from ...core.files.origin import input_name
from .exit_status import note

_SENTENCE = f"{__name__}.sentence"
_SINGULAR = {"vertices": "vertex"}


def report_as_read(path: str, format: str, figures: Mapping[str, Any], words: Sequence[str] = ()) -> None:
    """Without `words`, each figure is a count, and its name is a plural."""
    words = words or [f"{n} {name if n != 1 else _SINGULAR.get(name, name[:-1])}" for name, n in figures.items()]
    sentence = f"read {input_name(path)} as {format}: {', '.join(words)}"
    click.get_current_context().meta.update({__name__: {"format": format, **figures}, _SENTENCE: sentence})
    if sys.stderr.isatty() and click.get_current_context().command.name != "verify":  # its verdict has the sentence
        note(sentence)


def as_read_sentence() -> str | None:
    """How the last file was read. Each sentence is given only once."""
    sentence: str | None = click.get_current_context().meta.pop(_SENTENCE, None)
    return sentence


def json_text(fields: Mapping[str, Any]) -> str:
    """A command's JSON object. It gains the field `input` once FILE has been read."""
    as_read = click.get_current_context().meta.get(__name__)
    return json.dumps({**fields, "input": as_read} if as_read else fields)
