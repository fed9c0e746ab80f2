"""Harmonic polylogarithms to weight 3 on [0, 1], from a backend's li2 and li3.

Three logarithms, three values of Li2 and eight of Li3 have 39 products of weight 1 to 3: as many
as there are words. Each product is expanded into words, by d Li_n(y) = Li_(n-1)(y) d ln y and the
shuffle product, and the resulting matrix is inverted. So no reduction is written out here.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, reduce
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.words import Word

_MAX_WEIGHT = 3

#: A sum of words with real coefficients.
_Sum: TypeAlias = dict[Word, float]
_Values = TypeVar("_Values", float, Array)


class _Ratio(NamedTuple):
    """factor x^a (1 - x)^b (1 + x)^c"""

    factor: float
    a: int = 0
    b: int = 0
    c: int = 0

    def at(self, x: _Values) -> _Values:
        value: _Values = self.factor * x**self.a * (1 - x) ** self.b * (1 + x) ** self.c
        return value

    def log(self) -> _Sum:
        return {(): math.log(abs(self.factor)), (0,): self.a, (1,): -self.b, (-1,): self.c}


#: Each argument y of Li, with 1 - y.
_ARGUMENTS = {
    _Ratio(1, a=1): _Ratio(1, b=1),
    _Ratio(-1, a=1): _Ratio(1, c=1),
    _Ratio(0.5, b=1): _Ratio(0.5, c=1),
    _Ratio(0.5, c=1): _Ratio(0.5, b=1),
    _Ratio(1, b=1): _Ratio(1, a=1),
    _Ratio(1, c=-1): _Ratio(1, a=1, c=-1),
    _Ratio(2, a=1, c=-1): _Ratio(1, b=1, c=-1),
    _Ratio(1, b=1, c=-1): _Ratio(2, a=1, c=-1),
}

#: Li_n(y), or for n = 1 just ln y.
_Basis: TypeAlias = tuple[int, _Ratio]
_BASIS: list[_Basis] = [
    *((1, y) for y in (_Ratio(1, a=1), _Ratio(1, b=1), _Ratio(1, c=1))),
    *((2, y) for y in list(_ARGUMENTS)[:3]),
    *((3, y) for y in _ARGUMENTS),
]


def _shuffles(u: Word, v: Word) -> Iterator[Word]:
    if not u or not v:
        yield u + v
        return
    yield from (u[:1] + word for word in _shuffles(u[1:], v))
    yield from (v[:1] + word for word in _shuffles(u, v[1:]))


def _product(first: _Sum, second: _Sum) -> _Sum:
    total: _Sum = defaultdict(float)
    for (u, a), (v, b) in itertools.product(first.items(), second.items()):
        for word in _shuffles(u, v):
            total[word] += a * b
    return dict(total)


def _li_at_start(n: int, y: float) -> float:
    """Li_n(y) for y = 0, 1/2 or 1. Li_n(1) follows from Euler's transform of Li_n(-1)."""
    if y < 1:
        return math.fsum(y**k / k**n for k in range(1, 60))
    alternating = math.fsum(
        (-1) ** k * math.comb(m, k) / (k + 1) ** n / 2 ** (m + 1)
        for m in range(60)
        for k in range(m + 1)
    )
    return float(alternating / (1 - 2 ** (1 - n)))


def _li_in_words(n: int, y: _Ratio) -> _Sum:
    if n == 1:
        return {word: -c for word, c in _ARGUMENTS[y].log().items()}
    inner, differential = _li_in_words(n - 1, y), y.log()
    terms = {u + v: a * b for u, a in differential.items() if u for v, b in inner.items()}
    return {(): _li_at_start(n, y.at(0)), **terms}


@cache
def _reductions() -> dict[Word, dict[tuple[_Basis, ...], float]]:
    """Each word as a sum of products of basis functions."""
    in_words = {(n, y): y.log() if n == 1 else _li_in_words(n, y) for n, y in _BASIS}
    counts = range(_MAX_WEIGHT + 1)
    products = [
        factors
        for count in counts
        for factors in itertools.combinations_with_replacement(_BASIS, count)
        if sum(n for n, _ in factors) <= _MAX_WEIGHT
    ]
    words = [word for count in counts for word in itertools.product((-1, 0, 1), repeat=count)]
    one: _Sum = {(): 1.0}
    sums = [reduce(_product, map(in_words.__getitem__, factors), one) for factors in products]
    matrix = np.array([[total.get(word, 0.0) for word in words] for total in sums])
    inverse = np.linalg.inv(matrix)
    # A step of refinement, as large logarithms magnify each error of a coefficient.
    inverse += inverse @ (np.eye(len(words)) - matrix.astype(np.longdouble) @ inverse)
    # What is under the threshold is the noise of the inversion.
    return {
        word: {factors: c for factors, c in zip(products, row, strict=True) if abs(c) > 1e-9}
        for word, row in zip(words, inverse.tolist(), strict=True)
    }


def hpl_from_li(li: Callable[[int, Array], Array], word: Word, x: Array) -> Array:
    """H(word; x) for x in [0, 1] or NaN. `li` takes the order, 2 or 3, and an array."""

    @cache
    def basis(n: int, y: _Ratio) -> Array:
        if n > 1:
            return li(n, y.at(x))
        log = np.log(x) if y.a else np.log1p((y.c - y.b) * x)
        return np.where(np.isinf(log), 0, log)

    def regularized(word: Word) -> Array:
        """With ln 0 read as 0."""
        terms = _reductions()[word].items()
        products = (c * math.prod(basis(*factor) for factor in factors) for factors, c in terms)
        return np.asarray(0 * x + sum(products))

    values = regularized(word)
    if (x == 1).any():
        # Each leading 1 brings a power of -ln(1 - x), times the rest of the word.
        for ones in range(1, len(list(itertools.takewhile((1).__eq__, word))) + 1):
            factor = regularized(word[ones:])
            values = np.where((x == 1) & (abs(factor) > 1e-3), factor * np.inf, values)
    at_zero = 0.0 if any(word) else (-math.inf) ** len(word)
    return np.where(x == 0, at_zero, values)
