"""Draw the pictures of the manual."""

import argparse
import contextlib
import math
import re
import tempfile
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

import polylogs
from examples import box_from_equation, fermi_gas, higgs_pair, kite, muon_g_minus_2, pole_mass
from polylogs.conformance._measure import Truth
from tools import oracle

from . import gram
from ._asv import ROOT
from .suite import backends
from .suite.workloads import Array, by_name
from .targets.arrays import cpu_name, measure

#: The legend and colour of each backend. Blue and orange stay apart for the colour-blind.
_STYLES = {
    backends.BASELINE: ("c-rational (published algorithm)", "#e08214"),
    "c": ("c", "#2166ac"),
}
_POINTS = 2500
_LEAST_ULP_SHOWN = 0.05
#: The rows of docs/speed.md that the README shows: how each begins, and its label.
_FUNCTIONS = {
    "`li2` | [−3, 3] |": "Li₂ on [−3, 3]",
    "`li3` | [−3, 3] |": "Li₃ on [−3, 3]",
    "`li3` | [−1, 0] |": "Li₃ on [−1, 0]",
    "`li3` | [−3, 3]² |": "complex Li₃",
    "`fermi_dirac(0.5, η)` | [−20, 40] |": "Fermi–Dirac F½",
    "`hpl_table(4, x)` | [0, 1] |": "all HPLs to weight 4",
    "`gpl`, weight 2 | Letters in [−2, 2]², z = 1 |": "G of weight 2",
}
_JOBS = {
    "`PolyLog` and `Log`, 10 kB |": "a formula file of 10 kB, on an array",
    "`D` to rank 4 |": "one-loop boxes to rank 4, on an array",
    "`self_energy(1, 2, 3, 4, 5, 10)` |": "a two-loop self-energy",
    "`self_energy(0, 0, 0, 1, 0, 1)` |": "the same on shell, four lines massless",
    "`vacuum(1, 2, 3, 4, 5, 6)` |": "a three-loop vacuum diagram",
    "`calc_fit` |": "SMDR's fit, relinked",
}
_COLOURS = {"AVX-512": "#2166ac", "AVX2": "#67a9cf"}


def _plot_errors(axes: Axes, x: Array) -> None:
    truth = Truth.of([[oracle.midpoint(oracle.real_polylog(3, v))] for v in x.tolist()])
    for backend, (label, colour) in _STYLES.items():
        errors = truth.ulp_errors(polylogs.li3(x, backend=backend))
        axes.plot(x, errors, ".", markersize=2.5, markeredgewidth=0, color=colour, label=label)
    axes.axhline(1, color="black", linewidth=0.8, linestyle="--", label="1 ULP")
    axes.set(yscale="log", xlabel="x")
    axes.margins(x=0)


def _ulp_error() -> Figure:
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    left, middle, right = figure.subplots(1, 3, sharey=True, width_ratios=(2, 4, 3))
    random = np.random.default_rng(0)
    zero = oracle.nearest_double(oracle.real_zero(3))

    def tail(count: int) -> Array:
        return np.exp(random.uniform(math.log(3), math.log(1e6), count))

    offsets = np.geomspace(1e-3, 40, _POINTS // 10)
    _plot_errors(left, -tail(_POINTS // 2))
    _plot_errors(middle, random.uniform(-3, 3, _POINTS))
    _plot_errors(right, np.concatenate([tail(_POINTS // 2), zero - offsets, zero + offsets]))
    left.set_xscale("symlog")
    left.set(xlim=(-1e6, -3), xticks=[-1e5, -1e3, -10], ylabel="error against Arb, ULP")
    left.set_ylim(bottom=_LEAST_ULP_SHOWN)
    middle.set_xlim(-3, 3)
    middle.legend(loc="upper center", markerscale=4, frameon=False)
    right.set(xscale="log", xlim=(3, 1e6), xticks=[10, 1e3, 1e5])
    right.annotate(f"li3 is zero at {zero:.2f}", (1.5 * zero, 1e4))
    figure.suptitle("Error of li3 along the real line")
    return figure


def _time_per_interval() -> Figure:
    workloads = by_name()["li3"]
    times = measure(workloads.values(), list(_STYLES), rounds=100)
    figure = Figure(figsize=(9, 3.8), layout="constrained")
    axes = figure.subplots()
    places = np.arange(len(workloads))
    for shift, (backend, (label, colour)) in zip((-0.2, 0.2), _STYLES.items(), strict=True):
        heights = [times[workload, backend] for workload in workloads.values()]
        bars = axes.bar(places + shift, heights, 0.4, color=colour, label=label)
        axes.bar_label(bars, fmt="%.1f", fontsize=9)
    axes.set_xticks(places, [label.replace("+-", "±") for label in workloads], fontsize=8)
    axes.set(xlabel="interval of the random arguments", ylabel="ns per element")
    axes.margins(x=0.02, y=0.12)
    axes.legend(loc="upper left", frameon=False)
    figure.suptitle(f"Time of li3 on {cpu_name()}, with c on {backends.chosen_instruction_set()}")
    return figure


def _fastest(others: str) -> tuple[float, str]:
    """The time and the name, from a cell such as "Expander 18, GSL 1,190"."""
    found = re.findall(r"(?:^|, | and )(?:The )?(.+?) (\d+(?:[.,]\d+)*)(?=$|[, ])", others)
    return min((float(time.replace(",", "")), name) for name, time in found)


def _draw_gains(axes: Axes, labels: dict[str, str], columns: list[str]) -> None:
    """Our times are the first cells after those that name a row, and the peers' the last."""
    text = (ROOT / "docs/speed.md").read_text(encoding="utf-8").replace("**", "")
    for place, start in enumerate(labels):
        *ours, others = text.split(f"\n| {start} ")[1].split(" |\n")[0].split(" | ")
        time, name = _fastest(others)
        gains = {isa: time / float(own) for isa, own in zip(columns, ours, strict=False)}
        best = max(gains.values())
        axes.plot([1, best], [place] * 2, color="lightgrey", zorder=0)
        for isa, gain in gains.items():
            axes.scatter(gain, place, color=_COLOURS[isa], label=None if place else isa)
        gain_text = f"{float(f'{best:.2g}'):g}× {name}"
        axes.text(1.15 * max(best, 1), place, gain_text, va="center", fontsize=9)
    axes.axvline(1, color="#e08214")
    axes.set_yticks(range(len(labels)), list(labels.values()))
    axes.set(xscale="log", xlim=(0.35, 5000), ylim=(len(labels) - 0.5, -0.5))
    axes.spines[["top", "right"]].set_visible(False)


def _peers() -> Figure:
    """The peers are built outside this project, so their times are read from the manual."""
    figure = Figure(figsize=(9, 5), layout="constrained")
    functions, jobs = figure.subplots(2, sharex=True, height_ratios=[len(_FUNCTIONS), len(_JOBS)])
    _draw_gains(functions, _FUNCTIONS, ["AVX-512", "AVX2"])
    _draw_gains(jobs, _JOBS, ["AVX2"])
    functions.set_title("Functions on arrays, on one core of a Zen 5", loc="left", fontsize=10)
    functions.legend(loc="upper right", frameon=False)
    jobs.set_title("Whole jobs, on one core of a Zen 3", loc="left", fontsize=10)
    jobs.set_xlabel("how many times as fast as the fastest other code that we measured")
    jobs.xaxis.set_major_formatter("{x:,g}")
    return figure


def _from_tutorial(file: str) -> None:
    """Run the program of the tutorial that writes this file."""
    text = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    programs = re.findall(r"^```python\n(.*?)^```$", text, re.DOTALL | re.MULTILINE)
    exec(next(program for program in programs if f'"{file}"' in program), {})


def _from_figure(make: Callable[[], Figure], file: str) -> None:
    make().savefig(file, dpi=100)


#: Each writes the file that it is given, in the current folder.
PICTURES: dict[str, Callable[[str], None]] = {
    "time-per-interval": partial(_from_figure, _time_per_interval),
    "ulp-error": partial(_from_figure, _ulp_error),
    "peers": partial(_from_figure, _peers),
    "gram": partial(_from_figure, gram.draw),
    "cut": _from_tutorial,
    "two-loop": _from_tutorial,
    "kite": kite.plot,
    "pole-mass": pole_mass.plot,
    "fermi-gas": fermi_gas.plot,
    "muon-g-2": muon_g_minus_2.plot,
    "higgs-pair": higgs_pair.plot,
    "box": box_from_equation.plot,
    # It alone needs JAX and vegas.
    "muon-decay": lambda path: import_module("examples.muon_decay").main(path),
}


def _draw(name: str, folder: Path) -> None:
    path = folder / f"{name}.png"
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        PICTURES[name](path.name)
        with Image.open(path.name) as drawn:
            # A palette makes the file a third of the size, and every version of it stays in git.
            small = drawn.convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE)
    small.save(path, optimize=True)
    print(path)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.plots", description=__doc__)
    parser.add_argument("--folder", type=Path, default=ROOT / "docs", help="default: docs/")
    parser.add_argument("--only", nargs="+", choices=PICTURES, default=list(PICTURES))
    options = parser.parse_args()
    if not options.folder.is_dir():
        parser.error(f"{options.folder} is not a folder")
    for name in options.only:
        _draw(name, options.folder.resolve())


if __name__ == "__main__":
    main()
