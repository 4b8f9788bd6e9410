"""Says what gave an answer, and how far it was checked."""

from __future__ import annotations

import shlex
import sys

import click

from ...core.results import Result
from ..reading import HypergraphFile
from .exit_status import failed_writes, note


def evidence_lines(
    result: Result, unchecked: str | None, is_minimal: bool = True, checked: str | None = None
) -> list[str]:
    """`unchecked` is the part of a yes or no that the set does not show, if there is one. `checked` says what was
    checked of a set that is no stopping set or codeword.
    """
    lines = [f"engine: {result.engine}" + (f", {result.seconds:.2f} s" if sys.stdout.isatty() else "")]
    if result.stopping_set is not None and checked:
        lines.append(f"checked: {checked}")
    elif result.stopping_set is not None and result.codewords:
        lines.append("checked: the codeword meets every hyperedge evenly")
    elif result.stopping_set is not None and not is_minimal:
        lines.append("checked: no hyperedge meets the stopping set exactly once")
    elif result.stopping_set is not None:
        lines.append("checked: peeling confirms that the stopping set is minimal")
    if result.status == "unknown":
        return lines + partial_certificate_lines(result)
    if command := _verify_command():
        lines.append(f"certificate written; check it with: {command}")
    elif unchecked:
        lines.append(f"not checked: {_resting(unchecked)}")
    return lines


def partial_certificate_lines(result: Result) -> list[str]:
    if result.certified_up_to is None or failed_writes():
        return []
    return [f"certificate written, up to size {result.certified_up_to}; check it with: {_verify_command()}"]


def note_evidence(summary: str, unchecked: str | None) -> None:
    """For a command whose output is data: the same on standard error, and unasked only on a terminal."""
    if sys.stderr.isatty():
        note(summary)
    if command := _verify_command():
        note(f"certificate written; check it with: {command}")
    elif unchecked and sys.stderr.isatty():
        note(f"not checked: {_resting(unchecked)}")


def _resting(claim: str) -> str:
    given = click.get_current_context().params
    can_certify = "certificate" in given and not given.get("each")
    return f"{claim} rests on the engine" + ("; --certificate OUT proves it" if can_certify else "")


def _verify_command() -> str | None:
    given = click.get_current_context().params
    if given.get("certificate") is None or failed_writes():
        return None
    names = [given["file"], *filter(None, [given.get("second")]), given["certificate"]]
    words = ["coatom", "verify", *(f"./{name}" if name.startswith("-") and name != "-" else name for name in names)]
    return shlex.join(words + HypergraphFile.taken_from(dict(given)).options())
