"""Gauss's rules on the unit interval, for the closed forms of csrc/kernels/loops/."""

from collections.abc import Callable, Iterator

from flint import arb, fmpq, fmpq_mat, fmpq_poly

from tools.tables import c_source
from tools.tables.fitting import working_precision

NODES = 16


def _rule(moment: Callable[[int], fmpq]) -> tuple[list[arb], list[arb]]:
    """The nodes and weights for the measure in which the integral of t^k is `moment(k)`."""
    hankel = fmpq_mat([[moment(i + k) for k in range(NODES)] for i in range(NODES)])
    lower = hankel.solve(fmpq_mat([[-moment(i + NODES)] for i in range(NODES)]))
    orthogonal = fmpq_poly([*lower.entries(), 1])
    # The integral over u of (orthogonal(t) - orthogonal(u))/(t - u).
    second_kind = [
        sum(orthogonal[j] * moment(j - 1 - k) for j in range(k + 1, NODES + 1))
        for k in range(NODES)
    ]
    slope = orthogonal.derivative().coeffs()

    def value(coefficients: list[fmpq], t: arb) -> arb:
        return sum((c * t**k for k, c in enumerate(coefficients)), arb(0))

    nodes = sorted(root.real for root, _ in orthogonal.complex_roots())
    return nodes, [value(second_kind, t) / value(slope, t) for t in nodes]


def files() -> Iterator[tuple[str, str]]:
    description = """
        The nodes and weights of Gauss's rules for t from 0 to 1, with the measures dt and
        -ln(t) dt.
    """
    parts = [
        c_source.header(description)
        + "#ifndef POLYLOGS_UNIT_RULES_H\n#define POLYLOGS_UNIT_RULES_H\n\n"
        + f"#define UNIT_NODES {NODES}\n"
    ]
    measures: dict[str, Callable[[int], fmpq]] = {
        "plain": lambda k: fmpq(1, k + 1),
        "logarithmic": lambda k: fmpq(1, (k + 1) ** 2),
    }
    with working_precision():
        for name, moment in measures.items():
            for part, values in zip(("nodes", "weights"), _rule(moment), strict=True):
                parts.append(c_source.vector(f"static const double {name}_{part}[]", values))
    yield "csrc/tables/unit_rules.h", "\n".join([*parts, "#endif\n"])
