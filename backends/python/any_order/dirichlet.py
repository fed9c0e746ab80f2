"""Li_s(z) - z as the sum of z^k/k^s from k = 2. At a high order this serves for |z| > 1 too.

Li_s(z) is the integral of i (-z)^u/(2 u^s sin(pi u)) up the line Re u = 1/2. For Re s >= 2, moving
the line to c = K + 1/2 gives the first K terms, and leaves at most

    pi c |z|^c e^(pi |Im s|/2)/|c^s|.
"""

import math
from functools import lru_cache

from ..arithmetic.ball import Ball, ImpreciseError, exp, log
from .hurwitz import Order

#: Estimates in doubles hold their operands within this. Beyond it they only grow safer.
_LARGE = 1e200


def _log2_rest(s: Order, x: float, count: int) -> float:
    """What `count` terms leave for ln|z| <= x, as a share of the second term.

    The second term counts because, for an imaginary z, it is the first of the real part.
    """
    order, x = _LARGE if s[0] > _LARGE else float(s[0]), max(-_LARGE, min(x, _LARGE))

    def log_term(k: float) -> float:
        growth, decay = (k - 2) * x, order * math.log(k / 2)
        return growth - decay + 1e-12 * (abs(growth) + abs(decay))

    bounds = [math.inf]
    if order >= 2:
        c = count + 0.5
        bounds.append(log_term(c) + math.log(4 * c) + 1.58 * abs(float(s[1])))
    log_ratio = x + max(-order, 0) / count  # of each later term to the one before
    if log_ratio < -0.01:
        bounds.append(log_term(count + 1) - math.log(-math.expm1(log_ratio)))
    return min(bounds) / math.log(2)


def terms_needed(s: Order, x: Ball, bits: int) -> int | None:
    """None if Jonquière's formula is less work."""
    count = 2
    while count <= bits + abs(s[1]):
        if _log2_rest(s, float(x), count) <= -bits:
            return count
        count += 1 + count // 4
    return None


@lru_cache(maxsize=128)
def _coefficients(s: Order, count: int, bits: int) -> list[Ball]:
    """k^-s for k = 2 to count."""
    fine = bits + int(abs(s[0]) + abs(s[1])).bit_length()
    power, powers = -Ball.of(*s, bits=fine), dict[int, Ball]()
    for k in range(2, count + 1):
        factor = next((d for d in range(2, math.isqrt(k) + 1) if k % d == 0), None)
        if factor:
            powers[k] = powers[factor] * powers[k // factor]
        else:
            powers[k] = exp(power * log(Ball(k).at(fine))).at(bits)
    return list(powers.values())


def later_terms(sign: int, count: int, s: Order, m: Ball) -> Ball:
    """For z = sign e^m, at the precision of m."""
    z, coefficients = exp(m) * sign, _coefficients(s, count, m.bits)
    rest = _log2_rest(s, float(m) + float(Ball(m.r, exponent=m.exponent)), count)
    if rest > 0:
        raise ImpreciseError
    total = Ball(0)
    for coefficient in reversed(coefficients):
        total = total * z + coefficient
    return total.widened(coefficients[0].size + 2 + math.ceil(max(rest, -m.bits))) * z * z
