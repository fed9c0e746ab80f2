"""Limits, poles, signed zeros and the cut in the `python` and `mpmath` backends."""

from math import inf, nan, pi

import pytest

from polylogs import clausen, glaisher, polylog
from tests.support import assert_same_bits

pytestmark = pytest.mark.parametrize("backend", ["python", "mpmath"])
ORDERS = [-3, 0, 1, 2, 3, 7, 50, 2**53]


@pytest.mark.parametrize("n", ORDERS)
def test_zeros_and_nan(n, backend):
    for x in (0.0, -0.0, nan):
        assert_same_bits(polylog(n, x, backend=backend), x)
    for z in (complex(-0.0, 0.0), complex(-0.0, -0.0), complex(0.0, -0.0)):
        assert_same_bits(polylog(n, z, backend=backend), z)
    for z in (complex(nan, 0), complex(inf, nan)):
        value = polylog(n, z, backend=backend)
        assert_same_bits([value.real, value.imag], [nan, nan])


@pytest.mark.parametrize("n", ORDERS)
def test_conjugation(n, backend):
    for z in (0.3 + 0j, 1 + 0j, -1.5 + 0j, -9 + 0j, 5 + 1e-300j, complex(-inf, 0)):
        value = polylog(n, z, backend=backend)
        assert_same_bits(polylog(n, z.conjugate(), backend=backend), value.conjugate())
        if z.imag == 0:
            assert_same_bits(value.imag, 0.0)
    below = polylog(n, 1.5, side="below", backend=backend)
    assert_same_bits(polylog(n, complex(1.5, -0.0), backend=backend), below)
    assert_same_bits(below.imag, -abs(below.imag))


@pytest.mark.parametrize(
    ("n", "z", "limit"),
    [
        *((n, x, -inf) for n in (1, 2, 3, 4, 5, 2**53) for x in (inf, -inf)),
        *((n, 1.0, inf) for n in (-100, -1, 0, 1)),
        (0, inf, -1.0),
        (-2, -inf, 0.0),
        (1, complex(inf, 0), complex(-inf, -pi)),
        (1, complex(3, inf), complex(-inf, pi / 2)),
        (2, complex(-inf, -1), complex(-inf, -0.0)),
        (2, complex(inf, 1), complex(-inf, inf)),
    ],
)
def test_limits(n, z, limit, backend):
    assert_same_bits(polylog(n, z, backend=backend), limit)


def test_circle(backend):
    assert_same_bits(
        clausen([1, 2, 2, 2], [0, -0.0, inf, nan], backend=backend), [inf, -0.0, nan, nan]
    )
    assert_same_bits(glaisher([1, 1, 2], [0, -0.0, -inf], backend=backend), [0.0, -0.0, nan])
