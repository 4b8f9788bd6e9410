"""A *quota* lets a set have at most so many of its members. One that it lists several times counts that often.

Like node.py, this file keeps to integers and arrays.
"""

from .node import FREE, Node, Problem, chosen_of, exclude, quotas_of


def is_over_quota(problem: Problem, node: Node) -> bool:
    for v in chosen_of(node):
        for quota in quotas_of(problem, v):
            if node.used[quota] > problem.quota_limits[quota]:
                return True
    return False


def exclude_over_quota(problem: Problem, node: Node, v: int) -> None:
    """In each quota of v, the members that it lists more often than it has room left. Its members ascend."""
    for quota in quotas_of(problem, v):
        room = problem.quota_limits[quota] - node.used[quota]
        if 0 <= room < problem.most_repeats:
            for place in range(problem.quota_members_start[quota], problem.quota_members_start[quota + 1] - room):
                member = problem.quota_members[place]
                if node.status[member] == FREE and member == problem.quota_members[place + room]:
                    exclude(problem, node, member)
