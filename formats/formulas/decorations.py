"""What people and programs print around an implication: a number, a support, a final stop, brackets, another arrow.

A mark that could also be part of a name is removed only if every rule has it. Where it stays, doubts.py warns of it.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from ..text import Source
from .implications import ARROW, tokens_of

_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_CODE = re.compile(rf'(?:{_QUOTED}|[^"#]++|")*+')  # a line up to its comment
_CLOJURE_RULE = re.compile(rf"\(?\s*#(\{{[^{{}}]*\}}\s*(?:{ARROW.pattern})\s*)#(\{{[^{{}}]*\}})\s*\)?")
_TITLE = re.compile(r"Implication set with [0-9]+ implications?\.")  # of fcaR
_OTHER_ARROW = re.compile(
    r"[\u2013\u2014\u2212]>|[↦⟼➔➜➝➞⇨⇾⊃⊢]|(?<!\S)(?:implies|\\to|\\implies|\\(?:long)?rightarrow)(?!\S)", re.IGNORECASE
)
_COUNT = r"<\s*[0-9]+\s*>"
_CERTAIN_ARROW = re.compile(rf"=\[100%\]=>(?:\s*{_COUNT})?")  # ConExp's association rule without exceptions
_NUMBER = re.compile(
    rf"(?P<number>[0-9]+\s*{_COUNT}|(?:[^\W\d]+\s*)?[0-9]+\s*:(?=[\s{{(\[])|[^\W\d]*[0-9]+(?:\.(?=[\s{{(\[])|\))"
    rf"|\([0-9]+\)|\[[0-9]+\]|{_COUNT}|[-*•](?=\s))\s*(?P<rest>.*)"
)
_SUPPORT = r"supp?(?:ort)?\s*[:=]?\s*[0-9.]+%?"
_CERTAIN = r"conf(?:idence)?\s*[:=]?\s*(?:1(?:\.0*)?|100(?:\.0*)?\s*%)"
_MEASURE = rf"(?:{_SUPPORT}|{_CERTAIN})"
_MEASURES = re.compile(rf"(?<=\s)(?:[(\[]{_MEASURE}(?:[,;\s]+{_MEASURE})*[)\]]|{_COUNT});?$", re.IGNORECASE)
_TOP = re.compile(rf"({_QUOTED})|(?<![^\s,;&∧(\[{{>])\u22a4(?![^\s,;&∧)\]}}=→⇒⟶⟹-])")


def undecorated(source: Source) -> Source:
    """The text with the same line numbers, in which each rule is bare."""
    lines = source.text.split("\n")
    rules: dict[int, str] = {}
    for number, line in source.lines():
        if clojure := _CLOJURE_RULE.fullmatch(line):  # as conexp-clj prints it, where # begins a set
            line = clojure[1] + clojure[2]
        code = _code(line)
        lines[number - 1] = line[len(code) :]
        if code.strip() and not _TITLE.fullmatch(line):
            rules[number] = code.strip()
    bare = list(rules.values())
    for step in _STEPS:
        bare = step(bare)
    for number, rule in zip(rules, bare, strict=True):
        lines[number - 1] = f"{rule} {lines[number - 1]}"
    return Source(source.name, "\n".join(lines))


def _code(line: str) -> str:
    match = _CODE.match(line)
    return match[0] if match else line


def _each(change: Callable[[str], str]) -> Callable[[list[str]], list[str]]:
    return lambda rules: list(map(change, rules))


def _with_plain_arrow(rule: str) -> str:
    rule = _CERTAIN_ARROW.sub(" -> ", rule)
    return rule if '"' in rule or ARROW.search(rule) else _OTHER_ARROW.sub(" -> ", rule)


def _without_numbers(rules: list[str]) -> list[str]:
    """`(1) -> 2` and `x1: 0 -> x2: 1` only look numbered."""
    matches = [match for rule in rules if (match := _NUMBER.fullmatch(rule))]
    rests = [match["rest"] for match in matches]
    if len(matches) < len(rules):
        return rules
    if any(token.endswith(":") for rest in rests for token in tokens_of(rest)):
        return rules
    are_sides = all(match["number"][0] in "([" and ARROW.match(match["rest"].lstrip(",; ")) for match in matches)
    return rules if are_sides else rests


def _without_final_stops(rules: list[str]) -> list[str]:
    """A name that also has its stop inside a rule, such as `approx.`, keeps it."""
    if not all(rule.endswith(".") for rule in rules):
        return rules
    if any(token.endswith(".") for rule in rules for token in tokens_of(rule)[:-1]):
        return rules
    return [rule[:-1].rstrip() for rule in rules]


def _without_outer_brackets(rule: str) -> str:
    inner = rule.rstrip(",; ")
    for opening, closing in ("()", "[]", "{}"):
        if inner[:1] == opening and inner[-1:] == closing and inner.count(opening) == inner.count(closing) == 1:
            return inner[1:-1]
    return rule


def _with_top_as_true(rule: str) -> str:
    return _TOP.sub(lambda match: match[1] or "true", rule) if "\u22a4" in rule else rule


_STEPS = (
    _each(_with_plain_arrow),
    _without_numbers,
    _without_final_stops,
    _each(lambda rule: _MEASURES.sub("", rule)),
    _each(_without_outer_brackets),
    _each(_with_top_as_true),
)
