"""A text means what Mathematica takes it to mean, or is refused.

The values follow from the documentation of the language. `python -m tools.mathics` has many more.
"""

import math
import re

import mpmath
import numpy as np
import pytest

from polylogs import formulas

NAN = math.nan


def assert_values(text, expected, **point):
    formula = formulas.parse(text)
    for digits in None, 17:
        values = np.asarray(formula(**point, digits=digits), complex)
        assert np.isnan(values).tolist() == np.isnan(expected).tolist()
        np.testing.assert_allclose(values, expected, rtol=1e-14)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1-2e+3e^2", 0.83),
        ("1e-3 x + 1.5E+2x + 2e1", 65.0003),
        ("1+0``-3.01", 1),
        ("16^^ff + 2^^101.1*^2", 277),
        ("5!! + 3!!! + (1/2)!", 21 + math.sqrt(math.pi) / 2),
        ("2 ~Plus~ 3 ~Times~ 4", 20),
        (r"\[Sqrt]4 3", 6),
        ("Zeta[{2, 3}]", [math.pi**2 / 6, 1.2020569031595942]),
        (
            "{Zeta[0], Zeta[-1], Zeta[3/2], Zeta[2, 1/2]}",
            [-0.5, -1 / 12, 2.612375348685488, math.pi**2 / 2],
        ),
        ("PolyLog[{1, 2}, x]", [-math.log(0.7), 0.32612951007547607]),
        ("HPL[{plus, 0}, x]", -1.3515102155676073),
        ("HPL[{minus}, x] + HPL[{0, plus}, 0]", -math.log(0.91)),
        ("Gamma[1-e]^2 Gamma[e]/Gamma[2-2e]", 11.664487901931066),
        (
            "{PolyGamma[1, 1/3], Li2[1-x], PolyGamma[1]}",
            [10.095597125427094, 0.88937762428603874, -np.euler_gamma],
        ),
        (
            "{1/Gamma[0], 1/(-2)!, Gamma[5], Beta[2, 3], HarmonicNumber[3, 2]}",
            [0, 0, 24, 1 / 12, 49 / 36],
        ),
        (
            "Binomial[{5, 3, 5, -3, -3, -3, 1/2}, {2, 5, -1, 2, -5, -1, 2}]",
            [10, 0, 0, 6, 6, 0, -1 / 8],
        ),
        (
            "{Binomial[x, 2], Binomial[2, 1/2], Pochhammer[x, -1]}",
            [-0.105, 16 / (3 * math.pi), -1 / 0.7],
        ),
        (
            "{Mod[-7, 3], Floor[-x], Ceiling[x], Sign[3 + 4 I], Max[{1, {7}}, x]}",
            [2, -1, 1, 0.6 + 0.8j, 7],
        ),
        # Sums and other loops
        ("Sum[x^n/n!, {n, 0, 3}]", 1.3495),
        ("{Sum[i j, {i, 3}, {j, i}], Sum[i, {i, 3, 1}], Sum[i, {i, 1/2, 3}]}", [25, 0, 4.5]),
        ("{Product[i, {i, 7, 1, -2}], Sum[i, {i, {1, 10}}], Sum[2, {3}]}", [105, 11, 6]),
        ("Sum[PolyLog[n, 0] + {1, 10}[[n]], {n, 2}]", 11),
        ("g = i^2; Sum[g, {i, 3}]", 14),
        ("i = 5; g := i^2; Sum[g, {i, 3}] + g", 39),
        ("f[a_] := Sum[a, {i, 3}]; f[i]", 6),
        ("f[n_] := Module[{i, t}, t = i^2; Sum[t, {i, n}]]; f[3]", 14),
        ("r = Sum[P[i] 10^i, {i, 0, 1}]; P[0] = 1; P[1] = 2; r", 21),
        ("Table[i + 10 j, {i, 2}, {j, 0, 1}]", [[1, 11], [2, 12]]),
        ("g := a; Block[{a = 2}, g] + Module[{a = 5}, g] /. a -> 7", 9),
        # Assignments
        ("a = 1; a += 2; a *= 5; a++; a", 16),
        ("{a, b} = {1, 2}; {a, b} = {b, a}; 10 a + b", 21),
        ("m = {{1, 2}, {3, 4}}; m[[2, -1]] = 9; m", [[1, 2], [3, 9]]),
        ("s = 0; Do[s += i; c[i] = s, {i, 3}]; s + 10 c[2]", 36),
        ("a = 1; If[x > 0, a = 2, a = 3]; a", 2),
        ("a = 1; If[x < 0, a = 2]; a", 1),
        ("a = 1; f[t_] := (a = t; 0); b = f[7]; a", 7),
        ("n = 0; next := ++n; {next, next}", [1, 2]),
        ("(a = 1; b = 2); a =.; a + b /. a -> 5", 7),
        ("$a = 2; 3 $a", 6),
        ("a = 2; // Timing\nf = (a = 3; &); a", 2),
        ("{t, r} = AbsoluteTiming[2 x]; r", 0.6),
        ("f[t_] := Module[{c}, c[1] = t; c[2] = 2 c[1]; c[1] + c[2]]; f[1]", 3),
        ("Module[{g}, g[s_, t_] := s - t; g[3, 1]]", 2),
        # A symbol has the value that it has when its turn comes.
        ("b = a; a = 2; c = b; a = 3; {b, c}", [3, 2]),
        ("g = y^2; f[y_] = g; y = 5; f[3]", 9),
        ("r = Li2[2]; Li2[t_] := 7 t; r", 14),
        ("a = 1; r = {y :> a}; a = 2; y /. r", 2),
        ("fib[0] = 0; fib[1] = 1; fib[n_] := fib[n] = fib[n - 1] + fib[n - 2]; fib[40]", 102334155),
        # Functions
        (
            "f = #1 - #2 &; g = Function[{a, b}, a/b]; {f[3, 1], g[1, 4], 3 // (#^2 &)}",
            [2, 0.25, 9],
        ),
        ("h[f_, t_] := f[t] + 1; h[Sqrt, 9]", 4),
        ("Plus @@ (#^2 & /@ {1, 2})", 5),
        ("f[a_, b_:10] := a + b; g[s__] := f[s, 1]; {f[1], f[1, 2], g[5]}", [11, 3, 6]),
        ("f[{a_, b_}] := a - b; f[{3, 1}]", 2),
        ("f[1][t_] := 2 t; f[1][4]", 8),
        ("SetAttributes[f, Listable]; f[0] = 9; f[t_] := t; f[{0, 1}]", [9, 1]),
        ("f[t_] := 1; f[s_] := 2; f[0]", 2),
        ("f[t_, 1] := 1; f[1, t_] := 2; f[1, 1]", 1),
        ("e /: mass[e] = 2; mass[t_] := 0; mass[e]", 2),
        ("F[-1][t_] := 2 t; F[-1][4]", 8),
        ("f[t_?NumericQ] := 1; f[t_?Positive] := 2; f[2]", 1),
        ("r = y^2; {Function[y, Evaluate[r]][3], With[{y = 4}, Evaluate[r]]}", [9, 16]),
        ("u = 1; r = Hold[u]; u = 2; s = ReleaseHold[r]; u = 3; s", 2),
        ("u = 1; Quiet@ClearAll[u]; u /. u -> 4", 4),
        ("s[t_] := Collect[t, _G, Together]; s[x] + Simplify[x, Assumptions -> x > 0]", 0.6),
        # Constants are compared exactly.
        ("{If[Sqrt[2]^2 == 2, 1, 2], Floor[Log[10, 1000]], Sign[Sin[Pi]]}", [1, 3, 0]),
        ("f[2] = 1; f[t_] := 0; {f[8^(1/3)], f[(1 + I) (1 - I)], f[Sqrt[2]]}", [1, 1, 0]),
        ("Binomial[-3, 300]", 45451),
        # Rules
        ("y /. {{y -> 1}, {y -> 2}}", [1, 2]),
        ("PolyLog[n, 1/2] /. n -> 1", math.log(2)),
        ("Foo[y] + y /. {Foo[y] -> 1, y -> 2}", 3),
        ("Log[W[1]] + W[1] /. Log[W[1]] -> 5 /. W[1] -> 2", 7),
        ("f[0] := 5; f[t_] := t; f[y] /. y -> 0", 0),
        ("f[t_?NumericQ] := t^2; f[y] /. y -> 3", 9),
        ("If[y === 0, 1, 2] + If[y == 0, 10, 1/y] /. y -> 0", 12),
        ("<|a -> 1, b -> 2, a -> 3|>", [3, 2]),
        # Arrays
        ("SparseArray[{{1, 2} -> x, {1, 2} -> 4, {2, 1} -> 5}]", [[0, 0.3], [5, 0]]),
        ("SparseArray[{{1}, {3}} -> {7, 8}, 4, 1]", [7, 1, 8, 1]),
        ("SparseArray[{{2, 1} -> 5, {_, _} -> 2}, {2, 2}]", [[2, 2], [5, 2]]),
        (
            "SparseArray[Automatic, {3, 2}, 0, {1, {{0, 2, 2, 3}, {{2}, {1}, {2}}}, {x, 4, 5}}]",
            [[4, 0.3], [0, 0], [0, 5]],
        ),
        ("SparseArray[Automatic, {3}, 1, {1, {{0, 1}, {{2}}}, {7}}]", [1, 7, 1]),
        ("{{1, 2}, {0, 1}} . {{1, 0}, {3, 1}} . {1, 1}", [9, 4]),
        ("{Log[x Exp[-I Pi]], Sqrt[E^(-3 I Pi)]}", [math.log(0.3) + math.pi * 1j, 1j]),
        ("Sqrt[-1 + I {Sin[-Pi], Cos[3 Pi/2]}]", [1j, 1j]),
        ("Simplify[x^2, TimeConstraint -> 10, Trig -> False]", 0.09),
        ("Simplify[x^2, {x > 0, Element[x | e, Reals]}, Assumptions -> {e < 1}]", 0.09),
        ("{Beta[170 + x, 2], Beta[2, 170 + x]}", [1 / (170.3 * 171.3)] * 2),
        ("Collect[x e, x, Simplify[#] &]", 0.03),
        ("a = 2; r = y :> Evaluate[a]; a = 3; y /. r", 2),
        ("a = 2; r = {Hold[Evaluate[a]], HoldForm[a]}; a = 3; ReleaseHold[r]", [2, 3]),
        # Series
        ("Normal[SeriesData[x, 0, {1, 1}, 0, 2, 1] + x^3]", 1.3),
        ("1/e + 2 + 3 e + e^2 + O[e]^2", 12.3),
        ("1/e + 1 + O[e]^0", 10),
        ("(1 + e + O[e]^2)^2 Exp[e]/e", 13),
        ("s = 1 + e + O[e]^2; s - s + e^3 + 1", 1),
        ("1/(Exp[e] - 1 + O[e]^3)", 9.5),
        ("Normal[1 + O[e]] + e", 1.1),
        ("Normal[Series[1, {e, 0, 0}]/e^2 + e]", 100.1),
        ("Normal[Series[Sin[Pi UnitStep[s - 4]/2 + e], {e, 0, 1}]] /. s -> 5", 1),
        ("Normal[Series[Sin[Im[z] + e], {e, 0, 0}]] /. z -> I", math.sin(1)),
        ("Series[e/((Log[x] + 1)^2 - Log[x]^2 - 2 Log[x] - 1 + e), {e, 0, 0}]", 1),
        ("Series[Log[-1 - e], {e, 0, 1}]", 0.1 + math.pi * 1j),
        ("Series[Log[2 - I e], {e, 0, 1}]", math.log(2) - 0.05j),
        ("Series[Pi Csc[Pi (2 - e)], {e, 0, 1}]", -10 - math.pi**2 / 60),
        ("Series[Tan[Pi/2 - x], {x, 0, 1}]", 1 / 0.3 - 0.1),
        ("Series[1/((1 + x + e)^2 - 1 - 2 x - x^2), {e, 0, -1}]", 1 / 0.26),
        ("Series[PolyGamma[1, e], {e, 0, 0}]", 100 + math.pi**2 / 6),
        ("PolyLog[2, x + O[x]^3]", 0.3225),
        ("(1 + O[e])^(10^400)", 1),
        ("x^e + O[e]^2", 1 + 0.1 * math.log(0.3)),
        ("Sqrt[e + e^2] + Log[e] e + O[e]^2", 1.05 * 0.1**0.5 + 0.1 * math.log(0.1)),
        ("Series[Gamma[e], {e, 0, 0}]", 10 - np.euler_gamma),
        ("Series[Log[1 + x], {x, 1, 1}]", math.log(2) - 0.35),
        ("f[0] := 1 + O[e]; f[t_] := t + e + O[e]; f[x]/(1 - e)", 0.3),
    ],
)
def test_meaning(text, expected):
    variables = formulas.parse(text).variables
    assert_values(text, expected, **{name: {"x": 0.3, "e": 0.1}[name] for name in variables})


@pytest.mark.parametrize(
    "function", ["Sin", "Tan", "Cosh", "Tanh", "ArcSin", "ArcCos", "ArcTan", "ArcSinh", "Gamma"]
)
def test_a_series_has_the_derivatives_of_a_function(function):
    theirs = getattr(mpmath, function.lower().replace("arc", "a"))
    with mpmath.workdps(30):
        terms = mpmath.taylor(lambda e: theirs(0.25 + e + e * e), 0, 4)
    text = f"{function}[1/4 + e + e^2] + O[e]^5"
    assert_values(text, float(mpmath.polyval(terms[::-1], 0.5)), e=0.5)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("If[x > 0, Sqrt[x], -x]", [2, 0, 1, 2]),
        ("If[x != 0, 1/x]", [-0.5, NAN, 1, 0.25]),
        ("Which[x < 0, 1, x == 0, 2, 0 < x <= 1, 3]", [1, 2, 3, NAN]),
        ("Piecewise[{{x, x < 0 || x > 2}, {7, !(x < 1)}}]", [-2, 0, 7, 4]),
        ("Min[x, 1] + 10 Max[x, 0, 1]", [8, 10, 11, 41]),
        ("UnitStep[x] + 2 Boole[x >= 1 && 1/x < 1/2]", [0, 1, 1, 3]),
        ("If[Sqrt[x] > 1, 1, 2]", [NAN, 2, 2, 1]),
        ("If[x == 0, Indeterminate, 1]", [1, NAN, 1, 1]),
        ("f[0] := 5; f[t_] := t; f[x]", [-2, 5, 1, 4]),
        ("f[t_] := Module[{w = t - 1}, 6/w /; w != 0]; f[t_] := 9; f[x]", [-2, -6, 9, 2]),
        ("Simplify[Sqrt[x^2], x > 0]", [NAN, NAN, 1, 4]),
        ("f[1] = 2; f[4] = 3; f[x]", [NAN, NAN, 2, 3]),
        ("f[s_, t_] := 1/(s - t); f[s_, s_] := s; f[x, 1]", [-1 / 3, -1, 1, 1 / 3]),
        ("f[t_] := 0; f[t_] /; t > 2 := 1; f[t_] := 2 /; t > 0; f[x]", [0, 0, 2, 1]),
        ("f[t_ /; t < 0] := -1; f[t_?Positive] := 1; f[x]", [-1, NAN, 1, 1]),
        ("f[n_Integer] := 1; f[t_] := 2; f[x/2]", [1, 1, 2, 1]),
        ("f[t_Real] := 1; f[t_Complex] := 2; f[Sqrt[x]]", [2, 1, 1, 1]),
        (
            "f[s_, t_] /; s > t := f[t, s]; f[s_, t_] := 10 s + t; f[x, 1] + f[1, x]",
            [-38, 2, 22, 28],
        ),
        (
            "f[t_] := Module[{w}, If[t < 0, Return[7]]; w = t; If[t > 1, Return[w^2]]; w]; f[x]",
            [7, 0, 1, 16],
        ),
        ("f[t_] := Module[{w}, If[t > 0, w = 1]; If[t < 0, w = 2]; w]; f[x]", [2, NAN, 1, 1]),
        ('f[t_] := (If[t < 0, Print["no"]; Abort[]]; t); f[x]', [NAN, 0, 1, 4]),
        ("a = 0; f[t_] := (If[t > 0, Return[1]]; a = 5; 2); b = f[x]; a + b", [7, 7, 1, 1]),
        ("Switch[x, 0, 7, _?Positive, 1/x]", [NAN, 7, 1, 0.25]),
        ("Switch[True, x < 0, 1, x > 1, 2, _, 3]", [1, 3, 3, 2]),
        ("Switch[{x > 0, x < 2}, {True, True}, 1, {False, _}, 2, _, 3]", [2, 2, 1, 3]),
        ("Boole[(x > 0) === True] + 2 Boole[Positive[x] == (x < 4)]", [0, 0, 3, 1]),
        ("g[True, t_] := t; g[_, t_] := 7; g[x > 0, x]", [7, 7, 1, 4]),
        ("g[True] = 1; g[False] = 2; g[x > 0]", [2, 2, 1, 1]),
        ("Switch[x, x^2, 1, _, 2]", [2, 1, 1, 2]),
        ("Switch[x/2, _Integer, 1, _, 2]", [1, 1, 2, 1]),
        ("Simplify[x, {x >= 0, Element[x/2, Integers]}]", [NAN, 0, NAN, 4]),
        ("If[x > 0, {1, 2}, {3, 4}]", [[3, 3, 1, 1], [4, 4, 2, 2]]),
        ("Im[ArcCoth[x^2 (x - 1)^2 (x + 2) (x - 4)]]", [math.pi / 2] * 4),
        ("{ArcCot[x^2], Arg[x]}", [np.arctan2(1, [4, 0, 1, 16]), [math.pi, 0, 0, 0]]),
    ],
)
def test_cases_are_decided_at_each_point(text, expected):
    assert_values(text, expected, x=[-2, 0, 1, 4])


def test_a_function_has_its_cases(read):
    book = read("f[x_, x_] := 1/x\nf[x_, y_] := Log[x/y]/(x - y)\ng[Infinity] = 7\ng[x_] := 1/x")
    assert list(book) == ["f[x_,x_]", "f", "g[Infinity]", "g"]
    assert book["f"](x=0.3, y=[0.3, 0.6]) == pytest.approx([1 / 0.3, math.log(2) / 0.3])
    assert book["g"](x=[2, math.inf]).tolist() == [0.5, 7]


def test_a_parameter_is_not_the_global_of_its_name(read):
    assert read("g := x\nf[x_] := g x + (y /. y -> x)\nx = 5")["f"](x=2) == 12


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 - 2e+3 e^2", "line 1, column 5: 2e+3 is ambiguous"),
        ("2e3 + e3", "2e3 is ambiguous"),
        ("1.5`-3", "is ambiguous"),
        ("G[1, 0, x] /. G -> H", "a rule for G is not followed"),
        ("c[1] /. c -> d", "a rule for c is not followed"),
        ("x + y /. Plus -> Times", "a rule for Plus is not followed"),
        ("1/Sqrt[x] /. Sqrt[x] -> 2 /. x -> 9", "a rule must be for a symbol"),
        ("(1 + 2 I) /. I -> -I", "a rule must be for a symbol"),
        ("Zeta[2] /. Pi -> 3", "a rule must be for a symbol"),
        ("Exp[Log[x]] /. Log[x] -> 2", "a rule must be for a symbol"),
        ("Log[1/2] + Log[2] /. Log[2] -> 1", "a rule must be for a symbol"),
        ("Log[x] /. Log[t_] :> t", "have no pattern"),
        ("E = 3; E^2", "E is a constant"),
        ("Log[x_] := 1; Log[y]", "Log is protected"),
        ("f[t_] := 1; Protect[f]; f[t_] := 2; f[x]", "f is protected"),
        ("SetAttributes[f, Orderless]; f[1, t_] := t; f[x, 1]", "Orderless"),
        ("f[a_ + b_] := 1; f[t_] := 2; f[x + y]", "looks into an expression"),
        ("f[t_Real] := 1; f[t_] := 2; f[3]", "differ only in the types"),
        ("x /: x^2 = 0; 1 + x^2", "attached to it"),
        ("N[c] = 2; c", "attached to it"),
        ("s = 0; For[i = 1, i < 3, i++, s += i]; s", "line 1, column 8: For is not followed"),
        ("s = 0; Scan[(s += #) &, {1}]; s", "Scan is not followed"),
        ("inc[t_] := t++; a = 1; inc[a]; a", "can be assigned"),
        ("If[x > 0, f[t_] := 1]; f[y]", "can only give a local function"),
        ("Sum[1/n^2, {n, 1, Infinity}]", "only a finite sum"),
        ("Sum[x^i, {i, n}]", "must be numbers"),
        ("Sum[1, {i, 10^9}]", "past its limit"),
        ("G[1, e] + O[e]^2", "cannot be expanded"),
        ("O[x] + O[y]", "two variables"),
        ("RandomReal[] - RandomReal[]", "unknown function RandomReal"),
        ("f[1] = 5; f[t_] := t; f[1] =.; f[1]", "Unset is not followed"),
        ("u = 1; If[True, Clear[u]]; u", "Clear is not followed"),
        ("u = 1; MapThread[Set, {{u}, {2}}]; u", "Set has no value here"),
        ("f[1] = 2; h = f; h[1] = 5; h[1]", "has cases too"),
        ("F[1/2][2] - F[1/3][2]", "unknown function F"),
        ("If[NumberQ[Pi], 1, 2]", "ask NumericQ"),
        ("N[Log[2]] /. Log[2] -> x", "a rule must be for a symbol"),
        ("Module[{c = 1, r}, r = {y :> c}; c = 3; y /. r]", "can be assigned"),
        ("Series[PolyLog[2, 1 - x], {x, 0, 1}]", "not expanded at 1"),
        ("Series[ArcSin[1 - x], {x, 0, 1}]", "divides by zero"),
        ("Series[1/(Sqrt[(s - 4)^2] + s - 4 + e), {e, 0, 0}]", "zero only in some regions"),
        ("Series[1/(Abs[x y] - x y + e), {e, 0, 0}]", "zero only in some regions"),
        ("Series[Log[-1 - I e], {e, 0, 1}]", "leaves a branch cut"),
        ("Series[Sqrt[-1 - I e], {e, 0, 1}]", "leaves a branch cut"),
        ("Series[PolyLog[2, 2 + I e], {e, 0, 1}]", "leaves a branch cut"),
        ("Length[Hold[{x, y}]]", "only a number can be held"),
        ("Collect[x y, x, 2 # &]", "must leave values as they are"),
        ('2 Get["other.m"]', "other files are not read"),
        ("a = 1; BesselJ[0, a];", "unknown function BesselJ"),
        ("2 %", "% has no value"),
        ("If[x > 0, {1}, 2]", "differ in their shape"),
        ("If[flag, 1, 2]", "a condition must be"),
        ("Log(x)", "Log needs its arguments in square brackets"),
        (r"a \[CirclePlus] b", "unknown function"),
        ("SparseArray[{{3} -> 1}, 2]", "not in an array"),
        ("SparseArray[{{1, 1} -> 1}, {10^4, 10^4}]", "past the limit"),
    ],
)
def test_what_is_not_followed_is_refused(text, message):
    with pytest.raises(ValueError, match=re.escape(message)) as caught:
        formulas.parse(text, syntax="mathematica")
    assert re.match(r"line \d+, column \d+: ", str(caught.value))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("E^2 - m^2", "E"),
        ("1-2e+3 m", "e"),
        ("a = 2; b = a; b m", "a"),
        ("c[1] = 2; c[1] m", "c[1]"),
    ],
)
def test_a_value_for_what_is_no_variable_is_refused(text, name):
    with pytest.raises(ValueError, match=re.escape(f"{name} is no variable")):
        formulas.parse(text)({name: 3, "m": 1})
