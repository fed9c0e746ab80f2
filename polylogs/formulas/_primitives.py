"""The functions of the graph, on arrays of doubles, real or complex.

An element whose imaginary part is zero is a real number, whatever the sign of that zero and the
type of its array. So neither decides the side of a cut, or changes a bit of the value.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.words import USUAL_MAX_WEIGHT, Word, Words
from polylogs._functions import generalized
from polylogs._functions.classical import li2, li3, li4
from polylogs._functions.classical import polylog as any_order
from polylogs._functions.gpl_set import GplSet
from polylogs._functions.harmonic import hpl
from polylogs._functions.table import HplTable, hpl_table
from polylogs._functions.types import Side
from polylogs.formulas._graph import Rational

#: From the rows of its arguments, and the name of a backend, to the rows of its values.
Primitive: TypeAlias = Callable[[Array, str | None], Array]

#: A word alone costs as much as this many in a table, and its call as much as this many values.
_COST_OF_WORD, _COST_OF_CALL = 3, 1000


def _by_kind(
    is_real: Array | bool, real: Callable[..., Array], other: Callable[..., Array], *z: Array
) -> Array:
    """`real` of the real parts where those are all there is and `is_real`, and else `other`.

    The values may have one more axis, in front.
    """
    for operand in z:
        if operand.dtype.kind == "c":
            is_real = is_real & (operand.imag == 0)
    if is_real is True or (count := np.count_nonzero(is_real)) == z[0].size:
        return real(*(operand.real for operand in z))
    if not count:
        return other(*(operand.astype(complex) for operand in z))
    rest = np.logical_not(is_real)
    part = other(*(operand[rest].astype(complex) for operand in z))
    values = np.empty(part.shape[:-1] + z[0].shape, complex)
    values[..., rest] = part
    values[..., is_real] = real(*(operand.real[is_real] for operand in z))
    return values


def _log_of_real(x: Array) -> Array:
    is_negative = x < 0
    if not is_negative.any():
        return np.log(x)
    return np.asarray(np.log(abs(x)) + is_negative * (np.pi * 1j))


def _log(z: Array) -> Array:
    return _by_kind(True, _log_of_real, np.log, z)


def _entire(ufunc: np.ufunc, z: Array) -> Array:
    return _by_kind(True, ufunc, ufunc, z)


def _with_cut(ufunc: np.ufunc, least: float, most: float, z: Array) -> Array:
    """Real from `least` to `most`. Below that it is read from above, and past it from below."""

    def on_side(z: Array) -> Array:
        z.imag = np.where(z.imag == 0, np.where(z.real > most, -0.0, 0.0), z.imag)
        return np.asarray(ufunc(z))

    return _by_kind((least <= z.real) & (z.real <= most), ufunc, on_side, z)


def _power(base: Array, exponent: Array) -> Array:
    def principal(base: Array, exponent: Array) -> Array:
        return np.where((base == 0) & (exponent.real > 0), 0, np.exp(exponent * _log(base)))

    is_real = (base.real > 0) | ((base.real < 0) & (exponent.real % 1 == 0))
    return _by_kind(is_real, np.power, principal, base, exponent)


def _angle(x: Array, y: Array) -> Array:
    def of_real(x: Array, y: Array) -> Array:
        return np.where((x == 0) & (y == 0), np.nan, np.arctan2(y + 0.0, x))

    def of_complex(x: Array, y: Array) -> Array:
        return -1j * _log((x + 1j * y) / _ELEMENTARY["sqrt"](x * x + y * y))

    return _by_kind(True, of_real, of_complex, x, y)


_ELEMENTARY: dict[str, Callable[..., Array]] = {
    **{
        name: partial(_entire, getattr(np, name))
        for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "abs")
    },
    "log": _log,
    "sqrt": partial(_with_cut, np.sqrt, 0, np.inf),
    "asin": partial(_with_cut, np.arcsin, -1, 1),
    "acos": partial(_with_cut, np.arccos, -1, 1),
    "atanh": partial(_with_cut, np.arctanh, -1, 1),
    "acosh": partial(_with_cut, np.arccosh, 1, np.inf),
    "real": np.real,
    "imag": np.imag,
    "conjugate": np.conjugate,
    "power": _power,
    "angle": _angle,
    "divide": partial(_by_kind, True, np.divide, np.divide),
}


def elementary(name: str, arguments: Array, backend: str | None) -> Array:
    return _ELEMENTARY[name](*arguments)


def classical(order: Rational | float) -> Callable[..., Array]:
    """A backend may have li2 and no other order."""
    named: dict[Rational | float, Callable[..., Array]] = {2: li2, 3: li3, 4: li4}
    return named.get(order) or partial(any_order, order)


def polylog(order: Rational, arguments: Array, backend: str | None) -> Array:
    function = partial(classical(float(order)), backend=backend)
    return _by_kind(arguments[0].real <= 1, function, function, arguments[0])


def multiple_polylog(m: Sequence[int], arguments: Array, backend: str | None) -> Array:
    return np.asarray(
        generalized.multiple_polylog(m, [*arguments.astype(complex)], backend=backend)
    )


class Harmonic:
    """Words of one argument. A table has the same bits as single calls, so the cheaper is used."""

    def __init__(self, words: Sequence[Word], side: Side | None) -> None:
        self._words, self._side = words, side
        self._alphabet = tuple(sorted({letter for word in words for letter in word}))
        self._weight = max(map(len, words))
        self._size = len(Words(min(self._weight, USUAL_MAX_WEIGHT), self._alphabet))
        # A table of its own row numbers tells where each word is.
        numbers = HplTable(self._weight, self._alphabet, range(self._size))
        self._rows = [numbers[word] for word in words] if self._weight <= USUAL_MAX_WEIGHT else []

    def __call__(self, arguments: Array, backend: str | None) -> Array:
        z = arguments[0, 0]
        real, other = (partial(self._values, side, backend) for side in (None, self._side))
        return _by_kind((z.real >= 0) & (z.real <= 1), real, other, z)

    def _values(self, side: Side | None, backend: str | None, z: Array) -> Array:
        alone = len(self._words) * (_COST_OF_WORD * z.size + _COST_OF_CALL)
        if self._rows and len(self._words) > 1 and self._size * z.size < alone:
            table = hpl_table(self._weight, z, alphabet=self._alphabet, side=side, backend=backend)
            return np.asarray(table.array[self._rows])
        return np.array([hpl(word, z, side=side, backend=backend) for word in self._words])


class Generalized:
    """Words of one argument, which is the last row, after the letters."""

    def __init__(self, words: Sequence[Word], signs: Sequence[int], regularize: bool) -> None:
        self._set, self._signs, self._regularize = GplSet(words), signs, regularize

    def __call__(self, arguments: Array, backend: str | None) -> Array:
        *letters, z = arguments[:, 0]
        i0 = None
        if any(self._signs):
            default = np.where(z.real < 0, -1, 1)
            i0 = [sign or default for sign in self._signs]
        return np.asarray(
            self._set(letters, z, i0=i0, regularize=self._regularize, backend=backend)
        )
