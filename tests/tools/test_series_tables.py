"""The series of the complex, high-order and Clausen kernels, read from the C and held to Arb."""

import math
import re

import numpy as np
import pytest
from flint import acb, acb_poly, arb, arb_poly, ctx

from tools import generate, oracle
from tools.tables import clausen, polylog


@pytest.fixture(autouse=True)
def _precision():
    with ctx.workprec(128):
        yield


def table(file, name, width=None):
    source = (generate.ROOT / "csrc/tables" / file).read_text()
    body = re.search(rf"{name}\[\].*?^}};", source, re.DOTALL | re.MULTILINE)[0]
    numbers = [float.fromhex(text) for text in re.findall(r"-?0x[0-9a-f.]+p[-+]\d+", body)]
    return np.reshape(numbers, (-1, width)).tolist() if width else numbers


def assert_close(value, true, bound):
    assert abs(value - true) <= bound * abs(true), (value, true)


@pytest.mark.parametrize(
    ("name", "true", "lead", "end", "bound"),
    [
        ("log_series", lambda s: 2 * s.atanh(), 2, 0.1716, 2.0**-59),
        ("atan_series", arb.atan, 1, 0.4143, 2.0**-57),
    ],
)
def test_elementary_series(name, true, lead, end, bound):
    series = arb_poly(table("elementary.h", name))
    for s in map(arb, np.linspace(0, end, 200)):
        assert abs(lead * s + s**3 * series(s * s) - true(s)) <= bound


@pytest.mark.parametrize(
    ("name", "form", "true", "end", "bound"),
    [
        ("exp_series", lambda p, r: 1 + r + r * r * p(r), arb.exp, 0.3467, 2.0**-58),
        ("sin_series", lambda p, r: r + r**3 * p(r * r), arb.sin, 0.7855, 2.0**-57),
        ("cos_series", lambda p, r: 1 + r * r * p(r * r), arb.cos, 0.7855, 2.0**-57),
    ],
)
def test_exponential_series(name, form, true, end, bound):
    series = arb_poly(table("elementary.h", name))
    for r in map(arb, np.linspace(-end, end, 200)):
        assert abs(form(series, r) - true(r)) <= bound


def edge_of_disc():
    """Where |u| is largest: the unit circle, and the rim of the region around 1."""
    circle = [acb(0, angle).exp().mid() for angle in (0.5054, 1, 2, 3.14)]
    return [*circle, acb(0.6096), acb(0.66, 0.26)]


@pytest.mark.parametrize("order", [*range(2, polylog.LAST_LOG_ORDER + 3), 30])
def test_disc_series(order):
    series = acb_poly(table("polylog.c", "polylogs_disc_series", polylog.DISC_TERMS)[order - 2])
    for z in edge_of_disc():
        u = -(1 - z).log() if order <= polylog.LAST_LOG_ORDER else z
        assert_close(z + u * u * series(u), acb(*oracle.complex_polylog(order, z)), 2.0**-53)


@pytest.mark.parametrize("order", range(polylog.LAST_ROWS_ORDER + 1, polylog.LAST_LOG_ORDER + 1))
def test_real_disc_series(order):
    rows = table("polylog.c", "polylogs_real_disc_series", polylog.DISC_TERMS)
    series = arb_poly(rows[order - polylog.LAST_ROWS_ORDER - 1])
    for x in map(arb, np.linspace(-1, 0.61, 60)):
        assert_close(x + x * x * series(x), oracle.real_polylog(order, x), 2.0**-56)


@pytest.mark.parametrize("order", range(2, polylog.LAST_LOG_ORDER + 1))
def test_near_one_series(order):
    rows = table("polylog.c", "polylogs_near_one_series", polylog.NEAR_ONE_TERMS)
    for m in (0.51 * acb(0, angle).exp() for angle in (0.01, 1, 2, 3.1)):
        singular = m ** (order - 1) * (-m).log() / math.factorial(order - 1)
        # Rounding the coefficients costs more than cutting the series.
        assert_close(acb_poly(rows[order - 2])(m) - singular, m.exp().polylog(order), 2.0**-52)


@pytest.mark.parametrize("m", [3, 4, 17, 99, 100])
def test_eulerian_factors(m):
    start = (m - 1) // 2 * ((m - 2) // 2)
    factors = table("polylog.c", "polylogs_eulerian_factors", 2)[start : start + (m - 1) // 2]
    z = arb(-0.375)
    eulerian = math.prod((z + 1) ** 2 + (arb(high) + low) * z for high, low in factors)
    value = z * eulerian * (z + 1) ** (1 - m % 2) / (1 - z) ** (m + 1)
    assert_close(value, oracle.real_polylog(-m, z, 110), 2.0**-95)


@pytest.mark.parametrize("name", ["clausen", "glaisher"])
@pytest.mark.parametrize("order", [*range(1, 9), 25, 26, 27, clausen.LAST_ORDER])
def test_circle_series(name, order):
    width = clausen.TERMS_AT_PI + clausen.TERMS_AT_ZERO + 2
    row = table("clausen.c", f"polylogs_{name}_series", width)[order - 1]
    at_zero, at_pi = arb_poly(row[clausen.TERMS_AT_PI : -2]), arb_poly(row[: clausen.TERMS_AT_PI])
    is_sine = (name == "clausen") == (order % 2 == 0)
    for a in map(arb, (0.01, 0.8, 1.4, 1.5707)):
        lead = a if is_sine else 1
        singular = row[-1] * a ** (order - 1)
        singular *= a.log() if name == "clausen" else 1
        for sign, value in ((1, lead * at_zero(a * a) + singular), (-1, lead * at_pi(a * a))):
            with ctx.workprec(128 + 12 * order):  # Arb loses that much on the unit circle
                li = (sign * acb(0, a).exp()).polylog(order)
            true = li.imag if is_sine else li.real
            # One rounding of a coefficient between 1 and 2, and one of the next.
            assert abs(value - true) <= 2.0**-52 * abs(true).max(lead)
