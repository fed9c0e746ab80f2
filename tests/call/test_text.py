"""The number parser, which string arguments and the command line share."""

import math
from fractions import Fraction as F

import mpmath
import pytest

import polylogs
from polylogs._contract.text import MAX_DECIMAL_EXPONENT, MAX_LENGTH, parse_number

REALS = {
    "0.1": F(1, 10),
    " +.5\n": F(1, 2),
    "5.": F(5),
    "-1E3": F(-1000),
    "-1/3": F(-1, 3),
    "1.5 / 2e1": F(3, 40),
    "1.0D-3": F(1, 1000),
    "0.25q+02": F(25),
    "1.*^-3": F(1, 1000),
    "0.5`": F(1, 2),
    "0.1`30.": F(1, 10),
    "1.5``20.25*^2": F(150),
    "1.5*10^-3": F(3, 2000),
    "1.5 × 10^(−3)": F(3, 2000),
    "\ufeff\u22122\u00a0": F(-2),
    "\u20130.5\u200b": F(-1, 2),
    "1e400": F(10**400),
}

COMPLEXES = {
    "1+2i": (1, 2),
    "1-2J": (1, -2),
    "1.0-100i": (1, -100),
    "1e+2+1e-2j": (100, F(1, 100)),
    "-2i": (0, -2),
    "i": (0, 1),
    "-I": (0, -1),
    "1-i": (1, -1),
    "2+0i": (2, 0),
    "1.0 + 2.0im": (1, 2),
    "0.5 - 2. I": (F(1, 2), -2),
    "1.*^-3 + 2.`20.*^3*I": (F(1, 1000), 2000),
    "1/2 + I/3": (F(1, 2), F(1, 3)),
    "1/2 - (3*I)/4": (F(1, 2), F(-3, 4)),
    "(-3*I)/4": (0, F(-3, 4)),
    "1/2*I": (0, F(1, 2)),
    "3i/4": (0, F(3, 4)),
    "1+I*2": (1, 2),
    "(1.0D0, -2.5D-1)": (1, F(-1, 4)),
    "(1,5)": (1, 5),
    " (1.0e+00-2.0e+00j)": (1, -2),
    "(1.0e+00+-2.0e+00j)": (1, -2),
    "(1 -2i)": (1, -2),
}

REFUSALS = {
    "0,5": "comma",
    "1,234.5": "comma",
    "1.234,5": "comma",
    "1 234.5": "groups",
    "1\u202f000": "groups",
    "1'000": "groups",
    "1_000": "groups",
    "1.234.567": "groups",
    "1 -2i": "write 1-2i for one number, or '1, -2i' for two",
    "2 I": "write 2*I",
    "1/2i": "write 1i/2",
    "1+1/2i": "write 1+1i/2",
    "1.0-100": "write 1.0e-100",
    "(0.5)": "write 0.5, or -0.5",
    "50%": "write 50/100",
    "1+": "stray sign",
    "energy": "put # before a heading",
    "{1": "brackets",
    "1\ufffd": "UTF-8",
    "1/0": "divides by zero",
    "inf*i/0": "divides by zero",
    f"1e{MAX_DECIMAL_EXPONENT + 1}": "exponent",
    **dict.fromkeys(
        ("", ".", "e3", "1e", "--1", "1/2/3", "1/2*10^3", "0x10", "10²", "٣", "1i+2i", "0.5(3)"),
        "not a number",
    ),
}


@pytest.mark.parametrize(("text", "value"), REALS.items())
def test_a_real_is_read_exactly(text, value):
    real, imaginary = parse_number(text)
    assert (type(real), real, imaginary) == (F, value, None)


@pytest.mark.parametrize(("text", "parts"), COMPLEXES.items())
def test_a_complex_is_read_exactly(text, parts):
    assert parse_number(text) == parts
    assert set(map(type, parse_number(text))) == {F}


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("-0.0", (-0.0, None)),
        ("-Infinity", (-math.inf, None)),
        ("∞", (math.inf, None)),
        ("-nan", (math.nan, None)),
        ("-0-0i", (-0.0, -0.0)),
        ("nan-infj", (math.nan, -math.inf)),
    ],
)
def test_floats_stand_for_what_a_fraction_cannot_hold(text, parts):
    assert repr(parse_number(text)) == repr(parts)


@pytest.mark.parametrize(("text", "advice"), REFUSALS.items())
def test_a_refusal_names_the_text_and_the_fix(text, advice):
    with pytest.raises(ValueError) as refusal:  # noqa: PT011
        parse_number(text)
    assert repr(text) in str(refusal.value)
    assert advice in str(refusal.value)


def test_the_longest_number_is_read_and_a_longer_one_is_quoted_briefly():
    assert parse_number("9" * MAX_LENGTH) == (10**MAX_LENGTH - 1, None)
    for text in ("9" * (MAX_LENGTH + 1), "1e" + "9" * 9000):
        with pytest.raises(ValueError, match="limit") as refusal:
            parse_number(text)
        assert len(str(refusal.value)) < 200


def test_string_arguments_of_the_library_take_the_same_forms():
    with mpmath.workdps(40):
        assert polylogs.li3("\u22121.0D-1") == polylogs.li3(F(-1, 10))
    with pytest.raises(ValueError, match="comma"):
        polylogs.li3("0,5")
