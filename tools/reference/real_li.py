"""Reference values of the real parts of Li2, Li3 and Li4."""

import itertools
import math
import sys
from collections.abc import Iterator

from tools import oracle
from tools.reference import layout
from tools.reference.points import both_signs, closing_in, neighbours, octaves, uniform
from tools.tables.real_li import FIRST_OCTAVE, LOW_ORDERS, OCTAVES, spans, zero_window

_INTERVAL_ENDS = (-100, -3, -2, -1, 0, 0.5, 1, 2, 3, 100)


def point(order: int, x: float) -> list[layout.Cell]:
    """The argument, the value, and on the cut the modulus of the complex value."""
    value = oracle.real_polylog(order, x, layout.BITS)
    modulus = oracle.modulus_on_cut(order, x)
    return [x, value, modulus] if modulus else [x, value]


def _arguments(order: int) -> Iterator[tuple[str, list[float]]]:
    for start, end in itertools.pairwise(_INTERVAL_ENDS):
        yield f"[{start}, {end}]", uniform(start, end, 80)
    zero = oracle.nearest_double(oracle.real_zero(order))
    yield "next to 1", closing_in(1, -52, -4, 40)
    yield "next to the zero", neighbours(zero, 8) + closing_in(zero, -40, 3, 30)
    yield "tiny", both_signs([5e-324, sys.float_info.min, *octaves(-1074, -8, 40)])
    yield "100 < |x| < 2^16", both_signs(octaves(7, 16, 40))
    yield "huge", both_signs([sys.float_info.max, *octaves(16, 1023, 40)])
    # Where the published algorithm changes formula, and where ours changes method.
    reach = both_signs([2.0**FIRST_OCTAVE, 2.0 ** (FIRST_OCTAVE + OCTAVES)])
    first, *_, last = map([*spans()].__getitem__, zero_window(zero))
    edges = [-1.0, 0.5, 1.0, 2.0, first.centre - first.radius, last.centre + last.radius]
    edges += (1 + step for step in reach)
    yield "interval boundaries", [x for edge in edges for x in neighbours(edge, 2)]


def _regions(order: int) -> Iterator[str]:
    for name, arguments in _arguments(order):
        yield layout.region(name, (point(order, x) for x in arguments))
    inf, nan = math.inf, math.nan
    yield layout.region(
        "special values", [(0.0, 0.0), (-0.0, -0.0), (inf, -inf), (-inf, -inf), (nan, nan)]
    )


def files() -> Iterator[tuple[str, str]]:
    for order in LOW_ORDERS:
        yield layout.file(f"li{order}", _regions(order))
