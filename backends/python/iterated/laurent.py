"""One step of (t - a_k) f_k' = f_(k+1), by series in fixed point.

With u = t - centre, each f_k is a sum of c_jm u^m L^j/j!, where L is ln u plus a constant that
makes it vanish at the first point. Negative m occur only if a letter is in the hole of the ring but
off its centre, and L only if one is in the hole at all. Each c_jm is held times the m-th power of
the outer radius for m > 0, and of the inner radius for m < 0, where its term is largest.
"""

import math
from collections.abc import Iterable, Sequence

from ..arithmetic.gaussian import Gaussian, modulus, product, quotient
from .route import Step

#: The c_jm of one j, by rising m.
_Row = list[Gaussian]


class Expansion:
    """The series of one step, for given letters, with terms down to 2^-bits."""

    def __init__(self, step: Step, letters: Sequence[Gaussian], bits: int) -> None:
        self._step, self._bits = step, bits
        self._inner_radius, self._outer_radius = sorted((abs(step.first), abs(step.last)))
        distances = {a: modulus((a[0] - step.centre, a[1])) for a in letters}
        hole = max((distances[a] for a in step.inner), default=0)
        rim = min((distances[a] for a in distances.keys() - step.inner), default=0)
        #: The place of m = 0 in a row, and so the number of negative powers.
        self._origin = self._terms(hole, self._inner_radius) if hole else 0
        # A boosted letter raises the leading power by one without making the series smaller.
        highest = self._terms(self._outer_radius, rim) + len(letters) if rim else 0
        self._powers = range(-self._origin, highest + 1)

    def advance(
        self,
        letters: Sequence[Gaussian],
        boosts: Sequence[int],
        values: Sequence[Gaussian],
        logarithm: Gaussian,
    ) -> list[Gaussian]:
        """The f_k at the last point, where L is `logarithm`, from their values at the first.

        The letters are innermost first, and `values` starts with the constant that they integrate.
        A letter's integral is multiplied by 2^boost. At the centre, a value is that of the terms
        with m = 0.
        """
        rows = [self._constant(values[0])]
        results = [values[0]]
        for letter, boost, (x, y) in zip(letters, boosts, values[1:], strict=True):
            rows = self._integrate(self._times_kernel(rows, letter, boost))
            a, b = self._sum(rows[0], self._step.first)
            rows[0][self._origin] = x - a, y - b
            x = y = 0
            for j, row in reversed(list(enumerate(rows, 1))):
                x, y = product((x, y), logarithm, self._bits)
                a, b = self._sum(row, self._step.last)
                x, y = x // j + a, y // j + b
            results.append((x, y))
        return results

    def _terms(self, small: int, large: int) -> int:
        return math.ceil(self._bits / (math.log2(large) - math.log2(small)))

    def _constant(self, value: Gaussian) -> _Row:
        row = [(0, 0)] * len(self._powers)
        row[self._origin] = value
        return row

    def _times_kernel(self, rows: list[_Row], letter: Gaussian, boost: int) -> list[_Row]:
        """g = 2^boost f u/(u - b), where b is the letter's offset from the centre."""
        b = letter[0] - self._step.centre, letter[1]
        if b == (0, 0):
            return rows
        radii = self._inner_radius, self._outer_radius
        if letter in self._step.inner:
            ratios = [quotient(b, (radius, 0), self._bits) for radius in radii]
            return [self._times_inner(row, ratios) for row in rows]
        ratios = [quotient((radius << boost, 0), b, self._bits) for radius in radii]
        return [self._times_outer(row, ratios, boost) for row in rows]

    def _times_inner(self, row: _Row, ratios: list[Gaussian]) -> _Row:
        """g_m = f_m + b g_(m+1)."""
        bits, origin, result = self._bits, self._origin, []
        x = y = 0
        for (p, q), half in (ratios[1], row[origin:]), (ratios[0], row[:origin]):
            for a, b in reversed(half):
                x, y = a + (x * p - y * q >> bits), b + (x * q + y * p >> bits)
                result.append((x, y))
        return result[::-1]

    def _times_outer(self, row: _Row, ratios: list[Gaussian], boost: int) -> _Row:
        """g_(m+1) = (g_m - f_m)/b."""
        bits, origin, result = self._bits, self._origin, [(0, 0)]
        x = y = 0
        for (p, q), half in (ratios[0], row[:origin]), (ratios[1], row[origin:-1]):
            for a, b in half:
                x, y = (x >> boost) - a, (y >> boost) - b
                x, y = x * p - y * q >> bits, x * q + y * p >> bits
                result.append((x, y))
        return result

    def _integrate(self, rows: list[_Row]) -> list[_Row]:
        """The f with u f' = g and c_00 = 0: that is m c_jm + c_(j+1)m = g_jm."""
        higher = self._constant(rows[-1][self._origin])
        result = [] if higher[self._origin] == (0, 0) else [higher]
        for j in reversed(range(len(rows))):
            middle = rows[j - 1][self._origin] if j else (0, 0)
            higher = [
                ((x - a) // m, (y - b) // m) if m else middle
                for m, (x, y), (a, b) in zip(self._powers, rows[j], higher, strict=True)
            ]
            result.append(higher)
        return result[::-1]

    def _sum(self, row: _Row, u: int) -> Gaussian:
        origin = self._origin
        x, y = self._horner(row[origin:], u, self._outer_radius)
        if not origin:
            return x, y
        a, b = self._horner([(0, 0), *reversed(row[:origin])], self._inner_radius, u)
        return x + a, y + b

    def _horner(self, terms: _Row, numerator: int, denominator: int) -> Gaussian:
        """The polynomial at numerator/denominator, which is in [-1, 1]."""
        if numerator == 0:
            return terms[0]
        if numerator == denominator:
            return _total(terms)
        if numerator == -denominator:
            (x, y), (a, b) = _total(terms[::2]), _total(terms[1::2])
            return x - a, y - b
        bits = self._bits
        ratio, _ = quotient((numerator, 0), (denominator, 0), bits)
        x = y = 0
        for a, b in reversed(terms):
            x, y = a + (x * ratio >> bits), b + (y * ratio >> bits)
        return x, y


def _total(terms: Iterable[Gaussian]) -> Gaussian:
    x = y = 0
    for a, b in terms:
        x, y = x + a, y + b
    return x, y
