"""JSON text becomes a value, or an error that names its line."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from ..core.errors import InputError
from .text import Source


def json_value(source: Source, object_of: Callable[[list[tuple[str, Any]]], Any] | None = None) -> Any:
    """`object_of` makes each object from its keys and values. Any hook in Python lets other threads run."""
    try:
        return json.loads(source.text, object_hook=lambda record: record, object_pairs_hook=object_of)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise source.error(f"this is not valid JSON: {error.msg} (column {error.colno})", error.lineno) from None
    except (ValueError, RecursionError):
        raise source.error("this JSON has a number too long or a nesting too deep") from None
