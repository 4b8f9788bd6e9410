"""Both checkers of leaves, and their bound, against brute force and against each other."""

import random
from array import array
from itertools import pairwise
from types import FunctionType

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coatom.core.batch import Batch
from coatom.core.incidence import Incidence
from coatom.core.kernels.arrays import as_python
from coatom.core.kernels.lanes import LARGEST, WIDTH
from coatom.core.kinds import ALL, CODEWORDS, MINIMAL
from coatom.core.limits import Limits
from coatom.core.tuning import tuned
from coatom.reductions.codes import regular_ldpc
from coatom.verify.units import bound
from coatom.verify.units.algebra import all_sizes_are_even, is_plainly_empty
from coatom.verify.units.compiled import CompiledChecker
from coatom.verify.units.compiled_bound import add_up_bound, find_payments
from coatom.verify.units.compiled_search import check_sets, search_leaves
from coatom.verify.units.cover import Leaf, Share
from coatom.verify.units.plain import PlainChecker, Sought
from tests import oracle
from tests.tunings import running

FAMILIES = {MINIMAL: oracle.minimal_stopping_sets, ALL: oracle.stopping_sets, CODEWORDS: oracle.codewords}


@st.composite
def questions(draw, max_elements=8):
    """What is sought, and the sets that there are."""
    h, kind = draw(oracle.hypergraphs(max_elements)), draw(st.sampled_from(list(FAMILIES)))
    punctured, max_size = draw(oracle.subsets_of(h.elements, 3)), draw(st.integers(-1, max_elements))
    graph = Incidence(len(h.elements), h.incidence.edges, tuple(int(v not in punctured) for v in h.elements))
    return Sought(graph, kind, max_size), {s for s in FAMILIES[kind](h) if s and len(s - punctured) <= max_size}


def found_by(checker, leaves):
    found = {leaf.share: [] for leaf in leaves}
    checker.search(iter(leaves), lambda share, sets: found[share].extend(map(frozenset, sets.sets())))
    return [found[leaf.share] for leaf in leaves]


def leaf_of(chosen, excluded):
    return Leaf(list(chosen), array("I", excluded), Share((), ()))


def check_leaves(checker_of, sought, family, seed, count):
    """A leaf may repeat an element, or both choose and exclude it."""
    rng, n = random.Random(seed), sought.graph.n
    leaves = [leaf_of(*(rng.choices(range(n), k=rng.randint(1, 3)) for _ in "ce")) for _ in range(count * (n > 0))]
    leaves.append(leaf_of((), ()))
    checker = checker_of(sought, Limits(threads=2))
    for leaf, found in zip(leaves, found_by(checker, leaves)):
        assert oracle.same_family(found, {s for s in family if s >= set(leaf.chosen) and s.isdisjoint(leaf.excluded)})
    for s in rng.choices(oracle.subsets(range(n)), k=5) + sorted(family, key=sorted)[:3]:
        if sought.graph.size_of(s) <= sought.max_size:
            assert checker.are_of_the_kind(Batch.of([sorted(s)])) == (s in family)


@given(questions(), st.integers(0, 99))
def test_the_plain_checker(question, seed):
    check_leaves(PlainChecker, *question, seed, 3)


def test_the_compiled_checker(kernel_mode):
    is_slow = kernel_mode == "interpreted"

    @settings(max_examples=12 if is_slow else 150)
    @given(questions(5 if is_slow else 9), st.integers(0, 99))
    def run(question, seed):
        check_leaves(CompiledChecker, *question, seed, 3 if is_slow else 80)

    with running(search_leaves, check_sets):
        run()


@pytest.mark.parametrize("kind", FAMILIES, ids=lambda kind: kind.noun)
def test_the_checkers_agree_where_the_bound_cuts(kind):
    sought = Sought(regular_ldpc(30, 3, 6, 1).incidence, kind, 6)
    leaves = [leaf_of([v], range(v)) for v in range(3, 30)]
    with tuned(kernel_mode="checked"), running(search_leaves):
        compiled = found_by(CompiledChecker(sought, Limits()), leaves)
    assert any(compiled)
    assert all(map(oracle.same_family, compiled, found_by(PlainChecker(sought, Limits()), leaves)))


def node_of(graph, kind, rng):
    status = rng.choices("cxff", k=graph.n)
    chosen, free = ({v for v in range(graph.n) if status[v] == letter} for letter in "cf")
    hits = [len(chosen.intersection(edge)) for edge in graph.edges]
    prices = [bound.ONE_ELEMENT * graph.weights[v] if v in free else bound.TAKEN for v in range(graph.n)]
    return chosen, free, [each % 2 if kind.rules.is_even else min(each, 2) for each in hits], prices


@settings(max_examples=150)
@given(questions(), st.integers(0, 99), st.sampled_from([0, 3, 70, 900]))
def test_the_bound_holds_for_any_payments(question, seed, spread):
    (graph, kind, _), family, rng = *question, random.Random(seed)
    chosen, free, needs, prices = node_of(graph, kind, rng)
    payments = bound.payments_for(graph, needs, prices, 8)
    payments = [[payment + rng.randint(-spread, spread) for payment in paid] for paid in payments]
    least, costs = bound.lower_bound(graph, needs, prices, payments)
    for s in (s for s in family if chosen <= s <= chosen | free):
        assert bound.ONE_ELEMENT * graph.size_of(s - chosen) >= least + max([0, *(costs[v] for v in s - chosen)])


@settings(max_examples=25)
@given(questions(), st.integers(0, 99), st.booleans())
def test_lanes_give_the_numbers_of_the_reference(question, seed, is_wild):
    """Wild payments are cut to the largest one allowed."""
    (graph, kind, _), rng = question[0], random.Random(seed)
    matrix, _, lanes, _ = CompiledChecker(Sought(graph, kind, -1), Limits()).new_memory()
    ledger, nodes = lanes.ledger, [node_of(graph, kind, rng) for _ in range(WIDTH)]
    for lane, (_, _, needs, prices) in enumerate(nodes):
        ledger.need[lane::WIDTH], ledger.price[lane::WIDTH] = needs, prices
    find_payments(*map(as_python, (matrix, ledger)))
    if is_wild:
        ledger.payment[:] = np.random.default_rng(seed).integers(-LARGEST, LARGEST, len(ledger.payment))
    add_up_bound(*map(as_python, (matrix, ledger)))
    for lane, (_, _, needs, prices) in enumerate(nodes):
        paid = ledger.payment[lane::WIDTH].clip(-ledger.largest_payment, ledger.largest_payment).tolist()
        payments = [paid[start:end] for start, end in pairwise(matrix.edge_start.tolist())]
        assert is_wild or payments == bound.payments_for(graph, needs, prices, ledger.sweeps)
        (least, costs), (credit, debt) = bound.lower_bound(graph, needs, prices, payments), ledger.total[lane::WIDTH]
        assert ledger.cost[lane::WIDTH].tolist() == costs
        assert debt == LARGEST or int(credit) - int(debt) == least or (credit == LARGEST and credit - debt <= least)


@settings(max_examples=200)
@given(questions())
def test_what_needs_no_search(question):
    sought, family = question
    (graph, kind, max_size), is_empty = sought, is_plainly_empty(sought, Limits())
    assert not (is_empty and family)
    if max_size >= graph.n:
        assert is_empty == (not family)
        assert not kind.rules.is_even or all_sizes_are_even(graph, Limits()) == all(
            graph.size_of(s) % 2 == 0 for s in family
        )


def test_the_checker_shares_no_code_with_the_search():
    """Of core/kernels it may use the compiler and its instructions."""
    seen, pending = set(), [search_leaves.function, check_sets.function]
    for function in pending:
        seen.add(function.__module__)
        named = (function.__globals__.get(name) for name in function.__code__.co_names)
        pending += [each for each in named if isinstance(each, FunctionType) and each not in pending]
    assert {name for name in seen if ".verify." not in name} == {f"coatom.core.kernels.{x}" for x in ("bits", "lanes")}
