"""What needs no series: limits, signed zeros and the side of the cut."""

import math
from fractions import Fraction

from .arithmetic.ball import Ball, pi
from .rounding import NAN, Parts, Real, Rounding

_INFINITIES = -math.inf, math.inf


def is_nan(*numbers: Real) -> bool:
    return any(x != x for x in numbers)


def is_infinite(*numbers: Real) -> bool:
    return any(x in _INFINITIES for x in numbers)


def sign_of(x: Real) -> int:
    return int(x > 0) - int(x < 0)


def is_below(imag: Real, is_over_cut: bool) -> bool:
    """A cut is read from below. Elsewhere on the real axis, the sign of the zero counts."""
    return imag < 0 if imag else is_over_cut or math.copysign(1, imag) < 0


def special_value(rounding: Rounding, s: int | Fraction, z: Parts) -> Parts | None:
    """Li_s(z) at NaN, zero, infinity, and the pole z = 1 of s <= 1. None at any other z."""
    x, y = z
    if x != x or y != y:
        return NAN
    if not (x or y):
        return z
    if x in _INFINITIES or y in _INFINITIES:
        real, imag = _limit_at_infinity(rounding, s, z)
    elif x == 1 and not y and s <= 1:
        real, imag = math.inf, 0.0
    else:
        return None
    return real, -imag if is_below(y, x > 1) else imag


def _limit_at_infinity(rounding: Rounding, s: int | Fraction, z: Parts) -> Parts:
    """In the upper half-plane. For s >= 0, Li_s(z) goes as -ln^s(-z)/Gamma(s + 1)."""
    if s < 1:
        return -math.inf if s > 0 else -1.0 if s == 0 else 0.0, 0.0
    x, y = (sign_of(part) * is_infinite(part) for part in z)
    eighths = 2 + x * (1 if y else 2)  # of a turn, in the angle of -z
    if s > 1 or not eighths:
        return -math.inf, math.inf if eighths else 0.0
    return -math.inf, rounding.rounded(lambda bits: (pi(bits).scaled(-2) * eighths, Ball(0)))[0]


def special_angle(n: int, theta: Real, is_sine: bool) -> Real | None:
    """The sum of sin(k theta)/k^n or cos(k theta)/k^n, or None at a regular point."""
    if is_nan(theta) or is_infinite(theta):
        return math.nan
    if not theta and (is_sine or n == 1):
        return theta if is_sine else math.inf
    return None
