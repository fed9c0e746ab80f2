"""Gauss-Legendre collocation from 0 to 1, in integers that count units of 2^-bits."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from polylogs._contract.arrays import Array


class Rule(NamedTuple):
    nodes: Array
    #: shares[j, i] is that of the sample at node j in the integral up to node i. The last is to 1.
    shares: Array


@lru_cache(4)
def rule_of(count: int, bits: int) -> Rule:
    one = 1 << bits
    guesses = np.polynomial.legendre.leggauss(count)[0]
    x = np.array([int(guess * 2**52) << bits >> 52 for guess in guesses], object)
    # Newton's method doubles the 40 bits or more of a guess.
    for _ in range((bits // 40).bit_length() + 1):
        *_, lower, top = _legendre(count, x, bits)
        x = x - top * (x * x - one * one) // (count * (x * top - lower * one))
    p = _legendre(count, x, bits)
    weights = (one * one - x * x) * one // (count * p[-2]) ** 2
    # A Lagrange polynomial is the sum of (2k + 1) w P_k(x_j) P_k, which integrates term by term.
    integrals = np.hstack([[x + one, *(p[2:] - p[:-2])], [[2 * one], *[[0]] * (count - 1)]])
    return Rule((x + one) >> 1, weights[:, np.newaxis] * p[:-1].T.dot(integrals) >> (2 * bits + 1))


def _legendre(degree: int, x: Array, bits: int) -> Array:
    """Up to that degree."""
    rows = [0 * x + (1 << bits), x]
    for k in range(1, degree):
        rows.append((((2 * k + 1) * x * rows[-1] >> bits) - k * rows[-2]) // (k + 1))
    return np.array(rows)
