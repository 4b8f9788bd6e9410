"""Write the atlas of standard codes. Stop it at any time, and the same command goes on.

    python -m benchmarks.atlas --data DIR --work FOLDER [--minutes 90] [--output docs] [--only TEXT]

The open questions take turns, whose length doubles from round to round, until the atlas has had its minutes in all.
To run a question afresh, delete it from atlas.jsonl.
Without the public files, it covers only the codes that have an algebraic definition.
"""

import argparse
import re
from functools import cache
from itertools import count
from pathlib import Path

import coatom
from benchmarks.atlas.codes import CODES
from benchmarks.atlas.page import QUESTIONS, bounds_of, is_settled, records_in, save

FIRST_TURN = 2
"""In seconds."""
NEAR, NEAR_SHARE = 6, 4
"""A count, or a distance whose bounds are this near, may well be settled, and gets this many times the usual turn."""
CHECK_SHARE = 0.7
"""The time that is set aside for checking a lower bound, as a share of its search."""


class Atlas:
    def __init__(self, options):
        self.options, self.records = options, records_in(options.output / "atlas.jsonl")
        self.matrix = cache(lambda code: code.matrix(options.data))
        options.work.mkdir(parents=True, exist_ok=True)

    def seconds_left(self):
        answers = [record[name] for record in self.records.values() for name in QUESTIONS if name in record]
        unchecked = sum(each["seconds"] for each in answers if each["certified"] < each["lower"])
        spent = sum(each["seconds"] + each["check_seconds"] for each in answers)
        return 60 * self.options.minutes - spent - CHECK_SHARE * unchecked

    def run(self, codes):
        for turn in (FIRST_TURN << doublings for doublings in count()):
            if not [None for code in codes for name in QUESTIONS if self.take_turn(code, name, turn)]:
                break
        for code in codes:
            for name in QUESTIONS:
                self.check(code, name)
        self.save()

    def take_turn(self, code, name, turn):
        """Bring the question's seconds up to its share of this turn. False if it needs no more, or none are left."""
        record = self.records.get(code.key, {})
        if is_settled(record, name) or (name == "count" and not is_settled(record, "stopping")):
            return False
        if self.seconds_left() < 1:
            return False
        lower, upper = bounds_of(record, name) if name in record else (0, None)
        is_near = name == "count" or (upper is not None and upper - lower <= NEAR)
        seconds = turn * (NEAR_SHARE if is_near else 1) - record.get(name, {}).get("seconds", 0)
        if seconds > turn / 4:
            self.ask(code, name, min(seconds, self.seconds_left()))
        return True

    def files(self, code, name):
        stem = self.options.work / re.sub(r"\W+", "-", f"{code.key} {name}")
        return {"checkpoint": Path(f"{stem}.checkpoint"), "certificate": Path(f"{stem}.zip")}

    def ask(self, code, name, seconds):
        sent = {"punctured": code.punctured, "shortened": code.shortened}
        h, keywords = self.matrix(code), {"time_limit": seconds, **sent, **self.files(code, name)}
        record = self.records.setdefault(code.key, {"code": code.key, "columns": len(h.elements), "rows": len(h.edges)})
        answer = record.setdefault(name, {"lower": 0, "certified": 0, "seconds": 0, "check_seconds": 0})
        if name == "count":
            result = coatom.spectrum(h, size := bounds_of(record, "stopping")[0], **keywords)
            answer["lower"] = result.counts.get(size, 0) if result.status == "yes" else 0
        else:
            result = coatom.minimum(h, codewords=name == "codewords", **keywords)
            answer["lower"] = max(answer["lower"], result.lower_bound)
            if result.stopping_set and result.size < answer.get("upper", result.size + 1):
                is_codeword = all(len(edge & result.stopping_set) % 2 == 0 for edge in h.edges)
                answer |= {"upper": result.size, "witness": sorted(result.stopping_set), "is_codeword": is_codeword}
        answer["seconds"] = round(answer["seconds"] + result.seconds, 2)
        if result.status == "yes":
            self.check(code, name)
        print(f"{code.key}, {name}: {answer['lower']} to {answer.get('upper')}, {answer['seconds']} s", flush=True)
        self.save()

    def check(self, code, name):
        """Raise `certified` to what the question's certificate proves."""
        answer, path = self.records.get(code.key, {}).get(name), self.files(code, name)["certificate"]
        if answer and answer["certified"] < answer["lower"] and path.exists():
            verdict = coatom.verify_certificate(self.matrix(code), path)
            assert verdict, (code.key, name, verdict)
            assert verdict.question["kind"] == ("codewords" if name == "codewords" else "minimal")
            for columns in ("punctured", "shortened"):
                assert (verdict.question[columns] or ()) == tuple(getattr(code, columns))
            proved = sum(verdict.counts.values()) if name == "count" else verdict.lower_bound
            answer["certified"] = max(answer["certified"], proved)
            answer["check_seconds"] = round(answer["check_seconds"] + verdict.seconds, 2)
            self.save()

    def save(self):
        records = [self.records[code.key] for code in CODES if code.key in self.records]
        save(self.options.output, "atlas.jsonl", records)


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--data", type=Path, metavar="DIR", help="the folder of public files")
    add("--work", type=Path, required=True, metavar="FOLDER", help="for the checkpoints and the certificates")
    add("--minutes", type=float, default=90, help="for searching and checking, in all runs together (default: 90)")
    add("--output", type=Path, default=Path("docs"), metavar="FOLDER", help="of atlas.md and atlas.jsonl")
    add("--only", default="", metavar="TEXT", help="the codes whose name holds this")
    options = parser.parse_args(arguments)
    codes = [code for code in CODES if options.only in code.key and (options.data or isinstance(code.source, tuple))]
    Atlas(options).run(codes)


if __name__ == "__main__":
    main()
