"""The derivatives of I, against differences of its closed form in Arb."""

import math

import mpmath
import numpy as np
import pytest

from polylogs import loops
from tests.support import assert_same_bits
from tools.sweep import loop_forms
from tools.sweep.loops import BOUND, MASSES

each_name = pytest.mark.parametrize("name", ["dI_dx", "d2I_dx2", "d2I_dxdy", "d3I_dx3"])
HARD = [
    (1, 1, 1),
    (1, 4, 9),
    (1, 1, math.nextafter(4, 0)),
    (2, 2, 0),
    (1, 0, 0),
    (1, 1, 1e-10),
    (1, (1 + 1e-5) ** 2, 1e-10),
    (1, 1e-10, 2e-10),
    # On both sides of where the rules give way to the closed forms.
    (9, 2, 2 - 1e-9),
    (9, 2, 2 + 1e-9),
]


@each_name
def test_hard_masses_in_every_place(name):
    for masses in sorted({(*m[k:], *m[:k]) for m in HARD for k in range(3)}):
        assert loop_forms.error(name, (*masses, 1), ["c"])[0] <= BOUND, masses


@each_name
@pytest.mark.parametrize("kind", MASSES)
def test_random_points_next_to_cancellations(name, kind):
    error, where = loop_forms.worst(loop_forms.Case(name, kind), np.random.default_rng(0), 3, ["c"])
    assert error <= BOUND, where


@pytest.mark.parametrize("name", ["d2I_dx2", "d3I_dx3"])
@pytest.mark.parametrize(("y", "z"), [(1, 0), (1, 0.1), (2, 3)])
def test_a_scale_at_which_the_pole_in_a_light_mass_vanishes(name, y, z):
    qq = math.exp(-loops.B(y, z, 0).real)
    assert loop_forms.error(name, (1e-10, y, z, qq), ["c"])[0] <= BOUND


@each_name
@pytest.mark.parametrize("masses", [(1, 2, 3), (1, 4, 9), (2, 2, 0)])
def test_the_equations_at_each_kind_of_point(name, masses):
    """lambda is not 0; it is; and its slope is too."""
    assert loop_forms.error(name, (*masses, 2), ["python"])[0] <= 2**-51


def test_any_precision():
    with mpmath.workdps(30):
        true = 4 * mpmath.clsin(2, mpmath.pi / 3) / mpmath.sqrt(27)
        assert abs(loops.d2I_dxdy("1", 1, 1) - true) < 1e-29


@each_name
def test_bits_do_not_depend_on_the_neighbours(name):
    function = getattr(loops, name)
    *masses, qq = np.random.default_rng(0).choice([1e-8, 1, 1.001, math.e, 30], (4, 70))
    alone = [function(*point, qq=own) for *point, own in zip(*masses, qq, strict=True)]
    assert_same_bits(function(*masses, qq=qq), np.array(alone))


@each_name
def test_bad_input_is_named(name):
    with pytest.raises(ValueError, match=f"the squared mass z of loops.{name} must be"):
        getattr(loops, name)(1, 2, -3)
    with pytest.raises(TypeError, match="real numbers"):
        getattr(loops, name)(1, 2, 3j)


def test_a_scale_too_close_to_that_is_flagged():
    with pytest.warns(RuntimeWarning, match="too far apart"):
        assert np.isnan(loops.d2I_dx2(1e-30, 1 - 2**-45, 1 + 2**-45))
    assert loop_forms.error("d2I_dx2", (1e-30, 1, 1, 1), ["c"])[0] <= BOUND


def test_the_ends_of_the_range():
    assert loops.d2I_dx2(1e-300, 1e300, 0, qq=1e300) == pytest.approx(1e300, rel=BOUND)
    assert loops.d2I_dxdy(5e-324, 1, 0) == pytest.approx(-math.log(5e-324), rel=BOUND)
