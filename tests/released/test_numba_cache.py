"""What a Numba cache from a release refers to. Numba checks only the user's file for staleness.

Its machine code calls symbols by name, and crashes if one is missing. Its pickled part imports the
modules whose functions it compiled, and the class of a table.
tests/integrations/test_released_cache.py loads such a cache.
"""

import importlib.util

import pytest

from tests.support import run_python

WITH_CUT = (
    *("li2", "li3", "li4", "polylog", "fermi_dirac", "bose_einstein"),
    *("hpl", "nielsen", "multiple_polylog"),
)
SYMBOLS = [
    *(f"polylogs_{name}{kind}_array" for name in WITH_CUT for kind in ("", "_complex")),
    *(f"polylogs_{name}_array" for name in ("clausen", "glaisher", "fermi_dirac_inverse", "gpl")),
    *("polylogs_hpl_table", "polylogs_hpl_table_complex"),
    # From d4cdd38 on
    *(f"polylogs_{name}" for name in (*WITH_CUT, "clausen", "glaisher", "fermi_dirac_inverse")),
    *("polylogs_bose_einstein_inverse", "polylogs_bose_einstein_inverse_array"),
    *(
        f"polylogs_loop_{name}_array"
        for name in (*"abistuvmefgh", "db_ds", "db_dx", "tbar", "fbar")
    ),
]


@pytest.mark.skipif(importlib.util.find_spec("numba") is None, reason="Numba is not installed")
def test_symbols_modules_and_the_class_of_a_table():
    printed = run_python(f"""
        import ctypes
        from llvmlite.binding import address_of_symbol
        from numba.core import entrypoints

        entrypoints.init_all()
        print([symbol for symbol in {SYMBOLS} if not address_of_symbol(symbol)])

        import polylogs_backends._numba.emitter
        from polylogs_backends._numba.overloads import CompiledHplTable
        print(CompiledHplTable._fields)

        x = ctypes.c_double(0.5)
        li3 = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_size_t, ctypes.c_void_p, ctypes.c_void_p)
        status = li3(address_of_symbol("polylogs_li3_array"))(1, ctypes.byref(x), ctypes.byref(x))
        print(status, round(x.value, 12))
    """)
    assert printed.splitlines() == ["[]", "('array',)", "0 0.537213193608"]
