"""What the rounding of texts such as 1/3 to doubles may have done to some results."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np

from polylogs._cli.doubles import other_neighbours
from polylogs._contract.arrays import Array


def shifts_of_rounding(
    evaluate: Callable[[dict[str, Array]], Array],
    texts: Mapping[str, list[str]],
    numbers: dict[str, Array],
    values: Array,
) -> Array:
    """A probe and no bound, from the doubles on the other side of the texts."""

    def shift(others: dict[str, Array]) -> Array:
        with np.errstate(all="ignore"):
            distances = abs(evaluate(others).reshape(values.shape) - values)
        return np.where(np.isnan(distances), np.inf, distances)

    shifts, joint, count = np.zeros(values.shape), numbers, 0
    for others in _across_rounding(texts, numbers):
        shifts += shift(others)
        joint = {n: np.where(own == numbers[n], joint[n], own) for n, own in others.items()}
        count += 1
    # (x - 1) (y - 1) shows nothing at 1 unless both move, and Re[x] - Im[x] if both parts do.
    if count > 1:
        shifts = np.maximum(shifts, shift(joint))
    if any((own.imag != numbers[n].imag).any() for n, own in joint.items()):
        along = {n: numbers[n] + (own - numbers[n]).real for n, own in joint.items()}
        shifts = np.maximum(shifts, shift(along))
    return shifts


def _across_rounding(
    texts: Mapping[str, list[str]], numbers: Mapping[str, Array]
) -> Iterator[dict[str, Array]]:
    """For each variable that was rounded, the doubles on the other side. Equal texts stay equal."""
    written = {name: np.array(own, object) for name, own in texts.items()}
    for name, own in texts.items():
        other = np.array(other_neighbours(own, numbers[name].tolist()))
        if np.any(other != numbers[name]):
            yield {n: np.where(written[n] == written[name], other, numbers[n]) for n in texts}
