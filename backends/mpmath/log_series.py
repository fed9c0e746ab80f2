"""Li_n about z = 1 and z = -1 (`sign`), as a series in m = ln(sign z), for n >= 1 and |m| < 1.72.

    Li_n(sign e^m) = the sum of Li_(n-k)(sign) m^k/k!

At z = 1, the pole Li_1(1) is replaced by H_(n-1) - ln(-m). The series converges for |m| below
2 pi there, and below pi at z = -1. R. Crandall, Note on fast polylogarithm computation (2006).
"""

from functools import lru_cache

from polylogs._intervals import (
    Box,
    Interval,
    box,
    iv,
    log2_size,
    norm,
    polynomial,
    precision,
    scaled,
    to_fixed,
)

from .zeta import li_of_unit

_GUARD_BITS = 32


def _radius(sign: int) -> Interval:
    return iv.pi * (2 if sign > 0 else 1)


@lru_cache(maxsize=128)
def _coefficients(n: int, sign: int, count: int, bits: int) -> list[int]:
    """Those of the powers of m/radius. Each is below 2^8."""
    with precision(bits + _GUARD_BITS):
        radius, weight = _radius(sign), iv.one  # radius^k/k!
        coefficients = []
        for k in range(min(n, count)):
            if sign > 0 and k == n - 1:
                coefficients.append(weight * sum(iv.one / j for j in range(1, n)))
            else:
                coefficients.append(weight * li_of_unit(n - k, sign))
            weight = weight * radius / (k + 1)
        coefficients.append(-weight / 2)  # Li_0 counts as -1/2 at both points
        # Li_-j(sign) is zero for an even j > 0. For an odd one, the functional equation gives
        # 2 (-1)^((j+1)/2) zeta(j+1) j!/radius^(j+1), with a factor 1 - 2^-(j+1) at z = -1.
        weight /= radius
        for j in range(1, count - n):
            weight = weight * j / (n + j)
            if j % 2 == 0:
                coefficients.append(iv.zero)
                continue
            zeta = li_of_unit(j + 1, 1)
            if sign < 0:
                zeta -= scaled(zeta, -j - 1)
            coefficients.append(weight * zeta * (2 if j % 4 == 3 else -2))
        return [to_fixed(c, bits) for c in coefficients]


def log_series(n: int, sign: int, m: Box) -> Box:
    """For sign = 1, Im m >= 0: the value is that above the cut."""
    radius = _radius(sign)
    w = box(m.real / radius, m.imag / radius)
    # The terms left out, and their derivative, are far below the radius of the polynomial.
    count = int((iv.prec + _GUARD_BITS) / (-log2_size(norm(w)) / 2)) + 3
    # Rounded up, so that most calls find their coefficients cached.
    step = iv.prec // 4
    coefficients = _coefficients(n, sign, (count // step + 1) * step, iv.prec)
    value = polynomial(coefficients[:count], w)
    if sign < 0 or m.real == m.imag == iv.zero:
        return value
    log_of_minus_m = box(iv.ln(norm(m)) / 2, -iv.atan2(m.imag, -m.real))
    return value - m ** (n - 1) * log_of_minus_m * (1 / iv.gamma(n))
