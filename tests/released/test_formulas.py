"""Texts are read as they were, and the formulas that a release pickled have the same values."""

import pickle

import mpmath
import numpy as np
import pytest

from polylogs import formulas
from tests.released import RELEASES, recorded, texts
from tests.released.arrays import assert_as_recorded

TEXTS, FILES = recorded("texts"), recorded("files")


def load(name):
    return pickle.loads((RELEASES["d4cdd38"] / f"{name}.pickle").read_bytes())


def assert_formula(formula, entry):
    facts, values = entry
    assert isinstance(formula, formulas.Formula)
    assert texts.facts(formula) == facts
    assert_as_recorded(texts.values(formula), values)


def assert_mapping(mapping, entries):
    assert (list(mapping), len(mapping)) == (list(entries), len(entries))
    for name, entry in entries.items():
        assert name in mapping
        assert_formula(mapping[name], entry)


@pytest.fixture(scope="module")
def pickled():
    return load("formulas")


@pytest.mark.parametrize("name", TEXTS)
def test_text(name):
    assert_formula(texts.parse(name), TEXTS[name])


@pytest.mark.parametrize("name", TEXTS)
def test_pickled_formula(pickled, name):
    assert_formula(pickled[name], TEXTS[name])
    # More digits have code of their own for each operation and constant.
    assert_as_recorded(texts.values(pickled[name], digits=15).astype(complex), TEXTS[name][1])


@pytest.mark.parametrize("name", FILES)
def test_file(name, tmp_path):
    assert_mapping(texts.read(name, tmp_path), FILES[name])


@pytest.mark.parametrize("name", FILES)
def test_pickled_mapping(name):
    assert_mapping(load("files")[name], FILES[name])


def test_a_formula_that_was_left_out(tmp_path):
    for mapping in texts.read("not strict", tmp_path), load("files")["not strict"]:
        assert "bad" not in mapping
        with pytest.raises(ValueError, match="NoSuchFunction"):
            mapping["bad"]
        with pytest.raises(KeyError):
            mapping["absent"]


def test_items_and_calls(pickled):
    name = "{a -> v[1]^2, b -> Log[v[2]]}"
    for rules in texts.parse(name), pickled[name]:
        assert [item.variables for item in rules] == [("v[1]",), ("v[2]",)]
        assert (len(rules), rules[0]({"v[1]": 3}), rules["b"]({"v[2]": 1})) == (2, 9, 0)
        assert rules({"v[1]": [1, 2, 3], "v[2]": 1}, backend="c", workers=2).shape == (2, 3)
        with pytest.raises(ValueError, match=r"v\[1\]"):
            rules["a"]()


def test_cancellation():
    formula, exact = formulas.parse("(PolyLog[2, x] - x)/x^2"), 0.25 + 1e-13 / 9
    value, error = formula.with_errors(x=1e-13)
    assert abs(value - exact) <= error < 1
    assert formula(x=1e-13, tolerance=1e-12) == pytest.approx(exact, rel=1e-12)
    with mpmath.workdps(40):
        true = 9 * mpmath.polylog(2, mpmath.mpf(1) / 3) - 3
        assert abs(formula(x="1/3") - true) < 1e-38
        assert abs(formula(x="1/3", digits=30) - true) < 1e-30


def test_what_is_read_with_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="li_order"):
        formula = formulas.parse("Li[{2, 1}, {x, y}]")
    assert_formula(formula, TEXTS["Li[{2, 1}, {x, y}] {'li_order': 'descending'}"])
    (tmp_path / "cut.m").write_text("a = y\n-z\n")
    with pytest.warns(UserWarning):  # noqa: PT030
        mapping = formulas.read(tmp_path / "cut.m")
    assert (mapping["a"](y=2), mapping["Out[1]"](z=3)) == (2, -3)


@pytest.mark.parametrize("text", ["NoSuchFunction[x]", "Log[x", "1 +", "A`x + B`x"])
def test_what_is_refused(text):
    with pytest.raises(ValueError):  # noqa: PT011
        formulas.parse(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(" * 20_000 + "x" + ")" * 20_000, 2),
        (
            "f0[t_] := t;"
            + "".join(f"f{k + 1}[t_] := f{k}[t] + 1;" for k in range(1000))
            + "f1000[x]",
            1002,
        ),
        (f"(1{'0' * 19_000} 10^80000 + 1 - 10^99000) x", 2),
        ("{" * 16 + "x" + "}" * 16, 2),
        ("HPL[{32}, 1/x]", 0.5 + 2.0**-34),
    ],
    ids=["brackets", "calls", "number", "list", "weight"],
)
def test_within_the_limits(text, value):
    np.testing.assert_allclose(formulas.parse(text)(x=2), value, 1e-13)
