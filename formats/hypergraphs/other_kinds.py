"""Text that would pass for a list of hyperedges, but is something else. Where a command takes it, that is named."""

from __future__ import annotations

import re
from itertools import islice

from ..choice import Fit, Strength, quietly
from ..formulas.implications import ARROW
from ..graphs.graph6 import read_graph6
from ..text import Source
from .file import SAMPLE_CHARACTERS, InputFile

_FOR_GRAPHS = "which `coatom cycles` and `coatom reduce hamiltonian` take"
_FOR_FORMULAS = "which `coatom models` and `coatom reduce horn` take"
FORMULAS = _CNF, _IMPLICATIONS = f"a DIMACS CNF formula, {_FOR_FORMULAS}", f"a list of implications, {_FOR_FORMULAS}"
_FOR_QUANTUM = "which `coatom quantum` takes as its only file"
_UNREAD = "which coatom does not read"
_NOT_OF_NUMBERS = re.compile(r"[^-\d\s,;.]")
_SIZES = r"[ \t,;]+\d+[ \t,;]+\d+\b"
_PATTERNS = {
    _CNF: rf"^[ \t]*p[ \t,;]+cnf{_SIZES}",
    f"a DIMACS graph, {_FOR_GRAPHS}": rf"^[ \t]*p[ \t,;]+(edges?|col){_SIZES}|^[ \t]*p{_SIZES}(?s:.*)^[ \t]*e{_SIZES}",
    f"a kind of DIMACS file {_UNREAD}": rf"^[ \t]*p[ \t]+[a-z]{{2,5}}{_SIZES}",
    f"a TSPLIB graph, {_FOR_GRAPHS}": r"^[ \t]*(EDGE_DATA|NODE_COORD|EDGE_WEIGHT)_SECTION",
    f"a Petri net in PNML, which is XML and {_UNREAD}": r"\A\s*(<\?xml.*\s*)?<pnml\b",
    f"HTML or XML, {_UNREAD}": r"\A\s*<(!doctype|!--|html|\?xml|graphml|[\w:]+\s+[\w:]+=|([\w:]+)>(?s:.*)</\2>\s*\Z)",
    "a formal context in Burmeister's format; save its cross table as CSV": (
        r"\A\s*B[ \t]*\n(.*\n)??\s*\d+[ \t]*\n\s*\d+[ \t]*\n(?s:.*)^[.X]+[ \t]*$"
    ),
    "a protograph, whose entries count edges; lift it to a parity-check matrix first": (
        r"^[ \t]*transmitted_bits\b|\A\s*\d+[ \t]+\d+\s*\n\s*(dense|sparse)[ \t]*$"
    ),
    f"a graph in GML, DOT or Pajek's format, {_UNREAD}": (
        r'^\s*graph\s*\[\s*$|^[ \t]*(strict )?(di)?graph\b[ \w"]*\{|^\*vertices[ \t]+\d'
    ),
    f"a linear or pseudo-Boolean program, {_UNREAD}": r"^[ \t]*subject to[ \t]*$|\A\* #variable=",
    f"a data set in ARFF, {_UNREAD}": r"^@relation\b",
    f"a formula in SMT-LIB, {_UNREAD}": r"^\((set-logic|declare-(fun|const))\b",
    "a list of facts, as in Prolog or HyperBench; write the elements of each hyperedge alone on a line": (
        r"\A(\s*+[%#].*)*+\s*+([\w:]++ ?\([^()]*+\)[,.]\s*+){2}"
    ),
    "the summary that Sage or GAP gives of a large matrix, without its entries; use print or Display": (
        r"^\d+ x \d+ (dense|sparse) matrix over\b|<an? (\w+ )?(\d+x\d+ matrix over|GF2 vector of length)\b"
    ),
    f"a detector error model of Stim, {_FOR_QUANTUM}": r"^[ \t]*error(\[.*\])?\([-+.\de]+\)[ \t]+[DL]\d",
    f"a quantum circuit, {_FOR_QUANTUM} if it is in Stim's format": (
        r"^[ \t]*(OPENQASM \d|(QUBIT_COORDS|DEPOLARIZE[12]|[XZ]_ERROR)\([\d.]|(DETECTOR|OBSERVABLE_INCLUDE)\b.*rec\[)"
        r"|^(CX|CNOT|CZ)( \d+ \d+)+$(?s:.*)^M[RXZ]?( \d+)+$"
    ),
    "a table in Fortran; keep only its numbers, one row a line, and give --format rows if 0 pads the rows": (
        r"^[ \t]*data[ \t]+[\w(),= ]+/|=[ \t&\n]*(reshape\([ \t&\n]*(\(/|\[)|\(/)"
    ),
    "code in R, which coatom does not run; print its result": r"^[^#%>\n]*\b(matrix|[rc]bind)\(\s*c\(",
    "Markdown (remove the lines with ```)": r"^```",
    "a Git LFS pointer, not the file itself": r"\Aversion https://git-lfs",
    _IMPLICATIONS: (  # but Octave displays a sparse entry with an arrow
        rf'^(?![ \t]*(%|//)|[ \t]+\(\d+, \d+\) -> )([^#"\n]|"[^"\n]*")*?({ARROW.pattern})'
    ),
}


def other_kind_fit(file: InputFile) -> Fit | None:
    """A refusal that says what the file is, if it is recognisably not a hypergraph."""
    start = Source(file.name, file.source.text[:SAMPLE_CHARACTERS])
    if _is_pauli(start):
        return _refusal(f"a list of Pauli strings, {_FOR_QUANTUM}")
    if file.suffix == ".g6" or _is_graph6(start):
        return _refusal(f"a graph6 file, {_FOR_GRAPHS}; if it is one label, put it in double quotes")
    if not _NOT_OF_NUMBERS.search(start.text):
        return None
    for kind, pattern in _PATTERNS.items():
        if match := re.search(pattern, start.text, re.IGNORECASE | re.MULTILINE):
            return _refusal(kind, start.text.count("\n", 0, match.start()) + 1)
    return None


def _refusal(kind: str, line: int | None = None) -> Fit:
    return Fit(Strength.MARKED, line=line, refusal=f"this looks like {kind}", other_kind=kind)


def _is_pauli(start: Source) -> bool:
    """Words of one length over I, X, Y and Z, perhaps with signs, or with blanks between the letters."""
    lines = [line for _, line in islice(start.lines(), 50) if line[0] != "#"]
    if lines and lines[0].replace(" ", "").isdecimal():
        del lines[0]
    lines = re.findall("['\"](\\S+?)['\"]", lines[0]) if len(lines) == 1 else lines
    words = [re.sub(r"""[-+\s,"'\[\]]|i(?=[IXYZ_])""", "", line) for line in lines]
    if (
        len(words) < 2
        or len(set(map(len, words))) > 1
        or not re.fullmatch("[IXYZ_]*[XZ][IXYZ_]*", "".join(words)[:999])
    ):
        return False
    return len(words[0]) > 2 and any(len(set(word)) < len(word) for word in words)


def _is_graph6(start: Source) -> bool:
    first = next((line for _, line in start.lines() if line[0] != "#"), "")
    if re.match(r">>(graph|sparse)6<<|~[?-~]{300}", first):
        return True
    is_short_word = len(first) <= 8 and first.replace("_", "").isalpha()  # that is more likely a label
    return not is_short_word and bool(quietly(read_graph6, Source(start.name, first)))
