"""A call: the paths from the start to some points, on the ladder of precision."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from polylogs._contract.arrays import Array
from polylogs._contract.notices import warn
from polylogs._contract.outcomes import Outcome
from polylogs._contract.tape import Grade
from polylogs._registry.registry import registry
from polylogs.equations._system import System
from polylogs.formulas._graph.operations.estimates import misses
from polylogs.formulas._graph.operations.record import Number
from polylogs.formulas._running.ladder import Ladder, Rung, in_pairs
from polylogs.formulas._running.precise import exact_parts

#: A plain call warns of an error above this, relative to the largest value up to its weight.
DOUBTFUL = 1e-8
#: Likewise relative. A value that is lost in a smaller error than this is taken as zero.
NOTHING = 2.0**-60
#: An error below this is the root of a square that has underflowed, and may be far too large.
_LEAST_ERROR = 1e-140
#: A point costs as much as so many numbers of a formula, for each term and weight. A piece then
#: takes a tenth of a second or so, after which Ctrl-C is noticed.
_WORK_OF_POINT, _WORK_OF_TERM = 4096, 0.25

_REFUSALS = {
    Outcome.UNDECIDED: "{culprit} is singular on the path, and the signs of i0 do not decide on "
    "which side it is passed; set other signs, with 0 for a variable that has none, or use via=",
    Outcome.AMBIGUOUS: "{culprit} is singular at the start, at a corner or all along a part of "
    "the path, and the constants that the logarithms leave there depend on the direction or on "
    "the letters' other factors; split the letters into factors, or use via= to leave a point "
    "along one variable, or a surface at once",
    Outcome.LOST_AT_CORNER: "{culprit} is zero, infinite or 0/0 at a corner or all along a part "
    "of the path, and cannot be continued there; move the corner, or add one with via=",
}
_WARNINGS = {
    Outcome.DIVERGENT: "some integrals diverge at a point, and are NaN there",
    Outcome.STUCK: "the path to a point could not be followed, and its values are NaN: its "
    "singular points are too close together, or its numbers are out of range",
}


class Path(NamedTuple):
    """But for the numbers of its corners."""

    #: For each corner before the end, whether each variable moves on the way to it.
    moves: tuple[tuple[bool, ...], ...]
    i0: tuple[int, ...]


class Trip(Ladder):
    """Its variables are those of the system that move, for each corner after the start."""

    _noun = "a differential equation"

    def __init__(self, system: System, path: Path) -> None:
        self._system, self._i0 = system, np.array(path.i0, float)
        moves = np.array([*path.moves, [True] * len(system.variables)], bool)
        self._names = (*np.broadcast_to(np.array(system.variables, object), moves.shape)[moves],)
        #: For each corner and variable, its place among the start's numbers and then a point's.
        places = len(system.variables) + np.cumsum(moves).reshape(moves.shape) - 1
        self._places = np.maximum.accumulate([range(len(system.variables)), *(places * moves)])

    @property
    def variables(self) -> tuple[str, ...]:
        return self._names

    @property
    def shape(self) -> tuple[int, ...]:
        return self._system.shape

    @property
    def _work(self) -> int:
        terms = len(self._system.terms) * self._system.shape[0]
        return (len(self._places) - 1) * (_WORK_OF_POINT + int(_WORK_OF_TERM * terms)) + math.prod(
            self.shape
        )

    def _rung(self, backend: str | None) -> Rung:
        def in_doubles(points: Array, out: Array) -> bool:
            results, _ = self._solve(points, max(Grade.ESTIMATED, len(out)), backend)
            values, errors = results[0], results[1].real
            if len(out) == Grade.PLAIN and self._is_doubtful(values, errors):
                problem = f"some values may be off by more than {DOUBTFUL:g} of the largest"
                warn(f"{problem}; see with_errors, or pass tolerance=", RuntimeWarning)
            if len(out) == Grade.IN_PAIRS:
                results[::2, (abs(values) <= errors) & self._is_nothing(values, errors)] = 0
            out[...] = results[: len(out)]
            return True

        def by_reference(points: Array, out: Array) -> bool:
            for place, point in enumerate(points[0].T.tolist()):
                exact = np.array(self._exact(point, 53, None, range(out.shape[1])), complex).T
                exact[1] += 2.0**-53 * abs(exact[0])
                out[..., place] = [*exact, 0 * exact[0]][: len(out)]
            return True

        return in_doubles if registry.get(backend).equation_plan else by_reference

    def _exact(
        self,
        point: Sequence[object],
        bits: int,
        backend: str | None,
        only: Sequence[int],
        least: float = -math.inf,
    ) -> Sequence[tuple[Number, Number]]:
        from polylogs.equations._precise import Replay, check_bits

        check_bits(bits)
        numbers, route = [*map(exact_parts, point)], list[bytes]()
        results, _ = self._solve(in_pairs(numbers), Grade.ESTIMATED, backend, route)
        return Replay(self._system, numbers, self._places, route).to_bits(
            bits, results[..., 0], only
        )

    def _needs_last_rung(self, tolerance: float, values: Array, errors: Array) -> Array:
        """Not for a value that diverges or is zero. Rounded boundary values leave no zero exact."""
        is_settled = self._is_nothing(values, errors) & ((values == 0) | self._system.is_rounded)
        return np.asarray(misses(tolerance, values, errors) & ~np.isnan(values) & ~is_settled)

    def _scales(self, values: Array) -> Array:
        """For each value, the largest at its point up to its weight."""
        sizes = np.fmax.reduce(abs(values).reshape(*self._system.shape, -1), 1, initial=0)
        return np.maximum.accumulate(sizes).repeat(self._system.shape[1], 0)

    def _is_nothing(self, values: Array, errors: Array) -> Array:
        return np.asarray((errors > _LEAST_ERROR) & (errors <= NOTHING * self._scales(values)))

    def _is_doubtful(self, values: Array, errors: Array) -> bool:
        return bool(((errors > DOUBTFUL * self._scales(values)) & ~np.isnan(values)).any())

    def _solve(
        self, points: Array, layers: int, backend: str | None, route: list[bytes] | None = None
    ) -> tuple[Array, Array]:
        """The results by layer, value and point; and whether each root has changed its sign."""
        system, count = self._system, points.shape[2]
        own = registry.get(backend)
        plan = system.plan(own if own.equation_plan else registry.get("c"))
        numbers = np.zeros(
            (count, Grade.IN_PAIRS, len(system.variables) + len(self._names)), complex
        )
        numbers[..., : len(system.variables)] = system.start_in_pairs
        numbers[:, : len(points), len(system.variables) :] = points.transpose(2, 0, 1)
        corners = numbers.take(self._places.astype(int), 2)
        results = np.empty((count, layers, math.prod(system.shape)), complex)
        notes = np.empty((count, 2 + len(system.signs)), np.int32)
        plan(corners, self._i0, results, notes, route)
        for place in np.flatnonzero(notes[:, 0]):
            self._report(Outcome(notes[place, 0]), notes[place, 1], corners[place, 0, -1])
        return results.transpose(1, 2, 0), notes[:, 2:].T

    def _report(self, outcome: Outcome, culprit: int, end: Array) -> None:
        if outcome in _WARNINGS:
            warn(_WARNINGS[outcome], RuntimeWarning)
            return
        pairs = zip(self._system.variables, end.tolist(), strict=True)
        point = ", ".join(f"{name} = {z if z.imag else z.real}" for name, z in pairs)
        problem = _REFUSALS[outcome].format(culprit=self._system.name_of(culprit))
        raise ValueError(f"on the way to {point}: {problem}")


class Flips(Trip):
    """For each root, 1 if it has changed its sign."""

    @property
    def shape(self) -> tuple[int, ...]:
        return (len(self._system.signs),)

    def _rung(self, backend: str | None) -> Rung:
        def rung(points: Array, out: Array) -> bool:
            out[0] = self._solve(points, Grade.ESTIMATED, backend)[1]
            return True

        return rung

    def _exact(
        self,
        point: Sequence[object],
        bits: int,
        backend: str | None,
        only: Sequence[int],
        least: float = -math.inf,
    ) -> Sequence[tuple[Number, Number]]:
        _, flips = self._solve(in_pairs([*map(exact_parts, point)]), Grade.ESTIMATED, backend)
        return [(flip, 0) for flip in flips[only, 0]]
