"""The stated limits on input. A declared size is checked before anything of that size is built."""

from __future__ import annotations

from .origin import Origin

MAX_DIMENSION = 5_000_000  # columns, rows, vertices or variables that a header may declare
MAX_INCIDENCES = 50_000_000
MAX_BYTES = 1 << 30
FREELY_UNPACKED_BYTES = 64 << 20
MAX_PACKING_RATIO = 500  # half of what deflate reaches on a run of one byte
MAX_DENSE_CELLS = 250_000_000  # written


def check_size(origin: Origin, line: int | None, what: str, size: int, limit: int = MAX_DIMENSION) -> None:
    if not 0 <= size <= limit:
        raise origin.error(f"the file declares {size:,} {what}; coatom reads from 0 to {limit:,}", line)


def check_unpacked(origin: Origin, unpacked: int, packed: int) -> None:
    """Refuse a decompression bomb, from the sizes declared or reached so far."""
    if unpacked > MAX_BYTES:
        raise origin.error(f"this unpacks to more than the limit of {MAX_BYTES >> 30} GiB")
    if unpacked > max(FREELY_UNPACKED_BYTES, MAX_PACKING_RATIO * packed):
        raise origin.error(
            f"this unpacks to more than {FREELY_UNPACKED_BYTES >> 20} MiB and {MAX_PACKING_RATIO} times its size, "
            "like a decompression bomb; if it is genuine, give it uncompressed"
        )
