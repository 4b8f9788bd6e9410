import coatom
from coatom.cli.main import run


def test_singular_and_plural():
    h = coatom.Hypergraph([[1]])
    assert repr(h) == "<Hypergraph: 1 element, 1 hyperedge, rank 1, frequency 1>"
    assert repr(coatom.Graph([(1, 1)])) == "<Graph: 1 vertex, 1 edge>"
    assert repr(coatom.HornFormula([([1], None)])) == "<HornFormula: 1 variable, 1 clause>"
    assert repr(coatom.minimal_stopping_sets(h)) == "<Enumeration by components over 1 element>"
    assert repr(coatom.kss_chain(["abc"], "compiled").known) == "<1 set>"


def test_a_report_is_one_short_line():
    report = coatom.crosscheck(coatom.Hypergraph(["ab"]), [])
    assert repr(report).startswith("<CrossCheck: failed, ")
    assert repr(report.faults) == "(<Fault of the list: missing {a, b}>,)"
    assert repr(coatom.Trial("minimum", "sat", None, 0.1)) == "<Trial: minimum: undecided (sat)>"


def test_the_version_is_that_of_the_command(capsys):
    assert run(["--version"]) == 0
    assert capsys.readouterr().out.split()[-1] == coatom.__version__
