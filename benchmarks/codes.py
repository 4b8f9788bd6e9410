"""Long codes: small sets, proofs, all stopping sets and codewords. Every input is a shuffled alist.

    python -m benchmarks.codes [--data DIR] [--against REV] [--keep DIR] [--peer-python PYTHON] [PART ...]

Times are those of whole processes, in single runs. Without the public files, algebraic and random codes stand in.
"""

import argparse
import csv
import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import warnings
from contextlib import ExitStack, closing, suppress
from functools import partial
from pathlib import Path

import numpy as np

import coatom
from benchmarks import distance_peers
from benchmarks.common import print_row, shuffled
from benchmarks.sides import Side, commit_of

PARTS = ["sets", "light", "proofs", "sent", "all", "5g", "distance"]
FILES = {
    "DVB-S2 short, rate 1/2": ("standards/dvbs2/short_r1_2_k7200.txt", {"format": "dvb", "length": 16200}),
    "5G graph 1, Z = 384": ("standards/nr/5G_bg1.csv", {"lift": 384}),
    "5G graph 2, Z = 52": ("standards/nr/5G_bg2.csv", {"lift": 52}),
    "802.3an": ("standards/802_3_H.alist", {}),
    "CCSDS C2": ("standards/ccsds/c2_8176.qc", {}),
    "CCSDS 512": ("standards/ccsds/tc_512.qc", {}),
    "CCSDS 256": ("standards/ccsds/tc_256.qc", {}),
    "CCSDS 128": ("standards/ccsds/tc_128.qc", {}),
    "802.16e, 2304, rate 1/2": ("standards/wimax/base_r12.txt", {"lift": 96}),
    "802.16e, 2304, rate 3/4A": ("standards/wimax/base_r34A.txt", {"lift": 96}),
    "802.16e, 576, rate 1/2": ("standards/wimax/base_r12.txt", {"lift": 24, "lift_from": 96}),
    "802.16e, 576, shifts mod Z": ("standards/wimax/base_r12.txt", {"lift": 24}),
    "PEGReg504x1008": ("codes/PEGReg504x1008_transposed.alist", {"transpose": True}),
    "AR4JA 8192": ("codes/ar4ja_8192.qc", {}),
    "MacKay 504": ("codes/mackay_252.252.3.252", {}),
    "MacKay 1008": ("codes/mackay_504_1008.alist", {}),
    "Ramanujan-Margulis 4896": ("codes/ramanujan_margulis4896.txt", {}),
}
GENERATED = {
    "Margulis 2640": ("margulis",),
    "array, q = 23, m = 6": ("array", 23, 6),
    "Tanner 155": ("tanner",),
    "random (3,6) of 160": ("regular", 160, 3, 6),
    **{f"random (4,8) of {n}": ("regular", n, 4, 8) for n in (120, 128, 140)},
}
SETS = {
    "DVB-S2 short, rate 1/2": None,
    "5G graph 1, Z = 384": 57,
    "5G graph 2, Z = 52": None,
    "Margulis 2640": 40,
    "802.3an": 14,
    "CCSDS C2": None,
    "CCSDS 512": None,
    "802.16e, 2304, rate 1/2": None,
    "PEGReg504x1008": 37,
    "array, q = 23, m = 6": 20,
    "AR4JA 8192": None,
}
"""With the smallest published sizes."""
LIGHT = {"MacKay 1008": 30, "PEGReg504x1008": 42, "CCSDS 512": 40}
"""With the weight of a codeword that is to be reached."""
PROOFS = {
    "DVB-S2 short, rate 1/2": 28,
    "5G graph 1, Z = 384": 48,
    "5G graph 2, Z = 52": 66,
    "802.16e, 2304, rate 1/2": 34,
    "802.16e, 2304, rate 3/4A": 18,
    "Margulis 2640": 36,
    "PEGReg504x1008": 26,
    "MacKay 1008": 24,
    "CCSDS 256": 21,
    "CCSDS C2": 15,
}
"""With a size that takes release 0.2 about ten seconds or more."""
SHORTENED = "802.16e, 2304, rate 1/2", "802.16e, 576, rate 1/2", "MacKay 504"
ALL_SETS = {
    "Tanner 155": 22,
    "MacKay 504": 20,
    "Ramanujan-Margulis 4896": 26,
    "802.16e, 576, rate 1/2": 17,
    "802.16e, 576, shifts mod Z": 19,
}
DISTANCES = [*(name for name in GENERATED if name.startswith("random")), "CCSDS 128", "Tanner 155"]


class Benchmark:
    def __init__(self, options, sides, scratch):
        self.options, self.sides, self.scratch = options, sides, scratch

    def codes(self, names):
        """Those that are at hand, each with its file."""
        for name in (name for name in names if self.options.only in name):
            if name in GENERATED:
                yield name, self.file(coatom.code(*GENERATED[name]))
            elif self.options.data:
                yield name, self.file(coatom.read(self.options.data / FILES[name][0], **FILES[name][1]))

    def file(self, hypergraph):
        path = Path(tempfile.mkdtemp(dir=self.scratch), "input.alist")
        coatom.write(shuffled(hypergraph, self.options.seed)[0], path, renumber=True)
        return path

    def ask(self, *arguments, side=0):
        timing = self.sides[side].command([*arguments, "--json"])
        return json.loads(timing.answer), timing.seconds

    def part_sets(self):
        limit = self.options.limit
        print_row(
            "code", "columns", "set in 1 s", f"bounds in {limit:g} s", "published set", "seconds to it", header=True
        )
        for name, path in self.codes(SETS):
            minimum = partial(self.ask, "minimum", path, "--time-limit")
            (first, _), (last, seconds), reached = minimum(1), minimum(limit), ""
            if SETS[name]:
                answer, needed = minimum(600, "--at-most", SETS[name])
                reached = f"{needed:.1f}" if answer["status"] == "yes" else f"only {answer.get('upper_bound')} in 600"
            bounds = f"{last['lower_bound']} to {last['upper_bound']}"
            bounds = f"{last['size']}, proved in {seconds:.1f} s" if last["status"] == "yes" else bounds
            print_row(name, last["input"]["columns"], first.get("upper_bound", ""), bounds, SETS[name] or "", reached)

    def part_light(self):
        limit = self.options.limit
        print_row("code", "codeword in 1 s", f"bounds in {limit:g} s", "target", "seconds to it", header=True)
        for name, path in self.codes(LIGHT):
            minimum = partial(self.ask, "minimum", path, "--codewords", "--time-limit")
            (first, _), (last, _) = minimum(1), minimum(limit)
            answer, needed = minimum(600, "--at-most", LIGHT[name])
            reached = f"{needed:.1f}" if answer["status"] == "yes" else f"only {answer['upper_bound']} in 600"
            bounds = f"{last['lower_bound']} to {last['upper_bound']}"
            print_row(name, first.get("upper_bound", ""), bounds, LIGHT[name], reached)

    def part_proofs(self):
        print_row("code", "to size", "seconds", *[self.options.against, "ratio"] * (len(self.sides) - 1), header=True)
        ratios = []
        for side in range(len(self.sides)):  # a revision may compile on first use
            self.ask("spectrum", self.file(coatom.code("margulis")), "--max-size", 18, side=side)
        for name, path in self.codes(PROOFS):
            runs = [self.ask("spectrum", path, "--max-size", PROOFS[name], side=i) for i in range(len(self.sides))]
            assert runs[0][0]["counts"] == runs[-1][0]["counts"], name
            ratios.append(runs[-1][1] / runs[0][1])
            print_row(name, PROOFS[name], *(f"{run[1]:.2f}" for run in runs), *[f"{ratios[-1]:.1f}"] * (len(runs) - 1))
        if self.options.against:
            print(f"\nThe geometric mean of the ratios is {statistics.geometric_mean(ratios):.1f}.")

    def part_sent(self):
        def row(name, *arguments):
            runs = [self.ask("minimum", *arguments, "--time-limit", 20, side=i) for i in range(len(self.sides))]
            runs[0] = sorted([runs[0], *(self.ask("minimum", *arguments) for _ in range(2))], key=lambda run: run[1])[1]
            print_row(
                name, runs[0][0]["size"], *(f"{s:.2f}" if each["status"] == "yes" else "open" for each, s in runs)
            )

        print_row("question", "distance", "seconds", *[self.options.against] * (len(self.sides) - 1), header=True)
        for name, path in self.codes(SHORTENED):
            row(name, path)
            row("the same, with one column shortened", path, "--shortened", 1)
        if self.options.data:
            sent = "--shortened", "501..640", "--punctured", "1..128,1269..3328"
            row("5G, K = 500, E = 1000", self.options.data / "standards/nr/5G_bg2.csv", "--lift", 64, *sent)

    def part_all(self):
        print_row("code", "all stopping sets", "codewords", "minimal, s", "`--all`, s", "ratio", header=True)
        for name, path in self.codes(ALL_SETS):
            flags = [], ["--all"], ["--codewords"]
            minimal, every, even = (self.ask("spectrum", path, "--max-size", ALL_SETS[name], *flag) for flag in flags)
            counts = (", ".join(f"{k}: {n:,}" for k, n in run[0]["counts"].items()) for run in (every, even))
            print_row(name, *counts, f"{minimal[1]:.2f}", f"{every[1]:.2f}", f"{every[1] / minimal[1]:.1f}")

    def part_5g(self):
        if not self.options.data:
            return print("The table of 5G distances needs --data.")
        folder, times, agreeing = self.options.data / "standards/nr", [], 0
        for row in csv.DictReader((folder / "minimum_distances.tsv").read_text().splitlines(), delimiter="\t"):
            code = coatom.read(
                folder / f"5G_bg{row['base_graph']}.csv", lift=int(row["Z"]), block_rows=int(row["rows"])
            )
            answer, seconds = self.ask("minimum", self.file(code), "--codewords", "--time-limit", 60)
            times.append(seconds)
            if answer["status"] == "yes" and answer["size"] == int(row["minimum_distance"]):
                agreeing += 1
            else:
                print(f"{row}: {answer['lower_bound']} to {answer['upper_bound']}, with {answer['stopping_set']}")
        print(f"{agreeing} of {len(times)} distances agree; {sum(times):.0f} s in all, {max(times):.1f} s at most.")

    def part_distance(self):
        methods = list(distance_peers.METHODS)
        print_row("code", "distance", "seconds", *methods, "fastest / ours", header=True)
        for name, path in self.codes(DISTANCES):
            answer, seconds = self.ask("minimum", path, "--codewords")
            np.save(matrix := path.with_suffix(".npy"), coatom.read(path).to_matrix())
            theirs = [self.peer(method, matrix, answer["size"]) for method in methods]
            finished = [each for each in theirs if isinstance(each, float)]
            at_least = f"> {self.options.limit / seconds:.0f}" if "limit" in theirs else "no peer ran"
            ratio = f"{min(finished) / seconds:.1f}" if finished else at_least
            cells = (f"{each:.1f}" if isinstance(each, float) else each for each in theirs)
            print_row(name, answer["size"], f"{seconds:.2f}", *cells, ratio)

    def peer(self, method, matrix, distance):
        """Its seconds without start-up, or why there are none."""
        command = [self.options.peer_python, "-P", distance_peers.__file__, method, matrix, f"{self.options.limit:.0f}"]
        (self.scratch / "tmp").mkdir(exist_ok=True)  # pySATDist writes there, and runs a script of its environment
        path = {"PATH": f"{Path(self.options.peer_python).parent}{os.pathsep}{os.environ['PATH']}"}
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        with subprocess.Popen(command, cwd=self.scratch, env=os.environ | path, process_group=0, **pipes) as process:
            try:
                output, errors = process.communicate()
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)  # or that script would outlive the limit
        if process.returncode == -signal.SIGALRM:
            return "limit"
        if process.returncode:
            return "absent" if "ModuleNotFound" in errors else "fails"
        found, seconds = output.split()[-2:]
        return float(seconds) if int(found) == distance else f"says {found}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"some of {', '.join(PARTS)} (default: all)")
    add("--data", type=Path, metavar="DIR", help="the folder of public files")
    add("--against", metavar="REV", help="a git revision to measure the proofs for as well")
    add("--keep", type=Path, metavar="DIR", help="keep the installations and their kernels here for the next run")
    add("--limit", type=float, default=30, metavar="S", help="seconds for a small set, and for a peer (default: 30)")
    add("--only", default="", metavar="TEXT", help="the codes whose name holds this")
    add("--seed", type=int, default=1, help="for the shuffling")
    add("--peer-python", default=sys.executable, metavar="PYTHON", help="one that has qldpc, ldpc and codedistance")
    options = parser.parse_intermixed_args()
    if unknown := [part for part in options.parts if part not in PARTS]:
        parser.error(f"there is no part {unknown[0]!r}; choose from {', '.join(PARTS)}")
    warnings.simplefilter("ignore", coatom.InputWarning)  # that the standards puncture some columns
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        commits = [None, commit_of(options.against)] if options.against else [None]
        sides = [stack.enter_context(closing(Side(options.keep or scratch, commit))) for commit in commits]
        for side in sides:
            side.compile_ahead()
        for part in options.parts or PARTS:
            print(f"\n### {part}\n")
            getattr(Benchmark(options, sides, scratch), f"part_{part}")()


if __name__ == "__main__":
    main()
