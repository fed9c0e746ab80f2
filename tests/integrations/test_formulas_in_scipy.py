"""A formula as a LowLevelCallable, against integrals that have closed forms."""

import gc
import math
import sys

import mpmath
import pytest
from scipy import LowLevelCallable
from scipy.integrate import dblquad, nquad, quad

from polylogs import formulas


def test_quad_with_arguments():
    f = formulas.parse("b PolyLog[2, a x]/x")
    integrand = f.low_level_callable("x", "b", "a", part="real")
    assert isinstance(integrand, LowLevelCallable)
    value = quad(integrand, 0, 1, args=(3, -0.5))[0]
    assert value == pytest.approx(3 * float(mpmath.polylog(3, -0.5).real), rel=1e-13)
    assert value == quad(lambda x: f(x=x, b=3, a=-0.5).real, 0, 1)[0]


def test_each_part():
    f = formulas.parse("Log[-x]")
    parts = [quad(f.low_level_callable("x", part=part), 0, 1)[0] for part in ("real", "imag")]
    assert parts == pytest.approx([-1, math.pi], rel=1e-12)


def test_several_dimensions():
    f = formulas.parse(r"v[1] v[2]^2 \[Epsilon]^3")
    integrand = f.low_level_callable("v[2]", "ε", "v[1]", part="real")
    assert dblquad(integrand, 0, 2, 0, 3, args=(5,))[0] == pytest.approx(4 * 9 * 5)
    assert nquad(integrand, [(0, 3), (0, 2), (0, 1)])[0] == pytest.approx(9 * 4 / 2)


def test_many_variables():
    f = formulas.parse(" + ".join(f"{k} v[{k}]" for k in range(1, 101)))
    integrand = f.low_level_callable(*f.variables, part="real")
    assert quad(integrand, 0, 2, args=(1,) * 99)[0] == pytest.approx(2 * 5050)


def test_it_outlives_its_formula_and_then_lets_go():
    f = formulas.parse("Log[x]^2")
    plan = f._doubles.plan("c").own
    integrand = f.low_level_callable("x", part="real")
    del f
    gc.collect()
    assert quad(integrand, 0, 1)[0] == pytest.approx(2)
    held = sys.getrefcount(plan)
    del integrand
    assert sys.getrefcount(plan) == held - 1


@pytest.mark.parametrize("args", [(), (1, 2)])
def test_a_wrong_number_of_arguments_gives_nan(args):
    integrand = formulas.parse("x y").low_level_callable("x", "y", part="real")
    assert math.isnan(quad(integrand, 0, 1, args=args, full_output=True)[0])


@pytest.mark.parametrize(
    ("text", "names", "part", "kind", "message"),
    [
        ("{x, 1}", ["x"], "real", TypeError, "not a list of 2 formulas in x; take an item"),
        ("x y", ["x", "z"], "real", ValueError, "z is no variable of the formula, which has x, y"),
        ("x y", ["x"], "real", ValueError, "lacks y"),
        ("x y", ["x", "x"], "real", ValueError, "x is given twice"),
        ("x y", [["x", "y"]], "real", TypeError, "a str, not list"),
        ("Pi", [], "real", ValueError, "no variable to integrate over"),
        ("x", ["x"], "abs", ValueError, "part must be 'real' or 'imag'"),
        (f"G[{'2, 1, ' * 7}x]", ["x"], "real", ValueError, "up to weight 12"),
    ],
)
def test_bad_calls(text, names, part, kind, message):
    with pytest.raises(kind, match=message):
        formulas.parse(text).low_level_callable(*names, part=part)
