"""`coatom compile`."""

from __future__ import annotations

import click

from ...compiling import compile_checker, compile_kernels
from ...core.limits import Limits
from ..output.exit_status import Exit


@click.command("compile")
@click.option("--threads", type=int, metavar="N", help="Compilers to run at once (default: all cores).")
def compile_all(threads: int | None) -> int:
    """Compile all kernels and the checker, for an image or a cluster worker.

    Otherwise each is compiled the first time that it has real work. The machine code is cached for this kind of
    processor: the kernels in COATOM_CACHE_DIR, and the checker in NUMBA_CACHE_DIR, if those are set.

    \b
    Example:
      coatom compile
    """
    for name in compile_kernels(Limits.start(threads=threads)):
        click.echo(f"{name} is ready")
    compile_checker()
    click.echo("the checker is ready")
    return Exit.ANSWERED
