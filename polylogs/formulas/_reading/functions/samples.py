"""Values that the graph does not see: that Sin[Pi] is zero, or (1 + x)^2 - 1 - 2 x - x^2."""

import zlib
from fractions import Fraction

from polylogs.formulas._graph.graph import Graph
from polylogs.formulas._graph.nodes import reachable

#: Of a graph's budget, for each node: intervals are that much slower than a step of reading.
_STEPS = 20


def samples(graph: Graph, root: int) -> list[complex]:
    """At a point of positive variables and at one of negative ones, where nothing is special.

    A zero is exactly 0. There are none if the node has no value yet, or is past a limit.
    """
    from polylogs.formulas._running.precise import Precise

    nodes = [graph.nodes[node] for node in reachable(graph.nodes, [root])]
    graph.spend(_STEPS * len(nodes))
    if any(node.operation in ("unevaluated", "unreadable") for node in nodes):
        return []
    names = [node.data for node in nodes if node.operation == "variable"]
    point = [Fraction(zlib.crc32(name.encode()) | 1, 1 << 32) for name in names]
    precise = Precise(graph.nodes, [root], names)
    try:
        signs = (1, -1) if names else (1,)
        values = [precise([sign * x for x in point], 53, None, [0])[0].value for sign in signs]
    except ValueError:
        return []
    # One that is too small for a double is still no zero.
    return [complex(value) or 5e-324 * bool(value) for value in values]
