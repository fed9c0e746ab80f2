"""What the rest of the package knows of an operation."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np

from polylogs._contract.arrays import Array
from polylogs.formulas._graph.nodes import Node, Rational

#: An int, a Fraction or a complex interval; None if it is not finite.
Enclosure: TypeAlias = Any
#: An mpf, an mpc or a Fraction.
Number: TypeAlias = Any


class Call(NamedTuple):
    """Its arguments are rows of a table that has a column for each point."""

    rows: tuple[int, ...]
    data: Any


class Sample(NamedTuple):
    """What the error of a batch is estimated from."""

    #: By the place of an argument, and by the call.
    rows: Array
    #: By those, and by the point.
    arguments: Array
    #: The errors of their real parts, and those of their imaginary parts.
    spreads: Array
    values: Array
    backend: str | None


class Batch(NamedTuple):
    """Calls of one operation that are made at once."""

    rows: Array
    #: From the arguments, and the name of a backend.
    values: Callable[[Array, str | None], Array]
    #: Those of the real parts, and those of the imaginary parts.
    errors: Callable[[Sample], Array]
    #: What else its instruction holds on a tape.
    data: Sequence[float] = ()


class Arithmetic(Protocol):
    """At the present precision. It is passed in, so that doubles need no import of mpmath."""

    mp: Any
    backend: str | None
    #: In bits, how far from 1 the numbers are that have not cancelled.
    span: int
    #: For operations that compute several nodes at once, to keep their results in.
    shared: dict[Hashable, Any]

    def sum(self, terms: Sequence[Enclosure], coefficients: Sequence[Rational]) -> Enclosure: ...

    def rebuilt(self, z: Enclosure, parts: Callable[[Any, Any], tuple[Any, Any]]) -> Enclosure:
        """From the intervals of its two parts."""

    def modulus(self, z: Enclosure) -> Enclosure: ...

    def quotient(self, a: Enclosure, b: Enclosure) -> Enclosure: ...

    def signs(self, a: Enclosure, b: Enclosure) -> tuple[int, int]:
        """Of the two parts of a - b."""

    def floor(self, z: Enclosure) -> int:
        """Of its real part."""

    def around(self, z: Number, radii: Sequence[Number]) -> Enclosure:
        """With a radius for each part."""

    def image(self, function: Callable[..., Number], z: Sequence[Enclosure]) -> Enclosure:
        """Under a function that is right to the working precision."""

    def elementary(self, function: Callable[..., Number], z: Sequence[Enclosure]) -> Enclosure:
        """The same for one of mpmath's, which takes no Fraction and may need more digits."""


class Algebra(Protocol):
    """The part of a graph in which derivatives are written."""

    nodes: list[Node]
    zero: int
    one: int

    def number(self, value: Rational) -> int: ...

    def sum(self, terms: Sequence[int], coefficients: Sequence[Rational]) -> int: ...

    def product(self, factors: Sequence[int], exponents: Sequence[int]) -> int: ...

    def call(self, operation: str, *arguments: int, data: object = None) -> int: ...


@dataclass(frozen=True)
class Operation:
    #: In doubles, for calls that have the same `key`.
    batch: Callable[[Sequence[Call]], Batch]
    #: At any precision, from an Arithmetic, the data and the enclosures of the arguments.
    enclosure: Callable[..., Enclosure]
    #: From rational arguments, if the value is rational too.
    exact: Callable[..., Rational | None] = lambda *_: None
    #: Of an analytic function of one argument: from an Algebra, the data and that argument.
    derivative: Callable[[Algebra, Any, int], int] | None = None
    #: The total derivative of any other: from an Algebra, the data, the arguments and their slopes.
    differential: Callable[[Algebra, Any, Sequence[int], Sequence[int]], int] | None = None
    key: Callable[[Call], Hashable] = lambda call: call.data
    #: Whether it waits for all that is cheaper, so that its batches are as large as they can be.
    is_costly: bool = False
    #: Whether it has no cuts or cases, so that what holds in one region holds in all.
    is_meromorphic: bool = False


def elementwise(
    values: Callable[..., Array], errors: Callable[[Sample], Array]
) -> Callable[[Sequence[Call]], Batch]:
    """For a function of arrays that has no data, and needs no backend."""
    return lambda calls: Batch(rows_of(calls), partial(unpacked, values), errors)


def unpacked(function: Callable[..., Array], arguments: Array, backend: str | None) -> Array:
    return function(*arguments)


def rows_of(calls: Sequence[Call]) -> Array:
    return np.array([call.rows for call in calls]).T


def by_kind(
    is_real: Array | bool, real: Callable[..., Array], other: Callable[..., Array], *z: Array
) -> Array:
    """`real` of the real parts where those are all there is and `is_real`, and else `other`.

    An element whose imaginary part is zero is a real number, whatever the sign of that zero and
    the type of its array. So neither decides the side of a cut, or changes a bit of the value.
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
