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
#: The same for the closed forms beside those. After a comma, a name may ask for a complex s.
CLOSED_FORMS = {
    **{"Aeps": (1, False, SIZE), "Beps": (2, True, SIZE)},
    **dict.fromkeys(("dI_dx", "d2I_dx2", "d2I_dxdy", "d3I_dx3"), (3, False, SIZE)),
    **{f"{name}, complex": (2, True, SIZE) for name in ("B", "Beps", "dB_ds", "dB_dx")},
}
LENGTHS = ("1", "8", "many")
#: The most L for each element of a long array.
TARGETS = {"B": 1}


def loop_job(name: str, length: str) -> Job:
    """Masses from 0.1 to 10, and s from -30 to 90, which is on both sides of their thresholds."""
    public, _, is_complex = name.partition(", ")
    try:
        function = getattr(importlib.import_module("polylogs.loops"), public)
        if is_complex:
            function(1, 1, 1j)
    except (ImportError, AttributeError, TypeError):
        raise NotImplementedError(f"this commit has no loop integral {name}") from None
    masses, has_s, many = (INTEGRALS | CLOSED_FORMS)[name]
    random, count = np.random.default_rng(0), many if length == "many" else 16
    columns = [*random.uniform(0.1, 10, (masses, count)), *[random.uniform(-30, 90, count)] * has_s]
    if is_complex:
        columns[-1] = columns[-1] + 1j * random.uniform(-10, 10, count)
    if length == "many":
        return Job(partial(function, *columns), count)
    parts = [column.tolist() if length == "1" else np.split(column, 2) for column in columns]
    calls = list(zip(*parts, strict=True))
    return Job(lambda: [function(*call) for call in calls], count)


class loop_integrals(PerElement):
    param_names = ("integral", "points")
    params = (list(INTEGRALS), LENGTHS)

    def prepare(self, *params: Any) -> Job:
        return loop_job(*params)


class closed_forms(PerElement):
    param_names = ("integral", "points")
    params = (list(CLOSED_FORMS), LENGTHS)

    def prepare(self, *params: Any) -> Job:
        return loop_job(*params)
