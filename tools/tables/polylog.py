"""The tables of Li_n for any integer order. csrc/tables/polylog.h describes them."""

import itertools
import math
from collections.abc import Iterator

from flint import acb, arb, arb_poly, arb_series, fmpz_poly

from tools.tables import c_source
from tools.tables.fitting import interpolate, working_precision

MIN_ORDER = -100
FIRST_HIGH_ORDER = 5
LAST_ROWS_ORDER = 8
LAST_LOG_ORDER = 12
LAST_TABULATED_ORDER = 64
DISC_TERMS = 26
NEAR_ONE_TERMS = 16
FAR_TERMS = 32


def eta(s: int) -> arb:
    """Dirichlet's eta function, -Li_s(-1)."""
    return arb(2).log() if s == 1 else (1 - arb(2) ** (1 - s)) * arb(s).zeta()


def log_series_term(order: int, k: int) -> arb:
    """The coefficient of m^k in Li_order(e^m) + m^(order-1) ln(-m)/(order-1)!."""
    if k == order - 1:
        return sum((arb(1) / j for j in range(1, order)), arb(0)) / math.factorial(k)
    return arb(order - k).zeta() / math.factorial(k)


def _disc_series() -> Iterator[list[arb]]:
    """For each order from 2, the series of (Li_n(z) - z)/u^2."""
    # With u = -ln(1 - z), Li_1 = u, and d/du Li_n = Li_(n-1)/(e^u - 1).
    u = arb_series([0, 1])
    z, weight = 1 - (-u).exp(), 1 / arb_series(u.exp().coeffs()[1:])
    li = u
    for _ in range(2, LAST_LOG_ORDER + 1):
        li = (arb_series(li.coeffs()[1:]) * weight).integral()
        yield (li - z).coeffs()[2 : DISC_TERMS + 2]
    for order in range(LAST_LOG_ORDER + 1, LAST_TABULATED_ORDER + 1):
        yield [1 / arb(k) ** order for k in range(2, DISC_TERMS + 2)]


def _far_series(order: int) -> list[arb]:
    """That of (Li_n(1/z) - t)/t^2, with t = 1/(z - 1/2)."""
    end = FAR_TERMS + 2
    with working_precision(end):
        reciprocal = arb_series([0, 2]) / arb_series([2, 1])
        li = arb_series([0, *(1 / arb(k) ** order for k in range(1, end))])(reciprocal)
    return list(li.coeffs()[2:end])


def _real_disc_series(order: int) -> list[arb]:
    def remainder(x: arb) -> arb:
        return (acb(x.mid()).polylog(order).real - x) / x**2

    return interpolate(remainder, arb(-1), arb("0.61"), DISC_TERMS - 1)


def _root_between(polynomial: arb_poly, low: float, high: float) -> arb:
    """The polynomial's one root in (low, high), which are positive."""
    rises = polynomial(high) > 0
    for _ in range(32):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if (polynomial(middle) > 0) == rises else (middle, high)
    root, derivative = arb(low), polynomial.derivative()
    for _ in range(4):
        root = (root - polynomial(root) / derivative(root)).mid()
    return root


def _eulerian_factors() -> Iterator[arb]:
    """For m = 1, 2, ..., the c with A_m(z) = (z + 1)^(1 - m mod 2) product((z + 1)^2 + c z).

    The Eulerian polynomial A_m has simple negative roots, in pairs -r and -1/r with r < 2^m.
    Those of A_(m-1) lie between them.
    """
    r, eulerian = fmpz_poly([0, 1]), fmpz_poly([1])  # A_m(-r)
    roots: list[arb] = []
    for m in range(1, 1 - MIN_ORDER):
        ends = [1.0] * (m % 2) + [float(root) for root in roots] + [2.0**m]
        brackets = itertools.pairwise(ends) if m > 2 else ()
        roots = [_root_between(arb_poly(eulerian), *bracket) for bracket in brackets]
        yield from (root + 1 / root - 2 for root in roots)
        eulerian = (1 - m * r) * eulerian + r * (1 + r) * eulerian.derivative()


def _source() -> str:
    def table(name: str, width: int, values: Iterator[list[arb]]) -> str:
        rows = (c_source.wrapped(c_source.doubles(row), hanging=1) for row in values)
        return c_source.array(f"const double polylogs_{name}[][{width}]", rows)

    near_one = (
        [log_series_term(order, k) for k in range(NEAR_ONE_TERMS)]
        for order in range(2, LAST_LOG_ORDER + 1)
    )
    singular = (-1 / arb(math.factorial(order - 1)) for order in range(2, LAST_LOG_ORDER + 1))
    far = map(_far_series, range(2, FIRST_HIGH_ORDER))
    real_disc = map(_real_disc_series, range(LAST_ROWS_ORDER + 1, LAST_LOG_ORDER + 1))
    weights = (
        c_source.braces([c_source.pair(arb(m).zeta()), c_source.pair(-eta(m))])
        for m in range(0, LAST_TABULATED_ORDER + 1, 2)
    )
    return "\n".join([
        c_source.header("Li_n for any integer order; see polylog.h.") + '#include "polylog.h"\n',
        table("disc_series", DISC_TERMS, _disc_series()),
        table("real_disc_series", DISC_TERMS, real_disc),
        c_source.vector("const double polylogs_near_one_singular[]", singular),
        table("near_one_series", NEAR_ONE_TERMS, near_one),
        table("far_series", FAR_TERMS, far),
        c_source.array("const double polylogs_inversion_weights[][2][2]", weights),
        c_source.array(
            "const double polylogs_eulerian_factors[][2]", map(c_source.pair, _eulerian_factors())
        ),
    ])  # fmt: skip


def files() -> Iterator[tuple[str, str]]:
    with working_precision(DISC_TERMS + 4):
        source = _source()
    yield "csrc/tables/polylog.c", source
