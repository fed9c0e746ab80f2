"""Errors in doubles. Each has a first axis of two: for the real part, and for the imaginary one.

So a real number stays exactly real, and a tiny imaginary part is known to be on its side of a cut.
"""

from collections.abc import Callable, Iterator

import numpy as np

from polylogs._contract.arrays import Array
from polylogs.formulas._graph.operations.record import Sample

ROUNDING = 2.0**-53
#: What underflow can lose.
TINY = 2.0**-1022
#: An imaginary part that is this far below its error is no rounding noise, but is meant.
_LEAST_NOISE = 2.0**-24
#: Where a function bends within the error of its argument, a singular point is that near. If it
#: then changes by more than this, it may be unbounded; if by less, it is at worst a logarithm,
#: whose range in doubles is 2^10 times its change.
_MOST_CHANGE, _RANGE_OF_LOG = 2.0**-12, 2.0**10


def misses(tolerance: float, values: Array, errors: Array) -> Array:
    """Where the relative error may be above the tolerance, or is unknown."""
    return np.asarray(~(errors <= tolerance * abs(values)) | np.isinf(errors))


def rounding_errors(values: Array) -> Array:
    """Of the doubles nearest to exact values."""
    return np.where(np.isfinite(values), ROUNDING * abs(values), np.inf)


def parts(z: Array) -> Array:
    sizes = np.array([z.real, z.imag])
    np.abs(sizes, out=sizes)
    return sizes


def crossed(a: Array, b: Array) -> Array:
    """Bounds for the parts of a product, from those of its factors."""
    return np.asarray(a[0] * b + a[1] * b[::-1])


def underflow(a: Array, b: Array, product: Array) -> Array:
    """What a part of a product may have lost, even its sign. Each is given by its `parts`."""
    return np.asarray(TINY * (crossed(a > 0, b > 0) & (product < TINY)))


def in_each_part(sample: Sample, error: Array) -> Array:
    """For a function whose parts have no bounds of their own. A real value is exactly real."""
    is_complex = (sample.values.imag != 0) | (sample.arguments.imag != 0).any(0)
    return np.array([error, np.where(is_complex, error, 0)])


def propagated(function: Callable[[Array, str | None], Array], sample: Sample, own: Array) -> Array:
    """The error `own` of a function, and what those of its arguments do to it.

    That is seen by moving each part of each argument twice as far, either way.
    """
    values = sample.values
    error = own + TINY * (abs(values) < TINY) * in_each_part(sample, np.ones(values.shape))
    # A part that underflows loses even its sign.
    is_mixed = (parts(sample.arguments) > 0).all(0).any(0)
    error = error + TINY * (is_mixed & (parts(values) < TINY))
    if not (moved := [*_moved(sample)]):
        return np.asarray(error)
    results = function(np.concatenate(moved, -1), sample.backend)
    changes = results.reshape(len(values), -1, 2, values.shape[-1]) - values[:, None, None]
    change = parts(changes).max(3)
    size, noise = change.sum(0), 8 * error.sum(0)[:, None]
    bends = abs(changes.sum(2)) > size / 4 + noise
    is_bounded = size <= _MOST_CHANGE * np.maximum(abs(values), 1)[:, None]
    change = np.where(bends, np.where(is_bounded, _RANGE_OF_LOG * change, np.inf), change)
    return np.asarray(error + change.sum(2))


def _moved(sample: Sample) -> Iterator[Array]:
    rows, arguments, spreads, _, _ = sample
    sizes = parts(arguments)
    steps = np.where(spreads == 0, 0, 2 * np.maximum(spreads, ROUNDING * sizes))
    is_meant = (sizes[1] > 0) & (sizes[1] < _LEAST_NOISE * spreads[1])
    for place, own in enumerate(rows):
        # Arguments that are one row move as one.
        is_first = (rows[:place] != own).all(0)
        is_moved = ((rows == own) & is_first)[..., np.newaxis]
        across, upward = np.where(is_moved, steps, 0)
        if across.any():
            yield from (arguments + across, arguments - across)
        if upward.any():
            away = np.copysign(upward, arguments.imag)
            yield from (arguments + 1j * away, arguments - 1j * np.where(is_meant, 0, away))
