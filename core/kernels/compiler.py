"""Compile a kernel: in a process of its own to an object file for the cache, or in this process by Numba's usual way.

Numba would optimize each helper, and again each function that calls it. In the child it only translates them, and LLVM
then optimizes the whole kernel once, which takes a fraction of the time.
"""

from __future__ import annotations

import gc
import inspect
import logging
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cache as once
from importlib import import_module
from types import FunctionType
from typing import Any

from . import cache
from .arrays import ArgumentType, TupleType, signature_of
from .helpers import HELPERS, INSTRUCTIONS

C_LIBRARY = {"memcpy", "memmove", "memset"}
"""All that an object file may call. The loader would end the process on a symbol that it cannot find."""

_START_COMPILER = f"import sys; sys.path[:] = sys.argv[5:]; from {__package__}.compiler import main; main()"
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_WITHOUT_WRAPPERS = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
_registered: set[Any] = set()
_registering = threading.Lock()


def start_compiling(kernel: cache.Code, is_checked: bool) -> Callable[[], cache.Code | None]:
    """Start a compiler, and return a function that waits for its code and never raises.

    The compiler is in a session of its own, so that neither Ctrl-C nor a time limit wastes its work.
    """
    child, name = None, ""
    with suppress(ImportError, OSError, RuntimeError, TypeError):
        name = cache.file_name(kernel, is_checked)
        request = kernel.__module__, kernel.__name__, name, "checked" * is_checked
        child = subprocess.Popen(
            [sys.executable, "-c", _START_COMPILER, *request, *map(str, sys.path)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def finish() -> cache.Code | None:
        with suppress(Exception):
            if child and cache.is_whole(content := child.communicate()[0]):
                if cache.read(name) is None:
                    cause = f"compiled code cannot be stored in {cache.folders()[-1]}, so each run compiles again"
                    logging.getLogger("coatom").info("%s; set COATOM_CACHE_DIR to a writable folder", cause)
                return cache.linked(kernel, content)
        try:
            return in_this_process(kernel, is_checked)
        except Exception as error:
            cause = f"the kernel {kernel.__name__} cannot be compiled, so it runs a hundred times slower"
            logging.getLogger("coatom").warning("%s: %s", cause, str(error).strip().partition("\n")[0])
            return None

    return finish


def main() -> None:
    """The child. It writes the file to the cache first, since nobody may be left to read its standard output."""
    module, function, name, checked = sys.argv[1:5]
    for variable in [each for each in os.environ if each.startswith("NUMBA_")]:
        if variable not in ("NUMBA_CACHE_DIR", "NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES", "NUMBA_ENABLE_AVX"):
            del os.environ[variable]
    os.environ |= {"NUMBA_OPT": "0", "NUMBA_DISABLE_INTEL_SVML": "1", "NUMBA_BOUNDSCHECK": "1" if checked else "0"}
    sys.modules["scipy"] = None  # type: ignore[assignment]  # Numba would load it, only for linear algebra
    kernel = getattr(import_module(module), function).function
    if cache.file_name(kernel, bool(checked)) != name:
        sys.exit("the source has changed since the parent read it")
    with ExitStack() as locks:
        _wait_for_other_compilers(name, locks)
        if (content := cache.read(name)) is None:
            _store(name, content := cache.sealed(_object_file(kernel)))
    sys.stdout.buffer.write(content)
    sys.stdout.buffer.flush()
    os._exit(0)  # Numba takes long to shut down


def _wait_for_other_compilers(name: str, locks: ExitStack) -> None:
    """Many processes may miss the same kernel at once. Only the first then compiles it."""
    for folder in cache.folders():
        with suppress(ImportError, OSError):
            import fcntl

            folder.mkdir(parents=True, exist_ok=True)
            fcntl.flock(locks.enter_context((folder / f"{name}.lock").open("wb")), fcntl.LOCK_EX)
            locks.enter_context(suppress(OSError))
            locks.callback((folder / f"{name}.lock").unlink)
            return


def _store(name: str, content: bytes) -> None:
    from ..errors import InputError
    from ..files.atomic import atomic_output

    for folder in cache.folders():
        with suppress(InputError, OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with atomic_output(folder / name, binary=True) as file:
                file.write(content)
            return


def in_this_process(kernel: cache.Code, is_checked: bool) -> cache.Code:
    """The fallback: Numba's dispatcher, with Numba's own cache if that works."""
    import numba

    if numba.config.DISABLE_JIT:
        raise RuntimeError("NUMBA_DISABLE_JIT is set")
    _register_helpers()
    # Numba's cache is keyed by name and watches only the kernel's own file, so the name carries the rest.
    twin = FunctionType(kernel.__code__, kernel.__globals__)
    twin.__qualname__ = f"{twin.__name__}_{cache.source_key(kernel)}"
    types = tuple(map(_numba_type, signature_of(kernel).fields.values()))
    compiled: cache.Code
    try:
        compiled = numba.njit(types, cache=not is_checked, nogil=True, boundscheck=is_checked, **_OPTIONS)(twin)
    except Exception:
        compiled = numba.njit(types, nogil=True, boundscheck=is_checked, **_OPTIONS)(twin)
    return lambda *arguments: compiled(*map(_without_bools, arguments))


def _without_bools(value: Any) -> Any:
    if isinstance(value, tuple):
        return type(value)(*map(_without_bools, value))
    return value if hasattr(value, "flat") and value.ndim else int(value)


@once
def _lanes_type() -> Any:
    from numba import types
    from numba.extending import models, register_model

    from .lanes import vector_type

    class LanesType(types.Type):  # type: ignore[misc]
        pass

    register_model(LanesType)(lambda manager, owner: models.PrimitiveModel(manager, owner, vector_type()))
    return LanesType("lanes")


def _register_instruction(function: Any, result: str, emit: Any) -> None:
    from numba import types
    from numba.extending import lower_builtin, type_callable

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def passed(kind: Any, value: Any) -> Any:
            if isinstance(kind, types.Array):
                return context.make_array(kind)(context, builder, value).data
            return context.cast(builder, value, kind, types.uint64) if isinstance(kind, types.Integer) else value

        emitted = emit(builder, *map(passed, signature.args, arguments))
        return context.get_dummy_value() if result == "none" else emitted

    def typer(*_: Any) -> Any:
        return _lanes_type() if result == "lanes" else getattr(types, result)

    typer.pysig = inspect.signature(function)  # type: ignore[attr-defined]
    type_callable(function)(lambda _: typer)
    lower_builtin(function, types.VarArg(types.Any))(lower)


def _register_helpers() -> None:
    from numba.extending import register_jitable

    with _registering:
        for function in set(HELPERS) - _registered:
            register_jitable(forceinline=True, **_OPTIONS, **_WITHOUT_WRAPPERS)(function)
        for function, result, emit in INSTRUCTIONS:
            if function not in _registered:
                _register_instruction(function, result, emit)
        _registered.update(HELPERS, (function for function, _, _ in INSTRUCTIONS))


def _numba_type(kind: ArgumentType) -> Any:
    from numba import from_dtype, types

    if isinstance(kind, TupleType):
        return types.BaseTuple.from_types(list(map(_numba_type, kind.fields.values())), kind.cls)
    return types.int64 if kind is None else types.Array(from_dtype(kind.dtype), kind.dimensions, "C")


def _only_translate() -> None:
    """Keep Numba from making machine code that this process never runs.

    That replaces private methods. A Numba that lacks any of them is left as it is, and only takes longer.
    """
    gc.disable()
    with suppress(ImportError, AttributeError):
        from numba.core.codegen import JITCodeLibrary
        from numba.core.cpu import CPUContext

        replacements = {
            (JITCodeLibrary, "_optimize_final_module"): lambda _: None,
            (JITCodeLibrary, "_finalize_specific"): lambda _: None,
            (CPUContext, "get_executable"): lambda _, library, *__: library.finalize() or [].append,  # any new built-in
        }
        if all(hasattr(owner, name) for owner, name in replacements):
            for (owner, name), replacement in replacements.items():
                setattr(owner, name, replacement)


def _object_file(kernel: cache.Code) -> bytes:
    import llvmlite.binding as llvm
    import numba

    from .addressed import addressed_type, entry

    _only_translate()
    _register_helpers()
    types = tuple(map(addressed_type, signature_of(kernel).fields.values()))
    dispatcher = numba.njit(types, forceinline=True, **_OPTIONS, **_WITHOUT_WRAPPERS)(kernel)
    module = llvm.parse_assembly(dispatcher.inspect_llvm(types))
    module.link_in(llvm.parse_assembly(entry(cache.ENTRY, dispatcher.overloads[types], signature_of(kernel))))
    for symbol in (*module.functions, *module.global_variables):
        if not symbol.is_declaration and symbol.name != cache.ENTRY:
            symbol.linkage = "internal"
    machine, options = cache.target_machine(), llvm.create_pipeline_tuning_options(speed_level=3)
    options.loop_vectorization, options.slp_vectorization = True, False
    passes = llvm.create_pass_builder(machine, options)
    passes.getModulePassManager().run(module, passes)
    needed = {each.name for each in (*module.functions, *module.global_variables) if each.is_declaration}
    if missing := {name for name in needed - C_LIBRARY if not name.startswith("llvm.")}:
        raise RuntimeError(f"the kernel needs Numba's runtime: {missing}")
    return bytes(machine.emit_object(module))
