"""The one general way from a public function to a backend: containers, types, masks and `out`."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from polylogs._call import extended, operands, threads
from polylogs._call.compute import compute
from polylogs._call.containers import dispatch
from polylogs._call.orders import Orders, as_orders, as_signs, check_invariant
from polylogs._call.room import check_room
from polylogs._call.shared_rows import SharedRows
from polylogs._contract import notices
from polylogs._contract.arrays import Array, DType
from polylogs._contract.catalog import CALLS
from polylogs._contract.function import Arguments, Function, Method
from polylogs._contract.parameters import Count, Invariant, Order, Parameter, Point, Signs
from polylogs._contract.rules import side_number
from polylogs._registry.kernel import Kernel
from polylogs._registry.registry import registry
from polylogs._registry.routing import kernel_for


def evaluate(
    function: Function,
    arguments: Arguments,
    side: str | None,
    backend: str | None,
    out: object,
    workers: int | None,
) -> object:
    """`arguments` are the caller's own. Named values of containers come as a tuple of them."""
    with notices.OnceEach():
        return _evaluate(function, function.read(arguments), side, backend, out, workers)


def _evaluate(
    function: Function,
    arguments: Arguments,
    side: str | None,
    backend: str | None,
    out: object,
    workers: int | None,
) -> object:
    given = function.operands(arguments)
    if any(map(operands.is_container, given)):
        blanks = function.map(lambda *_: None, arguments)
        call = partial(of_operands, function.name, blanks, side, workers)
        if function.names or function.is_set:
            rows = SharedRows(call).each(*function.rows(arguments))
            return tuple(dispatch(str(function), row, given, backend, out) for row in rows)
        return dispatch(str(function), call, given, backend, out)
    for count in function.operands(arguments, Count):
        # Only in a container does NaN mark a missing one, as after aligning two Series.
        if np.any((array := _as_array(count, function.parameters[0], function)) != array):
            raise ValueError(f"n and p of {function} must be integers, not NaN or infinite")
    return _on_arrays(function, arguments, side, backend, out, workers)


def of_operands(
    name: str,
    blanks: Arguments,
    side: str | None,
    workers: int | None,
    *given: object,
    backend: str | None,
) -> object:
    """What a container calls back. Pickles of lazy arrays name it, so it keeps its signature."""
    function, rest = CALLS[name], iter(given)
    arguments = function.map(lambda *_: next(rest), blanks)
    with notices.OnceEach():
        return _on_arrays(function, arguments, side, backend, None, workers)


def _on_arrays(
    function: Function,
    arguments: Arguments,
    side: str | None,
    backend: str | None,
    out: object,
    workers: int | None,
) -> object:
    mirror, thread_count = side_number(side), threads.thread_count(workers)
    masks = [
        np.ma.getmaskarray(a).copy() for a in function.operands(arguments) if operands.is_masked(a)
    ]
    arrays = function.map(partial(_as_array, function=function), arguments)
    shape = function.rows(arguments) + operands.broadcast_shape(
        function.operands(arrays), str(function)
    )
    points = function.points(arrays)
    numbers = (*function.operands(arrays, Order), *points)
    is_exact = any(a.dtype == object for a in numbers)
    is_long = not is_exact and any(map(operands.is_long, numbers))
    find = _long_kernel if is_long else partial(_kernel, is_exact=is_exact)
    kernel, arrays = find(function, arrays, side is not None, backend)

    dtype = kernel.dtype
    if is_long:
        dtype = operands.long_dtype(kernel.method.dtype)
    elif not is_exact:
        given = operands.common_type(function.points(arguments), points)
        dtype = operands.result_dtype(given, dtype)
    result = _result(function, shape, dtype, function.points(arrays)[-1], out)
    if is_long and kernel.is_exact:
        extended.compute_exactly(kernel, arrays, np.asarray(result), mirror, backend)
    else:
        compute(kernel, arrays, np.asarray(result), mirror, 1 if is_exact else thread_count)
    if masks or operands.is_masked(result):
        result = _with_masks(result, masks)
    return result[()] if out is None and result.ndim == 0 else result


def _kernel(
    function: Function, arrays: Arguments, has_side: bool, backend: str | None, is_exact: bool
) -> tuple[Kernel, Arguments]:
    method, arrays = checked(function, arrays, is_exact, has_side)
    return kernel_for(method, arrays, is_exact, backend), arrays


def _long_kernel(
    function: Function, arrays: Arguments, has_side: bool, backend: str | None
) -> tuple[Kernel, Arguments]:
    """The backend's own for long double, or else one that rounds no operand."""
    if function.has_long:
        method, own = checked(function, arrays, False, has_side)
        if kernel := registry.get(backend).long.get(method.name):
            return kernel, own

    def convert(operand: Array, parameter: Parameter) -> Array:
        if not operands.is_long(operand):
            return operand
        if extended.IS_WIDER_THAN_DOUBLE:
            return operand.astype(object) if isinstance(parameter, Order) else operand
        return operand.astype(complex if operand.dtype.kind == "c" else float)

    arrays = function.map(convert, arrays)
    return _kernel(function, arrays, has_side, backend, extended.IS_WIDER_THAN_DOUBLE)


def _result(
    function: Function, shape: tuple[int, ...], dtype: DType, z: Array, out: object
) -> Array:
    if out is not None:
        if function.has_rows and isinstance(out, np.ndarray) and out.shape != shape:
            raise ValueError(f"out has shape {out.shape}, but the table has shape {shape}")
        return operands.checked_out(out, shape, dtype)
    if not function.has_rows:
        return np.empty_like(z, dtype, shape=shape)
    check_room(shape[0], math.prod(shape[1:]), dtype)
    return np.empty(shape, dtype)


class Checked(NamedTuple):
    #: The plainest that takes every element.
    method: Method
    arguments: Arguments


def checked(function: Function, arrays: Arguments, is_exact: bool, has_side: bool) -> Checked:
    """With valid orders and signs, and with NaN as the point where an order gives NaN."""
    orders: list[Orders] = []

    def check(operand: Array, parameter: Parameter) -> Array:
        if isinstance(parameter, Order):
            orders.append(as_orders(operand, parameter, str(function)))
            return orders[-1].values
        if isinstance(parameter, Signs):
            return as_signs(operand)
        for own in orders:
            if own.undefined is not None:
                operand = np.where(own.undefined, np.nan, operand)
        return operand

    arrays = function.map(check, arrays)
    kind = orders[0].kind if function.order else None
    is_complex = has_side or kind is complex or function.domain == "complex"
    if is_exact:
        arrays, is_complex = _as_exact(function, arrays, kind, is_complex)
    is_complex = is_complex or any(point.dtype.kind == "c" for point in function.points(arrays))
    if (is_complex, kind) not in function.methods:
        raise TypeError(f"{function} takes real numbers, not complex ones")
    for parameter, argument in zip(function.parameters, arrays, strict=True):
        if isinstance(parameter, Invariant):
            check_invariant(argument, parameter, str(function))
    return Checked(function.methods[is_complex, kind], arrays)


def _as_exact(
    function: Function, arrays: Arguments, kind: type | None, is_complex: bool
) -> tuple[Arguments, bool]:
    """Points that are all mpf, or all mpc; and which. Integers stay as they are."""
    from polylogs._call import exact

    def convert(operand: Array, parameter: Parameter) -> Array:
        stays = not isinstance(parameter, Point) and operand.dtype.kind == "i"
        return operand if stays else exact.as_numbers(operand, str(function))

    def widen(operand: Array, parameter: Parameter) -> Array:
        is_wanted = is_complex if isinstance(parameter, Point) else kind is complex
        return exact.as_complex(operand) if is_wanted else operand

    arrays = function.map(convert, arrays)
    is_complex = is_complex or any(map(exact.has_complex, function.points(arrays)))
    return function.map(widen, arrays), is_complex


def _as_array(operand: object, parameter: Parameter, function: Function) -> Array:
    stand_in = parameter.stand_in if isinstance(parameter, Order) else 1
    return operands.as_operand(operands.unmasked(operand, stand_in), str(function), takes_long=True)


def _with_masks(result: Array, masks: Sequence[Array]) -> Array:
    combined = np.zeros(result.shape, bool)
    for mask in masks:
        combined |= mask
    if not isinstance(result, np.ma.MaskedArray):
        return np.ma.MaskedArray(result, combined)
    result.mask = combined
    return result
