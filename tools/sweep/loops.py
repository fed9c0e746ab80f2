"""The loop integrals at random masses, against their differential equations or their symmetries."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from polylogs._contract import loop_names
from polylogs._contract.catalog import FUNCTIONS, SELF_ENERGY, VACUUM
from polylogs._contract.function import Function
from tools.sweep.draws import Array

BOUND = 1e-12
MASSES: dict[str, Callable[[Generator, int], Array]] = {
    "generic": lambda random, n: random.uniform(0.1, 10, n),
    "ratios to 1e10": lambda random, n: 10 ** random.uniform(-5, 5, n),
    "ratios to 1e50": lambda random, n: random.choice(10 ** random.uniform(-25, 25, 4), n),
    "squares of 0 to 4": lambda random, n: random.integers(0, 5, n) ** 2.0,
    "0 and two others": lambda random, n: random.choice([0, *10 ** random.uniform(-5, 5, 2)], n),
    "nearly equal or 0": lambda random, n: random.choice(
        [0, 1e-10, 1e-6, 1, 1, 1 + 1e-13, 1 + 1e-8, 4], n
    ),
}
_CUTS = (0, 2), (1, 3), (0, 3, 4), (1, 2, 4)
#: Orders of the masses that leave an integral as it is, but give its kernel another integrand.
SYMMETRIES = {
    "loop_m": (1, 0, 3, 2, 4),
    "loop_s": (1, 2, 0),
    "loop_e": (0, 2, 1, 3),
    "loop_f": (0, 2, 1, 3),
    "loop_fbar": (0, 2, 1, 3),
    "loop_h": (0, 2, 1, 5, 4, 3),
}


def momentum(random: Generator, masses: Array) -> float:
    """At or next to a threshold or a pseudo-threshold, at a mass, or anywhere."""
    kind, sign = random.integers(7), random.choice([-1, 1])
    if kind < 3:
        roots = np.sqrt(masses[list(_CUTS[random.integers(4)])])
        point = np.sum(roots * (random.choice([-1, 1], len(roots)) if kind == 2 else 1)) ** 2
        return float(point * (1 + sign * random.integers(2) * 10 ** random.uniform(-16, -1)))
    if kind == 3:
        return float(random.choice([0, *masses]))
    if kind == 4:
        return float(sign * max(masses.max(), 1e-5) * 10 ** random.uniform(-14, 8))
    return float(random.choice([sign, 1]) * random.choice(masses) * 10 ** random.uniform(-2, 2))


def points(function: Function, kind: str, random: Generator, count: int) -> Array:
    """A row for each parameter."""
    has_s, rows = function.domain != "real", []
    for _ in range(count):
        masses = MASSES[kind](random, 6)
        own = masses[: len(function.parameters) - 1 - has_s]
        # At a mass, some terms of an integral vanish, and leave the others exposed.
        qq = random.choice([*masses[masses > 0], *10 ** random.uniform(-3, 3, 6)])
        rows.append([*own, *[momentum(random, masses)] * has_s, qq])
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
        return 10 * BOUND if self.kind == "ratios to 1e50" else BOUND

    def __str__(self) -> str:
        return f"{self.function}, {self.kind}"


EQUATION_CASES = [Case(function, kind) for function in (SELF_ENERGY, VACUUM) for kind in MASSES]
SYMMETRY_CASES = [Case(FUNCTIONS[name], kind) for name in SYMMETRIES for kind in MASSES]


def worst(case: Case, random: Generator, count: int, backends: Sequence[str]) -> tuple[float, str]:
    """The largest error of any of the backends, and where it is."""
    function, at = case.function, points(case.function, case.kind, random, count)
    if order := SYMMETRIES.get(function.name):
        true = values(function, np.concatenate([at[list(order)], at[len(order) :]]), backends[0])
    else:
        true = values(function, at, "python")
    found = []
    for backend in backends:
        own = errors(function, at, values(function, at, backend), true)
        row, column = np.unravel_index(own.argmax(), own.shape)
        name = function.names[row] if function.names else function
        found.append((float(own.max()), f"{name} at {at[:, column].tolist()} on {backend}"))
    return max(found)
