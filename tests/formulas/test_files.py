"""Nothing beside a result stops a file, and nothing in it is lost without a word."""

import pickle
import re

import pytest

from polylogs import formulas

DILOGARITHM = 0.32612951007547607

BESIDE = r"""G /: G::usage = "help \"(*\" \!\(\*SubscriptBox[\(a\), \(1\)]\)"
f::bad = "`1` is wrong"; Off[General::spell, General::spell1]
q = r // Collect[#,x,Simplify]&
t = {0.12, Null}
g[x_] := If[x > 0, Print[x]; ];
Attributes[g] = {Listable, Protected}; SetAttributes[{f, g}, {NumericFunction}]
Options[f] = {Verbose -> True}
Format[g[a_]] := Subscript["g", a]
g /: MakeBoxes[g[a_], form_] := RowBox[{"g", MakeBoxes[a, form]}]
shuffle[{a_, b___}, l_List, opts:OptionsPattern[]] := Join[{a}, #] & /@ shuffle[{b}, l[[2 ;; -1]]]
simple = Expand[#] &; ok = x > 0; $MaxExtraPrecision = 100
Print["r = ", r // InputForm]; Put[r, "r.m"]; r >> out/r.m
<< "lib/file.m"
<< Package`; ?g
Timing[u = x^2;]
start = AbsoluteTime[]; took = AbsoluteTime[] - start; file = NotebookDirectory[] <> "r.m"
SetAttributes[sp, Orderless]; NumericQ[m] = True; m /: Conjugate[m] = m
toH[e_] := e /. G[a__, z_] :> H[a, z]; rules = {G[a__, z_] :> H[a, z]}
weights[e_] := Cases[e, _G, Infinity]; fail[e_] := Return[$Failed]; F[0] := Infinity
u = x^2; // AbsoluteTiming
Map[Print[#]; &, {1}];
Plot[r, {x, 0, 1}, PlotRange -> All]
Scan[Print, {1, 2}];
If[$VersionNumber < 6, Print["old"]; Quit[]]
code[a : (_Integer | _Real) .., b__, d_., c_?(# > 0 &) : 1] := {a' + a'', !a || b =!= c, a ** b}
code[a_List] := {a <> "x" ~~ __, f @* g /* h, a @@@ b //@ c, <|"k" -> #k|>["k"], a <-> b, x |-> x}
code[a__] := {##2, %%, a[[;; ;; 2]], f[a,, b], --a, a //= f, a \[Element] b, x = ., \(x\^2\)}"""


@pytest.mark.parametrize("other", BESIDE.splitlines())
def test_what_stands_beside_a_result_does_not_stop_it(read, other):
    for text in f"r = PolyLog[2,x]\n{other}\n", f"{other}\nr = PolyLog[2,x]\n":
        assert read(text)["r"](x=0.3) == pytest.approx(DILOGARITHM, rel=1e-15)


def test_a_function_that_returns(read):
    book = read("f[x_] := Module[{w}, w = PolyLog[2,x]; Return[w];];")
    assert book["f"](x=0.3) == pytest.approx(DILOGARITHM, rel=1e-15)


def test_a_multiple_polylogarithm_of_one_argument(read):
    text = "a[z_] := Log[z]\nb[z_] := Li[{2,1},z]"
    assert read(text, li_order="descending")["b"](z=0.3) == pytest.approx(0.028191341084107027)
    reversed_text = text.replace("2,1", "1,2")
    assert read(reversed_text, li_order="ascending")["b"](z=0.3) == pytest.approx(0.028191341084107)


@pytest.mark.parametrize("body", ["Li[{2, 1}, {z}]", "BesselJ[0, z]", "z/0", "{z, Foo[z]}"])
def test_a_strict_read_raises_for_a_function_that_it_cannot_give(read, body):
    with pytest.raises(ValueError, match="line 2, column"):
        read(f"a[z_] := Log[z]\nb[z_] := {body}")


def test_a_function_that_needs_integers_is_told_of_unless_the_text_calls_it(read):
    text = "a = x\nf[n_] := Sum[x^i, {i, n}]\n"
    with pytest.warns(UserWarning, match="line 2, column 10: f is left out"):
        book = read(text)
    with pytest.raises(ValueError, match="must be numbers"):
        book["f"]
    assert list(read(text + "b = f[2]")) == ["a", "b"]


def test_an_unknown_call_is_a_fault_only_if_the_file_has_nothing_else(read):
    with pytest.warns(UserWarning, match="unknown function Foo"):
        assert list(read("a = x\nFoo[a]")) == ["a"]
    with pytest.raises(ValueError, match="unknown function Foo"):
        read("Foo[a];")


def test_an_unreadable_item_hides_no_other(read):
    text = "{m1 -> x^2 Oep[2,m1], m2 -> Log[x], 2 {Foo[x], x}}"
    with pytest.raises(ValueError, match="line 1, column 12: unknown function Oep"):
        read(text)
    for whole in (
        formulas.parse(text),
        pickle.loads(pickle.dumps(read(text, strict=False)))["Out[1]"],
    ):
        assert whole["m2"](x=0.3) == pytest.approx(-1.2039728043259360)
        assert list(whole)[2][1](x=3) == 6
        for attempt in lambda whole=whole: whole["m1"], lambda whole=whole: whole(x=1):
            with pytest.raises(ValueError, match="unknown function Oep"):
                attempt()
    book = read("{m1 -> x^2 Oep[2,m1], m2 -> Log[x]}", strict=False)
    assert (list(book), book["m2"](x=1)) == (["m2"], 0)


def test_a_formula_that_runs_away_hides_no_other(read):
    text = "f[n_] := f[n + 1] + f[2 n]\na = f[1]\nb = Sum[i^j, {i, 3000}, {j, 3000}]\nc = 2 x"
    assert list(read(text, strict=False)) == ["c"]


def test_rules_whose_labels_look_alike_are_all_there(read):
    book = read('a = 0\n{x y -> 1, xy -> 2, xy -> 3, "" -> 4, "\x1b[2J" -> 5, a -> 6, "b c" -> 7}')
    assert [formula() for formula in book.values()] == list(range(8))
    assert list(book)[1:5] == ["x*y", "xy", "Out[1][[3]]", "Out[1][[4]]"]
    assert all(name.isprintable() for name in book)
    assert (book["x y"](), book["b c"]()) == (1, 7)


@pytest.mark.parametrize("rows", ["x\ty\n1\tx^2\n", "1\t-x\n", "Log[x]\t(1 + y)\n", "1 2\n3 4\n"])
def test_the_rows_of_a_table_are_no_products(read, rows):
    with pytest.raises(ValueError, match=r"line 1, column \d+: this is a row of a table"):
        read(rows)
    assert read("r = 2\tx\t- 1")["r"](x=3) == 5


def test_a_clash_of_contexts_spoils_only_its_name(read):
    assert list(read("a = A`x + B`x\nb = 2 y", strict=False)) == ["b"]


@pytest.mark.parametrize("keyword", ["tolerence", "tol", "Digits", "worker", "i0"])
def test_a_near_miss_of_a_keyword_gets_a_warning(keyword):
    with pytest.warns(UserWarning, match=re.escape(f"{keyword}=")) as caught:
        formulas.parse("x")(x=1, **{keyword: 1e-12})
    assert caught[0].filename == __file__
    assert formulas.parse("x")(x=1, t=2, mass=3, width=4, d=4) == 1


def test_a_table_with_a_column_that_the_text_assigns(read):
    class Table:
        def keys(self):
            return ["x", "m", "r"]

        def __getitem__(self, key):
            return [1, 2]

    book = read("m = 2\nr = 3 x\ns = m r")
    assert book["r"](Table()).tolist() == [3, 6]
    with pytest.raises(ValueError, match="m is no variable"):
        book["s"](Table())


def test_the_parameter_of_a_rule_is_not_the_global_of_its_name(read):
    assert read("x = 2\n{f[x_] :> x^3}")["f[x_]"](x=3) == 27


def test_cases_are_named_by_the_values_of_their_arguments(read):
    book = read("i = 1; F[i] = x; i = 2; F[i] = 2 x; Do[K[{j}] = j x, {j, 2}]; Out[1] = 3 x\n4 x")
    values = {name: f(x=1) for name, f in book.items() if name != "i"}
    assert [*values][:4] == ["F[1]", "F[2]", "K[{1}]", "K[{2}]"]
    assert [*values.values()] == [1, 2, 1, 2, 3, 4]


def test_a_function_with_options_is_a_formula(read):
    assert read("f[x_, opts___] := 2 x\ng[x_, OptionsPattern[]] := 3 x")["g"](x=1) == 3


@pytest.mark.parametrize("order", [1, -1])
def test_a_case_for_lists_does_not_hide_its_function(read, order):
    text = "\n".join(["f[x_] := 2 x", "f[x_List] := Map[f, x]"][::order])
    assert read(text)["f"](x=3) == 6


def test_a_case_that_takes_a_limit_is_not_taken_for_infinite(read):
    with pytest.raises(ValueError, match="Infinity"):
        read("f[1] = ArcTan[Infinity] x\nf[2] = x")


@pytest.mark.parametrize(
    "other",
    [
        "f[0 | 1, x_] := x",
        "f[n_][x_] := n x",
        "f[0 | 1] := 1; f[x_] := x",
        "f[x_] := G[0, 1, x] /. G[a__, z_] :> G[{a}, z]",
    ],
)
def test_a_function_with_other_patterns_is_told_of(read, other):
    with pytest.warns(UserWarning, match="f is left out"):
        assert list(read(f"r = x\n{other}")) == ["r"]
