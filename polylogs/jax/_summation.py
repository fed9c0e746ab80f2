"""Summing a derivative of an iterated integral to full relative accuracy.

The terms cancel near singular points and at high orders. Each element takes the first of these that
does not: the sum in doubles, a series, the sum at a higher precision, and a limit of that.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import TypeAlias

import mpmath
import numpy as np

from polylogs._call.compute import compute
from polylogs._call.evaluate import evaluate
from polylogs._contract.arrays import Array, Foreign
from polylogs._contract.function import Arguments, Function
from polylogs._contract.parameters import Parameter, Point
from polylogs._contract.rules import side_number
from polylogs._contract.words import Word
from polylogs._registry.routing import kernel_for
from polylogs.jax._terms import Terms

#: A loss is the sum of the moduli of the terms, over the modulus of their sum.
_SMALL_LOSS = 2.0**5
_MOST_LOSS = 2.0**10
#: A limit comes from these two distances, as powers of 1/2.
_FAR, _CLOSE = 96, 128

#: A sum, and that of the moduli of its terms.
Sum: TypeAlias = tuple[Array, Array]
#: Evaluates a function with a side, in doubles or at a higher precision.
Lower: TypeAlias = Callable[[Function, Arguments, str | None], Array]


@dataclass(frozen=True)
class Expansion(ABC):
    """One derivative. Its operands are flat arrays of one type: doubles, or mpmath's numbers."""

    side: str | None
    backend: str | None

    @abstractmethod
    def sum(self, operands: Sequence[Array], lower: Lower) -> Sum: ...

    @abstractmethod
    def is_unsafe(self, operands: Sequence[Array]) -> Array:
        """Where the sum in doubles may be wrong though it does not cancel."""

    @abstractmethod
    def otherwise(self, operands: Sequence[Array]) -> Sum:
        """From a series or a special case. The size is infinite where there is none."""

    @abstractmethod
    def nudged(self, point: Sequence[Foreign], distance: Foreign) -> Sequence[object]:
        """Off a singular point, to the side from which the limit is taken."""

    def __call__(self, operands: Sequence[Array]) -> Array:
        values, size = self.sum(operands, self._in_doubles)
        is_unsafe = self.is_unsafe(operands) | np.isinf(size)
        doubtful = np.flatnonzero(is_unsafe | ~(size / _SMALL_LOSS <= np.abs(values)))
        if doubtful.size:
            size[is_unsafe] = np.inf
            own = [operand[doubtful] for operand in operands]
            values[doubtful] = self._mended(own, values[doubtful], size[doubtful])
        return values

    def _in_doubles(self, function: Function, arguments: Arguments, side: str | None) -> Array:
        return np.asarray(evaluate(function, arguments, side, self.backend, None, None))

    def _mended(self, operands: Sequence[Array], values: Array, size: Array) -> Array:
        others, other_size = self.otherwise(operands)
        loss, other_loss = _loss(values, size), _loss(others, other_size)
        values = np.where(other_loss <= loss, others, values)
        lost = np.isfinite(operands).all(axis=0) & (np.minimum(loss, other_loss) > _MOST_LOSS)
        points = zip(*(operand[lost].tolist() for operand in operands), strict=True)
        values[lost] = [_precise_or_limit(self, *point) for point in points]
        return values


def summed(terms: Terms, nodes: Sequence[Array | int], of_word: Callable[[Word], Array]) -> Sum:
    end = np.asarray(nodes[-1])
    total, size = np.zeros_like(end), np.zeros_like(end.real)
    for coefficient, word, gaps in terms:
        term = of_word(word)
        # One factor at a time, as their product may overflow.
        for a, b in gaps:
            term = term / (nodes[a] - nodes[b])
        if coefficient != 1:
            term = term * coefficient.numerator / coefficient.denominator
        total += term
        size += abs(term)
    return total, size


def _loss(total: Array, size: Array) -> Array:
    """Infinite after an overflow."""
    return np.where(size == 0, 1, np.where(np.isfinite(size), size / np.abs(total), np.inf))


@cache
def _context(bits: int) -> mpmath.MPContext:
    """Every thread shares mpmath's working precision, so that is never set."""
    context = mpmath.MPContext()
    context.prec = bits
    return context


@lru_cache(maxsize=4096, typed=True)
def _precise_or_limit(expansion: Expansion, *point: complex) -> complex:
    """Each part either diverges at least as fast as ln d at a distance d, or is within about
    d ln^n d of its limit.
    """
    kind = type(point[0])
    if (value := _precise(expansion, point)) is not None:
        return kind(value)
    context = _context(4 * _CLOSE)
    numbers = [context.convert(a) for a in point]
    far, close = (
        _precise(expansion, expansion.nudged(numbers, context.ldexp(1, -k))) for k in (_FAR, _CLOSE)
    )
    if far is None or close is None:
        return kind(math.nan)
    scale = min(1, abs(far))

    def limit(far: Foreign, close: Foreign) -> float:
        if abs(close) <= 2.0**-16 * abs(far):
            return 0.0
        if abs(close - far) > 2.0**-30 * max(scale, abs(far)):
            return math.inf if close > far else -math.inf
        return float(close)

    real = limit(far.real, close.real)
    return complex(real, limit(far.imag, close.imag)) if kind is complex else real


def _precise(expansion: Expansion, point: Sequence[object]) -> Foreign:
    """Right to 60 bits, or else to less than the least double. None if a term is not finite."""
    bits = 96
    with suppress(ZeroDivisionError):
        while True:
            context = _context(bits)
            operands = [np.array([context.convert(a)], object) for a in point]
            (total,), (size,) = expansion.sum(operands, partial(_precisely, context))
            if not context.isfinite(size + abs(total)):
                break
            if context.ldexp(size, 60 - bits) <= max(abs(total), context.ldexp(1, -1074)):
                return total
            bits *= 2
    return None


def _precisely(
    context: mpmath.MPContext, function: Function, arguments: Arguments, side: str | None
) -> Array:
    numbers = function.map(lambda operand, _: np.asarray(operand).item(), arguments)
    is_complex = any(isinstance(a, context.mpc) for a in function.points(numbers))
    return np.array([_one_value(context, function, numbers, side, is_complex)], object)


# The partial derivatives at one point have most of their words in common.
@lru_cache(maxsize=4096)
def _one_value(
    context: mpmath.MPContext,
    function: Function,
    numbers: Arguments,
    side: str | None,
    is_complex: bool,
) -> object:
    """The `mpmath` backend works at the precision of its operands' context."""

    def as_array(number: object, parameter: Parameter) -> Array:
        stays = isinstance(number, int) and not isinstance(parameter, Point)
        return np.array(number) if stays else np.array(context.convert(number), object)

    kind = None
    if function.order:
        kind = int if type(numbers[0]) is int else complex if numbers[0].imag else float
    arrays, value = function.map(as_array, numbers), np.empty((), object)
    kernel = kernel_for(function.methods[is_complex, kind], arrays, True, "mpmath")
    compute(kernel, arrays, value, side_number(side), 1)
    return context.convert(value.item())
