"""--punctured and --shortened: the options, and what the output says about them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence, Set
from functools import partial
from typing import Any

import click

from ..core.errors import InputError
from ..core.hypergraph import Hypergraph, Label
from ..formats.setlist import parse_set_or_file
from .files import SET_OR_FILE
from .options import Texts, read_set, stack
from .output.render import unknown_with
from .reading import files_punctured

puncturing_options = stack(
    click.option(
        "--punctured",
        type=SET_OR_FILE,
        metavar="SET",
        help="Columns that are always erased; no size counts them. Also @FILE, or `file` for FILE's own pattern.",
    ),
    click.option(
        "--shortened", type=SET_OR_FILE, metavar="SET", help="Columns that are known; no set holds them. Also @FILE."
    ),
)


def read_puncturing(hypergraph: Hypergraph, punctured: Texts, shortened: Texts) -> dict[str, Any]:
    """The library's keywords `punctured` and `shortened`, read under the time limit."""
    return {
        "punctured": read_set(hypergraph, punctured, "--punctured", partial(_parse_punctured, files_punctured())),
        "shortened": read_set(hypergraph, shortened, "--shortened"),
    }


def _parse_punctured(of_file: Sequence[Label], text: str, hypergraph: Hypergraph, option: str) -> Set[Label]:
    if text != "file" or text in hypergraph:
        return parse_set_or_file(text, hypergraph, option)
    if not of_file:
        raise InputError("--punctured file: this file punctures no column; name the columns, as in 1..16")
    return frozenset(of_file)


def unknown_if_punctured(**fields: Any) -> Callable[[str, Mapping[str, Any]], None]:
    """`unknown_with`. With --punctured, not even the size 0 is ruled out before the work begins."""
    lowered = fields | {name: fields[name] - 1 for name in ("lower_bound", "complete_up_to") if name in fields}
    return lambda reason, given: unknown_with(**fields if given["punctured"] is None else lowered)(reason, given)
