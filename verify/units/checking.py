"""Check a proof by units. Its claim comes down to a set, and to how many sets of each size there are up to a limit."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from math import prod
from typing import TYPE_CHECKING

import numpy as np

from ...core.batch import Batch
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ...core.support.words import counted
from ..archive import Archive, Rejected, require
from ..certificate import Claim, members_in
from ..minimality import flaw_as
from ..proof_numbering import Numbering
from .algebra import all_sizes_are_even, is_plainly_empty
from .cover import Cover, Leaf, Share
from .lists import counts_of_list
from .plain import PlainChecker, Sought

if TYPE_CHECKING:
    from .compiled import CompiledChecker

CHECKERS = ("compiled", "plain")


class UnitProof(Numbering):
    def __init__(self, whole: Incidence, claim: Claim, archive: Archive, checker: str, limits: Limits) -> None:
        super().__init__(whole, claim, archive, limits)
        self._claim, self._archive, self._is_plain, self._limits = claim, archive, checker == "plain", limits
        self._inside = self.renumbered(claim.in_stopping_set)

    def check(self, asked: Iterable[Members] | None) -> list[str]:
        """What was checked, in words. `asked` is a user's list of distinct sets, for a certificate without one."""
        claim, graph, steps = self._claim, self.graph, []
        for members, what in ((claim.stopping_set, "the answer"), (claim.larger_set, "the larger set")):
            if members is not None:
                require(not flaw_as(claim.kind, graph, self.renumbered(members)), f"{what} is not a {claim.kind.noun}")
                require(set(members).issuperset(claim.in_stopping_set), f"{what} does not contain N")
                steps.append(f"that {what} is a {claim.kind.noun}")
        max_size = graph.size_of(range(graph.n))
        max_size = max_size if claim.max_size is None else min(max_size, claim.max_size)
        if claim.stopping_set is not None and (claim.max_size is not None or claim.task == "extend"):
            require(claim.size_of(claim.stopping_set) <= max_size, "the answer is too large")
            return steps
        if claim.stopping_set is not None:
            max_size = claim.size_of(claim.stopping_set) - 1
        counts = Counter(dict(claim.counts or ()))
        require(all(size <= max_size for size in counts), "a size is counted that is beyond the limit")
        if claim.even_sizes:
            require(claim.kind.rules.is_even and all_sizes_are_even(graph, self._limits), "not every size must be even")
            steps.append("that every codeword has an even size")
            max_size -= max_size % 2
        sought = Sought(graph, claim.kind, max_size)
        if "sets" in self._archive or asked is not None:
            own = self._archive.records("sets", graph.n)
            sets = own if "sets" in self._archive else map(self.renumbered, asked or ())
            checker, noun = self._checker(sought), claim.kind.noun + " that contains N" * bool(self._inside)

            def fit(batch: Batch) -> bool:
                return checker.are_of_the_kind(batch) and batch.holding(self._inside).total == batch.total

            listed = counts_of_list(sets, graph, noun, fit)
            _require_counts(listed, counts, "the list has")
            steps.append(f"distinct {claim.kind.noun}s in the list: {listed.total()}")
        if "units" in self._archive:
            return steps + self._search(sought, counts)
        require(not counts and is_plainly_empty(sought, self._limits), "the claim needs units, and there are none")
        return [*steps, "that no set is small enough, by peeling" + " and elimination" * claim.kind.rules.is_even]

    def _checker(self, sought: Sought) -> PlainChecker | CompiledChecker:
        if self._is_plain:
            return PlainChecker(sought, self._limits)
        from .compiled import CompiledChecker

        return CompiledChecker(sought, self._limits)

    def _with_twin(self) -> tuple[Incidence, Members]:
        """A *twin* is one more element. The sets that avoid it are the old ones, wherever it is put."""
        graph = self.graph
        if not (record := next(self._archive.records("twin", graph.n + 1), ())):
            return graph, ()
        element, extra = members_in(record[:1], graph.n, "the twin")[0], record[1:]
        edges = tuple((*edge, graph.n) if element in edge or edge == extra else edge for edge in graph.edges)
        return Incidence(graph.n + 1, edges, (*(graph.weights or ()), graph.size_of([element]))), (graph.n,)

    def _search(self, sought: Sought, claimed: Mapping[int, int]) -> list[str]:
        """The units are read twice, so that a gap is found before any leaf is searched."""
        (graph, twins), limits, found = self._with_twin(), self._limits, defaultdict[int, Fraction](Fraction)
        cover = Cover(graph, twins, self._inside, self._archive, limits)
        total = sum(1 for _ in cover.closed_nodes())

        def leaves() -> Iterator[Leaf]:
            for number, node in enumerate(Cover(graph, twins, self._inside, self._archive, limits).closed_nodes()):
                if limits.progress:
                    limits.progress.leaves = number, total
                if not _is_dead_end({*node.chosen(), *self._inside}, graph, sought.max_size):
                    yield node.as_leaf(self._inside)

        def report(share: Share, sets: Batch) -> None:
            for size, number in _sets_represented(share, sets, graph):
                found[size] += number
                if found[size] > claimed.get(size, 0):
                    allowed = counted(claimed.get(size, 0), "set")
                    raise Rejected(f"the claim allows {allowed} of size {size}, and the leaves hold more")

        self._checker(sought._replace(graph=graph)).search(leaves(), report)
        _require_counts(found, claimed, "the leaves hold")
        return [
            *[f"groups of automorphisms: {cover.symmetries}"] * (cover.symmetries > 0),
            f"that the units cover the search: {cover.units}",
            f"leaves, by the {CHECKERS[self._is_plain]} checker: {total}",
        ]


def _is_dead_end(chosen: set[int], graph: Incidence, max_size: int) -> bool:
    """No further element fits, and a hyperedge meets the set once. Unlike a search, this never looks at the others."""
    is_full = graph.size_of(chosen) + graph.least_weight > max_size
    return is_full and 1 in Counter(edge for v in chosen for edge in graph.edges_of[v]).values()


def _sets_represented(share: Share, sets: Batch, graph: Incidence) -> Iterator[tuple[int, Fraction]]:
    """Pairs of a size and a number of sets."""
    meets = [sets.sizes(np.bincount(orbit, minlength=graph.n)).tolist() for orbit in share.orbits]
    twins = sets.sizes(np.bincount(np.array(share.twins, np.intp), minlength=graph.n)).tolist()
    for (size, twin, *met), times in Counter(zip(sets.sizes(graph.weight_array).tolist(), twins, *meets)).items():
        images = Fraction(prod(map(len, share.orbits)), prod(met))
        yield size, times * images * (1 - Fraction(twin, len(share.twins) or 1))


def _require_counts(found: Mapping[int, int | Fraction], claimed: Mapping[int, int], subject: str) -> None:
    for size in sorted({*found, *claimed}):
        here, stated = found.get(size, 0), claimed.get(size, 0)
        require(here == stated, f"the claim has {counted(stated, 'set')} of size {size}, and {subject} {here}")
