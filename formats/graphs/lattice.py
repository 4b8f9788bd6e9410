"""A lattice as its covering pairs: `lower upper` or `lower < upper`, one a line."""

from __future__ import annotations

from ...core.files.origin import FilePath
from ...core.hypergraph import Label
from ..hypergraphs.plain import labelled_lines
from ..text import Source, read_source


def read_covers(path: FilePath) -> tuple[list[tuple[Label, Label]], list[Label]]:
    """The pairs (lower, upper), and the labels that stand alone on a line, as in the lattice of one element."""
    source = read_source(path)
    lines = (line if '"' in line else line.replace("<", " < ") for line in source.text.split("\n"))
    covers, alone = [], []
    for number, labels in labelled_lines(Source(source.name, "\n".join(lines))):
        match labels:
            case [lower, "<", upper] | [lower, upper] if "<" not in (lower, upper):
                covers.append((lower, upper))
            case [label] if not {"<", ">"} & set(str(label)):
                alone.append(label)
            case _:
                raise source.error("a line is one covering pair: 'lower upper' or 'lower < upper'", number)
    return covers, alone
