"""A proof numbers the elements in an order of its own, and leaves out those that no set may hold."""

from .claim import Certificate
from .instance import Instance, Members, as_members
from .rejection import require


class Numbering:
    def __init__(self, certificate: Certificate) -> None:
        whole, claim = certificate.instance, certificate.claim
        self.order = certificate.archive.only_record("numbering", whole.n)
        """Element i of the proof is element order[i] of the instance."""
        deleted, punctured = {*claim.shortened, *claim.in_coatom}, set(claim.punctured)
        is_complete = sorted([*self.order, *deleted]) == list(range(whole.n))
        require(is_complete, "the numbering is not one of the elements that are not shortened, nor in P")
        require(punctured.isdisjoint(claim.shortened), "an element is both punctured and shortened")
        self._number = {v: number for number, v in enumerate(self.order)}
        rows = ([self._number[v] for v in edge if v not in deleted] for edge in whole.edges)
        weights = [0 if v in punctured else 1 for v in self.order]
        self.instance = Instance.of(len(self.order), rows, weights)

    def renumbered(self, members: Members) -> Members:
        require(all(v in self._number for v in members), "a set holds a shortened element, or one of P")
        return as_members(self._number[v] for v in members)
