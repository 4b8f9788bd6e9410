"""The check of an engine's set by the trusted base."""

from ..core.errors import EngineError
from ..core.incidence import Incidence, Members
from ..core.kinds import MINIMAL, Kind
from ..verify.minimality import flaw_as


def verified(graph: Incidence, members: Members, kind: Kind = MINIMAL) -> Members:
    """The set, once the trusted checker has accepted it as one of this kind."""
    if flaw := flaw_as(kind, graph, members):
        raise EngineError(f"an engine returned a set that is {flaw.defect.replace('_', ' ')}; please report this")
    return members


def require_fit(condition: bool) -> None:
    if not condition:
        raise EngineError("an engine's answer does not fit the question; please report this")
