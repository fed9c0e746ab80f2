"""Relations between the loop integrals, at masses of every pattern."""

import itertools

import numpy as np
import pytest

from polylogs import loops
from polylogs._contract import loop_names
from polylogs._contract.catalog import FUNCTIONS, SELF_ENERGY, VACUUM
from tools.sweep import loops as sweep

BOUND = sweep.BOUND


def some_points(function, count):
    random = np.random.default_rng(len(function.parameters))
    return np.hstack([sweep.points(function, kind, random, count) for kind in sweep.MASSES])


@pytest.mark.parametrize("case", sweep.SYMMETRY_CASES, ids=str)
def test_each_symmetric_order_of_the_masses_gives_the_same(case):
    count = 2 if case.function.name == "loop_h" else 30
    error, where = sweep.worst(case, np.random.default_rng(0), count, ["c"])
    assert error <= case.bound, where


def test_the_sweep_has_all_symmetric_orders():
    sizes = [len(sweep.SYMMETRIES[f"loop_{name}"]) for name in "istuvmefgh"]
    assert sizes == [6, 6, 2, 2, 2, 4, 24, 6, 8, 24]


@pytest.mark.parametrize(("whole", "masses"), [(SELF_ENERGY, 5), (VACUUM, 6)], ids=str)
def test_the_sweep_puts_the_heaviest_mass_in_every_place(whole, masses):
    at = sweep.points(whole, "hierarchy to 1e60", np.random.default_rng(0), masses)
    assert sorted(at[:masses].argmax(axis=0)) == [*range(masses)]


def test_the_tetrahedron_has_its_24_symmetries():
    ends = dict(u=(0, 2), v=(0, 3), w=(2, 3), x=(0, 1), y=(1, 3), z=(1, 2))  # noqa: C408
    masses = dict(zip(map(frozenset, ends.values()), [1, 0, 3.5, 1e-4, 5, 60], strict=True))
    orders = [
        [masses[frozenset((image[a], image[b]))] for a, b in ends.values()]
        for image in itertools.permutations(range(4))
    ]
    values = loops.H(*np.transpose(orders))
    assert len({*map(tuple, orders)}) == 24
    np.testing.assert_allclose(values, values[0], rtol=BOUND)
    assert abs(loops.H(0, 1, 3.5, 1e-4, 5, 60) - values[0]) > 1e-3


@pytest.mark.parametrize(("whole", "count"), [(SELF_ENERGY, 6), (VACUUM, 1)], ids=str)
def test_each_name_is_the_integral_of_the_masses_that_it_lists(whole, count):
    at = some_points(whole, count)
    named = dict(zip((parameter.name for parameter in whole.parameters), at, strict=True))
    tried = 0
    for name, found in zip(whole.names, sweep.values(whole, at, "c"), strict=True):
        kind = name.rstrip("uvwxyz")
        if single := FUNCTIONS.get(f"loop_{kind.lower()}"):
            letters = [*name[len(kind) :], *["s"] * (single.domain != "real"), "qq"]
            own = np.array([named[letter] for letter in letters])
            errors = sweep.errors(single, own, found, sweep.values(single, own, "c"))
            assert errors.max() <= BOUND, name
            tried += 1
    assert tried == {SELF_ENERGY: 39, VACUUM: 50}[whole]


@pytest.mark.parametrize(
    ("whole", "point"), [(SELF_ENERGY, (1, 2, 3, 4, 5, 30)), (VACUUM, (1, 2, 3, 4, 5, 6))], ids=str
)
def test_a_divergent_integral_depends_on_qq_by_a_power(whole, point):
    """With L loops, that power is L eps. The renormalised integrals are part of its last term."""
    first, second = (whole.public(*point, qq=qq) for qq in (0.3, 0.3 * np.e**2))
    divergent = [name[:-1] for name in whole.names if name.endswith("0")]
    assert len(divergent) >= 16
    for name in divergent:
        rate = 2 * (3 if name[0] in "EFGH" else 2)
        poles = [first[own] for own in whole.names if own[:-1] == name]
        for order in range(len(poles)):
            terms = [pole * rate**k / [1, 1, 2, 6][k] for k, pole in enumerate(poles[order:])]
            size = max(*map(abs, terms), max(point) ** loop_names.dimension(name))
            assert abs(second[f"{name}{order}"] - sum(terms)) <= 4 * BOUND * size, name


@pytest.mark.parametrize(
    ("integral", "derivative", "point", "place", "sign"),
    [
        (loops.B, loops.dB_ds, [1, 2, 9], 2, 1),
        (loops.B, loops.dB_dx, [1, 2, 9], 0, 1),
        (loops.S, loops.T, [1, 2, 3, 40], 0, -1),
        (loops.U, loops.V, [1, 2, 3, 4, 40], 1, -1),
        (loops.E, loops.F, [1, 2, 3, 4], 0, -1),
    ],
)
def test_derivatives_are_the_slopes(integral, derivative, point, place, sign):
    around = [*point[:place], point[place] + np.array([-2, -1, 1, 2]) / 256, *point[place + 1 :]]
    slope = integral(*around, qq=3) @ [1, -8, 8, -1] * 256 / 12
    assert derivative(*point, qq=3) == pytest.approx(sign * slope, rel=1e-8)


def test_the_barred_integrals_are_continuous_at_a_zero_mass():
    masses = [0, 1e-20, 1e-300]
    for values in loops.Tbar(masses, 1, 2, 9, qq=5), loops.Fbar(masses, 1, 2, 3, qq=5):
        np.testing.assert_allclose(values, values[0], rtol=BOUND)


@pytest.mark.parametrize("exponent", [-900, -300, 300, 900])
def test_only_ratios_count(exponent):
    unit = 2.0**exponent
    plain = loops.self_energy(1, 0, 3, 4, 5, 30, qq=2)
    scaled = loops.self_energy(*np.multiply([1, 0, 3, 4, 5, 30], unit), qq=2 * unit)
    for name, value in plain.items():
        if np.isfinite(value):
            assert scaled[name] == value * unit ** loop_names.dimension(name), name


@pytest.mark.parametrize(
    ("point", "qq"),
    [((1, 1, 1e10, 1e10, 1), 1e10), ((0, 1e-10, 0, 1, 0), np.exp(-1)), ((1, 1e-10, 1, 1, 1), 1)],
)
def test_v_agrees_with_its_equation_where_its_largest_term_vanishes(point, qq):
    true = loops.V(*point, qq=qq, backend="python")
    assert abs(loops.V(*point, qq=qq) - true) <= BOUND * max(abs(true), 1 / max(point))


@pytest.mark.parametrize("order", [1, -1])
def test_tbar_keeps_its_bound_wherever_the_heavy_mass_stands(order):
    """The value is that of the differential equations, as is the next."""
    masses = [1.13271465571857, 4.1873830712078365e-10][::order]
    found = loops.Tbar(0, *masses, -2.1291433818096388e-10, qq=1.2459861212904273)
    assert found == pytest.approx(-1.1494760739849519, rel=BOUND)


@pytest.mark.parametrize("masses", [*itertools.permutations([1, 0, 8.4e-59])])
def test_fbar_keeps_its_bound_wherever_the_heavy_mass_stands(masses):
    assert loops.Fbar(4.9e-59, *masses) == pytest.approx(1.0102294647418302, rel=BOUND)
