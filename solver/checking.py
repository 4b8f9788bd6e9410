"""The check of an engine's set by the trusted base."""

from collections.abc import Collection

from ..core.errors import EngineError
from ..core.incidence import Incidence, Members
from ..core.kinds import MINIMAL, Kind
from ..core.support.bulk import collector_paused
from ..verify import kinds as stated
from ..verify.logical import SecondMatrix
from ..verify.minimality import Flaw, flaw_as


def stated_kind(kind: Kind) -> stated.Kind:
    """The checker's own statement of it."""
    return stated.KINDS[kind.name]


def second_matrix(kind: Kind) -> SecondMatrix | None:
    if kind.stabilizers is not None:
        return SecondMatrix(kind.stabilizers, are_stabilizers=True)
    return None if kind.observables is None else SecondMatrix(kind.observables, are_stabilizers=False)


@collector_paused()
def flaw_in(graph: Incidence, members: Collection[int], kind: Kind = MINIMAL) -> Flaw | None:
    """Why these distinct elements are not a set of this kind, or None if they are one."""
    flaw, second = flaw_as(stated_kind(kind), graph, members), second_matrix(kind)
    return Flaw("not_logical", ()) if flaw is None and second and not second.is_logical(members) else flaw


def verified(graph: Incidence, members: Members, kind: Kind = MINIMAL) -> Members:
    """The set, once the trusted checker has accepted it as one of this kind."""
    if flaw := flaw_in(graph, members, kind):
        raise EngineError(f"an engine returned a set that is {flaw.defect.replace('_', ' ')}; please report this")
    return members


def require_fit(condition: bool) -> None:
    if not condition:
        raise EngineError("an engine's answer does not fit the question; please report this")
