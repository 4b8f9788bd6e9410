"""Reading, changing and forging certificates."""

import json
import zipfile
from array import array
from itertools import islice

import coatom
from coatom.solver.claims import as_instance, header_of
from coatom.verify.archive import as_records
from coatom.verify.claim import FIELDS, Claim
from coatom.verify.stages.formula import formula_of
from coatom.verify.stages.stage import Stage


def members_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewrite(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)


def records_in(content):
    words = iter(array("I", content))
    return [tuple(islice(words, length)) for length in words]


def claim_of(path):
    """Of format 1."""
    members = members_of(path)
    values = map(json.loads(members["claim.json"]).get, FIELDS[1])
    claim = Claim(*(tuple(value) if isinstance(value, list) else value for value in values))
    return claim, records_in(members.get("sets", b""))


def forge(h, path, claim, sets=(), proof=None):
    """A certificate with the right digests. The hypergraph's elements ascend."""
    assert list(h.elements) == sorted(h.elements)
    rewrite(path, (proof or {}) | {"claim.json": header_of(h.incidence, claim, sets), "sets": as_records(sets)})
    return path


def reclaim(h, path, claim, sets):
    """Put another claim on the same proof."""
    forge(h, path, claim, sets, members_of(path))


def failure(h, path, changes=None):
    """Why a copy with these members changed is rejected. The original stays as it is, so no two damages add up."""
    copy = path.with_name("changed")
    rewrite(copy, members_of(path) | (changes or {}))
    verdict = coatom.verify_certificate(h, copy)
    assert not verdict
    return verdict.statement


def formula_for(graph, inside, lemmas, *allowance):
    """The checker's CNF of an extension."""
    return formula_of(Stage(as_instance(graph), inside, None, (), [()] * graph.n), lemmas, *allowance)


def words(*tokens):
    return array("I", tokens).tobytes()
