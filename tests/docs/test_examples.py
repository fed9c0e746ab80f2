"""The programs in examples/."""

import numpy as np
import pytest

import polylogs
from examples import fermi_gas, kite, kite_from_file, pole_mass, splitting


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


@pytest.mark.parametrize("example", [kite, fermi_gas, pole_mass])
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
