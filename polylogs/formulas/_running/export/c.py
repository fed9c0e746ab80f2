"""A file of C99, which is C++11 too."""

import math
from collections.abc import Iterator, Sequence

from polylogs.formulas._running.export.comments import WIDTH, commented, places
from polylogs.formulas._running.export.numbers import lines_of
from polylogs.formulas._running.export.record import Language, Procedure
from polylogs.formulas._running.export.reserved import IN_C

_USAGE = """\
The array form takes `count` points, one after another, and writes their results likewise. It \
returns 0, or a status that polylogs_message explains. A value that fails is NaN. The results must \
not overlap the variables. Any number of threads may call at once. In C++, declare the functions \
extern "C", with std::complex<double>. To compile:

    cc program.c this_file.c $(polylogs config --cflags --libs)"""

_START = """
#include <math.h>
#include <polylogs.h>

#ifdef __cplusplus
extern "C" {
#endif"""

_BODY = """\
    }};
    static polylogs_formula *prepared;
    const size_t parts = 2 * count * {results};

    /* A library that refuses the tape leaves the results as they are. */
    for (size_t i = 0; result && i < parts; i++)
        ((double *)result)[i] = NAN;
    return polylogs_formula_array(tape, &prepared, count, variables, result);"""

_END = """
#ifdef __cplusplus
}
#endif"""


def _lines(origin: str, procedures: Sequence[Procedure]) -> Iterator[str]:
    yield "/*"
    yield from commented(" *", _head(origin, procedures))
    yield " */"
    yield from _START.splitlines()
    for procedure in procedures:
        yield from _functions(procedure)
    yield from _END.splitlines()


def _prototypes(name: str, number: str) -> tuple[str, str]:
    arrays = f"const {number} *variables, {number} *result"
    return f"void {name}({arrays})", f"int {name}_array(size_t count, {arrays})"


def _head(origin: str, procedures: Sequence[Procedure]) -> Iterator[str]:
    yield from (origin, "")
    for own in procedures:
        yield from (f"The formula {own.title}:", "")
        yield from (f"    {prototype};" for prototype in _prototypes(own.name, "double complex"))
        yield ""
        yield from places(own, "[{}]".format)
        if len(own.shape) > 1:
            yield from ("", f"The results are in row-major order, with the shape {own.shape}.")
        yield ""
    yield from _USAGE.splitlines()


def _functions(procedure: Procedure) -> Iterator[str]:
    of_point, of_array = _prototypes(procedure.name, "polylogs_complex")
    yield from ("", f"{of_point};", f"{of_array};")
    yield from ("", of_point, "{", f"    {procedure.name}_array(1, variables, result);", "}")
    yield from ("", of_array, "{", "    static const double tape[] = {")
    for title, _, text in lines_of(procedure.tape, _literal, WIDTH - 24):
        yield f"        {f'/* {title} */' if title else '':14} {text},"
    yield from _BODY.format(results=len(procedure.results)).splitlines()
    yield "}"


def _literal(x: float) -> str:
    """The shortest decimal that rounds to it. C++11 has no hexadecimal ones."""
    if math.isfinite(x):
        return repr(x)
    return "-" * (math.copysign(1, x) < 0) + ("NAN" if math.isnan(x) else "INFINITY")


C = Language("C", IN_C, str, ("", "_array"), _lines)
