"""The two-loop "kite" self-energy that TSIL calls M(0,0,x,x,0), across its threshold s = x.

With F(z) = 6 Li3(z) - 4 ln z Li2(z) - ln^2 z ln(1 - z), it is (F(x/(x - s)) - 6 zeta(3))/s at
s + i0 (D. Broadhurst, Z. Phys. C47 (1990) 115). The formula is 0/0 at s = 0 and diverges at s = x.

    python examples/kite.py kite.png    # needs matplotlib: pip install ".[plot]"
"""

import sys

import numpy as np
from numpy.typing import ArrayLike, NDArray

from polylogs import li2, li3, polylog


def kite(s: ArrayLike, x: float = 1.0) -> NDArray[np.complex128]:
    s = np.asarray(s, float)
    z = x / (x - s)
    # s + i0 is z + i0. For 0 < s < x that is above the cut of Li, and for s > x, where z < 0,
    # above the cut of the logarithm: the side that NumPy takes for z + 0j.
    log = np.log(z + 0j)
    li1 = polylog(1, z, side="above")  # -ln(1 - z)
    f = 6 * li3(z, side="above") - 4 * log * li2(z, side="above") + log**2 * li1
    return np.asarray((f - 6 * li3(1)) / s)


def plot(path: str) -> None:
    from matplotlib.figure import Figure

    s = np.linspace(-3, 6, 2000)
    values = kite(s)
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    broken = np.where(np.abs(s - 1) < 0.01, np.nan, 1)
    axes.plot(s, broken * values.real, label="real part")
    axes.plot(s, broken * values.imag, "--", label="imaginary part")
    axes.axvline(1, color="grey", linewidth=0.7)
    axes.set(xlabel="s / x", ylabel="x M(0, 0, x, x, 0)", ylim=(-12, 20), xlim=(-3, 6))
    axes.legend()
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    plot(sys.argv[1] if len(sys.argv) > 1 else "kite.png")
