"""FILE: the options that say how to read it, and reading it under the time limit with a report of what was read."""

from __future__ import annotations

from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any

import click
import numpy as np

from ..core.errors import InputError
from ..core.hypergraph import Hypergraph, Label
from ..core.lifting.base_matrices import Lifting
from ..core.support.bulk import collector_paused
from ..core.support.words import counted
from ..formats.hypergraphs.file import Options
from ..formats.hypergraphs.plain import Hyperedges
from ..formats.hypergraphs.reading import READ_FORMATS, Reading, read_file
from .clock import in_time
from .files import NOT_A_PATH
from .options import Callback, Decorator, file_argument, stack
from .output.as_read import report_as_read

if TYPE_CHECKING:
    from ..core.graph import Graph
    from ..core.horn import HornFormula
    from ..core.quantum import CssCode, ErrorModel

_POSITIVE = click.IntRange(min=1)
_KEYWORDS = ("transpose", "lift", "lift_from", "block_rows", "length", "array")

matrix_options = stack(
    click.option("--transpose", is_flag=True, help="Swap the rows and columns of the file."),
    click.option("--lift", type=_POSITIVE, metavar="Z", help="Lift a base matrix or a 5G table, with blocks of Z."),
    click.option("--lift-from", type=_POSITIVE, metavar="Z0", help="Scale shifts meant for Z0, as 802.16e does."),
    click.option("--block-rows", type=_POSITIVE, metavar="L", help="Keep the first L block rows, as 5G does."),
    click.option("--length", type=_POSITIVE, metavar="N", help="The code's length, for --format dvb."),
    click.option("--array", type=NOT_A_PATH, metavar="NAME", help="Which matrix or sheet of the file."),
)
"""Each is named as the keyword of `read`."""


def format_option(names: tuple[str, ...]) -> Decorator:
    return click.option("--format", "file_format", type=click.Choice(names), help="FILE's format, if not detected.")


@dataclass(frozen=True)
class HypergraphFile:
    path: str
    """Empty if FILE is optional, and was left out."""
    format: str | None
    keywords: dict[str, Any]
    """Those of `matrix_options` that were given."""

    @staticmethod
    def taken_from(given: dict[str, Any]) -> HypergraphFile:
        """Remove FILE and its options from a command's parameters."""
        keywords = {name: value for name in _KEYWORDS if (value := given.pop(name)) not in (None, False)}
        return HypergraphFile(given.pop("file") or "", given.pop("file_format"), keywords)

    def options(self) -> list[str]:
        """The words that make another command read it in the same way."""
        words = ["--format", self.format] if self.format else []
        for name, value in self.keywords.items():
            words += [f"--{name.replace('_', '-')}", *([] if value is True else [str(value)])]
        return words

    def require_no_options(self, what: str = "not a benchmark folder") -> None:
        if words := self.options():
            raise InputError(f"{words[0]} describes a file, {what}")

    def hyperedges(self) -> Hyperedges:
        """Before normalization."""
        return self._reported(in_time(read_file, self.path, self._options(), 1))

    def _options(self) -> Options:
        context, given = click.get_current_context(), self.keywords.get
        return Options(
            self.format,
            given("transpose", False),
            Lifting(given("lift"), given("lift_from"), given("block_rows")),
            given("length"),
            given("array"),
            uses_puncturing="file" in (context.params.get("punctured") or ()),
            needs_binary=bool(context.params.get("codewords")),
        )

    def _reported(self, found: Reading) -> Hyperedges:
        click.get_current_context().meta[__name__] = found.punctured
        report_matrix(self.path, found.format, found.hyperedges)
        return found.hyperedges

    def hypergraph(self) -> Hypergraph:
        return in_time(collector_paused()(Hypergraph.from_positions), *self.hyperedges())

    def quantum(self, second: str | None) -> CssCode | ErrorModel:
        """With `second`, this file is HX and that one HZ."""
        from ..core.quantum import CssCode
        from ..formats.quantum.reading import read_quantum

        code, format = in_time(read_quantum, self.path, second, self._options(), 1)
        if isinstance(code, CssCode):
            sizes = len(code.hx.elements), len(code.hx.incidence.edges), len(code.hz.incidence.edges)
            figures, nouns = ("qubits", "x_checks", "z_checks"), ("qubit", "X check", "Z check")
        else:
            sizes = len(code.detectors.elements), len(code.detectors.incidence.edges), len(code.observables)
            figures, nouns = ("faults", "detectors", "observables"), ("fault", "detector", "observable")
        report_as_read(self.path, format, dict(zip(figures, sizes)), list(map(counted, sizes, nouns)))
        return code

    def hypergraph_or_formula(self) -> Hypergraph | HornFormula:
        from ..formats.either import read_either

        if isinstance(found := in_time(read_either, self.path, self._options(), 1), Reading):
            return in_time(collector_paused()(Hypergraph.from_positions), *self._reported(found))
        return _reported_formula(self.path, *found)


def files_punctured() -> tuple[Label, ...]:
    """The columns that FILE itself punctures, once it has been read."""
    punctured: tuple[Label, ...] = click.get_current_context().meta.get(__name__, ())
    return punctured


def report_matrix(path: str, format: str, found: Hyperedges) -> None:
    columns, rows = len(found.elements), len(found.rows)
    sides = {"column": np.bincount(found.rows.values, minlength=columns), "row": found.rows.sizes}
    weights = {side: [int(each.min()), int(each.max())] if len(each) else None for side, each in sides.items()}
    words = [counted(columns, "column"), counted(rows, "row")]
    for side, span in weights.items():
        if span:
            words.append(f"{side} weight {span[0]}" + (f" to {span[1]}" if span[0] < span[1] else ""))
    figures = {"columns": columns, "rows": rows} | {f"{side}_weights": span for side, span in weights.items()}
    report_as_read(path, format, figures, words)


def file_options(
    command: Callback, formats: tuple[str, ...] = READ_FORMATS, file: Decorator = file_argument
) -> Callback:
    """Add FILE and its options, and give the command a `HypergraphFile` as its first argument."""

    @wraps(command)
    def with_file(**given: Any) -> int:
        return command(HypergraphFile.taken_from(given), **given)

    return stack(file, format_option(formats), matrix_options)(with_file)


def file_or_formula_options(command: Callback, file: Decorator = file_argument) -> Callback:
    """The same, for a command that also takes a Horn formula."""
    from ..formats.formulas.reading import HORN_FORMATS

    return file_options(command, READ_FORMATS + HORN_FORMATS, file)


def hypergraph_argument(command: Callback) -> Callback:
    """The same, but the first argument is the hypergraph."""

    @wraps(command)
    def with_hypergraph(file: HypergraphFile, **others: Any) -> int:
        return command(file.hypergraph(), **others)

    return file_options(with_hypergraph)


def graph_in(path: str, format: str | None, index: int | None) -> Graph:
    from ..formats.graphs.reading import graph_and_format

    graph, format = in_time(graph_and_format, path, format, index)
    report_as_read(path, format, {"vertices": len(graph.vertices), "edges": len(graph.edges)})
    return graph


def formula_in(path: str, format: str | None) -> HornFormula:
    from ..formats.formulas.reading import horn_and_format

    return _reported_formula(path, *in_time(horn_and_format, path, format))


def _reported_formula(path: str, formula: HornFormula, format: str) -> HornFormula:
    report_as_read(path, format, {"variables": len(formula.variables), "clauses": len(formula.clauses)})
    return formula
