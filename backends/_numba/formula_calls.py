"""Writes the LLVM code of a call to a formula.

The loops over arrays are written here too, as Numba's own broadcasting takes seconds to compile.
"""

import math
from collections.abc import Sequence
from functools import reduce

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.base import BaseContext
from numba.core.typing import Signature

from polylogs._contract.arrays import Array

from .emitter import Value
from .failures import INT, failures_of_c, if_raising, invoke, raise_for
from .symbols import FORMULA_CALL

_WHO = "a formula of polylogs"
#: The statuses of polylogs.h for the arguments of an integral, and for a tape.
_BAD_INPUT = range(9, 19)
_NAN = complex(math.nan, math.nan)
_size = cgutils.intp_t


def lower_call(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, codes: Sequence[ir.Value]
) -> ir.Value:
    formula, *given = map(Value, signature.args, codes)
    call, result = _Call(context, builder, formula, given), signature.return_type
    has_axes = any(getattr(own.type, "ndim", 0) for own in given)
    values, status = call.at_points(result.ndim) if has_axes else call.at_point()
    with if_raising(builder, status):
        context.nrt.decref(builder, result, values)
        raise_for(context, builder, status, _WHO, failures_of_c(_BAD_INPUT))
    return values


def _blank(shape: tuple[int, ...]) -> Array:
    return np.full(shape, _NAN)


class _Call:
    """Each way gives the values and the status. Those start as NaN, as C may leave them alone."""

    def __init__(
        self, context: BaseContext, builder: ir.IRBuilder, formula: Value, given: Sequence[Value]
    ) -> None:
        self._context, self._builder, self._formula, self._given = context, builder, formula, given
        self._shape = [*map(_size, formula.type.shape)]

    def at_point(self) -> tuple[ir.Value, ir.Value]:
        """The point is on the stack, and so is a single value."""
        builder = self._builder
        nan = self._context.get_constant_generic(builder, types.complex128, _NAN)
        point = cgutils.alloca_once(builder, nan.type, len(self._given) or 1)
        self._store_point(point, [])
        if self._shape:
            values = self._new_array(self._shape)
            return values.code, self._run(_size(1), point, self._fields(values).data)
        slot = cgutils.alloca_once_value(builder, nan)
        status = self._run(_size(1), point, slot)
        return builder.load(slot), status

    def at_points(self, ndim: int) -> tuple[ir.Value, ir.Value]:
        """C takes and gives a row for each point, and the result has a column for each."""
        builder, shape = self._builder, self._broadcast_shape(ndim - len(self._shape))
        width, height = _size(len(self._given)), _size(math.prod(self._formula.type.shape))
        values = self._new_array([*self._shape, *shape])
        room = self._new_array([builder.add(width, height), *shape])
        count, points = reduce(builder.mul, shape), self._fields(room).data
        results = builder.gep(points, [builder.mul(count, width)])

        next_point = cgutils.alloca_once_value(builder, points)
        with cgutils.loop_nest(builder, shape, _size) as indices:
            self._store_point(point := builder.load(next_point), indices)
            builder.store(builder.gep(point, [width]), next_point)
        status, target = self._run(count, points, results), self._fields(values).data
        with cgutils.loop_nest(builder, [height, count], _size) as (row, column):
            source = builder.gep(results, [builder.add(builder.mul(column, height), row)])
            place = builder.add(builder.mul(row, count), column)
            builder.store(builder.load(source), builder.gep(target, [place]))
        self._context.nrt.decref(builder, room.type, room.code)
        return values.code, status

    def _broadcast_shape(self, ndim: int) -> list[ir.Value]:
        builder, shape, fits = self._builder, [_size(1)] * ndim, cgutils.true_bit
        for array in (own for own in self._given if isinstance(own.type, types.Array)):
            lengths = cgutils.unpack_tuple(builder, self._fields(array).shape)
            for axis, length in enumerate(lengths, ndim - len(lengths)):
                shape[axis] = builder.select(self._is_one(shape[axis]), length, shape[axis])
                is_equal = builder.icmp_signed("==", length, shape[axis])
                fits = builder.and_(fits, builder.or_(is_equal, self._is_one(length)))
        with cgutils.if_unlikely(builder, builder.not_(fits)):
            problem = f"{_WHO}: the shapes of the values do not broadcast"
            self._context.call_conv.return_user_exc(builder, ValueError, (problem,))
        return shape

    def _store_point(self, point: ir.Value, indices: Sequence[ir.Value]) -> None:
        for place, own in enumerate(self._given):
            kind, code = self._element(own, indices) if isinstance(own.type, types.Array) else own
            number = self._context.cast(self._builder, code, kind, types.complex128)
            self._builder.store(number, self._builder.gep(point, [_size(place)]))

    def _element(self, array: Value, indices: Sequence[ir.Value]) -> Value:
        context, builder, kind = self._context, self._builder, array.type
        fields = self._fields(array)
        lengths = cgutils.unpack_tuple(builder, fields.shape)
        pairs = zip(lengths, indices[len(indices) - kind.ndim :], strict=True)
        own = [builder.select(self._is_one(length), _size(0), index) for length, index in pairs]
        address = cgutils.get_item_pointer(context, builder, kind, fields, own)
        return Value(kind.dtype, context.unpack_value(builder, kind.dtype, address, align=1))

    def _run(self, count: ir.Value, points: ir.Value, results: ir.Value) -> ir.Value:
        builder = self._builder
        slot = self._context.make_helper(builder, *self._formula).data
        tape = builder.gep(slot, [_size(1)])
        return invoke(builder, FORMULA_CALL, INT, [tape, slot, count, points, results])

    def _new_array(self, shape: Sequence[ir.Value]) -> Value:
        context, builder = self._context, self._builder
        kind, sizes = (
            types.Array(types.complex128, len(shape), "C"),
            types.UniTuple(types.intp, len(shape)),
        )
        lengths = context.make_tuple(builder, sizes, shape)
        return Value(kind, context.compile_internal(builder, _blank, kind(sizes), [lengths]))

    def _fields(self, array: Value) -> cgutils.Structure:
        return self._context.make_array(array.type)(self._context, self._builder, array.code)

    def _is_one(self, length: ir.Value) -> ir.Value:
        return self._builder.icmp_signed("==", length, _size(1))
