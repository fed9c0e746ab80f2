"""One-loop integrals under the names of LoopTools and FeynCalc."""

import json
import math
import pickle
import re
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest

from polylogs import formulas
from polylogs.formulas._graph.operations import integrals

LINES = (Path(__file__).parents[1] / "oneloop" / "values.jsonl").read_text().splitlines()
VALUES = [json.loads(line) for line in LINES]


def _spellings(name, count):
    """Each way to write a coefficient of the variables x0, x1 and so on."""
    letters, indices = re.fullmatch(r"([A-D]+)(\d+)", name).groups()
    lines, x = "ABCD".index(letters[-1]) + 1, [f"x{k}" for k in range(count)]
    yield f"{letters[-1]}0i[{(letters + letters[-1]).lower()}{indices}, {', '.join(x)}]"
    if indices == "0" or (lines == 2 and len(indices) < 4):
        yield f"{name}[{', '.join(x)}]"
    if letters != "DB":
        lists = f"{{{', '.join(x[:-lines])}}}, {{{', '.join(x[-lines:])}}}"
        yield f"PaVe[{', '.join(indices[::-1])}, {lists}, PaVeAutoOrder -> True]"


def _number(value):
    return complex(*value) if isinstance(value, list) else value


@pytest.mark.parametrize("line", VALUES, ids=lambda line: f"{line['function']}-{line['region']}")
def test_each_spelling_has_the_reference_value(line):
    point = {f"x{k}": _number(x) for k, x in enumerate(line["arguments"])}
    text = f"{{{', '.join(_spellings(line['function'], len(point)))}}}"
    scale = max(abs(_number(value)) for value in line["value"])
    for pole, true in enumerate(map(_number, line["value"])):
        values, errors = formulas.parse(text, mu2="q", pole=pole).with_errors(point, q=line["mu2"])
        assert (abs(values - true) <= errors).all()
        assert (errors <= 1e-6 * scale).all()


def _bubble(s, m):
    """B0(s, m, m) at mu2 = 1, for s > 0."""
    beta = mpmath.sqrt(1 - 4 * mpmath.mpf(m) / s)
    log = mpmath.log(abs((1 + beta) / (1 - beta))) - 1j * mpmath.pi
    return 2 - mpmath.log(m) - (beta * log if s > 4 * m else 2 * beta.imag * mpmath.acot(beta.imag))


@pytest.mark.parametrize(
    ("text", "finite", "pole"),
    [
        ("A0[m]", lambda m, L: m * (1 - L), lambda m: m),
        ("A00[m]", lambda m, L: m**2 * (1.5 - L) / 4, lambda m: m**2 / 4),
        ("A0i[aa00, m]", lambda m, L: m**2 * (1.5 - L) / 4, lambda m: m**2 / 4),
        ("PaVe[0, 0, 0, 0, {}, {m}]", lambda m, L: m**3 * (11 - 6 * L) / 144, lambda m: m**3 / 24),
        ("B1[0, m, m, BReduce -> False]", lambda m, L: L / 2, lambda m: -0.5),
        ("B001[0, m, m]", lambda m, L: m * (L - 1) / 4, lambda m: -m / 4),
        ("B111[0, m, m]", lambda m, L: L / 4, lambda m: -0.25),
        ("DB0[0, m, m]", lambda m, L: 1 / (6 * m), lambda m: 0),
        ("DB1[0, m, m]", lambda m, L: -1 / (12 * m), lambda m: 0),
        ("DB00[0, m, m]", lambda m, L: L / 12, lambda m: -1 / 12),
        ("C0i[cc00, 0, 0, 0, m, m, m]", lambda m, L: -L / 4, lambda m: 0.25),
        (
            "FeynCalc`PaVe[2, 1, {0, 0, 0}, {m, m, m}, FeynCalc`PaVeAutoReduce -> True]",
            lambda m, L: -1 / (24 * m),
            lambda m: 0,
        ),
    ],
)
def test_closed_forms_at_no_momentum(text, finite, pole):
    with mpmath.workdps(40):
        true = finite(mpmath.mpf(3), mpmath.log(1.5))
        formula = formulas.parse(text, mu2=2)
        assert formula(m=3) == pytest.approx(complex(true), rel=1e-11)
        assert abs(formula(m=3, digits=30) - true) < 1e-30 * abs(true)
    assert formulas.parse(text, pole=1)(m=3) == pytest.approx(pole(3), rel=1e-11)


def test_the_scale():
    assert formulas.parse("B0[0, m, m]")(m=3) == pytest.approx(-math.log(3))
    for mu2 in 0.25, Fraction(1, 4), "1/4", "q^2":
        formula = formulas.parse("q = 1/2; B0[0, m, m]", mu2=mu2)
        assert formula.variables == ("m",)
        assert formula(m=3) == pytest.approx(-math.log(12))
    copy = pickle.loads(pickle.dumps(formulas.parse("B0[0, m, m]", mu2="mu^2")))
    assert copy(m=3, mu=[1, 3]) == pytest.approx([-math.log(3), math.log(3)])


@pytest.mark.parametrize(
    "option",
    [{"mu2": 0}, {"mu2": "-1"}, {"mu2": 1j}, {"mu2": math.nan}, {"mu2": "{1}"}, {"pole": 3}],
)
def test_a_bad_option_is_named(option):
    with pytest.raises(ValueError, match=next(iter(option))):
        formulas.parse("B0[s, m, m]", **option)


@pytest.mark.parametrize(
    ("text", "point", "true"),
    [
        ("B0[p_, a_, b_] := p + a b; B0[x, x, 2]", {"x": 2}, 6),
        ("r = B0[x, x, 2]; B0[p_, a_, b_] := p + a b; r", {"x": 2}, 6),
        ("r = C0[x, x]; C0 = Plus; r", {"x": 2}, 4),
        ("f[A0_] := A0[x]; f[Sqrt]", {"x": 4}, 2),
        ("B0[x, x, x] /. B0[x, x, x] -> 7 x", {"x": 2}, 14),
        ("A0 + B0 C0 + PaVe + cc0", dict.fromkeys(["A0", "B0", "C0", "PaVe", "cc0"], 2), 10),
        ("Sum[A0[k], {k, 2}] + B0[0, 1, 1]", {"A0[1]": 1, "A0[2]": 2, "B0[0,1,1]": 4}, 7),
        ("C0[s, 0, 0, 1, 1, 1]", {"C0[s,0,0,1,1,1]": 5}, 5),
    ],
)
def test_a_text_may_use_the_names_for_its_own_ends(text, point, true):
    formula = formulas.parse(text)
    assert ({*formula.variables}, formula(point)) == ({*point}, true)


def test_a_call_of_integers_is_an_integral_beside_others_or_with_a_scale(read):
    book = read("a = B0[0, 2, 2]; b = B0[s, 2, 2] - a + C0[1]; c = a")
    assert book["a"].variables == book["c"].variables == ("B0[0,2,2]",)
    assert book["b"]({"C0[1]": 0}, s=8) == pytest.approx(2)
    with pytest.raises(ValueError, match="mu2=1"):
        book["a"]()
    assert formulas.parse("B0[0, 2, 2]", mu2=1)() == pytest.approx(-math.log(2))
    formula = formulas.parse("f[t_] = C0[t, 0, 0, 1, 1, 1] + A0[t]; f[x]")
    assert formula(x=4) == pytest.approx(-(math.pi**2) / 8 + 4 * (1 - math.log(4)))


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("DB11[s, m, m]", "DB11 is not offered"),
        ("B0i[dbb001, s, m, m]", "DB001 is not offered"),
        ("E0[s, s, s, s, s, s, s, s, s, s, m, m, m, m, m]", "E0 is not offered"),
        ("PaVe[1, {s, s, s, s, s, s, s, s, s, s}, {m, m, m, m, m}]", "E1 is not offered"),
        ("D0i[dd00001, s, s, s, s, s, s, m, m, m, m]", "D00001 is not offered; the ranks"),
        ("C0i[cc3, s, s, s, m, m, m]", "no coefficient C3"),
        ("C0i[dd0, s, s, s, m, m, m]", "C0i: its first argument"),
        ("PaVe[0, 1, {s}, {m, m}]", "no coefficient B01"),
        ("PaVe[0, {s, s}, {m, m}]", "PaVe: it takes 3 momenta and masses, not 4"),
        ("PaVe[{s}, {m, m}]", "PaVe: it takes indices"),
        ("B0[s, m, m, Mudim -> 2]", "option Mudim"),
        ("B0[{s, s}, m, m]", "must be a number"),
        ("B0[SP[p, p], m, m]", "unknown function SP"),
        ("B0[s + O[s]^2, m, m]", "not expanded in a series"),
        ("Series[B0[s, m, m], {s, 0, 1}]", "B0 cannot be expanded"),
        ("SetMudim[100]; B0[s, m, m]", "SetMudim is not followed"),
        ("B0[0, m_, m_] := 1; B0[s, m]", "no definition of B0"),
    ],
)
def test_what_is_not_offered_is_named(text, problem):
    with pytest.raises(ValueError, match=f"line 1, column .*{problem}"):
        formulas.parse(text)


def test_the_dimension_beside_an_integral_gets_a_warning():
    with pytest.warns(UserWarning, match="D is a plain number"):
        formulas.parse("(D - 4) B0[s, m, m]")


@pytest.mark.parametrize("digits", [None, 20])
@pytest.mark.parametrize(
    ("point", "problem"),
    [
        ({"s": 5 + 1e-9j, "m": 1}, "momentum p of oneloop.B0 must be real"),
        ({"s": 5 - 1e-30j, "m": 1}, "momentum p of oneloop.B0 must be real"),
        ({"s": 5, "m": 1 + 1e-30j}, "mass m1 of oneloop.B0 must be on or below"),
    ],
)
def test_an_argument_outside_the_domain_is_named(point, problem, digits):
    with pytest.raises(ValueError, match=problem):
        formulas.parse("B0[s, m, m]")(point, digits=digits)


def test_arguments_that_are_real_only_in_exact_arithmetic():
    formula = formulas.parse("one = (Cos[x] + I Sin[x])^3 Exp[-3 I x]; B0[5 one, one, one]")
    x = np.linspace(0.1, 3, 30)
    noise = formulas.parse("(Cos[x] + I Sin[x])^3 Exp[-3 I x]")(x=x).imag
    assert noise.min() < 0 < noise.max()
    with mpmath.workdps(40):
        true, (values, errors) = _bubble(5, 1), formula.with_errors(x=x)
        assert (abs(values - complex(true)) <= errors).all()
        assert errors.max() < 1e-11
        assert abs(formula(x=1, digits=20) - true) < 1e-20
        assert abs(formulas.parse("B0[s, 1, 1]")(s=5 + 1e-30j, digits=35) - true) < 1e-34


def test_a_side_that_was_taken_for_noise_has_no_estimate():
    assert formulas.parse("B0[s, 1, 1]").with_errors(s=5 - 1e-15j)[1] == np.inf


def test_a_point_that_is_not_finite_spoils_no_other():
    values = formulas.parse("B0[4/x, 1, 1]")(x=[0, 1])
    assert np.isnan(values[0])
    assert values[1] == pytest.approx(2)


def test_the_estimate_has_the_rounding_of_an_argument_next_to_a_threshold():
    x = 12 + np.array([-7, -5, -4, 4, 5, 7]) * 2.0**-42
    values, estimates = formulas.parse("B0[x/3, 1, 1]").with_errors(x=x)
    with mpmath.workdps(40):
        true = np.array([complex(_bubble(mpmath.mpf(own) / 3, 1)) for own in x])
    errors = abs(values - true)
    assert errors.min() > 1e-11  # So the bound of the backend does not explain them.
    assert ((errors <= estimates) & (estimates < 100 * errors)).all()


def test_a_soft_pole_needs_equal_arguments():
    def soft(p):
        return formulas.parse(f"C0[{p}, {p}, 0, m/3, 0, m/3]", pole=1)

    value, error = soft("m/3").with_errors(m=5)
    assert abs(value - 0.3) <= error < 1e-11
    assert abs(soft("m/3")(m=5, digits=20) - 0.3) < 1e-16
    value, error = soft("(m + 1)/3 - 1/3").with_errors(m=0.1)
    assert 1 < abs(value - 15) <= error * (1 + 1e-11) < 20
    assert abs(soft("(Sqrt[m] + Pi) (Sqrt[m] - Pi)/3 + Pi^2/3")(m=5, digits=20) - 0.3) < 1e-16


def test_a_coefficient_is_only_as_good_as_the_largest_of_its_kind():
    text = "{C0i[cc1, 0, 0, 0, 1, m, 1], C0i[cc2, 0, 0, 0, 1, m, 1]}"
    (small, large), errors = formulas.parse(text).with_errors(m=1e12)
    assert abs(small) < abs(large) / 10
    assert errors == pytest.approx(1e-11 * abs(large), rel=0.5, abs=0)


def test_a_tolerance_restores_what_cancels():
    formula = formulas.parse("(B0[s, m, m] - B0[0, m, m])/s")
    assert abs(formula(s=1e-14, m=3) * 18 - 1) > 1e-6
    assert formula(s=1e-14, m=3, tolerance=1e-10) == pytest.approx(1 / 18, rel=1e-13)


def test_coefficients_of_one_integral_share_a_call(monkeypatch):
    calls, integral = [], integrals.integral

    def counted(function, arguments, *rest):
        calls.append((function.name, arguments[-1]))
        return integral(function, arguments, *rest)

    monkeypatch.setattr(integrals, "integral", counted)
    text = "{C0[0, 0, 0, m, m, m], C0i[cc1, 0, 0, 0, m, m, m], PaVe[1, 2, {0, 0, 0}, {m, m, m}]}"
    assert formulas.parse(text)(m=1, backend="python") == pytest.approx([-1 / 2, 1 / 6, -1 / 24])
    assert calls == [("oneloop_c", 2)]
