"""The functions of each language, with its precedence and its cuts, against GiNaC and mpmath."""

import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import polylogs
from polylogs import formulas
from tests.support import assert_same_bits

POINTS = {"3/10": 0.3, "-3/10": -0.3, "5/2": 2.5, "-5/2": -2.5, "1/3+2i": 1 / 3 + 2j}

#: From ginsh 1.8 at 30 digits. Mathematica's HPL is read above its cut, and GiNaC's H below.
GINAC = [
    ("H({1,-1,0},x)", "HPL[{1, -1, 0}, x]", "3/10",
     "-0.140633898090706767204716"),
    ("H({-2,0},x)", "HPL[{-2, 0}, x]", "1/3+2i",
     "-2.752084578626548246839321-1.336756844306603551258780j"),
    ("G({0,1,1/2},x)", "G[0, 1, 1/2, x]", "5/2",
     "-4.471454828460639580487415-2.271286441896747301285433j"),
    ("G({x,0},1)", "G[{x, 0}, 1]", "3/10",
     "2.238963366842747524399146-3.782392117192262151056225j"),
    ("G({1,1/2},{1,-1},x)", "G[{1, 1/2}, {1, -1}, x]", "5/2",
     "14.276380922128407226620385-3.451392295223202661433820j"),
    ("Li(3,x)", "PolyLog[3, x]", "5/2",
     "3.309135608640704154907926-1.318822854332742987848232j"),
    ("Li2(x)", "Li[2, x]", "-5/2",
     "-1.698895841995014173048091"),
    ("S(2,2,x)", "PolyLog[2, 2, x]", "5/2",
     "0.039068316962533240790362-1.884455656327534813013805j"),
    ("Li({2,1},{x,1/3})", "Li[{2, 1}, {x, 1/3}]", "5/2",
     "-0.193423841213325809987761-1.167176819771620712809382j"),
    ("x*zeta({2,1},{-1,1})", "x MZV[{-2, 1}]", "3/10",
     "0.045077133868484785702490"),
    ("x^x*Euler", "x^x EulerGamma", "-5/2",
     "-0.058410118470955348893673j"),
]  # fmt: skip


@pytest.mark.parametrize(("ginac", "mathematica", "x", "expected"), GINAC)
def test_against_ginac(ginac, mathematica, x, expected):
    for text in ginac, mathematica:
        formula = formulas.parse(text, li_order="descending")
        assert abs(formula(x=POINTS[x]) - complex(expected)) < 1e-13 * max(
            1, abs(complex(expected))
        )
        with mpmath.workdps(22):
            assert abs(formula(x=x) / mpmath.mpmathify(expected) - 1) < 1e-21


def test_a_harmonic_polylogarithm_has_the_side_of_its_language():
    assert formulas.parse("HPL[{1}, 2]")() == pytest.approx(np.pi * 1j)
    assert formulas.parse("H({1}, 2)")() == pytest.approx(-np.pi * 1j)


PERIODIC = ["Sin", "Cos", "Tan", "Cot", "Sec", "Csc"]


@pytest.mark.parametrize("name", ["Log", "Sqrt", "Exp", *PERIODIC, *(f"{n}h" for n in PERIODIC)])
def test_elementary_functions_and_their_inverses(name):
    names = {name: name.lower()}
    if name not in ("Log", "Sqrt", "Exp"):
        names[f"Arc{name}"] = f"a{name.lower()}"
    for own, theirs in names.items():
        formula = formulas.parse(f"{own}[x]")
        # On a cut, mpmath has Mathematica's side. The sign of a zero must not matter.
        for x in *POINTS.values(), 2j, -2j, 0.5j, complex(-2.5, -0.0), complex(2.5, -0.0):
            true = complex(getattr(mpmath, theirs)(x))
            assert formula(x=x) == pytest.approx(true, rel=1e-14), (own, x)
            assert complex(formula(x=x, digits=20)) == pytest.approx(true, rel=1e-14), (own, x)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-1 3", 1.5),
        ("2^2 ^ 3", 256),
        ("1/2 4", 2),
        ("8/4/2", 1),
        ("1 - 2 - 3", -4),
        ("2 (3) (4)", 24),
        ("2^3!", 64),
        ("3!^2", 36),
        ("Sqrt@4^2", 4),
        ("9 + 7 // Sqrt", 4),
        ("(-8)^(1/3)", 1 + 3**0.5 * 1j),
        ("E^(I Pi)", -1),
        ("Log[2, 8] + Log10[100]", 5),
        ("ArcTan[-1, 0] + Arg[-1]", 2 * np.pi),
        ("Abs[3 + 4 I] + Re[I] + Im[2 I] + Conjugate[I]", 7 - 1j),
        ("1.5*^2 + 2`30*^-1 + 1.``20 + .5", 151.7),
        (r"180 Degree - \[Pi] + \[ImaginaryI]", 1j),
        ("Zeta[2] + MZV[{2, 1}] - Zeta[3]", np.pi**2 / 6),
        ("{1, {2, 3}}[[2, -1]]", 3),
        ("a^2 /. a -> 3", 9),
        ("pow(2, 3) + 2**2 + 1.5E1", 27),
    ],
)
def test_precedence_and_numbers(text, expected):
    assert formulas.parse(text)() == pytest.approx(expected, rel=1e-15)


def test_rationals_stay_exact():
    assert formulas.parse("(10^40 + 1/3) - 10^40")() == 1 / 3
    assert formulas.parse("(x + 1/10 + 2/10) - 3/10 - x + y")(y=1e-30) == 1e-30


def test_the_order_of_a_multiple_polylogarithm():
    terms = [0.5**a / a**2 * 0.25**b / b for a in range(1, 60) for b in range(1, a)]
    with pytest.warns(UserWarning, match="PolyLogTools"):
        guessed = formulas.parse("Li[{2, 1}, {1/2, 1/4}]")
    stated = formulas.parse("Li[{1, 2}, {1/4, 1/2}]", li_order="ascending")
    for formula in guessed, stated, formulas.parse("Li({2,1},{1/2,1/4})"):
        assert formula() == pytest.approx(sum(terms), rel=1e-14)


def test_the_side_of_a_letter():
    text = "G[{y}, 2] + 10 G[{1 - y}, 2]"
    assert formulas.parse(text)(y=0.5).imag == pytest.approx(11 * np.pi)
    assert formulas.parse(text, i0=-1)(y=0.5).imag == pytest.approx(-11 * np.pi)
    assert formulas.parse(text, i0={"1-y": -1})(y=0.5).imag == pytest.approx(-9 * np.pi)
    with pytest.raises(ValueError, match="no letter of any G"):
        formulas.parse(text, i0={"y - 1": -1})


@pytest.mark.parametrize("text", ["G[{a}, 2] /. a -> 1 - y", "F[a_] = G[{a}, 2]; F[1 - y]"])
def test_a_letter_that_is_put_in_later_gets_its_side(text):
    assert formulas.parse(text, i0={"1 - y": -1})(y=0.5).imag == pytest.approx(-np.pi)


def test_a_tiny_imaginary_part_that_cancels_still_decides_the_side():
    below = formulas.parse("Log[-1 + I (Cos[x] - 1)]")
    assert complex(below(x="1e-30", digits=20)) == pytest.approx(-np.pi * 1j)
    on_it = formulas.parse("Log[-(x + I Sqrt[2]) (x - I Sqrt[2])]")
    assert on_it(x=0.3, tolerance=1e-12) == pytest.approx(np.log(2.09) + np.pi * 1j)


def test_the_angle_of_a_real_point_is_real():
    angle, (x, y) = formulas.parse("ArcTan[x, y]"), np.random.default_rng(0).normal(size=(2, 50))
    true = [complex(mpmath.atan2(*point)) for point in zip(y, x, strict=True)]
    assert not angle(x=x, y=y).imag.any()
    np.testing.assert_allclose(angle(x=1e200 * x, y=1e200 * y), true, rtol=1e-15)
    for digits in None, 20:
        assert complex(angle(x=-1, y=-0.0, digits=digits)) == pytest.approx(np.pi)
        assert complex(angle(x=2, y=1j, digits=digits)) == pytest.approx(np.arctan(0.5j))
        assert np.isnan(complex(angle(x=0, y=0, digits=digits)))


def test_underflow_counts_as_an_error():
    value = formulas.parse("Exp[-x] y^40")(x=800, y=1e7, tolerance=1e-10)
    assert value == pytest.approx(complex(mpmath.exp(-800) * 10**280), rel=1e-10, abs=0)


def test_a_regularised_word_whose_letter_is_irrational():
    formula = formulas.parse("G[Sqrt[x], 0, Sqrt[x]]", regularize=True)
    true = polylogs.gpl((2**0.5, 0), 2**0.5, regularize=True)
    value, error = formula.with_errors(x=2)
    assert abs(value - true) <= error < 1e-12
    assert complex(formula(x=2, digits=20)) == pytest.approx(true, rel=1e-14)


def test_a_divergent_word():
    assert not np.isfinite(formulas.parse("G[1, 2, x]")(x=1))
    assert abs(formulas.parse("G[1, x]", regularize=True)(x=1)) < 1e-13


def random_expression(draw, depth):
    """Its text, with no more brackets than needed; its precedence; and its function of x."""
    if not depth or draw.random() < 0.15:
        n = draw.randint(1, 9)
        return draw.choice([("x", 9, lambda x: x), (str(n), 9, lambda x: mpmath.mpf(n))])
    (a, left, f), (b, right, g) = (random_expression(draw, depth - 1) for _ in "ab")

    def within(text, own, least):
        return text if own >= least else f"({text})"

    n = draw.choice([2, 3, -1])
    return draw.choice(
        [
            (f"{a} + {b}", 1, lambda x: f(x) + g(x)),
            (f"{a} - {within(b, right, 2)}", 1, lambda x: f(x) - g(x)),
            (f"{within(a, left, 2)} {within(b, right, 3)}", 2, lambda x: f(x) * g(x)),
            (f"{within(a, left, 2)}*{within(b, right, 2)}", 2, lambda x: f(x) * g(x)),
            (f"{within(a, left, 2)}/({b} + I/7)", 2, lambda x: f(x) / (g(x) + mpmath.j / 7)),
            (f"(1/11 + {a})^{n}", 3, lambda x: (1 / mpmath.mpf(11) + f(x)) ** n),
            (f"Log[1/11 + {a}]", 9, lambda x: mpmath.log(1 / mpmath.mpf(11) + f(x))),
            (f"PolyLog[2, {a}]", 9, lambda x: mpmath.polylog(2, f(x))),
            (f"G[{{0, 1/13}}, {a}]", 9, lambda x: -mpmath.polylog(2, 13 * f(x))),
        ]
    )


@pytest.mark.parametrize("seed", range(40))
def test_random_expressions_are_within_their_error_estimate(seed):
    text, _, function = random_expression(random.Random(seed), 4)
    formula, x = formulas.parse(text), 0.37 + 0.21j
    with mpmath.workdps(40):
        true = function(mpmath.mpc(x))
        value, error = formula.with_errors(x=x)
        assert abs(value - true) <= max(error, 2e-16 * abs(true)), text
        assert error < 1e-9 * max(1, abs(true)), text
        assert abs(formula(x=x, digits=25) - true) <= 1e-25 * abs(true) + 1e-36, text


KITE = """F[z_] := 6 PolyLog[3, z] - 4 Log[z] PolyLog[2, z] - Log[z]^2 Log[1 - z]
(F[1/(1 - s)] - 6 Zeta[3])/s"""


def true_kite(s):
    with mpmath.workdps(120):
        z, li = 1 / (1 - mpmath.mpmathify(s)), mpmath.polylog
        log = mpmath.log(z)
        return (6 * li(3, z) - 4 * log * li(2, z) - log**2 * mpmath.log(1 - z) - 6 * li(3, 1)) / s


def test_points_that_cancel_are_found_and_redone():
    kite, s = formulas.parse(KITE), -np.geomspace(1e-18, 1, 7)
    true = np.array([complex(true_kite(point)) for point in s])
    values, errors = kite.with_errors(s=s)
    assert not (abs(values - true) > errors).any()
    assert errors[-1] < 1e-13 < 1e-4 < errors[1]
    values, errors = kite.with_errors(s=s, tolerance=1e-12)
    assert (abs(values - true) <= errors + 2e-16 * abs(true)).all()
    assert (errors <= 1e-12 * abs(true)).all()


def test_mpmath_numbers_give_as_many_digits_however_much_cancels():
    kite = formulas.parse(KITE)
    with mpmath.workdps(30):
        s = -(mpmath.mpf(10) ** -40)
        assert abs(kite(s=s) / true_kite(s) - 1) < 2 * mpmath.eps
        assert kite(s=[Fraction(-1, 3)]).dtype == object
        assert formulas.parse("Log[x^2] - 2 Log[x]")(x="1/3") == 0
        assert mpmath.isnan(kite(s="0"))
    assert mpmath.mp.prec == 53


def test_bits_depend_on_neither_the_place_nor_the_threads():
    formula = formulas.parse("x^3 G[0, 1 - y, x]/7 - HPL[{2, 1}, y] Log[x]^2/(x + y) + Sqrt[y] x")
    x, y = np.random.default_rng(0).uniform(0.05, 0.45, (2, 9000))
    x[5000] = -3  # The block of this point is complex.
    values = formula(x=x, y=y)
    assert_same_bits(formula(x=x, y=y, workers=2), values)
    for i in 0, 4999, 5000, 8999:
        assert_same_bits(formula(x=x[i], y=y[i]), values[i])
