"""The Clausen and Glaisher functions, the two parts of Li_n(e^(i theta))."""

from ..rounding import Real, Rounding
from .fixed_point import reduce_angle
from .series import log_series


def fourier_series(rounding: Rounding, n: int, theta: Real, is_sine: bool) -> Real:
    # Expanded about the nearest multiple of pi, a sine series keeps its relative accuracy there.
    k, remainder = reduce_angle(float(theta))
    value = log_series(n, -1 if k % 2 else 1, complex(0, remainder))
    return value.imag if is_sine else value.real
