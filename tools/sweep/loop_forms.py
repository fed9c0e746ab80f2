"""The closed forms among the loop integrals, at random points next to their cancellations.

The true values are differences of the textbook formulas for B and I in Arb, at a precision that no
cancellation exhausts. Those of Beps come from its differential equation.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from flint import acb, arb, ctx
from numpy.random import Generator

from polylogs import loops
from polylogs._contract import loop_names
from tools.sweep.loops import BOUND, MASSES, is_in_reach, momentum

#: The arguments of a public function, and last qq.
Point = tuple[complex, ...]

_BITS = 2000
#: Of the largest argument. It stands in for a zero, and moves a point off lambda = 0.
_NUDGE = 2.0**-700
#: Of a difference, as a fraction of the variable's scale.
_STEP = 2.0**-300


def _bubble(x: acb, y: acb, s: acb, qq: acb) -> acb:
    """From the zeros in a of (1 - a) x + a y - a (1 - a) s."""
    root = ((s + x - y) ** 2 - 4 * s * x).sqrt()
    zeros = (((s + x - y + sign * root) / (2 * s)).mid() for sign in (1, -1))
    return 2 - (x / qq).log() + sum((a - 1) * (1 - 1 / a).log() for a in zeros)


def _vacuum(*point: acb) -> acb:
    """The formula of Ford, Jack and Jones."""
    x, y, z = sorted(point[:3], key=lambda mass: mass.real.mid())
    root = ((z - x - y) ** 2 - 4 * x * y).mid().sqrt()
    a, b = (((z + sign * (x - y) - root) / (2 * z)).mid() for sign in (1, -1))
    lx, ly, lz = ((mass / point[3]).log() for mass in (x, y, z))
    bracket = a.log() * b.log() - (lx - lz) * (ly - lz) / 2 - a.polylog(2) - b.polylog(2)
    squares = (x - y - z) * ly * lz + (y - x - z) * lx * lz + (z - x - y) * lx * ly
    plain = squares / 2 + 2 * (x * lx + y * ly + z * lz) - 5 * (x + y + z) / 2
    return plain - root * (bracket + arb.pi() ** 2 / 6)


#: By name: the integral, and the places of the arguments by which it is differentiated.
_DEFINITIONS: dict[str, tuple[Callable[..., acb], tuple[int, ...]]] = {
    "B": (_bubble, ()),
    "dB_ds": (_bubble, (2,)),
    "dB_dx": (_bubble, (0,)),
    "dI_dx": (_vacuum, (0,)),
    "d2I_dx2": (_vacuum, (0, 0)),
    "d2I_dxdy": (_vacuum, (0, 1)),
    "d3I_dx3": (_vacuum, (0, 0, 0)),
}
NAMES = ("Beps", *_DEFINITIONS)


def _at(name: str, point: Point, backend: str) -> complex:
    return complex(getattr(loops, name)(*point[:-1], qq=point[-1], backend=backend))


def true_value(name: str, point: Point) -> complex:
    """At a point where it is finite."""
    if name not in _DEFINITIONS:
        return _at(name, point, "python")
    integral, places = _DEFINITIONS[name]
    size = max(map(abs, point[:-1]))

    def difference(at: list[acb], places: tuple[int, ...]) -> acb:
        if not places:
            return integral(*at)
        place, *others = places
        step = arb(_STEP) * (size if place == 2 else abs(point[place]))
        moved = [a + step * (k == place) for k, a in enumerate(at)]
        return (difference(moved, (*others,)) - difference(at, (*others,))) / step

    with ctx.workprec(_BITS):
        x, y, last, qq = map(acb, point)
        nudge = arb(_NUDGE) * size
        is_on_axis = integral is _bubble and not point[2].imag
        last += nudge * (acb(0, is_on_axis) if integral is _bubble else 3)
        return complex(difference([x + nudge, y + 2 * nudge, last, qq], places).mid())


def _diverges(name: str, point: Point) -> bool:
    x, y, s = point[:3]
    if name in ("B", "Beps"):
        return not (x or y or s)
    if "I" in name:
        return not x or (name == "d2I_dxdy" and not y)
    with ctx.workprec(_BITS):
        excess = acb(s) - x - y
        is_at_threshold = excess.real >= 0 and excess**2 == 4 * acb(x) * y
    return is_at_threshold or (name == "dB_dx" and not x)


def error(name: str, point: Point, backends: Sequence[str]) -> tuple[float, str]:
    """The largest of any backend, relative to the larger of the value and its natural size."""
    found = {backend: _at(name, point, backend) for backend in backends}
    if _diverges(name, point):
        return max((0 if value == math.inf else math.inf, own) for own, value in found.items())
    true, largest = true_value(name, point), max(map(abs, point[:-1]))
    size = largest ** loop_names.dimension(name)
    if name == "d3I_dx3":
        size *= largest / abs(point[0])
    return max(
        (float(np.nan_to_num(abs(value - true) / max(abs(true), size), nan=math.inf)), own)
        for own, value in found.items()
    )


def _bubble_point(random: Generator, x: float, y: float) -> tuple[complex, ...]:
    """s is real, next to the axis, turned about 0, or far from the axis."""
    s, sign = momentum(random, np.array([x, x, y, y, 0])), random.choice([-1j, 1j])
    size = max(abs(s), x, y)
    beside = s + sign * (abs(s) or size) * 10 ** random.uniform(-40, 0)
    far = s + sign * size * 10 ** random.uniform(-3, 1)
    turned = s * np.exp(1j * random.uniform(-np.pi, np.pi))
    return x, y, (s, *map(complex, (beside, turned, far)))[random.integers(4)]


def draw(name: str, kind: str, random: Generator) -> Point:
    x, y, z = masses = MASSES[kind](random, 3).tolist()
    qq = float(random.choice([*filter(None, masses), *10 ** random.uniform(-3, 3, 3)]))
    if "B" in name:
        point = _bubble_point(random, x, y)
        return (*point, qq) if is_in_reach(point) else draw(name, kind, random)
    if random.integers(2):
        miss = random.choice([-1, 0, 1]) * 10 ** random.uniform(-16, 0)
        z = (x**0.5 + random.choice([-1, 1]) * y**0.5) ** 2 * (1 + miss)
        x, y, z = random.permutation([x, y, z]).tolist()
    if y + z and x > 1e-18 * max(y, z) and not random.integers(4):
        # Here the leading term in a light x vanishes. A lighter one may be out of reach.
        qq = math.exp(-loops.B(y, z, 0).real)
    return x, y, z, qq


@dataclass(frozen=True)
class Case:
    name: str
    kind: str
    bound = BOUND

    def __str__(self) -> str:
        return f"loops.{self.name}, {self.kind}"


CASES = [Case(name, kind) for name in NAMES for kind in MASSES]


def worst(case: Case, random: Generator, count: int, backends: Sequence[str]) -> tuple[float, str]:
    """The largest error of any of the backends, and where it is."""
    found = []
    # The differential equation takes a hundred times as long as Arb.
    for _ in range(count if case.name in _DEFINITIONS else -(-count // 100)):
        point = draw(case.name, case.kind, random)
        own, backend = error(case.name, point, backends)
        found.append((own, f"{point} on {backend}"))
    return max(found)
