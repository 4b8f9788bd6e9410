"""A matplotlib figure on which text is only text, whatever the user's own settings. It never touches pyplot."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from matplotlib import font_manager, style
from matplotlib.figure import Figure

from ..core.files.atomic import atomic_output
from ..core.files.origin import FilePath

BLUE, PALE_BLUE, ORANGE, RED, GREY = "#1f5fa8", "#dceafa", "#e69f00", "#d1242f", "#57606a"

_SETTINGS = {
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "coatom",  # or its identifiers are random
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 11,
}
_NO_METADATA = {
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}


class Sheet(NamedTuple):
    figure: Figure
    kind: str

    def legible(self, text: str, longest: int) -> str:
        """The text cut short, with escapes for control characters and for those that the font of a PNG or PDF lacks."""
        font = font_manager.get_font(font_manager.findfont("DejaVu Sans"))
        shown = "".join(
            c if c.isprintable() and (self.kind == "svg" or font.get_char_index(ord(c))) else ascii(c)[1:-1]
            for c in text[: longest + 1]
        )
        return shown if len(shown) <= longest else shown[: longest - 1] + "…"


@contextmanager
def canvas(path: FilePath, kind: str) -> Iterator[Sheet]:
    """A sheet that is saved, atomically, when the block ends."""
    with style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "Glyph .* missing|Matplotlib currently does not support"
        )  # an SVG's viewer may
        sheet = Sheet(Figure(), kind)
        yield sheet
        with atomic_output(path, binary=True) as file:
            sheet.figure.savefig(file, format=kind, dpi=150, bbox_inches="tight", metadata=_NO_METADATA[kind])
