"""The three tasks as files for other solvers: one module a format, and `encoding` for what they all say."""

from __future__ import annotations

import os

from ...core.errors import InputError
from ...core.files.origin import FilePath, name_of
from .asp import Asp, facts, general_encoding, whole_program
from .cnf import Cnf
from .cpsat_binary import CpSatBinary
from .cpsat_text import CpSatText
from .lp import Lp
from .opb import Opb
from .qdimacs import Qdimacs
from .syntax import Syntax
from .wcnf import Wcnf

SYNTAXES: dict[str, Syntax | Asp] = {
    "cnf": Cnf(),
    "wcnf": Wcnf(),
    "qdimacs": Qdimacs(),
    "opb": Opb(),
    "lp": Lp(),
    "pb": CpSatBinary(),
    "pbtxt": CpSatText(),
    "asp": Asp(whole_program),
    "asp-encoding": Asp(general_encoding),
    "asp-facts": Asp(facts),
}
"""By name, which is also the extension."""


def syntax_named(name: str) -> Syntax | Asp:
    if not isinstance(name, str) or name not in SYNTAXES:
        raise InputError(f"there is no export format {name!r}; choose one of {', '.join(SYNTAXES)}")
    return SYNTAXES[name]


def syntax_of(path: FilePath) -> Syntax | Asp:
    name = name_of(path)
    extension = os.path.splitext(os.fsdecode(path))[1][1:].lower()
    if extension not in SYNTAXES:
        raise InputError(f"the extension names no export format; use one of {', '.join(SYNTAXES)}, or --to", name)
    return SYNTAXES[extension]
