"""`c-exact` gives the double that Arb proves nearest, on every instruction set."""

from functools import cache

import numpy as np
import pytest

import polylogs
from polylogs_backends import _extension, c
from tests.support import assert_same_bits, mixed_reals
from tests.support.hard_cases import hard_cases
from tools import oracle
from tools.sweep import hard
from tools.tables import fine_li

each_order = pytest.mark.parametrize("order", [2, 3, 4])


@cache
def cases(order):
    """The hard ones; those of a new search; the ends of the regions; and the zero's neighbours."""
    random = np.random.default_rng(order)
    found = [x for _, own in hard.search(order, 1, random) for x in own]
    ends = [1 + sign * 2.0**k for sign in (1, -1) for k in (-52, -16, -5, -4, 16)]
    ends += [2.0**-60, -(2.0**-60), -1, 1.79e308, -1.79e308, float(oracle.real_zero(order))]
    ends = np.array(ends)
    others = [x for x in mixed_reals(100, order) if np.isfinite(x) and abs(x) > 1e-70]
    x = np.concatenate([found, ends, np.nextafter(ends, 0), np.nextafter(ends, np.inf), others])
    values = [hard.judged(order, point)[0] for point in x]
    return np.concatenate([hard_cases(order), [x, values]], axis=1)


@each_order
@pytest.mark.parametrize("isa", c.instruction_sets())
def test_rounding_is_correct(order, isa):
    x, expected = cases(order)
    kernel = _extension.rounded_kernels(isa)[f"li{order}"]
    assert_same_bits(kernel(x), expected)
    # A block that is all inside the table takes a loop of its own.
    inside = (abs(1 - x) > 1e-3) & (abs(x) < 1e3)
    assert_same_bits(kernel(x[inside]), expected[inside])


@each_order
def test_the_backend_serves_numbers_and_arrays(order):
    function, (x, expected) = getattr(polylogs, f"li{order}"), cases(order)
    assert_same_bits([function(point, backend="c-exact") for point in x.tolist()], expected)
    in_place = x.copy()
    assert_same_bits(function(in_place, out=in_place, backend="c-exact"), expected)
    assert (function(x) != expected).any()


@each_order
def test_every_row_agrees_with_a_long_double(order):
    """Wherever that is not itself next to a tie."""
    if np.finfo(np.longdouble).nmant < 63:
        pytest.skip("longdouble is double here")
    x = np.array([s.centre + t * s.radius for s in fine_li.spans() for t in (-1, 0.3, 0.999)])
    # The complex kernel shares no row with the real one.
    wide = polylogs.polylog(order, x.astype(np.clongdouble))
    ends = [(wide.real + sign * abs(wide) * 2.0**-61).astype(float) for sign in (1, -1)]
    is_clear = ends[0] == ends[1]
    assert is_clear.mean() > 0.95
    values = getattr(polylogs, f"li{order}")(x, backend="c-exact")
    assert_same_bits(values[is_clear], ends[0][is_clear])


def test_special_values():
    x = np.array([0.0, -0.0, 5e-324, -1e-300, np.nan, np.inf, -np.inf])
    assert_same_bits(polylogs.li3(x, backend="c-exact"), [*x[:5], -np.inf, -np.inf])


def test_it_has_nothing_that_is_not_correctly_rounded():
    with pytest.raises(NotImplementedError, match="mpmath"):
        polylogs.li2(0.5j, backend="c-exact")
    with pytest.raises(NotImplementedError, match="mpmath"):
        polylogs.polylog(5, 0.5, backend="c-exact")


def test_a_row_that_misses_its_bound_is_not_written(monkeypatch):
    monkeypatch.setattr(fine_li, "spans", lambda: [fine_li.Span(12.5, 0.75)])
    with pytest.raises(ArithmeticError, match="may be off"):
        next(fine_li.files())


def test_it_serves_nothing_that_it_cannot_round():
    with pytest.raises(NotImplementedError, match="no hpl"):
        polylogs.hpl((0, 1, 1), 1e-9, backend="c-exact")
