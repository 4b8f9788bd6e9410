"""Write the files of this folder again from their definitions: python instances/build.py"""

from pathlib import Path

from coatom.core.files.atomic import atomic_output
from coatom.core.hypergraph import Hypergraph
from coatom.formats.hypergraphs.plain import write_plain
from coatom.formats.hypergraphs.sparse.alist import write_alist
from coatom.reductions import codes


def implication(x: str, y: str, q: str) -> list[list[str]]:
    return [[y, q], [x, y, q]]


def disjunction(a: str, b: str, c: str, q: str) -> list[list[str]]:
    return [[c, q], [a, b, c], [a, c, q]]


def compiled_example() -> list[list[str]]:
    """The hypergraph of the Horn formula (a and b imply c) and (not d)."""
    root = [["r", "rho"], *([x, "r", "rho"] for x in "abcd")]
    return [*disjunction("a", "b", "o", "q2"), *implication("c", "o", "qC"), *root, ["d", "r"]]


def files() -> dict[str, str]:
    """Each file's name and text."""
    matrices = {
        "tanner155": codes.tanner_155(),
        **{f"array_{q}_{rows}": codes.array_code(q, rows) for q, rows in [(5, 3), (7, 3), (7, 4), (11, 3)]},
        "hamming7": codes.hamming(3),
        "hamming15": codes.hamming(4),
        "golay23": codes.golay_23(),
    }
    examples = {
        "single_hyperedge": [["a", "b", "c"]],
        "equality": [["p", "q"]],
        "implication": implication("x", "y", "q"),
        "or": disjunction("a", "b", "c", "q"),
        "pair_replacement": [["p", "q", "a"], ["a", "d", "f"], ["b", "c", "d"], ["b", "c", "f"]],
        "compiled_horn": compiled_example(),
    }
    return {
        **{f"{name}.alist": write_alist(h) for name, h in matrices.items()},
        **{f"{name}.txt": write_plain(Hypergraph(edges)) for name, edges in examples.items()},
    }


if __name__ == "__main__":
    for name, text in files().items():
        with atomic_output(Path(__file__).with_name(name)) as file:
            file.write(text)
