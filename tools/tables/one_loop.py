"""What the one-loop kernels need for dilogarithms in pairs of doubles."""

from collections.abc import Iterator

from flint import arb

from tools.tables import c_source
from tools.tables.fitting import working_precision

#: For |u| <= pi/3 the terms fall by 36 each, and the first that is left out is below 2^-108.
BERNOULLI_TERMS = 20


def files() -> Iterator[tuple[str, str]]:
    description = """
        As high and low parts: B_2k/(2k + 1)! from k = 1, which multiplies u^(2k + 1) in
        Li2(1 - exp(-u)).
    """
    with working_precision():
        even = range(2, 2 * BERNOULLI_TERMS + 1, 2)
        series = (arb.bernoulli(n) / arb.fac_ui(n + 1) for n in even)
        yield "csrc/tables/one_loop.h", "\n".join([
            c_source.header(description)
            + "#ifndef POLYLOGS_ONE_LOOP_TABLES_H\n#define POLYLOGS_ONE_LOOP_TABLES_H\n",
            c_source.pairs("bernoulli_series", series),
            "#endif\n",
        ])  # fmt: skip
