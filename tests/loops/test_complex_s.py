"""B, Beps and the derivatives of B, in the whole plane of s."""

import math
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest

from polylogs import loops
from tests.support import assert_same_bits
from tools.sweep import loop_forms
from tools.sweep.loops import BOUND, MASSES

NAMES = ["B", "Beps", "dB_ds", "dB_dx"]
each_function = pytest.mark.parametrize("function", [getattr(loops, name) for name in NAMES])
#: Each region of the masses 1 and 4, and the points between them.
ON_AXIS = np.array([-50, -1e-9, 0, 0.5, 1, 3, 5, 8.9, 9.1, 1e6])


def by_definition(name, x, y, s, qq):
    """The integral over the Feynman parameter."""

    def integrand(a):
        delta = (1 - a) * x + a * y - a * (1 - a) * s
        if name == "Beps":
            return mpmath.log(delta / qq) ** 2 / 2 + mpmath.pi**2 / 12
        return -mpmath.log(delta / qq) if name == "B" else (1 - a) / delta * weight(a)

    def weight(a):
        return a if name == "dB_ds" else -1

    return mpmath.quad(integrand, [0, 0.25, 0.5, 0.75, 1])


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    "point", [(1, 3, 10 + 4j), (3, 1, 10 - 4j), (2, 2.1, 0.01j), (5, 0, -3 + 1j), (1, 4, 1 - 1j)]
)
def test_both_methods_give_the_definition(name, point):
    with mpmath.workdps(20):
        true = complex(by_definition(name, *point, 2))
    for backend in "c", "python":
        value = getattr(loops, name)(*point, qq=2, backend=backend)
        assert value == pytest.approx(true, rel=BOUND, abs=0)


def test_any_precision():
    with mpmath.workdps(30):
        s = mpmath.mpc(3, -2)
        assert abs(loops.Beps(1, 2, s) - by_definition("Beps", 1, 2, s, 1)) < 1e-28


@pytest.mark.parametrize("name", ["B", "dB_ds", "dB_dx"])
@pytest.mark.parametrize("kind", MASSES)
def test_random_points_next_to_cancellations(name, kind):
    error, where = loop_forms.worst(
        loop_forms.Case(name, kind), np.random.default_rng(0), 15, ["c"]
    )
    assert error <= BOUND, where


@each_function
@pytest.mark.parametrize("zero", [0.0, -0.0])
def test_the_axis_has_the_bits_of_a_real_s(function, zero):
    s = np.array([complex(real, zero) for real in (*ON_AXIS, 9)])
    assert_same_bits(function(1, 4, s), function(1, 4, s.real))


@each_function
@pytest.mark.parametrize("height", [5e-324, 1e-300, 1e-100, 1e-30])
def test_a_tiny_imaginary_part_picks_the_side(function, height):
    above = function(1, 4, ON_AXIS + 1j * height)
    assert above == pytest.approx(function(1, 4, ON_AXIS), rel=BOUND, abs=BOUND / 4)
    assert (function(1, 4, ON_AXIS - 1j * height) == above.conj()).all()


@each_function
def test_bits_do_not_depend_on_the_neighbours(function):
    random = np.random.default_rng(0)
    x, y = random.choice([1e-8, 1, 1.01, 4], (2, 70))
    s = random.choice(ON_AXIS, 70) + random.choice([0, 0, 1e-20j, -3j], 70)
    alone = [function(*point) for point in zip(x, y, s, strict=True)]
    assert_same_bits(function(x, y, s), np.array(alone))


@each_function
@pytest.mark.parametrize("exponent", [-1000, 1000])
def test_the_ends_of_the_range(function, exponent):
    unit, dimension = 2.0**exponent, -function.__name__.startswith("d")
    value = function(unit, 3 * unit, (10 - 1j) * unit, qq=2 * unit) / unit**dimension
    assert value == pytest.approx(function(1, 3, 10 - 1j, qq=2), rel=BOUND)


def test_beside_a_threshold_nothing_diverges():
    # dB/ds tends to pi (x y)^(1/4)/(sqrt x + sqrt y)^2/sqrt(threshold - s).
    true = np.pi * 2**0.5 / 9 / np.sqrt(-1e-100j)
    assert loops.dB_ds(1, 4, 9 + 1e-100j) == pytest.approx(true, rel=BOUND)
    assert loops.B(1, 4, 9 + 1e-300j) == pytest.approx(loops.B(1, 4, 9), rel=BOUND)
    with pytest.warns(RuntimeWarning, match="too far apart"):
        assert np.isnan(loops.dB_ds(1, 4, 9 + 1e-300j))
    with pytest.raises(ValueError, match="limit of 1e100"):
        loops.dB_ds(1, 4, 9 + 1e-300j, backend="python")


@pytest.mark.parametrize("backend", ["c", "python"])
def test_infinity_and_nan(backend):
    assert loops.dB_dx(0, 1, 2 - 1j, backend=backend) == math.inf
    values = loops.B(1, 2, [complex(1, math.nan), 1j], backend=backend)
    assert np.isnan(values).tolist() == [True, False]


def test_single_precision_stays_so():
    assert loops.Beps(1, 2, np.ones(2, np.complex64)).dtype == np.complex64


def test_a_plugin_for_a_real_s_needs_no_more(register):
    name = register(SimpleNamespace(name="real-only", loop_b=lambda x, y, s, qq: s + 0j))
    assert loops.B(1, 2, [3, 4], backend=name).tolist() == [3, 4]
    with pytest.raises(NotImplementedError, match="has no loop_b_complex; these backends have it"):
        loops.B(1, 2, 3j, backend=name)


def test_the_terms_of_order_epsilon_are_those_of_a_self_energy():
    values = loops.self_energy(1, 2, 3, 4, 5, 10, qq=2)
    assert values["Aepsy"] == loops.Aeps(2, qq=2)
    assert values["Bepsxz"] == loops.Beps(1, 3, 10, qq=2)


def test_aeps_is_a_coefficient_of_the_gamma_function():
    def times_epsilon(epsilon):
        factor = (mpmath.exp(mpmath.euler) * 2 / 3) ** epsilon
        return 3 * factor * mpmath.gamma(1 + epsilon) / (epsilon - 1)

    true = float(mpmath.taylor(times_epsilon, 0, 2)[2])
    assert loops.Aeps(3, qq=2) == pytest.approx(true, rel=BOUND)
