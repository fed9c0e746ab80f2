"""What a type checker tells a user of the package."""

import textwrap

import pytest

PROGRAM = """
    from typing import assert_type

    import numpy as np
    from numpy.typing import NDArray

    from polylogs import HplTable, clausen, gpl, hpl, hpl_table, li3, polylog

    x: NDArray[np.float64] = np.zeros(3)
    z: NDArray[np.complex128] = np.zeros(3, np.complex128)
    assert_type(li3(0.5), np.float64)
    assert_type(li3(2j, backend="c"), np.complex128)
    assert_type(li3(2, side="above"), np.complex128)
    assert_type(li3([0.5, 2]), NDArray[np.float64])
    assert_type(li3(x, workers=2), NDArray[np.float64])
    assert_type(li3(z), NDArray[np.complex128])
    assert_type(li3(x, side="below"), NDArray[np.complex128])
    assert_type(li3(x, out=x), NDArray[np.float64])
    assert_type(polylog(5, 0.5), np.float64)
    assert_type(polylog(5, z), NDArray[np.complex128])
    assert_type(clausen([1, 2], 0.5), NDArray[np.float64])
    assert_type(hpl((0, 1), x), NDArray[np.float64])
    assert_type(hpl_table(2, x), HplTable)
    assert_type(gpl((1, 2j), 0.5, i0=-1), np.complex128)
    assert_type(gpl((x, 0), 1), NDArray[np.complex128])
    li3(2, side="left")  # type: ignore[call-overload]
    clausen(2, 1.0, side="above")  # type: ignore[call-overload]
"""


def test_overloads_tell_scalars_from_arrays(tmp_path):
    mypy = pytest.importorskip("mypy.api")
    options = ["--config-file=", "--strict", "--follow-imports=silent", f"--cache-dir={tmp_path}"]
    report, _, status = mypy.run([*options, "-c", textwrap.dedent(PROGRAM)])
    assert status == 0, report
