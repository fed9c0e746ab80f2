"""Complex arguments, any order, and the Clausen functions, in every backend that has them."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest

import polylogs
from polylogs import clausen, glaisher, li2, li3, li4, polylog
from tests.support import C_BACKENDS, assert_same_bits, mixed_complex, mixed_reals
from tools.sweep import direct

INF, NAN = math.inf, math.nan
every_backend = pytest.mark.parametrize("backend", ["c", "python", "mpmath"])


@pytest.mark.parametrize("case", direct.CASES, ids=str)
def test_c_keeps_its_promise_on_random_arguments(case):
    # Arb takes seconds at the orders left out here, which the conformance kit has.
    case = replace(case, orders=tuple(n for n in case.orders if not 30 < n < 1000))
    error, call = direct.worst(case, np.random.default_rng(4), 6, C_BACKENDS)
    assert error <= case.bound, call


@every_backend
@pytest.mark.parametrize(
    ("function", "arguments", "right"),
    [
        (li2, [-1.08371e-8 + 1.32716e-24j], -1.0837099970639316180e-8 + 1.3271599928087172232e-24j),
        (clausen, [2, 3.1415926535897327], 4.1948295034155487102e-14),
        (polylog, [100, -5 - 2.1j], -5.0 - 2.1000000000000000888j),
        (li4, [-1e10], -12150.509195825772053),
        (li2, [1e20 + 1e-10j], -1057.0897539619831492 + 144.67568824830929625j),
        *((polylog, [n, -INF], -INF) for n in range(2, 6)),
    ],
)
def test_input_that_broke_another_library(function, arguments, right, backend):
    value = function(*arguments, backend=backend)
    assert value.real == pytest.approx(right.real, rel=1e-15, abs=0)
    assert value.imag == pytest.approx(right.imag, rel=1e-15, abs=0)


@every_backend
def test_order_that_is_not_finite(backend):
    assert np.isnan(polylog([NAN, -INF], 0.5, backend=backend)).all()
    assert np.isnan(clausen([NAN, INF], 0.5, backend=backend)).all()
    assert polylog(INF, [0.5, -7j], backend=backend).tolist() == [0.5, -7j]
    assert np.isnan(polylog([2, NAN], 0.5, backend=backend)).tolist() == [False, True]


@every_backend
class TestCut:
    BELOW = 2.762071906228924136 - 0.754693829460248139j

    @pytest.mark.parametrize("z", [complex(2, 0.0), complex(2, -0.0)])
    def test_is_read_from_below(self, z, backend):
        assert li3(z, backend=backend) == pytest.approx(self.BELOW, rel=1e-15)

    @pytest.mark.parametrize("z", [2, 2.0, 2 + 0j, complex(2, -0.0), [2], np.array([2.0])])
    def test_side(self, z, backend):
        below, above = (li3(z, side=side, backend=backend) for side in ("below", "above"))
        assert below == pytest.approx(self.BELOW, rel=1e-15)
        assert above == np.conj(below)

    @pytest.mark.parametrize("n", [1, 2, 3, 4, 5, 20])
    def test_side_is_the_limit_from_that_side(self, n, backend):
        x = np.array([1.25, 3, 1e5])
        for side, step in (("above", 1e-200j), ("below", -1e-200j)):
            on, beside = polylog(n, x, side=side, backend=backend), polylog(n, x + step)
            np.testing.assert_allclose(on.imag, beside.imag, rtol=2e-14)

    def test_side_changes_nothing_off_it(self, backend):
        z = np.array([0.5, -3, 1, 2 + 1j, 2 - 1e-300j])
        assert_same_bits(li2(z, side="above", backend=backend), li2(z, backend=backend))


@pytest.mark.parametrize("n", [-6, 0, 1, 2, 3, 4, 9, 80])
def test_conjugate_argument_gives_the_conjugate_value(n):
    z = mixed_complex(3000)
    z = z[z.imag != 0]
    assert_same_bits(polylog(n, z.conj()), polylog(n, z).conj())


@pytest.mark.parametrize("n", [-100, -6, 0, 1, 2, 3, 4, 9, 80, 900, 2799, 10**6, 2**53])
def test_a_number_never_gives_nan(n):
    sizes = [0, 5e-324, 1e-300, 1e-160, 0.5, 1 - 2**-53, 1, 1 + 2**-52, 2, 1e160, 1.797e308, INF]
    parts = [sign * size for size in sizes for sign in (1, -1)]
    assert not np.isnan(polylog(n, parts)).any()
    assert not np.isnan(polylog(n, [complex(x, y) for x in parts for y in parts])).any()


@pytest.mark.parametrize(("n", "fixed"), [(2, li2), (3, li3), (4, li4)])
def test_fixed_orders_are_polylog(n, fixed):
    for argument in (mixed_reals(500), mixed_complex(500)):
        assert_same_bits(polylog(n, argument), fixed(argument))
    x = mixed_reals(500)
    x = x[np.isfinite(x)]
    np.testing.assert_array_equal(fixed(x, side="below").real, fixed(x))


@every_backend
@pytest.mark.parametrize("n", [1, 2, 3, 6, 7])
def test_clausen_and_glaisher_are_the_parts_of_li(n, backend):
    theta = np.array([-9.5, -2, 0.7, 3, 4.5])
    value = polylog(n, np.exp(1j * theta))
    parts = (value.real, value.imag) if n % 2 else (value.imag, value.real)
    for function, part in zip((clausen, glaisher), parts, strict=True):
        np.testing.assert_allclose(function(n, theta, backend=backend), part, rtol=0, atol=5e-15)


@every_backend
@pytest.mark.parametrize(
    ("function", "argument"), [(polylog, 0.3), (polylog, -2j), (clausen, 1.0), (glaisher, 1.0)]
)
def test_order_broadcasts(function, argument, backend):
    orders, arguments = np.array([[1], [2], [2], [7]], np.uint8), argument * np.arange(1, 4)
    expected = [[function(int(n), z, backend=backend) for z in arguments] for n in orders.flat]
    assert_same_bits(function(orders, arguments, backend=backend), expected)
    assert_same_bits(function(orders.astype(float), arguments, backend=backend), expected)


def test_many_orders_on_threads():
    orders = np.random.default_rng(0).integers(-3, 9, 300_000)
    x = mixed_reals(orders.size)
    values = polylog(orders, x, workers=2)
    for n in range(-3, 9):
        assert_same_bits(values[orders == n], polylog(n, x[orders == n]))


def test_types():
    assert polylog(5, np.float32(0.5)).dtype == np.float32
    assert li2(np.complex64(2j)).dtype == li2(np.float32(2), side="above").dtype == np.complex64
    assert type(polylog(5, 2)) is type(clausen(2, 1)) is np.float64
    assert type(li4(2j)) is type(polylog(5, 2, side="above")) is np.complex128
    masked = polylog(np.ma.array([2, 10**18], mask=[False, True]), 0.5)
    assert masked.tolist() == [li2(0.5), None]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: clausen(0, 1.0), ValueError, "order of clausen must be from 1 to"),
        (lambda: glaisher([3, -2], 1.0), ValueError, "not -2"),
        (lambda: polylog(-101, 0.5), ValueError, "must be from -100 to"),
        (lambda: polylog(2**53 + 1, 0.5), ValueError, "must be from -100 to"),
        (lambda: polylog(10**400, 0.5), ValueError, "too large"),
        (lambda: clausen(1.5, 0.5), ValueError, "must be an integer, not 1.5"),
        (lambda: clausen(2j, 0.5), TypeError, "must be an integer"),
        (lambda: polylog(None, 0.5), TypeError, "must be a number"),
        (lambda: polylog([2, 3], [0.1, 0.2, 0.3]), ValueError, "do not broadcast"),
        (lambda: li2(2, side="left"), ValueError, "side must be 'above', 'below' or None"),
        (lambda: li2(2, side=1), ValueError, "side must be"),
        (lambda: clausen(2, 1j), TypeError, "takes real numbers"),
        (lambda: li2([2j], out=np.zeros(1)), TypeError, "the result is complex128"),
        (lambda: li2(0.5, backend="c-rational"), NotImplementedError, "have it: c, "),
    ],
)
def test_bad_call(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_functions_are_documented_and_can_be_pickled():
    for name in ("li2", "li3", "li4", "polylog", "clausen", "glaisher"):
        function = getattr(polylogs, name)
        assert "Parameters" in function.__doc__
        assert pickle.loads(pickle.dumps(function)) is function
