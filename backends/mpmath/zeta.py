"""Li_s(1) = zeta(s) and Li_s(-1) = -eta(s) at the integers, as intervals.

A series needs thousands of them at a high precision, where mpmath takes long over each.
"""

from polylogs._intervals import Interval, from_fixed, iv, scaled

from ..python.arithmetic.coefficients import eta_table

_GUARD_BITS = 24


def _eta(s: int) -> Interval:
    bits = iv.prec + _GUARD_BITS
    if s >= bits:
        return from_fixed(1 << bits, 1, bits)
    # A low order needs few odd s, and for inversion few even ones.
    orders = range(s % 2, 16 if s < 16 else bits, 2)
    return from_fixed(eta_table(orders, bits)[s], bits, bits)


def li_of_unit(s: int, sign: int) -> Interval:
    """Li_s(sign) for s >= 0 and a sign of 1 or -1. Li_1(1) is a pole."""
    return _eta(s) / (1 - scaled(iv.one, 1 - s)) if sign > 0 else -_eta(s)
