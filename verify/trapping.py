"""An (a,b) trapping set has a columns, and b rows that it meets an odd number of times.

Give each row a *slack column* that lies in that row alone. The set with the slack columns of its odd rows is then a
codeword, and each codeword comes from one set. All else that a kind asks becomes quotas.
"""

from math import gcd
from typing import NamedTuple

from .instance import Instance, Quota, as_members
from .rejection import require


class Budgets(NamedTuple):
    max_columns: int
    max_odd: int
    column_weight: int
    slack_weight: int
    """The size of a set is a times the first plus b times the second."""

    def size_of(self, a: int, b: int) -> int:
        return a * self.column_weight + b * self.slack_weight

    def cell_of(self, size: int) -> tuple[int, int]:
        """The only a and b that have this size, if b is below the column weight."""
        b = size * pow(self.slack_weight, -1, self.column_weight) % self.column_weight
        return (size - b * self.slack_weight) // self.column_weight, b

    def complete_columns(self, max_size: int) -> int:
        """Up to this a, every set is within the size."""
        return min(self.max_columns, (max_size - self.size_of(0, self.max_odd)) // self.column_weight)


def check_budgets(budgets: Budgets) -> None:
    weights = budgets.column_weight, budgets.slack_weight
    require(min(weights) > 0 and max(weights) < 1 << 24, "the weights are out of range")
    require(max(weights) <= 16 * min(weights), "one weight is more than 16 times the other")
    require(gcd(*weights) == 1 and budgets.max_odd < budgets.column_weight, "a size does not tell a and b")


def with_slack(instance: Instance, kind_name: str, budgets: Budgets) -> Instance:
    """Slack column n + i is that of hyperedge i, in lexicographic order."""
    n, m = instance.n, len(instance.edges)
    edges = [(*edge, n + number) for number, edge in enumerate(sorted(instance.edges))]
    wider = Instance(n + m, edges, [budgets.column_weight] * n + [budgets.slack_weight] * m)
    quotas = [Quota(tuple(range(n)), min(budgets.max_columns, n)), Quota(tuple(range(n, n + m)), budgets.max_odd)]
    if kind_name in ("elementary", "leafless"):
        quotas += [Quota(edge, 2) for edge in edges]
    for v in range(n):
        slack = as_members(n + edge for edge in wider.edges_of[v])
        fewer_than_half = (len(slack) - 1) // 2
        if kind_name == "leafless":
            quotas.append(_if_chosen(v, slack, len(slack) - 2))
        elif kind_name == "absorbing":
            quotas.append(_if_chosen(v, slack, fewer_than_half))
        elif kind_name == "fully-absorbing":
            quotas.append(Quota(slack, fewer_than_half) if slack else Quota(tuple(range(n)), 0))
    return Instance(wider.n, wider.edges, wider.weights, quotas)


def _if_chosen(v: int, slack: tuple[int, ...], most: int) -> Quota:
    """A set with v has at most so many of these slack columns: v takes up the rest of the limit."""
    return Quota((v,) * (len(slack) - most) + slack, len(slack))
