"""The quick entries: each gets a caller's own arguments, and answers or declines."""

from collections.abc import Callable

import numpy as np

from polylogs._contract.function import Arguments, Function
from polylogs._contract.parameters import Order
from polylogs._registry.backend import Backend
from polylogs._registry.kernel import Form, Kernel

_POINT_TYPES: dict[type, Callable[..., complex]] = {
    **dict.fromkeys((float, np.float64), float),
    **dict.fromkeys((complex, np.complex128), complex),
}
#: By the type of the point and that of the order.
_Kernels = dict[tuple[object, object], Kernel]


def decline(*arguments: object) -> object:
    return NotImplemented


def entry_of(backend: Backend, function: Function) -> Form:
    """The backend's own; or else one for a single number, if the backend has a scalar form."""
    if function in backend.quick:
        return backend.quick[function]
    if function.has_word or function.is_multivariate:
        return decline
    kernels: _Kernels = {
        (complex if is_complex else float, kind): kernel
        for (is_complex, kind), method in function.methods.items()
        if (kernel := backend.kernels.get(method.name)) and kernel.scalar and kind is not complex
    }
    return _from_scalar_forms(function.order, kernels) if kernels else decline


def _from_scalar_forms(order: Order | None, kernels: _Kernels) -> Form:
    count = 1 if order is None else 2

    def entry(*given: object) -> object:
        convert = _POINT_TYPES.get(type(given[count - 1]))
        orders = _plain(order, given[0]) if order else ()
        kernel = kernels.get((convert, type(orders[0]) if orders else None))
        if kernel is None or not given[count] is given[-2] is given[-1] is None:
            return NotImplemented
        return kernel.checked_number(kernel.scalar(*orders, convert(given[count - 1])))  # type: ignore[misc]

    return entry


def _plain(order: Order, value: object) -> Arguments:
    """The order in the plainest kind, if it is a valid Python number; else nothing."""
    if not (isinstance(value, int | float) and order.contains(value)):
        return ()
    return (int(value) if int in order.kinds and value % 1 == 0 else float(value),)
