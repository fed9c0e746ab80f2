"""li3 and formulas in Numba, JAX and SciPy. Each is imported only if it is measured."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import polylogs
from polylogs import formulas

from ..suite.formulas import text_of
from ..suite.timing import Job, best_times
from ..suite.workloads import SIZE, Array
from .report import JUDGED, Table, at_most, figure

_NUMBA_TARGET_NS = 15
#: The most that li3 may cost under jit, in NumPy calls on so many elements.
_JAX_TARGET, _JAX_SIZE = 2, 10**6
_FORMULA_POINTS = 200


def _formulas() -> dict[str, formulas.Formula]:
    texts = {
        "Li2(xy) + ln x ln y": "PolyLog[2, x y] + Log[x] Log[y]",
        "10 kB in PolyLog": text_of("PolyLog", 10_000),
    }
    return {name: formulas.parse(text) for name, text in texts.items()}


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

    def total(formula: formulas.Formula, points: Array) -> complex:
        found = 0j
        for x in points:
            found += formula(x=x, y=0.2)
        return found

    loops, rows = (total, numba.njit(total)), []
    points = np.random.default_rng(0).uniform(0.02, 0.48, _FORMULA_POINTS)
    for name, formula in _formulas().items():
        pair = (Job(partial(loop, formula, points), points.size) for loop in loops)
        seconds = best_times(dict(enumerate(pair)), rounds).values()
        rows.append([name, *(figure(time, 1e9) for time in seconds)])
    yield Table("One point of a formula, in ns", ["formula", "from Python", "in Numba"], rows)


def in_scipy(rounds: int) -> Iterator[Table]:
    from scipy.integrate import quad

    def job(integrand: object) -> Job:
        run = partial(quad, integrand, 0.001, 0.48, (0.2,), full_output=True)
        return Job(run, run()[2]["neval"])

    rows = []
    for name, f in _formulas().items():
        pair = lambda x, y, f=f: f(x=x, y=y).real, f.low_level_callable("x", "y", part="real")
        seconds = best_times(dict(enumerate(map(job, pair))), rounds).values()
        rows.append([name, *(figure(time, 1e9) for time in seconds)])
    header = ["formula", "a Python function", "`low_level_callable`"]
    yield Table("`scipy.integrate.quad`, in ns for each point", header, rows)


def in_jax(rounds: int) -> Iterator[Table]:
    import jax

    from polylogs.jax import li3

    def job(function: Any, x: Array) -> Job:
        compiled, on_device = jax.jit(function), jax.device_put(x)
        return Job(lambda: compiled(on_device).block_until_ready(), len(x))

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

    x, y = np.random.default_rng(0).uniform(0.02, 0.48, (2, 8192))
    rows = []
    for name, f in _formulas().items():

        def real(p: Any, f: formulas.Formula = f) -> Any:
            return f(x=p[..., 0], y=p[..., 1]).real

        points = np.c_[x, y]
        jobs = (
            Job(partial(real, points), x.size),
            job(real, points),
            job(jax.vmap(jax.grad(real)), points),
        )
        seconds = best_times(dict(enumerate(jobs)), rounds).values()
        rows.append([name, *(figure(time, 1e9) for time in seconds)])
    yield Table(
        f"A formula in JAX, in ns for each of {x.size:,} points", ["formula", *header[1:4]], rows
    )
