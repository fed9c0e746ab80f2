"""The methods of the loop integrals."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from ..rounding import NAN, Number, Rounding
from . import three_loop, two_loop, vacuum_slopes
from .evaluation import evaluated
from .symbols import Momentum, Sum

#: The work grows as the cube of the precision, and as its fourth power at a threshold.
_MAX_DIGITS = 500


def _rows(
    rounding: Rounding,
    sums_at: Callable[..., list[Sum]],
    *arguments: Number,
    dimension: int | None = None,
) -> list[Number]:
    """The arguments are the masses, s if the values are complex, and qq."""
    rounding.require_digits(_MAX_DIGITS, "a loop integral")
    given = [rounding.exact(argument) for argument in arguments]
    has_nan = any(part != part for point in given for part in point)
    points = [(1, 0)] * len(given) if has_nan else given
    *masses, qq = (Fraction(real) for real, _ in points)
    s, height = (masses.pop(), points[-2][1]) if rounding.is_complex else (Fraction(0), 0)
    sums = sums_at(s, *masses)
    if has_nan:
        return [rounding.result(NAN)] * len(sums)
    values = evaluated(rounding, sums, masses, Momentum(s, abs(Fraction(height))), qq, dimension)
    return [rounding.result((re, -im if height < 0 and im != 0 else im)) for re, im in values]


def _single(
    rounding: Rounding,
    integral: Callable[..., Sum],
    *arguments: Number,
    dimension: int | None = None,
) -> Number:
    return _rows(rounding, lambda _, *m: [integral(*m)], *arguments, dimension=dimension)[0]


def loop_methods(real: Rounding, both: Rounding) -> dict[str, Callable[..., Any]]:
    singles = (
        (real, two_loop.WITHOUT_MOMENTUM | three_loop.SINGLE),
        (both, two_loop.WITH_MOMENTUM),
        (both, {f"{name}_complex": f for name, f in two_loop.BUBBLES.items()}),
    )
    return {
        **{name: partial(_single, own, f) for own, table in singles for name, f in table.items()},
        **{
            name: partial(_single, real, f, dimension=dimension)
            for name, (f, dimension) in vacuum_slopes.SLOPES.items()
        },
        "self_energy": partial(_rows, both, two_loop.self_energy),
        "vacuum": partial(_rows, real, lambda _, *masses: three_loop.vacuum(*masses)),
    }


LOOP_METHODS = tuple(loop_methods(Rounding(is_complex=False), Rounding(is_complex=True)))
