"""Measure every speed and memory target, and print each beside its figure, in Markdown."""

import argparse
import contextlib
import multiprocessing
import platform
import statistics
import sys
from collections.abc import Iterable, Iterator, Sequence
from importlib.metadata import version
from itertools import product

from asv.util import get_cpu_info  # type: ignore[import-untyped]

from ._markdown import figure, print_table, verdict
from .suite import backends, formulas, jobs, loops, sets
from .suite.footprint import extra_resident_bytes, extra_traced_bytes
from .suite.peers import PEERS
from .suite.timing import Job, best_times
from .suite.workloads import (
    BULK,
    FIRST_CALLS,
    NEW_ORDER_CALLS,
    PAPER_ROWS,
    SCALAR_TARGETS,
    SIZE,
    SMALL_SIZE,
    TABLE_POINTS,
    UNITS,
    WORKLOADS,
    Workload,
)

_MEMORY_TARGET_BYTES = 10**6
_TWO_THREADS_TARGET = 1.6
_FIRST_CALL_TARGET_MS = 50
_NEW_ORDER_TARGET_MS = 20
#: In L, for one point of an order that is new.
_NEW_POINT_TARGET = 300
_FIRST_CALL_WORDS = 20
#: For each MB of a formula.
_READING_TARGET_SECONDS = 3
#: The most extra memory of a table, as a share of its result.
_TABLE_MEMORY_TARGET = 0.1

#: Nanoseconds per element, by workload and implementation; NumPy's functions have no workload.
Times = dict[tuple[Workload | None, str], float]


def measure(workloads: Iterable[Workload], implementations: Sequence[str], rounds: int) -> Times:
    """Time each implementation that has the workload, in the same rounds as the units."""
    ready: dict[tuple[Workload | None, str], Job] = {
        **{(None, name): jobs.unit_job(name) for name in UNITS},
        **{(None, name): jobs.numpy_job(name) for name in PAPER_ROWS},
    }
    for workload in workloads:
        for name in implementations:
            with contextlib.suppress(NotImplementedError):
                ready[workload, name] = jobs.array_job(workload, name)
    return {key: 1e9 * seconds for key, seconds in best_times(ready, rounds).items()}


def cpu_name() -> str:
    return str(get_cpu_info() or platform.machine())


def _label(workload: Workload) -> list[str]:
    return [f"`{workload.title}`", f"`{workload.arguments}`"]


def _print_conditions(times: Times, rounds: int) -> None:
    isa = backends.chosen_instruction_set()
    libraries = ("numpy", "scipy", "python-flint", "mpmath")
    print(
        f"{cpu_name()}, with `c` on {isa}; "
        f"Python {platform.python_version()}, "
        f"{', '.join(f'{name} {version(name)}' for name in libraries)}.\n"
        f"Best of {rounds} alternating rounds, one thread, with `out=`; {SIZE:,} elements, "
        f"but {SMALL_SIZE:,} points for gpl and for a table, whose times are per value.\n"
        f"E, an element of a vectorised `exp`, is {figure(times[None, 'E'])} ns; "
        f"L, one of the complex `numpy.log`, is {figure(times[None, 'L'])} ns."
    )


def _print_against_baseline(workloads: Sequence[Workload], times: Times) -> None:
    rows = []
    for workload in workloads:
        if floor := workload.speed_up:
            ours, published = times[workload, "c"], times[workload, backends.BASELINE]
            figures = (ours, published, published / ours)
            met = verdict(published / ours >= floor)
            rows.append([*_label(workload), *map(figure, figures), f"≥ {floor:g}", met])
    header = ["function", "arguments", "`c`, ns", "`c-rational`, ns", "speed-up"]
    print_table("Against the published algorithm", [*header, "target", "met"], rows)


def _print_in_units(workloads: Sequence[Workload], times: Times) -> None:
    rows = []
    for workload in workloads:
        target = workload.target
        unit = target.unit if target else "L" if workload.is_complex else "E"
        ours = times[workload, "c"]
        units = ours / times[None, unit]
        judged = ["–", "–"]
        if target:
            limit = target.on(backends.chosen_instruction_set())
            judged = [f"≤ {limit:g} {unit}", verdict(units <= limit)]
        rows.append([*_label(workload), figure(ours), f"{figure(units)} {unit}", *judged])
    header = ["function", "arguments", "`c`, ns", "in units", "target", "met"]
    print_table("Against exp and log", header, rows)


def _print_instruction_sets(workloads: Sequence[Workload], times: Times) -> None:
    def cell(workload: Workload, name: str) -> str:
        ours, published = times[workload, name], times.get((workload, backends.BASELINE))
        return figure(ours) + (f" ({figure(published / ours)}×)" if published else "")

    names = [
        name for name in backends.BY_INSTRUCTION_SET if any((w, name) in times for w in workloads)
    ]
    print_table(
        "By instruction set, in ns (and speed-up over `c-rational`)",
        ["function", "arguments", *(name.removeprefix("c-") for name in names)],
        [[*_label(work), *(cell(work, name) for name in names)] for work in workloads],
    )


def _print_paper_rows(times: Times) -> None:
    rows = [[f"`{name}`", figure(times[None, name])] for name in PAPER_ROWS]
    print_table("The paper's yardsticks, in NumPy", ["function", "ns"], rows)


def _print_calls(rounds: int) -> None:
    rows = []
    threads = best_times({n: jobs.bulk_job(10**7, workers=n) for n in (1, 2)}, rounds)
    ratio = threads[1] / threads[2]
    rows.append(
        [
            "`workers=2` against one thread, 10^7 elements",
            f"{figure(1e9 * threads[2])} and {figure(1e9 * threads[1])} ns: "
            f"{figure(ratio)} times as fast",
            f"≥ {_TWO_THREADS_TARGET}",
            verdict(ratio >= _TWO_THREADS_TARGET),
        ]
    )
    rows += [
        _memory_row(f"10^{power} elements", jobs.bulk_job(10**power), _MEMORY_TARGET_BYTES)
        for power in (7, 8)
    ]
    print_table("Threads and memory of li3", ["what", "measured", "target", "met"], rows)


def _memory_row(what: str, job: Job, limit: float) -> list[str]:
    extra = {}
    with contextlib.suppress(NotImplementedError):
        extra["peak resident"] = extra_resident_bytes(job)
    extra["traced"] = extra_traced_bytes(job)
    return [
        f"extra memory with `out=`, {what}",
        ", ".join(f"{count / 1e3:,.0f} kB {kind}" for kind, count in extra.items()),
        f"< {limit / 1e6:.3g} MB",
        verdict(max(extra.values()) < limit),
    ]


def _table_memory_row(weight: int) -> list[str]:
    # Here the cache would reuse pages that other jobs have freed, and seem to need none.
    with multiprocessing.get_context("spawn").Pool(1) as new_process:
        return new_process.apply(_measure_table_memory, [weight])


def _measure_table_memory(weight: int) -> list[str]:
    job = jobs.table_job(weight)
    size = 8 * job.elements
    what = f"`hpl_table({weight}, x)` of {size / 1e6:.0f} MB"
    return _memory_row(what, job, _TABLE_MEMORY_TARGET * size)


def _scalar_row(workload: Workload, rounds: int) -> list[str]:
    cost = 1e6 * best_times({0: jobs.scalar_job(workload, "c")}, rounds)[0]
    limit = SCALAR_TARGETS[workload]
    what = f"scalar call of `{workload.title}`"
    return [what, f"{figure(cost)} µs", f"≤ {limit} µs", verdict(cost <= limit)]


def _first_call_row(workload: Workload) -> list[str]:
    costs = [1e3 * seconds for seconds in jobs.first_call_seconds(workload, _FIRST_CALL_WORDS)]
    return [
        f"first call of a word of weight {len(workload.orders[0])}, in `{workload.arguments}`",
        f"{figure(statistics.median(costs))} ms; the slowest of {len(costs)} words "
        f"{figure(max(costs))} ms",
        f"≤ {_FIRST_CALL_TARGET_MS} ms",
        verdict(max(costs) <= _FIRST_CALL_TARGET_MS),
    ]


def _new_order_row() -> list[str]:
    costs = [1e3 * seconds for seconds in jobs.new_order_seconds(_FIRST_CALL_WORDS)]
    return [
        "first call of a real order",
        f"{figure(statistics.median(costs))} ms; the slowest of {len(costs)} orders "
        f"{figure(max(costs))} ms",
        f"≤ {_NEW_ORDER_TARGET_MS} ms",
        verdict(max(costs) <= _NEW_ORDER_TARGET_MS),
    ]


def _new_point_rows(rounds: int) -> Iterator[list[str]]:
    ready = {call: jobs.new_orders_job(call) for call in NEW_ORDER_CALLS}
    times = best_times({**ready, "L": jobs.unit_job("L")}, min(rounds, 5))
    for call in ready:
        units = times[call] / times["L"]
        cost = f"{figure(1e6 * times[call])} µs, {figure(units)} L"
        limit = _NEW_POINT_TARGET
        yield [f"each new order in `{call}`", cost, f"≤ {limit} L", verdict(units <= limit)]


def _print_prepared_calls(functions: Sequence[str], rounds: int) -> None:
    rows = [_scalar_row(work, rounds) for work in SCALAR_TARGETS if work.function in functions]
    rows += [_first_call_row(work) for work in FIRST_CALLS if work.function in functions]
    rows += [_new_order_row(), *_new_point_rows(rounds)] if "fermi_dirac" in functions else []
    rows += [_table_memory_row(weight) for weight in TABLE_POINTS if "hpl_table" in functions]
    title = "Scalars, first calls and memory of words and real orders"
    print_table(title, ["what", "measured", "target", "met"], rows)


def _print_sets(rounds: int) -> None:
    rows = []
    for choice, kind, points in product(sets.CHOICES, sets.ALPHABETS, sets.POINTS):
        makers = {"gpl": sets.word_by_word_job, "set": sets.set_job}
        ready = {name: make(choice, kind, points) for name, make in makers.items()}
        times = best_times({**ready, "L": jobs.unit_job("L")}, min(rounds, 10))
        alone, shared = (times[key] / times["L"] for key in ready)
        limit = sets.ALPHABETS[kind][1] * sets.POINTS[points]
        judged = [f"≤ {limit:g}", verdict(shared <= limit)]
        rows.append([choice, kind, str(points), figure(alone), figure(shared), *judged])
    header = ["words", "letters", "points", "`gpl`", "`GplSet`", "target", "met"]
    print_table("1,500 words over 11 letters, in L for each word and point", header, rows)


def _print_formulas(rounds: int, megabytes: int) -> None:
    rows = []
    for kind in formulas.KINDS:
        ready = {str(points): formulas.formula_job(kind, points) for points in (1, 8, 8192)}
        times = best_times({**ready, "L": jobs.unit_job("L")}, min(rounds, 10))
        units = [times[points] / times["L"] for points in ready]
        judged = [f"≤ {formulas.TARGET}", verdict(units[-1] <= formulas.TARGET)]
        rows.append([f"`{kind}`", *map(figure, units), *judged])
    header = ["functions", "1 point", "8", "8,192", "target", "met"]
    print_table("A formula of 10 kB in two variables, in L for each point", header, rows)
    if megabytes:
        reading, first = formulas.reading_seconds(megabytes * 10**6)
        limit = _READING_TARGET_SECONDS * megabytes
        row = [figure(reading), f"≤ {limit}", verdict(reading <= limit), figure(first)]
        header = ["to read", "target", "met", "the first call"]
        print_table(f"A formula of {megabytes} MB, in seconds", header, [row])


def _print_loops(rounds: int) -> None:
    rows = []
    for name in loops.INTEGRALS:
        ready = {length: loops.loop_job(name, length) for length in loops.LENGTHS}
        times = best_times({**ready, "L": jobs.unit_job("L")}, min(rounds, 10))
        units, limit = times["many"] / times["L"], loops.TARGETS.get(name)
        judged = [f"≤ {limit}", verdict(units <= limit)] if limit else ["–", "–"]
        rows.append([f"`{name}`", *(figure(1e6 * times[n]) for n in ready), figure(units), *judged])
    header = ["integral", "1 point", "8", "many", "many, in L", "target", "met"]
    print_table("Loop integrals, in µs for each point", header, rows)


def _print_others(workloads: Sequence[Workload], rounds: int) -> None:
    names = ["c", "python", "mpmath", *backends.plugins(), *PEERS]
    times = measure(workloads, names, rounds)
    print_table(
        "Other backends and libraries, in ns",
        ["function", "arguments", *(name if name in PEERS else f"`{name}`" for name in names)],
        [[*_label(work), *(figure(times.get((work, n))) for n in names)] for work in workloads],
    )


def main() -> None:
    functions = sorted({"formulas", "loops", *(workload.function for workload in WORKLOADS)})
    parser = argparse.ArgumentParser(prog="python -m benchmarks.targets", description=__doc__)
    parser.add_argument(
        "--only",
        nargs="+",
        choices=functions,
        default=functions,
        metavar="FUNCTION",
        help=f"any of {', '.join(functions)}",
    )
    parser.add_argument("--rounds", type=int, default=40, help="default: %(default)s")
    parser.add_argument("--no-peers", action="store_true", help="leave out the last, slow table")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")

    print("Measuring; keep the machine idle.", file=sys.stderr)
    workloads = [workload for workload in WORKLOADS if workload.function in options.only]
    times = measure(workloads, backends.COMPILED, options.rounds)
    _print_conditions(times, options.rounds)
    _print_against_baseline(workloads, times)
    _print_in_units(workloads, times)
    _print_instruction_sets(workloads, times)
    if BULK.function in options.only:
        _print_paper_rows(times)
        _print_calls(options.rounds)
    _print_prepared_calls(options.only, options.rounds)
    if "gpl" in options.only:
        _print_sets(options.rounds)
    if "formulas" in options.only:
        _print_formulas(options.rounds, megabytes=min(10, options.rounds // 2))
    if "loops" in options.only:
        _print_loops(options.rounds)
    if not options.no_peers:
        _print_others(workloads, rounds=min(options.rounds, 3))


if __name__ == "__main__":
    main()
