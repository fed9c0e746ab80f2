"""`polylogs eval`."""

import math
from types import SimpleNamespace

import pytest

import polylogs
from polylogs import formulas
from tests.support.cli import run


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "result.m"
    path.write_text("f = Log[x] + v[2];\ng = {a -> x^2, b -> PolyLog[2, x]};\n")
    return str(path)


def numbers(lines):
    return [[complex(word) for word in line.split()] for line in lines if line[0] != "#"]


@pytest.mark.parametrize(
    "values", [["x=1/2", "v[2]=1"], ["x = 0.5,", "v[2] = 1"], ["{x -> 5*^-1, v[2] -> 1}"]]
)
def test_one_point(file, values):
    status, lines, _ = run("eval", file, *values)
    results = {name: complex(value) for name, value in (line.split(" = ") for line in lines)}
    dilogarithm = math.pi**2 / 12 - math.log(2) ** 2 / 2
    assert status == 0
    assert results == pytest.approx({"f": 1 - math.log(2), "g[[a]]": 0.25, "g[[b]]": dilogarithm})


def test_a_helper_function_needs_no_values(tmp_path):
    (tmp_path / "f.m").write_text("F[z_] := z^2\nresult = F[x + 1]")
    assert numbers(run("eval", str(tmp_path / "f.m"), "x=2")[1]) == [[9]]
    assert len(run("eval", str(tmp_path / "f.m"), "x=2", "z=1")[1]) == 2
    assert len(run("eval", str(tmp_path / "f.m"), "--list")[1]) == 2


def test_digits(file):
    _, (line,), _ = run("eval", file, "x=1", "--name", "g[[2]]", "--digits", "30")
    assert line.startswith("1.64493406684822643647241516665")
    _, lines, _ = run("eval", file, "x=1", "--name", "g[[2]]", "--digits", "30", "--errors")
    assert 0 < numbers(lines)[0][1].real < 1e-30


@pytest.mark.parametrize(
    "table", ["x,v[2]\n1,0.5\n-1,2\n", "Scan\n\nn;V[2];X\r\n1;0,5;1\r\n2;2;-1\r\n"]
)
def test_the_rows_of_a_table(file, table):
    status, lines, errors = run("eval", file, "--name", "f", "--progress", stdin=table.encode())
    assert (status, numbers(lines)) == (0, [[0.5], [2 + math.pi * 1j]])
    assert "100%" in errors


def test_a_table_in_a_file_with_another_column_name(file, tmp_path):
    (tmp_path / "points.csv").write_text("t\n2\n3\n")
    table = ["--table", str(tmp_path / "points.csv"), "--column", "x=t"]
    assert numbers(run("eval", file, "--name", "g[[a]]", *table)[1]) == [[4], [9]]


def test_cancellation_is_told_of_and_mended(tmp_path):
    (tmp_path / "f.m").write_text("(Exp[x] - 1)/x")
    arguments = "eval", str(tmp_path / "f.m"), "x=1e-14"
    assert "may be off by" in run(*arguments)[2]
    _, lines, errors = run(*arguments, "--tolerance", "1e-12")
    assert (numbers(lines), errors) == ([[1.000000000000005]], "")


@pytest.mark.parametrize("nines", [12, 20])
def test_errors_and_tolerance_are_for_the_values_as_written(tmp_path, nines):
    (tmp_path / "f.m").write_text("Log[1 - x]")
    arguments, true = ("eval", str(tmp_path / "f.m")), -nines * math.log(10)
    table = f"x\n0.5\n0.{'9' * nines}\n".encode()
    _, (value, error) = numbers(run(*arguments, "--errors", stdin=table)[1])
    assert abs(value - true) <= error.real
    redone = numbers(run(*arguments, "--tolerance", "1e-14", stdin=table)[1])
    assert [own for (own,) in redone] == pytest.approx([-math.log(2), true], rel=1e-14)


def test_pairs_meet_a_tolerance_for_the_values_as_written(evaluate, monkeypatch):
    monkeypatch.setattr(formulas.Formula, "_exact", lambda *_: pytest.fail("asked mpmath"))
    rows = "x\n0.3\n0.3333333333\n0.333333333333\n"
    status, lines, _ = evaluate("1/(y - x)", "y=1/3", "--tolerance", "1e-15", stdin=rows)
    assert status == 0
    assert list(map(complex, lines)) == pytest.approx([30, 3e10, 3e12], rel=1e-15)


@pytest.mark.parametrize(
    ("text", "values", "true"),
    [
        ("Log[x] Log[y]", ["x=0.99999999999999999", "y=0.99999999999999998"], 2e-34),
        ("If[x < 1 && y < 1, 1, 2]", ["x=0.99999999999999999", "y=0.99999999999999998"], 1),
        ("Re[x] - Im[x]", ["x=0.1+0.10000000000000000001j"], -1e-20),
    ],
)
def test_roundings_that_hide_each_other_are_counted(evaluate, text, values, true):
    [[value, error]] = numbers(evaluate(text, *values, "--errors")[1])
    assert abs(value - true) <= error.real
    [[value]] = numbers(evaluate(text, *values, "--tolerance", "1e-13")[1])
    assert value == pytest.approx(true, rel=1e-13, abs=0)


def test_a_value_that_is_taken_as_zero_keeps_its_error(evaluate):
    series = "".join(f"(1 + x/{k} " for k in range(1, 12)) + ")" * 11
    _, lines, _ = evaluate(f"Exp[x] - {series}", "x=1e-15", "--tolerance", "1e-13", "--errors")
    [[value, error]] = numbers(lines)
    assert abs(value - 1e-180 / math.factorial(12)) <= error.real < 1e-100


def test_a_pair_whose_low_part_underflows_is_not_exact(evaluate):
    values = "x=1.0000000000000000000001e-300", "y=1e-300", "z=1e300"
    (value,) = evaluate("(x z - y z) z", *values, "--tolerance", "1e-6")[1]
    assert complex(value) == pytest.approx(1e278, rel=1e-6)


def test_a_variable_with_a_space_in_a_string(evaluate):
    assert evaluate('v["a b"] - v["ab"]', 'v["a b"]=3', 'v["ab"]=1') == (0, ["2.0+0.0j"], "")


def test_a_guessed_convention_is_told_of(tmp_path):
    (tmp_path / "f.m").write_text("Li[{2, 1}, {1/2, 1/3}]")
    assert "--li-order" in run("eval", str(tmp_path / "f.m"))[2]
    assert not run("eval", str(tmp_path / "f.m"), "--li-order", "ascending")[2]


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        (["x=1"], "", "line 1, column 14: the variable v[2] has no value"),
        (["x=one", "v[2]=1"], "", "'one'"),
        (["0.5"], "", "names no variable"),
        (["x=1", "x=2"], "", "x is given twice"),
        (["--name", "h"], "", "has no formula h; it has f, g"),
        (["v[2]=1"], "x\n1\n2..\n", "line 3"),
    ],
)
def test_bad_input(file, arguments, stdin, message):
    status, _, errors = run("eval", file, *arguments, stdin=stdin.encode())
    assert status == 2
    assert message in errors


def test_a_missing_file(tmp_path):
    status, _, errors = run("eval", str(tmp_path / "none.m"))
    assert (status, "cannot read" in errors) == (1, True)


@pytest.fixture
def evaluate(tmp_path):
    def evaluate(text, *arguments, stdin=""):
        (tmp_path / "f.m").write_text(text)
        return run("eval", str(tmp_path / "f.m"), *arguments, stdin=stdin.encode())

    return evaluate


def test_a_name_needs_only_what_it_uses(evaluate):
    text = "a = Foo[x]; b = Li[{2, 1}, {x, 1/2}]; c = x; r = 2 c\n{m1 -> Oep[2, m1], m2 -> 3 x}"
    assert evaluate(text, "x=1", "--name", "r") == (0, ["2.0+0.0j"], "")
    assert evaluate(text, "x=1", "--name", "m2") == (0, ["3.0+0.0j"], "")
    status, lines, errors = evaluate(text, "x=1", "--name", "a")
    assert (status, lines, "column 5: unknown function Foo" in errors) == (2, [], True)


def test_what_cannot_be_read_is_told_of_and_hides_nothing(evaluate):
    status, lines, errors = evaluate('a = Foo[x]; t = {2, Null, {x, Bar[x]}}; s = "text"', "x=1")
    assert (status, lines) == (2, ["t[[1]] = 2.0+0.0j", "t[[3,1]] = 1.0+0.0j"])
    assert errors.count("\n") == errors.count("unknown function") == 2


@pytest.mark.parametrize("start", ["", "g = "])
def test_each_item_has_a_name_that_finds_it(evaluate, start):
    text = start + '{x y -> 1 t, xy -> 2 t, xy -> 3 t, "" -> 4 t, "\x1b[2J a" -> 5 t, 1 -> 6 t}'
    _, (header, row), _ = evaluate(text, stdin="t\n1\n")
    names = header.split()[1:]
    assert header.isprintable()
    assert numbers([row]) == [[1, 2, 3, 4, 5, 6]]
    assert [evaluate(text, "t=1", "--name", name)[1] for name in names] == [
        [v] for v in row.split()
    ]


def test_a_column_is_not_taken_for_another_or_passed_over(evaluate):
    status, _, errors = evaluate("r = m + 1000 M", "M=3", stdin="M\n1\n")
    assert (status, "no column is named 'm'" in errors) == (2, True)
    status, lines, errors = evaluate("r = m + 1000 M", "M=3", stdin="M,m\n1,2\n")
    assert (status, numbers(lines), "column M is not read" in errors) == (0, [[3002]], True)
    status, _, errors = evaluate("m = 2; r = m x", stdin="m,x\n3,1\n")
    assert (status, "the column m is no variable" in errors) == (2, True)
    assert "E is no variable" in evaluate("E^2 - m^2", "E=3", "m=1")[2]


def test_a_zero_that_is_all_rounding_is_told_of(evaluate):
    assert "may be off by" in evaluate("(PolyLog[2, x] - x)/x^2", "x=1e-17")[2]
    assert not evaluate("x - 1", "x=1")[2]


@pytest.mark.parametrize("syntax", ["form", "maple"])
def test_other_languages(evaluate, syntax):
    text = "F = 2*x^-1;" if syntax == "form" else "F := 2/x:"
    assert evaluate(text, "x=4", "--syntax", syntax)[1] == ["0.5+0.0j"]


def test_a_chain_of_formulas_shares_its_work(evaluate, register):
    sizes = []

    def li2(x):
        sizes.append(x.size)
        return polylogs.li2(x, backend="c")

    backend = register(SimpleNamespace(name="counting", li2=li2))
    chain = "".join(f"w{k + 1} = w{k} x + 1\n" for k in range(300))
    _, lines, _ = evaluate(f"w0 = PolyLog[2, x]\n{chain}", "--backend", backend, stdin="x\n0.5\n")
    assert (numbers(lines)[0][-1], sum(sizes)) == (2, 1)


def test_a_function_without_values_stops_nothing(evaluate):
    status, lines, errors = evaluate("a = 2 x; F[t_] := t^2", "x=2")
    assert (status, lines, "left out: 'F'" in errors) == (0, ["4.0+0.0j"], True)
    assert numbers(evaluate("a = 2 x; F[t_] := t^2", "x=2", stdin="t\n3\n")[1]) == [[4, 9]]


def test_an_item_of_an_item(evaluate):
    _, lines, _ = evaluate("m = {{1, 2}, {3, 4}}", "--name", "m[[2]]")
    assert evaluate("m = {{1, 2}, {3, 4}}", "--name", lines[1].split()[0])[1] == ["4.0+0.0j"]


def test_a_point_that_cancels_past_the_limit_keeps_its_double(evaluate):
    rows = "x\n1\n1e4\n2e4\n0\n"
    status, lines, errors = evaluate("Log[1 + Exp[-x]]", "--tolerance", "1e-12", stdin=rows)
    assert (status, errors.count("--tolerance is not met")) == (0, 1)
    assert list(map(complex, lines)) == pytest.approx([0.3132616875182228, 0, 0, math.log(2)])


def test_equal_values_are_not_rounded_apart(evaluate):
    text = "f[x_, x_] := 1/x; f[x_, y_] := Log[x/y]/(x - y); r = f[a, b]"
    assert evaluate(text, "a=0.1", "b=0.1", "--name", "r") == (0, ["10.0+0.0j"], "")


def test_a_symbol_of_form_with_two_indices(evaluate):
    assert evaluate("F = c(1,2)*x;", "x=2", "c(1,2)=3") == (0, ["6.0+0.0j"], "")


def test_one_loop_integrals_take_a_scale_and_a_pole(evaluate):
    text = "r = B0[4 m, m, m] + 4 C0i[cc00, 0, 0, 0, m, m, m]"
    for options, true in ((), 2 - math.log(9)), (("--mu2", "m"), 2), (("--pole", "1"), 2):
        status, lines, errors = evaluate(text, "m=3", *options)
        assert (status, complex(*lines), errors) == (0, pytest.approx(true), "")


def test_the_short_notation_of_loop_integrals_takes_s_and_qq(evaluate):
    status, lines, errors = evaluate("r = B[m, m]", "m=3", "--s", "4 m", "--qq", "m")
    assert (status, complex(*lines), errors) == (0, pytest.approx(2), "")
