"""Raising the precision until a result is safe to round (Ziv's strategy)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import mpmath
from mpmath import libmp

from polylogs._intervals import Box, Interval, Raw, box, ends, from_fixed, iv, precision

from ..python.arithmetic.ball import Ball, ImpreciseError
from ..python.rounding import (
    MAX_LOST_BITS,
    Enclosure,
    Exact,
    Number,
    Parts,
    Point,
    Real,
    Rounding,
    too_close_to_zero,
)

#: Encloses one value, real or complex, more tightly as the precision of `iv` grows.
Formula = Callable[[], Interval | Box]

_GUARD_BITS = 16
_FIRST_EXTRA_BITS = 64
#: An `Enclosure` has guard bits of its own, so it needs fewer than a `Formula`.
_SPARE_BITS = 40
#: The work grows as the cube of the precision.
_MAX_DIGITS = 5000
#: Exact operands become integers, so their binary digits lie within this of the point.
_MAX_BINARY_PLACES = 1 << 15


class CorrectRounding(Rounding):
    """For doubles: each part is the nearest."""

    #: A part of an `Enclosure` this close to a tie may go either way. No precision in reach would
    #: settle Im F_1(x + iy) = xy + O(e^-x) for a large x.
    _tie_bits: float = 1000

    def rounded(self, enclosure: Enclosure) -> Parts:
        return self.settled(partial(self._as_formula, enclosure))

    def settled(self, formula: Formula) -> Parts:
        self.require_digits(_MAX_DIGITS, "any function")
        extra = _FIRST_EXTRA_BITS
        while extra <= MAX_LOST_BITS:
            with precision(self.bits + extra):
                value = formula()
                real = self._common(*ends(value.real))
                imag = self._common(*ends(value.imag if self.is_complex else iv.zero))
            if real is not None and imag is not None:
                return real, imag
            extra *= 2
        raise too_close_to_zero(MAX_LOST_BITS)

    def _common(self, low: Raw, high: Raw) -> Real | None:
        """What the ends of an interval round to, or None while they are too far apart."""
        nearest = _nearest_double(low)
        return nearest if nearest.hex() == _nearest_double(high).hex() else None

    def _as_formula(self, enclosure: Enclosure) -> Box:
        try:
            return box(*(
                from_fixed(part.a, part.r if part.good_bits < self._tie_bits else 0, -part.exponent)
                for part in enclosure(iv.prec - _SPARE_BITS)
            ))  # fmt: skip
        except ImpreciseError:
            return box(*[iv.make_mpf((libmp.fninf, libmp.finf))] * 2)


@dataclass(frozen=True)
class WorkingPrecision(CorrectRounding):
    """For mpmath's numbers. Each part is rounded from one with _GUARD_BITS more good bits."""

    context: mpmath.MPContext

    has_double_range = False
    _tie_bits = math.inf

    @property
    def bits(self) -> int:
        return int(self.context.prec)

    def require_digits(self, limit: int, of_what: str) -> None:
        if self.bits > libmp.dps_to_prec(limit):
            raise ValueError(
                f"mpmath's working precision of {self.context.dps} digits is past the limit of "
                f"{limit} digits for {of_what}"
            )

    def exact(self, z: Number) -> Point:
        return _exact(z.real), _exact(z.imag)

    def result(self, parts: Parts) -> Number:
        real, imag = self.context.mpc(*parts)._mpc_
        value: Number = (
            mpmath.mp.make_mpc((real, imag)) if self.is_complex else mpmath.mp.make_mpf(real)
        )
        return value

    def _common(self, low: Raw, high: Raw) -> Real | None:
        # Not the correct rounding: a tiny argument may put the value arbitrarily close to a tie.
        width = libmp.mpf_shift(libmp.mpf_sub(high, low, 30, "u"), self.bits + _GUARD_BITS)
        is_narrow = libmp.mpf_lt(width, libmp.finf) and libmp.mpf_le(width, libmp.mpf_abs(low))
        return self.context.make_mpf(libmp.mpf_pos(low, self.bits, "n")) if is_narrow else None


def _exact(x: Real) -> Exact:
    is_negative, mantissa, exponent, length = mpmath.mpmathify(x)._mpf_
    if not mantissa:  # zero, an infinity or NaN
        return float(x)
    if max(-exponent, exponent + length) > _MAX_BINARY_PLACES:
        raise ValueError(
            "an argument is too large, too small or too long for this function: the limit is "
            f"{libmp.prec_to_dps(_MAX_BINARY_PLACES)} digits on either side of the point"
        )
    return Fraction(2) ** int(exponent) * int(-mantissa if is_negative else mantissa)


def _nearest_double(x: Raw) -> float:
    """Unlike float(x), this rounds a subnormal only once."""
    is_negative, mantissa, exponent, _ = x
    if not mantissa:
        return float(libmp.to_float(x))
    return float(Ball(int(-mantissa if is_negative else mantissa), exponent=int(exponent)))
