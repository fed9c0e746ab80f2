"""Any partial derivative of G(a1, ..., an; z) as a sum of lower functions, in exact arithmetic.

The origin, the distinct letters and z are *nodes*, known by number. A term is a G of some nodes,
over a product of differences of nodes. Equal letters are one node, so they need no limit.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from polylogs._contract.words import Word

ORIGIN, END = 0, -1
#: The factor 1/(first node - second node).
Gap: TypeAlias = tuple[int, int]


class Term(NamedTuple):
    coefficient: Fraction
    word: Word = ()
    gaps: tuple[Gap, ...] = ()


Terms: TypeAlias = tuple[Term, ...]
_ONE = Fraction(1)


@lru_cache(maxsize=4096)
def derivative(word: Word, times: tuple[int, ...], tied: int | None = None) -> Terms | None:
    """`times` has a count for each letter, and last that for z. None if it diverges at 0.

    The node `tied` is z under another number: it moves with z, and not by itself.
    """
    terms: Terms = (Term(_ONE),)
    degree = 0  # of the lowest power of t in the integral so far
    for letter, count in zip(word[::-1], times[-2::-1], strict=True):
        degree += -count if letter == ORIGIN else 1
        if count and letter == tied:
            return ()
        if count and degree <= 0:
            return None
        terms = _collected(_integrated(terms, letter, count))
    name = {tied: END}.get
    terms = _collected(
        Term(c, tuple(name(a, a) for a in own), tuple((name(a, a), name(b, b)) for a, b in gaps))
        for c, own, gaps in terms
    )
    for _ in range(times[-1]):
        terms = _collected(new for term in terms for new in _by_end(term))
    return terms


def _collected(terms: Iterable[Term]) -> Terms:
    like: dict[tuple[Word, tuple[Gap, ...]], Fraction] = defaultdict(Fraction)
    for coefficient, word, gaps in terms:
        sign = (-1) ** sum(a > b for a, b in gaps)
        like[word, tuple(sorted((min(gap), max(gap)) for gap in gaps))] += sign * coefficient
    return tuple(Term(coefficient, *key) for key, coefficient in like.items() if coefficient)


def _scaled(terms: Iterable[Term], factor: Fraction, *gaps: Gap) -> list[Term]:
    return [Term(factor * term.coefficient, term.word, term.gaps + gaps) for term in terms]


def _integrated(terms: Terms, letter: int, count: int) -> Iterator[Term]:
    """With the kernel 1/(t - letter), differentiated `count` times by the letter."""
    for coefficient, word, gaps in terms:
        poles = [b for a, b in gaps if a == END] + [letter] * (count + 1)
        constants = (gap for gap in gaps if gap[0] != END)
        integral = _integral(tuple(sorted(poles)), word)
        yield from _scaled(integral, coefficient * math.factorial(count), *constants)


@lru_cache(maxsize=4096)
def _integral(poles: Word, word: Word) -> Terms:
    """Of G(word; t) over the product of t - pole, with its finite part at 0. Poles are sorted."""
    a, b, power = poles[0], poles[-1], len(poles) - 1
    if not power:
        return (Term(_ONE, (a, *word)),)
    if a != b:  # partial fractions
        first, second = _integral(poles[:-1], word), _integral(poles[1:], word)
        return _collected(_scaled(first, _ONE, (a, b)) + _scaled(second, -_ONE, (a, b)))
    by_parts = [Term(-_ONE, word, ((END, a),) * power)]
    if word:
        by_parts += _integral(tuple(sorted(poles[1:] + word[:1])), word[1:])
    if a == ORIGIN:
        by_parts += _coefficient(word, power, 0)
    elif not word:
        by_parts.append(Term(_ONE, (), ((ORIGIN, a),) * power))
    return _collected(_scaled(by_parts, _ONE / power))


@lru_cache(maxsize=4096)
def _coefficient(word: Word, k: int, j: int) -> Terms:
    """That of t^k ln^j t in G(word; t), from its differential equation."""
    if not (k and word) or j > word.count(ORIGIN):
        is_there = not k and word == (ORIGIN,) * j
        return (Term(_ONE / math.factorial(j)),) * is_there
    terms = _scaled(_coefficient(word, k, j + 1), -_ONE * (j + 1))
    if word[0] == ORIGIN:
        terms += _coefficient(word[1:], k, j)
    else:
        for m in range(k):
            terms += _scaled(_coefficient(word[1:], m, j), -_ONE, *[(word[0], ORIGIN)] * (k - m))
    return _collected(_scaled(terms, _ONE / k))


def _by_end(term: Term) -> Iterator[Term]:
    """dG is the sum of G(without a_i) d ln((a_(i-1) - a_i)/(a_(i+1) - a_i)), from z down to 0."""
    coefficient, word, gaps = term
    for gap in gaps:
        if gap[0] == END:
            yield Term(-coefficient, word, (*gaps, gap))
    chain = END, *word, ORIGIN
    for i, letter in enumerate(word):
        for sign, neighbour in (1, chain[i]), (-1, chain[i + 2]):
            if END in (letter, neighbour):
                # G(z; z) = 0 reads ln(z - z) as ln z.
                gap = END, max(letter, neighbour, ORIGIN)
                yield Term(sign * coefficient, word[:i] + word[i + 1 :], (*gaps, gap))
