"""Dask arrays of points. Each chunk of the result has all weights and integrals."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from polylogs._call.choice import Choice
from polylogs._call.containers import is_lazy
from polylogs._call.operands import is_container
from polylogs._call.precision import type_name
from polylogs._contract.arrays import DType, Foreign


def has_lazy_array(given: Sequence[Foreign]) -> bool:
    """Any other container would lose its labels, so it is refused."""
    containers = [*filter(is_container, given)]
    for own in containers:
        if not (is_lazy(own) and hasattr(own, "numblocks")):
            raise TypeError(
                f"a differential equation takes no {type_name(own)}, as its result has two more "
                "axes; pass the NumPy or Dask array inside it"
            )
    return bool(containers)


def deferred(
    call: Callable[..., Any],
    shape: tuple[int, ...],
    dtype: DType,
    given: Sequence[Foreign],
    backend: str | None,
) -> Foreign:
    """`call(*chunks, backend=backend)`, which puts `shape` before the axes of the chunks."""
    import dask.array

    arrays = dask.array.broadcast_arrays(*map(dask.array.asarray, given))  # type: ignore[no-untyped-call,unused-ignore]
    return dask.array.map_blocks(  # type: ignore[no-untyped-call,unused-ignore]
        partial(_run, Choice(backend), call),
        *arrays,
        new_axis=range(len(shape)),
        chunks=(*shape, *arrays[0].chunks),
        meta=np.empty((0,) * (len(shape) + arrays[0].ndim), dtype),
    )


def _run(choice: Choice, call: Callable[..., Any], *chunks: object) -> object:
    return choice.run(call, chunks)
