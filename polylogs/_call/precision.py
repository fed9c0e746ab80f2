"""The precision of exact numbers: our own, and that of other libraries. This imports none."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from polylogs._contract.arrays import Foreign
from polylogs._registry.backend import Backend

#: A ball that is wider than this many bits allow is more than a rounded number.
_LEAST_BALL_BITS = 45

#: Held while mpmath's precision is lent to a plugin; and the caller's own meanwhile.
_lock = threading.RLock()
_callers_bits: list[int] = []


class _OfThread(threading.local):
    #: A context of mpmath for this thread alone, and the one in which it works now.
    own: Any = None
    working: Any = None


_thread = _OfThread()


def working_context() -> Any:
    """That of exact operands: mpmath's global one, unless we have chosen the precision."""
    return _thread.working or getattr(sys.modules.get("mpmath"), "mp", None)


def working_precision() -> int:
    """In bits. mpmath starts with the precision of a double."""
    if _thread.working:
        return int(_thread.working.prec)
    with _lock:
        return int(getattr(working_context(), "prec", sys.float_info.mant_dig))


@contextmanager
def working_at(bits: int, backend: Backend) -> Iterator[None]:
    """Calls of this thread to the backend have this precision, and other threads keep theirs."""
    from mpmath import mp

    outer = _thread.working
    # The backend mpmath goes by the context of its operands. A plugin knows only the global one.
    is_plugin = bool(backend.precise) and backend.name != "mpmath"
    _thread.own = _thread.own or mp.clone()
    _thread.working = mp if is_plugin else _thread.own
    try:
        with _lent(bits) if is_plugin else _thread.own.workprec(bits):
            yield
    finally:
        _thread.working = outer


@contextmanager
def _lent(bits: int) -> Iterator[None]:
    from mpmath import mp

    with _lock:
        _callers_bits.append(mp.prec)
        try:
            mp.prec = bits
            yield
        finally:
            mp.prec = _callers_bits[-1]
            _callers_bits.pop()


def _restore_in_child() -> None:
    """The thread whose turn it was has not come along."""
    global _lock
    if _lock.acquire(blocking=False):
        _lock.release()
        return
    _lock = threading.RLock()
    if _callers_bits:
        sys.modules["mpmath"].mp.prec = _callers_bits[0]
        _callers_bits.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_restore_in_child)


def type_name(value: object) -> str:
    package = type(value).__module__.partition(".")[0]
    return f"{package}.{type(value).__name__}".removeprefix("builtins.")


def refuse_lost_precision(number: Foreign, function: str) -> None:
    """A result has mpmath's working precision, which must be enough for this operand."""
    if hasattr(number, "rad") and number.rad() and number.rel_accuracy_bits() < _LEAST_BALL_BITS:
        raise TypeError(f"{function} would drop the radius of this {type_name(number)}: {number}")
    if (bits := _own_precision(number)) > working_precision():
        raise TypeError(
            f"{function} would round this {type_name(number)} of {bits} bits to mpmath's working "
            f"precision of {working_precision()}; call it inside mpmath.workprec({bits})"
        )


def _own_precision(number: Foreign) -> int:
    """In bits; 0 for an exact number."""
    match type(number).__module__.partition(".")[0]:
        case "flint" if hasattr(number, "rad"):
            return int(max(sys.modules["flint"].ctx.prec, number.bits()))
        case "gmpy2":
            bits = getattr(number, "precision", 0)
            return int(max(bits) if isinstance(bits, tuple) else bits)
        case "sympy":
            return max(
                [getattr(number, "_prec", 0), *map(_own_precision, getattr(number, "args", ()))]
            )
        case "mpmath":
            return int(getattr(getattr(number, "context", None), "prec", 0))
    return 0
