"""The real trilogarithm of A. Voigt, arXiv:2308.11619."""

from collections.abc import Callable
from math import log

from ...tables import Approximant, published_li3

ZETA2 = 1.6449340668482264365
ZETA3 = 1.2020569031595942854
LI3_OF_HALF = 0.53721319360804020094  # (21 zeta(3) + 4 ln^3 2 - 2 pi^2 ln 2) / 24


def _rational(approximant: Approximant) -> Callable[[float], float]:
    p = [float(digits) for digits in approximant.p]
    q = [float(digits) for digits in approximant.q]

    def estrin(x: float) -> float:
        x2 = x * x
        x4 = x2 * x2
        numerator = p[0] + x * p[1] + x2 * (p[2] + x * p[3]) + x4 * (p[4] + x * p[5])
        denominator = q[0] + x * q[1] + x2 * (q[2] + x * q[3]) + x4 * (q[4] + x * q[5] + x2 * q[6])
        return x * numerator / denominator

    return estrin


#: li3 on [-1, 0] and on [0, 1/2].
negative, positive = map(_rational, published_li3())


def li3(x: float) -> float:
    """Re Li3(x). Inversion and Landen's identity map every x onto the two approximants."""
    if x < -1:
        g = log(-x)
        return negative(1 / x) - g * (ZETA2 + g * g / 6)
    if x == -1:
        return -3 * ZETA3 / 4
    if x < 0:
        return negative(x)
    if x == 0:
        return x
    if x < 0.5:
        return positive(x)
    if x == 0.5:
        return LI3_OF_HALF
    if x < 1:
        return _landen_logs(x) - negative(1 - 1 / x) - positive(1 - x)
    if x == 1:
        return ZETA3
    if x < 2:
        return _landen_logs(x) - negative(1 - x) - positive(1 - 1 / x)
    g = log(x)
    return positive(1 / x) + g * (2 * ZETA2 - g * g / 6)


def _landen_logs(x: float) -> float:
    g = log(x)
    return ZETA3 + g * (ZETA2 + g * (g / 6 - log(abs(1 - x)) / 2))
