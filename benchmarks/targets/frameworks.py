"""li3 inside Numba and JAX. Each is imported only if it is measured."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import polylogs

from ..suite.timing import Job, best_times
from ..suite.workloads import SIZE, Array
from .report import JUDGED, Table, at_most, figure

_NUMBA_TARGET_NS = 15
#: The most that li3 may cost under jit, in NumPy calls on so many elements.
_JAX_TARGET, _JAX_SIZE = 2, 10**6


def in_numba(rounds: int) -> Iterator[Table]:
    import numba

    def fill(x: Array, out: Array) -> None:
        for i in range(x.size):
            out[i] = polylogs.li3(x[i])

    compiled, jobs = numba.njit(fill), {}
    for low, high in (-1, 1), (0, 1), (1, 2), (-100, 100):
        x = np.random.default_rng(0).uniform(low, high, SIZE)
        jobs[f"[{low}, {high}]"] = Job(partial(compiled, x, np.empty(SIZE)), SIZE)
    times = best_times(jobs, rounds).items()
    rows = [[span, figure(t, 1e9), *at_most(1e9 * t, _NUMBA_TARGET_NS)] for span, t in times]
    yield Table("A call inside `numba.njit`", ["li3 on", "ns", *JUDGED], rows)


def in_jax(rounds: int) -> Iterator[Table]:
    import jax

    from polylogs.jax import li3

    def job(function: Any, x: Array) -> Job:
        compiled, on_device = jax.jit(function), jax.device_put(x)
        return Job(lambda: compiled(on_device).block_until_ready(), x.size)

    jax.config.update("jax_enable_x64", True)  # type: ignore[no-untyped-call]
    rows = []
    for low, high in (-1, 0.5), (-3, 3):
        x = np.random.default_rng(0).uniform(low, high, _JAX_SIZE)
        jobs = Job(partial(polylogs.li3, x), x.size), job(li3, x), job(jax.vmap(jax.grad(li3)), x)
        plain, jit, grad = best_times(dict(enumerate(jobs)), rounds).values()
        cells = *(figure(time, 1e9) for time in (plain, jit, grad)), figure(jit / plain)
        rows.append([f"[{low}, {high}]", *cells, *at_most(jit / plain, _JAX_TARGET)])
    header = ["li3 on", "NumPy", "`jit`", "`jit` of `grad`", "`jit` over NumPy", *JUDGED]
    yield Table(f"JAX {jax.__version__}, in ns for each of {_JAX_SIZE:,} elements", header, rows)
