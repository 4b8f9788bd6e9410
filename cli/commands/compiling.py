"""`coatom compile`."""

from __future__ import annotations

import click

from ...compiling import compile_kernels
from ...core.limits import Limits
from ..output.exit_status import Exit


@click.command("compile")
@click.option("--threads", type=int, metavar="N", help="Compilers to run at once (default: all cores).")
def compile_all(threads: int | None) -> int:
    """Compile all kernels now, for an image or a cluster worker.

    Otherwise each is compiled the first time that it has real work. The machine code is cached for this kind of
    processor, in COATOM_CACHE_DIR if that is set.

    \b
    Example:
      coatom compile
    """
    for name in compile_kernels(Limits.start(threads=threads)):
        click.echo(f"{name} is ready")
    return Exit.ANSWERED
