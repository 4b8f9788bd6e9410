import pytest

from coatom import InputError, InputWarning, read_horn
from coatom.formats.formulas.reading import read_triples
from coatom.formats.graphs.lattice import read_covers

CLAUSES = (((1, 2), 3), ((3,), None), ((), 1))


@pytest.fixture
def file(saved):
    return lambda text: saved(text, "f")


@pytest.mark.parametrize(
    "text",
    [
        "c a -> b\np cnf 3 3\n-1 -2 3 0\n-3 0\n1 0\n",
        "p cnf 3 4\n-1\nc inside\n-2 3 0 -3 0 1\n0 1 2 -1 0\n%\n0\n",
        "1 2 -> 3\n3 -> false # no\n-> 1\n",
        "{1, 2} => {3, 1}\n[3]→⊥\n∅ -> (1)\n2 -> {}\n",
        "1,2->3\n3->FALSE\n{}->1",
    ],
)
def test_spellings_of_one_formula(file, text):
    formula = read_horn(file(text))
    assert (formula.variables, formula.clauses) == ((1, 2, 3), CLAUSES)


@pytest.mark.parametrize("header", ["3 1", "3 9", "2 3"])
def test_a_wrong_header_drops_nothing(file, header):
    with pytest.warns(InputWarning, match="declares"):
        assert read_horn(file(f"p cnf {header}\n-1 -2 3 0\n-3 0\n1 0\n")).clauses == CLAUSES


@pytest.mark.parametrize(
    ("reader", "text", "cause"),
    [
        (read_horn, "p cnf 2 2\n-1 0\n1\n2 0", "line 3: not a Horn"),
        (read_horn, "p cnf 2 2\n-1\n-2", "line 2: .* no closing 0"),
        (read_horn, "p cnf 2 1\n-1 0\n0", "line 3: a lone 0"),
        (read_horn, "p cnf 2 2\n-1 0\n%\n2 0", "line 4"),
        (read_horn, "a -> b\nb ->", "line 2: nothing follows"),
        (read_horn, "a -> b -> c", "one arrow"),
        (read_horn, "a -> b | c", "list of variables"),
        (read_horn, "a <-> b", "an equivalence"),
        (read_horn, "# variables: a\na -> b", "line 2: b is missing"),
        (read_horn, "", "no implication"),
        (read_triples, "1 2 3\n1 1 2", "line 2"),
        (read_triples, "p cnf 3 1\n1 -2 3 0", "line 2: -2 is negated"),
        (read_covers, "a<b\na b c", "line 2"),
    ],
)
def test_refusals(file, reader, text, cause):
    with pytest.raises(InputError, match=cause):
        reader(file(text))
