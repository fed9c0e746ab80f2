"""In `c`, a real order's real result and a tiny part are held to their own size, against Arb."""

import numpy as np
import pytest

from polylogs import bose_einstein, fermi_dirac, polylog
from tools.sweep import parts


@pytest.mark.parametrize("is_array", [False, True])
@pytest.mark.parametrize(
    ("function", "order", "argument", "expected"),
    [
        (polylog, -2.5, 1.00000001, 0.0085169288222604432506),
        (bose_einstein, -1.5, 1e-20, -0.20788622497735456602),
        (polylog, -49.5, 1.000001, -2.9849173292868682114e23),
        (fermi_dirac, -3, 1e-12, -1.2499999999999999749e-13),
        (fermi_dirac, -3, 0.0, 0),
        (fermi_dirac, 0.5, 1 + 1e-20j, 1.0270571254743506327e-20),
        (polylog, 1.5, -2 + 1e-20j, 4.4564435577606162655e-21),
    ],
)
def test_reported_inputs(function, order, argument, expected, is_array):
    value = function(order, np.full(9, argument) if is_array else argument, backend="c")
    part = value.imag if isinstance(argument, complex) else value
    np.testing.assert_allclose(part, expected, rtol=parts.BOUND, atol=0)


def test_exact_zeros_of_negative_orders():
    n = np.arange(-98, 0, 2)
    assert not polylog(n, -1.0).any()
    assert not fermi_dirac(n - 1, 0.0).any()
    for function in (fermi_dirac, bose_einstein):
        assert not function(n - 1, 0.7j).real.any()
        assert not function(n, 0.7j).imag.any()


@pytest.mark.parametrize("case", parts.CASES, ids=str)
def test_a_sample_of_the_sweep(case):
    random = np.random.default_rng(list(str(case).encode()))
    error, call = parts.worst(case, random, 2, ["c"])
    assert error <= case.bound, call
