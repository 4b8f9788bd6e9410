"""A file with arrows is read as it was meant, refused as what it is, or warned of."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from coatom import HornFormula, InputError, InputWarning, maximal_models, read_horn, write

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    "text",
    [
        "1. a b -> c\n2. c -> a\n",
        "1) a, b => c\n2) c => a\n",
        "(1) a b -> c\n(2) c -> a\n",
        "[1] {a,b} => {c}\n[2] {c} => {a}\n",
        "1: a b -> c\n2: c -> a\n",
        "R1: a & b -> c  # first\nR2: c -> a\n",
        "FD1. a b -> c\nFD2. c -> a\n",
        "- a b -> c\n- c -> a\n",
        "Rule 1: {a, b} -> {c}\nRule 2: {c} -> {a}\n",
        "Implication set with 2 implications.\nRule 1: {a, b} -> {c}\nRule 2: {c} -> {a}\n",
        "(#{a b} ⟶ #{c})\n(#{c} ⟶ #{a})\n",
        "#{a b} ==> #{c}\n#{c} ==> #{a}\n",
        "(a b -> c)\n(c -> a)\n",
        "a, b -> c.\nc -> a.\n",
        "1. a b -> c.\n\n# a comment\n2. c -> a .\n",
        "1 < 2 > a b ==> c;\n2 < 0 > c ==> a;\n",
        "1 < 2 > a b =[100%]=> < 2 > c;\n2 < 3 > c =[100%]=> < 3 > a;\n",
        "<2> a b ==> c\n<3> c ==> a\n",
        "a b -> c (support: 3)\nc -> a [supp=0.5, conf=1.0]\n",
        "a b ==> c #SUP: 3 #CONF: 1.0\nc ==> a #SUP: 3 #CONF: 1.0\n",
        "a b ↦ c\nc \u2013> a\n",
        "a b implies c\nc \\to a\n",
        "a b true -> c\nc -> a\nb -> TRUE\n",
        "a ∧ b ∧ \u22a4 → c\nc → a\n",
    ],
)
def test_decorated_rules(saved, text):
    formula = read_horn(saved(text))
    assert (formula.variables, formula.clauses) == (("a", "b", "c"), ((("a", "b"), "c"), (("c",), "a")))


def test_the_models_of_numbered_rules(saved):
    formula = read_horn(saved("1. a b -> c\n2. c -> a\n"))
    assert sorted(map(sorted, maximal_models(formula, proper=True))) == [["a", "c"], ["b"]]


@pytest.mark.parametrize("fact", ["true -> a", "True => a", "\u22a4 → a", "\u22a4->a", "{true} -> {a}"])
def test_a_true_premise_makes_a_fact(saved, fact):
    assert read_horn(saved(f"{fact}\na b -> false\n")).clauses == (((), "a"), (("a", "b"), None))


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("lives in water, can move -> has fins\nhas fins -> lives in water\n", "line 1: .*'lives in water' is 3"),
        ("x -> y\nhas fins -> swims\n", "line 2: .*'has fins' is 2"),
        ("1 < 3 > Warm blood ==> Gives milk;\n", "'Warm blood' is 2"),
        ("warm blood; fur -> mammal\n", "'warm blood' is 2"),
        ("1 < 2 > needs water Lives in water ==> Can move;\n", "several words"),
        ("'big cat' -> 'cat'\n", "a lone quote"),
        ("1. a b -> c\nc -> a\n", "'1.' ends in a full stop"),
        ("a b -> c\nc -> a.\n", "line 2: .*'a.' ends in a full stop"),
        ("first: a b -> c\nsecond: c -> a\n", "'first:' has a colon"),
        ("x1: 0 -> x2: 1\n", "has a colon"),
        ("1 a b -> c\n2 c -> a\n", "numbers with which the lines begin"),
        ("a b -> c 12\nc -> a 7\n", "not a support"),
        ("a b -> c 0.8\n", "not a support"),
        ("a b -> c 80%\n", "support or a confidence"),
        ("1 2 ==> 3 #SUP: 3 #CONF: 0.75\n", "confidence below 1"),
        ("1 -> a\na b -> 0\n", "false and true"),
        ("a /\\ b -> c\n", "an operator"),
        ("a -> b // why\n", "a comment mark"),
        ("a^b -> c\nc -> a\n", "'a\\^b' is one variable"),
        ("AB -> C\nC -> A\n", "for several, write A B"),
        ("AB -> CD\n", "for several, write A B"),
    ],
)
def test_doubtful_files_warn_unless_the_format_is_forced(saved, text, doubt):
    path = saved(text)
    with pytest.warns(InputWarning, match=doubt + ".*--format implications") as caught:
        read_horn(path)
    assert len(caught) == 1
    if "<" not in text:
        assert read_horn(path, "implications").variables


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("(1) -> (2)\n[2] -> [3]\n", (1, 2, 3)),
        ("1 2 -> 3\n2 3 -> 1\n", (1, 2, 3)),
        ("1.5 -> 2.5\n", ("1.5", "2.5")),
        ("a, b -> c d\n", ("a", "b", "c", "d")),
        ("x1, x2 -> x3 x4\n", ("x1", "x2", "x3", "x4")),
        ("rain cold -> snow ice\nsnow -> cold\n", ("rain", "cold", "snow", "ice")),
        ("rain -> wet\nwet -> slippery;\n", ("rain", "wet", "slippery")),
        ("ID -> ZIP\nZIP -> CITY\n", ("ID", "ZIP", "CITY")),
        ('"has fins", "1." -> "true" "c."\n', ("has fins", "1.", "true", "c.")),
        ("horn:r a.b -> c=1 d'\n", ("horn:r", "a.b", "c=1", "d'")),
        ("#{a b} -> {c}\nimplies -> d\n", ("implies", "d")),
        ("# variables: 1. a c.\n1. a -> c.\n", ("1.", "a", "c.")),
        ("a 1 -> b\n", ("a", 1, "b")),
    ],
)
def test_plain_rules_are_read_as_written_and_in_silence(saved, text, variables):
    path = saved(text)
    assert read_horn(path).variables == variables
    assert read_horn(path).clauses == read_horn(path, "implications").clauses


def test_forcing_the_format_keeps_every_token(saved):
    assert read_horn(saved("1. a -> c.\n"), "implications").clauses == ((("1.", "a"), "c."),)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a -> b\nb <=> c\n", "line 2: .*an equivalence"),
        ("c :- a, b.\n", "line 1: .*conclusion first"),
        ("c <- a b\n", "conclusion first"),
        ("A ->> B\n", "multivalued"),
        ("1 < 5 > a =[100%]=> < 5 > c;\n2 < 5 > a =[80%]=> < 4 > b;\n", "line 2: .*association rules"),
        ("[1] {a,b} => {c} 0.3 0.9 1.2\n", "association rules"),
        ("1. a=x 4 ==> b=y 3 <conf:(0.75)> lift:(1.5)\n", "association rules"),
        ("a -> b (supp=0.5, conf=0.8)\n", "association rules"),
        ("Rule 1: {a [0.5], b} -> {c}\n", "fuzzy"),
        ("digraph g {\na -> b;\n}\n", "Graphviz"),
        ("$\\{a, b\\} \\to \\{c\\}$\n", "LaTeX"),
        ("if a and b then c\n", "in words"),
        ("% the basis\na -> b\n", "line 1: .*must begin with #"),
        ("The basis\na -> b\n", "line 1: .*a title begins with #"),
        ("Rule 1: {a} -> {b}\n{b} -> {c}\n", "number every rule or none"),
        ("man(X) -> mortal(X)\n", "predicates"),
    ],
)
def test_other_kinds_are_refused_by_name(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_horn(saved(text))


@given(
    st.lists(st.sampled_from(["1.", "a:", "true", "\u22a4", "has fins", "AB", "A", "(1)", "implies", "c."]), min_size=2)
)
def test_written_files_are_never_undecorated(saved, names):
    formula, path = HornFormula([(names[1:], names[0])]), saved("", "written.implications")
    write(formula, path)
    assert (read_horn(path).variables, read_horn(path).clauses) == (formula.variables, formula.clauses)


@pytest.mark.filterwarnings("ignore::coatom.InputWarning")
@given(st.lists(st.sampled_from([*'ab1.:()[]{}#"<>,;\n ', "->", "true", "\u22a4", "=[100%]=>", "↦"]), max_size=12))
def test_any_text_is_read_or_refused(saved, pieces):
    with suppress(InputError):
        assert isinstance(read_horn(saved("".join(pieces))), HornFormula)
