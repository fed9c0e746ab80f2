"""The doubles nearest to numbers written as text.

`parse_number` decides what a text means. The commonest forms, on which Python's `float` and
`complex` agree with it, are left to those, as they are many times faster.
"""

import math
import re
import sys
from fractions import Fraction

import numpy as np

from polylogs._contract.text import MAX_LENGTH, Part, parse_number, quoted

_FORTRAN_EXPONENT = str.maketrans("dDqQ", "eeee")
_ONLY_DECIMALS = re.compile(r"[0-9.eE+\-\n]*")
_UNSIGNED = r"(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)(?:[eE][+-]?[0-9]{1,3})?"
_COMMON_FORMS = re.compile(
    rf"([+-]?{_UNSIGNED})(?:([+-]{_UNSIGNED})[ij])?"
    rf"|\(([+-]?{_UNSIGNED})([+-]{_UNSIGNED})[ij]\)"
    rf"|\( *+([+-]?{_UNSIGNED}) *+, *+([+-]?{_UNSIGNED}) *+\)"
)
_ZERO = re.compile(r"[+-]?[0.]++(?:[eE].*)?")

#: A subnormal stands for a number that is as close to it as 16 digits can be relied on to get.
_SUBNORMAL_TOLERANCE = Fraction(1, 10**15)


def nearest_doubles(texts: list[str]) -> list[complex]:
    """A float for a real number, else a complex. Raises ValueError if a double cannot hold it."""
    joined = "\n".join(texts).translate(_FORTRAN_EXPONENT)
    spelled = joined.splitlines()
    if max(map(len, texts), default=0) > MAX_LENGTH or len(spelled) != len(texts):
        return list(map(_from_exact, texts))
    if _ONLY_DECIMALS.fullmatch(joined):
        try:
            numbers: list[complex] = list(map(float, spelled))
        except ValueError:
            pass
        else:
            sizes = np.abs(numbers)
            for index in np.flatnonzero((sizes < sys.float_info.min) | (sizes == np.inf)).tolist():
                numbers[index] = _nearest(texts[index], spelled[index])
            return numbers
    return list(map(_nearest, texts, spelled))


def other_neighbours(texts: list[str], doubles: list[complex]) -> list[complex]:
    """The double across each number from its nearest in `doubles`; that one, if it is exact."""

    def across(exact: Part | None, nearest: float) -> float:
        if not isinstance(exact, Fraction) or exact == nearest:
            return nearest
        return math.nextafter(nearest, math.inf if exact > nearest else -math.inf)

    pairs = zip(map(parse_number, texts), doubles, strict=True)
    return [complex(across(x, z.real), across(y, z.imag)) for (x, y), z in pairs]


def _nearest(text: str, spelled: str) -> complex:
    """`spelled` is `text` with the exponent letter that Python knows."""
    match = _COMMON_FORMS.fullmatch(spelled)
    if not match:
        return _from_exact(text)
    numbers = []
    for part in filter(None, match.groups()):
        number = float(part)
        if not (sys.float_info.min <= abs(number) < math.inf or _ZERO.fullmatch(part)):
            return _from_exact(text)
        numbers.append(number)
    return numbers[0] if len(numbers) == 1 else complex(*numbers)


def _from_exact(text: str) -> complex:
    real, imaginary = parse_number(text)
    if imaginary is None:
        return _rounded(real, text)
    return complex(_rounded(real, text), _rounded(imaginary, text))


def _rounded(part: Part, text: str) -> float:
    try:
        number = float(part)
    except OverflowError:
        raise _out_of_range(text, "large") from None
    if isinstance(part, Fraction) and abs(number) < sys.float_info.min:
        is_close = abs(Fraction(number) - part) <= _SUBNORMAL_TOLERANCE * abs(part)
        if not is_close and part != Fraction(repr(number)):
            raise _out_of_range(text, "small")
    return number


def _out_of_range(text: str, extreme: str) -> ValueError:
    return ValueError(
        f"{quoted(text)} is too {extreme} for a double; add --digits 17 to take it exactly"
    )
