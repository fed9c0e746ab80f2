"""Solutions against hpl, gpl and the one-loop integrals, in every region and on several paths."""

from fractions import Fraction
from functools import cache

import mpmath
import numpy as np
import pytest

import polylogs
from polylogs import equations, formulas, oneloop
from tests.equations import systems
from tests.equations.systems import by_word

harmonic, box = cache(systems.harmonic), cache(systems.box)

REAL = [0.3, -0.5, 0.99, 2.5, -3, 1e-20, 1e12, -1e200, 1 + 2**-50]


def exact_hpl(words, x, side):
    with mpmath.workdps(30):
        return np.array([polylogs.hpl(word, mpmath.mpc(x), side=side) for word in words])


def assert_within(values, errors, true):
    with mpmath.workdps(30):
        assert (abs(values - true) <= errors).all()


@pytest.mark.parametrize(("i0", "side"), [(1, "above"), (-1, "below")])
@pytest.mark.parametrize("x", [*REAL, 1 + 1j, -2 - 0.01j, 3 - 1e-30j, -7 + 1e-30j, 3 + 1e-9j])
def test_harmonic_polylogarithms(x, i0, side):
    words, family = harmonic(3)
    values, errors = (by_word(words, own) for own in family.with_errors(x=x, i0=i0))
    true = exact_hpl(words, x, side)
    assert_within(values, errors, true)
    assert errors.max() < 1e-13 * abs(true).max()


def test_the_estimate_is_near_the_error():
    words, family = harmonic(4)
    x = np.random.default_rng(0).uniform(-4, 4, (30, 2)) @ [1, 1j]
    x.imag[::2] = 0
    (values, errors), true = family.with_errors(x=x), family(x=x, tolerance=2**-53)
    fractions = by_word(words, abs(values - true))[1:] / by_word(words, errors)[1:]
    assert 1 / 200 < np.median(fractions) < fractions.max() < 1


@pytest.mark.parametrize("x", [0.99, -3, 1e-20, 2 + 1j])
def test_a_tolerance_is_met_for_each_value(x, monkeypatch):
    words, family = harmonic(3)
    monkeypatch.setattr("polylogs.equations._trip.Trip._exact", lambda *_: pytest.fail("mpmath"))
    values, errors = (by_word(words, own) for own in family.with_errors(x=x, tolerance=2e-16))
    assert_within(values, errors, true := exact_hpl(words, x, "above"))
    assert (errors <= 2e-16 * abs(true)).all()


@pytest.mark.parametrize(("x", "digits"), [("-5/2", 30), ("1e-30", 20)])
def test_more_digits(x, digits):
    words, family = harmonic(2)
    values, errors = (by_word(words, own) for own in family.with_errors(x=x, digits=digits))
    with mpmath.workdps(digits + 10):
        true = np.array([polylogs.hpl(word, x, side="above") for word in words])
        assert (abs(values - true) <= errors).all()
        assert (errors < 10.0**-digits * abs(true)).all()


def test_what_pairs_miss_goes_to_mpmath():
    """The second integral is ln(1 + x) - ln(1 + x + x^2/10^25)."""
    matrix = systems.matrix_of(2, {(1, 0): "Log[1 + x] - Log[1 + x + x^2/10^25]"})
    family = equations.Canonical(matrix, start={"x": 0}, values=[[1, 0], [0, 0]])
    assert family(x=1, tolerance=1e-14)[1, 1] == pytest.approx(-0.5e-25, rel=1e-14, abs=0)


@pytest.mark.parametrize("x", [1, -1, 0])
def test_at_a_singular_point_only_what_diverges_is_nan(x):
    words, family = harmonic(3)
    with pytest.warns(RuntimeWarning, match="some integrals diverge"):
        values = by_word(words, family(x=x))
    true = np.array([polylogs.hpl(word, x, side="above") for word in words])
    assert (np.isnan(values) == ~np.isfinite(true)).all()
    assert values[np.isfinite(true)] == pytest.approx(true[np.isfinite(true)], rel=2e-14, abs=1e-14)


@pytest.mark.parametrize(
    ("via", "side"),
    [
        ([{"x": 1j}, {"x": 4 + 1j}], "above"),
        ([{"x": 1 - 1j}], "below"),
        ([{"x": 1}], "above"),
        ([{"x": 0.5}, {"x": 0.5}, {}, {"x": 7}, {"x": 2.5}], "above"),
    ],
)
def test_corners(via, side):
    words, family = harmonic(3)
    assert_within(
        *(by_word(words, a) for a in family.with_errors(x=2.5, via=via)),
        exact_hpl(words, 2.5, side),
    )


def test_a_loop_about_a_singular_point_reaches_another_sheet():
    family = systems.logarithm("1 - x", {"x": 0})
    loop = [{"x": 1 - 1j}, {"x": 2}, {"x": 1 + 1j}]
    assert family(x=0, via=loop)[1, 1] == pytest.approx(2j * np.pi, rel=1e-15)


@pytest.mark.parametrize("z", [0.2, 1, -3, 5, 0.5 + 2j, 1 + 1j])
def test_generalized_polylogarithms(z):
    """Two of the letters are 1e-7 apart, and the path to 1 + i passes through another."""
    texts = "0", "1/4", "(1/4 + 2^-23)", "(1 + I)/2", "(3/4 + I/2^20)"
    letters = {complex(formulas.parse(text)()): text for text in texts}
    words, family = systems.iterated(
        {a: f"Log[z - {text}]" for a, text in letters.items()}, 2, {"z": 0}
    )
    values, errors = (by_word(words, own) for own in family.with_errors(z=z))
    with mpmath.workdps(25):
        above = (
            mpmath.mpc(z) + mpmath.mpc(0, 1e-40)
            if z != 1 + 1j
            else mpmath.mpc(z) * mpmath.mpc(1, 1e-22)
        )
        true = [polylogs.gpl(word, above) for word in words]
    assert_within(values[1:], errors[1:] + 1e-20, np.array(true[1:]))


@pytest.mark.parametrize("start", [0, "-4/3"])
def test_the_massive_bubble_and_triangle(start):
    s = np.array([-1e6, -5, -1e-3, 1, 3.999, 4, 4.001, 10, 1e6])
    f = systems.massive(start)(s=s)
    bubble = 2 + np.sqrt(1 - 4 / s + 0j) * f[1, 1]
    assert bubble == pytest.approx(oneloop.B0(s, 1, 1), rel=1e-12, abs=1e-12)
    assert f[2, 2] / s == pytest.approx(oneloop.C0(0, 0, s, 1, 1, 1), rel=1e-12)


@pytest.mark.parametrize("start", [0, "-4/3"])
def test_a_threshold_to_many_digits(start):
    with mpmath.workdps(20):
        assert abs(systems.massive(start)(s=Fraction(4))[2, 2] + mpmath.pi**2 / 2) < 1e-19


def test_at_its_start_a_family_has_its_boundary_values():
    assert systems.massive(0)(s=0).tolist() == [[1, 0, 0], [0, 0, 0], [0, 0, 0]]


@pytest.mark.parametrize("via", [[], [{"s": 2}], [{"t": 5j}, {"s": 1 + 1j}]])
def test_the_massless_box_in_every_region(via):
    s, t = np.array([[-3, -1, 2, 5, -0.5, 3, 2, -4], [-0.2, -1, -7, -1, 4, 7, 2, 4]])
    values = box()(s=s, t=t, via=via)[:, 2]
    true = [s * t * oneloop.D0(0, 0, 0, 0, s, t, 0, 0, 0, 0, pole=pole) for pole in (2, 1, 0)]
    assert values == pytest.approx(np.array(true), rel=1e-12, abs=1e-13)


def test_a_coefficient_may_be_any_constant():
    matrix = systems.matrix_of(2, {(1, 0): "Pi + (Log[x] - I Sqrt[3] Log[2 - x])/Log[2]"})
    family = equations.Canonical(matrix, start={"x": 1}, values=[[1, 0], [0, 0]])
    true = (np.log(1.5) - 3**0.5 * 1j * np.log(0.5)) / np.log(2)
    for options in {}, {"tolerance": 2e-16}, {"digits": 20}, {"backend": "python"}:
        assert complex(family(x=1.5, **options)[1, 1]) == pytest.approx(true, rel=2e-15)
