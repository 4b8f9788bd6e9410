"""Horn formulas and one-in-three instances from a file. A `p cnf` line marks DIMACS, and fits no other format."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from ...core.errors import InputError
from ...core.files.origin import FilePath
from ...core.horn import HornFormula
from ...core.hypergraph import Label
from ..choice import DOUBTFUL, MARKED, Format, read_best, require_known
from ..hypergraphs.plain import labelled_lines
from ..text import Source, read_source
from .decorations import undecorated
from .dimacs import HEADER, read_cnf, read_horn_cnf
from .doubts import doubt_of_rules, with_real_cause
from .implications import ARROW, read_implications, states_variables

HORN_FORMATS = ("cnf", "implications")


class _Text(Source):
    @cached_property
    def bare(self) -> Source:
        return undecorated(self)


def _read_undecorated(text: _Text) -> HornFormula:
    try:
        if not ARROW.search(text.bare.text) and any(line[0] != "#" for _, line in text.bare.lines()):
            raise text.error("this has neither a line 'p cnf VARIABLES CLAUSES' nor an implication 'a b -> c'")
        return read_implications(text.bare)
    except InputError as error:
        raise with_real_cause(text.bare, error) from None


_COMPETITORS: tuple[Format[_Text, HornFormula], ...] = (
    Format("cnf", lambda text: MARKED if HEADER.search(text.text) else None, read_horn_cnf),
    Format("implications", lambda text: MARKED if states_variables(text) else None, read_implications),
    Format("implications", lambda text: DOUBTFUL, _read_undecorated, lambda text, _: doubt_of_rules(text.bare)),
)


def read_horn(path: FilePath, format: str | None = None) -> HornFormula:
    """The Horn formula in a file. Without `format`, one of `HORN_FORMATS`, the content decides."""
    return horn_and_format(path, format)[0]


def horn_and_format(path: FilePath, format: str | None) -> tuple[HornFormula, str]:
    require_known(format, HORN_FORMATS, "formula format")
    return horn_in(read_source(path), format)


def horn_in(source: Source, format: str | None) -> tuple[HornFormula, str]:
    return read_best(_COMPETITORS, _Text(source.name, source.text), format)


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
