"""Exact derivatives, by the chain rule and the record of each operation."""

from polylogs.formulas._errors import Refusal
from polylogs.formulas._graph.graph import Graph
from polylogs.formulas._graph.operations import OPERATIONS


def derivative(graph: Graph, root: int, variable: int) -> int:
    slopes = {variable: graph.one}
    for node in graph.holders(root, [variable])[1:]:
        operation, arguments, data = graph.nodes[node]
        graph.spend(4 * len(arguments))
        own = [slopes.get(argument, graph.zero) for argument in arguments]
        if operation == "sum":
            slopes[node] = graph.sum(own, data[1:])
        elif operation == "product":
            # The exponents add up first, so that no term divides by a factor that may be zero.
            terms = [
                graph.product((slope, argument, *arguments), (1, -1, *data))
                for argument, slope in zip(arguments, own, strict=True)
            ]
            slopes[node] = graph.sum(terms, data)
        elif operation in OPERATIONS and (rule := OPERATIONS[operation].derivative):
            slopes[node] = graph.times(rule(graph, data, *arguments), *own)
        else:
            raise Refusal(f"{operation} has no derivative here")
    return slopes.get(root, graph.zero)
