"""The tables of csrc/kernels/classical/real_li.h: Re Li_n(x) to under 1 ULP, for n from 2 to 8.

csrc/tables/real_li.h describes the layout. The compiler checks that its sizes match ours.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from flint import arb, arb_poly, arb_series

from tools import oracle
from tools.tables import c_source
from tools.tables.fitting import in_parts, working_precision
from tools.tables.polylog import FIRST_HIGH_ORDER, LAST_ROWS_ORDER, eta, log_series_term
from tools.tables.rows import ROW_BITS, Span, octaves

ORDERS = range(2, LAST_ROWS_ORDER + 1)
#: Those with a name of their own, and a zero within the rows.
LOW_ORDERS = range(2, FIRST_HIGH_ORDER)

FIRST_OCTAVE = -16
OCTAVES = 27

#: A row is at most 2^-7 of its distance from x = 1, so the series is cut at 2^-140.
_TAYLOR_TERMS = 20
_NEAR_ONE_TERMS = 5
_RECIPROCAL_TERMS = 4
#: Binary places of the square of a logarithm in csrc/arithmetic/coarse.h.
_COARSE_PLACES = 12
#: Outweighs the rounding noise of the row at x = 0; see `_row`.
_SIGN_MARGIN = 2.0**-61


def spans() -> Iterator[Span]:
    """Every row, in the order of the table: x < 1 first, then x > 1, each by rising |1 - x|."""
    for sign in (1, -1):
        for span in octaves(FIRST_OCTAVE, OCTAVES):
            yield Span(1 - sign * span.centre, span.radius)


def zero_window(zero: float) -> range:
    """The widest run of whole rows on which x - zero is exact: within a factor of 2 (Sterbenz)."""
    every = list(spans())
    inside = [
        row
        for row, span in enumerate(every)
        if zero / 2 <= span.centre - span.radius <= 2 * zero - 2 * span.radius
    ]
    return range(inside[0], inside[-1] + 1) if inside else range(len(every), len(every))


@cache
def _taylors(order: int) -> list[arb_series]:
    """Re Li_order(centre + t) for each row, from d/dx Li_k(x) = Li_(k-1)(x) / x."""
    centres = [span.centre for span in spans()]
    if order == 1:
        return [-(arb_series([1 - x, -1]) * math.copysign(1, 1 - x)).log() for x in centres]
    found = list[arb_series]()
    for row, (x, below) in enumerate(zip(centres, _taylors(order - 1), strict=True)):
        # Arb takes a millisecond. The series before is as good, except next to x = 0.
        if row % (1 << ROW_BITS) and abs(x) > 0.25:
            value = arb_poly(found[-1].coeffs())(x - centres[row - 1])
        else:
            value = oracle.real_polylog(order, x, 128)
        found.append((below / arb_series([x, 1])).integral() + value.mid())
    return found


def _row(series: arb_series, span: Span, root: arb) -> list[arb | float]:
    """The polynomial for Re Li(x) / (x - root), its constant term as high and low."""
    taylor = arb_poly(series.coeffs())
    constant, *others = span.fit(lambda t: taylor(t) / (span.centre + t - root))
    high = oracle.nearest_double(constant)
    if span.centre + span.radius == 0:
        # The row of every tiny x. The kernel returns x * high + x * rest, which is x itself,
        # subnormal or -0.0, if high is 1 and rest is a tiny positive number at x = 0.
        high = 1.0
        constant = 1 + arb(_SIGN_MARGIN) - arb_poly([0, *others])(span.radius)
    return [high, constant - high, *others]


def near_one(order: int, terms: int) -> tuple[list[arb], list[arb]]:
    """Series a and b in u = 1 - x with Re Li_order(x) = a(u) + b(u) ln|u|."""
    m = arb_series([1, -1]).log()
    log_ratio = arb_series([-c for c in m.coeffs()[1:]]).log()  # ln(-m/u)
    singular = m ** (order - 1) / math.factorial(order - 1)
    regular = -singular * log_ratio
    for k in range(terms):
        regular += m**k * log_series_term(order, k)
    return regular.coeffs()[:terms], (-singular).coeffs()[:terms]


def _inversion_term(order: int, k: int, negative: bool) -> arb:
    """The coefficient of g^(order - k) in the inversion formula, for an even k."""
    return 2 * (-eta(k) if negative else arb(k).zeta()) / math.factorial(order - k)


def _tail_roots(order: int, negative: bool) -> list[arb]:
    """Those of the inversion polynomial in g^2, for a low order."""

    def monic(k: int) -> arb:
        return _inversion_term(order, k, negative) / _inversion_term(order, 0, negative)

    if order < 4:
        return [-monic(2)]
    spread = (monic(2) ** 2 / 4 - monic(4)).sqrt()
    return [-monic(2) / 2 - spread, -monic(2) / 2 + spread]


def _by_sign(parts: Iterable[Sequence[arb | float]]) -> str:
    return c_source.braces(map(c_source.doubles, zip(*parts, strict=True)))


def _tail(order: int) -> dict[str, str]:
    """The inversion polynomial. Only at the low orders are all of its roots in g^2 real."""
    if order not in LOW_ORDERS:
        terms = (
            _by_sign(c_source.split(_inversion_term(order, k, own), 2) for own in (False, True))
            for k in range(0, order + 1, 2)
        )
        return {"tail_terms": c_source.braces(terms)}
    roots = zip(_tail_roots(order, False), _tail_roots(order, True), strict=True)
    addends = (_by_sign(in_parts(-root, [_COARSE_PLACES]) for root in own) for own in roots)
    scale = in_parts(_inversion_term(order, 0, False), [_COARSE_PLACES])
    return {"tail_scale": c_source.doubles(scale), "tail_addends": c_source.braces(addends)}


def _source(order: int) -> str:
    zero = oracle.real_zero(order)
    window = zero_window(oracle.nearest_double(zero))
    rows = (
        _row(series, span, zero if row in window else arb(0))
        for row, (series, span) in enumerate(zip(_taylors(order), spans(), strict=True))
    )
    regular, singular = near_one(order, _NEAR_ONE_TERMS)
    reciprocal = [(-1) ** (order - 1) / arb(k + 1) ** order for k in range(_RECIPROCAL_TERMS)]
    high_zero = oracle.nearest_double(zero)
    minus_zero = [c_source.doubles([-0.0, part]) for part in (-high_zero, high_zero - zero)]
    fields = {
        "order": str(order),
        "rows": "rows",
        "window": f"rows + {window.start}",
        "window_size": f"{len(window)} * sizeof *rows",
        "minus_zero": c_source.braces(minus_zero),
        "at_one": c_source.pair(regular[0]),
        "near_one_regular": c_source.doubles(regular[1:]),
        "near_one_singular": c_source.doubles(singular[1:]),
        **_tail(order),
        "tail_reciprocal": c_source.doubles(reciprocal),
    }
    description = f"""Re Li{order}(x). The rows cover 2^{FIRST_OCTAVE} <= |1 - x| <
        2^{FIRST_OCTAVE + OCTAVES}, each with a relative error under 2^-54."""
    return "\n".join([
        c_source.header(description) + '#include "real_li.h"\n',
        f"_Static_assert(ROW_BITS == {ROW_BITS} && LI_FIRST_OCTAVE == {FIRST_OCTAVE} && "
        f'LI_OCTAVES == {OCTAVES}, "stale table");\n',
        c_source.array(
            "static const _Alignas(64) table_row rows[2 * LI_ROWS_PER_SIDE]",
            map(c_source.doubles, rows),
        ),
        c_source.structure(f"const struct real_li_table polylogs_li{order}_table", fields),
    ])  # fmt: skip


def files() -> Iterator[tuple[str, str]]:
    for order in ORDERS:
        with working_precision(_TAYLOR_TERMS):
            source = _source(order)
        yield f"csrc/tables/li{order}.c", source
