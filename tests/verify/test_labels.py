"""A certificate holds in another process, however its labels print there."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass

import pytest

import coatom
from coatom.core.support.ordering import in_fixed_order
from coatom.verify.claim import Claim
from tests.verify.archives import failure, forge, members_of

SCRIPT = """
import collections, dataclasses, itertools, json, sys
import coatom

@dataclasses.dataclass(frozen=True)
class Record:
    members: frozenset

class Joined(frozenset):
    def __repr__(self):
        return "-".join(self)

class Bare:
    def __init__(self, members):
        pass

KINDS = {
    "frozenset": frozenset,
    "tuple": lambda pair: (1, ("}", frozenset(pair))),
    "nested": lambda pair: frozenset(frozenset([x, "it's {"]) for x in pair),
    "named": lambda pair, kind=collections.namedtuple("Named", "members"): kind(frozenset(pair)),
    "record": lambda pair: Record(frozenset(pair)),
    "joined": Joined,
    "bare": Bare,
}
EDGES = [[0, 1, 2], [2, 3], [3, 4, 5, 6], [6, 7, 8], [0, 8, 9], [1, 4, 9]]
report = {}
for name, kind in KINDS.items():
    labels = [kind(pair) for pair in itertools.combinations("abcde", 2)]
    if name in ("joined", "bare"):
        h = coatom.Hypergraph([[labels[v] for v in edge] for edge in EDGES], labels)
    else:
        h = coatom.Hypergraph({labels[v] for v in edge} for edge in EDGES[:: 1 if sys.argv[1] == "write" else -1])
    if sys.argv[1] == "write":
        coatom.extend(h, labels[:1], labels[1:3], certificate=name)
    verdict = coatom.verify_certificate(h, name, in_coatom=labels[:1], in_stopping_set=labels[1:3])
    report[name] = {"valid": verdict.valid, "order": [labels.index(label) for label in h.elements]}
print(json.dumps(report))
"""


def test_another_hash_seed(tmp_path):
    def report(mode, seed):
        environment = os.environ | {"PYTHONHASHSEED": seed}
        command = [sys.executable, "-c", SCRIPT, mode]
        return json.loads(
            subprocess.run(command, cwd=tmp_path, env=environment, check=True, stdout=subprocess.PIPE).stdout
        )

    report("write", "1")
    first, second = report("check", "2"), report("check", "3")
    assert [name for name, outcome in first.items() if not outcome["valid"]] == []
    assert first == second


def test_a_certificate_that_names_no_order_has_that_of_repr(tmp_path):
    """The two orders differ, and the digest fits both, so only the right one gives the right N."""
    labels = [frozenset({1, 5}), frozenset({8, 1}), frozenset({2, 3})]
    assert sorted(labels, key=repr)[2] == {8, 1}
    path = forge(coatom.Hypergraph([range(3)]), tmp_path / "c", Claim("extend", (), (2,), stopping_set=(0, 2)))
    assert coatom.verify_certificate(coatom.Hypergraph([labels]), path, in_stopping_set=[frozenset({1, 8})])


def test_equal_labels_that_print_differently(tmp_path):
    def hypergraph(label):
        return coatom.Hypergraph([[label, frozenset([4])], [frozenset([4]), "a", "b"], [label, "a", 7]])

    assert repr(frozenset([0, 8])) != repr(frozenset([8, 0]))
    coatom.minimum(hypergraph(frozenset([0, 8])), certificate=tmp_path / "c")
    assert coatom.verify_certificate(hypergraph(frozenset([8, 0])), tmp_path / "c")


@pytest.mark.parametrize("positions", [None, [0, 0, 1], [0, 1], [0, 1, "2"]])
def test_false_positions(tmp_path, positions):
    h, path = coatom.Hypergraph([[(1,), (2,), (3,)]]), tmp_path / "c"
    coatom.minimum(h, certificate=path)
    header = json.loads(members_of(path)["claim.json"]) | {"labels_digest": "", "positions": positions}
    assert "positions do not fit" in failure(h, path, {"claim.json": json.dumps(header)})


@dataclass(frozen=True)
class Printed:
    text: str

    def __repr__(self):
        return self.text


@pytest.mark.parametrize(
    "labels",
    [
        {1, 10, 2, "a", "{b, a}", "{a, c}", (1, "x"), None},
        {frozenset({8, 1}), frozenset({2, 3})},
        {Printed("{b, a"), Printed("{a, c"), Printed("}(b, a]"), Printed("it's {")},
    ],
)
def test_labels_that_print_alike_in_every_process_keep_the_order_of_repr(labels):
    assert list(in_fixed_order(labels)) == sorted(labels, key=repr)
