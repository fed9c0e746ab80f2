"""Every harmonic polylogarithm up to a weight."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from polylogs._call.containers import check_rows
from polylogs._call.evaluate import evaluate
from polylogs._call.operands import is_container
from polylogs._contract.arrays import Array, Foreign
from polylogs._contract.catalog import HPL, HPL_TABLE
from polylogs._contract.words import LETTERS, Word, Words, expand
from polylogs._functions.types import Side
from polylogs._registry.registry import chosen, quick


class HplTable(Mapping[Word, Any]):
    """Values by word. They are the rows of `array`: by weight, then in lexicographic order.

    For a container, such as a Series, `array` is a tuple of them.
    """

    def __init__(self, max_weight: int, alphabet: Word, array: Foreign) -> None:
        self._max_weight, self._alphabet = max_weight, alphabet
        self.array = array

    def __getitem__(self, word: Sequence[int]) -> Any:
        return self.array[self._row(word)]

    def _row(self, word: Sequence[int]) -> int:
        place = 0
        try:
            # Shorter words come first, so this is a number in bijective notation.
            for letter in (letters := expand(word, "a word")):
                place = place * len(self._alphabet) + self._alphabet.index(letter) + 1
        except (TypeError, ValueError):
            raise KeyError(word) from None
        if not 0 < len(letters) <= self._max_weight:
            raise KeyError(word)
        return place - 1

    def __iter__(self) -> Iterator[Word]:
        return iter(Words(self._max_weight, self._alphabet))

    def __len__(self) -> int:
        return len(Words(self._max_weight, self._alphabet))

    def __repr__(self) -> str:
        is_tuple = isinstance(self.array, tuple)
        each = "in a container" if is_tuple else f"of shape {self.array.shape[1:]}"
        return (
            f"<HplTable of {len(self)} words over {self._alphabet} to weight {self._max_weight}, "
            f"each {each}>"
        )


def hpl_table(
    max_weight: int,
    z: object,
    /,
    *,
    alphabet: Collection[int] = LETTERS,
    side: Side | None = None,
    backend: str | None = None,
    out: Array | None = None,
    workers: int | None = None,
) -> HplTable:
    """H(word; z) for every word of weight 1 to `max_weight`.

    Parameters
    ----------
    max_weight : int
        From 0 to 12.
    z, side
        As for `hpl`.
    alphabet : collection of int, optional
        The letters to use, out of -1, 0 and 1.
    backend, out, workers : optional
        The name of a backend, an array to become the table's, and the number of threads.

    Returns
    -------
    HplTable
        A mapping from words to values. Its `array` has a row for each word, in the shape of z.

    Examples
    --------
    >>> table = polylogs.hpl_table(2, [0.5, 1], alphabet={0, 1})
    >>> list(table), table[0, 1]
    ([(0,), (1,), (0, 0), (0, 1), (1, 0), (1, 1)], array([0.58224053, 1.64493407]))
    """
    letters: Word = LETTERS
    if type(max_weight) is not int or alphabet is not LETTERS:
        max_weight, _, letters = HPL_TABLE.read((max_weight, z, alphabet))
    entry = quick[chosen() if backend is None else str(backend)].hpl_table
    array = entry(max_weight, z, letters, side, out, workers)
    if array is NotImplemented and is_container(z):
        words = _words_in_container(max_weight, letters, z, side)
        array = tuple(evaluate(HPL, (word, z), side, backend, out, workers) for word in words)
    elif array is NotImplemented:
        array = evaluate(HPL_TABLE, (max_weight, z, letters), side, backend, out, workers)
    return HplTable(max_weight, letters, array)


def _words_in_container(max_weight: int, letters: Word, z: Foreign, side: Side | None) -> Words:
    words = Words(HPL_TABLE.read((max_weight, z, letters))[0], letters)
    check_rows(len(words), z, is_complex=bool(side))
    return words
