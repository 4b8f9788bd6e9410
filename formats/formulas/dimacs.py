"""DIMACS CNF. A clause ends at its 0, wherever the lines break. The header's counts are checked, never obeyed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple, cast

from ...core.errors import InputError
from ...core.files.sizes import check_size
from ...core.horn import HornFormula, horn_clauses
from ...core.support.words import excerpt
from ..text import Source, text_of

HEADER = re.compile(r"^[^\S\n]*p[^\S\n]+cnf[^\S\n]+([0-9]{1,18})[^\S\n]+([0-9]{1,18})[^\S\n]*$", re.I | re.M)
_LITERALS = re.compile(r"(?:[-+]?[0-9]{1,18}(?:\s+|$))*+")


class Cnf(NamedTuple):
    variables: int
    clauses: list[tuple[int, list[int]]]
    """Each clause with the line on which it begins."""


def read_cnf(source: Source) -> Cnf:
    header: tuple[int, int, int] | None = None
    clauses: list[tuple[int, list[int]]] = []
    literals: list[int] = []
    start = 0
    for number, line in _content(source):
        if line[0] in "pP" and (match := HEADER.match(line)):
            if header or clauses or literals:
                raise source.error("the 'p cnf' line must come once, before the clauses", number)
            header = number, int(match[1]), int(match[2])
            continue
        if not _LITERALS.fullmatch(line):
            raise source.error(f"{excerpt(line)} is neither literals nor 'p cnf VARIABLES CLAUSES'", number)
        for literal in map(int, line.split()):
            start = start if literals else number
            if literal:
                literals.append(literal)
            else:
                clauses.append((start, literals))
                literals = []
    if header is None:
        raise source.error("the line 'p cnf VARIABLES CLAUSES' is missing")
    line_of_header, variables, declared = header
    if literals:
        if len(clauses) + 1 != declared:
            raise source.error("this clause has no closing 0; is the file cut short?", start)
        source.warn("the last clause has no closing 0", start)
        clauses.append((start, literals))
    if len(clauses) > declared and not clauses[-1][1]:
        cause = "a lone 0 is the empty clause, but the header does not count it; remove it or correct the header"
        raise source.error(cause, clauses[-1][0])
    if len(clauses) != declared:
        source.warn(f"the header declares {declared} clauses, but there are {len(clauses)}; using all", line_of_header)
    largest = max((abs(literal) for _, clause in clauses for literal in clause), default=0)
    check_size(source, None, "variables", max(largest, variables))
    if largest > variables:
        source.warn(f"the header declares {variables} variables, but {largest} occurs; using all", line_of_header)
    return Cnf(max(largest, variables), clauses)


def _content(source: Source) -> Iterator[tuple[int, str]]:
    """The lines that are no comments, up to the % with which SATLIB closes a file."""
    closed = False
    for number, line in source.lines():
        if line[0] in "cC#":
            continue
        if closed and line != "0":
            raise source.error("only a 0 may follow the closing %", number)
        closed = closed or line == "%"
        if not closed:
            yield number, line


def read_horn_cnf(source: Source) -> HornFormula:
    """The formula over the variables 1 to n. A tautology is dropped, Horn or not."""
    cnf = read_cnf(source)
    clauses = []
    for number, literals in cnf.clauses:
        try:
            clauses += horn_clauses(literals)
        except InputError as error:
            raise source.error(error.cause, number) from None
    return HornFormula(clauses, range(1, cnf.variables + 1))


def cnf_text(formula: HornFormula) -> str:
    """The variables must be 1 to n."""
    lines = ([*(-cast(int, v) for v in body), *([head] if head else []), 0] for body, head in formula.clauses)
    return f"p cnf {len(formula.variables)} {len(formula.clauses)}\n" + text_of(lines)
