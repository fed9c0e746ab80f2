"""The tape in C: its bits, its stage in pairs, and a backend that runs it for itself."""

import math
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest

import polylogs
from polylogs import formulas
from polylogs._contract.tape import OPERATIONS
from polylogs_backends import c
from tests.support import assert_same_bits
from tools.generate import ROOT
from tools.sweep import estimates

SPECIAL = [0, -0.0, 1, -1, 2, np.inf, -np.inf, np.nan, 1e-310, 1e300, 1j, -3 + 1e-30j, 0.3 - 2j]
WITH_FMA = [isa for isa in c.instruction_sets() if isa not in ("sse2", "scalar")]
TEXTS = [own for own in estimates.CASES if own.is_rounded and not own.in_pairs]


@pytest.mark.parametrize("case", [own for own in TEXTS if own.slack == 100], ids=str)
def test_a_point_keeps_the_bits_that_it_has_in_an_array(case):
    formula, random = case.formula(), np.random.default_rng(1)
    x, y = (np.append(random.uniform(-2, 2, 290), random.permutation(SPECIAL)) for _ in "xy")
    point = {name: own for name, own in (("x", x), ("y", y)) if name in formula.variables}
    values, errors = formula.with_errors(point)
    assert_same_bits(formula(point), values)
    for isa in WITH_FMA:
        assert_same_bits(formula(point, backend=f"c-{isa}"), values)
    for i in [0, 7, *range(255, 259), *range(286, len(x))]:
        alone = {name: own[i] for name, own in point.items()}
        assert_same_bits(formula(alone), values[i])
        assert_same_bits(formula.with_errors(alone)[1], errors[i])


@pytest.mark.parametrize("case", [own for own in TEXTS if own.slack == 100], ids=str)
def test_numpy_gives_the_same_values(case, without_tape):
    formula = case.formula()
    x, y = np.random.default_rng(2).uniform(-2, 2, (2, 200, 2)) @ [1, 1j]
    x.imag[::2] = y.imag[::2] = 0
    (ours, error), (theirs, other) = (
        formula.with_errors(x=x, y=y, backend=name) for name in ("c", without_tape)
    )
    assert ((abs(ours - theirs) <= error + other) | (np.isnan(ours) & np.isnan(theirs))).all()


def test_an_infinity_is_no_less_real_for_a_complex_neighbour():
    formula = formulas.parse("1/(1 + y Sqrt[x]/(x - 1))")
    assert formula(x=[1, -1], y=2)[0] == formula(x=1, y=2) == 0


@pytest.mark.parametrize("text", ["x/y", "x^(3/2)", "1/(1 + Sqrt[x - 1/3]/y)", "x^y"])
def test_errors_change_no_value_that_is_not_finite(text):
    formula = formulas.parse(text)
    x, y = np.meshgrid(*[[*SPECIAL, 1 / 3, complex(np.inf, 1)]] * 2)
    values, plain = formula.with_errors(x=x, y=y)[0], formula(x=x, y=y)
    np.testing.assert_array_equal(values.view(float), plain.view(float))


def test_a_quotient_by_a_complex_infinity_is_zero():
    assert formulas.parse("1/(Log[x] + I Pi)")(x=0) == 0


@pytest.mark.parametrize(("x", "y"), [(2, complex(1, np.inf)), (-1, complex(np.inf, 1))])
def test_a_power_whose_phase_has_no_limit_is_nan(x, y):
    assert np.isnan(formulas.parse("x^y")(x=x, y=y))


@pytest.mark.parametrize(
    "x", [2, 2.5, 1j, np.float32(0.5), True, [1, 2], np.arange(6).reshape(2, 3).T, np.array(3.0)]
)
@pytest.mark.parametrize("text", ["Log[x] + y", "{{x, y}, {1, x y}}"])
def test_the_quick_entry_answers_as_the_first_call_does(text, x):
    formula = formulas.parse(text)
    first = formula(x=x, y=0.5)
    for again in formula(x=x, y=0.5), formula({"x": x, "y": 0.5}):
        assert type(again) is type(first)
        assert_same_bits(again, first)
    assert formula(x=x, y=0.5, spare=np.ones((7, 1, 1))).shape[len(formula.shape)] == 7
    with pytest.raises(ValueError, match="the variable y has no value"):
        formula(x=x, z=1)


def test_the_quick_entry_follows_the_backend_in_use(register):
    formula = formulas.parse("PolyLog[2, x]")
    name = register(SimpleNamespace(name="wrong", li2=lambda x: x + 1))
    assert formula(x=0.0) == formula(x=0.0) == 0
    with polylogs.use_backend(name):
        assert formula(x=0.0) == 1


@pytest.fixture
def no_mpmath(monkeypatch):
    def refuse():
        monkeypatch.setattr(formulas.Formula, "_exact", lambda *_: pytest.fail("asked mpmath"))

    return refuse


#: Each is F[x], whose difference quotient loses eight digits.
CANCELLING = {
    "Exp[t] Sin[t]/Cos[t] + Tanh[t]": lambda t: mpmath.exp(t) * mpmath.tan(t) + mpmath.tanh(t),
    "ArcSin[t] + ArcCosh[t] + t^t": lambda t: mpmath.asin(t) + mpmath.acosh(t) + t**t,
    "Gamma[t] + PolyGamma[2, t]": lambda t: mpmath.gamma(t) + mpmath.psi(2, t),
    "PolyLog[3, 1/t] Log[t] Pi": lambda t: mpmath.polylog(3, 1 / t) * mpmath.log(t) * mpmath.pi,
    "PolyLog[1/3, t/5] + PolyLog[-2, t]": lambda t: (
        mpmath.polylog(mpmath.mpf(1) / 3, t / 5) + mpmath.polylog(-2, t)
    ),
    "HPL[{0, -1}, t] + HPL[{-1, -1}, t]": lambda t: (
        mpmath.log(1 + t) ** 2 / 2 - mpmath.polylog(2, -t)
    ),
    "G[0, 0, 1/7, t] + G[-t, -t, 1]": lambda t: (
        mpmath.log(1 + 1 / t) ** 2 / 2 - mpmath.polylog(3, 7 * t)
    ),
    "Li[{1, 1}, {t/4, 1}]": lambda t: mpmath.log(1 - t / 4) ** 2 / 2,
}


@pytest.mark.parametrize("text", CANCELLING)
def test_pairs_meet_a_tolerance_without_mpmath(text, no_mpmath):
    formula = formulas.parse(f"F[t_] := {text}; (F[x + h] - F[x])/h", li_order="descending")
    x, h = np.array([0.1, 0.7, 1.5, 2.9, 0.4 + 0.6j]), 1e-8
    with mpmath.workdps(50):
        exact = CANCELLING[text]
        true = np.array([complex((exact(t + h) - exact(t)) / h) for t in map(mpmath.mpmathify, x)])
    assert (abs(formula(x=x, h=h) - true) > 1e-12 * abs(true)).all()
    no_mpmath()
    values, errors = formula.with_errors(x=x, h=h, tolerance=1e-15)
    assert (abs(values - true) <= errors + 2**-53 * abs(true)).all()
    assert (errors <= 1e-15 * abs(true)).all()
    assert_same_bits(formula(x=x[2], h=h, tolerance=1e-15), values[2])


def test_what_pairs_miss_goes_to_mpmath():
    value = formulas.parse("(Exp[x] - 1 - x)/x^2")(x=[1e-4, 1e-25], tolerance=1e-14)
    assert value == pytest.approx([0.5 + 1e-4 / 6 + 1e-8 / 24 + 1e-12 / 120, 0.5], rel=1e-14)


def test_a_constant_that_cancels_is_right_in_a_plain_call():
    value = formulas.parse("x (Exp[1/10^10] - 1)")(x=1)
    assert value == pytest.approx(math.expm1(1e-10), rel=1e-15)


def test_a_word_too_heavy_for_the_tape_is_left_to_numpy():
    assert formulas.parse("HPL[{13}, x] + x")(x=0.5) == pytest.approx(
        0.5 + polylogs.polylog(13, 0.5)
    )


def test_a_backend_may_run_the_tape_itself(register):
    """This one knows of docs/tape.md alone."""

    def formula_plan(tape):
        def plan(points, out):
            if len(out) > 1:
                return NotImplemented
            rows, at = [np.ones(out.shape[2]), *points[0]], 4 + int(tape[3])
            while at < tape[1]:
                code, calls, arity, size = map(int, tape[at : at + 4])
                at += 4 + calls * arity
                operands = [rows[int(row)] for row in tape[at - calls * arity : at]]
                data, at = tape[at : at + size], at + size
                if code == 1:
                    factors = iter(operands)
                    terms = (
                        (c, [next(factors) for _ in range(int(n))])
                        for n, c, _ in data.reshape(-1, 3)
                    )
                    rows.append(sum(c * math.prod(own) for c, own in terms))
                else:
                    assert code == 15
                    rows += map(np.log2, operands)
            out[0] = [rows[int(row)] for row in tape[4 : 4 + int(tape[3])]]
            return None

        return plan

    name = register(SimpleNamespace(name="own", li2=pytest.fail, formula_plan=formula_plan))
    formula = formulas.parse("{3 x Log[y]^2 - Log[x], 1/2}")
    assert formula(x=4, y=8, backend=name) == pytest.approx([106, 0.5])
    assert formula.with_errors(x=1, y=math.e, backend=name)[0] == pytest.approx([3, 0.5])


def test_the_manual_lists_the_code_of_each_operation():
    text = (ROOT / "docs/tape.md").read_text(encoding="utf-8")
    for code, name in enumerate(OPERATIONS):
        assert f"{code} `{name}`" in text


def test_a_keyword_is_never_taken_for_a_variable_of_its_name():
    formula = formulas.parse("digits + 1")
    assert formula({"digits": 2}) == formula({"digits": 2}) == 3
    with pytest.raises(ValueError, match="the variable digits has no value"):
        formula(digits=2)
