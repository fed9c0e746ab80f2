"""The words of a `GplSet`, whose letters are places in an alphabet."""

import itertools
from collections.abc import Callable, Iterable
from typing import Self, TypeAlias, cast

from polylogs._contract import words
from polylogs._contract.words import Word

#: Of words, and of letters in the alphabet. As in polylogs.h.
MAX_SET = 1_000_000

#: What a backend makes of the words, once. docs/backends.md has its contract.
Plan: TypeAlias = Callable[..., object]


class WordSet:
    """Raises TypeError or ValueError, naming the word, unless each is a sequence of places."""

    def __init__(self, given: object) -> None:
        if isinstance(given, str | bytes | set | frozenset) or not isinstance(given, Iterable):
            kind = type(given).__name__
            raise TypeError(
                f"the words of GplSet must come in order, as in a list, not as a {kind}"
            )
        listed = list(itertools.islice(given, MAX_SET + 1))
        if len(listed) > MAX_SET:
            raise ValueError(f"GplSet takes at most {MAX_SET:,} words")
        self.words = tuple(itertools.starmap(_read, enumerate(listed)))
        self.weight = max(map(len, self.words), default=0)
        #: The least length of an alphabet.
        self.letters = max(itertools.chain.from_iterable(self.words), default=-1) + 1
        self._planned: tuple[object, Plan] | None = None

    def __reduce__(self) -> tuple[type[Self], tuple[object]]:
        return type(self), (self.words,)

    def plan(self, make: Callable[[tuple[Word, ...]], object]) -> Plan:
        """That of the last backend is kept."""
        planned = self._planned
        if planned is None or planned[0] is not make:
            if not callable(plan := make(self.words)):
                raise TypeError(f"gpl_plan returned {type(plan).__name__}, not a function")
            planned = self._planned = make, plan
        return planned[1]


def _read(row: int, word: object) -> Word:
    what = f"word {row} of GplSet"
    letters = words.sequence(word, what)
    if not all(type(letter) is int for letter in letters):
        letters = tuple(words.integer(letter, f"each letter in {what}") for letter in letters)
    places = cast(Word, letters)
    if places and not 0 <= min(places) <= max(places) < MAX_SET:
        raise ValueError(
            f"{what} is {places}, but a letter is a place in the alphabet, "
            f"from 0 to {MAX_SET - 1:,}"
        )
    return places
