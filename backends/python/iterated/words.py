"""Harmonic, generalized and multiple polylogarithms everywhere: limits, signed zeros and sides."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ..conventions import is_infinite, is_nan, sign_of
from ..rounding import NAN, Exact, Parts, Point, Real, Rounding
from .integral import Integral

#: Enough for 32 doubles of any size.
_MAX_BITS_OF_PRODUCT = 1 << 16


def harmonic(rounding: Rounding, word: Sequence[int], z: Point) -> Parts:
    """H(word; z). On a cut z is read as z (1 - i0)."""
    x, y = z
    if is_nan(*z):
        return NAN
    if is_infinite(*z):
        real, imag = _at_infinity(rounding, word, z)
    elif x == 0 == y:
        real, imag = _at_zero(word, x), 0.0
    elif y == 0 and x == word[0]:
        real, imag = _at_first_letter(rounding, word)
    else:
        real, imag = _harmonic_integral(word, z).rounded(rounding)
    return real, float(y) if imag == 0 == y else imag


def generalized(
    rounding: Rounding, letters: Sequence[Point], z: Point, i0: Sequence[int] | None
) -> Parts:
    """G(letters; z), shuffle-regularised with G(z; z) = 0."""
    if any(is_nan(*a) for a in (*letters, z)):
        return NAN
    if any(is_infinite(*a) for a in letters):
        return NAN if is_infinite(*z) else (0.0, 0.0)
    if is_infinite(*z):
        return math.inf, math.nan
    if z == (0, 0):
        return 0.0 if any(map(any, letters)) else _at_zero([0] * len(letters), 0.0), 0.0
    # Only a real path has real letters on it. Dividing them by a negative z swaps their sides.
    sides = None if i0 is None or z[1] else [side * sign_of(z[0]) for side in i0]
    integral = Integral(letters, z, sides)
    return NAN if integral.is_pinched else integral.rounded(rounding)


def multiple(rounding: Rounding, orders: Sequence[int], x: Sequence[Point]) -> Parts:
    """Li_m(x) = (-1)^k G(0.., x2 ... xk, 0.., x3 ... xk, ..., 0.., 1; x1 ... xk).

    Each run has m - 1 zeros. The products are exact, and a letter on the path is above it: that is
    each product x1 ... xj > 1 from below.
    """
    first, *later = x
    sign = -1 if len(x) % 2 else 1
    if any(is_nan(*a) for a in x) or any(is_infinite(*a) for a in later):
        return NAN
    if is_infinite(*first):
        return NAN if (0, 0) in later else (sign * math.inf, math.nan)
    if (0, 0) in x:
        return 0.0, 0.0
    if orders[0] == 1 and first == (1, 0):
        return math.inf, math.nan
    factors = [(Fraction(real), Fraction(imag)) for real, imag in x]
    if sum(map(_length, factors)) > _MAX_BITS_OF_PRODUCT:
        raise ValueError(
            "the arguments are too large, too small or too long: their exact product is past the "
            f"limit of {int(_MAX_BITS_OF_PRODUCT * math.log10(2))} digits"
        )
    letters: list[Point] = []
    a, b = Fraction(1), Fraction(0)
    for order, (real, imag) in zip(orders[::-1], factors[::-1], strict=True):
        letters = [(0, 0)] * (order - 1) + [(a, b)] + letters
        a, b = a * real - b * imag, a * imag + b * real
    return Integral(letters, (a, b), sign=sign).rounded(rounding)


def _length(z: tuple[Fraction, Fraction]) -> int:
    return max(n.bit_length() for part in z for n in part.as_integer_ratio())


def _harmonic_integral(word: Sequence[int], z: Point) -> Integral:
    return Integral([(letter, 0) for letter in word], z, sign=_kernel_sign(word))


def _kernel_sign(word: Sequence[int]) -> int:
    """H/G: the letter 1 stands for 1/(1 - t) in H, and for 1/(t - 1) in G."""
    return -1 if word.count(1) % 2 else 1


def _at_zero(word: Sequence[int], zero: Exact) -> float:
    """Without trailing zeros, H starts with z^d, where d counts the letters that are not zero."""
    degree = len(word) - word.count(0)
    if degree == 0:
        return -math.inf if len(word) % 2 else math.inf
    return float(zero) if degree % 2 and word[-1] else 0.0


def _at_first_letter(rounding: Rounding, word: Sequence[int]) -> Parts:
    """The limit at z = a = +-1, from inside, of a word that starts with a.

    H(a; z) tends to a times infinity. The word is a polynomial in it, in which the j-th power over
    j! has as its coefficient the regularised value of the word without its first j letters.
    """
    a = word[0]
    degree = next((j for j, letter in enumerate(word) if letter != a), len(word))
    real: Real = 0.0
    imag: Real = 0.0
    is_real = _harmonic_integral(word, (a, 0)).is_real
    for j in range(degree, -1, -1):
        x, y = _harmonic_integral(word[j:], (a, 0)).rounded(rounding)
        if j:
            x, y = (a**j * sign_of(part) * math.inf if part else 0.0 for part in (x, y))
        real, imag = real or x, imag or y
        if real and (imag or is_real):
            break
    return real, imag


def _at_infinity(rounding: Rounding, word: Sequence[int], z: Point) -> Parts:
    """Far out, each letter integrates with +-dt/t, and so adds a power of ln|z|.

    The real part starts to grow with the last letter. The imaginary part is a constant for the
    shortest tail of the word that has one, and grows with the letters before that.
    """
    x, y = z
    real = _kernel_sign(word) * math.inf
    if abs(y) == math.inf:
        # The constant is the angle of ln z for the letters 0 and -1, and that of -ln(-z) for 1.
        start, sign = len(word) - 1, _kernel_sign(word[-1:])
        direction = sign * sign_of(x) * (abs(x) == math.inf), sign * sign_of(y)
        constant = Integral([(0, 0)], direction, sign=sign).rounded(rounding)[1]
    else:
        # On the real axis it is the same anywhere beyond +-1.
        tails = {k: _harmonic_integral(word[k:], (2 * sign_of(x), 0)) for k in range(len(word))}
        start = max((k for k, tail in tails.items() if not tail.is_real), default=0)
        constant = tails[start].rounded(rounding)[1]
        if sign_of(x) == sign_of(y):  # not the default side
            constant = -constant
    if start == 0 or not constant:
        return real, constant or 0.0
    return real, _kernel_sign(word[:start]) * sign_of(constant) * math.inf
