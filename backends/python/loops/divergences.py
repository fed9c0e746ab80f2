"""Where an integral is infinite."""

from fractions import Fraction

from .symbols import Momentum, Symbol


def _is_sum(total: Fraction, x: Fraction, y: Fraction) -> bool:
    """Whether the root of the first is the sum of the other roots."""
    return total >= x + y and (total - x - y) ** 2 == 4 * x * y


def diverges(f: Symbol, s: Momentum) -> bool:
    # Off the axis, only a massless line diverges, as it does at a negative s.
    return _diverges_on_axis(f, Fraction(-1) if s.imag else s.real)


def _diverges_on_axis(f: Symbol, s: Fraction) -> bool:
    match f.kind, f.masses:
        case "log", (x,):
            return not x
        case (("B" | "Beps" | "U"), (x, y, *_)):
            return not (x or y or s)
        case (("T" | "H"), masses):
            # With a first mass of 0, the symbol T stands for Tbar.
            return not (any(masses) or s)
        case "Bs", (x, y):
            return _is_sum(s, x, y)
        case (("Bx" | "Bepsx"), (x, y)) | ("V", (y, x, _, _)):
            return not x or _is_sum(s, x, y)
        case "M", (x, y, z, u, v):
            # At a threshold of both loops, v may turn one pair at rest into the other.
            is_at_both = _is_sum(s, x, z) and _is_sum(s, y, u)
            is_exchange = _is_sum(max(x, y), min(x, y), v) and (not v or all((x, y, z, u)))
            return (is_at_both and is_exchange) or not (s or (x + z) * (y + u))
    return False
