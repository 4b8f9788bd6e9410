"""Arithmetic on `WIDTH` numbers of 16 bits at once, each in its own *lane*. Sums stop at the ends of the range.

Compiled, a `Lanes` is one of LLVM's vectors, which becomes one AVX-512 register, two of AVX2, or four of SSE2 or NEON.
Interpreted, it is a NumPy array. An array of lanes is flat: entry i of lane k is at `i * WIDTH + k`.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from .arrays import Array, Int16s
from .bits import unsigned
from .helpers import inline, instruction

WIDTH = 32
LARGEST = (1 << 15) - 1

Lanes: TypeAlias = Array


def new_lanes(entries: int) -> Int16s:
    """Zeros, placed so that no entry straddles two cache lines."""
    array = np.zeros((entries + 1) * WIDTH, np.int16)
    return array[-array.ctypes.data % (2 * WIDTH) // 2 :][: entries * WIDTH]


def vector_type() -> Any:
    from llvmlite import ir

    return ir.VectorType(ir.IntType(16), WIDTH)


def _intrinsic(name: str) -> Callable[..., Any]:
    def emit(builder: Any, first: Any, second: Any) -> Any:
        from llvmlite import ir

        full_name, signature = f"llvm.{name}.v{WIDTH}i16", ir.FunctionType(first.type, [first.type] * 2)
        function = builder.module.globals.get(full_name) or ir.Function(builder.module, signature, full_name)
        return builder.call(function, [first, second])

    return emit


def _emit_spread(builder: Any, word: Any) -> Any:
    from llvmlite import ir

    kind, index = vector_type(), ir.IntType(32)
    one = builder.insert_element(kind(None), builder.trunc(word, kind.element), index(0))
    return builder.shuffle_vector(one, one, ir.VectorType(index, WIDTH)(None))


def _address(builder: Any, data: Any, start: Any) -> Any:
    return builder.bitcast(builder.gep(data, [start], True), vector_type().as_pointer())


@instruction("lanes", _emit_spread)
def spread(value: int) -> Lanes:
    """This number in every lane."""
    return np.full(WIDTH, value, np.int32)


@instruction("lanes", _intrinsic("sadd.sat"))
def plus(first: Lanes, second: Lanes) -> Lanes:
    return least(greatest(first + second, _LOWEST), _HIGHEST)


@instruction("lanes", _intrinsic("ssub.sat"))
def minus(first: Lanes, second: Lanes) -> Lanes:
    return plus(first, -second)


@instruction("lanes", _intrinsic("smin"))
def least(first: Lanes, second: Lanes) -> Lanes:
    result: Lanes = np.minimum(first, second)
    return result


@instruction("lanes", _intrinsic("smax"))
def greatest(first: Lanes, second: Lanes) -> Lanes:
    result: Lanes = np.maximum(first, second)
    return result


@instruction("lanes", lambda builder, first, second: builder.mul(first, second))
def product(first: Lanes, second: Lanes) -> Lanes:
    """Unlike a sum, it wraps round at the ends of the range."""
    return (first * second).astype(np.int16).astype(np.int32)


@instruction("lanes", lambda builder, lanes, bits: builder.ashr(lanes, _emit_spread(builder, bits)))
def halved(lanes: Lanes, times: int) -> Lanes:
    """Rounded down."""
    return lanes >> times


@instruction("lanes", lambda builder, a, b, then, other: builder.select(builder.icmp_signed("==", a, b), then, other))
def if_equal(first: Lanes, second: Lanes, then: Lanes, otherwise: Lanes) -> Lanes:
    return np.where(first == second, then, otherwise)


@instruction("lanes", lambda builder, data, start: builder.load(_address(builder, data, start), align=2))
def _load(array: Int16s, start: int) -> Lanes:
    return np.array(array[start : start + WIDTH], np.int32)


@instruction("none", lambda builder, data, start, lanes: builder.store(lanes, _address(builder, data, start), align=2))
def _store(array: Int16s, start: int, lanes: Lanes) -> None:
    array[start : start + WIDTH] = lanes.astype(np.int16)


@inline
def load(array: Int16s, entry: int) -> Lanes:
    _ = array[unsigned(entry * WIDTH + WIDTH - 1)]  # only for the build with bounds checks
    return _load(array, entry * WIDTH)


@inline
def store(array: Int16s, entry: int, lanes: Lanes) -> None:
    _ = array[unsigned(entry * WIDTH + WIDTH - 1)]
    _store(array, entry * WIDTH, lanes)


_LOWEST, _HIGHEST = spread(-LARGEST - 1), spread(LARGEST)
