"""The chemical potential of an ideal Fermi gas against temperature, at a fixed density.

In d dimensions the density is proportional to T^(d/2) F_(d/2-1)(mu/T). In units of the Fermi
energy it is 1/Gamma(d/2 + 1).

    python examples/fermi_gas.py fermi-gas.png    # needs matplotlib: pip install ".[plot]"
"""

import math
import sys

import numpy as np
from numpy.typing import ArrayLike, NDArray

from polylogs import fermi_dirac_inverse


def chemical_potential(temperature: ArrayLike, dimensions: int = 3) -> NDArray[np.float64]:
    t, half = np.asarray(temperature, float), dimensions / 2
    return np.asarray(t * fermi_dirac_inverse(half - 1, t**-half / math.gamma(half + 1)))


def plot(path: str) -> None:
    from matplotlib.figure import Figure

    t = np.linspace(0.001, 2, 500)
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    for dimensions, style in ((1, ":"), (2, "--"), (3, "-")):
        axes.plot(t, chemical_potential(t, dimensions), style, label=f"d = {dimensions}")
    axes.axhline(0, color="grey", linewidth=0.7)
    axes.set(xlabel="$T / T_F$", ylabel=r"$\mu / E_F$", xlim=(0, 2))
    axes.legend()
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    plot(sys.argv[1] if len(sys.argv) > 1 else "fermi-gas.png")
