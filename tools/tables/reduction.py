"""Integration by parts for the two-loop self-energy, by Laporta's algorithm (hep-ph/0102033).

An integral is the tuple of the powers of [k; x], [q; y], [k - p; z], [q - p; u] and [k - q; v], in
4 - 2 e dimensions and with s = -p^2. A relation maps integrals to polynomials, and sums to zero.
"""

import itertools
from collections.abc import Iterator, Sequence
from functools import reduce

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

Integral = tuple[int, ...]
Relation = dict[Integral, fmpq_mpoly]

RING = fmpq_mpoly_ctx.get(("s", "x", "y", "z", "u", "v", "e"), "deglex")
_S, *_MASSES, _E = RING.gens()
#: In terms of k, q and p.
_MOMENTA = (1, 0, 0), (0, 1, 0), (1, 0, -1), (0, 1, -1), (1, -1, 0)
#: The line whose momentum is the difference of two of k, q and p; or one of them alone.
_LINES = {(0, 0): 0, (1, 1): 1, (0, 2): 2, (1, 2): 3, (0, 1): 4}
#: Any generic point shows which identities matter.
_PRIME, _SAMPLE = 2**61 - 1, (1009, 2003, 3001, 4001, 5003, 6007, 7001)


def shifted(integral: Integral, line: int, by: int) -> Integral:
    return (*integral[:line], integral[line] + by, *integral[line + 1 :])


def _sum(terms: Iterator[tuple[Integral, fmpq_mpoly]]) -> Relation:
    total: Relation = {}
    for integral, factor in terms:
        total[integral] = total.get(integral, 0) + factor
    return {integral: factor for integral, factor in total.items() if factor}


def _times_product(integral: Integral, a: int, b: int) -> Iterator[tuple[Integral, fmpq_mpoly]]:
    """With the scalar product of two of k, q and p in the numerator."""

    def squared(a: int, b: int, factor: fmpq) -> Iterator[tuple[Integral, fmpq_mpoly]]:
        if (line := _LINES.get((min(a, b), max(a, b)))) is None:
            yield integral, -_S * factor
        else:
            yield shifted(integral, line, -1), RING.constant(factor)
            yield integral, -_MASSES[line] * factor

    for pair, factor in [((a, a), 1), ((b, b), 1), *[((a, b), -1)] * (a != b)]:
        yield from squared(*pair, fmpq(factor, 2))


def _divergence(seed: Integral, loop: int, vector: int) -> Iterator[tuple[Integral, fmpq_mpoly]]:
    yield seed, (4 - 2 * _E) * (loop == vector)
    for line, momentum in enumerate(_MOMENTA):
        for other, share in enumerate(momentum):
            for integral, factor in _times_product(shifted(seed, line, 1), vector, other):
                yield integral, -2 * seed[line] * momentum[loop] * share * factor


def _has_scale(integral: Integral) -> bool:
    """Whether both loops have a propagator."""
    return len({_MOMENTA[line][:2] for line, power in enumerate(integral) if power > 0}) > 1


def _complexity(integral: Integral) -> tuple[object, ...]:
    """Numerators are worse than dots, so that the masters have none."""
    sector = tuple(power > 0 for power in integral)
    dots = sum(power - 1 for power in integral if power > 0)
    numerators = -sum(power for power in integral if power < 0)
    return sum(sector), sector, dots + numerators, numerators, integral


def _identities() -> Iterator[Relation]:
    seeds = filter(_has_scale, itertools.product((-1, 0, 1, 2), repeat=5))
    for seed in sorted(seeds, key=_complexity):
        if seed.count(2) <= (sum(power > 0 for power in seed) < 4) + 1 and seed.count(-1) <= 2:
            for loop, vector in itertools.product(range(2), range(3)):
                yield _sum(item for item in _divergence(seed, loop, vector) if _has_scale(item[0]))


def _needed(identities: Sequence[Relation], goals: Sequence[Relation]) -> list[Relation]:
    """Those that an elimination in numbers uses to reduce the goals."""
    rules: dict[Integral, tuple[dict[Integral, int], set[int]]] = {}

    def reduced(relation: Relation, used: set[int]) -> dict[Integral, int]:
        row = {a: int(2 * b(*_SAMPLE)) % _PRIME for a, b in relation.items()}
        while known := row.keys() & rules.keys():
            top = max(known, key=_complexity)
            (rule, sources), factor = rules[top], row[top]
            used |= sources
            for integral, value in rule.items():
                row[integral] = (row.get(integral, 0) - factor * value) % _PRIME
            row = {integral: value for integral, value in row.items() if value}
        return row

    for place, identity in enumerate(identities):
        if row := reduced(identity, used := {place}):
            inverse = pow(row[top := max(row, key=_complexity)], -1, _PRIME)
            rules[top] = {a: b * inverse % _PRIME for a, b in row.items()}, used
    used = set()
    for goal in goals:
        reduced(goal, used)
    return [identities[place] for place in sorted(used)]


def _reduced(relation: Relation, rules: dict[Integral, Relation]) -> Relation:
    while known := relation.keys() & rules.keys():
        top = max(known, key=_complexity)
        common = relation[top].gcd(rules[top][top])
        scales = (relation, rules[top][top] / common), (rules[top], -relation[top] / common)
        relation = _sum((a, b * scale) for own, scale in scales for a, b in own.items())
        content = reduce(fmpq_mpoly.gcd, relation.values())
        relation = {integral: factor / content for integral, factor in relation.items()}
    return relation


def derivatives(integrals: Sequence[Integral]) -> list[tuple[fmpq_mpoly, Relation]]:
    """For each integral, a denominator and the masters whose sum over it is the derivative by s."""
    marker = (0,) * 5

    def scaling(integral: Integral) -> Relation:
        dotted = {shifted(integral, i, 1): n * _MASSES[i] for i, n in enumerate(integral) if n}
        return {marker: -_S, integral: 4 - 2 * _E - sum(integral), **dotted}

    goals = [scaling(integral) for integral in integrals]
    rules: dict[Integral, Relation] = {}
    for identity in _needed(list(_identities()), goals):
        rule = _reduced(identity, rules)
        rules[max(rule, key=_complexity)] = rule
    return [(-own.pop(marker), own) for own in (_reduced(goal, rules) for goal in goals)]
