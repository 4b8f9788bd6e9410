"""Check a certificate against its instance: first its claim, and then its proof, by units/ or by stages/."""

from collections.abc import Iterable

from .archive import Archive
from .claim import BY_UNITS, Certificate, instance_digest, members_in, question_digest, read_claim, read_header
from .instance import Instance, Members
from .options import Options
from .rejection import require
from .stages.checking import check_stages
from .units.checking import check_units
from .watch import watched


def read_certificate(archive: Archive, instance: Instance) -> Certificate:
    header, digest = read_header(archive, instance.n), instance_digest(instance)
    require(header.get("instance_digest") == digest, "the certificate is about another instance: the digests differ")
    version, claim = header["version"], read_claim(header, instance.n)
    if version in BY_UNITS:
        return Certificate(instance, archive, version, claim, [])
    sets = _read_sets(archive, instance.n)
    is_same_question = header.get("question_digest") == question_digest(digest, claim, watched(sets))
    require(is_same_question, "the certificate is about another question: the digests differ")
    return Certificate(instance, archive, version, claim, sets)


def _read_sets(archive: Archive, n: int) -> list[Members]:
    """Equal sets, and equal elements, are held once."""
    elements = list(range(n))
    distinct: dict[Members, Members] = {}
    sets = []
    for record in archive.records("sets", n):
        if record not in distinct:
            members = tuple(elements[v] for v in members_in(record, n, "a listed set"))
            distinct[members] = members
        sets.append(distinct[record])
    return sets


def check(certificate: Certificate, options: Options, own_list: Iterable[Members] | None = None) -> list[str]:
    """What was checked, in words; or `Rejected`. `own_list` stands in for the list of a proof by units without one."""
    if certificate.version in BY_UNITS:
        return check_units(certificate, options, own_list)
    return check_stages(certificate, options)
