"""Whether the solver, which has pairs at best, can tell a start from a singular one."""

from polylogs._contract.notices import warn
from polylogs.equations._system import System
from polylogs.equations._texts import text_of
from polylogs.formulas._graph.nodes import reachable

#: Relative to its terms. From about a thousandth of this, a sum in pairs is lost in its error.
_LEAST_SUM = 1e-26


def check_start(system: System) -> None:
    """Only a warning: the start may be a long decimal that is meant to be singular."""
    graph = system.graph
    order = reachable(graph.nodes, system.letters, graph.varying.__contains__)
    sums = [node for node in order if graph.nodes[node].operation == "sum"]
    needed = sorted({*sums, *(own for node in sums for own in graph.nodes[node].arguments)})
    sizes = dict(zip(needed, map(abs, system.at_start(needed)), strict=True))
    for node in sums:
        _, arguments, (_, *coefficients) = graph.nodes[node]
        terms = (sizes[own] * abs(n) for own, n in zip(arguments, coefficients, strict=True))
        if 0 < sizes[node] < _LEAST_SUM * max(terms):
            problem = f"{text_of(graph.nodes, node)} is not zero at the start, but cancels so far"
            advice = "if the start is singular, give it exactly, and else move it"
            warn(f"{problem} that it may be taken as zero; {advice}", RuntimeWarning)
            return
