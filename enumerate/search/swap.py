"""A permutation of the qubits that exchanges the X checks and the Z checks. With one, both sides have one distance."""

from __future__ import annotations

from ...core.errors import optional_work
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ...core.logical import logical_kind
from .symmetry import find_orbits


def find_swap(hx: Incidence, hz: Incidence, limits: Limits) -> Members | None:
    """The two sides are laid next to each other, each tied together by a row of all its qubits. An automorphism that
    takes a qubit of the first to the second then takes the whole side there.
    """

    def beside(rows: tuple[Members, ...]) -> tuple[Members, ...]:
        return tuple(tuple(n + v for v in row) for row in rows)

    n, whole = hx.n, (tuple(range(hx.n)),)
    if sorted(map(len, hx.edges)) != sorted(map(len, hz.edges)):
        return None
    both = Incidence(2 * n, hx.edges + beside(hz.edges))
    kind = logical_kind(2 * n, (), hz.edges + whole + beside(hx.edges + whole))
    with optional_work():
        orbits = find_orbits(both, kind, [0], limits, with_stabilizers=False)
        if orbits and (other := max(orbits[0].members)) >= n:
            image = orbits[0].automorphism_to(other, 2 * n)[:n] - n
            return tuple(image.tolist())
    return None
