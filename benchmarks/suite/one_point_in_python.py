"""The time of a whole call from Python at one point or eight, for each kind of argument."""

import timeit
from typing import Any

import numpy as np
from scipy.special import spence

import polylogs

from ._series import PerElement
from .timing import Job

_CALLS_A_RUN = 200
_NAMES = {
    "spence": spence,
    "x64": np.float64(0.3),
    "x32": np.float32(0.3),
    "x0d": np.array(0.3),
    "x8": np.linspace(0.1, 0.8, 8),
}

#: By its unit, the most that each call may cost.
TARGETS = {
    "spence(0.3)": {
        "li3(0.3)": 1.7,
        "li3(x64)": 2,
        "li3(x32)": 2,
        "li3(2)": 2,
        "li3(x0d)": 2.5,
        "li3(0.3 + 0.2j)": 2.5,
        "li3(2.0, side='above')": 2.5,
        "li3(0.3, backend='c')": 2,
        "polylog(5, 0.3)": 3,
        "polylog(1.5, 0.3)": 3,
        "clausen(2, 0.3)": 3,
        "fermi_dirac(0.5, 0.3)": 3,
        "nielsen(2, 2, 0.3)": 3,
        "hpl((0, 1, -1, 1), 0.3)": 3,
        "hpl((0, 1, -1, 1), 2.0, side='above')": 4,
        "hpl_table(4, 0.3)": 20,
        "gpl((0.5, 0.25), 1, i0=(-1, 1))": 25,
        "multiple_polylog((2, 1), (0.3, 0.4))": 25,
    },
    "spence([0.3, 2])": {"li3([0.3, 2])": 1.7},
    "spence(x8)": {"li3(x8)": 1.7, "gpl((2, 1j), x8)": 25},
}


def call_job(call: str) -> Job:
    """In a loop of its own, as a user would write it."""
    timer = timeit.Timer(call, globals=vars(polylogs) | _NAMES)
    try:
        timer.timeit(1)
    except NameError as error:
        raise NotImplementedError(f"this commit has no {error.name}") from None
    return Job(lambda: timer.timeit(_CALLS_A_RUN), _CALLS_A_RUN)


class from_python(PerElement):
    param_names = ("call",)
    params = ([call for unit, calls in TARGETS.items() for call in (unit, *calls)],)

    def prepare(self, *params: Any) -> Job:
        return call_job(*params)
