"""The kinds of set that a claim can be about. Every set of every kind is a nonempty stopping set."""

from typing import NamedTuple


class Kind(NamedTuple):
    name: str
    is_minimal: bool
    """Whether a set may hold no smaller nonempty stopping set."""
    is_even: bool
    """Whether a set must meet each hyperedge an even number of times. Otherwise any number but one will do."""
    noun: str
    short_noun: str = "stopping set"
    distance_name: str = "stopping distance"


MINIMAL = Kind("minimal", True, False, "minimal stopping set")
ALL = Kind("all", False, False, "nonempty stopping set")
CODEWORDS = Kind("codewords", False, True, "nonzero codeword", "codeword", "minimum distance")
KINDS = {kind.name: kind for kind in (MINIMAL, ALL, CODEWORDS)}
