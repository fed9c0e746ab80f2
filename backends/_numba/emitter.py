"""Writes the LLVM code of one call to polylogs.h: its arguments, the call, and the exception.

Numba's cache keeps a callee under its name and argument types. So no helper here is a closure, and
what differs from one function to the next is written straight into the caller.
"""

import math
import operator
import sys
from collections.abc import Callable, Sequence
from typing import NamedTuple

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.base import BaseContext

from polylogs._contract.arrays import Array
from polylogs._contract.function import Function
from polylogs._contract.parameters import Count, Order, Parameter, Points, Signs, Switch
from polylogs._contract.rules import SIDES
from polylogs._contract.words import USUAL_MAX_WEIGHT

from .failures import INT, NO_MEMORY, Failures, failures_of_c, if_raising, invoke, raise_for

_NAN, _NULL = ir.DoubleType()(math.nan), cgutils.voidptr_t(None)
#: Statuses of polylogs.h, and our own for two sequences that C would read with one length.
_BAD_ORDER, _BAD_SIDE, _UNEQUAL_LENGTHS = 1, 3, -2
_OF_LOOPS, _OF_ONE_LOOP = range(9, 13), range(12, 18)
BAD_SIDE_MESSAGE = "side must be 'above', 'below' or None"


class Value(NamedTuple):
    type: types.Type
    code: ir.Value


def _copy_like(array: Array, number: complex) -> Array:
    return array.astype(type(number))


def with_dtype(given: types.Type, dtype: types.Type) -> types.Type:
    """The type of a scalar or an array after conversion."""
    if not isinstance(given, types.Array):
        return dtype
    return types.Array(dtype, given.ndim, "F" if given.layout == "F" else "C")


class Emitter:
    def __init__(
        self, context: BaseContext, builder: ir.IRBuilder, function: Function, dtype: types.Type
    ) -> None:
        self._context, self._builder, self._function = context, builder, function
        self._dtype, self._is_complex = dtype, dtype == types.complex128
        #: Arrays to release if the call fails.
        self._owned: list[Value] = []
        #: Of the first sequence, and whether a later one has it too.
        self._length: ir.Value | None = None
        self._lengths_agree = cgutils.true_bit

    def values(self, given: Sequence[Value], result: types.Type) -> ir.Value:
        """`given` has a value for each parameter, and then the side if the function takes one."""
        function, builder = self._function, self._builder
        place = function.parameters.index(function.last_point)
        before, after, z = self._fixed(given, 0, place), self._fixed(given, place + 1), given[place]
        after += self._side(given[-1])
        if isinstance(result, types.Array):
            self._owned.append(values := self._copy(z, self._dtype))
            count, data = self._elements(values)
            self._call([*before, count, data, *after, data], count)
            if result.dtype == self._dtype:
                return values.code
            rounded = self._copy(values, result.dtype)
            self._release()
            return rounded.code

        is_one = not function.last_point.is_sequence
        point = self._number(z) if is_one else self._sequence(z, self._number)
        slot = cgutils.alloca_once_value(builder, self._nan())
        is_missing = cgutils.true_bit
        if not self._is_complex:
            with builder.if_then(self._lengths_agree, likely=True):
                value = invoke(builder, f"polylogs_{function.name}", _NAN.type, [*before, point])
                builder.store(value, slot)
            # NaN may stand for a failure, which only the array call reports.
            is_missing = builder.fcmp_unordered("uno", *[builder.load(slot)] * 2)
        with builder.if_then(is_missing, likely=self._is_complex):
            address = cgutils.alloca_once_value(builder, point) if is_one else point
            self._call([*before, self._size(1), address, *after, slot], self._size(1))
        return self._cast(Value(self._dtype, builder.load(slot)), result)

    def loop(self, given: Sequence[Value], result: types.Type) -> ir.Value:
        slot = cgutils.alloca_once_value(self._builder, self._nan())
        self._integrate(given, self._size(1), slot)
        return self._cast(Value(self._dtype, self._builder.load(slot)), result)

    def loop_rows(self, given: Sequence[Value], result: types.Type) -> ir.Value:
        """The array to fill is given last."""
        self._integrate(given[:-1], *self._elements(given[-1]))
        return self._context.get_constant_null(result)

    def _integrate(self, given: Sequence[Value], rows: ir.Value, results: ir.Value) -> None:
        width = len(self._function.invariants)
        is_complex = any(isinstance(value.type, types.Complex) for value in given)
        kind = types.complex128 if is_complex else types.float64
        numbers = [self._cast(value, kind) for value in given[:width]]
        point = cgutils.alloca_once_value(self._builder, cgutils.pack_array(self._builder, numbers))
        selectors = map(self._int32, given[width:])
        self._call([self._size(1), point, *selectors, results], rows, is_complex)

    def table(self, given: Sequence[Value], result: types.Type) -> ir.Value:
        weight, letters, points, table, side = given
        count, data = self._elements(table)
        before = [self._int32(weight), self._int32(letters), *self._elements(points)]
        self._call([*before, *self._side(side), data], count)
        return self._context.get_constant_null(result)

    def _fixed(self, given: Sequence[Value], start: int, stop: int | None = None) -> list[ir.Value]:
        pairs = list(zip(self._function.parameters, given, strict=False))[start:stop]
        return [argument for pair in pairs for argument in self._arguments(*pair)]

    def _arguments(self, parameter: Parameter, value: Value) -> list[ir.Value]:
        """What stands for one parameter in a call of polylogs.h."""
        match parameter, value.type:
            case Count() | Switch(), _:
                return [self._int32(value)]
            case Order(kinds=kinds), _:
                return [self._cast(value, types.float64 if float in kinds else types.int64)]
            case Signs(), types.NoneType():
                return [_NULL]
            case Signs(), types.Number():
                signs = cgutils.pack_array(self._builder, [self._int32(value)] * USUAL_MAX_WEIGHT)
                return [cgutils.alloca_once_value(self._builder, signs)]
            case Signs(), _:
                return [self._sequence(value, self._int32)]
            case Points(), _:
                letters = self._sequence(value, self._number)
                return [self._length, letters, self._size(0)]  # a step of 0 shares them
        word = self._sequence(value, self._int32)
        return [self._length, word]

    def _cast(self, value: Value, target: types.Type) -> ir.Value:
        return self._context.cast(self._builder, value.code, value.type, target)

    def _number(self, value: Value) -> ir.Value:
        return self._cast(value, self._dtype)

    def _size(self, number: int) -> ir.Value:
        return self._context.get_constant(types.intp, number)

    def _nan(self) -> ir.Value:
        return ir.Constant.literal_struct([_NAN, _NAN]) if self._is_complex else _NAN

    def _int32(self, value: Value) -> ir.Value:
        """Saturated, so that a huge letter does not wrap around to a valid one."""
        builder, number = self._builder, self._cast(value, types.float64)
        for comparison, limit in (("<", number.type(-1e6)), (">", number.type(1e6))):
            number = builder.select(builder.fcmp_ordered(comparison, number, limit), limit, number)
        return builder.fptosi(number, INT)

    def _side(self, side: Value) -> list[ir.Value]:
        """The argument in C, if the call has one."""
        if not (self._is_complex and self._function.cut):
            return []
        if isinstance(side.type, types.NoneType):
            return [INT(SIDES[None])]
        # Numba's own comparison of strings takes seconds to compile.
        builder, number = self._builder, INT(len(SIDES))
        text = self._context.make_helper(builder, types.string, self._cast(side, types.string))
        is_narrow = builder.icmp_signed("==", text.kind, text.kind.type(1))
        for name in filter(None, SIDES):
            wanted = ir.IntType(8 * len(name))(int.from_bytes(name.encode(), sys.byteorder))
            fits = builder.icmp_signed("==", text.length, self._size(len(name)))
            blank = self._context.insert_const_string(builder.module, " " * len(name))
            start = builder.select(builder.and_(fits, is_narrow), text.data, blank)
            letters = builder.load(builder.bitcast(start, wanted.type.as_pointer()), align=1)
            is_named = builder.icmp_unsigned("==", letters, wanted)
            number = builder.select(is_named, INT(SIDES[name]), number)
        return [number]

    def _sequence(self, items: Value, convert: Callable[[Value], ir.Value]) -> ir.Value:
        """The items on the stack. C refuses too long a sequence unread."""
        context, builder = self._context, self._builder
        buffer = cgutils.alloca_once(builder, ir.ArrayType(_NAN.type, 2 * USUAL_MAX_WEIGHT))

        def store(index: ir.Value, item: Value) -> None:
            number = convert(item)
            start = builder.bitcast(buffer, number.type.as_pointer())
            builder.store(number, builder.gep(start, [index]))

        if isinstance(items.type, types.BaseTuple):
            length = self._size(len(items.type))
            for index, kind in enumerate(items.type.types[:USUAL_MAX_WEIGHT]):
                store(self._size(index), Value(kind, builder.extract_value(items.code, index)))
        else:
            length = context.get_function(len, types.intp(items.type))(builder, [items.code])
            kind, limit = items.type.dtype, self._size(USUAL_MAX_WEIGHT)
            item_at = context.get_function(operator.getitem, kind(items.type, types.intp))
            stored = builder.select(builder.icmp_signed("<", length, limit), length, limit)
            with cgutils.for_range(builder, stored) as loop:
                store(loop.index, Value(kind, item_at(builder, [items.code, loop.index])))
        if self._length is None:
            self._length = length
        else:
            self._lengths_agree = builder.icmp_signed("==", self._length, length)
        return buffer

    def _elements(self, array: Value) -> tuple[ir.Value, ir.Value]:
        """The count and the address, for a contiguous array."""
        fields = self._context.make_array(array.type)(self._context, self._builder, array.code)
        return fields.nitems, fields.data

    def _call(
        self, arguments: Sequence[ir.Value], count: ir.Value, has_complex_points: bool = True
    ) -> None:
        """The array call. Its last argument is the address of `count` results. The points are of
        their type, unless the flag says that they are real."""
        builder = self._builder
        symbol = self._function.c_call(self._is_complex and has_complex_points)
        slot = cgutils.alloca_once_value(builder, INT(_UNEQUAL_LENGTHS))
        with builder.if_then(self._lengths_agree, likely=True):
            builder.store(invoke(builder, symbol, INT, arguments), slot)
        status = builder.load(slot)
        with if_raising(builder, status):
            self._raise_for(status)
        has_failed = cgutils.is_not_null(builder, status)
        with cgutils.if_unlikely(builder, has_failed), cgutils.for_range(builder, count) as loop:
            builder.store(self._nan(), builder.gep(arguments[-1], [loop.index]))

    @property
    def _bad_input(self) -> range:
        if self._function.selectors:
            return _OF_ONE_LOOP
        return _OF_LOOPS if self._function.is_loop else range(1, NO_MEMORY)

    def _raise_for(self, status: ir.Value) -> None:
        failures: Failures = {
            **failures_of_c(self._bad_input),
            **{code: (ValueError, rule) for code, rule in _rules(self._function).items()},
            _BAD_SIDE: (ValueError, BAD_SIDE_MESSAGE),
        }
        self._release()
        raise_for(self._context, self._builder, status, f"polylogs.{self._function}", failures)

    def _release(self) -> None:
        for array in self._owned:
            self._context.nrt.decref(self._builder, array.type, array.code)

    def _copy(self, array: Value, dtype: types.Type) -> Value:
        result, sample = with_dtype(array.type, dtype), self._context.get_constant_null(dtype)
        signature, codes = result(array.type, dtype), [array.code, sample]
        copy = self._context.compile_internal(self._builder, _copy_like, signature, codes)
        return Value(result, copy)


def _rules(function: Function) -> dict[int, str]:
    """What a status means for these parameters, where C's own message cannot say."""
    match function.parameters:
        case Count(name=first), Count(name=second), *_:
            return {_BAD_ORDER: f"{first} and {second} must not be negative"}
        case Order(span=span), *_:
            return {_BAD_ORDER: f"the order must be {span}"}
        case Points(), _, Signs(name=signs), *_:
            return {_UNEQUAL_LENGTHS: f"{signs} needs one sign for each letter"}
        case Parameter(name=orders), Points(name=points):
            return {
                _BAD_ORDER: f"{orders} must be one or more positive integers",
                _UNEQUAL_LENGTHS: f"{orders} and {points} must have the same length",
            }
    return {}
