"""The derivatives of Li_s, H, G and the multiple polylogarithm, each as a sum of lower ones."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from itertools import accumulate

import numpy as np

from polylogs._contract import rules
from polylogs._contract.arrays import Array, Foreign, parts
from polylogs._contract.catalog import GPL, HPL, POLYLOG
from polylogs._contract.words import Word
from polylogs._registry.derived import groups
from polylogs.jax import _nested_sums, _series, _terms
from polylogs.jax._summation import Expansion, Lower, Sum, summed

#: Rounding a letter that is closer than this to the path, or to its end, may cost too much.
_NEAR = 1e-3


@dataclass(frozen=True)
class Harmonic(Expansion):
    """H(order; z) if the order is a word, and else Li_order(z), which goes as H(..., 0, 1; z)."""

    order: Word | complex
    times: int

    def sum(self, operands: Sequence[Array], lower: Lower) -> Sum:
        (z,), order = operands, self.order
        letters = order if isinstance(order, tuple) else (0,) * self.times + (1,)
        nodes = 0, 1, -1, z
        word = tuple(letter % 3 for letter in letters)

        @cache
        def of_word(tail: Word) -> Array:
            dropped = len(word) - len(tail)
            if isinstance(order, tuple):
                values = lower(HPL, (order[dropped:], z), self.side)
            else:
                exact = z.dtype == object and not isinstance(order, int)
                s = z[0].context.convert(order) if exact else order
                values = lower(POLYLOG, (s - dropped, z), self.side)
            # The letter 1 stands for 1/(1 - t) in H, and for 1/(t - 1) in G.
            return -values if word[:dropped].count(1) % 2 else values

        terms = _terms.derivative(word, (0,) * len(word) + (self.times,))
        return summed(terms or (), nodes, of_word)

    def is_unsafe(self, operands: Sequence[Array]) -> Array:
        return ~(np.abs(operands[0]) >= _series.TINY)

    def otherwise(self, operands: Sequence[Array]) -> Sum:
        (z,) = operands
        # No function here grows faster than a power of ln z.
        values, size = np.where(np.isnan(z), z, 0), np.where(np.isfinite(z), np.inf, 0)
        if (near := np.abs(z) <= _series.RADIUS).any():
            values[near], size[near] = _series.summed(self.order, self.times, z[near], self.side)
        return values, size

    def nudged(self, point: Sequence[Foreign], distance: Foreign) -> Sequence[object]:
        return [point[0] * (1 - distance)]


@dataclass(frozen=True)
class Generalized(Expansion):
    """The operands are the letters, z, and the signs of i0 if there are any."""

    #: For each letter, and for z.
    times: tuple[int, ...]
    regularize: bool

    def sum(self, operands: Sequence[Array], lower: Lower) -> Sum:
        count = len(self.times)
        return _sum_of_g(operands[:count], operands[count:], self.regularize, lower)(self.times)

    def is_unsafe(self, operands: Sequence[Array]) -> Array:
        points = operands[: len(self.times)]
        return _may_leave_range(points, len(points) + sum(self.times))

    def otherwise(self, operands: Sequence[Array]) -> Sum:
        points = np.array(operands[: len(self.times)])
        letters, z = points[:-1], points[-1]
        values, size = _nested_sums.of_letters(points, self.times)
        is_nan = np.isnan(points).any(axis=0) | np.isinf(z)
        is_zero = np.isinf(letters).any(axis=0)
        if not self.times[-1]:
            is_zero |= (z == 0) & letters.any(axis=0)
        values[is_zero], values[is_nan] = 0, complex(math.nan, math.nan)
        size[is_zero | is_nan] = 0
        return values, size

    def nudged(self, point: Sequence[Foreign], distance: Foreign) -> Sequence[object]:
        *letters, z = point[: len(self.times)]
        signs = point[len(self.times) :]
        placed = list(zip(letters, signs, strict=False))
        for place, (a, sign) in enumerate(placed):
            if (a, -sign) in placed and not (a.imag or z.imag) and z and 0 < (a / z).real < 1:
                letters[place] = a + 1j * sign * abs(a) * distance
        if not z:
            return [*letters, z + distance * min([1, *map(abs, filter(None, letters))]), *signs]
        is_tied = self.regularize and rules.diverges(letters[0], z, _are_zeros(letters[1:]))
        return [*letters, z if is_tied else z * (1 - distance), *signs]


@dataclass(frozen=True)
class Multiple(Expansion):
    """Li_m(x) = (-1)^k G(0.., b1, 0.., b2, ...; 1), with b_j = 1/(x1 ... xj)."""

    m: Word
    times: tuple[int, ...]

    def sum(self, operands: Sequence[Array], lower: Lower) -> Sum:
        points = self._points(operands)
        signs = [np.full(len(points[0]), -1)] * sum(self.m) if self.side == "above" else []
        return self._by_chain_rule(operands, points, _sum_of_g(points, signs, False, lower))

    def is_unsafe(self, operands: Sequence[Array]) -> Array:
        letters = 1 / np.cumprod(operands, axis=0)
        is_rounded = np.not_equal(operands, 1).cumsum(axis=0) > 0
        is_turned = np.cumsum(np.imag(operands) != 0, axis=0) > 0
        by_path = (abs(letters.imag) < _NEAR * letters.real) & (letters.real < 1)
        is_near = is_rounded & (abs(letters - 1) < _NEAR) | is_turned & by_path
        factors = sum(self.m) + 2 * sum(self.times)
        is_extreme = (letters == 0).any(axis=0) | _may_leave_range([*letters, *operands], factors)
        return np.asarray(is_near.any(axis=0) | is_extreme)

    def otherwise(self, operands: Sequence[Array]) -> Sum:
        values, size = _nested_sums.of_multiple(self.m, np.array(operands), self.times)
        is_nan = ~np.isfinite(operands).all(axis=0)
        # Every term has x_j to the power k - j + 1 or more.
        least = range(len(self.m), 0, -1)
        is_zero = (np.equal(operands, 0) & np.less(self.times, least)[:, np.newaxis]).any(axis=0)
        values[is_zero], values[is_nan] = 0, math.nan
        size[is_zero | is_nan] = 0
        return values, size

    def nudged(self, point: Sequence[Foreign], distance: Foreign) -> Sequence[object]:
        small = distance / math.prod(max(1, abs(x)) for x in point)
        first, *later = (x or x + small for x in point)
        return [first * (1 - distance), *later]

    def _points(self, x: Sequence[Array]) -> list[Array]:
        """The letters and z."""
        if x[0].dtype != object:
            zero = np.zeros(x[0].shape, complex)
            letters = list(zero + 1 / np.cumprod(x, axis=0))
        else:
            # Exact products put each letter on its proper side of the path, and of 1.
            context = x[0][0].context
            products = accumulate(
                (factor[0] for factor in x),
                lambda a, b: context.fmul(a, b, exact=True),
                initial=context.mpc(1),
            )
            zero, bits = np.array([context.mpc(0)]), context.prec + 64 * (len(x) + 2)
            letters = [np.array([context.fdiv(1, a, prec=bits)]) for a in products][1:]
        runs = ([zero] * (n - 1) + [b] for n, b in zip(self.m, letters, strict=True))
        return [*(a for run in runs for a in run), zero + 1]

    def _by_chain_rule(
        self, x: Sequence[Array], points: Sequence[Array], of_g: Callable[[tuple[int, ...]], Sum]
    ) -> Sum:
        total, size = np.zeros_like(points[0]), np.zeros_like(x[0].real)
        for times, coefficient in _chain_rule(self.m, self.times).items():
            factor = (-1) ** len(x) * coefficient * _monomial(points, times)
            own, own_size = of_g(times)
            total, size = total + own * factor, size + own_size * abs(factor)
        divisor = _monomial(x, self.times)
        is_complex = np.iscomplexobj(x[0]) or any(hasattr(a, "_mpc_") for a in x[0][:1])
        return (total if is_complex else parts(total)[0]) / divisor, size / abs(divisor)


@lru_cache(maxsize=1024)
def _chain_rule(m: Word, times: tuple[int, ...]) -> dict[tuple[int, ...], int]:
    """x^times d^times, as a sum of p^k d^k in the points p of G: its coefficients by k.

    x1 d/dx1 is z d/dz. For a later x it is minus the sum of b d/db over the b that hold it.
    """
    places = [end - 1 for end in accumulate(m)]
    terms = {(0,) * (sum(m) + 1): 1}
    for j, count in enumerate(times):
        sign, moved = (-1, places[j:]) if j else (1, [sum(m)])
        for done in range(count):
            new: Counter[tuple[int, ...]] = Counter()
            for k, coefficient in terms.items():
                new[k] += coefficient * (sign * sum(k[p] for p in moved) - done)
                for p in moved:
                    new[*k[:p], k[p] + 1, *k[p + 1 :]] += sign * coefficient
            terms = {k: coefficient for k, coefficient in new.items() if coefficient}
    return terms


def _sum_of_g(
    points: Sequence[Array], signs: Sequence[Array], regularize: bool, lower: Lower
) -> Callable[[tuple[int, ...]], Sum]:
    """Any derivative of G at these letters and z. Elements with the same equal letters share it."""
    *letters, z = points
    nodes = np.array([np.zeros_like(z), *points])
    i0 = np.ones(nodes.shape, int)
    if signs:
        (x, y), (end, height) = parts(nodes[1:-1]), parts(z)
        on_path = (y == 0) & (height == 0) & ((x > 0) & (x < end) | (x < 0) & (x > end))
        i0[1:-1] = np.where(on_path & np.equal(signs, -1), -1, 1)
    firsts = [((nodes == nodes[k]) & (i0 == i0[k])).argmax(axis=0) for k in range(1, len(points))]
    is_tied = np.zeros(z.shape, bool)
    if regularize and letters:
        is_tied = rules.diverges(letters[0], z, _are_zeros(letters[1:]))
    # Without elements one pattern still runs, to raise what a backend lacks.
    patterns = groups([*firsts, is_tied]) if z.size else [((*range(1, len(points)), 0), slice(0))]
    places = dict(patterns)

    @cache
    def of_word(pattern: tuple[int, ...], word: Word) -> Array:
        where = places[pattern]
        own, sides = (tuple(rows[a, where] for a in word) for rows in (nodes, i0))
        arguments = own, z[where], sides if signs and word else None, bool(pattern[-1])
        return lower(GPL, arguments, None)

    def derivative(times: tuple[int, ...]) -> Sum:
        total, size = np.full_like(z, complex(math.nan, math.nan)), np.zeros_like(z.real)
        for pattern, where in places.items():
            terms = _terms.derivative(pattern[:-1], times, pattern[0] if pattern[-1] else None)
            if terms is not None:
                own = list(nodes[:, where])
                total[where], size[where] = summed(terms, own, partial(of_word, pattern))
        return total, size

    return derivative


def _are_zeros(letters: Sequence[Array]) -> Array:
    return np.asarray(np.all([a == 0 for a in letters], axis=0) & bool(letters))


def _monomial(points: Sequence[Array], powers: Sequence[int]) -> Array:
    return np.asarray(math.prod(a**k for a, k in zip(points, powers, strict=True) if k))


def _may_leave_range(points: Sequence[Array], factors: int) -> Array:
    """Whether a product of so many points, or of their inverses, may."""
    exponents = np.where(np.equal(points, 0), 0, np.log2(np.abs(points)))
    spread = exponents.max(axis=0, initial=0) - exponents.min(axis=0, initial=0)
    return np.asarray(~(spread * factors < 900))
