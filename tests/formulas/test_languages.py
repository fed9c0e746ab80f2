"""GiNaC, FORM and Maple: what each prints, told apart unasked, and against the programs."""

import math
import random
import re
import shutil
import subprocess

import numpy as np
import pytest

from polylogs import formulas
from tools import ginsh
from tools.random_texts import GINAC, expression

DILOGARITHM = 0.32612951007547607

FORM_LOG = """FORM 4.3 (Jan  4 2023) 64-bits                   Run: Sat Jan  9 11:47:21 2027
    Symbols x;
    * a comment
    Local F = (1 + x)^2;
    id x = 2*x;
    Print;
    .end

Time =       0.00 sec    Generated terms =          3
               F         Terms in output =          3
                         Bytes used      =        108

   F =
      1 + 4*x + 4*x^
      2;

  0.00 sec out of 0.00 sec
"""


@pytest.mark.parametrize(
    ("syntax", "text", "expected"),
    [
        ("ginac", "tgamma(x)*Li2(x)", 0.97563892831154183),
        ("ginac", "3!+3!!+binomial(4,2)", 732),
        (
            "ginac",
            "1*x^(-1)+(-Euler)+(log(x))*x+Order(x^2)",
            1 / 0.3 - np.euler_gamma + 0.3 * math.log(0.3),
        ),
        ("ginac", "G({1/2},-1,1)+G(1/2,-1,1)", -2j * math.pi),
        ("ginac", "[[1,2],[3,tgamma(2)]]*2+[[1,0],[0,1]]", [[3, 4], [6, 3]]),
        ("form", "F = 4/3*H(R(0,1),x)*x^-1;", 1.4494644892243381),
        ("form", "K = G(1,x)*i_*pi_;", -1.1205273835974730j),
        ("form", "Z1_=G[1,x]; Z1_=Z1_^2; J = 2*Z1_;", 0.25443403126739577),
        ("form", "    w(1)=x^2;\n   w(1)=3*w(1) + 1;\n   F=w(1)*x;", 0.381),
        (
            "form",
            "* eq. (1)\nL F =\n  + 2*li2_(x)\n* a remark\n  - rat(x,3)\n;\n.sort",
            2 * DILOGARITHM - 0.1,
        ),
        ("form", "F = 12\\\n   34*exp_(x,2) + G(0,1,x)*fac_(1);", 111.06 - DILOGARITHM),
        ("form", FORM_LOG, 2.56),
        ("form", "F = x*i_^2;\nF += 1;", 0.7),
        ("form", "Foo bar baz\n   F = x*i_^2;", -0.3),
        ("form", "\n   F =\n      den(1 - x)*x;", 3 / 7),
        ("ginac", "zeta({2,1},{2,0})", -0.5082152128046848),
        ("form", "   [F-1] =\n      x;", 0.3),
        ("form", "res = pow(x,2);\nres += x;", 0.39),
        ("maple", "r := Pi*cot(Pi*x/6*5);", math.pi),
        ("maple", "g := proc (t) options operator, arrow; 2*t end proc; r := g(x);", 0.6),
        ("maple", "r := `x`*log[2](8):", 0.9),
        ("maple", "f := Hlog(x,[0,1])*zeta[2]+ln(2):", 0.15668563923227282),
        ("maple", "f := dilog(1-x)+polylog(2,x)+Hpl(x,[2]); # three", 3 * DILOGARITHM),
        ("maple", "f := Mpl([1,2],[1,x]);", 0.028191341084107027),
        ("maple", "f := GAMMA(3)*gamma+Psi(1)+Zeta(2)*Complex(6)/Pi^2:", np.euler_gamma + 1j),
        ("maple", "f := arctan(1,0)+.5e1*x**2+1/x+O(x^3);", math.pi / 2 + 0.45 + 1 / 0.3),
        ("maple", "g := (s,t) -> s-ln(t):\nf := g(x,1);", 0.3),
        ("maple", "c[1] := 2: L := [5,7]: T := table([(3)=x]): f := c[1]*L[2]+T[3]:", 14.3),
        ("maple", "f := piecewise(x = 0, 1, 0 < x and x < 1, 2, 3);", 2),
        ("maple", "f := Matrix(2,2,{(1,2) = x})+Matrix([[1,0],[0,1]]);", [[1, 0.3], [0, 1]]),
        ("maple", 'read "lib.mpl":\nf := ln(1)+x:\np := proc(t) local f; f := t; end proc:', 0.3),
        # Bailey, Borwein and Crandall's Ising integral E5, by the closed form of E. Panzer
        (
            "maple",
            "E5 := 42-124*zeta[2]-992*zeta[1,-3]-74*zeta[3]-318/5*zeta[2]^2-40*ln(2)+464*ln(2)^2\n"
            "+80*ln(2)*zeta[2]+512/3*ln(2)^4-256*ln(2)^2*zeta[2]+464*ln(2)*zeta[3];",
            0.0034936537117295217,
        ),
    ],
)
def test_what_each_prints(syntax, text, expected):
    for stated in syntax, None:
        formula = formulas.parse(text, syntax=stated)
        np.testing.assert_allclose(formula(x=0.3, tolerance=1e-14), expected, rtol=1e-14)


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("\n   F =\n      z(2)*Pi^2 + z(3)*x;\n", ("Pi", "x", "z(2)", "z(3)")),
        ("   F=\n      c(1)*x+c(2)*y;", ("c(1)", "c(2)", "x", "y")),
        ("F = c(1)*x + c(2,1)*y;", ("c(1)", "c(2,1)", "x", "y")),
        ("F = c(1 - x) + y(-1);", ("c", "x", "y")),
    ],
)
def test_an_indexed_symbol_is_not_taken_for_a_product(text, variables):
    assert formulas.parse(text).variables == variables


def test_a_text_that_maple_would_read_otherwise_is_told_of():
    text = "t1 := x^2; t2 := t1+1; t1 := y^2; r := t1+t2;"
    assert formulas.parse(text, syntax="maple")(x=2, y=3) == 14
    with pytest.warns(UserWarning, match="syntax='maple' or 'mathematica'"):
        assert formulas.parse(text)(y=3) == 19


def test_three_arguments_of_g():
    assert formulas.parse("G(1/2,-1,1)", syntax="ginac")() == pytest.approx(-1j * math.pi)
    assert formulas.parse("G(0,1,x)*Pi")(x=0.3) == pytest.approx(-DILOGARITHM * math.pi)


def test_a_name_in_square_brackets_is_a_symbol_of_form():
    formula = formulas.parse("F = x*[1-x]^-1*z2*p1.p2^2;")
    assert formula.variables == ("[1-x]", "p1.p2", "x", "z2")


def test_the_steps_of_optimised_output_are_no_results(read):
    assert list(read("Z1_=x^2; F=Z1_+1; Z1_=x; K=Z1_;")) == ["F", "K"]


def test_the_rules_of_form_are_named_by_their_left_sides(read):
    book = read("id P(0) = 2*x;\nid P(1) = x^2;\nFill t(1) = 5;")
    assert {name: f(x=3) for name, f in book.items()} == {"P(0)": 6, "P(1)": 9, "t(1)": 5}


@pytest.mark.parametrize(
    ("syntax", "text", "message"),
    [
        (
            "form",
            "L bad = x^2;\nid x = 1;\nL good = x;",
            "line 2, column 1: this statement changes",
        ),
        ("form", "bad = x^2^3;\ngood = x;", "line 1, column 10: these two operators need brackets"),
        ("form", "L F = 1;\n.sort\nL F = 2;\nL bad = F;\nL good = x;", "a value from before"),
        ("maple", "bad := 7: for bad to 3 do od: good := x:", "this is a program"),
        ("maple", "f := t -> t: f(1) := 7: bad := f(1): good := x:", "has cases too"),
        ("maple", "bad := {3,1,1}[1]: good := x:", "a set has no order"),
        ("maple", "a := Vector([1]): b := a: b[1] := 9: bad := a[1]: good := x:", "a part of"),
        ("form", "bad = S(R(1),N);\ngood = x;", "unknown function S"),
        ("maple", "bad := 1: for i to 3 do bad := bad+i end do: good := x:", "this is a program"),
        ("maple", "bad := 1: p := proc() global bad; bad := 2 end: p(): good := x:", "a program"),
        ("maple", "bad := 1: bad, b := 2, 3: good := x:", "unexpected ','"),
        ("maple", "bad := arccot(x): good := x:", "unknown function arccot"),
        ("maple", "bad := Matrix([[1,2],[3,4]])^2: good := x:", "can only be added"),
        ("ginac", "bad = [[1,2],[3,4]]*[[1,2],[3,4]]; good = x;", "can only be added"),
        ("ginac", "bad = 1 + ;\ngood = x;", "line 1, column 10"),
    ],
)
def test_what_is_not_followed_hides_nothing_else(read, syntax, text, message):
    book = read(text, syntax=syntax, strict=False)
    assert book["good"](x=2) == 2
    with pytest.raises(ValueError, match=re.escape(message)):
        book["bad"]


@pytest.mark.parametrize("text", ["#do i=1,2\nL F`i' = x;\n#enddo", "S x(:2);\nL F = x^3;"])
def test_a_program_that_steers_form_is_refused(read, text):
    with pytest.raises(ValueError, match="run FORM"):
        read(text, strict=False)


@pytest.mark.skipif(not shutil.which("ginsh"), reason="needs GiNaC's ginsh")
@pytest.mark.parametrize("seed", range(6))
def test_random_expressions_against_ginac(seed):
    draw, point = random.Random(seed), {"x": "3/8+I/4", "y": "-5/4"}
    texts = [expression(draw, GINAC, 3) for _ in range(40)]
    compared = 0
    for text in texts:
        try:
            [true] = ginsh.evaluate([re.sub(r"\b[xy]\b", lambda m: f"({point[m[0]]})", text)], 30)
        except ginsh.GinacError:
            continue  # a pole
        formula = formulas.parse(text, syntax="ginac")
        value = formula(x=0.375 + 0.25j, y=-1.25, tolerance=1e-13)
        assert value == pytest.approx(complex(true), rel=2e-13, abs=1e-25), text
        compared += 1
    assert compared > 30


@pytest.mark.skipif(not shutil.which("form"), reason="needs FORM")
@pytest.mark.parametrize(
    "style",
    ["", "Format maple;", "Format mathematica;", "Format 40;", "Format nospaces;", "Format O2;",
     "ExtraSymbols,array,w; Format O3;", "Bracket y;", "Format C;", "Off statistics;"],
)  # fmt: skip
def test_what_form_prints(read, tmp_path, style):
    body = "(2^70/3^50*x - y*H(R(0,1),x) + i_*pi_*G(1,x)/x)^3 - 1/(x + y) + ln_(y)*li2_(x)"
    program = (
        f"Symbols x,y;\nCFunctions G,H,R;\nLocal F = {body};\n.sort\n{style}\nPrint +s;\n.end\n"
    )
    (tmp_path / "f.frm").write_text(program)
    log = subprocess.run(
        ["form", "f.frm"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    inner = 2**70 / 3**50 * 0.3 - 2 * DILOGARITHM + 1j * math.pi * math.log(0.7) / 0.3
    true = inner**3 - 1 / 2.3 + math.log(2) * DILOGARITHM
    for text in log.stdout, program:
        assert read(text)["F"](x=0.3, y=2) == pytest.approx(true, rel=1e-13)


@pytest.mark.skipif(not shutil.which("form"), reason="needs FORM")
@pytest.mark.parametrize(
    "style", ["Format O2;", "Format C;", "On names;", "Off statistics; Format O1;"]
)
def test_the_last_result_in_a_log_of_form_counts(read, tmp_path, style):
    start = "S x,y,z; L\nF = (x + y + z + 1)^12;\nPrint;\n.sort\n"
    (tmp_path / "f.frm").write_text(f"{start}{style}\n* twice\nid\n x = 2*x;\nPrint;\n.end\n")
    log = subprocess.run(
        ["form", "f.frm"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert read(log.stdout)["F"](x=0.5, y=0.75, z=0.25) == pytest.approx(3**12, rel=1e-13)


@pytest.mark.skipif(not shutil.which("form"), reason="needs FORM")
@pytest.mark.parametrize(("power", "option"), [(12, ""), (4, "+s")])
def test_a_sum_that_form_prints_in_parts_is_one_formula(read, tmp_path, power, option):
    program = f"S x,y,ep;\nFormat C;\nL F = (x+y+1)^{power}*(1+ep);\nB ep;\nPrint {option};\n.end\n"
    (tmp_path / "f.frm").write_text(program)
    book = read(subprocess.check_output(["form", "f.frm"], cwd=tmp_path, text=True))
    assert list(book) == ["F"]
    assert book["F"](x=0.25, y=0.75, ep=0.5) == pytest.approx(1.5 * 2**power, rel=1e-13)
