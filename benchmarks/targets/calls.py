"""What a call costs beside its elements: threads, float32, memory, and new words or orders."""

import contextlib
import multiprocessing
import statistics
from collections.abc import Iterator, Sequence

from ..suite import jobs
from ..suite.footprint import extra_resident_bytes, extra_traced_bytes
from ..suite.timing import Job, best_times
from ..suite.workloads import BULK, FIRST_CALLS, NEW_ORDER_CALLS, SCALAR_TARGETS, TABLE_POINTS
from .report import JUDGED, Row, Table, at_least, at_most, figure

_MEMORY_TARGET_BYTES = 10**6
_TWO_THREADS_TARGET = 1.6
_SINGLE_PRECISION_TARGET_E = 1.1
_NEW_WORD_TARGET_MS, _NEW_ORDER_TARGET_MS = 50, 20
#: In L, for one point of an order that is new.
_NEW_POINT_TARGET = 300
_FIRST_CALLS = 20
#: The most extra memory of a table, as a share of its result.
_TABLE_MEMORY_TARGET = 0.1


def _memory(what: str, job: Job, limit: float) -> Row:
    extra = {}
    with contextlib.suppress(NotImplementedError):
        extra["peak resident"] = extra_resident_bytes(job)
    extra["traced"] = extra_traced_bytes(job)
    found = ", ".join(f"{count / 1e3:,.0f} kB {kind}" for kind, count in extra.items())
    judged = at_most(max(extra.values()) / 1e6, round(limit / 1e6, 1), "MB")
    return f"extra memory with `out=`, {what}", found, *judged


def _table_memory(weight: int) -> Row:
    job = jobs.table_job(weight)
    size = 8 * job.elements
    what = f"`hpl_table({weight}, x)` of {size / 1e6:.0f} MB"
    return _memory(what, job, _TABLE_MEMORY_TARGET * size)


def _bulk(rounds: int) -> Iterator[Row]:
    one, two = best_times({n: jobs.bulk_job(10**7, workers=n) for n in (1, 2)}, rounds).values()
    found = f"{figure(two, 1e9)} and {figure(one, 1e9)} ns: {figure(one / two)} times as fast"
    what = "`workers=2` against one thread, 10^7 elements"
    yield what, found, *at_least(one / two, _TWO_THREADS_TARGET)
    times = best_times({"ours": jobs.single_precision_job(), "E": jobs.unit_job("E")}, rounds)
    units = times["ours"] / times["E"]
    yield "float32", f"{figure(units)} E", *at_most(units, _SINGLE_PRECISION_TARGET_E, "E")
    for power in 7, 8:
        yield _memory(f"10^{power} elements", jobs.bulk_job(10**power), _MEMORY_TARGET_BYTES)


def _first_call(what: str, seconds: Sequence[float], limit: float) -> Row:
    median, slowest = 1e3 * statistics.median(seconds), 1e3 * max(seconds)
    found = f"{figure(median)} ms; the slowest of {len(seconds)} {figure(slowest)} ms"
    return f"first call of {what}", found, *at_most(slowest, limit, "ms")


def _prepared(names: Sequence[str], rounds: int) -> Iterator[Row]:
    scalars = {w: jobs.scalar_job(w, "c") for w in SCALAR_TARGETS if w.function in names}
    for work, seconds in best_times(scalars, rounds).items():
        judged = at_most(1e6 * seconds, SCALAR_TARGETS[work], "µs")
        yield f"scalar call of `{work.title}`", f"{figure(seconds, 1e6)} µs", *judged
    for work in (work for work in FIRST_CALLS if work.function in names):
        what = f"a word of weight {len(work.orders[0])}, in `{work.arguments}`"
        yield _first_call(what, jobs.first_call_seconds(work, _FIRST_CALLS), _NEW_WORD_TARGET_MS)
    if "fermi_dirac" in names:
        yield _first_call(
            "a real order", jobs.new_order_seconds(_FIRST_CALLS), _NEW_ORDER_TARGET_MS
        )
        ready = {call: jobs.new_orders_job(call) for call in NEW_ORDER_CALLS}
        times = best_times({**ready, "L": jobs.unit_job("L")}, min(rounds, 5))
        for call in ready:
            units = times[call] / times["L"]
            found = f"{figure(times[call], 1e6)} µs, {figure(units)} L"
            yield f"each new order in `{call}`", found, *at_most(units, _NEW_POINT_TARGET, "L")
    for weight in TABLE_POINTS if "hpl_table" in names else ():
        # Here the cache would reuse pages that other jobs have freed, and seem to need none.
        with multiprocessing.get_context("spawn").Pool(1) as new_process:
            yield new_process.apply(_table_memory, [weight])


def tables(names: Sequence[str], rounds: int) -> Iterator[Table]:
    header = ["what", "measured", *JUDGED]
    if BULK.function in names:
        yield Table("Threads, float32 and memory of li3", header, [*_bulk(rounds)])
    title = "Scalars, first calls and memory of words and real orders"
    yield Table(title, header, [*_prepared(names, rounds)])
