import io
import json
import shlex
from pathlib import Path
from unittest.mock import patch

import pytest

from coatom import Hypergraph
from coatom.cli.commands import questions
from coatom.cli.main import COMMANDS, run
from coatom.core.errors import EngineError
from tests import oracle

EDGES = [[1, 2, 4, 5], [1, 3, 4, 6], [2, 3, 4, 7]]
HAMMING = Hypergraph(EDGES)
MINIMAL = oracle.minimal_stopping_sets(HAMMING)
TANNER = str(Path(__file__).resolve().parents[2] / "instances" / "tanner155.alist")


@pytest.fixture
def coatom(capsys, tmp_path, monkeypatch):
    """Runs a command in a folder that holds h.dat, and returns its status, output and notes."""
    monkeypatch.chdir(tmp_path)
    Path("h.dat").write_text("".join(" ".join(map(str, edge)) + "\n" for edge in EDGES))

    def call(command, *more, stdin=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return run([*command.split(), *more]), *capsys.readouterr()

    return call


def sets_in(text):
    return [frozenset(map(int, line.split())) for line in text.splitlines()]


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example(coatom, name):
    status, out, _ = coatom(f"{name} --help")
    assert status == 0
    assert f"coatom {name}" in out.partition("Example")[2]


@pytest.mark.parametrize(
    ("command", "status", "fields", "words"),
    [
        ("info h.dat", 0, {"elements": 7, "hyperedges": 3, "rank": 4, "frequency": 3}, "NP-complete"),
        ("closure h.dat --of 1,2,4", 0, {"closure": [1, 2, 4, 5]}, "closure (4 elements): 1 2 4 5"),
        ("check h.dat --stopping-set 1,2,3", 0, {"status": "yes", "size": 3}, "yes"),
        ("check h.dat --coatom 4,5,6,7", 0, {"stopping_set": [1, 2, 3]}, "yes"),
        ("check h.dat --stopping-set 5", 1, {"status": "no", "witness": [1, 2, 4, 5]}, "witness: 1 2 4 5"),
        ("find h.dat", 0, {"status": "yes"}, "coatom"),
        ("extend h.dat --in-stopping-set 1,2,3 --in-coatom 4", 0, {"stopping_set": [1, 2, 3]}, "): 1 2 3"),
        ("extend h.dat --in-stopping-set 1,2,3,4", 0, {"status": "no", "stopping_set": None}, "no:"),
        ("minimum h.dat --engine sat --no-presolve", 0, {"size": 3, "engine": "sat"}, "stopping distance 3"),
        ("minimum h.dat --at-most 2", 0, {"status": "no"}, "no:"),
        ("spectrum h.dat --max-size 3", 0, {"counts": {"3": 10}}, " 10\n"),
        ("spectrum h.dat --max-size 4 --all", 0, {"counts": {"3": 10, "4": 23}}, " 23\n"),
        ("enumerate h.dat --count", 0, {"count": len(MINIMAL), "complete": True}, f"{len(MINIMAL)}\n"),
        ("enumerate h.dat --count --limit 2", 0, {"count": None, "complete": False}, "at least 2"),
    ],
)
def test_answers(coatom, command, status, fields, words):
    got, out, _ = coatom(command, "--json")
    answer = json.loads(out)
    assert got == status
    assert answer.keys() >= {"status", "stopping_set", "engine", "seconds"}
    assert {key: answer[key] for key in fields} == fields
    got, out, _ = coatom(command)
    assert got == status
    assert words in out


@pytest.mark.parametrize(
    ("edges", "name", "hard"),
    [
        ("a b\nb c\nb d\n", "rank at most 2", set()),
        ("a b c\n", "frequency at most 1", set()),
        ("a b c\nb c d\n", "frequency at most 2", {"extend"}),
        ("a b c\na d\na e\n", "general", {"extend", "minimum", "omitted", "enumerate"}),
    ],
)
def test_info_names_the_hard_tasks(coatom, edges, name, hard):
    answer = json.loads(coatom("info - --json", stdin=edges)[1])
    assert answer["class"].startswith(name)
    assert {task for task, complexity in answer["complexity"].items() if "NP" in complexity} == hard


@pytest.mark.parametrize(
    ("edges", "linear", "regular", "has_subclass"),
    [
        ("124 235 346 457 561 672 713", True, True, True),
        ("124 235 346 457 561 672", True, False, False),
        ("123 124 134 234", False, True, False),
        ("12 23 31", True, True, False),
    ],
)
def test_info_recognises_linear_and_regular(coatom, edges, linear, regular, has_subclass):
    text = "".join(" ".join(f"v{v}" for v in edge) + "\n" for edge in edges.split())
    answer = json.loads(coatom("info - --json", stdin=text)[1])
    assert (answer["linear"], answer["regular"], bool(answer["subclass"])) == (linear, regular, has_subclass)
    assert ("beyond the paper" in coatom("info -", stdin=text)[1]) == has_subclass
    if has_subclass:
        assert answer["class"].startswith("general")
        assert "NP" not in answer["subclass"]["complexity"]["minimum"]


@pytest.mark.parametrize(
    ("command", "is_checked", "rests_on_engine"),
    [
        ("minimum h.dat", True, True),
        ("minimum h.dat --at-most 3", True, False),
        ("minimum h.dat --at-most 2", False, True),
        ("extend h.dat --in-stopping-set 1", True, False),
        ("extend h.dat --in-stopping-set 1,2,3,4", False, True),
    ],
)
def test_an_answer_says_how_it_was_checked(coatom, command, is_checked, rests_on_engine):
    out = coatom(command, "--engine", "search", "--no-presolve")[1]
    assert "\nengine: search\n" in out
    assert ("\nchecked:" in out, "\nnot checked:" in out) == (is_checked, rests_on_engine)


@pytest.mark.parametrize("command", ["minimum", "enumerate", "spectrum --max-size 3"])
def test_the_advised_verify_command_works(coatom, command):
    _, out, err = coatom(command, "h.dat", "--format", "plain", "--certificate", "my proof.zip")
    advised = shlex.split((out + err).partition("check it with: coatom")[2])
    assert "plain" in advised
    assert coatom(*advised)[1].startswith("proved")


def test_engine_options_reach_the_library(coatom):
    with patch.object(questions, "solve_minimum", wraps=questions.solve_minimum) as solve:
        out = coatom("minimum h.dat --engine sat --sat-solver glucose4 --no-presolve --seed 5 --threads 1")[1]
    expected = {"engine": "sat", "sat_solver": "glucose4", "presolve": False, "seed": 5, "threads": 1}
    assert solve.call_args.kwargs.items() >= expected.items()
    assert "\nengine: sat\n" in out


def test_a_picture_needs_a_set(coatom):
    status, _, err = coatom("minimum h.dat --at-most 2 --draw set.svg")
    assert (status, "not written" in err, Path("set.svg").exists()) == (0, True, False)
    assert coatom("check h.dat --stopping-set 5 --draw set.svg")[0] == 1
    assert "Not a stopping set" in Path("set.svg").read_text()


def test_enumerate(coatom):
    assert oracle.same_family(sets_in(coatom("enumerate h.dat")[1]), MINIMAL)
    assert oracle.same_family(map(HAMMING.complement, sets_in(coatom("enumerate h.dat --coatoms")[1])), MINIMAL)
    assert oracle.same_family(map(frozenset, json.loads(coatom("enumerate h.dat --json")[1])["stopping_sets"]), MINIMAL)
    assert sorted(coatom("enumerate - --bits", stdin="a b c")[1].split()) == ["011", "101", "110"]
    assert coatom("enumerate - --coatoms", stdin="a b")[1] == "{}\n"
    nothing = json.loads(coatom("enumerate - --json", stdin="a")[1])
    assert (nothing["status"], nothing["stopping_sets"], nothing["complete"]) == ("no", [], True)


def test_a_cut_list_says_so(coatom):
    status, out, err = coatom("enumerate h.dat --limit 2")
    assert (status, len(sets_in(out))) == (0, 2)
    assert "incomplete" in err
    cut = "enumerate --engine sat --by-size --time-limit 0.1"
    assert coatom(cut, TANNER, "--count")[:2] == (3, "unknown: the time limit was reached\n")
    assert json.loads(coatom(cut, TANNER, "--json")[1])["status"] == "unknown"
    assert coatom(cut, TANNER, "-o", "cut.txt")[:2] == (3, "")
    assert Path("cut.txt").read_text().startswith("# incomplete")
    assert coatom("omitted", TANNER, "cut.txt")[0] == 0


@pytest.mark.parametrize("side", ["", "--coatoms"])
def test_enumerate_feeds_omitted(coatom, side):
    assert coatom(f"enumerate h.dat -o all.txt {side}")[:2] == (0, "")
    assert "complete" in coatom(f"omitted h.dat all.txt {side}")[1]
    first, _, rest = Path("all.txt").read_text().partition("\n")
    answer = json.loads(coatom(f"omitted h.dat - --json {side}", stdin=rest)[1])
    assert [frozenset(answer["coatom" if side else "stopping_set"])] == sets_in(first)


def test_omitted_names_the_line(coatom):
    status, out, _ = coatom("omitted h.dat -", stdin="1 2 3\n\n5\n")
    assert status == 0
    assert out.startswith("no: standard input, line 3 ")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("info missing.dat", "no such file"),
        ("check h.dat", "exactly one"),
        ("check h.dat --coatom 9", "not an element"),
        ("extend h.dat --in-coatom 1 --in-stopping-set 1", "disjoint"),
        ("minimum h.dat --engine magic", "magic"),
        ("minimum h.dat --time-limit nan", "time limit"),
        ("minimum h.dat --threads 0", "threads"),
        ("omitted - -", "standard input"),
        ("enumerate h.dat --json --engine magic", "magic"),
        ("enumerate h.dat -o missing/out.txt", "does not exist"),
        ("enumerate h.dat --count --bits", "--bits"),
        ("minimum h.dat --draw set.jpg", ".svg"),
        ("spectrum h.dat --max-size 3 --plot missing/out.svg", "cannot be written"),
    ],
)
def test_bad_input(coatom, command, cause):
    status, out, err = coatom(command)
    assert (status, out) == (2, "")
    assert cause in err.lower().partition("error: ")[2]


def test_a_failed_engine_gives_no_answer(coatom, monkeypatch):
    def die(*_, **__):
        raise EngineError("the solver died")

    monkeypatch.setattr(questions, "solve_minimum", die)
    assert coatom("minimum h.dat") == (1, "", "coatom: error: the solver died\n")
