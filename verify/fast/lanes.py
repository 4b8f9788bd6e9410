"""The search of units/leaves.py, compiled, on `WIDTH` leaves at once in each thread, so that they can share sweeps."""

from collections.abc import Iterator
from threading import Event, Lock
from typing import Any, NamedTuple

import numpy as np

from ..found import has_room, new_buffer, put_chosen_set, take_sets
from ..guides.payments_in_lanes import WIDTH, Ledger, find_payments, new_columns, new_ledger
from ..instance import Instance
from ..node import Node, Problem, Scratch, free_node, new_scratch, zeros
from ..units.bound import Advice
from ..units.cover import Leaf, Report, Share
from ..units.leaves import DONE, ONE_SET, UNDECIDED, begin, step
from .compiler import compiled, shared
from .threads import in_threads

STEPS_A_CALL = 4_000_000


class Lanes(NamedTuple):
    nodes: Any
    """A `Node`, each of whose arrays has a column for each lane."""
    states: Any
    scratch: Scratch
    costs: Any
    ledger: Ledger


def _new_lanes(instance: Instance) -> Lanes:
    nodes: Any = Node(*(new_columns(len(each), np.int32) for each in free_node(instance)))
    nodes.free[:] = shared(free_node(instance).free)[:, None]
    costs = np.zeros(instance.n, np.int64)
    return Lanes(nodes, np.full(WIDTH, DONE), shared(new_scratch(instance)), costs, new_ledger(instance))


def _node_in(lanes: Lanes, lane: int) -> Node:
    status, hits, free, used, trail, chosen, tally = lanes.nodes
    return Node(
        status[:, lane], hits[:, lane], free[:, lane], used[:, lane], trail[:, lane], chosen[:, lane], tally[:, lane]
    )


def begin_lane(problem: Problem, lanes: Lanes, lane: int, chosen: Any, excluded: Any) -> None:
    lanes.states[lane] = begin(problem, _node_in(lanes, lane), lanes.scratch, chosen, excluded)


def run_lanes(problem: Problem, lanes: Lanes, found: Any, rounds: int) -> None:
    """In a round, each lane goes on until it needs new advice. It stops when a leaf is done or `found` is full."""
    for _ in range(rounds):
        if problem.is_limited:
            find_payments(problem, lanes.nodes.status, lanes.nodes.hits, lanes.ledger)
        has_finished_one = False
        for lane in range(WIDTH):
            node = _node_in(lanes, lane)
            advice = Advice(lanes.ledger.payment[:, lane], lanes.ledger.earner[:, lane])
            while lanes.states[lane] != DONE and has_room(found):
                if lanes.states[lane] == ONE_SET:
                    put_chosen_set(found, node, lane)
                lanes.states[lane] = step(problem, node, lanes.scratch, lanes.costs, advice, lanes.states[lane])
                if lanes.states[lane] == DONE:
                    has_finished_one = True
                if lanes.states[lane] == UNDECIDED:
                    break
        if has_finished_one or not has_room(found):
            return


def search_in_lanes(instance: Instance, problem: Problem, leaves: Iterator[Leaf], report: Report, threads: int) -> None:
    """Only one thread at a time takes a leaf or reports a set."""
    lock, problem = Lock(), shared(problem)
    rounds = 1 + STEPS_A_CALL // (10 * instance.length + 100 * WIDTH)

    def next_leaf() -> Leaf | None:
        with lock:
            return next(leaves, None)

    def work(is_given_up: Event) -> None:
        lanes, shares, found = _new_lanes(instance), dict[int, Share](), new_buffer(instance.n)
        begin_leaf = compiled(begin_lane, problem, lanes, 0, shared(zeros(0)), shared(zeros(0)))
        run = compiled(run_lanes, problem, lanes, shared(found), rounds)
        while not is_given_up.is_set():
            for lane in np.flatnonzero(lanes.states == DONE).tolist():
                while lanes.states[lane] == DONE and (leaf := next_leaf()):
                    begin_leaf(problem, lanes, lane, shared(leaf.chosen), shared(leaf.excluded))
                    shares[lane] = leaf.share
            if (lanes.states == DONE).all():
                return
            run(problem, lanes, shared(found), rounds)
            with lock:
                for lane, members in take_sets(found):
                    report(shares[lane], members)

    in_threads(work, threads)
