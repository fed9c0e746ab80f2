"""The true error of each operation of a formula, as a fraction of its estimate."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import mpmath
import numpy as np
from numpy.random import Generator

from polylogs import formulas
from polylogs._contract.arrays import Array
from polylogs._contract.tape import Grade

_ELEMENTARY = """Exp Sin Cos Tan Sinh Cosh Tanh Log Sqrt ArcSin ArcCos ArcTan ArcSinh ArcCosh
    ArcTanh ArcCoth Abs Arg Re Im Conjugate Gamma PolyGamma"""
_CHEAP = [
    *(f"{name}[u]" for name in _ELEMENTARY.split()),
    *(
        "u^v",
        "u^(1/3)",
        "u^7",
        "u^-40",
        "u v - v^2/7",
        "Log[u/v]",
        "ArcTan[u, v]",
        "PolyGamma[3, u]",
    ),
    *("If[Re[u] < Re[v], u, 1 + v]", "If[u == v, 1, u]", "Floor[Re[u]] + v", "1 - Tanh[u]"),
    "f[Infinity] := 1; f[t_] /; Re[t] > 0 := Pi t; f[u]",
]
#: Their judge takes milliseconds, or far more.
_COSTLY = [
    *(f"PolyLog[{order}, u]" for order in ("1", "2", "3", "6", "-3", "1/3", "5/2")),
    *("HPL[{1, 0}, u]", "HPL[{2, -1, 1}, u]", "PolyLog[2, 2, u]", "G[1, 0, u]", "G[0, v, u]"),
    *("HPL[{1, -1, 1, 1, -1, 1}, u]", "G[v, 1, 0, u]", "G[v, -1, v, 1, u]", "Li[{2, 1}, {u, v}]"),
]
#: Their estimates rest on the bound of the backend, which is far above its usual error.
_ONE_LOOP = ["B0[Re[u], Re[v], 1]"]


class Case(NamedTuple):
    text: str
    #: Whether the arguments carry roundings of their own.
    is_rounded: bool
    is_costly: bool
    bound: float = 1
    #: How many times too large the estimate may typically be.
    slack: float = 100
    in_pairs: bool = False

    def __str__(self) -> str:
        arguments = "rounded" if self.is_rounded else "exact"
        return f"{self.text}, of {arguments} arguments" + ", in pairs" * self.in_pairs

    def formula(self) -> formulas.Formula:
        arguments = (
            "u = x + x/3 - x/Pi; v = 7 y/(4 + Sqrt[9 + 1/10^30])"
            if self.is_rounded
            else "u = x; v = y"
        )
        return formulas.parse(f"{arguments}; {self.text}", li_order="descending")


CASES = [Case(t, rounded, t in _COSTLY) for t in _CHEAP + _COSTLY for rounded in (False, True)]
CASES += [Case(t, rounded, True, slack=1e6) for t in _ONE_LOOP for rounded in (False, True)]


#: The estimates of the iterated integrals in pairs are of all that could cancel.
CASES += [own._replace(in_pairs=True, slack=max(own.slack, 5000)) for own in CASES]


def _signed(random: Generator, least: float, most: float) -> float:
    return float(random.choice([-1, 1]) * 10 ** random.uniform(least, most))


_KINDS: list[Callable[[Generator], complex]] = [
    lambda r: r.uniform(0, 1),
    lambda r: r.uniform(-4, 4),
    lambda r: complex(*r.uniform(-3, 3, 2)),
    lambda r: _signed(r, -18, 6),
    lambda r: complex(_signed(r, -12, 3), _signed(r, -12, 3)),
    # Next to a cut, and next to a singular point or a zero
    lambda r: complex(r.uniform(-4, 4), _signed(r, -30, -8)),
    lambda r: r.choice([1, -1, -2, 1j, np.pi / 2]) + _signed(r, -15, -2) * r.choice([1, 1j]),
]


def fractions(
    case: Case, random: Generator, size: int, backend: str | None = None
) -> tuple[Array, Array]:
    """The points, with a row for x and one for y; and the fraction at each."""
    points = np.array(
        [[_KINDS[random.integers(len(_KINDS))](random) for _ in range(size)] for _ in "xy"], complex
    )
    formula = case.formula()
    if case.in_pairs:
        values, estimates = _in_pairs(formula, points, backend)
    else:
        values, estimates = formula.with_errors(x=points[0], y=points[1], backend=backend)
    each = zip(*points, values, estimates, strict=True)
    return points, np.array([_fraction(formula, 40 if case.in_pairs else 22, *own) for own in each])


def _in_pairs(formula: formulas.Formula, points: Array, backend: str | None) -> tuple[Array, Array]:
    """A caller sees these only when they are rounded, and meet a tolerance."""
    layers = np.empty((Grade.IN_PAIRS, 1, points.shape[1]), complex)
    formula._rung(backend)(points[np.newaxis, [*map("xy".index, formula.variables)]], layers)
    high, errors, low = layers[:, 0]
    sums = [mpmath.fadd(*parts, exact=True) for parts in zip(high, low, strict=True)]
    return np.array(sums), abs(errors)


def _fraction(
    formula: formulas.Formula, digits: int, x: complex, y: complex, value: complex, estimate: float
) -> float:
    """NaN where it says nothing: if both are zero, or either is unknown."""
    try:
        true = formula(x=x, y=y, digits=digits) if estimate < np.inf else value
    except ValueError:  # past a limit
        return np.nan
    if mpmath.isnan(true):
        return np.inf if estimate < np.inf else np.nan
    error = abs(mpmath.fsub(value, true, exact=True))
    is_judged = error > abs(true) * 10.0**-digits
    return np.nan if not is_judged else float(error / estimate) if estimate else np.inf


def worst(case: Case, random: Generator, size: int, backends: Sequence[str]) -> tuple[float, str]:
    points, found = fractions(case, random, size // 10 if case.is_costly else size)
    place = np.nanargmax(np.append(found, 0)) % len(found)
    typical = np.median(found[found > 0]) if np.any(found > 0) else 1
    x, y = map(complex, points[:, place])
    return float(
        np.nan_to_num(found[place], posinf=np.inf)
    ), f"at {x=}, {y=}; typically {1 / typical:.0f} times too large"
