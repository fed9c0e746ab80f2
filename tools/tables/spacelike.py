"""The rule over a spacelike momentum, for csrc/kernels/loops/finite_part.h."""

from collections.abc import Iterator

from flint import arb

from tools.tables import c_source
from tools.tables.fitting import working_precision

#: The singular points are on the negative axis, so Eq. (25) gives exp(-2 pi^2/STEP).
STEP = 0.5
#: 79 would reach exp(-39.5). This is the next multiple of the widest vector that also leaves room
#: for a squared logarithm at the low end.
NODES = 88
#: Three times the highest threshold, so the terms fall as 3^-k/sqrt(pi k) or faster. A later start
#: would need fewer terms, but cancel more.
START, TERMS = 12.0, 32


def _tails(k: int) -> list[arb]:
    """Eq. (33) over t0, for the powers 0, 1 and 2 of the logarithm."""
    step = arb(STEP)
    if k == 1:
        log = arb(START).log()
        return [step / 2 - log, log**2 / 2 - step**2 / 12, -(log**3) / 3]
    q = ((1 - k) * step).exp()
    unit = step / (1 - q)
    return [unit, q * unit**2, q * (1 + q) * unit**3]


def files() -> Iterator[tuple[str, str]]:
    description = """
        The trapezoidal rule in ln t: its nodes below SERIES_START, from the highest down, and the
        sums over the others of each term of a series, by Eq. (33) of docs/loop-derivations.md.
    """
    with working_precision():
        numbers = {
            "SPACELIKE_STEP": STEP,
            "SPACELIKE_NODES": NODES,
            "SERIES_START": START,
            "LOG_OF_SERIES_START": c_source.double(arb(START).log()),
            "SERIES_TERMS": TERMS,
        }
        nodes = (START * arb(-STEP * (j + 1)).exp() for j in range(NODES))
        tails = (f"    {c_source.doubles(_tails(k))}" for k in range(TERMS))
        yield "csrc/tables/spacelike.h", "\n".join([
            c_source.header(description)
            + "#ifndef POLYLOGS_SPACELIKE_TABLES_H\n#define POLYLOGS_SPACELIKE_TABLES_H\n",
            "".join(f"#define {name} {value}\n" for name, value in numbers.items()),
            c_source.vector("static const double spacelike_nodes[]", nodes),
            c_source.array("static const double spacelike_tails[][3]", tails),
            "#endif\n",
        ])  # fmt: skip
