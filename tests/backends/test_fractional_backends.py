"""Any order and the quantum-gas integrals in `python` and `mpmath`, called without the facade."""

import cmath
import itertools
import math
import random
from fractions import Fraction
from functools import cache

import mpmath
import pytest
from flint import acb, arb, ctx

import polylogs_backends.mpmath
import polylogs_backends.python
from polylogs_backends.python.arithmetic import ball
from tools import oracle

(PYTHON,) = polylogs_backends.python.polylogs_get_backends()
(MPMATH,) = polylogs_backends.mpmath.polylogs_get_backends()
INF, NAN = math.inf, math.nan
SIGNS = {"fermi_dirac": -1, "bose_einstein": 1}
both_backends = pytest.mark.parametrize("backend", [PYTHON, MPMATH], ids=lambda b: b.name)


def true_parts(compute, is_real, bits):
    """Arb reads the cut from below, as we do."""
    at = cache(lambda precision: compute())
    real = oracle.certified(lambda: at(ctx.prec).real, bits)
    return real, arb(0) if is_real else oracle.certified(lambda: at(ctx.prec).imag, bits)


def true_polylog(s, z, bits=80):
    is_real = s.imag == 0 and z.imag == 0 and z.real <= 1
    return true_parts(lambda: acb(z).polylog(acb(s)), is_real, bits)


def true_integral(sign, j, eta, bits=80):
    def compute():
        return sign * (sign * acb(eta).exp()).polylog(acb(j) + 1)

    return true_parts(compute, j.imag == eta.imag == 0 and (sign < 0 or eta.real <= 0), bits)


def nearest(part):
    if abs(part) > arb(2) ** 1024:
        return INF if part > 0 else -INF
    return float(oracle.midpoint(part))


def assert_accurate(kernel, order, argument, truth, backends=(PYTHON, MPMATH)):
    """`mpmath` rounds each part correctly, and `python` keeps its bound in each."""
    for backend in backends:
        value = getattr(backend, f"{kernel}_scalar")(order, argument)
        assert type(value) is type(argument)
        for part, true in zip((value.real, value.imag), truth, strict=False):
            where = backend.name, kernel, order, argument, part, true
            if part != nearest(true):
                assert backend is PYTHON, where
                assert abs(true - part) < PYTHON.accuracy["*"].relative * abs(true), where


def check_polylog(s, z):
    truth = true_polylog(s, z)
    assert_accurate("polylog_fractional_complex", s, complex(z), truth)
    if z.imag == 0:
        assert_accurate("polylog_fractional", s, float(z.real), truth[:1])


def check_integral(name, j, eta):
    truth = true_integral(SIGNS[name], j, eta)
    assert_accurate(f"{name}_complex", float(j), complex(eta), truth)
    if eta.imag == 0:
        assert_accurate(name, float(j), float(eta.real), truth[:1])


def random_order(rng):
    near_integer = rng.randint(-5, 8) + rng.choice([-1, 1]) * 10 ** rng.uniform(-14, -2)
    half_integer = rng.randint(-4, 6) + 0.5
    return rng.choice([rng.uniform(-10, 10), rng.uniform(-100, 100), near_integer, half_integer])


def random_argument(rng):
    sign, turn = rng.choice([-1, 1]), rng.uniform(-math.pi, math.pi)
    return rng.choice(
        [
            rng.uniform(-3, 3),
            sign * 10 ** rng.uniform(-20, 40),
            cmath.rect(rng.uniform(0, 3), turn),
            cmath.rect(10 ** rng.uniform(-20, 40), turn),
            sign + cmath.rect(10 ** rng.uniform(-15, -1), turn),
            complex(rng.uniform(-4, 4), sign * 10 ** rng.uniform(-60, -5)),
        ]
    )


def random_eta(rng):
    x = rng.choice([rng.uniform(-20, 40), rng.choice([-1, 1]) * 10 ** rng.uniform(-14, 2.5)])
    return complex(x, rng.choice([0, 0, rng.uniform(-10, 10), 10 ** rng.uniform(-40, 20)]))


def test_random_polylogs():
    rng = random.Random(1)
    for _ in range(60):
        check_polylog(random_order(rng), random_argument(rng))


@pytest.mark.parametrize(
    ("s", "z"),
    [
        (1 + 1e-15, -2.0),
        (1.5, -0.7),
        (1 + 2**-52, 1.0),
        (2 - 2**-52, 1 + 2**-52),
        (5e-324, -3.0),
        (-1e-300, 0.9 + 2j),
        (-20.5, 1 + 2**-52),  # the singular term is imaginary, and overflows
        (-99.5, -1.0),
        (-3 + 2**-51, -1e30),
        (0.5, -1.7e308),
        (0.5, 1 + 1e-200j),
        (2.5, 1 - 1e-200j),
        (2.5, -3 + 1e-300j),
        (0.5, 1e-100j),
        (0.5, 5e-324),
        (150.5, 1.7),  # the power series, with the cut
        (150.5, 1.7 + 1e-300j),
        (150.5, 1j),
        (300.5, 1e140 - 3e139j),
    ],
)
def test_hard_polylogs(s, z):
    check_polylog(s, z)


@pytest.mark.parametrize("name", SIGNS)
def test_random_integrals(name):
    rng = random.Random(name)
    for _ in range(30):
        check_integral(name, rng.choice([random_order(rng), rng.randint(-6, 9)]), random_eta(rng))


@pytest.mark.parametrize("name", SIGNS)
@pytest.mark.parametrize(
    ("j", "eta"),
    [
        (0.5, 1e5),
        (0.5, -1e-12),
        (0.1, -700),
        (2, -740),
        (1e-17, -1e-30),  # j + 1 would round to 1
        (1e-300, 0),
        (-1, 100 + 1j),
        (-100, 30 - 2j),
        (-3, 1e-100),
        (-2, 2j),
        (-3, 2j),
        (-1, 2j),
        (0, 1e-300j),
        (1.5, 2 + math.pi * 1j),
        (1.5, 2 - 1e300j),
        (400, 500),
    ],
)
def test_hard_integrals(name, j, eta):
    check_integral(name, j, eta)


@both_backends
def test_huge_eta(backend):
    with ctx.workprec(200):
        leading = arb(1e300).sqrt() / arb(1.5).gamma()
    assert backend.fermi_dirac_scalar(-0.5, 1e300) == nearest(leading)
    assert backend.bose_einstein_scalar(-0.5, 1e300) == -nearest(leading)
    assert backend.fermi_dirac_complex_scalar(0.0, 1e300 + 1j) == 1e300 + 1j
    assert backend.fermi_dirac_scalar(0.5, 1e300) == INF
    assert backend.fermi_dirac_scalar(-2.0, 1e300) == 0
    assert backend.fermi_dirac_scalar(0.5, -1e300) == 0
    # The imaginary part is xy, a tie, but for a term in e^-x.
    y = 1 + 2**-52
    assert backend.fermi_dirac_complex_scalar(1.0, complex(3 * 2**20, y)).imag / 2**20 in (
        3 + 2**-51,
        3 + 2**-50,
    )


@both_backends
def test_huge_orders(backend):
    assert backend.polylog_fractional_complex_scalar(2**51 + 0.5, 1e300 - 2j) == 1e300 - 2j
    assert backend.fermi_dirac_scalar(2.0**53, 700.0) == nearest(arb(700).exp())
    for j, eta in itertools.product([7e3, 2.0**53], [1e4, 2.0**53, 1e300]):
        assert backend.fermi_dirac_scalar(j, eta) == INF


@both_backends
@pytest.mark.parametrize("name", SIGNS)
def test_an_overflow_has_the_same_signs_past_the_limit_of_the_order(backend, name):
    method = getattr(backend, f"{name}_complex_scalar")
    for ratio, y in [(0.35, 0), (0.7, 2), (1.5, 0), (1.5, -1), (3, 0), (3, 2.5)]:
        assert method(6100.5, complex(6100 * ratio, y)).real == (
            method(2100.5, complex(2100 * ratio, y)).real
        )


def same(actual, expected):
    return repr(actual) == repr(expected)


@both_backends
def test_special_polylogs(backend):
    for s, z, expected in [
        (0.5, complex(-0.0, -0.0), complex(-0.0, -0.0)),
        (0.5, 1 + 0j, complex(INF, 0)),
        (0.5, complex(NAN, 1), complex(NAN, NAN)),
        (NAN, 2j, complex(NAN, NAN)),
        (-0.5, complex(-INF, 0), 0j),
        (0.5, complex(1, INF), complex(-INF, 0)),
        (1.5, complex(1, INF), complex(-INF, INF)),
        (1.5, complex(INF, 0), complex(-INF, -INF)),
        (1.5, complex(-INF, -0.0), complex(-INF, -0.0)),
    ]:
        assert same(backend.polylog_fractional_complex_scalar(s, z), expected), (s, z)
    assert same(backend.polylog_fractional_scalar(0.5, -0.0), -0.0)
    for zero in (0.0, -0.0):
        assert same(backend.polylog_fractional_complex_scalar(1.5, complex(-2, zero)).imag, zero)
        assert backend.polylog_fractional_complex_scalar(1.5, complex(2, zero)).imag < 0


@both_backends
def test_special_integrals(backend):
    fermi, bose = backend.fermi_dirac_complex_scalar, backend.bose_einstein_complex_scalar
    for method, j, eta, expected in [
        (fermi, 0.5, complex(-INF, 0), 0j),
        (fermi, 0.5, complex(INF, 0), complex(INF, 0)),
        (fermi, 0.5, complex(INF, 4), complex(INF, -INF)),
        (fermi, 0.0, complex(INF, -1), complex(INF, -1)),
        (fermi, -0.5, complex(INF, 1), complex(INF, 0)),
        (fermi, -1.0, complex(INF, 0), 1 + 0j),
        (fermi, -1.5, complex(INF, 0), 0j),
        (fermi, -3.0, 0j, 0j),
        (fermi, 0.5, complex(1, INF), complex(NAN, NAN)),
        (bose, 0.0, complex(INF, 0), complex(-INF, -math.pi)),
        (bose, 0.5, complex(INF, 0), complex(-INF, -INF)),
        (bose, 0.0, 0j, complex(INF, 0)),
        (bose, NAN, 1j, complex(NAN, NAN)),
    ]:
        assert same(method(j, eta), expected), (j, eta)


def test_complex_orders():
    rng = random.Random(2)
    cases = [
        (complex(rng.uniform(-20, 20), rng.uniform(-30, 30)), random_argument(rng))
        for _ in range(30)
    ]
    cases += [(0.5 + 1000j, -1), (2 - 300j, 5), (2 + 1e-30j, 0.9), (2 + 3j, 1), (1 + 0j, 2)]
    for s, z in cases:
        assert_accurate("polylog_complex_order", s, complex(z), true_polylog(s, z), [MPMATH])
    method = MPMATH.polylog_complex_order_scalar
    assert method(1e300 + 1j, 3 + 4j) == 3 + 4j
    assert method(-1 + 1j, complex(INF)) == 0
    assert not cmath.isfinite(method(1j, complex(INF)))
    assert not cmath.isfinite(method(1 + 1j, 1 + 0j))


@pytest.mark.parametrize("name", SIGNS)
def test_integrals_of_complex_order(name):
    rng = random.Random(name)
    cases = [(complex(rng.uniform(-9, 9), rng.uniform(-20, 20)), random_eta(rng)) for _ in range(8)]
    cases += [(0.5 + 1j, 1), (2 - 1j, 3), (0.1 + 1j, 0), (1e-17 + 1e-17j, -1e-30)]
    for j, eta in cases:
        truth = true_integral(SIGNS[name], j, eta, 150)
        assert_accurate(f"{name}_complex_order", j, complex(eta), truth, [MPMATH])
    with mpmath.workdps(40):
        value = getattr(MPMATH, f"{name}_complex_order_precise")(mpmath.mpc(j), mpmath.mpc(eta))
        assert_within_last_bit(value, truth)


def test_special_integrals_of_complex_order():
    fermi, bose = MPMATH.fermi_dirac_complex_order_scalar, MPMATH.bose_einstein_complex_order_scalar
    assert fermi(0.5 + 1j, 1 + 0j) == 1.643295883171678 + 0.5011102904457968j
    assert fermi(1j, complex(-INF)) == fermi(-2 + 1j, complex(INF)) == 0
    for value in fermi(-1 + 1j, complex(INF)), bose(1j, 0j), bose(complex(1, NAN), 1j):
        assert same(value, complex(NAN, NAN))


@cache
def excess(j, y, eta, nudge):
    """F_j(eta + nudge)/y - 1."""
    return oracle.certified(lambda: -(-(arb(eta) + nudge).exp()).polylog(arb(j) + 1) / y - 1, 4)


@both_backends
def test_the_inverse_brackets_the_root(backend):
    rng = random.Random(3)
    cases = [(rng.uniform(-1, 10), 10 ** rng.uniform(-4, 5)) for _ in range(6)]
    cases += [(0.5, 5e-324), (0.0, math.log(2)), (-1 + 1e-6, 1.0), (160.0, 1.0), (20.0, 1e300)]
    for j, y in cases:
        eta = backend.fermi_dirac_inverse_scalar(j, y)
        error = math.ulp(eta) / 2 if backend is MPMATH else 2e-16 * abs(eta)
        assert excess(j, y, eta, -error) < 0 < excess(j, y, eta, error), (j, y)


@both_backends
def test_special_inverses(backend):
    inverse = backend.fermi_dirac_inverse_scalar
    for y, expected in [(0.0, -INF), (INF, INF), (-1.0, NAN), (NAN, NAN)]:
        assert same(inverse(0.5, y), expected)
    assert inverse(0.0, 1e300) == 1e300
    assert inverse(-0.5, 1e300) == inverse(-1 + 2**-53, 2.0) == INF
    assert inverse(2.0**53, 1.0) == 0
    assert inverse(2.0**53, 2.0) == math.log(2)
    with pytest.raises(ValueError, match="above -1"):
        inverse(-1.0, 0.5)


def bose_excess(j, y, eta):
    """G_j(eta)/y - 1."""
    return oracle.certified(lambda: eta.exp().polylog(arb(j) + 1) / y - 1, 200)


def just_under_zeta(j):
    with ctx.workprec(200):
        zeta = (arb(j) + 1).zeta()
    return math.nextafter(nearest(zeta), 0)


@both_backends
def test_the_bose_inverse_brackets_the_root(backend):
    rng = random.Random(5)
    cases = [(rng.uniform(-1, 0), 10 ** rng.uniform(-2, 2)) for _ in range(4)]
    cases += [(rng.uniform(0, 4), rng.uniform(0, 1)) for _ in range(4)]
    cases += [(j, just_under_zeta(j)) for j in (0.1, 0.5, 1.0, 1 - 2**-53, 3.0, 20.0)]
    cases += [(0.5, 5e-324), (-1 + 2**-53, 1e3), (1e-17, 100.0), (-0.5, 1e30)]
    for j, y in cases:
        eta = backend.bose_einstein_inverse_scalar(j, y)
        error = math.ulp(eta) / 2 if backend is MPMATH else 2e-16 * abs(eta)
        with ctx.workprec(200):
            low, high = arb(eta) - error, arb(eta) + error
        assert bose_excess(j, y, low) < 0 < bose_excess(j, y, high), (j, y)


@both_backends
def test_special_bose_inverses(backend):
    inverse = backend.bose_einstein_inverse_scalar
    for j in (1e-300, 1e-9, 0.5, 1.0, 60.0):
        assert math.isnan(inverse(j, 1e301 if j < 1e-99 else just_under_zeta(j) * (1 + 2**-51)))
    for j, y, expected in [
        (0.5, 0.0, -INF),
        (0.5, -1.0, NAN),
        (0.5, INF, NAN),
        (0.0, INF, 0.0),
        (0.0, 744.0, -1e-323),  # ln(1 - e^-y)
        (5e-324, 744.0, -1e-323),
        (-5e-324, 1e308, -0.0),
        (2.0**-1000, 2.0**1000, 0.0),  # zeta is Euler's constant more
        (-0.5, 2.0**530, -math.pi * 2.0**-1060),
        (160.0, 1.0, 0.0),  # the double nearest to zeta
        (2.0**53, 1.0, 0.0),
        (2.0**53, 0.5, -math.log(2)),
        (2.0**53, 1 + 2**-52, NAN),
    ]:
        assert same(inverse(j, y), expected), (j, y)


def assert_within_last_bit(value, truth):
    for part, true in zip((value.real, value.imag), truth, strict=False):
        expected = oracle.midpoint(true)
        sign, mantissa, exponent, _ = part._mpf_
        error = (-1) ** sign * int(mantissa) * Fraction(2) ** exponent - expected
        assert abs(error) <= abs(expected) / 2 ** (mpmath.mp.prec - 1)


@pytest.mark.parametrize("digits", [5, 70])
def test_any_precision(digits):
    number = mpmath.mpmathify
    with mpmath.workdps(digits):
        bits = mpmath.mp.prec + 20
        for kernel, s, z in [
            ("polylog_fractional", 2 + 2**-40, -7.0),
            ("polylog_fractional_complex", -1.5, 3 + 0j),
            ("polylog_complex_order", 0.5 + 14j, 2 - 1j),
        ]:
            value = getattr(MPMATH, f"{kernel}_precise")(number(s), number(z))
            assert type(value) is type(number(z))
            assert_within_last_bit(value, true_polylog(s, z, bits)[: 1 + (type(z) is complex)])
        for (name, sign), j in itertools.product(SIGNS.items(), [0.5, 2.0]):
            value = getattr(MPMATH, f"{name}_precise")(number(j), number(-0.25))
            assert_within_last_bit(value, true_integral(sign, j, -0.25, bits))
            value = getattr(MPMATH, f"{name}_complex_precise")(number(j), number(3 - 8j))
            assert_within_last_bit(value, true_integral(sign, j, 3 - 8j, bits))
        eta = MPMATH.fermi_dirac_inverse_precise(number(0), number(3))
        assert_within_last_bit(eta, [oracle.certified(lambda: arb(3).expm1().log(), bits)])
        for y in (2.0**-70, 3.0, 2.0**70):
            eta = MPMATH.bose_einstein_inverse_precise(number(0), number(y))
            with mpmath.workprec(bits + 80):
                true = mpmath.log1p(-mpmath.exp(-y))
            assert abs(eta / true - 1) <= mpmath.eps


def test_limits_are_refused():
    half = mpmath.mpf(0.5)
    with pytest.raises(ValueError, match="imaginary part of the order"):
        MPMATH.polylog_complex_order_scalar(1 + 1001j, 2j)
    with pytest.raises(ValueError, match="from -100 up"):
        MPMATH.polylog_complex_order_scalar(-101 + 1j, 2j)
    with pytest.raises(ValueError, match="too large for its order"):
        MPMATH.fermi_dirac_precise(mpmath.mpf(1e6), mpmath.mpf(1e6))
    with mpmath.workdps(501), pytest.raises(ValueError, match="500 digits"):
        MPMATH.fermi_dirac_precise(half, half)


def test_balls_hold_the_true_value():
    def point(z, turn):
        edge = acb(z.a, z.b) + z.r * acb(turn).exp_pi_i() * (1 - arb(2) ** -40)
        return edge * arb(2) ** z.exponent

    rng = random.Random(4)
    for _ in range(300):
        bits = rng.choice([12, 30, 90])
        x, y = (
            ball.Ball(
                rng.randint(1 << bits - 2, 1 << bits),
                rng.choice([0, rng.randint(-1 << bits, 1 << bits)]),
                rng.choice([0, 1, 9]),
                rng.choice([-3 * bits, -2, 0, 3]) - bits,
                bits,
            )
            for _ in range(2)
        )
        with ctx.workprec(1000):
            u, v = point(x, rng.uniform(0, 2)), point(y, rng.uniform(0, 2))
            pairs = [(x + y, u + v), (x * y, u * v), (x / y, u / v)]
            pairs += [(getattr(ball, f)(x), getattr(u, f)()) for f in ("exp", "log", "expm1")]
            for result, true in [*pairs, (ball.log1p(x), u.log1p())]:
                error = true / arb(2) ** result.exponent - acb(result.a, result.b)
                assert not abs(error) > result.r
