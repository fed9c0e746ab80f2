"""The error of computed values, defined also for zeros, subnormals, infinities and NaN."""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from polylogs._contract.arrays import Array

#: A float stands for a value that must come back as it is: an infinity, NaN or a signed zero.
TrueValue = Fraction | float

#: A reference value of 25 digits is itself off by this much, enough to cross a tie.
_REFERENCE_ULP = 5e-9
_OVERFLOW = Fraction(2) ** 1024 - Fraction(2) ** 970


@dataclass(frozen=True)
class Truth:
    """True values, each `nearest + excess * ulp`. A row holds one part, or two if complex."""

    nearest: Array
    excess: Array
    ulp: Array
    #: Where the sign of a zero counts.
    signed: Array

    @classmethod
    def of(cls, rows: Sequence[Sequence[TrueValue]]) -> "Truth":
        fields = np.array([[_split(part) for part in row] for row in rows])
        return cls(fields[..., 0], fields[..., 1], fields[..., 2], fields[..., 3] != 0)

    def ulp_errors(self, values: Array, doubt: Array | float = 0) -> Array:
        """For each value, the error of its worse part in ULP of that part.

        `doubt` is how far each true value may be off, beyond the rounding of its digits.
        """
        doubt = np.reshape(doubt, (-1, 1))
        unit = np.maximum(self.ulp, doubt)
        errors = self._part_errors(values, unit) - doubt / unit - _REFERENCE_ULP
        return np.max(errors, axis=1, initial=0)  # type: ignore[no-any-return]

    def relative_errors(self, values: Array, floor: Array | float, by_part: bool) -> Array:
        """Errors as a fraction of the modulus, or of each part; or of `floor`, if that is more."""
        size = np.where(np.isfinite(self.nearest), np.abs(self.nearest), 0) / 2  # no overflow
        if not by_part:
            size = np.hypot.reduce(size, axis=1, keepdims=True)
        size = np.maximum(size, np.maximum(np.reshape(floor, (-1, 1)), sys.float_info.min) / 2)
        parts = self._part_errors(values, unit=size) / 2
        return (np.max if by_part else np.hypot.reduce)(parts, axis=1)  # type: ignore[no-any-return]

    def _part_errors(self, values: Array, unit: Array) -> Array:
        parts = np.ascontiguousarray(values).view(np.float64).reshape(self.nearest.shape)
        with np.errstate(all="ignore"):
            errors = np.abs((parts - self.nearest) / unit - self.excess * (self.ulp / unit))
        same = (parts == self.nearest) | (np.isnan(parts) & np.isnan(self.nearest))
        errors = np.where(np.isnan(errors), np.where(same, 0, np.inf), errors)
        wrong_zero = self.signed & (np.signbit(parts) != np.signbit(self.nearest))
        return np.where(wrong_zero, np.inf, errors)


def _split(value: TrueValue) -> tuple[float, float, float, bool]:
    if isinstance(value, float):
        return value, 0.0, math.ulp(0.0), value == 0
    if abs(value) >= _OVERFLOW:
        return math.inf if value > 0 else -math.inf, 0.0, 1.0, False
    nearest = float(value)
    # Just below a power of two, the true value's ULP is half that of the nearest double.
    ulp = math.ulp(nearest if abs(value) >= abs(nearest) else math.nextafter(nearest, 0))
    return nearest, float((value - Fraction(nearest)) / Fraction(ulp)), ulp, False
