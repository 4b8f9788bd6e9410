"""Signs that a file with arrows is not the list of implications that it reads as.

A file that does read gets a warning, which `--format implications` or a `# variables:` line silences. One that does
not gets a refusal that says what it seems to be.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ...core.errors import InputError
from ...core.support.words import excerpt
from ..choice import Doubt
from ..text import Source
from .implications import ARROW, rules_of, tokens_of

_QUOTED_OR_COMMENT = re.compile(r'"(?:[^"\\]|\\.)*+"|#.*')
_ASSOCIATION_RULES = "association rules, which may have exceptions; keep those of confidence 1, without their measures"
_WITHOUT_AN_ARROW = "a title begins with #, a list of the variables with '# variables:', and a fact is '-> a'"
_OTHER_KINDS = {
    r"<-+>|<=+>|[↔⇔⟷⟺]": "an equivalence; write an implication for each direction",
    r":-|<-|<=|[←⇐⟵⟸]": "a rule with its conclusion first, as in Prolog; write 'c :- a, b.' as 'a b -> c'",
    r"->>|↠": "a multivalued dependency, which is no Horn clause",
    r"=\[[0-9.]+%\]=>|\b(?:conf|confidence|lift)\b\W*(?:[0-9]|$)|[})\]](?:[\s,;]+[0-9.]+%?){2}": _ASSOCIATION_RULES,
    r"\[[01]?\.[0-9]+\]": "a fuzzy implication, with degrees of truth",
    r"^(?:strict\s+)?digraph\b": "a Graphviz graph",
    r"\\[a-z{]|^\$": "LaTeX; write each rule as 'a b -> c'",
    r"^if\b.*\bthen\b": "a rule in words; write 'if a and b then c' as 'a b -> c'",
    r"^(?:%|//|/\*)": "a comment, which must begin with #",
    r"^(?:[0-9]+\s*<|(?:[^\W\d]+\s*)?[0-9]+[:.)]\s|\([0-9]+\)\s*\w)": "a numbered rule; number every rule or none",
    r"\w\([^()]*\)": "a rule with predicates; a name with brackets goes in double quotes",
}
_INEXACT_COMMENT = re.compile(r"#\s*conf(?:idence)?\s*[:=]\s*0?[.,][0-9]", re.IGNORECASE)  # as SPMF prints it
_ODD_NAMES = {
    r".*:|:[^\w]*": "has a colon, as the title of a rule has",
    r".*\.": "ends in a full stop",
    r"[0-9.]+%|(?:supp?|support|conf|confidence)[:=][0-9.%]*": "looks like a support or a confidence",
    r"['\u2018\u201c][^'\u2019\u201d]*|[^'\u2018\u201c]*[\u2019\u201d]": 'has a lone quote; only " joins words',
    r"[!-/:-@\[-`{-~]{2,}|[%/\\@$·\u00d7∩\u222a⊕•\u2013\u2014]|\\[a-z]+": "looks like an operator or a comment mark",
}
_ODD_NAME = re.compile("|".join(f"({pattern})" for pattern in _ODD_NAMES), re.IGNORECASE)
_CELL_END = re.compile(rf"[,;&∧\t]|{ARROW.pattern}")
_LISTS_WITH_COMMAS = re.compile(r"[^\s,;&∧>→⇒⟶⟹]\s*[,;&∧]\s*[^\s,;&∧=→⇒⟶⟹-]")
_WORD = re.compile(r"[^\W\d_]{2,}")
_JOINERS = re.compile(r"[\^*+/]")
_FRACTION = re.compile(r"[0-9]*\.[0-9]+")
_LITTLE_WORDS = {"are", "can", "for", "from", "has", "have", "in", "is", "of", "on", "the", "to", "with"}
_NO_NAMES = frozenset([*"()[]{}∅⊥", "true", "false"])


class _Rule(NamedTuple):
    line: int
    text: str
    """Without its comment and its quoted names."""
    sides: tuple[list[str], list[str]]


def with_real_cause(source: Source, error: InputError) -> InputError:
    """The error, or a better one if its line (or else any line) is of a known other kind."""
    for number, line in source.lines():
        if error.line in (None, number):
            code = _QUOTED_OR_COMMENT.sub(" ", line).strip()
            for pattern, kind in _OTHER_KINDS.items():
                if re.search(pattern, code[:1000], re.IGNORECASE):
                    return source.error(f"{excerpt(line)} looks like {kind}", number)
            if error.line and not ARROW.search(code):
                return source.error(f"{error.cause}; {_WITHOUT_AN_ARROW}", number)
    return error


def doubt_of_rules(source: Source) -> Doubt | None:
    rules = list(_rules(source))
    names = {name: rule.line for rule in reversed(rules) for side in rule.sides for name in side}
    signs = (_inexact(source), _odd_names(names), _numbers(rules, names), _phrases(rules), _letters(rules, names))
    return next((Doubt(cause, line) for sign in signs for line, cause in sign), None)


def _rules(source: Source) -> Iterator[_Rule]:
    for number, line in rules_of(source):
        tokens = [token for token in tokens_of(line) if token.lower() not in _NO_NAMES]
        if tokens:
            arrow = next(i for i, token in enumerate(tokens) if ARROW.fullmatch(token))
            yield _Rule(number, _QUOTED_OR_COMMENT.sub(" ", line), (tokens[:arrow], tokens[arrow + 1 :]))


def _inexact(source: Source) -> Iterator[tuple[int, str]]:
    for number, _ in source.matches(_INEXACT_COMMENT, "#"):
        yield number, "this rule has a confidence below 1, so it has exceptions"


def _odd_names(names: dict[str, int]) -> Iterator[tuple[int, str]]:
    for name, line in sorted(names.items(), key=lambda item: item[1]):
        if name[0] == '"':
            continue
        if odd := _ODD_NAME.fullmatch(name):
            yield line, f"the variable {excerpt(name)} {list(_ODD_NAMES.values())[(odd.lastindex or 1) - 1]}"
        elif len(parts := _JOINERS.split(name)) > 1 and all(parts) and any(part in names for part in parts):
            yield line, f"{excerpt(name)} is one variable; blanks or commas separate several"


def _numbers(rules: list[_Rule], names: dict[str, int]) -> Iterator[tuple[int, str]]:
    """Among variables that are words, numbers that always stand in one place are something else."""
    numbers = {name for name in names if name.isdecimal() or _FRACTION.fullmatch(name)}
    if not numbers or len(numbers) == len(names):
        return
    line = min(map(names.__getitem__, numbers))
    firsts = [rule.sides[0][:1] for rule in rules]
    if len(rules) > 1 and firsts in ([[str(start + i)] for i in range(len(rules))] for start in (0, 1)):
        yield line, "the numbers with which the lines begin are variables; write '1.' to number a rule"
    for which in (0, 1):
        sides = [rule.sides[which] for rule in rules]
        is_last = all(len(side) > 1 and side[-1] in numbers and side[0] not in numbers for side in sides)
        if is_last and (len(rules) > 1 or _FRACTION.fullmatch(sides[0][-1])):
            yield line, "the number that ends a side of each rule is a variable, not a support or a confidence"
    uses = ((which, side) for rule in rules for which, side in enumerate(rule.sides) if numbers.intersection(side))
    if all(side == ["0" if which else "1"] for which, side in uses):
        yield line, "0 and 1 are variables; the constants are written false and true"


def _phrases(rules: list[_Rule]) -> Iterator[tuple[int, str]]:
    has_commas = any(_LISTS_WITH_COMMAS.search(rule.text) for rule in rules)
    cells = [(rule.line, tokens_of(cell)) for rule in rules for cell in _CELL_END.split(rule.text)]
    cells = [(line, [word for word in words if word.lower() not in _NO_NAMES]) for line, words in cells]
    alone = {words[0] for _, words in cells if len(words) == 1}
    for line, words in cells:
        loose = [word for word in words if word not in alone and _WORD.fullmatch(word)]
        is_sentence = any(first.istitle() and second.islower() for first, second in pairwise(loose))
        if len(words) > 1 and loose and (has_commas or is_sentence or not _LITTLE_WORDS.isdisjoint(loose)):
            cause = f"{excerpt(' '.join(words))} is {len(words)} variables: a name of several words needs double quotes"
            yield line, cause


def _letters(rules: list[_Rule], names: dict[str, int]) -> Iterator[tuple[int, str]]:
    """Textbooks write the dependency of C on A and B as AB -> C."""
    if any(len(side) > 1 for rule in rules for side in rule.sides) or not all(map(str.isalpha, names)):
        return
    runs = [name for name in names if len(name) > 1]
    letters = sorted(set("".join(names)))
    if not all(len(set(name)) == len(name) and (name.isupper() or [*name] == sorted(name)) for name in runs):
        return
    is_one_run = all(ord(b) - ord(a) == 1 for a, b in pairwise(letters))
    for name in sorted(runs, key=names.__getitem__):
        if is_one_run or any(letter in names for letter in name):
            yield names[name], f"{name} is one variable; for several, write {' '.join(name)}"
