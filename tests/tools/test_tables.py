"""The coefficient tables are certified against Arb, and the backends against the tables."""

import hashlib
import math
import re
import shutil
from fractions import Fraction

import numpy as np
import pytest
from flint import arb, arb_poly, ctx

import polylogs
from polylogs_backends.tables import published_li3
from tests.support import backends_with, tolerance
from tools import generate, oracle
from tools.tables import real_li

# The paper states 1.066e-17 for [0, 1/2]; its printed digits reach 1.083e-17.
PUBLISHED_BOUNDS = [2.051e-17, 1.084e-17]
ROW_BOUND = 2.0**-54


def rational(approximant, x):
    x = Fraction(x)
    p, q = (
        sum(Fraction(digits) * x**k for k, digits in enumerate(coefficients))
        for coefficients in (approximant.p, approximant.q)
    )
    return x * p / q


def grid(approximant, count):
    return [x for x in np.linspace(*approximant.interval, count).tolist() if x]


def published_error(approximant, count):
    return max(
        abs(rational(approximant, x) / oracle.midpoint(oracle.real_polylog(3, x)) - 1)
        for x in grid(approximant, count)
    )


@pytest.mark.parametrize("index", [0, 1])
def test_published_approximant_is_certified(index):
    assert published_error(published_li3()[index], 801) <= PUBLISHED_BOUNDS[index]


@pytest.mark.parametrize("index", [0, 1])
@pytest.mark.parametrize(("part", "k"), [("p", k) for k in range(6)] + [("q", k) for k in range(7)])
def test_changed_published_coefficient_is_not_certified(index, part, k):
    approximant = published_li3()[index]
    coefficients = getattr(approximant, part)
    coefficients[k] = Fraction(coefficients[k]) + Fraction(1, 10**15)
    assert published_error(approximant, 5) > PUBLISHED_BOUNDS[index]


def test_published_digits_are_as_printed():
    """A change in a last digit is too small for any other test to see."""
    digits = " ".join(text for table in published_li3() for text in table.p + table.q)
    assert hashlib.sha256(digits.encode()).hexdigest()[:16] == "353459ee4e4009bb"


@pytest.mark.parametrize("index", [0, 1])
@pytest.mark.parametrize("backend", backends_with("li3"))
def test_backend_agrees_with_published_table(backend, index):
    approximant = published_li3()[index]
    x = grid(approximant, 101)
    for argument, value in zip(x, polylogs.li3(x, backend=backend), strict=True):
        exact = rational(approximant, argument)
        allowed = tolerance(backend, "li3", value) + PUBLISHED_BOUNDS[index] * abs(value)
        assert abs(Fraction(value) - exact) <= allowed


class Rows:
    """Our table, read back from the C source that gets compiled."""

    def __init__(self, order):
        source = (generate.ROOT / f"csrc/tables/li{order}.c").read_text()
        rows = [line for line in source.splitlines() if line.startswith("{")]
        self.coefficients = [self.numbers(line) for line in rows]
        self.minus_zero = self.numbers(re.search(r"\.minus_zero = .*", source)[0])
        first, count = map(int, re.findall(r"\.window\D+(\d+)", source))
        self.window = range(first, first + count)
        self.spans = list(real_li.spans())
        self.order = order
        assert len(self.spans) == len(self.coefficients)

    @staticmethod
    def numbers(line):
        return [float.fromhex(text) for text in re.findall(r"-?0x[0-9a-f.]+p[-+]\d+", line)]

    def value(self, index, x):
        centre = self.spans[index].centre
        high, low, *others = self.coefficients[index]
        root = -sum(map(arb, self.minus_zero)) if index in self.window else 0
        return (x - root) * arb_poly([arb(high) + low, *others])(x - centre)

    def error(self, index):
        """The error curve is close to Chebyshev's T7, so look where that has its extremes."""
        span = self.spans[index]
        extremes = [span.centre + span.radius * math.cos(math.pi * k / 7) for k in range(8)]
        with ctx.workprec(128):
            return max(
                float(abs(self.value(index, arb(x)) / oracle.real_polylog(self.order, x, 64) - 1))
                for x in (x or span.centre * 2**-40 for x in extremes)
            )


@pytest.mark.parametrize("order", real_li.ORDERS)
def test_rows_are_certified(order):
    """All of them at the low orders, which promise 1 ULP; else the first of each octave."""
    rows, step = Rows(order), 1 if order in real_li.LOW_ORDERS else 64
    assert max(map(rows.error, range(0, len(rows.spans), step))) <= ROW_BOUND


@pytest.mark.parametrize("column", range(8))
def test_changed_row_is_not_certified(column):
    rows = Rows(3)
    index = 700
    row = rows.coefficients[index]
    row[column] += 2 * ROW_BOUND * abs(row[0]) / rows.spans[index].radius ** max(0, column - 1)
    assert rows.error(index) > ROW_BOUND


@pytest.mark.parametrize("order", real_li.LOW_ORDERS)
def test_backends_agree_with_every_row(order):
    rows, name = Rows(order), f"li{order}"
    x = np.array([span.centre + span.radius / 3 for span in rows.spans])
    with ctx.workprec(128):
        exact = [rows.value(index, arb(point)) for index, point in enumerate(x.tolist())]
        nearest = np.array([oracle.nearest_double(value) for value in exact])
        excess = np.array([float(a - b) for a, b in zip(exact, nearest.tolist(), strict=True)])
    modulus = np.hypot(nearest, np.pi * np.log(np.maximum(x, 1)) ** (order - 1) / math.gamma(order))
    for backend in backends_with(name):
        some = slice(None, None, 16 if backend == "mpmath" else 1)
        values = getattr(polylogs, name)(x[some], backend=backend)
        allowed = tolerance(backend, name, modulus[some]) + ROW_BOUND * abs(values)
        assert (abs(values - nearest[some] - excess[some]) <= allowed).all(), backend


@pytest.mark.parametrize("generator", generate.TABLES)
def test_tables_have_not_drifted(generator):
    """The reference values take too long for this suite; .ci/run checks them."""
    assert [path for path, _ in generate.drifted(generator)] == []


def test_drift_of_one_bit_is_found(tmp_path):
    shutil.copytree(generate.ROOT / "csrc/tables", tmp_path / "csrc/tables")
    path = tmp_path / "csrc/tables/elementary.h"
    path.write_text(path.read_text().replace("0x1.62e42fefa4p-1", "0x1.62e42fefa5p-1"))
    assert [found for found, _ in generate.drifted("elementary", tmp_path)] == [path]
