"""The types of a kernel's arguments. Its annotations are its signature, so it can be compiled before it is called.

An argument is an `int`, a `bool`, a contiguous array of one of the types below, or a named tuple of these.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from ctypes import addressof, c_char
from typing import Annotated, Any, NamedTuple, TypeAlias, get_type_hints

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]


class ArrayType(NamedTuple):
    dtype: np.dtype[Any]
    dimensions: int = 1


UInt8s: TypeAlias = Annotated[Array, ArrayType(np.dtype("uint8"))]
Int16s: TypeAlias = Annotated[Array, ArrayType(np.dtype("int16"))]
UInt16s: TypeAlias = Annotated[Array, ArrayType(np.dtype("uint16"))]
Int32s: TypeAlias = Annotated[Array, ArrayType(np.dtype("int32"))]
UInt32s: TypeAlias = Annotated[Array, ArrayType(np.dtype("uint32"))]
Int64s: TypeAlias = Annotated[Array, ArrayType(np.dtype("int64"))]
UInt64s: TypeAlias = Annotated[Array, ArrayType(np.dtype("uint64"))]
BitMatrix: TypeAlias = Annotated[Array, ArrayType(np.dtype("uint64"), 2)]


class TupleType(NamedTuple):
    cls: Any
    fields: dict[str, ArgumentType]


ArgumentType: TypeAlias = "ArrayType | TupleType | None"
"""None stands for an integer of 64 bits, as which a `bool` travels too."""


def signature_of(owner: Callable[..., Any]) -> TupleType:
    """The parameters of a function, or the fields of a named tuple."""
    fields: dict[str, ArgumentType] = {}
    for name, hint in get_type_hints(owner, include_extras=True).items():
        if name == "return":
            continue
        if hint in (int, bool):
            fields[name] = None
        elif hasattr(hint, "__metadata__"):
            fields[name] = hint.__metadata__[0]
        elif hasattr(hint, "_fields"):
            fields[name] = signature_of(hint)
        else:
            raise TypeError(f"{owner.__name__}: a kernel cannot take {name}, whose type is {hint}")
    return TupleType(owner if isinstance(owner, type) else None, fields)


_Empty = c_char * 0


def as_words(values: Sequence[Any], signature: TupleType, words: list[int]) -> list[int]:
    """Append what machine code receives: each integer, and the address and the shape of each array."""
    for value, (name, kind) in zip(values, signature.fields.items(), strict=True):
        if kind is None:
            words.append(value)
        elif isinstance(kind, TupleType):
            as_words(value, kind, words)
        elif (value.dtype, value.ndim) == kind and value.flags.c_contiguous:
            words += addressof(_Empty.from_buffer(value)), *value.shape  # several times as fast as `ctypes.data`
        else:
            raise TypeError(f"{name} must be a contiguous array of {kind.dtype}, with {kind.dimensions} dimensions")
    return words


def as_python(value: Any) -> Any:
    """Memory views share the arrays' memory but yield Python ints, which are faster and never overflow."""
    if isinstance(value, np.ndarray):
        return value.data
    if isinstance(value, tuple):
        return type(value)(*map(as_python, value))
    return value


def enlarged(array: Array, length: int, used: int | None = None) -> Array:
    """The array, if it is this long. Otherwise one that is, and twice as long at least: its used part, then zeros."""
    if length <= len(array):
        return array
    larger, kept = np.zeros(max(length, 2 * len(array)), array.dtype), array[:used]
    larger[: len(kept)] = kept
    return larger
