"""A proof about an error model may keep only some faults, and the detectors that those flip.

Call what a fault flips of these detectors and of the observables its *shadow*. Each shadow must be nothing, or that of
a kept fault. Replacing each fault of a logical error by that one then leaves a logical error that is no heavier.
"""

from .instance import Instance, Members
from .rejection import require
from .watch import watched


def with_only(kept: Members, detectors: Instance, observables: Instance) -> tuple[Instance, Instance]:
    """Both matrices on these ascending faults."""
    relevant = {edge for v in kept for edge in detectors.edges_of[v]}

    def shadow_of(v: int) -> tuple[Members, Members]:
        return tuple(edge for edge in detectors.edges_of[v] if edge in relevant), tuple(observables.edges_of[v])

    shadows = {((), ()), *map(shadow_of, kept)}
    for v in watched(range(detectors.n)):
        require(shadow_of(v) in shadows, f"no kept fault stands in for the fault {v}")
    number_of = {v: number for number, v in enumerate(kept)}

    def restricted(matrix: Instance) -> Instance:
        return Instance.of(len(kept), ([number_of[v] for v in row if v in number_of] for row in matrix.edges))

    return restricted(detectors), restricted(observables)
