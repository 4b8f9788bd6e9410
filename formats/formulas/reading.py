"""Horn formulas and one-in-three instances from a file. A `p cnf` line marks DIMACS, and fits no other format."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...core.errors import InputError
from ...core.files.origin import FilePath
from ...core.horn import HornFormula
from ...core.hypergraph import Label
from ..hypergraphs.plain import labelled_lines
from ..text import Source, read_source
from .decorations import undecorated
from .dimacs import HEADER, read_cnf, read_horn_cnf
from .doubts import warn_of_doubts, with_real_cause
from .implications import ARROW, read_implications, states_variables

_READERS = {"cnf": read_horn_cnf, "implications": read_implications}
HORN_FORMATS = tuple(_READERS)


def read_horn(path: FilePath, format: str | None = None) -> HornFormula:
    """The Horn formula in a file. Without `format`, one of `HORN_FORMATS`, the content decides."""
    return horn_and_format(path, format)[0]


def horn_and_format(path: FilePath, format: str | None) -> tuple[HornFormula, str]:
    if format is not None and format not in HORN_FORMATS:
        raise InputError(f"unknown formula format {format!r}; the formats are {', '.join(HORN_FORMATS)}")
    source = read_source(path)
    if format is None and not HEADER.search(source.text):
        return _detected_implications(source), "implications"
    return _READERS[format or "cnf"](source), format or "cnf"


def _detected_implications(source: Source) -> HornFormula:
    """Almost any text with arrows is a list of implications as it stands, so it has to show that it is meant as one."""
    if states_variables(source):
        return read_implications(source)
    bare = undecorated(source)
    try:
        if not ARROW.search(bare.text) and any(line[0] != "#" for _, line in bare.lines()):
            raise source.error("this has neither a line 'p cnf VARIABLES CLAUSES' nor an implication 'a b -> c'")
        formula = read_implications(bare)
    except InputError as error:
        raise with_real_cause(bare, error) from None
    warn_of_doubts(bare)
    return formula


def read_triples(path: FilePath) -> list[tuple[Label, ...]]:
    """The clauses of a positive one-in-three instance: three variables a line, or DIMACS CNF."""
    source = read_source(path)
    dimacs = HEADER.search(source.text)
    clauses: Iterable[tuple[int, Sequence[Label]]] = read_cnf(source).clauses if dimacs else labelled_lines(source)
    triples = []
    for number, clause in clauses:
        if not len(clause) == len(set(clause)) == 3:
            hint = "; DIMACS needs its 'p cnf' line" if len(clause) == 4 and clause[-1] == 0 else ""
            raise source.error(f"a one-in-three clause has three distinct variables{hint}", number)
        if negated := [v for v in clause if str(v).startswith(("-", "~", "!", "¬"))]:
            raise source.error(f"{negated[0]} is negated, but the clauses must be positive", number)
        triples.append(tuple(clause))
    if not triples and not dimacs:
        raise source.error("there is no clause here; an instance without any is 'p cnf 0 0'")
    return triples
