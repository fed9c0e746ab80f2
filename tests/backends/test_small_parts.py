"""In `python` and `mpmath`, a real result or a part of a complex one is held to its own size."""

import random
from fractions import Fraction

import mpmath
import pytest
from flint import acb, arb

import polylogs
from polylogs import bose_einstein, fermi_dirac, gpl, hpl, polylog
from polylogs_backends.python.rounding import ROUNDING_ERROR
from tools import oracle

both = pytest.mark.parametrize("backend", ["python", "mpmath"])
#: Of `python` at an integer order: for a real Li_n, and for a part or a cosine series.
REAL_BOUND, PART_BOUND = 3e-15, 1e-13


def assert_own_size(backend, value, true, bound=ROUNDING_ERROR):
    exact = oracle.midpoint(true)
    if value != float(exact):
        assert backend == "python", (value, true)
        assert abs(Fraction(value) - exact) <= bound * abs(exact), (value, true)


def closing_in_on_zero(function, low, high):
    """Every fifth point of a bisection, and the two doubles that it ends on."""
    points, sign = [], function(low) > 0
    assert (function(high) > 0) != sign
    while (middle := (low + high) / 2) not in (low, high):
        points.append(middle)
        low, high = (middle, high) if (function(middle) > 0) == sign else (low, middle)
    return [*points[::5], low, high]


@both
def test_reported_inputs(backend):
    for function, order, argument, expected in [
        (polylog, -2.5, 1.00000001, 0.0085169288222604432506),
        (bose_einstein, -1.5, 1e-20, -0.20788622497735456602),
        (polylog, -49.5, 1.000001, -2.9849173292868682114e23),
        (fermi_dirac, -3, 1e-12, -1.2499999999999999749e-13),
    ]:
        assert function(order, argument, backend=backend) == expected
    assert fermi_dirac(0.5, 1 + 1e-20j, backend=backend).imag == 1.0270571254743506327e-20
    assert polylog(1.5, -2 + 1e-20j, backend=backend).imag == 4.4564435577606162655e-21


@both
def test_exact_zeros_of_negative_orders(backend):
    for n in (-2, -4, -50, -98):
        assert polylog(n, -1.0, backend=backend) == polylog(n, -1 + 0j, backend=backend) == 0
        assert fermi_dirac(n - 1, 0.0, backend=backend) == 0
        for function in (fermi_dirac, bose_einstein):
            assert function(n - 1, 0.7j, backend=backend).real == 0
            assert function(n, 0.7j, backend=backend).imag == 0


def test_exact_zeros_at_any_precision():
    with mpmath.workdps(60):
        assert fermi_dirac(-3, "0") == polylog(-98, "-1") == polylog(-2 + 0j, "-1") == 0


@both
def test_real_parts_just_above_one(backend):
    rng = random.Random(0)
    for _ in range(8):
        s, gap = rng.randint(-50, 0) + 0.5, 10 ** rng.uniform(-15, -2)
        true = oracle.real_polylog(s, 1 + gap)
        assert_own_size(backend, polylog(s, 1 + gap, backend=backend), true)
        true, _ = oracle.quantum_integral(s, gap, is_fermi=False)
        assert_own_size(backend, bose_einstein(s, gap, backend=backend), true)


@both
@pytest.mark.parametrize(("n", "high"), [(2, 20.0), (4, 900.0), (7, 1e6)])
def test_next_to_a_zero_of_the_real_part(backend, n, high):
    word = (0,) * (n - 1) + (1,)
    for x in closing_in_on_zero(lambda x: oracle.real_polylog(n, x, 20), 2.0, high):
        true = oracle.real_polylog(n, x)
        assert_own_size(backend, polylog(n, x, backend=backend), true, REAL_BOUND)
        assert_own_size(backend, hpl(word, x, backend=backend), true)
    for x in closing_in_on_zero(lambda x: oracle.complex_polylog(n, x + 1.5j, 20)[0], -1.0, 1.0):
        true, _ = oracle.complex_polylog(n, x + 1.5j)
        assert_own_size(backend, polylog(n, x + 1.5j, backend=backend).real, true, PART_BOUND)


@both
@pytest.mark.parametrize("n", [1, 2, 3, 8, 41])
def test_next_to_a_zero_of_a_cosine_series(backend, n):
    function = polylogs.clausen if n % 2 else polylogs.glaisher
    for theta in closing_in_on_zero(lambda t: oracle.on_circle(n, t, False, 20), 0.5, 2.0):
        true = oracle.on_circle(n, theta, is_sine=False)
        assert_own_size(backend, function(n, theta, backend=backend), true, PART_BOUND)


@both
def test_a_complex_step_gives_the_derivative(backend):
    rng = random.Random(1)
    for _ in range(6):
        j, x, step = rng.randint(-6, 6) + 0.25, rng.uniform(-5, 0), 2.0 ** -rng.randint(100, 900)
        z = complex(x, step)
        for function, is_fermi in (fermi_dirac, True), (bose_einstein, False):
            true, _ = oracle.quantum_integral(j - 1, x, is_fermi)
            assert_own_size(backend, function(j, z, backend=backend).imag / step, true)
        true = oracle.certified(lambda: acb(x).polylog(arb(j) - 1).real / x, 90)  # noqa: B023
        assert_own_size(backend, polylog(j, z, backend=backend).imag / step, true)
        # H(-1, 1; z)' = -ln(1 - z)/(1 + z)
        x = x / 6
        true = oracle.certified(lambda: -(-arb(x)).log1p() / (1 + arb(x)), 90)  # noqa: B023
        assert_own_size(backend, hpl((-1, 1), complex(x, step), backend=backend).imag / step, true)
        assert_own_size(backend, -gpl((-1, 1), complex(x, step), backend=backend).imag / step, true)


def test_tiny_parts_beyond_the_range_of_doubles():
    with mpmath.workdps(30):
        y = mpmath.mpf("1e-600")
        for value, expected in [
            (hpl((0, 1), mpmath.mpc(0.5, y)).imag, 2 * mpmath.ln2 * y),
            (hpl((0, 1), mpmath.mpc(0, y)).real, -(y**2) / 4),
            (hpl((0, 0), mpmath.mpc(1, y)).real, -(y**2) / 2),
            (fermi_dirac(1, mpmath.mpc(0, y)).imag, mpmath.ln2 * y),
            (fermi_dirac(-3, y), -y / 8),
        ]:
            assert abs(value / expected - 1) < 4 * mpmath.eps
