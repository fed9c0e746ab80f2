"""The LLVM code that calls a symbol of polylogs.h, and that turns its status into an exception."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TypeAlias

from llvmlite import ir
from numba.core import cgutils
from numba.core.base import BaseContext

from .symbols import UNAVAILABLE

INT = ir.IntType(32)
NO_MEMORY = 7

#: For each status, the exception and its message.
Failures: TypeAlias = Mapping[int, tuple[type[Exception], str]]


def invoke(
    builder: ir.IRBuilder, symbol: str, result: ir.Type, arguments: Sequence[ir.Value]
) -> ir.Value:
    plain = [builder.bitcast(a, cgutils.voidptr_t) if a.type.is_pointer else a for a in arguments]
    signature = ir.FunctionType(result, [argument.type for argument in plain])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, symbol), plain)


@contextmanager
def if_raising(builder: ir.IRBuilder, status: ir.Value) -> Iterator[None]:
    """In prange, Numba drops an exception and leaves the rest of the loop undone. The one sign of
    being there is that the GIL is released, so then a failure gives NaN instead."""
    with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, status)):
        has_gil = cgutils.is_not_null(builder, invoke(builder, "PyGILState_Check", INT, []))
        with builder.if_then(has_gil):
            yield


def failures_of_c(bad_input: Iterable[int]) -> Failures:
    from .._extension import message

    return {
        **{code: (ValueError, message(code)) for code in bad_input},
        NO_MEMORY: (MemoryError, message(NO_MEMORY)),
        UNAVAILABLE: (ImportError, "the `c` backend did not load; see `polylogs backends`"),
    }


def raise_for(
    context: BaseContext, builder: ir.IRBuilder, status: ir.Value, who: str, failures: Failures
) -> None:
    for code, (kind, problem) in failures.items():
        with builder.if_then(builder.icmp_signed("==", status, INT(code))):
            context.call_conv.return_user_exc(builder, kind, (f"{who}: {problem}",))
    context.call_conv.return_user_exc(builder, RuntimeError, (f"{who}: the call failed",))
