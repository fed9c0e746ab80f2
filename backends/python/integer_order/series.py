"""Three expansions of Li_n, from R. Crandall, Note on fast polylogarithm computation (2006).

Those in ln z are taken about the nearer of 1 and -1, called `sign`. Then little cancels, and next
to the real axis every imaginary part is a tiny number in its own right.
"""

import cmath
import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, partial

from ..any_order.polylog import Locator, polylog_above
from ..arithmetic.coefficients import li_of_unit
from ..rounding import Real, Rounding
from .fixed_point import log_powers

#: Each series leaves out less than 2^-58 of its value.
_TERMS = 64
#: From this order on, that holds for the power series on the whole unit disc.
FIRST_HIGH_ORDER = 12
#: Next to its zeros, a real part is a difference of larger terms. Below this share of them,
#: doubles no longer hold it to 1e-13.
LEAST_SHARE = 1 / 128


def _polynomial(coefficients: Sequence[float], z: complex) -> complex:
    value = 0j
    for coefficient in reversed(coefficients):
        value = value * z + coefficient
    return value


@lru_cache(maxsize=256)
def _power_coefficients(n: int) -> list[float]:
    return [k**-n for k in range(2, _TERMS)]


def power_series(n: int, z: complex) -> complex:
    """The sum of z^k/k^n, for |z| <= 1/2, or for |z| <= 1 at a high order."""
    return z + z * z * _polynomial(_power_coefficients(n), z)


@lru_cache(maxsize=256)
def _log_coefficients(n: int, sign: int) -> list[float]:
    """Li_(n-k)(sign)/k!, with the harmonic number H_k in place of the pole Li_1(1)."""

    def numerator(k: int) -> Fraction | int:
        if sign > 0 and k == n - 1:
            return sum(Fraction(1, j) for j in range(1, n))
        return li_of_unit(n - k, sign)

    return [float(numerator(k) / math.factorial(k)) for k in range(_TERMS)]


def log_series(n: int, sign: int, m: complex) -> complex:
    """Li_n(sign e^m) for n >= 1 and |m| < 1.72: the Taylor series in m, and at 1 a logarithm."""
    value = _polynomial(_log_coefficients(n, sign), m)
    if sign > 0 and m and n <= _TERMS:
        value -= m ** (n - 1) / math.factorial(n - 1) * cmath.log(-m)
    return value


def inversion(n: int, sign: int, z: complex) -> complex:
    """Li_n(z) for Im z >= 0, where the power series serves for 1/z. With l = ln(sign z),

    Li_n(z) + (-1)^n Li_n(1/z) = 2 (the sum of Li_k(sign) l^(n-k)/(n-k)! over even k <= n),

    and for sign = 1 there is also i pi l^(n-1)/(n-1)!, which makes the cut.
    """
    powers = list(log_powers(sign * z, n))
    halves = [float(li_of_unit(k, sign)) * powers[n - k] for k in range(0, n + 1, 2)]
    halves.append((-1) ** (n - 1) * power_series(n, 1 / z) / 2)
    if sign > 0:
        halves.append(0.5j * math.pi * powers[n - 1])
    # Doubled last and part by part: a product overflows to inf, where fsum would raise.
    return complex(2 * math.fsum(t.real for t in halves), 2 * math.fsum(t.imag for t in halves))


def enclosed_real_part(n: int, locate: Locator) -> Real:
    """Re Li_n by the method for any order, which is slow but has as many bits as it takes."""
    enclosure = partial(polylog_above, (Fraction(n), Fraction(0)), locate)
    return Rounding(is_complex=False).rounded(enclosure)[0]
