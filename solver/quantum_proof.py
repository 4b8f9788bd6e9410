"""Pack the certificates of a code's sides into one, with the permutation that may stand in for the second."""

from __future__ import annotations

import json
import os
import shutil
import warnings
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ..core.errors import InputWarning
from ..core.files.atomic import atomic_output
from ..core.files.origin import FilePath, name_of
from ..core.hypergraph import Hypergraph
from ..core.incidence import Members
from ..core.quantum import CssCode, ErrorModel
from ..verify.archive import as_records, opened
from ..verify.claim import FORMAT, instance_digest
from ..verify.instance import Instance
from ..verify.quantum import overall, read_quantum_certificate
from .numbering import canonical_positions, numbering_fields


def first_matrix(code: CssCode | ErrorModel) -> Hypergraph:
    return code.hx if isinstance(code, CssCode) else code.detectors


def instances_of(code: CssCode | ErrorModel, position: list[int]) -> tuple[Instance, Instance]:
    """The checker's two matrices: HX and HZ, or the detectors and the observables."""
    first = first_matrix(code).incidence
    second = code.hz.incidence.edges if isinstance(code, CssCode) else code.observables
    one, other = (Instance.of(first.n, ([position[v] for v in row] for row in rows)) for rows in (first.edges, second))
    return one, other


def write_quantum_certificate(
    path: FilePath,
    code: CssCode | ErrorModel,
    at_most: int | None,
    proofs: Mapping[str, Path],
    swap: Members | None,
    searched: Hypergraph,
    is_partial: bool,
) -> int | None:
    """The size up to which it rules out a logical operator; or None if nothing was written.

    That of an undecided run `is_partial`, and does not replace a certificate that proves more. Of an error
    model, `searched` has only the relevant faults.
    """
    if not (proofs := {name: proof for name, proof in proofs.items() if proof.exists()}):
        return None
    position = canonical_positions(first_matrix(code))
    instances = instances_of(code, position)
    header = {"format": FORMAT, "version": 5, "task": "css" if isinstance(code, CssCode) else "errors"}
    header |= dict(zip(("instance_digest", "second_digest"), map(instance_digest, instances)))
    header |= {"max_size": at_most} | numbering_fields(first_matrix(code), position)
    packed = next(iter(proofs.values())).with_name("both.zip")
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("claim.json", json.dumps(header))
        if swap:
            images = sorted((position[v], position[image]) for v, image in enumerate(swap))
            archive.writestr("swap", as_records([[image for _, image in images]]))
        if len(searched.elements) < len(position):
            kept = first_matrix(code).indices(searched.elements)
            archive.writestr("faults", as_records([sorted(position[v] for v in kept)]))
        for side, proof in proofs.items():
            with zipfile.ZipFile(proof) as members:
                for name in members.namelist():
                    with members.open(name) as source, archive.open(f"{side}/{name}", "w", force_zip64=True) as copy:
                        shutil.copyfileobj(source, copy)
    lower_bound = _claimed_lower_bound(packed, instances) if is_partial else 1
    if is_partial and _claimed_lower_bound(path, instances) > lower_bound:
        cause = "proves more than this run did, and was left untouched"
        warnings.warn(f"the certificate {name_of(path)} {cause}", InputWarning, stacklevel=2)
        return None
    with atomic_output(path, binary=True) as file, packed.open("rb") as content:
        shutil.copyfileobj(content, file)
    return int(lower_bound) - 1


def _claimed_lower_bound(path: FilePath, instances: tuple[Instance, Instance]) -> float:
    with suppress(Exception):  # whatever else is there is replaced, like any output
        if os.path.isfile(path):
            with opened(os.fsdecode(path)) as archive:
                return overall(read_quantum_certificate(archive, *instances).sides).lower_bound
    return 1
