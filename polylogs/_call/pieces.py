"""Cutting a call into pieces. Between them Ctrl-C is noticed and threads even out their load."""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np

from polylogs._contract.arrays import Array

#: Picks the same elements of each operand and of the result.
Index: TypeAlias = tuple[slice | Array, ...]

#: A real order may have to be prepared, and must then stay in the cache until its piece is done.
_ORDERS_PER_PIECE = 128


def in_memory_order(array: Array, limit: int, start: Index = ()) -> Iterator[Index]:
    """Slices of at most `limit` elements, within `start`."""
    index = (*start, *[slice(None)] * (array.ndim - len(start)))
    part = array[index]
    if part.size <= limit:
        yield index
        return
    axis = max(range(part.ndim), key=lambda k: (part.shape[k] > 1, abs(part.strides[k])))
    step = max(1, limit * part.shape[axis] // part.size)
    for first in range(0, part.shape[axis], step):
        cut = (*index[:axis], slice(first, first + step), *index[axis + 1 :])
        yield from in_memory_order(array, limit, cut)


def by_order(orders: Array, array: Array, limit: int) -> Iterator[Index]:
    """Each order's elements together, so that it is prepared once and fills whole vectors.

    `orders` has the leading axes of `array`.
    """
    is_integer = orders.dtype.kind == "i"
    step = min(limit * orders.size // array.size, limit if is_integer else _ORDERS_PER_PIECE)
    ranking = np.argsort(orders, axis=None, kind="stable")
    for first in range(0, orders.size, max(step, 1)):
        places = np.unravel_index(ranking[first : first + max(step, 1)], orders.shape)
        if step > 1:
            yield places
        else:
            yield from in_memory_order(array, limit, tuple(slice(k, k + 1) for (k,) in places))
