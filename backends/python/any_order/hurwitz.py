"""Li_s(z) for any z, as a sum over the branches of ln z (Jonquière's formula):

    Li_s(z) = Gamma(1 - s) (the sum of (2 pi i k - ln z)^(s-1) over all integers k).

Each half of the sum is a Hurwitz zeta function, which the Euler-Maclaurin formula continues to
every s. For a large z, that is Sommerfeld's expansion. With z = sign e^m and sign = 1, the term
k = 0 holds the singularity and the cut. For a real s, the other terms are real where m is.
"""

import math
from fractions import Fraction

from ..arithmetic.ball import Ball, exp, expm1, log, pi
from ..arithmetic.gamma import even_zetas, gamma
from ..arithmetic.polar import Argument, Pair, angle, join, unit

#: The real and the imaginary part.
Order = tuple[Fraction, Fraction]


def reach(s: Order, bits: int) -> float:
    """How far from zero the Euler-Maclaurin series must start, for its terms to fall enough."""
    return 0.85 * bits + max(-float(s[0]), 0) + 1.5 * abs(float(s[1]))


def lost_bits(s: Order, x: Ball, start: float) -> int:
    """An estimate of what cancels, apart from a pole of Gamma(1 - s): the terms reach start^s."""
    order, distance = max(float(s[0]), 1), min(abs(float(x)), start)
    scale = max(distance, math.hypot(order / math.e, s[1]), 1)
    return int(order * max(math.log2(start / scale), 0))


def singular_term(s: Order, z: Argument, bits: int) -> Pair:
    """Gamma(1 - s) (-m)^(s-1), above the cut. At m = 0, Re s > 1."""
    if z.sign < 0 or not (z.x or z.y):
        return Ball(0), Ball(0)
    x, y = z.x.at(bits), z.y.at(bits)
    power, factor = Ball.of(s[0] - 1, s[1], bits=bits), gamma(1 - s[0], -s[1], bits)
    log_modulus, (quarter_turns, rest) = log(x * x + y * y).scaled(-1), angle(-x, -y)
    if s[1]:
        phase = rest + pi(bits).scaled(-1) * quarter_turns
        value = factor * exp(power * join(log_modulus, phase))
        return value.real, value.imag
    size = factor * exp(power * log_modulus)
    cos, sin = unit((s[0] - 1) * quarter_turns, power * rest)
    return size * cos, size * sin


def regular_terms(sign: int, start: float, s: Order, m: Ball) -> Ball:
    """All but `singular_term`, at the precision of m. The order is no integer."""
    bits = m.bits
    factor = gamma(1 - s[0], -s[1], bits)  # first, since it refuses too many bits
    order, half_turn = Ball.of(*s, bits=bits), pi(bits)
    distance = min(abs(float(m)), start)
    count = math.ceil(math.sqrt(start**2 - distance**2) / math.tau)
    first = half_turn * (2 if sign > 0 else 1)
    upper, upper_log = _half(order, first + m.times_i(), count, 1)
    if s[1] or m.b:
        lower, lower_log = _half(order, first - m.times_i(), count, -1)
    else:
        lower, lower_log = upper.conjugate(), upper_log.conjugate()
    # The integrals of the two halves, whose poles at s = 0 cancel.
    integrals = exp(order * lower_log) * expm1(order * (upper_log - lower_log))
    total = upper + lower + integrals.times_i() / (half_turn * order * 2)
    return total * factor


def _half(s: Ball, w: Ball, count: int, direction: int) -> tuple[Ball, Ball]:
    """The sum of (direction i (w + 2 pi k))^(s-1) over k >= 0 for Re w > 0, less the integral from
    k = count on; and the logarithm of the base there.
    """
    power, turn = s - 1, pi(s.bits).scaled(1)
    rotation = turn.scaled(-2).times_i() * direction
    total = Ball(0)
    for _ in range(count):
        total += exp(power * (log(w) + rotation))
        w += turn
    log_w = log(w)
    # |w^s| has the factor e^(-Im s arg w), which fades along the rest of the sum.
    growth = math.ceil(max(float(s.imag) * float(log_w.imag), 0) / math.log(2))
    last = exp(power * (log_w + rotation))
    return total + last * _corrections(s, w, growth), log_w + rotation


def _corrections(s: Ball, w: Ball, growth: int) -> Ball:
    """1/2 + the sum of zeta(2j) t_j/pi, where t_j = (-1)^(j+1) (1-s) (2-s) ... (2j-1-s)/w^(2j-1).

    Once 2j >= Re s + 1, what follows term j is below |t_j (2j - s)| 2^growth. That is from the
    remainder in F. Johansson, Rigorous high-precision computation of the Hurwitz zeta function
    and its derivatives (2015), with |w + t|^2 >= |w|^2 + t^2 for t > 0.
    """
    order, radius = complex(float(s), float(s.imag)), math.hypot(float(w), float(w.imag))
    term, ratio, total = -(s - 1) / w, Ball(-1) / (w * w), Ball(0)
    for j, zeta in enumerate(even_zetas(s.bits), 1):
        total += term * zeta
        term *= s - 2 * j
        rest = term.size + 2 + growth
        if 2 * j > order.real + 1 and (rest < -s.bits or abs(2 * j - order) > radius):
            break
        term *= (s - (2 * j + 1)) * ratio
    return (total / pi(s.bits) + Ball(1, exponent=-1)).widened(rest)
