"""The rows of csrc/arithmetic/fine.h, each with a proved bound on the error of its evaluation."""

from dataclasses import dataclass
from functools import cache
from itertools import zip_longest

from flint import arb, arb_mat, arb_poly, fmpz_poly

from tools.oracle import nearest_double

TERMS, PAIRS = 12, 4
#: Of the Taylor series from which a row is made.
TAYLOR_TERMS = 32

_ROUNDOFF = 2.0**-53
#: An argument may lie this far out, as its row is chosen from a rounded number.
_OVERHANG = 1 + 2.0**-30
#: Covers the terms of second order, and the roundings of the bound's own doubles.
_SLACK = 1 + 2.0**-20


@dataclass(frozen=True)
class Row:
    doubles: list[float]
    #: Bounds on the absolute error of `fine_row_value` at a double, and on the value from below.
    error: float
    least: float


@cache
def _to_powers(terms: int) -> arb_mat:
    """Its columns are the Chebyshev polynomials."""
    columns = [fmpz_poly.chebyshev_t(k) for k in range(terms)]
    return arb_mat([[column[power] for column in columns] for power in range(terms)])


@cache
def _to_chebyshev(terms: int) -> arb_mat:
    return _to_powers(terms).inv()


@cache
def _powers(radius: float) -> list[arb]:
    return [(arb(radius) * _OVERHANG) ** k for k in range(TAYLOR_TERMS)]


def _in_chebyshev(series: list[arb], radius: float) -> list[arb]:
    scaled = [c * power for c, power in zip(series, _powers(radius), strict=True)]
    return list((_to_chebyshev(TAYLOR_TERMS) * arb_mat(TAYLOR_TERMS, 1, scaled)).entries())


def economized(taylor: list[arb], radius: float) -> list[arb]:
    """A near-minimax polynomial: the Chebyshev series, cut short."""
    kept = _to_powers(TERMS) * arb_mat(TERMS, 1, _in_chebyshev(taylor, radius)[:TERMS])
    return [c / power for c, power in zip(kept.entries(), _powers(radius), strict=False)]


def _rounding_error(high: list[float], reach: float) -> tuple[float, float]:
    """Of each step of `fine_row_value`, with FMA or without; and a bound on the last product."""
    error, size, product = 0.0, abs(high[-1]), 0.0
    for k in reversed(range(TERMS - 1)):
        product = size * reach * _SLACK
        size = product + abs(high[k])
        error *= reach
        if k >= PAIRS:
            error += _ROUNDOFF * (product + size)
            continue
        # The low part is under 12 roundoffs of the sum, and takes up to 5 roundings.
        error += 64 * _ROUNDOFF**2 * size
        if k != 1 and high[k] and 2 * product > abs(high[k]):  # Sterbenz's lemma does not apply
            error += _ROUNDOFF * product
    return error, product


def _shifted(polynomial: list[arb], by: float) -> list[arb]:
    return list(arb_poly(polynomial)(arb_poly([by, 1])).coeffs()) if by else polynomial


def row(
    polynomial: list[arb], taylor: list[arb], remainder: float, radius: float, origin: float = 0
) -> Row:
    """`taylor` encloses the function's series, whose other terms sum to at most `remainder`.

    The row's own variable counts from `origin`, which is within `radius` of their centre.
    """
    polynomial = _shifted(polynomial, origin)
    high = [nearest_double(c) for c in polynomial]
    low = [nearest_double(c - h) for c, h in zip(polynomial[:PAIRS], high, strict=False)]
    stored = [arb(h) + part for h, part in zip_longest(high, low, fillvalue=0.0)]
    gap = [c - own for c, own in zip_longest(taylor, _shifted(stored, -origin), fillvalue=0)]
    # No Chebyshev polynomial exceeds 1.
    approximation = float(sum(map(abs, _in_chebyshev(gap, radius)), arb(0)).upper())
    rounding, variation = _rounding_error(high, (radius + abs(origin)) * _OVERHANG)
    error = (approximation + remainder + rounding) * _SLACK
    return Row(high + low, error, abs(high[0]) / _SLACK - variation - error)
