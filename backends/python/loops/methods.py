"""The methods of the loop integrals."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from ..rounding import NAN, Number, Rounding
from . import three_loop, two_loop
from .evaluation import evaluated
from .symbols import Sum

#: The work grows as the cube of the precision, and as its fourth power at a threshold.
_MAX_DIGITS = 500


def _rows(
    rounding: Rounding, sums_at: Callable[..., list[Sum]], *arguments: Number
) -> list[Number]:
    """The arguments are the masses, s if the values are complex, and qq."""
    rounding.require_digits(_MAX_DIGITS, "a loop integral")
    given = [rounding.exact(argument)[0] for argument in arguments]
    has_nan = any(value != value for value in given)
    *masses, qq = (Fraction(1 if has_nan else value) for value in given)
    s = masses.pop() if rounding.is_complex else Fraction(0)
    sums = sums_at(s, *masses)
    values = [NAN] * len(sums) if has_nan else evaluated(rounding, sums, masses, s, qq)
    return list(map(rounding.result, values))


def _single(rounding: Rounding, integral: Callable[..., Sum], *arguments: Number) -> Number:
    return _rows(rounding, lambda _, *masses: [integral(*masses)], *arguments)[0]


def loop_methods(real: Rounding, both: Rounding) -> dict[str, Callable[..., Any]]:
    singles = (real, two_loop.WITHOUT_MOMENTUM | three_loop.SINGLE), (both, two_loop.WITH_MOMENTUM)
    return {
        **{name: partial(_single, own, f) for own, table in singles for name, f in table.items()},
        "self_energy": partial(_rows, both, two_loop.self_energy),
        "vacuum": partial(_rows, real, lambda _, *masses: three_loop.vacuum(*masses)),
    }


LOOP_METHODS = tuple(loop_methods(Rounding(is_complex=False), Rounding(is_complex=True)))
