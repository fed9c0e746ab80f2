"""The two steps that need more digits than a double has, in integers scaled by 2^_BITS."""

import math
from collections.abc import Iterator
from fractions import Fraction

from ..arithmetic.gaussian import log

#: Enough for the smallest ratio of two doubles, 2^-2098, to keep a hundred bits.
_BITS = 2200
_ONE = 1 << _BITS
_LOG_BITS = 160
# The largest angle, 2^1024, still leaves its remainder 250 binary places.
_PI = log((-1, 0), 1, 1300)[1] << (_BITS - 1300)


def reduce_angle(theta: float) -> tuple[int, float]:
    """The integer k and the remainder r with theta = k pi + r and |r| <= pi/2."""
    scaled = int(Fraction(theta) * _ONE)
    k = (scaled + _PI // 2) // _PI
    return k, (scaled - k * _PI) / _ONE


def _log(x: Fraction) -> int:
    return log((x.numerator, 0), x.denominator, _LOG_BITS)[0] << (_BITS - _LOG_BITS)


def log_powers(z: complex, last: int) -> Iterator[complex]:
    """ln^j(z)/j! for j = 0, 1, ..., last, with |z| >= 1 and Re z >= 0.

    In doubles, the j-th power would magnify the rounding of ln|z| by j, and the angle of z could
    underflow although its effect on the powers does not.
    """
    x, y = Fraction(z.real), Fraction(z.imag)
    angle = y / x if abs(y) * 2**60 < x else Fraction(math.atan2(z.imag, z.real))
    a, b = _log(x * x + y * y) // 2, int(angle * _ONE)
    real, imag = _ONE, 0
    for j in range(1, last + 2):
        yield complex(real / _ONE, imag / _ONE)
        real, imag = (real * a - imag * b >> _BITS) // j, (real * b + imag * a >> _BITS) // j
