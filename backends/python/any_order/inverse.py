"""The eta at which F = sign Li_s(sign e^eta) takes a given value, for s > 0.

For fermions, with sign = -1, the unknown is eta itself. For bosons it is ln(-eta), so that a tiny
eta keeps its relative accuracy. In both, ln F is concave.
"""

import math
from fractions import Fraction
from functools import partial

from ..arithmetic.ball import Ball, exp, log, log1p
from ..arithmetic.gamma import gamma
from ..arithmetic.polar import Argument, Pair
from ..conventions import is_nan
from ..rounding import NAN, UNDERFLOW, Parts, Point, Rounding
from .functions import exact_order
from .polylog import polylog_above

_FIRST_BITS = 24
#: Five steps are typical. For fermions with a tiny s and a value next to 1, there are about -ln s.
_MAX_STEPS = 100
#: The second derivative of ln F over the first is below 1 for fermions, and 3 + |eta| for bosons.
_CURVATURE_BITS = 16


def root(rounding: Rounding, sign: int, j: Point, y: Point) -> Parts:
    """At the order j = s - 1, both real. NaN if F never takes the value."""
    if is_nan(j[0], y[0]):
        return NAN
    s = exact_order(j)[0] + 1
    if s <= 0 or (sign < 0 and s < 2**-64):
        raise ValueError("the inverse needs an order above -1, for fermions by at least 2**-64")
    if y[0] <= 0:
        return NAN if y[0] else (-math.inf, 0.0)
    if y[0] == math.inf:
        return math.inf if sign < 0 else math.nan if s > 1 else 0.0, 0.0
    value = Fraction(y[0])
    if sign > 0 and s > 1 and rounding.has_double_range and _is_nearest_to_zeta(s, value):
        return 0.0, 0.0
    if sign > 0 and value > 1:
        if s > 1 and _zeta_less(s, value, _FIRST_BITS).a < 0:
            return NAN
        # The logarithm may be so large that its own digits would take long to find.
        if rounding.has_double_range and float(_log_from_zero(s, value, _FIRST_BITS)) < UNDERFLOW:
            return -0.0, 0.0
    return rounding.rounded(partial(_enclosure, sign, s, value))


def _is_nearest_to_zeta(s: Fraction, value: Fraction) -> bool:
    """That double stands for zeta(s), so that the inverse undoes the integral at 0."""
    if value < 1 or s > 64:
        return value == 1
    half_ulp = Fraction(math.ulp(value)) / 2
    return _zeta_less(s, value + half_ulp, 8).a < 0 < _zeta_less(s, value - half_ulp, 8).a


def _enclosure(sign: int, s: Fraction, value: Fraction, bits: int) -> Pair:
    if value == 1 and s > 2 * bits:
        # F = e^eta + sign e^(2 eta)/2^s + ..., so eta is -sign 2^-s, give or take about 3^-s.
        fine = bits + int(s).bit_length() + 32
        power = exp(Ball.of(-s, bits=fine) * log(Ball(2).at(fine)))
        return power * Ball(-sign).at(bits).widened(-bits), Ball(0)
    return _of_fermions(s, value, bits) if sign < 0 else _of_bosons(s, value, bits), Ball(0)


def _of_fermions(s: Fraction, value: Fraction, bits: int) -> Ball:
    """To about 2^-bits of max(1, |eta|)."""
    fine = bits + 2 * int(1 / s).bit_length() + int(s).bit_length() + 32
    order, target = Ball.of(s, bits=fine), Ball.of(value, bits=fine)
    eta = log(target)  # F < e^eta, and is close to it up to eta = s
    if (eta - order).a > 0:
        # F = eta^s (1 + pi^2 s (s - 1)/(6 eta^2) + ...)/Gamma(s + 1)
        eta = exp(log(target * gamma(s + 1, Fraction(0), fine)) / order)
        if 2 * eta.size > bits + int(s).bit_length() + 8:
            return eta.widened(eta.size - bits)
    return _newton(-1, s, value, eta, bits)


def _of_bosons(s: Fraction, value: Fraction, bits: int) -> Ball:
    """To about 2^-bits of eta."""
    bits += 16  # for the whole part of the logarithm
    if 2 * value < 1:
        start = log(log1p(Ball(1) / Ball.of(value, bits=bits)))  # the root for s = 0
    else:
        start = _log_from_zero(s, value, _FIRST_BITS)
        if s < 1.5 and float(start) < -2 * bits:
            # The next term moves the logarithm by less than 3 sqrt(-eta).
            return -exp(_log_from_zero(s, value, bits).widened(-bits))
    return -exp(_newton(1, s, value, start.at(bits + 32), bits))


def _log_from_zero(s: Fraction, value: Fraction, bits: int) -> Ball:
    """ln(-eta) from the first terms for bosons, F = zeta(s) - Gamma(2 - s) (-eta)^(s-1)/(s - 1).

    From s = 3/2 on it is a mere guess, since a term in eta competes and then takes over.
    """
    if s == 1:
        return Ball.of(-value, bits=bits)
    power = min(s - 1, Fraction(1))
    fine = bits + int(1 / abs(power)).bit_length() + 8
    factor = gamma(2 - s, Fraction(0), fine) if s < 1.5 else 1
    exponent = Ball.of(power, bits=fine)
    return log(_zeta_less(s, value, bits).at(fine) * exponent / factor) / exponent


def _zeta_less(s: Fraction, value: Fraction, bits: int) -> Ball:
    """zeta(s) - value, to about `bits` however much cancels. s is not 1."""
    work = bits + 16
    while True:
        # zeta(1 + d) - 1/d has a slope below 1, so a tiny d need not be followed all the way.
        d = s - 1 if abs(s - 1) * 2**work > 1 else Fraction(1, 2**work)
        fine = work + int(1 / abs(d)).bit_length()
        poles = 1 / (s - 1) - 1 / d - value
        rest = Ball(poles.numerator).at(work + int(poles).bit_length()) / poles.denominator
        gap = (_integral(1, 1 + d, Ball(0), fine) + rest).widened(-work)
        if gap.good_bits > bits:
            return gap
        work += work // 2


def _newton(sign: int, s: Fraction, value: Fraction, x: Ball, bits: int) -> Ball:
    """Newton's method on ln F, to about 2^-bits of max(1, |x|), for the unknown x.

    No step takes more bits than it can use.
    """
    target, work = Ball.of(value, bits=x.bits), _FIRST_BITS
    for _ in range(_MAX_STEPS):
        x = x.middle
        eta = x if sign < 0 else -exp(x)
        slope = _integral(sign, s - 1, eta.middle, work + 8) * (1 if sign < 0 else eta)
        # F may be flat: for fermions at a tiny s, and for bosons next to zeta(s).
        flatness = max(target.size - slope.size - max(x.size, 0), 0)
        integral = _integral(sign, s, eta.middle, work + flatness + 8)
        step = log(target / integral) * integral / slope
        x = (x + step).at(x.bits)
        scale, rest = max(x.size, 0), 2 * step.size + _CURVATURE_BITS + 4
        if work == bits and rest <= scale - bits:
            return x.widened(max(rest, 4 - x.bits))  # the latter for the rounding of eta
        work = min(max(work, _FIRST_BITS + 4 * (scale - step.size)), bits)
    raise ValueError(f"the inverse did not settle within the limit of {_MAX_STEPS} steps")


def _integral(sign: int, s: Fraction, eta: Ball, bits: int) -> Ball:
    def locate(bits: int) -> Argument:
        return Argument.of_exponent(sign, eta.at(bits), Ball(0).at(bits))

    return polylog_above((s, Fraction(0)), locate, bits)[0] * sign
