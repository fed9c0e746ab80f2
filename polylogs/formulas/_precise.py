"""Formulas to any precision, a point at a time. This imports mpmath.

A value is a rational number for as long as it can be, and then a complex interval. The precision
rises until the interval of the result is narrow enough, however much has cancelled.
"""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational as AnyRational
from typing import Any, TypeAlias

import mpmath
from mpmath import libmp
from mpmath.ctx_iv import MPIntervalContext

from polylogs._call.exact import as_number
from polylogs._call.precision import _lent
from polylogs._contract.arrays import Foreign
from polylogs._contract.text import parse_number
from polylogs._functions.generalized import gpl, multiple_polylog
from polylogs._functions.harmonic import hpl
from polylogs._functions.types import Side
from polylogs.formulas._graph import Node, Rational, bits, reachable
from polylogs.formulas._primitives import classical

#: An int, a Fraction or a complex interval; None if it is not finite.
_Value: TypeAlias = Any
#: An mpf or an mpc.
_Number: TypeAlias = Any

#: Only used under `_lent`, which is a lock.
_iv = MPIntervalContext()

_GUARD_BITS = 12
#: To start with, for the usual cancellation.
_SPARE_BITS = 48
#: A value that still cancels after so many bits is zero, unless its numbers explain more.
_BITS_OF_ZERO = 200
_MAX_LOST_BITS = 8192
#: A longer rational number becomes an interval.
_MAX_RATIONAL_BITS = 4096
#: Of the argument of an exponential or a periodic function.
_MAX_MAGNITUDE = 4096
_WITHOUT_CUT = ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh")
_TO_REDUCE = (*_WITHOUT_CUT, "power")


def nearest_double(constant: str | int) -> complex:
    with _lent(100):
        return complex(_constant(constant))


class Precise:
    def __init__(self, nodes: Sequence[Node], roots: Sequence[int], names: Sequence[str]) -> None:
        self._nodes, self._roots, self._names = nodes, roots, names

    def __call__(
        self, point: Sequence[object], wanted: int, backend: str | None, only: Sequence[int]
    ) -> list[_Number]:
        """The roots at the places `only`, each part right to `wanted` bits."""
        given = dict(zip(self._names, map(_parts, point), strict=True))
        lengths = [bits(x) for parts in given.values() for x in parts if isinstance(x, AnyRational)]
        results: dict[int, _Number] = {}
        pending, extra = {self._roots[place] for place in only}, _SPARE_BITS
        while pending:
            with _lent(wanted + extra):
                _iv.prec = wanted + extra
                run = _Run(self._nodes, given, backend)
                for node in reachable(self._nodes, pending):
                    run.compute(node)
                enough = _BITS_OF_ZERO + max(4 * max(lengths, default=0), 2 * run.span)
                lacking = {}
                for root in pending:
                    results[root], lacking[root] = _judged(run.values[root], wanted, extra, enough)
                if run.has_guessed_side and extra < enough:
                    lacking = dict.fromkeys(pending, math.inf)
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


def _judged(value: _Value, wanted: int, extra: int, enough: int) -> tuple[_Number, float]:
    """The value, rounded, and how many bits it lacks."""
    is_last, unknown = extra >= enough, mpmath.mpc(mpmath.nan, mpmath.nan)
    if value is None:
        return unknown, 0 if is_last else math.inf
    parts = _middles_and_radii(_box(value))
    size = max((abs(middle) for middle, radius in parts if abs(middle) > 2 * radius), default=0)
    widest = max(radius for _, radius in parts)
    if widest and not size:
        # A true zero shrinks with the precision, if only as its root. A singular point does not.
        is_zero = mpmath.mag(widest) < -extra // 4
        return mpmath.mpc(0) if is_zero else unknown, 0 if is_last else math.inf
    lacking, rounded = 0, []
    for middle, radius in parts:
        own = abs(middle) if abs(middle) > 2 * radius else 0
        if radius:
            lacking = max(lacking, mpmath.mag(radius / (own or size)) + wanted + _GUARD_BITS)
        rounded.append(libmp.mpf_pos(middle._mpf_, wanted, "n") if own else libmp.fzero)
    return mpmath.mp.make_mpc(tuple(rounded)), lacking


def _parts(number: Foreign) -> tuple[Rational | float, ...]:
    """Exactly. A float stands for what is not finite."""
    if isinstance(number, str | Decimal):
        return tuple(part or 0 for part in parse_number(str(number)))
    if isinstance(number, AnyRational):
        return Fraction(int(number.numerator), int(number.denominator)), 0
    z: Foreign = as_number(number, "a formula")
    if not mpmath.isfinite(z):
        return math.nan, 0
    if any(part and abs(mpmath.mag(part)) > 1 << 16 for part in (z.real, z.imag)):
        raise ValueError("a value is too large or too small: the limit is about 10^±19728")
    return tuple(Fraction(*map(int, libmp.to_rational(part._mpf_))) for part in (z.real, z.imag))


def _constant(name: str | int) -> _Number:
    return mpmath.zeta(name) if isinstance(name, int) else +getattr(mpmath, name)


def _angle(x: _Number, y: _Number) -> _Number:
    if x.imag or y.imag:
        return -1j * mpmath.log((x + 1j * y) / mpmath.sqrt(x * x + y * y))
    return mpmath.atan2(y.real, x.real) if x or y else mpmath.nan


def _is_rational(value: _Value) -> bool:
    return type(value) in (int, Fraction)


def _interval(value: Rational) -> _Value:
    return _iv.mpf(value.numerator) / _iv.mpf(value.denominator)


def _box(value: _Value) -> _Value:
    return _iv.mpc(_interval(value)) if _is_rational(value) else value


def _middles_and_radii(box: _Value) -> list[tuple[_Number, _Number]]:
    ends = [map(mpmath.mp.make_mpf, part) for part in box._mpci_]
    return [((low + high) / 2, (high - low) / 2) for low, high in ends]


def _around(z: _Number, radii: Sequence[_Number]) -> _Value:
    parts = zip((z.real, z.imag), radii, strict=True)
    return _iv.mpc(*(_iv.mpf(middle) + _iv.mpf([-radius, radius]) for middle, radius in parts))


class _Run:
    """One pass over the nodes, at mpmath's working precision."""

    def __init__(
        self,
        nodes: Sequence[Node],
        given: dict[str, tuple[Rational | float, ...]],
        backend: str | None,
    ) -> None:
        self._nodes, self._given, self._backend = nodes, given, backend
        self.values: dict[int, _Value] = {}
        #: In bits, how far from 1 the numbers are that have not cancelled.
        self.span = 0
        #: Whether an argument that may be on a cut was too rough to be told from a real number.
        self.has_guessed_side = False

    def compute(self, node: int) -> None:
        operation, arguments, data = self._nodes[node]
        operands = [self.values[argument] for argument in arguments]
        value: _Value = None
        if not any(operand is None for operand in operands):
            try:
                value = self._value(operation, operands, data)
            except ZeroDivisionError:
                value = None
        if _is_rational(value):
            self._note(value)
            value = value if bits(value) <= _MAX_RATIONAL_BITS else _box(value)
        elif value is not None:
            parts = _middles_and_radii(value)
            if not all(mpmath.isfinite(radius) for _, radius in parts):
                value = None
            elif operation != "sum":
                sizes = [abs(mpmath.mag(m)) for m, radius in parts if abs(m) > 1024 * radius]
                self.span = max(self.span, min(sizes, default=0))
        self.values[node] = value

    def _note(self, number: Rational) -> None:
        size = abs(number.numerator.bit_length() - number.denominator.bit_length())
        self.span = max(self.span, size)

    def _value(self, operation: str, operands: list[_Value], data: Any) -> _Value:
        if operation == "number":
            return data
        if operation == "variable":
            x, y = self._given[data]
            if isinstance(x, float) or isinstance(y, float):
                return None
            return _iv.mpc(_interval(x), _interval(y)) if y else x
        if operation == "constant":
            return _iv.mpc(0, 1) if data == "j" else self._rounded(_constant(data), [0, 0])
        if operation == "sum":
            return self._sum([1, *operands], data)
        if operation == "product":
            return self._product(operands, data)
        if operation in ("real", "imag", "abs", "conjugate"):
            return self._unmoved(operation, operands[0])
        return self._call(operation, operands, data)

    def _sum(self, terms: Sequence[_Value], coefficients: Sequence[Rational]) -> _Value:
        exact: Rational = 0
        boxes = []
        for term, coefficient in zip(terms, coefficients, strict=True):
            self._note(coefficient)
            if _is_rational(term) and bits(exact) <= _MAX_RATIONAL_BITS:
                exact += term * coefficient
            else:
                boxes.append(_box(term) * _interval(coefficient))
        return sum(boxes, _box(exact)) if boxes else exact

    def _product(self, factors: Sequence[_Value], exponents: Sequence[int]) -> _Value:
        exact: Rational = 1
        boxes = []
        for factor, exponent in zip(factors, exponents, strict=True):
            if (
                _is_rational(factor)
                and bits(factor) * abs(exponent) + bits(exact) <= _MAX_RATIONAL_BITS
            ):
                exact *= Fraction(factor) ** exponent
            else:
                boxes.append(_box(factor) ** exponent)
        return math.prod(boxes, start=_box(exact)) if boxes else exact

    def _unmoved(self, operation: str, z: _Value) -> _Value:
        if operation == "abs":
            return abs(z) if _is_rational(z) else _iv.mpc(abs(z))
        if operation == "conjugate":
            return z if _is_rational(z) else _iv.mpc(z.real, -z.imag)
        return getattr(z, operation) if _is_rational(z) else _iv.mpc(getattr(z, operation))

    def _call(self, operation: str, operands: Sequence[_Value], data: Any) -> _Value:
        """What the widths of the arguments do is seen by moving the arguments that far."""
        is_ours = operation in ("polylog", "hpl", "gpl", "multiple_polylog")
        middles, moved, shares = [], [], [mpmath.mpf(0)] * 2
        for operand in operands:
            if is_ours and _is_rational(operand):
                # The library takes it exactly.
                middles.append(Fraction(operand))
                moved.append(Fraction(operand))
                continue
            (x, across), (y, upward) = _middles_and_radii(_box(operand))
            middles.append(mpmath.mpc(x, y) if abs(y) > upward else x)
            if upward and abs(y) <= upward and operation not in _WITHOUT_CUT:
                self.has_guessed_side = True
            width = max(across, upward)
            move = width and 2 * max(width, abs(x) * mpmath.eps)
            moved.append(middles[-1] + (-move if operand is operands[-1] else move))
            if width:
                shares = [max(shares[0], across / width), max(shares[1], upward / width)]
        value = self._function(operation, middles, data)
        change = self._function(operation, moved, data) - value if any(shares) else mpmath.mpf(0)
        if not (mpmath.isfinite(value) and mpmath.isfinite(change)):
            return None
        # The derivative of an analytic function turns a move, and does not change its length.
        along, turned = abs(change.real), abs(change.imag)
        radii = [along * shares[0] + turned * shares[1], turned * shares[0] + along * shares[1]]
        return self._rounded(value, radii)

    def _rounded(self, z: _Number, radii: Sequence[_Number]) -> _Value:
        parts = zip((z.real, z.imag), radii, strict=True)
        return _around(z, [radius + 4 * mpmath.eps * abs(part) for part, radius in parts])

    def _function(self, operation: str, z: Sequence[_Number], data: Any) -> _Number:
        backend = self._backend
        if operation == "polylog":
            return classical(data)(z[0], side="below", backend=backend)
        if operation == "hpl":
            side: Side = data[1] or ("above" if z[0].real < 0 else "below")
            return hpl(data[0], z[0], side=side, backend=backend)
        if operation == "multiple_polylog":
            return multiple_polylog(data, z, side="below", backend=backend)
        if operation == "gpl":
            signs, regularize = data
            i0 = [sign or (-1 if z[-1].real < 0 else 1) for sign in signs] if any(signs) else None
            return gpl(z[:-1], z[-1], i0, regularize=regularize, backend=backend)
        sizes = [mpmath.mag(part) for own in z for part in (own.real, own.imag) if part]
        if operation in _TO_REDUCE and z[-1] and mpmath.mag(z[-1]) > _MAX_MAGNITUDE:
            raise ValueError(f"an argument of {operation} is past the limit of 2^{_MAX_MAGNITUDE}")
        if operation == "power" and not z[0]:
            return mpmath.mpf(0 if z[1].real > 0 else mpmath.nan)
        # Some of mpmath's functions lose a part that is small beside the other, or beside 1.
        with mpmath.extraprec(16 + min(2 * max(map(abs, sizes), default=0), _MAX_LOST_BITS)):
            return _angle(*z) if operation == "angle" else getattr(mpmath, operation)(*z)
