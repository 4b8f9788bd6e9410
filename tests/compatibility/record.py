"""Record a release: its public surface, and small files of each format that it writes.

    PYTHON -m tests.compatibility.record NAME SOURCE

PYTHON has that release installed, and SOURCE is its source tree, whose tests/launcher.py stops a search midway. This
makes the folder NAME beside this file, where the tests find it. A recorded folder is never changed again.
"""

import hashlib
import json
import random
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import chdir
from itertools import count
from pathlib import Path

import coatom
from coatom.reductions.codes import array_code, hamming, regular_ldpc, tanner_155
from tests.compatibility import surface
from tests.enumerate.search.matrices import staircase

HERE = Path(__file__).resolve().parent
RELEASES = sorted(path.parent for path in HERE.glob("*/surface.json"))
TEXTS = {
    "nothing.txt": "a\n",
    "empty_hyperedge.txt": "a b\n{}\n",
    "triples.txt": "a b c\nb c d\n",
    "cubic.txt": "ab ac ad\nab bc bd\nac bc cd\nad bd cd\n",
    "some.txt": "1 2 3\n",
    "wrong.txt": "1 2 3\n1 2\n",
    "horn.txt": "a b -> c\nc d -> false\n",
    "false.cnf": "p cnf 1 2\n1 0\n-1 0\n",
    "lattice.txt": "0 < a\na < b\nb < 1\n0 < c\nc < 1\n",
    "k4.g6": "C~\n",
    "petersen.g6": "IheA@GUAo\n",
}
CERTIFICATES = {
    "witness": "extend inputs/hamming.alist --in-stopping-set 1",
    "tree": "minimum inputs/random.alist",
    "automorphisms": "minimum inputs/array11.alist --at-most 6",
    "drat": "minimum inputs/random.alist --at-most 3 --engine sat",
    "lemmas": "extend inputs/twins.alist --in-stopping-set 1,50",
    "presolve": "extend inputs/hamming.alist --in-stopping-set 1,2,3,4",
    "list": "enumerate inputs/hamming.alist",
    "spectrum": "spectrum inputs/random.alist --max-size 7",
    "omitted": "omitted inputs/hamming.alist inputs/some.txt",
    "complete": "omitted inputs/hamming.alist inputs/all.txt",
    "offending": "omitted inputs/hamming.alist inputs/wrong.txt",
    "tree-after-a-solver": "minimum inputs/array11.alist --at-most 6 --engine cpsat",
    "codewords": "minimum inputs/array.alist --codewords",
    "codeword-list": "enumerate inputs/hamming.alist --codewords",
    "all": "spectrum inputs/array.alist --max-size 9 --all",
    "as-sent": "spectrum inputs/array.alist --max-size 8 --punctured 1..3 --shortened 49",
    "staircase": "spectrum inputs/staircase.alist --max-size 12",
    "no-set": "minimum inputs/nothing.txt",
}
BENCHMARKS = {
    "petersen-yes": "petersen --size 5 --answer yes --export-limit 0",
    "petersen-no": "petersen --size 5 --answer no --export-limit 0",  # its proof is a frontier order
    "ldpc-no": "ldpc --size 12 --answer no",
    "matching": "matching --size 2",
    "kss-omission-no": "kss-compiled-omission --size 9 --answer no --export-limit 0",
    "kss-regular-yes": "kss-regular-extension --size 9 --answer yes --export-limit 0",
}
REDUCTIONS = {
    "horn": "horn inputs/horn.txt",
    "lattice": "lattice inputs/lattice.txt",
    "split": "split inputs/hamming.alist --in-coatom 4 --in-stopping-set 1 --known inputs/some.txt",
    "uniform": "uniform inputs/triples.txt --in-stopping-set a",
    "regular": "regular inputs/triples.txt",
    "kss": "kss inputs/triples.txt --form compiled",
    "hamiltonian": "hamiltonian inputs/k4.g6",
    "hamiltonian-no": "hamiltonian inputs/petersen.g6",
    "transversal": "transversal inputs/triples.txt",
}
CHECKPOINTS = {
    "minimum": ("killed", "minimum inputs/tanner.alist --json"),
    "minimum-at-most": ("killed", "minimum inputs/tanner.alist --at-most 15 --json"),
    "minimum-finished": ("finished", "minimum inputs/array.alist --json"),
    "spectrum": ("killed", "spectrum inputs/array.alist --max-size 11 --json"),
    "spectrum-by-size": ("killed", "spectrum inputs/array.alist --max-size 11 --time-limit 999 --json"),
    "spectrum-all": ("killed", "spectrum inputs/array.alist --max-size 11 --all --json"),
    "spectrum-finished": ("finished", "spectrum inputs/array.alist --max-size 9 --json"),
    "spectrum-short": ("short, then killed", "spectrum inputs/twins.alist --max-size 10 --json"),
    "count": ("killed", "enumerate inputs/random.alist --max-size 10 --count --json"),
    "list-text": ("killed", "enumerate inputs/random.alist --max-size 10 -o OUT"),
    "list-json": ("killed", "enumerate inputs/random.alist --max-size 10 --json -o OUT"),
    "list-by-size": ("interrupted", "enumerate inputs/random.alist --max-size 10 --by-size -o OUT"),
    "list-symmetric": ("interrupted", "enumerate inputs/array.alist --max-size 9 --json -o OUT"),
    "list-not-begun": ("short", "enumerate inputs/twins.alist --max-size 9 -o OUT"),
    "list-finished": ("finished", "enumerate inputs/hamming.alist -o OUT"),
    "list-short": ("short, then killed", "enumerate inputs/twins.alist --max-size 9 -o OUT"),
    "spectrum-staircase": ("killed", "spectrum inputs/staircase.alist --max-size 14 --json"),
    "spectrum-codewords": ("killed", "spectrum inputs/array.alist --max-size 12 --codewords --json"),
    "spectrum-as-sent": ("killed", "spectrum inputs/array.alist --max-size 10 --punctured 1..3 --shortened 49 --json"),
    "minimum-proof": ("killed", "minimum inputs/tanner.alist --json --certificate OUT.zip"),
    "spectrum-proof": ("killed", "spectrum inputs/staircase.alist --max-size 14 --json --certificate OUT.zip"),
    "list-proof": ("interrupted", "enumerate inputs/random.alist --max-size 10 --certificate OUT.zip -o OUT"),
}
"""How each run ended, and its command line. A short run has too little time to find the symmetry."""
ANSWER_FIELDS = ("status", "size", "count", "counts", "patterns", "complete", "solutions", "skipped")


def answer_of(line):
    """What every right answer to a command line has in common. A list in a file is a digest of its sorted sets."""
    status, output = surface.run(line)
    if status == 0 and " -o " in line:
        text = Path(line.partition(" -o ")[2].split()[0]).read_text()
        output = json.loads(text) if "--json" in line else {"stopping_sets": map(str.split, text.splitlines())}
        sets = sorted(sorted(map(int, each)) for each in output["stopping_sets"])
        return {"exit": 0, "sets": len(sets), "digest": hashlib.sha256(repr(sets).encode()).hexdigest()}
    return {"exit": status} | {key: output[key] for key in ANSWER_FIELDS if key in output}


def must(line):
    status, output = surface.run(line)
    if status:
        sys.exit(f"`coatom {line}` ended with status {status}")
    return output


def write_inputs():
    for name, text in TEXTS.items():
        Path("inputs", name).write_text(text)
    array = array_code(7, 4)
    twins = coatom.Hypergraph([*array.edges, range(49, 71)])  # so many equal columns send BLISS to a child process
    codes = {"hamming": hamming(3), "array": array, "array11": array_code(11, 4), "twins": twins}
    codes |= {"random": regular_ldpc(48, 3, 6), "tanner": tanner_155(), "staircase": staircase(random.Random(0))}
    for name, code in codes.items():
        coatom.write(code, f"inputs/{name}.alist")
    must("enumerate inputs/hamming.alist -o inputs/all.txt")


def write_files():
    """Returns the command lines that read the files, with their answers."""
    lines = ["verify benchmarks --json"]
    for name, line in CERTIFICATES.items():
        must(f"{line} --certificate certificates/{name}.zip")
        lines.append(f"verify {line.split()[1]} certificates/{name}.zip --json")
    for name, line in BENCHMARKS.items():
        must(f"generate {line} -o benchmarks/{name}")
        lines.append(f"verify benchmarks/{name} --json")
    for name, line in REDUCTIONS.items():
        must(f"reduce {line} -o {(folder := f'reductions/{name}')}")
        Path(f"{folder}.sets").write_text(must(f"enumerate {folder}/instance.txt --limit 40"))
        lines += f"reduce back {folder} {folder}.sets --json", f"reduce ask {folder} --json"
        lines += [f"reduce ask {folder} --omitted --json"] * Path(folder, "known.txt").exists()
    return {line: answer_of(line) for line in lines}


def write_checkpoint(name, ending, line, source):
    """The answer is that of a run without a checkpoint."""
    saved = Path(f"checkpoints/{name}.checkpoint")
    with tempfile.TemporaryDirectory() as scratch:
        answer = answer_of(line.replace("OUT", f"{scratch}/sets"))
    line = f"{line.replace('OUT', f'checkpoints/{name}.sets')} --checkpoint {saved}"
    words = [str(Path(word).resolve()) if "/" in word else word for word in f"{line} --threads 1".split()]
    if ending == "finished":
        must(line)
    if ending.startswith("short"):
        subprocess.run([sys.executable, "-m", "coatom", *words, "--time-limit", "0.1"], capture_output=True)
        if not saved.exists():
            sys.exit(f"the short run of `coatom {line}` saved nothing; try again on a quiet machine")
    stop = signal.SIGINT if ending == "interrupted" else signal.SIGKILL
    for attempt in () if ending in ("finished", "short") else count():
        launcher = [sys.executable, "-m", "tests.launcher", "0", str(int(stop)), str(4 << attempt // 2)]
        if subprocess.run([*launcher, *words], cwd=source, capture_output=True).returncode not in (-stop, 128 + stop):
            sys.exit(f"`coatom {line}` could not be stopped midway")
        if _is_midway(saved):
            break
    return {"line": line, "ending": ending, "answer": answer}


def _is_midway(saved):
    """Whether a stopped run has results, and is inside a subtree."""
    state = json.loads(saved.read_text())["state"]
    has_results = sum(dict(state["counts"]).values()) >= 40 or (state["best"] and state["complete_up_to"] > 3)
    return has_results and any(unit[2] for unit in state["units"] or ())


def facts_of_run(line, release):
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        shutil.copytree(release, scratch, dirs_exist_ok=True, ignore=shutil.ignore_patterns("checkpoints"))
        return surface.of_run(line)


def write_table(path, table):
    """JSON with one entry a line."""
    entries = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in table.items())
    Path(path).write_text("{\n" + ",\n".join(entries) + "\n}\n")


def read_table(path):
    return json.loads(path.read_text())


def entries(table):
    """The release, key and value of each entry of this table in all releases, as arguments for `parametrize`."""
    rows = [(release, *entry) for release in RELEASES for entry in read_table(release / table).items()]
    return {"argvalues": rows, "ids": [f"{release.name} {key}" for release, key, _ in rows]}


def main(name, source):
    if (HERE / name).exists():
        sys.exit(f"{name} is already recorded")
    source = Path(source).resolve()
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for part in ("inputs", "certificates", "benchmarks", "reductions", "checkpoints"):
            Path(part).mkdir()
        write_inputs()
        write_table("answers.json", write_files())
        write_table("checkpoints.json", {k: write_checkpoint(k, *how, source) for k, how in CHECKPOINTS.items()})
        write_table("surface.json", surface.of_installed())
        lines = [line for line in (HERE / "runs.txt").read_text().splitlines() if not line.startswith("#")]
        write_table("runs.json", {line: facts_of_run(line, folder) for line in lines})
        shutil.copytree(folder, HERE / name)
        shutil.copymode(HERE, HERE / name)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 3 else sys.exit(__doc__)
