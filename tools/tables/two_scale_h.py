"""H with two masses besides 0, for csrc/kernels/loops/tetrahedron.h to interpolate."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations, product
from math import fsum, prod

import mpmath
import numpy as np

from tools.tables import c_source, closed_kite

#: A multiple of the widest vector. With EFOLDS^2/(2 pi^2) nodes, the error is about exp(-EFOLDS).
NODES, EFOLDS = 80, 41
#: Beyond those of the kernel's rule, so that the samples have only their rounding.
EXTRA_EFOLDS = 5
ZERO, LIGHT, HEAVY = range(3)
#: The vertices at the ends of the lines u, v, w, x, y and z.
_ENDS = [{0, 2}, {0, 3}, {2, 3}, {0, 1}, {1, 3}, {1, 2}]

Pattern = tuple[int, ...]


def _depth(place: float) -> float:
    """At s, an error counts as exp(-s), so the density of nodes falls as EFOLDS - s."""
    return float(EFOLDS * (1 - np.sqrt(1 - place / (NODES - 1))))


def nodes_and_weights() -> tuple[list[float], list[float]]:
    """The ratios are 1/cosh^2(s/2) and 0. The poles are on the cut, at s + i pi between them."""
    nodes = [float(np.cosh(_depth(j) / 2) ** -2) for j in range(NODES - 1)] + [0.0]
    poles = [-Fraction(np.sinh(_depth(j + 0.5) / 2) ** -2) for j in range(NODES - 1)]
    exact = [*map(Fraction, nodes)]
    weights = [
        prod(node - pole for pole in poles) / prod(node - own for own in exact if own != node)
        for node in exact
    ]
    return nodes, [float(weight / weights[0]) for weight in weights]


def _standard(pattern: Pattern) -> Pattern:
    """The greatest of its images under the symmetries, in which u is heavy."""
    return max(
        tuple(pattern[_ENDS.index({image[end] for end in ends})] for ends in _ENDS)
        for image in permutations(range(4))
    )


def _samples(pattern: Pattern, ratios: list[float]) -> list[float]:
    """At qq = 1. The heavy mass is 1, and the line u is the rung."""
    _, v, w, x, y, z = ((0, ratios, 1)[kind] for kind in pattern)
    columns = [np.full((len(ratios), 1), float(6 * mpmath.zeta(3) + 3 * mpmath.zeta(4)))]
    for block in closed_kite.rule(EXTRA_EFOLDS):
        lone = closed_kite.terms(block, [0] * 5)
        for half in (x, v, z, w, y), (z, w, x, v, y):
            own = closed_kite.terms(block, half) - lone
            columns.append(np.broadcast_to(own, (len(ratios), closed_kite.BLOCK)))
    return [fsum(row) for row in np.hstack(columns)]


def files() -> Iterator[tuple[str, str]]:
    description = """
        H for a heavy mass and qq of 1, and a light mass at each of the ratios, whose barycentric
        weights follow. A pattern has a digit in base 3 for each line, from u on: 0 if it is
        massless, 1 if light and 2 if heavy. It has a row of the values, or -1 if it needs none.
    """
    every = [_standard(own) for own in product(range(3), repeat=len(_ENDS))]
    # With one mass, the other lines count as light, at a ratio of 0.
    patterns = sorted({own for own in every if {*own} >= {LIGHT, HEAVY} or {*own} == {HEAVY}})
    ratios, weights = nodes_and_weights()
    rows = ", ".join(str(patterns.index(own) if own in patterns else -1) for own in every)
    values = [
        f"    /* {''.join(map(str, own))} */\n"
        + c_source.wrapped(c_source.doubles(_samples(own, ratios)), hanging=1)
        for own in patterns
    ]
    arrays = {
        f"double polylogs_two_scale_{name}[{NODES}]": [
            c_source.wrapped(", ".join(map(c_source.double, numbers)), hanging=0)
        ]
        for name, numbers in [("ratios", ratios), ("weights", weights)]
    }
    arrays[f"signed char polylogs_two_scale_rows[{len(every)}]"] = [c_source.wrapped(rows, 0)]
    arrays[f"double polylogs_two_scale_values[{len(patterns)}][{NODES}]"] = values
    definitions = f"#define TWO_SCALE_NODES {NODES}\n"
    yield from c_source.shared_tables("two_scale_h", description, definitions, arrays)
