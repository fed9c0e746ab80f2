"""Time per element of each function, for every backend, instruction set, peer and interval."""

from typing import Any

from . import backends
from ._series import OfFunction, PerElement, for_each_function
from .jobs import array_job, numpy_job
from .peers import PEERS
from .timing import Job
from .workloads import PAPER_ROWS, UNITS, by_name


class _Intervals(OfFunction, PerElement):
    param_names = ("backend", "interval")

    def __init__(self) -> None:
        super().__init__()
        peers = () if self.workload.is_iterated else PEERS
        self.params = ([*backends.BUILT_IN, *peers, *backends.plugins()], list(self.workloads))

    def prepare(self, *params: Any) -> Job:
        implementation, interval = params
        return array_job(self.workloads[interval], implementation)


for_each_function(_Intervals, by_name(), globals())


class numpy(PerElement):
    param_names = ("function",)
    params = ([*PAPER_ROWS, *UNITS],)

    def prepare(self, *params: Any) -> Job:
        return numpy_job(*params)
