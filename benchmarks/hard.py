"""The paper's hard families and LDPC extension, beside clingo and the plain refinement loop.

    python -m benchmarks.hard [--data DIR] [--limit 60] [kss] [sources] [hamiltonian] [ldpc] [suite]
    python -m benchmarks.hard regular [--sizes 30 300] [--gadgets regular one-terminal]
    python -m benchmarks.hard [easy] [open] [--only NAME] [--solvers auto clingo] [--limit CPU_SECONDS]

Instances are shuffled and renamed. Ours run one at a time; the two peers, one thread each, run side by side. Within a
series of growing instances, a peer that has met the limit is not run again ("-"). Any disagreement ends the run.
clingo runs our ASP export, whose writing is not timed.
"""

import argparse
import json
import random
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

from pysat.solvers import Solver

import coatom
from benchmarks import peers
from benchmarks.common import Timing, in_process, print_row, shuffled, timed
from benchmarks.cpu_limit import within_cpu_seconds
from coatom.benchmarking.folder import export_question, read_problem
from coatom.formats.graphs.reading import read_graphs
from coatom.formats.hypergraphs.plain import write_plain
from coatom.reductions.codes import regular_ldpc, tanner_155
from coatom.reductions.families.sources import locked_one_in_three, one_in_three_cnf, random_one_in_three
from coatom.reductions.regular import ONE_TERMINAL_GADGET, with_gadget
from coatom.solver.export import SYNTAXES
from coatom.solver.export.encoding import write

OURS, PEERS = ("auto", "sat", "cpsat"), ("clingo", "plain")
SUITE = Path(__file__).resolve().parents[1] / "instances" / "suite"
CHAINS = {
    "regular": partial(coatom.kss_chain, form="regular"),
    "one-terminal": lambda source: coatom.kss_chain(source, "compiled").then(partial(with_gadget, ONE_TERMINAL_GADGET)),
}
"""The linear KSS instances, by the name of their gadget."""


class Case(NamedTuple):
    name: str
    h: coatom.Hypergraph
    inside: list
    outside: list = ()
    known: list | None = None
    expected: str | None = None
    map_back: object = None


def case_of(name, reduction, expected, omission=False):
    h, names = shuffled(reduction.target)
    original = {new: old for old, new in names.items()}
    known = [[names[v] for v in members] for members in reduction.known] if omission else None
    inside = [] if omission else [names[v] for v in reduction.in_stopping_set]
    return Case(name, h, inside, (), known, expected, lambda found: reduction.inverse(original[v] for v in found))


def ask(case, engine, limit, **keywords):
    if case.known is None:
        result = coatom.extend(case.h, case.outside, case.inside, engine, limit, **keywords)
    else:
        result = coatom.omitted(case.h, case.known, engine, limit, **keywords)
    if result.status == "yes" and case.map_back:
        case.map_back(result.stopping_set)  # raises unless it is a solution of the source
    return Timing(None if result.status == "unknown" else result.status, result.seconds)


def ask_and_verify(case, engine, limit):
    """The timing, which includes writing the certificate, and the seconds that verifying it takes."""
    question = {"in_coatom": case.outside, "in_stopping_set": case.inside}
    with tempfile.TemporaryDirectory() as folder:
        timing = ask(case, engine, limit, certificate=(path := Path(folder, "certificate.zip")))
        if not timing.answer:
            return timing, "-"
        verdict = coatom.verify_certificate(case.h, path, **(question if case.known is None else {"list": case.known}))
    assert (verdict.valid, verdict.answer) == (True, timing.answer), f"{case.name}, {engine}: {verdict.statement}"
    return timing, f"{verdict.seconds:.2f}"


def ask_peer(case, peer, limit):
    if peer == "plain":
        return ask(case, "sat", limit, presolve=False)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "question.asp")
        if case.known is None:
            coatom.export(case.h, "extend", path, in_coatom=case.outside, in_stopping_set=case.inside)
        else:
            coatom.export(case.h, "omitted", path, known_stopping_sets=case.known)
        return in_process(limit, peers.clingo_decide, path)


def compare(title, all_series, options, always=(), ours=OURS, theirs=PEERS, certify=False):
    """`ours` and `theirs` are the solvers, unless the options name others."""
    engines, chosen_peers = options.engines or ours, theirs if options.peers is None else options.peers
    solvers = [*engines, *chosen_peers]
    print(f"\n### {title}\n")
    print_row("instance", "elements", "answer", *solvers, *(f"verify {e}" for e in engines if certify), header=True)
    timings = defaultdict(dict)
    for series in all_series:
        running = list(chosen_peers)
        for case in series:
            row, checks = {}, {}
            for engine in engines:
                if certify:
                    row[engine], checks[engine] = ask_and_verify(case, engine, options.limit)
                else:
                    row[engine] = ask(case, engine, options.limit)
            with ThreadPoolExecutor(2) as pool:
                row |= zip(running, pool.map(ask_peer, [case] * 2, running, [options.limit] * 2))
            answers = {timing.answer for timing in row.values()} - {None} | {case.expected} - {None}
            assert len(answers) <= 1, f"disagreement on {case.name}: {row}"
            running = [peer for peer in running if row[peer].answer or peer in always]
            cells = ["-" if s not in row else f"{row[s].seconds:.2f}" if row[s].answer else "limit" for s in solvers]
            print_row(case.name, len(case.h.elements), "".join(answers) or "?", *cells, *checks.values())
            for solver, timing in row.items():
                timings[solver][case.name] = timing
    print()
    first = timings[engines[0]]
    for solver, runs in timings.items():
        solved = [name for name, timing in runs.items() if timing.answer]
        both = [name for name in solved if first[name].answer]
        total, first_total = (sum(times[name].seconds for name in both) for times in (runs, first))
        ratio = f"; on those that both solve, {total / first_total:.1f} times the time of {engines[0]}" if both else ""
        print(f"- {solver}: {len(solved)} solved of {len(runs)} run{ratio}")


def source_answer(triples):
    with Solver(name="cadical195", bootstrap_with=one_in_three_cnf(triples)) as solver:
        return "yes" if solver.solve() else "no"


def kss_series(omission, planted):
    for size, form in [*product((30, 300), ("compiled", "split", "uniform")), (2000, "compiled")]:
        triples = random_one_in_three(size, size * (45 if planted else 85) // 100, 1, planted)
        name = (
            f"{'omission' if omission else 'extension'}, {size} variables, {'planted' if planted else 'dense'}, {form}"
        )
        yield case_of(name, coatom.kss_chain(triples, form), source_answer(triples), omission)


def kss(options):
    compare("KSS", (kss_series(*kind) for kind in product((False, True), (True, False))), options)


def regular(options):
    def series(gadget, omission, answer):
        for size in sorted(options.sizes):
            shape = size, size * (45 if answer == "yes" else 85) // 100
            drawn = (random_one_in_three(*shape, seed, answer == "yes") for seed in range(1, 1000))
            if (triples := next((each for each in drawn if source_answer(each) == answer), None)) is None:
                raise SystemExit(f"no random source of {size} variables has the answer {answer}; choose a larger size")
            name = f"{'omission' if omission else 'extension'}, {size} variables, {gadget} gadget, {answer}"
            yield case_of(name, CHAINS[gadget](triples), answer, omission)

    all_series = (series(*kind) for kind in product(options.gadgets, (False, True), ("yes", "no")))
    title = "Linear KSS instances; our seconds include writing the certificate"
    compare(title, all_series, options, ours=("sat", "cpsat"), theirs=("clingo",), certify=True)


def sources(options):
    print("\n### Hard one-in-three sources, three-uniform\n")
    print_row(
        "variables", "elements", "answer", "CaDiCaL on the source", "reading", "ours", "ours / source", header=True
    )
    wanted = 4
    for seed in range(40):
        size = 540 + 20 * (seed % 3)
        triples = locked_one_in_three(size, seed)
        source = in_process(20, source_answer, triples)
        if source.answer and source.seconds >= 1:
            case = case_of("", coatom.kss_chain(triples), source.answer)
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "h.dat").write_text(write_plain(case.h))
                reading = timed(coatom.read, Path(folder, "h.dat"))
            ours = ask(case._replace(h=reading.answer), "auto", options.limit)
            assert ours.answer in (source.answer, None)
            times = [f"{timing.seconds:.1f}" if timing.answer else "limit" for timing in (source, reading, ours)]
            print_row(size, len(case.h.elements), source.answer, *times, f"{ours.seconds / source.seconds:.1f}")
            if not (wanted := wanted - 1):
                return


def hamiltonian(options):
    def petersen(n):
        rim = [edge for i in range(n) for edge in ((i, (i + 1) % n), (i, n + i), (n + i, n + (i + 2) % n))]
        return f"GP({n},2)", coatom.Graph(rim)

    def public(*names):
        for name in names:
            graphs = read_graphs(next((options.data / "graphs").glob(f"{name}.*")))
            yield from ((f"{name} #{i}" if len(graphs) > 1 else name, graph) for i, graph in enumerate(graphs, 1))

    yes, no = map(petersen, (33, 99, 255, 969)), map(petersen, (11, 23, 47, 203))
    if options.data:
        yes = public("graph1", "graph24", "graph89", "graph325")
        no = public("k2hypo_cubic", "ellingham_horton78", *(f"graph{i}_minus_edge" for i in (12, 61, 171)))

    def series(graphs, expected):
        return (case_of(name, coatom.triangle_expansion(graph), expected) for name, graph in graphs)

    compare("Triangle expansions", [series(yes, "yes"), series(no, "no")], options)


def ldpc(options):
    codes = {"Tanner 155": tanner_155(), "random 504": regular_ldpc(504, 3, 6, 1)}
    if options.data:
        codes = {name: coatom.read(options.data / "codes" / name) for name in ("tanner155.qc", "mackay_252.252.3.252")}

    def series():
        for name, code in codes.items():
            h, _ = shuffled(code)
            for size, barred in product((2, 5, 10, 20, 30, 40), (0, len(h.elements) // 5)):
                columns = random.Random(size + barred).sample(h.elements, size + barred)
                yield Case(f"{name}, {size} in N, {barred} in P", h, columns[:size], columns[size:])

    compare("LDPC extension", [series()], options, always=("clingo",))


def suite(options):
    """The top grade of instances/suite. Both peers run on every instance whose name holds --only."""
    folders = sorted(SUITE.glob(f"top-*{options.only}*"))

    def case_in(folder):
        problem = read_problem(folder)
        graph, expected = problem.hypergraph.incidence, json.loads((folder / "manifest.json").read_text())["answer"]
        assert problem.task == "extend"
        h = coatom.Hypergraph(graph.edges, range(graph.n))
        return Case(folder.name, h, list(problem.in_stopping_set), expected=expected)

    compare("The suite's top grade", [map(case_in, folders)], options, always=PEERS)
    for folder in folders:
        verdict = coatom.verify_benchmark(folder)
        assert verdict, verdict.statement
        print(f"- {folder.name}: verified in {verdict.seconds:.2f} s")


def decide_folder(folder):
    """By `auto`, from the files alone."""
    problem = read_problem(folder)
    h = problem.hypergraph
    if problem.task == "extend":
        result = coatom.extend(h, (), h.labels(problem.in_stopping_set))
    elif problem.task == "omitted":
        result = coatom.omitted(h, map(h.labels, problem.known))
    else:
        result = coatom.minimum(h, at_most=problem.at_most)
    return None if result.status == "unknown" else result.status


def grade(name, options):
    """The decision problems of one grade of the suite, one solver at a time. Both solvers' times include reading."""
    if not (folders := sorted(folder for folder in SUITE.glob(f"{name}-*") if options.only in folder.name)):
        raise SystemExit(f"instances/suite has no folder {name}-* whose name holds {options.only!r}")
    print(f"\n### The suite's {name} grade, in CPU seconds with a limit of {options.limit:g}\n")
    print_row("instance", "elements", "answer", *options.solvers, header=True)
    for folder in folders:
        problem, expected = read_problem(folder), json.loads((folder / "manifest.json").read_text())["answer"]
        if problem.task == "enumerate":
            continue
        with tempfile.TemporaryDirectory() as scratch:
            write(export_question(problem), SYNTAXES["asp"], path := Path(scratch, "question.asp"))
            work = {"auto": (decide_folder, folder), "clingo": (peers.clingo_decide, path)}
            row = [within_cpu_seconds(options.limit, *work[solver]) for solver in options.solvers]
        assert {timing.answer for timing in row} <= {expected, None}, f"disagreement on {folder.name}: {row}"
        cells = [f"{t.seconds:.2f}" if t.answer else "limit" if t.seconds >= options.limit else "unknown" for t in row]
        print_row(folder.name, len(problem.hypergraph.elements), expected, *cells)


def main():
    suites = {each.__name__: each for each in (kss, regular, sources, hamiltonian, ldpc, suite)}
    suites |= {name: partial(grade, name) for name in ("easy", "open")}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("suites", nargs="*", help=f"some of {', '.join(suites)} (default: all)")
    parser.add_argument("--data", type=Path, help="the folder of public files; without it, generated instances")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each solver on each instance")
    parser.add_argument("--engines", nargs="+", help="default: auto sat cpsat; in regular, sat cpsat")
    parser.add_argument("--peers", nargs="*", choices=PEERS, help="default: both; in regular, clingo")
    parser.add_argument("--only", default="", help="in the suite, the instances whose name holds this")
    parser.add_argument("--sizes", nargs="+", type=int, default=(30, 300), help="in regular, the source's variables")
    parser.add_argument("--gadgets", nargs="+", choices=CHAINS, default=list(CHAINS), help="in regular")
    both = ("auto", "clingo")
    parser.add_argument("--solvers", nargs="+", choices=both, default=both, help="in easy and open")
    options = parser.parse_args()
    warm_ups = [case_of("", coatom.kss_chain(random_one_in_three(60, 50, 1)), None)]
    warm_ups.append(Case("", tanner_155(), list(range(0, 60, 3))))
    for case, engine in product(warm_ups, options.engines or OURS):
        ask(case, engine, None)
    for name in options.suites or suites:
        suites[name](options)


if __name__ == "__main__":
    main()
