"""The tables of csrc/kernels/classical/real_li.h: Re Li_n(x) to under 1 ULP, for n = 2, 3 or 4.

csrc/tables/real_li.h describes the layout. The compiler checks that its sizes match ours.
"""

import math
from collections.abc import Iterator

from flint import arb, arb_poly, arb_series

from tools import oracle
from tools.tables import c_source
from tools.tables.fitting import in_parts, working_precision
from tools.tables.polylog import eta, log_series_term
from tools.tables.rows import ROW_BITS, Span, octaves

ORDERS = (2, 3, 4)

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


def zero_window(zero: float) -> tuple[float, float]:
    """The widest run of whole rows on which x - zero is exact: within a factor of 2 (Sterbenz)."""
    inside = [s for s in spans() if zero / 2 <= s.centre - s.radius <= 2 * zero - 2 * s.radius]
    return inside[0].centre - inside[0].radius, inside[-1].centre + inside[-1].radius


def _taylor(order: int, centre: float) -> arb_poly:
    """Re Li_order(centre + t), from d/dx Li_k(x) = Li_(k-1)(x) / x."""
    x = arb_series([centre, 1])
    series = -((1 - x) if centre < 1 else (x - 1)).log()
    for k in range(2, order + 1):
        series = (series / x).integral() + oracle.real_polylog(k, centre, 128).mid()
    return arb_poly(series.coeffs())


def _row(order: int, span: Span, root: arb) -> list[arb | float]:
    """The polynomial for Re Li_order(x) / (x - root), its constant term as high and low."""
    taylor = _taylor(order, span.centre)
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


def _tail_roots(order: int, negative: bool) -> list[arb]:
    """The roots in g^2 of the inversion polynomial, the sum of 2 a_k g^(n-k)/(n-k)! over even k.

    a_k is zeta(k) for x > 0 and -eta(k) for x < 0.
    """

    def monic(k: int) -> arb:
        a = -eta(k) if negative else arb(k).zeta()
        return -2 * a * math.perm(order, k)

    if order < 4:
        return [-monic(2)]
    spread = (monic(2) ** 2 / 4 - monic(4)).sqrt()
    return [-monic(2) / 2 - spread, -monic(2) / 2 + spread]


def _tail_addends(order: int) -> Iterator[str]:
    for roots in zip(_tail_roots(order, False), _tail_roots(order, True), strict=True):
        by_sign = [in_parts(-root, [_COARSE_PLACES]) for root in roots]
        yield c_source.braces(map(c_source.doubles, zip(*by_sign, strict=True)))


def _source(order: int) -> str:
    zero = oracle.real_zero(order)
    start, end = zero_window(oracle.nearest_double(zero))
    rows = (_row(order, s, zero if start < s.centre < end else arb(0)) for s in spans())
    window = [row for row, span in enumerate(spans()) if start < span.centre < end]
    regular, singular = near_one(order, _NEAR_ONE_TERMS)
    reciprocal = [(-1) ** (order - 1) / arb(k + 1) ** order for k in range(_RECIPROCAL_TERMS)]
    high_zero = oracle.nearest_double(zero)
    minus_zero = [c_source.doubles([-0.0, part]) for part in (-high_zero, high_zero - zero)]
    fields = {
        "order": str(order),
        "rows": "rows",
        "window": f"rows + {window[0]}",
        "window_size": f"{len(window)} * sizeof *rows",
        "minus_zero": c_source.braces(minus_zero),
        "at_one": c_source.pair(regular[0]),
        "near_one_regular": c_source.doubles(regular[1:]),
        "near_one_singular": c_source.doubles(singular[1:]),
        "tail_scale": c_source.doubles(in_parts(-1 / arb(math.factorial(order)), [_COARSE_PLACES])),
        "tail_addends": c_source.braces(_tail_addends(order)),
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
