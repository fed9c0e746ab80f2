"""Files as they are saved; and what is wrong with one, by name, line and column."""

import random
import re
import warnings

import pytest

from polylogs import formulas

SAVED = r"""(* ::Package:: *)
(* A result (* with a nested comment *) by the author *)
<< HPL`
c[1] = 12345678901234567890\
12345/10^24;
F[x_, y_] := c[1] x +
   2 y \[Mu]
rules = {a -> v[2] v[10], "b" :> F[1, 1],
  f[1, 2] -> 3}
matrix = {{1, x}, {x^2, 0}};
1 + x
"""


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_saved_file(read, encoding, newline):
    book = read(SAVED.replace("author", "Müllers").replace("\n", newline), encoding)
    assert list(book) == ["c[1]", "F", "rules", "matrix", "Out[1]"]
    c = 1.234567890123456789
    assert book["c[1]"]() == c
    assert book["F"].variables == ("x", "y", "μ")
    assert book["F"](x=1, y=2, μ=3) == c + 12 == book["F"]({r"\[Mu]": 3}, x=1, y=2)
    assert book["rules"].labels == ("a", "b", "f[1,2]")
    assert book["rules"]["a"].variables == ("v[2]", "v[10]")
    assert book["rules"]["f[1, 2]"]() == 3
    assert book["matrix"](x=[2, 3]).tolist() == [[[1, 1], [2, 3]], [[4, 9], [0, 0]]]
    assert book["Out[1]"](x=1) == 2


def test_ginac_output(read):
    book = read("// from ginsh\nr = 1/2*G({0,1},x)\n  -zeta(3)*x_1;\ns = 2*r:")
    assert book["s"](x=1, x_1=0) == pytest.approx(-1.6449340668482264)


def test_a_bare_list_of_rules_names_its_formulas(read):
    book = read("{j[1, 0] -> x, G[0, 1, x] -> -PolyLog[2, x]}")
    assert list(book) == ["j[1,0]", "G[0,1,x]"]
    assert book["j[1, 0]"](x=2) == 2


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a = 1; b = a; a = 2; b", 1),
        ("a = 1; b := a; a = 2; b", 2),
        ("b = a + 1; a = 2; b", 3),
        ("f[0] = 1; f[n_] := n f[n - 1]; f[5]", 120),
        ("f[x_] := Module[{y = x + 1}, y = y^2; y]; f[2]", 9),
        ("g = x^2; f[x_] = g; f[3]", 9),
        ("x = 5; f[x_] := 2 x; f[3]", 6),
        ("x = 5; f[x_] = 2 x; f[3]", 10),
        ("a = 1; b := Evaluate[a]; a = 2; b", 1),
        ('a = 1; ClearAll["Global`*"]; b = a; b /. a -> 7', 7),
        ("Private`a = 2; Private`a + a", 4),
        ("Li2[x_] := PolyLog[2, x]; Li2[0]", 0),
        ("1\n + 2\n - 4", -1),
        ("SeriesData[2, 0, {1, 0, 3}, -1, 2, 1]", 6.5),
        ("f[x_] := x; f[(1)] + f[(1)] (1) + (1)(1)", 3),
    ],
)
def test_definitions_hold_as_in_mathematica(text, expected):
    assert formulas.parse(text)() == expected


@pytest.mark.parametrize("text", ["\na = 1\n- 2", "a = 1\n\n- 2", "a := 1\n(* more *)\n- 2"])
def test_a_line_that_mathematica_would_drop_gets_a_warning(read, text):
    with pytest.warns(UserWarning, match="line 3, column 1: this line starts a new statement"):
        assert read(text)["a"]() == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 +\n  BesselJ[0, x]", "line 2, column 3: unknown function BesselJ"),
        ("x + \\\n  foo[y]", "line 2, column 3: unknown function foo"),
        ("sin(x) + bar(x)", "line 1, column 10: unknown function bar"),
        ("__import__('os')", "line 1, column 12"),
        ("Log[x", "line 1, column 4: no ']' closes this '['"),
        ("(x]", "line 1, column 3: ']' closes the '(' of line 1, column 1"),
        ("x +", "line 1, column 4: the statement ends"),
        ("x * ^2", "line 1, column 5: unexpected '^'"),
        ("x (* y", "line 1, column 3: no *) closes"),
        ("Log[x, y, z]", "Log takes 1 to 2 arguments, not 3"),
        ("PolyLog[n, x]", "the order must be"),
        ("x/(1 - 1)", "divides by zero"),
        ("{1, 2} + {1, 2, 3}", "lists of 2 and of 3 items"),
        ("a = a + 1", "a is defined by itself"),
        ("5 ]", "line 1, column 3: unexpected ']'"),
        ("A`x - B`x", "line 1, column 7: B`x and A`x differ only in their contexts"),
        ("x; y", "another statement follows"),
        ("", "no formula"),
        ("\0\1", "not plain text"),
        ("HPL[{20, 20}, x]", "past the limit of 32"),
        ("9^9^9", "past the limit of 100,000 digits"),
        ("1*^999999999", "line 1, column 1"),
        ("f[n_] := f[n + 1]; f[0]", "past the limit of 1024 calls"),
        pytest.param("(" * 100_001, "nesting is past the limit of 100,000", id="nesting"),
    ],
)
def test_errors_name_the_cause_and_the_place(text, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        formulas.parse(text)


def test_a_missing_variable_is_named_with_its_place(read):
    with pytest.raises(ValueError, match=r"result.m, line 2, column 7: the variable v\[2\] has no"):
        read("a = x +\n  2 x v[2]")["a"](x=1)


def test_one_bad_formula_need_not_spoil_a_file(read):
    text = "good = x\nbad = Erf[x]"
    with pytest.raises(ValueError, match="line 2, column 7: unknown function Erf"):
        read(text)
    book = read(text, strict=False)
    assert list(book) == ["good"]
    with pytest.raises(ValueError, match="unknown function Erf"):
        book["bad"]


def test_a_file_past_the_limit_is_not_read(tmp_path):
    with (tmp_path / "huge.m").open("wb") as file:
        file.truncate(2**28 + 1)
    with pytest.raises(ValueError, match="past the limit of 268,435,456 bytes"):
        formulas.read(tmp_path / "huge.m")


def test_deep_nesting_needs_no_recursion():
    horner = formulas.parse("1 + x (" * 3000 + "0" + ")" * 3000)
    assert horner(x=0.5) == 2


WORDS = r"""x y 1 2 0 1.5 1/2 I Pi Log G HPL Li PolyLog Zeta f a v[1] x_ # Module sqrt H zeta
+ - * / ^ ^2 [ ] [ ] ( ) ( ) { } , , ; = := -> /. // @ ! & [[ ]] (* *) ` *^ == \ " \[Mu] é ² ٣"""
PIECES = [*WORDS.split(), " ", "\n"]


@pytest.mark.parametrize("seed", range(4))
def test_any_text_gives_a_formula_or_a_value_error(seed):
    draw, valid = random.Random(seed), re.findall(r"\w+|.", SAVED + "G[{0, x}, y]", re.DOTALL)
    read, errors = 0, {}
    for turn in range(1000):
        pieces = draw.choices(PIECES, k=draw.randint(1, 9))
        if turn % 8 == 0:
            at = draw.randrange(len(valid))
            pieces = [*valid[:at], *pieces[:1], *valid[at + 1 :]]
        text = "".join(pieces)
        try:
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                formula = formulas.parse(text)
            assert formula(dict.fromkeys(formula.variables, 0.3)).dtype == complex
            read += 1
        except ValueError as error:
            errors[text] = str(error)
    for text, error in errors.items():
        assert re.search(r"line \d+, column \d+|no formula|of one shape", error), text
    assert read > 30
