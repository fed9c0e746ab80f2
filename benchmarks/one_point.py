"""Time single calls from Python and from C, and print each beside its target, in Markdown."""

import argparse
import contextlib

from ._markdown import figure, print_table, verdict
from .suite import one_point_in_c, one_point_in_python
from .suite.timing import best_times


def _judged(seconds: float, unit: float, target: float | None) -> list[str]:
    ratio = seconds / unit
    judged = [f"≤ {target:g}", verdict(ratio <= target)] if target else ["–", "–"]
    return [figure(1e9 * seconds), figure(ratio), *judged]


def _print_python(rounds: int) -> None:
    for unit, targets in one_point_in_python.TARGETS.items():
        jobs = {call: one_point_in_python.call_job(call) for call in (unit, *targets)}
        times = best_times(jobs, rounds)
        rows = [
            [f"`{call}`", *_judged(times[call], times[unit], target)]
            for call, target in targets.items()
        ]
        title = f"From Python, against `{unit}`, which takes {figure(1e9 * times[unit])} ns"
        print_table(title, ["call", "ns", "ratio", "target", "met"], rows)


def _print_c(rounds: int) -> None:
    for unit in one_point_in_c.LOG, one_point_in_c.CLOG:
        calls = [call for call in one_point_in_c.CALLS if call.unit is unit]
        jobs = {(call, "ours"): call.job() for call in (unit, *calls)}
        for call in calls:
            with contextlib.suppress(NotImplementedError):
                jobs[call, "GSL"] = call.peer_job()
        times = best_times(jobs, rounds)
        rows = [
            [
                f"`{call.expression}`",
                f"`{call.arguments}`",
                *_judged(times[call, "ours"], times[unit, "ours"], call.target),
                figure(1e9 * times[call, "GSL"] if (call, "GSL") in times else None),
            ]
            for call in calls
        ]
        cost = figure(1e9 * times[unit, "ours"])
        header = ["call", "arguments", "ns", "ratio", "target", "met", "GSL, ns"]
        print_table(f"From C, against `{unit.expression}`, which takes {cost} ns", header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.one_point", description=__doc__)
    parser.add_argument("--rounds", type=int, default=60, help="default: %(default)s")
    rounds = parser.parse_args().rounds
    if rounds < 1:
        parser.error("--rounds must be at least 1")
    _print_python(rounds)
    _print_c(rounds)


if __name__ == "__main__":
    main()
