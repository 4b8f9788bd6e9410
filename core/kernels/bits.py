"""Operations on unsigned 64-bit words, which compile to single instructions.

Kernels use these instead of arithmetic on words, since Numba turns a mix of signed and unsigned into a float.
"""

import numpy as np

from .arrays import Array
from .helpers import inline, instruction


def _flag(value: bool) -> object:
    from llvmlite import ir

    return ir.Constant(ir.IntType(1), value)


@instruction("int64", lambda builder, word: builder.ctpop(word))
def popcount(word: int) -> int:
    return word.bit_count()


@instruction("int64", lambda builder, word: builder.cttz(word, _flag(True)))
def lowest(word: int) -> int:
    """The position of the lowest set bit of a nonzero word."""
    return (word & -word).bit_length() - 1


@instruction("uint64", lambda builder, word: builder.and_(word, builder.sub(word, word.type(1))))
def without_lowest(word: int) -> int:
    return word & (word - 1)


@instruction("uint64", lambda builder, word: builder.shl(word.type(1), builder.and_(word, word.type(63))))
def bit(position: int) -> int:
    """The word that holds only the bit at this position, modulo 64."""
    return 1 << (position & 63)


@instruction("uint64", lambda builder, word: word)
def unsigned(value: int) -> int:
    """The same nonnegative number. As an index it needs no test for a negative value."""
    return value


@inline
def write_positions(word: int, first: int, output: Array, filled: int) -> int:
    """Append `first` plus the position of each set bit, ascending, to output[:filled]. Returns the new length."""
    while word:
        output[unsigned(filled)], word = first + lowest(word), without_lowest(word)
        filled += 1
    return filled


def words_for(bits: int) -> int:
    return max(1, (bits + 63) // 64)


def bit_rows(row: Array, column: Array, rows: int, bits: int) -> Array:
    """A matrix of words in which bit column[i] of row[i] is set. No pair comes twice."""
    words = words_for(bits)
    matrix = np.zeros(rows * words, np.uint64)
    np.add.at(matrix, row.astype(np.intp) * words + (column >> 6), np.uint64(1) << (column & 63).astype(np.uint64))
    return matrix.reshape(rows, words)


def first_bits(bits: int) -> Array:
    """The row of words in which this many bits are set."""
    return bit_rows(np.zeros(bits), np.arange(bits), 1, bits).ravel()
