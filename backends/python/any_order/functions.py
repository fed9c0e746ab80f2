"""Li_s of any order and the Fermi-Dirac and Bose-Einstein integrals: limits and sides."""

import math
from fractions import Fraction
from functools import partial

from ..arithmetic.ball import Ball
from ..arithmetic.polar import Argument, Pair
from ..conventions import is_below, is_infinite, is_nan, special_value
from ..rounding import NAN, Parts, Point, Real, Rounding
from .hurwitz import Order
from .polylog import MAX_INVERTED_ORDER, jump, polylog_above

_LEAST_ORDER = -100
_MAX_ORDER = 2**1024
#: The work grows in proportion to it.
_MAX_IMAGINARY_ORDER = 1000


def exact_order(s: Point) -> Order:
    if not _LEAST_ORDER <= s[0] < _MAX_ORDER:
        raise ValueError(f"the order must be finite, from {_LEAST_ORDER} up, and below 2**1024")
    if not -_MAX_IMAGINARY_ORDER <= s[1] <= _MAX_IMAGINARY_ORDER:
        raise ValueError(
            f"the imaginary part of the order is past the limit of {_MAX_IMAGINARY_ORDER}"
        )
    return Fraction(s[0]), Fraction(s[1])


def polylog(rounding: Rounding, s: Point, z: Point) -> Parts:
    """Li_s(z), for an s that is no integer."""
    if is_nan(*s, *z):
        return NAN
    order, twist = exact_order(s)
    if special := special_value(rounding, order, z):
        # Where the value does not vanish, a complex order keeps turning it.
        return NAN if twist and any(special) else special
    side = -1 if is_below(z[1], z[0] > 1) else 1
    locate = partial(Argument.of, Fraction(z[0]), abs(Fraction(z[1])))
    real, imag = rounding.rounded(partial(polylog_above, (order, side * twist), locate))
    return real, imag if side > 0 else -imag


def integral(rounding: Rounding, sign: int, j: Point, eta: Point) -> Parts:
    """sign Li_(j+1)(sign e^eta): Bose-Einstein for sign = 1, and Fermi-Dirac for sign = -1."""
    x, y = eta
    if is_nan(*j, *eta) or is_infinite(y):
        return NAN
    order, twist = exact_order(j)
    s, height, side = order + 1, abs(Fraction(y)), -1 if is_below(y, sign > 0 and x > 0) else 1
    real: Real
    imag: Real
    if x == -math.inf:
        real, imag = 0.0, 0.0
    elif x == math.inf or (sign > 0 and eta == (0, 0) and s <= 1):
        if twist and (s >= 0 or not x):  # a complex order keeps turning the value
            return NAN
        real, imag = _at_infinity(rounding, sign, s, height) if x else (math.inf, 0.0)
    elif rounding.has_double_range and not twist and MAX_INVERTED_ORDER < s < 3 * x + 1:
        real, imag = _overflow(rounding, sign, s, Fraction(x), height)
    else:
        enclosure = partial(_integral_above, sign, (s, side * twist), Fraction(x), height)
        real, imag = rounding.rounded(enclosure)
    return real, imag if side > 0 else -imag


def _integral_above(sign: int, s: Order, x: Fraction, y: Fraction, bits: int) -> Pair:
    real, imag = polylog_above(s, partial(Argument.of_exact_exponent, sign, x, y), bits)
    return (real, imag) if sign > 0 else (-real, -imag)


def _at_infinity(rounding: Rounding, sign: int, s: Fraction, y: Fraction) -> Parts:
    """For s >= 0, Li_s(z) goes as -ln^s(-z)/Gamma(s + 1)."""
    if s < 1:
        return -sign * math.inf if s > 0 else float(-sign if s == 0 else 0), 0.0
    # Li_1 has its final angle, to any precision in reach, by ln|z| = 2^20.
    one = Fraction(1), Fraction(0)
    _, angle = rounding.rounded(partial(_integral_above, sign, one, Fraction(2**20), y))
    return -sign * math.inf, (math.inf if angle > 0 else -math.inf) if angle and s > 1 else angle


def _overflow(rounding: Rounding, sign: int, s: Fraction, x: Fraction, y: Fraction) -> Parts:
    """For a high order and x > s/3, the modulus is past e^2000.

    To about 1/sqrt(x), the phase of -Li_s(z) is that of -z times min(1, s/x).
    """
    z = Argument.of_exact_exponent(sign, x, y, 64)
    angle = abs(float(z.y)) if z.sign < 0 else math.pi - abs(float(z.y))
    real = math.copysign(math.inf, -sign * math.cos(float(min(s, x) / x) * angle))
    if z.y:
        return real, sign * z.sign * math.copysign(math.inf, float(z.y))
    if sign < 0:
        return real, 0.0
    return real, rounding.rounded(lambda bits: (Ball(0), jump(s, Ball.of(x, bits=bits))))[1]
