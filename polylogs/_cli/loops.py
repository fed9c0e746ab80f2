"""`polylogs self-energy` and `polylogs vacuum`: every value at one point, in Mathematica syntax."""

import argparse
import math
from collections.abc import Mapping

import numpy as np

from polylogs._cli.calculators import GUARD_DIGITS, to_digits
from polylogs._cli.display import CommandError, Status, located, print_lines, refusals
from polylogs._cli.doubles import nearest_doubles
from polylogs._contract import loop_names
from polylogs._contract.arrays import Foreign
from polylogs._contract.function import Function
from polylogs._contract.text import parse_number, quoted

#: With the guard digits, this is within the limit of the `mpmath` backend.
MAX_DIGITS = 400


def run(function: Function, options: argparse.Namespace) -> Status:
    texts = {own.name: getattr(options, own.name).strip() for own in function.parameters}
    for name, text in texts.items():
        with located(name.upper()):
            real, imaginary = parse_number(text)
            if imaginary is not None or real != real:
                raise ValueError(f"{quoted(text)} is not a real number")
    with refusals():
        point, values = _evaluated(function, list(texts.values()), options)
    if any(value != value for value in values.values()):
        raise CommandError(
            "some values are out of reach of this backend; add --digits 17", Status.FAILED
        )
    is_whole = getattr(options, "expansions", True)
    lines = [f"{name} = {_real(a, options.digits)};" for name, a in zip(texts, point, strict=True)]
    last_kind = ""
    for name in values if is_whole else loop_names.RENORMALISED_VACUUM:
        kind = name.rstrip("uvwxyz0123")
        lines += [""] * (kind != last_kind) + [
            f"{name:<9}= {_value(values[name], options.digits)};"
        ]
        last_kind = kind
    print_lines(lines)
    return Status.OK


def _evaluated(
    function: Function, texts: list[str], options: argparse.Namespace
) -> tuple[list[Foreign], Mapping[str, Foreign]]:
    """The arguments as they were read, and the values."""
    if not options.digits:
        point = nearest_doubles(texts)
        return point, function.public(*point[:-1], qq=point[-1], backend=options.backend)
    import mpmath

    from polylogs._call.exact import as_numbers

    with mpmath.workdps(options.digits + GUARD_DIGITS):
        point = list(as_numbers(np.array(texts, object), str(function)))
        return point, function.public(*point[:-1], qq=point[-1], backend=options.backend)


def _real(number: Foreign, digits: int | None) -> str:
    """Mathematica would read the e of an exponent as a variable."""
    text = to_digits(number, digits) if digits else repr(float(number) + 0.0)
    mantissa, _, exponent = text.partition("e")
    return f"{mantissa}{'.' * ('.' not in mantissa)}*^{int(exponent)}" if exponent else text


def _value(value: Foreign, digits: int | None) -> str:
    if abs(value) == math.inf:
        return " ComplexInfinity"
    real, imaginary = (_real(part, digits) for part in (value.real, value.imag))
    return f"{' ' * (real[0] != '-')}{real} + {' ' * (imaginary[0] != '-')}{imaginary} I"
