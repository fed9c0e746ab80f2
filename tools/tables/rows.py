"""Piecewise polynomials as csrc/tables/rows.h describes them, and those of the logarithm."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from flint import arb

from tools.tables import c_source
from tools.tables.fitting import in_parts, interpolate, working_precision

ROW_BITS = 6
DEGREE = 6


@dataclass(frozen=True)
class Span:
    """The arguments of one row."""

    centre: float
    radius: float

    def fit(self, of_offset: Callable[[arb], arb]) -> list[arb]:
        return interpolate(of_offset, -arb(self.radius), arb(self.radius), DEGREE)


def octaves(first: int, count: int, bits: int = ROW_BITS) -> Iterator[Span]:
    """The rows from 2^first on, 2^bits in each octave."""
    for octave in range(first, first + count):
        radius = math.ldexp(1, octave - bits - 1)
        for step in range(1 << bits):
            yield Span(math.ldexp(1, octave) + (2 * step + 1) * radius, radius)


def _log_row(span: Span) -> str:
    constant, *others = span.fit(lambda t: (span.centre + t).log())
    return c_source.doubles([*in_parts(constant, [40]), *others])


def files() -> Iterator[tuple[str, str]]:
    with working_precision():
        rows = [_log_row(span) for span in octaves(0, 1)]
    yield "csrc/tables/rows.c", "\n".join([
        c_source.header("The logarithm; see rows.h.") + '#include "rows.h"\n',
        f'_Static_assert(ROW_BITS == {ROW_BITS}, "stale table");\n',
        c_source.array("const _Alignas(64) table_row polylogs_log_rows[]", rows),
    ])  # fmt: skip
