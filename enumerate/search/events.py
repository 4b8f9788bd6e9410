"""What a search reports as it goes."""

from collections.abc import Callable, Generator
from typing import NamedTuple

from ...core.batch import Batch


class PassBegan(NamedTuple):
    """A pass that a checkpoint left half done does not begin again."""

    size: int
    nodes_so_far: Callable[[], int]


class Found(NamedTuple):
    """One set of each orbit."""

    sets: Batch


class FindersPaused(NamedTuple):
    """The finders of small sets may have changed the bounds."""


class PassEnded(NamedTuple):
    complete_up_to: int


Event = PassBegan | Found | FindersPaused | PassEnded
Events = Generator[Event, None, None]
