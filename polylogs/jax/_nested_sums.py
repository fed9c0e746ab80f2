"""Derivatives of G and of the multiple polylogarithm, by their series where those converge fast.

The coefficients differ between elements, so unlike those in `_series` they are doubles. Beside each
number goes a bound, computed alike from moduli; the last two axes are that pair and the element.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.words import Word
from polylogs.jax._series import RADIUS, TAIL_WEIGHT

#: Elements at a time, each with some hundred terms.
_PIECE = 256
#: No sum is trusted with a factor past this, or a bound below its inverse.
_HUGE = 2.0**450


def of_letters(points: Array, times: Sequence[int]) -> tuple[Array, Array]:
    """The rows of `points` are the letters and z. Returns the sums and their bounds."""
    letters, z = points[:-1], points[-1]
    reach = np.abs(np.where(letters == 0, 0, z / letters)).max(axis=0, initial=0)
    # The derivative by a zero letter is left to the other ways.
    reach[(z == 0) | (letters[np.flatnonzero(times[:-1])] == 0).any(axis=0)] = np.inf
    return _within_reach(_of_letters, points, times, reach)


def of_multiple(m: Word, x: Array, times: Sequence[int]) -> tuple[Array, Array]:
    reach = np.abs(np.cumprod(x, axis=0)).max(axis=0)
    return _within_reach(partial(_of_multiple, m), x, times, reach)


def _within_reach(
    series: Callable[[Array, Sequence[int], int], Array],
    points: Array,
    times: Sequence[int],
    reach: Array,
) -> tuple[Array, Array]:
    """Terms fall as the powers of `reach`. How many an element gets does not depend on others."""
    sums = np.full((2, len(reach)), np.inf, points.dtype)
    counts = np.where(reach <= RADIUS, 2 ** np.ceil(np.log2(1 - 80 / np.log2(reach))), 0)
    for count in np.unique(counts[counts > 0]):
        places = np.flatnonzero(counts == count)
        for own in np.split(places, range(_PIECE, len(places), _PIECE)):
            sums[:, own] = series(points[:, own], times, int(count) + 2 * (len(times) + sum(times)))
    return sums[0], sums[1].real


def _of_letters(points: Array, times: Sequence[int], count: int) -> Array:
    letters, z = points[-2::-1], points[-1]
    logs = 1 + np.cumprod(letters == 0, axis=0).sum(axis=0).max()
    k, j = np.arange(count).reshape(-1, 1, 1), np.arange(1, logs + 1).reshape(-1, 1, 1)
    # The coefficients of (t/z)^k ln^j t.
    series = np.zeros((count, logs, 2, len(z)), complex)
    series[0, 0] = 1
    for a, n in zip(letters, times[-2::-1], strict=True):
        # The kernel is n! dt/(t - a)^(n + 1) = n! (-1/a)^n (-t/a)/(1 - t/a)^(n + 1) dt/t.
        divided, ratio = _shifted(series), _with_bound(z / a)
        for _ in range(n + 1):
            for power in range(1, count):
                divided[power] += ratio * divided[power - 1]
        factor = _with_bound(-z / a * float(math.factorial(n)) * (-1 / a) ** n)
        series = np.where(a == 0, series, divided * factor)
        series[0] = _shifted(series[0] / j)
        for log in reversed(range(logs)):
            series[1:, log] /= k[1:]
            if log:  # by parts
                series[1:, log - 1] += [[-log], [log]] * series[1:, log]
    for done in range(times[-1]):
        lowered = series[:, 1:] * j[:-1]
        series *= np.concatenate([k - done, abs(k - done)], axis=1)[:, np.newaxis]
        series[:, :-1] += lowered
        series *= _with_bound(1 / z)
    series[-2:, :, 1] *= TAIL_WEIGHT
    # Adding 0j drops the sign of a zero, so a negative z is read as z (1 - i0).
    powers = _with_bound(np.log(z + 0j)) ** (j - 1)
    total, bound = (series.sum(axis=0) * powers).sum(axis=0)
    is_safe = (bound.real > 1 / _HUGE) & (np.abs(z) ** times[-1] > 1 / _HUGE)
    return np.array([total, np.where(is_safe, bound, np.inf)])


def _of_multiple(m: Word, x: Array, times: Sequence[int], count: int) -> Array:
    """The defining sum, differentiated term by term."""
    i = np.arange(1.0, count + 1).reshape(-1, 1, 1)
    inner = np.ones_like(i)
    for order, factor, n in zip(m[::-1], x[::-1], times[::-1], strict=True):
        falling = math.prod(i - done for done in range(n))
        terms = inner * falling / i**order * _with_bound(factor) ** np.maximum(i - n, 0)
        inner = _shifted(np.cumsum(terms, axis=0))
    terms[-2:, 1] *= TAIL_WEIGHT
    total, bound = terms.sum(axis=0)
    is_safe = (bound.real > 1 / _HUGE) | (bound == 0) & (x == 0).any(axis=0)
    is_safe &= np.maximum(np.abs(x), 1).prod(axis=0) ** count < _HUGE
    return np.array([total, np.where(is_safe, bound, np.inf)])


def _with_bound(numbers: Array) -> Array:
    return np.stack([numbers, np.abs(numbers)])


def _shifted(rows: Array) -> Array:
    return np.concatenate([np.zeros_like(rows[:1]), rows[:-1]])
