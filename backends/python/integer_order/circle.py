"""The Clausen and Glaisher functions, the two parts of Li_n(e^(i theta))."""

from fractions import Fraction
from functools import partial

from ..arithmetic.polar import Argument
from ..rounding import Real, Rounding
from .fixed_point import reduce_angle
from .series import LEAST_SHARE, enclosed_real_part, log_series


def fourier_series(rounding: Rounding, n: int, theta: Real, is_sine: bool) -> Real:
    # Expanded about the nearest multiple of pi, a sine series keeps its relative accuracy there.
    k, remainder = reduce_angle(float(theta))
    value = log_series(n, -1 if k % 2 else 1, complex(0, remainder))
    if is_sine or abs(value.real) >= LEAST_SHARE:
        return value.imag if is_sine else value.real
    return enclosed_real_part(n, partial(Argument.of_exact_exponent, 1, 0, Fraction(float(theta))))
