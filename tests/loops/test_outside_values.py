"""Every value of `self_energy` and `vacuum` at generic masses, against TSIL and 3VIL.

The head of each data file says how its values were made, and how far they can be trusted.
"""

from pathlib import Path

import mpmath
import numpy as np
import pytest

from polylogs import loops
from polylogs._contract.loop_names import dimension
from tests.support import C_BACKENDS

#: Each file, and its accuracy: over twice the most that its program's values move.
PEERS = {loops.self_energy: ("tsil.txt", 1e-14), loops.vacuum: ("3vil.txt", 1e-13)}
#: As docs/loops.md promises. The solver's is one unit of the last of 15 digits.
C_BOUND, SOLVER_BOUND = 1e-12, 1e-14


def columns(function):
    """Of each point: the arguments, qq, and the values by name."""
    lines = np.loadtxt(Path(__file__).with_name(PEERS[function][0]), dtype=object)
    names, numbers = lines[:, 0].tolist(), lines[:, 1:].astype(complex)
    end = names.index("qq") + 1
    for column in numbers.T:
        *arguments, qq = column[:end].real.tolist()
        yield arguments, qq, dict(zip(names[end:], column[end:], strict=True))


def assert_agrees(function, column, backend, bound):
    arguments, qq, outside = column
    found = function(*arguments, qq=qq, backend=backend)
    assert list(found) == list(outside)
    for name, true in outside.items():
        if np.isinf(true):
            assert np.isinf(found[name]), name
        else:
            size = max(abs(true), max(map(abs, arguments)) ** dimension(name))
            assert abs(found[name] - true) <= (bound + PEERS[function][1]) * size, name


@pytest.mark.parametrize("backend", C_BACKENDS)
@pytest.mark.parametrize(
    ("function", "column"),
    [
        pytest.param(function, column, id=f"{function.__name__}{column[0]}")
        for function in PEERS
        for column in columns(function)
    ],
)
def test_the_dispersion_integrals(function, column, backend):
    assert_agrees(function, column, backend, C_BOUND)


@pytest.mark.parametrize(
    ("function", "place", "backend"),
    [(loops.self_energy, 2, "mpmath"), (loops.vacuum, 1, "python")],
)
def test_the_differential_equations(function, place, backend):
    """At a qq that is not 1, and with s between two thresholds."""
    with mpmath.workdps(15):
        assert_agrees(function, list(columns(function))[place], backend, SOLVER_BOUND)
