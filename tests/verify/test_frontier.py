import random

import pytest

from coatom.core.errors import Undecided
from coatom.core.incidence import Incidence
from coatom.core.limits import Limits
from coatom.solver.claims import as_instance
from coatom.verify.instance import Instance
from coatom.verify.rejection import Rejected
from coatom.verify.stages import frontier
from coatom.verify.watch import watching
from tests import oracle

PATH = Instance.of(3, [[0], [0, 1], [1, 2], [2]])


def test_any_order_agrees_with_brute_force():
    rng, refuted = random.Random(0), 0
    for _ in range(600):
        n, edges = rng.randint(1, 9), [[] for _ in range(rng.randint(1, 6))]
        for v in range(n):
            for edge in rng.choices(edges, k=rng.choice([0, 1, 1, 2, 2, 2, 2, 2, 2])):
                edge.append(v)
        graph = Incidence(n, tuple(map(tuple, edges)))
        cycles = oracle.minimal_sets_of_merged(graph)
        for _ in range(8):
            inside = tuple(sorted(rng.sample(range(n), rng.randint(1, min(n, 4)))))
            order = tuple(rng.sample(range(n), n))
            if any(set(inside) <= set(cycle) for cycle in cycles):
                with pytest.raises(Rejected, match="a cycle contains N"):
                    frontier.refute_cycle(as_instance(graph), inside, order)
            else:
                refuted += frontier.refute_cycle(as_instance(graph), inside, order) > 0
    assert refuted > 100


@pytest.mark.parametrize("order", [(), (0, 1), (0, 1, 1), (0, 1, 3), (0, 1, 2, 2)])
def test_the_order_must_be_a_permutation(order):
    with pytest.raises(Rejected, match="permutation"):
        frontier.refute_cycle(PATH, (1,), order)


@pytest.mark.parametrize(("cap", "cause"), [("MOST_STATES", "1 states"), ("MOST_LIVE", "1 live")])
def test_caps(monkeypatch, cap, cause):
    monkeypatch.setattr(frontier, cap, 1)
    with pytest.raises(Rejected, match=cause):
        frontier.refute_cycle(PATH, (0,), (1, 0, 2))


def test_time_limit():
    with pytest.raises(Undecided), watching(Limits.start(0).check):
        frontier.refute_cycle(PATH, (1,), (0, 1, 2))
