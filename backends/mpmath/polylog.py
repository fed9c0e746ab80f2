"""Li_n for every integer order: the choice of method, and inversion.

mpmath.polylog gives no bound on its error, and loses a small part to a large one.
"""

from polylogs._intervals import Box, box, is_negative, iv, log, log2_size, modulus, norm, point

from ..python.rounding import Number
from .elementary import li1, li_rational
from .log_series import log_series
from .power_series import power_series, terms_needed
from .zeta import li_of_unit

#: Inversion takes n/2 steps. Higher orders have the power series, up to about |z| = 2^(n/2).
_MAX_INVERTED_ORDER = 20_000


def polylog_above(n: int, argument: Number) -> Box:
    """Li_n(x + i|y|), above the cut, for a finite x + iy that is neither zero nor a pole."""
    z = box(point(argument.real), modulus(argument.imag))
    if n <= 0:
        return li_rational(-n, z)
    if n == 1:
        return li1(z)
    if count := terms_needed(n, z):
        return power_series(n, z, count)
    # About the nearer of 1 and -1, little cancels, and next to the real axis every imaginary part
    # is a tiny number in its own right.
    sign = -1 if is_negative(z.real) else 1
    m = log(z if sign > 0 else -z)
    if log2_size(norm(z)) < 2:
        return log_series(n, sign, m)
    return _inversion(n, sign, z, m)


def _inversion(n: int, sign: int, z: Box, m: Box) -> Box:
    """For |z| >= 2 and m = ln(sign z), after Crandall (see log_series.py):

    Li_n(z) + (-1)^n Li_n(1/z) = 2 (the sum of Li_k(sign) m^(n-k)/(n-k)! over even k <= n),

    and for sign = 1 there is also i pi m^(n-1)/(n-1)!, which makes the cut.
    """
    if n > _MAX_INVERTED_ORDER:
        raise ValueError(
            f"the argument is too large for the order {n}: past a limit of {_MAX_INVERTED_ORDER}, "
            "the order must be well above log2|z|"
        )
    square = m * m
    total = li_of_unit(0, sign)
    for j in range(n, 1, -2):
        total = total * (square * (iv.one / (j * (j - 1)))) + li_of_unit(n - j + 2, sign)
    value = 2 * total * (m if n % 2 else 1)
    if sign > 0:
        value += m ** (n - 1) * box(iv.zero, iv.pi / iv.gamma(n))
    inverse = 1 / z
    count = terms_needed(n, inverse)
    assert count is not None
    return value + (1 if n % 2 else -1) * power_series(n, inverse, count)
