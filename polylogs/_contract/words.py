"""Words over -1, 0 and 1, and reading them and other short sequences from a caller."""

import itertools
from collections.abc import Collection, Iterator, Mapping, Set
from dataclasses import dataclass
from numbers import Real
from typing import TypeAlias, cast

import numpy as np

Word: TypeAlias = tuple[int, ...]

LETTERS = (-1, 0, 1)
#: What a backend takes unless it declares more, and the limit of a table and of the C library.
USUAL_MAX_WEIGHT = 12
#: Past this, no backend is asked.
MAX_WEIGHT = 64


@dataclass(frozen=True)
class Words:
    """Every word from weight 1 on: by weight, and then in lexicographic order."""

    max_weight: int
    alphabet: Word

    def __len__(self) -> int:
        return sum(len(self.alphabet) ** (k + 1) for k in range(self.max_weight))

    def __iter__(self) -> Iterator[Word]:
        for weight in range(1, self.max_weight + 1):
            yield from itertools.product(self.alphabet, repeat=weight)


def sequence(items: object, what: str, most: int | None = None) -> tuple[object, ...]:
    """The items of an ordered collection of at most `most`, or else of a word's weight."""
    if type(items) not in (tuple, list):
        is_unordered = isinstance(items, str | bytes | Set | Mapping)
        if hasattr(type(items), "columns"):
            raise TypeError(f"{what} must be a sequence, but a DataFrame yields its column labels")
        if is_unordered or not hasattr(items, "__len__") or getattr(items, "ndim", 1) == 0:
            raise TypeError(f"{what} must be a sequence such as a tuple, not {items!r}")
    collection = cast(Collection[object], items)
    if most is None:
        check_weight(len(collection), what)
    elif len(collection) > most:
        raise ValueError(f"{what} has {len(collection):,} items, past the limit of {most:,}")
    return tuple(collection)


def check_weight(weight: int, what: str, limit: int = MAX_WEIGHT) -> None:
    if weight > limit:
        shown = f"{weight}" if weight < 10**9 else "over 10^9"
        raise ValueError(f"{what}: a weight of {shown} is past the limit of {limit}")


def integer(value: object, what: str) -> int:
    if type(value) is int:
        return value
    if isinstance(value, np.ndarray | np.bool_) and not value.ndim:
        value = value.item()
    if not isinstance(value, Real):
        raise TypeError(f"{what} must be an integer, not {value!r}")
    if value % 1 != 0:
        raise ValueError(f"{what} must be an integer, not {value}")
    return int(cast(float, value))


def expand(word: object, what: str) -> Word:
    """The word in full: a letter ±m is m - 1 zeros and ±1."""
    letters = [integer(letter, f"each letter in {what}") for letter in sequence(word, what)]
    check_weight(sum(max(abs(letter), 1) for letter in letters), what)
    return tuple(full for m in letters for full in (*[0] * (abs(m) - 1), (m > 0) - (m < 0)))
