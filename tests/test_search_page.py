"""Every number in the worked example of docs/search.md, recomputed from the page's own matrix and tables."""

import re
from fractions import Fraction
from pathlib import Path

import coatom
from coatom.core.kinds import MINIMAL
from coatom.core.limits import Limits
from coatom.enumerate.search.symmetry import find_orbits
from coatom.solver.claims import as_instance
from coatom.verify import kinds
from coatom.verify.guides.payments import advice_for, sweeps_for
from coatom.verify.node import choose, exclude, free_node, new_problem
from coatom.verify.units.bound import ONE_ELEMENT, dual_bound
from tests import oracle

ROOT = Path(__file__).resolve().parents[1]
PAGE = (ROOT / "docs" / "search.md").read_text(encoding="utf-8")
PROSE = " ".join(PAGE.split())

ROWS = {
    name: {column for column, entry in enumerate(entries.split(), 1) if entry == "1"}
    for name, entries in re.findall(r"^([A-Z]) +([1. ]+)$", PAGE, re.MULTILINE)
}
MATRIX = coatom.Hypergraph(ROWS.values())
OPEN, LONE, MET = range(3)
CHOSEN, EXCLUDED = {1, 3}, {2}
FREE = set().union(*(each for each in oracle.stopping_sets(MATRIX) if not each & EXCLUDED)) - CHOSEN
NEEDS = {name: min(len(row & CHOSEN), MET) for name, row in ROWS.items()}


def table(first_heading):
    """Its rows, each as a mapping from heading to cell."""
    lines = re.search(rf"^\| {first_heading} \|.*\n(\|.*\n)+", PAGE, re.MULTILINE)[0].splitlines()
    headings, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
    return [dict(zip(headings, row)) for row in rows]


def in_words(sets):
    return " and ".join("{" + ", ".join(map(str, each)) + "}" for each in sorted(map(sorted, sets)))


def test_the_node():
    assert "The elements 1 and 3 are *chosen*, 2 is *excluded*" in PROSE
    need_of = {"*lone*": LONE, "*open*": OPEN, "*met*": MET}
    assert {name: need_of[row["hyperedge"]] for row in table("hyperedge") for name in row["here"].split(", ")} == NEEDS
    assert ROWS["D"] - EXCLUDED == {4}
    assert ROWS["B"] & FREE == {5, 6}
    assert "leaves {}, {}, {}, {} and {} free".format(*sorted(FREE)) in PROSE


def test_the_counting_bound():
    lone = [ROWS[name] for name, need in NEEDS.items() if need == LONE]
    shares = [Fraction(1, max(sum(v in other for other in lone) for v in row & FREE)) for row in lone]
    assert f"the counting bound is {' + '.join(map(str, shares))} = {sum(shares)}." in PROSE


def test_the_payments_give_the_costs_and_the_dual_bound():
    rows = {int(row["free element"]): row for row in table("free element")}
    paid = {
        (heading.split()[1], v): int(cell)
        for v, row in rows.items()
        for heading, cell in row.items()
        if heading.startswith("to ") and cell
    }
    assert set(rows) == FREE
    assert all(v in ROWS[name] for name, v in paid)
    for v, row in rows.items():
        assert int(row["cost"]) == int(row["price"]) - sum(paid.get((name, v), 0) for name in ROWS) >= 0

    def least_received(name):
        allowed = [added for added in oracle.subsets(FREE) if len((CHOSEN | added) & ROWS[name]) != 1]
        return min(sum(paid.get((name, v), 0) for v in added) for added in allowed)

    received = [least_received(name) for name in sorted({name for name, _ in paid})]
    assert f"the dual bound is {' + '.join(map(str, received))} = {sum(received)}." in PROSE
    bound, cost = sum(received), int(rows[9]["cost"])
    assert f"a set with 9 needs at least {bound} + {cost} = {bound + cost} more elements" in PROSE


def test_the_sweeps_find_as_good_a_bound():
    instance = as_instance(MATRIX.incidence)
    problem, node, costs = new_problem(instance, kinds.MINIMAL, 3), free_node(instance), [0] * instance.n
    for take, labels in ((choose, CHOSEN), (exclude, EXCLUDED)):
        for v in MATRIX.indices(labels):
            take(problem, node, v)
    bound = dual_bound(problem, node, advice_for(instance, problem, node, sweeps_for(instance)), costs)
    assert bound == 2 * ONE_ELEMENT
    assert [v for v, cost in zip(MATRIX.elements, costs) if v in FREE and cost > 0] == [9]


def test_the_sets_that_the_page_names():
    of_the_node = [each for each in oracle.stopping_sets(MATRIX) if each >= CHOSEN and not each & EXCLUDED]
    assert f"smallest stopping sets are {in_words(each for each in of_the_node if len(each) <= 4)}." in PROSE
    small = [each for each in oracle.minimal_stopping_sets(MATRIX) if len(each) <= 3]
    assert {len(each) for each in small} == {3}
    assert f"A pass with the limit 3 finds {in_words(small)}." in PROSE
    assert not any({1, 2} <= each for each in small)


def test_the_tanner_code_has_one_orbit():
    graph = coatom.read(ROOT / "instances" / "tanner155.alist").incidence
    (orbit,) = find_orbits(graph, MINIMAL, list(range(graph.n)), Limits())
    assert f"All {len(orbit.members)} columns of the Tanner (155,64) code form one orbit" in PROSE
