"""The arrays that the layers hand to each other."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

#: Of doubles, of integers, or of exact numbers as objects.
Array: TypeAlias = NDArray[Any]
DType: TypeAlias = np.dtype[Any]
#: An object of a library that we do not import, and know only by what it does.
Foreign: TypeAlias = Any


def parts(z: Array) -> tuple[Array, Array]:
    """`z.real` and `z.imag`, which NumPy does not find in an array of objects."""
    if z.dtype != object:
        return z.real, z.imag
    real, imaginary = np.frompyfunc(lambda item: (item.real, item.imag), 1, 2)(z)
    return np.asarray(real, object), np.asarray(imaginary, object)
