"""A proof numbers the elements in an order of its own. It leaves out those that no set may hold, and unsent parity."""

from dataclasses import replace

from .claim import Certificate
from .instance import Instance, Members, Quota, as_members
from .rejection import require
from .trapping import with_slack
from .unsent_parity import rows_of_unsent_parity, with_unsent_parity


class Numbering:
    def __init__(self, certificate: Certificate) -> None:
        whole, claim = certificate.instance, certificate.claim
        self.order = certificate.archive.only_record("numbering", whole.n)
        """Element i of the proof is element order[i] of the instance."""
        self.deleted, self._punctured = {*claim.shortened, *claim.in_coatom}, set(claim.punctured)
        self._parity_rows, self._kind = rows_of_unsent_parity(certificate), claim.kind
        is_complete = sorted([*self.order, *self.deleted, *self._parity_rows]) == list(range(whole.n))
        require(is_complete, "the numbering is not one of the elements that are not shortened, nor in P")
        require(self._punctured.isdisjoint(claim.shortened), "an element is both punctured and shortened")
        dropped = set(self._parity_rows.values())
        self._edges = [edge for edge in whole.edges if edge not in dropped]
        self._number = {v: number for number, v in enumerate(self.order)}
        self.instance = self.instance_with(())
        if whole.second:
            second = whole.second.renumbered(self._number)
            halves = [Quota(row, len(row) // 2) for row in second.rows if second.are_stabilizers]
            self.instance = replace(self.instance, quotas=halves, second=second)
        if claim.budgets:
            self.instance = with_slack(self.instance, claim.kind.name, claim.budgets)

    def instance_with(self, restored: Members) -> Instance:
        """These deleted elements are put back, after the others. The sets that avoid them are those of `instance`."""
        require(self.deleted.issuperset(restored), "a restored element is neither shortened nor in P")
        require(len(set(restored)) == len(restored), "an element is restored twice")
        number_of = {v: number for number, v in enumerate([*self.order, *restored])}
        rows = ([number_of[v] for v in edge if v in number_of] for edge in self._edges)
        return Instance.of(len(number_of), rows, [0 if v in self._punctured else 1 for v in number_of])

    def original(self, members: Members) -> Members:
        """The set of the certificate's instance that a set of the proof stands for. It has no slack column."""
        elements = {self.order[v] for v in members if v < len(self.order)}
        return with_unsent_parity(elements, self._parity_rows, self._kind)

    def renumbered(self, members: Members) -> Members:
        """Without its unsent parity."""
        require(self.deleted.isdisjoint(members), "a set holds a shortened element, or one of P")
        return as_members(self._number[v] for v in members if v in self._number)

    def renumbered_exactly(self, members: Members) -> Members:
        """Of a set that must have just the unsent parity that it needs."""
        renumbered = self.renumbered(members)
        require(not self._parity_rows or self.original(renumbered) == members, "a set has the wrong unsent parity")
        return renumbered
