"""Hand a quantum code or an error model to the checker."""

from __future__ import annotations

import math
import os
import time
from contextlib import suppress
from functools import partial
from typing import Any

from .asked import Asked, set_text
from .core.errors import InputError
from .core.files.origin import FilePath, name_of
from .core.limits import Limits
from .core.quantum import CssCode, ErrorModel
from .core.support.bulk import collector_paused
from .dimacs_output import DimacsOutput
from .proved import MOST_SHOWN, checker_options
from .solver.numbering import canonical_positions
from .solver.quantum_proof import first_matrix, instances_of
from .verdict import Verdict
from .verify.archive import opened
from .verify.claim import read_header
from .verify.quantum import Side, check_sides, overall, quantum_statement, read_quantum_certificate
from .verify.rejection import Rejected, require
from .verify.watch import watching


def is_quantum_certificate(path: FilePath) -> bool:
    """By its claim. What is no certificate at all is left for the checker to describe."""
    with suppress(Rejected):
        if os.path.isfile(path):
            with opened(os.fsdecode(path)) as archive:
                return read_header(archive, 1 << 20).get("task") in ("css", "errors")
    return False


@collector_paused()
def judged_quantum(
    code: CssCode | ErrorModel, path: FilePath, asked: Asked | None, dimacs: DimacsOutput, limits: Limits, checker: str
) -> Verdict:
    if not os.path.isfile(path):
        raise InputError("no such file", name_of(path))
    if asked is not None and asked != Asked(at_most=asked.at_most):
        raise InputError("of a question, only --at-most applies to a quantum code or an error model")
    if dimacs.prefix:
        raise InputError("the certificate of a quantum code has no DRAT proof, so --write-dimacs does not apply")
    started, matrix, options = time.perf_counter(), first_matrix(code), checker_options(checker, limits)
    try:
        with watching(limits.check), opened(os.fsdecode(path)) as archive:
            header = read_header(archive, len(matrix.elements))
            position = canonical_positions(matrix, header)
            certificate = read_quantum_certificate(archive, *instances_of(code, position))
            is_error_model = isinstance(code, ErrorModel)
            require(certificate.is_error_model == is_error_model, "the certificate takes a code for an error model")
            both, at_most = overall(certificate.sides), None if asked is None else asked.at_most
            if at_most is not None and both.lower_bound <= at_most < both.upper_bound:
                raise Rejected(f"the certificate does not settle whether the distance is at most {at_most}")
            steps = check_sides(certificate, options)
    except Rejected as failure:
        return Verdict(False, str(failure), (), time.perf_counter() - started)
    labels = [label for _, label in sorted(zip(position, matrix.elements))]
    is_light = both.upper_bound <= (both.lower_bound if at_most is None else at_most) and both.witness is not None
    return Verdict(
        True,
        quantum_statement(certificate, partial(set_text, labels, most=MOST_SHOWN)),
        tuple(steps),
        time.perf_counter() - started,
        question={"task": "quantum", "kind": "logical", "at_most": at_most},
        answer="yes" if is_light else "no",
        stopping_set=both.witness and tuple(labels[v] for v in both.witness),
        sides=None if is_error_model else {name: _bounds_of(side) for name, side in certificate.sides.items()},
        **_bounds_of(both),
    )


def _bounds_of(side: Side) -> dict[str, Any]:
    bounds = {"lower_bound": side.lower_bound, "upper_bound": side.upper_bound}
    return {name: None if bound == math.inf else int(bound) for name, bound in bounds.items()}
