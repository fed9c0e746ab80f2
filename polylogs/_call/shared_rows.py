"""A container takes one value for each element, so it gets a call for each row of a result."""

import pickle
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from typing import Self
from weakref import WeakValueDictionary

import numpy as np

from polylogs._contract.arrays import Array

#: So many of the last blocks are kept even if nothing else refers to them.
_RECENT_BLOCKS = 8


class SharedRows:
    """Those calls, which compute all the rows once for each block that they are given."""

    def __init__(self, call: Callable[..., object]) -> None:
        self._call = call
        self._blocks: WeakValueDictionary[bytes, Array] = WeakValueDictionary()
        self._recent: deque[Array] = deque(maxlen=_RECENT_BLOCKS)

    def __reduce__(self) -> tuple[type[Self], tuple[object]]:
        return type(self), (self._call,)

    def each(self, count: int) -> Iterator[Callable[..., object]]:
        return (partial(self._row, row) for row in range(count))

    def _row(self, row: int, *operands: object, backend: str | None) -> object:
        key = pickle.dumps(operands)
        if (block := self._blocks.get(key)) is None:
            block = self._blocks[key] = np.asanyarray(self._call(*operands, backend=backend))
            self._recent.append(block)
        return block[row]
