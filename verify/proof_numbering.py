"""A proof numbers the elements in an order of its own, and leaves out those that no set may hold."""

from ..core.incidence import Incidence, Members
from ..core.limits import Limits
from .archive import Archive, require
from .certificate import Claim


class Numbering:
    def __init__(self, whole: Incidence, claim: Claim, archive: Archive, limits: Limits) -> None:
        self.order = next(archive.records("numbering", whole.n), ())
        """The canonical position of each element of the proof."""
        is_complete = sorted([*self.order, *{*claim.shortened, *claim.in_coatom}]) == list(range(whole.n))
        require(is_complete, "the numbering is not one of the elements that are not shortened, nor in P")
        require(set(claim.punctured).isdisjoint(claim.shortened), "an element is both punctured and shortened")
        self._number = number = {v: place for place, v in enumerate(self.order)}
        edges = (tuple(sorted(number[v] for v in edge if v in number)) for edge in limits.watch(whole.edges))
        punctured = set(claim.punctured)
        weights = tuple(int(v not in punctured) for v in self.order)
        self.graph = Incidence(len(number), tuple(filter(None, dict.fromkeys(edges))), weights)

    def renumbered(self, members: Members) -> Members:
        require(all(v in self._number for v in members), "a set holds a shortened element, or one of P")
        return tuple(sorted(map(self._number.__getitem__, members)))
