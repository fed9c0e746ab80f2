"""The methods that the facade builds for a backend on those that it has."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from polylogs._contract import rules
from polylogs._contract.arrays import Array
from polylogs._contract.catalog import GPL, HPL, METHODS, MULTIPLE_POLYLOG
from polylogs._contract.words import Word
from polylogs._registry.kernel import Form, Kernel, Style

#: Of the words that li2 and li3 give.
WEIGHT_FROM_LI = 3


def completed(own: Mapping[str, Kernel], backend: str, derives_hpl: bool) -> dict[str, Kernel]:
    """A backend's kernels of one precision, and all that follow from them."""
    kernels = dict(own)

    def add(name: str, base: Kernel, form: Form) -> None:
        label = f"{name} of {backend}"
        kernels[name] = Kernel(
            label, METHODS[name], base.style, base.is_exact, form, plan=base.plan
        )

    has_basis = {"li2", "li3"} <= own.keys() and not own["li2"].is_exact
    if derives_hpl and has_basis and HPL.name not in own:
        form = partial(_hpl, own["li2"], own["li3"], backend)
        kernels[HPL.name] = Kernel(f"hpl of {backend}", METHODS["hpl"], Style.BY_ARRAY, array=form)
    if GPL.name in own:
        add(GPL.name, own[GPL.name], partial(_gpl, own[GPL.name]))
        for method in MULTIPLE_POLYLOG.methods.values():
            if method.name not in own:
                gpl = kernels[GPL.name]
                add(method.name, gpl, partial(_multiple_polylog, gpl, method.is_complex))
    return kernels


def groups(keys: Sequence[Array]) -> Iterator[tuple[tuple[int, ...], Array | slice]]:
    """Each distinct row of these flat integer columns, with the places that have it."""
    if all((key == key[0]).all() for key in keys):
        yield tuple(int(key[0]) for key in keys), slice(None)
        return
    ranking = np.lexsort(keys)
    changes = np.any([np.diff(key[ranking]) for key in keys], axis=0)
    for places in np.split(ranking, np.flatnonzero(changes) + 1):
        yield tuple(int(key[places[0]]) for key in keys), places


def _hpl(li2: Kernel, li3: Kernel, backend: str, word: Word, x: Array) -> Array:
    from polylogs._registry.hpl_from_li import hpl_from_li

    if len(word) > WEIGHT_FROM_LI or ((x < 0) | (x > 1)).any():
        raise NotImplementedError(
            f"{backend} has no hpl, and its li2 and li3 give only weights up to {WEIGHT_FROM_LI} "
            "for x from 0 to 1; the built-in backends c, python and mpmath give all"
        )
    return hpl_from_li(lambda n, y: (li2 if n == 2 else li3)(y), word, x)


def _gpl(
    method: Kernel, letters: Sequence[Array], z: Array, i0: Sequence[Array] | None, regularize: bool
) -> Array:
    """A backend's method takes one sign for each letter, and always regularises."""
    values = np.empty_like(z)
    for signs, places in groups(i0 or ()):
        values[places] = method(tuple(a[places] for a in letters), z[places], signs or None)
    if not regularize:
        first, *others = letters
        are_zeros = np.all([a == 0 for a in others], axis=0) & bool(others)
        is_infinite = rules.diverges(first, z, are_zeros) & (values == values)  # NaN stays
        values[is_infinite] = method.number_type(complex(math.inf, math.nan))
    return values


def _multiple_polylog(gpl: Kernel, is_complex: bool, m: Word, x: Sequence[Array]) -> Array:
    from polylogs._registry.multiple_from_gpl import multiple_from_gpl

    return multiple_from_gpl(gpl, is_complex, m, x)
