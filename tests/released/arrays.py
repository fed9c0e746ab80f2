"""Arrays as JSON holds them, with every bit."""

import numpy as np


def packed(values):
    array = np.asarray(values)
    return [array.dtype.name, array.shape, " ".join(map(float.hex, array.ravel().view(float)))]


def unpacked(entry):
    dtype, shape, parts = entry
    return np.array([float.fromhex(part) for part in parts.split()]).view(dtype).reshape(shape)


def assert_as_recorded(values, entry):
    """To the loosest bound that is promised, that of the loop integrals, for both sides."""
    present, released = np.asarray(values), unpacked(entry)
    assert (present.dtype, present.shape) == (released.dtype, released.shape)
    assert (abs(present - released) <= 2e-12 * np.maximum(abs(released), 1)).all(), present
