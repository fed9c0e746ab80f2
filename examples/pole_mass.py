"""The pole mass at one and two loops, in the theory V = m^2 phi^2/2 + g phi^3/3! + lambda phi^4/4!.

The self-energy is that of S. P. Martin, Phys. Rev. D 70 (2004) 016005, in MS-bar and with the
tadpoles cancelled. A pole mass cannot depend on the renormalisation scale. So the program runs the
parameters to other scales, and plots how much each order of perturbation theory still moves.

    python examples/pole_mass.py pole-mass.png    # needs matplotlib: pip install ".[plot]"
"""

import sys
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from polylogs import loops

Reals = NDArray[np.float64]
LOOP = 1 / (16 * np.pi**2)


class Theory(NamedTuple):
    """The squared mass and the couplings, at the squared scale qq."""

    x: Reals
    g: Reals
    quartic: Reals
    qq: Reals


def pole_masses(theory: Theory) -> list[Reals]:
    """The squared pole mass at tree level, at one loop and at two loops."""
    x, g, quartic, qq = theory
    # Every mass is x, and s = x is below all thresholds, so the values are real.
    on_shell = loops.self_energy(x, x, x, x, x, x, qq=qq)
    a, b, s, u, v, m = (on_shell[n].real for n in ("Ax", "Bxz", "Svyz", "Uxzuv", "Vxzuv", "Mxyzuv"))
    log, b_x, b_s = np.log(x / qq), loops.dB_dx(x, x, x).real, loops.dB_ds(x, x, x).real
    # dI/dx for one of its three masses is -T at s = 0.
    i_x = -loops.T(x, x, x, 0, qq=qq).real

    first = quartic * a / 2 - g**2 * b / 2
    second = -(g**4) * (m + v) / 2 + quartic**2 * (a * log / 4 - s / 6)
    second += quartic * g**2 * (u + b**2 / 4 - a * b_x / 2 - i_x / 4)
    # The one-loop term is to be taken at the shifted pole.
    second -= first * g**2 * b_s / 2
    return [x, x + LOOP * first, x + LOOP * first + LOOP**2 * second]


def run_to(qq: Reals, x: float, g: float, quartic: float, steps: int = 100) -> Theory:
    """From qq = 1, by the two-loop renormalisation group and the midpoint rule."""

    def slopes(values: Reals) -> Reals:
        """By ln Q"""
        x, g, quartic = values
        one = [quartic * x + g**2, 3 * quartic * g, 3 * quartic**2]
        two = [
            quartic * (5 * quartic * x / 6 + 5 * g**2 / 2),
            23 * quartic**2 * g / 4,
            17 * quartic**3 / 3,
        ]
        return np.asarray(LOOP * np.array(one) - LOOP**2 * np.array(two))

    values, step = np.outer([x, g, quartic], np.ones_like(qq)), np.log(qq) / (2 * steps)
    for _ in range(steps):
        values = values + step * slopes(values + step / 2 * slopes(values))
    return Theory(values[0], values[1], values[2], qq)


def plot(path: str) -> None:
    from matplotlib.figure import Figure

    scale = np.geomspace(0.2, 5, 200)
    masses = np.sqrt(pole_masses(run_to(scale**2, x=1, g=3, quartic=4)))
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    orders = ("tree level", ":"), ("one loop", "--"), ("two loops", "-")
    for mass, (label, style) in zip(masses, orders, strict=True):
        axes.semilogx(scale, mass, style, label=label)
    axes.set(xlabel="renormalisation scale Q / m", ylabel="pole mass / m", ylim=(0.975, 1.01))
    axes.minorticks_off()
    axes.set_xticks([0.2, 0.5, 1, 2, 5], ["0.2", "0.5", "1", "2", "5"])
    axes.legend()
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    plot(sys.argv[1] if len(sys.argv) > 1 else "pole-mass.png")
