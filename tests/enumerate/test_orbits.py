"""`orbits`, against the orbits under all permutations that keep the question."""

import json
from collections import Counter
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom import Hypergraph
from coatom.cli.main import run
from coatom.core.batch import Batch
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.orbits import group, representatives
from tests import oracle

KINDS = [
    ({}, oracle.minimal_stopping_sets),
    ({"minimal": False}, oracle.stopping_sets),
    ({"codewords": True}, oracle.codewords),
]


def orbit_of_each_set(h, family, kept):
    edges = {frozenset(edge) for edge in h.edges}

    def image(p, members):
        return frozenset(p[v] for v in members)

    keeping = (p for p in permutations(h.elements) if all(image(p, each) == each for each in kept))
    automorphisms = [p for p in keeping if all(image(p, edge) in edges for edge in edges)]
    return {members: frozenset(image(p, members) for p in automorphisms) for members in family}


def copies(h, number):
    n = len(h.elements)
    return Hypergraph([[v + n * copy for v in edge] for edge in h.edges for copy in range(number)], range(n * number))


SMALL = st.one_of(
    oracle.hypergraphs(7, 5),
    oracle.symmetric_hypergraphs(7),
    st.builds(copies, oracle.hypergraphs(3, 2), st.just(2)),
    st.builds(copies, oracle.hypergraphs(2, 1), st.just(3)),
)


@settings(max_examples=max(150, settings().max_examples))
@given(SMALL, st.sampled_from(KINDS), st.data())
def test_the_orbits_are_those_of_the_whole_group(h, kind, data):
    keywords, all_sets = kind
    roles = ["punctured", "shortened", "in_stopping_set", "in_coatom"]
    special = data.draw(oracle.subsets_of(h.elements, 3))
    role_of = {v: data.draw(st.sampled_from(roles)) for v in sorted(special)}
    sets = {role: frozenset(v for v in special if role_of[v] == role) for role in roles}
    avoided = sets["shortened"] | sets["in_coatom"]
    family = [each for each in all_sets(h) if each and sets["in_stopping_set"] <= each and not each & avoided]
    orbit_of = orbit_of_each_set(h, family, sets.values())
    found = list(coatom.minimal_stopping_sets(h, orbits=True, threads=1, **keywords, **sets))
    assert oracle.same_family((orbit_of[members] for members, _ in found), set(orbit_of.values()))
    assert [length for _, length in found] == [len(orbit_of[members]) for members, _ in found]


@given(oracle.symmetric_hypergraphs(6), st.data())
def test_the_order_and_the_batches_of_the_stream_do_not_matter(h, data):
    family = data.draw(st.permutations(sorted(tuple(sorted(each)) for each in oracle.stopping_sets(h) if each)))
    step, orbit_of = data.draw(st.integers(1, 9)), orbit_of_each_set(h, map(frozenset, family), [])
    batches = (Batch.of(family[start : start + step]) for start in range(0, len(family), step))
    firsts = {}
    for members in family:
        firsts.setdefault(orbit_of[frozenset(members)], members)
    found = representatives.one_of_each_orbit(batches, Question.of(h), Limits())
    pairs = [pair for batch in found for pair in zip(batch.sets(), batch.orbit_lengths)]
    assert pairs == [(members, len(orbit)) for orbit, members in firsts.items()]


def lengths(h, *arguments, **keywords):
    return Counter(length for _, length in coatom.minimal_stopping_sets(h, *arguments, orbits=True, **keywords))


def test_isomorphic_components_are_permuted_in_every_way():
    """Any two of five cycles are one orbit, which a cyclic shift of the components would split."""
    triangles = copies(Hypergraph([[0, 1], [1, 2], [0, 2]]), 5)
    assert lengths(triangles, minimal=False) == {5: 2, 10: 2, 1: 1}


@pytest.mark.parametrize("largest_in_process", [0, 10**6])
def test_what_the_search_gives_up_on_is_still_exact(largest_in_process):
    with tuned(symmetry_in_process=largest_in_process, most_generators=1, symmetry_largest=0):
        assert lengths(Hypergraph([range(200)]), threads=1) == {19_900: 1}
        assert lengths(coatom.code("hamming", 4), 3, codewords=True, threads=1) == {3: 1, 4: 2, 6: 2, 12: 1}


def test_the_sets_of_size_16_in_802_16e(data):
    h = coatom.read(data / "standards/wimax/base_r12.txt", lift=24)
    found = coatom.minimal_stopping_sets(h, 16, orbits=True, threads=1)
    assert Counter((len(members), length) for members, length in found) == {(15, 8): 1, (16, 24): 12}


@pytest.mark.parametrize(
    ("module", "name", "cause"),
    [(group, "MOST_ENTRIES", "group was not found"), (representatives, "MOST_BYTES", "long")],
)
def test_too_much_is_undecided(module, name, cause, monkeypatch):
    monkeypatch.setattr(module, name, 5)
    with pytest.raises(coatom.Undecided, match=cause):
        lengths(Hypergraph(["abcd"]))


def test_a_list_that_lacks_a_set_is_a_fault():
    batches = (batch for batch in [Batch.of([(0, 1), (0, 2)])])
    with pytest.raises(coatom.EngineError, match="lacks the image"):
        list(representatives.one_of_each_orbit(batches, Question.of(Hypergraph(["abc"])), Limits()))


@pytest.fixture
def command(tmp_path, monkeypatch, capfd):
    """Its minimal stopping sets are three pairs of a, b and c, and the pair of d and e."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "h.txt").write_text("a b c\nd e\n")
    return lambda line: (run(line.split()), *capfd.readouterr())


def test_the_command(command):
    status, out, err = command("enumerate h.txt --orbits")
    assert (status, err) == (0, "coatom: 4 sets in 2 orbits\n")
    assert sorted(out.splitlines()) in [["orbit of 1: d e", f"orbit of 3: {pair}"] for pair in ("a b", "a c", "b c")]
    assert command("enumerate h.txt --orbits --count")[1] == "2\n"
    assert command("enumerate h.txt --orbits --bits --in-stopping-set d")[1] == "orbit of 1: 00011\n"
    _, out, err = command("enumerate h.txt --orbits --limit 1")
    assert (out.count("\n"), "after 1 orbit;" in err) == (1, True)


def test_json(command):
    fields = json.loads(command("enumerate h.txt --orbits --json")[1])
    assert {"length": 1, "stopping_set": ["d", "e"]} in fields["orbits"]
    assert (fields["count"], fields["sets_in_orbits"], "stopping_sets" in fields) == (2, 4, False)
    fields = json.loads(command("enumerate h.txt --orbits --json --coatoms --in-coatom a")[1])
    assert {"length": 1, "coatom": ["a", "d", "e"]} in fields["orbits"]
    fields = json.loads(command("enumerate h.txt --orbits --json --limit 1")[1])
    assert (len(fields["orbits"]), fields["complete"], "sets_in_orbits" in fields) == (1, False, False)
    assert json.loads(command("enumerate h.txt --orbits --json --max-size 1")[1])["orbits"] == []


def test_the_text_is_no_list(command):
    assert (
        command("enumerate h.txt --orbits -o orbits.txt")[0] == command("enumerate h.txt --certificate c.zip")[0] == 0
    )
    for line in ("omitted h.txt orbits.txt", "verify h.txt c.zip --list orbits.txt"):
        status, _, err = command(line)
        assert (status, "only one set of each orbit" in err) == (2, True)


@pytest.mark.parametrize("name", ["checkpoint", "certificate"])
def test_what_does_not_record_orbits_is_refused(name, command, tmp_path):
    status, _, err = command(f"enumerate h.txt --orbits --{name} saved")
    assert (status, f"a {name} " in err) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["h.txt"]
