"""Write the atlas's tables of trapping sets and of quantum codes, or go through the codes of the qLDPC challenge.

    python -m benchmarks.atlas.further [--data DIR] [--output docs] [--only TEXT] [--board]

Each row is one whole process with a certificate, and one that verifies it. Matrices are shuffled first.
"""

import argparse
import json
import sys
import tempfile
from pathlib import Path

import coatom
from benchmarks.atlas.page import records_in, save
from benchmarks.common import print_row, shuffled, whole_process

COATOM = sys.executable, "-m", "coatom"
TRAPPING = {
    "Tanner 155, leafless": (("tanner",), 12, 4, 60, "442 s [HB16]"),
    "Tanner 155, absorbing": (("tanner",), 12, 4, 60, ""),
    "MacKay 1008, leafless": ("codes/mackay_504_1008.alist", 12, 5, 120, "14 minutes on such a code [HB16]"),
    "802.3an, absorbing": ("standards/802_3_H.alist", 8, 8, 600, "(8,8): 14,272 [arXiv 0902.1786]"),
}
"""Each with its file or the arguments of `coatom.code`, its limits on a, b and the seconds, and a published figure."""
QUANTUM = {
    "Steane": (("hamming", 3), 10, "3"),
    "BB 144": ("BB_144_12_12", 10, "12"),
    "[[180,18,14]]": ("board/180-18-14.json", 10, "at most 14"),
    "BB 288": ("BB_288_12_18", 10, "18"),
    "BB 360": ("BB_360_12_24", 60, "24"),
    "BB 756": ("BB_756_16_34", 300, "34"),
    "TN 180": ("TN_180_2_17", 60, "17"),
    "TN 216": ("TN_216_4_18", 60, "18"),
    "circuit of BB 72": ("BB72_memory_Z.stim", 60, "6"),
    "circuit of BB 144": ("BB144_memory_Z.stim", 300, "at most 10"),
}
BOARD_SECONDS = 10


def run_and_verify(command, files, options, seconds, scratch):
    """The run's JSON object, and the fields that every record has."""
    (path := scratch / "certificate").unlink(missing_ok=True)
    limit = "--time-limit", seconds, "--json"
    run = whole_process([*COATOM, command, *files, *options, "--certificate", path, *limit])
    fields = {"is_certified": False, "seconds": round(run.seconds, 2), "check_seconds": 0}
    if path.exists():
        check = whole_process([*COATOM, "verify", *files, path, *limit])
        fields |= {"is_certified": json.loads(check.answer)["valid"], "check_seconds": round(check.seconds, 2)}
    answer = json.loads(run.answer)
    return answer, fields | {"is_settled": answer["status"] == "yes"}


def trapping_record(name, data, scratch):
    source, max_size, max_odd, seconds, published = TRAPPING[name]
    h = coatom.code(*source) if isinstance(source, tuple) else coatom.read(data / source)
    coatom.write(shuffled(h)[0], path := scratch / "code.alist", renumber=True)
    options = "--max-size", max_size, "--max-odd", max_odd, "--kind", name.rpartition(" ")[2]
    answer, fields = run_and_verify("trapping", [path], options, seconds, scratch)
    found = {key: answer[key] for key in ("complete_up_to", "counts")}
    return {"code": name, "max_odd": max_odd, **found, **fields, "published": published}


def shuffled_files(code, scratch):
    hx, names = shuffled(code.hx)
    hz = coatom.Hypergraph(sorted(sorted(names[v] for v in edge) for edge in code.hz.edges), hx.elements)
    for name, h in (("hx.mtx", hx), ("hz.mtx", hz)):
        coatom.write(h, scratch / name, renumber=True)
    return [scratch / "hx.mtx", scratch / "hz.mtx"]


def quantum_record(name, data, scratch):
    source, seconds, published = QUANTUM[name]
    if isinstance(source, tuple):
        files = shuffled_files(coatom.CssCode.of(coatom.code(*source), coatom.code(*source)), scratch)
    elif source.endswith(".stim"):
        files = [data / "quantum" / source]
    else:
        names = [source] if "." in source else [f"{source}_HX.mtx", f"{source}_HZ.mtx"]
        files = shuffled_files(coatom.read_quantum(*(data / "quantum" / each for each in names)), scratch)
    answer, fields = run_and_verify("quantum", files, (), seconds, scratch)
    sides = [[side["lower_bound"], side.get("upper_bound")] for side in answer.get("sides", {"": answer}).values()]
    return {"code": name, "n": answer["n"], "k": answer["k"], "sides": sides, **fields, "published": published}


def board(data, only, scratch):
    """It names each code that stays open, and each whose listed distance is too large, with a lighter operator."""
    paths, settled = sorted(path for path in (data / "quantum/board").glob("*.json") if only in path.name), 0
    print_row("code", "listed", "bounds", "seconds", "a lighter operator", header=True)
    for path in paths:
        answer, fields = run_and_verify("quantum", [path], (), BOARD_SECONDS, scratch)
        listed, is_settled = (
            json.loads(path.read_text())["distance"]["d"],
            fields["is_settled"] and fields["is_certified"],
        )
        assert answer["lower_bound"] <= listed, f"{path.name} has a lighter witness than the lower bound"
        settled += is_settled
        if not is_settled or answer["upper_bound"] != listed:
            lighter = f"{answer['side']} on {answer['stopping_set']}" if answer["upper_bound"] < listed else ""
            seconds = f"{fields['seconds']} + {fields['check_seconds']}"
            print_row(path.stem, listed, f"{answer['lower_bound']} to {answer['upper_bound']}", seconds, lighter)
    print(f"\n{settled} of {len(paths)} are settled and verified.")


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--data", type=Path, metavar="DIR", help="the folder of public files")
    add("--output", type=Path, default=Path("docs"), metavar="FOLDER", help="of the atlas")
    add("--only", default="", metavar="TEXT", help="the rows whose name holds this")
    add("--board", action="store_true", help="go through the codes of the qLDPC challenge instead")
    options = parser.parse_args(arguments)
    if options.board and not options.data:
        parser.error("--board needs --data")
    records, rows = records_in(options.output / "atlas-further.jsonl"), TRAPPING | QUANTUM
    with tempfile.TemporaryDirectory() as scratch:
        if options.board:
            return board(options.data, options.only, Path(scratch))
        for name, (source, *_) in rows.items():
            if options.only in name and (options.data or isinstance(source, tuple)):
                records[name] = (trapping_record if name in TRAPPING else quantum_record)(
                    name, options.data, Path(scratch)
                )
                print(records[name], flush=True)
                save(options.output, "atlas-further.jsonl", [records[each] for each in rows if each in records])


if __name__ == "__main__":
    main()
