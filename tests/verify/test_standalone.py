"""A copy of the folder verify, on a Python without any package."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import coatom
from coatom.cli.main import run
from coatom.core.tuning import tuned
from coatom.reductions.codes import array_code, hamming, regular_ldpc, tanner_155
from coatom.reductions.families.graphs import petersen_with_answer
from coatom.solver.engines.registry import ENGINES
from coatom.verify.claim import instance_digest, question_digest, read_claim
from coatom.verify.hgr import Unreadable, read_hgr
from tests.compatibility.record import HERE, RELEASES
from tests.modules import ROOT
from tests.verify.archives import members_of, records_in, rewrite

CODE, PETERSEN = regular_ldpc(20, 3, 6, 1), coatom.triangle_expansion(petersen_with_answer(5, False)[0])
PAIRS = coatom.Hypergraph([["b", "a"], ["a", 7], ["c", "d"]], ["d", "c", "b", "a", 7, "e"])
GRAPH = coatom.Hypergraph([[1, 2, 3], [1, 4, 5], [2, 4, 6], [3, 5, 6]])
INSTANCE_OF_ENGINE = {"components": PAIRS, "cycles": GRAPH, "cycles-linear": GRAPH, "cycles-delay": GRAPH}


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    """Runs the copy, and gives its exit status and all that it printed."""
    folder = tmp_path_factory.mktemp("bare")
    shutil.copytree(ROOT / "verify", folder / "verify", ignore=shutil.ignore_patterns("__pycache__"))

    def call(*words):
        command = [sys.executable, "-S", "-E", "-m", "verify", *map(str, words)]
        done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        assert "Traceback" not in done.stdout
        return done.returncode, done.stdout

    return call


@pytest.fixture
def assert_checked(bare, tmp_path):
    """It is accepted, and rejected for an instance with one row less. Returns its version."""

    def call(h, certificate):
        coatom.write(h, whole := tmp_path / "whole.hgr", renumber=True, sort=True)
        status, output = bare(whole, certificate)
        assert (status, output[:7]) == (0, "proved:"), output
        header, _, *rows = whole.read_text().splitlines()
        (less := tmp_path / "less.hgr").write_text("\n".join([f"p hs {header.split()[2]} {len(rows)}", *rows]))
        assert bare(less, certificate)[0] == 1
        return json.loads(members_of(certificate)["claim.json"])["version"]

    return call


def calls_for(h):
    """Each task with a yes and a no."""
    sets, elements = sorted(coatom.minimal_stopping_sets(h), key=len), h.elements
    some = list(sets[0])[:1]
    yield lambda **options: coatom.extend(h, (), some, **options)
    yield lambda **options: coatom.extend(h, (), elements[:-1], **options)
    yield lambda **options: coatom.minimum(h, **options)
    yield lambda **options: coatom.minimum(h, len(sets[0]) - 1, **options)
    yield lambda **options: coatom.minimum(h, in_stopping_set=some, **options)
    yield lambda **options: coatom.omitted(h, sets, **options)
    yield lambda **options: coatom.omitted(h, sets[1:], **options)
    yield lambda **options: coatom.minimal_stopping_sets(h, len(sets[0]) + 1, **options).count()
    yield lambda **options: coatom.spectrum(h, len(sets[0]) + 1, **options)


@pytest.mark.parametrize("engine", ENGINES)
def test_every_task_of_every_engine(engine, assert_checked, tmp_path):
    h, versions = INSTANCE_OF_ENGINE.get(engine, GRAPH if engine == "frontier" else hamming(3)), []
    for call in calls_for(h):
        try:
            call(engine=engine, presolve=False, certificate=tmp_path / "c")
        except coatom.InputError:  # the engine does not offer this task
            continue
        versions.append(assert_checked(h, tmp_path / "c"))
    assert versions
    assert engine != "search" or {1, 2, 4} <= set(versions)
    assert engine != "sat" or {1, 3} <= set(versions)


@pytest.mark.parametrize(
    ("h", "call", "member"),
    [
        (CODE, lambda h, **options: coatom.minimum(h, engine="sat", **options), "drat"),
        (CODE, lambda h, **options: coatom.extend(h, (), range(7), "cdcl", **options), "lemmas"),
        (PETERSEN.target, lambda h, **options: coatom.extend(h, (), PETERSEN.in_stopping_set, **options), "order"),
        (
            CODE,
            lambda h, **options: coatom.minimum(h, codewords=True, punctured=[0], shortened=[1], **options),
            "units",
        ),
        (array_code(5, 3), lambda h, **options: coatom.spectrum(h, 6, minimal=False, **options), "automorphisms.0"),
    ],
)
def test_every_kind_of_proof(h, call, member, assert_checked, tmp_path):
    with tuned(steps_without_symmetry=0):
        call(h, certificate=tmp_path / "c")
    assert member in members_of(tmp_path / "c")
    assert_checked(h, tmp_path / "c")


def released_certificates():
    for release in RELEASES:
        for line in json.loads((HERE / release / "answers.json").read_text()):
            if match := re.match(r"verify (inputs/\S+) (certificates/\S+)", line):
                yield pytest.param(
                    HERE / release / match[1], HERE / release / match[2], id=f"{Path(release).name} {match[2]}"
                )


@pytest.mark.parametrize(("instance", "certificate"), list(released_certificates()))
def test_the_certificates_of_the_releases(instance, certificate, assert_checked):
    assert assert_checked(coatom.read(instance), certificate) in (1, 2)


@pytest.mark.parametrize("engine", ["search", "sat"])
def test_it_is_the_proof_that_fails_without_a_row_and_not_only_the_digest(engine, bare, tmp_path):
    h, path, less = array_code(3, 2), tmp_path / "c", tmp_path / "less.hgr"
    assert not coatom.minimum(h, 3, engine, presolve=False, certificate=path)
    smaller = coatom.Hypergraph(h.edges[1:-1], h.elements)
    assert coatom.minimum(smaller, 3)
    coatom.write(smaller, less, renumber=True)
    members, digest = members_of(path), instance_digest(read_hgr(less))
    header = json.loads(members["claim.json"]) | {"instance_digest": digest}
    header["question_digest"] = question_digest(digest, read_claim(header, 9), records_in(members.get("sets", b"")))
    rewrite(path, members | {"claim.json": json.dumps(header)})
    status, output = bare(less, path)
    assert (status, "digest" in output) == (1, False)


def test_with_numba_the_copy_compiles_itself_and_needs_no_cache(tmp_path):
    shutil.copytree(ROOT / "verify", tmp_path / "verify")
    coatom.write(tanner_155(), tmp_path / "h.hgr", renumber=True)
    coatom.minimum(tanner_155(), 11, certificate=tmp_path / "c")
    script = (
        "import sys, verify.__main__ as m, verify.runner as r; r.MOST_PLAIN_STEPS = 0; m.main(); print(*sys.modules)"
    )

    def printed(**variables):
        command = [sys.executable, "-c", script, "h.hgr", "c"]
        return subprocess.check_output(command, cwd=tmp_path, env=os.environ | variables, text=True)

    output = printed(NUMBA_CACHE_LOCATOR_CLASSES="UserProvidedCacheLocator", NUMBA_CACHE_DIR="")
    assert ("by the compiled checker" in output, "coatom" in output.split()) == (True, False)
    assert "by the plain checker" in printed(NUMBA_DISABLE_JIT="1")


def test_the_time_limit_ends_a_check_of_minutes(bare, tmp_path):
    coatom.write(tanner_155(), tmp_path / "h.hgr", renumber=True)
    coatom.spectrum(tanner_155(), 20, certificate=tmp_path / "c")
    assert bare(tmp_path / "h.hgr", tmp_path / "c", "--time-limit", 0.3) == (3, "unknown: the time limit was reached\n")


def test_the_other_exit_statuses(bare, tmp_path):
    (plain := tmp_path / "h.txt").write_text("c b a\na d\n")
    assert run(["minimum", str(plain), "--certificate", str(certificate := tmp_path / "c")]) == 0
    assert run(["convert", str(plain), str(instance := tmp_path / "h.hgr"), "--sort"]) == 0
    assert bare(instance, certificate)[1].startswith("proved: the stopping distance is 2: {2, 3}")
    assert bare(instance, certificate, "--time-limit", "nan")[0] == 2
    assert bare(instance, plain)[0] == 1
    assert [bare(*words)[0] for words in ([], [plain, certificate], [instance, "absent"], ["absent", certificate])] == [
        2
    ] * 4


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no header"),
        (b"2 3\n1 2\n", "line 1: expected the header"),
        (b"p htd 2 1\n1 1 2\n", "line 1: expected the header"),
        (b"c\np hs 2 2\n1 2\n", "line 2: the header declares 2 hyperedges, but 1 follow"),
        (b"p hs 2 1\n1\n2\n", "but 2 follow"),
        (b"p hs 2 1\n0 1\n", "line 2: '0' is not a number from 1 to 2"),
        (b"p hs 2 1\r\n\r\n1 3\r\n", "line 3: '3'"),
        (b"p hs 2 1\n1,2\n", "'1,2'"),
        (b"p hs 20 1\n1_0\n", "'1_0'"),
        (b"p hs 2 1\n1 \xff\n", "line 2"),
        (b"p hs -2 1\n1\n", "'-2'"),
    ],
)
def test_the_reader_is_strict(content, cause, tmp_path):
    (tmp_path / "h").write_bytes(content)
    with pytest.raises(Unreadable, match=cause):
        read_hgr(tmp_path / "h")


def test_the_reader_takes_sets_as_sets(tmp_path):
    (tmp_path / "h").write_text("c four elements\np hs 4 3\n2 1 2\n\n1 2\nc last\n3")
    instance = read_hgr(tmp_path / "h")
    assert (instance.n, instance.edges) == (4, [(0, 1), (2,)])
    assert instance_digest(instance) == coatom.read(tmp_path / "h").incidence.digest


def test_trapping_sets(assert_checked, tmp_path):
    for kind in ("leafless", "fully-absorbing"):
        assert coatom.trapping_sets(CODE, 4, 4, kind, certificate=tmp_path / "c").counts
        assert assert_checked(CODE, tmp_path / "c") == 5


def test_quantum_codes_and_error_models(bare, tmp_path):
    (tmp_path / "code.txt").write_text("XXXXXX___\n___XXXXXX\nZZ_______\n_ZZ______\n___ZZ____\n____ZZ___\n______ZZ_\n")
    (tmp_path / "model.dem").write_text("error(0.1) D0 L0\nerror(0.1) D0 D1\nerror(0.1) D1\n")
    first, second, certificate = (tmp_path / name for name in ("m.first.hgr", "m.second.hgr", "c"))
    for name, words in (("code.txt", "of the CSS code is 1"), ("model.dem", "of the error model is 3")):
        options = "--certificate", str(certificate), "--write-hgr", str(tmp_path / "m")
        assert run(["quantum", str(tmp_path / name), *options]) == 0
        status, output = bare(first, second, certificate)
        assert (status, words in output) == (0, True), output
        assert bare(second, first, certificate)[0] == bare(first, certificate)[0] == 1
