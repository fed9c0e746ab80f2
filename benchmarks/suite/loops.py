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
TARGETS = {"A": 0.05, "B": 1, "I": 0.8, "dB_ds": 1, "dB_dx": 1}
#: Zero and equal masses, as in the Standard Model. A self-energy ends in its s.
PATTERNS = {
    "self_energy": (
        *((0, 0, 0, 0, 0, 3), (0, 0, 1, 1, 0, 3), (0, 0, 0, 1, 0, 1), (1, 1, 2, 2, 0, 30)),
        *((0, 1, 0, 1, 1, 3), (0, 1, 1, 0, 2, 2), (1, 2, 3, 4, 0, 10), (1, 1, 1, 1, 2, 3)),
        *((0, 1, 1, 0, 1, 0), (1, 2, 3, 4, 5, 0)),
    ),
    "vacuum": (
        *((0, 0, 0, 0, 0, 1), (1, 1, 1, 1, 1, 1), (0, 0, 1, 1, 0, 2), (0, 1, 1, 1, 2, 1)),
        (0, 0, 1, 2, 3, 3),
    ),
}
_CALLS = {f"{name}{point}": (name, point) for name, points in PATTERNS.items() for point in points}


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


def pattern_job(call: str, length: str) -> Job:
    """One pattern, in units that differ from point to point."""
    name, point = _CALLS[call]
    try:
        function = getattr(importlib.import_module("polylogs.loops"), name)
    except ImportError:
        raise NotImplementedError("this commit has no loop integrals") from None
    columns = np.outer(point, np.random.default_rng(0).uniform(0.5, 2, 16))
    if length == "many":
        return Job(partial(function, *columns), columns.shape[1])
    calls = columns.T.tolist()
    return Job(lambda: [function(*own) for own in calls], len(calls))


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


class mass_patterns(PerElement):
    param_names = ("call", "points")
    params = (list(_CALLS), ("1", "many"))

    def prepare(self, *params: Any) -> Job:
        return pattern_job(*params)
