"""Refute that a cycle holds N, by the frontier dynamic programme in a given order.

At frequency two, the elements are the edges of a multigraph on the hyperedges and one apex, and the minimal stopping
sets are its cycles. Take or skip each edge in turn. Until its last edge, a cycle is a union of disjoint paths, and
how it can go on depends only on the *live* vertices, those with edges on both sides of the turn. Every such state is
kept, so the order affects the cost alone.

A state has a byte for each slot, and each live vertex has a slot: UNUSED at degree 0, PASSED at degree 2, and at degree
1 the slot of the other end of its path.
"""

from ..instance import Instance, Members
from ..rejection import require
from ..watch import watched

UNUSED, PASSED = 254, 255
MOST_LIVE, MOST_STATES = 64, 4_000_000
"""At one time. Together they bound the memory."""
FOUND = "the frontier order refutes nothing: a cycle contains N"


def ends_of(instance: Instance) -> list[tuple[int, int]]:
    """The two vertices of each edge. The apex, which is the last vertex, supplies those that are missing."""
    apex = len(instance.edges)
    padded = ([*edges, apex, apex] for edges in instance.edges_of)
    return [(ends[0], ends[1]) for ends in padded]


def refute_cycle(instance: Instance, inside: Members, order: Members) -> int:
    """The total number of states; or `Rejected`. The frequency is at most two, and `inside` is not empty."""
    require(sorted(order) == list(range(instance.n)), "the frontier order is not a permutation of the elements")
    ends, required = ends_of(instance), set(inside)
    if any(ends[v][0] == ends[v][1] for v in required):
        require(len(required) > 1, FOUND)
        return 0  # a loop lies in no cycle but itself
    turns = [v for v in order if ends[v][0] != ends[v][1]]
    last_turn = {vertex: v for v in turns for vertex in ends[v]}
    slot_of: dict[int, int] = {}
    spare_slots: list[int] = []
    states, total = {b""}, 0
    for v in watched(turns):
        for vertex in ends[v]:
            if vertex not in slot_of:
                if not spare_slots:
                    require(len(slot_of) < MOST_LIVE, f"the frontier order has more than {MOST_LIVE} live vertices")
                    spare_slots.append(len(slot_of))
                    states = {state + bytes([UNUSED]) for state in watched(states)}
                slot_of[vertex] = spare_slots.pop()
        a, b = slot_of[ends[v][0]], slot_of[ends[v][1]]
        leaving = [slot_of.pop(vertex) for vertex in ends[v] if last_turn[vertex] == v]
        spare_slots += leaving
        may_skip = v not in required
        required.discard(v)
        if not required:
            require(not any(_closes_the_only_path(state, a, b) for state in watched(states)), FOUND)
        states = _after_turn(states, a, b, may_skip, leaving)
        total += len(states)
    return total


def _closes_the_only_path(state: bytes, a: int, b: int) -> bool:
    return state[a] == b and state.count(UNUSED) + state.count(PASSED) == len(state) - 2


def _after_turn(states: set[bytes], a: int, b: int, may_skip: bool, leaving: list[int]) -> set[bytes]:
    """The edge joins the slots a and b. Those that are `leaving` have no later edge."""
    following, too_many = set[bytes](), f"the frontier order needs more than {MOST_STATES} states at one time"
    for state in watched(states):
        choices = [bytearray(state)] if may_skip else []
        if state[a] != PASSED and state[b] != PASSED and state[a] != b:
            choices.append(_joined(state, a, b))
        for choice in choices:
            for slot in leaving:
                if choice[slot] < UNUSED:
                    break  # a path would end here for good
                choice[slot] = UNUSED
            else:
                following.add(bytes(choice))
        require(len(following) <= MOST_STATES, too_many)
    return following


def _joined(state: bytes, a: int, b: int) -> bytearray:
    far_a = a if state[a] == UNUSED else state[a]
    far_b = b if state[b] == UNUSED else state[b]
    joined = bytearray(state)
    joined[a] = joined[b] = PASSED
    joined[far_a], joined[far_b] = far_b, far_a
    return joined
