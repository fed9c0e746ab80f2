"""The ladder of precision: doubles, then pairs for the points that miss, and then mpmath.

Here too is the way from a caller's arrays and containers to its rungs, a piece at a time.
"""

import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from polylogs._call import operands, threads
from polylogs._call.precision import working_precision
from polylogs._call.room import check_room
from polylogs._contract.arrays import Array, Foreign
from polylogs._contract.notices import OnceEach, warn
from polylogs._contract.tape import Grade, as_pair
from polylogs.formulas._graph.operations.estimates import misses, rounding_errors
from polylogs.formulas._graph.operations.record import Number
from polylogs.formulas._keywords import Request

if TYPE_CHECKING:
    from polylogs.formulas._running.precise import Parts

#: From layers of points, it fills layers of results. It returns False if it has no pairs.
Rung: TypeAlias = Callable[[Array, Array], bool]

#: The bits of a double, and the exponent below which nothing shows in one.
_DOUBLE_BITS, _LEAST_EXPONENT = 53, -1100
#: The points of a piece, and the numbers that are computed for it.
_MAX_POINTS, _MAX_NUMBERS = 1 << 13, 1 << 21


class Ladder(ABC):
    """What has an array of complex values at each point, and gives them to any precision."""

    #: How errors refer to it.
    _noun: str

    @property
    @abstractmethod
    def variables(self) -> tuple[str, ...]: ...

    @property
    @abstractmethod
    def shape(self) -> tuple[int, ...]: ...

    @property
    @abstractmethod
    def _work(self) -> int:
        """Roughly how many numbers are computed at a point."""

    @abstractmethod
    def _rung(self, backend: str | None) -> Rung: ...

    @abstractmethod
    def _exact(
        self,
        point: Sequence[object],
        bits: int,
        backend: str | None,
        only: Sequence[int],
        least: float = -math.inf,
    ) -> Sequence[tuple[Number, Number]]:
        """The values at these places and their errors, each part right to `bits` or to 2^least."""

    def _needs_last_rung(self, tolerance: float, values: Array, errors: Array) -> Array:
        return misses(tolerance, values, errors)

    def _part(self, part: int, request: Sequence[Any], *given: object, backend: str | None) -> Any:
        """What a container calls back. Pickles of lazy arrays name it."""
        return self._on_arrays(given, Request(*request), backend)[part]

    def _on_arrays(
        self, given: Sequence[Foreign], request: Request, backend: str | None
    ) -> list[Any]:
        """The values, and then their errors if those are asked for."""
        masks = [np.ma.getmaskarray(value) for value in given if operands.is_masked(value)]
        arrays = [operands.as_operand(operands.unmasked(value), self._noun) for value in given]
        shape = operands.broadcast_shape(arrays or [np.empty(())], self._noun)
        bits = request.bits
        if bits is None and any(array.dtype.kind == "O" for array in arrays):
            bits = working_precision()
        del arrays[len(self.variables) :]
        check_room(math.prod(self.shape), math.prod(shape), np.dtype(object if bits else complex))
        spread = [a if a.shape == shape else np.broadcast_to(a, shape) for a in arrays]
        with OnceEach():
            if bits:
                results = self._exactly(spread, math.prod(shape), bits, backend)
            else:
                results = self._in_doubles(spread, math.prod(shape), request, backend)
        shaped = [result.reshape(self.shape + shape) for result in results]
        if masks:
            mask = np.any(np.broadcast_arrays(shaped[0], *masks)[1:], 0)
            shaped = [np.ma.MaskedArray(result, mask) for result in shaped]
        return [result[()] for result in shaped]

    def _exactly(
        self, arrays: Sequence[Array], size: int, bits: int, backend: str | None
    ) -> list[Array]:
        results = np.empty((2, math.prod(self.shape), size), object)
        for place in range(size if results.size else 0):
            point = [array.item(place) for array in arrays]
            exact = self._exact(point, bits, backend, range(results.shape[1]))
            results[..., place] = [*zip(*exact, strict=True)]
        return [*results]

    def _in_doubles(
        self, arrays: Sequence[Array], size: int, request: Request, backend: str | None
    ) -> list[Array]:
        """With a row for each value, and a column for each point."""
        rung, failures = self._rung(backend), Counter[str]()
        values = np.empty((math.prod(self.shape), size), complex)
        errors = np.empty(values.shape) if request.with_errors else None
        flat = [array.reshape(-1) if array.flags.c_contiguous else array for array in arrays]
        step = max(1, min(_MAX_NUMBERS // self._work, _MAX_POINTS))

        def work(start: int) -> None:
            piece = slice(start, start + step)
            points = np.empty((Grade.PLAIN, len(flat), min(step, size - start)), complex)
            for row, own in zip(points[0], flat, strict=True):
                row[...] = own[piece] if own.ndim == 1 else own.flat[piece]
            if errors is None and not request.tolerance:
                rung(points, values[np.newaxis, :, piece])
                return
            layers = np.empty((Grade.ESTIMATED, *values[:, piece].shape), complex)
            rung(points, layers)
            values[:, piece], own_errors = layers[0], abs(layers[1])
            if request.tolerance:
                redo_in_pairs(rung, request.tolerance, points, values[:, piece], own_errors)
                self._redo(request.tolerance, failures, points[0], values[:, piece], own_errors)
            if errors is not None:
                errors[:, piece] = own_errors

        if 0 < size <= step:
            work(0)
        else:
            count = min(request.workers, -(-size // step))
            threads.share(work, iter(range(0, size, step)), count, may_abandon=True)
        if failures:
            problem = f"tolerance= is not met at {failures.total():,} of the points"
            warn(f"{problem}, which keep their values in doubles: {min(failures)}", RuntimeWarning)
        return [values] if errors is None else [values, errors]

    def _redo(
        self, tolerance: float, failures: Counter[str], points: Array, values: Array, errors: Array
    ) -> None:
        """The last rung. Each array has a column for each point."""
        is_bad = self._needs_last_rung(tolerance, values, errors)
        for place in np.flatnonzero(is_bad.any(0) & np.isfinite(points).all(0)):
            point, only = points[:, place].tolist(), np.flatnonzero(is_bad[:, place]).tolist()
            try:
                exact = self._exact(point, _DOUBLE_BITS, None, only, _LEAST_EXPONENT)
            except ValueError as error:
                failures[str(error)] += 1
                continue
            values[only, place] = own = np.array([complex(value) for value, _ in exact])
            errors[only, place] = np.maximum(rounding_errors(own), [float(e) for _, e in exact])


def redo_in_pairs(
    rung: Rung, tolerance: float, points: Array, values: Array, errors: Array
) -> None:
    """The middle rung. `points` has layers, and each array a column for each point."""
    is_bad = misses(tolerance, values, errors)
    places = np.flatnonzero(is_bad.any(0) & np.isfinite(points[0]).all(0))
    pairs = np.empty((Grade.IN_PAIRS, len(values), len(places)), complex)
    if places.size and rung(points[..., places], pairs):
        own = np.maximum(abs(pairs[1]) + abs(pairs[2]), rounding_errors(pairs[0]))
        rows, columns = np.nonzero(is_bad[:, places] & (own < errors[:, places]))
        values[rows, places[columns]] = pairs[0, rows, columns]
        errors[rows, places[columns]] = own[rows, columns]


def in_pairs(numbers: Sequence["Parts"]) -> Array:
    """Exact numbers as the layers of one point. A low part may have underflowed."""
    pairs = np.array([[*map(as_pair, own)] if own else [[np.nan] * 2] * 2 for own in numbers])
    high, low = pairs.reshape(-1, 2, 2).transpose(2, 0, 1)
    layers = np.array([high, np.where(low, 2.0**-106 * abs(high) + math.ulp(0), 0), low])
    return np.ascontiguousarray(layers).view(complex)
