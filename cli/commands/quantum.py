"""`coatom quantum`."""

from __future__ import annotations

from functools import partial
from typing import Any

import click

from ... import Hypergraph, quantum_distance, write
from ...core.quantum import CssCode, ErrorModel
from ...core.results import Result
from ...core.support.words import counted
from ...formats.hypergraphs.reading import READ_FORMATS
from ...formats.quantum.reading import QUANTUM_FORMATS
from ...solver.numbering import canonical_positions
from ...solver.quantum_proof import first_matrix, instances_of
from ..clock import if_unanswered
from ..files import CHECKPOINTS_OF_SIDES, INPUT, output_prefix
from ..options import SIZE, certificate_option, engine_options, json_option, scheduler_option
from ..output.evidence import evidence_lines
from ..output.render import decide, print_json, result_fields, shown_set, unknown_with
from ..reading import HypergraphFile, file_options

FORMATS = tuple(dict.fromkeys(READ_FORMATS + QUANTUM_FORMATS))
HGR_SUFFIXES = ".first.hgr", ".second.hgr"


@click.command()
@if_unanswered(unknown_with(lower_bound=1, n=None, k=None, side=None, sides=None))
@partial(file_options, formats=FORMATS)
@click.argument("second", type=INPUT, metavar="[HZ]", required=False)
@click.option("--at-most", type=SIZE, metavar="K", help="Only ask whether a logical operator has weight at most K.")
@click.option(
    "--write-hgr",
    type=output_prefix(*HGR_SUFFIXES),
    metavar="PREFIX",
    help="Also write PREFIX.first.hgr and PREFIX.second.hgr, for the checker alone.",
)
@engine_options
@click.option("--checkpoint", type=CHECKPOINTS_OF_SIDES, metavar="FILE", help="Save the search here, and resume.")
@scheduler_option
@certificate_option
@json_option
def quantum(
    file: HypergraphFile,
    second: str | None,
    at_most: int | None,
    write_hgr: str | None,
    as_json: bool,
    **engine_settings: Any,
) -> int:
    """The distance of a CSS code or of a noisy circuit.

    FILE is HX, followed by HZ. Or it has both: an .npz or .mat, the JSON of the qLDPC challenge, or Pauli strings.
    Or it is a circuit or a detector error model of Stim. At a limit or Ctrl-C, prints the bounds and the best operator
    so far.

    \b
    Examples:
      coatom quantum instances/hamming7.alist instances/hamming7.alist
      coatom quantum instances/hamming7.alist instances/hamming7.alist --at-most 2 --certificate steane.zip
    """
    code = file.quantum(second)
    if write_hgr is not None:
        _write_matrices(code, write_hgr)
    result, status = decide(quantum_distance, code, at_most=at_most, **engine_settings)
    if as_json:
        print_json(_fields(first_matrix(code), result))
    else:
        verdict, *details = _lines(code, result, at_most)
        click.echo("\n".join([click.style(verdict, bold=True), *details]))
    return status


def _write_matrices(code: CssCode | ErrorModel, prefix: str) -> None:
    for instance, suffix in zip(instances_of(code, canonical_positions(first_matrix(code))), HGR_SUFFIXES):
        rows = ([v + 1 for v in edge] for edge in instance.edges)
        write(Hypergraph(rows, range(1, instance.n + 1)), prefix + suffix, "hgr")


def _fields(matrix: Hypergraph, result: Result) -> dict[str, Any]:
    fields = result_fields(matrix, result, is_minimal=False) | {"n": len(matrix.elements), "k": result.k}
    if result.sides is not None:
        sides = {name: result_fields(matrix, side, is_minimal=False) for name, side in result.sides.items()}
        fields |= {"side": result.side, "sides": sides}
    return fields | ({} if result.faults is None else {"faults": list(result.faults.items())})


def _range(result: Result) -> str:
    if result.upper_bound is None:
        return f"at least {result.lower_bound}"
    return f"{result.lower_bound}" + f" to {result.upper_bound}" * (result.lower_bound != result.upper_bound)


def _lines(code: CssCode | ErrorModel, result: Result, at_most: int | None) -> list[str]:
    matrix, noun = first_matrix(code), "logical operator" if isinstance(code, CssCode) else "logical error"
    n, k = len(matrix.elements), result.k or 0
    if result.status != "yes":
        lines = [f"{result.status}: {result.reason}"]
    elif at_most is not None:
        lines = [f"yes: a {noun} has weight at most {at_most}"]
    else:
        lines = [f"distance {result.size}" + (f": a [[{n},{k},{result.size}]] code" if result.sides else "")]
    lines.append(f"n = {n}, k = {k}" if result.sides else f"{counted(n, 'fault')}, {counted(k, 'observable')}")
    if result.stopping_set is not None:
        role = f"{result.side} {noun}" if result.side else noun
        role = f"lightest {role} so far" if result.status == "unknown" else role
        lines.append(f"{role} (weight {result.size}): {shown_set(matrix, result, result.stopping_set)}")
    lines += [f"  fault {label}: {text}" for label, text in (result.faults or {}).items()]
    unchecked = None if at_most is not None and result.status == "yes" else f"that no {noun} is lighter"
    checked = f"the {noun} violates no check, and " + (
        "is no sum of stabilizers" if result.sides else "flips an observable"
    )
    lines += evidence_lines(result, unchecked, checked=checked)
    lines += [f"distance of the side {name}: {_range(side)}" for name, side in (result.sides or {}).items()]
    return lines + [f"distance: {_range(result)}"] * (result.status == "unknown")
