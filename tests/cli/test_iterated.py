"""The commands for iterated integrals, and the lists that they take."""

import math
import random
import shlex
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest

import polylogs
from polylogs._cli import evaluate
from tests.support.cli import run

ZETA3 = float(mpmath.zeta(3))
LN2 = math.log(2)
in_both_precisions = pytest.mark.parametrize("options", ["", "--digits 20"])


def numbers(line, stdin=b""):
    status, output, errors = run(*shlex.split(line), stdin=stdin)
    assert (status, errors) == (0, "")
    return np.loadtxt(output, complex).tolist()


@in_both_precisions
@pytest.mark.parametrize(
    ("command", "values", "expected"),
    [
        ("hpl 0,1,1", "1", ZETA3),
        ("hpl -1,0", "1", -(math.pi**2) / 12),
        ("hpl 0", "-2+0i", complex(LN2, math.pi)),
        ("hpl 0 --side below", "-2", complex(LN2, -math.pi)),
        ("hpl ''", "7", 1),
        ("nielsen 1 2", "-1", ZETA3 / 8),
        ("nielsen 0 1 --side above", "3", complex(-LN2, math.pi)),
        ("gpl 0,1", "1", -(math.pi**2) / 6),
        ("gpl -i", "1", complex(LN2 / 2, -math.pi / 4)),
        ("gpl 1/2", "1", math.pi * 1j),
        ("gpl 1/2 --i0 -", "1", -math.pi * 1j),
        ("gpl 1/2,1/2 --i0 -", "1", -(math.pi**2) / 2),
        ("gpl 1/2,1/2 --i0 -1,-1", "1", -(math.pi**2) / 2),
        ("gpl 1,2 --regularize", "1", -(math.pi**2) / 12),
        ("gpl {}", "2i", 1),
        ("multiple_polylog 2,1", "1 1", ZETA3),
        ("multiple-polylog 2,1", "-1 1", ZETA3 / 8),
        ("multiple_polylog 1 --side above", "3", complex(-LN2, math.pi)),
    ],
)
def test_closed_forms(command, values, expected, options):
    close = pytest.approx(expected, rel=1e-13)
    assert numbers(f"{command} {values} {options}") == close
    assert numbers(f"{command} {options}", f"{values}\r\n\n{values}".encode()) == [close] * 2


@pytest.mark.parametrize(
    "word",
    [
        *("-1,0,1", "{-1, 0, 1}", "(-1,0,1)", "[-1  0  1]", "-1 0 +1", "\u22121,0,1", "-1;0;1"),
        *("-1,2", "( -1, 2, )", "\ufeff-1,\u00a02\r"),
    ],
)
def test_ways_to_write_a_word(word):
    assert run("hpl", word, "0.3") == (0, [repr(float(polylogs.hpl((-1, 0, 1), 0.3)))], "")


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("0,5", (0, 5)),
        ("-1/4,2+i", (-0.25, 2 + 1j)),
        ("{1 + 2 I, 1.*^-3}", (1 + 2j, 1e-3)),
        ("(1,2),(3, 4)", (1 + 2j, 3 + 4j)),
        ("((1,2),3)", (1 + 2j, 3)),
        ("[(1,2)]", (1 + 2j,)),
        ("((1+2j), (-0-3j))", (1 + 2j, -3j)),
        ("(2,3,4)", (2, 3, 4)),
        ("(2,i)", (2, 1j)),
        ("[2.+1.j 3.+0.j]", (2 + 1j, 3)),
        ("2; 1.0D1", (2, 10)),
    ],
)
def test_ways_to_write_letters(text, letters):
    assert numbers(f"gpl '{text}' 0.7") == polylogs.gpl(letters, 0.7)


def test_digits_take_the_letters_exactly():
    with mpmath.workdps(60):
        expected = mpmath.nstr(-mpmath.polylog(2, mpmath.mpf(3) / 10), 40, strip_zeros=False)
    assert run("gpl", "0,1/3", "0.1", "--digits", "40") == (0, [f"{expected}+0.0j"], "")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("hpl", "required: WORD"),
        ("hpl 10 0.5", "WORD: '10' is ambiguous: write 1,0, or {10} for one"),
        ("hpl -101", "write -1,0,1"),
        ("hpl 0.5 0.25", "'0.5' is not a small integer"),
        ("hpl 0,01", "'01' is not a small integer"),
        ("hpl +,-", "'+' is not a small integer"),
        ("hpl 1,,0", "empty place"),
        ("hpl 1 0 -1 0.5", "write 1,0 with no braces or spaces, or '{1}'"),
        ("hpl {1, 0} 0.5", "put it in quotes"),
        ("hpl 1, 0 0.5", "put it in quotes"),
        ("hpl 32,1", "past the limit of 32"),
        ("hpl 1,0 --backend c-rational", "has no hpl"),
        ("hpl 1,0 --backend c --digits 5", "only in doubles"),
        ("hpl 4,4 0.5 --digits 501", "501 digits is past the limit of 500"),
        ("nielsen 1", "required: P"),
        ("nielsen 1 0.5", "P: '0.5' is not a whole number"),
        ("nielsen 17 17", "past the limit of 32"),
        ("hpl_table 0", "from 1 to 12"),
        ("hpl_table inf", "from 1 to 12"),
        ("hpl_table 2 0.5 0,5", "value 2: '0,5' is ambiguous"),
        ("hpl_table 2 --alphabet 0,2", "some of -1, 0 and 1"),
        ("hpl_table 2 --alphabet 0 1", "--alphabet: '0' is ambiguous"),
        ("gpl (1,2) 3", "write 1,2 for two letters"),
        ("gpl '0,5;1,5' 3", "'0,5' is ambiguous"),
        ("gpl '0,5 1,5' 3", "'5 1' is ambiguous"),
        ("gpl '1 -2i' 3", "'1 -2i' is ambiguous"),
        ("gpl 0.5 2+i 1", "write 0.5,2+i"),
        ("gpl 1e400,1", "add --digits"),
        ("gpl 1,2 --i0 +,+,-", "one sign for each of the 2"),
        ("gpl 1,2 --i0 1,0", "--i0: '0' is not a sign"),
        ("gpl 1,2 --side above", "unrecognized"),
        ("multiple_polylog 2,0", "positive integers"),
        ("multiple_polylog '' --digits 5", "positive integers"),
        ("multiple_polylog 2,1 1 1 1", "takes 2 values, but the last has 1"),
        ("multiple_polylog 2,1 0,5 1", "value 1: '0,5' is ambiguous"),
        ("--digits 5 hpl-table 2", "put --digits after the command"),
    ],
)
def test_a_bad_request_is_refused_before_any_output(line, message):
    status, output, errors = run(*shlex.split(line))
    assert (status, output) == (2, [])
    assert message in errors


def test_any_text_as_a_list_gives_a_result_or_a_refusal():
    choose = random.Random(0).choices
    for command in ("hpl", "gpl", "multiple_polylog") * 60:
        text = "".join(choose([*"0121,,,;-i.(){}[] #", "1e9", "inf"], k=5))
        assert run(command, text, "0.5")[0] in (0, 2), text


@in_both_precisions
def test_a_table_names_its_columns(options):
    z = [0.5, -3.0, 2 + 1j]
    line = f"hpl-table 3 --alphabet -1,1 {options}"
    heading = run(*line.split())[1][0].split()
    words = [tuple(map(int, name[2:-1].split(","))) for name in heading[1:]]
    assert (heading[0], len(set(words))) == ("#", 2 + 4 + 8)
    expected = [[polylogs.hpl(word, value) for word in words] for value in z]
    for rows in (numbers(f"{line} 0.5 -3 2+i"), numbers(line, b"0.5\n-3 2+i")):
        np.testing.assert_allclose(rows, expected, rtol=0, atol=1e-13)


def test_a_table_is_computed_in_bounded_pieces(monkeypatch):
    x = np.linspace(0.1, 0.9, 50)
    sizes, table = [], polylogs.hpl_table
    monkeypatch.setattr(evaluate, "_MAX_RESULTS", 100)
    monkeypatch.setattr(
        polylogs, "hpl_table", lambda w, z, **more: sizes.append(z.size) or table(w, z, **more)
    )
    rows = numbers("hpl_table 2", " ".join(map(str, x)).encode())
    assert np.array_equal(rows, table(2, x).array.T)
    assert max(sizes) * 12 <= 100


@in_both_precisions
def test_each_point_is_real_or_complex_by_itself(options):
    points = [(2, 3), (2, 3 + 0j), (0.5j, 1), (0.5, 0.25)]
    expected = pytest.approx([polylogs.multiple_polylog((2, 1), x) for x in points], rel=1e-13)
    command = f"multiple_polylog 2,1 {options}"
    assert numbers(command, b"2 3\n2, 3+0i\ni/2\t1\n0.5,0.25") == expected
    assert numbers(f"{command} 2 3 '2 3+0i; i/2' 1 0.5,0.25") == expected


@pytest.mark.parametrize(
    ("bad", "message"), [(b"1", "not 1"), (b"1 1 1 1", "not 4"), (b"1,1", "'1,1' is ambiguous")]
)
def test_a_line_holds_one_whole_point(bad, message):
    status, output, errors = run("multiple_polylog", "2,1", stdin=b"1 1\n# x\n" + bad + b"\n1")
    assert (status, len(output)) == (2, 1)
    assert "line 3: " in errors
    assert message in errors


@pytest.mark.parametrize(
    "line",
    [
        *("hpl 1,1 1", "hpl -1 -1", "hpl 0,0 -0.0", "hpl 1 1+0i", "hpl 0,1 -inf", "nielsen 0 2 1"),
        *("hpl_table 2 0 1 -1", "gpl 1/3,2 2/6", "gpl i,2 0+i", "gpl 0,0 0", "gpl 2,3 inf"),
        "multiple_polylog 1,2 1 0.5",
    ],
)
def test_a_divergence_gets_no_warning(line):
    status, output, errors = run(*line.split())
    assert (status, errors) == (0, "")
    assert "inf" in output[-1]


@pytest.mark.parametrize(
    "line",
    [
        "hpl -1 -0.99999999999999999999",
        "hpl_table 1 1.00000000000000000001",
        "gpl 1/3,2 0.3333333333333333",
        "multiple_polylog 1,2 0.99999999999999999999 1",
    ],
)
def test_a_value_that_only_rounds_to_a_divergence_gets_one(line):
    assert "add --digits 17" in run(*line.split())[2]
    assert np.isfinite(numbers(f"{line} --digits 17")).all()


def test_a_backend_with_li2_and_li3_serves_hpl_and_is_listed_so(register):
    register(SimpleNamespace(name="basis", li2=polylogs.li2, li3=lambda x: polylogs.li3(x) + 1))
    assert numbers("hpl 0,0,1 --backend basis 0.25") == pytest.approx(polylogs.li3(0.25) + 1)
    assert run("hpl", "4", "--backend", "basis", "0.25")[0] == 2
    sections = "\n".join(run("backends")[1]).split("\n\n")
    assert [text.split()[0] for text in sections if "through li2 and li3" in text] == ["basis"]


def test_a_backend_with_only_the_complex_kernel_serves_complex_values(register):
    register(SimpleNamespace(name="plane", hpl_complex=lambda word, z: len(word) * z))
    assert numbers("hpl 1,0 --backend plane 1+i") == 2 + 2j
