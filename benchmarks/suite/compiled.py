"""Loops in C, compiled as they are needed. A call from Python would cost more than the function."""

import ctypes
import re
import subprocess
import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from polylogs_backends import _extension

from . import backends
from .timing import Job
from .workloads import Array

_INCLUDE = Path(__file__).resolve().parents[2] / "csrc/include"
_LOOP = """
#include <complex.h>
#include <math.h>
{preamble}
void loop(long count, const {number} *restrict points, {number} *restrict values)
{{
    static double table[240];
    for (long i = 0; i < count; i++) {{
        const {number} x = points[i], z = x;
        values[i] = {expression};
    }}
}}
"""
#: As glibc's own header does under -ffast-math, which would change this process's rounding.
_VECTOR_EXP = (
    '__attribute__((simd("notinbranch"), const)) double vector_exp(double) __asm__("exp");'
)


@cache
def _compile(source: str, *flags: str) -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        command = ["cc", "-O2", "-fPIC", "-shared", "-fno-plt", "-xc", "-", "-xnone", *flags]
        command += ["-lm", "-o", f"{folder}/loop.so"]
        done = subprocess.run(command, input=source, text=True, capture_output=True)
        if done.returncode:
            raise NotImplementedError(f"a loop does not compile here: {done.stderr}")
        return ctypes.CDLL(f"{folder}/loop.so")


def _source(expression: str, x: Array, preamble: str) -> str:
    number = "long " * (x.dtype.char in "gG") + "double" + " complex" * (x.dtype.kind == "c")
    return _LOOP.format(preamble=preamble, number=number, expression=expression)


def _job(library: ctypes.CDLL, x: Array) -> Job:
    values = x.copy()

    def run() -> Array:
        library.loop(ctypes.c_long(x.size), x.ctypes, values.ctypes)
        return values

    return Job(run, x.size)


def loop_job(expression: str, x: Array, preamble: str = "", flags: Sequence[str] = ()) -> Job:
    """The expression at each point, which it knows as x and as z."""
    return _job(_compile(_source(expression, x, preamble), *flags), x)


def vector_exp_job(x: Array) -> Job:
    """glibc's exp at the widest vectors of this CPU."""
    flags = ["-O3", "-march=native", "-mprefer-vector-width=512", "-lmvec"]
    return loop_job("vector_exp(x)", x, _VECTOR_EXP, flags)


def polylogs_job(expression: str, x: Array) -> Job:
    """As `loop_job`, with the calls of polylogs.h that the installed extension holds."""
    (name,) = re.findall(r"polylogs_\w+", expression)
    symbol = f"{name}_array" if name.endswith("_complex") else name
    # The macro turns the header's declaration into a pointer, which is how a library is called too.
    lines = [
        "#define POLYLOGS_NO_VECTOR_CALLS",
        f"#define {symbol} (*entry)",
        "#include <polylogs.h>",
    ]
    library = _compile(_source(expression, x, "\n".join(lines)), f"-I{_INCLUDE}")
    try:
        address = _extension.addresses([symbol], backends.chosen_instruction_set())[symbol]
    except (AttributeError, ImportError):
        raise NotImplementedError(f"this commit's extension does not offer {symbol}") from None
    ctypes.c_void_p.in_dll(library, "entry").value = address
    return _job(library, x)
