"""Other tools on our tasks. Each function takes plain data, so that it can run in a process of its own."""

import time
from itertools import combinations

import coatom

IGRAPH_CYCLES = """
import sys, time
import igraph
graph = igraph.Graph([tuple(map(int, line.split())) for line in open(sys.argv[1])])
started = time.perf_counter()
cycles = graph.simple_cycles()
print(time.perf_counter() - started)
with open(sys.argv[2], "w") as out:
    out.writelines(" ".join(map(str, cycle)) + "\\n" for cycle in cycles)
"""
"""A program that writes the cycles of an edge list to a file, and prints the seconds that finding them took."""


def plain_data(path):
    """The number of elements, and the hyperedges over the elements 0, 1, and so on."""
    graph = coatom.read(path).incidence
    return graph.n, graph.edges


def clingo_decide(path, seconds=None):
    """Whether our ASP export has an answer set, as "yes" or "no". Reading and grounding are part of the work."""
    import clingo

    control = clingo.Control(["1"])
    control.load(str(path))
    control.ground([("base", [])])
    with control.solve(async_=True) as handle:
        return ("yes" if handle.get().satisfiable else "no") if handle.wait(seconds) else "unknown"


def _clingo_minimal_models(n, clauses, seconds):
    """With domRec, counted inside clingo. Returns the count, whether it is complete, and the solving's seconds."""
    import clingo

    control = clingo.Control(["0", "--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=5,16"])
    with control.backend() as backend:
        atoms = [backend.add_atom(clingo.Function("s", [clingo.Number(v)])) for v in range(n)]
        backend.add_rule(atoms, choice=True)
        for present, absent in clauses:
            backend.add_rule([], [atoms[v] for v in present] + [-atoms[v] for v in absent])
    started = time.perf_counter()
    with control.solve(async_=True) as handle:
        is_complete = handle.wait(seconds)
        handle.cancel()
    solving = time.perf_counter() - started
    return int(control.statistics["summary"]["models"]["enumerated"]), is_complete, solving


def clingo_maximal_models(n, clauses, seconds):
    """Of Horn clauses. An atom says that its variable is false."""
    return _clingo_minimal_models(n, [([] if head is None else [head], body) for body, head in clauses], seconds)


def clingo_stopping_sets(n, edges, seconds):
    clauses = [([v], [u for u in edge if u != v]) for edge in edges for v in edge]
    return _clingo_minimal_models(n, [*clauses, ([], range(n))], seconds)[:2]


def clingo_transversals(n, edges, seconds):
    return _clingo_minimal_models(n, [([], edge) for edge in edges], seconds)[:2]


def hitman_transversals(n, edges, seconds):
    from pysat.examples.hitman import Hitman

    deadline, count = time.perf_counter() + seconds, 0
    with Hitman(bootstrap_with=edges, htype="lbx") as hitman:
        for count, _ in enumerate(hitman.enumerate(), 1):
            if time.perf_counter() > deadline:
                return count, False
    return count, True


def blocking(n, edges, seconds):
    """Our own SAT engine, which blocks each set that it has found."""
    count = 0
    try:
        for _ in coatom.minimal_stopping_sets(coatom.Hypergraph(edges, range(n)), None, "sat", seconds, presolve=False):
            count += 1
    except coatom.Undecided:
        return count, False
    return count, True


def load_lister(lister):
    lister(12, list(combinations(range(12), 10)), 1)


def cpsat_minimum(n, edges):
    """The direct model, with 8 workers."""
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    chosen = [model.new_bool_var("") for _ in range(n)]
    for edge in edges:
        for v in edge:
            model.add_bool_or([~chosen[v], *(chosen[u] for u in edge if u != v)])
    model.add_bool_or(chosen)
    model.minimize(sum(chosen))
    solver.parameters.num_workers = 8
    assert solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value)


def load_cpsat():
    cpsat_minimum(2, [(0, 1)])
