"""Each function of the catalog for Numba: from the types of a call to its implementation."""

import inspect
import operator
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np
from llvmlite import ir
from numba import typeof, types
from numba.core.base import BaseContext
from numba.core.errors import TypingError
from numba.core.typing import Signature
from numba.extending import intrinsic, overload, register_jitable, typeof_impl

from polylogs._contract.arrays import Array
from polylogs._contract.catalog import FUNCTIONS, ONELOOP_B, ONELOOP_C, ONELOOP_D
from polylogs._contract.function import Arguments, Function
from polylogs._contract.tape import HasTape
from polylogs._contract.words import USUAL_MAX_WEIGHT

from . import checks, formulas, symbols
from .emitter import Emitter, Value, with_dtype

#: A function that Numba calls or compiles. Its signature is only known at run time.
_Jitable: TypeAlias = Callable[..., object]

_problem = symbols.bind()


class CompiledHplTable(NamedTuple):
    """What compiled code has of an `HplTable`. Caches name it, so it stays in this module."""

    array: Array


class CompiledB(NamedTuple):
    """Likewise of the `LoopValues` of `oneloop.B`. Its type tells which names it has."""

    array: Array


class CompiledC(NamedTuple):
    array: Array


class CompiledD(NamedTuple):
    array: Array


_TENSORS = {ONELOOP_B: CompiledB, ONELOOP_C: CompiledC, ONELOOP_D: CompiledD}


def _with_signature(function: Function, call: _Jitable) -> _Jitable:
    """Takes the arguments of the public function, and hands them to `call` as one tuple."""
    public = inspect.signature(function.public).parameters
    names = [parameter.name for parameter in function.parameters] + ["side"] * bool(function.cut)
    listed = ", ".join(
        str(public[name].replace(annotation=inspect.Parameter.empty)) for name in names
    )
    # Numba reads a signature from the bytecode.
    forward: _Jitable = eval(f"lambda call: lambda {listed}: call(({', '.join(names)},))")(call)
    # Two cached closures of one name and the same argument types could be taken for each other.
    forward.__name__ = forward.__qualname__ = function.name
    return forward


def _implementation(function: Function, arguments: Sequence[object]) -> _Jitable:
    """Each argument is a type, or the default value of one that is left out."""
    if _problem is not None:
        raise TypingError(
            f"polylogs.{function} needs the `c` backend, which did not load: {_problem}"
        )
    plain = (a.value if isinstance(a, types.Omitted) else a for a in arguments)
    given = [a if isinstance(a, types.Type) else typeof(a) for a in plain]
    dtype, result = checks.dtypes(function, given)
    if function.is_table:
        return _with_signature(function, _tabulator(function, dtype, result))
    if function in _TENSORS:
        return _with_signature(function, _tensor(function, dtype, result))
    if function.is_loop:
        return _with_signature(function, _intrinsic(function, dtype, result, Emitter.loop))
    if not function.last_point.is_sequence:
        result = with_dtype(given[function.parameters.index(function.last_point)], result)
    return _with_signature(function, _intrinsic(function, dtype, result, Emitter.values))


def _intrinsic(
    function: Function, dtype: types.Type, result: types.Type, emit: Callable[..., ir.Value]
) -> _Jitable:
    """A compiled function of one tuple, whose code the method `emit` writes."""

    def lower(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, codes: list[ir.Value]
    ) -> ir.Value:
        kinds = enumerate(signature.args[0])
        values = [Value(kind, builder.extract_value(codes[0], place)) for place, kind in kinds]
        return emit(Emitter(context, builder, function, dtype), values, result)

    compiled: _Jitable = intrinsic(lambda typing_context, given: (result(given), lower))
    return compiled


def _tabulator(function: Function, dtype: types.Type, result: types.Type) -> _Jitable:
    fill, is_single = _intrinsic(function, dtype, types.none, Emitter.table), dtype != result
    bad_weight = f"polylogs.{function.name}: max_weight must be from 0 to {USUAL_MAX_WEIGHT}"
    bad_letter = f"polylogs.{function.name}: the alphabet must be some of -1, 0 and 1"

    def tabulate(arguments: tuple[int, Array, Collection[int], str | None]) -> CompiledHplTable:
        max_weight, z, alphabet, side = arguments
        if not 0 <= max_weight <= USUAL_MAX_WEIGHT:
            raise ValueError(bad_weight)
        letters = rows = 0  # as polylogs.h takes and counts them
        for letter in alphabet:
            if not -1 <= letter <= 1:
                raise ValueError(bad_letter)
            letters |= 1 << (letter + 1)
        for _ in range(max_weight):
            rows = (rows + 1) * ((letters & 1) + (letters >> 1 & 1) + (letters >> 2))
        points = np.asarray(z).astype(dtype).copy()  # in C order
        table = np.empty((rows,) + points.shape, dtype)  # noqa: RUF005
        fill((max_weight, letters, points, table, side))
        if is_single:
            return CompiledHplTable(table.astype(result))
        return CompiledHplTable(table)

    register_jitable(tabulate)
    return tabulate


def _tensor(function: Function, dtype: types.Type, result: types.Type) -> _Jitable:
    fill, is_single = _intrinsic(function, dtype, types.none, Emitter.loop_rows), dtype != result
    values, sizes = _TENSORS[function], function.rows_to_rank
    bad_rank = f"polylogs.{function}: the rank must be from 0 to {len(sizes) - 1}"

    def coefficients(arguments: Arguments) -> object:
        rank = arguments[-1]
        if not 0 <= rank < len(sizes):
            raise ValueError(bad_rank)
        array = np.empty(sizes[rank], dtype)
        fill(arguments + (array,))  # noqa: RUF005
        if is_single:
            return values(array.astype(result))
        return values(array)

    register_jitable(coefficients)
    return coefficients


def _by_name(values: types.Type, name: types.Type) -> _Jitable | None:
    kind = getattr(values, "instance_class", None)
    function = next((function for function, own in _TENSORS.items() if own is kind), None)
    if function is None or not isinstance(name, types.StringLiteral):
        return None
    if (row := function.row_of.get(text := name.literal_value)) is None:
        raise TypingError(f"polylogs.{function} has no value {text!r}")
    too_high = f"{text} is above the rank that polylogs.{function} was called with"

    def coefficient(values: types.Type, name: types.Type) -> object:
        if row >= len(values.array):
            raise KeyError(too_high)
        return values.array[row]

    return coefficient


typeof_impl.register(HasTape, lambda formula, _: formulas.type_of(formula, _problem))
overload(operator.getitem, prefer_literal=True)(_by_name)
for _function in (own for own in FUNCTIONS.values() if own in _TENSORS or not own.names):
    _typed = _with_signature(_function, partial(_implementation, _function))
    overload(_function.public)(_typed)
