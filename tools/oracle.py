"""Polylogarithms from Arb, with the precision raised until the error bound is small enough."""

import math
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache

from flint import acb, arb, ctx

_MAX_BITS = 1 << 16
#: From here on Li_n(z) - z underflows for every double z, and Arb would take minutes to say so.
_FIRST_ORDER_OF_IDENTITY = 10_000
#: On the unit circle a few hundred terms then do, far sooner than Arb.
_FIRST_ORDER_OF_DIRECT_SUM = 25
#: What is smaller than this is zero, as far as doubles go.
NEGLIGIBLE = arb("1e-400")


def certified(compute: Callable[[], arb], bits: int) -> arb:
    """Run `compute` at rising precision until its ball has `bits` good bits, or is negligible."""
    precision = bits + 24
    while precision <= _MAX_BITS:
        with ctx.workprec(precision):
            value = compute()
        if abs(value) < NEGLIGIBLE:
            return arb(0)
        if value.is_finite() and value.rel_accuracy_bits() >= bits:
            return value
        precision *= 2
    raise ArithmeticError(f"Arb did not reach {bits} bits at a precision of {_MAX_BITS}")


def _li(order: complex | acb, z: acb) -> acb:
    s = acb(order)
    if s.real >= _FIRST_ORDER_OF_IDENTITY:
        return z
    is_rational = s.real.is_integer() and s.real < 1
    if s.imag.is_zero() and z.imag.is_zero() and (z.real < 1 or is_rational):
        return acb(z.polylog(s).real)
    return z.polylog(s)


def by_powers(order: int, z: acb) -> acb:
    """The defining series to the working precision: for |z| < 2^-40, or |z| <= 1 and order > 80.

    There the rest is at most k times the first term left out, which is the k-th.
    """
    total, k = acb(0), 1
    while not abs(term := z**k / arb(k) ** order) < abs(z) * arb(2) ** (-ctx.prec - 9):
        total, k = total + term, k + 1
    rest = arb(0, k * abs(term).upper())
    return total + acb(rest, rest)


def _certified_parts(compute: Callable[[], acb], bits: int) -> tuple[arb, arb]:
    by_precision = cache(lambda precision: compute())
    return (
        certified(lambda: by_precision(ctx.prec).real, bits),
        certified(lambda: by_precision(ctx.prec).imag, bits),
    )


def real_polylog(order: float, x: float | arb, bits: int = 90) -> arb:
    """Re Li_order(x) for an exact x."""
    return certified(lambda: _li(order, acb(x)).real, bits)


def complex_polylog(order: complex, z: complex, bits: int = 90) -> tuple[arb, arb]:
    """Both parts of Li_order(z), each to `bits` bits of its own. The cut is read from below."""
    return _certified_parts(lambda: _li(order, acb(z)), bits)


def quantum_integral(
    j: complex, eta: complex | arb, is_fermi: bool, bits: int = 90
) -> tuple[arb, arb]:
    """Both parts of -Li_(j+1)(-e^eta), or of Li_(j+1)(e^eta)."""
    sign = -1 if is_fermi else 1
    return _certified_parts(lambda: sign * _li(acb(j) + 1, sign * acb(eta).exp()), bits)


def fermi_dirac_root(j: float, y: float, guess: float, bits: int = 90) -> tuple[arb, float]:
    """The eta where the integral F is y, from a guess good to 1e-9; and F/F' there."""
    eta, more = arb(guess), bits + 40
    with ctx.workprec(more):
        for _ in range(4):
            slope = certified(lambda: -_li(j, -acb(eta).exp()).real, more)  # noqa: B023
            eta = (eta + (y - quantum_integral(j, eta, True, more)[0]) / slope).mid()
        return eta, float(y / slope)


def bose_einstein_root(j: float, y: float, guess: float, bits: int = 90) -> tuple[arb, float]:
    """As `fermi_dirac_root`, but in ln(-eta), and from a guess below 0 that may be far off."""
    eta, more = arb(guess), bits + 120  # for what cancels next to zeta(j + 1)
    with ctx.workprec(more):
        for _ in range(40):
            slope = certified(lambda: _li(j, acb(eta).exp()).real / y, more)  # noqa: B023
            step = (1 - quantum_integral(j, eta, False, more)[0] / y) / (slope * eta)
            eta = (eta * step.exp()).mid()
            if abs(step) < 2.0**-bits:
                return eta, float(1 / slope)
    raise ArithmeticError(f"no root of the Bose-Einstein integral at {j}, {y}")


def nested_sum(m: Sequence[int], x: Sequence[complex], bits: int = 90) -> acb:
    """Li_m(x) by its definition, to `bits` bits of its first term, where each |x1 ... xj| < 0.7.

    A term is the first one times powers of those products, of the total degree i1 - k.
    """
    count = 2 * bits + 20 * len(m)
    with ctx.workprec(bits + count):
        # sums[j] runs over the indices from the j-th on, as far as they are below i.
        sums = [acb(0)] * len(m) + [acb(1)]
        for i in range(1, count):
            for j, (order, z) in enumerate(zip(m, x, strict=True)):
                sums[j] += acb(z) ** i / i**order * sums[j + 1]
    return sums[0]


def _direct_sum(order: int, theta: arb, is_sine: bool) -> arb:
    """To 2^-180 of the first term's envelope, as |sin k theta| <= k |sin theta|."""
    count = math.ceil(2 ** (180 / (order - 2)))
    wave = arb.sin if is_sine else arb.cos
    total = sum((wave(k * theta) / arb(k) ** order for k in range(1, count + 1)), arb(0))
    return total + (theta.sin() if is_sine else 1) * arb(0, 2.0**-180)


def on_circle(order: int, theta: float, is_sine: bool, bits: int = 90) -> arb:
    """The sum of sin(k theta)/k^order, or of cos(k theta)/k^order."""

    def compute() -> arb:
        if _FIRST_ORDER_OF_DIRECT_SUM <= order < _FIRST_ORDER_OF_IDENTITY:
            return _direct_sum(order, arb(theta), is_sine)
        value = _li(order, acb(0, theta).exp())
        return value.imag if is_sine else value.real

    return certified(compute, bits)


def modulus_on_cut(order: float, x: float) -> float:
    """|Li_order(x)| to four digits if x is on the cut, and otherwise 0."""
    if x <= 1 or (order < 1 and order == int(order)):
        return 0.0
    with ctx.workprec(128):
        imaginary = arb.pi() * arb(x).log() ** (arb(order) - 1) * arb(order).rgamma()
    modulus = abs(complex(real_polylog(order, x, 30).mid(), imaginary.mid()))
    return min(float(f"{modulus:.4g}"), sys.float_info.max)


def midpoint(value: arb) -> Fraction:
    mantissa, exponent = value.mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def nearest_double(value: arb) -> float:
    return float(midpoint(value))


def real_zero(order: int, bits: int = 200) -> arb:
    """The one zero of Re Li_order on x > 1, as an exact number good to about `bits` bits."""
    x = arb(2)
    while real_polylog(order, x) > 0:
        x *= 2
    with ctx.workprec(bits + 24):
        # Newton's method in ln x, where the function is concave: it converges from the right.
        for _ in range(12):
            step = acb(x).polylog(order).real / acb(x).polylog(order - 1).real
            x = (x * (-step).exp()).mid()
    return x
