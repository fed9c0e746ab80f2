"""Refusing a table that cannot fit: the system may grant the memory, and then end the process."""

import math
import os
from contextlib import suppress

from polylogs._contract.arrays import DType

#: An mpmath number at the default precision, with its slot in the array.
_BYTES_PER_EXACT_VALUE = 250
#: Any machine has this much, so a smaller table need not ask.
_SURELY_FITS = 1 << 26


def check_room(rows: int, points: int, dtype: DType) -> None:
    size = rows * points * (_BYTES_PER_EXACT_VALUE if dtype.kind == "O" else dtype.itemsize)
    if size > _SURELY_FITS and size > (limit := _memory_limit()):
        raise MemoryError(
            f"a table of {rows:,} rows at {points:,} points takes "
            f"{size / 1e9:,.1f} GB, but there is only {limit / 1e9:,.1f} GB of memory; "
            "use fewer points, or ask for fewer values at each"
        )


def _memory_limit() -> float:
    """The machine's memory, or a container's share of it. Windows does not overcommit."""
    limits = [math.inf]
    with suppress(AttributeError, OSError, ValueError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for file in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError), open(f"/sys/fs/cgroup/{file}", "rb") as limit:
            limits.append(int(limit.read()))
    return min(limits)
