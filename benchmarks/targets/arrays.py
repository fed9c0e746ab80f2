"""Each function on long arrays: against the published algorithm, the units and other libraries."""

import contextlib
import platform
from collections.abc import Iterable, Iterator, Sequence
from importlib.metadata import version

from asv.util import get_cpu_info  # type: ignore[import-untyped]

from ..suite import backends, jobs
from ..suite.peers import PEERS
from ..suite.timing import Job, best_times
from ..suite.workloads import BULK, PAPER_ROWS, SIZE, SMALL_SIZE, UNITS, Workload
from .report import JUDGED, Row, Table, at_least, at_most, figure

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


def conditions(rounds: int) -> str:
    times = measure([], [], rounds)
    libraries = (f"{name} {version(name)}" for name in ("numpy", "scipy", "python-flint", "mpmath"))
    return (
        f"{cpu_name()}, with `c` on {backends.chosen_instruction_set()}; "
        f"Python {platform.python_version()}, {', '.join(libraries)}.\n"
        f"Best of {rounds} alternating rounds, one thread. An array has `out=` and {SIZE:,} "
        f"elements, but {SMALL_SIZE:,} for gpl and for a table, whose times are per value.\n"
        f"E, an element of a vectorised `exp`, is {figure(times[None, 'E'])} ns; "
        f"L, one of the complex `numpy.log`, is {figure(times[None, 'L'])} ns."
    )


def _table(title: str, header: Row, cells: dict[Workload, Row]) -> Table:
    rows = [[f"`{work.title}`", f"`{work.arguments}`", *own] for work, own in cells.items()]
    return Table(title, ["function", "arguments", *header], rows)


def tables(workloads: Sequence[Workload], rounds: int) -> Iterator[Table]:
    times = measure(workloads, backends.COMPILED, rounds)
    isas = [n for n in backends.BY_INSTRUCTION_SET if any((w, n) in times for w in workloads)]
    gains, in_units, by_isa = (dict[Workload, Row]() for _ in range(3))
    for work in workloads:
        ours, published = times[work, "c"], times.get((work, backends.BASELINE))
        if published and work.speed_up:
            gain = published / ours
            gains[work] = *map(figure, (ours, published, gain)), *at_least(gain, work.speed_up)
        unit = work.target.unit if work.target else "L" if work.is_complex else "E"
        limit = work.target.on(backends.chosen_instruction_set()) if work.target else None
        units = ours / times[None, unit]
        in_units[work] = figure(ours), f"{figure(units)} {unit}", *at_most(units, limit, unit)
        each = (times[work, isa] for isa in isas)
        by_isa[work] = [
            figure(t) + (f" ({figure(published / t)}×)" if published else "") for t in each
        ]
    header = ["`c`, ns", "`c-rational`, ns", "speed-up", *JUDGED]
    yield _table("Against the published algorithm", header, gains)
    yield _table("Against exp and log", ["`c`, ns", "in units", *JUDGED], in_units)
    header = [isa.removeprefix("c-") for isa in isas]
    yield _table("By instruction set, in ns (and speed-up over `c-rational`)", header, by_isa)
    if any(work.function == BULK.function for work in workloads):
        rows = [[f"`{name}`", figure(times[None, name])] for name in PAPER_ROWS]
        yield Table("The paper's yardsticks, in NumPy", ["function", "ns"], rows)


def of_peers(workloads: Sequence[Workload], rounds: int) -> Table:
    names = ["c", "python", "mpmath", *backends.plugins(), *PEERS]
    times = measure(workloads, names, rounds)
    return _table(
        "Other backends and libraries, in ns",
        [name if name in PEERS else f"`{name}`" for name in names],
        {work: [figure(times.get((work, name))) for name in names] for work in workloads},
    )
