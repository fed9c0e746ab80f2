"""The loop integrals at random masses, against their differential equations or their symmetries."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np
from numpy.random import Generator

from polylogs._contract import loop_names
from polylogs._contract.catalog import FUNCTIONS, SELF_ENERGY, VACUUM
from polylogs._contract.function import Function
from tools.sweep.draws import Array

BOUND = 1e-12
#: The `c` backend reads an argument as 0 if it is a smaller part of the largest.
_REACH = 1e-60


def _hierarchy(decades: int, random: Generator, count: int) -> Array:
    """One or two heavy masses. The others are 0, or light by up to so many decades."""
    masses = 10 ** -random.uniform(decades * random.choice([0.5, 0.9]), decades, count)
    masses[random.random(count) < 0.25] = 0
    masses[random.integers(count, size=random.choice([1, 1, 2]))] = 1
    return np.asarray(masses * random.uniform(1, 2, count) * 10 ** random.uniform(-2, 2))


MASSES: dict[str, Callable[[Generator, int], Array]] = {
    "generic": lambda random, n: random.uniform(0.1, 10, n),
    "ratios to 1e10": lambda random, n: 10 ** random.uniform(-5, 5, n),
    "ratios to 1e50": lambda random, n: random.choice(10 ** random.uniform(-25, 25, 4), n),
    "squares of 0 to 4": lambda random, n: random.integers(0, 5, n) ** 2.0,
    "0 and two others": lambda random, n: random.choice([0, *10 ** random.uniform(-5, 5, 2)], n),
    "nearly equal or 0": lambda random, n: random.choice(
        [0, 1e-10, 1e-6, 1, 1, 1 + 1e-13, 1 + 1e-8, 4], n
    ),
    "hierarchy to 1e10": partial(_hierarchy, 10),
    "hierarchy to 1e60": partial(_hierarchy, 60),
}
#: Their bound is ten times as wide.
_FAR_KINDS = "ratios to 1e50", "hierarchy to 1e60"

#: By the number of masses, the places of those that make a threshold.
_CUTS: dict[int, list[list[int]]] = {
    2: [[0, 1]],
    3: [[0, 1, 2], [1, 2]],
    4: [[0, 1], [0, 2, 3], [2, 3]],
    5: [[0, 2], [1, 3], [0, 3, 4], [1, 2, 4]],
}

Order = tuple[int, ...]


def _group(*generators: Order) -> list[Order]:
    """Every product of these permutations, the identity first."""
    orders = [tuple(sorted(generators[0]))]
    for order in orders:
        products = {tuple(order[k] for k in generator) for generator in generators}
        orders += sorted(products - {*orders})
    return orders


#: All orders of the masses that leave an integral as it is.
SYMMETRIES = {
    **dict.fromkeys(["loop_b", "loop_db_ds"], _group((1, 0))),
    **dict.fromkeys(["loop_i", "loop_s"], _group((1, 0, 2), (1, 2, 0))),
    **dict.fromkeys(["loop_t", "loop_tbar"], _group((0, 2, 1))),
    **dict.fromkeys(["loop_u", "loop_v"], _group((0, 1, 3, 2))),
    "loop_m": _group((1, 0, 3, 2, 4), (2, 3, 0, 1, 4)),
    "loop_e": _group((1, 0, 2, 3), (1, 2, 3, 0)),
    **dict.fromkeys(["loop_f", "loop_fbar"], _group((0, 2, 1, 3), (0, 2, 3, 1))),
    "loop_g": _group((0, 2, 1, 3, 4), (0, 3, 4, 1, 2)),
    # Two vertices of the tetrahedron swap, and all four take turns.
    "loop_h": _group((5, 4, 2, 3, 1, 0), (4, 3, 1, 5, 0, 2)),
}


def momentum(random: Generator, masses: Array) -> float:
    """At or next to a threshold or a pseudo-threshold, at a mass, or anywhere."""
    kind, sign = random.integers(7), random.choice([-1, 1])
    if kind < 3:
        cuts = _CUTS[len(masses)]
        roots = np.sqrt(masses[cuts[random.integers(len(cuts))]])
        point = np.sum(roots * (random.choice([-1, 1], len(roots)) if kind == 2 else 1)) ** 2
        return float(point * (1 + sign * random.integers(2) * 10 ** random.uniform(-16, -1)))
    if kind == 3:
        return float(random.choice([0, *masses]))
    if kind == 4:
        return float(sign * max(masses.max(), 1e-5) * 10 ** random.uniform(-14, 8))
    return float(random.choice([sign, 1]) * random.choice(masses) * 10 ** random.uniform(-2, 2))


def is_in_reach(arguments: Sequence[complex]) -> bool:
    return not any(0 < abs(a) < _REACH * max(map(abs, arguments)) for a in arguments)


def points(function: Function, kind: str, random: Generator, count: int) -> Array:
    """A row for each parameter. From point to point, the heaviest mass moves on by one place."""
    has_s = function.domain != "real"
    places = len(function.parameters) - 1 - has_s
    start, rows = random.integers(places), list[list[float]]()
    while len(rows) < count:
        masses = MASSES[kind](random, places)
        masses = np.roll(masses, start + len(rows) - masses.argmax())
        arguments = [*masses, momentum(random, masses)] if has_s else [*masses]
        # At a mass, some terms of an integral vanish, and leave the others exposed.
        qq = random.choice([*masses[masses > 0], *10 ** random.uniform(-3, 3, places)])
        if is_in_reach(arguments):
            rows.append([*arguments, qq])
    return np.array(rows).T


def values(function: Function, at: Array, backend: str) -> Array:
    """A row for each value."""
    found = function.public(*at[:-1], qq=at[-1], backend=backend)
    return np.asarray(found.array if function.names else [found])


def _allowance_of_kite(at: Array) -> Array:
    """How much the bound grows next to the threshold at which M diverges."""
    (x, y, z, u, v), s = np.sqrt(at[:5]), at[5]
    misses = np.abs([(x + z) ** 2 - s, (y + u) ** 2 - s, (x - y) ** 2 - v**2]).max(axis=0)
    return np.asarray(np.fmax(1, 1e-16 / BOUND / np.sqrt(np.maximum(misses / np.abs(s), 1e-16))))


def errors(function: Function, at: Array, found: Array, true: Array) -> Array:
    """Relative to the larger of the value and its natural size."""
    names = function.names or [function.public.__name__]
    dimensions = np.array([loop_names.dimension(name) for name in names])[:, np.newaxis]
    with np.errstate(all="ignore"):
        size = np.maximum(np.abs(true), np.abs(at[:-1]).max(axis=0) ** dimensions)
        if names[0].startswith("M"):
            size[0] *= _allowance_of_kite(at)
        return np.where(found == true, 0, np.nan_to_num(np.abs(found - true) / size, nan=np.inf))


@dataclass(frozen=True)
class Case:
    function: Function
    kind: str

    @property
    def bound(self) -> float:
        return 10 * BOUND if self.kind in _FAR_KINDS else BOUND

    def __str__(self) -> str:
        return f"{self.function}, {self.kind}"


EQUATION_CASES = [Case(function, kind) for function in (SELF_ENERGY, VACUUM) for kind in MASSES]
SYMMETRY_CASES = [Case(FUNCTIONS[name], kind) for name in SYMMETRIES for kind in MASSES]


def worst(case: Case, random: Generator, count: int, backends: Sequence[str]) -> tuple[float, str]:
    """The largest error of any of the backends, and where it is."""
    function, at = case.function, points(case.function, case.kind, random, count)
    orders = SYMMETRIES.get(function.name)
    true = values(function, at, backends[0] if orders else "python")
    found = []
    for backend, order in product(backends, orders or [()]):
        moved = np.concatenate([at[list(order)], at[len(order) :]])
        own = errors(function, at, values(function, moved, backend), true)
        row, column = np.unravel_index(own.argmax(), own.shape)
        name = function.names[row] if function.names else function
        where = f"{name} at {at[:, column].tolist()} on {backend}"
        found.append((float(own.max()), f"{where}, in the order {order}" if order else where))
    return max(found)
