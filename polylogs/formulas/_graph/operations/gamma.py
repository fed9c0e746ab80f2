"""1/Gamma, which has no poles, and the derivatives of ln Gamma, whose data is their order.

Both step up to where Stirling's series holds (DLMF 5.11.1 and 5.15.8), and reflect on the left.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from polylogs._contract.arrays import Array
from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.nodes import Rational
from polylogs.formulas._graph.operations.elementary import analytic, lost_phase, reduced
from polylogs.formulas._graph.operations.estimates import ROUNDING, TINY, in_each_part
from polylogs.formulas._graph.operations.record import (
    Algebra,
    Arithmetic,
    Batch,
    Call,
    Enclosure,
    Operation,
    Sample,
    by_kind,
)

MAX_ORDER, MAX_FACTORIAL = 32, 20_000
#: B2, B4 and so on. With these, the series is right to 2^-56 from |z| = _STEPS + 2n on.
_BERNOULLI = (1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510, 43867 / 798)
_STEPS = 11


def _reciprocal_of_real(x: float) -> float:
    try:
        return 1 / math.gamma(x)
    except (ValueError, OverflowError):  # at a pole, or too large
        return math.nan if x == -math.inf else x if abs(x) < 1 else 0.0
    except ZeroDivisionError:
        return math.copysign(math.inf, math.gamma(x))


def _reciprocal_of_complex(z: Array) -> Array:
    is_left, turns = z.real < 0.5, np.rint(z.real)
    w = np.where(is_left, 1 - z, z)
    top = w + _STEPS
    series = sum(
        b / (2 * k * (2 * k - 1)) * top ** (1 - 2 * k) for k, b in enumerate(_BERNOULLI, 1)
    )
    right = np.exp(top - (top - 0.5) * np.log(top) - series) / math.sqrt(2 * math.pi)
    right *= math.prod(w + k for k in range(_STEPS))
    sine = (1 - 2 * (turns % 2)) * np.sin(np.pi * (z - turns))
    return np.asarray(np.where(is_left, sine / np.pi / right, right))


def _reciprocal(z: Array) -> Array:
    return by_kind(True, np.vectorize(_reciprocal_of_real, [float]), _reciprocal_of_complex, z)


def _error_of_reciprocal(sample: Sample) -> Array:
    """Python's is right to 10 roundings. The complex one has the error of its exponent."""
    (z,), size = sample.arguments, abs(sample.values)
    top = abs(z) + _STEPS
    roundings = np.where(z.imag == 0, 12, 4 * top * (np.log(top) + 1))
    # Far to the left Gamma is subnormal, and short of digits.
    error = np.where(size > 1e300, np.inf, roundings * ROUNDING * size)
    return in_each_part(sample, error) + lost_phase(sample)


def _enclose_reciprocal(arithmetic: Arithmetic, _: None, z: Enclosure) -> Enclosure:
    return reduced(arithmetic, "rgamma", z)


def _exact_reciprocal(n: Rational) -> Rational | None:
    if n.denominator != 1 or n > MAX_FACTORIAL + 1:
        return None
    return Fraction(1, math.factorial(int(n) - 1)) if n > 0 else 0


def _derivative_of_reciprocal(graph: Algebra, _: None, z: int) -> int:
    factors = graph.call("polygamma", z, data=0), graph.call("reciprocal_gamma", z)
    return graph.sum([graph.product(factors, (1, 1))], [-1])


def _terms(n: int, z: Array) -> Array:
    """Those of the sum over 1/(z + k)^(n + 1), for Re z >= -1/2. For n = 0, that is -psi(z)."""
    top = z + (steps := _STEPS + 2 * n)
    inverse = 1 / top
    tail = sum(
        b * math.comb(2 * k + n - 1, n) / (2 * k) * inverse ** (2 * k + n)
        for k, b in enumerate(_BERNOULLI, 1)
    )
    integral = inverse**n / n if n else -np.log(top)
    first = [(1 / (z + k)) ** (n + 1) for k in reversed(range(steps))]
    return np.array([tail + inverse ** (n + 1) / 2, integral, *first])


def _signed_terms(n: int, z: Array) -> Array:
    """On the left, the terms from z up to the one nearest 0 are a difference of two such sums."""
    is_left = z.real < -0.5
    terms = _terms(n, nearest := np.where(is_left, z - np.rint(z.real), z))
    if is_left.any():
        between = [_terms(n, 1 - nearest), -_terms(n, 1 - z)]
        terms = np.concatenate([*np.where(is_left, (-1) ** (n + 1) * np.array(between), 0), terms])
    return np.asarray((-1) ** (n + 1) * float(math.factorial(n)) * terms)


def _polygamma(n: int) -> Operation:
    def total(z: Array) -> Array:
        return np.asarray(sum(_signed_terms(n, z)))

    def own_error(sample: Sample) -> Array:
        size = abs(_signed_terms(n, sample.arguments[0])).sum(0)
        # A term may have lost its digits to underflow before n! scales it.
        error = (_STEPS + 4 * n) * ROUNDING * size + TINY * float(math.factorial(n))
        return in_each_part(sample, error) + lost_phase(sample)

    return analytic(partial(by_kind, True, total, total), _enclose_polygamma, None, own_error)


def _batch_of_polygamma(calls: Sequence[Call]) -> Batch:
    return _polygamma(calls[0].data).batch(calls)._replace(data=[calls[0].data])


def _enclose_polygamma(arithmetic: Arithmetic, n: int, z: Enclosure) -> Enclosure:
    """mpmath is asked only where nothing cancels. What does is left to the intervals."""

    def total(terms: Sequence[Enclosure], signs: Sequence[int]) -> Enclosure:
        return None if any(own is None for own in terms) else arithmetic.sum(terms, signs)

    def psi(z: Enclosure) -> Enclosure:
        if n:
            return arithmetic.elementary(lambda z: arithmetic.mp.psi(n, z) if z else math.nan, [z])
        past_zero = arithmetic.elementary(partial(arithmetic.mp.psi, 0), [z + 2])
        return total([past_zero, *(arithmetic.quotient(1, z + k) for k in (0, 1))], (1, -1, -1))

    if (turns := arithmetic.floor(z)) >= 0:
        return psi(z)
    # psi(z) + (-1)^(n + 1) psi(1 - z) has the period 1.
    return total([psi(z - turns), psi(1 + turns - z), psi(1 - z)], (1, -((-1) ** n), (-1) ** n))


def _derivative_of_polygamma(graph: Algebra, n: int, z: int) -> int:
    if n == MAX_ORDER:
        raise Refusal(f"a derivative of Gamma is past the limit of order {MAX_ORDER}")
    return graph.call("polygamma", z, data=n + 1)


OPERATIONS = {
    "reciprocal_gamma": replace(
        analytic(_reciprocal, _enclose_reciprocal, _derivative_of_reciprocal, _error_of_reciprocal),
        exact=_exact_reciprocal,
        is_meromorphic=True,
    ),
    "polygamma": Operation(
        _batch_of_polygamma,
        _enclose_polygamma,
        derivative=_derivative_of_polygamma,
        is_meromorphic=True,
    ),
}
