"""Clauses for "the weights of the true classes add up to K at most"."""

from collections import deque
from collections.abc import Sequence
from itertools import pairwise, product

from .cnf import Cnf

MOST_UNARY_CLAUSES = 1_000_000


def add_size_limit(cnf: Cnf, weights: Sequence[int], max_size: int) -> None:
    if max_size >= sum(weights):
        return
    cnf.note(f"the set has {max_size} elements at most")
    if sum(weights) * max_size <= MOST_UNARY_CLAUSES:
        more_than = totalizer(cnf, weights, max(2 * max_size, 8))
        cnf.add([-more_than[max_size]])
        return
    bits = adder(cnf, weights)
    guard = cnf.new_variable("the size limit holds")
    for place, bit in enumerate(bits):
        if not _has_bit(max_size, place):  # the sum may exceed K in this bit only if it is below K in a higher one
            higher = [-bits[above] for above in range(place + 1, len(bits)) if _has_bit(max_size, above)]
            cnf.add([-guard, -bit, *higher])
    cnf.add([guard])


def _has_bit(number: int, place: int) -> bool:
    return (number >> place) % 2 == 1


def totalizer(cnf: Cnf, weights: Sequence[int], longest: int) -> list[int]:
    """Variables of which number i, from 0, is true whenever the sum exceeds i."""
    counters = deque([v + 1] * min(weight, longest) for v, weight in enumerate(weights))
    while len(counters) > 1:
        left, right = counters.popleft(), counters.popleft()
        meaning = f"the counters that begin with {left[0]} and {right[0]} together exceed"
        both = [cnf.new_variable(f"{meaning} {i}") for i in range(min(len(left) + len(right), longest))]
        for i in range(len(left) + 1):
            for j in range(min(len(right), len(both) - i) + 1):
                premises = ([left[i - 1]] if i else []) + ([right[j - 1]] if j else [])
                if premises:
                    cnf.add([*(-premise for premise in premises), both[i + j - 1]])
        counters.append(both)
    return counters[0]


def adder(cnf: Cnf, weights: Sequence[int]) -> list[int]:
    """The bits of the sum, lowest first."""
    columns = [
        deque(v + 1 for v, weight in enumerate(weights) if _has_bit(weight, place))
        for place in range(sum(weights).bit_length() + 1)
    ]
    zero = cnf.new_variable("a bit that is zero")
    cnf.add([-zero])
    for column, next_column in pairwise(columns):
        while len(column) > 1:
            inputs = [column.popleft() for _ in range(min(3, len(column)))]
            low = cnf.new_variable(f"the low bit of the sum of {inputs}")
            carry = cnf.new_variable(f"the carry of the sum of {inputs}")
            for values in product((0, 1), repeat=len(inputs)):
                differs = [-variable if value else variable for variable, value in zip(inputs, values)]
                cnf.add([*differs, low if sum(values) % 2 else -low])
                cnf.add([*differs, carry if sum(values) > 1 else -carry])
            column.append(low)
            next_column.append(carry)
    return [column[0] if column else zero for column in columns[:-1]]
