"""The grid of the logarithm and the angle in pairs of doubles."""

from collections.abc import Iterator

from flint import arb

from tools.tables import c_source
from tools.tables.fitting import working_precision

GRID = 64
#: From 3/4, so that nothing cancels in the logarithm of a number just below 1.
LOGS_BELOW_ONE = GRID // 4


def files() -> Iterator[tuple[str, str]]:
    description = """
        As high and low parts, for j up to GRID: ln(1 + j/GRID) from j = -LOGS_BELOW_ONE, and
        atan(j/GRID) from j = 0.
    """
    with working_precision():
        grid = [arb(j) / GRID for j in range(-LOGS_BELOW_ONE, GRID + 1)]
        yield "csrc/tables/log_grid.h", "\n".join([
            c_source.header(description)
            + "#ifndef POLYLOGS_LOG_GRID_H\n#define POLYLOGS_LOG_GRID_H\n\n"
            + f"#define GRID {GRID}\n#define LOGS_BELOW_ONE {LOGS_BELOW_ONE}\n",
            c_source.pairs("log_on_grid", (x.log1p() for x in grid)),
            c_source.pairs("atan_on_grid", (x.atan() for x in grid[LOGS_BELOW_ONE:])),
            "#endif\n",
        ])  # fmt: skip
