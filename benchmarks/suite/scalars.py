"""The cost of one call with a Python number."""

from typing import Any

from . import backends
from ._series import OfFunction, PerElement, for_each_function
from .jobs import scalar_job, spence_job
from .timing import Job
from .workloads import by_name


class _Scalars(OfFunction, PerElement):
    param_names = ("backend",)

    def __init__(self) -> None:
        super().__init__()
        self.params = (["c", backends.BASELINE, "python", "mpmath", *backends.plugins()],)

    def prepare(self, *params: Any) -> Job:
        return scalar_job(self.workload, *params)


for_each_function(_Scalars, by_name(), globals())


class scipy_spence(PerElement):
    def prepare(self, *params: Any) -> Job:
        return spence_job()
