"""The `python` backend against Arb, within the accuracy that it declares."""

import math
from fractions import Fraction

import pytest

import polylogs
from polylogs._registry.registry import registry
from tests.support import classical
from tests.support.classical import ANGLES, LARGEST, LOPSIDED, PLANE, samples

ORDERS = [-100, -21, -2, -1, 0, 1, 2, 2, 3, 3, 4, 5, 11, 12, 30]


def promised(kernel, group=""):
    return Fraction(registry.get("python").accuracy(kernel, group).relative)


def assert_accurate(n, z, by_part):
    value = polylogs.polylog(n, z, backend="python")
    true = classical.true_polylog(n, z, 70)
    bound = promised("polylog_complex", "parts" if by_part else "")
    for part, true_part in zip((value.real, value.imag), true, strict=True):
        if part != classical.nearest(true_part):
            scale = abs(true_part) if by_part else max(map(abs, true))
            assert abs(Fraction(part) - true_part) <= bound * scale, (n, z)
    if z.imag == 0 and n != 3:
        assert polylogs.polylog(n, z.real, backend="python") == value.real


@pytest.mark.parametrize("kind", PLANE)
def test_modulus(kind):
    for n, z in samples(PLANE, kind, ORDERS):
        assert_accurate(n, z, by_part=False)


@pytest.mark.parametrize("kind", LOPSIDED)
def test_each_part(kind):
    for n, z in samples(LOPSIDED, kind, ORDERS):
        assert_accurate(n, z, by_part=True)


@pytest.mark.parametrize(
    ("n", "z"),
    [
        *classical.REPORTED,
        (2, complex(LARGEST, -LARGEST)),
        (-100, 1 + 1e-10j),  # overflows
        (0, 1e150 + 1j),
        (1, 2 + 1e-100j),
        (100, -1e200 + 1e-200j),  # the angle underflows
        (120, 1.7 + 0j),  # the cut magnifies an error of ln z
        (300, 1e140 - 3e139j),
    ],
)
def test_hard_inputs(n, z):
    assert_accurate(n, z, by_part=True)


@pytest.mark.parametrize("n", [1000, 3199, 10**6, 2**53])
def test_high_orders_give_the_argument(n):
    # Li_n(z)/z - 1 is below 1e-25 here.
    for x in (-LARGEST, 1e300, 1.0, 5e-324):
        assert math.isclose(polylogs.polylog(n, x, backend="python"), x, rel_tol=3e-16)


@pytest.mark.parametrize("name", ["clausen", "glaisher"])
@pytest.mark.parametrize("kind", ANGLES)
def test_circle(name, kind):
    orders = [1, 1, 2, 2, 3, 4, 7, 64, 65, 2**53 - 1, 2**53]
    for n, theta in [*samples(ANGLES, kind, orders), (2, 3.1415926535897327)]:
        value = getattr(polylogs, name)(n, theta, backend="python")
        true = classical.true_on_circle(name, n, theta, 70)
        scale = abs(true) if classical.is_sine(name, n) else max(abs(true), 1)
        assert abs(Fraction(value) - true) <= promised(name) * scale, (n, theta)
