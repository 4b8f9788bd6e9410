"""Labels that are more likely the debris of another syntax than names. Double quotes vouch for such a label."""

from __future__ import annotations

import re

MISSING_VALUES = ("nan", "NaN", "NA", "<NA>", "N/A", "None", "null", "NULL")
WHOLE_FLOAT = re.compile(r"^-?\d{1,18}(?:\.0+(?:[eE]\+?\d\d?)?|[eE]\+\d\d)$", re.MULTILINE)

_DEBRIS = {
    "has a bracket without its partner, as in a printed list": r"[^()\[\]]*[(\[][^)\]]*|[^(\[]*[)\]].*|<\w+|\w+>",
    "is in brackets, as in a printed list": r"\[.*\]",
    "ends in a colon, like the name of a line or a key": r".*\w:",
    "ends in a full stop, like the number of a line or the end of a statement": r".*\w\.",
    "is only punctuation, as in a table, a formula or a shortened print": (
        r"[-.=_*|&:~+\\\u00b7\u2010-\u2015\u2026\u2212\u22c5\u2500-\u257f]+"
    ),
    "is in single quotes, which are part of the label": r"['\u2018\u201c].*",
    "looks like a setting, as in a header": r"(?i:[nmkqz]|rows|col(?:umn)?s|nnz)[=:]\d+",
    "looks like an index with a value, a range or a sum of shifts": r"\d+(?:\.\.|[:&|+])[\d.:&|+]+",
    "looks like an equation": r"[^+]*\+[^=]*=.*",
}
_DEBRIS_LABEL = re.compile("|".join(f"({pattern})" for pattern in _DEBRIS.values()))


def sign_of_debris(word: str) -> str | None:
    """What is odd about this label, whatever the others are."""
    match = None if word.isalnum() else _DEBRIS_LABEL.fullmatch(word)
    return list(_DEBRIS)[match.lastindex - 1] if match and match.lastindex else None


def needs_vouching(word: str) -> bool:
    """Could this label draw a warning if it were written without quotes?"""
    return word in MISSING_VALUES or (not word.isalnum() and bool(sign_of_debris(word) or WHOLE_FLOAT.match(word)))
