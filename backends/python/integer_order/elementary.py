"""Li_n for n <= 1: a logarithm, and rational functions. The argument is finite and not 1."""

import cmath
import math
from fractions import Fraction

from ..arithmetic.coefficients import eulerian_numbers
from ..arithmetic.gaussian import product


def li1(z: complex) -> complex:
    """-ln(1 - z), above the cut for Im z = +0."""
    log = cmath.log(complex(1 - z.real, -z.imag))
    if abs(log.real) < 0.25:
        # The real part vanishes where |1 - z| = 1, and there the rounding of 1 - z would show.
        excess = (1 - Fraction(z.real)) ** 2 + Fraction(z.imag) ** 2 - 1
        log = complex(math.log1p(excess) / 2, log.imag)
    return 0j - log


def _quotient(numerator: int, denominator: int) -> float:
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf if numerator > 0 else -math.inf


def li_rational(m: int, z: complex) -> complex:
    """Li_-m(z) = z A_m(z)/(1 - z)^(m+1), correctly rounded.

    The terms of A_m cancel by up to 20 digits, so all is done in integers, with z = (a + ib)/d.
    """
    x, y = Fraction(z.real), Fraction(z.imag)
    d = max(x.denominator, y.denominator)  # both are powers of two
    a, b = int(x * d), int(y * d)

    # The numerator and the denominator, each times d^(m+1).
    top, d_power = (0, 0), d if m else 1
    for coefficient in eulerian_numbers(m):
        top = product((top[0] + coefficient * d_power, top[1]), (a, b), 0)
        d_power *= d
    bottom = (1, 0)
    for _ in range(m + 1):
        bottom = product(bottom, (d - a, -b), 0)

    real, imag = product(top, (bottom[0], -bottom[1]), 0)
    norm = bottom[0] ** 2 + bottom[1] ** 2
    return complex(_quotient(real, norm), _quotient(imag, norm))
