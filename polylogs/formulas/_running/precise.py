"""Formulas to any precision, a point at a time. This imports mpmath.

The precision rises until the interval of the result is narrow enough, however much has cancelled.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from numbers import Rational as AnyRational
from typing import Any, NamedTuple, TypeAlias

import mpmath
from mpmath import libmp

from polylogs._call.exact import as_number
from polylogs._call.precision import working_at
from polylogs._contract.arrays import Foreign
from polylogs._contract.text import parse_number
from polylogs._intervals import precision
from polylogs._registry.registry import registry
from polylogs.formulas._graph.nodes import Node, Rational, bits
from polylogs.formulas._graph.operations import OPERATIONS
from polylogs.formulas._graph.operations.record import Enclosure, Number
from polylogs.formulas._running.enclosures import Enclosures, boxed, is_rational

#: The two parts of a number. None if it is not finite.
Parts: TypeAlias = tuple[Rational, Rational] | None

_PAIR_BITS, _GUARD_BITS = 106, 12
#: To start with, for the usual cancellation.
_SPARE_BITS = 48
#: A value that still cancels after so many bits is zero, unless its numbers explain more.
_BITS_OF_ZERO = 200
_MAX_LOST_BITS = 8192


class ExactComplex(NamedTuple):
    real: Rational
    imag: Rational


class Result(NamedTuple):
    #: An mpc of mpmath's global context, and an mpf.
    value: Number
    error: Number


def layers_of_constant(name: str | int) -> tuple[complex, complex, complex]:
    """Its nearest double, the error of its pair, and the low part of that."""
    with _pass_at(2 * _PAIR_BITS, "mpmath") as arithmetic:
        exact = _constant(arithmetic.mp, name)
        high = complex(exact)
        return high, math.ldexp(high.real, -_PAIR_BITS), complex(exact - high)


class Precise:
    def __init__(self, nodes: Sequence[Node], roots: Sequence[int], names: Sequence[str]) -> None:
        self._nodes, self._roots, self._names = nodes, roots, names

    def __call__(
        self,
        point: Sequence[object],
        wanted: int,
        backend: str | None,
        only: Sequence[int],
        least: float = -math.inf,
    ) -> list[Result]:
        """The roots at the places `only`, each part right to `wanted` bits or to 2^least."""
        given = dict(zip(self._names, map(exact_parts, point), strict=True))
        longest = max((bits(x) for parts in given.values() for x in parts or ()), default=0)
        results: dict[int, Result] = {}
        pending, extra = {self._roots[place] for place in only}, _SPARE_BITS
        while pending:
            with _pass_at(wanted + extra, backend) as arithmetic:
                values = _enclosures(self._nodes, pending, given, arithmetic)
                enough = _BITS_OF_ZERO + max(4 * longest, 2 * arithmetic.span)
                lacking = {}
                for root in pending:
                    results[root], lacking[root] = _judged(arithmetic, values[root], wanted, least)
                    if extra < enough and arithmetic.has_guessed:
                        lacking[root] = math.inf
                    elif extra >= enough and lacking[root] == math.inf:
                        lacking[root] = 0
            pending = {root for root in pending if lacking[root]}
            if pending and extra >= _MAX_LOST_BITS:
                raise ValueError(
                    f"the formula cancels past the limit of {libmp.prec_to_dps(extra):,} digits"
                )
            # Of a value that is lost in its error, nothing tells how far down it lies.
            needed = max(
                min(3 * extra, enough) if n == math.inf else extra + n + 16
                for n in lacking.values()
            )
            extra = min(int(needed), _MAX_LOST_BITS)
        return [results[self._roots[place]] for place in only]


@contextmanager
def _pass_at(bits: int, backend: str | None) -> Iterator[Enclosures]:
    with working_at(bits, registry.get(backend)), precision(bits):
        yield Enclosures(backend)


def _enclosures(
    nodes: Sequence[Node], roots: set[int], given: Mapping[str, Parts], arithmetic: Enclosures
) -> dict[int, Enclosure]:
    """Of a choice, only the case that holds is computed."""
    values: dict[int, Enclosure] = {}
    stack = [*roots]
    while stack:
        operation, arguments, data = nodes[node := stack[-1]]
        if operation == "choice":
            holds = values.get(arguments[0])
            case = arguments[0 if holds is None else 2 - holds]
            arguments = arguments[0], case, case
        if missing := [argument for argument in arguments if argument not in values]:
            stack += missing
        elif stack.pop() not in values:
            operands = [values[argument] for argument in arguments]
            is_finite = all(operand is not None for operand in operands)
            value = _enclosure(arithmetic, given, operation, operands, data) if is_finite else None
            values[node] = arithmetic.settled(value, may_have_cancelled=operation == "sum")
    return values


def _enclosure(
    arithmetic: Enclosures,
    given: Mapping[str, Parts],
    operation: str,
    operands: list[Enclosure],
    data: Any,
) -> Enclosure:
    match operation:
        case "number":
            return data
        case "variable":
            parts = given[data]
            return parts and (boxed(*parts) if parts[1] else parts[0])
        case "constant" if data == "j":
            return boxed(0, 1)
        case "constant":
            # zeta(n) is 1 + 2^-n.
            arithmetic.span = max(arithmetic.span, data if isinstance(data, int) else 0)
            return arithmetic.around(_constant(arithmetic.mp, data), [0, 0])
        case "sum":
            return arithmetic.sum([1, *operands], data)
        case "product":
            return arithmetic.product(operands, data)
    record = OPERATIONS[operation]
    exact = record.exact(*operands) if all(map(is_rational, operands)) else None
    return record.enclosure(arithmetic, data, *operands) if exact is None else exact


def _judged(
    arithmetic: Enclosures, value: Enclosure, wanted: int, least: float
) -> tuple[Result, float]:
    """The value, rounded, and how many bits it lacks: infinitely many if it is lost."""
    mp, unknown = arithmetic.mp, Result(mpmath.mpc(mpmath.nan, mpmath.nan), mpmath.inf)
    if value is None:
        return unknown, math.inf
    parts = arithmetic.middles_and_radii(value)
    size = max((abs(middle) for middle, radius in parts if abs(middle) > 2 * radius), default=0)
    widest = max(radius for _, radius in parts)
    error = mpmath.mp.make_mpf((mp.ldexp(size, 1 - wanted) + 4 * widest)._mpf_)
    is_negligible = mp.mag(widest) < least
    if widest and not size:
        # A true zero shrinks with the precision, if only as its root. A singular point does not.
        is_zero = mp.mag(widest) < (wanted - mp.prec) // 4
        return Result(
            mpmath.mpc(0), error
        ) if is_zero else unknown, 0 if is_negligible else math.inf
    lacking, rounded = 0, []
    for middle, radius in parts:
        own = abs(middle) if abs(middle) > 2 * radius else 0
        if radius and not is_negligible:
            lacking = max(lacking, mp.mag(radius / (own or size)) + wanted + _GUARD_BITS)
        rounded.append(libmp.mpf_pos(middle._mpf_, wanted, "n") if own else libmp.fzero)
    return Result(mpmath.mp.make_mpc(tuple(rounded)), error), lacking


def exact_parts(number: Foreign) -> Parts:
    if isinstance(number, ExactComplex):
        return number
    if isinstance(number, str | Decimal):
        x, y = (part or 0 for part in parse_number(str(number)))
        return None if isinstance(x, float) or isinstance(y, float) else (x, y)
    if isinstance(number, AnyRational):
        return Fraction(int(number.numerator), int(number.denominator)), 0
    z: Foreign = as_number(number, "a formula")
    if not mpmath.isfinite(z):
        return None
    if any(part and abs(mpmath.mag(part)) > 1 << 16 for part in (z.real, z.imag)):
        raise ValueError("a value is too large or too small: the limit is about 10^±19728")
    x, y = (Fraction(*map(int, libmp.to_rational(part._mpf_))) for part in (z.real, z.imag))
    return x, y


def _constant(mp: Any, name: str | int) -> Number:
    return mp.zeta(name) if isinstance(name, int) else +getattr(mp, name)
