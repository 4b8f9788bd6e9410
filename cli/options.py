"""The arguments and options that several commands share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence, Set
from typing import Any

import click

from ..core.errors import InputError
from ..core.files.origin import FilePath, input_name
from ..core.hypergraph import Hypergraph, Label
from ..formats.setlist import parse_set_or_file, read_sets
from ..pictures.drawing import picture_format
from ..solver.engines.registry import GENERAL_ENGINES, SAT_SOLVERS
from .clock import in_time
from .files import CHECKPOINT, INPUT, NOT_A_PATH, OUTPUT, SET_OR_FILE

Callback = Callable[..., int]
Decorator = Callable[[Callback], Callback]
Texts = Sequence[str] | None
"""The values of a SET option, one for each time that it is given."""

SIZE = click.IntRange(min=0)

codewords_option = click.option(
    "--codewords", is_flag=True, help="Ask about nonzero codewords: the sets that meet every hyperedge evenly."
)
json_option: Decorator = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
certificate_option: Decorator = click.option(
    "--certificate", type=OUTPUT, metavar="OUT", help="Write a certificate of the answer, for `coatom verify`."
)
file_argument: Decorator = click.argument("file", type=INPUT)
list_argument: Decorator = click.argument("list_file", type=INPUT, metavar="LIST")


def stack(*decorators: Decorator) -> Decorator:
    def apply(command: Callback) -> Callback:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


extension_options = stack(
    click.option(
        "--in-coatom", type=SET_OR_FILE, default="{}", metavar="P", help="What the coatom must hold, or @FILE."
    ),
    click.option(
        "--in-stopping-set",
        type=SET_OR_FILE,
        default="{}",
        metavar="N",
        help="What the stopping set must hold, or @FILE.",
    ),
)


def options_of_engines(names: Iterable[str]) -> Decorator:
    """Each is named as the library's keyword, so a command takes `**engine_settings` and passes them on."""
    engines = ", ".join(["auto (default)", *names])
    return stack(
        click.option("--engine", type=NOT_A_PATH, default="auto", metavar="NAME", help=f"One of {engines}."),
        click.option(
            "--sat-solver", type=NOT_A_PATH, metavar="NAME", help=f"The PySAT back end: {', '.join(SAT_SOLVERS)}."
        ),
        click.option("--time-limit", type=float, metavar="SECONDS", help='Answer "unknown" after this long.'),
        click.option("--threads", type=int, metavar="N", help="Threads to use (default: all cores)."),
        click.option("--seed", type=int, default=0, metavar="N", help="The solvers' random seed (default: 0)."),
        click.option("--presolve/--no-presolve", default=True, help="Without it, sat and cpsat run their plain loops."),
    )


engine_options = options_of_engines(GENERAL_ENGINES)
scheduler_option: Decorator = click.option(
    "--scheduler", "client", type=NOT_A_PATH, metavar="ADDRESS", help="Run on the workers of this Dask scheduler."
)
long_run_options = stack(
    click.option("--checkpoint", type=CHECKPOINT, metavar="FILE", help="Save the search here, and resume from it."),
    scheduler_option,
)


def picture_option(name: str, shows: str) -> Decorator:
    """A picture that cannot be written is refused before the solving, not after it."""

    def checked(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
        if path is not None:
            picture_format(path)
        return path

    return click.option(name, type=OUTPUT, metavar="OUT", callback=checked, help=f"{shows}, as .svg, .png or .pdf.")


draw_option = picture_option("--draw", "Draw the set's Tanner subgraph")


def read_set(
    hypergraph: Hypergraph, texts: Texts, option: str, parse: Callable[..., Set[Label]] = parse_set_or_file
) -> frozenset[Label]:
    """All the elements that a SET option names, read under the time limit."""
    return in_time(lambda: frozenset().union(*(parse(text, hypergraph, option) for text in texts or ())))


def read_extension(hypergraph: Hypergraph, in_coatom: Texts, in_stopping_set: Texts) -> tuple[Set[Label], Set[Label]]:
    """P and N."""
    return read_set(hypergraph, in_coatom, "--in-coatom"), read_set(hypergraph, in_stopping_set, "--in-stopping-set")


def read_restriction(hypergraph: Hypergraph, in_coatom: Texts, in_stopping_set: Texts) -> dict[str, Any]:
    """P and N as the library's keywords."""
    return dict(zip(("in_coatom", "in_stopping_set"), read_extension(hypergraph, in_coatom, in_stopping_set)))


def read_list(
    path: FilePath, hypergraph: Hypergraph, coatoms: bool = False
) -> tuple[list[int], list[frozenset[Label]]]:
    """The line numbers and the stopping sets of a LIST, read under the time limit."""

    def lines_and_sets() -> tuple[list[int], list[frozenset[Label]]]:
        listed = read_sets(path, hypergraph)
        return [line for line, _ in listed], [hypergraph.complement(each) if coatoms else each for _, each in listed]

    return in_time(lines_and_sets)


def read_minimal_sets(list_file: str, hypergraph: Hypergraph, coatoms: bool) -> list[frozenset[Label]]:
    """A LIST of which every line must be a minimal stopping set, or a coatom."""
    from .. import check

    lines, known = read_list(list_file, hypergraph, coatoms)
    for line, labels in zip(lines, known):
        if (result := check(hypergraph, labels)).status == "no":
            cause = f"this is not a {'coatom' if coatoms else 'minimal stopping set'}: {result.reason}"
            raise InputError(cause, input_name(list_file), line)
    return known
