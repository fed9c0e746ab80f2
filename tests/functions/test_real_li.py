"""The real parts of the fixed orders: boundaries, identities, and agreement between backends."""

import math

import numpy as np
import pytest
from flint import arb

import polylogs
from tests.support import (
    C_BACKENDS,
    assert_same_bits,
    backends_with,
    mixed_reals,
    real_truth,
    tolerance,
)
from tools import oracle
from tools.reference.points import neighbours
from tools.tables import real_li

ZETA2, ZETA3 = math.pi**2 / 6, float(arb(3).zeta())
LI3_BACKENDS = backends_with("li3")


def assert_within_one_ulp(order, x):
    x = np.array(x)
    truth = real_truth(order, x.tolist())
    for backend in C_BACKENDS:
        errors = truth.ulp_errors(getattr(polylogs, f"li{order}")(x, backend=backend))
        assert errors.max() <= 1, (backend, x[errors.argmax()])


@pytest.mark.parametrize("order", real_li.LOW_ORDERS)
class TestOneUlp:
    def test_both_sides_of_every_row_boundary(self, order):
        edges = {span.centre + side * span.radius for span in real_li.spans() for side in (-1, 1)}
        assert_within_one_ulp(order, [x for edge in edges for x in neighbours(edge, 1) if x])

    def test_doubles_next_to_the_zero(self, order):
        assert_within_one_ulp(order, neighbours(float(oracle.real_zero(order)), 200))

    def test_doubles_next_to_one(self, order):
        assert_within_one_ulp(order, neighbours(1.0, 100))

    def test_random_arguments(self, order):
        x = mixed_reals(2000, seed=order)
        assert_within_one_ulp(order, x[np.isfinite(x) & (x != 0)])

    @pytest.mark.parametrize("backend", C_BACKENDS)
    def test_tiny_arguments_come_back_unchanged(self, order, backend):
        tiny = np.concatenate([np.arange(300) * 5e-324, np.geomspace(1e-320, 1e-17, 3000)])
        x = np.concatenate([tiny, -tiny])
        assert_same_bits(getattr(polylogs, f"li{order}")(x, backend=backend), x)


@pytest.mark.parametrize("order", [*real_li.ORDERS[len(real_li.LOW_ORDERS) :], 9])
def test_high_orders_on_both_sides_of_each_method(order):
    edges = [1 + sign * 2.0**k for sign in (1, -1) for k in (-16, 0.1, 11)]
    x = [a for edge in (*edges, 1.0, float(oracle.real_zero(order))) for a in neighbours(edge, 2)]
    x += (a for a in mixed_reals(200, seed=order).tolist() if math.isfinite(a) and a)
    true = np.array([oracle.nearest_double(oracle.real_polylog(order, a, 64)) for a in x])
    modulus = np.hypot(true, np.pi * np.log(np.maximum(x, 1)) ** (order - 1) / math.gamma(order))
    for backend in C_BACKENDS:
        values = polylogs.polylog(order, x, backend=backend)
        assert (abs(values - true) <= tolerance(backend, "polylog", modulus)).all(), backend


@pytest.mark.parametrize("backend", LI3_BACKENDS)
def test_li3_closed_forms(backend):
    ln2, pi, zeta3 = arb(2).log(), arb.pi(), arb(3).zeta()
    forms = {
        1.0: zeta3,
        -1.0: -3 * zeta3 / 4,
        0.5: (21 * zeta3 + 4 * ln2**3 - 2 * pi**2 * ln2) / 24,
        2.0: 7 * zeta3 / 8 + pi**2 * ln2 / 4,
    }
    for x, form in forms.items():
        value = polylogs.li3(x, backend=backend)
        assert abs(value - float(form.mid())) <= tolerance(backend, "li3", value) + form.rad()


@pytest.mark.parametrize("backend", LI3_BACKENDS)
def test_li3_inversion(backend):
    x = -np.random.default_rng(1).uniform(1, 50, 100)
    g = np.log(-x)
    values, of_reciprocal = (polylogs.li3(at, backend=backend) for at in (x, 1 / x))
    own_rounding = 8e-16 * abs(values)
    allowed = 2 * tolerance(backend, "li3", values) + own_rounding
    assert (abs(values - of_reciprocal + ZETA2 * g + g**3 / 6) <= allowed).all()


@pytest.mark.parametrize("backend", LI3_BACKENDS)
def test_li3_landen(backend):
    x = np.random.default_rng(2).integers(2**18, 2**20, 100) / 2**20
    g = np.log(x)
    total = sum(polylogs.li3(at, backend=backend) for at in (x, 1 - x, 1 - 1 / x))
    logs = ZETA3 + g**3 / 6 + ZETA2 * g - g**2 * np.log1p(-x) / 2
    own_rounding = 2e-15
    assert abs(total - logs).max() <= 3 * tolerance(backend, "li3", 2.5) + own_rounding


@pytest.mark.parametrize("backend", LI3_BACKENDS)
def test_li3_backends_agree(backend):
    x = mixed_reals(400, seed=5)
    ours, theirs = polylogs.li3(x, backend="c"), polylogs.li3(x, backend=backend)
    finite = np.isfinite(x)
    np.testing.assert_array_equal(ours[~finite], theirs[~finite])
    x, ours, theirs = x[finite], ours[finite], theirs[finite]
    modulus = np.hypot(ours, np.pi / 2 * np.log(np.maximum(x, 1)) ** 2)
    allowed = tolerance("c", "li3", ours) + tolerance(backend, "li3", modulus)
    assert (abs(ours - theirs) <= allowed).all()
