"""The check of an engine's set by the trusted base."""

from collections.abc import Collection

from ..core.errors import EngineError
from ..core.incidence import Incidence, Members
from ..core.kinds import ALL, CODEWORDS, MINIMAL, Kind
from ..core.support.bulk import collector_paused
from ..verify import kinds as stated
from ..verify.minimality import Flaw, flaw_as

STATED_KIND = {MINIMAL: stated.MINIMAL, ALL: stated.ALL, CODEWORDS: stated.CODEWORDS}
"""The checker's own statement of each kind."""


@collector_paused()
def flaw_in(graph: Incidence, members: Collection[int], kind: Kind = MINIMAL) -> Flaw | None:
    """Why these distinct elements are not a set of this kind, or None if they are one."""
    return flaw_as(STATED_KIND[kind], graph, members)


def verified(graph: Incidence, members: Members, kind: Kind = MINIMAL) -> Members:
    """The set, once the trusted checker has accepted it as one of this kind."""
    if flaw := flaw_in(graph, members, kind):
        raise EngineError(f"an engine returned a set that is {flaw.defect.replace('_', ' ')}; please report this")
    return members


def require_fit(condition: bool) -> None:
    if not condition:
        raise EngineError("an engine's answer does not fit the question; please report this")
