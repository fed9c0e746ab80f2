"""A formula as a value of compiled code.

It points to doubles. The first is the place of `*prepared` for `polylogs_formula_array`, and the
tape follows. For a global or a closure's variable they are data of the machine code, so a cache
holds no address. For an argument they are an array, of which the value holds a reference.
"""

import ctypes
import hashlib
import weakref
from typing import NamedTuple

import numpy as np
from llvmlite import binding, ir
from numba import typeof, types
from numba.core import cgutils
from numba.core.base import BaseContext
from numba.core.imputils import lower_builtin, lower_constant
from numba.extending import NativeValue, models, register_model, unbox

from polylogs._contract.arrays import Array, Foreign

from .formula_calls import lower_call
from .formula_type import FormulaType
from .symbols import FORMULA_FREE

_ARRAY = types.float64[::1]
_Free = ctypes.CFUNCTYPE(None, ctypes.c_void_p)


class _Compiled(NamedTuple):
    type: FormulaType
    array: Array


_known: weakref.WeakKeyDictionary[object, _Compiled] = weakref.WeakKeyDictionary()


def type_of(formula: Foreign, problem: Exception | None) -> FormulaType:
    """`problem` is what kept the extension from loading, if anything did."""
    known = _known.get(formula) or _known.setdefault(formula, _compiled(formula, problem))
    return known.type


def array_of(formula: object) -> Array:
    """Caches name this function, so it stays in this module."""
    if formula not in _known:
        typeof(formula)
    return _known[formula].array


def _compiled(formula: Foreign, problem: Exception | None) -> _Compiled:
    # Every program with Numba imports this module, and most have no formula.
    from polylogs.formulas._formula import compiled_tape

    try:
        if problem is not None:
            raise ValueError(f"it needs the `c` backend, which did not load: {problem}")
        memory = np.concatenate([[0.0], compiled_tape(formula)])
    except ValueError as error:
        return _Compiled(FormulaType((), (), str(error)), np.zeros(1))
    # Compiled code may hold the array for longer than the formula lives.
    array = memory.view()
    weakref.finalize(array, _release, memory).atexit = False
    return _Compiled(FormulaType(formula.variables, formula.shape), array)


def _release(memory: Array) -> None:
    _Free(binding.address_of_symbol(FORMULA_FREE))(ctypes.c_void_p.from_buffer(memory.data))


class _Model(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: object, kind: FormulaType) -> None:
        owner, data = types.MemInfoPointer(types.float64), types.CPointer(types.float64)
        super().__init__(manager, kind, [("meminfo", owner), ("data", data)])


def _unbox(kind: FormulaType, formula: ir.Value, c: Foreign) -> NativeValue:
    python, builder = c.pyapi, c.builder
    value = c.context.make_helper(builder, kind)
    has_failed = cgutils.alloca_once_value(builder, cgutils.true_bit)
    function = python.unserialize(python.serialize_object(array_of))
    with builder.if_then(cgutils.is_not_null(builder, function), likely=True):
        array = python.call_function_objargs(function, [formula])
        python.decref(function)
        with builder.if_then(cgutils.is_not_null(builder, array), likely=True):
            native = c.unbox(_ARRAY, array)
            python.decref(array)
            fields = c.context.make_array(_ARRAY)(c.context, builder, native.value)
            value.meminfo, value.data = fields.meminfo, fields.data
            builder.store(native.is_error, has_failed)
    return NativeValue(value._getvalue(), is_error=builder.load(has_failed))


def _constant(
    context: BaseContext, builder: ir.IRBuilder, kind: FormulaType, formula: object
) -> ir.Value:
    # Whatever this process has prepared stays out of it.
    numbers = np.concatenate([[0.0], array_of(formula)[1:]])
    name = f"polylogs.formula.{hashlib.sha256(numbers.tobytes()).hexdigest()}"
    if (data := builder.module.globals.get(name)) is None:
        content = cgutils.make_bytearray(numbers.tobytes())
        data = cgutils.add_global_variable(builder.module, content.type, name)
        data.linkage, data.initializer, data.align = "internal", content, numbers.itemsize
    value = context.make_helper(builder, kind)
    value.data = builder.bitcast(data, value.data.type)
    return value._getvalue()


register_model(FormulaType)(_Model)
unbox(FormulaType)(_unbox)
lower_constant(FormulaType)(_constant)
lower_builtin(FormulaType, FormulaType, types.VarArg(types.Any))(lower_call)
