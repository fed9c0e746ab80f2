"""The functions of the library. Their data are:

polylog             the order
multiple_polylog    the orders
hpl                 the word, and the side
gpl                 a sign of i0 or 0 for each letter, and whether to regularise
"""

import math
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Any

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.tape import as_pair
from polylogs._contract.words import USUAL_MAX_WEIGHT, Word, Words
from polylogs._functions.classical import li2, li3, li4, polylog
from polylogs._functions.generalized import gpl, multiple_polylog
from polylogs._functions.gpl_set import GplSet
from polylogs._functions.harmonic import hpl
from polylogs._functions.table import HplTable, hpl_table
from polylogs._functions.types import Side
from polylogs._registry.registry import registry
from polylogs.formulas._graph.nodes import Rational
from polylogs.formulas._graph.operations import differentials
from polylogs.formulas._graph.operations.estimates import ROUNDING, in_each_part, parts, propagated
from polylogs.formulas._graph.operations.record import (
    Algebra,
    Arithmetic,
    Batch,
    Call,
    Enclosure,
    Number,
    Operation,
    Sample,
    by_kind,
    rows_of,
)

#: A word alone costs as much as this many in a table, and its call as much as this many values.
_COST_OF_WORD, _COST_OF_CALL = 3, 1000
#: No backend's errors are taken to be smaller: a bound in ULP does not hold next to a zero.
_LEAST_ERROR = 4 * ROUNDING
#: Within this radius hpl sums its series at 0, which keeps the digits of a small value.
_RADIUS_OF_SERIES = 0.35


def _errors(
    function: Callable[[Array, str | None], Array],
    methods: tuple[str, ...],
    sample: Sample,
    floor: Array | int = 0,
) -> Array:
    """By the backend's widest bound, relative to the value, or to `floor` if that is more.

    `methods` are how the names of those start that may serve the function.
    """
    backend = registry.get(sample.backend)
    bounds = (
        backend.accuracy(method, group)
        for method in backend.kernels
        if method.startswith(methods)
        for group in ("", *backend.accuracy_groups(method))
    )
    accuracy = max([_LEAST_ERROR, *(b.relative or 2 * ROUNDING * (b.ulp or 0) for b in bounds)])
    size = np.maximum(abs(sample.values), floor)
    return propagated(function, sample, in_each_part(sample, accuracy * size))


def _listed(words: Sequence[Word]) -> list[int]:
    """As a tape has them."""
    return [number for word in words for number in (len(word), *word)]


def _first_term(orders: Sequence[int]) -> float:
    """The coefficient of that of a nested sum. Later ones can cancel it."""
    return 1 / math.prod(float(n) ** m for n, m in enumerate(reversed(orders), 1))


def _classical(order: Rational | float) -> Callable[..., Array]:
    """A backend may have li2 and no other order."""
    named: dict[Rational | float, Callable[..., Array]] = {2: li2, 3: li3, 4: li4}
    return named.get(order) or partial(polylog, order)


def _batch_of_polylog(calls: Sequence[Call]) -> Batch:
    order = calls[0].data

    def values(arguments: Array, backend: str | None) -> Array:
        function = partial(_classical(float(order)), backend=backend)
        return by_kind(arguments[0].real <= 1, function, function, arguments[0])

    def errors(sample: Sample) -> Array:
        z = sample.arguments
        if order < 0:
            # Next to the zeros on the negative axis, the error is as if z were rounded.
            sample = sample._replace(spreads=sample.spreads + ROUNDING * parts(z) * (z.real < 0))
        error = _errors(values, (f"li{order}", "polylog"), sample)
        if order != float(order):
            nearby = _classical(math.nextafter(order, math.inf))(z[0] + 0j, side="below")
            error += parts(nearby - sample.values)
        return error

    return Batch(rows_of(calls), values, errors, as_pair(order))


def _enclose_polylog(arithmetic: Arithmetic, order: Rational, z: Enclosure) -> Enclosure:
    arithmetic.span = max(arithmetic.span, int(order))  # The second term is z^2/2^order.
    function = partial(_classical(order), side="below", backend=arithmetic.backend)
    return arithmetic.image(function, [z])


def _derivative_of_polylog(graph: Algebra, order: Rational, z: int) -> int:
    if order == 1:
        return graph.product([graph.sum((graph.one, z), (1, -1))], [-1])
    return graph.product((graph.call("polylog", z, data=order - 1), z), (1, -1))


def _batch_of_multiple(calls: Sequence[Call]) -> Batch:
    def values(arguments: Array, backend: str | None) -> Array:
        x = [*arguments.astype(complex)]
        return np.asarray(multiple_polylog(calls[0].data, x, backend=backend))

    def errors(sample: Sample) -> Array:
        powers = np.minimum(abs(np.cumprod(sample.arguments, 0)), 1).prod(0)
        floor = powers * _first_term(calls[0].data)
        return _errors(values, ("multiple", "gpl"), sample, floor)

    return Batch(rows_of(calls), values, errors, calls[0].data)


def _enclose_multiple(arithmetic: Arithmetic, m: Sequence[int], *x: Enclosure) -> Enclosure:
    function = partial(multiple_polylog, m, side="below", backend=arithmetic.backend)
    return arithmetic.image(lambda *x: function(x), x)


class _Harmonic:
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
        return by_kind((z.real >= 0) & (z.real <= 1), real, other, z)

    def _values(self, side: Side | None, backend: str | None, z: Array) -> Array:
        alone = len(self._words) * (_COST_OF_WORD * z.size + _COST_OF_CALL)
        if self._rows and len(self._words) > 1 and self._size * z.size < alone:
            table = hpl_table(self._weight, z, alphabet=self._alphabet, side=side, backend=backend)
            return np.asarray(table.array[self._rows])
        return np.array([hpl(word, z, side=side, backend=backend) for word in self._words])


def _batch_of_hpl(calls: Sequence[Call]) -> Batch:
    words = [call.data[0] for call in calls]
    values = _Harmonic(words, calls[0].data[1])
    orders = [np.diff([-1, *np.flatnonzero(word)]).tolist() for word in words]
    depths, first_terms = np.array([[len(m), _first_term(m)] for m in orders]).T[..., np.newaxis]

    def errors(sample: Sample) -> Array:
        z = sample.arguments[0]
        floor = np.where(abs(z) < _RADIUS_OF_SERIES, first_terms * abs(z) ** depths, 1)
        return _errors(values, ("hpl", "gpl"), sample, floor)

    side = {None: 0, "above": 1, "below": -1}[calls[0].data[1]]
    return Batch(rows_of(calls[:1]), values, errors, [side, *_listed(words)])


def _enclose_hpl(arithmetic: Arithmetic, data: tuple[Word, Side | None], z: Enclosure) -> Enclosure:
    def function(z: Number) -> Number:
        side: Side = data[1] or ("above" if z.real < 0 else "below")
        return hpl(data[0], z, side=side, backend=arithmetic.backend)

    return arithmetic.image(function, [z])


def _batch_of_gpl(calls: Sequence[Call]) -> Batch:
    """Its arguments are the letters of all the words, and then z."""
    alphabet: dict[tuple[int, int], int] = {}
    words = [
        tuple(alphabet.setdefault(a, len(alphabet)) for a in zip(rows, data[0], strict=False))
        for rows, data in calls
    ]
    together, signs = GplSet(words), [sign for _, sign in alphabet]
    weight, regularize = max(map(len, words)), calls[0].data[1]
    padded = np.array([word + (len(alphabet),) * (weight - len(word)) for word in words]).T

    def values(arguments: Array, backend: str | None) -> Array:
        *letters, z = arguments[:, 0]
        i0 = [sign or np.where(z.real < 0, -1, 1) for sign in signs] if any(signs) else None
        return np.asarray(together(letters, z, i0=i0, regularize=regularize, backend=backend))

    def errors(sample: Sample) -> Array:
        """It is absolute, but relative where only z makes G small. The row of z pads a word."""
        sizes = abs(sample.arguments[:, 0])
        are_far = (sizes > sizes[-1])[padded]
        # The first term of its series has 1/k for the k-th far letter, or less.
        floor = np.where(are_far, sizes[-1] / sizes[padded] / are_far.cumsum(0), 1).prod(0)
        return _errors(values, ("gpl",), sample, floor)

    rows = np.array([*(row for row, _ in alphabet), calls[0].rows[-1]])[:, np.newaxis]
    return Batch(rows, values, errors, [regularize, *signs, *_listed(words)])


def _enclose_gpl(arithmetic: Arithmetic, data: Any, *arguments: Enclosure) -> Enclosure:
    signs, regularize = data

    def function(*z: Number) -> Number:
        i0 = [sign or (-1 if z[-1].real < 0 else 1) for sign in signs] if any(signs) else None
        return gpl(z[:-1], z[-1], i0, regularize=regularize, backend=arithmetic.backend)

    return arithmetic.image(function, arguments)


def _argument_and_option(call: Call) -> Hashable:
    return call.rows[-1], call.data[1]


OPERATIONS = {
    "polylog": Operation(
        _batch_of_polylog, _enclose_polylog, derivative=_derivative_of_polylog, is_costly=True
    ),
    "multiple_polylog": Operation(
        _batch_of_multiple,
        _enclose_multiple,
        differential=differentials.of_multiple,
        is_costly=True,
    ),
    "hpl": Operation(
        _batch_of_hpl,
        _enclose_hpl,
        derivative=differentials.of_hpl,
        key=_argument_and_option,
        is_costly=True,
    ),
    "gpl": Operation(
        _batch_of_gpl,
        _enclose_gpl,
        differential=differentials.of_gpl,
        key=_argument_and_option,
        is_costly=True,
    ),
}
