"""Many generalized polylogarithms over one alphabet."""

import itertools
from collections.abc import Iterable, Sequence
from typing import Any, Self

from polylogs._call.containers import check_rows, is_lazy
from polylogs._call.evaluate import evaluate
from polylogs._call.operands import is_container
from polylogs._contract.arrays import Array, Foreign
from polylogs._contract.catalog import GPL_SET
from polylogs._contract.word_set import WordSet
from polylogs._contract.words import Word
from polylogs._registry.registry import chosen, quick


class GplSet:
    """G for many words over one alphabet. They share their path and every common tail.

    Parameters
    ----------
    words : iterable of sequences of int
        Each has its letters as places in the alphabet, from 0, and the outermost first.

    Examples
    --------
    >>> chosen = polylogs.GplSet([(1,), (0, 1)])
    >>> chosen((0, [2, 4]), 1).real  # G(a; 1) and G(0, a; 1), at a = 2 and 4
    array([[-0.69314718, -0.28768207],
           [-0.58224053, -0.26765264]])
    """

    def __init__(self, words: Iterable[Sequence[int]]) -> None:
        self._set = WordSet(words)

    @property
    def words(self) -> tuple[Word, ...]:
        """In the order of the rows."""
        return self._set.words

    def __len__(self) -> int:
        return len(self.words)

    def __repr__(self) -> str:
        own = self._set
        return f"<GplSet of {len(self)} words over {own.letters} letters, to weight {own.weight}>"

    def __reduce__(self) -> tuple[type[Self], tuple[object]]:
        return type(self), (self.words,)

    def __call__(
        self,
        alphabet: object,
        z: object,
        /,
        i0: object = None,
        *,
        regularize: bool = False,
        backend: str | None = None,
        out: Array | None = None,
        workers: int | None = None,
    ) -> Any:
        """G(word; z) for each word, with the conventions and the bound of `gpl`.

        Parameters
        ----------
        alphabet : sequence of scalars or arrays
            The letters. They broadcast with z.
        z, regularize
            As for `gpl`.
        i0 : 1, -1 or a sequence of them, optional
            As for `gpl`, with a sign for each letter of the alphabet.
        backend, out, workers : optional
            The name of a backend, an array for the result, and the number of threads.

        Returns
        -------
        complex ndarray
            With a row for each word. For a container, such as a Series, a tuple of them.
        """
        entry = quick[chosen() if backend is None else str(backend)].gpl_set
        values = entry(self._set, alphabet, z, i0, regularize, out, workers)
        if values is not NotImplemented:
            return values
        arguments = GPL_SET.read((self._set, alphabet, z, i0, regularize))
        containers = list(filter(is_container, GPL_SET.operands(arguments)))
        for container in containers:
            check_rows(len(self), container, is_complex=True)
        if not any(map(is_lazy, containers)):
            return evaluate(GPL_SET, arguments, None, backend, out, workers)
        # Any one row may be computed alone, and is then not to pay for the others.
        rows: list[Foreign] = [
            evaluate(GPL_SET, (WordSet([word]), *arguments[1:]), None, backend, out, workers)
            for word in self.words
        ]
        return tuple(itertools.chain.from_iterable(rows))
