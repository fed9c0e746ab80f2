"""The tables of csrc/kernels/precise/fine_li.h, and the proof of their rows' error bound."""

import math
from collections.abc import Iterator
from functools import cache

from flint import arb, arb_series

from tools import oracle
from tools.tables import c_source, fine_rows, real_li
from tools.tables.fine_rows import TAYLOR_TERMS, Row
from tools.tables.fitting import working_precision
from tools.tables.polylog import eta
from tools.tables.rows import Span, octaves

FIRST_OCTAVE, OCTAVES, ROW_BITS = -16, 32, 4
#: What fine_li.h takes for granted of every row. A table that misses it is not written.
ROW_ERROR = 2.0**-70.4

_ZERO_BITS = 340


def spans() -> list[Span]:
    """Every row, in the order of the table."""
    rows = list(octaves(FIRST_OCTAVE, OCTAVES, ROW_BITS))
    return [Span(1 - sign * s.centre, s.radius) for sign in (1, -1) for s in rows]


@cache
def _zero(order: int) -> arb:
    """A ball in which Re Li_order changes its sign."""
    centre, radius = oracle.real_zero(order, _ZERO_BITS), arb(2) ** (20 - _ZERO_BITS)
    left, right = (oracle.real_polylog(order, (centre + r).mid(), 8) for r in (-radius, radius))
    if not left > 0 > right:
        raise ArithmeticError(f"the zero of Li{order} is not enclosed")
    return centre + arb(0, radius)


@cache
def taylor(order: int, centre: float, bits: int) -> arb_series:
    """Encloses Re Li_order(centre + t), from d/dx Li_k(x) = Li_(k-1)(x) / x."""
    x = arb_series([centre, 1])
    if order == 1:
        return -((1 - x) if centre < 1 else (x - 1)).log()
    below = taylor(order - 1, centre, bits)
    return (below / x).integral() + oracle.real_polylog(order, centre, bits)


def _row(order: int, span: Span, root: arb) -> Row:
    """For Re Li_order(x) / (x - root)."""
    radius, distance = span.radius, abs(1 - span.centre)
    bits = 300 if abs(span.centre - root) < 1.5 * radius else 104
    quotient = taylor(order, span.centre, bits) / arb_series([span.centre - root, 1])
    series = quotient.coeffs()[:TAYLOR_TERMS]
    # Cauchy's estimate. Within distance/2 of a centre the continuation is below 2^12, and the
    # root is distance/16 away from that circle, or from the one of 3/8 of the distance.
    remainder = 2**17 / distance * (3 * radius / distance) ** TAYLOR_TERMS
    origin = -span.centre if abs(span.centre) == radius else 0
    return fine_rows.row(fine_rows.economized(series, radius), series, remainder, radius, origin)


def _window(zero: float) -> list[int]:
    """The rows on which x - zero is exact: within a factor of 2 (Sterbenz)."""
    return [
        place
        for place, span in enumerate(spans())
        if zero / 2 < span.centre - 2 * span.radius and span.centre + 2 * span.radius < 2 * zero
    ]


def _tail(order: int) -> Iterator[str]:
    """The inversion polynomial: the sum of 2 a_k g^(n-k)/(n-k)!, with a_k zeta(k) or -eta(k)."""
    for power in range(order % 2, order + 1, 2):
        k, scale = order - power, arb(2) / math.factorial(power)
        by_sign = [c_source.split(scale * a, 2) for a in (arb(k).zeta(), -eta(k))]
        yield c_source.braces(map(c_source.doubles, zip(*by_sign, strict=True)))


def _source(order: int) -> str:
    zero = c_source.split(_zero(order), 3)
    window = _window(zero[0])
    rows = [_row(order, s, _zero(order) if k in window else arb(0)) for k, s in enumerate(spans())]
    worst = max(row.error / row.least if row.least > 0 else math.inf for row in rows)
    if not (worst < ROW_ERROR and abs(zero[1]) > 2.0**-60 * zero[0]):
        raise ArithmeticError(f"a row of Li{order} may be off by 2^{math.log2(worst):.2f}")
    regular, singular = real_li.near_one(order, 6)
    fields = {
        "order": str(order),
        "rows": "rows",
        "window": c_source.braces(map(str, (window[0], len(window)))),
        "zero": c_source.doubles(zero),
        "at_one": c_source.pair(regular[0]),
        "slope": c_source.pair(regular[1]),
        "regular": c_source.doubles(regular[2:]),
        "singular": c_source.doubles(singular[2:]),
        "tail": c_source.braces(_tail(order)),
        "reciprocal": c_source.doubles((-1) ** (order - 1) / arb(k) ** order for k in range(1, 5)),
    }
    description = f"""Re Li{order}(x). As evaluated, each row has a relative error that is proved to
        be under 2^{math.ceil(10 * math.log2(worst)) / 10}."""
    return "\n".join([
        c_source.header(description) + '#include "precise.h"\n',
        f"_Static_assert(FINE_LI_ROW_BITS == {ROW_BITS} && FINE_LI_FIRST_OCTAVE == {FIRST_OCTAVE} "
        f'&& FINE_LI_OCTAVES == {OCTAVES},\n               "stale table");\n',
        c_source.array(
            "static const _Alignas(64) fine_row rows[2 * FINE_LI_ROWS_PER_SIDE]",
            (c_source.doubles(row.doubles) for row in rows),
        ),
        c_source.structure(f"const struct fine_li_table polylogs_fine_li{order}", fields),
    ])  # fmt: skip


def files() -> Iterator[tuple[str, str]]:
    for order in real_li.LOW_ORDERS:
        with working_precision(TAYLOR_TERMS):
            source = _source(order)
        yield f"csrc/tables/fine_li{order}.c", source
