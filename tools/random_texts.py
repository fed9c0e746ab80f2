"""Seeded random texts of formulas, for comparing the reader with the programs that it follows.

Operators stand in a row with no brackets, so it is for each program to say which comes first.
"""

import random
import re
from collections.abc import Callable
from typing import NamedTuple


class Dialect(NamedTuple):
    atoms: list[str]
    operators: list[str]
    #: In these, @ is any expression, ? a variable or a rational, and # an integer from 1 to 3.
    shapes: list[str]


_FUNCTIONS = "log sqrt sin cos tan sinh tanh asin acos atan asinh atanh"
GINAC = Dialect(
    ["x", "y", "x", "2", "7", "3/5", "1.25", "5.0E-1", "Pi", "I", "Euler", "Catalan", "3!"],
    ["+", "-", "*", "/", "*-", "/-", "- -", "^2*", "^-1*", "^2^2/", "^(1/3)-"],
    [
        *(f"{name}(@)" for name in _FUNCTIONS.split()),
        # Of exact complex numbers, GiNaC simplifies these wrongly.
        *(f"{name}(evalf(@))" for name in ("abs", "conjugate", "real_part")),
        *("(@)", " -@", "exp(?)", "pow(@,?)", "tgamma(7/3*#/5)", "binomial(?,#)", "zeta(#+1)"),
        *("Li2(@)", "Li(#,?)", "S(#,2,?)", "H({#,-1},?)", "H({0,-1,0},?)", "zeta({#+1,1},{-1,1})"),
        *("G({?,0,2},3/4)", "G({1/4,1/2},{-1,1},#)", "G(1/#,-1,5)", "Li({#,1},{?,1/2})"),
    ],
)

_HEADS = """Log Sqrt Sin Cos Tan Cot Sec Tanh ArcSin ArcCos ArcTan ArcSinh ArcCosh ArcTanh ArcCot
    ArcCoth Abs Arg Re Im Conjugate"""
MATHEMATICA = Dialect(
    ["x", "y", "x", "2", "7", "3/5", "2*^-1", "Pi", "E", "I", "EulerGamma", "3!", "2^^11"],
    [" + ", " - ", "*", " ", "/", "*-", "/-", " - -", "^2 ", "^-1 ", "^2^2/", "^(1/3) - "],
    [
        *(f"{name}[@]" for name in _HEADS.split()),
        *("(@)", " -@", "Exp[?]", "(?)^(?)", "Sqrt@2", "(@ // Log)", "(@ ~Plus~ 2)", "Log[#+1, @]"),
        *("Gamma[? + 1/7]", "PolyGamma[#, 1/3]", "Binomial[?, #]", "Pochhammer[?, #]", "Zeta[#+1]"),
        *("PolyLog[#+1, ?/4]", "Sum[i (@), {i, #}]", "Product[i + ?, {i, #, 3}]", "{@, @}[[-2]]"),
        *("If[Re[?] > 1/9, @, @]", "If[y < # <= 2 || !(y < 0), @, @]", "Max[Re[?], #/4]"),
        *("Which[y > 0, @, y == -5/4, @, True, @]", "Piecewise[{{@, # == 2}, {@, y < -1}}]"),
        *("(@ + z /. z -> @)", "With[{z = @}, z (@)]", "Module[{z}, z = @; z += 1; z^2]"),
        *("Function[z, z + @][@]", "({1, ?} . {@, 2})", "Mod[7 #, 5]", "Floor[Re[?]]"),
    ],
)


def expression(draw: random.Random, dialect: Dialect, depth: int) -> str:
    fillers: dict[str, Callable[[], str]] = {
        "@": lambda: expression(draw, dialect, depth - 1),
        "?": lambda: draw.choice(["x", "y", "(3/7)", "(5/2)"]),
        "#": lambda: draw.choice("123"),
    }

    def operand() -> str:
        if not depth or draw.random() < 0.4:
            return draw.choice(dialect.atoms)
        # Mathics3 would confuse two local names that are alike.
        shape = re.sub(r"\bz\b", f"z{depth}", draw.choice(dialect.shapes))
        return (
            shape
            if shape == "Sqrt@2"
            else "".join(fillers[c]() if c in fillers else c for c in shape)
        )

    rest = (draw.choice(dialect.operators) + operand() for _ in range(draw.randint(0, 2)))
    return operand() + "".join(rest)


def program(draw: random.Random) -> str:
    """Statements of Mathematica whose order matters, and a list that shows what they have left."""

    def term(*more: str) -> str:
        atoms = ["a", "b", "c", "x", "2", "3", "0", "1", "v[1]", *more, *more]
        a, b = draw.choices(atoms, k=2)
        return draw.choice([a, f"{a} + 2 {b}", f"{a} {b}", f"{a} - 1", f"Sum[{a} i, {{i, 2}}]"])

    def call() -> str:
        return draw.choice(
            [f"f[{draw.choice('012y')}]", f"g[{draw.choice('1y')}, {draw.choice('12y')}]"]
        )

    def statement() -> str:
        name, sign = draw.choice(["a", "b", "c", "v[1]"]), draw.choice(["=", ":="])
        plain = draw.choice("abc")
        return draw.choice(
            [
                *(f"{name} {sign} {term(call())}", f"{name} = {term()}", f"Clear[{plain}]"),
                *(f"f[t_] {sign} {term('t')}", f"f[{draw.choice('01')}] {sign} {term()}"),
                *(f"f[t_] := {term('t')} /; t > 0", f"g[s_, s_] := {term('s')}"),
                *(f"g[s_, t_] := {term('s', 't', 'f[s]')}", f"{{a, b}} = {{{term()}, {term()}}}"),
                f"If[y < {draw.choice('03')}, {name} = {term()}, {plain} = {term()}]",
                f"Do[{plain} = {term('i')}, {{i, 2}}]",
                f"{name} = Block[{{{plain} = 5}}, {term(call())}]",
                f"{name} = ({term()} /. z -> 4) + Module[{{{plain} = 5}}, {term(call())}]",
                f"f[t_] := (If[t == 1, Return[{term()}]]; {plain} = {term('t')}; t)",
            ]
        )

    start = ["f[t_] := 7 t", "g[s_, t_] := s - t"]
    return (
        "; ".join([*start, *(statement() for _ in range(draw.randint(2, 7)))]) + f"; {term(call())}"
    )
