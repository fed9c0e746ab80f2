"""Real and complex invariants are checked by their declaration alone, however many there are."""

import math

import numpy as np
import pytest

from polylogs._call.evaluate import checked
from polylogs._contract.function import Function, Shape
from polylogs._contract.parameters import Invariant

MOMENTA = [Invariant(f"p{k}", "the squared momentum", "BAD_S") for k in range(6)]
MASSES = [
    Invariant(f"m{k}", "the squared mass", "BAD_MASS", imaginary=(-math.inf, 0)) for k in range(4)
]
BOX = Function("box", "a box", Shape.INVARIANTS, (*MOMENTA, *MASSES), "real to complex")


def method_for(**changed):
    arrays = tuple(np.array([1, changed.get(own.name, -2.0)]) for own in BOX.parameters)
    return checked(BOX, arrays, is_exact=False, has_side=False).method


def test_the_arguments_choose_the_method():
    assert method_for().name == "box"
    assert method_for(m3=2 - 1j).name == method_for(m0=complex(1, math.nan)).name == "box_complex"
    assert BOX.c_symbols == ["polylogs_box_array", "polylogs_box_complex_array"]


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"m2": 1 + 1e-300j}, "the squared mass m2 of box must be on or below the real axis"),
        ({"p5": 1 - 1j}, "the squared momentum p5 of box must be real"),
        ({"m1": complex(1, -math.inf)}, "the squared mass m1 of box must be finite"),
        ({"p0": -math.inf}, "the squared momentum p0 of box must be finite"),
    ],
)
def test_each_is_held_to_its_own_domain(changed, message):
    with pytest.raises(ValueError, match=message):
        method_for(**changed)
