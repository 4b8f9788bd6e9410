"""Check a certificate against its instance: first its claim, and then its proof, by stages/ or by units/."""

from __future__ import annotations

import os
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ..core.errors import InputError
from ..core.files.origin import FilePath, name_of
from ..core.hypergraph import Hypergraph
from ..core.incidence import Members
from ..core.limits import Limits
from .archive import Archive, Rejected, opened, require
from .certificate import BY_UNITS, members_in, read_claim, read_header
from .numbering import canonical
from .question import Asked, differences
from .statement import Proved
from .units.checking import UnitProof

if TYPE_CHECKING:
    from .stages.refuting import Exporter

MOST_HELD = 1 << 20
"""A list that units prove with more members is checked as it streams past, but is not given back."""


class OtherQuestion(Rejected):
    """The certificate's question is not the one that was asked. Its proof was not checked."""

    def __init__(self, unchecked: Proved, how: list[str]) -> None:
        super().__init__(f"the certificate is about another question: {'; '.join(how)}")
        self.unchecked = unchecked


def check_certificate(
    hypergraph: Hypergraph,
    path: FilePath,
    limits: Limits,
    export: Exporter | None = None,
    asked: Asked | None = None,
    checker: str = "compiled",
) -> Proved:
    """What the certificate proves; or `Rejected`. `export` is shown the CNF and the DRAT proof, if there is one.

    `asked` is the question that it must be about, in the hypergraph's own indices.
    """
    if not os.path.isfile(path):
        raise InputError("no such file", name_of(path))
    try:
        with opened(path, limits) as archive:
            return _checked(hypergraph, archive, limits, export, asked, checker)
    except InputError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        ValueError,
        NotImplementedError,
        RecursionError,
    ) as error:
        raise Rejected(f"the certificate is damaged, or is not one: {error}") from None


def _checked(
    hypergraph: Hypergraph, archive: Archive, limits: Limits, export: Exporter | None, asked: Asked | None, checker: str
) -> Proved:
    header = read_header(archive, len(hypergraph.elements))
    graph, position = canonical(hypergraph, limits, header)
    labels = [hypergraph.elements[v] for v in sorted(range(graph.n), key=position.__getitem__)]
    claim, sets = read_claim(archive, header, graph, limits)
    proved, asked = Proved(claim, sets, labels), asked and asked.renumbered(position, limits)
    yours = None if asked is None or asked.sets is None else dict.fromkeys(asked.sets)
    if units := UnitProof(graph, claim, archive, checker, limits) if header["version"] in BY_UNITS else None:
        proved.has_list = "sets" in archive or yours is not None
        require(claim.task != "omitted" or "sets" in archive, "the list of an omission is missing")
        is_needed = yours is not None or claim.task == "omitted"
        proved.sets = [] if claim.task in ("minimum", "extend") else _held_list(archive, units, is_needed)
    if asked:
        if how := differences(asked, claim, proved.sets, labels):
            raise OtherQuestion(proved, how)
        proved.steps.append("that the certificate's question is the one given")
    if units:
        proved.steps += units.check(yours)
    else:
        from .stages.refuting import check_stages

        proved.steps += check_stages(graph, claim, sets, header["version"], archive, limits, export)
    return _in_order(proved, asked.sets) if asked and asked.sets is not None else proved


def _held_list(archive: Archive, units: UnitProof, is_needed: bool) -> list[Members] | None:
    """In canonical order."""
    if "sets" not in archive or (archive.length_of("sets") > 4 * MOST_HELD and not is_needed):
        return None
    sets = (members_in(each, units.graph.n, "a listed set") for each in archive.records("sets", units.graph.n))
    return sorted(tuple(sorted(map(units.order.__getitem__, members))) for members in sets)


def _in_order(proved: Proved, sets: Sequence[Members]) -> Proved:
    """With the user's order of the same list, so that "set number i" means the user's."""
    index = proved.claim.offending_index
    if index is not None and proved.sets:
        proved = replace(proved, claim=replace(proved.claim, offending_index=sets.index(proved.sets[index])))
    return replace(proved, sets=list(sets))
