"""The time of the loop integrals for each point, alone and in arrays."""

import importlib
from functools import partial
from typing import Any

import numpy as np

from ._series import PerElement
from .timing import Job
from .workloads import SIZE

#: By function: its masses, whether it takes s, and the points of a long array.
INTEGRALS = {
    **{"A": (1, False, SIZE), "B": (2, True, SIZE), "I": (3, False, SIZE)},
    **dict.fromkeys(("dB_ds", "dB_dx"), (2, True, 512)),
    **dict.fromkeys(("S", "T", "Tbar"), (3, True, 512)),
    **dict.fromkeys(("U", "V"), (4, True, 512)),
    **dict.fromkeys(("M", "self_energy"), (5, True, 64)),
    **dict.fromkeys(("E", "F", "Fbar"), (4, False, 64)),
    **{"G": (5, False, 64), "H": (6, False, 16), "vacuum": (6, False, 16)},
}
LENGTHS = ("1", "8", "many")
#: The most L for each element of a long array.
TARGETS = {"B": 1}


def loop_job(name: str, length: str) -> Job:
    """Masses from 0.1 to 10, and s from -30 to 90, which is on both sides of their thresholds."""
    try:
        function = getattr(importlib.import_module("polylogs.loops"), name)
    except ImportError:
        raise NotImplementedError("this commit has no loop integrals") from None
    masses, has_s, many = INTEGRALS[name]
    random, count = np.random.default_rng(0), many if length == "many" else 16
    columns = [*random.uniform(0.1, 10, (masses, count)), *[random.uniform(-30, 90, count)] * has_s]
    if length == "many":
        return Job(partial(function, *columns), count)
    table = np.array(columns)
    calls = table.T.tolist() if length == "1" else [list(part) for part in np.split(table, 2, 1)]
    return Job(lambda: [function(*call) for call in calls], count)


class loop_integrals(PerElement):
    param_names = ("integral", "points")
    params = (list(INTEGRALS), LENGTHS)

    def prepare(self, *params: Any) -> Job:
        return loop_job(*params)
