"""*Unsent parity* is a punctured element that lies in only one hyperedge. A proof may delete it with that hyperedge.

A set without that element is a set of what is left, of the same size. A set of what is left becomes one of the instance
by taking the element if the hyperedge is lone. So the least size stays, and codewords correspond one to one.
"""

from collections.abc import Mapping

from .claim import Certificate
from .instance import Members, as_members
from .kinds import Kind
from .rejection import require
from .watch import watched


def rows_of_unsent_parity(certificate: Certificate) -> dict[int, Members]:
    """The deleted elements in their order, each with its hyperedge."""
    instance, claim = certificate.instance, certificate.claim
    elements = certificate.archive.only_record("unsent_parity", instance.n)
    keeps_least_size = claim.task == "minimum" and not (claim.kind.is_minimal and claim.in_stopping_set)
    require(not elements or claim.kind.is_even or keeps_least_size, "deleting unsent parity would change this answer")
    require(set(claim.punctured).issuperset(elements), "an element of the unsent parity is not punctured")
    require(set(claim.in_stopping_set).isdisjoint(elements), "an element of the unsent parity is in N")
    rows, deleted = {}, set[int]()
    for v in watched(elements):
        left = set(instance.edges_of[v]) - deleted
        require(len(left) == 1, f"the unsent parity {v} lies in {len(left)} hyperedges")
        deleted |= left
        rows[v] = instance.edges[min(left)]
    return rows


def with_unsent_parity(members: set[int], rows: Mapping[int, Members], kind: Kind) -> Members:
    for v in reversed(list(rows)):
        hits = len(members.intersection(rows[v]))
        is_lone = hits % 2 == 1 if kind.is_even else hits == 1
        if is_lone:
            members.add(v)
    return as_members(members)
