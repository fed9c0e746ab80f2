"""How many times as fast as the published algorithm each backend's li3 is. More is better."""

from . import backends
from ._series import Series
from .jobs import array_job
from .timing import best_times
from .workloads import by_name

_WORKLOADS = by_name()["li3"]


class li3(Series):
    unit = f"times {backends.BASELINE}"
    param_names = ("backend", "interval")
    params = (["c", *backends.BY_INSTRUCTION_SET, *backends.plugins()], list(_WORKLOADS))

    def setup(self, backend: str, interval: str) -> None:
        names = (backend, backends.BASELINE)
        self._jobs = {name: array_job(_WORKLOADS[interval], name) for name in names}

    def track_speed_up(self, backend: str, interval: str) -> float:
        best = best_times(self._jobs, rounds=20)
        return round(best[backends.BASELINE] / best[backend], 2)
