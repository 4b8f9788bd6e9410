"""Another solver's answers on a reduced instance, checked and then put into the source's terms."""

from __future__ import annotations

from .core.errors import InputError
from .core.hypergraph import Label
from .reduction_folder import Folder
from .reductions.protocol import Labels, is_stopping
from .tasks import check


def source_of(folder: Folder, chosen: Labels) -> list[Label] | None:
    """The source solution of a stopping set, or None if it has none. A set that is no valid answer is refused."""
    if not is_stopping(folder.target, chosen):
        raise InputError("this is not a stopping set of the instance; if the sets are coatoms, use --coatoms")
    if not folder.way_back.admits(chosen):
        return None
    if folder.way_back.minimal_only and (result := check(folder.target, chosen)).status != "yes":
        raise InputError(f"only a minimal stopping set stands for a solution here: {result.reason}")
    return folder.way_back.read(chosen)
