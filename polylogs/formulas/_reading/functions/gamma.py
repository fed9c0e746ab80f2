"""Gamma and its relatives. At integers they are exact."""

import math
from fractions import Fraction

from polylogs.formulas._graph.operations.gamma import MAX_FACTORIAL, MAX_ORDER
from polylogs.formulas._reading.functions.builder import Builder, listable

#: A longer product goes through Gamma.
_MAX_FACTORS = 200


@listable
def gamma(graph: Builder, z: int) -> int:
    reciprocal = graph.call("reciprocal_gamma", z)
    if reciprocal == graph.zero:
        # As a node, a pole leaves 1/Gamma[0] = 0.
        reciprocal = graph.node("reciprocal_gamma", (z,))
    return graph.over(graph.one, reciprocal)


def factorial(graph: Builder, z: int) -> int:
    return gamma(graph, graph.plus(z, graph.one))


@listable
def double_factorial(graph: Builder, z: int) -> int:
    n = graph.integer(z, "its argument", range(-1, MAX_FACTORIAL + 1))
    return graph.number(math.prod(range(n, 0, -2)))


def beta(graph: Builder, a: int, b: int) -> int:
    """With an integer it is rational, and so does not overflow with Gamma."""
    a, b = sorted((a, b), key=lambda z: graph.rational(z) in range(1, _MAX_FACTORS + 1))
    return graph.over(gamma(graph, b), pochhammer(graph, a, b))


@listable
def pochhammer(graph: Builder, a: int, n: int) -> int:
    count = graph.rational(n)
    if not (isinstance(count, int) and abs(count) <= _MAX_FACTORS):
        return graph.over(gamma(graph, graph.plus(a, n)), gamma(graph, a))
    graph.spend(abs(count))
    factors = [graph.plus(a, graph.number(k)) for k in range(min(count, 0), max(count, 0))]
    return graph.product(factors, [1 if count > 0 else -1] * len(factors))


@listable
def binomial(graph: Builder, n: int, k: int) -> int:
    """At negative integers it keeps the symmetry of k and n - k, as all the languages have it."""
    rest = graph.minus(n, k)
    counts = [c for c in map(graph.rational, (k, rest)) if isinstance(c, int)]
    if len(counts) == 2 and (max(counts) < 0 or min(counts) < 0 <= sum(counts)):
        return graph.zero
    if len(counts) == 2 and max(map(abs, counts)) <= MAX_FACTORIAL:
        top, lower = sum(counts), max(counts)
        return graph.number(
            math.comb(top, lower) if top >= 0 else (-1) ** lower * math.comb(lower - top - 1, lower)
        )
    count = min((c for c in counts if c >= 0), default=None)
    if count is None or count > _MAX_FACTORS:
        return graph.product([factorial(graph, z) for z in (n, k, rest)], (1, -1, -1))
    falling = pochhammer(graph, graph.plus(n, graph.number(1 - count)), graph.number(count))
    return graph.sum([falling], [Fraction(1, math.factorial(count))])


@listable
def polygamma(graph: Builder, order: int, z: int | None = None) -> int:
    if z is None:
        order, z = graph.zero, order
    return graph.call("polygamma", z, data=graph.integer(order, "its order", range(MAX_ORDER + 1)))


@listable
def harmonic_number(graph: Builder, z: int, order: int | None = None) -> int:
    r = 1 if order is None else graph.integer(order, "its order", range(1, MAX_ORDER + 2))
    if isinstance(n := graph.rational(z), int) and 0 <= n <= _MAX_FACTORS:
        graph.spend(n)
        return graph.number(sum(Fraction(1, k**r) for k in range(1, n + 1)))
    ends = [
        graph.call("polygamma", own, data=r - 1) for own in (graph.plus(z, graph.one), graph.one)
    ]
    return graph.sum([graph.minus(*ends)], [Fraction((-1) ** (r - 1), math.factorial(r - 1))])
