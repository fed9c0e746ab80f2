"""Values at ordinary points stay where they were. A faster kernel may change the last bits."""

import numpy as np
import pytest

import polylogs
from tests.released import recorded
from tests.released.arrays import assert_as_recorded, unpacked
from tests.released.calls import BOUNDS, evaluate, loop_values

RECORDED = recorded("values")
#: Their bounds are absolute below 1.
FLOORED = ("clausen", "glaisher", "fermi_dirac_inverse", "hpl", "nielsen", "gpl", "multiple")
FLOORED += ("bose_einstein_inverse", "GplSet", "loops")


@pytest.mark.parametrize("call", RECORDED)
def test_value(call):
    released = unpacked(RECORDED[call])
    with polylogs.use_backend("c"):
        present = evaluate(call)
    assert (present.dtype, present.shape) == (released.dtype, released.shape)
    scale = np.maximum(abs(released), call.startswith(FLOORED))
    # Each of the two is within the bound of the true value.
    assert (abs(present - released) <= 2 * BOUNDS[call] * scale).all(), present - released


def test_the_rows_of_loop_values():
    present = loop_values()
    for function, (names, array) in recorded("loop_values").items():
        assert list(present[function]) == names.split()
        assert_as_recorded(present[function].array, array)
        assert_as_recorded([present[function][name] for name in names.split()], array)


@pytest.mark.parametrize("dtype", [np.longdouble, np.clongdouble])
def test_long_double_keeps_its_type(dtype):
    assert polylogs.li3(np.ones(2, dtype)).dtype == dtype
