"""Exact derivatives, by the chain rule and the record of each operation."""

from collections.abc import Mapping, Sequence

from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.graph import Graph
from polylogs.formulas._graph.operations import OPERATIONS

#: A longer product is cut in two, or its derivative would take square time.
_MAX_FACTORS = 16


def derivative(graph: Graph, root: int, variable: int) -> int:
    return derivatives(graph, [root], {variable: graph.one})[0]


def derivatives(graph: Graph, roots: Sequence[int], tangents: Mapping[int, int]) -> list[int]:
    """As each of some variables moves along its tangent."""
    slopes = {**tangents}
    for node in graph.holders(graph.node("list", (*roots,)), tangents)[:-1]:
        if node in tangents:
            continue
        operation, arguments, data = graph.nodes[node]
        graph.spend(4 * len(arguments))
        own = [slopes.get(argument, graph.zero) for argument in arguments]
        if operation == "sum":
            slopes[node] = graph.sum(own, data[1:])
        elif operation == "product":
            slopes[node] = _of_product(graph, arguments, data, own)
        elif operation in OPERATIONS and (rule := OPERATIONS[operation].derivative):
            slopes[node] = graph.times(rule(graph, data, *arguments), *own)
        elif operation in OPERATIONS and (total := OPERATIONS[operation].differential):
            slopes[node] = total(graph, data, arguments, own)
        else:
            name = data[0] if operation == "oneloop" else operation
            raise Refusal(f"the derivative of {name} by its arguments is not known")
    return [slopes.get(root, graph.zero) for root in roots]


def _of_product(
    graph: Graph, factors: Sequence[int], exponents: Sequence[int], slopes: Sequence[int]
) -> int:
    if len(factors) > _MAX_FACTORS:
        halves = slice(len(factors) // 2), slice(len(factors) // 2, None)
        a, b = (graph.product(factors[half], exponents[half]) for half in halves)
        da, db = (_of_product(graph, factors[h], exponents[h], slopes[h]) for h in halves)
        return graph.plus(graph.times(da, b), graph.times(a, db))
    # The exponents add up first, so that no term divides by a factor that may be zero.
    terms = [
        slope if slope == graph.zero else graph.product((slope, own, *factors), (1, -1, *exponents))
        for own, slope in zip(factors, slopes, strict=True)
    ]
    return graph.sum(terms, exponents)
