"""Calls that are ready to be timed. What this commit or CPU lacks raises NotImplementedError."""

import contextlib
import itertools
import timeit
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np
from scipy.special import spence

import polylogs

from . import backends
from .compiled import vector_exp_job
from .peers import PEERS
from .timing import Job, best_times
from .workloads import (
    BULK,
    NEW_ORDER,
    PAPER_ROWS,
    SIZE,
    SMALL_SIZE,
    TABLE_POINTS,
    UNITS,
    WORKLOADS,
    Array,
    Interval,
    Workload,
)

#: Fewer elements for slow code, so that a call takes milliseconds.
_SMALL_SIZES = {"python": 512, "mpmath": 8, "peer python-flint": 8, "peer mpmath": 8}
_SLOWEST_SIZE = 2
_PLUGIN_SECONDS = 0.01
_SCALAR_CALLS = 2000


def public_function(workload: Workload, backend: str) -> Callable[..., Any]:
    """The workload's function, once a first call has loaded or compiled the backend's kernel."""
    function: Callable[..., Any] | None = getattr(polylogs, workload.function, None)
    if function is None:
        raise NotImplementedError(f"this commit has no {workload.function}")
    backends.require(backend)
    function(*workload.operands(workload.arguments.draw(1)), backend=backend)
    return function


def _size(workload: Workload, implementation: str) -> int:
    if implementation not in _SMALL_SIZES:
        return workload.size
    is_slow = workload.is_iterated or workload.has_real_order
    return _SLOWEST_SIZE if is_slow else _SMALL_SIZES[implementation]


def _into_job(function: Callable[..., Any], workload: Workload, backend: str, size: int) -> Job:
    operands, out = workload.operands(workload.arguments.draw(size)), workload.new_result(size)
    return Job(partial(function, *operands, backend=backend, out=out), out.size)


def array_job(workload: Workload, implementation: str) -> Job:
    """One call over an array, with `out=`, by a backend or a peer."""
    size = _size(workload, implementation)
    if implementation in PEERS:
        return Job(PEERS[implementation](workload, workload.arguments.draw(size)), size)
    job = partial(_into_job, public_function(workload, implementation), workload, implementation)
    if implementation not in backends.BUILT_IN:
        # A plugin's speed is unknown.
        size = 8
        while size < workload.size:
            trial = job(size)
            if best_times({0: trial}, rounds=2)[0] * trial.elements >= _PLUGIN_SECONDS:
                break
            size = min(8 * size, workload.size)
    return job(size)


def table_job(weight: int) -> Job:
    """A table of some hundred megabytes, with `out=`."""
    workload = Workload("hpl_table", Interval(0, 1), order=weight)
    # A trial call of the same table would fill the cache, whose memory is to count.
    function = public_function(Workload("hpl_table", Interval(0, 1), order=1), "c")
    return _into_job(function, workload, "c", TABLE_POINTS[weight])


@cache
def _new_words(weight: int) -> Iterator[tuple[int, ...]]:
    """Those that no job of this process has used, in a seeded order."""
    used = {workload.order for workload in WORKLOADS}
    words = [word for word in itertools.product((-1, 0, 1), repeat=weight) if word not in used]
    return (words[place] for place in np.random.default_rng(0).permutation(len(words)))


def first_call_seconds(workload: Workload, words: int) -> list[float]:
    """For each of so many new words of the workload's weight, with SMALL_SIZE points."""
    function, x = public_function(workload, "c"), workload.arguments.draw(SMALL_SIZE)
    new_words = itertools.islice(_new_words(len(workload.orders[0])), words)
    return [timeit.timeit(partial(function, word, x, backend="c"), number=1) for word in new_words]


def new_order_seconds(orders: int) -> list[float]:
    """For each of so many orders that are new to this process, with SMALL_SIZE points."""
    function, x = public_function(NEW_ORDER, "c"), NEW_ORDER.arguments.draw(SMALL_SIZE)
    new = np.random.default_rng().uniform(-1, 49, orders).tolist()
    return [timeit.timeit(partial(function, j, x, backend="c"), number=1) for j in new]


def new_orders_job(statement: str, orders: int = 200) -> Job:
    code, random = compile(statement, "<job>", "eval"), np.random.default_rng()
    return Job(lambda: eval(code, vars(polylogs) | {"s": random.uniform(0, 6, orders)}), orders)


def numpy_job(name: str) -> Job:
    ufunc, arguments = {**UNITS, **PAPER_ROWS}[name]
    x = arguments.draw(SIZE)
    return Job(partial(ufunc, x, out=np.zeros_like(x)), SIZE)


def unit_job(name: str) -> Job:
    """E or L. Without AVX-512 `numpy.exp` is scalar, so it is only a last resort."""
    with contextlib.suppress(NotImplementedError):
        if name == "E":
            return vector_exp_job(UNITS[name][1].draw(SIZE))
    return numpy_job(name)


def scalar_job(workload: Workload, backend: str) -> Job:
    """Calls such as `li3(0.3)`, which leave the choice of the backend to `use_backend`."""
    function = public_function(workload, backend)
    calls = min(_size(workload, backend), _SCALAR_CALLS)
    loop = _loop(function, workload.scalar_operands(), calls)

    def run() -> None:
        with polylogs.use_backend(backend):
            loop()

    return Job(run, calls)


def spence_job() -> Job:
    return Job(_loop(spence, (0.3,), _SCALAR_CALLS), _SCALAR_CALLS)


def _loop(function: Callable[..., Any], operands: tuple[Any, ...], calls: int) -> Callable[[], Any]:
    # A statement, since a wrapper or *operands would cost a good part of the call.
    timer = timeit.Timer(f"function{operands!r}", globals={"function": function})
    return partial(timer.timeit, calls)


def bulk_arguments(size: int) -> Array:
    """Arguments of any number, made with no large temporary that would count as peak memory."""
    x = np.empty(size)
    block = BULK.arguments.draw(min(size, SIZE))
    for start in range(0, size, SIZE):
        x[start : start + SIZE] = block[: size - start]
    return x


def single_precision_job() -> Job:
    x = BULK.arguments.draw(SIZE).astype(np.float32)
    return Job(partial(public_function(BULK, "c"), x, backend="c", out=x.copy()), SIZE)


def bulk_job(
    size: int, backend: str = "c", with_out: bool = True, workers: int | None = None
) -> Job:
    """li3 over an array of this size; a small one many times over, to outlast the clock's tick."""
    function = public_function(BULK, backend)
    x = bulk_arguments(size)
    # A copy has its pages mapped already.
    out = x.copy() if with_out else None
    calls = max(1, min(_SCALAR_CALLS, 8 * SIZE // size))

    def run() -> None:
        for _ in range(calls):
            function(x, backend=backend, out=out, workers=workers)

    return Job(run, calls * size)
