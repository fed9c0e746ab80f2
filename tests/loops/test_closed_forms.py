"""The loop integrals against results that share nothing with either of our two methods."""

import itertools

import mpmath
import numpy as np
import pytest
from flint import acb, ctx
from mpmath import mpf, pi, zeta

from polylogs import loops
from tests.support import C_BACKENDS


def assert_within_bound(value, true, size=1):
    assert abs(value - true) <= 1e-12 * max(abs(true), size)


def by_feynman_parameter(x, y, s, integrand):
    """Arb's integral over t of integrand(t, Delta), on a path that stays where Im Delta < 0."""

    def delta(t):
        return t * x + (1 - t) * y - t * (1 - t) * s

    middle = acb(y - x + s) / (2 * s) if s > x + y else acb(0.5)
    lift = acb(0, 0.01) if s > x + y and (s - x - y) ** 2 > 4 * x * y else acb(0)
    corners = [acb(0), middle / 2 + lift, middle, (1 + middle) / 2 - lift, acb(1)]
    with ctx.workprec(80):
        turned = acb(0, 1)  # so that the cut of the logarithm is out of the way

        def at(t, analytic):
            log = (turned * delta(t)).log(analytic=analytic) - turned.log()
            return integrand(t, delta(t), log)

        return complex(sum(acb.integral(at, a, b) for a, b in itertools.pairwise(corners)))


@pytest.mark.parametrize("backend", ["c", "mpmath"])
@pytest.mark.parametrize("point", [(1, 3, -7), (1, 3, 2**-20), (1, 4, 1), (2, 3, 9), (1, 3, 10)])
def test_one_loop_against_arb(point, backend):
    for function, integrand in [
        (loops.B, lambda t, delta, log: -log),
        (loops.dB_ds, lambda t, delta, log: t * (1 - t) / delta),
        (loops.dB_dx, lambda t, delta, log: -t / delta),
    ]:
        true = by_feynman_parameter(*point, integrand)
        assert function(*point, backend=backend) == pytest.approx(true, rel=1e-12, abs=0)


@pytest.mark.parametrize("s", [-7, 2, 10])
def test_order_epsilon_against_arb(s):
    values = loops.self_energy(1, 2, 3, 4, 5, s)
    squared = by_feynman_parameter(1, 3, s, lambda t, delta, log: log**2 / 2)
    assert_within_bound(values["Bepsxz"], squared + np.pi**2 / 12)
    slope = by_feynman_parameter(1, 3, s, lambda t, delta, log: t * log / delta)
    assert_within_bound(values["VVzxyv0"] - values["Vzxyv"], -slope, 0.1)


def clausen_maximum():
    return mpmath.clsin(2, pi / 3)


def tetrahedron(zeta4, clausen, alternating=0):
    log = mpmath.log(2)
    sum_31 = zeta(4) / 2 + zeta(2) * log**2 / 2 - log**4 / 12 - 2 * mpmath.polylog(4, 0.5).real
    return 6 * zeta(3) - zeta4 * zeta(4) - clausen * clausen_maximum() ** 2 - alternating * sum_31


def broadhurst_kite(s):
    """M(0, 0, 1, 1, 0): Z. Phys. C47 (1990) 115."""
    z = 1 / (1 - mpmath.mpc(s, 1e-60))
    log = mpmath.log(z)
    f = 6 * mpmath.polylog(3, z) - 4 * log * mpmath.polylog(2, z) - log**2 * mpmath.log(1 - z)
    return (f - 6 * zeta(3)) / s


#: The tetrahedra are those of Broadhurst, Eur. Phys. J. C8 (1999) 311.
KNOWN = {
    "I(1, 1, 1)": lambda: 2 * mpmath.sqrt(3) * clausen_maximum() - 7.5,
    "I(0, 0, 1)": lambda: -2.5 - zeta(2),
    "S(0, 0, 0, 1)": lambda: mpf(13) / 8 + 1j * pi / 2,
    "S(1, 1, 1, 1)": lambda: mpf(-35) / 8,
    "S(0, 0, 1, 1)": lambda: mpf(-3) / 8 - 2 * zeta(2),
    "T(1, 1, 1, 1)": lambda: -0.5,
    "T(1, 0, 0, 1)": lambda: 2 * zeta(2) - 0.5,
    "Tbar(0, 0, 0, 1)": lambda: -((1 + 1j * pi) ** 2) / 2,
    "U(0, 0, 0, 0, 1)": lambda: (3 + 1j * pi) ** 2 / 2 + 1,
    "M(0, 0, 0, 0, 0, 2)": lambda: -3 * zeta(3),
    "M(0, 1, 1, 0, 1, 1)": lambda: pi**2 * mpmath.log(2) - 1.5 * zeta(3),
    "M(0, 0, 1, 1, 0, -2)": lambda: broadhurst_kite(-2),
    "M(0, 0, 1, 1, 0, 3)": lambda: broadhurst_kite(3),
    "H(1, 0, 0, 0, 0, 0)": lambda: 6 * zeta(3) + 3 * zeta(4),
    "H(0, 0, 0, 0, 1, 1)": lambda: 6 * zeta(3) - 5 * zeta(4),
    "H(0, 0, 1, 0, 1, 1)": lambda: 6 * zeta(3) - 9 * zeta(4),
    "H(0, 0, 0, 1, 1, 1)": lambda: tetrahedron(mpf(11) / 2, 4),
    "H(0, 0, 1, 1, 0, 1)": lambda: tetrahedron(mpf(15) / 4, 6),
    "H(0, 0, 1, 1, 1, 1)": lambda: tetrahedron(mpf(77) / 12, 6),
    "H(0, 0, 1, 1, 0, 0)": lambda: tetrahedron(mpf(13) / 2, 0, 8),
    "H(0, 1, 1, 1, 0, 1)": lambda: tetrahedron(14, 0, 16),
    "H(1, 1, 1, 1, 1, 1)": lambda: tetrahedron(13, 4, 8),
    "E(1, 0, 0, 0)": lambda: mpf(-133) / 48 - zeta(2) / 2,
    "E(1, 1, 0, 0)": lambda: mpf(-89) / 24 + 8 * zeta(3) / 3,
    "E(1, 1, 1, 1)": lambda: mpf(-1) / 12,
    "F(1, 1, 1, 1)": lambda: mpf(53) / 12,
    "G(0, 1, 1, 1, 1)": lambda: 56 * zeta(3) / 3 - 30,
    "G(1, 0, 0, 0, 0)": lambda: mpf(-7) / 3 - 4 * zeta(2) - 2 * zeta(3) / 3,
}
#: The others take seconds by the differential equations.
QUICK = ["I(1, 1, 1)", "S(1, 1, 1, 1)", "U(0, 0, 0, 0, 1)", "M(0, 0, 1, 1, 0, -2)", "F(1, 1, 1, 1)"]
QUICK += ["T(1, 0, 0, 1)", "H(1, 1, 1, 1, 1, 1)"]


@pytest.mark.parametrize("backend", C_BACKENDS)
def test_known_values(backend):
    for call, true in KNOWN.items():
        value = eval(f"{call[:-1]}, backend=backend)", vars(loops) | {"backend": backend})
        assert abs(value - true()) <= 1e-12 * max(1, abs(true())), call


@pytest.mark.parametrize("call", QUICK)
def test_known_values_to_30_digits(call):
    with mpmath.workdps(30):
        value = eval(f"{call[:-1]}, qq=mpf(1))", vars(loops) | {"mpf": mpf})
    with mpmath.workdps(40):
        assert abs(value - KNOWN[call]()) <= 1e-30 * max(1, abs(value))


def test_g_with_one_mass_has_the_expansion_of_its_gamma_functions():
    def bold_g(eps):
        bubble = mpmath.gamma(eps) * mpmath.gamma(1 - eps) ** 2 / mpmath.gamma(2 - 2 * eps)
        radial = mpmath.gamma(2 - 3 * eps) * mpmath.gamma(3 * eps - 1) / mpmath.gamma(2 - eps)
        return eps**3 * mpmath.exp(3 * mpmath.euler * eps) * bubble**2 * radial * 2 ** (1 - 3 * eps)

    with mpmath.workdps(25):
        series = mpmath.taylor(bold_g, 0, 3, method="quad", radius=0.1)
    values = loops.vacuum(0, 0, 2, 0, 0, 0)
    for order, true in enumerate(reversed(series)):
        assert_within_bound(values[f"GGwuzvy{order}"], true, 2)


@pytest.mark.parametrize("y", [1e-14, 1e-17])
def test_v_of_a_light_line_whose_heavy_loop_vanishes_at_rest(y):
    """B(1, 1; y) is y/6 at qq = 1, and multiplies a derivative of size 1/y."""
    assert_within_bound(loops.V(0, y, 1, 1, 0), np.log(y) / 6 - 5 / 18)
