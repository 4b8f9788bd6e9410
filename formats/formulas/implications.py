"""Implication lists: `a b -> c d`, one a line. The conclusion `false` forbids the premise; `true` says nothing."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

from ...core.errors import InputError
from ...core.horn import HornFormula
from ...core.hypergraph import Label
from ...core.labels import format_label
from ...core.support.words import excerpt
from ..labels import label_of, parse_labels, warn_of_two_spellings
from ..text import Source, text_of

ARROW = re.compile("(?<!-)-++>|(?<!=)=++>|[→⇒⟶⟹]")
_STATED = re.compile(r"#\s*(?:variables|elements)\s*:(.*)", re.IGNORECASE)
_TOKEN = re.compile(rf'"(?:[^"\\]|\\.)*+"|#.*|{ARROW.pattern}|(?:(?!{ARROW.pattern})[^\s,;&∧"#(){{}}\[\]])+|[^\s,;&∧]')
_UNSPLIT = r'"(?:[^"\\]|\\.)*+"|#.*|\{[^{}]*\}|\([^()]*\)|\[[^\[\]]*\]'
_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_FALSE = {"false", "⊥"}
_NOT_A_NAME = re.compile(r'[-!~¬].*|.*[|<>\u2228].*|["(){}\[\]^*+=]|and|or|not|true', re.IGNORECASE)


def read_implications(source: Source) -> HornFormula:
    """Every token is taken as it is written; decorations.py and doubts.py deal with files that mean something else."""
    clauses: list[tuple[list[Label], Label | None]] = []
    first_use: dict[Label, int] = {}
    stated: dict[Label, None] | None = None
    for number, line in rules_of(source):
        try:
            if match := _STATED.match(line):
                stated = (stated or {}) | dict.fromkeys(parse_labels(match[1]) or ())
            elif tokens := tokens_of(line):
                premise, conclusions = _implication(tokens)
                clauses += ((premise, conclusion) for conclusion in conclusions)
                for label in (*premise, *conclusions):
                    if label is not None:
                        first_use.setdefault(label, number)
        except InputError as error:
            raise source.error(error.cause, number) from None
    warn_of_two_spellings(source, first_use)
    if stated is None:
        if not clauses and not first_use:
            raise source.error("there is no implication here; for a formula without any, write '# variables: ...'")
        numbers = [label for label in first_use if isinstance(label, int)]
        return HornFormula(clauses, sorted(numbers) if len(numbers) == len(first_use) else list(first_use))
    for label, number in first_use.items():
        if label not in stated:
            raise source.error(f"{format_label(label)} is missing from the '# variables:' line", number)
    return HornFormula(clauses, list(stated))


def rules_of(source: Source) -> Iterator[tuple[int, str]]:
    """The lines with their numbers. One is split if its semicolons, or else its commas, part it into whole rules."""
    for number, line in source.lines():
        rules = [line]
        for separator in ",;" if len(ARROW.findall(line)) > 1 else "":
            parts = re.findall(f"(?:{_UNSPLIT}|[^{separator}])+", line)
            if all(sum(map(bool, map(ARROW.fullmatch, tokens_of(part)))) == 1 for part in parts):
                rules = parts
        yield from ((number, rule) for rule in rules)


def states_variables(source: Source) -> bool:
    return any(_STATED.match(line) for _, line in source.lines())


def tokens_of(line: str) -> list[str]:
    """The names, brackets and arrows on a line, as they are written."""
    return [token for token in _TOKEN.findall(line) if token[0] != "#"]


def _implication(tokens: list[str]) -> tuple[list[Label], list[Label | None]]:
    arrows = [i for i, token in enumerate(tokens) if ARROW.fullmatch(token)]
    if len(arrows) != 1:
        raise InputError(f"an implication has one arrow, as in 'a b -> c d', but this line has {len(arrows)}")
    left, right = tokens[: arrows[0]], tokens[arrows[0] + 1 :]
    if not right:
        raise InputError("nothing follows the arrow; write 'false' to forbid the premise, or {} for no conclusion")
    premise, conclusions = _side(left), _side(right)
    if None in premise:
        raise InputError("false cannot be a premise; a variable of that name goes in double quotes")
    return premise, conclusions


def _side(tokens: list[str]) -> list[Label | None]:
    if len(tokens) > 1 and _BRACKETS.get(tokens[0]) == tokens[-1]:
        tokens = tokens[1:-1]
    tokens = [token for token in tokens if token.lower() != "true"]
    for token in tokens:
        if (token[0] != '"' or len(token) == 1) and _NOT_A_NAME.fullmatch(token):
            raise InputError(f"{excerpt(token)}: a side is a list of variables; such a name goes in double quotes")
    return [None if token.lower() in _FALSE else label_of(token) for token in tokens if token != "∅"]


def implications_text(formula: HornFormula) -> str:
    name = {label: _written(label) for label in formula.variables}
    lines = ([*map(name.get, body), "->", "false" if head is None else name[head]] for body, head in formula.clauses)
    return text_of([["# variables:", *name.values()], *lines])


def _written(label: Label) -> str:
    if isinstance(label, int) and label < 0:
        raise InputError(f"the variable {label} would read as a negation; --renumber (renumber=True) replaces it")
    token = format_label(label)
    is_name = token.replace("_", "").isalnum() and token.lower() not in _FALSE and not _NOT_A_NAME.fullmatch(token)
    return token if is_name or token[0] == '"' else json.dumps(label, ensure_ascii=False)
