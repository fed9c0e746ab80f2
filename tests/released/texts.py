"""Each construct that docs/formulas.md says is read, and what a caller sees of its formula."""

import numpy as np

from polylogs import formulas

#: Inside the unit interval, on each of the two cuts, and off the axis.
X = [0.3, -1.75, 2.5, 0.4 + 0.7j]
#: Any other variable is this, plus a sixteenth for each one before it.
OTHER = 0.21

_TRIGONOMETRIC = ("Sin", "Cos", "Tan", "Csc", "Sec", "Cot")
_OF_GINAC = "log exp sqrt sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh abs conjugate"

MATHEMATICA = [
    # Numbers, symbols and constants
    "{1/3, 1.5*^-3, 2*^3, 0.25`30, 0.25`, 1.5`20.*^-3, .5, 2., 1e-3 y, 5!}",
    "(10^30 + 1/3 - 10^30 + (0.1 + 0.2 - 0.3) 10^20) y",
    r"\[Mu]^2 + 2 v[2] + 3 v[10] + 5 c[1, -2] + 7 m2",
    "Private`a + 2 Global`b",
    "{I, Pi, E, EulerGamma, Catalan, GoldenRatio, Glaisher, Degree, Zeta[2], Zeta[3]}",
    "{π, ⅇ, ⅈ, °}",
    # Operators and layout
    "1 - 2 x + x y/3 - 4 (x - y)/(1 + x)^2",
    "{-y^2, 2^-y, y^2^3, 1/2 y, y/2/z, y/z y, y - -z, +y, 2y, 2(y + 1)(z - 1), 2^3!, y^-2 z}",
    "1 + (* a (* nested *) comment *) y",
    "12\\\n34 y + \\\n z",
    "y +\n z",
    "y\n + z\n * 3",
    # Elementary functions
    *(f"{name}[x]" for name in ("Log", "Exp", "Sqrt", "Re", "Im", "Abs", "Arg", "Conjugate")),
    *(f"{arc}{name}{h}[x]" for name in _TRIGONOMETRIC for arc in ("", "Arc") for h in ("", "h")),
    *("x^y", "x^(1/3)", "x^(-3/2)", "E^x", "ArcTan[x, y]"),
    "{Log[3, y], Log2[y], Log10[y], Sqrt[-4], Sqrt[2], Factorial[4]}",
    "{Plus[y, 1], Times[2, y], Power[y, 3], Rational[1, 3], Complex[1, 2], Minus[y]}",
    "List[Divide[y, 3], Subtract[y, 3], Part[{y, z}, 2], ReplaceAll[y, y -> z]]",
    "{N[y], N[y, 20], Normal[y], Expand[y], Factor[y], Together[y], Simplify[y], FullSimplify[y]}",
    "{Hold[y], HoldForm[y], Evaluate[y]}",
    # Polylogarithms
    *(f"PolyLog[{order}, x]" for order in ("2", "3", "4", "7", "1", "-2", "5/2", "2, 2")),
    *("G[{1, y}, x]", "G[0, 1 - y, x]", "G[1, 0, x]", "G[{1, 2}, {1, -1}, x]", "G[I, -1, x]"),
    *("HPL[{2, -1}, x]", "HPL[{1, 0}, x]", "H[{2, -1}, x]", "H[0, 1, -1, x]"),
    "{G[{}, y], HPL[{}, y], Li[2, y], Li[{3}, {y}], MZV[{3, -1}], MZV[{2, 1}], MZV[{3}]}",
    # Statements
    "a = y + 1; b = a^2; a b",
    "a = 2 y\nb = a + 1\nb^2",
    "a = y; b = a; a = z; a + 2 b",
    "b = 2 a; a = y; b",
    "f[1] = y; f[2] = 3 f[1]; f[2] + f[3]",
    "F[t_] := t^2 + y; K[s_, t_] := F[s] - 3 F[2 t]; K[z, 3]",
    "F[1] = 0; F[n_] := n y; F[1] + F[2]",
    "F[t_] := Module[{a = t + 1, b}, b = a^2; a b]; F[y]",
    "With[{a = y + 1, b = 2}, a^b]",
    'BeginPackage["P`"]; Get["other.m"]; Needs["Q`"]; r = 2 y; EndPackage[]; r',
    "y^2 + z /. y -> 3",
    "y + 2 z /. {y -> z, z -> y}",
    "rules = {y -> 1 - z}; G[0, y, 1/2] /. rules /. z -> 1/4",
    "y //. {y -> 2 z, z -> w}",
    "m = {{y, 2}, {3, z}}; {m[[1, 1]], m[[2]][[2]], m[[-1, 1]]}",
    "SeriesData[y, 0, {1, z, 3}, -1, 2, 1]",
    "Normal[SeriesData[y, 1, {2, 0, z}, 1, 4, 2]]",
    # Lists
    "{{y, 1, z}, {2, y z, I}}",
    "2 {y, z} + Log[{z, 3}]",
    "{a -> v[1]^2, b -> Log[v[2]]}",
    "{f[1] -> {y, z}, f[2] -> {1, 2}}",
    "{amplitude[y] -> 2 y}",
    "{y, {z, 2}}",
    '{"first", y, {"second", 2 z}}',
    '{"name" -> y, b -> "text"}',
]
GINAC = [
    "{1/3, 1.5E-3, 2.5e2, I, Pi, Euler, Catalan, zeta(3), factorial(5)}",
    "x_1^2-2*x_2/(1+y)+pow(y,3)+power(y,1/3)+ln(y)+evalf(y)",
    *(f"{name}(x)" for name in (*_OF_GINAC.split(), "real_part", "imag_part")),
    *("G({1,y},x)", "G({1,2},{1,-1},x)", "H({2,-1},x)", "H({1,0},x)"),
    *("Li(5,x)", "Li2(x)", "Li3(x)", "S(2,2,x)", "Li({2,1},{x,y})"),
    "{zeta({3,1}),zeta({3,1},{1,-1})}",
    "a = log(y); b = a^2;\na*b;",
    "{{y,1},{2,sin(z)}}",
]
#: With the keywords of `parse`.
_PARSED = [
    *((text, {}) for text in MATHEMATICA + GINAC),
    ("E", {"syntax": "ginac"}),
    ("atan2(y,z)", {"syntax": "ginac"}),
    ("Euler + y (1 + z)", {"syntax": "mathematica"}),
    *(("Li[{2, 1}, {x, y}]", {"li_order": order}) for order in ("ascending", "descending")),
    *(("G[y, 1 - y, x]", {"i0": i0}) for i0 in (1, -1, {"1 - y": -1})),
    ("G[y, 2, y]", {"regularize": True}),
]
#: By a name for `data/`.
TEXTS = {f"{text} {options or ''}".strip(): (text, options) for text, options in _PARSED}

_ASSIGNMENTS = "(* é *)\na = Log[y]\nb = a z;\nf[1] = {a, 2}\nF[t_] := t^2\n"
#: Their text, their encoding, and the keywords of `read`.
FILES = {
    **{name: (_ASSIGNMENTS, name, {}) for name in ("utf-8", "utf-16", "utf-32", "cp1252")},
    "rules": ("{a -> y^2, m[1] -> Log[z]}\n", "utf-8", {}),
    "bare": ("y + 1\n\n{z, 2}\n-y\n", "utf-8", {}),
    "continued": ("a = y\r\n  - z\r\n+ 2\r\nb = 3 a\r\n", "utf-8-sig", {}),
    "package": (
        'BeginPackage["P`"]\nBegin["`Private`"]\nP`Private`r = 2 y\nEnd[]\nEndPackage[]\n',
        "utf-8",
        {},
    ),
    "ginac": ("a = Li2(y);\nb = {a,H({1,0},y)};\n", "utf-8", {"syntax": "ginac"}),
    "conventions": (
        "a = G[y, 1]\nb = G[y, 2, y]\nc = Li[{2, 1}, {y, z}]\n",
        "utf-8",
        {"i0": -1, "regularize": True, "li_order": "ascending"},
    ),
    "not strict": ("good = 2 y\nbad = NoSuchFunction[y]\n", "utf-8", {"strict": False}),
}


def parse(name):
    text, options = TEXTS[name]
    return formulas.parse(text, **options)


def read(name, folder):
    text, encoding, options = FILES[name]
    (folder / "file.m").write_bytes(text.encode(encoding))
    return formulas.read(folder / "file.m", **options)


def point(formula):
    values = {name: OTHER + place / 16 for place, name in enumerate(formula.variables)}
    return values | ({"x": np.array(X)} if "x" in values else {})


def leaves(formula):
    """Itself if it has one shape; else those of its items, with None for a string."""
    try:
        formula.shape  # noqa: B018
    except ValueError:
        return [leaf for item in formula for leaf in leaves(item)] if formula.labels else [None]
    return [formula]


def facts(formula):
    """All but its values."""
    shapes = [leaf and list(leaf.shape) for leaf in leaves(formula)]
    return [list(formula.variables), list(formula.labels), shapes]


def values(formula, **keywords):
    each = [leaf(point(leaf), **keywords) for leaf in leaves(formula) if leaf]
    return np.concatenate([np.ravel(own) for own in each])
