"""Machine code on disk: finding it, and calling it without Numba.

A file holds a SHA-256 and one object file, whose function `coatom_entry` takes the words of `as_words`. Its name is a
digest of all that the code depends on. Nothing here is fatal: a file that is missing or damaged is made again, and
code that cannot be stored still reaches the process that asked for it.
"""

from __future__ import annotations

import ctypes
import hashlib
import os
import sys
from array import array
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from types import FunctionType
from typing import Any

from .arrays import as_words, signature_of

ENTRY = "coatom_entry"
Code = Callable[..., Any]


def folders() -> list[Path]:
    """Where the cache may be. Code is read from any of them, and written to the first that takes it."""
    if named := os.environ.get("COATOM_CACHE_DIR"):
        return [Path(named)]
    if named := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(named, "coatom")]
    users = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return [Path(__file__).with_name("__pycache__"), Path(users, "coatom")]


@cache
def target_machine_settings() -> dict[str, str]:
    """The machine to compile for: this one, unless Numba's variables name another processor or other features."""
    import llvmlite.binding as llvm

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    llvm.initialize_native_asmparser()
    name, features = os.environ.get("NUMBA_CPU_NAME"), os.environ.get("NUMBA_CPU_FEATURES")
    if features is None:
        features = "" if name else llvm.get_host_cpu_features().flatten()
    triple = llvm.get_process_triple()
    if os.environ.get("NUMBA_ENABLE_AVX", "").strip() == "0" and llvm.Target.from_triple(triple).name.startswith("x86"):
        features = ",".join(filter(None, (features, "-avx")))  # and so all that builds on it
    return {"triple": triple, "cpu": name or llvm.get_host_cpu_name(), "features": features}


def target_machine() -> Any:
    import llvmlite.binding as llvm

    settings = dict(target_machine_settings())
    target = llvm.Target.from_triple(settings.pop("triple"))
    relocation = "static" if target.name.startswith("x86") else "pic" if target.name.startswith("ppc") else "default"
    return target.create_target_machine(**settings, opt=3, reloc=relocation, codemodel="jitdefault", jit=True)


@cache
def _source_digest(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def source_key(kernel: Code) -> str:
    """A digest of the files that define the kernel and its helpers, the constants that they name, and its types."""
    parts = {repr(signature_of(kernel))}
    seen, pending = {kernel}, [kernel]
    while pending:
        function = pending.pop()
        parts.add(_source_digest(function.__code__.co_filename))
        for name in function.__code__.co_names:
            value = function.__globals__.get(name)
            if isinstance(value, int | float):
                parts.add(f"{name}={value}")
            elif isinstance(value, FunctionType) and value not in seen:
                seen.add(value)
                pending.append(value)
    return hashlib.sha256("\0".join(sorted(parts)).encode()).hexdigest()[:16]


def file_name(kernel: Code, is_checked: bool) -> str:
    import llvmlite

    numba = find_spec("numba")
    tools = [Path(__file__).with_name(name) for name in ("addressed.py", "arrays.py", "cache.py", "compiler.py")]
    tools += Path(numba.origin).parent.glob("_version.py") if numba and numba.origin else ()
    context = target_machine_settings(), llvmlite.__version__, sys.implementation.cache_tag, sys.platform, is_checked
    key = repr((source_key(kernel), [_source_digest(str(path)) for path in tools], context))
    return f"{kernel.__name__}-{hashlib.sha256(key.encode()).hexdigest()[:24]}.kernel"


def sealed(code: bytes) -> bytes:
    return hashlib.sha256(code).digest() + code


def is_whole(content: bytes) -> bool:
    return content == sealed(content[32:])


def read(name: str) -> bytes | None:
    """The content of the cache's file of this name, if it is whole."""
    for folder in folders():
        with suppress(OSError):
            if is_whole(content := (folder / name).read_bytes()):
                return content
    return None


def load(kernel: Code, is_checked: bool) -> Code | None:
    with suppress(ImportError, OSError, RuntimeError):
        if content := read(file_name(kernel, is_checked)):
            return linked(kernel, content)
    return None


def linked(kernel: Code, content: bytes) -> Code:
    import llvmlite.binding as llvm

    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
    engine.add_object_file(llvm.ObjectFileRef.from_data(content[32:]))
    engine.finalize_object()
    if not (address := engine.get_function_address(ENTRY)):
        raise RuntimeError("the object file has no entry")
    engine.detach()  # the code must outlive this module's objects, since a thread may run it while Python shuts down
    entry, signature = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p)(address), signature_of(kernel)

    def call(*arguments: Any) -> int:
        words = array("q", as_words(arguments, signature, [0]))  # the first word receives the result
        if entry((start := words.buffer_info()[0]) + words.itemsize, start):
            raise IndexError(f"the kernel {kernel.__name__} used an index out of bounds")
        return words[0]

    return call
