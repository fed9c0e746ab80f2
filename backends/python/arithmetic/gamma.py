"""The gamma function, and the values zeta(2j) that stand for Bernoulli numbers in its series."""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from .ball import Ball, exp, log, pi
from .coefficients import eta_table

_GUARD_BITS = 24
#: Only an order or an argument with very many digits asks for more.
_MAX_BITS = 6000


@lru_cache(maxsize=32)
def _zeta_table(bits: int) -> list[int]:
    etas = eta_table(range(2, bits, 2), bits)
    return [(eta << s - 1) // ((1 << s - 1) - 1) for s, eta in etas.items()]


def even_zetas(bits: int) -> Iterator[Ball]:
    """zeta(2), zeta(4), and so on without end."""
    fine = (bits + _GUARD_BITS) // 64 * 64 + 64
    for zeta in itertools.chain(_zeta_table(fine), itertools.repeat(1 << fine)):
        yield Ball(zeta, 0, 2 * fine + 2, -fine, bits)


@lru_cache(maxsize=256)
def gamma(real: Fraction, imag: Fraction, bits: int) -> Ball:
    """Stirling's series, after a shift to the right. The time grows with -real."""
    if bits > _MAX_BITS:
        digits = int(_MAX_BITS * math.log10(2))
        raise ValueError(f"this order and argument take more than the limit of {digits} digits")
    fine = bits + _GUARD_BITS + int(abs(real) + abs(imag)).bit_length()
    z = Ball.of(real, imag, bits=fine)
    shift = max(fine // 2 - int(real), 0)
    product = Ball(1)
    for k in range(shift):
        product *= z + k
    z += shift
    turn = pi(fine).scaled(1)
    total = (z - Ball(1, exponent=-1)) * log(z) - z + log(turn).scaled(-1)
    ratio = Ball(-1) / (turn * turn * z * z)
    term = -ratio * z * 2
    for j, zeta in enumerate(even_zetas(fine), 1):
        # For Re z > 0, what is left is below 2^j times its first term (DLMF 5.11(ii)).
        if term.size + j + 3 < -fine:
            break
        total += term * zeta
        term *= ratio * (2 * j * (2 * j - 1))
    return (exp(total.widened(-fine)) / product).at(bits)
