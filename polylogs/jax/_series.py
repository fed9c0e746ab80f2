"""Derivatives of Li_s and H as series at 0, in powers of z and ln z."""

import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.words import Word

#: The series are tried up to here, where the last term has a factor of 10^-25.
RADIUS = 0.8
_TERMS = 256
#: Below this a value of weight 12 may underflow, though its derivative does not.
TINY = 2.0**-60
#: The last two terms count so much in a bound, which then shows a tail that is not negligible.
TAIL_WEIGHT = 2.0**56

#: Coefficients by the power of z and the power of ln z.
_Exact = dict[tuple[int, int], Fraction]


@dataclass(frozen=True)
class Series:
    """The sum of coefficients[j, k] ln^j(z) z^(lead + k)."""

    lead: int
    coefficients: Array

    def at(self, z: Array, side: str | None) -> tuple[Array, Array]:
        """The sum, and that of the moduli of its terms. The second also reflects the tail."""
        bounds = np.abs(self.coefficients)
        bounds[:, -2:] *= TAIL_WEIGHT
        modulus = np.abs(z)
        total, size = _horner(self.coefficients[-1], z), _horner(bounds[-1], modulus)
        if len(bounds) > 1:
            # Adding 0j drops the sign of a zero, so the cut is read from above.
            log = np.log(z + 0j)
            if side == "below":
                log = np.where(z.imag == 0, log.conjugate(), log)
            for row, bound in zip(self.coefficients[-2::-1], bounds[-2::-1], strict=True):
                total = total * log + _horner(row, z)
                size = size * np.abs(log) + _horner(bound, modulus)
        total = total if np.iscomplexobj(z) else total.real
        for _ in range(abs(self.lead)):
            total, size = (
                (total * z, size * modulus) if self.lead > 0 else (total / z, size / modulus)
            )
        return np.where(z == 0, self._at_zero(), total), np.where(z == 0, 0, size)

    def _at_zero(self) -> complex:
        """The limit along the positive axis."""
        (logs,) = np.nonzero(self.coefficients[:, 0])
        if self.lead > 0 or not logs.size:
            return 0.0
        leading: complex = self.coefficients[logs[-1], 0] * (-1 if logs[-1] % 2 else 1)
        return leading if self.lead == 0 == logs[-1] else leading * math.inf


def summed(order: Word | complex, times: int, z: Array, side: str | None) -> tuple[Array, Array]:
    """A derivative of H, if the order is a word, or else of Li. Every z is within RADIUS."""
    if not isinstance(order, tuple):
        return _of_polylog(order, times).at(z, side)
    values, size = np.empty_like(z), np.empty(z.shape)
    # A long series takes milliseconds to build, which a whole table at z = 0 would feel.
    is_tiny = np.abs(z) < TINY
    for where, count in (is_tiny, len(order) + 5), (~is_tiny, _TERMS):
        if where.any():
            values[where], size[where] = _of_word(order, times, count).at(z[where], side)
    return values, size


def _horner(coefficients: Array, z: Array) -> Array:
    total = np.zeros_like(z)
    for coefficient in np.trim_zeros(coefficients, "b")[::-1]:
        total *= z
        total += coefficient
    return total


@lru_cache(maxsize=256)
def _of_polylog(s: complex, times: int) -> Series:
    k = np.arange(times, times + _TERMS, dtype=float)
    falling = np.prod([k - i for i in range(times)], axis=0)
    return Series(0, (falling * k ** -(s + 0.0))[np.newaxis])


@lru_cache(maxsize=4096)
def _of_word(word: Word, times: int, count: int) -> Series:
    """In rationals, so that what cancels is exactly 0."""
    length = count + times
    terms: _Exact = {(0, 0): Fraction(1)}
    for letter in reversed(word):
        terms = _integrated(_divided(terms, letter, length))
    for _ in range(times):
        terms = _differentiated(terms)
    if not terms:
        return Series(0, np.zeros((1, 2)))
    lead = min(k for k, _ in terms)
    shape = (max(j for _, j in terms) + 1, count - lead)
    coefficients = np.zeros(shape)
    for (k, j), coefficient in terms.items():
        if k - lead < shape[1]:
            coefficients[j, k - lead] = coefficient
    return Series(lead, coefficients)


def _divided(terms: _Exact, letter: int, length: int) -> _Exact:
    """By z for the letter 0, and else by 1 - letter * z."""
    if not letter:
        return {(k - 1, j): coefficient for (k, j), coefficient in terms.items()}
    quotient: _Exact = {}
    for j in {j for _, j in terms}:
        running = Fraction(0)
        for k in range(length):
            running = quotient[k, j] = letter * running + terms.get((k, j), 0)
    return quotient


def _integrated(terms: _Exact) -> _Exact:
    """With no constant term. By parts, z^k ln^j z leaves a term in z^k ln^(j-1) z."""
    integral = {(0, j + 1): c / (j + 1) for (k, j), c in terms.items() if k == -1}
    logs = max(j for _, j in terms)
    for k in {k for k, _ in terms} - {-1}:
        higher = Fraction(0)
        for j in range(logs, -1, -1):
            higher = integral[k + 1, j] = (terms.get((k, j), 0) - (j + 1) * higher) / (k + 1)
    return {key: coefficient for key, coefficient in integral.items() if coefficient}


def _differentiated(terms: _Exact) -> _Exact:
    derivative: _Exact = defaultdict(Fraction)
    for (k, j), coefficient in terms.items():
        derivative[k - 1, j] += k * coefficient
        derivative[k - 1, j - 1] += j * coefficient
    return {key: coefficient for key, coefficient in derivative.items() if coefficient}
