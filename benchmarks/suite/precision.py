"""The time of long double, beside Expander's polylogarithm; and the arguments for `c-exact`."""

import os
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import polylogs

from ._series import PerElement
from .compiled import loop_job, polylogs_job
from .timing import Job
from .workloads import SIZE, Arguments, Array, Decades, Interval, Square

#: Names a checkout of github.com/Expander/polylogarithm.
PEER_VARIABLE = "POLYLOGS_EXPANDER"
#: How many times faster than that; and how many times the time of `c` that `c-exact` may take.
LONG_TARGET, EXACT_TARGET = 2, 4
EXACT_ARGUMENTS = (Interval(-1, 1), Interval(-3, 3), Interval(-700, 700), Decades(10), Decades(300))

_LINE, _PLANE, _TURN = Interval(-3, 3), Square(3), Interval(0, 2 * np.pi)


def peer_folder() -> Path:
    if not (folder := Path(os.environ.get(PEER_VARIABLE, "")) / "src/c").is_dir():
        raise NotImplementedError(f"{PEER_VARIABLE} names no checkout of Expander's library")
    return folder


@dataclass(frozen=True)
class Case:
    function: str
    orders: tuple[int, ...]
    arguments: Arguments
    #: Its C function in Expander's library.
    peer: str | None = None

    def __str__(self) -> str:
        return f"{self.function}{''.join(f'({n})' for n in self.orders)} on {self.arguments}"

    def points(self) -> Array:
        """With all the bits of a long double in use."""
        x = self.arguments.draw(SIZE)
        return np.asarray(x.astype(np.result_type(x, np.longdouble)) * (1 - 2.0**-30))

    def python_job(self, size: int) -> Job:
        """Calls of so many points each."""
        function, x = partial(getattr(polylogs, self.function), *self.orders), self.points()
        try:
            function(x[0])
        except TypeError:
            raise NotImplementedError("this commit has no long double") from None
        if size == SIZE:
            return Job(partial(function, x, out=x.copy()), SIZE)
        pieces = list(x[:4096] if size == 1 else x[:4096].reshape(-1, size))
        return Job(lambda: list(map(function, pieces)), 4096)

    def c_job(self) -> Job:
        """A call of polylogs.h for each point."""
        x, orders = self.points(), "".join(f"{n}, " for n in self.orders)
        call = f"_complex({orders}z, 0)" if x.dtype.kind == "c" else f"({orders}x)"
        return polylogs_job(f"polylogs_{self.function}l{call}", x)

    def peer_job(self) -> Job:
        if not self.peer:
            raise NotImplementedError(f"Expander's library has no {self}")
        folder = peer_folder()
        stem = folder / self.peer[-4:-1].capitalize()
        flags = ["-O3", f"{stem}.c", str(folder / "log.c")]
        return loop_job(f"{self.peer}(x)", self.points(), f'#include "{stem}.h"', flags)


CASES = (
    Case("li2", (), _LINE, "li2l"),
    Case("li2", (), Interval(-1, 1), "li2l"),
    Case("li2", (), Decades(30), "li2l"),
    Case("li2", (), Decades(300), "li2l"),
    Case("li3", (), _LINE),
    Case("li4", (), _LINE),
    Case("polylog", (7,), _LINE),
    *(Case(f"li{n}", (), _PLANE, f"cli{n}l") for n in (2, 3, 4)),
    *(Case("polylog", (n,), _PLANE, f"cli{n}l") for n in (5, 6)),
    *(Case("clausen", (n,), _TURN, f"cl{n}l") for n in range(2, 7)),
)
_BY_NAME = {str(case): case for case in CASES}


class long_double(PerElement):
    param_names = ("call", "points")
    params = (list(_BY_NAME), [1, 8, SIZE])

    def prepare(self, *params: Any) -> Job:
        return _BY_NAME[params[0]].python_job(params[1])
