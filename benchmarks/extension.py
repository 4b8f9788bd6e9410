"""Natural extension instances beside clingo, on one thread and with everything loaded.

    python -m benchmarks.extension [--seeds 10] [--limit 10] [--engine auto] [--only WORD] [--calibrate]
    python -m benchmarks.extension --cases DIR
    python -m benchmarks.extension --flashlight

benchmarks/natural.py draws the instances. Ours is the time of `coatom.extend` on a new hypergraph. clingo's is that of
reading, grounding and solving our ASP export, whose writing is not timed. A run that meets the limit counts as the
limit. Any disagreement ends the benchmark.

--cases times whole processes on each NAME.txt of a folder, with NAME.N as N: the answer, the answer with a certificate,
and its check. --flashlight lists the minimal stopping sets of a (3,6) matrix of 24 columns through `coatom.Extender`.
"""

import argparse
import json
import sys
import tempfile
import time
from operator import attrgetter
from pathlib import Path
from statistics import geometric_mean, median

import coatom
from benchmarks import peers
from benchmarks.common import print_row, timed, whole_process
from benchmarks.natural import FAMILIES

CALIBRATION_SEEDS = range(1000, 1021)


def ours(h, inside, options):
    fresh = coatom.Hypergraph(h.edges, h.elements)  # an instance keeps the tables that were derived from it
    return timed(lambda: coatom.extend(fresh, (), inside, options.engine, options.limit, threads=1).status)


def clingo(h, inside, options):
    with tempfile.TemporaryDirectory() as folder:
        coatom.export(h, "extend", path := Path(folder, "question.asp"), in_stopping_set=inside)
        return timed(peers.clingo_decide, path, options.limit)


def print_summary(name, rows):
    """Each row is our timing and clingo's."""
    mine, theirs = (sum(timing.seconds for timing in side) for side in zip(*rows))
    yes, open_rows = (sum(timing.answer == answer for timing, _ in rows) for answer in ("yes", "unknown"))
    at_limit = sum(timing.answer == "unknown" for _, timing in rows)
    ratio = geometric_mean(peer.seconds / own.seconds for own, peer in rows)
    wins = sum(peer.seconds < own.seconds for own, peer in rows)
    times = f"{mine:.3f}", f"{theirs:.3f}", f"{open_rows}, {at_limit}", f"{theirs / mine:.1f}", f"{ratio:.1f}"
    print_row(name, f"{yes} of {len(rows)}", *times, wins)


def compare(families, options):
    for family in FAMILIES[::4]:
        for solver in (ours, clingo):  # loads both
            solver(
                *family.instance(999), argparse.Namespace(engine=options.engine, limit=1 if solver is clingo else 60)
            )
    headings = "yes", "our seconds", "clingo's", "at the limit", "ratio of totals", "geometric mean", "clingo wins"
    print_row("family", *headings, header=True)
    every_row = []
    for family in families:
        instances = map(family.instance, range(options.seeds))
        rows = [(ours(*instance, options), clingo(*instance, options)) for instance in instances]
        for seed, row in enumerate(rows):
            assert len({timing.answer for timing in row} - {"unknown"}) <= 1, f"{family.name}, seed {seed}: {row}"
        print_summary(f"{family.group}: {family.name}", rows)
        every_row += rows
    print_summary("all", every_row)


def largest_yes(family, seed):
    """The sets N of one seed are nested, so the answer changes only once."""
    h, order = family.instance(seed, size=10**9)
    low, high = 0, len(order) + 1
    with coatom.Extender(h) as extender:
        while high - low > 1:
            middle = (low + high) // 2
            is_yes = extender.extend((), order[:middle], time_limit=5).status == "yes"
            low, high = (middle, high) if is_yes else (low, middle)
    return low


def time_cases(folder):
    print_row("case", "answer", "engine", "seconds", "with a certificate", "verifying it", header=True)
    with tempfile.TemporaryDirectory() as scratch:
        program, proof = [sys.executable, "-m", "coatom"], Path(scratch, "proof.zip")
        for path in sorted(folder.glob("*.txt")):
            question = path, "--in-stopping-set", f"@{path.with_suffix('.N')}", "--json"
            extend = [*program, "extend", *question, "--threads", 1]
            commands = extend, [*extend, "--certificate", proof], [*program, "verify", path, proof, *question[1:]]
            timings = [min((whole_process(each) for _ in range(2)), key=attrgetter("seconds")) for each in commands]
            result = json.loads(timings[0].answer)
            print_row(path.stem, result["status"], result["engine"], *(f"{each.seconds:.2f}" for each in timings))


def flashlight():
    """It decides the elements in turn, and follows only the branches that hold a set."""
    h = coatom.code("regular", 24, 3, 6)
    extender, pending, calls, sets = coatom.Extender(h), [([], [])], 0, 0
    started = time.perf_counter()
    while pending:
        (outside, inside), calls = pending.pop(), calls + 1
        if extender.extend(outside, inside):
            following = list(h.elements[len(outside) + len(inside) :][:1])
            pending += [(outside + following, inside), (outside, inside + following)] * len(following)
            sets += not following
    seconds = time.perf_counter() - started
    assert sets == coatom.minimal_stopping_sets(h).count()
    print(f"{sets} sets by {calls} calls in {seconds:.1f} s: {calls / seconds:.0f} calls a second")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seeds", type=int, default=10, help="instances of each family")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run")
    parser.add_argument("--engine", default="auto")
    parser.add_argument("--only", default="", help="a word of the families' groups or names")
    parser.add_argument("--calibrate", action="store_true", help="measure the families' thresholds instead")
    parser.add_argument("--cases", type=Path, metavar="DIR", help="time the cases of this folder instead")
    parser.add_argument("--flashlight", action="store_true", help="time `Extender` instead")
    options = parser.parse_args()
    families = [family for family in FAMILIES if options.only in f"{family.group}: {family.name}"]
    if options.cases:
        time_cases(options.cases)
    elif options.flashlight:
        flashlight()
    elif options.calibrate:
        for family in families:
            print(f"{family.name}: {median(largest_yes(family, seed) for seed in CALIBRATION_SEEDS)}", flush=True)
    else:
        compare(families, options)


if __name__ == "__main__":
    main()
