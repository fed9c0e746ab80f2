"""Arguments beyond double precision, checked against Arb."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from flint import acb, arb, ctx, fmpq

from polylogs import clausen, glaisher, li2, li3, li4, polylog, use_backend
from tests.support.classical import LOPSIDED, PLANE, samples
from tools import oracle


def exactly(number):
    sign, mantissa, exponent, _ = number._mpf_
    return (-1) ** sign * int(mantissa) * Fraction(2) ** exponent


def assert_has_working_precision(value, argument):
    x = fmpq(argument.numerator, argument.denominator)
    true = oracle.certified(lambda: acb(x).polylog(3).real, mpmath.mp.prec + 20)
    assert isinstance(value, mpmath.mpf)
    assert abs(exactly(value) / oracle.midpoint(true) - 1) <= Fraction(1, 2**mpmath.mp.prec)


@pytest.mark.parametrize("digits", [5, 15, 50, 300])
@pytest.mark.parametrize(
    "text",
    [
        "1/3",
        "-0.5",
        "-1",
        "0.99999999999999999999999999999",
        "1.9",
        "-7e400",
        "3e-400",
        "85.1716733428841653527728900000",
    ],
)
def test_text_and_fractions_are_read_exactly(text, digits):
    with mpmath.workdps(digits):
        assert_has_working_precision(li3(text), Fraction(text))
        assert li3(Fraction(text), backend="mpmath") == li3(text)


def test_mpmath_number_keeps_digits_beyond_the_working_precision():
    with mpmath.workprec(300):
        x = mpmath.mpf(oracle.real_zero(3).str(60, radius=False))
    assert_has_working_precision(li3(x), exactly(x))


def test_exact_numbers_select_mpmath_over_any_default():
    with use_backend("python"), mpmath.workdps(40):
        assert_has_working_precision(li3(Decimal("0.1")), Fraction(1, 10))


@pytest.mark.parametrize("argument", [mpmath.mpf(1) / 3, Fraction(1, 3), "0.3"])
def test_named_double_backend_refuses_to_round(argument):
    with pytest.raises(TypeError, match=r"round.*mpmath"):
        li3(argument, backend="c")


def test_mixed_list_keeps_each_number():
    values = li3([[0.1, "0.1"], [Fraction(1, 10), mpmath.mpf(2)]])
    assert values.shape == (2, 2)
    with mpmath.workdps(30):
        double, decimal = li3([0.1, "0.1"])
        assert_has_working_precision(double, Fraction(0.1))
        assert_has_working_precision(decimal, Fraction(1, 10))


def test_out_must_hold_objects():
    out = np.empty(1, object)
    assert li3(["0.5"], out=out)[0] == li3("0.5")
    with pytest.raises(TypeError, match="object"):
        li3(["0.5"], out=np.empty(1))


def test_special_values():
    assert li3(mpmath.inf) == li3("-inf") == -mpmath.inf
    assert li3("0") == 0
    assert mpmath.isnan(li3(mpmath.nan))


def test_extreme_exponents_return_or_are_refused():
    assert li3(mpmath.mpf("1e-1000000000")) == mpmath.mpf("1e-1000000000")
    assert li3(mpmath.mpf("-1e1000000000")) < -1e27
    with pytest.raises(ValueError, match="limit"):
        li3("1e1000000000")


def test_doubles_do_not_depend_on_the_working_precision_or_on_threads():
    x = np.linspace(84, 86, 40)
    expected = [oracle.nearest_double(oracle.real_polylog(3, point)) for point in x.tolist()]
    with mpmath.workdps(3), ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda point: li3(point, backend="mpmath"), x)) == expected
        assert mpmath.mp.dps == 3


def as_ball(number):
    sign, mantissa, exponent, length = number._mpf_
    with ctx.workprec(length + 2):
        return arb(((-1) ** sign * int(mantissa), exponent))


def assert_parts_match(value, compute, extra_bits=200):
    """Each part of `value` is within half an ULP, and a little, of what Arb computes."""
    with ctx.workprec(mpmath.mp.prec + extra_bits):
        true = acb(compute())
        for part, true_part in ((value.real, true.real), (value.imag, true.imag)):
            error = abs(as_ball(part) - true_part)
            assert error <= abs(true_part) * 1.0001 * arb(2) ** -mpmath.mp.prec, (part, true_part)


@pytest.mark.parametrize("kind", sorted({*PLANE, *LOPSIDED} - {"real", "tiny"}))
def test_each_part_of_an_mpc_has_the_working_precision(kind):
    with mpmath.workdps(40):
        for n, z in samples(PLANE | LOPSIDED, kind, [-9, 0, 1, 2, 3, 40]):
            value = polylog(n, mpmath.mpc(z))
            assert isinstance(value, mpmath.mpc)
            assert_parts_match(value, lambda n=n, z=z: acb(z).polylog(n), 800)


def test_a_thousand_digits():
    with mpmath.workdps(1000):
        assert_parts_match(li2("1j"), lambda: acb(-(arb.pi() ** 2) / 48, arb.const_catalan()))
        assert_parts_match(li2(Fraction(1, 2)), lambda: arb.pi() ** 2 / 12 - arb(2).log() ** 2 / 2)


@pytest.mark.parametrize(("function", "n"), [(li2, 2), (li3, 3), (li4, 4)])
def test_sides_of_the_cut(function, n):
    x = fmpq(7, 3)
    with mpmath.workdps(30):
        below = function(Fraction(7, 3), side="below")
        assert_parts_match(below, lambda: acb(x).polylog(n))
        assert function("7/3", side="above") == below.conjugate()
        assert function("7/3") == below.real
        assert function("-7/3", side="above") == function("-7/3")
        assert function(mpmath.mpc(3, 0)) == function("3", side="below")


def test_parts_with_extreme_exponents():
    tiny, huge = mpmath.mpf("1e-100000"), mpmath.mpf("1e100000")
    h, big, pi = as_ball(tiny), as_ball(huge), arb.pi
    # The leading terms are the value, to 100000 digits.
    for n, z, leading_terms in [
        (2, (0, tiny), lambda: acb(-h * h / 4, h)),
        (2, (1, tiny), lambda: acb(pi() ** 2 / 6, h * (1 - h.log()))),
        (2, (-1, -tiny), lambda: acb(-(pi() ** 2) / 12, -h * arb(2).log())),
        (2, (-huge, tiny), lambda: acb(-(pi() ** 2) / 6 - big.log() ** 2 / 2, h / big * big.log())),
        (1, (2, tiny), lambda: acb(-h * h / 2, pi())),
        (0, (huge, 1), lambda: acb(-1, 1 / big**2)),
        (-1, (tiny, 1), lambda: acb(-0.5, -h * h / 4)),
        (-2, (-1, tiny), lambda: acb(h * h / 16, -h / 8)),
        (-100, (0, huge), lambda: acb(2**100 / big**2, 1 / big)),
        (2**53, (0, huge), lambda: acb(-(big**2) / arb(2) ** 2**53, big)),
    ]:
        assert_parts_match(polylog(n, mpmath.mpc(*z)), leading_terms)
    assert_parts_match(clausen(2, tiny), lambda: h * (1 - h.log()))


def test_the_cut_of_a_huge_order_is_not_lost():
    n = 10**6
    value = polylog(n, "3", side="above")
    assert_parts_match(value, lambda: acb(3, arb.pi() * arb(3).log() ** (n - 1) / arb(n).gamma()))
    assert polylog(n, 1 - Fraction(1, 10**3000), side="above") == 1


@pytest.mark.parametrize("digits", [15, 60, 3000])
def test_clausen_next_to_pi(digits):
    with mpmath.workdps(digits):
        theta = +mpmath.pi
    # The next term is smaller by (pi - theta)^2.
    assert_parts_match(
        clausen(2, theta), lambda: (arb.pi() - as_ball(theta)) * arb(2).log(), 4 * digits + 100
    )


@pytest.mark.parametrize("text", ["1/3", "-22/7", "1e400"])
def test_angles_are_read_exactly(text):
    theta = fmpq(*Fraction(text).as_integer_ratio())
    with mpmath.workdps(50):
        value = mpmath.mpc(glaisher(2, text), clausen(2, text))
        assert_parts_match(value, lambda: acb(0, theta).exp().polylog(2), 1500)


def test_limits_and_poles():
    inf = mpmath.inf
    assert [polylog(n, inf) for n in (-1, 0, 1, 2)] == [0, -1, -inf, -inf]
    assert polylog(1, "1") == polylog(-3, "1") == clausen(1, "0") == inf
    assert glaisher(1, "0") == clausen(2, "0") == 0
    assert mpmath.isnan(clausen(2, inf))
    assert mpmath.isnan(li2(mpmath.mpc(mpmath.nan, 1)).imag)
    with mpmath.workdps(40):
        assert polylog(1, mpmath.mpc(inf, "1e-999")) == mpmath.mpc(-inf, mpmath.pi)
        assert clausen(3, "0") == mpmath.zeta(3)


def test_unbounded_work_is_refused():
    with pytest.raises(ValueError, match="digits of pi"):
        clausen(2, mpmath.mpf("1e1000000"))
    with pytest.raises(ValueError, match="too large for the order"):
        polylog(10**6, mpmath.mpf("1e1000000"))
    with pytest.raises(ValueError, match="too close to zero"):
        li2(mpmath.mpc(mpmath.ldexp(1, -20002), mpmath.ldexp(1, -10000)))
    with mpmath.workdps(10**6), pytest.raises(ValueError, match="digits"):
        li2("0.7")
