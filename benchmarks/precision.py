"""Time long double and `c-exact`, and print each beside its target, in Markdown."""

import argparse
import contextlib
from functools import partial

import polylogs

from ._markdown import figure, print_table, verdict
from .suite import precision
from .suite.timing import Job, best_times
from .suite.workloads import SIZE, Array


def _print_long_double(rounds: int) -> None:
    rows = []
    for case in precision.CASES:
        jobs = {str(size): case.python_job(size) for size in (SIZE, 8, 1)} | {"C": case.c_job()}
        ours = list(jobs)
        with contextlib.suppress(NotImplementedError):
            jobs["peer"] = case.peer_job()
        times = best_times(jobs, rounds)
        rows.append([f"`{case}`", *(figure(1e9 * times[key]) for key in ours), *"––––"])
        if peer := times.get("peer"):
            gain = peer / times[str(SIZE)]
            figures = map(figure, (1e9 * peer, peer / times["C"], gain))
            rows[-1][-4:] = *figures, verdict(gain >= precision.LONG_TARGET)
    header = ["call", "array", "8 points", "1 point", "1 from C", "Expander", "gain, 1 from C"]
    header += ["gain, array", f"≥ {precision.LONG_TARGET}"]
    print_table("Long double, in ns for each point", header, rows)


def _job(name: str, backend: str, x: Array, size: int) -> Job:
    function = partial(getattr(polylogs, name), backend=backend)
    if size > 8:
        return Job(partial(function, x, out=x.copy()), x.size)
    pieces = x[:4096].tolist() if size == 1 else list(x[:4096].reshape(-1, size))
    return Job(lambda: list(map(function, pieces)), 4096)


def _print_exact(rounds: int) -> None:
    rows, sizes = [], (4 * SIZE, 8, 1)  # enough for the second stage to have its share
    for name in "li2", "li3", "li4":
        for arguments in precision.EXACT_ARGUMENTS:
            x = arguments.draw(sizes[0])
            jobs = {(b, n): _job(name, b, x, n) for b in ("c", "c-exact") for n in sizes}
            times = best_times(jobs, rounds)
            ratios = [times["c-exact", size] / times["c", size] for size in sizes]
            figures = map(figure, (1e9 * times["c-exact", sizes[0]], *ratios))
            is_met = ratios[0] <= precision.EXACT_TARGET
            rows.append([f"`{name} on {arguments}`", *figures, verdict(is_met)])
    header = ["call", "ns", "array", "8 points", "1 point", f"array ≤ {precision.EXACT_TARGET}"]
    print_table("`c-exact`, and its time over that of `c`", header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.precision",
        description=__doc__,
        epilog=f"Set {precision.PEER_VARIABLE} to a checkout of Expander/polylogarithm.",
    )
    parser.add_argument("--rounds", type=int, default=20, help="default: %(default)s")
    rounds = parser.parse_args().rounds
    if rounds < 1:
        parser.error("--rounds must be at least 1")
    _print_long_double(rounds)
    _print_exact(rounds)


if __name__ == "__main__":
    main()
