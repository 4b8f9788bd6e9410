"""Where the families regular-extension and dense-extension turn from yes to no, and how hard they are there.

    python -m benchmarks.thresholds [--draws 12] [--limit 10] [--sizes N ...] [regular] [dense]

Each draw is asked with the family's own size of N, and with a twentieth fewer and more elements in it. The seconds are
those of `auto` on one thread, loaded, at the family's own size.
"""

import argparse
import random
from statistics import median

import coatom
from benchmarks.common import print_row
from coatom.reductions.families import regular

SIZES = {"regular": (100, 1_000, 10_000), "dense": (100, 200, 300, 400, 500)}


def draw(family, n, rng):
    """The hypergraph, the order in which elements join N, and the size of N."""
    order = rng.sample(range(n), n)
    if family == "regular":
        return coatom.Hypergraph(regular.random_linear_regular(rng, n)), order, regular.regular_threshold(n)
    rows = regular.random_dense(rng, n)
    return coatom.Hypergraph(rows), regular.unstuck_elements(rows, order), n * regular.DENSE_PERCENT // 100


def measure(family, n, draws, limit):
    drawn = [draw(family, n, random.Random(seed)) for seed in range(draws)]
    fewer, own, more = (
        [coatom.extend(h, (), order[: round(share * size)], time_limit=limit, threads=1) for h, order, size in drawn]
        for share in (0.95, 1, 1.05)
    )
    yes = (sum(result.status == "yes" for result in results) for results in (fewer, own, more))
    seconds = [result.seconds for result in own]
    undecided = sum(result.status == "unknown" for result in (*fewer, *own, *more))
    print_row(family, n, drawn[0][2], *yes, undecided, f"{median(seconds):.3f}", f"{max(seconds):.3f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("families", nargs="*", default=list(SIZES), metavar="FAMILY")
    parser.add_argument("--sizes", type=int, nargs="+")
    parser.add_argument("--draws", type=int, default=12)
    parser.add_argument("--limit", type=float, default=10)
    options = parser.parse_args()
    answers = "yes with fewer", "yes", "yes with more", "undecided"
    print_row("family", "elements", "size of N", *answers, "median seconds", "most seconds", header=True)
    coatom.extend(draw("dense", 100, random.Random(0))[0], (), [0, 1], "cdcl")  # loads the kernels
    for family in options.families:
        for n in options.sizes or SIZES[family]:
            measure(family, n, options.draws, options.limit)


if __name__ == "__main__":
    main()
