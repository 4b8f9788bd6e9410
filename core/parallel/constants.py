"""The large objects that every task of a job holds, such as a matrix's tables. A worker gets them once, and keeps them.

A pickled task only refers to them. They are known by their digest, so a worker cannot take another job's for them.
"""

from __future__ import annotations

import hashlib
import io
import pickle
import threading
from typing import Any

PROTOCOL = 4
"""5 would keep the arrays' read-only flags."""
MOST_KEPT = 4
"""The jobs whose constants a worker keeps."""

_kept: dict[str, tuple[object, ...]] = {}
_keeping = threading.Lock()


class Constants:
    """The sender's side."""

    def __init__(self, objects: tuple[object, ...]) -> None:
        self._objects, self._places = objects, {id(each): place for place, each in enumerate(objects)}
        self.pickled = pickle.dumps(objects, PROTOCOL)
        self.digest = hashlib.sha256(self.pickled).hexdigest()
        self.holders: set[str] = set()
        """The workers that are known to have them."""

    def are(self, objects: tuple[object, ...]) -> bool:
        return list(map(id, objects)) == list(map(id, self._objects))

    def pickled_without(self, value: object) -> bytes:
        places, stream = self._places, io.BytesIO()

        class Referring(pickle.Pickler):
            def persistent_id(self, each: object) -> int | None:
                return places.get(id(each))

        Referring(stream, PROTOCOL).dump(value)
        return stream.getvalue()


def kept(digest: str, pickled: bytes | None) -> tuple[object, ...] | None:
    """On a worker: the constants with this digest. None if they are neither kept nor sent along."""
    with _keeping:
        objects = _kept.pop(digest, None)
        if objects is None and pickled is not None:
            objects = pickle.loads(pickled)
        if objects is not None:
            _kept[digest] = objects
        if len(_kept) > MOST_KEPT:
            del _kept[next(iter(_kept))]
        return objects


def unpickled_with(objects: tuple[object, ...], pickled: bytes) -> Any:
    class Resolving(pickle.Unpickler):
        def persistent_load(self, place: int) -> object:
            return objects[place]

    return Resolving(io.BytesIO(pickled)).load()
