"""The differential equations in s of the renormalised two-loop self-energy integrals, at qq = 1.

A function is its name and its masses, such as U_xzuv; Bx and Bepsx are derivatives by the first
mass, Bs is that by s, and L is ln(-s). A constant is log_x for ln x, zeta2, or I and J for S and T
at s = 0.

The functions E, F, G, H and K are finite parts of integrals over t from -s to infinity. At s = 0
they are the vacuum integrals, but for polynomials in the masses and their logarithms.
"""

import json
import math
import textwrap
from collections.abc import Iterator
from functools import reduce

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from tools.tables import reduction
from tools.tables.reduction import Integral

_LINES = "xyzuv"
_CHAINS = {"xzuv": "xzuv", "xyzv": "zxyv", "yzuv": "yuzv", "xyuv": "uyxv"}
_SUNRISES = {"xuv": ("xuv", "uxv", "vxu"), "yzv": ("yzv", "zyv", "vyz")}
_FUNCTIONS = (
    "M_xyzuv",
    *(f"U_{masses}" for masses in _CHAINS.values()),
    *(f"S_{masses}" for masses in _SUNRISES),
    *(f"T_{masses}" for each in _SUNRISES.values() for masses in each),
    *(f"{name}_{masses}" for name in ("B", "Beps") for masses in ("xz", "yu")),
    *("V_xzuv", "Bx_xz", "Bepsx_xz", "Bs_xz", "L_"),
)
_CONSTANTS = (*(f"log_{line}" for line in _LINES), "zeta2", "I_xyv", "I_zuv", "J_zuv")
_RING = fmpq_mpoly_ctx.get((*reduction.RING.names(), "w", *_CONSTANTS, *_FUNCTIONS), "deglex")
_OF = dict(zip(_RING.names(), _RING.gens(), strict=True))
_E, _HALF = _OF["e"], fmpq(1, 2)

#: A numerator and a denominator.
Ratio = tuple[fmpq_mpoly, fmpq_mpoly]


def _tadpole(line: str) -> fmpq_mpoly:
    """e AA"""
    log = _OF[f"log_{line}"]
    return _OF[line] * (-1 + _E * (log - 1) + _E**2 * (log - 1 - (_OF["zeta2"] + log**2) / 2))


def _bubble(masses: str) -> fmpq_mpoly:
    """e BB"""
    return 1 + _E * _OF[f"B_{masses}"] + _E**2 * _OF[f"Beps_{masses}"]


def _sunrise(masses: str, renormalised: str, s: fmpq_mpoly | int) -> fmpq_mpoly:
    """e^2 SS"""
    counterterms = sum(_tadpole(line) + _OF[line] * (1 - _E) / 2 for line in masses)
    return counterterms + _E * s / 4 + _E**2 * _OF[renormalised]


def _expansion(integral: Integral) -> fmpq_mpoly:
    """e^2 times a master, up to e^2."""
    lines = "".join(line for line, power in zip(_LINES, integral, strict=True) if power)
    if 2 in integral:
        line = _LINES[integral.index(2)]
        log, name = _OF[f"log_{line}"], f"T_{line}{lines.replace(line, '')}"
        return _HALF + _E * (_HALF - log) + _E**2 * (_OF[name] + (_OF["zeta2"] + log**2) / 2)
    if lines == _LINES:
        return _E**2 * _OF["M_xyzuv"]
    if chain := _CHAINS.get(lines):
        outer = "".join(sorted(chain[:2], key=_LINES.index))
        return _bubble(outer) + (_E - 1) / 2 + _E**2 * _OF[f"U_{chain}"]
    if lines in _SUNRISES:
        return _sunrise(lines, f"S_{lines}", _OF["s"])
    if lines in ("xyv", "zuv"):
        return _sunrise(lines, f"I_{lines}", 0)
    product = _RING.constant(1)
    for pair in ("xz", "yu"):
        if set(pair) <= set(lines):
            product, lines = product * _bubble(pair), lines.translate(str.maketrans("", "", pair))
    return reduce(fmpq_mpoly.__mul__, map(_tadpole, lines), product)


def _lowest_terms(numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> Ratio:
    common = numerator.gcd(denominator)
    common *= (denominator / common).leading_coefficient()
    return numerator / common, denominator / common


def _derivative(ratio: Ratio, variable: str, inner: dict[str, fmpq_mpoly]) -> Ratio:
    """`inner` has the derivatives of the functions and constants, times the variable."""
    top, bottom = ratio
    slope = sum(top.derivative(name) * own for name, own in inner.items())
    slope += top.derivative(variable) * _OF[variable]
    return _lowest_terms(
        slope * bottom - top * bottom.derivative(variable) * _OF[variable],
        bottom**2 * _OF[variable],
    )


def _coefficient(ratio: Ratio, order: int) -> Ratio:
    """Of e^order."""
    for count in range(1, order + 1):
        top, bottom = _derivative(ratio, "e", {})
        ratio = top / count, bottom
    top, bottom = (part.subs({"e": 0}) for part in ratio)
    return _lowest_terms(top, bottom)


def _equations() -> dict[str, Ratio]:
    # The one-loop integral comes with the tadpole of y, which is divided out again.
    masters = {"B": (1, 1, 1, 0, 0), "S": (1, 0, 0, 1, 1), "T": (2, 0, 0, 1, 1)}
    masters |= {"U": (1, 0, 1, 1, 1), "M": (1, 1, 1, 1, 1)}
    bold: dict[str, Ratio] = {}
    for name, (bottom, terms) in zip(
        masters, reduction.derivatives([*masters.values()]), strict=True
    ):
        top = sum(a.project_to_context(_RING) * _expansion(master) for master, a in terms.items())
        bold[name] = top / _tadpole("y") if name == "B" else top, bottom.project_to_context(_RING)

    b, beps = _coefficient(bold["B"], 1), _coefficient(bold["B"], 2)
    uu = _coefficient(bold["U"], 2)
    u = _lowest_terms(uu[0] * beps[1] - beps[0] * uu[1], uu[1] * beps[1])
    one, x, z = _RING.constant(1), _OF["x"], _OF["z"]
    by_x = {"log_x": one, "B_xz": x * _OF["Bx_xz"], "Beps_xz": x * _OF["Bepsx_xz"]}
    by_z = {"log_z": one, "U_xzuv": -z * _OF["V_xzuv"], "I_zuv": -z * _OF["J_zuv"]}
    minus_v = _derivative(u, "z", by_z)
    return {
        "B_xz": b,
        "Beps_xz": beps,
        "Bx_xz": _derivative(b, "x", by_x),
        "Bepsx_xz": _derivative(beps, "x", by_x),
        "Bs_xz": _derivative(b, "s", {"B_xz": _OF["s"] * _OF["Bs_xz"]}),
        "S_xuv": _coefficient(bold["S"], 2),
        "T_xuv": _coefficient(bold["T"], 2),
        "U_xzuv": u,
        "V_xzuv": (-minus_v[0], minus_v[1]),
        "M_xyzuv": _coefficient(bold["M"], 2),
    }


def _vacuum_equations() -> dict[str, Ratio]:
    """Each is the integrand at t = -s, with a factor s in the denominator like the others."""
    s, w, first, second = _OF["s"], _OF["w"], _OF["B_xz"], _OF["B_yu"]
    return {
        "L_": (_RING.constant(1), s),
        "E_xzyu": (-(s**2) * first * second, s),
        "F_xzyu": (s**2 * _OF["Bx_xz"] * second, s),
        "G_wxzyu": (s**2 * first * second, s * (s - w)),
        "H_wxyzuv": (s**2 * _OF["M_xyzuv"], s * (s - w)),
        "K_wxz": (s**2 * (_OF["Beps_xz"] - _OF["L_"] * first), s * (s - w)),
    }


def _written(ratio: Ratio) -> dict[str, list[str]]:
    """With whole coefficients."""
    factor = math.lcm(*(int(c.q) for part in ratio for c in part.coeffs()))
    top, bottom = (textwrap.wrap(str(part * factor), 92, break_on_hyphens=False) for part in ratio)
    return {"numerator": top, "denominator": bottom}


def files() -> Iterator[tuple[str, str]]:
    equations = _equations() | _vacuum_equations()
    table = {
        "about": [
            "Generated by `python -m tools.generate`. Do not edit.",
            "The derivative by s of each loop integral; see tools/tables/loop_equations.py.",
        ],
        "equations": {name: _written(ratio) for name, ratio in equations.items()},
    }
    yield "backends/tables/loop_equations.json", json.dumps(table, indent=1) + "\n"
