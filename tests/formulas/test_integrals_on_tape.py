"""Loop integrals in compiled formulas: their pairs, their failures, and their instructions."""

import itertools
import signal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from polylogs import formulas, loops, oneloop
from polylogs._registry.registry import registry
from polylogs.formulas import Formula

BOX = "s/3, x/7, -1/3, 2/7, 3 s, -x/3, x/3, 2/3, 1, 10/7"


def _in_pairs(formula, **point):
    """The layers of its values, at one point."""
    given = np.array([[[point[name]] for name in formula.variables]], complex)
    layers = np.empty((3, int(np.prod(formula.shape)), 1), complex)
    assert formula._doubles.plan(None).own(given, layers) is None
    return layers[..., 0]


@pytest.mark.parametrize(
    ("text", "most"),
    [
        ("{A0[x/3], B0[s/3, x/7, 1/3], B1[s/3, 0, x/7], DB0[s/3, x/7, 1/3]}", 1e-27),
        ("{B00[s/3, x/7, 1 - I/3], B11[s/3, x/7, 1 - I/3], B0[0, x/3, x/3]}", 1e-27),
        ("{C0[s/3, x/7, -1/3, x/3, 1, 2/3], C0i[cc12, s/3, x/7, -1/3, x/3, 1, 2/3]}", 1e-24),
        ("{C0[x/3, x/3, s/7, x/3, 0, x/3], C0[0, 0, s/3, 0, 0, 0]}", 1e-18),
        (f"{{D0[{BOX}], D0i[dd00, {BOX}]}}", 1e-23),
    ],
)
def test_pairs_are_within_their_errors(text, most):
    formula = formulas.parse(text, mu2="x/11")
    highs, errors, lows = _in_pairs(formula, s=17.3, x=1.7)
    with mpmath.workdps(50):
        true = formula(s=17.3, x=1.7, digits=35)
        for high, error, low, own in zip(highs, errors, lows, true, strict=True):
            assert abs(mpmath.mpc(high) + low - own) <= abs(error) <= most * abs(own)


def test_a_real_coefficient_is_exactly_real_in_pairs():
    layers = _in_pairs(formulas.parse("C0[s/3, -1, -2, 1, 2, 1/3]"), s=-1)
    assert not layers.imag.any()


def test_a_point_that_pairs_cannot_vouch_for_has_the_bound_of_doubles():
    formula = formulas.parse("C0i[cc1, s, s, 4 s, 1, 2, 3]", mu2=1)  # Its Gram determinant is 0.
    (value,), (error,), (low,) = _in_pairs(formula, s=0.25)
    assert (value, low) == (formula(s=0.25), 0)
    assert 1e-11 * abs(value) <= abs(error) < 1e-10 * abs(value)


@pytest.mark.parametrize("exponent", [20, 40])
def test_a_low_part_keeps_a_point_off_an_infrared_pole(exponent):
    formula = formulas.parse(f"C0[m/3 + 10^-{exponent}, m/3, -1, m/3, 0, m/3]", pole=1)
    (value,), (error,), _ = _in_pairs(formula, m=1)
    assert not abs(value) > abs(error)


def test_a_tolerance_needs_no_mpmath_at_ordinary_points(monkeypatch):
    monkeypatch.setattr(Formula, "_exact", None)
    text = f"B0[s, x^2, 1] + C0i[cc001, s, x, -1, x^2, 1, 2] + D0[{BOX}] + D0i[dd123, {BOX}]"
    random = np.random.default_rng(0)
    point = {"s": random.uniform(-20, 20, 50), "x": random.uniform(0.5, 3, 50)}
    formula = formulas.parse(text)
    values, errors = formula.with_errors(point, tolerance=1e-13)
    assert (errors <= 1e-13 * abs(values)).all()
    plain, estimates = formula.with_errors(point)
    assert (abs(plain - values) <= estimates).all()


@pytest.mark.parametrize("tolerance", [None, 1e-13])
def test_a_point_has_the_same_bits_among_any_neighbours(tolerance):
    formula = formulas.parse("B0[s, m, 1/3] + C0i[cc2, s, 1, -2, m, 1, 1/3]")
    s, m = np.linspace(-9, 9, 12), np.resize([1, 2 - 0.1j, 0, 1 / 3], 12)
    alone = [formula.with_errors(s=a, m=b, tolerance=tolerance) for a, b in zip(s, m, strict=True)]
    assert np.array_equal(formula.with_errors(s=s, m=m, tolerance=tolerance), np.transpose(alone))


@pytest.mark.parametrize(
    ("text", "direct", "x"),
    [
        ("DB0[x, 1, 1]", lambda x: oneloop.DB0(x, 1, 1), 4),
        ("LoopdBdx[x, 1, 2, 1]", lambda x: loops.dB_dx(x, 1, 2), 1e-100),
    ],
)
def test_a_value_out_of_reach_has_the_warning_of_its_function(text, direct, x):
    formula = formulas.parse(f"A0[x + 1] + {text}", qq=1)
    with pytest.warns(RuntimeWarning) as theirs:
        direct(x)
    with pytest.warns(RuntimeWarning) as ours:
        values = formula(x=[x, 1])
    assert [str(own.message) for own in ours] == [str(theirs[0].message)]
    assert np.isnan(values).tolist() == [True, False]


def test_a_bad_argument_counts_for_more_than_an_inaccuracy():
    formula = formulas.parse("{DB0[x, 1, 1], A0[DB0[x/2, 1, 1] + I y]}", mu2=1)
    results = np.empty((1, 2, 3), complex)
    given = np.array([[[4, 1, 1], [0, 1, 0]]], complex)
    assert formula._doubles.plan(None).own(given, results) is NotImplemented
    assert np.isnan(results[0]).tolist() == [[True, False, False], [False, True, False]]


def _tape(operation, arity, name, *numbers):
    data = [len(name), *map(ord, name), *numbers]
    body = [operation, 1, arity, len(data), *[0] * arity, *data]
    return np.array([1, 5 + len(body), 0, 1, 1, *body], float)


ONELOOP, LOOP = 35, 36


@pytest.mark.parametrize(
    "instruction",
    [
        (ONELOOP, 2, "oneloop_a", 0, 0, 0),
        (ONELOOP, 3, "oneloop_a0", 0, 0, 0),
        (ONELOOP, 2, "oneloop_a0", 3, 0, 0),
        (ONELOOP, 2, "oneloop_a0", 0, 1, 0),
        (ONELOOP, 2, "oneloop_a0", 0, 0),
        (ONELOOP, 2, "oneloop_a0"),
        (ONELOOP, 7, "oneloop_c", 0, 5, 0),
        (ONELOOP, 7, "oneloop_c", 0, 1, 3),
        (ONELOOP, 2, "loop_a", 0, 0, 0),
        (LOOP, 2, "loop_a", 1, 0, 0),
        (LOOP, 2, "loop_a", Fraction(1, 2), 0),
        (LOOP, 7, "vacuum", 0, 0),
    ],
    ids=str,
)
def test_a_damaged_instruction_is_refused(instruction):
    make = registry.get("c").formula_plan
    assert callable(make(_tape(ONELOOP, 7, "oneloop_c", 0, 1, 2)))
    assert callable(make(_tape(LOOP, 2, "loop_a", 1, 0)))
    with pytest.raises(ValueError, match="tape"):
        make(_tape(*instruction))


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer")
def test_signals_are_handled_within_a_piece_of_costly_points():
    """The third stops it. A deaf call would fill every point before the first."""
    plan, count = formulas.parse("M[x, 2, 3, 4, 5]", s=30)._rung("c").own, itertools.count(1)
    points, out = np.ones((1, 1, 8192), complex), np.zeros((1, 1, 8192), complex)

    def handler(*_):
        if next(count) == 3:
            raise KeyboardInterrupt

    before = signal.signal(signal.SIGVTALRM, handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.01, 0.01)
    try:
        with pytest.raises(KeyboardInterrupt):
            plan(points, out)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    assert out[0, 0, -1] == 0
    assert out[0, 0, 0] == loops.M(1, 2, 3, 4, 5, s=30)
