"""From the records of atlas.jsonl to the page."""
# ruff: noqa: E501  (the rows of a table cannot be broken)

import json
from collections import Counter
from itertools import groupby

from benchmarks.atlas.codes import CODES, WIMAX_LENGTHS, WIMAX_RATES, wimax
from benchmarks.atlas.further_page import further_tables
from coatom.core.files.atomic import atomic_output

QUESTIONS = "stopping", "count", "codewords"
INTRODUCTION = """\
# An atlas of standard codes

The stopping distance s and the minimum distance d of {codes} parity-check matrices. Columns are punctured and
shortened as the standards send them, unless a section says otherwise.
Of the stopping distances, {stopping}. Of the minimum distances, {codewords}.
[atlas.jsonl](atlas.jsonl) has a witness for every upper bound. This command writes both files, and can be stopped and
resumed. It has had {minutes:.0f} minutes of [two cores](benchmarks.md), and DIR holds the [public files](public-files.md).

```sh
python -m benchmarks.atlas --data DIR --work FOLDER
```

| column | meaning |
|---|---|
| s, d | the value, or its bounds. Neither counts punctured columns |
| sets | how many minimal stopping sets have size s; empty if they were not counted in time |
| status | *certified*: exact, and `coatom verify` accepted the certificates of the row. *searched*: exact, but resting on the search. *bounded*: s or d is open |
| seconds | of searching and then of checking, for the whole row, in a process that has started |
| published | with its [reference](terms.md#references). A dash means that we found no value, which is no claim that ours is the first. "Not compared" names a paper that treats the code, whose table we did not have |

A lower bound or a count is certified unless it has a star. The certificates stay in FOLDER; none is distributed.
"""
NOTES = {
    "802.3an": "Both distances are settled within seconds, so this code needs no larger share of the time.",
    "802.16e": "Each cell has s, its number of sets in brackets, and d. At rate 1/2, [RYAT12] has the same s = d = 13 with 24 sets\nfor n = 576, and s = 20 for n = 1536; we did not have its other values. Two variants of rate 5/6 circulate. This is the one\nwhose last block row begins with 68.",
    "CCSDS": "AR4JA has its last 2,048 columns punctured. C2 is the whole matrix, before the standard shortens it.",
    "5G": "Each code has the largest K that TS 38.212 gives its graph and Z. The other information columns are fillers, and\nshortened. The first 2 Z columns are punctured, and all parity of the block rows is sent. [The tutorial](tutorial-codes.md) has\nthe recipe for any K and E.",
    "Classic": "[Standard codes](standard-codes.md#codes-from-their-definitions) says which matrix an algebraic code has.",
}
DATA_FILE = """
## The data file

One JSON object a line: `code`, `columns`, `rows`, and an object for each question that was asked: `stopping`,
`codewords` and `count`. Every codeword is a stopping set, so the page gives each distance the other's bounds too.

| field | meaning |
|---|---|
| `lower` | the lower bound from the search. In `count` it is the number of sets, or 0 until that is known |
| `certified` | the same from a certificate that was checked |
| `upper`, `witness`, `is_codeword` | the size of the smallest set found; its columns, from 1 and with the punctured ones; and whether it is a codeword |
| `seconds`, `check_seconds` | of searching and of checking |
"""


def records_in(path):
    """Of a file with one JSON object a line, by their codes."""
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return {record["code"]: record for record in map(json.loads, lines)}


def save(folder, name, records):
    """Write one of the two data files, and the page of both."""
    with atomic_output(folder / name) as file:
        file.writelines(json.dumps(record, separators=(",", ":")) + "\n" for record in records)
    with atomic_output(folder / "atlas.md") as file:
        file.write(page(records_in(folder / "atlas.jsonl"), records_in(folder / "atlas-further.jsonl").values()))


def bounds_of(record, name, lower="lower"):
    """A lower bound on s is one on d, and a witness that is a codeword serves both."""
    if name == "count":
        return record.get(name, {}).get(lower, 0), record.get(name, {}).get("lower") or None
    answers = [record[each] for each in ("stopping", "codewords") if each in record]
    lowers = [record[each][lower] for each in {"stopping", name} if each in record]
    uppers = [each["upper"] for each in answers if "upper" in each and (name == "stopping" or each["is_codeword"])]
    return max(lowers, default=0), min(uppers, default=None)


def is_settled(record, name):
    lower, upper = bounds_of(record, name)
    return lower == upper


def status_of(record, names):
    if not all(is_settled(record, name) for name in names if name != "count"):
        return "bounded"
    is_checked = all(bounds_of(record, name, "certified") == bounds_of(record, name) for name in names)
    return "certified" if is_checked else "searched"


def _cell(record, name):
    lower, upper = bounds_of(record, name)
    star = "\\*" * (bounds_of(record, name, "certified")[0] < lower)
    if name == "count":
        return f"{lower:,}{star}" if lower else ""
    return f"{lower}{star}" if lower == upper else f"{lower}{star} to {upper}" if upper else f"at least {lower}{star}"


def _seconds(record, field):
    return sum(record[name][field] for name in QUESTIONS if name in record)


def _summary(records, *names):
    statuses = Counter(status_of(record, names) for record in records)
    return ", ".join(f"{statuses[each]} are {each}" for each in ("certified", "searched", "bounded") if statuses[each])


def _table_of_codes(codes, records):
    yield from ["| code | columns | s | sets | d | status | seconds | published |", "|---" * 8 + "|"]
    for code in codes:
        record = records[code.key]
        seconds = " + ".join(f"{_seconds(record, field):.1f}" for field in ("seconds", "check_seconds"))
        values = [_cell(record, name) for name in QUESTIONS]
        cells = code.name, record["columns"], *values, status_of(record, QUESTIONS), seconds, code.published or "-"
        yield "| " + " | ".join(map(str, cells)) + " |"


def _table_of_lengths_by_rates(codes, records):
    def cell(code):
        return "{} ({}), {}".format(*(_cell(records[code.key], name) for name in QUESTIONS)) if code in codes else ""

    yield from ["| n | " + " | ".join(WIMAX_RATES) + " |", "|---" * (1 + len(WIMAX_RATES)) + "|"]
    for n in WIMAX_LENGTHS:
        yield f"| {n} | " + " | ".join(cell(wimax(rate, n)) for rate in WIMAX_RATES) + " |"
    shown = [records[code.key] for code in codes]
    searching, checking = (sum(_seconds(record, field) for record in shown) for field in ("seconds", "check_seconds"))
    yield f"\nOf these codes, {_summary(shown, *QUESTIONS)}. They took {searching:.0f} + {checking:.0f} seconds in all."


def page(records, further=()):
    """`further` are the records of trapping sets and quantum codes."""
    codes = [code for code in CODES if code.key in records]
    shown = [records[code.key] for code in codes]
    minutes = sum(_seconds(record, field) for record in shown for field in ("seconds", "check_seconds")) / 60
    summaries = {name: _summary(shown, name) for name in ("stopping", "codewords")}
    lines = [INTRODUCTION.format(codes=len(codes), minutes=minutes, **summaries).rstrip()]
    for family, members in groupby(codes, lambda code: code.family):
        lines += ["", f"## {family}", "", *([NOTES[family], ""] if family in NOTES else [])]
        lines += (_table_of_lengths_by_rates if family == "802.16e" else _table_of_codes)(list(members), records)
    return "\n".join([*lines, *further_tables(further)]) + "\n" + DATA_FILE
