"""Self-energies with zero and equal masses, or at rest, where quicker formulas take over."""

import itertools

import numpy as np
import pytest

from polylogs import loops
from polylogs._contract import loop_names
from polylogs._contract.catalog import FUNCTIONS, SELF_ENERGY
from tools.sweep import loops as sweep

BOUND = sweep.BOUND
KITE = FUNCTIONS["loop_m"]
MASSES = 0, 1, 2.3, 0.41, 3.7, 1.55


def relabelled(pattern):
    labels = {0: 0}
    return tuple(labels.setdefault(label, len(labels)) for label in pattern)


#: Every pattern of zero and equal masses, up to the symmetries of the kite.
PATTERNS = sorted(
    {
        min(relabelled(pattern[k] for k in order) for order in sweep.SYMMETRIES["loop_m"])
        for pattern in itertools.product(range(6), repeat=5)
    }
)


def special_points():
    """A column for each pattern at rest, on each mass shell, and beside or past its thresholds."""
    columns = []
    for pattern in PATTERNS:
        masses = [MASSES[label] for label in pattern]
        columns += [[*masses, s, 1.7] for s in sorted({*masses, 0, -3, 0.7, 30})]
    return np.transpose(columns)


@pytest.mark.parametrize("step", [1e-20, 2**-52, 1e-12, 1e-7, 1e-3])
def test_each_pattern_joins_its_neighbours(step):
    """The neighbour takes the general quadratures. The least step moves only the zeros."""
    at = special_points()
    moved = at.copy()
    shifts = step * np.array([[1], [2], [3], [4], [5], [-1]])
    moved[:6] = np.where(at[:6] == 0, shifts * step, at[:6] * (1 + shifts))
    exact, beside = (sweep.values(SELF_ENERGY, own, "c") for own in (at, moved))
    with np.errstate(invalid="ignore"):
        errors = np.abs(exact - beside) / np.maximum(np.abs(exact), 1)
    # On shell a value may change as step ln^2 step, and each of the two has its own error.
    assert errors[np.isfinite(exact)].max() <= 2 * BOUND + 10 * step * np.log(step) ** 2


@pytest.mark.parametrize("zeros", [[4], [0, 2], [1, 3]], ids=["rung", "left", "right"])
@pytest.mark.parametrize("kind", ["generic", "squares of 0 to 4", "nearly equal or 0"])
def test_a_massless_kite_is_the_limit_of_the_general_one(kind, zeros):
    """Also at and next to thresholds. A mass of 1e-40 changes M by its root, times logarithms."""
    random, columns = np.random.default_rng(zeros), []
    while len(columns) < 40:
        masses = np.array(sweep.MASSES[kind](random, 5), float)
        masses[zeros] = 0
        columns.append([*masses, sweep.momentum(random, masses), 1])
    at = np.transpose(columns)
    exact = sweep.values(KITE, at, "c")
    at, exact = at[:, np.isfinite(exact[0])], exact[:, np.isfinite(exact[0])]
    moved = at.copy()
    moved[zeros] = 1e-40 * np.abs(at[:6]).max(axis=0)
    assert sweep.errors(KITE, at, exact, sweep.values(KITE, moved, "c")).max() <= 2 * BOUND


@pytest.mark.parametrize(
    "point",
    [
        (1, 2, 3, 4, 0, 30),
        (4, 1, 4, 4, 0, 16 - 2**-48),
        (0, 1, 0, 3, 2, 20),
        (0, 1.0177951982898379, 0, 0.006738181400897744, 1.486181668033398e-07, 1.017795198289838),
        (1, 2, 1, 4, 3, 0),
    ],
    ids=str,
)
def test_each_quick_kite_agrees_with_the_equations(point):
    true = loops.M(*point, backend="python")
    assert abs(loops.M(*point) - true) <= BOUND * max(abs(true), 1 / max(point))


@pytest.mark.parametrize("point", [(0, 1, 2, 4, 3, 0), (0, 0, 0, 1, 0, 3)], ids=str)
def test_all_rows_agree_with_the_equations(point):
    at = np.transpose([[*point, 1.7]])
    found, true = (sweep.values(SELF_ENERGY, at, backend) for backend in ("c", "python"))
    assert sweep.errors(SELF_ENERGY, at, found, true).max() <= BOUND


@pytest.mark.parametrize("exponent", [-900, 900])
def test_only_ratios_count_in_each_pattern(exponent):
    at = special_points()
    at = at[:, (at[5] == 0) | (at[4] == 0)]
    plain, scaled = (sweep.values(SELF_ENERGY, own, "c") for own in (at, at * 2.0**exponent))
    for name, true, found in zip(SELF_ENERGY.names, plain, scaled, strict=True):
        finite, unit = np.isfinite(true), 2.0 ** (exponent * loop_names.dimension(name))
        assert (np.isfinite(found) == finite).all(), name
        np.testing.assert_allclose(found[finite] / unit, true[finite], BOUND, BOUND, err_msg=name)


@pytest.mark.parametrize("name", ["s", "t", "tbar", "u", "v"])
def test_a_value_does_not_depend_on_the_points_that_share_its_vector(name):
    function, random = FUNCTIONS[f"loop_{name}"], np.random.default_rng(0)
    at = random.choice([0, 0, 1, 1, 1 + 1e-9, 4, 1e-9], (len(function.parameters), 400))
    at[-1] = random.choice([1, 3], 400)
    alone = [function.public(*point[:-1], qq=point[-1]) for point in at.T.tolist()]
    assert sweep.values(function, at, "c")[0].tobytes() == np.array(alone).tobytes()
