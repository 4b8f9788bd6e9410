"""How a label is written, in files and in messages."""

import json
import re
from numbers import Integral

from .hypergraph import Label

INTEGER_LABEL = re.compile("0|-?[1-9][0-9]{0,3999}")  # int() refuses longer ones

_BARE = re.compile(r'[^\s,;"#{}\[%/][^\s,;"#{}]*')


def format_label(label: Label) -> str:
    """The label as one printable token. A label that is neither an integer nor a string is written as its `str`."""
    if isinstance(label, Integral):
        return str(int(label))
    text = str(label)
    if not text.isprintable():
        return json.dumps(text)
    return text if _BARE.fullmatch(text) and not INTEGER_LABEL.fullmatch(text) else json.dumps(text, ensure_ascii=False)
