"""Cutting the real segment from 0 to `end` into steps, on each of which one series converges.

A step lies in a ring about a real centre. Each letter is either in the ring's hole, within half its
inner radius, or beyond twice its outer radius, so the series converge as 2^-m or faster. A ring
may be any number of octaves wide: the count of steps depends on the count of letters alone.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ..arithmetic.gaussian import Gaussian, modulus

#: Letters and the end are multiples of 2^GRID_BITS, which leaves room for steps between any two.
GRID_BITS = 16
#: A ring with letters off its centre costs several discs, so it has to be this wide to be used.
_WORTHWHILE_WIDTH = 32


@dataclass(frozen=True)
class Step:
    """From centre + first to centre + last."""

    centre: int
    first: int
    last: int
    #: The letters in the hole. Without any, the ring is a disc.
    inner: frozenset[Gaussian] = frozenset()
    #: +1 or -1 if the step passes the hole, whose letters are all above or all below the path.
    side: int = 0

    @property
    def stop(self) -> int:
        return self.centre + self.last


def plan(sides: Mapping[Gaussian, int], end: int) -> Iterator[Step]:
    """`sides` has each letter, with +1 if it is above the path and -1 if it is below.

    Only the first step starts at its centre, and only the last may stop at it.
    """
    zero = sides.keys() & {(0, 0)}
    reach = min((modulus(letter) // 2 for letter in sides.keys() - zero), default=end)
    step = Step(0, 0, min(reach, end), frozenset(zero))
    yield step
    centres = sorted({x for x, _ in sides if -end <= x <= 2 * end})
    while (here := step.stop) < end:
        rings = (_ring(sides, centre, here, end) for centre in centres)
        # A disc divides the distance to the nearest letter by three at most. So it either gets
        # past that letter, or soon comes to where a ring around the letter does.
        step = max((_disc(sides, here, end), *filter(None, rings)), key=lambda step: step.stop)
        yield step


def _disc(sides: Mapping[Gaussian, int], here: int, end: int) -> Step:
    """Across the largest disc that has `here` on its rim."""
    # The root r of (x - r)^2 + y^2 = 4 r^2, with 12/7 for the square root of 3.
    radii = ((modulus((2 * (x - here), 12 * y // 7)) - (x - here)) // 3 for x, y in sides)
    radius = min((end - here + 1) // 2, *radii)
    return Step(here + radius, -radius, min(radius, end - here - radius))


def _ring(sides: Mapping[Gaussian, int], centre: int, here: int, end: int) -> Step | None:
    """As far as a ring about this centre reaches, if `here` is in one."""
    first, remaining = here - centre, end - centre
    distances = {letter: modulus((letter[0] - centre, letter[1])) for letter in sides}
    inner = frozenset(letter for letter in sides if 2 * distances[letter] <= abs(first))
    if not inner or not first:
        return None
    hole = max(distances[letter] for letter in inner)
    reach = min((distances[letter] // 2 for letter in sides.keys() - inner), default=4 * end)
    inner_sides = {sides[letter] for letter in inner}
    if first > 0:  # away from the hole
        last, side = min(reach, remaining), 0
    elif len(inner_sides) == 1 and remaining > 2 * hole:  # past it
        last, side = min(reach, remaining), inner_sides.pop()
    else:  # towards it
        last, side = min(-2 * hole, remaining), 0
    outer_radius = max(abs(first), abs(last))
    if not _WORTHWHILE_WIDTH * hole <= outer_radius <= reach:
        return None
    return Step(centre, first, last, inner, side)
