"""The one-loop box of light-by-light scattering, from its differential equation.

The loop has a mass of 1, and the four legs have none. In 4 - 2 eps dimensions there are six
integrals: the tadpole, the bubbles in s and t with a squared propagator, the triangles in s and t,
and the box. Each is divided by Gamma(1 + eps) and scaled so that df = eps dA f. The triangle is
scaled by s, and the box by s t b/2, where b is its root. At s = t = 0 only the tadpole is left.

    python examples/box_from_equation.py box.png    # needs matplotlib: pip install ".[plot]"
"""

import sys

import numpy as np
from numpy.typing import ArrayLike, NDArray

from polylogs import equations, formulas

MATRIX = formulas.parse("""
    odd[x_] := Log[(x - 1)/(x + 1)];
   {{0,        0,          0,          0,          0,          0},
    {odd[bs], -Log[4 - s], 0,          0,          0,          0},
    {odd[bt],  0,         -Log[4 - t], 0,          0,          0},
    {0,        odd[bs],    0,          0,          0,          0},
    {0,        0,          odd[bt],    0,          0,          0},
    {0,        odd[b/bs],  odd[b/bt],  -odd[b],    -odd[b],    Log[1 - 1/b^2]}}
""")
ROOTS = formulas.parse("{bs -> Sqrt[1 - 4/s], bt -> Sqrt[1 - 4/t], b -> Sqrt[1 - 4/s - 4/t]}")
WEIGHT = 4
BOUNDARY = [[1, 0, 0, 0, 0, 0]] + [[0] * 6] * WEIGHT
FAMILY = equations.Canonical(MATRIX.substitute(ROOTS), start={"s": 0, "t": 0}, values=BOUNDARY)


def triangle_and_box(s: ArrayLike, t: ArrayLike) -> tuple[NDArray[np.complex128], ...]:
    """Their coefficients of 1, eps and eps^2, of which the first are C0 and D0.

    The root of the box keeps its sign if s and t are negative, and also for s > -t > 0, which is
    the region of scattering. Elsewhere, ask `FAMILY.flipped`.
    """
    s, t = np.asarray(s, float), np.asarray(t, float)
    f = FAMILY(s=s, t=t)[2:]
    return f[:, 3] / s, 2 * f[:, 5] / (s * t * np.sqrt(1 - 4 / s - 4 / t))


def plot(path: str) -> None:
    from matplotlib.figure import Figure

    s = np.linspace(0.05, 16, 320)
    _, box = triangle_and_box(s, -s / 2)
    figure = Figure(figsize=(9, 3.2), layout="constrained")
    panels = figure.subplots(1, len(box), sharex=True)
    for power, (axes, term) in enumerate(zip(panels, box, strict=True)):
        axes.plot(s, term.real, label="real part")
        axes.plot(s, term.imag, "--", label="imaginary part")
        axes.axvline(4, color="grey", linewidth=0.7)
        axes.set(title=rf"order $\epsilon^{power}$", xlabel="$s/m^2$", xlim=(0, 16))
    panels[0].set_ylabel("the box at 90°")
    panels[0].legend()
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    plot(sys.argv[1] if len(sys.argv) > 1 else "box.png")
