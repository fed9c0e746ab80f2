"""The step of a program that adds up monomials, in a table that has a column for each point."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.tape import as_pair
from polylogs.formulas._graph.operations.estimates import ROUNDING, TINY, crossed, parts, underflow
from polylogs.formulas._running.compiler import ONES, Monomial


class Sums:
    """Sums of monomials. Both ways to fill them do the same arithmetic in the same order.

    A matrix product would not: its rounding depends on the place of a point in the array.
    """

    def __init__(self, targets: Sequence[int], sums: Sequence[Sequence[Monomial]]) -> None:
        rounded = [[(as_pair(number)[0], factors) for number, factors in own] for own in sums]
        self._targets, self._sums = np.array(targets), list(zip(targets, rounded, strict=True))
        # The last monomial is the zero with which short sums are padded.
        monomials = [*(monomial for own in rounded for monomial in own), (0.0, (ONES,))]
        self._exact = [*(number for own in sums for number, _ in own), 0]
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
        size, error = parts(table[self._factors[0]]), errors[:, self._factors[0]]
        for factors in self._factors[1:]:
            own, own_error = parts(table[factors]), errors[:, factors]
            roundings = (factors != ONES)[:, np.newaxis] * (1 + (size[1] * own[1] > 0))
            error = crossed(error, own + own_error) + crossed(size, own_error)
            size, earlier = crossed(size, own), size
            error += ROUNDING * roundings * size + underflow(earlier, own, size)
        scale, (misfit, roundings) = abs(self._coefficients), self._of_coefficients
        error = error * scale + size * (misfit + ROUNDING * roundings * scale)
        error += TINY * ((size > 0) & (scale > 0) & (scale * size < TINY))
        partial_sums = parts(np.add.accumulate(self._terms(table), 0)[1:])
        is_added = (self._slots[1:] != len(scale) - 1)[..., np.newaxis]
        total = error[:, self._slots].sum(1) + ROUNDING * (partial_sums * is_added).sum(1)
        errors[:, self._targets] = total[:, :-1]

    @cached_property
    def _of_coefficients(self) -> tuple[Array, Array]:
        """Their errors, and whether their products are rounded: not so for a power of two."""
        scale = abs(self._coefficients)
        is_rounded = np.array([[as_pair(number)[1] != 0] for number in self._exact])
        return is_rounded * (ROUNDING * scale + TINY * (scale < TINY)), np.frexp(scale)[0] != 0.5

    def _terms(self, table: Array) -> Array:
        terms = table.take(self._factors[0], 0)
        for factors in self._factors[1:]:
            terms *= table.take(factors, 0)
        terms *= self._coefficients
        return np.asarray(terms.take(self._slots, 0))
