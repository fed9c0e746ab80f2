"""Sides, roots and singular starts, on equations whose solution is a logarithm or two."""

import numpy as np
import pytest

import polylogs
from examples.box_from_equation import FAMILY as LIGHT_BY_LIGHT
from polylogs import equations, formulas
from tests.equations import systems
from tests.equations.systems import logarithm

PI = np.pi


def change(family, **keywords):
    return family(**keywords)[1, 1]


@pytest.mark.parametrize(
    ("letter", "start", "end", "i0", "phase"),
    [
        ("s + t", (-1, -1), (3, -1), 1, -PI),
        ("s + t", (-1, -1), (3, -1), -1, PI),
        ("s - t", (2, 1), (2, 3), {"t": -1}, PI),
        ("s - t", (2, 1), (2, 3), {"s": 0}, -PI),
        ("s t - 1", (-2, -1), (0, -1), 1, -PI),
        ("s/t", (-1, -2), (1, 2), 1, 0),
        ("s t", (-1, -2), (1, 2), 1, -2 * PI),
        ("s^2 - 2 s + 1", (0, 0), (2, 0), 1, -2 * PI),
        ("s^2 - 2 s + 1 + 10^-18", (0, 0), (2, 0), 1, 0),
        ("1 + 10^-6/(s - 1)", (-1e6, 0), (1e6, 0), 1, 0),
    ],
)
def test_the_side_that_the_prescription_gives(letter, start, end, i0, phase):
    family = logarithm(letter, dict(zip("st", start, strict=True)))
    assert change(family, s=end[0], t=end[1], i0=i0).imag == pytest.approx(phase, abs=1e-13)


@pytest.mark.parametrize(
    ("letter", "start", "end", "i0"),
    [
        ("s - t", (2, 1), (2, 3), 1),
        ("s + t", (-1, -1), (3, -1), 0),
        ("s/t", (-1, -2), (1, 2), {"t": -1}),
        ("1 + Sqrt[s - t]", (2, 1), (2, 3), 1),
        ("s^2 - t", (-1, 0), (1, 0), 1),
        ("s - t", (1, 1), (1, 2), 1),
        ("s^2 - t^2", (-1, -2), (1, 2), 1),
        ("1 - t/s", (-1, -2), (1, 2), 1),
        ("1 - t^2/s^2", (-1, 0), (1, 0), 1),
        ("s^2 - 6 s t + t^2", (-1, -1), (1, 1), 1),
        ("9 + Sqrt[s^2 - t^2]", (-2, -1), (2, 1), 1),
    ],
)
def test_a_side_that_is_open_is_not_guessed(letter, start, end, i0):
    family = logarithm(letter, dict(zip("st", start, strict=True)))
    with pytest.raises(ValueError, match=r"on the way to s = .* the signs of i0 do not decide"):
        family(s=end[0], t=end[1], i0=i0)


def dilogarithm_of_ratio(start, values):
    """1, ln(s/t) and Li2(1 - s/t), which is regular where s = t."""
    matrix = systems.matrix_of(3, {(1, 0): "Log[s/t]", (2, 1): "-Log[1 - s/t]"})
    return equations.Canonical(matrix, start=start, values=values)


def test_a_letter_may_vanish_where_the_solution_is_regular():
    values = formulas.parse("{{1, 0, 0}, {0, -Log[2], 0}, {0, 0, PolyLog[2, 1/2]}}")
    s, t = np.array([[5, 3, 2], [1, 3, 7]])
    for family in (
        dilogarithm_of_ratio({"s": 1, "t": 2}, values),
        dilogarithm_of_ratio({"s": 1, "t": 2}, values().real.round(14)),
        dilogarithm_of_ratio({"s": 1, "t": 1}, systems.first_only(2, 3)),
    ):
        assert family(s=s, t=t)[2, 2] == pytest.approx(polylogs.li2(1 - s / t), abs=5e-14)


@pytest.mark.parametrize(
    ("letter", "start", "x", "true"),
    [
        ("2 x", 0, 3, np.log(6)),
        ("-x", 0, 3, np.log(3) - 1j * PI),
        ("1/x", 0, -2, -np.log(2) - 1j * PI),
        ("1 - 3 x", "1/3", 0.25, np.log(0.25)),
        ("x - x^2", 0, 1e20, 2 * np.log(1e20) - 1j * PI),
        ("Sqrt[x] + x", 0, 4, np.log(6)),
        ("Sqrt[Sqrt[x]] + x", 0, 16, np.log(18)),
        ("x^2 - 2", formulas.parse("Sqrt[2]"), 3, np.log(7)),
    ],
)
def test_a_singular_start_drops_the_logarithm_as_it_is_written(letter, start, x, true):
    family = logarithm(letter, {"x": start})
    for options in {}, {"tolerance": 2e-16}, *[{"digits": 17}] * (x < 100):
        assert complex(change(family, x=x, **options)) == pytest.approx(true, rel=3e-15)


def test_constants_that_depend_on_the_direction_need_a_path_along_an_axis():
    matrix = systems.matrix_of(3, {(1, 0): "Log[y/x]", (2, 1): "Log[1 + y/x]"})
    family = equations.Canonical(matrix, start={"x": 0, "y": 0}, values=systems.first_only(2, 3))
    with pytest.raises(ValueError, match="depend on the direction"):
        family(x=1, y=3)
    true = polylogs.hpl((-1, 0), 1.5)
    assert family(x=2, y=3, via=[{"x": 2}])[2, 2] == pytest.approx(true, rel=1e-14)


@pytest.mark.parametrize(
    ("start", "via"),
    [
        (0, []),
        (1, [{"x": 0, "y": 0}, {"x": 1}]),
        (1, [{"y": 0}, {"x": 0}, {"y": 1}]),
    ],
)
def test_three_surfaces_whose_logarithms_do_not_commute(start, via):
    matrix = systems.matrix_of(3, {(1, 0): "Log[x + y] - Log[x]", (2, 1): "Log[x] - Log[y]"})
    family = equations.Canonical(
        matrix, start=dict.fromkeys("xy", start), values=systems.first_only(2, 3)
    )
    with pytest.raises(ValueError, match="depend on the direction"):
        family(x=2, y=2, via=via)


@pytest.mark.parametrize(
    ("letter", "corners", "end"),
    [
        ("y (9 + Sqrt[x (x - 4)])", [(4, 1), (4, 2)], (10, 2)),
        ("(1 - Sqrt[1 - x y/4])/x", [(0, 1)], (0, 2)),
        ("(3 - y - Sqrt[x])/(3 - y + Sqrt[x])", [(0, 1)], (0, 4)),
        ("(y - Sqrt[x y])/(y + Sqrt[x y])", [(0, 1), (0, 0)], (2, 0)),
        ("(1 - y Sqrt[1 - 4/x])/(1 + y Sqrt[1 - 4/x])", [(0, 1)], (0, -2)),
        ("9 + x Sqrt[y/x]", [(0, 0)], (-1, -2)),
        ("x y^2", [(0, 1), (0, 0), (0, -1)], (1, -1)),
        ("x (2 - y)", [(0, 1), (0, 1e7)], (1, 1e7)),
        ("2 x - x y", [(0, 1), (0, 1e7)], (1, 1e7)),
    ],
)
def test_what_is_lost_along_a_singular_surface_is_not_guessed(letter, corners, end):
    via = [dict(zip("xy", own, strict=True)) for own in corners]
    with pytest.raises(ValueError, match=r"move the corner|split the letters"):
        logarithm(letter, {"x": 1, "y": 1})(x=end[0], y=end[1], via=via)


def test_a_zero_beside_a_root_that_is_zero_all_along_is_not_passed():
    family = logarithm("(3 - y - Sqrt[x])/(3 - y + Sqrt[x])", {"x": 0, "y": 1})
    with pytest.raises(ValueError, match="all along a part of the path"):
        family(x=0, y=4)


def test_a_path_within_a_singular_surface():
    matrix = systems.matrix_of(3, {(1, 0): "Log[x]", (2, 0): "Log[x - y]"})
    family = equations.Canonical(matrix, start={"x": 1, "y": 1}, values=systems.first_only(1, 3))
    with pytest.warns(RuntimeWarning, match="diverge"):
        values = family(x=3, y=3)[1]
    assert values[1] == pytest.approx(np.log(3), rel=1e-15)
    assert np.isnan(values[2])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_root_starts_on_its_cut_from_above(sign):
    start = {"x": formulas.parse("(1 + I Sqrt[3])/2")}
    family = logarithm("2 + Sqrt[4 x^2 - 4 x + 1]", start, signs={"Sqrt[(2 x - 1)^2]": sign})
    x = 0.4 + 0.9j
    true = np.log((2 + sign * (2 * x - 1)) / (2 + sign * 3**0.5 * 1j))
    assert change(family, x=x) == pytest.approx(true, rel=1e-14)
    assert family.flipped(x=[x, x + 0.2])[family.roots[0]].tolist() == [True, False]


def test_a_root_is_continued_about_its_branch_point():
    family, loop = logarithm("3 + Sqrt[x]", {"x": 1}), [{"x": 1j}, {"x": -1}, {"x": -1j}]
    assert change(family, x=4, via=loop) == pytest.approx(np.log(1 / 4), rel=1e-14)
    assert family.flipped(x=4, via=loop) == {"Sqrt[x]": True}
    assert family.flipped(x=-4) == {"Sqrt[x]": False}
    assert family.flipped(x=-4, i0=-1) == {"Sqrt[x]": True}
    assert change(family, x=-4, i0=-1) == pytest.approx(np.log((3 - 2j) / 4), rel=1e-14)
    with pytest.raises(ValueError, match=r"Sqrt\[x\] is zero, infinite or 0/0 at a corner"):
        family(x=4, via=[{"x": 0}])


def test_a_path_that_cannot_be_followed_is_flagged():
    family = logarithm("x^40 - 1", {"x": 2})
    with pytest.warns(RuntimeWarning, match="could not be followed"):
        values, errors = family.with_errors(x=[3, 1e100, np.nan])
    assert values[1, 1, 0] == pytest.approx(np.log((3.0**40 - 1) / (2.0**40 - 1)))
    assert np.isnan(values[..., 1:]).all()
    assert np.isinf(errors[..., 1:]).all()


def test_a_plain_call_warns_of_what_has_cancelled():
    matrix = systems.matrix_of(2, {(1, 0): "10^12 (Log[x^2 - 1] - Log[x - 1] - Log[x + 1])"})
    family = equations.Canonical(matrix, start={"x": 2}, values=[[1, 0], [0, 0]])
    with pytest.warns(RuntimeWarning, match="may be off by more than 1e-08"):
        family(x=3)
    assert family(x=3, tolerance=1e-10)[1, 1] == 0


@pytest.mark.parametrize(
    ("entry", "corner"),
    [
        ("Log[x y] - Log[x]", 2),
        ("Log[x y^2]", -1),
        ("Log[x + x y]", -3),
        ("Log[x y]", -1 + 1j),
    ],
)
def test_a_letter_that_is_zero_all_along_does_not_lose_its_other_factors(entry, corner):
    matrix = systems.matrix_of(2, {(1, 0): entry})
    family = equations.Canonical(matrix, start={"x": 0, "y": 1}, values=systems.first_only(1, 2))
    with pytest.raises(ValueError, match="split the letters"):
        family(x=1, y=corner, via=[{"y": corner}])


@pytest.mark.parametrize("i0", [1, -1])
def test_a_phase_is_continuous_along_a_singular_surface(i0):
    matrix = systems.matrix_of(2, {(1, 0): "Log[x^2] + Log[y]"})
    family = equations.Canonical(matrix, start={"x": 1, "y": 1}, values=systems.first_only(1, 2))
    found = change(family, x=-1, y=3, via=[{"x": 0}, {"y": 3}], i0=i0)
    assert found == pytest.approx(np.log(3) + 2j * PI * i0, rel=1e-14)


def test_the_box_is_finite_at_both_ends_of_its_angles():
    backward = 8 * -8 / 2 * polylogs.oneloop.D0(0, 0, 0, 0, 8, -8, 1, 1, 1, 1)
    assert LIGHT_BY_LIGHT(s=8, t=-8)[2, 5] == pytest.approx(backward, rel=1e-13)
    aside = LIGHT_BY_LIGHT(s=8, t=[-8, 0], via=[{"s": 8, "t": -1}])
    assert LIGHT_BY_LIGHT(s=8, t=[-8, 0]) == pytest.approx(aside, abs=1e-12)


def test_letters_that_are_infinite_all_along_may_cancel():
    entry = "Log[1 - s] + Log[Sqrt[1 - 4/t] - 1] - Log[Sqrt[1 - 4/t] + 1]"
    matrix = systems.matrix_of(2, {(1, 0): entry})
    family = equations.Canonical(matrix, start={"s": 0, "t": 0}, values=systems.first_only(1, 2))
    assert change(family, s=-1, t=0) == pytest.approx(np.log(2), rel=1e-14)


def test_a_ratio_of_letters_that_are_both_zero_has_no_limit():
    matrix = systems.matrix_of(2, {(1, 0): "Log[x] + Log[y] - Log[z]"})
    start = {"x": 1, "y": 0, "z": 0}
    family = equations.Canonical(matrix, start=start, values=systems.first_only(1, 2))
    with pytest.warns(RuntimeWarning, match="diverge"):
        assert np.isnan(change(family, x=2, y=0, z=0))


def test_a_sign_goes_to_each_multiple_of_its_root():
    family = logarithm("5 + Sqrt[1 - s] + Sqrt[4 - 4 s]", {"s": 0}, signs={"Sqrt[9 - 9 s]": -1})
    assert change(family, s=0.75) == pytest.approx(np.log(3.5 / 2), rel=1e-14)


@pytest.mark.parametrize(("sign", "way"), [("-", "grow"), ("", "fall")])
def test_roots_that_start_at_zero_may_be_integrable_one_way_only(sign, way):
    product = f"Sqrt[{sign}s] Sqrt[{sign}t]"
    entries = {(1, 0): f"Log[3 + s + {product}]", (2, 1): "Log[3 + s + Sqrt[s t]]"}
    with pytest.warns(RuntimeWarning, match=f"not integrable where all variables {way}"):
        equations.Canonical(
            systems.matrix_of(3, entries), start={"s": 0, "t": 0}, values=systems.first_only(2, 3)
        )


def test_letters_that_share_a_factor_may_vanish_where_the_solution_is_finite():
    """The three letters with s + t cancel in the box, and so no logarithm is dropped."""
    box, point = systems.box(), {"s": 3, "t": -2}
    there = equations.Canonical(box._matrix, start={"s": 1, "t": -1}, values=box(s=1, t=-1))
    true = 3 * -2 * polylogs.oneloop.D0(0, 0, 0, 0, 3, -2, 0, 0, 0, 0)
    for values in there(point), there(point, digits=16), box(point, via=[{"s": 1}]):
        assert complex(values[2, 2]) == pytest.approx(true, rel=1e-13)
    assert there(s=1, t=-1) == pytest.approx(box(s=1, t=-1), abs=1e-14)


def test_the_logarithm_of_a_ratio_is_dropped_at_the_origin():
    assert change(logarithm("y/x", {"x": 0, "y": 0}), x=2, y=5) == pytest.approx(np.log(2.5))


@pytest.mark.parametrize("i0", [1, -1])
@pytest.mark.parametrize(
    ("letter", "order", "others"),
    [("x", 1, 0), ("x^2", 2, 0), ("I x", 1, 0), ("x^-3", -3, 0), ("x/(x - I)", 1, PI / 2)],
)
def test_a_phase_is_continuous_through_a_singular_corner(letter, order, others, i0):
    family = logarithm(letter, {"x": 1})
    true = 1j * (order * i0 * PI + others)
    assert change(family, x=-1, via=[{"x": 0}], i0=i0) == pytest.approx(true, abs=1e-13)
    assert change(family, x=1, via=[{"x": 0}], i0=i0) == pytest.approx(0, abs=1e-13)


def test_a_singular_corner_is_passed_on_the_side_of_i0():
    family, end = logarithm("x", {"x": 1}), -1 - 1j
    true = np.log(2) / 2 + 1.25j * PI
    for options in {}, {"digits": 16}:
        assert complex(change(family, x=end, via=[{"x": 0}], **options)) == pytest.approx(true)
    with pytest.raises(ValueError, match="do not decide"):
        family(x=end, via=[{"x": 0}], i0=0)
    with pytest.raises(ValueError, match="split the letters"):
        logarithm("s t", {"s": 1, "t": 1})(s=-1, t=-1, via=[{"s": 0, "t": 0}])


@pytest.mark.parametrize("i0", [1, -1])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_root_that_leaves_zero_along_its_cut_follows_i0(sign, i0):
    family = logarithm("3 + Sqrt[-s]", {"s": 0}, signs={"Sqrt[-s]": sign})
    true = np.log(1 - sign * i0 * 2j / 3)
    assert change(family, s=[4, 4 + i0 * 1e-30j], i0=i0) == pytest.approx(true, rel=1e-14)
    assert family.flipped(s=4, i0=i0) == {"Sqrt[-s]": i0 == 1}


def test_a_bubble_with_two_roots_starts_at_zero():
    family = logarithm("(Sqrt[4 - s] - Sqrt[-s])/(Sqrt[4 - s] + Sqrt[-s])", {"s": 0})
    s = np.array([-5, 2, 10])
    root = np.sqrt(1 - 4 / (s + 1e-100j))
    assert change(family, s=s) == pytest.approx(np.log((root - 1) / (root + 1)), rel=1e-14)


@pytest.mark.parametrize(
    ("letter", "order"), [("x^3 - 3 x^2 + 3 x - 1", 3), ("Sqrt[1 + (x - 1)^4] - 1", 4)]
)
def test_a_zero_of_a_high_order_that_cancels_has_a_side(letter, order):
    assert change(logarithm(letter, {"x": 0}), x=2) == pytest.approx(-1j * order * PI, rel=1e-13)


def test_a_singular_start_tells_a_small_phase_from_i0():
    family = logarithm("x + I y", {"x": 0, "y": 0})
    assert change(family, x=-4, y=-1e-9) == pytest.approx(np.log(-4 - 1e-9j), rel=1e-14)


@pytest.mark.parametrize("gap", [1e-7, 1e-9, 1e-13, 1e-17])
@pytest.mark.parametrize(
    ("letter", "share"), [("(x - Sqrt[y])/(x + Sqrt[y])", 1), ("1 - Sqrt[y]/x", 0.5)]
)
def test_a_path_goes_between_close_points_on_either_side_of_it(letter, share, gap):
    family = logarithm(letter, {"x": -1, "y": -gap * gap})
    true = 1j * (2 * PI - 3 * share * gap)
    assert change(family, x=2, y=-gap * gap) == pytest.approx(true, abs=1e-12)


@pytest.mark.parametrize("exponent", [4, 6, 9, 12])
@pytest.mark.parametrize(
    ("letter", "half_turns"),
    [
        ("(x - 1)^2 + d^2", 0),
        ("(x - 1)^4 + d^4", 0),
        ("(x - 1)^3 + d^2 (x - 1)", -1),
        ("x - 1 + d^2/(x - 1)", 1),
        ("1 + d^2/(x - 1)^2", 2),
    ],
)
def test_a_factor_may_hide_zeros_on_both_sides_of_the_path(letter, half_turns, exponent):
    family = logarithm(letter.replace("d", f"(10^-{exponent})"), {"x": 0})
    assert change(family, x=2) == pytest.approx(1j * PI * half_turns, abs=1e-12)


def test_a_zero_beside_a_pole_needs_a_side_of_its_own():
    family = logarithm("1 - t/s", {"s": -1, "t": 1e-9})
    with pytest.raises(ValueError, match="the signs of i0 do not decide"):
        family(s=1, t=1e-9)


def test_the_first_rule_for_the_start_counts():
    family = logarithm("x", formulas.parse("{x -> 1, x -> 2}"))
    assert change(family, x=4) == pytest.approx(np.log(4), rel=1e-14)


@pytest.mark.parametrize("exponent", [9, 12, 16])
@pytest.mark.parametrize("x", [2, 2 + 1e-25j])
def test_a_tiny_width_in_a_constant_goes_before_what_is_smaller(exponent, x):
    family = logarithm(f"x - 1 - I/10^{exponent}", {"x": 0})
    true = 1j * (PI - 2 * 10.0**-exponent)
    assert change(family, x=x) == pytest.approx(true, abs=1e-12)


def test_a_zero_next_to_the_end_does_not_pass_for_part_of_it():
    """The letter is (x - 1)(x - 1 + 10^-12)."""
    entries = {(1, 0): "Log[x]", (2, 1): "Log[x^2 - 2 x + 1 + (x - 1)/10^12]"}
    matrix, values = systems.matrix_of(3, entries), systems.first_only(2, 3)
    family = equations.Canonical(matrix, start={"x": 0}, values=values)
    true = polylogs.gpl([1, 0], 1.0) + polylogs.gpl([1 - 1e-12, 0], 1 + 1e-100j)
    assert family(x=1)[2, 2] == pytest.approx(true, abs=1e-13)


def test_a_start_where_letters_vanish_on_several_surfaces_and_cancel():
    entry = "Log[x y (1 + x)] - Log[x/(y - 2 x)] - Log[y^2 - 2 x y]"
    family = equations.Canonical(
        systems.matrix_of(2, {(1, 0): entry}), start={"x": 0, "y": 0}, values=[[1, 0], [0, 0]]
    )
    assert change(family, x=2, y=-3) == pytest.approx(np.log(3), rel=1e-14)
    assert change(family, x=0, y=0) == 0


def test_exact_points_have_their_roots_too():
    assert logarithm("1 + Sqrt[-x]", {"x": -1}).flipped(x="1/3") == {"Sqrt[-x]": True}


def test_a_letter_that_cancels_at_the_start_keeps_its_digits(monkeypatch):
    monkeypatch.setattr("polylogs.equations._trip.Trip._exact", lambda *_: pytest.fail("mpmath"))
    family = logarithm("1 + Sqrt[(1 + x/3)^3 - 1 - x - x^2/3]/x", {"x": 0})
    true = np.log1p((1e-3 / 27) ** 0.5)
    value, error = (own[1, 1] for own in family.with_errors(x=1e-3))
    assert abs(value - true) <= error < 1e-13 * true
    assert change(family, x=1e-3, tolerance=2e-16) == pytest.approx(true, rel=5e-16, abs=0)


@pytest.mark.parametrize("letter", ["Sqrt[1 + x] - 1", "(1 + x)^2/3 - 1/3"])
def test_a_start_that_cannot_be_told_from_a_singular_one_is_reported(letter):
    with pytest.warns(RuntimeWarning, match="is not zero at the start, but cancels"):
        logarithm(letter, {"x": "1e-40"})
    logarithm(letter, {"x": 0})
    logarithm(letter, {"x": "1e-20"})
