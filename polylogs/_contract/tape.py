"""The tape of a formula: one flat array of doubles. docs/tape.md has its format."""

import math
from enum import IntEnum
from fractions import Fraction

VERSION = 1

#: The code of each is its place. Exported files hold these codes, so new ones go at the end.
OPERATIONS = (
    *("constant", "sum", "divide", "real", "imag", "conjugate"),
    *("less", "equal", "is_infinite", "of_numbers", "choice", "undefined", "floor"),
    *("abs", "sqrt", "log", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh"),
    *("asin", "acos", "atanh", "acosh", "power", "angle", "reciprocal_gamma", "polygamma"),
    *("polylog", "multiple_polylog", "hpl", "gpl", "oneloop", "loop"),
)


class Grade(IntEnum):
    """How much is computed. Each is the number of layers that an array of such numbers has."""

    #: The values, in doubles.
    PLAIN = 1
    #: Then the errors of their real and imaginary parts, as the two parts of a complex number.
    ESTIMATED = 2
    #: Then the low parts, which make the values double-double numbers.
    IN_PAIRS = 3


def as_pair(number: int | Fraction) -> tuple[float, float]:
    """The nearest double, and that nearest to the rest. The second is 0 only if the rest is."""
    try:
        high = float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf, 0.0
    (above, below), (ours, scale) = number.as_integer_ratio(), high.as_integer_ratio()
    rest = above * scale - ours * below
    return high, rest / (below * scale) or math.ulp(0) * ((rest > 0) - (rest < 0))


class HasTape:
    """A base of `Formula`, by which Numba knows one without an import of `polylogs.formulas`."""
