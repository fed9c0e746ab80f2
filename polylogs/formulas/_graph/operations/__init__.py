"""One record for each function that a node can be."""

from polylogs.formulas._graph.operations import (
    conditions,
    elementary,
    gamma,
    loops,
    oneloop,
    polylogarithms,
)
from polylogs.formulas._graph.operations.record import Operation

OPERATIONS: dict[str, Operation] = (
    elementary.OPERATIONS
    | gamma.OPERATIONS
    | polylogarithms.OPERATIONS
    | conditions.OPERATIONS
    | oneloop.OPERATIONS
    | loops.OPERATIONS
)
