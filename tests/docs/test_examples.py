"""The programs in examples/."""

import math

import mpmath
import numpy as np
import pytest

import polylogs
from examples import (
    box_from_equation,
    fermi_gas,
    higgs_pair,
    kite,
    kite_from_file,
    muon_g_minus_2,
    pole_mass,
    splitting,
)
from polylogs import oneloop


@pytest.mark.parametrize("backend", ["c", "python", "mpmath"])
def test_kite_agrees_with_tsil(backend):
    tsil = [1.51034657112452, 5.03800310911773, -2.49474112589209 + 2.46693649066202j]
    with polylogs.use_backend(backend):
        # TSIL printed 15 digits.
        np.testing.assert_allclose(kite.kite([-2, 0.5, 3]), tsil, rtol=1e-14)


def test_kite_is_real_below_its_threshold_and_scales_with_the_mass():
    s = np.linspace(-5, 0.9, 11)
    assert abs(kite.kite(s).imag).max() < 1e-13
    np.testing.assert_allclose(4 * kite.kite(4 * s, x=4), kite.kite(s))


@pytest.mark.parametrize(
    "example", [kite, fermi_gas, pole_mass, muon_g_minus_2, higgs_pair, box_from_equation]
)
def test_plot_is_written(example, tmp_path):
    pytest.importorskip("matplotlib")
    example.plot(str(tmp_path / "plot.png"))
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("nf", [0, 4])
def test_splitting_function_has_the_known_moments(nf):
    assert abs(splitting.anomalous_dimension(1, -1, nf)) < 1e-10
    second = splitting.CF * (376 * splitting.CA - 112 * splitting.CF - 64 * nf) / 27
    assert splitting.anomalous_dimension(2, +1, nf) == pytest.approx(second, rel=1e-11)


def test_fermi_gas_has_its_known_limits():
    t = np.geomspace(0.01, 50, 30)
    in_two_dimensions = 1 + t * np.log(-np.expm1(-1 / t))
    np.testing.assert_allclose(fermi_gas.chemical_potential(t, 2), in_two_dimensions, rtol=1e-13)
    sommerfeld = 1 - np.pi**2 / 12 * 1e-6 - np.pi**4 / 80 * 1e-12
    assert fermi_gas.chemical_potential(1e-3) == pytest.approx(sommerfeld, rel=2e-15)


def test_the_kite_of_the_file_is_that_of_the_program(capsys):
    s = np.array([-2, 0.5, 3])
    for name in "kite", "kiteInG":
        values = kite_from_file.BOOK[name](s=s + 1e-30j, x=1)
        np.testing.assert_allclose(values, kite.kite(s), rtol=1e-13)
    kite_from_file.main()
    redone, from_g = map(float, capsys.readouterr().out.split()[-2:])
    assert [redone, from_g] == pytest.approx([np.pi**2 / 3] * 2, rel=1e-13)


@pytest.mark.parametrize(("g", "quartic"), [(1, 0), (0, 1), (1, 1)])
def test_the_pole_mass_depends_on_the_scale_only_at_the_next_order(g, quartic):
    def spreads(factor):
        theory = pole_mass.run_to(np.array([0.5, 2]), 1, g * factor**0.5, quartic * factor)
        return np.ptp(pole_mass.pole_masses(theory), axis=1)

    np.testing.assert_allclose(spreads(0.4) / spreads(0.2), [2, 4, 8], rtol=0.03)


def g_minus_2_function(r, is_pseudoscalar):
    mass = muon_g_minus_2.MUON_MASS * r**0.5
    return 8 * np.pi**2 * muon_g_minus_2.anomaly(mass, is_pseudoscalar)


@pytest.mark.parametrize("is_pseudoscalar", [False, True])
@pytest.mark.parametrize("r", [1e-6, 0.3, 1, 4, 50, 1e6])
def test_g_minus_2_is_the_known_integral(r, is_pseudoscalar):
    def integrand(x):
        return x**2 * (-x if is_pseudoscalar else 2 - x) / (x**2 + (1 - x) * r)

    with mpmath.workdps(25):
        true = float(mpmath.quad(integrand, [0, 1e-3, 0.5, 1 - 1e-3, 1 - 1e-6, 1]))
    assert g_minus_2_function(r, is_pseudoscalar) == pytest.approx(true, rel=1e-10, abs=0)


@pytest.mark.parametrize(
    ("is_pseudoscalar", "light", "constant", "sign"),
    [(False, 1.5, 7 / 6, 1), (True, -0.5, 11 / 6, -1)],
)
def test_g_minus_2_has_its_light_and_heavy_limits(is_pseudoscalar, light, constant, sign):
    found = g_minus_2_function(np.array([0, 1e-24, 1e14]), is_pseudoscalar)
    heavy = sign * (np.log(1e14) - constant) / 1e14
    np.testing.assert_allclose(found, [light, light, heavy], rtol=1e-10)


@pytest.mark.parametrize("cosine", [0, 0.6])
def test_higgs_pair_has_its_heavy_top_limits_and_their_first_corrections(cosine):
    energy, top_mass = 400, 1e4
    s, h = (energy / top_mass) ** 2, (higgs_pair.HIGGS_MASS / top_mass) ** 2
    transverse = (s / 4 - h) * (1 - cosine**2)
    beyond = higgs_pair.form_factors(energy, cosine, top_mass) - [2 / 3, -2 / 3, 0]
    # The next terms are smaller by about s.
    np.testing.assert_allclose(beyond, [7 * s / 180, -7 * h / 30, -11 * transverse / 90], rtol=s)


def test_higgs_triangle_has_its_closed_form_above_the_threshold():
    tau = (2 * higgs_pair.TOP_MASS / 500) ** 2
    beta = (1 - tau) ** 0.5
    f = -((np.log((1 + beta) / (1 - beta)) - 1j * np.pi) ** 2) / 4
    triangle = higgs_pair.form_factors(500, 0.3)[0]
    assert triangle == pytest.approx(tau * (1 + (1 - tau) * f), rel=1e-11)


def test_the_equation_gives_c0_and_d0_on_both_sides_of_the_threshold():
    s, t = np.array([[-30, -1, 0.5, 3.9, 4.1, 10, 200], [-7, -2, -0.25, -1, -4, -3, -150]])
    triangle, box = box_from_equation.triangle_and_box(s, t)
    np.testing.assert_allclose(triangle[0], oneloop.C0(0, 0, s, 1, 1, 1), rtol=1e-12)
    np.testing.assert_allclose(box[0], oneloop.D0(0, 0, 0, 0, s, t, 1, 1, 1, 1), rtol=1e-12)


def test_the_higher_orders_of_the_box_are_those_of_its_taylor_series():
    s, t = 0.5, -0.25

    def term(a, b, eps):
        """From the Feynman parameters."""
        moment = mpmath.mpf(1) * math.factorial(a) * math.factorial(b) * s**a * t**b
        return mpmath.rf(1 + eps, a + b + 1) * moment / math.factorial(2 * (a + b) + 3)

    orders = [(a, n - a) for n in range(16) for a in range(n + 1)]
    true = mpmath.taylor(lambda eps: sum(term(a, b, eps) for a, b in orders), 0, 2)
    _, box = box_from_equation.triangle_and_box(s, t)
    np.testing.assert_allclose(box, np.array(true, float), rtol=1e-11)
