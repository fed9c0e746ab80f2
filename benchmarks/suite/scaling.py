"""li3 on [-3, 3]: time per element by the size of the array, and by the number of threads."""

import os
from typing import Any

from . import backends
from ._series import PerElement
from .jobs import bulk_job
from .timing import Job


class size(PerElement):
    param_names = ("backend", "result", "size")
    params = (["c", backends.BASELINE], ["out=", "new array"], [10**k for k in range(8)])

    def prepare(self, *params: Any) -> Job:
        backend, result, elements = params
        return bulk_job(elements, backend, with_out=result == "out=")


class threads(PerElement):
    param_names = ("workers",)
    params = ([1, 2, 4, 8, 16],)

    def prepare(self, *params: Any) -> Job:
        (workers,) = params
        if workers > (os.cpu_count() or 1):
            raise NotImplementedError(f"this machine has fewer than {workers} CPUs")
        return bulk_job(10**7, workers=workers)
