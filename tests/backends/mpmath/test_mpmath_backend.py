"""The `mpmath` backend gives the correctly rounded double in each part."""

import itertools
import math
from fractions import Fraction

import pytest

import polylogs
from tests.support import assert_same_bits, classical
from tests.support.classical import ANGLES, LARGEST, LOPSIDED, PLANE, samples

ORDERS = [-100, -21, -2, -1, 0, 1, 2, 3, 4, 5, 12, 40]


def polylog(n, z):
    return polylogs.polylog(n, z, backend="mpmath")


def assert_correctly_rounded(n, z):
    expected = complex(*map(classical.nearest, classical.true_polylog(n, z)))
    assert polylog(n, z) == expected, (n, z)
    if z.imag == 0:
        assert polylog(n, z.real) == expected.real, (n, z)


@pytest.mark.parametrize("kind", PLANE | LOPSIDED)
def test_random_arguments(kind):
    for n, z in samples(PLANE | LOPSIDED, kind, ORDERS):
        assert_correctly_rounded(n, z)


@pytest.mark.parametrize(
    ("n", "z"),
    [
        *classical.REPORTED,
        (2, complex(LARGEST, -LARGEST)),
        (-100, 1 + 1e-10j),  # overflows
        (2, 1 + 5e-324j),
        (100, -1e200 + 1e-200j),
        (150, 1.7 + 0j),  # the power series, with the cut
        (150, 1.7 + 1e-300j),
        (150, 1j),
        (300, 1e140 - 3e139j),
        (2, complex(2.0**-202, 2.0**-100)),  # the first two terms cancel in the real part
        (0, -1.0000000000000104 + 1.7361346458398233e-15j),  # 1e-13 ULP from a tie
    ],
)
def test_hard_inputs(n, z):
    assert_correctly_rounded(n, z)


def test_a_later_term_breaks_a_tie():
    # Re Li_1(iy) = -y^2/2 + y^4/4 - ..., and y^2/2 lies halfway between two doubles.
    for y in (math.ldexp(2**27 - 1, -200), math.ldexp(3, -537), math.ldexp(1, -537)):
        square = Fraction(y) ** 2
        assert_same_bits(polylog(1, complex(0, y)).real, float(square**2 / 4 - square / 2))


def test_exact_ties_go_to_even():
    # Li_-m(1 - 2^-k) is an integer, by its form in Stirling numbers. Some have just 54 bits.
    ties = 0
    for m, k in itertools.product(range(1, 12), range(1, 53)):
        x = 1 - Fraction(1, 2**k)
        exact = sum(
            (-1) ** j * math.comb(i, j) * (i - j) ** m * x**i / (1 - x) ** (i + 1)
            for i in range(m + 1)
            for j in range(i + 1)
        )
        if abs(exact - Fraction(float(exact))) == math.ulp(exact) / 2:
            ties += 1
            assert polylog(-m, float(x)) == float(exact)
    assert ties


@pytest.mark.parametrize(
    ("n", "z", "expected"),
    [
        (-100, complex(-1, 0.0), complex(0.0, 0.0)),
        (-2, complex(0, 1), complex(0.0, -0.5)),
        (-1, complex(0, -1), complex(-0.5, -0.0)),
        (0, complex(0.5, 0.5), complex(0.0, 1)),
        (1, complex(2, 0.0), complex(0.0, -math.pi)),
        (1, complex(1, 1), complex(0.0, math.pi / 2)),
        (2, complex(0, 1e-300), complex(-0.0, 1e-300)),
        (2**53, complex(0, 3), complex(-0.0, 3)),
        (2**53, complex(LARGEST, 0.0), complex(LARGEST, -0.0)),
        (10**6, complex(1, 0.0), complex(1, 0.0)),
    ],
)
def test_parts_that_are_zero_or_underflow(n, z, expected):
    assert_same_bits(polylog(n, z), expected)


@pytest.mark.parametrize("name", ["clausen", "glaisher"])
@pytest.mark.parametrize("kind", ANGLES)
def test_circle(name, kind):
    orders = [1, 2, 3, 4, 7, 64, 2**53 - 1, 2**53]
    for n, theta in [*samples(ANGLES, kind, orders), (2, 3.1415926535897327)]:
        value = getattr(polylogs, name)(n, theta, backend="mpmath")
        assert value == float(classical.true_on_circle(name, n, theta)), (n, theta)
