"""Maximal models of Horn formulas beside clingo, on one thread and with everything loaded.

    python -m benchmarks.horn [--data DIR] [--limit 20]

The formulas are those of DIR/horn, and the siphon clauses of generated Petri nets, with their variables and clauses
shuffled. Both count the models of a formula that is in memory. clingo takes the clauses through its backend, and lists
with `--heuristic=Domain --enum-mode=domRec`. Its solving alone, without taking the clauses, is shown too. Each time is
the best of three runs, or one run if that takes over two seconds.
"""

import argparse
import random
from functools import partial
from itertools import product
from pathlib import Path
from statistics import geometric_mean

import coatom
from benchmarks import peers
from benchmarks.common import Timing, print_row, timed


def siphon_formula(transitions):
    """A transition is its input and its output places. A siphon with an output holds an input, and is not empty."""
    places = list(dict.fromkeys(place for pair in transitions for side in pair for place in side))
    clauses = [(inputs, place) for inputs, outputs in transitions for place in outputs]
    return coatom.HornFormula([*clauses, (places, None)], places)


def fork_join_ring(stages, width):
    """It has width ** stages minimal siphons."""
    layers = [[(stage, i) for i in range(width)] for stage in range(stages)]
    return list(zip(layers, layers[1:] + layers[:1]))


def philosophers(count):
    """Each takes the left fork and then the right one."""
    transitions = []
    for i in range(count):
        thinking, waiting, eating, left, right = ("t", i), ("w", i), ("e", i), ("f", i), ("f", (i + 1) % count)
        transitions += [
            ([thinking, left], [waiting]),
            ([waiting, right], [eating]),
            ([eating], [thinking, left, right]),
        ]
    return transitions


def shared_resources(processes, steps, resources, seed):
    """Each step of a process holds one random resource, and frees it once it has the next."""
    rng, transitions = random.Random(seed), []
    for process in range(processes):
        held = [
            [("step", process, step), ("resource", r)] for step, r in enumerate(rng.sample(range(resources), steps))
        ]
        states = [[("idle", process)], *held]
        for (before, *freed), (after, *taken) in zip(states, states[1:] + states[:1]):
            transitions.append(([before, *taken], [after, *freed]))
    return transitions


def marked_grid(side):
    """A transition at each point of a torus, and a place on each arc. The minimal siphons are the directed cycles."""
    points = product(range(side), repeat=2)
    return [([((x - 1) % side, y, 0), (x, (y - 1) % side, 1)], [(x, y, 0), (x, y, 1)]) for x, y in points]


def reactions(species, count, seed):
    rng = random.Random(seed)
    return [
        (rng.sample(range(species), rng.choice((2, 2, 3))), rng.sample(range(species), rng.choice((1, 2))))
        for _ in range(count)
    ]


NETS = {
    "ring of 10 stages of 2": lambda: fork_join_ring(10, 2),
    "ring of 14 stages of 2": lambda: fork_join_ring(14, 2),
    "ring of 10 stages of 3": lambda: fork_join_ring(10, 3),
    "ring of 5 stages of 10": lambda: fork_join_ring(5, 10),
    "300 philosophers": lambda: philosophers(300),
    "10 processes, 12 resources": lambda: shared_resources(10, 5, 12, 1),
    "14 processes, 20 resources": lambda: shared_resources(14, 5, 20, 1),
    "marked grid 5 x 5": lambda: marked_grid(5),
    "marked grid 6 x 6": lambda: marked_grid(6),
    "40 species, 80 reactions": lambda: reactions(40, 80, 1),
    "60 species, 130 reactions": lambda: reactions(60, 130, 1),
}


def shuffled_clauses(formula):
    rng = random.Random(1)
    names = dict(zip(formula.variables, rng.sample(range(len(formula.variables)), len(formula.variables))))
    clauses = [([names[v] for v in premise], names.get(conclusion)) for premise, conclusion in formula.clauses]
    return len(names), rng.sample(clauses, len(clauses))


def ours(n, clauses, limit):
    formula = coatom.HornFormula(clauses, range(n))
    try:
        return timed(lambda: coatom.maximal_models(formula, time_limit=limit, threads=1).count())
    except coatom.Undecided:
        return Timing(None, limit)


def best_of(run):
    first = run()
    return first if first.seconds > 2 else min(first, run(), run(), key=lambda timing: timing.seconds)


def compare(title, formulas, limit):
    print(f"\n### {title}\n")
    headings = "models", "our seconds", "clingo's", "its solving alone", "ratio", "ratio to its solving"
    print_row("formula", *headings, header=True)
    ratios = []
    for name, formula in formulas:
        n, clauses = shuffled_clauses(formula)
        own = best_of(partial(ours, n, clauses, limit))
        peer = best_of(partial(timed, peers.clingo_maximal_models, n, clauses, limit))
        count, is_complete, solving = peer.answer
        assert not is_complete or own.answer in (count, None), f"{name}: {own.answer} against {count}"
        if not (is_complete or own.answer):
            print_row(name, "both at the limit", "", "", "", "", "")
            continue
        ratios.append((peer.seconds / own.seconds, solving / own.seconds))
        times = (f"{seconds:.4f}" for seconds in (own.seconds, peer.seconds, solving))
        print_row(name, own.answer or "limit", *times, *(f"{ratio:.1f}" for ratio in ratios[-1]))
    print_row("geometric mean", "", "", "", "", *(f"{geometric_mean(each):.1f}" for each in zip(*ratios)))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path, help="the folder of public files")
    parser.add_argument("--limit", type=float, default=20, help="seconds for each run")
    options = parser.parse_args()
    ours(*shuffled_clauses(siphon_formula(fork_join_ring(11, 2))), 60)  # loads the kernels
    if options.data:
        files = sorted((options.data / "horn").glob("*.cnf"))
        compare("Public formulas", ((path.stem, coatom.read_horn(path)) for path in files), options.limit)
    compare("Generated Petri nets", ((name, siphon_formula(net())) for name, net in NETS.items()), options.limit)


if __name__ == "__main__":
    main()
