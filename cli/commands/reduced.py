"""`coatom reduce ask` and `coatom reduce back`: answers on a reduced instance, in the source's terms."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import click

from ... import extend, omitted
from ...core.errors import InputError
from ...core.files.origin import input_name, name_of
from ...core.hypergraph import Label
from ...core.labels import format_label
from ...core.support.words import counted
from ...formats.setlist import read_sets
from ...reduced import source_of
from ...reduction_folder import IN_COATOM, IN_STOPPING_SET, KNOWN, read_folder
from ...solver.engines.registry import ENGINES
from ..clock import if_unanswered, in_time
from ..files import INPUT
from ..options import json_option, list_argument, options_of_engines, read_list
from ..output.evidence import note_evidence
from ..output.exit_status import Exit, note
from ..output.render import decide, unknown_with


def _line(solution: list[Label]) -> str:
    return " ".join(map(format_label, solution)) or "{}"


@click.command()
@if_unanswered(unknown_with(solution=None))
@click.argument("out", type=INPUT)
@click.option("--omitted", "by_list", is_flag=True, help="Ask whether the list omits a set, not about P and N.")
@options_of_engines(ENGINES)
@json_option
def ask(out: str, by_list: bool, as_json: bool, **engine_settings: Any) -> int:
    """Answer a folder's question in the source's terms."""
    folder = in_time(read_folder, out)
    h = folder.target
    if by_list:
        if not Path(out, KNOWN).exists():
            raise InputError("this reduction carries no list, so --omitted does not apply", name_of(out))
        lines, known = read_list(Path(out, KNOWN), h)
        result, status = decide(omitted, h, known, **engine_settings)
    else:
        outside, inside = (
            frozenset().union(*read_list(Path(out, name), h)[1]) for name in (IN_COATOM, IN_STOPPING_SET)
        )
        result, status = decide(extend, h, outside, inside, **engine_settings)
    found = result.stopping_set if result.status == "yes" else None
    solution = None if found is None else source_of(folder, found)
    reason = result.reason
    if result.offending_index is not None:
        reason = f"{KNOWN}, line {lines[result.offending_index]} is not a minimal stopping set: {reason}"
    if as_json:
        chosen = None if found is None else [h.elements[v] for v in h.indices(found)]
        fields = {"status": result.status, "stopping_set": chosen, "engine": result.engine, "seconds": result.seconds}
        click.echo(json.dumps(fields | {"solution": solution} | ({"reason": reason} if reason else {})))
    elif found is not None:
        click.echo("yes: a set without a source" if solution is None else f"yes: {_line(solution)}")
    else:
        click.echo(result.status + (f": {reason}" if reason else ""))
    if not as_json:
        checked = "" if found is None else "; peeling confirms that its stopping set is minimal"
        unchecked = "the no" if result.status == "no" and result.offending_index is None else None
        note_evidence(f"from the engine {result.engine} in {result.seconds:.2f} s{checked}", unchecked)
    return status


@click.command()
@click.argument("out", type=INPUT)
@list_argument
@click.option("--coatoms", is_flag=True, help="LIST holds coatoms, not stopping sets.")
@json_option
def back(out: str, list_file: str, coatoms: bool, as_json: bool) -> int:
    """Map any solver's sets back into the source's terms.

    Prints one solution a line. Each set is checked first; one that has no source is skipped and counted.
    """
    folder = read_folder(out)
    solutions, skipped = [], 0
    for number, labels in read_sets(list_file, folder.target):
        try:
            solution = source_of(folder, folder.target.complement(labels) if coatoms else labels)
        except InputError as error:
            raise InputError(error.cause, input_name(list_file), number) from None
        if solution is None:
            skipped += 1
        else:
            solutions.append(solution)
    if as_json:
        click.echo(json.dumps({"solutions": solutions, "skipped": skipped}))
    else:
        click.echo("".join(_line(solution) + "\n" for solution in solutions), nl=False)
    if skipped:
        note(f"skipped {counted(skipped, 'set')} without a source")
    return Exit.ANSWERED
