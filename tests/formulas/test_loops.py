"""The integrals of `polylogs.loops` as words of formulas."""

import math
import pickle

import mpmath
import numpy as np
import pytest

from polylogs import formulas, loops
from polylogs.formulas._graph.operations.loops import INTEGRALS

POINT = {"u": 0.7, "v": 1.1, "w": 1.9, "x": 1.3, "y": 2.1, "z": 0.4, "s": 11.5, "qq": 1.7}


def _arguments(name):
    return [own.name for own in INTEGRALS[name].invariants]


def _long(name):
    return formulas.parse(f"Loop{name.replace('_', '')}[{', '.join(_arguments(name))}]")


def _true(name, point):
    *given, qq = map(point.get, _arguments(name))
    return getattr(loops, name)(*given, qq=qq)


@pytest.mark.parametrize("name", INTEGRALS)
def test_each_notation_and_each_runner_has_the_value(name):
    masses = ", ".join(own for own in _arguments(name) if own not in ("s", "qq"))
    short = formulas.parse(f"{name.replace('_', '')}[{masses}]", s="s", qq="qq")
    point = POINT | {"qq": np.array([1.7, 0.3])}
    true = _true(name, point)
    assert _long(name)(point).tolist() == true.tolist()
    assert short(point) == pytest.approx(true, rel=1e-11)
    plan = _long(name)._doubles.plan(None)
    given = np.array([[[POINT[own]] for own in _long(name).variables]], complex)
    on_tape, in_numpy = np.empty((2, 2, 1, 1), complex)
    assert plan.own(given, on_tape) is None
    plan._in_numpy(given, in_numpy)
    assert on_tape[0] == in_numpy[0] == true[0]
    assert on_tape[1] == pytest.approx(in_numpy[1], rel=0.1, abs=0)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("LoopB[x, x, s, q] + LoopA[x, q]", {}),
        ("LoopB(x,x,s,q) + LoopA(x,q)", {}),
        *(("LoopB(x,x,s,q) + LoopA(x,q)", {"syntax": own}) for own in ("ginac", "maple")),
        ("Local F = LoopB(x,x,s,q) + LoopA(x,q);", {}),
        ("TSILB[x, x, s, q] + TSILA[x, q]", {}),
        ("B[x, x] + A[x]", {"s": "s", "qq": "q"}),
        ("Q = Sqrt[q]; B[1, 1] + A[1]", {"s": 4, "qq": "Q^2"}),
        *(
            ("B(x,x) + A(x)", {"s": 4, "qq": 3, "syntax": own})
            for own in ("ginac", "maple", "form")
        ),
    ],
)
def test_every_language_has_them(text, options):
    formula = pickle.loads(pickle.dumps(formulas.parse(text, **options)))
    # B is 2 + ln 3 at its threshold, and A is -1 - ln 3.
    assert formula(x=1, s=4, q=3) == pytest.approx(1, rel=1e-12)


def test_the_names_of_tsil_mma():
    names = {"Bp": "dB_dx", "dBds": "dB_ds", "Ip": "dI_dx", "Ip2": "d2I_dx2", "Ipp": "d2I_dxdy"}
    for theirs, ours in (names | {"Ip3": "d3I_dx3"}).items():
        formula = formulas.parse(f"TSIL{theirs}[{', '.join(_arguments(ours))}]")
        assert formula(POINT) == _true(ours, POINT)
    assert formulas.parse("TSILM[x, y, z, u, v, s]")(POINT) == pytest.approx(_true("M", POINT))


@pytest.mark.parametrize("syntax", ["mathematica", "ginac", "maple", "form"])
def test_the_short_names_that_the_languages_use_too(syntax):
    text = "I[x,y,z] + S[x,y,z] + E[u,v,y,z] + G[w,u,z,v,y] + H[u,v,w,x,y,z]"
    text = text if syntax == "mathematica" else text.replace("[", "(").replace("]", ")")
    formula = formulas.parse(text, syntax=syntax, s="s", qq="qq")
    assert formula(POINT) == pytest.approx(sum(_true(name, POINT) for name in "ISEGH"))


@pytest.mark.parametrize(
    ("text", "options", "point", "true"),
    [
        ("B[1, 2] + A[1]", {}, {"B[1,2]": 1, "A[1]": 2}, 3),
        ("G[0, 0, 0, 0, x]", {}, {"x": math.e}, 1 / 24),
        ("LoopA[1, 1] + A0[x]", {"mu2": 1}, {"LoopA[1,1]": 5, "x": 1}, 6),
        ("LoopA[1, 1] + A0[1] + A0[x]", {}, {"LoopA[1,1]": 5, "x": 1}, 7),
        ("LoopA[1, 1] + LoopA[x, 1] + A0[1]", {}, {"x": 1}, -1),
        ("LoopA[1, 1]", {"qq": 1}, {}, -1),
        ("LoopA[a_, b_] := a b; LoopA[x, 3]", {}, {"x": 2}, 6),
        ("B[a_, b_] := a b; B[x, 3] + A[x]", {"qq": 2}, {"x": 2}, 4),
        ("G[{0, 0}, x] + H[{0}, x] + I^2 Log[E] + A[1, 2]", {"qq": 1}, {"x": 1, "A[1,2]": 3}, 2),
    ],
)
def test_other_meanings_stand(text, options, point, true):
    formula = formulas.parse(text, **options)
    assert {*formula.variables} == {*point}
    assert formula(point) == pytest.approx(true)


@pytest.mark.parametrize(
    ("text", "options", "problem"),
    [
        ("B[x, y]", {}, "unknown function B"),
        ("B[x, y]", {"qq": 1}, "B: it needs a squared momentum"),
        ("LoopB[x, y, s]", {}, "LoopB: it takes the 4 arguments x, y, s, qq, not 3"),
        ("LoopA[{x, y}, 1]", {}, "must be a number"),
        ("A[x]", {"qq": 0}, "qq must be a number above 0"),
        ("A[x]", {"s": math.inf}, "s must be a real number"),
        ("LoopA[1, 2]", {}, "pass qq=1"),
    ],
)
def test_what_cannot_be_read_is_named(text, options, problem):
    with pytest.raises(ValueError, match=problem):
        formulas.parse(text, **options)()


@pytest.mark.parametrize("digits", [None, 20])
@pytest.mark.parametrize(
    ("point", "problem"),
    [
        ({"x": -1}, "mass x of loops.S must be finite and at least 0"),
        ({"x": 1 - 0.5j}, "mass x of loops.S must be real"),
        ({"s": 1 - 1e-30j}, "momentum s of loops.S must be real"),
        ({"qq": 0}, "scale qq of loops.S"),
    ],
)
def test_an_argument_outside_the_domain_is_named(point, problem, digits):
    with pytest.raises(ValueError, match=problem):
        _long("S")(POINT | point, digits=digits)


def test_a_complex_s_and_noise():
    s = np.array([10, 10 + 1j, 10 - 1e-300j, np.inf])
    values = formulas.parse("LoopB[x, 3, s, 1]")(x=1 + 1e-17j, s=s)
    assert values[:3].tolist() == loops.B(1, 3, s[:3]).tolist()
    assert np.isnan(values[3])
    assert _long("T")(POINT | {"s": 11.5 + 1e-17j}) == _true("T", POINT)


def test_a_divergence_has_no_estimate():
    values, errors = _long("T").with_errors(POINT | {"x": [0, 1]})
    assert np.isfinite(values).tolist() == np.isfinite(errors).tolist() == [False, True]
    text = "LoopT[(x + 1)/3 - x/3 - 1/3 + Sin[x]^2 + Cos[x]^2 - 1 + 2^-52, 1, 1, 1, 1]"
    assert formulas.parse(text).with_errors(x=0)[1] == np.inf


@pytest.mark.parametrize("backend", [None, "python"])
def test_calls_of_one_integral_keep_apart(backend):
    formula = formulas.parse("{B[x, y], B[x/3, x], B[0, y]}", s="s")
    values, errors = formula.with_errors(x=[1, 2], y=3, s=7, backend=backend)
    with mpmath.workdps(25):
        for x, own, estimates in zip((1, 2), values.T, errors.T, strict=True):
            masses = (str(x), 3), (f"{x}/3", x), ("0", 3)
            true = np.array([loops.B(a, b, 7) for a, b in masses])
            assert (abs(own - true) <= estimates).all()
    assert errors.max() < (1e-13 if backend else 1e-10)


def test_more_digits_and_a_tolerance():
    with mpmath.workdps(40):
        true = 3 * mpmath.sqrt(3) * mpmath.clsin(2, mpmath.pi / 3) * 2 / 3 - mpmath.mpf(15) / 2
        formula = formulas.parse("I[x, x, Sqrt[2 x]^2/2]", qq="x")
        assert abs(formula(x=1, digits=30) - true) < 1e-29
        massless = formulas.parse("LoopB[Sqrt[2 x]^2 - 2 x, 1, 0, 1]")
        assert abs(massless(x=1, digits=20) - 1) < 1e-19
    formula = formulas.parse("(LoopB[m, m, s, 1] - LoopB[m, m, 0, 1])/s")
    assert formula(s=1e-14, m=3, tolerance=1e-10) == pytest.approx(1 / 18, rel=1e-13)


#: Beside qq, up to two loops.
_KNOWN = {"A": "x", "Aeps": "x", "B": "xys", "I": "xyz", "dI_dx": "xyz", "d2I_dx2": "x"}
_KNOWN |= {"S": "xyz", "U": "y", "E": "uvyz"}


@pytest.mark.parametrize("name", INTEGRALS)
def test_each_derivative_is_a_slope_or_is_refused(name):
    for by in _arguments(name):
        if by in [*_KNOWN.get(name, "")] or (by == "qq" and name[0] not in "EFGH"):
            near = _true(name, POINT | {by: POINT[by] + np.array([-2e-3, -1e-3, 1e-3, 2e-3])})
            slope = near @ [1, -8, 8, -1] / 12e-3
            assert _long(name).derivative(by)(POINT) == pytest.approx(slope, rel=1e-7, abs=1e-9)
        else:
            with pytest.raises(ValueError, match=f"loops.{name} by its argument {by} is not known"):
                _long(name).derivative(by)


def test_the_chain_rule_passes_over_a_massless_line():
    slope = formulas.parse("B[0, m^2] + B[m^2, m^2]", s=0).derivative("m")
    assert slope(m=2) == pytest.approx(-2)
