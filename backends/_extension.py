"""The compiled kernels, as dicts from a backend's attribute names to ufuncs and built-ins."""

import importlib
import itertools
import os
from collections.abc import Callable, Iterable
from functools import cache

_glue = importlib.import_module("polylogs_backends._glue")
ffi, lib = _glue.ffi, _glue.lib


def _exported(export: Callable[..., int], *arguments: int) -> dict[str, object]:
    functions: dict[str, object] = {}
    if export(*arguments, ffi.cast("void *", id(functions))) < 0:
        raise ImportError(f"the kernels cannot use this NumPy: {functions.get('error')}")
    return functions


def instruction_sets() -> list[str]:
    """The instruction sets that this CPU can run, the fastest first."""
    names = map(lib.polylogs_glue_isa_name, itertools.count())
    return [ffi.string(name).decode() for name in itertools.takewhile(bool, names)]


@cache
def kernels(isa: str) -> dict[str, object]:
    return _exported(lib.polylogs_glue_export_isa, instruction_sets().index(isa))


def rounded_kernels(isa: str) -> dict[str, object]:
    return _exported(lib.polylogs_glue_export_rounded, instruction_sets().index(isa))


def chosen_isa() -> str:
    """The one that POLYLOGS_ISA names, or else the fastest."""
    isa = os.environ.get("POLYLOGS_ISA", "").strip().lower() or instruction_sets()[0]
    return checked_isa(isa, "POLYLOGS_ISA")


def checked_isa(isa: str, source: str) -> str:
    if isa not in instruction_sets():
        raise ValueError(
            f"{source} is {isa!r}, but this CPU and build offer: {', '.join(instruction_sets())}"
        )
    return isa


def baseline_kernels() -> dict[str, object]:
    return _exported(lib.polylogs_glue_export_baseline)


def addresses(symbols: Iterable[str], isa: str) -> dict[str, int]:
    """Of calls of polylogs.h, which from now on use this instruction set."""
    lib.polylogs_glue_choose_isa(instruction_sets().index(isa))
    found = {symbol: lib.polylogs_glue_address(symbol.encode()) for symbol in symbols}
    if missing := [symbol for symbol, address in found.items() if not address]:
        raise ImportError(f"the extension lacks {', '.join(missing)}")
    return found


def message(status: int) -> str:
    """What a status of polylogs.h means."""
    return str(ffi.string(lib.polylogs_glue_message(status)).decode())
