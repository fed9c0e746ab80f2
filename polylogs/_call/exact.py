"""Exact operands as mpmath numbers: from those, fractions and text. This imports mpmath."""

from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

import mpmath
import numpy as np
from mpmath import libmp

from polylogs._call.precision import type_name, working_context
from polylogs._contract.arrays import Array, Foreign
from polylogs._contract.text import parse_number

#: mpmath's form of a real number: the sign, the mantissa, the exponent and the count of bits.
_Raw: TypeAlias = tuple[int, int, int, int]


def as_numbers(operand: Array, function: str) -> Array:
    """An array of mpf and mpc, each as the operand has it."""
    numbers = np.empty(operand.shape, object)
    numbers.flat[:] = [as_number(item, function) for item in operand.flat]
    return numbers


def has_complex(numbers: Array) -> bool:
    return any(hasattr(number, "_mpc_") for number in numbers.flat)


def as_complex(numbers: Array) -> Array:
    """Unlike mpmath.mpc, this does not round."""

    def convert(z: Foreign) -> object:
        return z if hasattr(z, "_mpc_") else z.context.make_mpc((z._mpf_, libmp.fzero))

    return np.asarray(np.frompyfunc(convert, 1, 1)(numbers), object)


def as_number(value: Foreign, function: str) -> object:
    context = working_context()
    if hasattr(value, "_mpc_"):
        return context.make_mpc(value._mpc_)
    parts: tuple[object, object] = value, None
    if isinstance(value, str | Decimal):
        parts = parse_number(str(value))
    elif isinstance(value, complex | np.complexfloating):
        parts = value.real, value.imag
    if parts[1] is None:
        return context.make_mpf(_as_raw(parts[0], function))
    return context.make_mpc(tuple(_as_raw(part, function) for part in parts))


def _as_raw(value: Foreign, function: str) -> _Raw:
    if isinstance(value, np.bool_):
        value = int(value)
    if isinstance(value, float | np.floating):
        value = (
            Fraction(*value.as_integer_ratio()) if np.isfinite(value) else mpmath.mpf(float(value))
        )
    if hasattr(value, "_mpf_"):
        return value._mpf_  # type: ignore[no-any-return]
    if not hasattr(value, "denominator"):  # python-flint's are no numbers.Rational
        raise TypeError(f"{function} takes numbers, not the {type_name(value)} {value!r}")
    numerator, denominator = int(value.numerator), int(value.denominator)
    # A ratio of b-bit integers may lie within 2^-2b of a zero or a singular point, and then loses
    # that many bits. The third share is to spare.
    bits = working_context().prec + 3 * max(abs(numerator), denominator).bit_length() + 64
    return libmp.from_rational(numerator, denominator, bits, "n")  # type: ignore[no-any-return]
