"""Real and complex orders, and the Fermi-Dirac and Bose-Einstein integrals."""

import math
from fractions import Fraction
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest

import polylogs
from polylogs import bose_einstein, bose_einstein_inverse, fermi_dirac, fermi_dirac_inverse, polylog
from tests.support import C_BACKENDS, assert_same_bits, mixed_complex, mixed_reals
from tools import oracle
from tools.sweep import direct

INF, NAN = math.inf, math.nan
every_backend = pytest.mark.parametrize("backend", ["c", "python", "mpmath"])


def true_polylog(s, z):
    return complex(*map(float, oracle.complex_polylog(s, z, 60)))


@pytest.mark.parametrize("case", direct.FRACTIONAL_CASES, ids=str)
def test_c_keeps_its_promise_on_random_arguments(case):
    error, call = direct.worst(case, np.random.default_rng(7), 12, C_BACKENDS)
    assert error <= case.bound, call


@every_backend
def test_inputs_that_broke_other_libraries(backend):
    next_to_one = polylog(1 + 1e-15, -2, backend=backend)
    assert next_to_one == pytest.approx(-1.0986122886681101263, rel=1e-15)
    for value in (polylog(1.5, -0.7, backend=backend), polylog(1.5, -0.7 + 0j, backend=backend)):
        assert value.real == pytest.approx(-0.57262094733626142292, rel=1e-15)
        assert value.imag == 0


@pytest.mark.parametrize("s", [-99.5, -30.5, -12.01, -11.99, -0.76, -0.74, 96.6, 151.7, 152.3])
def test_orders_where_the_method_changes(s):
    for z in (0.01j, -0.3 + 0.2j, 0.3, 0.9 + 0.1j, -2 - 3j, 40, 1e9j, -1e30 + 1e30j, 1e60):
        assert polylog(s, complex(z)) == pytest.approx(true_polylog(s, z), rel=1e-13, abs=0)


def test_both_sides_of_every_column_boundary():
    for j in (-0.5, 2.5):
        eta = [math.nextafter(edge, side) for edge in range(-3, 66) for side in (-INF, INF)]
        true = [float(oracle.quantum_integral(j, at, True, 60)[0]) for at in eta]
        np.testing.assert_allclose(fermi_dirac(j, eta), true, rtol=2e-15)


@pytest.mark.parametrize("s", [-100, -12.5, -2.5, -1, -0.5, 5e-324, 0.5, 1, 50.5, 1000.5, 2.0**53])
@pytest.mark.parametrize("function", [polylog, fermi_dirac, bose_einstein])
def test_a_number_never_gives_nan(function, s):
    sizes = [0, 5e-324, 1e-160, 0.5, 1 - 2**-53, 1, 1 + 2**-52, 100, 1e160, 1.797e308]
    parts = [sign * size for size in sizes for sign in (1, -1)]
    assert not np.isnan(
        function(s, [complex(x, y) for x in [*parts, INF, -INF] for y in parts])
    ).any()


def test_a_float_that_is_an_integer_takes_the_integer_path():
    for z in (mixed_reals(300), mixed_complex(300)):
        values = polylog([[2.0], [2.5], [-3.0], [NAN]], z)
        assert_same_bits(values[:3], [polylog(2, z), polylog(2.5, z), polylog(-3, z)])
        assert np.isnan(values[3]).all()
    assert polylog(3.0, 85.17) == polylog(np.float32(3), 85.17) == polylogs.li3(85.17)


@pytest.mark.parametrize(
    "function", [polylog, fermi_dirac, bose_einstein, fermi_dirac_inverse, bose_einstein_inverse]
)
def test_array_of_differing_orders(function):
    orders, x = np.linspace(-0.9, 9, 1500).round(1), np.linspace(0.1, 3, 1500)
    expected = [function(s, at) for s, at in zip(orders.tolist(), x.tolist(), strict=True)]
    assert_same_bits(function(orders, x, workers=2), expected)


@every_backend
@pytest.mark.parametrize(("function", "x"), [(polylog, 3.0), (bose_einstein, 0.5)])
def test_sides_of_the_cut(function, x, backend):
    above, below = (function(1.5, x, side=side, backend=backend) for side in ("above", "below"))
    assert above == pytest.approx(function(1.5, x + 1e-200j), rel=1e-13)
    assert above.imag > 0
    assert below == above.conjugate() == function(1.5, x + 0j, backend=backend)
    assert fermi_dirac(1.5, x, side="above", backend=backend).imag == 0


class TestComplexOrder:
    def test_goes_to_mpmath_by_itself(self):
        true = true_polylog(0.5 + 3j, -0.3)
        assert polylog(0.5 + 3j, -0.3) == pytest.approx(true, rel=3e-16)
        with polylogs.use_backend("python"):
            assert polylog([0.5 + 3j], -0.3) == pytest.approx([true], rel=3e-16)

    @pytest.mark.parametrize("backend", ["c", "python"])
    def test_is_refused_by_a_named_backend_that_lacks_it(self, backend):
        with pytest.raises(NotImplementedError, match=r"polylog_complex_order.*have it: mpmath"):
            polylog(0.5 + 3j, -0.3, backend=backend)

    def test_with_no_imaginary_part_is_a_real_one(self):
        values = polylog([2 + 0j, 1.5 + 0j], 3, backend="c")
        assert_same_bits(values, polylog([2, 1.5], 3 + 0j))

    def test_side(self):
        above = polylog(1.5 + 1j, 3, side="above")
        assert above == pytest.approx(true_polylog(1.5 + 1j, 3 + 1e-100j), rel=3e-16)
        assert complex(polylog("1.5+1i", 3, side="above")) == pytest.approx(above, rel=3e-16)


def test_any_precision():
    with mpmath.workdps(40):
        half, third = mpmath.mpf(1) / 2, mpmath.mpf(1) / 3
        by_series = mpmath.nsum(lambda k: half**k / k**third, [1, mpmath.inf])
        assert abs(polylog(Fraction(1, 3), "1/2") - by_series) < 1e-38
        values = polylog(["2", "2.5", "2+1i"], 1)
        assert (
            max(abs(a - mpmath.zeta(s)) for a, s in zip(values, (2, 2.5, 2 + 1j), strict=True))
            < 1e-38
        )
        assert abs(fermi_dirac("1/3", 0) - mpmath.altzeta(1 + third)) < 1e-38
        assert (
            abs(bose_einstein(0, "-1e-30") + mpmath.log(-mpmath.expm1(mpmath.mpf("-1e-30"))))
            < 1e-37
        )
        assert abs(fermi_dirac_inverse(0, "1") - mpmath.log(mpmath.e - 1)) < 1e-38


@every_backend
def test_integrals_work_from_eta_itself(backend):
    assert fermi_dirac(1, 1e5, backend=backend) == pytest.approx(5e9 + math.pi**2 / 6, rel=2e-15)
    assert bose_einstein(0, -1e-12, backend=backend) == pytest.approx(
        -math.log(-math.expm1(-1e-12)), rel=2e-15
    )
    assert fermi_dirac(-1, [-INF, 0, INF], backend=backend) == pytest.approx([0, 0.5, 1], rel=1e-13)
    assert fermi_dirac(2, 1e300, backend=backend) == INF
    assert fermi_dirac(INF, 3, backend=backend) == pytest.approx(math.exp(3), rel=2e-15)


@pytest.mark.parametrize("j", [-1 + 2**-53, -0.99, -0.5, 0, 0.5, 3, 10, 151, 1200])
def test_inverse_undoes_the_integral(j):
    random = np.random.default_rng(0)
    y = np.concatenate([10 ** random.uniform(-300, 308, 500), 10 ** random.uniform(-2, 2, 500)])
    eta = fermi_dirac_inverse(j, y)
    beyond = np.isinf(eta)
    assert (y[beyond] > fermi_dirac(j, 1.79e308)).all()
    eta, y = eta[~beyond], y[~beyond]
    # Both functions' promises: that of the inverse is in eta, or in F over its slope.
    allowed = 2e-15 + 4e-15 * np.maximum(1, abs(eta) * (fermi_dirac(j - 1, eta) / y))
    assert (abs(fermi_dirac(j, eta) / y - 1) <= allowed).all()


BOSE_ORDERS = [
    -1 + 2**-53,
    -0.7,
    -0.5,
    -1e-9,
    -5e-324,
    0,
    1e-200,
    1e-17,
    0.01,
    0.5,
    0.51,
    1,
    1.2,
    30,
    2.0**53,
]


@pytest.mark.parametrize("j", BOSE_ORDERS)
def test_bose_inverse_undoes_the_integral(j):
    random = np.random.default_rng(0)
    top = min(bose_einstein(j, 0), 1e308)
    y = np.concatenate(
        [
            10 ** random.uniform(-307, math.log10(top), 500),
            random.uniform(0, min(top, 800), 500),
            random.uniform(0, min(top, 3), 500),
            top * (1 - 10 ** random.uniform(-16, 0, 500)),
        ]
    )
    eta = bose_einstein_inverse(j, y)
    assert (eta <= 0).all()
    # The root lies within 4e-15 of eta, or else F is within both functions' promises of y.
    margin = 4e-15 * abs(eta) + 5e-324
    assert (bose_einstein(j, eta - margin) <= y * (1 + 6e-15)).all()
    assert (bose_einstein(j, np.minimum(eta + margin, 0)) >= y * (1 - 6e-15)).all()


@every_backend
def test_bose_inverse_at_the_ends_of_its_range(backend):
    def inverse(j, y):
        return bose_einstein_inverse(j, y, backend=backend)

    for j in (1e-9, 0.1, 0.5, 1, 1.5, 3, 60):
        zeta = bose_einstein(j, 0, backend=backend)
        under, at, over = inverse(j, [math.nextafter(zeta, 0), zeta, math.nextafter(zeta, INF)])
        assert -1e-15 < under <= 0
        assert at == 0
        assert math.isnan(over)
    np.testing.assert_equal(inverse(0.5, [0, -1, INF, NAN]), [-INF, NAN, NAN, NAN])
    assert inverse([-0.5, 0], INF).tolist() == [0, 0]
    assert inverse(0.5, 5e-324) == pytest.approx(-1074 * math.log(2), rel=4e-15)
    assert inverse(-0.5, 1e150) == pytest.approx(-math.pi * 1e-300, rel=8e-15, abs=0)
    assert inverse(0, 3) == pytest.approx(math.log1p(-math.exp(-3)), rel=4e-15)


def test_plugin_gets_only_the_orders_of_its_method(register):
    def recorded(s, x):
        seen.append((s.dtype.name, s.tolist()))
        return s * x

    seen = []
    register(SimpleNamespace(name="mine", polylog=recorded, polylog_fractional=recorded))
    assert polylog([1, 1.5, 2], 2, backend="mine").tolist() == [2, 3, 4]
    assert seen == [("int64", [1, 2]), ("float64", [1.5])]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (
            lambda: polylog(-100.5, 0.5),
            ValueError,
            "order of polylog must be from -100 .* not -100.5",
        ),
        (lambda: polylog(-200 + 1j, 0.5), ValueError, "must be from -100"),
        (lambda: fermi_dirac(-101, 0.5), ValueError, "order of fermi_dirac must be from -100"),
        (lambda: fermi_dirac_inverse(1j, 0.5), TypeError, "must be real, not complex"),
        (lambda: fermi_dirac(None, 0.5), TypeError, "must be a number, not the NoneType None"),
        (lambda: fermi_dirac_inverse(-1, 0.5), ValueError, "must be above -1"),
        (lambda: bose_einstein_inverse(-1, 0.5), ValueError, "must be above -1"),
        (lambda: fermi_dirac_inverse(0.5, 1j), TypeError, "takes real numbers"),
        (lambda: bose_einstein(0.5, 1, side="up"), ValueError, "side must be"),
        (lambda: polylog(0.5, 0.5, backend="c-rational"), NotImplementedError, "have it: c, "),
    ],
)
def test_bad_call(call, error, message):
    with pytest.raises(error, match=message):
        call()
