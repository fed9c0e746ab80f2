"""The tables of the Clausen and Glaisher functions. csrc/tables/clausen.h describes them."""

import math
from collections.abc import Callable, Iterator

from flint import arb, arb_poly

from tools.tables import c_source
from tools.tables.fitting import interpolate, working_precision
from tools.tables.polylog import eta, log_series_term

LAST_ORDER = 64
FIRST_SMOOTH_ORDER = 26
TERMS_AT_ZERO = 10
TERMS_AT_PI = 16
#: The series about pi gains two bits a term.
_TAYLOR_TERMS = 48


def _fit(coefficient: Callable[[int], arb], is_sine: bool, terms: int) -> list[arb]:
    """The real part of the sum of coefficient(k) (i a)^k, or the imaginary part over a, in a^2."""
    taylor = arb_poly([(-1) ** j * coefficient(2 * j + is_sine) for j in range(_TAYLOR_TERMS)])
    # A little beyond pi/2, which the rounded argument reduction may pass.
    fitted = interpolate(taylor, arb(0), arb("1.5708") ** 2, terms - 1)
    # Glaisher functions are polynomials, whose higher terms come out as noise around zero.
    return [arb(0) if abs(c.mid()) < 1e-60 else c for c in fitted]


def _row(order: int, is_clausen: bool) -> str:
    is_sine = is_clausen == (order % 2 == 0)
    # The part of -(i a)^(n-1)/(n-1)! (ln a - i pi/2) that belongs to this function.
    factor = -((-1) ** ((order - 1) // 2)) if is_clausen else (-1) ** (order // 2) * arb.pi() / 2
    singular = arb(factor) / math.factorial(order - 1) if order < FIRST_SMOOTH_ORDER else arb(0)
    at_zero = _fit(lambda k: log_series_term(order, k), is_sine, TERMS_AT_ZERO)
    at_pi = _fit(lambda k: -eta(order - k) / math.factorial(k), is_sine, TERMS_AT_PI)
    regular = c_source.braces(map(c_source.doubles, (at_pi, at_zero)))
    fields = [regular, c_source.doubles([0.0, singular])]
    return c_source.wrapped(c_source.braces(fields), hanging=1)


def files() -> Iterator[tuple[str, str]]:
    description = "Cl_n and Sl_n; see clausen.h. Each polynomial is off by less than 2^-57."
    parts = [c_source.header(description) + '#include "clausen.h"\n']
    with working_precision():
        for name in ("clausen", "glaisher"):
            rows = [_row(order, name == "clausen") for order in range(1, LAST_ORDER + 1)]
            parts.append(
                c_source.array(f"const struct circle_series polylogs_{name}_series[]", rows)
            )
    yield "csrc/tables/clausen.c", "\n".join(parts)
