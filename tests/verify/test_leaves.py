"""The search of leaves and its bound against brute force, plain and compiled, with good advice and with any."""

import random
from array import array
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coatom.reductions.codes import regular_ldpc
from coatom.verify.fast import lanes
from coatom.verify.fast.compiler import run_compiled
from coatom.verify.guides import branching, payments
from coatom.verify.guides.payments_in_lanes import WIDTH, find_payments
from coatom.verify.instance import Instance
from coatom.verify.kinds import ALL, CODEWORDS, MINIMAL, Kind
from coatom.verify.node import FREE, NOTHING, Node, choose, exclude, free_node, new_problem, new_scratch, zeros
from coatom.verify.options import Options
from coatom.verify.runner import Runner
from coatom.verify.units import leaves, search
from coatom.verify.units.algebra import all_sizes_are_even, is_plainly_empty
from coatom.verify.units.bound import ONE_ELEMENT, Advice, dual_bound
from coatom.verify.units.cover import Leaf, Share
from coatom.verify.units.lists import first_misfit
from tests import oracle

FAMILIES = {MINIMAL: oracle.minimal_stopping_sets, ALL: oracle.stopping_sets, CODEWORDS: oracle.codewords}
pytestmark = pytest.mark.usefixtures("eager_checker")


class Sought(NamedTuple):
    instance: Instance
    kind: Kind
    max_size: int


@st.composite
def questions(draw, max_elements=8):
    """What is sought, and the sets that there are."""
    h, kind = draw(oracle.hypergraphs(max_elements)), draw(st.sampled_from(list(FAMILIES)))
    punctured, max_size = draw(oracle.subsets_of(h.elements, 3)), draw(st.integers(-1, max_elements))
    instance = Instance.of(len(h.elements), h.incidence.edges, [int(v not in punctured) for v in h.elements])
    return Sought(instance, kind, max_size), {s for s in FAMILIES[kind](h) if s and len(s - punctured) <= max_size}


class Found(dict):
    def add(self, share, members):
        self.setdefault(share, []).append(frozenset(members))


def found_by(checker, sought, some_leaves):
    found, problem = Found(), new_problem(*sought)
    if checker == "compiled":
        lanes.search_in_lanes(sought.instance, problem, iter(some_leaves), found.add, 2)
    else:
        assert search.search_plainly(sought.instance, problem, iter(some_leaves), found.add, Runner(Options("plain")))
    return [found.get(leaf.share, []) for leaf in some_leaves]


def leaf_of(chosen, excluded):
    return Leaf(array("i", chosen), array("i", excluded), Share((), frozenset([()])))


def check_leaves(checker, sought, family, seed, count):
    """A leaf may repeat an element, or both choose and exclude it."""
    rng, n = random.Random(seed), sought.instance.n
    some = [leaf_of(*(rng.choices(range(n), k=rng.randint(1, 3)) for _ in "ce")) for _ in range(count * (n > 0))]
    some.append(leaf_of((), ()))
    for leaf, found in zip(some, found_by(checker, sought, some)):
        assert oracle.same_family(found, {s for s in family if s >= set(leaf.chosen) and s.isdisjoint(leaf.excluded)})


@pytest.mark.parametrize(("checker", "count"), [("plain", 3), ("compiled", 80)])
@settings(max_examples=100)
@given(questions(), st.integers(0, 99))
def test_the_sets_of_leaves(checker, count, question, seed):
    check_leaves(checker, *question, seed, count)


@settings(max_examples=100)
@given(questions(), st.integers(0, 99))
def test_any_advice_gives_the_same_sets(question, seed):
    rng = random.Random(seed)

    def any_payments(instance, *_):
        asked = [rng.choice([-70, 0, 3, 64, 200, 2**31 - 1]) for _ in instance.edges]
        return Advice(asked, [rng.randrange(-len(edge), len(edge)) for edge in instance.edges])

    def any_free_element(_, node, __):
        return rng.choice([v for v, status in enumerate(node.status) if status == FREE])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "advice_for", any_payments)
        patch.setattr(leaves, "branching_element", any_free_element)
        check_leaves("plain", *question, seed, 3)


@pytest.mark.parametrize(("v", "error"), [(-1, AssertionError), (0, AssertionError), (3, IndexError)])
def test_a_guide_that_names_no_free_element_ends_the_check(v, error, monkeypatch):
    monkeypatch.setattr(leaves, "branching_element", lambda *_: v)
    with pytest.raises(error):
        found_by("plain", Sought(Instance.of(3, [[0, 1, 2]]), ALL, 3), [leaf_of([0], [])])


@given(questions(), st.integers(0, 99))
def test_single_sets_of_a_list(question, seed):
    (sought, family), rng = question, random.Random(seed)
    memory = new_problem(*sought), free_node(sought.instance), new_scratch(sought.instance)
    for s in rng.choices(oracle.subsets(range(sought.instance.n)), k=5) + sorted(family, key=sorted)[:3]:
        if sought.instance.size_of(s) <= sought.max_size:
            arguments, expected = (*memory, array("i", s), array("i", [len(s)])), NOTHING if s in family else 0
            assert first_misfit(*arguments) == run_compiled(first_misfit, *arguments) == expected


def test_compiled_code_checks_every_index():
    instance = Instance.of(2, [[0, 1]])
    memory = new_problem(instance, ALL, 2), free_node(instance), new_scratch(instance)
    with pytest.raises(IndexError):
        run_compiled(first_misfit, *memory, array("i", [2]), array("i", [1]))


@pytest.mark.parametrize("kind", FAMILIES, ids=lambda kind: kind.name)
def test_the_checkers_agree_where_the_bound_cuts(kind):
    sought = Sought(Instance.of(30, regular_ldpc(30, 3, 6, 1).incidence.edges), kind, 6)
    some = [leaf_of([v], range(v)) for v in range(3, 30)]
    assert any(found := found_by("compiled", sought, some))
    assert all(map(oracle.same_family, found, found_by("plain", sought, some)))


def test_more_sets_than_the_buffer_holds():
    (found,) = found_by("compiled", Sought(Instance.of(14, []), ALL, 14), [leaf_of((), ())])
    assert len(found) == len(set(found)) == 2**14 - 1


def node_of(instance, problem, rng):
    node = free_node(instance)
    for v in range(instance.n):
        if node.status[v] == FREE:
            rng.choice([choose, exclude, lambda *_: None, lambda *_: None])(problem, node, v)
    return node


@settings(max_examples=150)
@given(questions(), st.integers(0, 99), st.sampled_from([0, 3, 70, 900]))
def test_the_bound_holds_for_any_payments(question, seed, spread):
    (sought, family), rng = question, random.Random(seed)
    instance, problem = sought.instance, new_problem(*sought)
    node, costs = node_of(instance, problem, rng), zeros(instance.n, "q")
    advice = payments.advice_for(instance, problem, node, payments.sweeps_for(instance))
    advice = advice._replace(payment=[each + rng.randint(-spread, spread) for each in advice.payment])
    least = dual_bound(problem, node, advice, costs)
    chosen, free = set(node.chosen[: node.tally[1]]), {v for v in range(instance.n) if node.status[v] == FREE}
    for s in (s for s in family if chosen <= s <= chosen | free):
        assert ONE_ELEMENT * instance.size_of(s - chosen) >= least + max([0, *(costs[v] for v in s - chosen)])


@given(questions(), st.integers(0, 99))
def test_the_guides_need_no_right_to_write(question, seed):
    instance, problem = question[0].instance, new_problem(*question[0])
    node = Node(*(memoryview(each).toreadonly() for each in node_of(instance, problem, random.Random(seed))))
    assert len(payments.advice_for(instance, problem, node, payments.sweeps_for(instance)).payment) == len(node.hits)
    if FREE in node.status and all(node.free):
        assert node.status[branching.branching_element(problem, node, (0,) * instance.n)] == FREE


def test_lanes_give_the_bound_of_the_plain_guide():
    instance, rng = Instance.of(200, regular_ldpc(200, 3, 6, 1).incidence.edges), random.Random(1)
    problem, memory = new_problem(instance, MINIMAL, 9), lanes._new_lanes(instance)
    nodes, costs = [free_node(instance) for _ in range(WIDTH)], zeros(200, "q")
    for lane, node in enumerate(nodes):
        for v in rng.sample(range(200), 4):
            choose(problem, node, v)
        memory.nodes.status[:, lane], memory.nodes.hits[:, lane] = node.status, node.hits
    run_compiled(find_payments, problem, memory.nodes.status, memory.nodes.hits, memory.ledger)
    for lane, node in enumerate(nodes):
        in_lane = Advice(*(np.array(each[:, lane], int) for each in memory.ledger[:2]))
        plain = payments.advice_for(instance, problem, node, payments.sweeps_for(instance))
        assert dual_bound(problem, node, in_lane, costs) == dual_bound(problem, node, plain, costs) > 3 * ONE_ELEMENT


@settings(max_examples=200)
@given(questions())
def test_what_needs_no_search(question):
    (instance, kind, max_size), family = question
    is_empty = is_plainly_empty(instance, kind, max_size)
    assert not (is_empty and family)
    if max_size >= instance.n:
        assert is_empty == (not family)
        assert not kind.is_even or all_sizes_are_even(instance) == all(instance.size_of(s) % 2 == 0 for s in family)
