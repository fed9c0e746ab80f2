"""The two kinds of step of a program. Each fills some rows of a table that has a column a point.

Each also estimates the errors of its rows, in a table of the same shape.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from polylogs._contract.arrays import Array
from polylogs.formulas._primitives import Primitive

#: A coefficient, and the rows that it multiplies.
Monomial: TypeAlias = tuple[float, tuple[int, ...]]

#: The row that holds 1 at every point.
ONES = 0
ROUNDING = 2.0**-53
#: Up to this many points, a call of NumPy costs more than a copy of its operands.
FEW_POINTS = 128
#: What underflow can lose.
_TINY = 2.0**-1022
#: An imaginary part that is this far below its error is no rounding noise, but is meant.
_LEAST_NOISE = 2.0**-24


def misses(tolerance: float, values: Array, errors: Array) -> Array:
    """Where the relative error may be above the tolerance, or is unknown."""
    return np.asarray(~(errors <= tolerance * abs(values)) | np.isinf(errors))


def rounding_errors(values: Array) -> Array:
    """Of the doubles nearest to exact values."""
    return np.where(np.isfinite(values), ROUNDING * abs(values), np.inf)


class Sums:
    """Sums of monomials. Both ways to fill them do the same arithmetic in the same order.

    A matrix product would not: its rounding depends on the place of a point in the array.
    """

    def __init__(self, targets: Sequence[int], sums: Sequence[Sequence[Monomial]]) -> None:
        self._targets, self._sums = np.array(targets), list(zip(targets, sums, strict=True))
        # The last monomial is the zero with which short sums are padded.
        monomials = [*(monomial for own in sums for monomial in own), (0.0, (ONES,))]
        degree = max(len(factors) for _, factors in monomials)
        padded = [factors + (ONES,) * (degree - len(factors)) for _, factors in monomials]
        self._factors = np.array(padded).T.copy()
        self._coefficients = np.array([[coefficient] for coefficient, _ in monomials])
        # With a second column, NumPy adds from the top down, also for one sum at one point.
        self._slots = np.full((max(map(len, sums)), len(sums) + 1), len(monomials) - 1)
        start = 0
        for column, own in enumerate(sums):
            self._slots[: len(own), column] = range(start, start := start + len(own))

    def fill(self, table: Array) -> None:
        """All at once, for few points."""
        table[self._targets] = np.add.reduce(self._terms(table), 0)[:-1]

    def fill_rows(self, rows: Sequence[Array], scratch: Array) -> None:
        """One by one and in place, for many points."""
        multiply, add, subtract = np.multiply, np.add, np.subtract
        for target, monomials in self._sums:
            total, out = None, rows[target]
            for coefficient, factors in monomials:
                term = rows[factors[0]]
                for factor in factors[1:]:
                    term = multiply(term, rows[factor], out)
                if total is None:
                    total = term if coefficient == 1 else multiply(term, coefficient, out)
                    out = scratch
                elif coefficient == -1:
                    total = subtract(total, term, rows[target])
                else:
                    term = term if coefficient == 1 else multiply(term, coefficient, out)
                    total = add(total, term, rows[target])
            if total is not rows[target]:
                rows[target][...] = total

    def estimate(self, table: Array, errors: Array) -> None:
        """A running bound: what the factors bring, and the rounding of each product and sum."""
        size = abs(self._coefficients)
        # A power of two is exact. Any other coefficient is rounded, and so is its product.
        is_exact = abs(np.frexp(size)[0] - 0.25) == 0.25
        roundings = 2 * ~is_exact + np.sum(self._factors[1:] != ONES, 0)[:, np.newaxis] * 2
        error = np.where(size == 0, _TINY, 0)
        error[-1] = 0
        for factors in self._factors:
            own, own_error = abs(table[factors]), errors[factors]
            size, error = size * own, error * (own + own_error) + size * own_error
        error += ROUNDING * roundings * size + _TINY * (roundings > 0)
        partial_sums = abs(np.add.accumulate(self._terms(table), 0))[1:]
        is_added = (self._slots[1:] != len(error) - 1)[..., np.newaxis]
        total = error[self._slots].sum(0) + ROUNDING * (partial_sums * is_added).sum(0)
        errors[self._targets] = total[:-1]

    def _terms(self, table: Array) -> Array:
        terms = table.take(self._factors[0], 0)
        for factors in self._factors[1:]:
            terms *= table.take(factors, 0)
        terms *= self._coefficients
        return np.asarray(terms.take(self._slots, 0))


@dataclass(frozen=True)
class Calls:
    """One function of many arguments, or many words of one."""

    primitive: Primitive
    targets: Array
    #: The first axis goes by the place of an argument, and the second by the call.
    arguments: Array
    #: The error of the function itself, as a fraction of its value, or of `floor` if that is more.
    accuracy: float
    floor: Callable[[Array], Array] | None = None

    def estimate(self, table: Array, errors: Array, backend: str | None) -> None:
        """What the errors of the arguments do is seen by moving the arguments that far."""
        arguments, values = table[self.arguments], table[self.targets]
        size = abs(values) if self.floor is None else np.maximum(abs(values), self.floor(arguments))
        error, spread = self._own_error(size), errors[self.arguments]
        if spread.any():
            # Noise must not decide the side of a cut.
            height = abs(arguments.imag)
            is_noise = (height <= spread) & (height > _LEAST_NOISE * spread)
            # The last moves against the others, so that their effects on a difference add up.
            is_last = self.arguments == self.arguments[-1]
            moves = np.where(is_last[..., np.newaxis], -2, 2) * spread
            moved = np.where(is_noise, arguments.conjugate(), arguments) + moves
            error = error + abs(self.primitive(moved, backend) - values)
        errors[self.targets] = error

    def _own_error(self, size: Array) -> Array:
        return self.accuracy * size + _TINY * (size < _TINY)


class Unmoved(Calls):
    """Re, Im, Abs and Conjugate, which pass an error on as it is."""

    def estimate(self, table: Array, errors: Array, backend: str | None) -> None:
        errors[self.targets] = errors[self.arguments[0]] + self.accuracy * abs(table[self.targets])


class Quotients(Calls):
    def estimate(self, table: Array, errors: Array, backend: str | None) -> None:
        size, (above, below) = abs(table[self.targets]), errors[self.arguments]
        least = np.maximum(abs(table[self.arguments[1]]) - below, 0)
        errors[self.targets] = (above + size * below) / least + self._own_error(size)
