"""From Stim's circuits and detector error models to faults, and from a fault back to its place in the circuit.

A model is read from the text that Stim prints of it, in which every line is one instruction in one spelling. That is
several times quicker than asking for each target as an object.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection
from importlib import import_module
from typing import Any, NamedTuple

from ..errors import InputError
from ..files.sizes import MAX_DIMENSION, MAX_INCIDENCES
from ..support.rows import Rows
from ..support.words import excerpt
from .doubts import warn

STIM_ERRORS = (ValueError, IndexError, OverflowError, RuntimeError)
"""What the exceptions of Stim's C++ become."""
_GAUGE_PROBABILITY = 0.5
_SYMPTOM = re.compile(r"^  +([DL]\d+)\b", re.MULTILINE)


class Faults(NamedTuple):
    symptoms: tuple[str, ...]
    """Of each fault, as in `D3 D7 L0`."""
    of_detectors: Rows
    """The faults of each detector that has any."""
    of_observables: Rows
    """The faults of each observable."""


def import_stim() -> Any:
    try:
        return import_module("stim")
    except ImportError:
        raise InputError("a circuit or an error model needs the extra stim: pip install 'coatom[stim]'") from None


def is_circuit(model: Any) -> bool:
    return isinstance(model, import_stim().Circuit)


def faults_of(model: Any) -> Faults:
    """The faults with distinct symptoms, in the order of the flattened model."""
    if is_circuit(model):
        errors = _error_model_of(model)
    elif isinstance(model, import_stim().DetectorErrorModel):
        errors = model
    else:
        raise InputError(f"expected a stim.Circuit or a stim.DetectorErrorModel, not {type(model).__name__}")
    _require_observables(errors, "error model", "no error names one, such as L0")
    _require_unrollable(errors, "error model", MAX_INCIDENCES)
    symptoms, has_gauge = _distinct_symptoms(errors)
    if not symptoms and is_circuit(model):
        raise InputError("this circuit has no noise that flips a detector or an observable; add some, such as X_ERROR")
    if not symptoms:
        raise InputError("this error model has no error of positive probability that flips a detector or an observable")
    if has_gauge and not is_circuit(model):
        warn("an error of probability 0.5, which is how Stim writes a gauge detector, counts as an ordinary fault")
    return _faults_with(symptoms, errors.num_observables)


def _error_model_of(circuit: Any) -> Any:
    """Only the symptoms matter, so the probabilities of a channel with disjoint cases may be approximate.

    Gauge detectors are refused: Stim would write their randomness as errors, which are no faults and cost nothing.
    """
    _require_observables(circuit, "circuit", "OBSERVABLE_INCLUDE declares one")
    _require_at_most(circuit.num_qubits, MAX_DIMENSION, "this circuit numbers", "qubits")
    _require_unrollable(circuit, "circuit", MAX_DIMENSION)
    try:
        return _with_separate_paulis(circuit).detector_error_model(approximate_disjoint_errors=True)
    except STIM_ERRORS as error:
        raise InputError(_cause_of_no_model(str(error))) from None


def _with_separate_paulis(circuit: Any) -> Any:
    """Each PAULI_CHANNEL_1 becomes three errors. Stim's own conversion may round a probability of 0 up to 1e-17."""
    if "PAULI_CHANNEL_1" not in str(circuit):
        return circuit
    stim = import_stim()
    separated = stim.Circuit()
    for instruction in circuit:
        if instruction.name == "REPEAT":
            body = _with_separate_paulis(instruction.body_copy())
            separated.append(stim.CircuitRepeatBlock(instruction.repeat_count, body))
        elif instruction.name == "PAULI_CHANNEL_1":
            qubits = " ".join(str(target.value) for target in instruction.targets_copy())
            for pauli, probability in zip("XYZ", instruction.gate_args_copy()):
                separated.append_from_stim_program_text(f"{pauli}_ERROR({probability!r}) {qubits}")
        else:
            separated.append(instruction)
    return separated


def _cause_of_no_model(message: str) -> str:
    summary = message.partition("\n")[0].rstrip(".")
    if "non-deterministic" in summary:
        names = ", ".join(list(dict.fromkeys(_SYMPTOM.findall(message)))[:5]) or "a detector or an observable"
        return f"even without noise, this circuit leaves {names} random; remove gauge detectors, or mend the circuit"
    instructions = re.findall(r"at instruction #\d+ \[which is (.*)\]", message)
    place = f", at {excerpt(instructions[-1])}" if instructions else ""
    return f"Stim finds no error model of this circuit: {summary}{place}"


def _require_observables(model: Any, kind: str, advice: str) -> None:
    if not model.num_observables:
        raise InputError(f"this {kind} has no observable, and so no logical error; {advice}")
    _require_at_most(model.num_observables, MAX_DIMENSION, f"this {kind} numbers", "observables")


def _require_unrollable(model: Any, kind: str, most_targets: int) -> None:
    """Count what the repeat blocks stand for, without unrolling them. Stim's own counts may overflow."""
    repetitions = [1]
    instructions = targets = shifts = 0
    for line in str(model).split("\n"):
        words = line.rpartition(")")[2].split()
        if line.endswith("{"):
            repetitions.append(repetitions[-1] * int(words[-2]))
        elif line.strip() == "}":
            instructions += repetitions.pop()
        else:
            instructions += repetitions[-1]
            targets += repetitions[-1] * len(words)
            if line.lstrip().startswith("shift_detectors"):
                shifts += repetitions[-1] * int(words[-1])
    subject = f"with its repeat blocks unrolled, this {kind} has"
    _require_at_most(instructions, MAX_DIMENSION, subject, "instructions")
    _require_at_most(targets, most_targets, subject, "targets")
    _require_at_most(shifts, MAX_INCIDENCES, subject, "detectors")


def _require_at_most(count: int, limit: int, subject: str, things: str) -> None:
    if count > limit:
        raise InputError(f"{subject} more than {limit:,} {things}, which is the most that coatom reads")


def _distinct_symptoms(errors: Any) -> tuple[tuple[str, ...], bool]:
    """Also whether one of the errors looks like the randomness of a gauge detector."""
    symptoms: dict[str, None] = {}
    has_gauge = False
    for line in str(errors.flattened()).split("\n"):
        if not line.startswith("error"):
            continue
        head, _, targets = line.rpartition(")")
        probability = float(head.rpartition("(")[2])
        flipped = _flipped(targets.split())
        if probability > 0 and flipped:
            symptoms[flipped] = None
            has_gauge |= probability == _GAUGE_PROBABILITY and "L" not in flipped
    return tuple(symptoms), has_gauge


def _flipped(targets: list[str]) -> str:
    """The targets that are named an odd number of times, in order. A `^` only suggests how to split one fault."""
    odd: set[str] = set()
    for target in targets:
        odd ^= {target}
    odd.discard("^")
    return " ".join(sorted(odd, key=lambda target: (target[0], int(target[1:]))))


def _faults_with(symptoms: tuple[str, ...], observables: int) -> Faults:
    flipping: defaultdict[str, list[int]] = defaultdict(list)
    for position, targets in enumerate(symptoms):
        for target in targets.split():
            flipping[target].append(position)
    detectors = sorted(int(target[1:]) for target in flipping if target[0] == "D")
    of_detectors = Rows.of(flipping[f"D{index}"] for index in detectors)
    of_observables = Rows.of(flipping.get(f"L{index}", ()) for index in range(observables))
    return Faults(symptoms, of_detectors, of_observables)


def fault_locations(circuit: Any, symptoms: Collection[str]) -> dict[str, str]:
    """For each of these symptoms, one fault of the circuit that has them. Stim knows no place for a noisy MPAD."""
    if not symptoms:
        return {}
    wanted = import_stim().DetectorErrorModel("\n".join(f"error(1) {targets}" for targets in symptoms))
    explained = circuit.explain_detector_error_model_errors(dem_filter=wanted, reduce_to_one_representative_error=True)
    locations = {}
    for error in explained:
        if error.circuit_error_locations:
            targets = [str(term.dem_target) for term in error.dem_error_terms]
            locations[_flipped(targets)] = _location_text(error.circuit_error_locations[0])
    return locations


def _location_text(location: Any) -> str:
    """As in `X3*Z7 from DEPOLARIZE2 3 7, at tick 5`."""
    effects = []
    if location.flipped_pauli_product:
        effects.append("*".join(_target_text(each.gate_target) for each in location.flipped_pauli_product))
    if location.flipped_measurement is not None:
        effects.append(f"a flip of measurement {location.flipped_measurement.record_index}")
    instruction = location.instruction_targets
    targets = " ".join(_target_text(each.gate_target) for each in instruction.targets_in_range).replace(" * ", "*")
    effect = " and ".join(effects) or "a herald"
    return f"{effect} from {instruction.gate} {targets}, at tick {location.tick_offset}"


def _target_text(target: Any) -> str:
    if target.is_combiner:
        return "*"
    pauli = "" if target.pauli_type == "I" else target.pauli_type
    return f"{pauli}{target.value}"
