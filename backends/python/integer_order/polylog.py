"""Li_n for every integer order: the choice of method."""

import cmath
import math
from fractions import Fraction
from functools import partial

from ..arithmetic.polar import Argument
from ..rounding import Number, Parts, Rounding
from .elementary import li1, li_rational
from .series import (
    FIRST_HIGH_ORDER,
    LEAST_SHARE,
    enclosed_real_part,
    inversion,
    log_series,
    power_series,
)

#: From this order on, z^2/2^n and the jump across the cut underflow for every double z.
_FIRST_ORDER_OF_IDENTITY = 3200


def polylog_above(rounding: Rounding, n: int, z: Number) -> Parts:
    x, y = float(z.real), abs(float(z.imag))
    value = _above(n, complex(x, y))
    # A real result has the bound that a complex one has on its modulus.
    share = LEAST_SHARE if rounding.is_complex else 1 / 4
    if 1 < n < _FIRST_ORDER_OF_IDENTITY and abs(value.real) < share * value.imag:
        locate = partial(Argument.of, Fraction(x), Fraction(y))
        return enclosed_real_part(n, locate), value.imag
    return value.real, value.imag


def _above(n: int, z: complex) -> complex:
    if n <= 0:
        return li_rational(-n, z)
    if n == 1:
        return li1(z)
    if n >= _FIRST_ORDER_OF_IDENTITY:
        return z
    radius = math.hypot(z.real, z.imag)
    reach = 1 if n >= FIRST_HIGH_ORDER else 0.5
    sign = 1 if z.real >= 0 else -1
    if radius <= reach:
        value = power_series(n, z)
    elif radius < 1 / reach:
        value = log_series(n, sign, cmath.log(z if sign > 0 else -z))
    else:
        value = inversion(n, sign, z)
    # Im Li_n >= 0 in the upper half-plane, which settles the sign of a zero.
    return complex(value.real, abs(value.imag))
