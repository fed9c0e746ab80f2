"""From large s to the wanted one, on a straight line through the upper half-plane."""

import math
from collections.abc import Iterable
from fractions import Fraction

from ..arithmetic import gaussian
from ..arithmetic.gaussian import Gaussian
from .equations import Equation, Frame, equation_of
from .infinity import far_values
from .symbols import Momentum, Symbol
from .taylor import stepped

#: The series in 1/s is summed this many times as far out as the last singular point.
_FAR = 4
_DIRECTIONS = (0, 1), (1, 1), (-1, 1)


def _system(wanted: Iterable[Symbol], frame: Frame) -> dict[Symbol, Equation]:
    system: dict[Symbol, Equation] = {}
    waiting = list(wanted)
    while waiting:
        if (f := waiting.pop()) not in system:
            system[f] = equation_of(f, frame)
            waiting += [factor for product in system[f].terms for factor in product]
    return system


def _distance(z: Gaussian, points: Iterable[Gaussian]) -> int:
    return min(gaussian.modulus((z[0] - a, z[1] - b)) for a, b in points)


def _clearest_direction(s: int, poles: Iterable[Gaussian]) -> Gaussian:
    def angle(a: int, b: int) -> float:
        size = max(abs(a), abs(b))
        return math.atan2(b / size, a / size)

    blocked = [angle(a - s, b) for a, b in poles if b]
    return max(_DIRECTIONS, key=lambda d: min([0.3, *(abs(angle(*d) - own) for own in blocked)]))


def _terms(bits: int, radius: int, distance: int) -> int:
    """For a series whose terms fall as distance/radius, times a power."""
    return 8 + int(bits / (math.log2(radius) - math.log2(max(distance, 1))))


def solve(
    wanted: Iterable[Symbol], s: Momentum, qq: Fraction, frame: Frame, closest: int
) -> dict[Symbol, Gaussian]:
    """The values at s + i0; or, if s is at a threshold, at about the distance `closest` from it.

    The imaginary part of s is at least 0.
    """
    system, bits, (target, lift) = _system(wanted, frame), frame.bits, map(frame.integer, s)
    thresholds = {(point, 0) for equation in system.values() for point in equation.thresholds}
    poles = {point for equation in system.values() for point in equation.poles}
    farthest = max(map(gaussian.modulus, poles))
    across, up = _clearest_direction(target, poles)
    height = (
        0 if max(abs(target), lift) > _FAR * farthest else _FAR * farthest + abs(target * across)
    )

    here = target + across * height, lift + up * height
    ratio = 1 / (qq * frame.scale)
    log = gaussian.log(
        (-here[0] * ratio.numerator, here[1] * ratio.numerator), ratio.denominator, bits
    )
    terms = _terms(bits, gaussian.modulus(here), farthest)
    values = far_values(system, frame, here, (log[0], -log[1]), terms)

    while height > closest:
        to_threshold, to_pole = _distance(here, thresholds), _distance(here, poles)
        left = gaussian.modulus((across * height, up * height))
        # The last step may end on a pole: the solution is regular there, and rounding errors that
        # are not stay bounded.
        is_last = 2 * left <= to_threshold and 64 * left <= 65 * to_pole
        drop = height if is_last else height * min(to_pole, left) // (2 * left)
        terms = _terms(bits, to_threshold, left * drop // height)
        values = stepped(system, values, here, (-across * drop, -up * drop), terms, bits)
        height -= drop
        here = target + across * height, lift + up * height
    return values
