"""Two elements are *neighbours* if they share a hyperedge. Like node.py, this file keeps to integers and arrays."""

from .node import CHOSEN, DEPTH, FREE, NOTHING, Node, Problem, Scratch, chosen_of, edges_of, members_of


def free_neighbour(problem: Problem, node: Node) -> int:
    """One of a chosen element, or NOTHING."""
    for v in chosen_of(node):
        for edge in edges_of(problem, v):
            for u in members_of(problem, edge):
                if node.status[u] == FREE:
                    return u
    return NOTHING


def is_connected(problem: Problem, node: Node, scratch: Scratch) -> bool:
    """Of a nonempty chosen set. A flood from its first element must reach all."""
    for v in chosen_of(node):
        scratch.is_reached[v] = 0
    scratch.reached[0] = node.chosen[0]
    scratch.is_reached[node.chosen[0]] = 1
    done, count = 0, 1
    while done < count:
        for edge in edges_of(problem, scratch.reached[done]):
            for u in members_of(problem, edge):
                if node.status[u] == CHOSEN and not scratch.is_reached[u]:
                    scratch.is_reached[u] = 1
                    scratch.reached[count] = u
                    count += 1
        done += 1
    return count == node.tally[DEPTH]
