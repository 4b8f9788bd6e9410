"""Numbers with their nouns, for messages and reprs."""


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """The count and the noun, in the singular or the plural.

    >>> counted(1, "set"), counted(0, "set"), counted(2, "vertex", "vertices")
    ('1 set', '0 sets', '2 vertices')
    """
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def excerpt(text: str) -> str:
    """A piece of input, quoted and short enough for a message."""
    return repr(text if len(text) <= 40 else text[:40] + "...")
