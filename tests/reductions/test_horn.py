import pytest
from hypothesis import given
from hypothesis import strategies as st

from coatom import HornFormula, InputError, compile_horn, embed_closure_system, embed_lattice, maximal_models
from tests import oracle
from tests.reductions import posets


@given(posets.formulas())
def test_models_are_the_nonempty_stopping_sets_in_reverse_order(case):
    formula, models = case
    reduction = compile_horn(formula)
    image = {m: reduction.forward(m) for m in models}
    assert oracle.same_family(image.values(), posets.stopping_sets(reduction.target) - {frozenset()})
    for m in models:
        assert reduction.inverse(image[m]) == m == reduction.target.complement(image[m]) & set(formula.variables)
        assert all((m <= other) == (image[m] >= image[other]) for other in models)
    for m in set(oracle.subsets(formula.variables)) - models:
        with pytest.raises(InputError):
            reduction.forward(m)
    with pytest.raises(InputError):
        reduction.inverse([])


@given(posets.formulas())
def test_exact_size_and_rank(case):
    formula, _ = case
    h, n = compile_horn(formula).target, len(formula.variables)
    e = sum(not body for body, _ in formula.clauses)
    t = sum(max(len(body) - 1, 0) for body, _ in formula.clauses)
    g = sum(head is None for _, head in formula.clauses)
    d = len(formula.clauses) - g
    assert (len(h.elements), len(h.edges)) == (n + e + 2 * t + d + 2, n + e + 3 * t + 2 * d + g + 1)
    assert h.incidence_length == 5 * n + 3 * e + 13 * t + 8 * d + 3 * g + 5 <= 13 * formula.incidence_length + 5
    assert {len(edge) for edge in h.edges} <= ({1, 2, 3} if e else {2, 3})


@pytest.mark.parametrize("engine", ["auto", "sat", "search"])
@given(posets.formulas(), st.booleans())
def test_maximal_models(engine, case, proper):
    """Presolve answers for most of these formulas, so the named engines go without it."""
    formula, models = case
    expected = posets.maximal(models - {frozenset(formula.variables)} if proper else models)
    found = maximal_models(formula, proper, engine, presolve=engine == "auto", compiled=True)
    assert oracle.same_family(found, expected)
    assert engine in ("auto", found.engine)


@given(st.lists(oracle.subsets_of(range(4)), max_size=5))
def test_closure_systems_and_lattices(generators):
    family = {frozenset(range(4)).intersection(*chosen) for chosen in oracle.subsets(generators)}
    covers = [(a, b) for a in family for b in family if a < b and not any(a < c < b for c in family)]
    for reduction in (embed_closure_system(family), embed_lattice(covers, family)):
        image = {a: reduction.forward(a) for a in family}
        assert reduction.target.rank <= 3
        assert oracle.same_family(image.values(), posets.stopping_sets(reduction.target) - {frozenset()})
        assert all(reduction.inverse(image[a]) == a for a in family)
        assert all((a <= b) == (image[a] >= image[b]) for a in family for b in family)


@pytest.mark.parametrize(
    ("covers", "cause"),
    [
        ("ac bc", "'a' and 'b' have no meet"),
        ("0a 0b", "'a' and 'b' have no join"),
        ("0a 0b ac ad bc bd c1 d1", "'a' and 'b' have no join"),
        ("ab ba", "cycle"),
        ("", "no element"),
    ],
)
def test_a_non_lattice_is_refused(covers, cause):
    with pytest.raises(InputError, match=cause):
        embed_lattice(covers.split())


@pytest.mark.parametrize("arguments", [([1],), ([([1], 2)], [1]), ([([None], 1)],), ([([[1]], 2)],)])
def test_bad_formulas(arguments):
    with pytest.raises(InputError):
        HornFormula(*arguments)
