"""The logarithm, the arctangent and the series of csrc/tables/precise.h."""

import math
from collections.abc import Iterator, Sequence

from flint import arb, arb_poly, arb_series

from tools.tables import c_source, fine_rows
from tools.tables.fine_rows import TAYLOR_TERMS, TERMS
from tools.tables.fitting import interpolate, working_precision
from tools.tables.polylog import eta, log_series_term

#: What csrc/arithmetic/fine.h takes for granted of the rows of the logarithm.
LOG_ERROR = 2.0**-81

_GRID = 64
_PLANE_ORDERS, _PLANE_TERMS, _PLANE_PAIRS = 32, 29, 9
_CIRCLE_ORDERS, _CIRCLE_TERMS, _CIRCLE_PAIRS = 86, 20, 8
#: In a^2, each a quarter of the last at most.
_CIRCLE_TAYLOR_TERMS = 56


def _taylor_row(series: arb_series) -> fine_rows.Row:
    """For a function whose coefficients are at most 1."""
    taylor, radius = [series[k] for k in range(TAYLOR_TERMS)], 0.5 / _GRID
    return fine_rows.row(taylor[:TERMS], taylor, 2 * radius**TAYLOR_TERMS, radius)


def _elementary() -> Iterator[str]:
    logs = [_taylor_row(arb_series([1 + j / _GRID, 1]).log()) for j in range(_GRID)]
    if not max(row.error for row in logs) < LOG_ERROR:
        raise ArithmeticError("a row of the logarithm misses its bound")
    angles = [_taylor_row(arb_series([j / _GRID, 1]).atan()) for j in range(_GRID + 1)]
    for name, rows in ("log", logs), ("atan", angles):
        declaration = f"const _Alignas(64) fine_row polylogs_fine_{name}_rows[]"
        yield c_source.array(declaration, (c_source.doubles(row.doubles) for row in rows))


def _two_series(first: Sequence[arb], second: Sequence[arb], singular: arb, pairs: int) -> str:
    split = [[c_source.split(c, 2) for c in both] for both in zip(first, second, strict=True)]
    high = (c_source.doubles(c[0] for c in both) for both in split)
    low = (c_source.doubles(c[1] for c in both) for both in split[:pairs])
    return c_source.braces([c_source.braces(high), c_source.braces(low), c_source.pair(singular)])


def _plane_series() -> Iterator[str]:
    # With u = -ln(1 - z), Li_1 = u, and d/du Li_n = Li_(n-1)/(e^u - 1).
    li = arb_series([0, 1])
    weight = 1 / arb_series(li.exp().coeffs()[1:])
    for order in range(2, _PLANE_ORDERS + 1):
        li = (arb_series(li.coeffs()[1:]) * weight).integral()
        in_u = [li[k] if abs(li[k]) > 2.0**-200 else arb(0) for k in range(_PLANE_TERMS)]
        in_w = [log_series_term(order, k) for k in range(_PLANE_TERMS)]
        yield _two_series(in_u, in_w, -1 / arb(math.factorial(order - 1)), _PLANE_PAIRS)


def _circle_series(order: int) -> str:
    """The real or imaginary part of the series of Li_n(-e^w) and of Li_n(e^w), at w = ia."""
    powers = range(1 - order % 2, 2 * _CIRCLE_TAYLOR_TERMS, 2)
    end = arb("1.5708") ** 2

    def fitted(terms: Iterator[arb]) -> list[arb]:
        taylor = arb_poly([(-1) ** k * term for k, term in enumerate(terms)])
        return interpolate(taylor, arb(0), end, _CIRCLE_TERMS - 1)

    singular = -((-1) ** ((order - 1) // 2)) / arb(math.factorial(order - 1))
    return _two_series(
        fitted(-eta(order - k) / math.factorial(k) for k in powers),
        fitted(log_series_term(order, k) for k in powers),
        singular if abs(singular) * end ** (order / 2) > 2.0**-90 else arb(0),
        _CIRCLE_PAIRS,
    )


def files() -> Iterator[tuple[str, str]]:
    with working_precision(TAYLOR_TERMS):
        parts = [
            c_source.header("See precise.h.") + '#include "precise.h"\n',
            f"_Static_assert(FINE_PLANE_PAIRS == {_PLANE_PAIRS} && "
            f'FINE_CIRCLE_PAIRS == {_CIRCLE_PAIRS}, "stale table");\n',
            *_elementary(),
            c_source.array(
                "const struct fine_plane_series polylogs_fine_plane_series[FINE_PLANE_ORDERS - 1]",
                _plane_series(),
            ),
            c_source.array(
                "const double polylogs_fine_minus_twice_eta[][2]",
                (c_source.pair(-2 * eta(k)) for k in range(0, _PLANE_ORDERS + 1, 2)),
            ),
            c_source.array(
                "const double polylogs_fine_inverse_factorial[][2]",
                (c_source.pair(1 / arb(math.factorial(k))) for k in range(_PLANE_ORDERS + 1)),
            ),
            c_source.array(
                "const struct fine_circle_series polylogs_fine_circle_series[FINE_CIRCLE_ORDERS]",
                map(_circle_series, range(1, _CIRCLE_ORDERS + 1)),
            ),
        ]
    yield "csrc/tables/precise.c", "\n".join(parts)
