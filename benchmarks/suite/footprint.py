"""The memory that a job needs beyond its arguments and its `out`."""

import re
import tracemalloc
from pathlib import Path

from .timing import Job


def extra_resident_bytes(job: Job) -> int:
    """The rise of the process's peak resident memory, which counts C's allocations too."""
    try:
        # Linux then lowers the recorded peak to the present size; see proc(5).
        Path("/proc/self/clear_refs").write_text("5")
    except OSError as error:
        raise NotImplementedError(f"cannot reset the peak resident memory: {error}") from error
    before = _peak_resident_bytes()
    job.run()
    return max(0, _peak_resident_bytes() - before)


def extra_traced_bytes(job: Job) -> int:
    """The peak of Python's and NumPy's allocations, even of those that reuse resident pages."""
    tracemalloc.start()
    try:
        job.run()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def _peak_resident_bytes() -> int:
    (kilobytes,) = re.findall(r"VmHWM:\s*(\d+) kB", Path("/proc/self/status").read_text())
    return 1024 * int(kilobytes)
