"""Arguments of every kind for the classical functions, and their true values from Arb."""

import cmath
import math
import random
import sys

from tools import oracle

LARGEST = sys.float_info.max

#: Inputs that broke other libraries.
REPORTED = [(2, -1.08371e-8 + 1.32716e-24j), (100, -5 - 2.1j), (4, -1e10 + 0j), (2, 1e20 + 1e-10j)]


def _signed(source, low, high):
    return source.choice([-1, 1]) * 10 ** source.uniform(low, high)


def _polar(source, low, high):
    return cmath.rect(10 ** source.uniform(low, high), source.uniform(-math.pi, math.pi))


PLANE = {
    "square": lambda r: complex(r.uniform(-3, 3), r.uniform(-3, 3)),
    "unit circle": lambda r: _polar(r, 0, 0) * (1 + _signed(r, -17, -1)),
    "change of method": lambda r: _polar(r, -0.01, 0.01) * r.choice([0.5, 2]),
    "next to 1": lambda r: 1 + _polar(r, -16, 0),
    "next to -1": lambda r: -1 + _polar(r, -16, 0),
    "large": lambda r: _polar(r, 0.5, 30),
    "huge": lambda r: _polar(r, 30, 308),
    "real": lambda r: complex(_signed(r, -2, 3), r.choice([0.0, -0.0])),
    "imaginary": lambda r: complex(0, _signed(r, -3, 3)),
}
#: Where each part counts alone.
LOPSIDED = {
    "beside the axis": lambda r: complex(r.uniform(-3, 3), _signed(r, -60, -20)),
    "beside the axis at 1": lambda r: complex(1 + _signed(r, -16, -1), _signed(r, -60, -30)),
    "beside the axis far out": lambda r: complex(_signed(r, 4, 60), _signed(r, -60, -20)),
    "next to 0": lambda r: complex(_signed(r, -60, -6), _signed(r, -60, -6)),
    "tiny": lambda r: _polar(r, -300, -60),
}
ANGLES = {
    "one turn": lambda r: r.uniform(-7, 7),
    "multiple of pi": lambda r: round(_signed(r, 0, 9)) * math.pi,
    "small": lambda r: _signed(r, -30, 0),
    "huge": lambda r: _signed(r, 1, 308),
}


def samples(kinds, kind, orders):
    """An argument of this kind for each order."""
    source = random.Random(kind)
    return [(n, kinds[kind](source)) for n in orders]


def true_polylog(n, z, bits=160):
    """Both parts as fractions. Those that a double cannot tell from zero are zero."""
    return tuple(map(oracle.midpoint, oracle.complex_polylog(n, z, bits)))


def true_on_circle(name, n, theta, bits=160):
    return oracle.midpoint(oracle.on_circle(n, theta, is_sine(name, n), bits))


def is_sine(name, n):
    return (n % 2 == 0) == (name == "clausen")


def nearest(value):
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf
