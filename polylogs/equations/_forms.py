"""The differentials of the letters along a chord, as formulas for the solver to sample.

Their variables are sigma; for each variable of the matrix its base, step and tangent; and for each
root a reference, and 1 if it is to be zero. A variable is its base plus sigma steps, and a form is
a derivative along the tangents.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from polylogs.formulas._algebra.workspace import Workspace
from polylogs.formulas._graph.derivatives import derivatives
from polylogs.formulas._graph.nodes import reachable


class Forms:
    def __init__(self, graph: Workspace, variables: Sequence[str], letters: Sequence[int]) -> None:
        self._graph, nodes = graph, graph.nodes
        order = reachable(nodes, letters, graph.varying.__contains__)
        #: The nodes of the square roots, the inner ones first.
        self.roots = [node for node in order if nodes[node].operation == "sqrt"]
        radicands = [nodes[root].arguments[0] for root in self.roots]

        self._factors: dict[int, Counter[int]] = {}
        divisors = list[int]()
        for node in order:
            operation, arguments, data = nodes[node]
            self._factors[node] = self._factored(node)
            if operation == "product":
                divisors += (own for own, n in zip(arguments, data, strict=True) if n < 0)
        # Whatever can vanish in a denominator is watched too, so that no factor has a faint pole.
        factors = sorted({a for n in (*letters, *radicands, *divisors) for a in self._of(n)})
        #: The node whose dlog each form is.
        self.arguments = [*letters, *radicands, *factors]

        self.inputs = ["#sigma"]
        self.inputs += (
            f"#{part} {name}" for name in variables for part in ("base", "step", "tangent")
        )
        self.inputs += (f"#{part} {root}" for root in self.roots for part in ("reference", "zero"))
        inputs = [*map(graph.variable, self.inputs)]
        new = self._on_chord(order)
        tangents = {inputs[k]: inputs[k + 2] for k in range(1, 1 + 3 * len(variables), 3)}
        slopes = derivatives(graph, [new[own] for own in factors], tangents)
        of_factor = {a: graph.over(slope, new[a]) for a, slope in zip(factors, slopes, strict=True)}
        #: The forms, and then the roots.
        self.outputs = [
            graph.sum([*map(of_factor.__getitem__, own)], [*own.values()])
            for own in map(self._of, self.arguments)
        ] + [new[root] for root in self.roots]
        self.logarithms = [graph.call("log", new[letter]) for letter in letters]

    def _of(self, node: int) -> Counter[int]:
        return self._factors.get(node, Counter())

    def _factored(self, node: int) -> Counter[int]:
        """The exponents of its factors, as far as the graph shows them."""
        operation, arguments, data = self._graph.nodes[node]
        if operation == "sqrt":
            data = (Fraction(1, 2),)
        elif operation == "sum" and len(arguments) == 1 and not data[0]:
            data = (1,)
        elif operation != "product":
            return Counter({node: 1})
        found = Counter[int]()
        for argument, exponent in zip(arguments, data, strict=True):
            found.update({own: n * exponent for own, n in self._of(argument).items()})
        return found

    def _on_chord(self, order: Sequence[int]) -> dict[int, int]:
        """A root is r sqrt(R/r^2), which is the one that is nearer to its reference r."""
        graph, new = self._graph, dict[int, int]()
        for node in order:
            operation, arguments, data = graph.nodes[node]
            inner = [new.get(own, own) for own in arguments]
            if operation == "variable":
                step = graph.times(graph.variable("#sigma"), graph.variable(f"#step {data}"))
                new[node] = graph.plus(graph.variable(f"#base {data}"), step)
            elif operation == "sqrt":
                near, zero = (graph.variable(f"#{part} {node}") for part in ("reference", "zero"))
                ratio = graph.over(inner[0], graph.plus(graph.times(near, near), zero))
                new[node] = graph.times(near, graph.call("sqrt", graph.plus(ratio, zero)))
            else:
                new[node] = graph.rebuilt(node, inner)
        return new
