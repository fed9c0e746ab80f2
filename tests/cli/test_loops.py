"""`polylogs self-energy` and `polylogs vacuum`."""

import math

import mpmath
import pytest

from polylogs import formulas, loops
from tests.support.cli import run


def as_read(lines):
    """By the reader of Mathematica's syntax."""
    texts = dict(line.removesuffix(";").replace(" ", "").split("=") for line in lines if line)
    return {
        name: math.inf if text == "ComplexInfinity" else complex(formulas.parse(text)())
        for name, text in texts.items()
    }


def test_self_energy_prints_every_value_exactly():
    status, lines, errors = run("self-energy", "0", "2e-30", "3", "1/4", "5", "-1e1", "1e20")
    assert (status, errors) == (0, "")
    point = dict(zip("xyzuvs", [0, 2e-30, 3, 0.25, 5, -10], strict=True), qq=1e20)
    assert as_read(lines) == point | dict(loops.self_energy(**point))


def test_vacuum_prints_its_expansions_on_request():
    values = loops.vacuum(1, 2, 3, 4, 5, 6, qq=7)
    plain, whole = (as_read(run("vacuum", *"1234567", *more)[1]) for more in ([], ["--expansions"]))
    assert list(whole.items())[7:] == list(values.items())
    assert list(plain.items()) == list(whole.items())[:57]


def test_digits():
    status, lines, _ = run("self-energy", *"00000", "-1/3", "1", "--digits", "30")
    with mpmath.workdps(40):
        assert (status, lines[8].split()[2]) == (0, mpmath.nstr(18 * mpmath.zeta(3), 30))


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("1 -2 3 4 5 6 7", 2, "the squared mass y of loops.self_energy"),
        ("1 2 3 4 5 6 0", 2, "qq of loops.self_energy"),
        ("1 2 3 4 5 1+2i 7", 2, "S: '1+2i' is not a real number"),
        ("1 2 nan 4 5 6 7", 2, "Z: 'nan' is not a real number"),
        ("1 2 3 4 5 6 seven", 2, "QQ:"),
        ("1 2 3 4 5 6", 2, "required: QQ"),
        ("1e-80 2 3 4 5 6 7", 1, "--digits 17"),
    ],
)
@pytest.mark.filterwarnings("default::RuntimeWarning")
def test_bad_input_prints_nothing(arguments, status, message):
    found, lines, errors = run("self-energy", *arguments.split())
    assert (found, lines) == (status, [])
    assert message in errors
