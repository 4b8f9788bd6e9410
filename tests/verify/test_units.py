"""Format 2: every answer of the search is certified as it goes, and no change to that makes a false claim verify."""

import json
import random
from array import array
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.tuning import tuned
from coatom.enumerate.search import symmetry_uptake
from coatom.enumerate.search.kernels.registry import SEARCH_KERNELS
from coatom.reductions.codes import array_code
from coatom.solver import search_proof
from coatom.verify.archive import as_records
from coatom.verify.units.cover import BRANCH, CLOSE, LEAVE, SYMMETRY
from tests import oracle
from tests.enumerate.search.matrices import seeded, staircase
from tests.enumerate.search.test_resuming import EVERY_NODE_SAVED, killed_after, out_of_time
from tests.enumerate.search.test_staircase import CLOSING, staircases
from tests.tunings import ONE_NODE_TASKS, running, tunings
from tests.verify.archives import members_of, records_in, rewrite

KINDS = {"minimal": oracle.minimal_stopping_sets, "all": oracle.stopping_sets, "codewords": oracle.codewords}
INSTANCES = oracle.hypergraphs(max_elements=7) | oracle.symmetric_hypergraphs(8) | staircases()
CHECKERS = ["compiled", "plain"]


@pytest.fixture(autouse=True)
def _quick_and_checked(monkeypatch, eager_checker):
    """Kernels run with bounds checks, so an index that slipped through would raise."""
    monkeypatch.setattr("os.fsync", lambda _: None)
    with tuned(kernel_mode="checked"):
        yield


@pytest.fixture
def no_second_search(monkeypatch):
    monkeypatch.setattr(search_proof, "watched_search", None)


def family_of(h, kind, punctured=(), shortened=()):
    """Each set with its size."""
    return {s: len(s.difference(punctured)) for s in KINDS[kind](h) if s and s.isdisjoint(shortened)}


def is_true(h, claim):
    """By brute force, of a claim.json. The hypergraph's elements are 0 to n - 1."""
    family, limit = family_of(h, claim["kind"], claim["punctured"], claim["shortened"]), claim["max_size"]
    sizes = [size for size in family.values() if limit is None or size <= limit]
    if claim["task"] == "enumerate":
        return Counter(sizes) == dict(claim["counts"])
    if claim["stopping_set"] is None:
        return not sizes and (claim["larger_set"] is None or frozenset(claim["larger_set"]) in family)
    return family.get(frozenset(claim["stopping_set"])) in (sizes if limit is not None else [min(sizes, default=-1)])


def claim_in(path):
    return json.loads(members_of(path)["claim.json"])


@st.composite
def questions(draw):
    """A hypergraph, a call that certifies something about it, and the keywords that state that question."""
    h, task = draw(INSTANCES), draw(st.sampled_from([coatom.minimum, coatom.spectrum, coatom.minimal_stopping_sets]))
    kind = draw(st.sampled_from(["minimal", "codewords"] if task is coatom.minimum else list(KINDS)))
    punctured, shortened = (draw(oracle.subsets_of(h.elements, draw(st.sampled_from([0, 0, 2])))) for _ in "ps")
    size = draw(st.integers(0, 7) if task is coatom.spectrum else st.none() | st.integers(0, 7))
    asked = {"codewords": kind == "codewords", "punctured": punctured, "shortened": shortened - punctured}
    asked |= {"minimal": False} if kind == "all" else {}

    def run(**options):
        outcome = task(h, size, **asked, **options)
        return outcome.count() if task is coatom.minimal_stopping_sets else outcome

    return h, run, asked | {"at_most": size}


def assert_proved(h, path, asked, checkers=CHECKERS):
    claim = claim_in(path)
    assert claim["version"] == (4 if {"unsent_parity", "restored"} & members_of(path).keys() else 2)
    assert is_true(h, claim)
    for checker in checkers:
        verdict = coatom.verify_certificate(h, path, checker=checker, **asked)
        assert verdict, verdict
    if (listed := verdict.question["list"]) is not None:
        family = family_of(h, claim["kind"], asked["punctured"], asked["shortened"])
        small = {s for s, size in family.items() if claim["max_size"] is None or size <= claim["max_size"]}
        assert oracle.same_family(map(frozenset, listed), small)


@settings(max_examples=80)
@given(questions(), tunings(**CLOSING))
def test_the_search_certifies_every_answer_as_it_goes(no_second_search, tmp_path_factory, question, tuning):
    (h, run, asked), folder = question, tmp_path_factory.mktemp("run")
    with tuned(**tuning):
        run(certificate=folder / "c", checkpoint=folder / "k", threads=2)
    assert_proved(h, folder / "c", asked)


@settings(max_examples=50)
@given(questions(), st.integers(1, 12), st.lists(EVERY_NODE_SAVED, min_size=3, max_size=3))
def test_through_kills(no_second_search, monkeypatch, tmp_path_factory, question, saves, runs):
    """Each run may have another kernel. The first finds no symmetry in time, and the second asks for no certificate."""
    (h, run, asked), folder = question, tmp_path_factory.mktemp("run")
    files = {"certificate": folder / "c", "checkpoint": folder / "k"}
    with tuned(**runs[0]), monkeypatch.context() as patch:
        patch.setattr(symmetry_uptake, "find_orbits", out_of_time)
        killed_after(1 + saves // 3, monkeypatch, lambda: run(**files))
    with tuned(**runs[1] | CLOSING):
        killed_after(saves, monkeypatch, lambda: run(checkpoint=folder / "k", threads=2))
    with (folder / "k.coatom-proof").open("ab") as proof:
        proof.write(b"what a killed run wrote after its last save" * bool(proof.tell()))
    with tuned(**runs[2] | CLOSING):
        run(**files)
    assert_proved(h, folder / "c", asked, ["compiled"])


@settings(max_examples=30)
@given(questions(), st.sampled_from(["sat", "auto"]), st.integers(1, 5))
def test_another_engine_or_a_late_wish_gets_a_search_of_its_own(monkeypatch, tmp_path_factory, question, engine, saves):
    (h, run, asked), folder = question, tmp_path_factory.mktemp("run")
    with tuned(kernel_mode="compiled"):
        run(engine=engine, certificate=folder / "c")
    assert coatom.verify_certificate(h, folder / "c", **asked)
    with tuned(**ONE_NODE_TASKS, save_seconds=-1):
        killed_after(saves, monkeypatch, lambda: run(checkpoint=folder / "k"))
    run(checkpoint=folder / "k", certificate=folder / "c")
    assert_proved(h, folder / "c", asked, ["compiled"])


@pytest.mark.parametrize("kernel", ["general", "dual"])
def test_each_kernel_is_traced_with_stabilizers_and_a_staircase(no_second_search, tmp_path, kernel):
    tuning = {"steps_without_symmetry": 0, "search_kernel": kernel, "shortest_slice": 3_000, "longest_slice": 3_000}
    for h, size, member in ((array_code(7, 3), 8, "automorphisms.1"), (seeded(staircase, 1), 11, "twin")):
        with tuned(**tuning), running(SEARCH_KERNELS[kernel].kernel):
            counts = coatom.spectrum(h, size, presolve=False, certificate=tmp_path / "c").counts
        verdict = coatom.verify_certificate(h, tmp_path / "c")
        assert verdict.counts == counts != {}
        assert "by the compiled checker" in verdict.steps[-1]
        assert member in members_of(tmp_path / "c")


@pytest.mark.parametrize("edge", [(), (0,), (1, 0, 2), (0, 1, 2, 3), (0, 1, 7)])
def test_a_twin_can_only_join_a_hyperedge_of_the_instance(tmp_path, edge):
    """As a new hyperedge, {0, twin} would forbid the sets with 0, since only those without the twin are counted."""
    h, path = coatom.Hypergraph([[0, 1, 2]], range(4)), tmp_path / "c"
    coatom.spectrum(h, 2, minimal=False, certificate=path)
    members = {name: members_of(path)[name] for name in ("claim.json", "numbering")} | {
        "units": as_records([[0, CLOSE]])
    }
    rewrite(path, members | {"twin": as_records([[3, 0, 1, 2]])})
    assert coatom.verify_certificate(h, path)
    rewrite(path, members | {"twin": as_records([[3, *edge]])})
    assert coatom.verify_certificate(h, path).statement == "the twin's hyperedge is not one of the instance"


def forgeries(claim, h, rng):
    limit, some = claim["max_size"], sorted(rng.choice(oracle.subsets(h.elements)))
    yield from ({"max_size": size} for size in (None, (limit or 0) + 1, (limit or 0) + 2))
    yield from ({"kind": kind} for kind in KINDS)
    yield from ({"punctured": [*rng.sample(h.elements, len(h.elements) > 0)]}, {"punctured": []})
    yield {"even_sizes": True, "max_size": (limit or 0) | 1}
    if claim["task"] == "minimum":
        yield {"status": "no", "stopping_set": None}
        yield {"status": "no", "stopping_set": None, "larger_set": some, "max_size": 0}
        yield from ({"stopping_set": sorted(s)} for s in list(family_of(h, claim["kind"]))[:3])
    for place, (size, count) in enumerate(counts := claim["counts"] or []):
        for changed in ([[size, count + 1]], [[size, count - 1]] * (count > 1)):
            yield {"counts": counts[:place] + changed + counts[place + 1 :]}


def damaged(members, rng):
    """With a few words or bytes of one member changed."""
    name = rng.choice([name for name in members if name != "claim.json"])
    content = bytearray(members[name] or bytes(4))
    place = rng.randrange(len(content))
    if rng.random() < 0.2:
        content[place] = rng.randrange(256)
    else:
        new = rng.choices([*range(12), 2**31, 2**32 - 1], k=rng.randint(0, 2))
        content[place // 4 * 4 : place // 4 * 4 + rng.choice([0, 4, 8])] = array("I", new).tobytes()
    return members | {name: bytes(content)}


@settings(max_examples=60)
@given(questions(), st.integers(0, 10**6))
def test_no_mutation_makes_a_false_claim_verify(tmp_path_factory, question, seed):
    (h, run, _), rng, path = question, random.Random(seed), tmp_path_factory.mktemp("run") / "c"
    with tuned(**ONE_NODE_TASKS | CLOSING):
        run(certificate=path, checkpoint=path.with_name("k"))
    original, claim = members_of(path), claim_in(path)
    original.pop("sets", None)
    smaller = coatom.Hypergraph(h.edges[1:], h.elements)
    cases = [(h, claim | change) for change in forgeries(claim, h, rng)]
    for instance, forged in [(smaller, claim | {"instance_digest": smaller.incidence.digest}), *cases]:
        if not is_true(instance, forged):
            for members in (original, damaged(original, rng)):
                rewrite(path, members | {"claim.json": json.dumps(forged)})
                assert not coatom.verify_certificate(instance, path, checker=rng.choice(CHECKERS))


@pytest.fixture(scope="module")
def listed(tmp_path_factory):
    """A list with stabilizers and many units, as its hypergraph and its members."""
    h, path = array_code(5, 3), tmp_path_factory.mktemp("listed") / "c"
    with tuned(**ONE_NODE_TASKS, kernel_mode="checked", search_kernel="general"):
        assert coatom.minimal_stopping_sets(h, 6, certificate=path, threads=1).count() > 0
    assert "automorphisms.1" in members_of(path)
    return h, members_of(path)


@pytest.fixture(params=CHECKERS)
def failure(request, listed, tmp_path):
    """Why the certificate is rejected with these members changed, or left out if they are None."""

    def run(changes, claim=None):
        members = listed[1] | {"claim.json": json.dumps(json.loads(listed[1]["claim.json"]) | (claim or {}))} | changes
        rewrite(tmp_path / "c", {name: content for name, content in members.items() if content is not None})
        verdict = coatom.verify_certificate(listed[0], tmp_path / "c", checker=request.param)
        assert not verdict
        return verdict.statement

    return run


def test_a_dropped_or_repeated_unit(listed, failure):
    units = records_in(listed[1]["units"])
    assert len(units) > 10
    for place in random.Random(1).sample(range(len(units)), 10):
        complaint = failure({"units": as_records(units[:place] + units[place + 1 :])})
        assert "one is missing" in complaint or "do not cover" in complaint
        for copy_at in (place + 1, len(units)):
            assert "overlaps" in failure({"units": as_records([*units[:copy_at], units[place], *units[copy_at:]])})
    assert "needs units" in failure({"units": None})


def test_an_overlapping_unit(listed, failure):
    """It closes a node on which a later unit goes on, or reopens a branch."""
    units = records_in(listed[1]["units"])
    name = units[1][: 1 + units[1][0]]
    assert "overlaps" in failure({"units": as_records([units[0], (*name, CLOSE), *units[1:]])})
    again = (*name, next(token for token in units[1][len(name) :] if token >= BRANCH), CLOSE)
    assert "overlaps" in failure({"units": as_records([*units[:2], again, *units[2:]])})


def test_a_false_stabilizer(listed, failure):
    whole_group = listed[1]["automorphisms.0"]
    assert "does not preserve the chosen elements" in failure({"automorphisms.1": whole_group})
    swap = as_records([[*range(23), 24, 23]])
    assert "does not preserve the hyperedges" in failure({"automorphisms.1": swap + listed[1]["automorphisms.1"]})
    assert "no permutation" in failure({"automorphisms.1": as_records([[2**32 - 1] * 25])})
    assert "missing" in failure({"automorphisms.1": None})


@pytest.mark.parametrize("checker", CHECKERS)
@pytest.mark.parametrize(
    ("tokens", "groups", "complaint"),
    [
        ([BRANCH, CLOSE, SYMMETRY, CLOSE], [[1, 0, 2]], "excluded elements"),
        ([SYMMETRY, BRANCH, SYMMETRY, CLOSE, CLOSE], [[1, 0, 2], [0, 2, 1]], "orbit 1 above it"),
        ([BRANCH + 3, CLOSE, CLOSE], [], "no element"),
        ([BRANCH, LEAVE, CLOSE], [], "still open"),
    ],
)
def test_a_symmetry_of_the_matrix_that_does_not_keep_the_node(tmp_path, checker, tokens, groups, complaint):
    h, path = coatom.Hypergraph([], range(3)), tmp_path / "c"
    coatom.spectrum(h, 3, minimal=False, certificate=path)
    members = {name: members_of(path)[name] for name in ("claim.json", "numbering")}
    members |= {f"automorphisms.{i}": as_records([image]) for i, image in enumerate(groups)}
    rewrite(path, members | {"units": as_records([[0, *tokens]])})
    assert complaint in coatom.verify_certificate(h, path, checker=checker).statement


def test_a_wrong_list(listed, failure):
    first, *others = sets = records_in(listed[1]["sets"])
    fewer = {"counts": [[6, len(others)]]}
    assert "and the list has" in failure({"sets": as_records(others)})
    assert "the leaves hold" in failure({"sets": as_records(others)}, fewer)
    assert "the leaves hold more" in failure({"sets": None}, {"counts": [[6, 1]]})
    assert "and the leaves hold" in failure({"sets": None}, {"counts": [[6, len(sets) + 1]]})
    assert "repeats" in failure({"sets": as_records([others[0], *others])})
    assert "set number 2 of" in failure({"sets": as_records([first, range(6), *others[1:]])})
    for bad in (first[::-1], (), (25,), (2**32 - 1,), (first[0], *first)):
        assert "a listed set" in failure({"sets": as_records([bad, *others])})


def test_seeded_damage_never_crashes_the_compiled_checker_or_proves_more(listed, tmp_path):
    (h, members), rng, path, rejected = listed, random.Random(1), tmp_path / "c", 0
    true = json.loads(members["claim.json"])
    false = {"claim.json": json.dumps(true | {"counts": [[6, true["counts"][0][1] - 25]]})}
    for _ in range(150):
        rewrite(path, changed := damaged(members, rng))
        verdict = coatom.verify_certificate(h, path, threads=1)
        assert not verdict or verdict.counts == dict(true["counts"])
        rejected += not verdict
        rewrite(path, {name: content for name, content in changed.items() if name != "sets"} | false)
        assert not coatom.verify_certificate(h, path, threads=1)
    assert rejected > 100


@pytest.mark.parametrize(
    "change",
    [
        {"counts": [[6, True]]},
        {"counts": [[6]]},
        {"counts": {"6": 1}},
        {"counts": [[[6], 1]]},
        {"kind": ["all"]},
        {"task": "extend"},
        {"punctured": [25]},
        {"shortened": [0]},
        {"even_sizes": True},
        {"status": "no"},
        {"max_size": 10**4300 - 1},
    ],
)
def test_a_malformed_claim(failure, change):
    assert "damaged" not in failure({}, change)


def test_open_nodes_are_limited(listed, failure, monkeypatch):
    monkeypatch.setattr("coatom.verify.archive.FREE_LITERALS", 0)
    monkeypatch.setattr("coatom.verify.archive.LITERALS_A_BYTE", 1)
    branches = [token for v in range(1, 25) for token in (BRANCH + v, LEAVE)]
    units = [[0, *[BRANCH] * 300], *([depth, *[0] * depth, *branches] for depth in range(300))]
    assert "too many nodes" in failure({"units": as_records(units), "sets": None})


def test_the_question_must_be_the_one_asked(tmp_path):
    h, path = array_code(5, 3), tmp_path / "c"
    coatom.minimum(h, codewords=True, punctured={0}, shortened={1}, certificate=path)
    verdict = coatom.verify_certificate(h, path, codewords=True, punctured={0}, shortened={1})
    assert verdict.statement.startswith("the minimum distance is 5")
    assert verdict.statement.endswith("no size counts the punctured {0}; no set may hold the shortened {1}")
    assert (verdict.lower_bound, verdict.upper_bound, verdict.question["kind"]) == (5, 5, "codewords")
    complaint = coatom.verify_certificate(h, path, punctured=()).statement
    assert all(part in complaint for part in ("codewords", "punctured set also has {0}", "shortened set also has {1}"))


def test_a_users_list_is_checked_against_the_counts_and_a_long_list_is_not_held(tmp_path, monkeypatch):
    h, path = array_code(5, 3), tmp_path / "c"
    sets = list(coatom.minimal_stopping_sets(h, 6, certificate=path))
    monkeypatch.setattr("coatom.proved.MOST_HELD", 10)
    verdict = coatom.verify_certificate(h, path)
    assert (verdict.counts, verdict.question["list"]) == ({6: len(sets)}, None)
    coatom.spectrum(h, 6, certificate=path)
    assert "listed sets are all" in coatom.verify_certificate(h, path, list=sets * 2, at_most=6).statement
    assert "the list has" in coatom.verify_certificate(h, path, list=sets[1:], at_most=6).statement
    assert "is not a" in coatom.verify_certificate(h, path, list=[*sets[1:], range(6)], at_most=6).statement
