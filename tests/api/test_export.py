"""Each file is read back by a reader that shares no code with its writer, and solved."""

import hashlib
import json
import re
from itertools import pairwise
from pathlib import Path

import pytest
from google.protobuf import text_format
from hypothesis import given, settings
from hypothesis import strategies as st
from ortools.sat import cp_model_pb2
from ortools.sat.python import cp_model
from pysat.examples.rc2 import RC2
from pysat.formula import CNF, WCNF
from pysat.solvers import Solver

import coatom
from coatom.cli.main import run
from coatom.core.limits import Limits
from coatom.exporting import checked_question
from coatom.solver.export import SYNTAXES, encoding, minimality
from coatom.solver.export.encoding import estimated_bytes
from tests import oracle

FORMATS = ["cnf", "wcnf", "opb", "lp", "pb", "pbtxt"]
every_format = pytest.mark.parametrize("to", FORMATS)
few = settings(max_examples=20)
INSTANCES = Path(__file__).resolve().parents[2] / "instances"


def linear_model(variables, objective, rows):
    model = cp_model.CpModel()
    x = {f"x{i + 1}": model.new_bool_var("") for i in range(variables)}

    def total(text):
        words = text.split()
        assert len(set(words[1::2])) == len(words) / 2 > 0
        return sum(int(coefficient) * x[name] for coefficient, name in zip(words[::2], words[1::2]))

    for left, bound in rows:
        model.add(total(left) >= int(bound))
    if objective:
        model.minimize(total(objective))
    return model


def read_opb(text):
    header = re.match(r"\* #variable= (\d+) #constraint= (\d+) #equal= 0 intsize= (\d+)\n", text)
    variables, count, bits = map(int, header.groups())
    lines = [line for line in text.splitlines() if not line.startswith("*")]
    largest_sum = max(sum(abs(int(word)) for word in re.findall(r"(?<!\S)[-+]?\d+", line)) for line in lines)
    assert 2 ** (bits - 1) <= largest_sum < 2**bits
    objective = re.fullmatch("min: (.*) ;", lines.pop(0))[1] if lines[0].startswith("min:") else None
    assert len(lines) == count
    return linear_model(variables, objective, [re.fullmatch(r"(.*) >= (-?\d+) ;", line).groups() for line in lines])


def read_lp(text):
    assert max(map(len, text.splitlines())) < 255
    sections = r"Minimize\n size:(.*)Subject To\n(.*)Binary\n(.*)End\n"
    objective, rows, names = re.fullmatch(sections, re.sub(r"\\.*\n", "", text), re.S).groups()
    assert set(names.split()) == set(re.findall(r"x\d+", objective + rows))  # as SCIP requires
    return linear_model(len(names.split()), objective, re.findall(r"([^>]*)>= (-?\d+)\n", rows))


def true_variables(path):
    """Those of an optimal solution, from 0; None if there is none."""
    if path.suffix == ".cnf":
        formula = CNF(from_file=str(path))
        variables, count = map(int, re.search(r"^p cnf (\d+) (\d+)$", path.read_text(), re.M).groups())
        assert (variables >= formula.nv, count) == (True, len(formula.clauses))
        with Solver("glucose4", bootstrap_with=formula) as solver:
            return [x - 1 for x in solver.get_model() if x > 0] if solver.solve() else None
    if path.suffix == ".wcnf":
        with RC2(WCNF(from_file=str(path))) as solver:
            literals = solver.compute()
        return None if literals is None else [x - 1 for x in literals if x > 0]
    if path.suffix in (".opb", ".lp"):
        model = (read_opb if path.suffix == ".opb" else read_lp)(path.read_text())
    else:
        model = cp_model.CpModel()
        assert model.proto.parse_text_format(path.read_text() if path.suffix == ".pbtxt" else str(read_proto(path)))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.catch_sigint_signal = 1, False
    status = solver.solve(model)
    assert status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return [i for i, x in enumerate(solver.response_proto.solution) if x] if status == cp_model.OPTIMAL else None


def read_proto(path):
    if path.suffix == ".pb":
        return cp_model_pb2.CpModelProto.FromString(path.read_bytes())
    return text_format.Parse(path.read_text(), cp_model_pb2.CpModelProto())


def solution(h, path):
    true = true_variables(path)
    return None if true is None else h.labels(v for v in true if v < len(h.elements))


def export_size(h, task, to, at_most=None, known_stopping_sets=None):
    return estimated_bytes(checked_question(h, task, None, None, at_most, known_stopping_sets), SYNTAXES[to])


def solved(h, task, path, **arguments):
    coatom.export(h, task, path, **arguments)
    if task != "extend":
        assert export_size(h, task, path.suffix[1:], **arguments) == path.stat().st_size
    return solution(h, path)


@every_format
@few
@given(oracle.hypergraphs(7), st.data())
def test_extend(tmp_path, to, h, data):
    inside = data.draw(oracle.subsets_of(h.elements, 3))
    outside = data.draw(oracle.subsets_of(h.elements, 2)) - inside
    answers = {s for s in oracle.minimal_stopping_sets(h) if inside <= s and not outside & s}
    assert solved(h, "extend", tmp_path / f"a.{to}", in_coatom=outside, in_stopping_set=inside) in (answers or {None})


@every_format
@few
@given(oracle.hypergraphs(), st.integers(0, 5))
def test_minimum(tmp_path, to, h, k):
    sets, path = oracle.stopping_sets(h) - {frozenset()}, tmp_path / f"a.{to}"
    assert solved(h, "minimum", path, at_most=k) in ({s for s in sets if len(s) <= k} or {None})
    if to != "cnf":
        least = min(map(len, sets), default=0)
        assert solved(h, "minimum", path) in ({s for s in sets if len(s) == least} or {None})


@every_format
@few
@given(oracle.hypergraphs(), st.integers(0, 2))
def test_omitted(tmp_path, to, h, missing):
    known = sorted(oracle.minimal_stopping_sets(h), key=sorted)[missing:]
    answers = {s for s in oracle.stopping_sets(h) if s and not any(listed <= s for listed in known)}
    assert solved(h, "omitted", tmp_path / f"a.{to}", known_stopping_sets=known) in (answers or {None})


@every_format
def test_a_wide_hyperedge(tmp_path, to):
    h, path = coatom.Hypergraph([range(12)]), tmp_path / f"a.{to}"
    assert solved(h, "minimum", path, at_most=1) is None
    assert len(solved(h, "minimum", path, at_most=2)) == 2
    assert solved(h, "extend", path, in_stopping_set=[3, 11]) == {3, 11}
    assert solved(h, "extend", path, in_stopping_set=[0, 3, 11]) is None


@every_format
@pytest.mark.parametrize("inside", [[], [3], [0, 3]])
def test_a_zero_column(tmp_path, to, inside):
    h = coatom.Hypergraph([[0, 1], [1, 2]], range(4))
    answers = [s for s in ({3}, {0, 1, 2}) if s.issuperset(inside)]
    assert solved(h, "extend", tmp_path / f"a.{to}", in_stopping_set=inside) in (answers or [None])


@every_format
def test_labels_are_inert_and_can_be_read_back(tmp_path, to):
    labels = ["a\n1 0", '"} \\', "*\\ End;", "\r\u2028é\0\ud800", "long " * 200, 7, "7", "", (1, "b")]
    h, path = coatom.Hypergraph(pairwise(labels)), tmp_path / f"a.{to}"
    assert solved(h, "extend", path) == set(labels)
    if to.startswith("pb"):
        names = [variable.name for variable in read_proto(path).variables if variable.name]
    else:
        names = re.findall(r"^. element x?\d+ (.*)$", path.read_text("ascii").replace("\n\\+", ""), re.M)
    assert list(map(json.loads, names)) == [*labels[:-1], "(1, 'b')"]


@every_format
def test_the_size_of_extend_is_estimated(tmp_path, to):
    h = coatom.read(INSTANCES / "array_5_3.alist")
    coatom.export(h, "extend", tmp_path / "a", to=to)
    assert 0.7 < export_size(h, "extend", to) / (tmp_path / "a").stat().st_size < 1.4


@pytest.mark.parametrize(
    ("task", "name", "arguments", "message"),
    [
        ("minimum", "a.cnf", {}, "--at-most"),
        ("minimum", "a.txt", {}, "extension"),
        ("minimum", "a.lp", {"to": "mps"}, "no export format"),
        ("minimum", "a.lp", {"at_most": -1}, "whole number"),
        ("find", "a.lp", {}, "no task"),
        ("extend", "a.lp", {"at_most": 1}, "belongs to the task minimum"),
        ("extend", "a.lp", {"in_coatom": [1], "in_stopping_set": [1]}, "disjoint"),
        ("extend", "a.lp", {}, "clauses; the limit is 50,000,000"),
        ("omitted", "a.lp", {}, "needs known"),
        ("omitted", "a.lp", {"known_stopping_sets": [[0, 1], [0, 1, 2]]}, "index 1 .* not a minimal"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, task, name, arguments, message):
    with pytest.raises(coatom.InputError, match=message):
        coatom.export(coatom.Hypergraph([range(2000), range(1999), range(1998)]), task, tmp_path / name, **arguments)
    assert not list(tmp_path.iterdir())


def test_the_commands(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("h.txt").write_text("a b c\nc d\n")
    Path("known").write_text("c d\n\nb\n")
    for command, out, expected in [
        ("extend h.txt --in-coatom a --in-stopping-set d", "a.cnf", "bcd"),
        ("minimum h.txt", "a.wcnf", "ab"),
        ("minimum h.txt --at-most 2 --to opb", "a.opb", "ab"),
        ("omitted h.txt known --coatoms", "a.pb", "bcd"),
    ]:
        assert run(["export", *command.split(), "-o", out]) == 0
        assert solution(coatom.read("h.txt"), Path(out)) == set(expected)
    Path("known").write_text("a b\n\nb\n")
    assert run(["export", "omitted", "h.txt", "known", "-o", "b.lp"]) == 2
    assert "known, line 3: this is not a minimal stopping set" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("n", "to", "digest"),
    [
        (13, "cnf", "c5ab1589e7156bc0"),
        (13, "opb", "50e2abe918eeb9e8"),
        (13, "lp", "02d08b1d932b5f3c"),
        (82, "cnf", "fa425daeb07f6082"),
    ],
)
def test_the_exports_of_older_benchmark_folders_are_still_recognized(tmp_path, n, to, digest, monkeypatch):
    """The digests are those of the first release's files. A change to the encoding would make its folders fail."""
    h, path = coatom.Hypergraph([[0, 1], [1, 2, 3], range(3, 12)], range(n)), tmp_path / f"a.{to}"
    with monkeypatch.context() as patch:
        patch.setattr(minimality, "ONE_CYCLE", minimality.ONE_SHOT)
        coatom.export(h, "extend", path, in_stopping_set=[1, 4])
    former = re.sub(rb" #equal= 0 intsize= \d+|(?<=size: \+0 x1)(\s+\+0 x\d+)+", b"", path.read_bytes())
    assert hashlib.sha256(former).hexdigest().startswith(digest)
    path.write_bytes(former)
    assert encoding.is_export(encoding.ExportedQuestion(h, "extend", (1, 4)), SYNTAXES[to], path, Limits())
