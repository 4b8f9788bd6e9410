"""Trapping sets as a kind of set. An (a,b) set has a columns, and b rows that it meets an odd number of times.

Each row gets a *slack column*, which a set takes where it leaves the row odd. A trapping set is then a connected
codeword with two budgets, and all else that a kind asks is a quota. A column and a slack column have weights without a
common divisor, so a set's size tells both a and b, and the search counts and bounds by size as it always does.
"""

from __future__ import annotations

from itertools import count
from math import gcd, log

from .errors import InputError
from .incidence import Incidence
from .kinds import BY_A_NEIGHBOUR, Kind, Quota, Rules
from .question import Question

TRAPPING_KINDS = "connected", "elementary", "leafless", "absorbing", "fully-absorbing"


def trapping_question(graph: Incidence, name: str, max_columns: int, max_odd: int) -> Question:
    if name not in TRAPPING_KINDS:
        raise InputError(f"there is no kind of trapping set {name!r}; choose one of {', '.join(TRAPPING_KINDS)}")
    n, m = graph.n, len(graph.edges)
    max_columns = min(max_columns, n)
    max_odd = min(max_odd, m, max_columns * graph.frequency)
    column_weight, slack_weight = _weights(graph, max_odd)
    edges = tuple((*edge, n + number) for number, edge in enumerate(sorted(graph.edges)))
    with_slack = Incidence(n + m, edges, (column_weight,) * n + (slack_weight,) * m)
    budgets = max_columns, max_odd, column_weight, slack_weight
    kind = Kind(
        name,
        Rules(is_minimal=False, is_even=True, growth=BY_A_NEIGHBOUR),
        presolve_rules=frozenset(),
        noun=f"{name} trapping set",
        has_every_minimal_set=False,
        checkpoint_fields=(("trapping", name), ("budgets", list(budgets))),
        quotas=(
            Quota(tuple(range(n)), max_columns),
            Quota(tuple(range(n, n + m)), max_odd),
            *_quotas(with_slack, n, name),
        ),
        budgets=budgets,
    )
    return Question(graph, kind, max_columns * column_weight + max_odd * slack_weight, with_slack=with_slack)


def _weights(graph: Incidence, max_odd: int) -> tuple[int, int]:
    """Two without a common divisor. That of a column exceeds every b. Checkpoints depend on them.

    The dual bound cuts most where a slack column costs about as much as closing its row with columns. That grows with
    the length of the code, and falls with its column weight.
    """
    mean_frequency = max(1, sum(map(len, graph.edges)) / max(1, graph.n))
    ratio = max(3, 1.5 * log(max(1, graph.n)) - 4) / mean_frequency
    ratio = min(max(1 / 8, ratio), 8)
    candidates = ((column, round(ratio * column) + step) for column in count(max(5, max_odd + 1)) for step in (0, 1))
    return next((column, slack) for column, slack in candidates if gcd(column, slack) == 1)


def _quotas(graph: Incidence, columns: int, name: str) -> list[Quota]:
    quotas = [Quota(edge, 2) for edge in graph.edges] if name in ("elementary", "leafless") else []
    for v in range(columns) if name not in ("connected", "elementary") else ():
        slack = tuple(columns + edge for edge in graph.edges_of[v])
        most_odd = len(slack) - 2 if name == "leafless" else (len(slack) - 1) // 2
        if name != "fully-absorbing":  # it binds only a set with v, which fills the rest of the quota
            quotas.append(Quota((v,) * (len(slack) - most_odd) + slack, len(slack)))
        else:  # a column in no row has no more even rows than odd ones, so then there is no set
            quotas.append(Quota(slack, most_odd) if slack else Quota(tuple(range(columns)), 0))
    return quotas
