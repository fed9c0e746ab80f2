"""`polylogs_formula_array` answers any tape with a status or with numbers."""

import ctypes
import sys
from pathlib import Path

import numpy as np
import pytest

from polylogs import formulas
from polylogs._cli.config import _prefix
from polylogs.formulas._formula import compiled_tape
from tests.support import run_python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it loads libpolylogs.so")

BAD_TAPE = 18
TEXTS = [
    "{x/y + Pi x^2, Sqrt[x] + x^y, PolyGamma[1, x] Gamma[y], ArcTan[x, y]}",
    "If[Re[x] < 1, Floor[Im[y]], Conjugate[x]] + PolyLog[2, x] + PolyLog[5/2, y]",
    "G[0, 1 - y, x] + G[y, 1, 1, x] HPL[{1, -1}, y] + HPL[{2, 1}, y]",
    "Li[{2, 1}, {x, y}]",
]
ODD_NUMBERS = [*range(-2, 40), 0.5, -0.0, 101, -101, 1e4, 2**31, 2**63, -1e300, np.inf, np.nan]


def library(path=None):
    own = ctypes.CDLL(path or str(_prefix() / "lib/libpolylogs.so"))
    pointer = ctypes.c_void_p
    own.polylogs_formula_array.argtypes = [pointer, pointer, ctypes.c_size_t, pointer, pointer]
    return own


def answer(own, tape, count):
    """The status and the results. There is room for whatever the header asks, within reason."""
    width, height = (int(x) if 0 <= x <= 1e4 else 0 for x in tape[2:4])
    points = np.resize([0.3, 0.2 + 1j, -2, 0.7, 3], (count, width)).astype(complex)
    values, prepared = np.full((count, height), 7, complex), ctypes.c_void_p()
    status = own.polylogs_formula_array(
        tape.ctypes.data, ctypes.byref(prepared), count, points.ctypes.data, values.ctypes.data
    )
    own.polylogs_formula_free(prepared)
    return status, values


def tape_of(text):
    return compiled_tape(formulas.parse(text, li_order="descending"))


def damage(rounds, path=None):
    """Prints the statuses. The length is trusted, so it never grows."""
    own, random, statuses = library(path), np.random.default_rng(0), set()
    for whole in map(tape_of, TEXTS):
        for _ in range(rounds):
            tape = whole.copy()
            for place in random.integers(len(tape), size=random.integers(1, 4)):
                near = tape[place] + random.choice([-1, 1])
                tape[place] = near if random.random() < 0.4 else random.choice(ODD_NUMBERS)
            if tape[1] > len(tape):
                tape[1] = len(tape)
            statuses.add(answer(own, tape, random.choice([1, 19]))[0])
    print(*statuses)


def test_a_damaged_tape_neither_crashes_nor_hangs():
    statuses = run_python(f"""
        import sys
        sys.path.insert(0, {str(Path(__file__).resolve().parents[2])!r})
        from tests.formulas.test_damaged_tapes import damage
        damage(2000)
    """)
    assert {0, BAD_TAPE} <= {*map(int, statuses.split())} <= {*range(BAD_TAPE + 1)}


def test_a_later_version_is_refused():
    tape = tape_of(TEXTS[0])
    tape[0] += 1
    status, values = answer(library(), tape, 2)
    assert status == BAD_TAPE
    assert (values == 7).all()
