"""What `crosscheck --program` adds to its report: the program's times, and the instance on which it fails."""

from __future__ import annotations

import shlex
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ... import Counterexample, CrossCheck
from ...converting import save
from ...core.errors import InputError
from ...core.files.atomic import require_writable
from ...core.files.origin import name_of
from ...core.support.words import counted
from ...formats.content import suffix_of
from ...formats.hypergraphs.plain import unnormalized
from ...formats.hypergraphs.reading import FORMATS
from ...formats.writing import FORMAT_OF_SUFFIX, hypergraph_bytes
from .render import in_order, set_text

COMMENT_SIGN = {"hgr": "c", "plain": "#"}
TOO_NARROW = "dense", "csv", "qc"
LONGEST_SHOWN = 2000
"""A longer instance is not printed."""
SHOWN_FAULTS = 5


def format_of_output(given: Mapping[str, Any]) -> str:
    """That of OUT's extension, or else the program's."""
    format: str = FORMAT_OF_SUFFIX.get(suffix_of(given["output"] or ""), given["program_format"])
    if format not in FORMATS:
        raise InputError(f"a hypergraph cannot be written as {format}", name_of(given["output"]))
    if format in TOO_NARROW and given["output"] is not None:
        raise InputError(f"{format} cannot hold every instance; let the name end in .hgr", name_of(given["output"]))
    require_writable(given["output"])
    return format


def _repeating(given: Mapping[str, Any], file: str, format: str) -> str:
    words = ["coatom", "crosscheck", f"./{file}" if file.startswith("-") and file != "-" else file, "--format", format]
    words += ["--program", given["program"], "--program-format", given["program_format"]]
    words += ["--coatoms"] if given["coatoms"] else []
    words += [] if given["max_size"] is None else ["--max-size", str(given["max_size"])]
    words += [] if given["instance_class"] == "any" else ["--instance-class", given["instance_class"]]
    return shlex.join(words)


def command_for(failure: Counterexample, given: Mapping[str, Any]) -> str | None:
    """The one that repeats the failure: on OUT, or else with the instance in the command if that is short."""
    if given["output"] is not None:
        return _repeating(given, given["output"], format_of_output(given))
    text = hypergraph_bytes(unnormalized(failure.hypergraph), "hgr", False, 1).decode().replace("\n", "\\n")
    return f"printf '{text}' | {_repeating(given, '-', 'hgr')}" if len(text) <= LONGEST_SHOWN else None


def save_failure(failure: Counterexample, given: Mapping[str, Any]) -> None:
    """The command goes last, as a comment, where a simple reader does not trip over it."""
    format = format_of_output(given)
    content = hypergraph_bytes(unnormalized(failure.hypergraph), format, False, 1)
    if format in COMMENT_SIGN:
        lines = (command_for(failure, given) or "").splitlines()
        content += "".join(f"{COMMENT_SIGN[format]} {line}\n" for line in lines).encode(errors="replace")
    save(content, given["output"])


def program_fields(report: CrossCheck, given: Mapping[str, Any]) -> dict[str, Any]:
    fields: dict[str, Any] = {"timings": list(map(asdict, report.timings)), "counterexample": None}
    if failure := report.counterexample:
        h = failure.hypergraph
        faults = [
            asdict(fault) | {"stopping_set": None if fault.stopping_set is None else in_order(h, fault.stopping_set)}
            for fault in failure.faults
        ]
        edges = [in_order(h, edge) for edge in h.edges]
        command = command_for(failure, given)
        fields["counterexample"] = {
            "elements": len(h.elements),
            "hyperedges": edges,
            "faults": faults,
            "command": command,
        }
    return fields


def timing_lines(report: CrossCheck, is_a_hunt: bool) -> list[str]:
    lines = []
    for timing in report.timings:
        first = "no set" if timing.first_set is None else f"first set after {timing.first_set:.4f} s"
        which = f"at worst, on up to {counted(timing.elements, 'element')}" if is_a_hunt else "the program"
        lines.append(f"{which}: {first}, longest delay {timing.longest_delay:.4f} s, total {timing.total:.4f} s")
    return lines


def failure_lines(failure: Counterexample, given: Mapping[str, Any], with_faults: bool) -> list[str]:
    h = failure.hypergraph
    lines = [f"it fails on {counted(len(h.elements), 'element')} and {counted(len(h.edges), 'hyperedge')}"]
    if h.edges and h.incidence_length <= LONGEST_SHOWN // 10:
        lines[0] += ": " + ", ".join(f"{{{set_text(h, edge)}}}" for edge in h.edges)
    lines += [f"  {fault}" for fault in failure.faults[:SHOWN_FAULTS]] if with_faults else []
    command = command_for(failure, given)
    return [*lines, f"repeat it with: {command}" if command else "-o OUT saves that instance"]
