"""Compile functions of the checker with Numba, with every index checked, into Numba's own cache.

Nothing of coatom's search takes part: not its compiler, its instructions or its cache.
"""

import hashlib
from array import array
from functools import cache
from pathlib import Path
from threading import Lock
from types import FunctionType
from typing import Any

import numba
import numpy as np
from numba.extending import register_jitable

from ..node import chosen_of, edges_of, members_of, quotas_of
from .threads import in_threads

SETTINGS = {"boundscheck": True, "_nrt": False}
"""Without Numba's runtime, the code can allocate nothing."""
_REGISTERED: set[FunctionType] = set()
_ONE_AT_A_TIME = Lock()

if numba.config.DISABLE_JIT:
    raise ImportError("Numba's compiler is turned off")


@cache
def _stamp() -> str:
    """Numba would not notice that a helper in another file has changed, nor that this folder has another name."""
    sources = [path.read_bytes() for path in sorted(Path(__file__).parents[1].rglob("*.py"))]
    return hashlib.sha256(b"".join([__name__.encode(), *sources])).hexdigest()[:16]


def _register_helpers(function: Any) -> None:
    """Let compiled code call the functions that this one names."""
    for name in function.__code__.co_names:
        helper = function.__globals__.get(name)
        if isinstance(helper, FunctionType) and helper not in _REGISTERED:
            _REGISTERED.add(helper)
            if helper in (members_of, edges_of, quotas_of, chosen_of):  # without its runtime, Numba can return no slice
                register_jitable(inline="always", boundscheck=True, _nrt=True)(helper)
            else:
                register_jitable(forceinline=True, **SETTINGS)(helper)
            _register_helpers(helper)


def compiled(function: Any, *arguments: Any) -> Any:
    """The function as machine code, for arguments of the same types as these."""
    with _ONE_AT_A_TIME:
        return _machine_code(function, tuple(map(numba.typeof, arguments)))


@cache
def _machine_code(function: Any, signature: tuple[Any, ...]) -> Any:
    _register_helpers(function)
    function.__qualname__ = f"{function.__name__}_{_stamp()}"  # which names the files of the cache
    try:
        return numba.njit(signature, nogil=True, cache=True, **SETTINGS)(function)
    except Exception:  # the cache is damaged, or cannot be written
        return numba.njit(signature, nogil=True, **SETTINGS)(function)


def shared(value: Any) -> Any:
    """With each array seen as one of NumPy, in the same memory."""
    if isinstance(value, array):
        return np.frombuffer(value, value.typecode)
    if isinstance(value, tuple):
        return type(value)(*map(shared, value))
    return value


def run_compiled(function: Any, *arguments: Any) -> Any:
    """As `function(*arguments)`."""
    arguments = tuple(map(shared, arguments))
    [result] = in_threads(lambda _: compiled(function, *arguments)(*arguments), 1)
    return result
