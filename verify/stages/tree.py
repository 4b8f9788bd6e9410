"""Replay a tree, which shows that its roots lie in no answer.

The token v + 1 chooses the free class v. The token 0 says that the node holds no answer. Once that is checked, the last
choice is taken back, with all that was excluded under it, and its class is excluded.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, MutableSequence, Sequence

from ..archive import CHUNK, Archive
from ..found import has_room, new_buffer, put_chosen_set, take_sets
from ..instance import Members, as_members
from ..kinds import MINIMAL
from ..node import (
    DEPTH,
    FREE,
    NOTHING,
    SIZE,
    TAKEN,
    Node,
    Problem,
    Scratch,
    backtrack,
    choose,
    chosen_of,
    edges_of,
    exclude,
    free_node,
    has_lone_edge,
    holds_a_stopping_set,
    is_stuck,
    is_too_large,
    members_of,
    new_problem,
    new_scratch,
)
from ..options import Options
from ..rejection import Rejected, require
from ..runner import Runner
from ..watch import tick
from .stage import Stage, is_answer

ONE_ELEMENT = 720720
STEPS_A_TICK = 1 << 20
"""A token costs about the stage's incidence length at most."""


def counting_bound(problem: Problem, node: Node) -> int:
    """Each lone hyperedge needs a free member, and one that lies in g of them pays for 1/g of each."""
    bound = 0
    for v in chosen_of(node):
        for edge in edges_of(problem, v):
            if node.hits[edge] == 1:
                most = 1
                for u in members_of(problem, edge):
                    if node.status[u] == FREE:
                        most = max(most, _lone_edges_at(problem, node, u))
                bound += ONE_ELEMENT // most
    return bound


def _lone_edges_at(problem: Problem, node: Node, v: int) -> int:
    count = 0
    for edge in edges_of(problem, v):
        if node.hits[edge] == 1:
            count += 1
    return count


def is_hopeless(problem: Problem, node: Node, scratch: Scratch) -> bool:
    """Of a node with a lone hyperedge. True only if it has no minimal stopping set that is small enough."""
    if is_stuck(problem, node):
        return True
    room = problem.max_size - node.tally[SIZE]
    if room <= 0 or (problem.is_limited and counting_bound(problem, node) > ONE_ELEMENT * room):
        return True
    return holds_a_stopping_set(problem, node, scratch, NOTHING)


def close_leaf(problem: Problem, node: Node, next_in_orbit: Sequence[int]) -> None:
    """A root takes its whole orbit along."""
    root = backtrack(problem, node)
    if node.tally[DEPTH] == 0:
        v = next_in_orbit[root]
        while v != root:
            exclude(problem, node, v)
            v = next_in_orbit[v]


def follow_tokens(
    problem: Problem,
    node: Node,
    scratch: Scratch,
    next_in_orbit: Sequence[int],
    tokens: Sequence[int],
    found: MutableSequence[int],
) -> int:
    """How many were followed, up to one that is wrong or until `found` is full.

    A leaf without a lone hyperedge has no minimal set but perhaps the chosen one. That is left for the caller to judge.
    """
    for place, token in enumerate(tokens):
        if token > 0:
            if token > len(node.status) or node.status[token - 1] != FREE:
                return place
            choose(problem, node, token - 1)
            continue
        if node.tally[DEPTH] == 0 or not has_room(found):
            return place
        if has_lone_edge(problem, node, chosen_of(node)):
            if not is_hopeless(problem, node, scratch):
                return place
        elif not is_too_large(problem, node):
            put_chosen_set(found, node, place)
        close_leaf(problem, node, next_in_orbit)
    return len(tokens)


def replay_tree(
    stage: Stage, archive: Archive, name: str, orbits: Sequence[Members], options: Options
) -> tuple[set[int], int]:
    """The classes that are excluded when the tree ends, and the number of its leaves."""
    instance, runner, leaves = stage.instance, Runner(options), 0
    problem = new_problem(instance, MINIMAL, sum(instance.weights) if stage.max_size is None else stage.max_size)
    node, scratch, found = free_node(instance), new_scratch(instance), new_buffer(instance.n)
    next_in_orbit = _in_circles(orbits)
    for edge in instance.edges:
        if len(edge) == 1:
            exclude(problem, node, edge[0])
    is_compiled = runner.should_compile(archive.length_of(name) // 4)
    most_tokens = CHUNK if is_compiled else 1 + STEPS_A_TICK // instance.length
    for tokens in _pieces(archive.words(name, is_held=False), most_tokens):
        while tokens:
            tick()
            followed = runner.run(0, follow_tokens, problem, node, scratch, next_in_orbit, tokens, found)
            for place, members in take_sets(found):
                if is_answer(stage, as_members(members)):
                    raise Rejected(f"leaf {leaves + tokens[:place].count(0) + 1} of the tree is not refuted")
            if followed == 0:
                require(tokens[0] > 0, f"leaf {leaves + 1} of the tree is not refuted")
                raise Rejected(f"after leaf {leaves}, the tree chooses an element that is not free")
            leaves += tokens[:followed].count(0)
            tokens = tokens[followed:]
    require(node.tally[DEPTH] == 0, "the tree ends inside a branch")
    return set(node.trail[: node.tally[TAKEN]]), leaves


def _in_circles(orbits: Sequence[Members]) -> array[int]:
    """For each element, the next one of its orbit; the first follows the last."""
    following = array("i", range(len(orbits)))
    for v, orbit in enumerate(orbits):
        if v == orbit[0]:
            for u, later in zip(orbit, [*orbit[1:], v]):
                following[u] = later
    return following


def _pieces(chunks: Iterator[array[int]], longest: int) -> Iterator[array[int]]:
    for chunk in chunks:
        for start in range(0, len(chunk), longest):
            yield chunk[start : start + longest]
