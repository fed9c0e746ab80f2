"""A number that holds more than a double is served at its precision, or refused by name."""

import importlib

import flint
import mpmath
import pytest

import polylogs


def third(library):
    """1/3 to 200 bits."""
    if library == "mpmath":
        context = mpmath.mp.clone()
        context.prec = 200
        return context.mpf(1) / 3
    pytest.importorskip(library)
    module = importlib.import_module(library)
    if library == "flint":
        return module.arb(1) / 3
    if library == "gmpy2":
        with module.context(precision=200):
            return module.mpfr(1) / 3
    return module.Float(1, precision=200) / 3


@pytest.fixture(autouse=True)
def flint_at_200_bits(monkeypatch):
    monkeypatch.setattr(flint.ctx, "prec", 200)


LIBRARIES = pytest.mark.parametrize("library", ["flint", "gmpy2", "sympy", "mpmath"])


@LIBRARIES
@pytest.mark.parametrize(
    "call",
    [
        polylogs.li2,
        lambda x: polylogs.li3([0.5, x]),
        lambda x: polylogs.polylog(x, 0.5),
        lambda x: polylogs.clausen(2, x),
        lambda x: polylogs.gpl((x, 2), 1),
        lambda x: polylogs.multiple_polylog((2, 1), (0.5, x)),
        lambda x: polylogs.hpl_table(1, x),
    ],
)
def test_refused_above_the_working_precision(library, call):
    with pytest.raises(TypeError, match=rf"{library}\.\w+ of 200 bits.*workprec\(200\)"):
        call(third(library))


@LIBRARIES
def test_served_within_it(library):
    expected = flint.acb(flint.arb(1) / 3).polylog(2).real
    with mpmath.workprec(200):
        assert abs(polylogs.li2(third(library)) - mpmath.mpf(expected)) < mpmath.mpf(2) ** -195


def test_a_short_number_still_has_its_library_s_precision():
    for number in (flint.arb(0.5), flint.acb(0.5, 1)):
        with pytest.raises(TypeError, match=f"flint.{type(number).__name__} of 200 bits"):
            polylogs.li2(number)


def test_a_wide_ball_is_no_number():
    with mpmath.workprec(200), pytest.raises(TypeError, match=r"radius of this flint\.arb"):
        polylogs.li2(flint.arb(0.5, 1e-6))


@pytest.mark.parametrize("number", [flint.nmod(1, 3), mpmath.iv.mpf(1) / 3])
def test_other_kinds_are_named(number):
    for call in (polylogs.li2, lambda s: polylogs.polylog(s, 0.5)):
        with pytest.raises(TypeError, match=type(number).__name__):
            call(number)


def test_exact_numbers_of_flint_are_served():
    with mpmath.workdps(40):
        assert polylogs.li2(flint.fmpq(1, 3)) == polylogs.li2("1/3")
        assert abs(polylogs.li2(flint.fmpz(1)) - mpmath.pi**2 / 6) < 1e-39
