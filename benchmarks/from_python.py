"""Time one call from Python at one point or eight, and print it beside its target, in Markdown."""

from ._markdown import figure, print_table, verdict
from .suite.jobs import best_times
from .suite.one_point import TARGETS, call_job

_ROUNDS = 200


def main() -> None:
    for unit, targets in TARGETS.items():
        times = best_times({call: call_job(call) for call in (unit, *targets)}, _ROUNDS)
        rows = []
        for call, target in targets.items():
            ratio = times[call] / times[unit]
            judged = [f"≤ {target:g}", verdict(ratio <= target)]
            rows.append([f"`{call}`", figure(1e9 * times[call]), figure(ratio), *judged])
        title = f"Against `scipy.special.{unit}`, which takes {figure(1e9 * times[unit])} ns"
        print_table(title, ["call", "ns", "ratio", "target", "met"], rows)


if __name__ == "__main__":
    main()
