"""Coatoms of hypergraph Horn functions, that is, minimal stopping sets.

>>> import coatom
>>> h = coatom.Hypergraph([[1, 2, 3], [3, 4]])
>>> coatom.minimum(h).stopping_set
frozenset({1, 2})
"""

from importlib import import_module

TYPE_CHECKING = False  # importing `typing` would delay the command's taking over of Ctrl-C

if TYPE_CHECKING:
    from .benchmarking.adopting import generate_from
    from .benchmarking.folder import verify_benchmark
    from .benchmarking.generating import generate
    from .benchmarking.submission import generate_submission
    from .certifying import verify_certificate
    from .converting import write
    from .core.errors import CoatomError, EngineError, InputError, InputWarning, OutputError, Undecided
    from .core.graph import Graph
    from .core.horn import HornFormula
    from .core.hypergraph import Hypergraph
    from .core.quantum import CssCode, ErrorModel
    from .core.results import Interrupted, Result
    from .crosschecking.entry import crosscheck
    from .crosschecking.hunt import Counterexample, find_counterexample
    from .crosschecking.judging import Fault
    from .crosschecking.program import Timing
    from .crosschecking.report import CrossCheck, Trial
    from .enumeration import Enumeration
    from .exporting import export
    from .extending import Extender
    from .formats.formulas.reading import read_horn
    from .formats.graphs.reading import read_graph
    from .formats.hypergraphs.reading import read
    from .graphs import cycles
    from .horn import maximal_models
    from .listing import minimal_stopping_sets, spectrum
    from .pictures.drawing import draw_set, error_floor, plot_spectrum
    from .quantum import quantum_distance, read_quantum
    from .reductions.codes.named import code
    from .reductions.hamiltonian import triangle_expansion
    from .reductions.horn import compile_horn
    from .reductions.kss import kss_chain, kss_formula
    from .reductions.lattice import embed_closure_system, embed_lattice
    from .reductions.protocol import Reduction
    from .reductions.regular import linear_regular
    from .reductions.split import split
    from .reductions.transversal import embed_transversals
    from .reductions.uniform import three_uniform
    from .simulating import ErrorRates, simulate
    from .tasks import check, extend, find, minimum, omitted
    from .transversals import minimal_transversals
    from .trapping import trapping_sets
    from .verdict import Verdict

_NAMES_OF_MODULE = {
    ".benchmarking.folder": "verify_benchmark",
    ".benchmarking.adopting": "generate_from",
    ".benchmarking.submission": "generate_submission",
    ".benchmarking.generating": "generate",
    ".certifying": "verify_certificate",
    ".verdict": "Verdict",
    ".trapping": "trapping_sets",
    ".quantum": "quantum_distance read_quantum",
    ".core.quantum": "CssCode ErrorModel",
    ".converting": "write",
    ".core.errors": "CoatomError EngineError InputError InputWarning OutputError Undecided",
    ".formats.hypergraphs.reading": "read",
    ".formats.formulas.reading": "read_horn",
    ".formats.graphs.reading": "read_graph",
    ".core.graph": "Graph",
    ".core.horn": "HornFormula",
    ".core.hypergraph": "Hypergraph",
    ".core.results": "Interrupted Result",
    ".crosschecking.report": "CrossCheck Trial",
    ".crosschecking.entry": "crosscheck",
    ".crosschecking.hunt": "Counterexample find_counterexample",
    ".crosschecking.judging": "Fault",
    ".crosschecking.program": "Timing",
    ".enumeration": "Enumeration",
    ".exporting": "export",
    ".extending": "Extender",
    ".graphs": "cycles",
    ".horn": "maximal_models",
    ".listing": "minimal_stopping_sets spectrum",
    ".pictures.drawing": "draw_set error_floor plot_spectrum",
    ".reductions.codes.named": "code",
    ".reductions.hamiltonian": "triangle_expansion",
    ".reductions.horn": "compile_horn",
    ".reductions.kss": "kss_chain kss_formula",
    ".reductions.lattice": "embed_closure_system embed_lattice",
    ".reductions.protocol": "Reduction",
    ".reductions.regular": "linear_regular",
    ".reductions.split": "split",
    ".reductions.transversal": "embed_transversals",
    ".reductions.uniform": "three_uniform",
    ".simulating": "ErrorRates simulate",
    ".tasks": "check extend find minimum omitted",
    ".transversals": "minimal_transversals",
}
"""A module is imported when one of its names is first used, so a program loads only what it needs."""

__all__ = [
    "CoatomError",
    "Counterexample",
    "CrossCheck",
    "CssCode",
    "EngineError",
    "Enumeration",
    "ErrorModel",
    "ErrorRates",
    "Extender",
    "Fault",
    "Graph",
    "HornFormula",
    "Hypergraph",
    "InputError",
    "InputWarning",
    "Interrupted",
    "OutputError",
    "Reduction",
    "Result",
    "Timing",
    "Trial",
    "Undecided",
    "Verdict",
    "check",
    "code",
    "compile_horn",
    "crosscheck",
    "cycles",
    "draw_set",
    "embed_closure_system",
    "embed_lattice",
    "embed_transversals",
    "error_floor",
    "export",
    "extend",
    "find",
    "find_counterexample",
    "generate",
    "generate_from",
    "generate_submission",
    "kss_chain",
    "kss_formula",
    "linear_regular",
    "maximal_models",
    "minimal_stopping_sets",
    "minimal_transversals",
    "minimum",
    "omitted",
    "plot_spectrum",
    "quantum_distance",
    "read",
    "read_graph",
    "read_horn",
    "read_quantum",
    "simulate",
    "spectrum",
    "split",
    "three_uniform",
    "trapping_sets",
    "triangle_expansion",
    "verify_benchmark",
    "verify_certificate",
    "write",
]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


__version__: str
"""The release, as `coatom --version` prints it."""

if not TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version(__name__)
        for module, names in _NAMES_OF_MODULE.items():
            if name in names.split():
                return globals().setdefault(name, getattr(import_module(module, __name__), name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
