"""The checkpoint file: one JSON object, replaced atomically, and bound to an instance and a question."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ....core.errors import InputError
from ....core.files.atomic import atomic_output, lock_path, proof_path, write_failure
from ....core.files.locks import LockFile
from ....core.files.origin import FilePath, name_of
from .stored import json_fields

FORMAT, VERSION = "coatom-checkpoint", 3
UNSENT_PARITY = "unsent_parity"
LARGEST = 1 << 30
OPENING = f'{{"format": "{FORMAT}"'.encode()
SETS = {
    "punctured": "punctured columns",
    "shortened": "shortened columns",
    "in_stopping_set": "elements in N",
    "in_coatom": "elements in P",
}
"""Those of a question, with their words in a message."""


def has_searched_unsent_parity(path: FilePath) -> bool:
    """Whether a checkpoint is there whose elements include the unsent parity, as those before version 3 do."""
    with suppress(OSError):
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return f'"{UNSENT_PARITY}": ['.encode() not in file.read(LARGEST)
    return False


class CheckpointFile:
    """It holds the lock until `close`, so that no other run reads or writes the checkpoint or its proof meanwhile."""

    def __init__(self, path: FilePath, instance_digest: str, question: dict[str, Any]) -> None:
        self._path, self._name = path, name_of(path)
        self.proof_path = proof_path(path)
        self._instance, self._question = instance_digest, question
        if os.path.exists(path) and not os.path.isfile(path):
            raise self.refusal("a checkpoint must be a regular file")
        try:
            self._lock = LockFile(lock_path(path))
        except BlockingIOError:
            raise self.refusal("another run is using this checkpoint") from None
        except OSError as error:
            raise write_failure(error, lock_path(path)) from None

    def close(self) -> None:
        self._lock.release()

    @property
    def task(self) -> str:
        return str(self._question["task"])

    def refusal(self, cause: str) -> InputError:
        return InputError(f"{cause}; it was left untouched", self._name)

    def read(self) -> tuple[int, Any] | None:
        """The format version and the saved state, or None if the file does not exist yet."""
        try:
            with open(self._path, "rb") as file:
                if (opening := file.read(len(OPENING))) != OPENING:
                    raise self.refusal("this is not a coatom checkpoint, or its beginning is damaged")
                content = json.loads(opening + file.read(LARGEST))
        except FileNotFoundError:
            return None
        except InputError:
            raise
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", self._name) from None
        except (ValueError, RecursionError):
            raise self.refusal("the checkpoint is damaged or cut short") from None
        if (version := content.get("version")) not in range(1, VERSION + 1):
            raise self.refusal(f"the format version is {version!r:.20}, and this coatom reads 1 to {VERSION}")
        if content.pop("checksum", None) != _checksum(json.dumps(content)):
            raise self.refusal("the checkpoint is damaged: its checksum differs")
        if content.get("instance_digest") != self._instance:
            raise self.refusal("the checkpoint belongs to another instance, or to another order of its elements")
        if content.get("question") != self._question:
            for name, words in SETS.items() if isinstance(content.get("question"), dict) else ():
                if (saved := content["question"].get(name)) != self._question.get(name):
                    which = "other" if saved and name in self._question else "some" if saved else "no"
                    raise self.refusal(f"the checkpoint belongs to a run with {which} {words}")
            asked, now = (json.dumps(question)[:200] for question in (content.get("question"), self._question))
            raise self.refusal(f"the checkpoint belongs to the question {asked}, not to {now}")
        return version, content.get("state", {})

    def write(self, state: Mapping[str, str]) -> None:
        """Each field of the state is JSON text already, so that the large ones need not be encoded for each save."""
        version = VERSION if UNSENT_PARITY in self._question or "restored" in state else 2
        head = {"format": FORMAT, "version": version, "instance_digest": self._instance, "question": self._question}
        text = _json_object(json_fields(head) | {"state": _json_object(state)})
        with atomic_output(self._path) as file:
            file.write(text.removesuffix("}"))
            file.write(f', "checksum": "{_checksum(text)}"}}\n')


def _json_object(fields: Mapping[str, str]) -> str:
    """Spaced as `json.dumps` does it, since the checksum is of that text."""
    return "{" + ", ".join(f'"{key}": {text}' for key, text in fields.items()) + "}"


def _checksum(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
