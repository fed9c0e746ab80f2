"""Zero and equal masses, at which the vacuum integrals share work and H is interpolated."""

import itertools

import numpy as np
import pytest

from polylogs import loops
from polylogs._contract.catalog import FUNCTIONS, VACUUM
from tests.support import C_BACKENDS, WITH_FMA, assert_same_bits
from tools.sweep import loops as sweep

BOUND, QQ = sweep.BOUND, 0.7
#: A different direction for each line, so that no two masses stay equal.
DIRECTIONS = np.array([0.3, -0.25, 0.2, -0.15, 0.1, -0.05])[:, np.newaxis]


def every_pattern():
    """A column for each way of making masses zero or equal, up to the symmetries."""

    def relabelled(labels):
        order = [*dict.fromkeys([0, *labels])]
        return tuple(map(order.index, labels))

    patterns = {relabelled(own) for own in itertools.product(*(range(k + 2) for k in range(6)))}
    orders = sweep.SYMMETRIES["loop_h"]
    standard = {min(relabelled([own[k] for k in order]) for order in orders) for own in patterns}
    return np.array([0, 1.3, 2.9, 0.47, 4.1, 5.3, 0.8])[np.transpose(sorted(standard)[1:])]


PATTERNS = every_pattern()


def vacuum(masses):
    return loops.vacuum(*masses, qq=QQ).array


def errors(masses, found):
    return sweep.errors(VACUUM, np.vstack([masses, QQ + 0 * masses[0]]), found, vacuum(masses))


def test_all_patterns_are_tried():
    assert PATTERNS.shape == (6, 80)


@pytest.mark.parametrize("step", [2e-15, 1e-12, 1e-8, 1e-5, 1e-3])
def test_equal_masses_join_their_neighbours(step):
    """The cubic through four neighbours is off by a fraction of step^4."""
    around = np.array([vacuum(PATTERNS * (1 + k * step * DIRECTIONS)) for k in (-2, -1, 1, 2)])
    with np.errstate(invalid="ignore"):
        middle = (4 * (around[1] + around[2]) - (around[0] + around[3])) / 6
    assert errors(PATTERNS, np.where(np.isinf(around[0]), np.inf, middle)).max() <= BOUND


@pytest.mark.parametrize("tiny", [1e-18, 1e-30, 1e-59, 1e-300])
def test_zero_masses_join_tiny_ones(tiny):
    found = vacuum(np.where(PATTERNS == 0, tiny * (1 + DIRECTIONS), PATTERNS))
    assert errors(PATTERNS, found)[np.isfinite(vacuum(PATTERNS))].max() <= BOUND


def test_the_interpolated_h_joins_the_integrated_one_in_every_order_and_at_every_ratio():
    kinds = np.transpose([own for own in itertools.product(range(3), repeat=6) if 2 in own] * 2)
    depths = np.random.default_rng(0).permutation(np.linspace(0, 7, kinds.shape[1]) ** 2)
    masses = np.choose(kinds, [0, np.exp(-depths), 1])
    apart = masses * (1 + 1e-14 * DIRECTIONS) + 1e-40 * (1 + DIRECTIONS)
    np.testing.assert_allclose(loops.H(*masses), loops.H(*apart), rtol=0, atol=BOUND)


@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("h", (0, 1, 1, 1, 3, 1, 2)),
        ("g", (0, 8, 8, 0, 3, 0.1)),
        ("g", (1, 0, 1e-9, 1, 1, 1e12)),
        ("f", (1e-8, 1, 1, 1e-10, 1e-9)),
        ("e", (1, 1, 3, 3, 1e30)),
    ],
)
def test_patterns_against_the_differential_equations(name, point):
    function, at = FUNCTIONS[f"loop_{name}"], np.array(point, float)[:, np.newaxis]
    found, true = (sweep.values(function, at, backend) for backend in ("c", "python"))
    assert sweep.errors(function, at, found, true).max() <= BOUND


def test_i_against_its_equation_on_both_sides_of_each_change_of_method():
    """Those are 6 m + 3 n = 2, and m = 1. The light mass n runs down to where it cannot count."""
    n = np.array([0, 1e-18, 0.1])
    edge = (2 - 3 * n) / 6
    m = np.array([edge * 0.999, edge * 1.001, 1 - 1e-9 + 0 * n, 1 + 0 * n])
    true = loops.I(1, m, n, qq=QQ, backend="python")
    np.testing.assert_allclose(loops.I(1, m, n, qq=QQ), true, rtol=BOUND)


@pytest.mark.parametrize("backend", C_BACKENDS)
def test_the_instruction_sets_agree_at_every_pattern(backend):
    found = loops.vacuum(*PATTERNS, qq=QQ, backend=backend).array
    assert errors(PATTERNS, found).max() <= BOUND
    if backend in WITH_FMA:
        assert_same_bits(found, vacuum(PATTERNS))
