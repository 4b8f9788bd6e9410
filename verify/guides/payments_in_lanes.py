"""The payments of payments.py for `WIDTH` nodes at once. Each array has a column for each node. It needs Numba.

A *vector* is one row of such an array in 16-bit numbers, which LLVM maps to the machine's own vectors.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

from ..instance import Instance
from ..node import FREE, Problem, members_of
from ..units.bound import ONE_ELEMENT, price_of
from .payments import LARGEST, LARGEST_PAYMENT, TAKEN_PRICE, sweeps_for

WIDTH = 32
_VECTOR = ir.VectorType(ir.IntType(16), WIDTH)


class Ledger(NamedTuple):
    payment: Any
    earner: Any
    """For each hyperedge. In a lone one, the earner is -1."""
    cost: Any
    pulls: Any
    order: Any


def new_columns(rows: int, dtype: type) -> Any:
    """Zeros, placed so that no vector straddles two cache lines."""
    array: Any = np.zeros((rows + 1) * WIDTH, dtype)
    return array[-array.ctypes.data % 64 // array.itemsize :][: rows * WIDTH].reshape(rows, WIDTH)


def new_ledger(instance: Instance) -> Ledger:
    m, (pulls, order) = len(instance.edges), sweeps_for(instance)
    payment, earner, cost = (new_columns(rows, np.int16) for rows in (m, m, instance.n))
    return Ledger(payment, earner, cost, np.array(pulls), np.array(order, np.uint32))


class _VectorType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(f"vector of {__name__}")


register_model(_VectorType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))
_VECTOR_TYPE = _VectorType()


def _pairwise(emit: Callable[[Any, Any, Any], Any]) -> Any:
    def typed(_: Any, first: Any, second: Any) -> Any:
        return _VECTOR_TYPE(first, second), lambda _, builder, __, values: emit(builder, *values)

    return intrinsic(typed)


def _where(builder: Any, comparison: str, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.icmp_signed(comparison, first, second), then, otherwise)


plus = _pairwise(lambda builder, a, b: builder.add(a, b))
minus = _pairwise(lambda builder, a, b: builder.sub(a, b))
least = _pairwise(lambda builder, a, b: _where(builder, "<", a, b, a, b))
greatest = _pairwise(lambda builder, a, b: _where(builder, ">", a, b, a, b))
shifted_right = _pairwise(lambda builder, a, b: builder.ashr(a, b))
both_bits = _pairwise(lambda builder, a, b: builder.and_(a, b))


@intrinsic  # type: ignore[untyped-decorator]
def if_equal(_: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    return then(first, second, then, otherwise), lambda _, builder, __, values: _where(builder, "==", *values)


@intrinsic  # type: ignore[untyped-decorator]
def spread(_: Any, number: Any) -> Any:
    def emit(_: Any, builder: Any, __: Any, values: Any) -> Any:
        index = ir.IntType(32)
        one = builder.insert_element(_VECTOR(None), builder.trunc(values[0], _VECTOR.element), index(0))
        return builder.shuffle_vector(one, one, ir.VectorType(index, WIDTH)(None))

    return _VECTOR_TYPE(types.int64), emit


def _row(context: Any, builder: Any, kind: Any, array: Any, row: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    vector = ir.VectorType(ir.IntType(kind.dtype.bitwidth), WIDTH)
    return builder.gep(builder.bitcast(data, vector.as_pointer()), [row])


@intrinsic  # type: ignore[untyped-decorator]
def _load(_: Any, array: Any, row: Any) -> Any:
    """Wider numbers lose their upper bits."""

    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        return builder.trunc(builder.load(_row(context, builder, array, *values), align=2), _VECTOR)

    return _VECTOR_TYPE(array, types.int64), emit


@intrinsic  # type: ignore[untyped-decorator]
def _store(_: Any, array: Any, row: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, values: Any) -> None:
        builder.store(values[2], _row(context, builder, array, *values[:2]), align=2)

    return types.none(array, types.int64, vector), emit


def load(array: Any, row: int) -> Any:
    _check_row(array, row)
    return _load(array, row)


def store(array: Any, row: int, vector: Any) -> None:
    _check_row(array, row)
    _store(array, row, vector)


def _check_row(array: Any, row: int) -> None:
    """Numba cannot check the raw address of a vector."""
    if not 0 <= row < len(array):
        raise IndexError


def find_payments(problem: Problem, status: Any, hits: Any, ledger: Ledger) -> None:
    """It writes to the ledger alone."""
    for v in range(len(status)):
        price = spread(price_of(problem, problem.weights[v]))
        store(ledger.cost, v, if_equal(load(status, v), spread(FREE), price, spread(TAKEN_PRICE)))
    for edge in range(len(hits)):
        store(ledger.payment, edge, spread(0))
    for sweep, pull in enumerate(ledger.pulls):
        _sweep(problem, hits, ledger, pull, sweep == len(ledger.pulls) - 1)


def _sweep(problem: Problem, hits: Any, ledger: Ledger, pull: int, is_last: bool) -> None:
    zero, one = spread(0), spread(1)
    longest_lead, overshoot_mask = spread(0 if is_last else ONE_ELEMENT), spread(0 if is_last else -1)
    for edge in ledger.order:
        members, before, earner = members_of(problem, edge), load(ledger.payment, edge), load(ledger.earner, edge)
        smallest = second = spread(LARGEST)
        cheapest, place = zero, zero
        for v in members:
            own = plus(load(ledger.cost, v), if_equal(place, earner, minus(zero, before), before))
            store(ledger.cost, v, own)
            second = least(second, greatest(smallest, own))
            smallest = least(smallest, own)
            cheapest, place = if_equal(own, smallest, place, cheapest), plus(place, one)
        need = both_bits(load(hits, edge), spread(1 if problem.is_even else -1))
        gap = minus(second, smallest)
        lead = least(gap, longest_lead)
        if_lone = plus(plus(smallest, spread(pull)), minus(lead, shifted_right(lead, spread(2))))
        if_open = minus(shifted_right(gap, one), spread(pull // 4))
        asked = if_equal(need, one, if_lone, if_equal(need, zero, if_open, zero))
        asked = least(asked, spread(2 * LARGEST_PAYMENT))
        asked = plus(asked, both_bits(shifted_right(minus(asked, before), one), overshoot_mask))
        asked = least(spread(LARGEST_PAYMENT), greatest(zero, asked))
        earner, place = if_equal(need, zero, cheapest, spread(-1)), zero
        for v in members:
            store(ledger.cost, v, minus(load(ledger.cost, v), if_equal(place, earner, minus(zero, asked), asked)))
            place = plus(place, one)
        store(ledger.payment, edge, asked)
        store(ledger.earner, edge, earner)
