"""`--write-dimacs`: the CNF that the checker has rebuilt, with what its parts mean, and the DRAT proof as text."""

from __future__ import annotations

import os
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from .core.errors import InputError
from .core.files.atomic import ExtraOutput, atomic_output, file_identity
from .core.files.origin import FilePath, name_of
from .core.hypergraph import Label
from .core.labels import format_label
from .verify.stages.cnf import Cnf
from .verify.stages.drat import steps_of
from .verify.watch import watched

DIMACS_SUFFIXES = ".cnf", ".drat"
COMMENT_WIDTH = 118
"""drat-trim refuses long comments."""


def require_inputs_kept(write_dimacs: FilePath | None, inputs: Iterable[FilePath]) -> None:
    if write_dimacs:
        outputs = {file_identity(os.fsdecode(write_dimacs) + suffix) for suffix in DIMACS_SUFFIXES} - {None}
        for path in inputs:
            if file_identity(path) in outputs:
                raise InputError("write_dimacs would replace this input; it was left untouched", name_of(path))


class DimacsOutput(ExtraOutput):
    """The keyword `write_dimacs`."""

    def __init__(self, prefix: FilePath | None) -> None:
        self.prefix, self.was_offered_a_proof = prefix, False

    def write(self, labels: Sequence[Label], cnf: Cnf, proof: Iterable[bytes]) -> None:
        self.was_offered_a_proof = True
        cnf_path, drat_path = (os.fsdecode(self.prefix or "") + suffix for suffix in DIMACS_SUFFIXES)
        with self.writing(), atomic_output(cnf_path) as cnf_file:  # a limit leaves neither file
            cnf_file.writelines(watched(cnf_lines(labels, cnf)))
            cnf_file.flush()
            with atomic_output(drat_path) as drat_file:
                drat_file.writelines(drat_lines(proof, cnf.variables))


def cnf_lines(labels: Sequence[Label], cnf: Cnf) -> Iterator[str]:
    """Each comment stands before the clauses that it is about."""
    yield f"p cnf {cnf.variables} {len(cnf.clauses)}\n"
    yield from _comment("Each minimal stopping set that the claim rules out would satisfy this formula.")
    yield from _comment("An element that no variable names was excluded before, by the question or by a tree.")
    for variable, elements in enumerate(cnf.elements, 1):
        yield from _comment(f"variable {variable}: the set holds", (format_label(labels[v]) for v in sorted(elements)))
    written = 0
    for note in cnf.notes:
        yield from map(_clause, cnf.clauses[written : note.clauses_before])
        yield from _comment(note.text, (str(index + 1) for index in note.indices))
        written = note.clauses_before
    yield from map(_clause, cnf.clauses[written:])


def drat_lines(proof: Iterable[bytes], variables: int) -> Iterator[str]:
    for is_deletion, codes in steps_of(proof, variables):
        literals = [-(code // 2 + 1) if code % 2 else code // 2 + 1 for code in codes]
        yield f"d {_clause(literals)}" if is_deletion else _clause(literals)


def _clause(literals: Iterable[int]) -> str:
    return " ".join(map(str, [*literals, 0])) + "\n"


def _comment(text: str, words: Iterable[str] = ()) -> Iterator[str]:
    line = " ".join([text, *words])
    lines = [line] if len(line) <= COMMENT_WIDTH else textwrap.wrap(line, COMMENT_WIDTH, subsequent_indent="  ")
    return (f"c {each}\n" for each in lines)
