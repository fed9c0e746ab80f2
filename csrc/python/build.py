"""Describes the extension module to cffi. setup.py runs this from the checkout's root."""

import json
import os
import re
import sys
import sysconfig
from pathlib import Path

import cffi
import numpy as np

PUBLISHED_TABLE = Path("backends/tables/li3_rational.json")
SETTINGS = json.loads(Path("csrc/build.json").read_text(encoding="utf-8"))
SOURCES = [*SETTINGS["sources"], "baseline/*.c", "python/*.c"]
IS_FREE_THREADED = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))


def published_coefficients() -> list[tuple[str, str]]:
    """The macros that csrc/baseline/li3_rational.c expects."""
    approximants = json.loads(PUBLISHED_TABLE.read_text(encoding="utf-8"))["approximants"]
    return [
        (f"LI3_{side}_{part.upper()}", ",".join(approximant[part]))
        for side, approximant in zip(("NEGATIVE", "POSITIVE"), approximants, strict=True)
        for part in "pq"
    ]


if sys.platform == "win32":
    compile_flags, link_flags = SETTINGS["msvc_compile_flags"], []
else:
    compile_flags, link_flags = SETTINGS["compile_flags"], SETTINGS["link_flags"]
    if "CFLAGS" not in os.environ:
        compile_flags.append("-g0")  # Python's own -g makes the build slow and large
if IS_FREE_THREADED:
    # cffi asks for this ABI from Python 3.15 on, but it hides the fields of NumPy's scalars.
    compile_flags.append("-UPy_TARGET_ABI3T")

macros = [
    # One binary serves the oldest Python and NumPy of pyproject.toml, and all later ones.
    ("_CFFI_NO_LIMITED_API", "1") if IS_FREE_THREADED else ("STABLE_ABI", "0x030B0000"),
    ("NPY_TARGET_VERSION", "NPY_1_25_API_VERSION"),  # NumPy 1.26 added nothing to it
    *published_coefficients(),
]

ffi = cffi.FFI()
header = Path("csrc/python/glue.h").read_text(encoding="utf-8")
ffi.cdef(re.sub(r"^#.*", "", header, flags=re.MULTILINE))
ffi.set_source(
    "polylogs_backends._native",
    '#include "glue.h"',
    sources=sorted(path.as_posix() for pattern in SOURCES for path in Path("csrc").glob(pattern)),
    include_dirs=["csrc/python", np.get_include()],
    define_macros=macros,
    extra_compile_args=compile_flags,
    extra_link_args=link_flags,
    libraries=[] if sys.platform == "win32" else ["m", "pthread"],
    py_limited_api=not IS_FREE_THREADED,
)
