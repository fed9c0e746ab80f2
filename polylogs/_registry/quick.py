"""The quick entries: each gets a caller's own arguments, and answers or declines."""

from collections.abc import Callable
from types import NoneType, SimpleNamespace

import numpy as np

from polylogs._contract.catalog import CALLS, FUNCTIONS, GPL, GPL_SET
from polylogs._contract.function import Function
from polylogs._contract.word_set import WordSet
from polylogs._registry.backend import Backend
from polylogs._registry.kernel import Form

#: The types of point that a scalar form serves, and whether they are complex.
_POINTS = {float: False, np.float64: False, complex: True, np.complex128: True}


def _decline(*arguments: object) -> object:
    return NotImplemented


DECLINING = SimpleNamespace(**dict.fromkeys(CALLS, _decline), formula=None)


def entries_of(backend: Backend) -> SimpleNamespace:
    """By function: the backend's own, or else one for a single number from its scalar forms."""
    entries = {
        name: backend.quick.get(function) or _from_scalar_forms(backend, function)
        for name, function in FUNCTIONS.items()
    }
    return SimpleNamespace(**entries, gpl_set=_with_plan(backend), formula=backend.formula_quick)


def _with_plan(backend: Backend) -> Form:
    """The entry for a set of words gets the backend's own plan in their place."""
    own, gpl = backend.quick.get(GPL_SET), backend.kernels.get(GPL.name)
    if own is None or gpl is None or (make := gpl.plan) is None:
        return _decline

    def entry(chosen: WordSet, *others: object) -> object:
        is_light = chosen.weight <= backend.max_weight
        return own(chosen.plan(make), *others) if is_light else NotImplemented

    return entry


def _from_scalar_forms(backend: Backend, function: Function) -> Form:
    if function.has_word or function.is_multivariate:
        return _decline
    order = function.order

    def forms(kind: type[complex] | None) -> dict[type, Callable[..., object]]:
        """By the type of the point."""
        methods = {t: function.methods.get((own, kind)) for t, own in _POINTS.items()}
        kernels = {t: backend.kernels.get(method.name) for t, method in methods.items() if method}
        return {t: kernel.at_number for t, kernel in kernels.items() if kernel and kernel.scalar}

    plain, of_integer, of_real = forms(None), forms(int), forms(float)

    def without_order(z: complex, side: object, out: object, workers: object) -> object:
        form = plain.get(type(z))
        return form(z) if form and side is out is workers is None else NotImplemented

    def with_order(s: float, z: complex, *keywords: object) -> object:
        assert order
        if {*map(type, keywords)} != {NoneType} or type(s) not in (int, float, np.float64):
            return NotImplemented
        if not order.contains(s):
            return NotImplemented
        is_whole = int in order.kinds and s % 1 == 0
        form = (of_integer if is_whole else of_real).get(type(z))
        return form(z, int(s) if is_whole else float(s)) if form else NotImplemented

    return with_order if order else without_order
