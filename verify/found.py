"""A buffer in which functions of nodes leave sets for their caller. Each set has a tag that says where it is from."""

from __future__ import annotations

from array import array
from collections.abc import MutableSequence, Sequence

from .node import Node, chosen_of, zeros

ROOM = 1 << 16
"""The first entry is the number of those that are in use. Then each set is its tag, its length and its members."""


def new_buffer(n: int) -> array[int]:
    return zeros(ROOM + n + 2)


def has_room(found: Sequence[int]) -> bool:
    return found[0] < ROOM


def put_chosen_set(found: MutableSequence[int], node: Node, tag: int) -> None:
    start, chosen = found[0] + 1, chosen_of(node)
    found[start] = tag
    found[start + 1] = len(chosen)
    for place, v in enumerate(chosen):
        found[start + 2 + place] = v
    found[0] += 2 + len(chosen)


def take_sets(found: array[int]) -> list[tuple[int, array[int]]]:
    """Pairs of a tag and a set. The buffer is empty afterwards."""
    sets, start = [], 1
    while start <= found[0]:
        end = start + 2 + found[start + 1]
        sets.append((found[start], found[start + 2 : end]))
        start = end
    found[0] = 0
    return sets
