"""`polylogs bench`: the timing table of A. Voigt, arXiv:2308.11619, on this CPU."""

import argparse
import math
import platform
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from time import perf_counter

import numpy as np

import polylogs
from polylogs._cli.backends import failed_plugins_section
from polylogs._cli.display import Progress, Status, describe, refusals, table
from polylogs._contract.catalog import METHODS
from polylogs._registry.backend import Backend
from polylogs._registry.registry import registry

_LI3_ROWS = {
    "li3 [-2, -1]": (-2.0, -1.0),
    "li3 [-1, 0]": (-1.0, 0.0),
    "li3 [0, 1/2]": (0.0, 0.5),
    "li3 [1/2, 1]": (0.5, 1.0),
    "li3 [1, 2]": (1.0, 2.0),
    "li3 [2, 3]": (2.0, 3.0),
}
_NUMPY_ROWS = {
    "ln [1, 2]": (np.log, (1.0, 2.0)),
    "cos [0, pi/2]": (np.cos, (0.0, math.pi / 2)),
    "identity [-2, 2]": (np.positive, (-2.0, 2.0)),
}

#: Enough to hide the cost of a call, and few enough to stay in the cache.
_MAX_ELEMENTS = 32_768
_ROUNDS = 10
#: The time that one figure gets in one round. A slow backend gets fewer elements to fit in it.
_TURN_SECONDS = 0.01
#: The time after which a figure gets no more turns.
_TOTAL_SECONDS = 0.5


class _Timing:
    """One figure of the table: the best time per element so far."""

    def __init__(self, function: Callable[..., object], interval: tuple[float, float]) -> None:
        self._function = function
        self._arguments = np.random.default_rng(0).uniform(*interval, _MAX_ELEMENTS)
        self._out = np.empty(_MAX_ELEMENTS)
        self._size = 0
        self._spent = 0.0
        self._best = math.inf
        self.failure: str | None = None

    def __str__(self) -> str:
        nanoseconds = self._best * 1e9
        if self.failure:
            return "failed"
        return f"{nanoseconds:#.3g}" if nanoseconds < 99.9 else f"{nanoseconds:.0f}"

    def take_turn(self) -> None:
        if self.failure or self._spent > _TOTAL_SECONDS:
            return
        try:
            self._size = self._size or self._fitting_size()
            end = self._spent + _TURN_SECONDS
            while self._spent < end:
                seconds = self._time(self._size)
                self._spent += seconds
                self._best = min(self._best, seconds / self._size)
        except (Exception, SystemExit) as error:
            self.failure = describe(error)

    def _fitting_size(self) -> int:
        self._time(1)  # The first call may compile code or fill caches.
        size = 1
        # A second try keeps one hiccup of the machine from leaving the array too short.
        while size < _MAX_ELEMENTS and any(self._time(size) < _TURN_SECONDS for _ in range(2)):
            size *= 2
        return size

    def _time(self, size: int) -> float:
        arguments, out = self._arguments[:size], self._out[:size]
        start = perf_counter()
        self._function(arguments, out=out)
        return perf_counter() - start


def run(options: argparse.Namespace) -> Status:
    columns = {
        _heading(backend): {
            row: _Timing(partial(polylogs.li3, backend=backend.name), interval)
            for row, interval in _LI3_ROWS.items()
        }
        for backend in _chosen(options.backend)
    }
    # No backend's name has a space.
    columns[f"NumPy {np.__version__}"] = {row: _Timing(*job) for row, job in _NUMPY_ROWS.items()}

    # In alternating rounds, a busy spell of the machine cannot hit one backend alone.
    with Progress() as progress:
        for number in range(1, _ROUNDS + 1):
            progress.show(f"round {number} of {_ROUNDS}")
            for column in columns.values():
                for timing in column.values():
                    timing.take_turn()

    rows = [["", *columns]]
    for row in (*_LI3_ROWS, *_NUMPY_ROWS):
        rows.append([row, *(str(column.get(row, "")) for column in columns.values())])
    print(f"Nanoseconds per element on {_cpu_name()}, one thread\n")
    print("\n".join(table(rows, numeric=True)))
    for heading, column in columns.items():
        if failure := next((timing.failure for timing in column.values() if timing.failure), None):
            print(f"\n{heading} failed: {failure}")
    if not options.backend and (section := failed_plugins_section()):
        print(f"\n{section}")
    return Status.OK


def _chosen(names: list[str] | None) -> list[Backend]:
    if not names:
        return [backend for backend in registry.backends() if "li3" in backend.kernels]
    with refusals():
        for name in names:
            registry.kernel(name, METHODS["li3"])
    return [registry.get(name) for name in names]


def _heading(backend: Backend) -> str:
    return f"{backend.name} ({backend.isa})" if backend.isa else backend.name


def _cpu_name() -> str:
    with suppress(OSError):
        description = Path("/proc/cpuinfo").read_text(errors="replace")
        if model := re.search(r"^model name\s*: (.+)", description, re.MULTILINE):
            return model[1]
    return platform.processor() or platform.machine()
