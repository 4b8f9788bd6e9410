"""The distance of a CSS code or of an error model: the least weight of a logical operator on any of its sides."""

from __future__ import annotations

import math
import os
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from .core.errors import InputError
from .core.files.atomic import ExtraOutput, require_separate_files, require_writable, second_side_path
from .core.files.origin import FilePath
from .core.hypergraph import Hypergraph, Label
from .core.incidence import Members
from .core.kinds import Kind
from .core.limits import Limits
from .core.logical import logical_basis, logical_kind
from .core.objects.arguments import optional_size
from .core.quantum import CssCode, ErrorModel
from .core.question import Question
from .core.relevant_detectors import relevant_faults
from .core.results import Interrupted, Result
from .core.tuning import TUNING
from .enumerate.search.swap import find_swap
from .solver.checking import verified
from .solver.options import Options
from .tasks import minimum_of

LEAST_PREPARING_SECONDS = 0.5
"""Under any limit a small code gets its k. If a large one does not in time, that is `Undecided`."""


class Side(NamedTuple):
    checks: Hypergraph
    kind: Kind


def read_quantum(
    path: FilePath,
    hz: FilePath | None = None,
    format: str | None = None,
    *,
    transpose: bool = False,
    lift: int | None = None,
    first_column: int = 0,
) -> CssCode | ErrorModel:
    """A CSS code from the files of HX and HZ or from one with both, or the error model of a file of Stim.

    The keywords are those of `read`, and apply to both matrices. The challenge's JSON numbers its qubits from 0.
    """
    from .core.lifting.base_matrices import Lifting
    from .formats.hypergraphs.file import Options as ReadingOptions
    from .formats.quantum import reading

    return reading.read_quantum(path, hz, ReadingOptions(format, transpose, Lifting(lift)), first_column).code


def quantum_distance(
    code: Any,
    hz: Any = None,
    at_most: int | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    *,
    threads: int | None = None,
    seed: int = 0,
    sat_solver: str | None = None,
    presolve: bool = True,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    client: Any = None,
) -> Result:
    """A lightest logical operator, whose weight is the distance; or, with `at_most`, any that light.

    Give the matrices HX and HZ, or one `CssCode`, `ErrorModel`, `stim.Circuit` or `stim.DetectorErrorModel`. The
    operator is the result's `stopping_set`. For a code, the result also has `k`, the operator's `side`, and in `sides`
    a result for "X" and one for "Z". For an error model it has `faults`, a line for each fault of the operator.

    >>> result = quantum_distance([[1, 1, 1, 1]], [[1, 1, 1, 1]])
    >>> result.k, result.size, result.sides["Z"].size
    (2, 2, 2)
    """
    started, limits = time.perf_counter(), Limits.start(time_limit, threads, seed)
    code, at_most = quantum_input(code, hz), optional_size(at_most)
    options = Options(engine, limits, sat_solver, presolve, None, checkpoint, client)
    second = checkpoint and second_side_path(checkpoint)
    require_separate_files(checkpoint=checkpoint, certificate=certificate, **{"its side Z": second})
    require_writable(certificate)
    sides = _sides_of(code, limits)
    swap = find_swap(code.hx.incidence, code.hz.incidence, limits) if isinstance(code, CssCode) else None
    with tempfile.TemporaryDirectory(prefix="coatom-") as folder:
        asked = {"X": sides["X"]} if swap else sides
        proofs = {name: Path(folder, f"{name}.zip") for name in asked} if certificate is not None else {}
        results, is_interrupted = _in_turns(asked, at_most, options, Path(folder), proofs)
        if swap:
            results["Z"] = _swapped(results["X"], sides["Z"], swap)
        result = _combined(code, sides, results, at_most, time.perf_counter() - started)
        output = ExtraOutput()
        if certificate is not None:
            from .solver.quantum_proof import write_quantum_certificate

            with output.writing():
                is_partial = result.status == "unknown"
                searched = next(iter(sides.values())).checks
                size = write_quantum_certificate(certificate, code, at_most, proofs, swap, searched, is_partial)
                result = replace(result, certified_up_to=size) if is_partial else result
    if is_interrupted:
        raise Interrupted(result)
    return output.deliver(result)


def quantum_input(code: Any, hz: Any = None) -> CssCode | ErrorModel:
    if hz is not None:
        return CssCode.of(code, hz)
    if isinstance(code, CssCode | ErrorModel):
        return code
    if type(code).__module__.partition(".")[0] == "stim":
        return ErrorModel.of(code)
    raise InputError("give the two matrices HX and HZ, a CssCode, an ErrorModel, or a circuit or error model of Stim")


def _sides_of(code: CssCode | ErrorModel, limits: Limits) -> dict[str, Side]:
    """An X operator commutes with the Z checks, and is logical unless it commutes with all logical Z operators."""
    sides, limits = {}, replace(limits, deadline=max(limits.deadline, time.monotonic() + LEAST_PREPARING_SECONDS))
    if isinstance(code, ErrorModel):
        return {"errors": _side_of_relevant_faults(code, limits)}
    for name, stabilizers, checks in (("X", code.hx, code.hz), ("Z", code.hz, code.hx)):
        if not (observables := logical_basis(stabilizers.incidence, checks.incidence, limits)):
            cause = f"the ranks of HX and HZ add up to the {len(checks.elements)} qubits"
            raise InputError(f"this code has k = 0, so it has no logical operator and no distance: {cause}")
        sides[name] = Side(checks, logical_kind(len(checks.elements), observables, stabilizers.incidence.edges))
    return sides


def _side_of_relevant_faults(model: ErrorModel, limits: Limits) -> Side:
    whole = model.detectors
    kept = relevant_faults(whole.incidence, model.observables, limits)
    number_of = {v: number for number, v in enumerate(kept)}
    observables = [tuple(number_of[v] for v in row if v in number_of) for row in model.observables]
    rows = ([whole.elements[v] for v in edge if v in number_of] for edge in whole.incidence.edges)
    return Side(Hypergraph(rows, [whole.elements[v] for v in kept]), logical_kind(len(kept), observables))


def _in_turns(
    sides: dict[str, Side], at_most: int | None, options: Options, folder: Path, proofs: dict[str, Path]
) -> tuple[dict[str, Result], bool]:
    """The result of each side, and whether Ctrl-C ended the run.

    The search gives the sides ever longer turns, and goes on from a checkpoint. So both have bounds whenever it stops.
    Another engine gives each side one share of the time.
    """
    can_resume, limits = options.engine in ("auto", "search") and options.sat_solver is None, options.limits
    paths: list[FilePath | None] = [None, None]
    if options.checkpoint is not None:
        paths = [options.checkpoint, second_side_path(options.checkpoint)]
    elif can_resume and len(sides) > 1:
        paths = [os.path.join(folder, name) for name in sides]
    results = {name: _not_begun(side) for name, side in sides.items()}
    waiting, turn = list(zip(sides, paths)), TUNING.first_side_seconds
    while waiting:
        name, checkpoint = waiting.pop(0)
        seconds = limits.seconds_left()
        if waiting:
            seconds = min(seconds / 2, turn) if can_resume else seconds / 2
        own = replace(options, limits=limits.within(seconds), certificate=proofs.get(name), checkpoint=checkpoint)
        checks, kind = sides[name]
        try:
            results[name] = minimum_of(checks, Question(checks.incidence, kind, at_most), own)
        except Interrupted as interruption:
            return results | {name: interruption.result}, True
        if at_most is not None and results[name].status == "yes":
            break
        was_cut_short = results[name].status == "unknown" and own.limits.seconds_left() < seconds / 2
        if can_resume and was_cut_short and limits.seconds_left() > TUNING.first_side_seconds / 4:
            waiting.append((name, checkpoint))
            turn *= 2
    return results, False


def _not_begun(side: Side) -> Result:
    elements = side.checks.elements
    return Result(status="unknown", engine="none", seconds=0, reason="not searched", lower_bound=1, elements=elements)


def _swapped(result: Result, other: Side, swap: Members) -> Result:
    if result.stopping_set is None:
        return result
    image = tuple(sorted(swap[v] for v in other.checks.indices(result.stopping_set)))
    return replace(result, stopping_set=other.checks.labels(verified(other.checks.incidence, image, other.kind)))


def _combined(
    code: CssCode | ErrorModel, sides: dict[str, Side], results: dict[str, Result], at_most: int | None, seconds: float
) -> Result:
    """A side may stay open although the distance is settled, if its lower bound has passed the other's."""
    name = min(results, key=lambda name: (results[name].stopping_set is None, results[name].upper_bound or math.inf))
    result = replace(results[name], seconds=seconds)
    if isinstance(code, ErrorModel):
        faults: dict[Label, str] | None = None if result.stopping_set is None else code.describe(result.stopping_set)
        return replace(result, faults=faults, k=len(code.observables), elements=code.detectors.elements)
    lower = min(each.lower_bound or 1 for each in results.values())
    upper = min(filter(None, (each.upper_bound for each in results.values())), default=None)
    if (at_most is not None and result.status == "yes") or (at_most is None and lower == upper == result.size):
        status, reason = "yes", None
    else:
        open_side = next((each for each in results.values() if each.status == "unknown"), result)
        reasons = [each.reason for each in results.values() if each.status == "unknown" and each.engine != "none"]
        status, reason = open_side.status, next(iter(reasons), open_side.reason)
    answer: dict[str, Any] = {"status": status, "reason": reason, "lower_bound": lower, "upper_bound": upper}
    k, side = len(sides["X"].kind.observables or ()), None if result.stopping_set is None else name
    return replace(result, **answer, certified_up_to=None, k=k, side=side, sides=results)
