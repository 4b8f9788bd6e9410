"""The two models whose distance is a lightest logical error: a CSS code, and the faults of a noisy circuit."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from .errors import InputError
from .hypergraph import Hypergraph, Label
from .incidence import Members
from .objects.css_checks import Checks, aligned, checks_of_matrix, require_commuting
from .objects.stim_models import fault_locations, faults_of, is_circuit
from .support.bulk import collector_paused
from .support.rows import Rows


@dataclass(frozen=True)
class CssCode:
    """The X checks and the Z checks, which commute. Both have the same elements in the same order: the qubits.

    >>> CssCode.of([[1, 1, 1, 1]], [[1, 1, 0, 0], [0, 0, 1, 1]]).hz.elements
    (0, 1, 2, 3)
    """

    hx: Hypergraph
    hz: Hypergraph

    @classmethod
    def of(cls, hx: Any, hz: Any) -> CssCode:
        """Each side is a `Hypergraph`, or a binary matrix as `Hypergraph.from_matrix` takes it.

        The qubits of two hypergraphs are matched by their labels, and one may lack a qubit that it does not touch.
        """
        return cls.of_checks(_checks_of(hx, "HX"), _checks_of(hz, "HZ"))

    @classmethod
    @collector_paused()
    def of_checks(cls, x: Checks, z: Checks) -> CssCode:
        """From the rows as they were given, which an error can name. Internal: it may change between releases."""
        x, z = aligned(x, z)
        require_commuting(x, z)
        qubits = tuple(x.qubits)
        return cls(Hypergraph.from_positions(x.rows, qubits), Hypergraph.from_positions(z.rows, qubits))


def _checks_of(side: Any, name: str) -> Checks:
    if isinstance(side, Hypergraph):
        return Checks(Rows.of(side.incidence.edges), side.elements, has_all_qubits=False)
    try:
        return checks_of_matrix(side)
    except InputError as error:
        raise InputError(f"{name}: {error.cause}") from None


@dataclass(frozen=True)
class ErrorModel:
    """Faults, with the detectors and the observables that each one flips: its *symptoms*.

    A logical error is a set of faults that flips no detector, and at least one observable.
    """

    detectors: Hypergraph
    """Its elements are the faults, labelled 1, 2, ... A hyperedge is the faults that flip one detector."""
    observables: tuple[Members, ...]
    """For each observable, the positions of the faults that flip it."""
    symptoms: tuple[str, ...] = field(default=(), repr=False, compare=False)
    """For each fault, its symptoms as Stim numbers them. Without these, detector i is hyperedge i."""
    circuit: Any = field(default=None, repr=False, compare=False)
    """The `stim.Circuit` that has these faults, if there is one."""

    @classmethod
    @collector_paused()
    def of(cls, model: Any) -> ErrorModel:
        """From a `stim.Circuit` or a `stim.DetectorErrorModel`. Faults with equal symptoms are one element."""
        faults = faults_of(model)
        labels = range(1, len(faults.symptoms) + 1)
        detectors = Hypergraph.from_positions(faults.of_detectors, labels)
        circuit = model.copy() if is_circuit(model) else None
        return cls(detectors, tuple(faults.of_observables.tuples()), faults.symptoms, circuit)

    def describe(self, labels: Iterable[Label]) -> dict[Label, str]:
        """One line for each of these faults: its symptoms, and a place in the circuit where such a fault happens."""
        positions = self.detectors.indices(labels, "the set of faults")
        symptoms = {self.detectors.elements[position]: self._symptoms_at(position) for position in positions}
        locations = {} if self.circuit is None else fault_locations(self.circuit, symptoms.values())
        return {label: f"{text}: {locations[text]}" if text in locations else text for label, text in symptoms.items()}

    def _symptoms_at(self, position: int) -> str:
        if self.symptoms:
            return self.symptoms[position]
        detectors = [f"D{index}" for index in self.detectors.incidence.edges_of[position]]
        observables = [f"L{index}" for index, faults in enumerate(self.observables) if position in faults]
        return " ".join(detectors + observables)
