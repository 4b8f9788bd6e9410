"""What a proof has yet to refute: that some minimal stopping set holds N, is small enough, and is not listed.

Call such a set an *answer*. A proof shows that elements lie in no answer, and may then go on with a smaller
instance, whose minimal stopping sets are exactly the old ones without those elements.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ..instance import Instance, Members, as_members, components
from ..kinds import MINIMAL
from ..minimality import flaw_as
from ..watch import watched


@dataclass(frozen=True)
class Stage:
    instance: Instance
    """Its elements are called *classes*. After `next_stage`, its hyperedges are in lexicographic order."""
    inside: Members
    max_size: int | None
    listed: Collection[Members]
    """Minimal stopping sets."""
    elements: Sequence[Sequence[int]]
    """For each class, the elements of the first instance that it stands for."""


def is_answer(stage: Stage, members: Members) -> bool:
    """Leaving the size aside."""
    if members in stage.listed or not set(members).issuperset(stage.inside):
        return False
    return flaw_as(MINIMAL, stage.instance, members) is None


def next_stage(stage: Stage, removed: Collection[int]) -> Stage | None:
    """Delete these classes, and merge those that a hyperedge of two then ties. None if no answer can be left."""
    old = stage.instance
    if len(removed) == old.n or any(v in removed for v in stage.inside):
        return None
    edges = [[v for v in edge if v not in removed] for edge in watched(old.edges)]
    smallest = components(old.n, (edge for edge in edges if len(edge) == 2))
    merged: dict[int, list[int]] = {}
    for v in range(old.n):
        if v not in removed:
            merged.setdefault(smallest[v], []).append(v)
    class_of = {v: number for number, members in enumerate(merged.values()) for v in members}

    def renamed(members: Members) -> Members:
        return as_members(class_of[v] for v in members)

    new_edges = {merged_edge([class_of[v] for v in edge]) for edge in watched(edges)} - {()}
    return Stage(
        Instance(len(merged), sorted(new_edges), [old.size_of(members) for members in merged.values()]),
        renamed(stage.inside),
        stage.max_size,
        dict.fromkeys(renamed(each) for each in watched(stage.listed, 64) if all(v in class_of for v in each)),
        [[element for v in members for element in stage.elements[v]] for members in merged.values()],
    )


def merged_edge(entries: list[int]) -> Members:
    """Each class twice at most. Empty if none is listed just once, since then no set meets it exactly once."""
    if len(set(entries)) == len(entries):
        return tuple(sorted(entries))
    times = Counter(entries)
    repeated = [v for v in times if times[v] > 1]
    return () if len(repeated) == len(times) else tuple(sorted([*times, *repeated]))


def component_of_n(stage: Stage) -> Stage | None:
    """A minimal stopping set is connected, so an answer lies in the component of the first class of N."""
    smallest = components(stage.instance.n, stage.instance.edges)
    return next_stage(stage, {v for v, first in enumerate(smallest) if first != smallest[stage.inside[0]]})
