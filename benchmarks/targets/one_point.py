"""Single calls, from Python and from C."""

import contextlib
from collections.abc import Iterator

from ..suite import one_point_in_c, one_point_in_python
from ..suite.timing import best_times
from .report import JUDGED, Row, Table, at_most, figure


def _cells(seconds: float, unit: float, target: float | None) -> Row:
    return figure(seconds, 1e9), figure(seconds / unit), *at_most(seconds / unit, target)


def _from_python(unit: str, rounds: int) -> Table:
    targets = one_point_in_python.TARGETS[unit]
    times = best_times({c: one_point_in_python.call_job(c) for c in (unit, *targets)}, rounds)
    rows = [[f"`{call}`", *_cells(times[call], times[unit], targets[call])] for call in targets]
    title = f"From Python, against `{unit}`, which takes {figure(times[unit], 1e9)} ns"
    return Table(title, ["call", "ns", "ratio", *JUDGED], rows)


def _from_c(unit: one_point_in_c.Call, rounds: int) -> Table:
    calls = [call for call in one_point_in_c.CALLS if call.unit is unit]
    jobs = {(call, "ours"): call.job() for call in (unit, *calls)}
    for call in calls:
        with contextlib.suppress(NotImplementedError):
            jobs[call, "GSL"] = call.peer_job()
    times, rows = best_times(jobs, rounds), []
    for call in calls:
        cells = _cells(times[call, "ours"], times[unit, "ours"], call.target)
        peer = figure(times.get((call, "GSL")), 1e9)
        rows.append([f"`{call.expression}`", f"`{call.arguments}`", *cells, peer])
    title = (
        f"From C, against `{unit.expression}`, which takes {figure(times[unit, 'ours'], 1e9)} ns"
    )
    return Table(title, ["call", "arguments", "ns", "ratio", *JUDGED, "GSL, ns"], rows)


def tables(rounds: int) -> Iterator[Table]:
    yield from (_from_python(unit, rounds) for unit in one_point_in_python.TARGETS)
    yield from (_from_c(unit, rounds) for unit in (one_point_in_c.LOG, one_point_in_c.CLOG))
