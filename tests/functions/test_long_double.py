"""Long double stays so, within an epsilon. tests/native tries the other formats of the type."""

from fractions import Fraction
from functools import partial
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from flint import acb, arb, ctx

import polylogs
from polylogs import clausen, li2, li3, li4, polylog
from tests.support import C_BACKENDS, WITH_FMA, assert_same_bits, mixed_complex, mixed_reals
from tools.sweep import long_double
from tools.sweep.long_double import NATIVE, as_acb

LONG, EPSILON = np.longdouble, np.finfo(np.longdouble).eps
THIRD = LONG(1) / 3
wider_than_double = pytest.mark.skipif(NATIVE.digits == 53, reason="longdouble is double here")
FUNCTIONS = [li2, li3, li4, *(partial(polylog, n) for n in (-2, 0, 1, 7, 40, 2**53))]
CIRCLE = [partial(clausen, n) for n in (1, 2, 3, 2**53 - 1, 2**53)]


def widened(x):
    return x.astype(np.result_type(x, LONG))


@pytest.mark.parametrize("call", long_double.CALLS, ids=str)
def test_error_over_the_whole_range(call):
    size = 4 if 1 < call[1] < 5 else 2
    error, where = long_double.worst(call, size, 0, [C_BACKENDS[0], C_BACKENDS[-1]])
    assert error <= long_double.BOUNDS[call[0]], where


@pytest.mark.parametrize("n", [1, 2, 3, 7, 20, 40])
def test_a_tiny_part_survives(n):
    for z in (0.3 + 1e-40j, -5 - 1e-40j, 1e-30j, 1.01 + 0j, 3 + 0j, -1e6 + 1e-70j):
        with ctx.workprec(900):
            true, value = acb(z).polylog(n), as_acb(polylog(n, np.clongdouble(z)))
            assert abs(value.real / true.real - 1) < 1e-15, z
            assert abs(value.imag / true.imag - 1) < 1e-15, z


@pytest.mark.parametrize("function", FUNCTIONS + CIRCLE)
def test_special_values_are_those_of_doubles(function):
    x = np.array([0.0, -0.0, np.inf, -np.inf, np.nan, 1, -1, 2, 0.5])
    points = [x]
    if function not in CIRCLE:
        points.append(np.stack(np.meshgrid(x, x[:6]), -1).view(complex).ravel())
    for z in points:
        actual, expected = function(widened(z)).astype(z.dtype).view(float), function(z).view(float)
        np.testing.assert_allclose(actual, expected, 1e-14, 1e-15)
        is_plain = np.repeat((z == 0) | (z.imag == 0) & (z.real == 0.5), z.itemsize // 8)
        assert (np.signbit(actual) == np.signbit(expected))[is_plain].all()


@pytest.mark.parametrize("function", [li2, partial(polylog, 1), partial(polylog, 40)])
def test_sides_of_the_cut(function):
    x = np.array([1 + EPSILON, 3, 1 - EPSILON]) if function is li2 else np.array([2, 3, 0.5], LONG)
    signs = {"above": [1, 1, 0], "below": [-1, -1, 0], None: [-1, -1, 0]}
    for side, expected in signs.items():
        for z in (x + 0j, np.conj(x + 0j), *([x] if side else [])):
            assert np.sign(function(z, side=side).imag).tolist() == expected
            assert_same_bits([function(own, side=side) for own in z], function(z, side=side))


@pytest.mark.parametrize("function", [li2, li4, partial(polylog, 6), partial(clausen, 3)])
def test_bits_depend_on_neither_the_place_nor_the_vectors(function):
    arguments = [widened(mixed_reals(300)) * (1 + EPSILON * 777)]
    if function is li2:
        arguments.append(widened(mixed_complex(150)))
    for z in arguments:
        expected = np.array([function(own) for own in z])
        for backend in WITH_FMA:
            assert_same_bits(function(z, backend=backend), expected)
        assert_same_bits(function(np.repeat(z, 2)[::2]), expected)
        assert_same_bits(function(z.astype(z.dtype.newbyteorder())), expected)
        assert_same_bits(function(z, out=z), expected)


def test_a_vector_rounds_up_to_a_power_of_two():
    x = np.ldexp(LONG(1), np.arange(-100, -70)) * np.array([[1], [-1]])
    assert_same_bits(li2(x), x)


def test_types():
    assert type(li3(THIRD)) is type(li3(np.array(THIRD))) is type(polylog(LONG(3), 0.5)) is LONG
    assert type(li3(THIRD, side="above")) is type(li3(THIRD * 1j)) is np.clongdouble
    assert li3([THIRD, 0.5]).dtype == li3(np.empty(0, LONG)).dtype == LONG
    orders = polylog([[2], [3], [np.nan]], [THIRD], workers=2)
    assert_same_bits(orders, [[li2(THIRD)], [li3(THIRD)], [LONG("nan")]])
    masked = li3(np.ma.array([THIRD, 2], mask=[False, True]))
    assert (masked[0], masked.mask.tolist()) == (li3(THIRD), [False, True])


@wider_than_double
def test_nothing_is_rounded_in_silence():
    with pytest.raises(TypeError, match="out has dtype float64"):
        li3([THIRD], out=np.empty(1))
    with pytest.raises(TypeError, match="round"):
        li3(THIRD, backend="python")
    with pytest.raises(TypeError, match="round"):
        polylogs.hpl((0, 1), THIRD, backend="c")
    with pytest.raises(ValueError, match="integer"):
        clausen(2 + 2 * EPSILON, 1.0)
    with pytest.raises(ValueError, match="order"):
        polylog(-101, THIRD)
    with pytest.raises(TypeError, match="real"):
        clausen(2, THIRD * 1j)


@wider_than_double
def test_other_functions_go_through_mpmath():
    third = long_double.as_arb(Fraction(*THIRD.as_integer_ratio()))
    with ctx.workprec(300):
        cases = [
            (li3(THIRD, backend="mpmath"), acb(third).polylog(3)),
            (polylog(THIRD, 0.25), acb(0.25).polylog(third)),
            (polylogs.fermi_dirac(1, THIRD), -acb(-third.exp()).polylog(2)),
            (polylogs.glaisher(1, [THIRD])[0], acb((arb.pi() - third) / 2)),
            (polylogs.hpl((0, 1), 8 * THIRD, side="above"), acb(8 * third).polylog(2).conjugate()),
            (polylogs.hpl_table(2, [THIRD])[0, 1][0], acb(third).polylog(2)),
            (polylogs.gpl([1], THIRD), acb(1 - third).log()),
            (polylogs.hpl((0,), np.finfo(LONG).tiny), acb(2).log() * (2 - NATIVE.range)),
        ]
        for value, true in cases:
            assert type(value) in (LONG, np.clongdouble)
            assert abs(as_acb(value) / true - 1) < float(EPSILON)
    assert mpmath.mp.prec == 53
    special = polylogs.fermi_dirac(0.5, np.array([np.nan, np.inf, -np.inf], LONG))
    assert_same_bits(special, np.array([np.nan, np.inf, 0], LONG))


def test_a_plugin_may_offer_long_double(register):
    name = register(SimpleNamespace(name="wide", li2=np.sin, li2_long=lambda x: x + x))
    assert_same_bits(li2([THIRD], backend=name), [2 * THIRD])


@pytest.mark.parametrize("n", [-2, -20, -54, -100])
def test_an_even_negative_order_next_to_its_zero_at_minus_one(n):
    """There it is i y Li_(n-1)(-1)/(-1), and Li_s(-1) is (2^(1-s) - 1) zeta(s)."""
    y = np.longdouble(2.0**-230)
    with mpmath.workdps(40):
        slope = np.longdouble(mpmath.nstr((1 - mpmath.mpf(2) ** (2 - n)) * mpmath.zeta(n - 1), 40))
    error = abs(polylogs.polylog(n, y * 1j - 1) / y - slope * 1j)
    assert error <= 2 * np.finfo(np.longdouble).eps * abs(slope)
