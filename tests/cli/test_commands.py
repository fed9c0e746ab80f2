"""The commands that evaluate a function, run in this process."""

import inspect
import io
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from flint import acb, arb, ctx

import polylogs
from polylogs._cli import check
from polylogs._cli.calculators import MAX_DIGITS
from polylogs._cli.commands import COMMANDS
from polylogs._cli.doubles import nearest_doubles
from polylogs._contract.catalog import FUNCTIONS
from tests.support.cli import run


def li3_lines(*values):
    return [repr(float(polylogs.li3(value))) for value in values]


def test_every_function_has_its_command():
    takes_backend = {
        name
        for name in polylogs.__all__
        if inspect.isfunction(public := getattr(polylogs, name))
        and "workers" in inspect.signature(public).parameters
    }
    assert {command.name for command in COMMANDS} == takes_backend


@pytest.mark.parametrize(
    "name", [name for name, f in FUNCTIONS.items() if not (f.has_word or f.is_loop)]
)
def test_a_classical_function(name):
    function = FUNCTIONS[name]
    orders = [] if function.order is None else [3]
    expected = getattr(polylogs, function.name)(*orders, np.array([0.5, 7.0])).tolist()
    command = [function.name, *map(str, orders)]
    assert run(*command, "0.5", "7") == (0, list(map(repr, expected)), "")
    assert run(*command, stdin=b"0.5\n7") == (0, list(map(repr, expected)), "")
    precise = run(*command, "--digits", "25", "0.5", "7")[1]
    assert list(map(float, precise)) == pytest.approx(expected, rel=4e-15, nan_ok=True)
    assert ("--side" in "".join(run(function.name, "--help")[1])) == bool(function.cut)


@pytest.mark.parametrize("place", range(7))
def test_negative_values_with_an_option_anywhere(place):
    arguments = ["-1e3", "-1/3", "-inf", "\u22122", "-.5", "-0.0"]
    arguments[place:place] = ["--backend", "c"]
    expected = li3_lines(-1e3, -1 / 3, -np.inf, -2, -0.5, -0.0)
    assert run("li3", *arguments) == (0, expected, "")


def test_the_usual_dashes():
    assert run("li3", "--", "-2")[1] == run("li3", "-", stdin=b"-2")[1] == li3_lines(-2)


def test_the_named_backend_is_the_one_used():
    # The published algorithm loses its digits at the zero.
    x = 85.17167334288416
    assert polylogs.li3(x, backend="python") != polylogs.li3(x)
    assert float(run("li3", repr(x), "--backend=python")[1][0]) == polylogs.li3(x, backend="python")


def test_digits_take_the_value_exactly():
    with mpmath.workdps(80):
        expected = [mpmath.polylog(3, mpmath.mpf(1) / n) for n in (3, 10)]
        expected = [mpmath.nstr(value, 50, strip_zeros=False) for value in expected]
    assert run("li3", "1/3", "0.1", "--digits", "50") == (0, expected, "")
    assert run("li3", "--digits", "3", "1e-400", "-inf", "nan")[1] == ["1.00e-400", "-inf", "nan"]


@pytest.mark.parametrize("digits", [490, 500])
def test_digits_up_to_the_limit_of_the_backend(digits):
    with ctx.workdps(600):
        true = acb(arb(1) / 100).polylog(arb(3) / 2).real.str(digits, radius=False)
    assert run("polylog", "1.5", "0.01", "--digits", str(digits)) == (0, [true], "")


def test_a_last_digit_that_the_limit_leaves_open_gets_a_warning(register):
    def identity(x):
        if mpmath.mp.dps > 5:
            raise ValueError(f"{mpmath.mp.dps} digits are too many")
        return +x

    command = ["li3", "--backend", register(SimpleNamespace(name="five", li3_precise=identity))]
    assert run(*command, "--digits", "5", "1.23452") == (0, ["1.2345"], "")
    assert "may be off by one" in run(*command, "--digits", "5", "1.2345500001")[2]
    assert "6 digits are too many" in run(*command, "--digits", "6", "1")[2]


def test_a_missing_file_is_not_blamed_on_the_output(monkeypatch, tmp_path):
    monkeypatch.setattr(check, "run", lambda options: (tmp_path / "lost.txt").read_text())
    status, _, errors = run("check", "c")
    assert (status, "lost.txt" in errors, "cannot write" in errors) == (1, True, False)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "choose a command"),
        (["li9"], "invalid choice"),
        (["--digits", "5", "li3", "1"], "put --digits after the command"),
        (["li3", "-d", "5"], "unrecognized arguments: -d"),
        (["li3", "0.5", "0,5"], "value 2: '0,5' is ambiguous"),
        (["li3", "0.5", ""], "value 2: '' is not a number"),
        (["li3", "1", "+", "2i"], "value 2: '+' has a stray sign"),
        (["li3", "1e400"], "too large for a double; add --digits"),
        (["li3", "--digits", "0"], f"from 1 to {MAX_DIGITS}"),
        (["li3", "--digits", "-3"], f"from 1 to {MAX_DIGITS}"),
        (["li3", "--digits", str(MAX_DIGITS + 1)], f"from 1 to {MAX_DIGITS}"),
        (["polylog", "1.5", "0.5", "--digits", "501"], "501 digits is past the limit of 500"),
        (["li3", "--digits", "20", "--backend", "c"], "only in doubles"),
        (["li3", "--backend", "nope"], "c-rational"),
        (["li3", "--side", "left", "2"], "invalid choice"),
        (["li3", "--side", "above", "--backend", "c-rational"], "has no li3_complex"),
        (["li3", "--backend", "c-rational", "1", "2i"], "value 2: backend 'c-rational'"),
        (["li2", "--backend", "c-rational"], "has no li2"),
        (["polylog"], "required: ORDER"),
        (["clausen", "1.5"], "must be an integer, not 1.5"),
        (["polylog", "nan", "0.5"], "must be finite"),
        (["polylog", "1e30", "0.5"], "must be from"),
        (["clausen", "0", "1"], "must be from 1"),
        (["clausen", "2", "1+2i"], "'1+2i' is complex"),
        (["clausen", "2", "1+2i", "--digits", "5"], "'1+2i' is complex"),
        (["check", "nope"], "c-rational"),
        (["bench", "--backend", "nope"], "c-rational"),
    ],
)
def test_a_bad_request_prints_only_a_message(arguments, message):
    status, output, errors = run(*arguments)
    assert (status, output) == (2, [])
    assert message in errors


@pytest.mark.parametrize(
    ("bad", "message"),
    [(b"2 0,5", "'0,5' is ambiguous"), (b"\x89PNG\0", "UTF-8"), (b"1e-999", "too small")],
)
def test_results_before_a_bad_line_are_printed(bad, message):
    good = 20_000  # more than one read
    status, output, errors = run("li3", stdin=b"# x\r\n" + b"0.5\r\n" * good + bad + b"\r\n1\r\n")
    assert (status, output) == (2, li3_lines(0.5) * good)
    assert errors.startswith(f"polylogs: error: line {good + 2}: ")
    assert message in errors


def test_no_input_gives_no_output():
    assert run("li3", stdin=b"") == run("li3", stdin=b"\n# nothing\n") == (0, [], "")


def test_a_numpy_file_comes_back_bit_for_bit():
    x = np.random.default_rng(0).uniform(-3, 3, (50, 3))
    file = io.BytesIO()
    np.savetxt(file, x, delimiter=",", header="a,b,c")
    assert np.array_equal(np.loadtxt(run("li3", stdin=file.getvalue())[1]), polylogs.li3(x).ravel())


def test_each_value_is_real_or_complex_by_itself():
    _, output, _ = run("li3", "2", "2+0i", "-2i", "0.5")
    assert output[::3] == li3_lines(2, 0.5)
    assert list(map(complex, output[1:3])) == polylogs.li3(np.array([2 + 0j, -2j])).tolist()
    _, output, _ = run("li3", "--digits", "19", "2", "2+0i")
    assert output == ["2.762071906228924136", "2.762071906228924136-0.7546938294602481389j"]


@pytest.mark.parametrize("options", [[], ["--digits", "20"]])
@pytest.mark.parametrize(("side", "sign"), [("above", 1), ("below", -1)])
def test_the_sides_of_the_cut(side, sign, options):
    (line,) = run("li2", "2", "--side", side, *options)[1]
    exact = complex(np.pi**2 / 4, sign * np.pi * np.log(2))
    assert complex(line) == pytest.approx(exact, rel=2e-15)


def test_complex_results_read_back_bit_for_bit():
    z = np.array([1 + 2j, 1e-300 - 1e-20j, complex(-0.0, -0.0), complex(np.inf, 0), np.nan])
    file = io.BytesIO()
    np.savetxt(file, z)
    _, output, _ = run("li3", stdin=file.getvalue())
    assert repr(nearest_doubles(output)) == repr(polylogs.li3(z).tolist())
    np.testing.assert_array_equal(np.loadtxt(output, complex), polylogs.li3(z))


@pytest.mark.parametrize("order", ["-3", "\u22123", "-3.0"])
def test_a_negative_order(order):
    assert run("polylog", order, "--digits", "5", "0.5") == (0, ["26.000"], "")


def test_a_result_that_overflows_gets_a_warning_and_a_pole_none():
    status, output, errors = run("polylog", "-100", "0.999", "0.9999")
    assert (status, output, errors.count("warning")) == (0, ["inf", "inf"], 1)
    assert "'0.999'" in errors
    assert run("polylog", "1", "1") == run("clausen", "1", "0") == (0, ["inf"], "")
    assert "--digits" in run("polylog", "1", "0.99999999999999999999")[2]


def test_real_and_complex_orders():
    assert run("polylog", "3/2", "-0.7")[1] == [repr(float(polylogs.polylog(1.5, -0.7)))]
    assert run("polylog", "1.5", "-7/10", "--digits", "12")[1] == ["-0.572620947336"]
    assert complex(run("polylog", "0.5+2i", "-0.7")[1][0]) == polylogs.polylog(0.5 + 2j, -0.7)
    assert run("polylog", "0.5+2i", "-0.7", "--backend", "c")[0] == 2
    assert run("fermi-dirac", "-1/2", "1e5")[1] == [repr(float(polylogs.fermi_dirac(-0.5, 1e5)))]
    assert run("fermi_dirac_inverse", "0", "1", "--digits", "10")[1] == ["0.5413248546"]
    assert run("bose_einstein", "0", "0") == (0, ["inf"], "")
    assert "must be above -1" in run("fermi_dirac_inverse", "-1", "1")[2]
