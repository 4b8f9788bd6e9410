"""Put one fault at a time into a copy of coatom's search. Does the checker of that copy ever prove a false claim?

    python -m benchmarks.faults [--data DIR]

The copy answers each question with a certificate, and checks it. What is true comes from the sound source, and is
itself certified. The kernels are compiled, so this takes some minutes. A false claim that is proved ends the run.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import coatom
from benchmarks.common import print_row
from coatom.core.tuning import tuned
from coatom.reductions.codes import array_code, regular_ldpc, tanner_155

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = "cli", "core", "enumerate", "formats", "reductions", "solver", "verify"


class Fault(NamedTuple):
    part: str
    file: str
    edits: dict[str, str]


def in_lanes(edits):
    """Each routine has a form for the compiler and one for the interpreter."""
    return Fault("vectors", "core/kernels/lanes.py", edits)


FAULTS = {
    "spread": in_lanes(
        {"builder.trunc(word, ": "builder.trunc(builder.add(word, word), ", "WIDTH, value,": "WIDTH, 2 * value,"}
    ),
    "plus": in_lanes({'"sadd.sat"': '"smax"', "greatest(first + second,": "greatest(greatest(first, second),"}),
    "minus": in_lanes({'"ssub.sat"': '"sadd.sat"', "plus(first, -second)": "plus(first, second)"}),
    "least": in_lanes(
        {'"smin"': '"umin"', "np.minimum(first, second)": "np.where(first % 65536 < second % 65536, first, second)"}
    ),
    "greatest": in_lanes(
        {'"smax"': '"umax"', "np.maximum(first, second)": "np.where(first % 65536 > second % 65536, first, second)"}
    ),
    "product": in_lanes({"builder.mul": "builder.add", "(first * second)": "(first + second)"}),
    "halved": in_lanes({"builder.ashr": "builder.shl", "lanes >> times": "lanes << times"}),
    "if_equal": in_lanes(
        {'icmp_signed("=="': 'icmp_signed(">="', "np.where(first == second": "np.where(first >= second"}
    ),
    "load": in_lanes({"_load(array, entry * WIDTH)": "_load(array, entry // 2 * 2 * WIDTH)"}),
    "store": in_lanes({"_store(array, entry * WIDTH,": "_store(array, entry // 2 * 2 * WIDTH,"}),
    "a met hyperedge peels": Fault(
        "peeling",
        "enumerate/search/kernels/general.py",
        {"state.free[edge] == 1 and state.hits[edge] == 0": "state.free[edge] == 1 and state.hits[edge] != 1"},
    ),
    "two members peel": Fault(
        "peeling",
        "enumerate/search/kernels/general.py",
        {"state.free[edge] == 1 and state.hits": "state.free[edge] <= 2 and state.hits"},
    ),
    "the model peels pairs": Fault("peeling", "core/incidence.py", {"if left[index] == 1:": "if left[index] == 2:"}),
    "a hyperedge is ignored": Fault(
        "symmetry",
        "enumerate/search/symmetry.py",
        {"enumerate(graph.edges, graph.n)": "enumerate(graph.edges[: len(graph.edges) // 2], graph.n)"},
    ),
    "a stabilizer fixes nothing": Fault(
        "symmetry", "enumerate/search/symmetry.py", {"in group(fixed)]": "in group(())]"}
    ),
    "images are repeated": Fault(
        "symmetry", "enumerate/search/symmetry.py", {"(first == np.arange": "(first <= np.arange"}
    ),
    "a member is dropped": Fault("clauses", "core/cnf/clauses.py", {"*members[i + 1 :]]": "*members[i + 2 :]]"}),
    "the limit is one less": Fault(
        "clauses", "core/cnf/size_limit.py", {"[-self._more_than[size]]": "[-self._more_than[max(0, size - 1)]]"}
    ),
    "a kernel drops a member": Fault(
        "clauses", "solver/lemmas/writer.py", {"if other != i:": "if other != i and other != 1:"}
    ),
    "a cut has no options": Fault(
        "clauses", "solver/lemmas/cuts.py", {"write(writer, space.met[i])": "write(writer, -meets_side)"}
    ),
}


def questions(mode, data):
    """By name: a task, its hypergraph, its further arguments, and the tuning."""
    small, array, dual = regular_ldpc(24, 3, 6, 1), array_code(5, 3), {"search_kernel": "dual"}
    general = {"search_kernel": "general", "steps_without_symmetry": 0}
    inside = {"in_stopping_set": [0, 1, 2, 3, 4]}
    asked = {
        "dual": (coatom.spectrum, small, {"max_size": 5, "presolve": False}, dual),
        "general": (coatom.spectrum, small, {"max_size": 6, "presolve": False}, general),
        "symmetric": (coatom.spectrum, array, {"max_size": 6, "presolve": False}, general),
        "presolved": (coatom.minimum, small, {"engine": "sat"}, {}),
        "sat": (coatom.minimum, small, {"engine": "sat", "presolve": False}, {}),
        "extension by sat": (coatom.extend, small, inside | {"engine": "sat"}, {}),
        "extension by cdcl": (coatom.extend, small, inside | {"engine": "cdcl"}, {}),
    }
    if mode == "compiled":
        code = coatom.read(Path(data, "codes", "mackay_252.252.3.252")) if data else regular_ldpc(300, 3, 6, 1)
        asked["Tanner"] = coatom.spectrum, tanner_155(), {"max_size": 18}, dual
        asked["long code"] = coatom.spectrum, code, {"max_size": 16}, dual
    return asked


def outcomes(mode, data):
    """For each question, the answer or None, and whether the checker proves it."""
    found = {}
    for name, (task, h, arguments, tuning) in questions(mode, data).items():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "certificate")
            try:
                with tuned(kernel_mode=mode, **tuning):
                    result = task(
                        h, **arguments, time_limit=5 if mode == "interpreted" else 20, threads=1, certificate=path
                    )
            except Exception:  # a faulty search may fail in any way
                found[name] = None, False
                continue
            answer = (
                result.counts if task is coatom.spectrum else result.size if task is coatom.minimum else result.status
            )
            is_decided = result.status != "unknown"
            found[name] = str(answer) if is_decided else None, is_decided and coatom.verify_certificate(h, path).valid
    return found


def outcomes_with(fault, mode, data, folder):
    """Those of a copy in this folder, which has a cache of its own for the search."""
    package = Path(folder, "coatom")
    shutil.rmtree(package, ignore_errors=True)
    shutil.copytree(ROOT / "api", package)
    for name in FOLDERS:
        shutil.copytree(ROOT / name, package / name)
    text = (package / fault.file).read_text(encoding="utf-8")
    for old, new in fault.edits.items():
        assert text.count(old) == 1, f"{fault.file} has {old!r} {text.count(old)} times"
        text = text.replace(old, new)
    (package / fault.file).write_text(text, encoding="utf-8")
    script = "from benchmarks.faults import *; print(json.dumps([coatom.__file__, outcomes(*sys.argv[1:])]))"
    environment = os.environ | {"PYTHONPATH": f"{folder}{os.pathsep}{ROOT}", "COATOM_CACHE_DIR": f"{folder}/cache"}
    command = [sys.executable, "-P", "-c", script, mode, data]
    source, found = json.loads(subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout)
    assert Path(source).parent == package
    return found


def tally(truth, found):
    """How many answers are right, missing, wrong and rejected, or wrong and proved."""
    counts = Counter()
    for name, (answer, is_proved) in found.items():
        wrong = "false proofs" if is_proved else "wrong and rejected"
        counts["no answer" if answer is None else "right" if answer == truth[name][0] else wrong] += 1
    return counts


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", default="", metavar="DIR", help="the public files; MacKay 504 is then the long code")
    parser.add_argument("names", nargs="*", metavar="FAULT")
    options, columns = parser.parse_args(), ("right", "no answer", "wrong and rejected", "false proofs")
    truth = outcomes("compiled", options.data)
    assert all(is_proved for _, is_proved in truth.values())
    print_row("part", "fault", *columns, header=True)
    with tempfile.TemporaryDirectory() as folder:
        for name in options.names or FAULTS:
            counts = tally(truth, outcomes_with(FAULTS[name], "compiled", options.data, folder))
            print_row(FAULTS[name].part, name, *(counts[column] for column in columns))
            if counts["false proofs"]:
                raise SystemExit("the checker has proved a false claim")


if __name__ == "__main__":
    main()
