"""Long double against Expander's polylogarithm, and `c-exact` against `c`."""

import contextlib
from collections.abc import Iterator
from functools import partial
from itertools import product

import polylogs

from ..suite import precision
from ..suite.timing import Job, best_times
from ..suite.workloads import SIZE, Arguments, Array
from .report import JUDGED, Row, Table, at_least, at_most, figure


def _long_double(case: precision.Case, rounds: int) -> Row:
    jobs = {str(size): case.python_job(size) for size in (SIZE, 8, 1)} | {"C": case.c_job()}
    with contextlib.suppress(NotImplementedError):
        jobs["peer"] = case.peer_job()
    times = best_times(jobs, rounds)
    costs = [figure(times.get(key), 1e9) for key in (str(SIZE), "8", "1", "C", "peer")]
    gains = [times["peer"] / times[key] if "peer" in times else None for key in ("C", str(SIZE))]
    return f"`{case}`", *costs, *map(figure, gains), *at_least(gains[1], precision.LONG_TARGET)


def _job(name: str, backend: str, x: Array, size: int) -> Job:
    function = partial(getattr(polylogs, name), backend=backend)
    if size > 8:
        return Job(partial(function, x, out=x.copy()), x.size)
    pieces = x[:4096].tolist() if size == 1 else list(x[:4096].reshape(-1, size))
    return Job(lambda: list(map(function, pieces)), 4096)


def _exact(name: str, arguments: Arguments, rounds: int) -> Row:
    sizes = 4 * SIZE, 8, 1  # enough for the second stage to have its share
    x = arguments.draw(sizes[0])
    times = best_times(
        {k: _job(name, k[0], x, k[1]) for k in product(("c", "c-exact"), sizes)}, rounds
    )
    ratios = [times["c-exact", size] / times["c", size] for size in sizes]
    cells = figure(times["c-exact", sizes[0]], 1e9), *map(figure, ratios)
    return f"`{name} on {arguments}`", *cells, *at_most(ratios[0], precision.EXACT_TARGET)


def tables(rounds: int) -> Iterator[Table]:
    sizes = "array", "8 points", "1 point"
    header = ["call", *sizes, "1 from C", "Expander", "gain, 1 from C", "gain, array", *JUDGED]
    rows = [_long_double(case, rounds) for case in precision.CASES]
    yield Table("Long double, in ns for each point", header, rows)
    rows = [_exact(f"li{n}", own, rounds) for n in (2, 3, 4) for own in precision.EXACT_ARGUMENTS]
    header = ["call", "ns", *sizes, "target, array", "met"]
    yield Table("`c-exact`, and its time over that of `c`", header, rows)
