"""Derivatives of Li_s and H, which keep their relative accuracy.

A derivative is a sum of lower functions with rational factors, from Li_s' = Li_(s-1) / z and
H(a, w)' = H(w) / z, / (1 - z) or / (1 + z). That sum cancels near 0, near ±1 and at high orders.
Each point takes the first of these that does not: the sum in doubles, the series at 0, and the sum
at a higher precision.
"""

import math
import threading
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import mpmath
import numpy as np

from polylogs._call.evaluate import evaluate
from polylogs._contract.arrays import Array
from polylogs._contract.catalog import HPL
from polylogs._contract.function import Function
from polylogs._contract.words import Word
from polylogs.jax import _series

#: A loss is the sum of the moduli of the terms, over the modulus of their sum.
_SMALL_LOSS = 2.0**5
_MOST_LOSS = 2.0**10
#: Below this a value of weight 12 may underflow, though its derivative does not.
_TINY = 2.0**-60
#: Enough to hold the orders and the points, those of `_limit` included.
_EXACT_BITS = 300

#: mpmath has one working precision for all the threads of XLA.
_precision_lock = threading.Lock()

#: The powers of 1/(1 + z), 1/z and 1/(1 - z): one for each letter.
_Powers = tuple[int, ...]
_LETTERS = (-1, 0, 1)


@lru_cache(maxsize=1024)
def _terms(word: Word, times: int) -> dict[tuple[int, _Powers], int]:
    """The coefficients of a derivative, by the count of letters dropped and the powers."""
    if not times:
        return {(0, (0, 0, 0)): 1}
    terms: Counter[tuple[int, _Powers]] = Counter()
    for (dropped, powers), coefficient in _terms(word, times - 1).items():
        for letter, power in zip(_LETTERS, powers, strict=True):
            raised = tuple(p + (a == letter) for a, p in zip(_LETTERS, powers, strict=True))
            terms[dropped, raised] += coefficient * (power if letter == 1 else -power)
            if word[dropped : dropped + 1] == (letter,):
                terms[dropped + 1, raised] += coefficient
    return {key: coefficient for key, coefficient in terms.items() if coefficient}


@dataclass(frozen=True)
class IteratedDerivative:
    #: HPL, for which the order is a word, or POLYLOG.
    function: Function
    order: Any
    times: int
    side: str | None
    backend: str

    def __call__(self, z: Array) -> Array:
        """For a flat array of doubles, real or complex."""
        if self.side is not None:
            z = z.astype(complex)
        if self.function is HPL and not self.order:
            return np.where(np.isnan(z), z, 0)
        values, size = self._sum(z, self.order, self.backend)
        modulus = np.abs(z)
        doubtful = ~(size / _SMALL_LOSS <= np.abs(values)) | np.isinf(size) | (modulus < _TINY)
        if doubtful.any():
            values[doubtful] = self._mended(z[doubtful], values[doubtful], size[doubtful])
        return np.asarray(values)

    def _sum(self, z: Any, order: Any, backend: str) -> tuple[Any, Any]:
        """The sum of the terms and that of their moduli, for an array or an mpmath number."""
        word = order if self.function is HPL else (0,) * self.times
        lower: dict[int, Any] = {}
        total = size = 0
        for (dropped, powers), coefficient in _terms(word, self.times).items():
            if dropped not in lower:
                lowered = word[dropped:] if self.function is HPL else order - dropped
                lower[dropped] = evaluate(
                    self.function, (lowered, z), self.side, backend, None, None
                )
            term = lower[dropped]
            # One factor at a time, as their product may overflow.
            for letter, power in zip(_LETTERS, powers, strict=True):
                for _ in range(power):
                    term = term / (z if letter == 0 else 1 - z if letter == 1 else 1 + z)
            term = term * coefficient
            total, size = total + term, size + abs(term)
        return total, size

    def _mended(self, z: Array, values: Array, size: Array) -> Array:
        loss = np.where(np.isfinite(size) & (np.abs(z) >= _TINY), _loss(values, size), np.inf)
        is_singular = ~np.isfinite(size) & ((z == 1) | (z == -1))

        near = np.flatnonzero(np.abs(z) <= _series.RADIUS)
        if near.size:
            series = _series.of_word if self.function is HPL else _series.of_polylog
            summed, own_size = series(self.order, self.times).at(z[near], self.side)
            own_loss = np.where(z[near] == 0, 1, _loss(summed, own_size))
            better = own_loss < loss[near]
            values[near[better]], loss[near[better]] = summed[better], own_loss[better]

        # No function here grows faster than a power of ln z.
        values[np.isinf(z) & ~np.isnan(z)] = 0
        lost = np.isfinite(z) & (loss > _MOST_LOSS)
        if lost.any():
            points, first, places = np.unique(z[lost], return_index=True, return_inverse=True)
            with _precision_lock, mpmath.workprec(_EXACT_BITS):
                precise = [
                    self._limit(point) if singular else self._precise(mpmath.mpmathify(point))
                    for point, singular in zip(
                        points.tolist(), is_singular[lost][first], strict=True
                    )
                ]
            values[lost] = np.array(precise, values.dtype)[places]
        return values

    def _precise(self, z: Any) -> Any:
        order = self.order if isinstance(self.order, int | tuple) else mpmath.mpf(self.order)
        bits = 96
        while True:
            with mpmath.workprec(bits):
                total, size = self._sum(z, order, "mpmath")
                # Right to 60 bits, or else to less than the least double.
                if not mpmath.ldexp(size, 60 - bits) > max(abs(total), mpmath.ldexp(1, -1074)):
                    return total
            bits *= 2

    def _limit(self, point: complex) -> complex:
        """At ±1, where terms are infinite: the limit from the side of 0.

        Each part either diverges at least as fast as ln d at a distance d, or is within about
        d ln^11 d of its limit.
        """
        far, close = (self._precise(point * (1 - mpmath.ldexp(1, -k))) for k in (128, 256))

        def limit(far: Any, close: Any) -> float:
            if abs(close - far) > 2.0**-40 * max(1, abs(far)):
                return math.inf if close > far else -math.inf
            return float(close) if abs(close) > 2.0**-128 else 0.0

        real = limit(far.real, close.real)
        return complex(real, limit(far.imag, close.imag)) if isinstance(point, complex) else real


def _loss(total: Array, size: Array) -> Array:
    """Infinite after an overflow."""
    return np.where(size == 0, 1, np.where(np.isfinite(size), size / np.abs(total), np.inf))
