"""Li_s(1) = zeta(s) and Li_s(-1) = -eta(s) at the integers, and the Eulerian numbers."""

import itertools
from fractions import Fraction
from functools import cache, lru_cache
from math import comb

_TERMS = 72
#: From here on, zeta(s) and eta(s) round to 1.
_FIRST_ORDER_OF_ONE = 55


@cache
def _eta(s: int) -> Fraction:
    """1 - 1/2^s + 1/3^s - ..., summed by Euler's transformation: a binomial mean of partial sums.

    It is exact for -_TERMS < s <= 0, and within 2^-_TERMS for s > 0.
    """
    partial_sum = total = Fraction(0)
    for k in range(1, _TERMS + 1):
        partial_sum -= (-1) ** k * Fraction(k) ** -s
        total += comb(_TERMS, k) * partial_sum
    return total / (1 << _TERMS)


@lru_cache(maxsize=256)
def li_of_unit(s: int, sign: int) -> Fraction:
    """Li_s(sign) for a sign of 1 or -1, and s > -72. Li_1(1) is a pole."""
    if s >= _FIRST_ORDER_OF_ONE:
        return Fraction(sign)
    return _eta(s) / (1 - Fraction(2) ** (1 - s)) if sign > 0 else -_eta(s)


@lru_cache(maxsize=16)
def eta_table(orders: range, bits: int) -> dict[int, int]:
    """eta(s) 2^bits for every other s, to `bits` units, by one weighting of the alternating series.

    P. Borwein, An efficient algorithm for the Riemann zeta function (2000): with N weights from a
    Chebyshev polynomial, the error is below 3/5.82^N.
    """
    count = int(bits / 2.54) + 2
    chebyshev = [1]
    for i in range(count):
        chebyshev.append(chebyshev[-1] * 2 * (count * count - i * i) // ((2 * i + 1) * (i + 1)))
    *partial_sums, total = itertools.accumulate(chebyshev)
    terms = [
        (total - partial_sum << bits) // (total * k**orders.start)
        for k, partial_sum in enumerate(partial_sums, 1)
    ]
    table = {}
    for s in orders:
        table[s] = sum(terms[::2]) - sum(terms[1::2])
        # The terms fall with k, so those that have died out are the last.
        terms = [term // (k * k) for k, term in enumerate(terms, 1) if term]
    return table


@cache
def eulerian_numbers(m: int) -> list[int]:
    """The coefficients of the polynomial A_m, which read the same in both directions."""
    if m <= 1:
        return [1]
    row = [0, *eulerian_numbers(m - 1), 0]
    return [(m - k) * row[k] + (k + 1) * row[k + 1] for k in range(m)]
