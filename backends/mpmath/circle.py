"""The Clausen and Glaisher functions, the two parts of Li_n(e^(i theta))."""

from polylogs._intervals import (
    Interval,
    box,
    is_negative,
    iv,
    log2_size,
    point,
    precision,
    to_fixed,
)

from ..python.rounding import Real
from .log_series import log_series

#: Enough to reduce an angle of 10^150000. Computing them takes a few seconds.
_MAX_BITS_OF_PI = 1 << 19


def fourier_series(n: int, theta: Real, is_sine: bool) -> Interval:
    """The sum of sin(k theta)/k^n or cos(k theta)/k^n, for a finite theta; not 0 if n = 1."""
    # Expanded about the nearest multiple of pi, a sine series keeps its relative accuracy there.
    k, remainder = _reduce(point(theta))
    value = log_series(n, -1 if k % 2 else 1, box(iv.zero, abs(remainder)))
    if not is_sine:
        return value.real
    return -value.imag if is_negative(remainder) else value.imag


def _reduce(theta: Interval) -> tuple[int, Interval]:
    """The integer k nearest to theta/pi, and theta - k pi to the full relative precision."""
    size, bits = int(log2_size(theta)), iv.prec
    if size < 0:
        return 0, theta
    extra = 64
    while size + bits + extra <= _MAX_BITS_OF_PI:
        with precision(size + bits + extra):
            k = to_fixed(theta / iv.pi + 0.5, 0)
            remainder = theta - k * iv.pi
        if log2_size(remainder) > -extra:
            return k, remainder
        extra *= 2
    raise ValueError(
        "the angle is too large, or too close to a multiple of pi: reducing it takes more than "
        f"the limit of {int(_MAX_BITS_OF_PI * 0.30103)} digits of pi"
    )
