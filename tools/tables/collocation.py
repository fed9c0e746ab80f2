"""Gauss-Legendre collocation from 0 to 1, for the differential equations."""

from collections.abc import Iterator

from flint import arb, fmpq

from tools.tables import c_source
from tools.tables.fitting import working_precision
from tools.tables.quadrature import primitive_of

#: In doubles and in pairs, whose error is the square of the other's.
NODES = {"few": 16, "many": 32}
_DEGREES = 7, 8, 14, 15
_PADDING = 8
#: With this many, 2.25^-N is below the rounding of pairs.
RIM_POINTS = 96


def _nodes(count: int) -> tuple[list[arb], list[arb]]:
    roots = [arb.legendre_p_root(count, k, weight=True) for k in reversed(range(count))]
    return [(1 + root[0]) / 2 for root in roots], [root[1] / 2 for root in roots]


def _pairs(name: str, values: list[arb]) -> str:
    rows = c_source.wrapped(", ".join(map(c_source.pair, values)), hanging=0)
    return c_source.array(f"static const double {name}[][2]", [rows])


def _rule(name: str, count: int) -> Iterator[str]:
    nodes, _ = _nodes(count)
    yield f"#define {name.upper()}_NODES {count}\n"
    yield _pairs(f"{name}_nodes", nodes)
    yield _pairs(f"{name}_reciprocals", [1 / node for node in nodes])
    shares = [
        [own(x) for x in (*nodes, arb(1))] for own in (primitive_of(nodes, j) for j in range(count))
    ]
    for place, part in enumerate(["high", "low"][: count // NODES["few"]]):
        rows = (c_source.doubles(c_source.split(x, 2)[place] for x in own) for own in shares)
        declaration = f"static const double {name}_shares_{part}[][{count + _PADDING}]"
        yield c_source.array(declaration, (c_source.wrapped(row, 1) for row in rows))


def files() -> Iterator[tuple[str, str]]:
    description = f"""
        The nodes and their reciprocals, as pairs. shares[j][i] is the share of the sample at node j
        in the integral up to node i, or up to 1 if i is the number of nodes. Then come the
        cos(pi j/RIM_POINTS). The last table gives the Legendre coefficients of the degrees
        {_DEGREES} from the few samples.
    """
    with working_precision():
        nodes, weights = _nodes(NODES["few"])
        projections = (
            c_source.doubles(
                (2 * k + 1) * w * (2 * x - 1).legendre_p(k)
                for x, w in zip(nodes, weights, strict=True)
            )
            for k in _DEGREES
        )
        cosines = [arb.cos_pi_fmpq(fmpq(j, RIM_POINTS)) for j in range(2 * RIM_POINTS)]
        yield "csrc/tables/collocation.h", "\n".join([
            c_source.header(description)
            + "#ifndef POLYLOGS_COLLOCATION_TABLES_H\n#define POLYLOGS_COLLOCATION_TABLES_H\n",
            *(part for name, count in NODES.items() for part in _rule(name, count)),
            f"#define RIM_POINTS {RIM_POINTS}\n",
            _pairs("rim_cosines", cosines),
            c_source.array(
                "static const double legendre_shares[][FEW_NODES]",
                (c_source.wrapped(row, 1) for row in projections),
            ),
            "#endif\n",
        ])  # fmt: skip
