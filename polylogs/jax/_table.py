"""A table of harmonic polylogarithms as a pytree."""

from collections.abc import Sequence
from typing import Self

import jax
import jax.numpy as jnp

from polylogs._contract.words import Word
from polylogs._functions.table import HplTable


@jax.tree_util.register_pytree_node_class
class Table(HplTable):
    """Each word is a leaf, as vmap puts new axes before those of a leaf, and jacfwd after them."""

    def __init__(
        self, max_weight: int, alphabet: Word, rows: jax.Array | tuple[jax.Array, ...]
    ) -> None:
        self._max_weight, self._alphabet, self._rows = max_weight, alphabet, rows
        # Thousands of rows are slow to split, but a tracer may be dead when they are asked for.
        self._leaves = jnp.unstack(rows) if isinstance(rows, jax.core.Tracer) else rows

    @property
    def array(self) -> jax.Array:
        return jnp.asarray(self._rows)

    def __getitem__(self, word: Sequence[int]) -> jax.Array:
        return self._rows[self._row(word)]

    def __repr__(self) -> str:
        return f"<HplTable of {len(self)} words over {self._alphabet} for JAX>"

    def tree_flatten(self) -> tuple[tuple[jax.Array, ...], tuple[int, Word]]:
        return tuple(self._leaves), (self._max_weight, self._alphabet)

    @classmethod
    def tree_unflatten(cls, words: tuple[int, Word], rows: Sequence[jax.Array]) -> Self:
        return cls(*words, tuple(rows))
