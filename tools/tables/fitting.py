"""Polynomial approximation in Arb's arithmetic."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

from flint import arb, arb_mat, arb_poly, ctx

from tools import oracle

#: Recurrences lose up to 200 of these bits.
_PRECISION = 384


@contextmanager
def working_precision(series_terms: int = 10) -> Iterator[None]:
    """Set Arb's global precision, and the length of its power series, for a generator."""
    previous, ctx.cap = ctx.cap, series_terms
    try:
        with ctx.workprec(_PRECISION):
            yield
    finally:
        ctx.cap = previous


def in_parts(value: arb, places: list[int]) -> list[arb | float]:
    """`value` as a sum: one term rounded to each number of binary places, and the rest."""
    parts: list[arb | float] = []
    for place in places:
        parts.append(math.ldexp(round(oracle.midpoint(value) * 2**place), -place))
        value -= parts[-1]
    return [*parts, value]


@cache
def _chebyshev_nodes(degree: int) -> tuple[list[arb], arb_mat]:
    """The nodes on [-1, 1], and the matrix that turns values there into coefficients."""
    nodes = [(arb(2 * k + 1) / (2 * degree + 2)).cos_pi().mid() for k in range(degree + 1)]
    return nodes, arb_mat([[node**k for k in range(degree + 1)] for node in nodes]).inv()


def interpolate(function: Callable[[arb], arb], start: arb, end: arb, degree: int) -> list[arb]:
    """Coefficients, constant first, of a near-minimax polynomial on [start, end]."""
    nodes, solver = _chebyshev_nodes(degree)
    centre, radius = (start + end) / 2, (end - start) / 2
    on_unit_interval = solver * arb_mat([[function(centre + radius * node)] for node in nodes])
    to_unit_interval = arb_poly([-centre / radius, 1 / radius])
    polynomial = arb_poly(on_unit_interval.entries())(to_unit_interval)
    return [polynomial[k] for k in range(degree + 1)]
