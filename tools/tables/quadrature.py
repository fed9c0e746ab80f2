"""Gauss-Legendre collocation, folded about 0. csrc/kernels/iterated/quadrature.h uses it."""

from collections.abc import Iterator

from flint import arb, arb_poly

from tools.tables import c_source
from tools.tables.fitting import working_precision

PAIRS = 8


def primitive_of(nodes: list[arb], j: int) -> arb_poly:
    """Of the polynomial that is 1 at node j and 0 at the others."""
    basis = arb_poly.from_roots(nodes[:j] + nodes[j + 1 :])
    return (basis * (1 / basis(nodes[j]))).integral()


def files() -> Iterator[tuple[str, str]]:
    description = """
        The positive nodes s of Gauss-Legendre quadrature on [-1, 1], and their weights. Let
        g(s) be a weight times the integrand. The integral up to s[i] or -s[i] is half the whole,
        plus the sum over j of of_odd[j][i] (g(s[j]) - g(-s[j])), plus or minus that of
        of_even[j][i] (g(s[j]) + g(-s[j])).
    """
    with working_precision():
        roots = [arb.legendre_p_root(2 * PAIRS, k, weight=True) for k in range(PAIRS)]
        positive, weights = [root[0] for root in roots], [root[1] for root in roots]
        nodes = positive + [-s for s in positive]
        shares = []
        for j in range(2 * PAIRS):
            primitive = primitive_of(nodes, j)
            middle = (primitive(arb(1)) + primitive(arb(-1))) / 2
            shares.append([(primitive(s) - middle) / weights[j % PAIRS] for s in positive])
        parts = [
            c_source.header(description)
            + "#ifndef POLYLOGS_GAUSS_H\n#define POLYLOGS_GAUSS_H\n\n"
            + f"#define GAUSS_PAIRS {PAIRS}\n",
            c_source.vector("static const double gauss_nodes[]", positive),
            c_source.vector("static const double gauss_weights[]", weights),
        ]
        for name, sign in ("even", 1), ("odd", -1):
            rows = [
                c_source.doubles((a + sign * b) / 2 for a, b in zip(own, other, strict=True))
                for own, other in zip(shares[:PAIRS], shares[PAIRS:], strict=True)
            ]
            declaration = f"static const double gauss_of_{name}[][GAUSS_PAIRS]"
            parts.append(c_source.array(declaration, (c_source.wrapped(r, 1) for r in rows)))
    yield "csrc/tables/gauss.h", "\n".join([*parts, "#endif\n"])
