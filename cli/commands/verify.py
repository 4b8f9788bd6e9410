"""`coatom verify`."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from ... import Verdict
from ...asked import Asked
from ...benchmarking.folder import INSTANCE, benchmark_folders, judged_folder
from ...certifying import also_asked, asked_of, judged
from ...core.errors import InputError, Undecided
from ...core.hypergraph import Hypergraph
from ...core.kinds import kind_of
from ...core.limits import Limits
from ...core.progress import CURRENT
from ...core.support.rows import Rows
from ...core.support.words import counted
from ...dimacs_output import DIMACS_SUFFIXES, DimacsOutput
from ...formats.hypergraphs.plain import Hyperedges
from ...proved import MOST_SHOWN
from ...quantum_certifying import is_quantum_certificate, judged_quantum
from ...solver.quantum_proof import first_matrix
from ...verify.kinds import TRAPPING
from ...verify.options import CHECKERS
from ..clock import if_unanswered, in_time, seconds_left, unanswered_if_stopped
from ..files import INPUT, SET_OR_FILE, Role, output_prefix
from ..options import SIZE, Texts, json_option, read_extension, read_list
from ..output.as_read import as_read_sentence
from ..output.exit_status import ADVICE, INTERRUPTED, Exit, despite_failed_writes
from ..output.render import print_json
from ..output.status import progress_line
from ..puncturing import read_puncturing
from ..reading import HypergraphFile, file_options, report_matrix
from .quantum import FORMATS

EXIT = {"yes": Exit.ANSWERED, "no": Exit.FAILED, "unknown": Exit.UNDECIDED}
WORD = {"yes": "proved", "no": "failed", "unknown": "unknown"}


@click.command()
@if_unanswered(lambda reason, given: _report(_unknown(reason), given["as_json"]))
@partial(file_options, formats=FORMATS)
@click.argument("certificate", type=Role(reads=lambda path, _: [path]), required=False)
@click.argument("last", type=Role(reads=lambda path, _: [path]), metavar="", required=False)
@click.option("--in-coatom", type=SET_OR_FILE, metavar="P", help="It must be about this P, or @FILE.")
@click.option("--in-stopping-set", type=SET_OR_FILE, metavar="N", help="It must be about this N, or @FILE.")
@click.option("--list", "list_file", type=INPUT, metavar="LIST", help="It must be about this list, in any order.")
@click.option("--coatoms", is_flag=True, help="LIST holds coatoms, not stopping sets.")
@click.option("--at-most", type=SIZE, metavar="K", help="It must be about minimum or an enumeration up to size K.")
@click.option("--all", "all_sets", is_flag=True, help="It must be about all nonempty stopping sets.")
@click.option("--codewords", is_flag=True, help="It must be about codewords.")
@click.option("--punctured", type=SET_OR_FILE, metavar="SET", help="It must have these columns punctured.")
@click.option("--shortened", type=SET_OR_FILE, metavar="SET", help="It must have these columns shortened.")
@click.option(
    "--checker", type=click.Choice(CHECKERS), default="compiled", help="plain uses the standard library alone."
)
@click.option("--threads", type=int, metavar="N", help="Threads of the compiled checker (default: all cores).")
@click.option(
    "--write-dimacs",
    type=output_prefix(*DIMACS_SUFFIXES),
    metavar="PREFIX",
    help="Also write PREFIX.cnf and PREFIX.drat, for another checker.",
)
@click.option("--time-limit", type=float, metavar="SECONDS", help='Answer "unknown" after this long.')
@json_option
def verify(
    file: HypergraphFile,
    certificate: str | None,
    last: str | None,
    in_coatom: Texts,
    in_stopping_set: Texts,
    list_file: str | None,
    coatoms: bool,
    at_most: int | None,
    all_sets: bool,
    codewords: bool,
    punctured: Texts,
    shortened: Texts,
    checker: str,
    threads: int | None,
    write_dimacs: str | None,
    time_limit: float | None,
    as_json: bool,
) -> int:
    """Check a certificate or a benchmark, without any solver.

    FILE is an instance, followed by its CERTIFICATE; or a folder of `coatom generate`; or a folder of such folders.
    A quantum code in two files is given as HX HZ CERTIFICATE.

    A certificate carries its own question. Give yours, and one about any other question fails. Once you give any
    part of it, a set that you leave out is empty.

    \b
    Examples:
      coatom minimum instances/golay23.alist --at-most 3 --certificate golay.zip
      coatom verify instances/golay23.alist golay.zip --at-most 3
      coatom verify instances/suite/easy-petersen-no
    """
    limits, dimacs = Limits.start(seconds_left(), threads), DimacsOutput(write_dimacs)
    parts = in_coatom, in_stopping_set, list_file, at_most, punctured, shortened
    is_asked = coatoms or all_sets or codewords or any(part is not None for part in parts)

    def ask(h: Hypergraph) -> Asked | None:
        outside = inside = None
        if in_coatom is not None or in_stopping_set is not None:
            outside, inside = read_extension(h, in_coatom, in_stopping_set)
        listed = None if list_file is None else read_list(list_file, h)[1]
        asked = asked_of(h, outside, inside, listed, coatoms, at_most, limits)
        sets = [None, None] if punctured is shortened is None else read_puncturing(h, punctured, shortened).values()
        return also_asked(asked, h, kind_of(not all_sets, codewords), *sets)

    def fields_of(verdict: Verdict) -> dict[str, Any]:
        return _fields(despite_failed_writes(lambda: dimacs.deliver(verdict)))

    def of_folder(folder: Path) -> dict[str, Any]:
        def report_and_ask(h: Hypergraph) -> Asked | None:
            if folder == Path(file.path):
                report_matrix(str(folder / INSTANCE), "plain", Hyperedges(Rows.of(h.incidence.edges), h.elements))
            return ask(h)

        try:
            with progress_line("verifying"):
                return fields_of(judged_folder(folder, report_and_ask, dimacs, limits, in_time, checker))
        except Undecided as limit:
            if str(limit) in (INTERRUPTED, *ADVICE):
                raise
            return _unknown(str(limit))

    with unanswered_if_stopped():
        if certificate is not None and (last is not None or is_quantum_certificate(certificate)):
            code = file.quantum(None if last is None else certificate)
            asked = ask(first_matrix(code))
            with progress_line():
                watched = replace(limits, progress=CURRENT.get())
                verdict = judged_quantum(code, last or certificate, asked, dimacs, watched, checker)
            return _report(fields_of(verdict), as_json, is_asked=True)
        if certificate is not None:
            h = file.hypergraph()
            asked = ask(h)
            with progress_line():
                watched = replace(limits, progress=CURRENT.get())
                verdict = judged(h, certificate, asked, dimacs, watched, checker)[0]
            return _report(fields_of(verdict), as_json, is_asked)
        if not os.path.isdir(file.path):
            cause = "this is no folder; give an instance and its certificate, or a benchmark folder"
            raise InputError(cause, file.path)
        file.require_no_options()
        folders = benchmark_folders(file.path)
        if folders == [Path(file.path)]:
            return _report(of_folder(folders[0]), as_json, is_asked)
        if write_dimacs or is_asked:
            raise InputError(f"{'--write-dimacs' if write_dimacs else 'a question'} needs a single benchmark")
        outcomes = []
        for folder in folders:
            outcomes.append({"folder": str(folder)} | of_folder(folder))
            if not as_json:
                click.echo(f"{folder}: {_text(outcomes[-1], is_asked=False)}")
    statuses = [each["status"] for each in outcomes]
    status = next(status for status in ("no", "unknown", "yes") if status in statuses)
    summary = f"{statuses.count('yes')} of {counted(len(statuses), 'benchmark')} verified"
    fields = {"status": status, "valid": status == "yes", "statement": summary, "steps": (), "benchmarks": outcomes}
    return _report(fields, as_json)


def _fields(verdict: Verdict) -> dict[str, Any]:
    """JSON has no pairs as keys, so counts of trapping sets become triples."""
    fields = {"status": "yes" if verdict else "no"} | vars(verdict)
    if verdict.question and verdict.question["kind"] in TRAPPING and verdict.counts is not None:
        fields["counts"] = [[a, b, count] for (a, b), count in verdict.counts.items()]
    return {name: value for name, value in fields.items() if name != "sides" or value is not None}


def _unknown(reason: str) -> dict[str, Any]:
    return _fields(Verdict(False, reason, (), 0)) | {"status": "unknown", "seconds": None}


def _text(fields: Mapping[str, Any], is_asked: bool) -> str:
    lines = [f"{WORD[fields['status']]}: {fields['statement']}"]
    if sentence := as_read_sentence():
        lines.append(f"  {sentence}")
    lines += (f"  checked: {step}" for step in fields["steps"])
    if fields["valid"] and not is_asked and (question := fields.get("question")):
        for name, option, is_hidden in (
            ("P", "--in-coatom", len(question["in_coatom"] or ()) > MOST_SHOWN),
            ("N", "--in-stopping-set", len(question["in_stopping_set"] or ()) > MOST_SHOWN),
            ("the list", "--list", question["list"]),
        ):
            if is_hidden:
                lines.append(f"  not shown in full: {name}; --json has it, and {option} compares it with yours")
    return "\n".join(lines)


def _report(fields: Mapping[str, Any], as_json: bool, is_asked: bool = False) -> Exit:
    if as_json:
        print_json(fields)
    else:
        click.echo(_text(fields, is_asked))
    return EXIT[fields["status"]]
