"""The estimate of the error, from both sides; and the values at more digits."""

import math
import threading

import mpmath
import numpy as np
import pytest

import polylogs
from polylogs import formulas
from polylogs.formulas._graph.operations import OPERATIONS
from tools.sweep import estimates


def test_the_cases_have_every_operation():
    texts = [case.formula().__getstate__()["nodes"] for case in estimates.CASES]
    # A quotient is an operation only in a program.
    assert {operation for nodes in texts for operation, _, _ in nodes} >= {*OPERATIONS} - {"divide"}


def assert_estimated(case, size, backend=None):
    points, fractions = estimates.fractions(case, np.random.default_rng(0), size, backend)
    assert not (fractions > 1).any(), points[:, fractions > 1]
    if (known := fractions[~np.isnan(fractions)]).size:
        assert np.median(known) > 1 / case.slack


@pytest.mark.parametrize("case", estimates.CASES, ids=str)
def test_an_estimate_is_above_the_error_and_near_it(case):
    assert_estimated(case, (8 if case.is_costly else 30) if case.in_pairs else 60)


@pytest.mark.parametrize(
    "case", [own for own in estimates.CASES if own.is_rounded and not own.in_pairs], ids=str
)
def test_so_is_that_for_a_backend_that_runs_no_tape(case, without_tape):
    """It is taken at its word, and the bounds of c are up to 1,000 times its errors."""
    if case.is_costly:
        case = case._replace(slack=1000 * case.slack)
    assert_estimated(case, 8 if case.is_costly else 30, without_tape)


@pytest.mark.parametrize(
    ("text", "point", "true", "most"),
    [
        (
            "G[1, 0, x]",
            {"x": 0.25},
            lambda x: mpmath.log(x) * mpmath.log(1 - x) + mpmath.polylog(2, x),
            1e-14,
        ),
        (
            "G[1, 0, x]",
            {"x": 1 - 3.695248417095129e-12j},
            lambda x: mpmath.pi**2 / 6 - mpmath.polylog(2, 1 - x),
            1e-13,
        ),
        ("Log[1/x]", {"x": -1e15 + 1e-300j}, lambda x: -mpmath.log(x), np.inf),
        ("Log[-Exp[x]]", {"x": -100 + 1e-300j}, lambda x: x - 1j * mpmath.pi, np.inf),
        ("Log[x y]", {"x": -1 - 1e-300j, "y": 1e-50}, lambda x, y: mpmath.log(x * y), np.inf),
        ("G[x, 1]", {"x": -1e-200}, lambda x: mpmath.log(1 - 1 / x), 1e-10),
        ("PolyGamma[32, x]", {"x": 1e10}, lambda x: mpmath.psi(32, x), 1e-270),
        ("PolyGamma[2, x]", {"x": 1e16}, lambda x: mpmath.psi(2, x), 1e-46),
        ("x^y", {"x": -1, "y": 1000000.5}, lambda x, y: 1j, 1e-8),
        ("ArcTan[x, y]", {"x": 2, "y": 1e-9j}, lambda x, y: mpmath.atan(y / x), 4e-15),
        ("(PolyLog[2, x] - x)/x^2", {"x": 1e-17}, lambda x: 0.25, 100),
        ("If[x/3 < y, 1, 2]", {"x": 1, "y": 1 / 3}, lambda x, y: 2, 2),
        ("If[x/3 == y, 1, 5]", {"x": 1, "y": 1 / 3}, lambda x, y: 5, 5),
    ],
)
def test_against_closed_forms(text, point, true, most):
    value, error = formulas.parse(text).with_errors(point)
    with mpmath.workdps(40):
        assert abs(value - true(*map(mpmath.mpmathify, point.values()))) <= error <= most


@pytest.mark.parametrize(
    ("text", "x", "true"),
    [
        ("1 - Tanh[x]", 200, lambda: 2 / (1 + mpmath.exp(400))),
        ("ArcTan[-1, Sin[Pi x]]", 2, lambda: mpmath.pi),
        ("Zeta[400] - 1 + x", 0, lambda: mpmath.mpf(2) ** -400),
        ("PolyLog[400, x] - x", 0.5, lambda: mpmath.mpf(2) ** -402),
        ("PolyGamma[32, x]", -10.5, lambda: mpmath.psi(32, 11.5)),
        ("PolyGamma[x]", -0.5, lambda: 2 - mpmath.euler - mpmath.log(4)),
        ("ArcCot[x] + Arg[x]", 0, lambda: mpmath.pi / 2),
        ("G[1, 1 - Sqrt[x], 1/2]", 1, lambda: mpmath.log(2) ** 2 + mpmath.polylog(2, 0.5)),
        ("If[Sqrt[x]^2 == 2, 1, 0] + Floor[Sqrt[x]^2]", 2, lambda: 3),
        ("Gamma[x] PolyGamma[1, x]", "-1/2", lambda: -mpmath.sqrt(mpmath.pi) * (mpmath.pi**2 + 8)),
    ],
)
def test_more_digits(text, x, true):
    value, error = formulas.parse(text).with_errors(x=x, digits=20)
    with mpmath.workdps(40):
        assert abs(value - true()) <= error < 1e-20 * abs(true())


def test_a_tolerance_keeps_what_doubles_have_right():
    value = formulas.parse("G[1, 1 - Sqrt[x], 1/2]")(x=1, tolerance=1e-15)
    assert value == pytest.approx(math.log(2) ** 2 + 0.5822405264650125, rel=1e-15)


def test_a_value_below_all_doubles_meets_any_tolerance():
    values = formulas.parse("Log[1 + Exp[-x]]")(x=[1, 30, 1e4], tolerance=1e-12)
    true = [math.log1p(math.exp(-x)) for x in (1, 30, 1e4)]
    assert values == pytest.approx(true, rel=1e-12, abs=0)


def test_a_point_past_a_limit_does_not_spoil_its_array():
    with pytest.warns(RuntimeWarning, match="not met at 1 of the points.*past the limit"):
        values = formulas.parse("Sin[Exp[x]]")(x=[0, 1e4], tolerance=1e-12)
    assert values[0] == pytest.approx(math.sin(1), rel=1e-12)


def test_no_call_changes_the_global_precision():
    formula, seen, is_done = formulas.parse("(PolyLog[2, x] - x)/x^2"), set(), threading.Event()

    def repeat():
        while not is_done.is_set():
            formula(x=1e-13, tolerance=1e-12)

    thread = threading.Thread(target=repeat)
    with mpmath.workdps(100):
        true = mpmath.polylog(3, mpmath.mpf(1) / 3)
        thread.start()
        try:
            for _ in range(100):
                seen |= {mpmath.mp.dps, abs(polylogs.li3("1/3") - true) < 1e-99}
        finally:
            is_done.set()
            thread.join()
    assert seen == {100, True}


@pytest.mark.parametrize("text", ["G[z, x, z]", "G[z, z, x, z]", "G[z, x, 0, z]"])
def test_the_estimate_of_a_regularised_value_counts_its_small_letters(text):
    formula = formulas.parse(text, regularize=True)
    point = {"x": [1e-12, 3e-25, 7e-37], "z": [[0.999999999], [2.3]]}
    values, errors = formula.with_errors(point)
    assert (abs(values - formula(point, digits=20)) <= errors).all()
