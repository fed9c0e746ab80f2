"""G(a_1, ..., a_n; z) at finite, exact arguments, to any number of bits.

Dividing the letters by z makes the path real, and clearing denominators makes them integers. So
whether a letter is on the path, at its end or equal to another is decided exactly.
"""

import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from ..arithmetic.ball import Ball
from ..arithmetic.gaussian import Gaussian, log, modulus, product
from ..arithmetic.polar import Pair
from ..rounding import UNDERFLOW, Parts, Point, Rounding
from .laurent import Expansion
from .route import GRID_BITS, Step, plan

#: The error of each part of `Integral._evaluate` is below this many units.
_ERROR_UNITS = 2


class Integral:
    """sign G(letters; z) for z != 0, shuffle-regularised with G(z; z) = 0.

    A letter on the path is read as a/z + i0 or a/z - i0, as `sides` says; by default the former.
    """

    def __init__(
        self, letters: Sequence[Point], z: Point, sides: Sequence[int] | None = None, sign: int = 1
    ) -> None:
        self.weight = len(letters)
        self._sign = sign
        (self._z, *numerators), self._denominator = _over_one_denominator([z, *reversed(letters)])
        conjugate = self._z[0], -self._z[1]
        end, *rotated = (product(a, conjugate, 0) for a in (self._z, *numerators))
        common = math.gcd(*end, *(part for a in rotated for part in a))
        self._end = end[0] // common
        #: Innermost first, as are the two lists below.
        self._letters = [(x // common, y // common) for x, y in rotated]
        self._sides = [
            side if self._is_on_path(a) else -1 if a[1] < 0 else 1
            for a, side in zip(self._letters, (sides or [1] * self.weight)[::-1], strict=True)
        ]
        # A distant letter makes the value small by |z/a|. Taking that factor out as a power of two
        # keeps the relative accuracy. Such a letter is never in the hole of a ring.
        self._boosts = [
            size.bit_length() - self._end.bit_length() if size >= 4 * self._end else 0
            for size in map(modulus, self._letters)
        ]
        #: The value is of the order of 2^exponent, apart from logarithms and cancellation.
        self._exponent = -sum(self._boosts)
        self._trailing_zeros = next(
            (k for k, a in enumerate(self._letters) if a != (0, 0)), self.weight
        )
        #: The last letter that is not zero is 1: its pole meets the zero of a power of ln t.
        self._has_removable_pole = 0 < self._trailing_zeros < self.weight and numerators[
            self._trailing_zeros
        ] == (self._denominator, 0)

    @property
    def is_pinched(self) -> bool:
        """Whether the path runs between two equal, adjacent letters. Then there is no value."""
        pairs = pairwise(zip(self._letters, self._sides, strict=True))
        return any(a == b and side != other for (a, side), (b, other) in pairs)

    @property
    def is_real(self) -> bool:
        """Whether the integrand is real and has no pole on the path."""
        if self._trailing_zeros and (self._z[1] or self._z[0] < 0):
            return False
        outer = self._letters[self._trailing_zeros + self._has_removable_pole :]
        return not any(a[1] or self._is_on_path(a) for a in outer)

    def rounded(self, rounding: Rounding) -> Parts:
        return rounding.rounded(partial(self._enclosure, rounding))

    def _enclosure(self, rounding: Rounding, bits: int) -> Pair:
        # The powers and factorials that divide a leading term stay below weight^weight.
        fine = bits + 5 * self.weight
        unit = self._exponent - fine
        is_zero_allowed = bits >= rounding.bits + self._zero_bits or (
            rounding.has_double_range and unit + _ERROR_UNITS <= UNDERFLOW
        )
        real, imag = (
            Ball(0)
            if is_zero_allowed and abs(part) <= _ERROR_UNITS
            else Ball(part, 0, _ERROR_UNITS, unit)
            for part in self._evaluate(fine)
        )
        return real, Ball(0) if self.is_real else imag

    @property
    def _zero_bits(self) -> int:
        """A part that cancels to this many bits past the precision is taken as zero.

        No precision proves that a part vanishes by an identity, as Re H(1; 2) does. One that is
        merely small is so because the arguments are near such a case, and a word raises that
        distance to the power of its weight. The distance from an axis or an end of the path shows
        in the sizes of the parts. From any other case, ratios of integers of h bits keep 2^-2h.
        """
        ratios = [(a, self._end) for a in self._letters]
        if self._trailing_zeros:
            ratios.append((self._z, self._denominator))
        sizes = [
            [n.bit_length() for n in (x, y, unit, abs(x) - unit) if n] for (x, y), unit in ratios
        ]
        height = max(map(max, sizes), default=0)
        spread = max((max(own) - min(own) for own in sizes), default=0)
        return 128 + min(2 * height * self.weight, 1024) + spread * (self.weight + 1)

    def _evaluate(self, bits: int) -> Gaussian:
        """The value in units of 2^(exponent - bits)."""
        letters, end = self._on_grid(bits)
        steps = list(plan(dict(zip(letters, self._sides, strict=True)), end))
        guard = self._guard_bits(steps, end, bits)
        fine = bits + guard
        values = [(self._sign << fine, 0)] + [(0, 0)] * self.weight
        for step in steps:
            logarithm = self._logarithm(step, end, fine)
            values = Expansion(step, letters, fine).advance(
                letters, self._boosts, values, logarithm
            )
        real, imag = values[-1]
        return real >> guard, imag >> guard

    def _is_on_path(self, letter: Gaussian) -> bool:
        return letter[1] == 0 and 0 < letter[0] < self._end

    def _on_grid(self, bits: int) -> tuple[list[Gaussian], int]:
        """The letters and the end, scaled for `plan`.

        Equal letters on opposite sides of the path are moved off it by some e. As they are not
        adjacent, that changes the value by e ln^n(e) at most, and no logarithm reaches 2^20.
        """
        placed = list(zip(self._letters, self._sides, strict=True))
        nudges = [side if (a, -side) in placed else 0 for a, side in placed]
        shift = GRID_BITS + (bits + 20 * self.weight if any(nudges) else 0)
        letters = [
            (x << shift, (y << shift) + (nudge << GRID_BITS))
            for (x, y), nudge in zip(self._letters, nudges, strict=True)
        ]
        return letters, self._end << shift

    def _logarithm(self, step: Step, end: int, bits: int) -> Gaussian:
        """The change of ln(t - centre) over a step.

        At the ends of the path the regularisation sets ln t and ln(1 - t/z) to zero, with t in the
        original units.
        """
        if not step.inner:
            return 0, 0
        if step.first == 0:
            return log(product(self._z, (step.last, 0), 0), self._denominator * end, bits)
        size = abs(step.last) or end
        real, half_turn = log((-size if step.side else size, 0), abs(step.first), bits)
        # A path below the letters turns anticlockwise about them.
        return real, step.side * half_turn

    def _guard_bits(self, steps: list[Step], end: int, bits: int) -> int:
        """The bits that rounding and truncation can spoil.

        If no kernel's modulus integrates to more than S along the path, a j-fold integral is at
        most S^j/j!. An error is a product of three: the value that a step starts from, the growth
        within it, and the growth after it. Together they are below the sum of (3 S)^j/j!. Each of
        at most n^2 series of a step has about 2 `bits` terms, each wrong by a few units.
        """
        length = sum(3 + modulus(self._logarithm(step, end, 8)) / 2**8 for step in steps)
        growth = sum((3 * length) ** j / math.factorial(j) for j in range(self.weight + 1))
        return math.ceil(math.log2(growth * len(steps) * (self.weight + 1) ** 2 * 16 * bits))


def _over_one_denominator(points: Sequence[Point]) -> tuple[list[Gaussian], int]:
    ratios = [part.as_integer_ratio() for point in points for part in point]
    denominator = math.lcm(*(q for _, q in ratios))
    parts = [p * (denominator // q) for p, q in ratios]
    return list(zip(parts[::2], parts[1::2], strict=True)), denominator
