"""Tells LLVM where the calls of polylogs.h are. Cached code finds them by name, in any process."""

import ctypes
import math

from llvmlite import binding

from polylogs._contract.catalog import FUNCTIONS

#: The status that every array call returns if the extension does not load.
UNAVAILABLE = -1
FORMULA_CALL, FORMULA_FREE = "polylogs_formula_array", "polylogs_formula_free"

# Cached code with a missing symbol would crash, so they all lead to one of these instead.
_refuse = ctypes.CFUNCTYPE(ctypes.c_int)(lambda: UNAVAILABLE)
_give_nan = ctypes.CFUNCTYPE(ctypes.c_double)(lambda: math.nan)


def bind() -> Exception | None:
    """Returns what kept the extension from loading, if anything did."""
    problem = None
    found = {
        own: ctypes.cast(_refuse, ctypes.c_void_p).value for own in (FORMULA_CALL, FORMULA_FREE)
    }
    for function in FUNCTIONS.values():
        for symbol in function.c_symbols:
            stub = _refuse if symbol in map(function.c_call, (False, True)) else _give_nan
            found[symbol] = ctypes.cast(stub, ctypes.c_void_p).value
    try:
        from .._extension import addresses
        from ..c import _chosen

        found |= addresses(found, _chosen.isa)
    except Exception as error:
        problem = error
    for symbol, address in found.items():
        binding.add_symbol(symbol, address)
    return problem
