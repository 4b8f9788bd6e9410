"""The JSON of the qLDPC challenge: `n`, and under `checks` the qubits of each X and each Z row, counted from 0.

`code_type` and `k` are checked if they are there. The stated distance is a claim, and is passed over like all else.
"""

from __future__ import annotations

import json
import re
from collections import Counter
from typing import Any

from ...core.files.sizes import check_size
from ...core.objects.css_checks import Checks
from ...core.quantum import CssCode
from ...core.support.code_figures import dimension_of
from ...core.support.rows import Rows
from ...core.support.words import excerpt
from ..json_text import json_value
from ..text import Source
from .matrices import code_of

_OBJECT = re.compile(r"""\s*(\[\s*)?\{\s*["'][^\n]*?["']\s*:""")
_CHECKS = re.compile(r'^[^#\n]*"checks"\s*:', re.MULTILINE)
"""It shows the JSON below a comment or a fence, which is then refused by its line."""


def is_json_object(start: Source) -> bool:
    return bool(_OBJECT.match(start.text) or _CHECKS.search(start.text))


def read_challenge(source: Source) -> CssCode:
    document = json_value(source, lambda pairs: _without_repeated_key(source, pairs))
    if not isinstance(document, dict):
        raise source.error('this JSON must be one code: an object with "n" and "checks"')
    kind = document.get("code_type", "CSS")
    if not isinstance(kind, str) or kind.upper() != "CSS":
        raise source.error(f'code_type is {_shown(kind)}, not "CSS"; only CSS codes are read')
    checks = _checks_field(source, document)
    if "n" not in document:
        raise source.error('this JSON has no "n", the number of qubits')
    n = _whole_number(source, "n", document["n"])
    check_size(source, None, "qubits", n)
    code = code_of(source, _side(source, checks, "X", n), _side(source, checks, "Z", n))
    if "k" in document:
        _require_dimension(source, code, _whole_number(source, "k", document["k"]))
    return code


def _without_repeated_key(source: Source, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise source.error(f"an object of this JSON has the key {excerpt(key)} twice")
    return fields


def _checks_field(source: Source, document: dict[str, Any]) -> dict[str, Any]:
    if "incidences" in document:
        raise source.error("this is HIF, which holds one matrix, but a CSS code has two: give HX and HZ")
    if "checks" not in document:
        keys = ", ".join(map(excerpt, list(document)[:20])) or "none"
        raise source.error(f'this JSON is not that of the qLDPC challenge: it has no "checks"; its keys are {keys}')
    checks = document["checks"]
    if not isinstance(checks, dict):
        raise source.error(f'checks must be an object with "X" and "Z", as a CSS code has, not {_shown(checks)}')
    if checks.keys() != {"X", "Z"}:
        keys = ", ".join(map(excerpt, list(checks)[:20])) or "none"
        raise source.error(f'checks of a CSS code has just the keys "X" and "Z", but here they are {keys}')
    return checks


def _side(source: Source, checks: dict[str, Any], name: str, n: int) -> Checks:
    rows = checks[name]
    if not isinstance(rows, list):
        raise source.error(f"checks.{name} must be a list of rows, not {_shown(rows)}")
    supports = (_row(source, f"checks.{name}[{index}]", row, n) for index, row in enumerate(rows))
    return Checks(Rows.of(supports), range(n))


def _row(source: Source, place: str, row: Any, n: int) -> list[int]:
    if not isinstance(row, list):
        raise source.error(f"{place} must be a list of qubits, not {_shown(row)}")
    qubits = [_whole_number(source, f"{place}[{index}]", value) for index, value in enumerate(row)]
    if qubits and max(qubits) >= n:
        hint = "; does the file count from 1?" if max(qubits) == n else ""
        raise source.error(f"{place} names qubit {max(qubits)}, but n is {n} and qubits count from 0{hint}")
    if len(set(qubits)) < len(qubits):
        qubit = Counter(qubits).most_common(1)[0][0]
        hint = "; a row lists its qubits, not its bits" if max(qubits) <= 1 else ""
        raise source.error(f"{place} names qubit {qubit} more than once{hint}")
    return qubits


def _whole_number(source: Source, place: str, value: Any) -> int:
    """JSON Schema counts 3.0 as an integer."""
    is_integer = type(value) is int or (type(value) is float and value.is_integer())
    if not is_integer or value < 0:
        raise source.error(f"{place} must be a whole number from 0, not {_shown(value)}")
    return int(value)


def _require_dimension(source: Source, code: CssCode, stated: int) -> None:
    """A code that is too large for a quick elimination passes."""
    x_dimension = dimension_of(code.hx.incidence)
    z_dimension = dimension_of(code.hz.incidence)
    if x_dimension is None or z_dimension is None:
        return
    k = x_dimension + z_dimension - len(code.hx.elements)
    if k != stated:
        raise source.error(f"k is stated as {stated}, but n and the ranks of the checks give {k}; is a row missing?")


def _shown(value: Any) -> str:
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "an object"
    return json.dumps(value)[:40]
