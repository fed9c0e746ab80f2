"""Measure the speed and memory targets, and print each beside its figure, in Markdown."""

import argparse
import sys
from collections.abc import Iterator
from importlib.util import find_spec

from ..suite.precision import PEER_VARIABLE
from ..suite.workloads import WORKLOADS
from . import arrays, batches, calls, frameworks, one_point, precision
from .report import Table

#: The tables that a name selects, beside those of its workloads.
_PARTS = {
    "gpl": batches.of_sets,
    "formulas": batches.of_formulas,
    "equations": batches.of_equations,
    "loops": batches.of_loops,
    "one-loop": batches.of_one_loop,
    "one_point": one_point.tables,
    "precision": precision.tables,
    "numba": frameworks.in_numba,
    "jax": frameworks.in_jax,
    "scipy": frameworks.in_scipy,
}
_NAMES = sorted({*_PARTS, *(workload.function for workload in WORKLOADS)})


def _tables(names: list[str], rounds: int, has_peers: bool) -> Iterator[Table]:
    workloads = [workload for workload in WORKLOADS if workload.function in names]
    yield from arrays.tables(workloads, rounds)
    yield from calls.tables(names, rounds)
    for name in filter(names.__contains__, _PARTS):
        yield from _PARTS[name](rounds)
    if has_peers:
        yield arrays.of_peers(workloads, min(rounds, 3))


def main(preset: str = "") -> None:
    """`preset` has options that come before those of the command line."""
    epilog = (
        f"For precision and formulas, set {PEER_VARIABLE} to a checkout of Expander/polylogarithm."
    )
    parser = argparse.ArgumentParser("python -m benchmarks.targets", None, __doc__, epilog)
    parser.add_argument("--only", nargs="+", choices=_NAMES, metavar="NAME", help="%(choices)s")
    parser.add_argument("--rounds", type=int, default=40, help="default: %(default)s")
    parser.add_argument("--no-peers", action="store_true", help="leave out the last, slow table")
    parser.add_argument("--strict", action="store_true", help="exit 1 if a target is missed")
    options = parser.parse_args([*preset.split(), *sys.argv[1:]])
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    names = options.only or [
        n for n in _NAMES if n not in ("numba", "jax", "scipy") or find_spec(n)
    ]

    print("Measuring; keep the machine idle.", file=sys.stderr)
    print(arrays.conditions(options.rounds))
    has_miss = False
    for table in _tables(names, options.rounds, not options.no_peers):
        has_miss |= table.has_miss
        if table.rows:
            print(table, flush=True)
    sys.exit(int(options.strict and has_miss))
