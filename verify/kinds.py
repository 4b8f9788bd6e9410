"""The kinds of set that a claim can be about. Every set of every kind is a nonempty stopping set.

A trapping set is one of the instance with its slack columns (trapping.py). The sets of the kind `logical` are the
lightest logical operators (logical.py). Both must also keep the instance's quotas.
"""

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
    is_connected: bool = False
    """Whether a set must be connected through the hyperedges that its members share."""
    holds_no_codeword: bool = False
    """Whether a set may hold no smaller nonzero codeword."""


MINIMAL = Kind("minimal", True, False, "minimal stopping set")
ALL = Kind("all", False, False, "nonempty stopping set")
CODEWORDS = Kind("codewords", False, True, "nonzero codeword", "codeword", "minimum distance")
LOGICAL = Kind("logical", False, True, "logical operator", "logical operator", "distance", holds_no_codeword=True)
TRAPPING = {
    name: Kind(name, False, True, f"{name} trapping set", is_connected=True)
    for name in ("connected", "elementary", "leafless", "absorbing", "fully-absorbing")
}
KINDS = {kind.name: kind for kind in (MINIMAL, ALL, CODEWORDS, LOGICAL)} | TRAPPING
