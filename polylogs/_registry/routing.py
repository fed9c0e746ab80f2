"""The kernel for a whole call, whose elements may each need another method."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from polylogs._contract.arrays import Array, parts
from polylogs._contract.function import Arguments, Method
from polylogs._contract.parameters import Order
from polylogs._contract.word_set import Plan, WordSet
from polylogs._contract.words import Word
from polylogs._registry.derived import groups
from polylogs._registry.kernel import Kernel
from polylogs._registry.registry import registry


def kernel_for(method: Method, arguments: Arguments, is_exact: bool, backend: str | None) -> Kernel:
    """`method` is the plainest that takes every element. Raises if the backend is of no use."""
    function, weight = method.function, method.function.weight(arguments)
    if function.built_on:
        base = function.built_on.methods[method.is_complex, None]
        # Only the words that are too heavy for a backend go to another.
        heavy, light = (registry.kernel(backend, base, is_exact, own) for own in (weight, 0))
        built = Kernel(heavy.label, method, heavy.style, is_exact)
        if function.is_table:
            return replace(built, into=light.rows or partial(_rows, light))
        limit = registry.get(backend).max_weight
        if function.is_set and light.plan and weight <= limit:
            return replace(built, into=partial(_planned, arguments[0].plan(light.plan)))
        if function.is_set:
            return replace(built, into=partial(_word_by_word, light, limit, heavy))
        return replace(built, array=partial(_nielsen, light, limit, heavy))
    if function.order is None or method.order_kind is function.order.kinds[0]:
        return registry.kernel(backend, method, is_exact, weight)
    kernels = {
        kind: registry.kernel(backend, function.methods[method.is_complex, kind], is_exact)
        for kind, _ in _kinds(function.order, arguments[0])
    }
    if kernels.keys() <= {method.order_kind}:
        return registry.kernel(backend, method, is_exact)
    style = max(kernel.style for kernel in kernels.values())
    by_kind = partial(_by_kind, function.order, kernels)
    return Kernel(function.name, method, style, is_exact, array=by_kind)


def _kinds(order: Order, orders: Array) -> Iterator[tuple[type[complex], Array]]:
    """Each order goes to the plainest method that takes it."""
    real, imaginary = parts(orders)
    is_real = np.asarray(imaginary == 0)
    is_whole = is_real & (real % 1 == 0) & (int in order.kinds)
    masks = {int: is_whole, float: is_real & ~is_whole, complex: ~is_real}
    return ((kind, mask) for kind, mask in masks.items() if mask.any())


def _by_kind(order: Order, kernels: Mapping[type, Kernel], orders: Array, z: Array) -> Array:
    values = np.empty_like(z)
    for kind, mask in _kinds(order, orders):
        own = orders[mask] if kind is complex else parts(orders[mask])[0]
        values[mask] = kernels[kind](own.astype(np.int64) if kind is int else own, z[mask])
    return values


def _nielsen(light: Kernel, limit: int, heavy: Kernel, n: Array, p: Array, z: Array) -> Array:
    values = np.empty_like(z)
    for (zeros, ones), places in groups((n, p)):
        hpl = light if zeros + ones <= limit else heavy
        values[places] = hpl((0,) * zeros + (1,) * ones, z[places])
    return values


def _rows(hpl: Kernel, words: Sequence[Word], z: Array, out: Array) -> None:
    for word, row in zip(words, out, strict=True):
        hpl.fill((word, z), row)


def _planned(
    plan: Plan,
    chosen: WordSet,
    alphabet: Sequence[Array],
    z: Array,
    i0: Sequence[Array] | None,
    regularize: bool,
    out: Array,
) -> None:
    """A plan takes one sign for each letter."""
    for signs, places in groups(i0 or ()):
        is_whole = isinstance(places, slice)
        part = out if is_whole else np.empty((len(out), len(z[places])), out.dtype)
        plan(tuple(a[places] for a in alphabet), z[places], signs or None, regularize, part)
        if not is_whole:
            out[:, places] = part


def _word_by_word(
    light: Kernel,
    limit: int,
    heavy: Kernel,
    chosen: WordSet,
    alphabet: Sequence[Array],
    z: Array,
    i0: Sequence[Array] | None,
    regularize: bool,
    out: Array,
) -> None:
    for word, row in zip(chosen.words, out, strict=True):
        signs = tuple(i0[k] for k in word) if i0 else None
        gpl = light if len(word) <= limit else heavy
        gpl.fill((tuple(alphabet[k] for k in word), z, signs, regularize), row)
