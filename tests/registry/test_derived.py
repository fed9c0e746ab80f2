"""What the facade adds for a backend: signs by element, multiple_polylog, and heavy words."""

import math
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest

import polylogs
from polylogs import gpl, hpl, multiple_polylog, nielsen
from tests.support import assert_same_bits


@pytest.fixture
def only_gpl(register):
    def method(letters, z, i0, backend="c"):
        assert i0 is None or (type(i0) is tuple and {type(sign) for sign in i0} == {int})
        return gpl(letters, z, i0, regularize=True, backend=backend)

    precise = lambda *arguments: method(*arguments, backend="mpmath")  # noqa: E731
    return register(SimpleNamespace(name="only-gpl", gpl=method, gpl_precise=precise))


@pytest.fixture(params=["c", "python", "only-gpl"])
def backend(request, only_gpl):
    return request.param


def test_one_sign_for_all_letters(backend):
    for sign in (1, -1, np.int8(-1), np.array(-1.0)):
        expected = gpl((0.5, 0.25), 1, (int(sign),) * 2, backend=backend)
        assert gpl((0.5, 0.25), 1, sign, backend=backend) == expected
    assert gpl((0.5,), 1, -1, backend=backend) == pytest.approx(-math.pi * 1j)


def test_signs_broadcast(backend):
    both = gpl((0.5,), [1, 1], ([1, -1],), backend=backend)
    np.testing.assert_allclose(both, [math.pi * 1j, -math.pi * 1j], atol=1e-15)
    first, second, z = np.array([1, -1])[:, None, None], np.array([[-1], [1], [-1]]), [1, 0.4, 0.5]
    expected = [
        [[gpl((0.5, 0.25), end, (a, b), backend=backend) for end in z] for b in second.flat]
        for a in first.flat
    ]
    assert_same_bits(gpl((0.5, 0.25), z, (first, second), backend=backend), expected)


def test_signs_may_be_masked_and_arguments_exact():
    assert gpl([0.5], 1, [np.ma.array([1, 7], mask=[0, 1])]).mask.tolist() == [False, True]
    above, below = gpl(["1/2"], 1, [[1, -1]])
    assert above == -below == mpmath.pi * 1j


@pytest.mark.parametrize("i0", [0, [[1, 2]], [[1, np.nan]], [1j], True, [[True, False]]])
def test_a_bad_sign_is_named(i0):
    with pytest.raises(ValueError, match="must be 1 or -1"):
        gpl([0.5], [1, 2], i0)


@pytest.mark.parametrize(
    ("x", "side", "expected"),
    [
        ((3 + 1j, 3 - 1j), None, 11.608560220975436215 + 2.0668955102371994479j),
        ((1 + 3j, 1 - 3j), "above", -2.3549686357002155973 - 3.9768821909895017410j),
    ],
)
def test_multiple_polylog_from_gpl_is_on_the_right_side(only_gpl, x, side, expected):
    assert multiple_polylog((1, 1), x, side=side, backend=only_gpl) == pytest.approx(
        expected, 1e-13
    )
    exact = multiple_polylog((1, 1), list(map(mpmath.mpc, x)), side=side, backend=only_gpl)
    assert abs(exact - expected) < 1e-15 * abs(expected)


def test_multiple_polylog_from_gpl_agrees_with_a_backend_s_own(only_gpl):
    x = np.array([0, 1, -1, 0.5, 3, -2.5, 1e-310, np.nan])
    for m, side in [((1, 1), None), ((2, 1), "above"), ((1, 2), "below")]:
        actual, expected = (
            multiple_polylog(m, (x[:, None], x), side=side, backend=b) for b in (only_gpl, "c")
        )
        np.testing.assert_allclose(actual, expected, 1e-12, 1e-13)


def test_multiple_polylog_from_gpl_names_its_limits(only_gpl):
    with pytest.warns(RuntimeWarning, match="within 0.0001 of 1"):
        multiple_polylog((1, 1), (0.999999999, 0.999999998), backend=only_gpl)
    with pytest.raises(ValueError, match="limit of 1e308"):
        multiple_polylog((1, 1), (-1e200, 1e200), backend=only_gpl)


def test_heavy_words_go_to_mpmath_unless_a_backend_is_named():
    word = (0,) * 15 + (1,)
    assert hpl(word, 0.5) == polylogs.polylog(16, 0.5, backend="mpmath")
    with pytest.raises(
        ValueError, match=r"weight of 16 is past the limit of 12.*have it: .*mpmath"
    ):
        hpl(word, 0.5, backend="c")
    assert_same_bits(nielsen([2, 15], 1, 0.5), [nielsen(2, 1, 0.5), hpl(word, 0.5)])
    with pytest.raises(ValueError, match="past the limit"):
        nielsen(60, 60, 0.5)


def test_a_backend_may_declare_more_weight(register):
    method = lambda word, x: np.full_like(x, len(word))  # noqa: E731
    name = register(SimpleNamespace(name="mine", max_weight=20, hpl=method))
    assert hpl((20,), 0.5, backend=name) == 20
    with pytest.raises(ValueError, match="limit of 20"):
        hpl((21,), 0.5, backend=name)
