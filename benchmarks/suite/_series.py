"""What the asv benchmarks share."""

import time
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from .timing import Job
from .workloads import Groups, Workload


class Series:
    #: Without it, asv would drop a series' history at each edit of its code. Raise it, in a
    #: subclass, when new results are no longer comparable with old ones.
    version = "1"
    params: Sequence[Sequence[object]]
    param_names: Sequence[str]


class PerElement(Series, ABC):
    """A timing whose samples are in seconds per element."""

    number = 1
    rounds = 2
    repeat = (3, 25, 0.25)  # the fewest samples, the most, and the seconds to stop after
    warmup_time = 0.02

    def __init__(self) -> None:
        self._jobs: dict[tuple[object, ...], Job] = {}

    @abstractmethod
    def prepare(self, *params: Any) -> Job: ...

    def setup(self, *params: object) -> None:
        # asv calls this before every sample.
        if params not in self._jobs:
            self._jobs[params] = self.prepare(*params)
        self._job = self._jobs[params]

    def timer(self) -> float:
        """The clock that asv reads. Scaling it keeps asv's statistics, which `track_` has not."""
        return time.perf_counter() / self._job.elements

    def time_per_element(self, *params: object) -> None:
        self._job.run()


def for_each_function(template: type, groups: Groups, namespace: dict[str, Any]) -> None:
    """Define a subclass of `template` for each group of workloads, and so a graph for each.

    The template gets `workloads`, a dict by interval, and gives its `params` from them.
    """
    for name, workloads in groups.items():
        namespace[name] = type(name, (template,), {"workloads": workloads})


class OfFunction:
    """The base of a template for `for_each_function`."""

    workloads: dict[str, Workload]

    @property
    def workload(self) -> Workload:
        """Any of them, where the interval does not matter."""
        return next(iter(self.workloads.values()))
