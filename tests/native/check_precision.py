"""Long double where it is x87's, a quad or a double; and correct rounding on other machines."""

import math
import subprocess
from fractions import Fraction

import numpy as np
import pytest
from flint import acb, arb

from tests.support.hard_cases import hard_cases
from tools.sweep import long_double
from tools.sweep.long_double import Format

from .builds import ARM, HOST, SANITIZED, X86

X87, QUAD, DOUBLE = Format(64, 16384), Format(113, 16384), Format(53, 1024)
FORMATS = {"x86_64": X87, "aarch64": QUAD}
CALLS = [(kind, n) for kind in ("real", "complex") for n in (1, 2, 3, 4, 11, 90, 0, -25)]
CALLS += [("clausen", n) for n in (1, 2, 3, 88)]


def layout(form):
    """The bits of the stored mantissa, those of the exponent, and the bytes of a number."""
    return form.digits - (form != X87), form.range.bit_length(), 8 if form == DOUBLE else 16


def encode(x, form):
    stored, width, size = layout(form)
    exponent = max(abs(x.numerator).bit_length() - x.denominator.bit_length(), 2 - form.range)
    whole = int(abs(x) * Fraction(2) ** (form.digits - 1 - exponent))
    biased = exponent + form.range - 1 if whole >> form.digits - 1 else 0
    return (((x < 0) << width | biased) << stored | whole % 2**stored).to_bytes(size, "little")


def decode(data, form):
    stored, width, _ = layout(form)
    head, whole = divmod(int.from_bytes(data, "little"), 2**stored)
    sign, biased = (-1) ** (head >> width & 1), head % 2**width
    if biased == 2**width - 1:
        return arb(math.nan if whole % 2 ** (form.digits - 1) else sign * math.inf)
    whole |= bool(biased) << form.digits - 1
    return arb((sign * whole, max(biased, 1) + 2 - form.range - form.digits))


def ask(command, kind, order, count, data):
    """The answer of each instruction set."""
    head = np.array([kind, order, count], np.int64).tobytes()
    answer = subprocess.run(command, input=head + data, stdout=subprocess.PIPE, check=True).stdout
    assert answer
    return [answer[start : start + len(data)] for start in range(0, len(answer), len(data))]


def assert_within_bounds(command, form):
    size = layout(form)[2]
    for call in CALLS:
        points = [z for own in long_double.draw(call, form, 3).values() for z in own]
        width = 1 + (call[0] == "complex")
        data = b"".join(encode(part, form) for z in points for part in z[:width])
        for answer in ask(command, long_double.KINDS.index(call[0]), call[1], len(points), data):
            parts = [decode(answer[k : k + size], form) for k in range(0, len(answer), size)]
            for k, z in enumerate(points):
                error = long_double.error(call, z, acb(*parts[k * width : (k + 1) * width]), form)
                assert error <= long_double.BOUNDS[call[0]], (call, *map(long_double.as_arb, z))


@pytest.mark.parametrize("build", [ARM, SANITIZED], ids=str)
def test_long_double(build_folder, build):
    command = [*build.launcher(), build.make(build_folder, "precision")]
    assert_within_bounds(command, FORMATS[build.machine])


@pytest.mark.skipif(HOST != "x86_64", reason="only gcc for x86 can narrow its long double")
def test_long_double_that_is_a_double(build_folder):
    assert_within_bounds([X86.make(build_folder, "narrow_precision")], DOUBLE)


@pytest.mark.parametrize("build", [ARM, SANITIZED], ids=str)
def test_correct_rounding(build_folder, build):
    command = [*build.launcher(), build.make(build_folder, "precision")]
    for order in 2, 3, 4:
        x, expected = hard_cases(order)
        for answer in ask(command, len(long_double.KINDS), order, len(x), x.tobytes()):
            np.testing.assert_array_equal(np.frombuffer(answer), expected)
