"""`polylogs solve`."""

import cmath
import math

import mpmath
import pytest

from tests.support.cli import run

FILES = {
    # With the series below, f is (1, ln(1 - x), -Li2(x)) at the weights 0, 1 and 2.
    "a.m": "A = {{0, 0, 0}, {w[2], 0, 0}, {0, w[1], 0}};",
    "letters.m": "{w[1] -> Log[y], w[2] -> Log[1 - y]}",
    "rules.m": "change = {y -> x}; origin = {x -> 0}; third = {y -> 3 x};",
    "table.m": "{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}}",
    "wrapped.m": "InputForm[{{x -> 0}, {1 + O[eps]^3, 0, 0}}]",
    "series.m": "b = {Exp[eps^3], 0, 0}; pole = {1/eps, 0, 0}; two = {1, k eps, 0};",
    "pair.m": "gap = {{0, 0}, {Log[s - t], 0}}; root = {{0, 0}, {Log[2 + Sqrt[-s]], 0}};"
    "b = {{1, 0}, {0, 0}};",
    # The last integral is ln(x) ln(y).
    "product.m": "a = {{0, 0, 0, 0}, {Log[x], 0, 0, 0}, {Log[y], 0, 0, 0}, {0, Log[y], Log[x], 0}};"
    "b = {{1, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}};",
}
START = "a.m --letters letters.m --letters rules.m:change --start x=0"
DILOGARITHM = f"{START} --boundary table.m"
LAST = f"{DILOGARITHM} --only-integrals 3 --only-weights 2"
GAP = "pair.m:gap --start s=2,t=1 --boundary pair.m:b --only-integrals 2 --only-weights 1"
ROOT = "pair.m:root --start s=-1 --boundary pair.m:b --only-integrals 2 --only-weights 1"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)


def solve(words, stdin=b""):
    return run("solve", *words.split(), stdin=stdin)


def numbers(words, stdin=b""):
    status, lines, errors = solve(words, stdin)
    assert (status, errors) == (0, "")
    return [complex(word) for line in lines if line[0] != "#" for word in line.split()]


def minus_li2(x):
    return -complex(mpmath.polylog(2, x + 1e-40j))


@pytest.mark.parametrize(
    "words",
    [
        DILOGARITHM,
        f"{START} --boundary series.m:b --weight 2",
        f"{START} --boundary series.m:b --weight 2 --series eps",
        f"{START} --boundary series.m:pole --weight 2 --first-power -1",
        f"{START} --start wrapped.m:Out[1][[1]] --boundary wrapped.m:Out[1][[2]] --weight 2 "
        "--series eps",
        f"{DILOGARITHM} --start rules.m:origin --backend mpmath",
    ],
)
def test_one_point_above_the_threshold(words):
    status, lines, errors = solve(f"{words} x=3")
    found = {name: complex(value) for name, value in (line.split(" = ") for line in lines)}
    true = {f"f{i}_w{w}": 0 for w in range(3) for i in (1, 2, 3)}
    true |= {"f1_w0": 1, "f2_w1": math.log(2) - math.pi * 1j, "f3_w2": minus_li2(3)}
    assert (status, errors, [*found]) == (0, "", [*true])
    assert found == pytest.approx(true, abs=1e-13)


def test_a_table_with_a_choice_of_results_and_progress():
    words = f"{DILOGARITHM} --only-integrals 3,2 --only-weights 1-2 --progress --workers 2"
    status, lines, errors = solve(words, b"n;X\r\n1;0,5\r\n2;-3\r\n")
    assert (status, lines[0]) == (0, "# f3_w1 f2_w1 f3_w2 f2_w2")
    for line, x in zip(lines[1:], (0.5, -3), strict=True):
        true = [0, math.log(1 - x), minus_li2(x), 0]
        assert [*map(complex, line.split())] == pytest.approx(true, abs=1e-13)
    assert "100%" in errors


def test_weight_cuts_a_table_short():
    assert len(solve(f"{DILOGARITHM} --weight 1 x=1/2")[1]) == 6


@pytest.mark.parametrize("path", ["--i0 -", "--i0 x=-1", "--via x=-i", "--via x=1 --i0 -"])
def test_the_other_side(path):
    assert numbers(f"{LAST} x=3 {path}") == pytest.approx([minus_li2(3).conjugate()])


def test_a_corner_may_depend_on_the_point():
    found = numbers(f"{LAST} --via x=x-I", b"x\n3\n5\n")
    assert found == pytest.approx([minus_li2(x).conjugate() for x in (3, 5)])


def test_an_open_side_names_the_options_and_the_line():
    status, lines, errors = solve(f"{GAP} s=2", b"t\n0\n3\n")
    assert (status, len(lines)) == (2, 1)
    assert all(part in errors for part in ("line 3", "s - t", "--i0", "--via"))
    assert numbers(f"{GAP} s=2 t=3 --i0 t=-") == pytest.approx([math.pi * 1j])
    assert numbers(f"{GAP} s=2 t=3 --i0 0 --i0 t=+") == pytest.approx([-math.pi * 1j])


def test_roots():
    assert solve(f"{ROOT} --list")[1][1].split() == ["root", "Sqrt[-s]"]
    assert numbers(f"{ROOT} s=-1/4 --signs Sqrt[-s]=-") == pytest.approx([math.log(1.5)])
    assert solve(f"{ROOT} s=4 --flipped --digits 5")[1][1] == "flipped[Sqrt[-s]] = 1"
    found = numbers(f"{ROOT} --flipped", b"s\n-4\n4\n")
    assert found == pytest.approx([math.log(4 / 3), 0, cmath.log((2 - 2j) / 3), 1])


def test_digits_take_the_point_exactly():
    _, (line,), _ = solve(f"{LAST} x=1/3 --digits 25")
    with mpmath.workdps(40):
        assert abs(mpmath.mpmathify(line) + mpmath.polylog(2, mpmath.mpf(1) / 3)) < 1e-25


def test_the_rounding_of_a_point_counts():
    near = f"{DILOGARITHM} --only-integrals 2 --only-weights 1 x=0.999999999999"
    true = math.log(1e-12)
    value, error = numbers(f"{near} --errors")
    assert 1e-6 < abs(value - true) < error.real < 1e-3
    assert "may be off" in solve(near)[2]
    assert numbers(f"{near} --tolerance 1e-13") == pytest.approx([true], rel=1e-13)


def test_roundings_that_hide_each_other_are_counted():
    family = "product.m:a --start x=1,y=1 --boundary product.m:b"
    point = "x=0.99999999999999999 y=0.99999999999999998"
    value, error = numbers(f"{family} --only-integrals 4 --only-weights 2 {point} --errors")
    assert abs(value - 2e-34) <= error.real < 1e-30


def test_a_divergence_is_told_once():
    status, lines, errors = solve(DILOGARITHM, b"x\n1\n1\n1\n")
    assert (status, len(lines), errors.count("diverge")) == (0, 4, 1)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (DILOGARITHM, "x has no value"),
        (f"{DILOGARITHM} x=one", "x: "),
        (f"{DILOGARITHM} x=1 --table t.csv", "none is left for the table"),
        (f"{DILOGARITHM} x=2 --only-integrals 0", "--only-integrals: '0' is no number from 1 to 3"),
        (f"{DILOGARITHM} x=2 --only-weights 2-1", "--only-weights"),
        (f"{DILOGARITHM} x=2 --weight 3", "end at weight 2"),
        (f"{DILOGARITHM} x=2 --weight -1", "--weight must be from 0"),
        (f"{DILOGARITHM} x=2 --i0 z=-", "--i0: z is none of the variables"),
        (f"{DILOGARITHM} x=2 --i0 up", "not a sign"),
        (f"{DILOGARITHM} x=2 --via x=z", "--via: z is none"),
        (f"{DILOGARITHM} x=2 --signs Sqrt[x]", "--signs: write"),
        (f"{DILOGARITHM} x=2 --signs Sqrt[x]=-", "the roots of the letters are: none"),
        (f"{DILOGARITHM} x=2 --tolerance 2", "tolerance must be"),
        (f"{DILOGARITHM} x=2 --letters rules.m", "rules.m:NAME; it has change, origin, third"),
        (f"{DILOGARITHM} x=2 --letters table.m", "--letters: a formula of rules"),
        (f"{START} --boundary series.m:b", "with --weight"),
        (f"{START} --boundary series.m:c", "has no formula c"),
        (f"{START} --boundary series.m:pole --weight 2", "add --first-power -1"),
        (f"{START} --boundary series.m:two --weight 2", "eps, k"),
        (f"{START} --boundary series.m:b --weight 2 --series ep", "depend on eps"),
        (f"{START} --boundary pair.m:b", "needs a list of 3 integrals"),
        ("a.m --start x=0 --boundary table.m", "give it with --letters"),
    ],
)
def test_bad_input(words, message):
    status, lines, errors = solve(words)
    assert (status, lines) == (2, [])
    assert message in errors


def test_a_missing_file():
    status, _, errors = solve(f"{DILOGARITHM} --letters none.m:w")
    assert status == 1
    assert "cannot read none.m" in errors


def test_what_has_no_effect_gets_a_warning():
    errors = solve(f"{LAST} --letters rules.m:third x=1/2 z=1")[2]
    assert "rules.m:third changes nothing" in errors
    assert "does not depend on z" in errors
