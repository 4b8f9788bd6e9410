"""The atlas's tables of trapping sets and of quantum codes, from the records of atlas-further.jsonl."""

METHOD = """\
These two tables come from [atlas-further.jsonl](atlas-further.jsonl). Their seconds are whole processes on shuffled
files, start-up included: first the run with a certificate, then `coatom verify`. A row is *searched* if its check did
not end in the time that the run was allowed.

```sh
python -m benchmarks.atlas.further --data DIR
```"""


def _row(*cells):
    return "| " + " | ".join(map(str, cells)) + " |"


def _range(bounds):
    lower, upper = bounds
    return lower if lower == upper else f"{lower} to {upper}" if upper else f"at least {lower}"


def _status_and_seconds(record):
    status = "certified" if record["is_certified"] else "searched"
    status += "" if record["is_settled"] else " bounds"
    return status, f"{record['seconds']:.1f} + {record['check_seconds']:.1f}"


def further_tables(records):
    if trapping := [record for record in records if "counts" in record]:
        yield from ["", "## Trapping sets", "", METHOD, ""]
        yield from ["| code and kind | up to | (a,b): sets | status | seconds | published |", "|---" * 6 + "|"]
    for record in trapping:
        counts = ", ".join(f"({a},{b}): {count:,}" for a, b, count in record["counts"])
        limits = f"({record['complete_up_to']},{record['max_odd']})"
        yield _row(record["code"], limits, counts or "none", *_status_and_seconds(record), record["published"] or "-")
    if quantum := [record for record in records if "sides" in record]:
        yield from ["", "## Quantum codes", "", "For a circuit, n counts its faults and k its observables.", ""]
        yield from ["| code | n | k | side X | side Z | status | seconds | published |", "|---" * 8 + "|"]
    for record in quantum:
        sides = [*map(_range, record["sides"]), ""][:2]
        yield _row(record["code"], record["n"], record["k"], *sides, *_status_and_seconds(record), record["published"])
