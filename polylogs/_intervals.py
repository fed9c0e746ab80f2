"""Intervals, which bound the error of each part of a value. This imports mpmath.

The `mpmath` backend computes in them, and so do formulas at a higher precision.
An operation that needs no rounding leaves a point, so exact zeros and ties are recognized.
"""

import math
import os
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, TypeAlias

from mpmath import libmp, mpf, mpmathify
from mpmath.ctx_iv import MPIntervalContext

#: A real interval of `iv`.
Interval: TypeAlias = Any
#: A complex interval of `iv`: one interval for each part.
Box: TypeAlias = Any
#: A number in the form that `mpmath.libmp` works on.
Raw: TypeAlias = tuple[int, int, int, int]

#: Our own context, so that the caller's precision is never touched. Use it under `precision`.
iv = MPIntervalContext()

# Guards the context's precision, and mpmath's caches of constants, which are not thread-safe.
_lock = threading.RLock()


def _unlock_in_parent() -> None:
    # A fork that waited for this module to be imported has not taken the lock.
    with suppress(RuntimeError):
        _lock.release()


def _unlock_in_child() -> None:
    global _lock
    _lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=_unlock_in_parent,
        after_in_child=_unlock_in_child,
    )


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Sole use of `iv`, at this precision."""
    with _lock:
        previous, iv.prec = iv.prec, bits
        try:
            yield
        finally:
            iv.prec = previous


def point(x: float | mpf) -> Interval:
    """A float or an mpf with all its digits, even those beyond the precision."""
    raw = libmp.from_float(x) if isinstance(x, float) else mpmathify(x)._mpf_
    return iv.make_mpf((raw, raw))


def modulus(x: float | mpf) -> Interval:
    """abs(point(x)), without its rounding."""
    return iv.make_mpf(tuple(map(libmp.mpf_abs, ends(point(x)))))


def box(real: Interval, imag: Interval) -> Box:
    return iv.make_mpc((real._mpi_, imag._mpi_))


def ends(x: Interval) -> tuple[Raw, Raw]:
    return x._mpi_  # type: ignore[no-any-return]


def is_negative(x: Interval) -> bool:
    return bool(libmp.mpf_sign(ends(x)[1]) < 0)


def log2_size(x: Interval) -> float:
    """log2 of the largest |x|, held within +-10^30."""
    _, mantissa, exponent, _ = ends(abs(x))[1]
    return math.log2(int(mantissa)) + max(-1e30, min(exponent, 1e30)) if mantissa else -1e30


def plus_or_minus(x: Interval) -> Interval:
    return x * iv.make_mpf((libmp.fnone, libmp.fone))


def to_fixed(x: Interval, bits: int) -> int:
    """The lower end of x 2^bits, rounded down."""
    return int(libmp.to_fixed(ends(x)[0], bits))


def from_fixed(middle: int, radius: int, bits: int) -> Interval:
    return iv.make_mpf(tuple(libmp.from_man_exp(middle + r, -bits) for r in (-radius, radius)))


def scaled(x: Interval, exponent: int) -> Interval:
    """x 2^exponent."""
    return iv.make_mpf(tuple(libmp.mpf_shift(end, exponent) for end in ends(x)))


def norm(z: Box) -> Interval:
    return z.real**2 + z.imag**2


def norm_minus_one(z: Box) -> Interval:
    """|z|^2 - 1, without cancellation next to 1, -1, i and -i."""
    small, large = sorted((z.real, z.imag), key=log2_size)
    return (large - 1) * (large + 1) + small**2


def log_near_one(x: Interval, excess: Interval) -> Interval:
    """ln x, given also x - 1 computed without cancellation."""
    size = log2_size(excess)
    if size > -2:
        return iv.ln(x)
    if size < -iv.prec:
        return excess + plus_or_minus(excess**2)
    with precision(2 * iv.prec):
        return iv.ln(1 + excess)


def log(z: Box) -> Box:
    """ln z for Re z >= 0. Its real part keeps its relative accuracy next to 1."""
    return box(log_near_one(norm(z), norm_minus_one(z)) / 2, iv.atan2(z.imag, z.real))


def polynomial(coefficients: Sequence[int], w: Box) -> Box:
    """The sum of c_k w^k for |w| <= 1, with the real c_k given as c_k 2^prec, to a few units.

    Horner's rule in fixed point, which is far faster than intervals. The imaginary part
    is carried as a multiple of Im w, so it keeps its relative accuracy however small that is.
    """
    bits = iv.prec
    y_squared = w.imag**2
    a, b = to_fixed(w.real, bits), to_fixed(y_squared, bits)
    real = slope = 0
    for c in reversed(coefficients):
        real, slope = (real * a - slope * b >> bits) + c, real + (slope * a >> bits)
    # With N terms, the derivatives of both results by a and b are below N^3 times the sum of |c_k|.
    # The roundings, and the errors of the c_k, add less than 16 N^2 units.
    spread = to_fixed((w.real.delta + y_squared.delta).b, bits) + 20
    radius = len(coefficients) ** 3 * ((sum(map(abs, coefficients)) >> bits) + 2) * spread
    return box(from_fixed(real, radius, bits), from_fixed(slope, radius, bits) * w.imag)
