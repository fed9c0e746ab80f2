"""The first call with a word of weight 8 or a real order, which prepares its expansions."""

import statistics
from collections.abc import Sequence
from typing import Any

from ._series import PerElement, Series
from .jobs import first_call_seconds, new_order_seconds, new_orders_job
from .timing import Job
from .workloads import FIRST_CALLS, NEW_ORDER_CALLS

_WORKLOADS = {str(workload.arguments): workload for workload in FIRST_CALLS}


class hpl(Series):
    unit = "seconds"
    param_names = ("interval",)
    params = (list(_WORKLOADS),)
    _seconds: Sequence[float]

    def setup(self, interval: str) -> None:
        # asv takes NotImplementedError for a skip only here.
        self._seconds = first_call_seconds(_WORKLOADS[interval], words=15)

    def track_median(self, interval: str) -> float:
        return statistics.median(self._seconds)


class real_order(Series):
    unit = "seconds"

    def setup(self) -> None:
        self._seconds = new_order_seconds(orders=15)

    def track_median(self) -> float:
        return statistics.median(self._seconds)


class real_order_at_one_point(PerElement):
    param_names = ("statement",)
    params = (list(NEW_ORDER_CALLS),)

    def prepare(self, *params: Any) -> Job:
        return new_orders_job(*params)
