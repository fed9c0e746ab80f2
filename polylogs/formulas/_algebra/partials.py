"""Many partial derivatives of a formula as one list, in which they share their work."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from polylogs.formulas._algebra.workspace import Expression, Workspace
from polylogs.formulas._graph.derivatives import derivatives
from polylogs.formulas._graph.nodes import reachable, value_of

#: The operations that have no complex derivative.
_NOT_ANALYTIC = "real", "imag", "conjugate", "abs"


class Direction(NamedTuple):
    variable: str
    is_imaginary: bool = False


#: The directions of one derivative, in ascending order. With none, it is the value.
Partial: TypeAlias = tuple[Direction, ...]


def listed(expression: Expression, partials: Sequence[Partial]) -> Expression:
    """A flat list: for each of the partials in turn, that of every number of the formula."""
    graph = Workspace()
    numbers = [value_of(graph.nodes, graph.copied(expression))]
    while numbers and graph.nodes[numbers[0]].operation == "list":
        numbers = [value_of(graph.nodes, a) for n in numbers for a in graph.nodes[n].arguments]

    @cache
    def nodes_of(partial: Partial) -> list[int]:
        if not partial:
            return numbers
        lower, (name, is_imaginary) = nodes_of(partial[:-1]), partial[-1]
        graph.start_over()
        return derivatives(
            graph, lower, {graph.variable(name): graph.i if is_imaginary else graph.one}
        )

    items = [node for partial in partials for node in nodes_of(partial)]
    return Expression(graph.nodes, graph.list_of(items))


def not_analytic_in(expression: Expression) -> frozenset[str]:
    """The variables for which the derivative along one axis may not tell that along the other."""
    nodes, root = expression
    parts = [node for node in reachable(nodes, [root]) if nodes[node].operation in _NOT_ANALYTIC]
    inner = map(nodes.__getitem__, reachable(nodes, parts))
    return frozenset(node.data for node in inner if node.operation == "variable")
