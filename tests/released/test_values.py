"""Values at ordinary points stay where they were. A faster kernel may change the last bits."""

import json

import numpy as np
import pytest

import polylogs
from tests.released import DATA
from tests.released.calls import BOUNDS, evaluate

RECORDED = json.loads((DATA / "values.json").read_text())
#: Their bounds are absolute below 1.
FLOORED = ("clausen", "glaisher", "fermi_dirac_inverse", "hpl", "nielsen", "gpl", "multiple")


@pytest.mark.parametrize("call", RECORDED)
def test_value(call):
    dtype, shape, parts = RECORDED[call]
    released = np.array([float.fromhex(part) for part in parts.split()]).view(dtype).reshape(shape)
    with polylogs.use_backend("c"):
        present = evaluate(call)
    assert (present.dtype, present.shape) == (released.dtype, released.shape)
    scale = np.maximum(abs(released), call.startswith(FLOORED))
    # Each of the two is within the bound of the true value.
    assert (abs(present - released) <= 2 * BOUNDS[call] * scale).all(), present - released
