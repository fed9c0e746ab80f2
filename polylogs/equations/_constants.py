"""The start and the boundary values, from whatever they are given as."""

from collections.abc import Sequence

import numpy as np

from polylogs._contract.arrays import Array, Foreign
from polylogs._contract.tape import Grade
from polylogs.formulas import Formula
from polylogs.formulas._algebra.rules import of_number
from polylogs.formulas._algebra.workspace import Workspace
from polylogs.formulas._formula import expression_of
from polylogs.formulas._graph.nodes import Node, value_of
from polylogs.formulas._origin import Origin
from polylogs.formulas._running.doubles import Doubles

_MAX_DEPTH = 2


def as_formula(name: str, given: Foreign) -> Formula:
    """One formula without variables, from numbers or formulas in lists or an array."""
    graph = Workspace()

    def node_of(own: Foreign, depth: int) -> int:
        if isinstance(own, Formula):
            if own.variables:
                raise ValueError(f"{name} must be numbers, but depend on {own.variables[0]}")
            return value_of(graph.nodes, graph.copied(expression_of(own)))
        if depth < _MAX_DEPTH and (isinstance(own, list | tuple) or np.ndim(own)):
            return graph.list_of([node_of(item, depth + 1) for item in own])
        return graph.copied(of_number(f"one of {name}", own))

    root = node_of(given, 0)
    return Formula(graph.nodes, root, Origin.recorded({}, {}))


def layers_of(nodes: Sequence[Node], constants: Sequence[int]) -> Array:
    """As pairs with their errors, with a column for each."""
    layers = np.empty((Grade.IN_PAIRS, len(constants), 1), complex)
    Doubles(nodes, constants, []).plan("c")(np.empty((Grade.PLAIN, 0, 1), complex), layers)
    return layers[..., 0]
