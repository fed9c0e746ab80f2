"""Bounds on each part of Li_s(z) for any order: the choice of method."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from ..arithmetic.ball import Ball, exp, expm1, log, pi
from ..arithmetic.coefficients import eulerian_numbers
from ..arithmetic.gamma import gamma
from ..arithmetic.polar import Argument, Pair, join
from ..rounding import too_close_to_zero
from . import dirichlet, hurwitz
from .hurwitz import Order

#: Jonquière's formula takes s/2 steps. Higher orders have the power series, up to ln|z| = s/3.
MAX_INVERTED_ORDER = 6000
#: Its work grows as the cube of the precision.
_MAX_BITS = 2200
_GUARD_BITS = 16

#: The argument, to so many bits.
Locator = Callable[[int], Argument]


def polylog_above(s: Order, locate: Locator, bits: int) -> Pair:
    """Above the cut, to about `bits` unless a part cancels. z is neither zero nor a pole."""
    z = locate(bits + _GUARD_BITS)
    if s[0] <= 0 and s[0].denominator == 1 and not s[1]:
        return _rational(-int(s[0]), z, bits)
    if count := dirichlet.terms_needed(s, z.x, bits):
        return _power_series(s, z, count)
    return _jonquiere(s, z, locate, bits)


def jump(s: Fraction, x: Ball) -> Ball:
    """Im Li_s(e^x + i0) for x > 0."""
    x = x.at(x.bits + int(s).bit_length())
    power = exp(log(x) * Ball.of(s - 1, bits=x.bits))
    return power * pi(x.bits) / gamma(s, Fraction(0), x.bits)


def _is_near_axis(s: Order, z: Argument) -> bool:
    """Whether Im Li_s(z) would lose half its bits to the real part."""
    scale = max(z.x.size, 0) if z.x.a > 0 else 0
    return not s[1] and (not z.y or z.y.size < scale - z.y.bits // 2)


def _parts(terms: Callable[[Order, Ball], Ball], s: Order, z: Argument) -> Pair:
    """Those of terms(s, m), less any jump across the real axis of m.

    Its derivative is terms(s - 1, m), so next to the axis the mean value theorem gives the
    imaginary part.
    """
    value = terms(s, join(z.x, z.y))
    if not _is_near_axis(s, z):
        return value.real, value.imag
    return value.real, z.y and z.y * terms((s[0] - 1, s[1]), z.x.widened(z.y.size + 2)).real


def _power_series(s: Order, z: Argument, count: int) -> Pair:
    real, imag = _parts(partial(dirichlet.later_terms, z.sign, count), s, z)
    if z.sign > 0 and z.x.a > 0 and _is_near_axis(s, z):
        imag += jump(s[0], z.x) * (-1 if z.y.a < 0 else 1)
    return z.z[0] + real, z.z[1] + imag


def _jonquiere(s: Order, z: Argument, locate: Locator, bits: int) -> Pair:
    if s[0] > MAX_INVERTED_ORDER:
        raise ValueError(
            f"the argument is too large for its order: past a limit of {MAX_INVERTED_ORDER}, "
            "the order must be well above ln|z|"
        )
    if bits > _MAX_BITS:
        raise too_close_to_zero(_MAX_BITS)
    # At a positive integer, Gamma(1 - s) has a pole and the sum a zero. An order right at it moves
    # aside, which changes the value by far less than the rounding does.
    pole, least_gap = max(round(s[0]), 1), Fraction(1, 1 << bits + 48)
    gap = abs(s[0] - pole) + abs(s[1])
    if gap < least_gap and pole == 1 and z.sign > 0 and not (z.x or z.y):
        value = (Ball(1) / Ball.of(s[0] - 1, s[1], bits=bits)).widened(0)  # zeta(s)
        return value.real, value.imag if s[1] else Ball(0)
    is_moved = gap < least_gap
    order = (pole + least_gap, s[1]) if is_moved else s
    start = hurwitz.reach(s, bits)
    lost = int(1 / max(gap, least_gap)).bit_length() + hurwitz.lost_bits(s, z.x, start)
    # In steps, so that most calls find their constants cached.
    fine = (bits + _GUARD_BITS + lost + int(abs(s[0]) + abs(s[1])).bit_length()) // 16 * 16 + 16
    z = locate(fine)
    regular = _parts(partial(hurwitz.regular_terms, z.sign, start), order, z)
    singular = hurwitz.singular_term(order, z, fine)
    real, imag = regular[0] + singular[0], regular[1] + singular[1]
    slack = Ball(1).at(bits + 8).widened(-bits) if is_moved else 1
    return real * slack, imag * slack


def _rational(m: int, z: Argument, bits: int) -> Pair:
    """Li_-m(z) = z A_m(z)/(1 - z)^(m+1)."""
    if z.x.a > 0:
        # Li_-m(1/z) = (-1)^(m+1) Li_-m(z), less 1 for m = 0.
        real, imag = _rational(m, Argument.of_exponent(z.sign, -z.x, -z.y), bits)
        return (real, imag) if m % 2 else (-real - int(m == 0), -imag)
    s = Fraction(-m), Fraction(0)
    if float(z.x) < -bits - m and (count := dirichlet.terms_needed(s, z.x, bits)):
        return _power_series(s, z, count)
    w = join(*z.z)
    top, bottom = Ball(0, bits=w.bits), Ball(1)
    gap = -expm1(join(z.x, z.y)) if z.sign > 0 else -w + 1
    for coefficient in eulerian_numbers(m):
        top = (top + coefficient) * w
    for _ in range(m + 1):
        bottom *= gap
    value = top / bottom
    # By the same symmetry, one part vanishes on the unit circle.
    real = value.real if z.x or m % 2 or m == 0 else Ball(0)
    return real, value.imag if z.y and (z.x or m % 2 == 0) else Ball(0)
