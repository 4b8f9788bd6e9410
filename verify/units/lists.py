"""Check a list of sets as it streams past. If they are distinct, of the kind and as many as there are, they are all."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from hashlib import blake2b

from ..claim import members_in
from ..instance import Instance, Members
from ..kinds import Kind
from ..node import NOTHING, Node, Problem, Scratch, choose, free_all, free_node, new_problem, new_scratch
from ..options import Options
from ..rejection import require
from ..runner import Runner
from ..watch import watched
from .leaves import is_of_the_kind

MEMBERS_A_BATCH, DIGEST_BYTES = 1 << 14, 16


def check_list(
    sets: Iterable[Members], instance: Instance, kind: Kind, inside: Members, options: Options
) -> Counter[int]:
    """Their numbers by size."""
    problem, node, scratch = new_problem(instance, kind, 0), free_node(instance), new_scratch(instance)
    counts, digests, runner = Counter[int](), _Digests(), Runner(options)
    for batch in _batches(sets):
        members, ends = array("i"), array("i")
        for each in batch:
            require(each, "a listed set is empty")
            members_in(each, instance.n, "a listed set")
            require(set(inside).issubset(each), "a listed set does not contain N")
            digests.add(each)
            members.extend(each)
            ends.append(len(members))
        steps = sum(len(each) ** 2 if kind.is_minimal else len(each) for each in batch)
        misfit = runner.run(steps, first_misfit, problem, node, scratch, members, ends)
        require(misfit == NOTHING, f"set number {counts.total() + misfit + 1} of the list is not a {kind.noun}")
        counts.update(map(instance.size_of, batch))
    require(digests.are_distinct(), "the list repeats a set")
    return counts


def first_misfit(problem: Problem, node: Node, scratch: Scratch, members: Sequence[int], ends: Sequence[int]) -> int:
    """The place of the first set that is not of the kind, or NOTHING."""
    start = 0
    for place, end in enumerate(ends):
        free_all(problem, node)
        for v in members[start:end]:
            choose(problem, node, v)
        if not is_of_the_kind(problem, node, scratch):
            return place
        start = end
    return NOTHING


def _batches(sets: Iterable[Members]) -> Iterator[list[Members]]:
    batch, members = [], 0
    for each in watched(sets):
        batch.append(each)
        members += 1 + len(each)
        if members >= MEMBERS_A_BATCH:
            yield batch
            batch, members = [], 0
    yield batch


class _Digests:
    """Equal sets have equal digests. They are kept in piles by their first byte, without an object for each."""

    def __init__(self) -> None:
        self._piles = [bytearray() for _ in range(256)]

    def add(self, members: Members) -> None:
        digest = blake2b(array("I", members), digest_size=DIGEST_BYTES).digest()
        self._piles[digest[0]] += digest

    def are_distinct(self) -> bool:
        for pile in watched(map(bytes, self._piles), 16):
            digests = [pile[start : start + DIGEST_BYTES] for start in range(0, len(pile), DIGEST_BYTES)]
            if len(set(digests)) < len(digests):
                return False
        return True
