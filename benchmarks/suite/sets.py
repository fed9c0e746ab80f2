"""The time of a `GplSet` for each word and point, beside that of `gpl` for the same words."""

import itertools
from functools import cache, partial
from typing import Any

import numpy as np

import polylogs

from ._series import PerElement
from .timing import Job
from .workloads import Interval, Square

_LETTERS, _WORDS = 11, 1500
#: By where the letters other than 0 lie, with z = 1: how to draw them, and the most L for a word.
ALPHABETS: dict[str, tuple[Interval | Square, float]] = {
    "complex": (Square(2), 2),
    "real, off the path": (Interval(-4, -0.1), 2),
    "real, a third on the path": (Interval(-1, 2), 4),
}
#: By the number of points, the factor on that target.
POINTS = {1: 2, 64: 1}
CHOICES = ("on 250 tails", "at random")


@cache
def _words(choice: str) -> list[tuple[int, ...]]:
    """Drawn among all up to weight 4, few words share a tail. Those of an amplitude share many."""
    random = np.random.default_rng(0)

    def draw(words: list[tuple[int, ...]], count: int) -> list[tuple[int, ...]]:
        return [words[k] for k in random.permutation(len(words))[:count]]

    def every(*weights: int) -> list[tuple[int, ...]]:
        return [w for n in weights for w in itertools.product(range(_LETTERS), repeat=n)]

    if choice == "at random":
        return draw(every(1, 2, 3, 4), _WORDS)
    light = every(1, 2) + (tails := draw(every(3), 250))
    heavy = [(letter, *tail) for tail in tails for letter in range(_LETTERS)]
    return draw(light + draw(heavy, _WORDS - len(light)), _WORDS)


def _alphabet(kind: str, points: int) -> tuple[Any, ...]:
    letters = ALPHABETS[kind][0].draw((_LETTERS - 1) * points).reshape(-1, points)
    return (0, *(letters if points > 1 else letters.ravel().tolist()))


def set_job(choice: str, kind: str, points: int) -> Job:
    if not hasattr(polylogs, "GplSet"):
        raise NotImplementedError("this commit has no GplSet")
    chosen = polylogs.GplSet(_words(choice))
    return Job(partial(chosen, _alphabet(kind, points), 1), _WORDS * points)


def word_by_word_job(choice: str, kind: str, points: int) -> Job:
    alphabet = _alphabet(kind, points)
    words = [tuple(alphabet[k] for k in word) for word in _words(choice)[:100]]
    return Job(lambda: [polylogs.gpl(word, 1) for word in words], len(words) * points)


class gpl_set(PerElement):
    param_names = ("words", "letters", "points")
    params = (CHOICES, list(ALPHABETS), list(POINTS))

    def prepare(self, *params: Any) -> Job:
        return set_job(*params)
