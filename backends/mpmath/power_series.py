"""Li_n(z) as the sum of z^k/k^n, for n >= 2. At a high order this serves for |z| > 1 too.

Li_n(z) is the integral of i (-z)^s/(2 s^n sin(pi s)) up the line Re s = 1/2. Moving the line to
c = K + 1/2 gives the first K terms, and leaves at most pi c |z|^c/c^n, for any z. On the real axis
the imaginary part of that rest is the jump of the cut, or zero. Along an arc away from the axis it
changes at a rate of at most c times the same bound. (For n = 2, a geometric series shows that.)
"""

import math
from functools import lru_cache

from polylogs._intervals import (
    Box,
    Interval,
    box,
    is_negative,
    iv,
    log,
    log2_size,
    norm,
    plus_or_minus,
    polynomial,
    precision,
    scaled,
    to_fixed,
)


def terms_needed(n: int, z: Box) -> int | None:
    """A K that leaves under 2^-prec of the second term, if one is in reach, as for |z| <= 1/2.

    The second term counts because, for an imaginary z, it is the first of the real part.
    """
    size = log2_size(norm(z)) / 2
    count = 2
    while count <= 2 * iv.prec:
        c = count + 0.5
        growth, decay = (c - 2) * size, n * math.log2(c / 2)
        rounding = 1e-12 * (abs(growth) + decay)
        if math.log2(5 * c * c) + growth - decay + rounding <= -iv.prec:
            return count
        count += count // 2
    return None


def _coefficients(n: int, count: int, radius: Interval) -> list[int]:
    """radius^(k-2) (2/k)^n for k = 2 to count."""
    bits = iv.prec
    with precision(bits + 8):
        return [
            to_fixed(scaled(radius ** (k - 2) / iv.mpf(k) ** n, n), bits)
            for k in range(2, count + 1)
        ]


@lru_cache(maxsize=256)
def _disc_coefficients(n: int, count: int, bits: int) -> list[int]:
    with precision(bits):
        return _coefficients(n, count, iv.one)


def power_series(n: int, z: Box, count: int) -> Box:
    """The sum of `count` terms, as `terms_needed` gave. Outside the unit disc, Im z >= 0."""
    radius = iv.sqrt(norm(z))
    if log2_size(radius) < 0:
        series = polynomial(_disc_coefficients(n, count, iv.prec), z)
    else:
        w = box(z.real / radius.b, z.imag / radius.b)
        series = polynomial(_coefficients(n, count, radius.b), w)
    rest = plus_or_minus(scaled(radius, -iv.prec))
    tail = z * z * series + box(rest * radius, rest * z.imag)
    jump = iv.zero if is_negative(z.real) or is_negative(radius - 1) else _jump(n, log(z).real)
    return z + box(scaled(tail.real, -n), scaled(tail.imag, -n) + jump)


def _jump(n: int, log_radius: Interval) -> Interval:
    """Im Li_n(|z| + i0). The interval of ln|z| may hold both signs."""
    if is_negative(log_radius):
        return iv.zero
    beyond_one = (log_radius + abs(log_radius)) / 2
    return iv.pi * beyond_one ** (n - 1) / iv.gamma(n)
