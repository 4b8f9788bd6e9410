"""An option that is given twice. The values of a SET option add up. Of any other, the last counts, with a warning."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import click

from ..core.errors import InputWarning
from .files import SET, SET_OR_FILE

Parse = Callable[[click.Context, list[str]], list[str]]


def minding_repeats(parse: Parse) -> Parse:
    """A command's `parse_args`, after which a SET option has a tuple of texts, or None."""

    def parse_and_mind(context: click.Context, words: list[str]) -> list[str]:
        rest = parse(context, words.copy())
        given = _every_value(context.command, words)
        for option in _options_of(context.command):
            name, values = option.name or "", given[option.opts[0]]
            if option.type in (SET, SET_OR_FILE):
                default = context.params[name]
                context.params[name] = tuple(dict.fromkeys(values)) or (None if default is None else (default,))
            elif option.secondary_opts and values and given[option.secondary_opts[0]]:
                last = option.opts[0] if context.params[name] else option.secondary_opts[0]
                _warn(f"both {option.opts[0]} and {option.secondary_opts[0]} are given; only {last} counts")
            elif not option.is_flag and len({_meaning(option, text, context) for text in values}) > 1:
                _warn(f"{max(option.opts, key=len)} is given different values; only the last, {values[-1]}, counts")
        return rest

    return parse_and_mind


def _options_of(command: click.Command) -> list[click.Option]:
    return [each for each in command.params if isinstance(each, click.Option)]


def _every_value(command: click.Command, words: Sequence[str]) -> dict[str, Any]:
    """By each option's first name: its texts, or how often the flag is given. Click itself keeps only the last."""
    twins = [
        click.Option(names, count=True) if option.is_flag else click.Option(names, multiple=True)
        for option in _options_of(command)
        for names in filter(None, (option.opts, option.secondary_opts))
    ]
    collector = click.Command(None, params=[*twins, click.Argument(["arguments"], nargs=-1)])
    found = collector.make_context(None, list(words)).params
    return {twin.opts[0]: found[twin.name or ""] for twin in twins}


def _meaning(option: click.Option, text: str, context: click.Context) -> object:
    """So that 5 and 5.0 seconds are one value."""
    with suppress(click.BadParameter):
        return option.type.convert(text, option, context)
    return text


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
