"""multiple_polylog in `python` and `mpmath`: right for the arguments as given."""

import cmath
import math
import random
import signal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from flint import acb, arb, ctx

from polylogs import gpl, hpl, multiple_polylog
from polylogs_backends.python.rounding import ROUNDING_ERROR
from tests.support import assert_same_bits
from tools import oracle

INF, NAN = math.inf, math.nan
both = pytest.mark.parametrize("backend", ["python", "mpmath"])


def assert_each_part(backend, value, true):
    for part, true_part in (value.real, true.real), (value.imag, true.imag):
        exact = oracle.midpoint(true_part)
        if part != float(exact):
            assert backend == "python", (value, true)
            assert abs(Fraction(part) - exact) <= ROUNDING_ERROR * abs(exact), (value, true)


@both
@pytest.mark.parametrize(
    ("m", "x", "side", "expected"),
    [
        ((1, 1), (3 + 1j, 3 - 1j), None, 11.608560220975436215 + 2.0668955102371994479j),
        ((1, 1), (1 + 3j, 1 - 3j), "above", -2.3549686357002155973 - 3.9768821909895017410j),
        ((1, 1), (0.999999999, 0.999999998), None, 213.29012767384950555),
        ((2, 1), (0.5, 1e-310), None, 8.2240526465e-312),
    ],
)
def test_reported_inputs(backend, m, x, side, expected):
    assert multiple_polylog(m, x, side=side, backend=backend) == expected


def real_product(rng):
    z = complex(rng.uniform(-4, 4), rng.uniform(-4, 4))
    return z, z.conjugate() * 2.0 ** rng.randint(-1, 3)


def product_that_rounds_to_real(rng):
    z = complex(rng.uniform(-4, 4), rng.uniform(-4, 4))
    return z, rng.uniform(1, 9) / z


def product_next_to_one(rng):
    x = rng.choice([rng.uniform(-4, 4), 1 + rng.choice([-1, 1]) * 10 ** rng.uniform(-15, -3)])
    return complex(x), complex((1 + rng.randint(-3, 3) * 2**-52) / x)


def far_apart(rng):
    return tuple(cmath.rect(10 ** rng.uniform(-30, 200), rng.uniform(-3, 3)) for _ in range(2))


@both
@pytest.mark.parametrize(
    "draw", [real_product, product_that_rounds_to_real, product_next_to_one, far_apart]
)
def test_stuffle_product(backend, draw):
    """Li_a(x) Li_b(y) = Li_ab(x, y) + Li_ba(y, x) + Li_(a+b)(xy), each from below, as in Arb."""
    rng = random.Random(draw.__name__)
    for _ in range(10):
        (x, y), a, b = draw(rng), rng.randint(1, 3), rng.randint(1, 3)
        terms = [
            multiple_polylog(m, z, backend=backend) for m, z in [((a, b), (x, y)), ((b, a), (y, x))]
        ]
        with ctx.workprec(2400):
            product = acb(x) * acb(y)
        with ctx.workprec(400):
            true = acb(x).polylog(a) * acb(y).polylog(b) - product.polylog(a + b)
            error = abs(true - terms[0] - terms[1])
        assert error <= ROUNDING_ERROR * sum(map(abs, terms)), (a, b, x, y)


@both
def test_small_values_and_small_parts_against_the_nested_sum(backend):
    rng = random.Random(0)
    for _ in range(15):
        m = [rng.randint(1, 3) for _ in range(rng.randint(1, 4))]
        sizes = [rng.choice([0.5, 10 ** rng.uniform(-70, -1)]) for _ in m]
        x = [
            size / previous * complex(rng.uniform(-1, 1), rng.choice([0, 0.3, 1e-25]))
            for size, previous in zip(sizes, [1, *sizes], strict=False)
        ]
        value = multiple_polylog(m, x, backend=backend)
        assert_each_part(backend, value, oracle.nested_sum(m, x, 170))


@both
@pytest.mark.parametrize(
    "x", [(2, 3, 1), (3, 1, 1), (3, 1 + 1j, 1 - 1j), (1 + 2j, 1 + 1j, -1 - 3j), (-2, -3, 0.5)]
)
def test_products_on_the_cut_are_the_limit_from_either_side(backend, x):
    for side, turn in (None, -1), ("below", -1), ("above", 1):
        with mpmath.workdps(40):
            beside = mpmath.mpc(x[0]) * mpmath.mpc(1, turn * 2.0**-80)
            limit = complex(multiple_polylog((1, 2, 1), (beside, *x[1:])))
        value = multiple_polylog((1, 2, 1), list(map(complex, x)), side=side, backend=backend)
        assert abs(value - limit) <= ROUNDING_ERROR * abs(limit)


@both
def test_special_values(backend):
    for m, x, expected in [
        ((1, 1), (1, 0), 0j),
        ((2, 1), (0, 1e300), 0j),
        ((1, 2), (1, 0.5), complex(INF, NAN)),
        ((1, 1, 1), (1, 1, 1), complex(INF, NAN)),
        ((2,), (-INF,), complex(-INF, NAN)),
        ((2, 1), (INF, 0), complex(NAN, NAN)),
        ((2, 1), (0.5, INF), complex(NAN, NAN)),
        ((1, 1), (1, NAN), complex(NAN, NAN)),
    ]:
        assert_same_bits(multiple_polylog(m, list(map(complex, x)), backend=backend), expected)
        assert_same_bits(multiple_polylog(m, x, backend=backend), expected.real)


def closed_forms(weight):
    """Multiple zeta values of a weight that four divides."""
    sine_term = arb.pi() ** weight / math.factorial(weight + 1)
    yield (2,) * (weight // 2), sine_term
    yield (3, 1) * (weight // 4), 2 * sine_term / (weight + 2)
    yield (2,) + (1,) * (weight - 2), arb(weight).zeta()
    products = sum(arb(k).zeta() * arb(weight - k).zeta() for k in range(2, weight - 1))
    euler = ((weight - 1) * arb(weight).zeta() - products) / 2
    yield (weight - 1, 1), euler
    yield (3,) + (1,) * (weight - 3), euler  # by duality


@pytest.mark.parametrize("weight", [16, 24, 32])
def test_multiple_zeta_values_of_high_weight(weight):
    with ctx.workprec(300), mpmath.workdps(50):
        for m, true in closed_forms(weight):
            assert multiple_polylog(m, [1] * len(m)) == oracle.nearest_double(true)
            value = multiple_polylog(m, ["1"] * len(m))
            assert abs(value / mpmath.mpf(true.str(70, radius=False)) - 1) <= mpmath.eps


def test_duality_of_random_words_of_high_weight():
    rng = random.Random(1)
    for weight in (13, 21, 32):
        word = (0, *rng.choices((0, 1), k=weight - 2), 1)
        assert hpl(word, 1) == hpl([1 - letter for letter in word[::-1]], 1) > 0


def test_weight_32_against_the_nested_sum():
    for m, x in [((3, 1) * 8, (0.6, -1) * 8), ((16,) + (1,) * 16, [1e-3j] + [0.9 + 0.1j] * 16)]:
        assert_each_part("mpmath", multiple_polylog(m, x), oracle.nested_sum(m, x))


@pytest.mark.parametrize("a", [1e-100j, 0.25 + 1e-9j, 1 + 2**-52, -1e9])
def test_weight_32_of_a_repeated_letter(a):
    with ctx.workprec(800):
        true = (1 - 1 / acb(a)).log() ** 32 / math.factorial(32)
    assert_each_part("mpmath", gpl([a] * 32, 1), true)


def test_limits_come_before_any_work():
    one = mpmath.mpf(1)
    with mpmath.workdps(10**5), pytest.raises(ValueError, match=r"100000 digits .* 1000 digits"):
        multiple_polylog((2, 1), (one, one))
    with mpmath.workdps(126), pytest.raises(ValueError, match="125 digits for a word of weight 32"):
        multiple_polylog((32,), (one,))
    with pytest.raises(ValueError, match="exact product is past the limit"):
        multiple_polylog((1,) * 3, [mpmath.mpf("1e-9000")] * 3)
    with pytest.raises(ValueError, match="limit of 32"):
        multiple_polylog((33,), (one,))


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer")
def test_ctrl_c_stops_one_long_evaluation():
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
        with pytest.raises(KeyboardInterrupt):
            multiple_polylog((1,) * 32, [1e-300 + 3e300j, 7e-301 + 1e-300j] * 16, backend="mpmath")
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    assert multiple_polylog((1,), (0.5,), backend="mpmath") == math.log(2)


@pytest.mark.parametrize("step", [1e-20, 1e-30, 1e-200])
@pytest.mark.parametrize(
    ("m", "x", "place"),
    [((1, 3), (-0.9, -0.96), 0), ((1, 1), (0.48, 1), 1), ((2, 1), (0.7, 0.9), 1)],
)
def test_a_complex_step_gives_the_derivative_of_the_series(m, x, place, step):
    i, j = np.tril_indices(500, -1)
    i, j = i + 1.0, j + 1.0
    terms = x[0] ** i / i ** m[0] * x[1] ** j / j ** m[1] * (i, j)[place] / x[place]
    stepped = [complex(own, step * (k == place)) for k, own in enumerate(x)]
    slope = multiple_polylog(m, stepped, backend="c").imag / step
    assert slope == pytest.approx(math.fsum(terms), rel=1e-13)
