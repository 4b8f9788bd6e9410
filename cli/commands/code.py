"""`coatom code`."""

from __future__ import annotations

import sys

import click

from ...converting import output_format, save
from ...core.errors import InputError
from ...formats.hypergraphs.plain import unnormalized
from ...formats.writing import hypergraph_bytes
from ...reductions.codes.named import CODES, code
from ..files import OUTPUT_OR_STDOUT
from ..options import SIZE
from ..output.exit_status import Exit

_BINARY = ("npy", "npz", "mat")
_FORMATS = ("plain", "hgr", "hif", "alist", "qc", "dense", "csv", "mtx", *_BINARY)


@click.command("code")
@click.argument("name", type=click.Choice(list(CODES)), metavar="NAME")
@click.argument("parameters", type=int, nargs=-1, metavar="[PARAMETERS]")
@click.argument("output", type=OUTPUT_OR_STDOUT, metavar="OUT")
@click.option("--to", type=click.Choice(_FORMATS), metavar="NAME", help="OUT's format, if its extension does not tell.")
@click.option("--seed", type=SIZE, metavar="S", help="Of a regular code (default: 0).")
def write_code(name: str, parameters: tuple[int, ...], output: str, to: str | None, seed: int | None) -> int:
    """Write a code that is built from its definition.

    OUT may be - or end in .gz, .bz2 or .xz. Its formats are those that `coatom convert` writes for hypergraphs.

    \b
    tanner [P [ROWS COLUMNS]]           circulants of a prime size; by default 31 3 5, the (155,64) code
    array Q ROWS                        ROWS by Q circulants of a prime size Q
    hamming R                           R checks and 2^R - 1 columns
    golay                               the (23,12) code, with 11 cyclic shifts as its checks
    margulis [P]                        2 (P^3 - P) columns for a prime P; by default 11, the (2640,1320) code
    regular N COLUMN_WEIGHT ROW_WEIGHT  a random matrix with N columns

    \b
    Examples:
      coatom code margulis margulis2640.alist
      coatom code regular 96 3 6 random.npz --seed 1
      coatom code array 7 3 - --to qc
    """
    if output.isdecimal():
        raise click.UsageError(f"OUT is missing after the parameters; a file named {output} is written ./{output}")
    to = output_format(output, to)
    if to not in _FORMATS:
        raise InputError(f"a code is not written as {to}; the formats are {', '.join(_FORMATS)}")
    if output == "-" and to in _BINARY and sys.stdout.isatty():
        raise InputError(f"{to} is binary, so it is not written to a terminal; name a file")
    data = hypergraph_bytes(unnormalized(code(name, *parameters, seed=seed)), to, renumber=True, first_column=1)
    if output == "-":
        click.echo(data, nl=False)
    else:
        save(data, output)
    return Exit.ANSWERED
